//! The options that all code tables share, and the rule by which they decode.

use crate::codec::{Condition, OptionSpec, Role};

pub const ORDER: OptionSpec = OptionSpec::choice(
    "order",
    &["appearance", "alphabet"],
    "Table order, which settles ties: as the symbols first appear or were typed, or by code point.",
)
.stated(&[
    "Symbols stand in the order of their first appearance.",
    "Symbols stand in the order of their code points.",
])
.only_if(&[Condition::Encoding])
.with_role(Role::Order);

pub const ZERO: OptionSpec =
    OptionSpec::choice("zero", &["left", "right"], "Which branch of each node is labelled 0.")
        .stated(&["", "Exchange 0 and 1 throughout."])
        .with_role(Role::ZeroSide);

/// For a code that is read off its tree.
pub const ZERO_BRANCH: OptionSpec = ZERO.stated(&[
    "Label the branches from the left, starting with 0.",
    "Label the branches from the right, starting with 0.",
]);

pub const BLOCK: OptionSpec =
    OptionSpec::number("block", 1..=64, &["1", "2", "3"], "How many symbols are coded at a time, as one.")
        .stated(&["", "Code {} symbols at a time, as one."])
        .with_role(Role::Block)
        .taught_as(&[2, 3], &[]);

/// How every prefix code is decoded.
pub const WALK_FROM_ROOT: &str = "Start at the root, and follow one branch for each digit. At a leaf a codeword is \
    complete: write its symbol, and start again at the root.";
