//! The token that the pane is about, and the part that each place plays in it.

use std::ops::Range;

use ratatui::style::Style;

use crate::codec::token::{Match, Token, TokenKind};
use crate::families::window::{Rivals, WindowModel};
use crate::source::input::Input;
use crate::tui::scene::Scene;
use crate::tui::widgets::canvas::{columns, fitted};

const WIDEST_SYMBOL: i32 = 10;

pub struct Focus<'a> {
    pub scene: &'a Scene<'a>,
    pub model: &'a WindowModel,
    pub input: Input<'a>,
    pub index: usize,
    pub token: Token,
    pub copy: Option<Match>,
    pub rivals: Rivals,
}

/// One symbol, laid out.
pub struct Cell {
    pub place: isize,
    pub x: i32,
    pub label: String,
}

impl Cell {
    pub fn width(&self) -> i32 {
        columns(&self.label)
    }
}

pub fn copy_of(token: &Token) -> Option<Match> {
    if let TokenKind::Match(copy @ Match { length: 1.., .. }) = token.kind { Some(copy) } else { None }
}

/// The places that a token copies to, and those that it copies from.
pub fn copied_places(token: &Token) -> (Range<isize>, Range<isize>) {
    let (offset, length) = copy_of(token).map_or((0, 0), |copy| (copy.offset as isize, copy.length as isize));
    let here = token.input.start as isize;
    (here..here + length, here - offset..here - offset + length)
}

impl<'a> Focus<'a> {
    pub fn new(scene: &'a Scene<'a>, model: &'a WindowModel) -> Option<Self> {
        let (analysis, input) = (scene.analysis, scene.source.input()?);
        let index = scene.window_token()?;
        let token = analysis.token(index)?;
        Some(Self {
            scene,
            model,
            input,
            index,
            copy: copy_of(&token),
            rivals: if scene.state.is_decoding() { Rivals::default() } else { model.rivals(input, &token) },
            token,
        })
    }

    /// A decoder sees no further than the token itself.
    pub fn look_ahead_end(&self, token: &Token) -> isize {
        let seen = if self.scene.state.is_decoding() { token.input.len() } else { self.model.look_ahead };
        self.input.message.len().min(token.input.start + seen) as isize
    }

    pub fn source_style(&self) -> Style {
        self.scene.theme.palette(2)
    }

    pub fn match_style(&self) -> Style {
        self.scene.theme.accent().not_bold()
    }

    pub fn rival_style(&self) -> Style {
        self.scene.theme.palette(1)
    }

    fn label(&self, place: isize) -> String {
        self.input.alphabet.spaced(fitted(&self.model.label(self.input, place), WIDEST_SYMBOL))
    }

    /// As many of the first places as fit these columns.
    pub fn cells_from(&self, places: Range<isize>, room: Range<i32>) -> Vec<Cell> {
        let mut end = room.start;
        let lay = |place| {
            let cell = Cell { place, x: end, label: self.label(place) };
            end += cell.width();
            (end <= room.end).then_some(cell)
        };
        places.map_while(lay).collect()
    }

    /// As many of the last places as fit, flush with the right end.
    pub fn cells_before(&self, places: Range<isize>, room: Range<i32>) -> Vec<Cell> {
        let mut x = room.end;
        let lay = |place| {
            let label = self.label(place);
            x -= columns(&label);
            (x >= room.start).then_some(Cell { place, x, label })
        };
        let mut cells: Vec<Cell> = places.rev().map_while(lay).collect();
        cells.reverse();
        cells
    }
}
