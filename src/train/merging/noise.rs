//! Makes clean split text look like what decoders and people write, and keeps its labels true.

use super::dice::Dice;
use super::labelled::{Bond, LabelledWord};
use crate::error::Result;
use crate::markup::underspecified::LemmaTag;
use crate::model::Model;
use crate::model::lexicon::{Case as NounCase, Cells, Class, Kind, Lexicon, Number};
use crate::model::stems::Stems;
use crate::spelling::{Spelling, strip_hyphen};
use crate::text::case::Case;
use crate::text::chars::{Encoding, chars, is_figure};
use crate::text::fold::{fold, respell};

// How many times in a hundred each change is made where it can be. A higher rate teaches a kind
// better, and also merges more of its look-alikes in correct text.
/// `Lebens Versicherung`
const LINKED: usize = 8;
/// `Preise Erhöhung`
const PLURAL: usize = 10;
/// `doping Test`
const SMALL: usize = 3;
/// `EU Gipfel`
const NO_HYPHEN: usize = 30;
/// `EU @-@ Gipfel`
const TOKENISED_HYPHEN: usize = 20;
/// `Wasser und Boden Qualität`
const NO_SUSPENSION: usize = 70;
/// `auf geben`, and `zurück kommen`, which correct text often has apart.
const PARTICLE: usize = 12;
const FREE_PARTICLE: usize = 1;
/// `der Aktion Plan` becomes `die Aktion Plan`.
const WRONG_DETERMINER: usize = 3;
/// The same where the determiner agrees with the modifier, as a language model likes it to.
const MISLED_DETERMINER: usize = 12;
/// `Kanzlei mitarbeitenden`: a head that is also an adjective loses its capital.
const SMALL_HEAD: usize = 50;
/// `USA- haben`, in a thousand words.
const STRAY_HYPHEN: usize = 3;

pub(super) struct Noise {
    lexicon: Lexicon,
    stems: Stems,
    spelling: Spelling,
}

pub(super) fn lower(words: &mut [LabelledWord<'_>]) {
    for word in words.iter_mut().filter(|word| Case::of(&word.surface) != Case::Lower) {
        let lower: String = chars(&word.surface).flat_map(char::to_lowercase).collect();
        word.surface = lower.into_bytes().into();
    }
}

/// Gives `word` another folded form, in its own case and spelling.
fn rewrite(word: &mut LabelledWord<'_>, folded: &str) {
    let (mut text, old) = (Vec::new(), &*word.surface);
    Case::of(old).write(respell(folded, old), Encoding::of(old), &mut text);
    word.surface = text.into();
}

impl Noise {
    pub(super) fn new(model: &Model) -> Result<Noise> {
        let spelling = Spelling::of(model.rules());
        Ok(Noise { lexicon: Lexicon::of(model)?, stems: Stems::of(model)?, spelling })
    }

    /// Whether a sentence has a compound that begins with a number, or ends in a participle that
    /// is a noun. These are too few to leave to chance.
    pub(super) fn is_rare(&self, words: &[LabelledWord<'_>]) -> bool {
        words.windows(2).filter(|pair| pair[0].bond == Bond::Joined).any(|pair| {
            strip_hyphen(&pair[0].surface).is_some_and(is_figure)
                || (Case::of(&pair[1].surface) == Case::Title && self.is_participle(&pair[1]))
        })
    }

    pub(super) fn add<'a>(
        &self,
        clean: &[LabelledWord<'a>],
        is_lemmatised: bool,
        dice: &mut Dice,
    ) -> Vec<LabelledWord<'a>> {
        let (mut words, mut after_figure) = (Vec::new(), false);
        for (at, original) in clean.iter().enumerate() {
            let mut word = original.clone();
            let is_first = at == 0 || clean[at - 1].bond == Bond::Apart;
            after_figure &= !is_first;
            match (word.bond, strip_hyphen(&original.surface)) {
                (Bond::Joined, Some(bare)) => {
                    after_figure |= is_first && is_figure(bare);
                    let is_set_off = self.spelling.is_set_off(bare) && !is_figure(bare);
                    if after_figure || (is_set_off && dice.percent(NO_HYPHEN)) {
                        word.surface = bare.to_vec().into();
                        self.make_free(&mut word, dice.percent(50), is_lemmatised);
                    } else if dice.percent(TOKENISED_HYPHEN) {
                        word.bond = Bond::Apart;
                        words.push(LabelledWord { surface: bare.to_vec().into(), ..word });
                        word.surface = b"@-@".into();
                    }
                }
                (Bond::Joined, None) => self.change_modifier(&mut word, dice),
                (_, Some(bare))
                    if self.precedes_compound(clean, at) && dice.percent(NO_SUSPENSION) =>
                {
                    (word.surface, word.bond) = (bare.to_vec().into(), Bond::Suspended);
                    self.make_free(&mut word, !dice.percent(LINKED), is_lemmatised);
                }
                (_, None) if !is_first && self.is_adjective(&word) && dice.percent(SMALL_HEAD) => {
                    lower(std::slice::from_mut(&mut word));
                }
                (_, None)
                    if dice.below(1000) < STRAY_HYPHEN && self.precedes_no_head(clean, at) =>
                {
                    (word.surface, word.tag) =
                        ([&original.surface, &b"-"[..]].concat().into(), None);
                }
                _ if !is_first || Case::of(&word.surface) != Case::Lower => {}
                _ => {
                    let misleading =
                        self.misleading_cells(&clean[at + 1..]).filter(|_| !is_lemmatised);
                    if let Some(cells) = misleading.filter(|_| dice.percent(MISLED_DETERMINER)) {
                        self.change_determiner(&mut word, cells, dice);
                    } else if !is_lemmatised && dice.percent(WRONG_DETERMINER) {
                        self.change_determiner(&mut word, Cells::ALL, dice);
                    } else if dice.percent(PARTICLE) {
                        words.extend(self.take_particle(&mut word, is_lemmatised, dice));
                    }
                }
            }
            words.push(word);
        }
        words
    }

    fn is_adjective(&self, word: &LabelledWord<'_>) -> bool {
        let mut readings = self.lexicon.readings(&fold(&word.surface));
        word.tag.is_none()
            && readings.any(|it| it.class == Class::Adjective && !it.cells.is_empty())
    }

    fn is_participle(&self, word: &LabelledWord<'_>) -> bool {
        let mut readings = self.lexicon.readings(&fold(&word.surface));
        word.tag.is_none()
            && readings.any(|it| it.kind == Some(Kind::Participial) && !it.cells.is_empty())
    }

    fn precedes_no_head(&self, words: &[LabelledWord<'_>], at: usize) -> bool {
        let Some(next) = words.get(at + 1) else { return false };
        let mut readings = self.lexicon.readings(&fold(&next.surface)).peekable();
        readings.peek().is_some() && readings.all(|it| it.class > Class::Adjective || it.converted)
    }

    fn precedes_compound(&self, words: &[LabelledWord<'_>], at: usize) -> bool {
        match &words[at + 1..] {
            [comma, next, ..] if *comma.surface == *b"," => {
                strip_hyphen(&next.surface).is_some() && self.precedes_compound(words, at + 2)
            }
            [conjunction, next, ..] => {
                self.spelling.is_conjunction(&conjunction.surface) && next.bond == Bond::Joined
            }
            _ => false,
        }
    }

    /// Turns a modifier that has lost its hyphen into a word, with a tag if the text has tags.
    fn make_free(&self, word: &mut LabelledWord<'_>, as_lemma: bool, is_lemmatised: bool) {
        let mut folded = fold(&word.surface);
        let is_plain = matches!(Case::of(&word.surface), Case::Lower | Case::Title);
        let number = match self.stems.lemma(&folded).filter(|it| is_plain && it.word != folded) {
            Some(lemma) if as_lemma || is_lemmatised => {
                folded = lemma.word;
                rewrite(word, &folded);
                if as_lemma { Number::Singular } else { Number::Plural }
            }
            _ => Number::Singular,
        };
        let noun =
            self.lexicon.readings(&folded).find(|it| it.class == Class::Noun && !it.converted);
        if is_lemmatised {
            word.tag = noun.map(|noun| LemmaTag::Noun(noun.gender, number));
        }
    }

    fn change_modifier(&self, word: &mut LabelledWord<'_>, dice: &mut Dice) {
        if !chars(&word.surface).all(char::is_alphabetic) {
            return;
        }
        if !word.linked.is_empty() && dice.percent(LINKED) {
            rewrite(word, &fold(word.linked));
        } else if dice.percent(PLURAL) {
            let lemma = fold(&word.surface);
            let plural = Cells::number(Number::Plural) & Cells::case(NounCase::Nominative);
            match (word.tag, self.lexicon.form_in(&lemma, Class::Noun, plural)) {
                (Some(LemmaTag::Noun(gender, _)), Some(_)) => {
                    word.tag = Some(LemmaTag::Noun(gender, Number::Plural));
                }
                (None, Some((form, _))) => rewrite(word, &form.folded()),
                _ => {}
            }
        } else if dice.percent(SMALL) {
            lower(std::slice::from_mut(word));
        }
    }

    /// The cells of the modifier, if `words` begin with a compound of two nouns in the singular.
    /// A plural could stand without a determiner, and would rightly stay apart.
    fn misleading_cells(&self, words: &[LabelledWord<'_>]) -> Option<Cells> {
        let [modifier @ LabelledWord { bond: Bond::Joined, .. }, head, ..] = words else {
            return None;
        };
        let [modifier, head] = [modifier, head].map(|word| {
            let nouns =
                self.lexicon.readings(&fold(&word.surface)).filter(|it| it.class == Class::Noun);
            nouns.fold(Cells::NONE, |cells, it| cells | it.cells)
        });
        (!head.is_empty() && !head.meets(Cells::number(Number::Plural))).then_some(modifier)
    }

    /// Puts a determiner into a form that fits one of `cells`.
    fn change_determiner(&self, word: &mut LabelledWord<'_>, cells: Cells, dice: &mut Dice) {
        let folded = fold(&word.surface);
        let determiner = (self.lexicon.readings(&folded))
            .find(|it| it.class == Class::Article || it.kind == Some(Kind::Possessive));
        let Some(determiner) = determiner else { return };
        let lemma = determiner.lemma(&folded).folded();
        let forms: Vec<_> = self
            .lexicon
            .forms(&lemma)
            .filter(|it| it.1.class == determiner.class && it.1.cells.meets(cells))
            .collect();
        if !forms.is_empty() {
            rewrite(word, &forms[dice.below(forms.len())].0.to_string());
        }
    }

    /// Takes the particle off a separable verb.
    fn take_particle<'a>(
        &self,
        word: &mut LabelledWord<'a>,
        is_lemmatised: bool,
        dice: &mut Dice,
    ) -> Option<LabelledWord<'a>> {
        let folded = fold(&word.surface);
        let verb =
            self.lexicon.readings(&folded).find(|it| it.class == Class::Verb && it.particle > 0)?;
        let (particle, rest) = folded.split_at_checked(verb.particle.into())?;
        let is = |word: &str, class| self.lexicon.readings(word).any(|it| it.class == class);
        let is_preposition = is(particle, Class::Preposition);
        let is_wanted = is_preposition || dice.below(PARTICLE) < FREE_PARTICLE;
        let is_separable =
            (self.lexicon.readings(particle).any(|it| it.kind == Some(Kind::Separable)))
                && self.lexicon.readings(particle).all(|it| it.kind != Some(Kind::Infinitival));
        if !(is_wanted && is_separable && is(rest, Class::Verb)) {
            return None;
        }
        let is_tagged = is_lemmatised && is_preposition && dice.percent(50);
        let tag = is_tagged.then_some(LemmaTag::Preposition(NounCase::Accusative));
        let mut first = LabelledWord { tag, bond: Bond::Joined, ..word.clone() };
        rewrite(&mut first, particle);
        rewrite(word, rest);
        Some(first)
    }
}
