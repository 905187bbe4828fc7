//! A clipped part of the screen. All text passes through here, so no control character gets out.

use ratatui::buffer::{Buffer, Cell};
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use ratatui::widgets::Widget;
use unicode_width::UnicodeWidthStr;

use crate::base::{name_of_invisible, visible};
use crate::codec::exhibit::Selection;
use crate::layout::lines::Lines;
use crate::source::Picture;
use crate::tui::model::{Action, PaneId, next_boundary};

/// What a frame leaves behind besides its cells.
#[derive(Debug, Default)]
pub struct FrameMarks {
    /// What a click does where. Later ones lie on top.
    pub targets: Vec<(Rect, Action)>,
    pub cursor: Option<Position>,
    pub overlays: Overlays,
}

/// Pictures for a terminal that shows real pixels, each with the cells that it covers.
pub type Overlays = Vec<(Rect, Picture<u8>)>;

pub struct Canvas<'a> {
    buffer: &'a mut Buffer,
    marks: &'a mut FrameMarks,
    area: Rect,
    /// The pane that a selection by a click gives the focus to.
    pane: PaneId,
    /// Whether it shows the pinned codec, whose tokens and nodes are its own.
    is_pinned: bool,
}

impl<'a> Canvas<'a> {
    pub fn new(buffer: &'a mut Buffer, marks: &'a mut FrameMarks) -> Self {
        Self { area: buffer.area, buffer, marks, pane: PaneId::Model, is_pinned: false }
    }

    pub fn of_pinned(self) -> Self {
        Self { is_pinned: true, ..self }
    }

    pub fn of_pane(self, pane: PaneId) -> Self {
        Self { pane, ..self }
    }

    pub fn area(&self) -> Rect {
        self.area
    }

    pub fn width(&self) -> i32 {
        self.area.width.into()
    }

    pub fn height(&self) -> i32 {
        self.area.height.into()
    }

    /// A part of this canvas, cut to fit.
    pub fn part(&mut self, x: i32, y: i32, width: i32, height: i32) -> Canvas<'_> {
        let area = self.clip(x, y, width, height);
        Canvas { area, buffer: self.buffer, marks: self.marks, pane: self.pane, is_pinned: self.is_pinned }
    }

    /// The cells, row by row, and the real pixels of the frame so far.
    pub fn contents(&self) -> (Vec<Cell>, Overlays) {
        let cells = self.area.positions().map(|at| self.buffer[at].clone()).collect();
        (cells, self.marks.overlays.clone())
    }

    /// Draws the [`Self::contents`] of a canvas with this area again.
    pub fn restore(&mut self, cells: &[Cell], overlays: &Overlays) {
        for (at, cell) in self.area.positions().zip(cells) {
            self.buffer[at] = cell.clone();
        }
        self.marks.overlays.clone_from(overlays);
    }

    fn clip(&self, x: i32, y: i32, width: i32, height: i32) -> Rect {
        let (left, top) = (x.clamp(0, self.width()), y.clamp(0, self.height()));
        let (right, bottom) = ((x + width).clamp(left, self.width()), (y + height).clamp(top, self.height()));
        let (width, height) = ((right - left) as u16, (bottom - top) as u16);
        Rect::new(self.area.x + left as u16, self.area.y + top as u16, width, height)
    }

    /// Writes a line of text, and returns the column after it or past the right edge.
    pub fn put(&mut self, mut x: i32, y: i32, text: &str, style: Style) -> i32 {
        let mut at = 0;
        while at < text.len() && x <= self.width() {
            let grapheme = &text[at..next_boundary(text, at)];
            at += grapheme.len();
            x = match name_of_invisible(grapheme) {
                Some(name) => self.put(x, y, &name, style),
                None => self.put_grapheme(x, y, grapheme, style),
            };
        }
        x
    }

    fn put_grapheme(&mut self, x: i32, y: i32, grapheme: &str, style: Style) -> i32 {
        let end = x + columns(grapheme);
        if x >= 0 && end <= self.width() && (0..self.height()).contains(&y) {
            for column in x..end {
                let cell = &mut self.buffer[(self.area.x + column as u16, self.area.y + y as u16)];
                cell.reset();
                cell.set_symbol(if column == x { grapheme } else { " " }).set_style(style);
            }
        }
        end
    }

    /// Writes text that ends just before column `end`, and returns where it starts.
    pub fn put_right(&mut self, end: i32, y: i32, text: &str, style: Style) -> i32 {
        let start = end - columns(text);
        self.put(start, y, text, style);
        start
    }

    /// Writes text wrapped at words from row `y` on, and returns the row after it. What does not fit
    /// ends in an ellipsis.
    pub fn put_wrapped(&mut self, y: i32, text: &str, style: Style) -> i32 {
        let lines = wrapped(text, self.width());
        let room = (self.height() - y).max(0) as usize;
        for (index, line) in lines.iter().take(room).enumerate() {
            let is_cut = index + 1 == room && lines.len() > room;
            let line = if is_cut { &fitted(&format!("{line} {}", lines[room]), self.width()) } else { line };
            self.put(0, y + index as i32, line, style);
        }
        y + lines.len().min(room) as i32
    }

    pub fn put_lines(&mut self, lines: &Lines, thin: Style, thick: Style) {
        for (x, y, glyph, is_thick) in lines.glyphs() {
            self.put(x, y, glyph.encode_utf8(&mut [0; 4]), if is_thick { thick } else { thin });
        }
    }

    /// For a widget that draws no text of the user's.
    pub fn render(&mut self, widget: impl Widget) {
        widget.render(self.area, self.buffer);
    }

    /// Asks for real pixels over this canvas.
    pub fn overlay(&mut self, picture: Picture<u8>) {
        self.marks.overlays.push((self.area, picture));
    }

    pub fn fill(&mut self, glyph: &str, style: Style) {
        for position in self.area.positions() {
            self.buffer[position].reset();
            self.buffer[position].set_symbol(glyph).set_style(style);
        }
    }

    /// Blanks the canvas. A wide character just left of it would reach in, so it goes too.
    pub fn clear(&mut self) {
        self.fill(" ", Style::new());
        for y in self.area.top()..self.area.bottom() {
            let beside = self.area.x.checked_sub(1).and_then(|x| self.buffer.cell_mut((x, y)));
            beside.filter(|cell| cell.symbol().width() > 1).map(ratatui::buffer::Cell::reset);
        }
    }

    /// Whether the cell is on the canvas, and nothing has been drawn in it.
    pub fn is_blank(&self, x: i32, y: i32) -> bool {
        let cell = self.clip(x, y, 1, 1);
        !cell.is_empty() && self.buffer[cell.as_position()].symbol() == " "
    }

    /// Whether a letter or a digit has been drawn in this cell.
    pub fn is_alphanumeric(&self, x: i32, y: i32) -> bool {
        let cell = self.clip(x, y, 1, 1);
        !cell.is_empty()
            && self.buffer[cell.as_position()].symbol().contains(|c: char| c.is_alphanumeric() || c == '.')
    }

    /// Makes a click on these cells of row `y` do `action`.
    pub fn on_click(&mut self, x: i32, y: i32, width: i32, action: Action) {
        self.part(x, y, width, 1).on_click_anywhere(action);
    }

    /// The action that selects something in the pane that this canvas belongs to.
    pub fn selecting(&self, selection: Selection) -> Action {
        Action::Select(self.pane, selection)
    }

    pub fn on_click_anywhere(&mut self, action: Action) {
        let action = match action {
            _ if !self.is_pinned => action,
            Action::Select(_, selection) => Action::SelectInPinned(selection),
            Action::Focus(_) => action,
            _ => return,
        };
        self.marks.targets.push((self.area, action));
    }

    pub fn show_cursor(&mut self, x: i32, y: i32) {
        let cell = self.clip(x, y, 1, 1);
        self.marks.cursor = (!cell.is_empty()).then(|| cell.as_position());
    }

    pub fn hide_cursor(&mut self) {
        self.marks.cursor = None;
    }
}

/// The columns that printable text takes.
pub fn columns(text: &str) -> i32 {
    if text.is_ascii() { text.len() as i32 } else { text.width() as i32 }
}

/// Printable text cut to `room` columns, with an ellipsis if anything is lost.
pub fn fitted(text: &str, room: i32) -> String {
    if columns(text) <= room {
        return text.to_owned();
    }
    let mut end = 0;
    let mut used = 0;
    loop {
        let next = next_boundary(text, end);
        used += columns(&text[end..next]);
        if used >= room || next == end {
            return format!("{}{}", &text[..end], if room > 0 { "…" } else { "" });
        }
        end = next;
    }
}

pub fn wrapped(text: &str, width: i32) -> Vec<String> {
    let options =
        textwrap::Options::new(width.max(1) as usize).word_splitter(textwrap::WordSplitter::NoHyphenation);
    textwrap::wrap(&visible(text), options).into_iter().map(String::from).collect()
}

/// A bar `share` of `room` columns long. Any share above 0 shows.
pub fn bar(share: f64, room: i32) -> String {
    const SLIVERS: [&str; 6] = ["▏", "▏", "▎", "▍", "▌", "▋"];
    match share.clamp(0.0, 1.0) * f64::from(room.max(0)) {
        length if length > 0.0 && length < 0.75 => SLIVERS[(length * 8.0) as usize].into(),
        length => "▇".repeat(length.round() as usize),
    }
}
