//! Candidates from counts alone: the words of a corpus, with linking letters and deletions
//! (Koehn and Knight 3; Fritzinger and Fraser 3.2).

use crate::error::Result;
use crate::model::Model;
use crate::model::counts::Counts;
use crate::split::lattice::Lattice;
use crate::split::preset::Preset;

#[derive(Clone)]
pub(in crate::split) struct CorpusWords {
    counts: Counts,
    reached: Vec<bool>,
}

impl CorpusWords {
    pub(super) fn new(model: &Model) -> Result<CorpusWords> {
        Ok(CorpusWords { counts: Counts::of(model)?, reached: Vec::new() })
    }

    /// Where a stretch has several readings, the search takes the most frequent. That is the
    /// papers' rule that letters are dropped or added only if the part gains by it.
    pub(super) fn candidates(&mut self, word: &str, preset: &Preset, lattice: &mut Lattice) {
        let CorpusWords { counts, reached } = self;
        let weight = |count: u64| preset.score.weight(count as f64);
        lattice.push(0..word.len(), weight(counts.get(word)), None, &[]);
        reached.clear();
        reached.resize(word.len() + 1, false);
        reached[0] = true;
        for start in 0..word.len() {
            if !reached[start] {
                continue;
            }
            let mut walk = counts.table().walk();
            for (end, byte) in (start + 1..).zip(word[start..].bytes()) {
                let Some(next) = walk.step(byte) else { break };
                walk = next;
                let Some(stem) = word.get(start..end).filter(|stem| stem.len() < word.len()) else {
                    continue;
                };
                let mut add = |count: Option<u64>, end: usize, lost: &str| {
                    if let Some(count) = count.filter(|&count| count >= preset.min_count.max(1)) {
                        lattice.push(start..end, weight(count), None, &[stem, lost]);
                        reached[end] = true;
                    }
                };
                add(walk.value(), end, "");
                let rest = &word[end..];
                for link in &preset.linking {
                    if rest.len() > link.len() && rest.starts_with(link.as_str()) {
                        add(walk.value(), end + link.len(), "");
                    }
                }
                for lost in preset.deletions.iter().filter(|_| !rest.is_empty()) {
                    add(walk.follow(lost.as_bytes()).and_then(|walk| walk.value()), end, lost);
                }
            }
        }
    }
}
