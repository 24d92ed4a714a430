//! Python's strings as bytes, and back.

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyString};

/// How a line was turned into bytes, so that its answer comes back alike.
#[derive(Clone, Copy)]
pub(crate) enum Coding {
    Bytes,
    Utf8,
    /// Lone surrogates stood for bytes that are not UTF-8, as `surrogateescape` reads a file.
    Escaped,
    /// Other lone surrogates, written as if they were characters.
    Passed,
}

pub(crate) fn encode(line: &Bound<'_, PyAny>, out: &mut Vec<u8>) -> PyResult<Coding> {
    let Ok(text) = line.cast::<PyString>() else {
        let Ok(bytes) = line.cast::<PyBytes>() else {
            let found = line.get_type().name()?;
            return Err(PyTypeError::new_err(format!("a line must be str or bytes, not {found}")));
        };
        out.extend_from_slice(bytes.as_bytes());
        return Ok(Coding::Bytes);
    };
    // `to_str` would leave a copy inside the caller's string.
    if let Ok(bytes) = text.encode_utf8() {
        out.extend_from_slice(bytes.as_bytes());
        return Ok(Coding::Utf8);
    }
    let encoded = |errors: &str| text.call_method1("encode", ("utf-8", errors));
    let (bytes, coding) = match encoded("surrogateescape") {
        // Escaped bytes that happen to be UTF-8 would come back as a character.
        Ok(bytes) if decoded(&bytes, "surrogateescape")?.eq(text)? => (bytes, Coding::Escaped),
        _ => (encoded("surrogatepass")?, Coding::Passed),
    };
    out.extend_from_slice(bytes.cast::<PyBytes>()?.as_bytes());
    Ok(coding)
}

fn decoded<'py>(bytes: &Bound<'py, PyAny>, errors: &str) -> PyResult<Bound<'py, PyAny>> {
    bytes.call_method1("decode", ("utf-8", errors))
}

pub(crate) fn decode<'py>(
    py: Python<'py>,
    bytes: &[u8],
    coding: Coding,
) -> PyResult<Bound<'py, PyAny>> {
    let object = || PyBytes::new(py, bytes).into_any();
    let escaped = || decoded(&object(), "surrogateescape");
    match coding {
        Coding::Bytes => Ok(object()),
        Coding::Utf8 => PyString::from_bytes(py, bytes).map(Bound::into_any).or_else(|_| escaped()),
        Coding::Escaped => escaped(),
        Coding::Passed => decoded(&object(), "surrogatepass").or_else(|_| escaped()),
    }
}
