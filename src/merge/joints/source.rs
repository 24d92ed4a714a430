//! The English sentence behind a translation, and its features (Cap, section 11.3.2).

use super::english::{EnglishSentence, Pattern};
use crate::crf::Sequence;
use crate::error::{Error, Result};
use crate::hypothesis::Hypothesis;
use crate::hypothesis::fields;

/// A word with more links is aligned to nothing in particular; the rest are passed over.
const MOST_LINKS: usize = 8;

#[derive(Clone, Debug, Default)]
pub(crate) struct AlignedSource {
    /// What `english` was parsed from. An n-best list repeats it for each hypothesis.
    line: Vec<u8>,
    english: EnglishSentence,
    /// German and English positions, sorted.
    links: Vec<(usize, usize)>,
    /// The number of links of each English word.
    fertility: Vec<usize>,
}

impl AlignedSource {
    /// `companions` are the source line, and the line of an alignment file if there is one.
    pub(super) fn read_for(
        &mut self,
        hypothesis: &Hypothesis<'_>,
        companions: &[&[u8]],
    ) -> Result<()> {
        let words = hypothesis.words.len();
        match (companions, &hypothesis.alignment) {
            ([english, links, ..], _) => self.read(english, &fields::alignment(links)?, words),
            ([english], Some(links)) if hypothesis.links_to_end() => {
                self.read(english, &[], words)?;
                let end = self.english.words.len();
                let links: Vec<_> = links.iter().copied().filter(|link| link.0 != end).collect();
                self.read(english, &links, words)
            }
            ([english], Some(links)) => self.read(english, links, words),
            ([english], None) if words == 0 => self.read(english, &[], words),
            ([_], None) => Err(Error::input(
                "the line has no word alignment; give --alignment FILE, or decode with \
                 -print-alignment-info or -print-alignment-info-in-n-best and name the --format",
            )),
            ([], _) => Err(Error::usage("the model merges with source features; give --source")),
        }
    }

    /// `links` are pairs of an English position and one among the German `words`.
    pub(crate) fn read(
        &mut self,
        english: &[u8],
        links: &[(usize, usize)],
        words: usize,
    ) -> Result<()> {
        if self.line != english {
            self.english = EnglishSentence::parse(english)?;
            english.clone_into(&mut self.line);
        }
        let length = self.english.words.len();
        if let Some((from, to)) = links.iter().find(|&&(from, to)| from >= length || to >= words) {
            return Err(Error::input(format!(
                "the link {from}-{to} lies beyond the {length} source words or the {words} split \
                 words; source, text and alignment must be in step, and a link is source-target"
            )));
        }
        self.links.clear();
        self.links.extend(links.iter().map(|&(from, to)| (to, from)));
        self.links.sort_unstable();
        self.links.dedup();
        self.fertility.clear();
        self.fertility.resize(length, 0);
        self.links.iter().for_each(|&(_, from)| self.fertility[from] += 1);
        Ok(())
    }

    fn aligned(&self, german: usize) -> impl Iterator<Item = usize> + Clone {
        let links = &self.links[self.links.partition_point(|link| link.0 < german)..];
        links.iter().take(MOST_LINKS).take_while(move |link| link.0 == german).map(|link| link.1)
    }

    /// The features 10 to 18 of table 12.1, for the German word at `at` and the next.
    pub(super) fn add_features(&self, at: usize, sequence: &mut Sequence) {
        let words = &self.english.words;
        let (modifiers, heads) = (self.aligned(at), self.aligned(at + 1));
        if words.iter().any(|word| word.tag.is_some()) {
            let tag = |at: usize| self.aligned(at).last().and_then(|it| words[it].tag).unwrap_or(0);
            sequence.add_atoms("10 English tag", [0, tag(at)]);
            sequence.add_atoms("10 English tag", [1, tag(at + 1)]);
            sequence.add_atoms("10 English tags", [tag(at), tag(at + 1)]);
            let pairs = modifiers.clone().flat_map(|it| heads.clone().map(move |head| (it, head)));
            let found = pairs.filter_map(|(modifier, head)| self.english.pattern(modifier, head));
            let found = found.fold(0, |bits, pattern| bits | 1 << pattern as u32);
            let has = |pattern: Pattern| [found >> pattern as u32 & 1];
            sequence.add_atoms("11 noun phrase", has(Pattern::NounPhrase));
            sequence.add_atoms("12 gerund", has(Pattern::Gerund));
            sequence.add_atoms("13 genitive", has(Pattern::Genitive));
            sequence.add_atoms("14 adjective and noun", has(Pattern::AdjectiveNoun));
        }
        let shared = || modifiers.clone().filter(|&it| heads.clone().any(|head| head == it));
        let is_unique = modifiers.clone().count() == 1
            && heads.clone().count() == 1
            && shared().any(|it| self.fertility[it] == 2);
        let has_dash = shared().any(|it| words[it].has_dash);
        sequence.add_atoms("15 one word, uniquely", [is_unique.into()]);
        sequence.add_atoms("16 with a dash, uniquely", [(is_unique && has_dash).into()]);
        sequence.add_atoms("17 one word", [shared().next().is_some().into()]);
        sequence.add_atoms("18 with a dash", [has_dash.into()]);
    }
}
