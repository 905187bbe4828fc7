//! The usual slips in a number's codeword, each made on purpose so that it can be recognised.

use crate::algorithms::elias::{self, EliasCode};
use crate::algorithms::golomb;
use crate::base::bits::digits;
use crate::base::counted;
use crate::codec::exhibit::View;
use crate::codec::tutoring::{Marker, WrittenStep, slip_in_digits, typed};
use crate::families::integers::code::{CodedNumber, NumberCode};
use crate::families::integers::explanation::digit_name;
use crate::families::integers::record::NumberWords;

/// A longer codeword is not worked by hand.
const MAX_WORD_BITS: u64 = 256;

/// What a slip writes, and why that is wrong.
type Slips = Vec<(String, String)>;

impl Marker for NumberWords {
    fn slip(&self, view: &View, written: &WrittenStep) -> Option<String> {
        let step = *self.steps.get(written.token)?;
        if step.code.length(step.number) > MAX_WORD_BITS {
            return None;
        }
        if view.is_decoding {
            let got = typed::integer(written.got)?.to_string();
            return reading_slips(step).into_iter().find(|(number, _)| *number == got).map(|(_, why)| why);
        }
        let slips = match step.code {
            NumberCode::Elias(options) => elias_slips(step.number, options),
            NumberCode::Golomb(options) => golomb_slips(step.number, options),
        };
        slip_in_digits(written, &word(step.code, step.number), slips?)
    }
}

/// The digits of each part.
fn parts(code: NumberCode, number: u32) -> Vec<String> {
    code.parts(number).unwrap_or_default().iter().map(|part| digits(part.bits())).collect()
}

pub fn word(code: NumberCode, number: u32) -> String {
    parts(code, number).concat()
}

fn unary(count: u64, bit: bool) -> String {
    digits((0..=count).map(|place| bit == (place < count)))
}

fn binary(value: u64, width: u32) -> String {
    format!("{value:0width$b}", width = width as usize)
}

fn elias_slips(number: u32, options: elias::Options) -> Option<Slips> {
    let coded = u64::from(number) + u64::from(options.from_zero);
    let whole = format!("{coded:b}");
    let rest = &whole[1..];
    let length = whole.len() as u64;
    let bit = options.unary_bit;
    let has_digits = format!("{coded} = {whole}₂ has {}", counted(length, "digit"));
    let in_code =
        |code: EliasCode, number| word(NumberCode::Elias(elias::Options { code, ..options }), number);
    let gamma = |number: u64| {
        let options = elias::Options { code: EliasCode::Gamma, from_zero: false, ..options };
        word(NumberCode::Elias(options), number as u32)
    };
    let leading_one = "The leading 1 is not written again after the length";
    let mut slips = Slips::new();
    match options.code {
        EliasCode::Gamma => {
            let count = counted(length - 1, digit_name(bit));
            let why = format!("{has_digits}, so {length} − 1 = {count} go first");
            slips.push((unary(length, bit) + rest, format!("{why}, not {length}.")));
            if length > 1 {
                slips.push((unary(length - 2, bit) + rest, format!("{why}, not {}.", length - 2)));
                slips.push((whole.clone(), format!("That is only the number in binary. {why}.")));
            }
            slips.push((
                unary(length - 1, bit) + &whole,
                format!("{leading_one}: only the digits after it follow."),
            ));
            let other = format!(
                "The length is counted in {}s here, and closed by {}.",
                digit_name(bit),
                u8::from(!bit)
            );
            slips.push((unary(length - 1, !bit) + rest, other));
            slips.push((
                in_code(EliasCode::Delta, number),
                "That is the delta code. Gamma gives the length in unary.".into(),
            ));
        }
        EliasCode::Delta => {
            let why = format!("{has_digits}, and {length} is {} in gamma", gamma(length));
            slips.push((
                gamma(length) + &whole,
                format!("{leading_one}: {why}, and only the digits after that 1 follow."),
            ));
            slips.push((
                in_code(EliasCode::Gamma, number),
                format!("That is the gamma code of the number itself. {why}."),
            ));
            for other in [length - 1, length + 1].into_iter().filter(|&other| other > 0) {
                slips.push((
                    gamma(other) + rest,
                    format!("{} is the length {other}, but {why}.", gamma(other)),
                ));
            }
            slips.push((
                format!("{length:b}{rest}"),
                format!("The length needs its own count in front: {why}."),
            ));
        }
        EliasCode::Omega => {
            let mut unclosed = in_code(EliasCode::Omega, number);
            unclosed.pop();
            slips.push((
                unclosed,
                "An omega codeword ends with a 0, which says that no group follows.".into(),
            ));
        }
    }
    let other_start = elias::Options { from_zero: !options.from_zero, ..options };
    let start = match options.from_zero {
        true => format!("The numbers start at 0 here, so {number} is coded as {coded}."),
        false => format!(
            "That is the codeword of {}. The numbers start at 1, so {number} is coded as it is.",
            coded + 1
        ),
    };
    slips.push((word(NumberCode::Elias(other_start), number), start));
    Some(slips)
}

fn golomb_slips(number: u32, options: golomb::Options) -> Option<Slips> {
    let step = golomb::encode_number(number, &options).ok()?;
    let (quotient, remainder) = (u64::from(step.quotient), u64::from(step.remainder));
    let (width, threshold) = golomb::short_remainders(options.m).ok()?;
    let [head, tail] = step.parts.map(|part| digits(part.bits()));
    let (m, bit) = (options.m, options.unary_bit);
    let sum =
        format!("{number}{} = {quotient} × {m} + {remainder}", if options.from_one { " − 1" } else { "" });
    let count = format!(
        "{sum}, so the quotient is {} and a closing {}",
        counted(quotient, digit_name(bit)),
        u8::from(!bit)
    );
    let mut slips = Slips::new();
    if m.is_power_of_two() {
        let why =
            format!("With m = {m} every remainder takes {}: {remainder} is {tail}.", counted(width, "bit"));
        slips.push((format!("{head}{remainder:b}"), why.clone()));
        slips.push((head.clone() + &binary(remainder, width + 1), why));
    } else {
        let rule =
            format!("With m = {m}, the first {} − {m} = {threshold} remainders are short", 2_u64 << width);
        let why = match remainder < threshold {
            true => format!("{rule}, so {remainder} takes only {}: {tail}.", counted(width, "bit")),
            false => format!(
                "{rule}. So {remainder} goes as {remainder} + {threshold} in {} bits: {tail}.",
                width + 1
            ),
        };
        for (value, width) in [(remainder, width + 1), (remainder, width), (remainder + threshold, width + 1)]
        {
            slips.push((head.clone() + &binary(value, width), why.clone()));
        }
    }
    slips.push((
        format!("{}{tail}", &head[..head.len() - 1]),
        format!("The closing {} is missing: {count}.", u8::from(!bit)),
    ));
    for other in quotient.checked_sub(1).into_iter().chain([quotient + 1]) {
        slips.push((unary(other, bit) + &tail, format!("That counts a quotient of {other}, but {count}.")));
    }
    slips.push((
        unary(quotient, !bit) + &tail,
        format!("The two digits are exchanged in the count: {count}."),
    ));
    slips
        .push((format!("{tail}{head}"), format!("The quotient, {head}, goes before the remainder, {tail}.")));
    Some(slips)
}

/// The numbers that a decoder's usual slips give.
fn reading_slips(CodedNumber { number, code }: CodedNumber) -> Slips {
    let parts = parts(code, number);
    let value = |digits: &str| u64::from_str_radix(digits, 2).unwrap_or(0);
    let mut slips = Vec::new();
    match (code, &parts[..]) {
        (NumberCode::Golomb(options), [head, tail]) => {
            let (quotient, m) = (head.len() as u64 - 1, u64::from(options.m));
            let number = u64::from(number);
            let product = quotient * m + u64::from(options.from_one);
            let remainder = number - product;
            let less = value(tail) - remainder;
            slips.push((
                product + value(tail),
                format!("{tail} is a long remainder, so {less} is taken off it: {remainder}."),
            ));
            slips.push((
                number + m,
                format!("The closing bit of {head} is not counted, so the quotient is {quotient}."),
            ));
            slips.push((
                quotient + remainder,
                format!("The quotient counts in steps of m: {quotient} × {m} + {remainder}."),
            ));
        }
        (NumberCode::Elias(options), [.., rest]) if options.code != EliasCode::Omega && !rest.is_empty() => {
            slips.push((
                value(rest),
                format!("The leading 1 belongs in front of {rest}, which makes 1{rest}₂."),
            ));
            if options.from_zero {
                slips.push((
                    u64::from(number) + 1,
                    "The numbers start at 0 here, so 1 is taken off.".to_owned(),
                ));
            }
        }
        _ => {}
    }
    slips.into_iter().map(|(number, why)| (number.to_string(), why)).collect()
}
