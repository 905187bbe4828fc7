//! A window that slides over a text, with an arrow from an earlier stretch to its copy.

use std::ops::Range;

use super::span::Span;
use crate::base::grouped;

pub struct WindowFigure<'a> {
    /// The cells' numbers. They may be negative, for what stands before the message.
    pub places: Range<isize>,
    /// The cells from this place on are not known yet. They keep their room, and stay blank.
    pub known: isize,
    /// Makes a cell. Only the visible ones are asked for.
    pub cell: Box<dyn Fn(isize) -> Span + 'a>,
    /// The window's left part. It ends at the divider.
    pub before: Bracket,
    /// Its right part, which starts there.
    pub after: Bracket,
    /// The most cells that each part ever holds.
    pub most_before: usize,
    pub most_after: usize,
    /// The ruler's number for the cell of the left part that lies so far back.
    pub number: Box<dyn Fn(usize) -> usize + 'a>,
    /// What the ruler's numbers say.
    pub number_name: &'static str,
    pub arrow: Option<Arrow>,
    /// A single cell that is pointed out.
    pub pointer: Option<isize>,
    /// What comes of it all. It stands where the arrow ends.
    pub result: Span,
    pub echoes: Echoes,
}

pub struct Bracket {
    pub places: Range<isize>,
    /// In full, and for a narrow pane.
    pub names: [String; 2],
}

/// It leads from some earlier cells to as many after the divider. Its start stays in view, however far back.
pub struct Arrow {
    pub from: Range<isize>,
    pub label: String,
}

/// The rows beneath the arrow. As many are shown as there is room for.
pub struct Echoes {
    pub rows: Vec<Echo>,
    /// The row that must be in view.
    pub focus: usize,
    /// How many there are in all, if a last row is to count those that are left out.
    pub total: Option<usize>,
}

/// Some cells once more, each in its own column, with a remark.
pub struct Echo {
    pub from: Range<isize>,
    /// The cell that they are copied to.
    pub to: Option<isize>,
    pub remark: Span,
}

impl WindowFigure<'_> {
    /// The first place after the divider.
    pub fn divided(&self) -> isize {
        self.before.places.end
    }

    /// Whether it is only the text with its brackets and its ruler.
    pub fn is_bare(&self) -> bool {
        self.arrow.is_none() && self.result.text.is_empty() && self.echoes.rows.is_empty()
    }

    /// The cells that the arrow leads to.
    pub fn copy(&self) -> Range<isize> {
        let length = self.arrow.as_ref().map_or(0, |arrow| arrow.from.len());
        self.divided()..self.divided() + length as isize
    }
}

impl Echoes {
    /// Those that are shown in so many rows, and the last row's remark on the others.
    pub fn within(&self, room: usize) -> (&[Echo], Option<Echo>) {
        let mut count = room.min(self.rows.len());
        let mut more = None;
        if let Some(total) = self.total.filter(|&total| total > count && room > 1) {
            count = count.min(room - 1);
            let remark = Span::muted(format!("and {} more", grouped(total - count)));
            more = Some(Echo { from: 0..0, to: None, remark });
        }
        let first = (self.focus + 1).min(self.rows.len()).saturating_sub(count);
        (&self.rows[first..first + count], more)
    }
}
