//! The library's enums as values of flags.

use std::sync::LazyLock;

use clap::builder::{PossibleValue, RangedU64ValueParser};

use crate::merge::joints::FeatureSet;
use crate::names::Named;
use crate::{Category, Extra, Format, Language, Markup, Mean, MergeMethod, SplitMethod};

macro_rules! flag_values {
    ($($type:ty),+) => {$(
        impl clap::ValueEnum for $type {
            fn value_variants<'a>() -> &'a [$type] {
                static VALUES: LazyLock<Vec<$type>> =
                    LazyLock::new(|| <$type>::NAMES.iter().map(|it| it.0).collect());
                &VALUES
            }

            fn to_possible_value(&self) -> Option<PossibleValue> {
                let &(_, name, help) = <$type>::NAMES.iter().find(|it| it.0 == *self)?;
                Some(PossibleValue::new(name).help(help.trim()))
            }
        }
    )+};
}

flag_values!(Category, Extra, FeatureSet, Format, Language, Markup, Mean, MergeMethod, SplitMethod);

pub(super) fn at_least_one() -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(1..)
}

/// Calls the setter of each flag's name, if the flag was given.
macro_rules! set_given {
    ($options:ident, $args:expr, $($flag:ident),+) => {$(
        if let Some(value) = Clone::clone(&$args.$flag) {
            $options = $options.$flag(value);
        }
    )+};
}

pub(super) use set_given;
