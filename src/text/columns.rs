//! One column of a row with tabs between its fields, as in a parallel corpus.

use std::ops::Range;

use memchr::memchr_iter;

use crate::error::{Error, Result};

/// Refuses a column number that no row has.
pub(crate) fn check_column(number: Option<usize>) -> Result<()> {
    match number {
        Some(0) => Err(Error::usage("--column counts from 1")),
        _ => Ok(()),
    }
}

/// Where the field with this number, counted from 1, lies in `row`. A CR at the row's end belongs
/// to no field. Without a number, the field is the whole row.
#[inline]
pub(crate) fn column(row: &[u8], number: Option<usize>) -> Result<Range<usize>> {
    let Some(number) = number else { return Ok(0..row.len()) };
    let row = row.strip_suffix(b"\r").unwrap_or(row);
    let (mut start, mut fields) = (0, 0);
    for end in memchr_iter(b'\t', row).chain([row.len()]) {
        fields += 1;
        if fields == number {
            return Ok(start..end);
        }
        start = end + 1;
    }
    Err(Error::input(format!(
        "there is no column {number}, since the row ends after column {fields}; every row needs \
         one, and only a tab separates columns"
    )))
}
