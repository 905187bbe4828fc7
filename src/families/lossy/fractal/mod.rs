//! Fractal coding, after Barnsley and Jacquin. The first tokens have no bits: they are the decoder's passes.

mod copy_sums;
mod estimate;
mod map;
mod passes;
mod search;
mod stage;

use std::sync::Arc;

use map::{FractalMap, FractalOptions, MAX_CONTRAST, PASSES, RangeBlock};

use super::definition::{Coverage, LossyCodec, LossyRun, TokenEnds};
use super::notation::{corner, name_of_part, read_whole_number};
use super::number_coder::NumberCoder;
use super::scheme::LossyScheme;
use super::suiting::clamping_note;
use crate::base::{BitReader, Error, Monitor, Result, counted};
use crate::codec::recording::Presentation;
use crate::codec::scheme::prepared;
use crate::codec::{Category, ChoiceOption, Codec, Method, Packet, Role, Scanner, SchemeMethod, TokenShape};
use crate::source::{Needs, Raster, Signal};

const RANGE: ChoiceOption<usize, 3> =
    ChoiceOption::new("range", &["8", "4", "16"], [8, 4, 16], "The side of a square.")
        .stated(&["The side of a square is {} pixels."])
        .with_role(Role::Coarseness);

pub static CODEC: Codec = Codec {
    id: "fractal",
    name: "Fractal",
    summary: "Each square is a copy of a larger one",
    how: "Each square is a turned, dimmed copy of a square twice its size. No pixel is sent: the decoder repeats the copying on flat grey until it settles.",
    how_to_decode: "Start from flat grey. Replace each square by the shrunk, turned and dimmed copy that \
                    its map names, and repeat until the picture settles.",
    options: &[RANGE.spec],
    method: Method::Scheme(SchemeMethod {
        category: Category::Lossy,
        needs: |_, _| Needs::Samples { keeps_colour: false, takes_decimals: false },
        prepare: |options, _| prepared(LossyScheme(FractalOptions { side: options.choice(&RANGE) })),
    }),
};

impl LossyCodec for FractalOptions {
    type Numbers = FractalMap;
    /// A square's x, y, turn, contrast and mean. A pass has none.
    type Step = Option<[i32; 5]>;

    const DECODES_IN_PART: bool = false;
    const TOKEN_SHAPE: TokenShape = TokenShape::Tuple { fields: 5 };
    const IS_BY_HAND: bool = false;
    const OPENING_TOKENS: usize = PASSES;

    fn quantise(self, picture: &Signal, notes: &mut Vec<String>, monitor: &Monitor) -> Result<FractalMap> {
        notes.extend(clamping_note(picture));
        let mut map = FractalMap::flat(picture.raster, self.side)?;
        search::fill(&mut map, picture, monitor)?;
        Ok(map)
    }

    fn restore(self, _: Raster, map: &FractalMap, monitor: &Monitor) -> Result<Signal> {
        Ok(passes::pictures(map, PASSES - 1, monitor)?.remove(0))
    }

    fn write(
        self,
        map: &mut FractalMap,
        packet: &mut Packet,
        ends: &mut TokenEnds,
        monitor: &Monitor,
    ) -> Result<()> {
        map.code(NumberCoder::writing(&mut packet.payload, ends), monitor)
    }

    fn decode(
        self,
        raster: Raster,
        _: &mut BitReader,
        payload: &mut BitReader,
        ends: &mut TokenEnds,
        monitor: &Monitor,
    ) -> Result<FractalMap> {
        let mut map = FractalMap::flat(raster, self.side)?;
        map.code(NumberCoder::reading(payload.clone(), ends), monitor)?;
        Ok(map)
    }

    fn token(self, map: &FractalMap, token: usize) -> (Self::Step, Coverage) {
        let Some(index) = token.checked_sub(PASSES) else { return (None, Coverage::Nothing) };
        let [left, top] = map.position(index).map(|squares| squares * self.side);
        (Some(map.fields(index)), Coverage::area(map.raster, [left, top], [self.side; 2], top))
    }

    fn write_token(step: &Self::Step, text: &mut String) {
        if let Some([x, y, turn, contrast, mean]) = step {
            *text += &format!("({x},{y},{turn},{contrast},{mean})");
        }
    }

    fn label(step: &Self::Step, index: usize) -> String {
        let mut text = if step.is_none() { format!("pass {}", index + 1) } else { String::new() };
        Self::write_token(step, &mut text);
        text
    }

    fn read_token(self, notation: &mut Scanner) -> Result<Self::Step> {
        let closer = notation.open().ok_or_else(|| notation.expected("a square, such as (16,8,3,12,140)"))?;
        let mut fields = [0; 5];
        for field in &mut fields {
            notation.skip_to_field();
            *field = i32::try_from(read_whole_number(notation)?)
                .map_err(|_| Error::data("the number is too large"))?;
        }
        notation.close(closer)?;
        let [x, y, turn, contrast, mean] = fields;
        let is_on_grid = [x, y].iter().all(|&pixels| pixels >= 0 && pixels % self.side as i32 == 0);
        let is_contrast = (-MAX_CONTRAST..=MAX_CONTRAST).contains(&contrast);
        let is_mean = (0..=256).contains(&mean) && mean % 2 == 0;
        if !(is_on_grid && (0..8).contains(&turn) && is_contrast && is_mean) {
            return Err(Error::data(format!(
                "x and y are multiples of {}, the turn is 0 to 7, the contrast −15 to 15 and the mean even, from 0 to 256",
                self.side
            )));
        }
        Ok(Some(fields))
    }

    fn arrange(
        self,
        steps: Vec<Self::Step>,
        _: Option<Raster>,
        likely: Option<Raster>,
    ) -> Result<(Raster, FractalMap)> {
        let flat = |raster: Raster| FractalMap::flat(raster, self.side).ok();
        let whole = likely.and_then(flat);
        let part = whole
            .as_ref()
            .and_then(|whole| Some(FractalMap { whole_counts: whole.counts, ..flat(corner(whole.raster))? }));
        // Without a message at hand, the picture is square, or else one row.
        let side = steps.len().isqrt() * self.side;
        let square = flat(Raster { height: side, ..Raster::row(side, true) });
        let row = flat(Raster::row(steps.len() / 2 * self.side, true));
        let fitting =
            [whole, part, square, row].into_iter().flatten().find(|map| map.copies.len() == steps.len());
        let mut map = fitting
            .ok_or_else(|| Error::data(format!("{} make no picture", counted(steps.len(), "square"))))?;
        for (index, [x, y, turn, contrast, mean]) in steps.into_iter().flatten().enumerate() {
            let source = [x, y].map(|pixels| pixels as usize / self.side);
            for (axis, window) in map.window(index).into_iter().enumerate() {
                if source[axis] + 2 > map.whole_counts[axis]
                    || contrast != 0 && !window.contains(&source[axis])
                {
                    let square = index + 1;
                    return Err(Error::data(format!(
                        "square {square} copies from outside the picture, or from too far"
                    )));
                }
            }
            map.copies[index] = RangeBlock { source, turn: turn as u8, contrast, mean };
        }
        Ok((map.raster, map))
    }

    fn excerpt(self, raster: Raster, map: &FractalMap) -> Option<(Vec<Self::Step>, String)> {
        let part = FractalMap::flat(corner(raster), self.side).ok().filter(|part| part.raster != raster)?;
        let positions = (0..part.copies.len()).map(|index| part.position(index));
        let steps = positions.map(|[column, row]| Some(map.fields(row * map.counts[0] + column))).collect();
        let name = name_of_part(part.raster);
        Some((steps, format!("These are the squares of {name}. One that copies from elsewhere stays flat.")))
    }

    fn least_side(self) -> usize {
        2 * self.side
    }

    fn present(run: Arc<LossyRun<Self>>) -> Presentation {
        stage::present(run)
    }
}
