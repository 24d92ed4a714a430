//! All entries in force, under each of their forms.

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

use super::guess::{PartGuesser, is_nominal};
use super::{Correction, Corrections};
use crate::error::Result;
use crate::model::Model;
use crate::model::lexicon::Class;
use crate::model::table::Table;
use crate::spelling::Spelling;
use crate::text::chars::Encoding;
use crate::text::fold::{Folded, fold};

/// An entry or a protected word. Its offsets are those of the folded word.
pub(crate) struct IndexedEntry {
    pub(crate) written: String,
    pub(crate) folded: String,
    /// What lies between its boundaries, optional ones too. The last is the one that inflects.
    pub(crate) parts: Vec<EntryPart>,
    /// What `explain` calls it.
    pub(crate) name: String,
}

pub(crate) struct EntryPart {
    pub(crate) start: usize,
    /// Whether the word must be cut before it.
    pub(crate) is_cut_off: bool,
    /// Its dictionary forms in lower case: the one that is given, or else guesses, the best first.
    pub(crate) lemmas: Vec<String>,
    pub(crate) is_given: bool,
    pub(crate) class: Option<Class>,
}

impl IndexedEntry {
    /// Whether a cut at `offset` is required; `None` if it is forbidden.
    pub(crate) fn boundary(&self, offset: usize) -> Option<bool> {
        self.parts[1..].iter().find(|part| part.start == offset).map(|part| part.is_cut_off)
    }

    pub(crate) fn head(&self) -> &EntryPart {
        &self.parts[self.parts.len() - 1]
    }
}

/// Where a form of an entry is spelt in a folded word, be it by chance.
#[derive(Clone, Debug)]
pub(crate) struct Occurrence {
    pub(crate) span: Range<usize>,
    pub(crate) entry: usize,
}

pub(crate) struct EntryIndex {
    pub(crate) entries: Vec<IndexedEntry>,
    pub(crate) guesser: PartGuesser,
    /// From each folded form to the number of its entry.
    forms: Table,
}

impl EntryIndex {
    /// `None` if there are no entries. For one word, `given` comes before `protected`, and that
    /// before what the model stores.
    pub(crate) fn new(
        model: &Model,
        protected: &BTreeSet<String>,
        given: &Corrections,
    ) -> Result<Option<Arc<EntryIndex>>> {
        let stored = Corrections::stored_in(model)?;
        if stored.len() + protected.len() + given.len() == 0 {
            return Ok(None);
        }
        let indexer = Indexer::new(model)?;
        let entries: Vec<_> = (stored.0.values().filter_map(|it| indexer.correction(it)))
            .chain(protected.iter().filter_map(|it| indexer.protected(it)))
            .chain(given.0.values().filter_map(|it| indexer.correction(it)))
            .collect();
        let mut forms = Vec::new();
        for (number, entry) in entries.iter().enumerate() {
            let own = indexer.forms(entry).into_iter();
            forms.extend(own.map(|form| (form == entry.folded, number as u64, form)));
        }
        // A word's own entry beats one that it is a form of, and a later entry an earlier one.
        forms.sort_unstable_by(|a, b| a.2.cmp(&b.2).then((b.0, b.1).cmp(&(a.0, a.1))));
        forms.dedup_by(|a, b| a.2 == b.2);
        let forms = Table::new(Table::build(forms.into_iter().map(|(_, at, form)| (form, at))));
        Ok(forms.map(|forms| Arc::new(EntryIndex { entries, guesser: indexer.guesser, forms })))
    }

    /// The number of the entry that a folded word is a form of.
    pub(crate) fn get(&self, word: &str) -> Option<usize> {
        self.forms.get(word).map(|number| number as usize)
    }

    /// Whether some form begins with this folded text.
    pub(super) fn begins_form(&self, text: &str) -> bool {
        self.forms.walk().follow(text.as_bytes()).is_some()
    }

    /// Appends every occurrence in a folded word, ordered by start and then by end.
    pub(crate) fn find(&self, word: &str, found: &mut Vec<Occurrence>) {
        for (start, _) in word.char_indices() {
            self.forms.walk().prefixes(&word.as_bytes()[start..], |length, entry| {
                found.push(Occurrence { span: start..start + length, entry: entry as usize });
            });
        }
    }
}

struct Indexer {
    guesser: PartGuesser,
    spelling: Spelling,
    /// What is typed for a letter that a keyboard lacks, and that letter, in as many bytes.
    digraphs: Vec<(String, String)>,
}

impl Indexer {
    fn new(model: &Model) -> Result<Indexer> {
        let digraphs = model.rules().list("combined.digraphs").filter_map(|it| it.split_once('='));
        let digraphs = digraphs.filter(|(typed, letter)| typed.len() == letter.len());
        Ok(Indexer {
            guesser: PartGuesser::new(model)?,
            spelling: Spelling::of(model.rules()),
            digraphs: digraphs.map(|(typed, letter)| (typed.into(), letter.into())).collect(),
        })
    }

    fn protected(&self, word: &str) -> Option<IndexedEntry> {
        // Lists come with punctuation, as in `St.` and `(Oder)`.
        let word = &word[self.spelling.words(word.as_bytes(), Encoding::Utf8).next()?];
        self.entry(word, &[], format!("the protected word `{word}`"))
    }

    fn correction(&self, correction: &Correction) -> Option<IndexedEntry> {
        let Correction { gold, lemmas, file, line } = correction;
        let place = line.map_or(file.to_string(), |line| format!("{file}, line {line}"));
        let name = format!("the entry `{}` ({place})", gold.marked);
        let mut words = self.spelling.words(gold.word.as_bytes(), Encoding::Utf8);
        let is_word = words.next() == Some(0..gold.word.len());
        let Some(mut entry) = self.entry(&gold.word, &gold.boundaries, name).filter(|_| is_word)
        else {
            log::warn!(
                "{place}: `{}` is ignored: it is not one word, cut between letters",
                gold.marked
            );
            return None;
        };
        // With fewer forms than parts, each is for all that lies between two required cuts.
        let count = entry.parts.len();
        let ends = |&at: &usize| {
            lemmas.len() == count || entry.parts.get(at + 1).is_none_or(|it| it.is_cut_off)
        };
        let ends: Vec<_> = (0..count).filter(ends).collect();
        let is_cased = lemmas.iter().any(|lemma| lemma.starts_with(char::is_uppercase));
        let mut start = 0;
        for (lemma, end) in lemmas.iter().zip(ends) {
            let front = &entry.folded[entry.parts[start].start..entry.parts[end].start];
            // Folding would lose a ß that the word itself cannot give back.
            let has_own_sharp = lemma.contains('ß') && !gold.word.contains('ß');
            let lower = if has_own_sharp { lemma.to_lowercase() } else { fold(lemma) };
            if let Some(own) = lower.strip_prefix(front).filter(|it| !it.is_empty()) {
                // Gold files repeat a head as it is inflected, which says nothing of its lemma.
                if end + 1 < count || entry.folded[entry.parts[end].start..] != *own {
                    let part = &mut entry.parts[end];
                    part.class = self.class_of(lemma, is_cased);
                    (part.lemmas, part.is_given) = (vec![own.to_owned()], true);
                }
            }
            start = end + 1;
        }
        Some(entry)
    }

    /// The class of a dictionary form. If the line `is_cased`, its capital decides for a noun.
    fn class_of(&self, lemma: &str, is_cased: bool) -> Option<Class> {
        let (folded, is_noun) = (fold(lemma), lemma.starts_with(char::is_uppercase));
        let tells = is_cased && self.spelling.nouns_have_capitals();
        let mut readings = self.guesser.lemma_readings(&folded);
        let listed = readings.find(|&it| !tells || is_nominal(it) == is_noun).map(|it| it.class);
        // A particle is written in lower case, and never inflected.
        listed.or(tells.then_some(if is_noun { Class::Noun } else { Class::Particle }))
    }

    /// `None` if a boundary lies inside a letter.
    fn entry(
        &self,
        word: &str,
        boundaries: &[(usize, bool)],
        name: String,
    ) -> Option<IndexedEntry> {
        let mut folded = Folded::default();
        let text = self.spelling.fold_into(word.as_bytes(), Encoding::Utf8, &mut folded).to_owned();
        let mut starts = vec![(0, false)];
        for &(written, is_required) in boundaries {
            let start = (1..text.len()).find(|&at| folded.origin(at) == Some(written))?;
            starts.push((start, is_required));
        }
        let part = |(at, &(start, is_cut_off)): (usize, &(usize, bool))| {
            let lemmas = match starts.get(at + 1) {
                Some(&(end, _)) => match text[start..end].strip_suffix('-') {
                    Some(stem) => vec![(stem.to_owned(), None)],
                    None => self.guesser.lemmas(&text[start..end]),
                },
                None => self.head_lemmas(&text[start..], self.is_noun(word)),
            };
            let (class, lemmas) = (lemmas[0].1, lemmas.into_iter().map(|it| it.0).collect());
            EntryPart { start, is_cut_off, lemmas, is_given: false, class }
        };
        let parts = starts.iter().enumerate().map(part).collect();
        Some(IndexedEntry { written: word.to_owned(), folded: text, parts, name })
    }

    fn is_noun(&self, word: &str) -> bool {
        word.starts_with(char::is_uppercase) && self.spelling.nouns_have_capitals()
    }

    fn head_lemmas(&self, head: &str, is_noun: bool) -> Vec<(String, Option<Class>)> {
        let paradigms = self.guesser.paradigms(head, is_noun);
        // Of a word in lower case, the class is better left to the counts.
        let is_sure = is_noun || paradigms.len() == 1;
        let lemmas = paradigms.into_iter().map(|(lemma, class)| (lemma, is_sure.then_some(class)));
        lemmas.chain([(head.to_owned(), is_noun.then_some(Class::Noun))]).collect()
    }

    /// The entry's folded word with each form of its head, and those as typed: `kuehlschrank`.
    fn forms(&self, entry: &IndexedEntry) -> Vec<String> {
        let (head, is_noun) = (entry.head(), self.is_noun(&entry.written));
        let (front, written) = entry.folded.split_at(head.start);
        let mut heads = self.guesser.forms(written, is_noun);
        if head.is_given && head.lemmas[0] != written {
            heads.extend(self.guesser.forms(&fold(&head.lemmas[0]), is_noun));
        }
        let mut forms: Vec<_> = heads.iter().map(|head| [front, head].concat()).collect();
        // A listed compound may inflect otherwise than its head: `Vormund`, `Vormünder`.
        if head.start > 0 && self.guesser.is_listed(&entry.folded) {
            forms.extend(self.guesser.forms(&entry.folded, is_noun));
        }
        forms.retain(|form| form.len() > front.len() && form.starts_with(front));
        let typed = |form: &String| {
            self.digraphs
                .iter()
                .fold(form.clone(), |it, (typed, letter)| it.replace(letter.as_str(), typed))
        };
        let typed = forms.iter().filter(|form| !form.is_ascii()).map(typed);
        let typed: Vec<_> = typed.filter(|form| !self.guesser.is_listed(form)).collect();
        forms.extend(typed);
        forms.sort_unstable();
        forms.dedup();
        forms
    }
}
