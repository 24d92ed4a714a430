//! Walking an `fst` table a letter at a time, to find every key that a text begins with.

use bytes::Bytes;
use fst::raw::{Fst, Node, Output};

/// A place in a table, reached by the bytes read so far.
#[derive(Clone, Copy)]
pub(crate) struct Walk<'a> {
    table: &'a Fst<Bytes>,
    node: Node<'a>,
    output: Output,
}

impl<'a> Walk<'a> {
    #[inline]
    pub(crate) fn new(table: &'a fst::Map<Bytes>) -> Walk<'a> {
        let table = table.as_fst();
        Walk { table, node: table.root(), output: Output::zero() }
    }

    /// `None` if no key goes on with `byte`.
    #[inline]
    pub(crate) fn step(&self, byte: u8) -> Option<Walk<'a>> {
        let transition = self.node.transition(self.node.find_input(byte)?);
        let (node, output) = (self.table.node(transition.addr), self.output.cat(transition.out));
        Some(Walk { table: self.table, node, output })
    }

    pub(crate) fn follow(&self, bytes: &[u8]) -> Option<Walk<'a>> {
        bytes.iter().try_fold(*self, |walk, &byte| walk.step(byte))
    }

    /// Appends the rest of the first key that goes on from here, and returns its value.
    pub(crate) fn complete(mut self, rest: &mut Vec<u8>) -> Option<u64> {
        while !self.node.is_final() {
            let byte = self.node.transitions().next()?.inp;
            rest.push(byte);
            self = self.step(byte)?;
        }
        self.value()
    }

    /// The value, if the bytes read so far are a key.
    #[inline]
    pub(crate) fn value(&self) -> Option<u64> {
        self.node.is_final().then(|| self.output.cat(self.node.final_output()).value())
    }
}

/// The length and value of every key that `text` begins with, shortest first.
#[inline]
pub(crate) fn prefixes(table: &fst::Map<Bytes>, text: &[u8]) -> impl Iterator<Item = (usize, u64)> {
    let (mut walk, mut length) = (Walk::new(table), 0);
    std::iter::from_fn(move || {
        loop {
            walk = walk.step(*text.get(length)?)?;
            length += 1;
            if let Some(value) = walk.value() {
                return Some((length, value));
            }
        }
    })
}
