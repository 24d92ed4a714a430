//! The last stage: decides each counted word in advance, so that splitting need not search it.

use crate::error::Result;
use crate::model::ModelBuilder;
use crate::model::counts::Counts;
use crate::model::parts::PartTable;
use crate::model::ready::{ReadyCuts, ReadyEntry};
use crate::split::combined::Combined;

/// Does nothing if the model's cuts still fit its tables.
pub(crate) fn update(threads: usize, model: &mut ModelBuilder) -> Result<()> {
    let source = model.model()?;
    if ReadyCuts::of(&source).is_some() {
        return Ok(());
    }
    ReadyCuts::remove(model);
    let counts = Counts::of(&source)?;
    let Some(slots) = counts.table().slots().filter(|_| PartTable::is_in(&source)) else {
        return Ok(());
    };
    let mut words = Vec::new();
    counts.table().for_each(|word, _| {
        words.extend(counts.table().slot(word).map(|slot| (slot, word.to_owned())));
    });
    let (search, mut entries) =
        (Combined::new(&source, false)?, vec![ReadyEntry::default(); slots]);
    std::thread::scope(|scope| {
        let shares = words.chunks(words.len() / threads + 1).map(|words| {
            let mut search = search.clone();
            let decide = move |(slot, word): &(usize, String)| (*slot, search.ready_entry(word));
            scope.spawn(move || words.iter().map(decide).collect::<Vec<_>>())
        });
        for share in shares.collect::<Vec<_>>() {
            let decided = share.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
            decided.into_iter().for_each(|(slot, entry)| entries[slot] = entry);
        }
    });
    ReadyCuts::write(&entries, &source, model);
    Ok(())
}
