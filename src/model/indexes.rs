//! The sections that hold hash indexes. They only save time: a model without them gives the same
//! results, and each can be made again from its table.

use super::file::Sections;
use super::table::Table;

/// The bits of a part's entry, of which one is set if it can be a modifier or a prefix.
pub(super) const INNER_PART: u64 = 127 << 9 | 1 << 6;

/// The tables that are searched for every new word, each with the bits of a value that show a key
/// to be wanted inside words too.
const TABLES: [(&str, u64); 7] = [
    ("counts", 0),
    ("lexicon.forms", 0),
    ("merge.counts", 0),
    ("merge.usage", 0),
    ("parts", INNER_PART),
    ("parts.shapes", 0),
    ("tagger.dictionary", 0),
];

fn section_of(table: &str) -> String {
    format!("{table}.index")
}

/// The table in a section, with its index if it has one that was made from it.
pub(super) fn table(sections: &Sections, name: &str) -> Option<Table> {
    let table = Table::new(sections.get(name)?.clone())?;
    Some(match sections.get(&section_of(name)) {
        Some(index) => table.with_index(index),
        None => table,
    })
}

/// Makes the indexes that are missing, or were made from other tables.
pub(super) fn update(sections: &mut Sections) {
    for (name, inner) in TABLES {
        if let Some(table) = table(sections, name).filter(|table| !table.has_index()) {
            sections.insert(section_of(name), table.build_index(|value| value & inner != 0));
        }
    }
}

/// Removes the indexes that fail a probe, and returns the names of their sections.
pub(super) fn remove_unsound(sections: &mut Sections) -> Vec<String> {
    let mut removed = Vec::new();
    for (name, inner) in TABLES {
        let passes = |table: Table| table.index_passes_probe(|value| value & inner != 0);
        if !table(sections, name).is_some_and(passes) {
            removed.extend(sections.remove_entry(&section_of(name)).map(|(section, _)| section));
        }
    }
    removed
}

pub(super) fn remove(sections: &mut Sections) {
    for (name, _) in TABLES {
        sections.remove(&section_of(name));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_index_does_not_outlive_its_table() {
        let mut sections = Sections::from([("counts".into(), Table::build([("haus", 1)]))]);
        update(&mut sections);
        sections.insert("counts".into(), Table::build([("haus", 2)]));
        assert_eq!(table(&sections, "counts").unwrap().get("haus"), Some(2));
        update(&mut sections);
        let counts = table(&sections, "counts").unwrap();
        assert_eq!((counts.has_index(), counts.get("haus")), (true, Some(2)));
    }
}
