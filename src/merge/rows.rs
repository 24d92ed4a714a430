//! The [`Merger`]'s outermost layer: a row's column, its passages, and the XML spans over them.

use super::Merger;
use crate::error::Result;
use crate::hypothesis::fields::Format;
use crate::text::columns::column;
use crate::text::passages::{Spill, is_simple, passages};
use crate::text::spans::{self, Direction};

impl Merger {
    /// Returns the number of ill-formed compounds in the line.
    pub(crate) fn merge(
        &mut self,
        line: &[u8],
        companions: &[&[u8]],
        out: &mut Vec<u8>,
    ) -> Result<usize> {
        self.merge_row(line, companions, out, &mut |_| {})
    }

    /// After a failure, `out` is as it was. No text can fail once a passage of it has been merged.
    #[inline]
    pub(crate) fn merge_row(
        &mut self,
        row: &[u8],
        companions: &[&[u8]],
        out: &mut Vec<u8>,
        spill: Spill<'_>,
    ) -> Result<usize> {
        if self.column.is_none() && (self.format() != Format::Text || is_simple(row)) {
            return self.merge_passage(row, companions, None, out);
        }
        let (field, start) = (column(row, self.column)?, out.len());
        out.extend_from_slice(&row[..field.start]);
        let result = self.merge_field(&row[field.clone()], companions, out, spill);
        out.extend_from_slice(&row[field.end..]);
        result.inspect_err(|_| out.truncate(start))
    }

    fn merge_field(
        &mut self,
        text: &[u8],
        companions: &[&[u8]],
        out: &mut Vec<u8>,
        spill: Spill<'_>,
    ) -> Result<usize> {
        let (is_text, start) = (self.format() == Format::Text, out.len());
        let mut sizes = (is_text && spans::has_span(text)).then(Vec::new);
        let mut ill_formed = 0;
        if is_text && !self.uses_source() {
            let mut passages = passages(text);
            while let Some(passage) = passages.next(|around, at| self.may_cut(around, at)) {
                if passage.start > 0 && sizes.is_none() {
                    spill(out);
                }
                ill_formed += self.merge_passage(&text[passage], &[], sizes.as_mut(), out)?;
            }
        } else {
            // An alignment counts the words of the whole line.
            ill_formed = self.merge_passage(text, companions, sizes.as_mut(), out)?;
        }
        if let Some(sizes) = sizes {
            spans::renumber(out, start, &sizes, Direction::Merge);
        }
        Ok(ill_formed)
    }

    /// Whether `text` merges alike when it is cut at `at`, which it does not inside a compound or
    /// a phrase that agrees. Trying it needs no knowledge of the markup.
    fn may_cut(&mut self, text: &[u8], at: usize) -> bool {
        let tally = self.tally;
        let mut merged = |passages: &[&[u8]]| {
            let mut out = Vec::new();
            let merge = |text: &&[u8]| self.merge_passage(text, &[], None, &mut out).map(drop);
            passages.iter().try_for_each(merge).ok().map(|()| out)
        };
        let is_alike = merged(&[text]) == merged(&[&text[..at], &text[at..]]);
        self.tally = tally;
        is_alike
    }
}
