//! A codeword of Elias's codes, explained: the number in binary, and how its length is told.

use super::explanation::{ExplainedPart, Explanation, RuleLine, digit_name, word_of};
use crate::algorithms::elias::{EliasCode, Options};
use crate::algorithms::word_part::WordPart;
use crate::base::counted;

/// The parts are those that the encoder wrote or the decoder read, the empty ones too.
pub fn explain(number: u32, parts: &[WordPart], options: Options, is_decoding: bool) -> Option<Explanation> {
    let coded = u64::from(number) + u64::from(options.from_zero);
    let word = EliasWord { coded, length: u64::from(coded.ilog2()) + 1, bit: options.unary_bit, is_decoding };
    let (mut parts, reasoning) = match (options.code, parts) {
        (EliasCode::Gamma, &[length, rest]) => word.gamma(length, rest),
        (EliasCode::Delta, &[size, length, rest]) => word.delta(size, length, rest),
        (EliasCode::Omega, [groups @ .., end]) => word.omega(groups, *end),
        _ => return None,
    };
    parts.retain(|part| !part.digits.is_empty());
    if is_decoding {
        let sum = format!("{coded:b}₂{} = {number}", if options.from_zero { " − 1" } else { "" });
        let caption = format!("{reasoning}. Write {sum}.");
        return Some(Explanation { sum, parts, rule: reading_rule(options), caption });
    }
    let sum = format!("{number}{} = {coded:b}₂", if options.from_zero { " + 1" } else { "" });
    let caption = format!("{sum}{reasoning}: write {}.", word_of(&parts));
    Some(Explanation { sum, parts, rule: writing_rule(options), caption })
}

/// Each method gives the parts, and the middle of the caption.
struct EliasWord {
    /// The number that is written in binary.
    coded: u64,
    /// How many digits that has.
    length: u64,
    /// The bit that a unary count repeats.
    bit: bool,
    is_decoding: bool,
}

impl EliasWord {
    fn gamma(&self, unary: WordPart, rest: WordPart) -> (Vec<ExplainedPart>, String) {
        let length = self.length;
        let parts = vec![self.count("length", unary), self.tail("rest".to_owned(), rest, self.coded)];
        let count = counted(length - 1, digit_name(self.bit));
        let reasoning = if self.is_decoding {
            format!(
                "{} has {count}, so the length is {} + 1 = {length}{}",
                parts[0].digits,
                length - 1,
                after(rest)
            )
        } else {
            let digits = counted(length, "digit");
            format!(
                " has {digits}, told as {length} − 1 = {count}, then {}{}",
                u8::from(!self.bit),
                after(rest)
            )
        };
        (parts, reasoning)
    }

    fn delta(&self, unary: WordPart, middle: WordPart, rest: WordPart) -> (Vec<ExplainedPart>, String) {
        let length = self.length;
        let size = unary.length();
        let parts = vec![
            self.count("size", unary),
            self.tail(format!("length {length}"), middle, length),
            self.tail("rest".to_owned(), rest, self.coded),
        ];
        let reasoning = if self.is_decoding {
            let digits = counted(size, "digit");
            format!(
                "{} says that the length has {digits}, so it is {length:b}₂ = {length}{}",
                parts[0].digits,
                after(rest)
            )
        } else {
            let in_gamma = format!("{unary} {middle}");
            format!(
                " has {}. The length {length} = {length:b}₂ is {} in gamma{}",
                counted(length, "digit"),
                in_gamma.trim_end(),
                after(rest)
            )
        };
        (parts, reasoning)
    }

    /// A number of digits in unary. It is as long as that number.
    fn count(&self, name: &str, part: WordPart) -> ExplainedPart {
        let value = part.length();
        let digit = digit_name(self.bit);
        let origin = match self.is_decoding {
            true => format!("{} + 1", counted(value - 1, digit)),
            false => format!("{value} − 1 {digit}s"),
        };
        ExplainedPart { origin, ..ExplainedPart::unary(format!("{name} {value}"), part, self.bit) }
    }

    /// The digits of `value` after its leading 1.
    fn tail(&self, name: String, part: WordPart, value: u64) -> ExplainedPart {
        let origin = if self.is_decoding { format!("→ {value:b}₂") } else { format!("of {value:b}₂") };
        ExplainedPart::binary(name, part, origin)
    }

    fn omega(&self, groups: &[WordPart], end: WordPart) -> (Vec<ExplainedPart>, String) {
        let mut parts = Vec::new();
        let mut sums = Vec::new();
        for (index, &group) in groups.iter().enumerate() {
            // A group tells the next one's digits, less 1.
            let next_digits = groups.get(index + 1).map(WordPart::length);
            let value = next_digits.map_or(self.coded, |digits| digits - 1);
            let origin = match next_digits {
                _ if self.is_decoding => format!("{} + 1 digits", group.length() - 1),
                Some(digits) => format!("{digits} digits − 1"),
                None => "the number".to_owned(),
            };
            parts.push(ExplainedPart::binary(format!("{} {value}", group.name()), group, origin));
            match next_digits {
                Some(digits) if self.is_decoding => {
                    sums.push(format!("{group}₂ + 1 = {digits}"));
                }
                Some(digits) => sums.insert(0, format!("{digits} − 1 = {value} = {group}₂")),
                None => {}
            }
        }
        parts.push(ExplainedPart::binary("end".to_owned(), end, String::new()));
        let reasoning = match (groups.last(), self.is_decoding) {
            (None, true) => "The word ends at once with 0, so the number is still 1".to_owned(),
            (None, false) => " needs no group, only the closing 0".to_owned(),
            (Some(last), true) if sums.is_empty() => {
                format!("The first group has 1 + 1 = 2 digits, {last}, and a 0 then ends the word")
            }
            (Some(_), true) => {
                format!(
                    "Each group gives the next one's digits: {}. Then a 0 ends the word",
                    sums.join(", and ")
                )
            }
            (Some(_), false) if sums.is_empty() => " has 2 digits, so no group goes before it".to_owned(),
            (Some(_), false) => format!(". Before each group go its digits less 1: {}", sums.join(", and ")),
        };
        (parts, reasoning)
    }
}

/// The end of a sentence on a word's length.
fn after(rest: WordPart) -> String {
    if rest.length() == 0 { String::new() } else { format!(", and {rest} follows the leading 1") }
}

fn writing_rule(options: Options) -> Vec<RuleLine> {
    let count = format!("{}s, then {}", digit_name(options.unary_bit), u8::from(!options.unary_bit));
    let rest = "rest: the digits after the first".to_owned();
    let lines = match options.code {
        EliasCode::Gamma => {
            vec!["the number has L binary digits".to_owned(), format!("length: L − 1 {count}"), rest]
        }
        EliasCode::Delta => vec![
            "the number has L digits, L has S".to_owned(),
            format!("size: S − 1 {count}"),
            "length: L's digits after the first".to_owned(),
            rest,
        ],
        EliasCode::Omega => vec![
            "write the number in binary, and 0".to_owned(),
            "before it, its count of digits − 1".to_owned(),
            "and so on, until that would be 1".to_owned(),
        ],
    };
    lines.into_iter().map(RuleLine::new).collect()
}

fn reading_rule(options: Options) -> Vec<RuleLine> {
    let count = format!("{}s before the {}", digit_name(options.unary_bit), u8::from(!options.unary_bit));
    let number = "number: 1, then L − 1 more bits".to_owned();
    let lines = match options.code {
        EliasCode::Gamma => vec![format!("length L: 1 + {count}"), number],
        EliasCode::Delta => {
            vec![format!("size S: 1 + {count}"), "length L: 1, then S − 1 more bits".to_owned(), number]
        }
        EliasCode::Omega => vec![
            "start with n = 1".to_owned(),
            "at a 1, n + 1 bits are the new n".to_owned(),
            "at a 0, n is the number".to_owned(),
        ],
    };
    lines.into_iter().map(RuleLine::new).collect()
}
