//! `plf`: a Moses word lattice of a token's good splits, with the whole token among them.

use std::io::Write;

use super::parts::Parts;
use super::plain;

/// Moses refuses an edge that jumps over more nodes than its longest phrase, 20 by default.
const LONGEST_JUMP: usize = 20;
/// The whole token always keeps this much probability, so that the decoder can choose it.
const LEAST_PROBABILITY: f64 = 0.01;
/// Moses takes an empty lattice for the end of its input, so an empty line becomes this word.
const STAND_IN: &[u8] = b".";

/// Begins a line's lattice. The nodes of its tokens follow.
pub(crate) fn open(out: &mut Vec<u8>) {
    out.push(b'(');
}

pub(crate) fn close(has_no_token: bool, out: &mut Vec<u8>) {
    if has_no_token {
        write_node([(STAND_IN, 1.0, 1)], out);
    }
    out.push(b')');
}

/// Writes the nodes of one token. `options` are its splits with their probabilities, best first.
pub(crate) fn write_token(
    token: &[u8],
    surface_len: usize,
    options: &[(f64, Vec<u8>)],
    out: &mut Vec<u8>,
) {
    let mut paths: Vec<(f64, Vec<u8>)> = Vec::new();
    let (mut whole, mut inner_nodes) = (0.0, 0);
    for (rank, (probability, parts)) in options.iter().enumerate() {
        let cuts = Parts(parts).cuts().count();
        let mut words = Vec::new();
        plain::write_factored(token, surface_len, Parts(parts), &mut words);
        if cuts == 0 {
            whole += probability;
        } else if let Some(same) = paths.iter_mut().find(|(_, known)| *known == words) {
            same.0 += probability;
        } else if (rank == 0 || *probability >= LEAST_PROBABILITY)
            && inner_nodes + cuts < LONGEST_JUMP
        {
            inner_nodes += cuts;
            paths.push((probability.max(LEAST_PROBABILITY), words));
        }
    }
    let whole = whole.max(LEAST_PROBABILITY);
    let total = whole + paths.iter().map(|(probability, _)| probability).sum::<f64>();

    // Each split is a chain of its own nodes between the token's first node and the next token's.
    let end = inner_nodes + 1;
    let mut first = vec![(token, whole / total, end)];
    let mut inner = Vec::new();
    for (probability, words) in &paths {
        let mut words = words.split(|&byte| byte == b' ').peekable();
        first.extend(words.next().map(|word| (word, probability / total, inner.len() + 1)));
        while let Some(word) = words.next() {
            let jump = if words.peek().is_some() { 1 } else { end - inner.len() - 1 };
            inner.push((word, 1.0, jump));
        }
    }
    write_node(first, out);
    inner.into_iter().for_each(|edge| write_node([edge], out));
}

fn write_node<'a>(edges: impl IntoIterator<Item = (&'a [u8], f64, usize)>, out: &mut Vec<u8>) {
    out.push(b'(');
    for (word, probability, jump) in edges {
        out.extend_from_slice(b"('");
        write_word(word, out);
        // Writing to a vector cannot fail.
        let _ = write!(out, "',{:?},{jump}),", (probability * 1e4).round() / 1e4);
    }
    out.extend_from_slice(b"),");
}

fn write_word(word: &[u8], out: &mut Vec<u8>) {
    // Moses aborts on this word, drops one without a surface, and reads `[x]` as a non-terminal.
    let reserved = word == b"*EPS*" || word.starts_with(b"|");
    let bracketed = word.starts_with(b"[") && word.ends_with(b"]");
    for &byte in word {
        match byte {
            b'*' | b'|' if reserved => _ = write!(out, "&#{byte};"),
            b'[' | b']' if bracketed => _ = write!(out, "&#{byte};"),
            b'\'' | b'\\' => out.extend([b'\\', byte]),
            _ => out.push(byte),
        }
    }
}
