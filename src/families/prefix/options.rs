//! The options that all code tables share.

use crate::codec::{OptionSpec, Role};

pub const ORDER: OptionSpec = OptionSpec::choice(
    "order",
    &["appearance", "alphabet"],
    "Table order, which settles ties: as the symbols first appear or were typed, or by code point.",
)
.with_role(Role::Order);

pub const ZERO: OptionSpec =
    OptionSpec::choice("zero", &["left", "right"], "Which branch of each node is labelled 0.")
        .with_role(Role::ZeroSide);

pub const BLOCK: OptionSpec =
    OptionSpec::number("block", 1..=64, &["1", "2", "3"], "How many symbols are coded at a time, as one.")
        .with_role(Role::Block);
