//! Gzip and UTF-16, recognised by their first bytes, and the forms that are not read.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use encoding_rs::{Decoder, UTF_8};
use flate2::bufread::MultiGzDecoder;
use memchr::memchr;

pub(super) type ByteSource = Box<dyn Read + Send>;

const GZIP: &[&[u8]] = &[b"\x1F\x8B\x08"];
const UTF_16: &[&[u8]] = &[b"\xFF\xFE", b"\xFE\xFF"];
const BUFFER: usize = 64 << 10;

/// Whether a file that begins with `head` is read as it stands.
pub(super) fn is_plain(head: &[u8]) -> bool {
    !GZIP.iter().chain(UTF_16).any(|magic| head.starts_with(magic))
}

/// Why a file that begins with `head` is no text, if it is packed in another way than gzip.
pub(super) fn unread_archive(head: &[u8]) -> Option<&'static str> {
    Some(match head {
        [0xFD, b'7', b'z', b'X', b'Z', 0, ..] => "it is compressed by xz; pipe it through xzcat",
        [0x28, 0xB5, 0x2F, 0xFD, ..] => "it is compressed by zstd; pipe it through zstdcat",
        [b'B', b'Z', b'h', _, rest @ ..] if rest.starts_with(b"1AY&SY") => {
            "it is compressed by bzip2; pipe it through bzcat"
        }
        [b'P', b'K', 3, 4, ..] => {
            "it is a zip archive or a spreadsheet; unpack it, or save it as text"
        }
        _ => return None,
    })
}

/// Why text is likely to be misread. `head` is its first lines, or all of it.
pub(super) fn unread_form(head: &[u8], is_all: bool) -> Option<&'static str> {
    let line = &head[..memchr(b'\n', head).unwrap_or(head.len())];
    let zeros = line.iter().filter(|&&byte| byte == 0).count();
    if zeros > 1 && zeros > line.len() / 3 {
        Some("it looks like UTF-16 with no byte order mark, or UTF-32; convert it to UTF-8")
    } else if is_all && line.len() + 1 >= head.len() && line.trim_ascii().contains(&b'\r') {
        Some("it has CR line ends, but only LF ends a line; convert it with tr '\\r' '\\n'")
    } else {
        None
    }
}

pub(super) fn gunzip(reader: ByteSource) -> io::Result<ByteSource> {
    Ok(match sniff(reader, GZIP)? {
        (true, reader) => {
            Box::new(Gzip(MultiGzDecoder::new(BufReader::with_capacity(BUFFER, reader))))
        }
        (false, reader) => reader,
    })
}

pub(super) fn to_utf8(reader: ByteSource) -> io::Result<ByteSource> {
    Ok(match sniff(reader, UTF_16)? {
        (true, reader) => Box::new(Utf16 {
            bytes: BufReader::with_capacity(BUFFER, reader),
            // The byte order mark overrides the encoding named here.
            decoder: Some(UTF_8.new_decoder()),
            text: Cursor::default(),
        }),
        (false, reader) => reader,
    })
}

/// Reads only while a magic number is still possible, so a short line never waits for more.
fn sniff(mut reader: ByteSource, magics: &[&[u8]]) -> io::Result<(bool, ByteSource)> {
    let mut head = Vec::new();
    while magics.iter().any(|magic| magic.len() > head.len() && magic.starts_with(&head)) {
        if reader.by_ref().take(1).read_to_end(&mut head)? == 0 {
            // A terminal reports its end only once.
            reader = Box::new(io::empty());
            break;
        }
    }
    Ok((magics.contains(&head.as_slice()), Box::new(Cursor::new(head).chain(reader))))
}

struct Gzip(MultiGzDecoder<BufReader<ByteSource>>);

impl Read for Gzip {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).map_err(|error| match error.raw_os_error() {
            Some(_) => error,
            None => io::Error::other(format!(
                "the gzip data is cut short or damaged ({error}); copy or compress it again"
            )),
        })
    }
}

struct Utf16 {
    bytes: BufReader<ByteSource>,
    /// `None` after the end.
    decoder: Option<Decoder>,
    text: Cursor<Vec<u8>>,
}

impl Read for Utf16 {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.text.fill_buf()?.is_empty() {
            let Some(decoder) = &mut self.decoder else { break };
            let bytes = self.bytes.fill_buf()?;
            let is_last = bytes.is_empty();
            let text = self.text.get_mut();
            text.resize(2 * bytes.len() + 16, 0);
            let (_, read, written, replaced) = decoder.decode_to_utf8(bytes, text, is_last);
            text.truncate(written);
            self.text.set_position(0);
            self.bytes.consume(read);
            if replaced {
                log::warn!("malformed UTF-16 was replaced by U+FFFD");
            }
            if is_last {
                self.decoder = None;
            }
        }
        self.text.read(buffer)
    }
}
