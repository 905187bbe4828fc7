//! Fractal coding, after Barnsley and Jacquin. The first tokens have no bits: they are the decoder's passes.

mod map;
mod search;
mod stage;

use std::sync::Arc;

use super::number_coder::Coder;
use super::scheme::{Lossy, Work, read_whole_number, scheme};
use crate::base::{BitReader, Error, Monitor, Result, counted};
use crate::codec::{Codec, Method, OptionSpec, Packet, Role, Scanner, Stages, StreamMethod};
use crate::source::{Needs, Picture, Raster};
use map::{Likeness, MAX_CONTRAST, Map, PASSES};

pub static CODEC: Codec = Codec {
    id: "fractal",
    name: "Fractal",
    summary: "Each square is a copy of a larger one",
    how: "Each square is a turned, dimmed copy of a square twice its size. No pixel is sent: the decoder repeats the copying on flat grey until it settles.",
    options: &[
        OptionSpec::choice("range", &["8", "4", "16"], "The side of a square.").with_role(Role::Coarseness)
    ],
    method: Method::Stream(StreamMethod {
        needs: |_, _| Needs::Samples { keeps_colour: false },
        prepare: |options, _| scheme(Fractal { side: options.number("range").unwrap_or(8) as usize }),
        is_lossless: false,
    }),
};

#[derive(Debug)]
struct Fractal {
    side: usize,
}

impl Fractal {
    /// Reads `(x,y,turn,contrast,mean)`.
    fn read_likeness(&self, notation: &mut Scanner) -> Result<Likeness> {
        let closer = notation.open().ok_or_else(|| notation.expected("a square, such as (16,8,3,12,140)"))?;
        let mut fields = [0; 5];
        for field in &mut fields {
            notation.next_token();
            *field = read_whole_number(notation)?;
        }
        notation.close(closer)?;
        let [x, y, turn, contrast, mean] = fields;
        let is_on_grid = [x, y].iter().all(|&place| place >= 0 && place % self.side as i64 == 0);
        if !is_on_grid
            || !(0..8).contains(&turn)
            || contrast.abs() > MAX_CONTRAST.into()
            || !(0..=256).contains(&mean)
            || mean % 2 == 1
        {
            return Err(Error::data(format!(
                "x and y are multiples of {}, the turn is 0 to 7, the contrast −15 to 15 and the mean even, from 0 to 256",
                self.side
            )));
        }
        Ok(Likeness {
            source: [x, y].map(|place| place as usize / self.side),
            turn: turn as u8,
            contrast: contrast as i32,
            mean: mean as i32,
        })
    }
}

impl Lossy for Fractal {
    type Sent = Map;

    const OPENING_TOKENS: usize = PASSES;

    fn quantise(&self, picture: &Picture, notes: &mut Vec<String>, monitor: &Monitor) -> Result<Map> {
        notes.extend(super::view::clamping_note(picture));
        let mut map = Map::flat(picture.raster, self.side)?;
        search::fill(&mut map, picture, monitor)?;
        Ok(map)
    }

    fn write(&self, mut sent: Map, packet: &mut Packet) -> Result<()> {
        sent.code(Coder::writing(&mut packet.payload))
    }

    fn decode(
        &self,
        raster: Raster,
        _: &mut BitReader,
        payload: &mut BitReader,
        ends: &mut Vec<u64>,
    ) -> Result<Map> {
        let mut map = Map::flat(raster, self.side)?;
        map.code(Coder::reading(payload.clone(), ends)).map(|()| map)
    }

    fn read_notation(
        &self,
        likely: Option<Raster>,
        notation: &mut Scanner,
        ends: &mut Vec<u64>,
    ) -> Result<(Raster, Map)> {
        let mut copies = Vec::new();
        while notation.next_token() {
            copies.push(self.read_likeness(notation)?);
            ends.push(notation.position());
        }
        // Without a message at hand, the picture is square, or else one row.
        let side = copies.len().isqrt() * self.side;
        let guesses = [
            Raster { height: side, ..Raster::row(side, true) },
            Raster::row(copies.len() / 2 * self.side, true),
        ];
        let fitting = |raster: Raster| {
            Some((raster, Map::flat(raster, self.side).ok().filter(|map| map.copies.len() == copies.len())?))
        };
        let found = likely.into_iter().chain(guesses).find_map(fitting);
        let (raster, map) = found
            .ok_or_else(|| Error::data(format!("{} make no picture", counted(copies.len(), "square"))))?;
        let is_out_of_reach = |index: usize| {
            let Likeness { source, contrast, .. } = copies[index];
            let is_outside = |axis: usize| {
                source[axis] + 2 > map.counts[axis]
                    || contrast != 0 && !map.window(index)[axis].contains(&source[axis])
            };
            is_outside(0) || is_outside(1)
        };
        if let Some(index) = (0..copies.len()).find(|&index| is_out_of_reach(index)) {
            return Err(Error::data(format!(
                "square {} copies from outside the picture, or from too far",
                index + 1
            )));
        }
        ends.splice(..0, [0; PASSES]);
        Ok((raster, Map { copies, ..map }))
    }

    fn restore(&self, raster: Raster, sent: &Map, monitor: &Monitor) -> Result<Picture> {
        sent.picture(raster, PASSES, || monitor.check())
    }

    fn notation(&self, sent: &Map, token: usize) -> String {
        let Some(index) = token.checked_sub(PASSES) else { return String::new() };
        let Likeness { source: [x, y], turn, contrast, mean } = sent.copies[index];
        format!("({},{},{turn},{contrast},{mean})", x * self.side, y * self.side)
    }

    fn label(&self, sent: &Map, token: usize) -> String {
        if token < PASSES { format!("pass {}", token + 1) } else { self.notation(sent, token) }
    }

    fn stages(&self, work: &Arc<Work<Map>>) -> Stages {
        vec![Box::new(stage::Emerging::new(work))]
    }
}
