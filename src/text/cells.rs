//! The cells of a table, as spreadsheets and R write them.

/// What lies between the tabs of a line, [`unquoted`].
pub(crate) fn cells(line: &str) -> impl Iterator<Item = &str> {
    line.split('\t').map(|cell| unquoted(cell.trim()))
}

/// Without the spaces and the pair of quotes around it.
pub(crate) fn unquoted(cell: &str) -> &str {
    let cell = cell.trim_ascii();
    cell.strip_prefix('"').and_then(|cell| cell.strip_suffix('"')).unwrap_or(cell)
}
