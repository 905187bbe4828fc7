//! Pictures side by side, each under its title and with its outlines.

use super::scaling::Scaling;
use crate::codec::exhibit::Pictures;
use crate::export::diagram::board::{Board, ROOM};
use crate::export::diagram::drawing::{Drawing, LARGE, PageInk, THICK, text_width};

const TALLEST: i32 = 384;
/// The height of pictures that stand beneath another shape.
const TALLEST_BENEATH: i32 = 192;
const LARGEST_ZOOM: f64 = 32.0;
const GAP: i32 = 24;
const TITLE_HEIGHT: i32 = 26;
const SELECTED: PageInk = PageInk::Rgb(0xFF8700);
const SOURCE: PageInk = PageInk::Rgb(0x00AFFF);

pub fn draw(board: &mut Board, pictures: &Pictures) -> Drawing {
    let raster = pictures.raster;
    let count = pictures.panels.len().max(1) as i32;
    let tallest = if board.has_picture_above { TALLEST_BENEATH } else { TALLEST };
    let scaling =
        Scaling::new(raster.width, raster.height, ((ROOM + GAP) / count - GAP, tallest), LARGEST_ZOOM);
    let (width, _) = scaling.size();
    let titles = pictures.panels.iter().map(|panel| text_width(&panel.title, LARGE)).fold(width, i32::max);
    let room = board.steady("panel", 0, titles) + 2;
    let mut drawing = Drawing::default();
    for (index, panel) in (0..).zip(&pictures.panels) {
        let centre = index * (room + GAP) + room / 2;
        let mut picture = scaling.draw(board, &panel.colour);
        for square in
            panel.outlines.iter().filter(|square| square.x < raster.width && square.y < raster.height)
        {
            let corner = (scaling.length(square.x), scaling.length(square.y));
            let sides = [raster.width - square.x, raster.height - square.y].map(|rest| rest.min(square.side));
            let size = (scaling.length(sides[0]), scaling.length(sides[1]));
            picture.frame(corner, size, if square.is_source { SOURCE } else { SELECTED }, THICK);
        }
        drawing.text((centre, TITLE_HEIGHT / 2 - 2), &panel.title, LARGE, PageInk::Text);
        drawing.place(picture, (centre - width / 2, TITLE_HEIGHT));
    }
    drawing
}
