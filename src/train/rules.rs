//! Reads a user's rules: lines of `name: item item ...`.
//!
//! Nothing would ever ask for a list with a misspelt name, so a name must be in rule_lists.txt or
//! in the base model. A test holds that file to the lists that the code and the built-in models use.

use std::collections::BTreeMap;
use std::path::PathBuf;

use crate::error::Result;
use crate::model::rules::Rules;
use crate::stream::Lines;
use crate::tagger::Tag;
use crate::text::cells::cells;

const KNOWN_LISTS: &str = include_str!("rule_lists.txt");
/// The lists whose items have commas inside, as `e:en,e` has.
const WITH_COMMAS: &str = "stems.";
/// The lists of STTS tags, of which `$,` is one.
const OF_TAGS: &str = "tagger.";
/// A name that is further from every known one gets no suggestion.
const MOST_EDITS: usize = 3;

/// The lists that `paths` name. A name that comes again continues its list.
pub(crate) fn read(paths: &[PathBuf], base: &Rules) -> Result<Rules> {
    let mut lists = BTreeMap::<String, Vec<String>>::new();
    for path in paths {
        let (mut lines, mut has_warned) = (Lines::open(path)?, false);
        while let Some(line) = lines.next_text()? {
            let line = cells(&line).collect::<Vec<_>>().join(" ");
            if line.trim().is_empty() || line.trim_start().starts_with('#') {
                continue;
            }
            let list = RuleLine::parse(&line, base).map_err(|cause| lines.error(cause))?;
            if list.has_odd_separators && !std::mem::replace(&mut has_warned, true) {
                let cause =
                    "commas, semicolons and no-break spaces between items are read as spaces";
                log::warn!("{}", lines.error(cause));
            }
            lists.entry(list.name.to_owned()).or_default().extend(list.items);
        }
        if lists.is_empty() {
            log::warn!("{}: it names no list", path.display());
        }
    }
    let mut rules = Rules::default();
    lists.iter().for_each(|(name, items)| rules.set(name, items));
    Ok(rules)
}

struct RuleLine<'a> {
    name: &'a str,
    items: Vec<String>,
    has_odd_separators: bool,
}

impl<'a> RuleLine<'a> {
    fn parse(line: &'a str, base: &Rules) -> Result<RuleLine<'a>, String> {
        let (name, text) = line.split_once(':').ok_or("expected `name: item item ...`")?;
        let name = name.trim_matches(is_space);
        check_name(name, base)?;
        // In a list of punctuation, every sign stands for itself.
        let has_words = text.contains(char::is_alphanumeric);
        let mut items = Vec::new();
        for item in text.split(is_space).take_while(|&item| !has_words || item != "#") {
            if !has_words || name.starts_with(WITH_COMMAS) {
                items.push(item);
            } else if name.starts_with(OF_TAGS) && item.starts_with("$,") {
                items.push("$,");
            } else {
                items.extend(item.split([',', ';']));
            }
        }
        items.retain(|item| !item.is_empty());
        if name.starts_with(OF_TAGS)
            && let Some(item) = items.iter().find(|item| Tag::named(item.as_bytes()).is_none())
        {
            return Err(format!("`{item}` is no STTS tag, such as NN or VVFIN"));
        }
        let plain = text.split_ascii_whitespace().take(items.len());
        let has_odd_separators = !plain.eq(items.iter().copied());
        Ok(RuleLine {
            name,
            items: items.into_iter().map(str::to_owned).collect(),
            has_odd_separators,
        })
    }
}

/// Word processors and web pages leave no-break and zero-width spaces.
fn is_space(letter: char) -> bool {
    letter.is_whitespace() || matches!(letter, '\u{200B}' | '\u{FEFF}')
}

fn check_name(name: &str, base: &Rules) -> Result<(), String> {
    let known = || KNOWN_LISTS.lines().chain(base.names());
    if known().any(|known| known == name) {
        return Ok(());
    }
    let distance = |known: &str| edits(&known.to_lowercase(), &name.to_lowercase());
    Err(match known().min_by_key(|known| distance(known)).filter(|it| distance(it) <= MOST_EDITS) {
        Some(nearest) => format!("no list is called `{name}`; did you mean `{nearest}`?"),
        None => {
            let family = name.split('.').next();
            let kin: Vec<_> =
                KNOWN_LISTS.lines().filter(|it| it.split('.').next() == family).collect();
            match kin[..] {
                [] => format!("no list is called `{name}`; `fuge inspect` prints a model's lists"),
                _ => format!("no list is called `{name}`; there are {}", kin.join(", ")),
            }
        }
    })
}

/// The Levenshtein distance in bytes.
fn edits(a: &str, b: &str) -> usize {
    let mut row: Vec<usize> = (0..=b.len()).collect();
    for (done, left) in a.bytes().enumerate() {
        let mut diagonal = std::mem::replace(&mut row[0], done + 1);
        for (at, right) in b.bytes().enumerate() {
            let best = (diagonal + usize::from(left != right)).min(row[at].min(row[at + 1]) + 1);
            diagonal = std::mem::replace(&mut row[at + 1], best);
        }
    }
    row[b.len()]
}

#[cfg(test)]
mod tests {
    use std::path::Path;

    use super::*;

    fn files(path: &Path) -> Vec<PathBuf> {
        match std::fs::read_dir(path) {
            Ok(entries) => entries.flat_map(|entry| files(&entry.unwrap().path())).collect(),
            Err(_) => vec![path.to_owned()],
        }
    }

    fn below(folder: &str) -> Vec<PathBuf> {
        files(&Path::new(env!("CARGO_MANIFEST_DIR")).join(folder))
    }

    #[test]
    fn the_rules_of_the_built_in_models_are_read_as_they_stand() {
        let mut checked = 0;
        for path in below("models").into_iter().filter(|path| {
            let in_rules = path.parent().unwrap().ends_with("rules") || path.ends_with("rules.txt");
            in_rules && !path.parent().unwrap().ends_with("lexicon")
        }) {
            let verbatim = Rules::parse(&std::fs::read_to_string(&path).unwrap()).unwrap();
            let read = read(std::slice::from_ref(&path), &Rules::default()).unwrap();
            for name in verbatim.names() {
                assert!(read.list(name).eq(verbatim.list(name)), "{}: {name}", path.display());
                checked += 1;
            }
        }
        assert!(checked > 70, "only {checked} lists were found");
    }

    #[test]
    fn every_list_that_the_code_asks_for_is_known() {
        let mut checked = 0;
        for path in below("src") {
            let code = std::fs::read_to_string(&path).unwrap();
            for rest in code.split("list(\"").skip(1) {
                let name = rest.split('"').next().unwrap();
                if name.contains('.') && !name.contains(' ') && !path.ends_with("train/rules.rs") {
                    assert_eq!(check_name(name, &Rules::default()), Ok(()), "{}", path.display());
                    checked += 1;
                }
            }
        }
        assert!(checked > 15, "only {checked} names were found");
    }

    #[test]
    fn separators_are_told_from_the_commas_of_an_item() {
        for (line, items, is_odd) in [
            ("frequency.linking: s es", "s es", false),
            ("frequency.linking: s es # the usual two", "s es", false),
            ("frequency.linking:s,es , en;", "s es en", true),
            ("frequency.linking\u{A0}:\u{A0}s\u{A0}es", "s es", true),
            ("stems.noun: e:e,en, :,s", "e:e,en, :,s", false),
            ("tagger.PUNCT: $, $.", "$, $.", false),
            ("tagger.NOUN: NN, NE", "NN NE", true),
        ] {
            let list = RuleLine::parse(line, &Rules::default()).unwrap();
            assert_eq!((list.items.join(" ").as_str(), list.has_odd_separators), (items, is_odd));
        }
    }
}
