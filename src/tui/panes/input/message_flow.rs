//! A message too large to edit, or not text at all, as a flow of its symbols.

use crate::base::wording::CRLF;
use crate::base::{Alphabet, Unit, shortened, visible};
use crate::source::Message;
use crate::tui::widgets::text_flow::wrap_after;
use crate::tui::widgets::{Flow, FlowItem, Wrap, columns};

/// How far back a line's start is looked for.
const LOOK_BACK: u64 = 1024;

/// The columns of the offset in front of each row of a dump.
const GUTTER: i32 = 10;

pub struct MessageFlow<'a> {
    message: &'a Message,
    alphabet: &'a Alphabet,
    width: i32,
    /// For a dump: the columns of each cell, and the cells in a row.
    grid: Option<(i32, i32)>,
    /// Whether an item is a character of several byte symbols.
    is_utf8: bool,
}

impl<'a> MessageFlow<'a> {
    /// `is_text` says that bytes are to be read as UTF-8.
    pub fn new(message: &'a Message, alphabet: &'a Alphabet, width: i32, is_text: bool) -> Self {
        let pieces = alphabet.ids().next().map_or(1, |id| alphabet.bytes(id).len() as i32);
        // Bytes are shown twice: as hex, and as text on the right.
        let (cell, again) = match alphabet.unit() {
            Unit::Byte => (2 * pieces + 1, pieces),
            Unit::Number => (4 * pieces, 0),
            Unit::Integer => (integer_width(alphabet) as i32 + 1, 0),
            _ => (pieces, 0),
        };
        let fitting = ((width - GUTTER - 1) / (cell + again)).max(1);
        let cells = if fitting > 8 { fitting / 8 * 8 } else { fitting };
        let is_utf8 = is_text && alphabet.unit() == Unit::Byte && pieces == 1;
        Self {
            message,
            alphabet,
            width,
            grid: (!alphabet.unit().is_text() && !is_utf8).then_some((cell, cells)),
            is_utf8,
        }
    }

    /// The character that starts at this byte, if one does.
    fn character(&self, at: u64) -> Option<char> {
        let bytes: Vec<u8> = (at..self.end().min(at + 4)).map(|at| self.bytes(at)[0]).collect();
        bytes.utf8_chunks().next()?.valid().chars().next()
    }

    /// Whether a CR LF starts at this symbol, in running text.
    fn is_crlf(&self, at: u64) -> bool {
        self.grid.is_none() && at + 1 < self.end() && self.bytes(at) == b"\r" && self.bytes(at + 1) == b"\n"
    }

    /// Where the item starts that holds this symbol.
    pub fn start_of(&self, at: u64) -> u64 {
        if at > 0 && self.is_crlf(at - 1) {
            return at - 1;
        }
        let covers = |&start: &u64| {
            self.is_utf8 && self.character(start).is_some_and(|c| start + c.len_utf8() as u64 > at)
        };
        (at.saturating_sub(3)..at).find(covers).unwrap_or(at)
    }

    /// The column where each row's items start.
    pub fn indent(&self) -> i32 {
        self.grid.map_or(0, |_| GUTTER)
    }

    /// What stands in front of the row that starts at `at`.
    pub fn gutter(&self, at: u64) -> String {
        match self.alphabet.unit() {
            _ if self.is_utf8 => String::new(),
            Unit::Byte => format!("{:08X}", at * self.alphabet.bytes(0).len() as u64),
            // Without the colon, it would be taken for one of the numbers.
            Unit::Number | Unit::Integer | Unit::Bit => format!("{at:>8}:"),
            _ => String::new(),
        }
    }

    pub fn glyph(&self, at: u64) -> String {
        let text = || self.alphabet.text(self.message.get(at as usize));
        match self.alphabet.unit() {
            _ if self.is_crlf(at) => CRLF.to_owned(),
            _ if self.is_utf8 => {
                self.character(at).map_or("·".into(), |c| visible(c.encode_utf8(&mut [0; 4])))
            }
            Unit::Byte => self.bytes(at).iter().map(|byte| format!("{byte:02X}")).collect(),
            Unit::Number => format!("{:>3}", text()),
            Unit::Integer => format!("{:>1$}", text(), self.grid.map_or(0, |(cell, _)| cell as usize - 1)),
            _ => visible(&shortened(&text(), self.width.max(1) as usize)),
        }
    }

    /// A byte as text, and the column that it goes in when its hex is in column `x`.
    pub fn side_glyph(&self, at: u64, x: i32) -> Option<(i32, String)> {
        let (cell, cells) = self.grid.filter(|_| self.alphabet.unit() == Unit::Byte)?;
        let printable = |byte: &u8| if (b' '..=b'~').contains(byte) { char::from(*byte) } else { '·' };
        Some((cell * cells + 1 + x / cell * (cell / 2), self.bytes(at).iter().map(printable).collect()))
    }

    fn bytes(&self, at: u64) -> &[u8] {
        self.alphabet.bytes(self.message.get(at as usize))
    }
}

impl Flow for MessageFlow<'_> {
    fn end(&self) -> u64 {
        self.message.len() as u64
    }

    fn row_width(&self) -> i32 {
        self.grid.map_or(self.width, |(cell, cells)| cell * cells)
    }

    fn item(&self, at: u64) -> FlowItem {
        if self.is_crlf(at) {
            return FlowItem { next: at + 2, width: 1, wrap: Wrap::Force };
        }
        let (width, wrap) = match (self.grid, self.bytes(at)) {
            (Some((cell, _)), _) => (cell, Wrap::Allow),
            (None, bytes @ [b' '..=b'~']) => (1, wrap_after(bytes)),
            (None, bytes) => (columns(&self.glyph(at)), wrap_after(bytes)),
        };
        let length = self.is_utf8.then(|| self.character(at)).flatten().map_or(1, char::len_utf8);
        FlowItem { next: at + length as u64, width, wrap }
    }

    fn restart(&self, at: u64) -> u64 {
        if let Some((_, cells)) = self.grid {
            return at - at % cells as u64;
        }
        let earliest = (at / LOOK_BACK).saturating_sub(1) * LOOK_BACK;
        (earliest..at)
            .rfind(|&before| self.bytes(before).ends_with(b"\n"))
            .map_or(self.start_of(earliest), |before| before + 1)
    }

    fn snap(&self, at: u64) -> u64 {
        self.grid.map_or(self.start_of(at), |_| self.restart(at))
    }
}

/// The columns of the longest number.
fn integer_width(alphabet: &Alphabet) -> usize {
    let columns = |value: i64| value.unsigned_abs().max(1).ilog10() as usize + 1 + usize::from(value < 0);
    match alphabet.decimals() {
        0 => alphabet.ids().map(|id| columns(alphabet.integer(id))).fold(3, usize::max),
        _ => alphabet.ids().map(|id| alphabet.text(id).len()).fold(3, usize::max),
    }
}
