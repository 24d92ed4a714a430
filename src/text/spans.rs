//! The `span` attributes of XML input, which count tokens and so move when words are split.
//!
//! Merging restores them byte for byte. Both `3` and `3-3` grow into a range when their token is
//! split, so the second keeps a sign of its spelling that Moses ignores: `3-4` against `3-04`.

use std::ops::Range;

use memchr::memmem;

use super::tokens::tags;

const ATTRIBUTE: &[u8] = b"span=\"";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Direction {
    Split,
    Merge,
}

/// Whether `line` may need [`renumber`].
pub(crate) fn has_span(line: &[u8]) -> bool {
    tags(line).any(|tag| memmem::find(&line[tag], ATTRIBUTE).is_some())
}

/// Renumbers the line that was just written to `out[start..]`. `parts` holds, for each token of
/// the unsplit line that is no tag, the number of tokens that it is in the split line.
pub(crate) fn renumber(out: &mut Vec<u8>, start: usize, parts: &[usize], direction: Direction) {
    let line = out.split_off(start);
    let mut firsts = vec![0];
    parts.iter().for_each(|parts| firsts.push(firsts[firsts.len() - 1] + parts));
    let mut copied = 0;
    for value in tags(&line).filter_map(|tag| value(&line, tag)) {
        let mut numbers = line[value.clone()].split(|&byte| byte == b'-').map(Number::parse);
        let (first, last) = match (numbers.next(), numbers.next(), numbers.next()) {
            (Some(Some(first)), None, _) => (first, None),
            (Some(Some(first)), Some(Some(last)), None) => (first, Some(last)),
            _ => continue,
        };
        let (first, last) = match direction {
            Direction::Split => split(first, last, &firsts),
            Direction::Merge => merge(first, last, &firsts),
        };
        out.extend_from_slice(&line[copied..value.start]);
        first.write(out);
        if let Some(last) = last {
            out.push(b'-');
            last.write(out);
        }
        copied = value.end;
    }
    out.extend_from_slice(&line[copied..]);
}

/// Where the value of the tag's `span` attribute lies.
fn value(line: &[u8], tag: Range<usize>) -> Option<Range<usize>> {
    let name = memmem::find_iter(&line[tag.clone()], ATTRIBUTE)
        .map(|at| tag.start + at)
        .find(|&at| line[at - 1].is_ascii_whitespace())?;
    let start = name + ATTRIBUTE.len();
    Some(start..start + memchr::memchr(b'"', &line[start..tag.end])?)
}

/// `firsts` holds the position of each word's first part, and then the number of all parts.
fn split(first: Number, last: Option<Number>, firsts: &[usize]) -> (Number, Option<Number>) {
    let growth_before = |word: usize| {
        let word = word.min(firsts.len() - 1);
        firsts[word] as isize - word as isize
    };
    let end = last.as_ref().unwrap_or(&first);
    let new_first = first.plus(growth_before(first.index()));
    let mut new_last = end.plus(growth_before(end.index().saturating_add(1)));
    let grew = first.digits == end.digits && new_first.digits != new_last.digits;
    if grew {
        new_last.zeros = last.as_ref().map_or(0, |last| last.zeros + 1);
    }
    (new_first, (grew || last.is_some()).then_some(new_last))
}

fn merge(first: Number, last: Option<Number>, firsts: &[usize]) -> (Number, Option<Number>) {
    let moved = |number: &Number| {
        let part = number.index().min(firsts[firsts.len() - 1]);
        let word = firsts.partition_point(|&first| first <= part) - 1;
        number.plus(word as isize - part as isize)
    };
    let new_first = moved(&first);
    let new_last = last.and_then(|last| {
        let mut new_last = moved(&last);
        if first.digits != last.digits && new_first.digits == new_last.digits {
            new_last.zeros = last.zeros.checked_sub(1)?;
        }
        Some(new_last)
    });
    (new_first, new_last)
}

/// A number of any size as it was spelt, so that even a senseless one comes back unchanged.
struct Number {
    zeros: usize,
    digits: Vec<u8>,
}

impl Number {
    fn parse(text: &[u8]) -> Option<Number> {
        let (_, leading) = text.split_last()?;
        let zeros = leading.iter().take_while(|&&digit| digit == b'0').count();
        let digits = text[zeros..].to_vec();
        digits.iter().all(u8::is_ascii_digit).then_some(Number { zeros, digits })
    }

    fn index(&self) -> usize {
        super::tokens::number(&self.digits).unwrap_or(usize::MAX)
    }

    /// The sum, or 0 if that is negative.
    fn plus(&self, mut carry: isize) -> Number {
        let mut digits = Vec::new();
        let mut rest = self.digits.iter().rev();
        while rest.len() > 0 || carry > 0 {
            carry += rest.next().map_or(0, |digit| isize::from(digit - b'0'));
            digits.push(b'0' + carry.rem_euclid(10) as u8);
            carry = carry.div_euclid(10);
        }
        let length = digits.iter().rposition(|&digit| digit != b'0').filter(|_| carry == 0);
        let digits =
            length.map_or(vec![b'0'], |last| digits[..=last].iter().rev().copied().collect());
        Number { zeros: self.zeros, digits }
    }

    fn write(&self, out: &mut Vec<u8>) {
        out.resize(out.len() + self.zeros, b'0');
        out.extend_from_slice(&self.digits);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spans_follow_their_tokens_there_and_back() {
        for (whole, split) in [
            ("0", "0"),
            ("0-0", "0-0"),
            ("1", "1-3"),
            ("1-1", "1-03"),
            ("0-1", "0-3"),
            ("2", "4"),
            ("02-3", "04-6"),
            ("9", "12"),
            ("99999999999999999999", "100000000000000000002"),
            ("1,2", "1,2"),
            ("", ""),
        ] {
            let tag = |span| format!("<x colspan=\"2\" span=\"{span}\"/> span=\"2\"").into_bytes();
            let mut line = tag(whole);
            renumber(&mut line, 0, &[1, 3, 1, 2], Direction::Split);
            assert_eq!(line, tag(split), "{whole}");
            renumber(&mut line, 0, &[1, 3, 1, 2], Direction::Merge);
            assert_eq!(line, tag(whole), "{split}");
        }
    }
}
