//! Makes a word of marked parts, and repairs the joints that a decoder got wrong.

use super::{Marked, Piece};
use crate::spelling::{Joint, ends_in_hyphen};

impl Marked {
    /// Appends the word that begins with `first`, taking further parts from `following` for as
    /// long as they join. Returns the number of parts used, and of joints repaired.
    #[inline]
    pub(crate) fn join<'a>(
        &self,
        first: Piece<'a>,
        mut following: impl Iterator<Item = Piece<'a>>,
        out: &mut Vec<u8>,
    ) -> (usize, usize) {
        let start = out.len();
        out.extend_from_slice(first.text);
        let (mut last, mut parts, mut repairs) = (first, 1, 0);
        let mut cuts = Vec::new();
        while last.is_modifier {
            let next = following.next().unwrap_or_default();
            let joint = self.spelling.joint(last.text, next.text, next.is_modifier);
            repairs += usize::from(joint != Joint::Closed);
            if matches!(joint, Joint::Hyphenated | Joint::Suspended) && !ends_in_hyphen(last.text) {
                out.push(b'-');
            }
            if !joint.joins() {
                break;
            }
            if joint == Joint::Shortened {
                out.pop();
            }
            if self.entries.is_some() {
                cuts.push(out.len() - start);
            }
            match joint {
                Joint::Lowered => {
                    self.spelling.append_lowered(start, next.text, !next.is_modifier, out)
                }
                _ => out.extend_from_slice(next.text),
            }
            (last, parts) = (next, parts + 1);
        }
        if let Some(entries) = self.entries.as_ref().filter(|_| parts > 1) {
            entries.mend(start, &cuts, out);
        }
        (parts, repairs)
    }
}
