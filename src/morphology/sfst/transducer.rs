//! A transducer in memory, read from SFST's standard or compact file format.
//!
//! Both formats are little-endian and begin with a letter that names them. Both hold an alphabet:
//! a UTF-8 flag, the symbols as a code and a NUL-ended name, and the pairs of codes that label
//! arcs. Code 0 is the empty symbol.

use crate::error::{Error, Result};
use crate::text::fold::fold;

#[derive(Clone, Copy, Debug)]
pub(super) struct SfstTransition {
    pub(super) analysis: u16,
    pub(super) surface: u16,
    pub(super) target: u32,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Symbol {
    pub(super) name: String,
    /// The folded letters that it stands for: none for a tag or the empty symbol.
    pub(super) letters: String,
    /// The first of them.
    initial: Option<char>,
}

impl Symbol {
    fn new(name: String) -> Symbol {
        let is_tag = name.len() > 1 && name.starts_with('<') && name.ends_with('>');
        let letters = if is_tag { String::new() } else { fold(&name) };
        Symbol { initial: letters.chars().next(), letters, name }
    }

    /// `NN` for `<NN>`.
    pub(super) fn tag(&self) -> Option<&str> {
        self.name.strip_prefix('<')?.strip_suffix('>').filter(|tag| !tag.is_empty())
    }
}

#[derive(Clone, Debug, Default)]
struct State {
    arcs: std::ops::Range<usize>,
    is_final: bool,
}

/// State 0 is the start. Every code and target in it is in range, and a state's arcs are
/// sorted by the first letter of their surface.
#[derive(Debug)]
pub(super) struct Transducer {
    symbols: Vec<Symbol>,
    states: Vec<State>,
    arcs: Vec<SfstTransition>,
}

impl Transducer {
    pub(super) fn read(bytes: &[u8]) -> Result<Transducer> {
        let mut reader = FileCursor(bytes.get(1..).unwrap_or_default());
        let mut transducer = match bytes {
            [] => return Err(unsupported("it is empty")),
            [b'a', ..] => reader.standard()?,
            [b'c', ..] => reader.compact()?,
            [b'l', 0 | 1, ..] => return Err(unsupported("it is in SFST's low-memory format")),
            [0x1F, 0x8B, ..] | [b'P', b'K', 3, 4, ..] => {
                return Err(unsupported("it is compressed; unpack it first"));
            }
            [b'H', b'F', b'S', b'T', ..] => return Err(unsupported("it is in HFST's format")),
            _ => return Err(unsupported("it is no compiled SFST transducer")),
        };
        if !reader.0.is_empty() {
            return Err(damaged("data follows its end"));
        }
        let known = |code: u16| {
            transducer.symbols.get(usize::from(code)).is_some_and(|symbol| !symbol.name.is_empty())
        };
        if transducer.states.is_empty()
            || transducer.arcs.iter().any(|arc| arc.target as usize >= transducer.states.len())
        {
            return Err(damaged("a state is missing"));
        }
        if !transducer.arcs.iter().all(|arc| known(arc.analysis) && known(arc.surface)) {
            return Err(damaged("a symbol is missing from its alphabet"));
        }
        let Transducer { symbols, states, arcs } = &mut transducer;
        for state in states {
            arcs[state.arcs.clone()].sort_by_key(|arc| symbols[usize::from(arc.surface)].initial);
        }
        Ok(transducer)
    }

    pub(super) fn symbol(&self, code: u16) -> &Symbol {
        &self.symbols[usize::from(code)]
    }

    pub(super) fn arcs(&self, state: u32) -> &[SfstTransition] {
        &self.arcs[self.states[state as usize].arcs.clone()]
    }

    /// The arcs whose surface has no letter, or begins as the folded `text` does.
    pub(super) fn arcs_before(
        &self,
        state: u32,
        text: &str,
    ) -> impl Iterator<Item = &SfstTransition> {
        let (arcs, wanted) = (self.arcs(state), text.chars().next());
        let initial = |arc: &SfstTransition| self.symbol(arc.surface).initial;
        let (silent, others) = arcs.split_at(arcs.partition_point(|arc| initial(arc).is_none()));
        let first = others.partition_point(|arc| initial(arc) < wanted);
        silent.iter().chain(others[first..].iter().take_while(move |arc| initial(arc) == wanted))
    }

    pub(super) fn is_final(&self, state: u32) -> bool {
        self.states[state as usize].is_final
    }

    /// The tags that stand on one side of some arc. The alphabet lists unused ones too.
    pub(super) fn tags(&self, side: impl Fn(&SfstTransition) -> u16) -> Vec<&str> {
        let mut used = vec![false; self.symbols.len()];
        self.arcs.iter().for_each(|arc| used[usize::from(side(arc))] = true);
        self.symbols.iter().zip(used).filter_map(|(s, used)| s.tag().filter(|_| used)).collect()
    }
}

fn unsupported(cause: &str) -> Error {
    Error::input(format!("{cause}; --analyser takes the output of fst-compiler or fst-compact"))
}

fn damaged(cause: &str) -> Error {
    Error::input(format!(
        "it is damaged, or no SFST transducer ({cause}); copy or compile it again"
    ))
}

struct Alphabet {
    symbols: Vec<Symbol>,
    /// Analysis and surface codes.
    labels: Vec<(u16, u16)>,
}

/// What is left of the file.
struct FileCursor<'a>(&'a [u8]);

impl<'a> FileCursor<'a> {
    /// The number of states, then each state where a depth-first walk first meets it: a final
    /// flag, the number of arcs, and each arc's codes and target. The alphabet comes last.
    fn standard(&mut self) -> Result<Transducer> {
        let count = self.u32()? as usize;
        // Checked before anything is allocated: a state takes three bytes at least.
        if count == 0 || count > self.0.len() / 3 {
            return Err(damaged("it ends too soon"));
        }
        let mut states: Vec<Option<State>> = vec![None; count];
        let mut arcs = Vec::new();
        let mut unread: Vec<std::ops::Range<usize>> = Vec::new();
        let (mut next, mut promised) = (0, 0);
        loop {
            let slot = states.get_mut(next).ok_or_else(|| damaged("a state is missing"))?;
            if slot.is_none() {
                let is_final = self.flag()?;
                let range = promised..promised + usize::from(self.u16()?);
                promised = range.end;
                *slot = Some(State { arcs: range.clone(), is_final });
                unread.push(range);
            }
            while unread.pop_if(|range| range.start == range.end).is_some() {}
            let Some(index) = unread.last_mut().and_then(Iterator::next) else { break };
            let arc =
                SfstTransition { analysis: self.u16()?, surface: self.u16()?, target: self.u32()? };
            next = arc.target as usize;
            arcs.push((index, arc));
        }
        arcs.sort_unstable_by_key(|&(index, _)| index);
        Ok(Transducer {
            symbols: self.alphabet()?.symbols,
            states: states.into_iter().map(Option::unwrap_or_default).collect(),
            arcs: arcs.into_iter().map(|(_, arc)| arc).collect(),
        })
    }

    /// The alphabet and the numbers of states and arcs; a bit for each final state; then, packed,
    /// each state's first arc, each arc's label and each arc's target.
    fn compact(&mut self) -> Result<Transducer> {
        let Alphabet { symbols, labels } = self.alphabet()?;
        let (states, arcs) = (self.u32()? as usize, self.u32()? as usize);
        let finals = self.take(states.div_ceil(8))?;
        // Columns of no width take no room, so the file's length alone does not bound the arcs.
        if arcs > states.saturating_mul(labels.len()).saturating_mul(states) {
            return Err(damaged("it has too many arcs"));
        }
        let firsts = self.packed(states + 1, arcs + 1)?;
        let label_numbers = self.packed(arcs, labels.len())?;
        let targets = self.packed(arcs, states)?;
        if !firsts.is_sorted() || firsts.last() != Some(&(arcs as u32)) {
            return Err(damaged("its arcs are out of order"));
        }
        let states = firsts.windows(2).enumerate().map(|(state, range)| State {
            arcs: range[0] as usize..range[1] as usize,
            is_final: finals[state / 8] & (0x80 >> (state % 8)) != 0,
        });
        let arcs = label_numbers.into_iter().zip(targets).map(|(label, target)| {
            let &(analysis, surface) =
                labels.get(label as usize).ok_or_else(|| damaged("a label is missing"))?;
            Ok(SfstTransition { analysis, surface, target })
        });
        Ok(Transducer { symbols, states: states.collect(), arcs: arcs.collect::<Result<_>>()? })
    }

    /// `count` numbers below `limit`, each in the fewest bits that serve, filling 32-bit words
    /// from the top.
    fn packed(&mut self, count: usize, limit: usize) -> Result<Vec<u32>> {
        let width = limit.next_power_of_two().trailing_zeros() as usize;
        let bytes = self.take(count.saturating_mul(width).div_ceil(32).saturating_mul(4))?;
        let words = bytes.as_chunks::<4>().0;
        let word = |at: usize| words.get(at).map_or(0, |&word| u64::from(u32::from_le_bytes(word)));
        let number = |index: usize| {
            let (at, skip) = (index * width / 32, index * width % 32);
            let window = (word(at) << 32 | word(at + 1)) << skip;
            window.checked_shr(64 - width as u32).unwrap_or(0) as u32
        };
        Ok((0..count).map(number).collect())
    }

    fn alphabet(&mut self) -> Result<Alphabet> {
        let is_utf8 = self.flag()?;
        let mut symbols = vec![Symbol::new("<>".to_owned())];
        for _ in 0..self.u16()? {
            let code = usize::from(self.u16()?);
            let name = self.take(memchr::memchr(0, self.0).unwrap_or(self.0.len()))?;
            self.take(1)?;
            let name = if is_utf8 {
                str::from_utf8(name).map_err(|_| damaged("a symbol is not UTF-8"))?.to_owned()
            } else {
                encoding_rs::mem::decode_latin1(name).into_owned()
            };
            symbols.resize(symbols.len().max(code + 1), Symbol::default());
            symbols[code] = Symbol::new(name);
        }
        let labels = (0..self.u16()?).map(|_| Ok((self.u16()?, self.u16()?)));
        Ok(Alphabet { symbols, labels: labels.collect::<Result<_>>()? })
    }

    fn take(&mut self, length: usize) -> Result<&'a [u8]> {
        self.0.split_off(..length).ok_or_else(|| damaged("it ends too soon"))
    }

    fn flag(&mut self) -> Result<bool> {
        match self.take(1)? {
            [0] => Ok(false),
            [1] => Ok(true),
            _ => Err(damaged("a flag is neither 0 nor 1")),
        }
    }

    fn u16(&mut self) -> Result<u16> {
        self.take(2).map(|bytes| u16::from_le_bytes([bytes[0], bytes[1]]))
    }

    fn u32(&mut self) -> Result<u32> {
        Ok(u32::from(self.u16()?) | u32::from(self.u16()?) << 16)
    }
}
