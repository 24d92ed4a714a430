//! From dictionary forms and an inflected head to the compound (Cap, section 11.5).

mod choice;

use std::path::Path;

use self::choice::{ModifierOptions, StemChooser};
use crate::error::Result;
use crate::model::Model;
use crate::model::counts::Counts;
use crate::model::lexicon::{Class, Lexicon};
use crate::spelling::{Spelling, ends_in_hyphen};
use crate::text::case::Case;
use crate::text::chars::{Encoding, is_figure};
use crate::text::fold::{Folded, respell};

/// Cheap to clone. It keeps no compounds, so callers that meet a compound often should.
#[derive(Clone)]
pub(crate) struct Joiner {
    chooser: StemChooser,
    counts: Counts,
    lexicon: Lexicon,
    spelling: Spelling,
}

/// A token's letters next to a joint, and what stands before or after them.
struct JointSide<'a> {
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
            chooser: StemChooser::new(model, super::open(model, analyser)?)?,
            counts: Counts::of(model)?,
            lexicon: Lexicon::of(model)?,
            spelling: Spelling::of(model.rules()),
        })
    }

    /// The compound of `parts`, or `None` if it cannot be generated. The parts are surfaces
    /// without factors: modifiers, best as dictionary forms, then the inflected head. One that ends in
    /// a hyphen is joined as it stands.
    ///
    /// `Wasser dicht` gives `wasserdicht`, unless it `opens_sentence`.
    pub(crate) fn join(&self, parts: &[&[u8]], opens_sentence: bool) -> Option<Vec<u8>> {
        let encoding = Encoding::of_all(parts.iter().copied());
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
            .map(|(index, part)| JointSide::of(part, index > 0, index + 1 < run.len(), spelling))
            .collect::<Option<Vec<_>>>()?;
        let (head, modifiers) = pieces.split_last()?;
        let shouted = pieces.iter().all(|piece| piece.case == Case::Upper);
        // A number counts the next part, not the head, and hyphens show it: `35-Stunden-Woche`.
        let is_counted = is_figure(run[0]);
        let hyphens: Vec<_> = (pieces.windows(2))
            .map(|pair| {
                is_counted || spelling.needs_hyphen(pair[0].letters, pair[1].letters, shouted)
            })
            .collect();
        let stems = self.stems(modifiers, &hyphens, head, keeps_capital)?;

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
            let drops = |next: &JointSide| spelling.drops_letter(stem.as_bytes(), next.letters);
            let is_shortened = !hyphen && pieces.get(index + 1).is_some_and(drops);
            let stem = &stem[..stem.len() - usize::from(is_shortened)];
            let case = spelling.case_in_compound(piece.case, opens && capital);
            piece.write(stem, case, encoding, spelling, out);
            out.extend(hyphen.then_some(b'-'));
            opens = hyphen;
        }
        Some(())
    }

    /// The form of each modifier, or `None` if one has none before this head.
    fn stems(
        &self,
        modifiers: &[JointSide],
        hyphens: &[bool],
        head: &JointSide,
        opens: bool,
    ) -> Option<Vec<String>> {
        let is_noun = self.spelling.may_be_noun(head.case);
        let mut choices = Vec::new();
        for (modifier, &hyphen) in modifiers.iter().zip(hyphens) {
            let mut options = self.chooser.options(&modifier.folded, &head.folded);
            // Only cased text shows a modifier's class, and not where any word has a capital.
            if head.case == Case::Title && !self.spelling.may_be_noun(Case::Lower) {
                match modifier.case {
                    Case::Lower => self.chooser.narrow(&mut options, Class::Verb),
                    Case::Title if !(opens && choices.is_empty()) => {
                        self.chooser.narrow(&mut options, Class::Noun);
                    }
                    _ => {}
                }
            }
            // No morphology knows every abbreviation, and none takes a linking element.
            if hyphen
                && self.spelling.is_set_off(modifier.letters)
                && (is_noun || !options.is_empty())
            {
                options = ModifierOptions::unchanged(&modifier.folded);
            }
            if options.is_empty() {
                return None;
            }
            choices.push(options);
        }
        Some(self.chooser.choose(&choices, &head.folded))
    }

    /// Whether a head in lower case is surely no noun that has lost its capital.
    fn is_lower_case(&self, head: &JointSide) -> bool {
        let mut readings = self.lexicon.readings(&head.folded);
        readings.any(|it| matches!(it.class, Class::Adjective | Class::Verb))
            && self.counts.is_capitalised(&head.folded) != Some(true)
    }
}

impl<'a> JointSide<'a> {
    /// `None` if anything but a letter or digit stands at a joint.
    fn of(
        token: &'a [u8],
        joins_left: bool,
        joins_right: bool,
        spelling: &Spelling,
    ) -> Option<JointSide<'a>> {
        let encoding = Encoding::of(token);
        let mut words = spelling.words(token, encoding);
        let span = if joins_left {
            spelling.between_hyphens(token, words.next()?).next()?
        } else if is_figure(token) {
            0..token.len()
        } else {
            spelling.between_hyphens(token, words.last()?).last()?
        };
        let (before, letters, after) =
            (&token[..span.start], &token[span.clone()], &token[span.end..]);
        let fits = (before.is_empty() || !joins_left) && (after.is_empty() || !joins_right);
        fits.then(|| JointSide {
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
