//! The options that the window codecs share.

use crate::algorithms::lz77::SlidingWindow;
use crate::base::{Error, MAX_DISTINCT, Result};
use crate::codec::{ChoiceOption, Condition, Convention, OptionSpec, Options, Role};

/// Every offset, and 0, must fit an alphabet, so that offsets can be given a code.
const LARGEST_WINDOW: u64 = MAX_DISTINCT as u64 - 1;
pub const LONGEST_MATCH: u64 = 65_535;

pub const WINDOW: OptionSpec = OptionSpec::number(
    "window",
    1..=LARGEST_WINDOW,
    &["4095", "7", "15", "31", "255", "32767"],
    "The size of the search buffer: how far back a match may start. With a lookahead, the size of both.",
)
.stated(&["The window has the size {}."])
.only_if(&[Condition::Encoding])
.taught_as(
    &[7, 8, 15, 16, 31, 32, 63, 64, 128, 255, 256, 1024, 4096, 32767],
    &[4, 5, 6, 9, 10, 11, 12, 13, 14, 20, 24, 30],
);

pub const LOOKAHEAD: OptionSpec = OptionSpec::number(
    "lookahead",
    1..=LONGEST_MATCH,
    &["none", "3", "4", "6", "8", "16"],
    "The size of the look-ahead. The window then includes it, and a token covers at most so many symbols.",
)
.stated(&["", "The look-ahead takes {} of its places."])
.taught_as(&[8, 16], &[3, 4, 5, 6, 7]);

pub const MAX_MATCH: OptionSpec = OptionSpec::number(
    "max-match",
    1..=LONGEST_MATCH,
    &["31", "3", "7", "15", "255"],
    "The longest match. With a lookahead it counts only if it is changed.",
)
.stated(&["The longest match allowed is {}."])
.only_if(&[Condition::Encoding, Condition::Unchanged("lookahead")])
.taught_as(&[7, 15, 255], &[3, 4, 8]);

const MATCH_HELP: &str = "Which of equally long matches is taken.";
pub const FARTHEST_FIRST: ChoiceOption<bool, 2> =
    ChoiceOption::new("match", &["farthest", "nearest"], [true, false], MATCH_HELP)
        .stated(&[
            "Of equally long matches, take the farthest.",
            "Of equally long matches, take the nearest.",
        ])
        .only_if(&[Condition::Encoding]);
pub const NEAREST_FIRST: ChoiceOption<bool, 2> =
    ChoiceOption::new("match", &["nearest", "farthest"], [false, true], MATCH_HELP)
        .stated(&[
            "Of equally long matches, take the nearest.",
            "Of equally long matches, take the farthest.",
        ])
        .only_if(&[Condition::Encoding]);

pub const OVERLAP: ChoiceOption<bool, 2> = ChoiceOption::new(
    "overlap",
    &["true", "false"],
    [true, false],
    "Whether a match may run on into the look-ahead, and so be longer than its offset.",
)
.stated(&["A match may run on into the look-ahead.", "A match must end inside the search buffer."])
.only_if(&[Condition::Encoding]);

pub const OFFSET: ChoiceOption<bool, 2> = ChoiceOption::new(
    "offset",
    &["back", "place"],
    [false, true],
    "A token says how far back the match starts, or its place from the search buffer's left end.",
)
.stated(&[
    "An offset counts back from the look-ahead.",
    "An offset is a place in the search buffer, counted from 0 at its left end.",
]);

pub const PRELOAD: OptionSpec = OptionSpec::text(
    "preload",
    "",
    "Text that is in the search buffer before the message starts. The decoder needs it too.",
)
.stated(&["", "The search buffer starts with {}."])
.with_role(Role::Preload);

/// `match_option` is the codec's own form of that option. `spelled` is how many symbols follow a match in its
/// token. The window's `max_match` is the longest match that all the options allow.
pub fn window_of(
    options: &Options,
    match_option: &ChoiceOption<bool, 2>,
    spelled: usize,
) -> Result<SlidingWindow> {
    let size = options.whole_number(&WINDOW) as usize;
    let mut window = SlidingWindow {
        size,
        look_ahead: options.optional_number(&LOOKAHEAD).map(|ahead| ahead as usize),
        max_match: options.whole_number(&MAX_MATCH) as usize,
        prefers_farthest: options.choice(match_option),
        allows_overlap: options.choice(&OVERLAP),
        counts_from_left: options.choice(&OFFSET),
    };
    let Some(ahead) = window.look_ahead else { return Ok(window) };
    if ahead >= size {
        return Err(Error::usage(format!(
            "window={size} includes lookahead={ahead}, which leaves no search buffer; for a buffer of {size}, set window={}",
            size + ahead
        )));
    }
    if options.text(&MAX_MATCH) == MAX_MATCH.default_value() {
        window.max_match = ahead;
    }
    window.max_match = window.match_limit(spelled);
    Ok(window)
}

/// The options still show the default `max-match` where a look-ahead has lifted it.
pub fn note_on_longest_match(options: &Options, window: &SlidingWindow) -> Option<String> {
    let ahead = window.look_ahead?;
    let stated = options.whole_number(&MAX_MATCH) as usize;
    let longest = window.max_match;
    (longest > stated).then(|| {
        format!("With lookahead={ahead} a match may be {longest} long; max-match={stated} does not apply.")
    })
}

/// Tokens that do not decode as distances may give places.
pub fn other_offsets(window: &SlidingWindow) -> Vec<Convention> {
    if window.counts_from_left { Vec::new() } else { vec![Convention::with(OFFSET.spec.key, "place")] }
}
