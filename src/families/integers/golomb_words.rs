//! A codeword of Golomb's code, explained: the division, the unary quotient and the truncated remainder.

use super::explanation::{ExplainedPart, Explanation, RuleLine, digit_name, word_of};
use crate::algorithms::golomb::{Options, Step, short_remainders};
use crate::base::counted;

/// The numbers of truncated binary for one m.
#[derive(Clone, Copy)]
struct Truncation {
    m: u32,
    /// The bits of a short remainder.
    width: u32,
    /// The remainders below this are short. The others take one bit more.
    threshold: u64,
}

impl Truncation {
    fn new(m: u32) -> Option<Self> {
        let (width, threshold) = short_remainders(m).ok()?;
        Some(Self { m, width, threshold })
    }

    fn is_long(self, remainder: u32) -> bool {
        u64::from(remainder) >= self.threshold
    }

    /// Where the threshold comes from.
    fn threshold_line(self) -> RuleLine {
        let Self { m, width, threshold } = self;
        RuleLine::new(format!("threshold: {} − {m} = {threshold}", power_of_two(width + 1)))
    }
}

/// Such as 2³.
fn power_of_two(exponent: u32) -> String {
    const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let mut text = "2".to_owned();
    for digit in exponent.to_string().bytes() {
        text.push(RAISED[usize::from(digit - b'0')]);
    }
    text
}

pub fn written(step: &Step, options: Options) -> Option<Explanation> {
    let Step { number, quotient, remainder, parts: [unary, binary] } = *step;
    let truncation = Truncation::new(options.m)?;
    let Truncation { m, width, threshold } = truncation;
    let less = if options.from_one { " − 1" } else { "" };
    let sum = format!("{number}{less} = {quotient} × {m} + {remainder}");
    let raised = u64::from(remainder) + threshold;

    let mut parts = vec![ExplainedPart::unary(format!("quotient {quotient}"), unary, options.unary_bit)];
    let mut caption = format!("{sum}. The quotient is {}", parts[0].origin);
    let name = format!("remainder {remainder}");
    if truncation.is_long(remainder) {
        let origin = format!("{remainder} + {threshold} = {raised} = {binary}₂");
        parts.push(ExplainedPart::binary(name, binary, origin));
        caption += &format!(
            ". As {remainder} ≥ {threshold}, the remainder goes as {remainder} + {threshold} = {raised} in {}",
            counted(width + 1, "bit")
        );
    } else if m > 1 {
        parts.push(ExplainedPart::binary(name, binary, format!("{remainder} = {binary}₂")));
        caption += &match m.is_power_of_two() {
            true => format!(", and the remainder {remainder} takes {}", counted(width, "bit")),
            false => format!(". As {remainder} < {threshold}, the remainder takes {}", counted(width, "bit")),
        };
    }
    caption += &format!(": write {}.", word_of(&parts));
    Some(Explanation { sum, parts, rule: writing_rule(truncation, options, remainder), caption })
}

fn writing_rule(truncation: Truncation, options: Options, remainder: u32) -> Vec<RuleLine> {
    let Truncation { m, width, threshold } = truncation;
    let bit = options.unary_bit;
    let short_bits = counted(width, "bit");
    let mut rule =
        vec![RuleLine::new(format!("quotient q: q {}s, then {}", digit_name(bit), u8::from(!bit)))];
    if m == 1 {
        rule.push(RuleLine::new("m = 1 leaves no remainder"));
    } else if m.is_power_of_two() {
        rule.push(RuleLine::new(format!("remainder r: in {short_bits} (m = {})", power_of_two(width))));
    } else {
        let is_long = truncation.is_long(remainder);
        let long_bits = counted(width + 1, "bit");
        rule.extend([
            RuleLine::case(format!("remainder r < {threshold}: r in {short_bits}"), !is_long),
            RuleLine::case(format!("remainder r ≥ {threshold}: r + {threshold} in {long_bits}"), is_long),
            truncation.threshold_line(),
        ]);
    }
    rule
}

pub fn read(step: &Step, options: Options) -> Option<Explanation> {
    let Step { number, quotient, remainder, parts: [unary, binary] } = *step;
    let truncation = Truncation::new(options.m)?;
    let Truncation { m, width, threshold } = truncation;
    let more = if options.from_one { " + 1" } else { "" };
    let sum = format!("{quotient} × {m} + {remainder}{more} = {number}");
    let raised = u64::from(remainder) + threshold;

    let mut parts = vec![ExplainedPart::unary(format!("quotient {quotient}"), unary, options.unary_bit)];
    let mut caption = format!("{} gives q = {quotient}", parts[0].digits);
    let name = format!("remainder {remainder}");
    if truncation.is_long(remainder) {
        parts.push(ExplainedPart::binary(name, binary, format!("{binary}₂ − {threshold} = {remainder}")));
        let start = raised / 2;
        caption += &format!(
            ". Then {start:0width$b}₂ = {start} ≥ {threshold}, so read one bit more: r = {binary}₂ − {threshold} = \
             {raised} − {threshold} = {remainder}",
            width = width as usize
        );
    } else if m > 1 {
        parts.push(ExplainedPart::binary(name, binary, format!("{binary}₂ = {remainder}")));
        caption += &match m.is_power_of_two() {
            true => format!(". Then r = {binary}₂ = {remainder}"),
            false => format!(". Then {binary}₂ = {remainder} < {threshold}, so r = {remainder}"),
        };
    }
    caption += &format!(". Write {sum}.");
    Some(Explanation { sum, parts, rule: reading_rule(truncation, options, remainder), caption })
}

fn reading_rule(truncation: Truncation, options: Options, remainder: u32) -> Vec<RuleLine> {
    let Truncation { m, width, threshold } = truncation;
    let bit = options.unary_bit;
    let next_bits = if width == 1 { "next bit".to_owned() } else { format!("next {width} bits") };
    let counting = format!("quotient: the {}s before the {}", digit_name(bit), u8::from(!bit));
    let mut rule = vec![RuleLine::new(counting)];
    if m == 1 {
        rule.push(RuleLine::new("m = 1 leaves no remainder"));
    } else if m.is_power_of_two() {
        rule.push(RuleLine::new(format!("remainder: the {next_bits}")));
    } else {
        let is_long = truncation.is_long(remainder);
        let long_case = format!("else read 1 bit more, subtract {threshold}");
        rule.extend([
            RuleLine::case(format!("{next_bits} < {threshold}: that is r"), !is_long),
            RuleLine::case(long_case, is_long),
            truncation.threshold_line(),
        ]);
    }
    rule
}
