//! The edit between a form and its lemma, and the words that it yields without allocating.

use std::fmt;

/// A folded word in borrowed pieces. It displays as folded text.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PiecedWord<'a> {
    pieces: [&'a str; 4],
    /// Bit N is set if the Nth `ss` is written ß.
    sharp: u8,
}

impl<'a> PiecedWord<'a> {
    /// Appends the folded spelling, which tables are keyed by.
    pub(crate) fn push_to(&self, out: &mut String) {
        out.reserve(self.len());
        self.pieces.iter().filter(|piece| !piece.is_empty()).for_each(|piece| out.push_str(piece));
    }

    /// The folded spelling.
    pub(crate) fn folded(&self) -> String {
        let mut folded = String::new();
        self.push_to(&mut folded);
        folded
    }

    /// Whether the dictionary writes it with ß.
    pub(crate) fn has_sharp_s(&self) -> bool {
        self.sharp != 0 && self.letters().any(|letter| letter == 'ß')
    }

    /// Bytes in the folded spelling.
    pub(crate) fn len(&self) -> usize {
        self.pieces.iter().map(|piece| piece.len()).sum()
    }

    pub(crate) fn is(&self, folded: &str) -> bool {
        let mut pieces = self.pieces.iter().filter(|piece| !piece.is_empty());
        self.len() == folded.len()
            && pieces.try_fold(folded, |rest, piece| rest.strip_prefix(piece)).is_some()
    }

    /// The letters in lower case, with ß where the dictionary has it.
    pub(crate) fn letters(&self) -> impl Iterator<Item = char> + use<'a> {
        let mut letters = self.pieces.into_iter().flat_map(str::chars).peekable();
        let mut sharp = self.sharp;
        let mut second_s = false;
        std::iter::from_fn(move || {
            let letter = letters.next()?;
            if std::mem::take(&mut second_s) || letter != 's' || letters.peek() != Some(&'s') {
                return Some(letter);
            }
            second_s = sharp & 1 == 0;
            sharp >>= 1;
            if second_s { Some('s') } else { letters.next().map(|_| 'ß') }
        })
    }
}

impl fmt::Display for PiecedWord<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.pieces.iter().try_for_each(|piece| f.write_str(piece))
    }
}

/// Leads from a form to its lemma and back. `abgeholt` and `abholen` differ by the infix `ge` at
/// offset 2, and by the endings `t` and `en`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Edit<'a> {
    pub(super) infix_at: u8,
    pub(super) infix: &'a str,
    pub(super) form_ending: &'a str,
    pub(super) lemma_ending: &'a str,
    pub(super) form_sharp: u8,
    pub(super) lemma_sharp: u8,
}

impl<'a> Edit<'a> {
    /// The shortest edit between folded words of under 256 bytes, with no ß yet.
    pub(super) fn between(form: &'a str, lemma: &'a str) -> Edit<'a> {
        let shared = |a: &str, b: &str| -> usize {
            a.chars().zip(b.chars()).take_while(|(a, b)| a == b).map(|(a, _)| a.len_utf8()).sum()
        };
        let edit = |at: usize, infix: usize| {
            let stem = at + shared(form.get(at + infix..)?, lemma.get(at..)?);
            Some(Edit {
                infix_at: at as u8,
                infix: &form[at..at + infix],
                form_ending: &form[stem + infix..],
                lemma_ending: &lemma[stem..],
                form_sharp: 0,
                lemma_sharp: 0,
            })
        };
        let with_infix = (0..=shared(form, lemma)).filter_map(|at| edit(at, 2));
        (edit(0, 0).into_iter().chain(with_infix))
            // An infix has to save more than a chance match would, or endings are shared less.
            .min_by_key(|edit| edit.lemma_ending.len() + edit.infix.len())
            .expect("an edit without an infix always exists")
    }

    pub(super) fn changes_nothing(&self) -> bool {
        self.infix.is_empty() && self.form_ending.is_empty() && self.lemma_ending.is_empty()
    }

    pub(super) fn lemma(&self, form: &'a str) -> PiecedWord<'a> {
        let (front, back) = self.stem(form, self.form_ending, self.infix.len());
        PiecedWord { pieces: [front, back, self.lemma_ending, ""], sharp: self.lemma_sharp }
    }

    pub(super) fn form(&self, lemma: &'a str) -> PiecedWord<'a> {
        let (front, back) = self.stem(lemma, self.lemma_ending, 0);
        let pieces = [front, self.infix, back, self.form_ending];
        PiecedWord { pieces, sharp: self.form_sharp }
    }

    /// What lies before and after the `skip` bytes of infix, up to the ending.
    fn stem(&self, word: &'a str, ending: &str, skip: usize) -> (&'a str, &'a str) {
        let at = usize::from(self.infix_at);
        let back = word.get(at + skip..word.len().saturating_sub(ending.len()));
        (word.get(..at).unwrap_or_default(), back.unwrap_or_default())
    }
}

/// Which of the folded word's first eight `ss` are ß in `word`.
pub(super) fn sharp_mask(word: &str) -> u8 {
    let lower = word.to_lowercase();
    let mut letters = lower.chars().peekable();
    let (mut mask, mut bit) = (0, 1u8);
    while let Some(letter) = letters.next() {
        if letter == 'ß' {
            mask |= bit;
        }
        if letter == 'ß' || (letter == 's' && letters.next_if_eq(&'s').is_some()) {
            bit <<= 1;
        }
    }
    mask
}
