//! From dictionary forms and an inflected head to the compound (Cap, section 11.5).

use std::ops::ControlFlow;
use std::path::Path;
use std::sync::Arc;

use super::Morphology;
use super::heads::{Degrees, inflections};
use crate::error::Result;
use crate::model::Model;
use crate::model::counts::Counts;
use crate::model::lexicon::{Class, Lexicon};
use crate::spelling::{Spelling, ends_in_hyphen};
use crate::text::case::Case;
use crate::text::chars::Encoding;
use crate::text::fold::{Folded, respell};

/// The most spellings of one compound that are looked up as a whole.
const MOST_SPELLINGS: usize = 256;
/// The most longer words that are read as evidence for a pair of parts.
const MOST_LONGER_WORDS: usize = 32;
/// A part of fewer bytes begins too many other words to be looked for in longer ones.
const LEAST_TELLING: usize = 4;

/// Cheap to clone. It keeps no cache, so callers that meet a compound often should.
#[derive(Clone)]
pub(crate) struct Joiner {
    morphology: Arc<dyn Morphology>,
    counts: Counts,
    lexicon: Lexicon,
    spelling: Spelling,
}

/// A token's letters next to a joint, and what stands before or after them.
struct Piece<'a> {
    before: &'a [u8],
    letters: &'a [u8],
    after: &'a [u8],
    folded: String,
    case: Case,
}

impl Joiner {
    /// Generates with the transducer in `analyser`, or else with the model's own morphology.
    pub(crate) fn new(model: &Model, analyser: Option<&Path>) -> Result<Joiner> {
        Ok(Joiner {
            morphology: super::open(model, analyser)?,
            counts: Counts::of(model)?,
            lexicon: Lexicon::of(model)?,
            spelling: Spelling::of(model.rules()),
        })
    }

    /// The compound of `parts`, or `None` if it cannot be generated. The parts are surfaces
    /// without factors: modifiers as dictionary forms, then the inflected head. One that ends in
    /// a hyphen is joined as it stands.
    ///
    /// `Wasser dicht` gives `wasserdicht`, unless it `opens_sentence`.
    pub(crate) fn join(&self, parts: &[&[u8]], opens_sentence: bool) -> Option<Vec<u8>> {
        let legacy = parts.iter().any(|part| Encoding::of(part) != Encoding::Utf8);
        let encoding = if legacy { Encoding::Windows1252 } else { Encoding::Utf8 };
        let mut out = Vec::new();
        for run in parts.split_inclusive(|part| ends_in_hyphen(part)) {
            match run {
                [alone] => out.extend_from_slice(alone),
                _ => self.join_run(run, opens_sentence || !out.is_empty(), encoding, &mut out)?,
            }
        }
        Some(out)
    }

    fn join_run(
        &self,
        run: &[&[u8]],
        keeps_capital: bool,
        encoding: Encoding,
        out: &mut Vec<u8>,
    ) -> Option<()> {
        let spelling = &self.spelling;
        let pieces = (run.iter().enumerate())
            .map(|(index, part)| Piece::of(part, index > 0, index + 1 < run.len(), spelling))
            .collect::<Option<Vec<_>>>()?;
        let (head, modifiers) = pieces.split_last()?;
        let shouted = pieces.iter().all(|piece| piece.case == Case::Upper);
        let hyphens: Vec<_> = (pieces.windows(2))
            .map(|pair| spelling.needs_hyphen(pair[0].letters, pair[1].letters, shouted))
            .collect();
        let stems = self.stems(modifiers, &hyphens, head)?;

        let capital = match head.case {
            Case::Lower => {
                let keeps_capital = keeps_capital || !pieces[0].before.is_empty();
                pieces[0].case != Case::Lower && (keeps_capital || !self.is_lower_case(head))
            }
            _ => true,
        };
        let mut opens = true;
        for (index, piece) in pieces.iter().enumerate() {
            let stem = stems.get(index).unwrap_or(&piece.folded);
            let hyphen = pieces.get(index + 1).is_some_and(|next| {
                hyphens[index] || spelling.collides(stem.as_bytes(), next.letters)
            });
            let case = spelling.case_in_compound(piece.case, opens && capital);
            piece.write(stem, case, encoding, spelling, out);
            out.extend(hyphen.then_some(b'-'));
            opens = hyphen;
        }
        Some(())
    }

    /// The form of each modifier: that of the most frequent compound, else of the most frequent
    /// pair with its neighbour, else the modifier's own most frequent.
    fn stems(&self, modifiers: &[Piece], hyphens: &[bool], head: &Piece) -> Option<Vec<String>> {
        let (is_noun, head) = (self.spelling.may_be_noun(head.case), head.folded.as_str());
        let mut choices = Vec::new();
        for (modifier, &hyphen) in modifiers.iter().zip(hyphens) {
            let mut stems = self.morphology.generate(&modifier.folded, head);
            // No morphology knows every abbreviation, and none takes a linking element.
            if hyphen
                && self.spelling.is_set_off(modifier.letters)
                && (is_noun || !stems.is_empty())
            {
                stems = vec![modifier.folded.clone()];
            }
            choices.push(Some(stems).filter(|stems| !stems.is_empty())?);
        }
        if matches!(&choices[..], [only] if only.len() == 1) {
            return choices.pop();
        }
        let spellings = spellings(&choices);
        for any_form in [false, true] {
            let heads = if any_form {
                inflections(head, &self.lexicon, Degrees::All)
            } else {
                vec![head.to_owned()]
            };
            let count = |stems: &Vec<&str>| {
                let front = stems.concat();
                total(heads.iter().map(|head| self.count(&[&front, head.as_str()].concat())))
            };
            if let Some(stems) = most_frequent(&spellings, count) {
                return Some(stems.iter().map(|&stem| stem.to_owned()).collect());
            }
        }
        let mut chosen: Vec<String> = Vec::new();
        for (index, stems) in choices.iter().enumerate() {
            let next = modifiers.get(index + 1).map_or(head, |next| &next.folded);
            let mut forms = inflections(next, &self.lexicon, Degrees::All);
            forms.extend(choices.get(index + 1).into_iter().flatten().cloned());
            let count = |stem: &String| total(forms.iter().map(|form| self.pair_count(stem, form)));
            let after = |front: &String| self.stem_after(front, &modifiers[index].folded, head);
            let stem = (chosen.last().and_then(after))
                .unwrap_or_else(|| most_frequent(stems, count).unwrap_or(&stems[0]).clone());
            chosen.push(stem);
        }
        Some(chosen)
    }

    /// The form of a modifier that makes a listed word with the one before it. That word has its
    /// own linking element: `Nacht-`, but `Weihnachts-`.
    fn stem_after(&self, front: &str, modifier: &str, head: &str) -> Option<String> {
        let word = Some([front, modifier].concat()).filter(|word| self.lexicon.contains(word))?;
        let stems = self.morphology.generate(&word, head);
        stems.iter().find_map(|stem| stem.strip_prefix(front)).map(str::to_owned)
    }

    /// A word that only the lexicon has counts once.
    fn count(&self, word: &str) -> u64 {
        self.counts.get(word).max(u64::from(self.lexicon.contains(word)))
    }

    /// The counts of the words that begin with this pair.
    fn pair_count(&self, stem: &str, next: &str) -> u64 {
        let pair = [stem, next].concat();
        let mut count = self.count(&pair);
        let walk = self.counts.table().walk().follow(pair.as_bytes());
        if let Some(walk) = walk.filter(|_| next.len() >= LEAST_TELLING) {
            let mut seen = 0;
            let _ = walk.for_each(|rest, more| {
                if !rest.is_empty() {
                    (count, seen) = (count.saturating_add(more), seen + 1);
                }
                if seen < MOST_LONGER_WORDS {
                    ControlFlow::Continue(())
                } else {
                    ControlFlow::Break(())
                }
            });
        }
        count
    }

    /// Whether a head in lower case is surely no noun that has lost its capital.
    fn is_lower_case(&self, head: &Piece) -> bool {
        let mut readings = self.lexicon.readings(&head.folded);
        readings.any(|it| matches!(it.class, Class::Adjective | Class::Verb))
            && self.counts.is_capitalised(&head.folded) != Some(true)
    }
}

/// Ways to take one stem from each list, the likeliest first.
fn spellings(choices: &[Vec<String>]) -> Vec<Vec<&str>> {
    choices.iter().fold(vec![Vec::new()], |fronts, stems| {
        let longer = fronts.iter().flat_map(|front: &Vec<&str>| {
            stems.iter().map(move |stem| [&front[..], &[stem.as_str()]].concat())
        });
        longer.take(MOST_SPELLINGS).collect()
    })
}

/// A count file may hold any number.
fn total(counts: impl Iterator<Item = u64>) -> u64 {
    counts.fold(0, u64::saturating_add)
}

/// The first of the most frequent, if any occurs at all.
fn most_frequent<T>(options: &[T], count: impl Fn(&T) -> u64) -> Option<&T> {
    let counted = options.iter().rev().map(|option| (option, count(option)));
    counted.filter(|&(_, count)| count > 0).max_by_key(|&(_, count)| count).map(|(best, _)| best)
}

impl<'a> Piece<'a> {
    /// `None` if anything but a letter or digit stands at a joint.
    fn of(
        token: &'a [u8],
        joins_left: bool,
        joins_right: bool,
        spelling: &Spelling,
    ) -> Option<Piece<'a>> {
        let encoding = Encoding::of(token);
        let mut words = spelling.words(token, encoding);
        let word = if joins_left { words.next()? } else { words.last()? };
        let mut stretches = spelling.between_hyphens(token, word);
        let span = if joins_left { stretches.next()? } else { stretches.last()? };
        let (before, letters, after) =
            (&token[..span.start], &token[span.clone()], &token[span.end..]);
        let fits = (before.is_empty() || !joins_left) && (after.is_empty() || !joins_right);
        fits.then(|| Piece {
            before,
            letters,
            after,
            folded: spelling.fold_into(letters, encoding, &mut Folded::default()).to_owned(),
            case: spelling.case_of(letters),
        })
    }

    /// Writes `stem`, a form of this piece, in the piece's own bytes as far as the two agree.
    fn write(
        &self,
        stem: &str,
        case: Case,
        encoding: Encoding,
        spelling: &Spelling,
        out: &mut Vec<u8>,
    ) {
        let mut folded = Folded::default();
        let own = spelling.fold_into(self.letters, Encoding::of(self.letters), &mut folded);
        let same = own.bytes().zip(stem.bytes()).take_while(|(a, b)| a == b);
        let (shared, kept) = (0..=same.count())
            .rev()
            .find_map(|shared| Some((shared, folded.origin(shared)?)))
            .unwrap_or_default();
        let (kept, changed) = self.letters.split_at(kept);
        let kept = Encoding::of(self.letters).chars(kept).map(|(_, letter)| letter);
        out.extend_from_slice(self.before);
        case.write_keeping_capitals(kept.chain(respell(&stem[shared..], changed)), encoding, out);
        out.extend_from_slice(self.after);
    }
}

#[cfg(test)]
mod tests;
