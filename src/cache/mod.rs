//! Bounded caches. They hold whole keys, so none can change a result.
//!
//! A [`SharedCache`] holds bytes for all of its clones. A [`TokenCache`] puts a thread's own table
//! of `buckets` before one, for the splitter's hottest loop.
//! A [`TypeCache`] holds a thread's values that are more than bytes, such as words with a [`Memo`].
//! What a clone owns starts small, so that a clone that sees one line costs little.

mod buckets;
mod memo;
mod prefetchable;
mod shared;
mod tokens;
mod types;

pub(crate) use self::memo::Memo;
pub(crate) use self::prefetchable::Prefetchable;
pub(crate) use self::shared::SharedCache;
pub(crate) use self::tokens::{Asked, TokenCache};
pub(crate) use self::types::{TypeCache, reserve_at_once};
