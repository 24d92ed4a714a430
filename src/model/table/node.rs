//! One node of an `fst` table, in version 3 of that crate's format.
//!
//! The crate builds the tables, but its reader works out every field of a node at each step,
//! which took most of the time for a new word, and it panics on damaged bytes. This one reads
//! only what a step needs, and finds nothing where bytes make no sense.
//!
//! A node is read backwards from its address, and leads only to lower addresses.

/// The format writes these labels as their place here, counted from 1.
const COMMON_LABELS: &[u8; 63] = b"te/oasripcnw.hlm-du012g=:bf3y5&_4v9678k%?xCDASFIBEjPTzRNM+LOqHG";
/// The address of the node that is final and leads nowhere.
const END: usize = 0;
/// A node with more transitions than this has an index of 256 bytes.
const MOST_UNINDEXED: usize = 32;

#[derive(Clone, Copy)]
pub(super) struct Transition {
    pub(super) target: usize,
    pub(super) output: u64,
}

pub(super) enum FstNode {
    End,
    /// Not final, with one transition. `rest` is where the bytes after its label end.
    Single {
        label: u8,
        rest: usize,
        is_bare: bool,
    },
    Branch(Branch),
}

pub(super) struct Branch {
    is_final: bool,
    count: usize,
    /// Where the labels end; the index, if any, follows them.
    labels: usize,
    target_size: usize,
    output_size: usize,
}

impl FstNode {
    #[inline(always)]
    pub(super) fn at(data: &[u8], address: usize) -> Option<FstNode> {
        if address == END {
            return Some(FstNode::End);
        }
        let state = *data.get(address)?;
        // Six bits hold the label or the count, unless they are 0 and another byte does.
        let inline = usize::from(state & 63);
        let rest = address - usize::from(inline == 0);
        if state >= 128 {
            let label = if inline == 0 { data[rest] } else { COMMON_LABELS[inline - 1] };
            return Some(FstNode::Single { label, rest, is_bare: state >= 192 });
        }
        let count = match (inline, data[rest]) {
            (0, 1) => 256,
            (0, count) => usize::from(count),
            _ => inline,
        };
        let (target_size, output_size) = sizes(data, rest)?;
        let labels = (rest - 1).checked_sub(if count > MOST_UNINDEXED { 256 } else { 0 })?;
        let is_final = state >= 64;
        let size = count * (1 + target_size + output_size) + usize::from(is_final) * output_size;
        (size <= labels).then_some(FstNode::Branch(Branch {
            is_final,
            count,
            labels,
            target_size,
            output_size,
        }))
    }

    /// What a key that ends here adds to its value; `None` if none does.
    #[inline(always)]
    pub(super) fn final_output(&self, data: &[u8]) -> Option<u64> {
        match self {
            FstNode::End => Some(0),
            FstNode::Branch(branch) if branch.is_final => {
                number(data, branch.start(), branch.output_size)
            }
            _ => None,
        }
    }

    #[inline(always)]
    pub(super) fn follow(&self, data: &[u8], byte: u8) -> Option<Transition> {
        match *self {
            FstNode::Single { label, rest, is_bare } if label == byte => {
                single(data, rest, is_bare)
            }
            FstNode::Branch(ref branch) => branch.transition(data, branch.find(data, byte)?),
            _ => None,
        }
    }

    /// The label and transition at `place`, in the order of the labels.
    pub(super) fn nth(&self, data: &[u8], place: usize) -> Option<(u8, Transition)> {
        match *self {
            FstNode::Single { label, rest, is_bare } if place == 0 => {
                Some((label, single(data, rest, is_bare)?))
            }
            FstNode::Branch(ref branch) if place < branch.count => {
                Some((data[branch.labels - place - 1], branch.transition(data, place)?))
            }
            _ => None,
        }
    }
}

#[inline(always)]
fn single(data: &[u8], rest: usize, is_bare: bool) -> Option<Transition> {
    if is_bare {
        return Some(Transition { target: rest.checked_sub(1)?, output: 0 });
    }
    let (target_size, output_size) = sizes(data, rest)?;
    let start = (rest - 1).checked_sub(target_size + output_size)?;
    let target = target(start, number(data, start + output_size, target_size)?)?;
    Some(Transition { target, output: number(data, start, output_size)? })
}

impl Branch {
    /// From the lowest address: the final output, outputs, targets and labels, each list reversed.
    #[inline(always)]
    fn start(&self) -> usize {
        let lists = self.count * (1 + self.target_size + self.output_size);
        self.labels - lists - usize::from(self.is_final) * self.output_size
    }

    #[inline(always)]
    fn find(&self, data: &[u8], byte: u8) -> Option<usize> {
        const ONES: u64 = u64::from_le_bytes([1; 8]);
        if self.count > MOST_UNINDEXED {
            let place = usize::from(*data.get(self.labels + usize::from(byte))?);
            return (place < self.count).then_some(place);
        }
        // Eight labels at a time: the lowest zero byte of the difference is the match.
        let mut at = 0;
        while at < self.count {
            let difference =
                number(data, self.labels - self.count + at, 8)? ^ (ONES * u64::from(byte));
            let zeros = difference.wrapping_sub(ONES) & !difference & ONES << 7;
            if zeros != 0 {
                return self.count.checked_sub(at + zeros.trailing_zeros() as usize / 8 + 1);
            }
            at += 8;
        }
        None
    }

    #[inline(always)]
    fn transition(&self, data: &[u8], place: usize) -> Option<Transition> {
        let targets = self.labels - self.count;
        let outputs = targets - self.count * self.target_size;
        let distance = number(data, targets - (place + 1) * self.target_size, self.target_size)?;
        let output = number(data, outputs - (place + 1) * self.output_size, self.output_size)?;
        Some(Transition { target: target(self.start(), distance)?, output })
    }
}

/// The bytes that each target and each output takes, from the byte before `end`.
#[inline(always)]
fn sizes(data: &[u8], end: usize) -> Option<(usize, usize)> {
    let sizes = usize::from(*data.get(end.checked_sub(1)?)?);
    Some((sizes >> 4, sizes & 15))
}

#[inline(always)]
fn target(start: usize, distance: u64) -> Option<usize> {
    if distance == 0 { Some(END) } else { start.checked_sub(usize::try_from(distance).ok()?) }
}

/// A little-endian number of `size` bytes. The table's footer leaves room to read eight.
#[inline(always)]
fn number(data: &[u8], at: usize, size: usize) -> Option<u64> {
    const MASKS: [u64; 9] = {
        let (mut masks, mut size) = ([u64::MAX; 9], 0);
        while size < 8 {
            masks[size] = (1 << (8 * size)) - 1;
            size += 1;
        }
        masks
    };
    Some(u64::from_le_bytes(*data.get(at..)?.first_chunk()?) & MASKS.get(size)?)
}
