//! Bounded caches from tokens to bytes. They hold whole keys, so none can change a result.
//!
//! A [`Cache`] belongs to one thread, and a [`SharedCache`] to all of its clones. A [`TokenCache`]
//! puts a thread's own table of `buckets` before a shared one, for the splitter's hottest loop.
//! What a clone owns starts small, so that a clone that sees one line costs little.

mod buckets;
mod bytes;
mod tokens;

pub(crate) use self::bytes::{Cache, SharedCache};
pub(crate) use self::tokens::TokenCache;
