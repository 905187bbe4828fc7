//! A diagram as lines, boxes and captions, which are then written as SVG or TikZ.
//!
//! Lengths are in pixels, y grows downwards, and text is set in a fixed-width font so that its
//! width is known.

use super::nodes::{Diagram, NodeLabel};
use super::placement::{
    LARGE, NODE_HEIGHT, Orientation, PagePoint, Placement, SMALL, beneath, headline, text_width,
};

/// What a shape means; each format has a colour for it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum PageInk {
    Text,
    Muted,
    Paper,
    Symbol,
    SymbolFill,
    Marked,
    MarkedFill,
}

impl PageInk {
    pub const ALL: [Self; 7] = [
        Self::Text,
        Self::Muted,
        Self::Paper,
        Self::Symbol,
        Self::SymbolFill,
        Self::Marked,
        Self::MarkedFill,
    ];

    pub fn hex(self) -> &'static str {
        match self {
            Self::Text => "1F2933",
            Self::Muted => "6B7785",
            Self::Paper => "FFFFFF",
            Self::Symbol => "1F66B3",
            Self::SymbolFill => "E6F0FB",
            Self::Marked => "C8500A",
            Self::MarkedFill => "FFEBD9",
        }
    }

    /// The rim and the fill of a node.
    pub fn of_node(label: &NodeLabel) -> (Self, Self) {
        match label.name {
            _ if label.is_marked => (Self::Marked, Self::MarkedFill),
            Some(_) => (Self::Symbol, Self::SymbolFill),
            None => (Self::Muted, Self::Paper),
        }
    }

    /// The colour and the thickness of the edge down to a node.
    pub fn of_edge(label: &NodeLabel) -> (Self, f64) {
        if label.is_edge_marked { (Self::Marked, 2.6) } else { (Self::Muted, 1.3) }
    }
}

pub enum Primitive {
    Line { points: Vec<PagePoint>, ink: PageInk, thickness: f64 },
    Box { corner: PagePoint, width: i32, height: i32, radius: i32, rim: PageInk, fill: PageInk },
    Text { centre: PagePoint, text: String, size: i32, ink: PageInk },
}

#[derive(Default)]
pub struct Drawing {
    pub width: i32,
    pub height: i32,
    /// From back to front.
    pub shapes: Vec<Primitive>,
}

impl Drawing {
    /// Top-down if that takes at most `widest` pixels, else sideways.
    pub fn of_tree(diagram: &Diagram, widest: i32) -> Self {
        let placement = Placement::new(diagram, widest);
        let mut drawing = Self { width: placement.width, height: placement.height, shapes: Vec::new() };
        for (index, entry) in diagram.outline.entries.iter().enumerate() {
            if let Some(parent) = entry.parent {
                drawing.edge(placement.edge(parent, index), &diagram.labels[index]);
            }
        }
        for (index, label) in diagram.labels.iter().enumerate() {
            drawing.node(&placement, index, label, diagram.outline.entries[index].is_tip());
        }
        drawing
    }

    pub fn line(&mut self, points: Vec<PagePoint>, ink: PageInk, thickness: f64) {
        self.shapes.push(Primitive::Line { points, ink, thickness });
    }

    pub fn rounded_box(
        &mut self,
        (x, y): PagePoint,
        (width, height): PagePoint,
        radius: i32,
        (rim, fill): (PageInk, PageInk),
    ) {
        let corner = (x - width / 2, y - height / 2);
        self.shapes.push(Primitive::Box { corner, width, height, radius, rim, fill });
    }

    pub fn rectangle(&mut self, corner: PagePoint, (width, height): PagePoint, rim: PageInk, fill: PageInk) {
        self.shapes.push(Primitive::Box { corner, width, height, radius: 0, rim, fill });
    }

    pub fn text(&mut self, centre: PagePoint, text: &str, size: i32, ink: PageInk) {
        self.shapes.push(Primitive::Text { centre, text: text.into(), size, ink });
    }

    pub fn text_before(&mut self, (end, y): PagePoint, text: &str, size: i32, ink: PageInk) {
        self.text((end - text_width(text, size) / 2, y), text, size, ink);
    }

    pub fn text_after(&mut self, (start, y): PagePoint, text: &str, size: i32, ink: PageInk) {
        self.text((start + text_width(text, size) / 2, y), text, size, ink);
    }

    fn edge(&mut self, (points, centre): (Vec<PagePoint>, PagePoint), label: &NodeLabel) {
        let (ink, thickness) = PageInk::of_edge(label);
        self.line(points, ink, thickness);
        self.rounded_box(centre, (14, 16), 7, (PageInk::Paper, PageInk::Paper));
        let ink = if label.is_edge_marked { ink } else { PageInk::Text };
        self.text(centre, &label.digit.to_string(), SMALL, ink);
    }

    fn node(&mut self, placement: &Placement, index: usize, label: &NodeLabel, is_tip: bool) {
        let centre = placement.centres[index];
        let width = placement.widths[index];
        let (rim, fill) = PageInk::of_node(label);
        let radius = if label.name.is_some() { 5 } else { NODE_HEIGHT / 2 };
        self.rounded_box(centre, (width, NODE_HEIGHT), radius, (rim, fill));
        let (text, number) = headline(label, is_tip);
        let number_width = number.map_or(0, |number| text_width(number, SMALL) + 4);
        self.text((centre.0 - number_width / 2, centre.1), &text, LARGE, PageInk::Text);
        if let Some(number) = number {
            let x = centre.0 + (text_width(&text, LARGE) + 4) / 2;
            self.text((x, centre.1), number, SMALL, PageInk::Muted);
        }
        let (mut x, mut y) = (centre.0 + width / 2, centre.1 + NODE_HEIGHT / 2 - 4);
        for (line, ink) in beneath(label, is_tip).zip([PageInk::Muted, rim]) {
            x += 10 + text_width(&line, SMALL);
            y += SMALL + 3;
            match placement.orientation {
                Orientation::Down => self.text((centre.0, y), &line, SMALL, ink),
                Orientation::Sideways => self.text_before((x, centre.1), &line, SMALL, ink),
            }
        }
    }
}
