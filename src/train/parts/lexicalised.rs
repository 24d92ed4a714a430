//! Reads the lemmas whose cuts are given: `Hand|schuh` is opaque, `Antrag+steller` is always cut,
//! and a word with no mark is never cut.

use std::collections::BTreeMap;
use std::path::PathBuf;

use crate::error::{Error, Result};
use crate::model::ModelBuilder;
use crate::model::lexicon::Lexicon;
use crate::model::parts::{Boundaries, ListedCuts};
use crate::stream::Lines;
use crate::text::fold::fold;

const MARKS: [char; 2] = ['|', '+'];

/// Replaces the model's list by the lemmas of `paths`, and the words that are made from them.
pub(super) fn train(paths: &[PathBuf], model: &mut ModelBuilder) -> Result<()> {
    let mut lemmas = BTreeMap::new();
    for path in paths {
        let mut lines = Lines::open(path)?;
        while let Some(line) = lines.next_text()? {
            if !line.trim().is_empty() && !line.starts_with('#') {
                let entry = parse(line.trim());
                lemmas.extend([entry.map_err(|error| lines.error(error))?]);
            }
        }
    }
    let base = model.model()?;
    let (lexicon, rules) = (Lexicon::of(&base)?, base.rules());
    for (lemma, boundaries) in lemmas.clone() {
        // `Bürgermeisterin` goes as `Bürgermeister` does.
        let derived = rules.list("combined.suffixes").map(|suffix| lemma.clone() + suffix);
        let derived = derived.filter(|word| lexicon.readings(word).any(|it| it.is_lemma()));
        // Nothing else leads to a lemma that the lexicon lacks from its forms.
        let forms = rules.list("combined.endings").map(|ending| lemma.clone() + ending);
        let forms = forms.filter(|form| !lexicon.contains(&lemma) && !lexicon.contains(form));
        for word in derived.chain(forms) {
            lemmas.entry(word).or_insert(boundaries);
        }
    }
    ListedCuts::write(&lemmas, model);
    Ok(())
}

fn parse(line: &str) -> Result<(String, Boundaries)> {
    if line.contains(char::is_whitespace) || MARKS.iter().all(|&mark| line.contains(mark)) {
        return Err(Error::input("expected one word, with `|` or else `+` at its boundaries"));
    }
    let (mut lemma, mut offsets) = (String::new(), 0);
    for part in line.split(MARKS) {
        if part.is_empty() || lemma.len() > 63 {
            return Err(Error::input("a boundary must lie inside the word, in its first 63 bytes"));
        }
        offsets |= 1 << lemma.len();
        lemma += &fold(part);
    }
    Ok((lemma, Boundaries { offsets: offsets & !1, is_opaque: !line.contains('+') }))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn boundaries_are_offsets_of_the_folded_lemma() {
        let (lemma, boundaries) = parse("Fuß|ball").unwrap();
        assert_eq!((&*lemma, boundaries.cuts().collect()), ("fussball", vec![4]));
        assert!(boundaries.is_opaque && !parse("kirja+kauppa").unwrap().1.is_opaque);
        for line in ["|Hand", "Hand||schuh", "a|b+c", "Hand schuh"] {
            assert!(parse(line).is_err(), "{line}");
        }
    }
}
