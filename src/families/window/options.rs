//! The options that the window codecs share.

use crate::algorithms::lz77::SlidingWindow;
use crate::base::MAX_DISTINCT;
use crate::codec::{ChoiceOption, Convention, OptionSpec, Options, Role};

/// Every offset, and 0, must fit an alphabet, so that offsets can be given a code.
const LARGEST_WINDOW: u64 = MAX_DISTINCT as u64 - 1;
pub const LONGEST_MATCH: u64 = 65_535;

pub const WINDOW: OptionSpec = OptionSpec::number(
    "window",
    1..=LARGEST_WINDOW,
    &["4095", "7", "15", "31", "255", "32767"],
    "The size of the search buffer: how many symbols back a match may start.",
);

pub const MAX_MATCH: OptionSpec = OptionSpec::number(
    "max-match",
    1..=LONGEST_MATCH,
    &["31", "3", "7", "15", "255"],
    "The longest match, which sets the size of the look-ahead.",
);

const MATCH_HELP: &str = "Which of equally long matches is taken.";
pub const FARTHEST_FIRST: ChoiceOption<bool, 2> =
    ChoiceOption::new("match", &["farthest", "nearest"], [true, false], MATCH_HELP);
pub const NEAREST_FIRST: ChoiceOption<bool, 2> =
    ChoiceOption::new("match", &["nearest", "farthest"], [false, true], MATCH_HELP);

pub const OVERLAP: ChoiceOption<bool, 2> = ChoiceOption::new(
    "overlap",
    &["true", "false"],
    [true, false],
    "Whether a match may run on into the look-ahead, and so be longer than its offset.",
);

pub const OFFSET: ChoiceOption<bool, 2> = ChoiceOption::new(
    "offset",
    &["back", "place"],
    [false, true],
    "A token says how far back the match starts, or its place from the search buffer's left end.",
);

pub const PRELOAD: OptionSpec = OptionSpec::text(
    "preload",
    "",
    "Text that is in the search buffer before the message starts. The decoder needs it too.",
)
.with_role(Role::Preload);

/// `match_option` is the codec's own form of that option.
pub fn window_of(options: &Options, match_option: &ChoiceOption<bool, 2>) -> SlidingWindow {
    SlidingWindow {
        size: options.whole_number(&WINDOW) as usize,
        max_match: options.whole_number(&MAX_MATCH) as usize,
        prefers_farthest: options.choice(match_option),
        allows_overlap: options.choice(&OVERLAP),
        counts_from_left: options.choice(&OFFSET),
    }
}

/// Tokens that do not decode as distances may give places.
pub fn other_offsets(window: &SlidingWindow) -> Vec<Convention> {
    if window.counts_from_left { Vec::new() } else { vec![Convention::with(OFFSET.spec.key, "place")] }
}
