//! Where a compound divides between two words that it resembles: Brown's gap and overlap rules.

use std::cmp::Ordering;

use super::rules::CognateRules;
use super::similarity::GermanWord;

/// Two words that are not empty, and the compound that may consist of them.
pub(super) struct CandidatePair<'a> {
    pub(super) compound: &'a GermanWord<'a>,
    pub(super) first: &'a [char],
    pub(super) second: &'a [char],
    pub(super) rules: &'a CognateRules,
}

impl CandidatePair<'_> {
    /// Brown's bnd1 and bnd2: where the first word ends, and where the second begins.
    fn boundaries(&self) -> (usize, usize) {
        (self.compound.prefix_end(self.first), self.compound.suffix_start(self.second))
    }

    /// The number of letters before the cut.
    pub(super) fn cut(&self) -> Option<usize> {
        let (end, start) = self.boundaries();
        let cut = match end.cmp(&start) {
            Ordering::Equal => end,
            Ordering::Less => self.in_gap(end, start)?,
            Ordering::Greater => self.in_overlap(start, end)?,
        };
        // A hyphen stays at the end of its part.
        let cut = cut + usize::from(self.compound.letters.get(cut) == Some(&'-'));
        (!self.rules.forbids(self.compound.letters, cut)).then_some(cut)
    }

    /// Neither word accounts for the letters from `end` to `start`.
    fn in_gap(&self, end: usize, start: usize) -> Option<usize> {
        let (word, rules) = (self.compound.letters, self.rules);
        if start - end <= rules.longest_suffix + 1 + rules.longest_prefix
            && let Some(cut) = after_hyphen(word, end, start)
        {
            return Some(cut);
        }
        if let Some(string) = rules.deprecated_across(word, start) {
            return Some(string.start);
        }
        if let Some(string) = rules.deprecated_across(word, end) {
            return Some(string.end);
        }
        self.by_inflection(end, start)
    }

    /// Explains a gap as an ending of the first word, a prefix of the second, or both.
    fn by_inflection(&self, end: usize, start: usize) -> Option<usize> {
        let (word, rules) = (self.compound.letters, self.rules);
        let gap = &word[end..start];
        let is_ending = |letters: &[char]| {
            let known =
                rules.suffixes.iter().filter_map(|suffix| letters.strip_suffix(&suffix[..]));
            known.chain([letters]).any(|rest| rest.len() <= rules.longest_suffix)
        };
        if self.compound.is_cognate(start, self.second[0]) {
            let before_prefix =
                rules.prefixes.iter().filter_map(|known| gap.strip_suffix(&known[..]));
            if let Some(ending) = before_prefix.chain([gap]).find(|ending| is_ending(ending)) {
                return Some(end + ending.len());
            }
        }
        let first_is_complete =
            end > 0 && self.compound.is_cognate(end - 1, self.first[self.first.len() - 1]);
        (first_is_complete && gap.len() <= rules.longest_prefix).then_some(end)
    }

    /// Both words claim the letters from `start` to `end`.
    fn in_overlap(&self, start: usize, end: usize) -> Option<usize> {
        let CandidatePair { first, second, .. } = *self;
        let word = self.compound.letters;
        if let Some(cut) = after_hyphen(word, start, end) {
            return Some(cut);
        }
        if word.ends_with(second) {
            return Some(word.len() - second.len());
        }
        if word.starts_with(first) {
            return Some(first.len());
        }
        // A letter that its own half lacks may have been found by chance in the other.
        let (short_first, short_second) = (&first[..first.len() - 1], &second[1..]);
        [(short_first, second), (first, short_second), (short_first, short_second)]
            .into_iter()
            .filter(|(first, second)| !first.is_empty() && !second.is_empty())
            .find_map(|(first, second)| {
                let shortened = CandidatePair { first, second, ..*self };
                let (end, start) = shortened.boundaries();
                match end.cmp(&start) {
                    Ordering::Equal => Some(end),
                    Ordering::Less => shortened.by_inflection(end, start),
                    Ordering::Greater => None,
                }
            })
    }
}

/// The place after a hyphen that is the last or the first of the letters from `from` to `to`.
fn after_hyphen(word: &[char], from: usize, to: usize) -> Option<usize> {
    [to - 1, from].into_iter().find(|&at| word[at] == '-').map(|at| at + 1)
}

#[cfg(test)]
mod tests {
    use super::super::letters;
    use super::*;

    /// The compound with its two boundaries marked as in the paper, and with its cut.
    fn divide_by(rules: &CognateRules, german: &str, english: &str) -> (String, Option<String>) {
        let word = letters(german);
        let (first, second) = english.split_once(' ').unwrap();
        let (first, second) = (&letters(first), &letters(second));
        let joint =
            CandidatePair { compound: &GermanWord::new(&word, rules), first, second, rules };
        let (end, start) = joint.boundaries();
        let mut marked = word.clone();
        marked.insert(start, '₂');
        marked.insert(end + usize::from(end > start), '₁');
        let cut =
            joint.cut().map(|cut| word[..cut].iter().chain(&[' ']).chain(&word[cut..]).collect());
        (marked.into_iter().collect(), cut)
    }

    #[track_caller]
    fn check(german: &str, english: &str, boundaries: &str, split: Option<&str>) {
        let (marked, cut) = divide_by(&CognateRules::german(), german, english);
        assert_eq!((marked.as_str(), cut.as_deref()), (boundaries, split));
    }

    #[test]
    fn example_1_the_boundaries_meet() {
        let (german, english) = ("abdominalangiographie", "abdominal angiography");
        check(german, english, "abdominal₁₂angiographie", Some("abdominal angiographie"));
    }

    #[test]
    fn example_2_a_gap_holds_a_hyphen() {
        let (german, english) = ("2nd-line-therapie", "2nd-line therapy");
        check(german, english, "2nd-line₁-₂therapie", Some("2nd-line- therapie"));
    }

    #[test]
    fn example_3_a_gap_is_inflection() {
        check("amnionmembran", "amniotic membrane", "amnio₁n₂membran", Some("amnion membran"));
    }

    #[test]
    fn example_4_in_an_overlap_one_word_matches_exactly() {
        let (german, english) = ("herztransplantation", "heart transplantation");
        check(german, english, "herz₂t₁ransplantation", Some("herz transplantation"));
    }

    #[test]
    fn example_5_an_overlap_goes_when_a_letter_is_dropped() {
        check("hormontherapie", "hormone therapy", "hormon₂the₁rapie", Some("hormon therapie"));
    }

    #[test]
    fn an_overlap_is_cut_after_its_hyphen() {
        check("rot-wein", "rot- -wein", "rot₂-₁wein", Some("rot- wein"));
    }

    #[test]
    fn a_wide_gap_is_not_explained() {
        check("filmkunstmuseum", "film museum", "film₁kunst₂museum", None);
    }

    #[test]
    fn known_affixes_go_with_their_word() {
        check("lymphknoten", "lymph noten", "lymph₁k₂noten", Some("lymph knoten"));
        check("testverfahren", "test fahren", "test₁ver₂fahren", Some("test verfahren"));
        check("planungsmodell", "plan model", "plan₁ungs₂modell", Some("planungs modell"));
    }

    #[test]
    fn a_boundary_leaves_a_deprecated_string() {
        check("filmschule", "film hule", "film₁sc₂hule", Some("film schule"));
        check("fischmarkt", "fis markt", "fis₁ch₂markt", Some("fisch markt"));
    }

    #[test]
    fn a_forbidden_boundary_is_no_cut() {
        check("fischalle", "fisc halle", "fisc₁₂halle", None);
    }

    #[test]
    fn a_language_that_inflects_beginnings_gives_the_gap_to_the_second_word() {
        let rules = crate::model::rules::Rules::parse("cognate.longest-prefix: 2").unwrap();
        let (_, cut) = divide_by(&CognateRules::new(&rules).unwrap(), "filmkiradio", "film radio");
        assert_eq!(cut.unwrap(), "film kiradio");
    }
}
