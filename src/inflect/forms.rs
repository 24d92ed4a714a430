//! From a form to its lemma and back, for words that the lexicon knows whole or by their head.

use std::cmp::Reverse;

use smallvec::SmallVec;

use super::tables::InflectionTables;
use super::text::WordText;
use crate::markup::underspecified::LemmaTag;
use crate::model::lexicon::{self, Case, Cells, Class, Declension, Kind, Lexicon, Number, Reading};
use crate::morphology::{NounParadigm, NounSetting};
use crate::text::case::Case as Letters;
use crate::text::fold::Folded;

/// A shorter end of a word is its head only if the splitter says so.
const LEAST_HEAD: usize = 4;
const LEAST_MODIFIER: usize = 3;

/// The ends of a folded word that may decide how it inflects, the most trusted first: all of it,
/// its `head` of that many bytes, and then ever shorter ones.
pub(super) fn heads(folded: &str, head: usize) -> impl Iterator<Item = &str> {
    let known = (1..folded.len()).contains(&head).then(|| folded.len() - head);
    let guessed = LEAST_MODIFIER..(folded.len() + 1).saturating_sub(LEAST_HEAD);
    [0].into_iter().chain(known).chain(guessed).filter_map(|start| folded.get(start..))
}

/// The form of `word` that fills `cells`, or its form without an ending if there are none. `None`
/// if it stays as it is, as does a word that the lexicon cannot inflect.
pub(super) fn generate(
    word: &WordText,
    tag: LemmaTag,
    cells: Cells,
    setting: NounSetting,
    tables: &InflectionTables,
) -> Option<WordText> {
    use LemmaTag::{Adjective, Noun};
    let (InflectionTables { lexicon, counts, .. }, folded) = (tables, &word.folded);
    // `am besten`: a superlative always has an ending.
    let after_am = Cells::case(Case::Dative) & Cells::declension(Declension::Weak);
    for head in heads(folded, word.head) {
        let forms = lexicon.forms(head).filter(|(_, reading)| is_form_of(tag, reading));
        let fitting = |cells: Cells| {
            forms.clone().filter(move |(_, reading)| {
                reading.cells.meets(cells) || (cells.is_empty() && reading.cells.is_empty())
            })
        };
        let mut options = fitting(cells);
        let mut first = options.next();
        if first.is_none() && cells.is_empty() && matches!(tag, Adjective(_)) {
            options = fitting(after_am);
            first = options.next();
        }
        let second = options.next();
        let options = first.into_iter().chain(second).chain(options);
        let front = &folded[..folded.len() - head.len()];
        let best = match (tag, (first, second)) {
            (Noun(_, Number::Plural), (None, _)) => match plural_reading(head, lexicon) {
                Some(plural) => return inflect_plural(word, head, plural, cells, lexicon),
                None => continue,
            },
            (_, (None, _)) => continue,
            (_, (Some(only), None)) if !setting.is_bare || only.1.is_lemma() => Some(only),
            (Noun(gender, _), _) => {
                // Homographs: `die Alternative`, `das Alternative` and `der Alternative`.
                let rank =
                    |it: &Reading<'_>| (it.gender != gender, it.converted, it.kind.is_some());
                let own = options.map(|(_, reading)| rank(&reading)).min();
                let paradigm = forms.filter(|(_, reading)| Some(rank(reading)) == own);
                NounParadigm::new(paradigm, front, counts).form(cells, setting)
            }
            // These are rival spellings in all of their cells: `teure` and `teuere`.
            _ => options.min_by_key(|(form, reading)| {
                let (count, is_sharp) = (counts.get(&form.folded()), form.has_sharp_s());
                (reading.rare, reading.class != Class::Article, Reverse(count), !is_sharp)
            }),
        };
        return best.and_then(|(form, it)| replace_end(word, head.len(), form, it.letters));
    }
    None
}

/// Cells in which a noun in the singular surely stays as it is, since its lemma alone fills them.
pub(super) fn unchanged_cells(word: &WordText, tag: LemmaTag, lexicon: &Lexicon) -> Cells {
    for head in heads(&word.folded, word.head) {
        let (mut own, mut others) = (None, None);
        for (_, form) in lexicon.forms(head).filter(|(_, reading)| is_form_of(tag, reading)) {
            if own.is_none() && form.is_lemma() {
                own = Some(form.cells);
            } else {
                others = Some(others.unwrap_or_default() | form.cells);
            }
        }
        if own.or(others).is_some() {
            return own.unwrap_or_default().without(others.unwrap_or_default());
        }
    }
    Cells::NONE
}

fn plural_reading<'a>(form: &str, lexicon: &'a Lexicon) -> Option<Reading<'a>> {
    let mut nouns = lexicon.readings(form).filter(|it| it.class == Class::Noun);
    nouns.find(|it| it.cells.has(Case::Nominative, Number::Plural))
}

/// Inflects a word whose `head` is a `plural` already, as in `Wörter~nn.neut.pl`.
fn inflect_plural(
    word: &WordText,
    head: &str,
    plural: Reading<'_>,
    cells: Cells,
    lexicon: &Lexicon,
) -> Option<WordText> {
    if !cells.meets(Cells::case(Case::Dative)) {
        return None;
    }
    let (lemma, dative) = (plural.lemma(head).folded(), [head, "n"].concat());
    let mut forms = lexicon.forms(&lemma).filter(|(_, it)| it.class == Class::Noun);
    let (form, own) = forms.find(|(form, it)| form.is(&dative) && it.cells.meets(cells))?;
    replace_end(word, head.len(), form, own.letters)
}

fn is_form_of(tag: LemmaTag, reading: &Reading<'_>) -> bool {
    match tag {
        LemmaTag::Noun(gender, _) => {
            reading.class == Class::Noun
                && (gender.is_none() || reading.gender.is_none() || reading.gender == gender)
        }
        LemmaTag::Adjective(degree) => {
            reading.class == Class::Adjective && reading.degree == Some(degree)
        }
        LemmaTag::Article { .. } => reading.class == Class::Article,
        LemmaTag::Determiner => is_determiner(reading) || reading.class == Class::Article,
        _ => false,
    }
}

pub(super) fn is_determiner(reading: &Reading<'_>) -> bool {
    use Kind::{Demonstrative, Indefinite, Interrogative, Possessive};
    reading.class == Class::Pronoun
        && matches!(reading.kind, Some(Possessive | Demonstrative | Indefinite | Interrogative))
        && !reading.cells.is_empty()
}

/// `word` with its last `length` folded bytes replaced by `new`, which the dictionary writes in
/// `listed` letters. What the two share keeps its bytes, and so its case and encoding. `None` if
/// nothing changes.
pub(super) fn replace_end(
    word: &WordText,
    length: usize,
    new: lexicon::PiecedWord<'_>,
    listed: Letters,
) -> Option<WordText> {
    let start = word.folded.len() - length;
    if new.is(&word.folded[start..]) {
        return None;
    }
    let written = &word.text[word.letters.clone()];
    let encoding = word.encoding;
    let (mut folded, is_ascii) = (Folded::default(), written.is_ascii());
    if !is_ascii {
        folded.fold_as(written, encoding);
    }
    let origin = |offset: usize| match is_ascii {
        true => (offset <= written.len()).then_some(offset),
        false => folded.origin(offset),
    };
    let is_sharp = |letter| matches!(letter, 'ß' | 'ẞ');
    // Swiss text has no ß and gains none.
    let uses_sharp = !is_ascii && encoding.chars(written).any(|(_, letter)| is_sharp(letter));

    let mut letters = new.letters().peekable();
    let mut shared = start;
    while let Some(&letter) = letters.peek() {
        let mut buffer = [0; 4];
        let spelt = if letter == 'ß' { "ss" } else { letter.encode_utf8(&mut buffer) };
        // No offset lies inside the ß of `Prozeß`, so `Prozesses` is written anew from there.
        let mut own = word.folded.as_bytes()[shared..].iter();
        if !spelt.as_bytes().iter().all(|it| own.next() == Some(it))
            || origin(shared + spelt.len()).is_none()
        {
            break;
        }
        shared += spelt.len();
        letters.next();
    }
    let kept = origin(shared)?;
    let case = match Letters::of(written) {
        Letters::Upper if !matches!(listed, Letters::Upper | Letters::Mixed) => Letters::Upper,
        Letters::Title if kept == 0 => Letters::Title,
        _ => Letters::Lower,
    };
    let letters = letters.flat_map(|letter| match letter {
        'ß' if !uses_sharp => [Some('s'), Some('s')],
        _ => [Some(letter), None],
    });
    let mut text = Vec::with_capacity(word.text.len() + new.len().saturating_sub(length));
    text.extend_from_slice(&word.text[..word.letters.start + kept]);
    case.write(letters.flatten(), encoding, &mut text);
    let letters = word.letters.start..text.len();
    text.extend_from_slice(&word.text[word.letters.end..]);
    let mut folded = String::with_capacity(start + new.len());
    folded.push_str(&word.folded[..start]);
    new.push_to(&mut folded);
    let head = (word.head + new.len()).saturating_sub(length) * usize::from(word.head > 0);
    Some(WordText { text: SmallVec::from_slice(&text), letters, folded, head, encoding })
}

#[cfg(test)]
mod tests;
