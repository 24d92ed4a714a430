//! Cuts a token, wherever reading would simply close the cut again.

use super::Marked;
use crate::spelling::Joint;

impl Marked {
    /// Writes `token` cut at the ascending offsets `cuts`, and returns the number of parts.
    pub(crate) fn write(
        &self,
        token: &[u8],
        surface_len: usize,
        cuts: &[usize],
        out: &mut Vec<u8>,
    ) -> usize {
        let (surface, factors) = token.split_at(surface_len);
        let kept;
        // Repeating a factor that holds `<` could make a tag where there was none.
        let cuts = if factors.contains(&b'<') {
            &[]
        } else if self.first_repair(surface, cuts).is_none() {
            cuts
        } else {
            kept = self.without_repairs(surface, cuts);
            &kept
        };
        let mut start = 0;
        for &cut in cuts {
            out.extend_from_slice(&surface[start..cut]);
            out.extend_from_slice(&self.marker);
            out.extend_from_slice(factors);
            out.push(b' ');
            start = cut;
        }
        out.extend_from_slice(&surface[start..]);
        if self.ends_in_marker(&surface[start..]) {
            out.push(self.escape);
        }
        out.extend_from_slice(factors);
        cuts.len() + 1
    }

    /// Dropping a cut lengthens its neighbours' parts, so they are judged again.
    fn without_repairs(&self, surface: &[u8], cuts: &[usize]) -> Vec<usize> {
        let mut kept = cuts.to_vec();
        while let Some(index) = self.first_repair(surface, &kept) {
            kept.remove(index);
        }
        kept
    }

    /// The index of the first cut that reading would not simply close.
    fn first_repair(&self, surface: &[u8], cuts: &[usize]) -> Option<usize> {
        let repaired = (0..cuts.len()).find(|&index| {
            let start = index.checked_sub(1).map_or(0, |before| cuts[before]);
            let end = cuts.get(index + 1).copied();
            let modifier = &surface[start..cuts[index]];
            let text = &surface[cuts[index]..end.unwrap_or(surface.len())];
            matches!(modifier.last(), None | Some(b'<'))
                || self.spelling.joint(modifier, text, end.is_some()) != Joint::Closed
        });
        repaired.or_else(|| Some(self.first_mended(surface, cuts)?.0))
    }

    /// The index of the first cut at which an entry has other linking letters, and its name.
    pub(crate) fn first_mended(&self, surface: &[u8], cuts: &[usize]) -> Option<(usize, &str)> {
        self.entries.as_ref().filter(|_| !cuts.is_empty())?.first_mended(surface, cuts)
    }
}
