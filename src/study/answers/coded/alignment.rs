//! Lays an answer beside the right tokens: where they part, how much they share, and what slip that looks like.

use super::atoms::{Grain, TokenRow};

/// Longer stretches are compared place by place.
const MAX_COMPARED_PAIRS: usize = 1 << 14;
/// So many atoms longer than the right token may be what stands in its place.
const MAX_SURPLUS: usize = 4;

/// A slip in copying, which explains all the rest of the answer.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum CopyingSlip {
    StopsEarly,
    StopsInToken,
    GoesOn,
    LeftOut,
    Doubled,
    Exchanged,
    Inserted,
}

pub struct Alignment<'a> {
    pub right: &'a TokenRow,
    pub written: &'a TokenRow,
    /// How many tokens agree from the start.
    pub place: usize,
}

impl<'a> Alignment<'a> {
    pub fn new(right: &'a TokenRow, written: &'a TokenRow) -> Self {
        let shared = right.atoms.iter().zip(&written.atoms).take_while(|(one, other)| one == other).count();
        let place = right.tokens.partition_point(|token| token.atoms.end <= shared);
        Self { right, written, place }
    }

    /// The atom at which the first wrong token starts.
    pub fn start(&self) -> usize {
        self.right.start(self.place)
    }

    /// The answer from its first wrong token on.
    pub fn rest(&self) -> &'a [String] {
        &self.written.atoms[self.start()..]
    }

    /// The share of the atoms that agree, from 0 to 1.
    pub fn agreement(&self) -> f64 {
        let mut end = self.right.tokens.len();
        let mut middle = self.rest();
        while end > self.place
            && let Some(shorter) = middle.strip_suffix(self.right.token(end - 1))
        {
            middle = shorter;
            end -= 1;
        }
        let right_middle = &self.right.atoms[self.start()..self.right.start(end)];
        let within = match self.right.grain {
            // Single digits agree by chance, so only whole tokens count, and only in their own places.
            Grain::Digits if middle.len() != right_middle.len() => 0,
            Grain::Digits => {
                let tokens = self.right.tokens[self.place..end].iter().map(|token| token.atoms.clone());
                let agreeing = tokens
                    .filter(|atoms| self.written.atoms[atoms.clone()] == self.right.atoms[atoms.clone()]);
                agreeing.map(|atoms| atoms.len()).sum()
            }
            _ => longest_common_subsequence(middle, right_middle),
        };
        let agreeing = self.written.atoms.len() - middle.len() + within;
        agreeing as f64 / self.written.atoms.len().max(self.right.atoms.len()).max(1) as f64
    }

    pub fn copying_slip(&self) -> Option<CopyingSlip> {
        let Self { right, place, .. } = *self;
        let rest = self.rest();
        let is_made_of = |parts: &[&[String]]| rest.iter().eq(parts.iter().copied().flatten());
        let is_last = place + 1 >= right.tokens.len();
        if rest.is_empty() {
            Some(CopyingSlip::StopsEarly)
        } else if place > 0 && is_made_of(&[right.token(place - 1), right.from(place)]) {
            Some(CopyingSlip::Doubled)
        } else if place == right.tokens.len() {
            Some(CopyingSlip::GoesOn)
        } else if rest == right.from(place + 1) {
            Some(CopyingSlip::LeftOut)
        } else if !is_last && is_made_of(&[right.token(place + 1), right.token(place), right.from(place + 2)])
        {
            Some(CopyingSlip::Exchanged)
        } else if right.token(place).starts_with(rest) {
            Some(CopyingSlip::StopsInToken)
        } else if !is_last && rest[self.decoded_length(self.start()).unwrap_or(0)..] == *right.from(place) {
            Some(CopyingSlip::Inserted)
        } else {
            None
        }
    }

    /// Whether all the tokens after the first wrong one are right.
    pub fn is_single_slip(&self) -> bool {
        self.rest().ends_with(self.right.from(self.place + 1))
    }

    fn decoded_length(&self, atom: usize) -> Option<usize> {
        self.written.token_starting_at(atom).map(|token| token.atoms.len())
    }

    /// How many atoms the answer has for its first wrong token.
    pub fn wrong_length(&self) -> usize {
        let Self { right, place, .. } = *self;
        let rest = self.rest();
        let between = rest.len().saturating_sub(right.from(place + 1).len());
        let length = match self.copying_slip() {
            Some(CopyingSlip::Doubled) => right.token(place - 1).len(),
            Some(CopyingSlip::LeftOut | CopyingSlip::Exchanged) => right.token(place + 1).len(),
            Some(CopyingSlip::GoesOn) if right.grain == Grain::Digits => rest.len(),
            None if right.grain == Grain::Digits
                && self.is_single_slip()
                && (1..=right.token(place).len() + MAX_SURPLUS).contains(&between) =>
            {
                between
            }
            _ => self.decoded_length(self.start()).unwrap_or(right.token(place).len()),
        };
        length.max(1).min(rest.len())
    }

    /// The answer cut into steps, given the length of its first wrong token.
    pub fn written_steps(&self, wrong_length: usize) -> Vec<String> {
        let Self { right, written, place } = *self;
        let mut steps: Vec<String> = (0..place).map(|place| right.text(place)).collect();
        let mut atom = self.start();
        let mut length = wrong_length;
        while atom < written.atoms.len() {
            let end = written.atoms.len().min(atom + length.max(1));
            steps.push(right.grain.join(&written.atoms[atom..end]));
            atom = end;
            if steps.len() == place + 1
                && let Some(next) =
                    (place..place + 3).find(|&next| written.atoms[atom..] == *right.from(next))
            {
                steps.extend((next..right.tokens.len()).map(|place| right.text(place)));
                break;
            }
            let usual = right.token(steps.len());
            length = match written.atoms[atom..].starts_with(usual) && !usual.is_empty() {
                true => usual.len(),
                false => self.decoded_length(atom).unwrap_or(usual.len()),
            };
        }
        steps
    }
}

fn longest_common_subsequence(one: &[String], other: &[String]) -> usize {
    if one.len().saturating_mul(other.len()) > MAX_COMPARED_PAIRS {
        return one.iter().zip(other).filter(|(one, other)| one == other).count();
    }
    // `lengths[n]` is the result for the part of `one` so far and the first n atoms of `other`.
    let mut lengths = vec![0; other.len() + 1];
    for atom in one {
        let mut diagonal = 0;
        for (place, candidate) in other.iter().enumerate() {
            let above = lengths[place + 1];
            lengths[place + 1] = if atom == candidate { diagonal + 1 } else { above.max(lengths[place]) };
            diagonal = above;
        }
    }
    lengths[other.len()]
}
