//! From a line to its tokens with their parts and tags, for whatever looks beyond one token.

use super::line::Splitter;
use crate::cache::Asked;
use crate::markup::Markup;
use crate::markup::parts::{Parts, Sentence};
use crate::text::bits::set_bits;
use crate::text::tokens::{BATCH, LONGEST_TOKEN, tokens};

/// What a reader needs to know of the words. Asking for less saves time.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum PartDetail {
    /// The parts of every word, with their lemmas.
    Words,
    /// The same for compounds alone.
    Compounds,
    /// Where compounds are cut.
    Cuts,
    /// Only their tags.
    Nothing,
}

impl Splitter {
    /// Every token of `line` with its parts.
    pub(crate) fn sentence(&mut self, line: &[u8]) -> &Sentence {
        self.read(line, PartDetail::Words)
    }

    pub(super) fn read(&mut self, line: &[u8], detail: PartDetail) -> &Sentence {
        let has_tree = self.markup() == Markup::Json;
        let Splitter { tokens: splitter, parts: cache, sentence, tally, .. } = self;
        splitter.tag(line);
        sentence.clear();
        let shortest = match detail {
            PartDetail::Words => 0,
            PartDetail::Compounds | PartDetail::Cuts => splitter.shortest_word(),
            PartDetail::Nothing => usize::MAX,
        };
        // A class's two highest bits are alike, so these tell apart the details that look anything up.
        let detail_bits = (detail as u8) << 6;
        // Each as its number in the sentence, its place outside XML, its span and its class.
        let mut batch = [(0, 0, 0, 0, 0); BATCH];
        let (mut tokens, mut place, mut count) = (tokens(line).enumerate(), 0, batch.len());
        while count == batch.len() {
            count = 0;
            while count < batch.len()
                && let Some((number, token)) = tokens.next()
            {
                let is_text = !token.is_tag;
                let class = splitter.class(place) ^ detail_bits;
                batch[count] = (number, place, token.span.start, token.span.len(), class);
                let fits = (shortest..=LONGEST_TOKEN).contains(&token.span.len());
                count += usize::from(is_text & fits);
                let tags = splitter.tags.as_ref().filter(|_| is_text);
                sentence.push(token, tags.and_then(|tags| tags.get(place)));
                place += usize::from(is_text);
                tally.tokens += 1;
            }
            let asked = |at: usize| {
                let (_, _, start, length, class) = batch[at];
                Asked { text: &line[start..], length, class }
            };
            let sifted = cache.sift(count, asked);
            splitter.expect(set_bits(sifted.new).map(|at| asked(at).token()));
            for at in set_bits(sifted.wanted) {
                let (number, place, ..) = batch[at];
                let parts = cache.get_sifted(at, asked(at), |parts| {
                    let (token, before) = (asked(at).token(), parts.len());
                    splitter.seek(place);
                    match detail {
                        PartDetail::Cuts => splitter.cuts(token, parts),
                        _ if has_tree => splitter.tree(token, parts),
                        _ => splitter.parts(token, parts),
                    }
                    let is_whole = Parts(&parts[before..]).cuts().next().is_none();
                    if is_whole && detail != PartDetail::Words {
                        parts.truncate(before);
                    }
                });
                if !parts.is_empty() {
                    tally.changes += u64::from(Parts(parts).cuts().next().is_some());
                    sentence.set_parts(number, Parts(parts));
                }
            }
        }
        sentence
    }
}
