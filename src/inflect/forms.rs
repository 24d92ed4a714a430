//! From a form to its lemma and back, for words that the lexicon knows whole or by their head.

use std::cmp::Reverse;

use super::tables::InflectionTables;
use super::word::LemmaWord;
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

/// Gives `word` the form that fills `cells`, or its form without an ending if there are none.
/// A word that the lexicon cannot inflect stays as it is.
pub(super) fn generate(
    word: &mut LemmaWord,
    cells: Cells,
    setting: NounSetting,
    tables: &InflectionTables,
) {
    use LemmaTag::{Adjective, Article, Determiner, Noun};
    let Some(tag @ (Noun(..) | Adjective(_) | Article { .. } | Determiner)) = word.tag else {
        return;
    };
    let InflectionTables { lexicon, counts, .. } = tables;
    let folded = word.folded.clone();
    // `am besten`: a superlative always has an ending.
    let after_am = Cells::case(Case::Dative) & Cells::declension(Declension::Weak);
    for head in heads(&folded, word.head) {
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
            (Noun(_, Number::Plural), (None, _)) if inflect_plural(word, head, cells, lexicon) => {
                return;
            }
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
        if let Some((form, reading)) = best {
            replace_end(word, head.len(), form, reading.letters);
        }
        return;
    }
}

/// Inflects a word whose `head` is a plural already, as in `Wörter~nn.neut.pl`, if it is one.
fn inflect_plural(word: &mut LemmaWord, head: &str, cells: Cells, lexicon: &Lexicon) -> bool {
    let is_plural = |it: &Reading<'_>| {
        it.class == Class::Noun && it.cells.has(Case::Nominative, Number::Plural)
    };
    let Some(reading) = lexicon.readings(head).find(is_plural) else { return false };
    let (lemma, dative) = (reading.lemma(head).folded(), [head, "n"].concat());
    let mut forms = lexicon.forms(&lemma).filter(|(_, it)| it.class == Class::Noun);
    if cells.meets(Cells::case(Case::Dative))
        && let Some((form, own)) =
            forms.find(|(form, it)| form.is(&dative) && it.cells.meets(cells))
    {
        replace_end(word, head.len(), form, own.letters);
    }
    true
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

/// Replaces the last `length` folded bytes of `word` by `new`, which the dictionary writes in
/// `listed` letters. What the two share keeps its bytes, and so its case and encoding.
pub(super) fn replace_end(
    word: &mut LemmaWord,
    length: usize,
    new: lexicon::PiecedWord<'_>,
    listed: Letters,
) {
    let start = word.folded.len() - length;
    if new.is(&word.folded[start..]) {
        return;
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
    let Some(kept) = origin(shared) else { return };
    let case = match Letters::of(written) {
        Letters::Upper if !matches!(listed, Letters::Upper | Letters::Mixed) => Letters::Upper,
        Letters::Title if kept == 0 => Letters::Title,
        _ => Letters::Lower,
    };
    let letters = letters.flat_map(|letter| match letter {
        'ß' if !uses_sharp => [Some('s'), Some('s')],
        _ => [Some(letter), None],
    });
    let after = word.text.split_off(word.letters.end);
    word.text.truncate(word.letters.start + kept);
    case.write(letters.flatten(), encoding, &mut word.text);
    word.letters.end = word.text.len();
    word.text.extend(after);
    word.head = (word.head + new.len()).saturating_sub(length) * usize::from(word.head > 0);
    word.folded.truncate(start);
    new.push_to(&mut word.folded);
}

#[cfg(test)]
mod tests;
