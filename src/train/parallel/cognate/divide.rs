//! Splits one German word by the words of one English sentence.

use foldhash::HashSet;

use super::boundary::CandidatePair;
use super::rules::CognateRules;
use super::similarity::{GermanWord, RELATED, share};
use crate::train::parallel::word_ids::Id;

/// Brown's minimum length: a shorter word is no compound.
pub(super) const SHORTEST_COMPOUND: usize = 6;
/// Shorter parts are mostly endings that happen to resemble an unrelated English word.
pub(super) const SHORTEST_PART: usize = 3;
/// Fewer than three corresponding letters are no evidence of a part.
const LEAST_SCORE: u32 = 3 * RELATED;
/// Each half must cover its own word, or a long word would carry any neighbour over the threshold.
const LEAST_COVERAGE: f64 = 0.6;
/// A translation is in the compound's language, so it must be covered better.
const LEAST_TRANSLATED_COVERAGE: f64 = 0.8;

/// An English word as it is written, and as the dictionary translates it.
pub(super) struct TranslatedWord<'a> {
    pub(super) id: Id,
    pub(super) letters: &'a [char],
    pub(super) translations: Vec<&'a [char]>,
}

pub(super) struct TranslatedSentence<'a> {
    pub(super) words: Vec<TranslatedWord<'a>>,
    /// The indices of neighbouring words.
    pub(super) pairs: Vec<(usize, usize)>,
}

/// The pairs of letters that begin and that end the words of a corpus.
#[derive(Default)]
pub(super) struct EdgeBigrams {
    initial: HashSet<[char; 2]>,
    last: HashSet<[char; 2]>,
}

impl EdgeBigrams {
    pub(super) fn add(&mut self, word: &[char]) {
        self.initial.extend(word.first_chunk());
        self.last.extend(word.last_chunk());
    }

    /// A cut is refused if no word ends as its left side does, and none begins as its right.
    fn allow(&self, left: &[char], right: &[char]) -> bool {
        left.last_chunk().is_some_and(|pair| self.last.contains(pair))
            || right.first_chunk().is_some_and(|pair| self.initial.contains(pair))
    }
}

pub(super) struct Divider<'a> {
    pub(super) rules: &'a CognateRules,
    pub(super) threshold: f64,
    /// How many words of a pair may be replaced by a translation.
    pub(super) most_translated: usize,
    pub(super) bigrams: Option<&'a EdgeBigrams>,
}

/// A spelling that may stand for an English word in the compound.
#[derive(Clone, Copy)]
struct Form<'a> {
    letters: &'a [char],
    score: u32,
    is_translation: bool,
}

struct Division {
    cut: usize,
    similarity: f64,
    /// Whether each half can stand as a part, or has to be split again.
    is_matched: [bool; 2],
}

/// The number of letters in a part, and the English word that it stands for.
pub(super) type MatchedPart = (usize, Id);

impl Divider<'_> {
    /// The parts of `word`; none if the sentence supports no split.
    pub(super) fn divide(
        &self,
        word: &[char],
        sentence: &TranslatedSentence<'_>,
    ) -> Vec<MatchedPart> {
        let Some((Division { cut, is_matched, .. }, english)) = self.best_pair(word, sentence)
        else {
            return Vec::new();
        };
        let mut parts = Vec::new();
        for (side, half) in [&word[..cut], &word[cut..]].into_iter().enumerate() {
            match self.divide(half, sentence) {
                inner if !inner.is_empty() => parts.extend(inner),
                _ if is_matched[side] => parts.push((half.len(), english[side])),
                _ => return Vec::new(),
            }
        }
        parts
    }

    /// The division by the pair of neighbours that `word` resembles most, and that pair.
    fn best_pair(
        &self,
        word: &[char],
        sentence: &TranslatedSentence<'_>,
    ) -> Option<(Division, [Id; 2])> {
        if word.len() < SHORTEST_COMPOUND {
            return None;
        }
        let compound = GermanWord::new(word, self.rules);
        let forms: Vec<_> = sentence.words.iter().map(|word| self.forms(&compound, word)).collect();
        // A word that resembles one English word as much as any two is that word's cognate.
        let untranslated = forms.iter().flatten().filter(|form| !form.is_translation);
        let mut highest = untranslated.map(|form| similarity(&compound, form)).fold(0.0, f64::max);
        let mut best = None;
        for &(first, second) in &sentence.pairs {
            let mut pairs =
                forms[first].iter().flat_map(|a| forms[second].iter().map(move |b| (a, b)));
            if let Some(division) = pairs.find_map(|(a, b)| self.division(&compound, a, b))
                && division.similarity > highest
            {
                highest = division.similarity;
                best = Some((division, [first, second].map(|word| sentence.words[word].id)));
            }
        }
        best
    }

    /// The forms of `word` that the compound covers: translations by falling similarity, and
    /// then the word itself.
    fn forms<'a>(&self, compound: &GermanWord<'_>, word: &TranslatedWord<'a>) -> Vec<Form<'a>> {
        let form = |letters: &'a [char], is_translation| {
            let covers = |score| share(score, letters.len()) >= self.least_coverage(is_translation);
            if letters.len() < SHORTEST_PART || !covers(compound.score_bound(letters)) {
                return None;
            }
            let score = compound.score(letters);
            covers(score).then_some(Form { letters, score, is_translation })
        };
        // The dictionary also translates a word as the very compounds that it is a part of.
        let shorter =
            word.translations.iter().filter(|it| it.len() + SHORTEST_PART <= compound.len());
        let mut forms: Vec<_> = shorter.filter_map(|letters| form(letters, true)).collect();
        forms.sort_by(|a, b| similarity(compound, b).total_cmp(&similarity(compound, a)));
        forms.extend(form(word.letters, false));
        forms
    }

    fn least_coverage(&self, is_translation: bool) -> f64 {
        if is_translation { LEAST_TRANSLATED_COVERAGE } else { LEAST_COVERAGE.min(self.threshold) }
    }

    fn division(
        &self,
        compound: &GermanWord<'_>,
        first: &Form<'_>,
        second: &Form<'_>,
    ) -> Option<Division> {
        let translated = usize::from(first.is_translation) + usize::from(second.is_translation);
        if translated > self.most_translated {
            return None;
        }
        let similarity = compound.similarity(&[first.letters, second.letters].concat());
        if similarity < self.threshold {
            return None;
        }
        let rules = self.rules;
        let cut = CandidatePair { compound, first: first.letters, second: second.letters, rules }
            .cut()?;
        let (left, right) = compound.letters.split_at(cut);
        let unhyphenated = left.strip_suffix(&['-']).unwrap_or(left);
        let allowed = self.bigrams.is_none_or(|bigrams| bigrams.allow(unhyphenated, right));
        let is_matched = [self.matches(unhyphenated, first)?, self.matches(right, second)?];
        allowed.then_some(Division { cut, similarity, is_matched })
    }

    /// `None` if `half` does not cover `form`; else whether it is that form and little more.
    fn matches(&self, half: &[char], form: &Form<'_>) -> Option<bool> {
        let compound = GermanWord::new(half, self.rules);
        let covers = half.len() >= SHORTEST_PART
            && compound.score(form.letters) >= LEAST_SCORE
            && compound.coverage(form.letters) >= self.least_coverage(form.is_translation);
        let begins = |at| compound.is_cognate(at, form.letters[0]);
        let mut prefixes = self.rules.prefixes.iter().filter(|prefix| half.starts_with(prefix));
        let begins_alike = begins(0) || prefixes.any(|prefix| begins(prefix.len()));
        covers.then(|| {
            begins_alike && compound.similarity(form.letters) >= self.least_coverage(false)
        })
    }
}

fn similarity(compound: &GermanWord<'_>, form: &Form<'_>) -> f64 {
    share(form.score, compound.len().max(form.letters.len()))
}

#[cfg(test)]
mod tests {
    use super::super::letters;
    use super::*;

    /// Each English word may have translations after it: `fish=fisch=fische`.
    fn divide(divider: &Divider<'_>, german: &str, english: &str) -> String {
        let spelt: Vec<Vec<_>> =
            english.split(' ').map(|word| word.split('=').map(letters).collect()).collect();
        let words = spelt.iter().zip(0..).map(|(forms, id)| TranslatedWord {
            id,
            letters: &forms[0],
            translations: forms[1..].iter().map(Vec::as_slice).collect(),
        });
        let sentence = TranslatedSentence {
            words: words.collect(),
            pairs: (1..spelt.len()).map(|at| (at - 1, at)).collect(),
        };
        let mut rest = german.chars();
        let parts = divider.divide(&letters(german), &sentence).into_iter();
        parts
            .map(|(length, _)| rest.by_ref().take(length).collect())
            .collect::<Vec<String>>()
            .join(" ")
    }

    fn baseline(rules: &CognateRules) -> Divider<'_> {
        Divider { rules, threshold: 0.6, most_translated: 0, bigrams: None }
    }

    #[test]
    fn each_half_is_split_again() {
        let rules = CognateRules::german();
        let split = divide(
            &baseline(&rules),
            "herztransplantationszentrum",
            "a heart transplantation centre",
        );
        assert_eq!(split, "herz transplantations zentrum");
    }

    #[test]
    fn the_threshold_limits_the_similarity() {
        let rules = CognateRules::german();
        let at = |threshold| {
            divide(&Divider { threshold, ..baseline(&rules) }, "amnionmembran", "amniotic membrane")
        };
        assert_eq!((at(0.75), at(0.76)), ("amnion membran".into(), "".into()));
    }

    #[test]
    fn the_variants_translate_no_word_one_word_or_both() {
        let rules = CognateRules::german();
        let splits = |german, english| {
            [0, 1, 2].map(|most_translated| {
                !divide(&Divider { most_translated, ..baseline(&rules) }, german, english)
                    .is_empty()
            })
        };
        assert_eq!(splits("zugsignal", "train=zug signal"), [false, true, true]);
        assert_eq!(splits("zugfenster", "train=zug window=fenster"), [false, false, true]);
    }

    #[test]
    fn the_word_itself_is_tried_when_its_translations_fail() {
        let rules = CognateRules::german();
        let divider = Divider { most_translated: 2, ..baseline(&rules) };
        assert_eq!(
            divide(&divider, "hormontherapie", "hormone=hormontherapie therapy=kur"),
            "hormon therapie"
        );
    }

    #[test]
    fn the_cognate_of_one_word_stays_whole() {
        let rules = CognateRules::german();
        assert_eq!(
            divide(&baseline(&rules), "transplantation", "trans plantation"),
            "trans plantation"
        );
        assert_eq!(
            divide(&baseline(&rules), "transplantation", "trans plantation transplantation"),
            ""
        );
    }

    #[test]
    fn an_ending_is_no_part_though_it_resembles_the_next_word() {
        let rules = CognateRules::german();
        assert_eq!(divide(&baseline(&rules), "transportierte", "transport centre"), "");
        assert_eq!(divide(&baseline(&rules), "exportieren", "export their"), "");
    }

    #[test]
    fn a_cut_needs_a_known_bigram_on_one_side() {
        let rules = CognateRules::german();
        let after_seeing = |word| {
            let mut bigrams = EdgeBigrams::default();
            bigrams.add(&letters(word));
            divide(
                &Divider { bigrams: Some(&bigrams), ..baseline(&rules) },
                "hormontherapie",
                "hormone therapy",
            )
        };
        assert_eq!(
            ["ton", "thema", "onth"].map(after_seeing),
            ["hormon therapie", "hormon therapie", ""]
        );
    }
}
