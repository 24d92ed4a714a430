//! Enums whose values have names, as flags, Python's keywords and model sections spell them.
//!
//! [`named_enum!`] defines one, with `FromStr`, `Display` and the [`Named`] table from which the
//! command line takes its help.

use crate::error::{Error, Result};

pub(crate) trait Named: Copy + PartialEq + 'static {
    /// Each value with its name and its doc comment.
    const NAMES: &'static [(Self, &'static str, &'static str)];

    fn name(self) -> &'static str {
        Self::NAMES.iter().find(|it| it.0 == self).map_or("", |it| it.1)
    }
}

/// `kind` says in the error what `name` should have named.
pub(crate) fn parse<T: Named>(kind: &str, name: &str) -> Result<T> {
    T::NAMES.iter().find(|it| it.1 == name).map(|it| it.0).ok_or_else(|| {
        let names: Vec<_> = T::NAMES.iter().map(|it| it.1).collect();
        Error::usage(format!("`{name}` is no {kind}; choose from {}", names.join(", ")))
    })
}

/// Takes `enum Markup: "markup" { Plain = "plain", }`, with a doc comment of one line on each value.
macro_rules! named_enum {
    (
        $(#[$attribute:meta])*
        $visibility:vis enum $type:ident: $kind:literal {
            $(#[doc = $help:literal] $(#[$default:ident])? $value:ident = $name:literal,)+
        }
    ) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        $(#[$attribute])*
        $visibility enum $type {
            $(#[doc = $help] $(#[$default])? $value,)+
        }

        impl $crate::names::Named for $type {
            const NAMES: &'static [(Self, &'static str, &'static str)] =
                &[$(($type::$value, $name, $help)),+];
        }

        impl std::str::FromStr for $type {
            type Err = $crate::error::Error;

            fn from_str(name: &str) -> $crate::error::Result<$type> {
                $crate::names::parse($kind, name)
            }
        }

        impl std::fmt::Display for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad($crate::names::Named::name(*self))
            }
        }
    };
}

pub(crate) use named_enum;
