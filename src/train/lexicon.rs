//! Compiles a lexicon file: `form TAB lemma TAB class TAB features` on each line.

use crate::error::Result;
use crate::model::ModelBuilder;
use crate::model::lexicon::{Lexicon, LexiconBuilder};
use crate::stream::Lines;
use crate::text::cells::cells;

/// Replaces the model's lexicon by the entries of all `files`.
pub(crate) fn train(
    files: impl IntoIterator<Item = Lines>,
    model: &mut ModelBuilder,
) -> Result<()> {
    read(files)?.write(model);
    Ok(())
}

/// Puts the entries of all `files` before the model's own, and returns their folded forms.
pub(crate) fn add(
    files: impl IntoIterator<Item = Lines>,
    model: &mut ModelBuilder,
) -> Result<Vec<String>> {
    let mut lexicon = read(files)?;
    let forms = lexicon.forms().map(str::to_owned).collect();
    lexicon.extend(&Lexicon::of(&model.model()?)?);
    lexicon.write(model);
    Ok(forms)
}

fn read(files: impl IntoIterator<Item = Lines>) -> Result<LexiconBuilder> {
    let mut lexicon = LexiconBuilder::default();
    for mut lines in files {
        let mut entries = 0u64;
        while let Some(line) = lines.next_text()? {
            if line.trim().is_empty() || line.starts_with('#') {
                continue;
            }
            let columns: Vec<&str> = cells(line.trim_end()).collect();
            let added = match columns[..] {
                [form, lemma, class] => lexicon.add(form, lemma, class, ""),
                [form, lemma, class, features] => lexicon.add(form, lemma, class, features),
                _ => return Err(lines.error("expected `form TAB lemma TAB class TAB features`")),
            };
            added.map_err(|error| lines.error(error))?;
            entries += 1;
        }
        if entries == 0 {
            return Err(lines.error("the lexicon has no entries"));
        }
    }
    Ok(lexicon)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::stream::Input;

    fn compile(text: &'static str) -> Result<Lexicon> {
        let mut model = ModelBuilder::default();
        train([Lines::new(Input::from_reader("words.tsv", text.as_bytes()))], &mut model)?;
        Lexicon::of(&model.model()?)
    }

    #[test]
    fn comments_blank_lines_crlf_and_missing_features_are_fine() {
        let text = "\u{FEFF}# mine\r\n\r\nTüren\tTür\tnoun\tfem pl\r\nsehr\tsehr\tadverb";
        let lexicon = compile(text).unwrap();
        assert!(lexicon.contains("türen") && lexicon.contains("sehr"));
    }

    #[test]
    fn a_bad_line_is_named() {
        for (text, cause) in [
            ("a\ta\tnoun\nTür Tür noun", "expected `form TAB"),
            ("a\ta\tnoun\nTür\tTür\tthing", "`thing` is no word class"),
            ("a\ta\tnoun\nTür\tTür\tnoun\tdual", "`dual` is no feature"),
            ("a\ta\tnoun\n\tTür\tnoun", "one word"),
            ("a\ta\tnoun\nab\tab\tverb\tparticle=zurück", "its particle"),
            ("# nothing\n\n", "no entries"),
        ] {
            let error = compile(text).err().unwrap().to_string();
            assert!(error.starts_with("words.tsv, line 2: ") && error.contains(cause), "{error}");
        }
    }
}
