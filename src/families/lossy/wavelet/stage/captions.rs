//! The sentence on each step, with its sum.

use super::record::{Pair, Pyramid};
use crate::base::counted;
use crate::codec::exhibit::View;
use crate::codec::recording::BuildStep;
use crate::families::lossy::wavelet::bands::BandPosition;
use crate::families::lossy::wording::{added, equals, shown, term};

/// The signs of a square's four values in Haar's average, and in its differences across, down and both ways.
const SIGNS: [[char; 3]; 4] = [['+', '+', '+'], ['−', '+', '−'], ['+', '−', '−'], ['−', '−', '+']];

/// A short list is split pair by pair before anything is sent.
pub fn splitting(pyramid: &Pyramid, stage: usize) -> Vec<BuildStep> {
    if !pyramid.is_list() || !pyramid.is_small() || pyramid.depth() == 0 {
        return Vec::new();
    }
    let start = match pyramid.is_haar() {
        true => {
            "Each pair a, b will give an average (a + b) / 2 and a difference (a − b) / 2. The next level does the same to the averages."
        }
        false => {
            "Each odd value will become its difference from its neighbours' mean, and each even one an average. The next level takes the averages."
        }
    };
    let mut steps = vec![BuildStep { caption: start.into(), stage, ..BuildStep::default() }];
    for pair in pyramid.pairs() {
        steps.push(BuildStep {
            caption: split(pyramid, pair).unwrap_or_default(),
            stage,
            ..BuildStep::default()
        });
    }
    steps
}

fn split(pyramid: &Pyramid, pair: Pair) -> Option<String> {
    let Pair { level, index } = pair;
    let value = |x: usize| pyramid.average(level - 1, x, 0);
    let (a, b) = (value(2 * index)?, value(2 * index + 1)?);
    let (average, difference) = (pyramid.average(level, index, 0)?, pyramid.difference(pair));
    let sums = if pyramid.is_haar() {
        let sum = |sign: char, result: f64| {
            format!("({} {sign} {}) / 2 {} {}", shown(a), term(b), equals(&[a, b, result]), shown(result))
        };
        format!("the average is {}, and the difference {}", sum('+', average), sum('−', difference))
    } else {
        format!(
            "the difference is {} − {} = {}, and the average {} + {} = {}",
            shown(b),
            prediction(pyramid, pair)?,
            shown(difference),
            shown(a),
            update(pyramid, level, index),
            shown(average)
        )
    };
    let lone = match pyramid.average(level, index + 1, 0).filter(|_| index + 1 == pyramid.pair_count(level)) {
        Some(last) if pyramid.is_haar() => format!(" {} has no partner, and is passed on.", shown(last)),
        Some(last) => format!(" The last value gives {}.", shown(last)),
        None => String::new(),
    };
    Some(format!("At level {level}, {sums}.{lone}"))
}

/// Le Gall's prediction of a pair's odd value. The list is mirrored at its end.
fn prediction(pyramid: &Pyramid, Pair { level, index }: Pair) -> Option<String> {
    let left = pyramid.average(level - 1, 2 * index, 0)?;
    let is_last = 2 * index + 2 == pyramid.size(level - 1)[0];
    let right = if is_last { left } else { pyramid.average(level - 1, 2 * index + 2, 0)? };
    Some(format!("⌊({} {}) / 2⌋", shown(left), added(right)))
}

/// What Le Gall's filter adds to an even value.
fn update(pyramid: &Pyramid, level: usize, index: usize) -> String {
    let [before, own] =
        [index.saturating_sub(1), index].map(|index| pyramid.difference(Pair { level, index }));
    format!("⌊({} {} + 2) / 4⌋", shown(before), added(own))
}

/// The sum that gives a coefficient, where the averages that it comes from are kept.
fn source_sum(pyramid: &Pyramid, position: BandPosition) -> Option<String> {
    let band = pyramid.bands().bands[position.band];
    let finer = band.level.checked_sub(1)?;
    let value =
        |right: usize, down: usize| pyramid.average(finer, 2 * position.x + right, 2 * position.y + down);
    let exact = pyramid.bands().coefficient(position);
    if !pyramid.is_haar() {
        let pair = (pyramid.is_list() && position.band > 0)
            .then_some(Pair { level: band.level, index: position.x })?;
        return Some(format!("{} − {} = {}", shown(value(1, 0)?), prediction(pyramid, pair)?, shown(exact)));
    }
    let mut values = vec![value(0, 0)?, value(1, 0)?];
    if pyramid.size(finer)[1] > 1 {
        values.extend([value(0, 1)?, value(1, 1)?]);
    }
    let mut sum = shown(values[0]);
    for (sign, &value) in SIGNS[band.orientation()].iter().zip(&values[1..]) {
        sum += &format!(" {sign} {}", term(value));
    }
    let count = values.len();
    values.push(exact);
    Some(format!("({sum}) / {count} {} {}", equals(&values), shown(exact)))
}

pub fn encoder(pyramid: &Pyramid, view: &View, token: usize, _: usize) -> Option<String> {
    let position = pyramid.bands().position_of(token);
    let (name, level) = pyramid.band(position);
    let (sent, step) = pyramid.sent(position);
    let exact = pyramid.bands().coefficient(position);
    let found = source_sum(pyramid, position).unwrap_or_else(|| shown(exact));
    let outcome = match step {
        None => "It is sent as it is".to_owned(),
        Some(step) => {
            let quotient = exact / step;
            let rounding = match shown(sent) {
                sent if sent == shown(quotient) => String::new(),
                text if quotient.round() == sent => format!(" → {text}"),
                text => format!(" → {text} (dead zone)"),
            };
            let sign = equals(&[exact, step, quotient]);
            format!("Send {} ÷ {} {sign} {}{rounding}", shown(exact), shown(step), shown(quotient))
        }
    };
    let size = match view.trace.get(token)?.bit_len() {
        0 => "less than a bit".into(),
        bits => counted(bits, "bit"),
    };
    Some(format!("The {name} of level {level} is {found}. {outcome}, in {size}."))
}

pub fn decoder(pyramid: &Pyramid, _: &View, token: usize, _: usize) -> Option<String> {
    let position = pyramid.bands().position_of(token);
    let (name, level) = pyramid.band(position);
    let (sent, step) = pyramid.sent(position);
    let exact = pyramid.bands().coefficient(position);
    let product = match step {
        Some(step) => format!(
            "{} × {} {} {}",
            shown(sent),
            shown(step),
            equals(&[step, exact - sent * step]),
            shown(exact)
        ),
        None => shown(exact),
    };
    let band = pyramid.bands().bands[position.band];
    let undone = match join(pyramid, position) {
        Some(sums) => sums,
        None if position.band == 0 => "The levels are undone from here, the coarsest first".into(),
        None if exact == 0.0 => "It changes nothing".into(),
        None if pyramid.is_haar() => {
            let [more, less] =
                [["left half", "right"], ["top half", "bottom"], ["top left and bottom right", "rest"]]
                    [band.orientation() - 1];
            format!("It is added to the {more} of its area, and taken from the {less}")
        }
        None => format!("With the averages of level {level}, it gives those of level {}", level - 1),
    };
    Some(format!("The {name} of level {level} is {product}. {undone}."))
}

/// The sums that undo a difference of a list, where its averages are kept.
fn join(pyramid: &Pyramid, position: BandPosition) -> Option<String> {
    if !pyramid.is_list() || position.band == 0 {
        return None;
    }
    let pair @ Pair { level, index } =
        Pair { level: pyramid.bands().bands[position.band].level, index: position.x };
    let value = |x: usize| pyramid.average(level - 1, x, 0);
    let (average, difference) = (pyramid.average(level, index, 0)?, pyramid.difference(pair));
    let (a, b) = (value(2 * index)?, value(2 * index + 1)?);
    if pyramid.is_haar() {
        let sign = equals(&[average, difference]);
        let [average, difference] = [shown(average), term(difference)];
        return Some(format!(
            "The pair is {average} + {difference} {sign} {} and {average} − {difference} {sign} {}",
            shown(a),
            shown(b)
        ));
    }
    let mut sums = format!("Even: {} − {} = {}", shown(average), update(pyramid, level, index), shown(a));
    // An odd value needs the even one after it, unless it ends the list.
    let odd = if index + 1 == pyramid.pair_count(level) { Some(index) } else { index.checked_sub(1) };
    if let Some(index) = odd {
        let pair = Pair { level, index };
        let result = value(2 * index + 1)?;
        sums += &format!(
            ". Odd: {} + {} = {}",
            shown(pyramid.difference(pair)),
            prediction(pyramid, pair)?,
            shown(result)
        );
    }
    Some(sums)
}
