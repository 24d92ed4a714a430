//! Imports run one way, as the table in docs/architecture.md says.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
/// The files of `src` that stand above all modules.
const ABOVE: [&str; 3] = ["lib", "main", "fuzzing"];

/// The row of each module, counted from the top.
fn rows() -> BTreeMap<String, usize> {
    let page = fs::read_to_string(Path::new(ROOT).join("docs/architecture.md")).unwrap();
    let table = page.lines().skip_while(|line| !line.starts_with("| Module"));
    let mut rows = BTreeMap::new();
    for (row, line) in table.take_while(|line| line.starts_with('|')).enumerate() {
        let names = line.split('|').nth(1).unwrap().split('`').skip(1).step_by(2);
        rows.extend(names.map(|name| (name.to_owned(), row)));
    }
    rows
}

/// `path` if it is a file, or else all files below it.
fn files(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| files(&entry.unwrap().path())).collect(),
        Err(_) => vec![path.to_owned()],
    }
}

/// What follows each `crate::` outside comments. A group in braces gives an empty name.
fn imports(code: &str) -> impl Iterator<Item = &str> {
    let lines = code.lines().filter(|line| !line.trim_start().starts_with("//"));
    let paths = lines.flat_map(|line| line.split("crate::").skip(1));
    paths.filter_map(|path| path.split(|c: char| !c.is_alphanumeric() && c != '_').next())
}

#[test]
fn a_module_uses_only_those_in_the_rows_below_its_own() {
    let (rows, mut checked) = (rows(), 0);
    for entry in fs::read_dir(Path::new(ROOT).join("src")).unwrap() {
        let path = entry.unwrap().path();
        let module = path.file_stem().unwrap().to_str().unwrap();
        if ABOVE.contains(&module) {
            continue;
        }
        let own = rows.get(module).unwrap_or_else(|| panic!("the table lacks `{module}`"));
        for file in files(&path) {
            let code = fs::read_to_string(&file).unwrap();
            // `seeded` is the setting that all property tests share.
            for used in imports(&code).filter(|&used| used != module && used != "seeded") {
                // The command, at the top, names the public API as a user does.
                if module == "cli" && !used.starts_with(char::is_lowercase) {
                    continue;
                }
                let is_below = rows.get(used).is_some_and(|row| row > own);
                assert!(is_below, "{} uses `crate::{used}`", file.display());
                checked += 1;
            }
        }
    }
    assert!(checked > 100, "only {checked} imports were found");
}

#[test]
fn a_name_belongs_to_one_type() {
    let mut homes = BTreeMap::new();
    for file in files(&Path::new(ROOT).join("src")) {
        let code = fs::read_to_string(&file).unwrap();
        // Indented ones are associated types, or local to a function.
        for line in code.lines().filter(|line| !line.starts_with([' ', '/'])) {
            let mut words = line.split([' ', '<', '(', ':', ';']);
            if words.any(|word| ["struct", "enum", "trait", "type"].contains(&word))
                && file.extension().is_some_and(|it| it == "rs")
                && let Some(name) = words.next()
                && let Some(other) = homes.insert(name.to_owned(), file.clone())
            {
                panic!("`{name}` is in {} and in {}", other.display(), file.display());
            }
        }
    }
    assert!(homes.len() > 100, "only {} types were found", homes.len());
}
