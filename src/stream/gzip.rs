//! A gzip file whose blocks are compressed side by side, as pigz does it.
//!
//! A [`GzipWriter`] cuts its input at fixed offsets into [`Chunk`]s, which any thread may take from
//! its queue. Each is deflated with the text before it as the dictionary, so the file is one gzip
//! member, and its bytes do not depend on who did the work. The writer takes chunks itself rather
//! than wait, so it needs no helper.

use std::collections::VecDeque;
use std::io::{self, Write};

use crossbeam_channel::{Receiver, Sender, bounded, unbounded};
use flate2::{Compress, Compression, FlushCompress, Status};

const CHUNK: usize = 256 << 10;
/// How far back deflate can refer.
const WINDOW: usize = 32 << 10;
/// Enough to keep eight workers busy.
const MOST_PENDING: usize = 16;
const LEVEL: u32 = 3;
/// Deflate, with no name, time or system.
const HEADER: [u8; 10] = [0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 0xFF];

type Deflated = io::Result<Vec<u8>>;

pub(super) struct Chunk {
    /// The dictionary, and from `start` on the text.
    bytes: Vec<u8>,
    start: usize,
    is_last: bool,
    result: Sender<Deflated>,
}

impl Chunk {
    pub(super) fn compress(self) {
        // The writer is gone only after a failure, which it reports.
        let _ = self.result.send(self.deflate());
    }

    fn deflate(&self) -> Deflated {
        let (dictionary, text) = self.bytes.split_at(self.start);
        // A used state could choose other matches, by what it has seen before.
        let mut state = Compress::new(Compression::new(LEVEL), false);
        state.set_dictionary(dictionary)?;
        // Both end on a whole byte, so chunks can be laid end to end.
        let flush = if self.is_last { FlushCompress::Finish } else { FlushCompress::Sync };
        let (mut out, read_before) = (Vec::new(), state.total_in());
        loop {
            out.reserve(text.len() / 2 + 64);
            let rest = &text[(state.total_in() - read_before) as usize..];
            let status = state.compress_vec(rest, &mut out, flush)?;
            if status == Status::StreamEnd || (!self.is_last && out.len() < out.capacity()) {
                return Ok(out);
            }
        }
    }
}

pub(super) struct GzipWriter<W> {
    sink: W,
    /// The next chunk's `bytes` and `start`.
    bytes: Vec<u8>,
    start: usize,
    checksum: crc32fast::Hasher,
    /// Modulo 2^32, as the format has it.
    length: u32,
    queue: (Sender<Chunk>, Receiver<Chunk>),
    /// The chunks that are not yet written, oldest first.
    pending: VecDeque<Receiver<Deflated>>,
}

impl<W: Write> GzipWriter<W> {
    pub(super) fn new(mut sink: W) -> io::Result<GzipWriter<W>> {
        sink.write_all(&HEADER)?;
        let (bytes, start, checksum, length, pending) = Default::default();
        Ok(GzipWriter { sink, bytes, start, checksum, length, queue: unbounded(), pending })
    }

    /// For threads that can help. It closes when the writer is dropped.
    pub(super) fn chunks(&self) -> Receiver<Chunk> {
        self.queue.1.clone()
    }

    pub(super) fn finish(mut self) -> io::Result<()> {
        self.submit(true);
        self.drain(0)?;
        self.sink.write_all(&[self.checksum.finalize(), self.length].map(u32::to_le_bytes).concat())
    }

    fn submit(&mut self, is_last: bool) {
        let mut next = Vec::with_capacity(WINDOW + CHUNK);
        next.extend_from_slice(&self.bytes[self.bytes.len().saturating_sub(WINDOW)..]);
        let start = std::mem::replace(&mut self.start, next.len());
        let (bytes, (result, deflated)) = (std::mem::replace(&mut self.bytes, next), bounded(1));
        self.pending.push_back(deflated);
        // It cannot fail, since the writer holds both ends.
        let _ = self.queue.0.send(Chunk { bytes, start, is_last, result });
    }

    /// Writes chunks until no more than `most` are pending.
    fn drain(&mut self, most: usize) -> io::Result<()> {
        while self.pending.len() > most
            && let Some(oldest) = self.pending.pop_front()
        {
            while oldest.is_empty()
                && let Ok(chunk) = self.queue.1.try_recv()
            {
                chunk.compress();
            }
            let lost = |_| io::Error::other("a worker ended early; please report this");
            self.sink.write_all(&oldest.recv().map_err(lost)??)?;
        }
        Ok(())
    }
}

impl<W: Write> Write for GzipWriter<W> {
    fn write(&mut self, text: &[u8]) -> io::Result<usize> {
        let text = &text[..text.len().min(self.start + CHUNK - self.bytes.len())];
        self.bytes.extend_from_slice(text);
        self.checksum.update(text);
        self.length = self.length.wrapping_add(text.len() as u32);
        if self.bytes.len() == self.start + CHUNK {
            self.submit(false);
            self.drain(MOST_PENDING)?;
        }
        Ok(text.len())
    }

    /// Ends the chunk early, so that a reader can unpack all that was written.
    fn flush(&mut self) -> io::Result<()> {
        if self.bytes.len() > self.start {
            self.submit(false);
        }
        self.drain(0)?;
        self.sink.flush()
    }
}

#[cfg(test)]
mod tests {
    use std::io::Read;

    use flate2::read::GzDecoder;

    use super::*;

    fn packed(text: &[u8], piece: usize, helpers: usize) -> Vec<u8> {
        let mut file = Vec::new();
        let mut writer = GzipWriter::new(&mut file).unwrap();
        for chunks in vec![writer.chunks(); helpers] {
            std::thread::spawn(move || chunks.iter().for_each(Chunk::compress));
        }
        text.chunks(piece).for_each(|piece| writer.write_all(piece).unwrap());
        writer.finish().unwrap();
        file
    }

    /// Bytes that deflate cannot shorten if `values` is 256.
    fn noise(length: usize, values: u64) -> Vec<u8> {
        let next = |state: &u64| Some(state.wrapping_mul(6364136223846793005).wrapping_add(1));
        let states = std::iter::successors(Some(1), next);
        states.take(length).map(|state| ((state >> 40) % values) as u8).collect()
    }

    #[test]
    fn any_text_comes_back_from_one_member() {
        for length in [0, 1, CHUNK - 1, CHUNK, 2 * CHUNK + 1] {
            for text in [noise(length, 4), noise(length, 256)] {
                let mut unpacked = Vec::new();
                GzDecoder::new(&packed(&text, 999, 0)[..]).read_to_end(&mut unpacked).unwrap();
                assert!(unpacked == text, "{length}");
            }
        }
    }

    #[test]
    fn the_bytes_depend_on_neither_helpers_nor_the_size_of_writes() {
        let text = noise((MOST_PENDING + 3) * CHUNK, 3);
        assert!(packed(&text, 1000, 0) == packed(&text, 3 * CHUNK + 7, 3));
    }

    #[test]
    fn what_was_flushed_can_be_read_before_the_end() {
        let mut writer = GzipWriter::new(Vec::new()).unwrap();
        for line in ["Haus\n", "Haustür\n"] {
            writer.write_all(line.as_bytes()).and_then(|()| writer.flush()).unwrap();
        }
        let mut lines = [0; 14];
        GzDecoder::new(&writer.sink[..]).read_exact(&mut lines).unwrap();
        assert_eq!(lines, "Haus\nHaustür\n".as_bytes());
    }
}
