//! Learns a translation lexicon by expectation maximisation.
//!
//! IBM Model 1 with a preference for the diagonal, trained in both directions at once. A link
//! counts as far as both directions believe in it (alignment by agreement), which keeps a rare
//! word from collecting the rest of its sentence as translations.

use foldhash::HashMap;
use indicatif::ProgressBar;

use super::bitext::{Bitext, SentencePair};
use super::translations::Translations;
use super::word_ids::Id;
use crate::error::Result;

const ITERATIONS: usize = 5;
/// How fast a link's prior falls with its distance from the diagonal.
const TENSION: f32 = 3.0;
/// The prior odds that a word translates nothing.
const UNALIGNED: f32 = 0.1;
/// A German word keeps this many English words when it has gathered twice as many. So memory
/// grows with the vocabulary, and not with the pairs of words that have met.
const ROW: usize = 256;
/// Smaller expected counts are not worth their time.
const NEGLIGIBLE: f32 = 1e-4;
/// Smaller probabilities are dropped after each pass.
const UNLIKELY: f32 = 1e-3;
/// The probability of a pair that is not in the table, so that it can still come in.
const FLOOR: f32 = 1e-6;

/// For each German word of the vocabulary, the words that stand for it in training.
pub(super) type Segmentation = Vec<Vec<Id>>;

/// Expected counts by English word.
type ExpectedCounts = HashMap<Id, f32>;

/// By German and then English word, p(English | German) and p(German | English).
type Probabilities = Vec<HashMap<Id, (f32, f32)>>;

struct Link {
    german: Id,
    english: Id,
    count: f32,
}

/// Trains on the corpus with its German words replaced as `segmentation` says.
pub(super) fn train(
    bitext: &Bitext,
    segmentation: &Segmentation,
    task: &'static str,
) -> Result<Translations> {
    let mut german = vec![0; bitext.german.len()];
    for word in bitext.german.ids() {
        for &part in &segmentation[word as usize] {
            german[part as usize] += bitext.german.count(word);
        }
    }
    let english: Vec<_> = bitext.english.ids().map(|word| bitext.english.count(word)).collect();
    let mut step = Iteration {
        bitext,
        segmentation,
        german: shares(&german),
        english: shares(&english),
        table: None,
    };
    log::info!("training the {task}");
    let bar = bitext.progress(task, ITERATIONS);
    for _ in 1..ITERATIONS {
        let links = |_, row: &[(Id, f32)]| row.iter().map(|&(_, count)| count).sum();
        step.table = Some(normalise(step.run(&bar)?, english.len(), links));
    }
    // As in Moses's tables, the occurrences that were linked to nothing count too. Otherwise a
    // word that never finds a partner would have its best guesses for translations.
    let table = normalise(step.run(&bar)?, english.len(), |word, _| german[word] as f32);
    let mut translations = Translations::default();
    for (row, german) in table.into_iter().zip(0..) {
        for (english, (forward, backward)) in row {
            translations.add(german, english, forward, backward);
        }
    }
    Ok(translations)
}

fn shares(counts: &[u64]) -> Vec<f32> {
    let total = counts.iter().sum::<u64>().max(1) as f32;
    counts.iter().map(|&count| count as f32 / total).collect()
}

struct Iteration<'a> {
    bitext: &'a Bitext,
    segmentation: &'a Segmentation,
    /// Each word's share of its text: the probability that it appears with no counterpart.
    german: Vec<f32>,
    english: Vec<f32>,
    /// What the last pass found.
    table: Option<Probabilities>,
}

impl Iteration<'_> {
    /// Threads find the links of different sentences, and then add up different rows. Each row
    /// meets its links in the order of the corpus, so the sums do not depend on the threads.
    fn run(&self, bar: &ProgressBar) -> Result<Vec<ExpectedCounts>> {
        let (words, threads) = (self.bitext.german.len(), self.bitext.threads());
        let mut shards = vec![vec![ExpectedCounts::default(); words.div_ceil(threads)]; threads];
        let find = |pairs: &[SentencePair]| {
            let mut links: Vec<Vec<Link>> = (0..threads).map(|_| Vec::new()).collect();
            for pair in pairs {
                self.links(pair, |link| links[link.german as usize % threads].push(link));
            }
            links
        };
        self.bitext.scan(bar, find, |chunks| {
            std::thread::scope(|scope| {
                for (shard, rows) in shards.iter_mut().enumerate() {
                    let links = chunks.iter().flat_map(move |chunk| &chunk[shard]);
                    scope.spawn(move || {
                        links.for_each(|link| add(&mut rows[link.german as usize / threads], link));
                    });
                }
            });
        })?;
        let rows =
            (0..words).map(|word| std::mem::take(&mut shards[word % threads][word / threads]));
        Ok(rows.collect())
    }

    /// The expected count of each link in one sentence pair.
    fn links(&self, pair: &SentencePair, mut found: impl FnMut(Link)) {
        let pieces = self.bitext.german.unhyphenated(&pair.german);
        let german: Vec<Id> =
            pieces.flat_map(|word| &self.segmentation[word as usize]).copied().collect();
        let english: Vec<Id> = self.bitext.english.unhyphenated(&pair.english).collect();
        let positions: Vec<_> = (0..english.len()).map(|at| position(at, english.len())).collect();

        // Each link's weight as the source of its English word, and of its German word.
        let mut weights = Vec::with_capacity(german.len() * english.len());
        let mut english_sums = vec![0.0; english.len()];
        let mut german_sums = vec![0.0; german.len()];
        for (at, (&word, german_sum)) in german.iter().zip(&mut german_sums).enumerate() {
            let (rising, falling) = position(at, german.len());
            let row = self.table.as_ref().map(|table| &table[word as usize]);
            let unaligned = UNALIGNED * self.german[word as usize];
            for ((&other, &(up, down)), english_sum) in
                english.iter().zip(&positions).zip(&mut english_sums)
            {
                let prior = (rising * down).min(falling * up);
                let (forward, backward) = row
                    .map_or((1.0, 1.0), |row| row.get(&other).copied().unwrap_or((FLOOR, FLOOR)));
                *english_sum += prior * (forward + UNALIGNED * self.english[other as usize]);
                *german_sum += prior * (backward + unaligned);
                weights.push(prior * forward * prior * backward);
            }
        }
        for ((&word, german_sum), row) in
            german.iter().zip(german_sums).zip(weights.chunks(english.len()))
        {
            for ((&other, english_sum), weight) in english.iter().zip(&english_sums).zip(row) {
                let count = weight / (german_sum * english_sum);
                if count >= NEGLIGIBLE {
                    found(Link { german: word, english: other, count });
                }
            }
        }
    }
}

/// e to the power of plus and of minus the weighted relative position. Products of these give
/// the prior of every link without an exponential for each.
fn position(at: usize, length: usize) -> (f32, f32) {
    let rising = (TENSION * (at as f32 + 0.5) / length as f32).exp();
    (rising, rising.recip())
}

fn add(row: &mut ExpectedCounts, link: &Link) {
    *row.entry(link.english).or_default() += link.count;
    if row.len() >= 2 * ROW {
        let mut entries: Vec<_> = row.drain().collect();
        entries.select_nth_unstable_by(ROW, |a, b| b.1.total_cmp(&a.1).then(a.0.cmp(&b.0)));
        row.extend(entries.into_iter().take(ROW));
    }
}

/// Turns expected counts into probabilities, and drops the pairs that are unlikely both ways.
/// `total` gives what the counts of a German word are divided by.
fn normalise(
    rows: Vec<ExpectedCounts>,
    english_words: usize,
    total: impl Fn(usize, &[(Id, f32)]) -> f32,
) -> Probabilities {
    // A sum of floats depends on its order, and a hash table's order on chance.
    let sorted = |row: ExpectedCounts| {
        let mut entries: Vec<_> = row.into_iter().collect();
        entries.sort_unstable_by_key(|&(word, _)| word);
        entries
    };
    let rows: Vec<_> = rows.into_iter().map(sorted).collect();
    let mut english = vec![0.0; english_words];
    rows.iter().flatten().for_each(|&(word, count)| english[word as usize] += count);
    let probabilities = |(german, row): (usize, Vec<(Id, f32)>)| {
        let total = total(german, &row);
        let both =
            |(word, count): (Id, f32)| (word, (count / total, count / english[word as usize]));
        row.into_iter()
            .map(both)
            .filter(|&(_, (forward, backward))| forward.max(backward) >= UNLIKELY)
            .collect()
    };
    rows.into_iter().enumerate().map(probabilities).collect()
}
