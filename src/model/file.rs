//! The container: named, checksummed sections in one file. docs/models.md has the layout.

use std::collections::BTreeMap;

use bytes::Bytes;

use crate::error::{Error, Result};

pub(super) const MAGIC: &[u8; 8] = b"FUGEMODL";
pub(crate) const VERSION: u32 = 1;
/// Magic, version and the checksum of both. It never changes, so that every release can tell a
/// newer format from a damaged file.
const PREAMBLE: usize = 16;
/// The preamble, the checksum of all that follows it, the file's length and the section count.
const HEADER: usize = PREAMBLE + 4 + 8 + 4;
const NAME: usize = 24;
const ENTRY: usize = NAME + 8;

pub(crate) type Sections = BTreeMap<String, Bytes>;

/// Checks every byte of `file` and returns its sections.
pub(super) fn read(file: &Bytes) -> Result<Sections> {
    if !file.starts_with(MAGIC) {
        return Err(Error::model("not a fuge model; `fuge train` writes one"));
    }
    if file.len() < HEADER {
        return Err(damaged("it is cut short"));
    }
    if number(&file[12..PREAMBLE]) != u64::from(crc32fast::hash(&file[..12])) {
        return Err(damaged("its header's checksum does not match"));
    }
    let version = number(&file[8..12]);
    if version > u64::from(VERSION) {
        return Err(Error::model(format!(
            "the model has the newer format version {version}, and this fuge reads up to {VERSION}; upgrade fuge"
        )));
    }
    let length = number(&file[20..28]);
    if length != file.len() as u64 {
        return Err(damaged(&format!("it has {} bytes, not {length}", file.len())));
    }
    if number(&file[PREAMBLE..20]) != u64::from(crc32fast::hash(&file[20..])) {
        return Err(damaged("its checksum does not match"));
    }
    read_unchecked(file)
}

/// Returns the sections without touching their pages.
pub(super) fn read_unchecked(file: &Bytes) -> Result<Sections> {
    sections(file).ok_or_else(|| damaged("its table of sections is malformed"))
}

fn sections(file: &Bytes) -> Option<Sections> {
    let count = usize::try_from(number(file.get(28..HEADER)?)).ok()?;
    let mut start = count.checked_mul(ENTRY)?.checked_add(HEADER)?;
    let mut sections = Sections::new();
    for entry in file.get(HEADER..start)?.chunks_exact(ENTRY) {
        let name = str::from_utf8(&entry[..NAME]).ok()?.trim_end_matches('\0');
        let end = start.checked_add(usize::try_from(number(&entry[NAME..])).ok()?)?;
        sections.insert(name.to_owned(), file.slice_ref(file.get(start..end)?));
        start = end;
    }
    Some(sections)
}

/// The bytes of a model file. The same sections give the same bytes.
pub(super) fn write(sections: &Sections) -> Vec<u8> {
    let mut file = [&MAGIC[..], &VERSION.to_le_bytes()].concat();
    file.extend(crc32fast::hash(&file).to_le_bytes());
    file.resize(28, 0);
    file.extend((sections.len() as u32).to_le_bytes());
    for (name, bytes) in sections {
        assert!(name.len() <= NAME, "section names are short constants");
        file.extend(name.bytes().chain(std::iter::repeat(0)).take(NAME));
        file.extend((bytes.len() as u64).to_le_bytes());
    }
    for bytes in sections.values() {
        file.extend_from_slice(bytes);
    }
    seal(&mut file);
    file
}

/// Fills in the header's length and checksum.
pub(crate) fn seal(file: &mut [u8]) {
    let length = file.len() as u64;
    file[20..28].copy_from_slice(&length.to_le_bytes());
    let checksum = crc32fast::hash(&file[20..]);
    file[PREAMBLE..20].copy_from_slice(&checksum.to_le_bytes());
}

fn number(little_endian: &[u8]) -> u64 {
    little_endian.iter().rev().fold(0, |sum, &byte| sum << 8 | u64::from(byte))
}

pub(super) fn damaged(how: &str) -> Error {
    Error::model(format!("the model is damaged: {how}; copy or train it again"))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sample() -> (Sections, Vec<u8>) {
        let sections = Sections::from([("a".into(), "one".into()), ("b".into(), "".into())]);
        let file = write(&sections);
        (sections, file)
    }

    #[test]
    fn sections_come_back() {
        let (sections, file) = sample();
        assert_eq!(read(&file.into()).unwrap(), sections);
    }

    #[test]
    fn every_flipped_bit_and_every_cut_is_reported() {
        let (_, file) = sample();
        for bit in 0..file.len() * 8 {
            let mut flipped = file.clone();
            flipped[bit / 8] ^= 1 << (bit % 8);
            let error = read(&flipped.into()).unwrap_err();
            assert!(!error.to_string().contains("newer"));
        }
        for length in 0..file.len() {
            assert!(read(&file[..length].to_vec().into()).is_err());
        }
    }

    #[test]
    fn a_newer_version_is_named() {
        let (_, mut file) = sample();
        file[8] = 9;
        let checksum = crc32fast::hash(&file[..12]);
        file[12..16].copy_from_slice(&checksum.to_le_bytes());
        assert!(read(&file.into()).unwrap_err().to_string().contains("newer format version 9"));
    }
}
