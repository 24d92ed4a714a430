//! Scores a round trip: the words that splitting took away, against those that merging made.

use std::fmt;

use foldhash::HashMap;

use super::matching::matching;
use super::shares::{Figure, Hits, percent};
use crate::markup::underspecified;

/// A word that occurs so often, and is lost at least half the time, is broken.
const LEAST_COMMON: usize = 5;

#[derive(Debug, Default)]
pub(crate) struct MergeScore {
    words: Hits,
    tokens: usize,
    /// The tokens that came back in order.
    kept: usize,
}

impl MergeScore {
    /// Adds one line. A word that was made is right only letter for letter.
    pub(crate) fn add(&mut self, original: &str, split: &str, merged: &str) {
        for [original, split, merged] in occurrences([original, split, merged]).into_values() {
            let (lost, new) = (original.saturating_sub(split), merged.saturating_sub(split));
            self.words.wanted += lost;
            self.words.made += new;
            self.words.right += lost.min(new);
        }
        let lines = [original, merged].map(|it| it.split_whitespace().collect::<Vec<_>>());
        self.tokens += lines[0].len();
        self.kept += matching(&lines[0], &lines[1]);
    }

    pub(crate) fn f_score(&self) -> Figure {
        self.words.f_score()
    }

    pub(crate) fn tokens(&self) -> Figure {
        Figure::share(self.kept, self.tokens)
    }
}

impl fmt::Display for MergeScore {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let MergeScore { words, tokens, kept } = self;
        write!(f, "to restore {} {words} tokens {:.1}", words.wanted, percent(*kept, *tokens))
    }
}

/// What the averages of a [`MergeScore`] hide.
#[derive(Debug, Default)]
pub(crate) struct MergeDetails {
    lines: usize,
    whole_lines: usize,
    /// How often each word occurs, and how often it is lost.
    words: HashMap<String, [usize; 2]>,
    /// The words whose letters splitting has changed, whatever tag it gave them.
    changed: Hits,
    /// Those of them that the counts lack.
    unseen: Hits,
    /// The joints that merging closed in the text before it was split.
    pub(crate) needless: usize,
}

impl MergeDetails {
    /// Adds a line, its split form, and what merging made of that.
    pub(crate) fn add(&mut self, lines: [&str; 3], is_counted: impl Fn(&str) -> bool) {
        self.lines += 1;
        self.whole_lines +=
            usize::from(lines[0].split_whitespace().eq(lines[2].split_whitespace()));
        let bare = without_tags(lines[1]);
        for (word, [original, split, merged]) in occurrences([lines[0], &bare, lines[2]]) {
            let unseen = (original > split && !is_counted(word)).then_some(&mut self.unseen);
            for hits in unseen.into_iter().chain([&mut self.changed]) {
                hits.wanted += original.saturating_sub(split);
                hits.right += original.min(merged).saturating_sub(split);
            }
        }
        // `Vertrags` passes for `Vertrages`, and `daß` for `dass`.
        let spelling = |word: &str| {
            let word = word.replace('ß', "ss");
            word.strip_suffix("es").map_or_else(|| word.clone(), |stem| format!("{stem}s")) + " "
        };
        let lines = lines.map(|line| line.split_whitespace().map(spelling).collect::<String>());
        for (word, [original, _, merged]) in occurrences(lines.each_ref().map(String::as_str)) {
            let [seen, lost] = self.words.entry(word.to_owned()).or_default();
            *seen += original;
            *lost += original.saturating_sub(merged);
        }
    }
}

impl fmt::Display for MergeDetails {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_broken = |[seen, lost]: &&[usize; 2]| *seen >= LEAST_COMMON && 2 * lost >= *seen;
        write!(
            f,
            "changed {:.1} lines {:.1} broken {} unseen {:.1} needless {:.1}",
            percent(self.changed.right, self.changed.wanted),
            percent(self.whole_lines, self.lines),
            self.words.values().filter(is_broken).count(),
            percent(self.unseen.right, self.unseen.wanted),
            10.0 * percent(self.needless, self.lines),
        )
    }
}

fn without_tags(line: &str) -> String {
    let bare = |word: &str| match underspecified::read(word.as_bytes()) {
        Some((_, tag)) => [&word[..tag.start], &word[tag.end..], " "].concat(),
        None => [word, " "].concat(),
    };
    line.split_whitespace().map(bare).collect()
}

/// How often each word stands in each of the lines.
fn occurrences(lines: [&str; 3]) -> HashMap<&str, [usize; 3]> {
    let mut counts = HashMap::<&str, [usize; 3]>::default();
    for (side, line) in lines.iter().enumerate() {
        line.split_whitespace().for_each(|word| counts.entry(word).or_default()[side] += 1);
    }
    counts
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn missed_faulty_and_needless_words_all_count() {
        let mut score = MergeScore::default();
        score.add("Ortszeit und Haustür", "Ort Zeit und Haus Tür", "Ortszeit und Haus Tür");
        score.add(
            "ein Glas Wein am Feldweg",
            "ein Glas Wein am Feld Weg",
            "ein Glaswein am Feldesweg",
        );
        assert_eq!(score.to_string(), "to restore 3 P 33.3 R 33.3 F 33.3 tokens 50.0");
    }

    #[test]
    fn a_common_word_that_is_always_lost_is_broken() {
        let mut details = MergeDetails { needless: 1, ..MergeDetails::default() };
        for _ in 0..LEAST_COMMON {
            details.add(["Herrn Feldweg", "Herr Feld Weg", "Herren Feldweg"], |_| false);
            details.add(["des Tages", "der Tag", "des Tags"], |_| true);
        }
        (0..10).for_each(|_| details.add(["ja"; 3], |_| true));
        assert_eq!(
            details.to_string(),
            "changed 50.0 lines 50.0 broken 1 unseen 50.0 needless 50.0"
        );
    }

    #[test]
    fn a_word_that_has_only_gained_a_tag_is_not_changed() {
        let mut details = MergeDetails::default();
        details.add(["dem Hund", "der~art.def Hund~nn.masc.sg", "den Hund"], |_| true);
        assert!(details.to_string().starts_with("changed 0.0 "));
    }
}
