//! How many words of a line came back in their order.

/// [`by_longest_stretches`] is quadratic, so it gets no more words than this at a time.
const WINDOW: usize = 256;
/// After a difference, so many equal words in a row show that two long lines are in step again.
const ANCHOR: usize = 4;

/// What Python's `difflib` counts for a sentence. A long line is first cut at its equal stretches.
pub(super) fn matching(mut left: &[&str], mut right: &[&str]) -> usize {
    let mut matched = 0;
    while left.len().min(right.len()) > WINDOW {
        let equal = left.iter().zip(right).take_while(|(a, b)| a == b).count();
        let (a, b) = if equal > 0 { (equal, equal) } else { next_anchor(left, right) };
        matched += if equal > 0 { equal } else { by_longest_stretches(&left[..a], &right[..b]) };
        (left, right) = (&left[a..], &right[b..]);
    }
    matched + by_longest_stretches(left, right)
}

/// The nearest places from which two lines of more than [`WINDOW`] words agree again, or else
/// the middle of the window.
fn next_anchor(left: &[&str], right: &[&str]) -> (usize, usize) {
    let mut places = (1..=WINDOW - ANCHOR).flat_map(|sum| (0..=sum).map(move |a| (a, sum - a)));
    let anchor = places.find(|&(a, b)| left[a..a + ANCHOR] == right[b..b + ANCHOR]);
    anchor.unwrap_or((WINDOW / 2, WINDOW / 2))
}

/// The words in the longest common stretch, and so on to its left and right.
fn by_longest_stretches(left: &[&str], right: &[&str]) -> usize {
    let (mut open, mut matched) = (vec![(left, right)], 0);
    while let Some((left, right)) = open.pop() {
        let (mut lengths, mut best) = (vec![0; right.len() + 1], (0, 0, 0));
        for (end, word) in left.iter().enumerate() {
            let mut diagonal = 0;
            for (other_end, other) in right.iter().enumerate() {
                let length = if word == other { diagonal + 1 } else { 0 };
                diagonal = std::mem::replace(&mut lengths[other_end + 1], length);
                if length > best.0 {
                    best = (length, end + 1, other_end + 1);
                }
            }
        }
        if let (length @ 1.., end, other_end) = best {
            matched += length;
            open.push((&left[..end - length], &right[..other_end - length]));
            open.push((&left[end..], &right[other_end..]));
        }
    }
    matched
}

#[cfg(test)]
mod tests {
    use super::*;

    fn words(text: &str) -> Vec<&str> {
        text.split_whitespace().collect()
    }

    #[test]
    fn the_longest_stretch_is_matched_first() {
        assert_eq!(matching(&words("a x b y c p q"), &words("p q a b c")), 2);
    }

    #[test]
    fn a_long_line_matches_as_its_sentences_do() {
        let text =
            |word| (0..20_000).map(|n| format!("die {n} {word} ist zu . ")).collect::<String>();
        assert_eq!(matching(&words(&text("Haustür")), &words(&text("Haus Tür"))), 100_000);
        assert_eq!(matching(&["a"; 2000], &["b"; 3000]), 0);
    }
}
