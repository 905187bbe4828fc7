//! A diagram as lines, boxes and captions, which SVG and TikZ each only have to spell.
//!
//! Lengths are in pixels, y grows downwards, and text is set in a fixed-width font so that its
//! width is known.

use super::nodes::{Diagram, Label};
use super::placement::{
    Direction, LARGE, NODE_HEIGHT, Placement, Point, SMALL, beneath, headline, text_width,
};

/// What a shape means; each format has a colour for it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Ink {
    Text,
    Muted,
    Paper,
    Symbol,
    SymbolFill,
    Marked,
    MarkedFill,
}

impl Ink {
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
    pub fn of_node(label: &Label) -> (Self, Self) {
        match label.name {
            _ if label.is_marked => (Self::Marked, Self::MarkedFill),
            Some(_) => (Self::Symbol, Self::SymbolFill),
            None => (Self::Muted, Self::Paper),
        }
    }

    /// The colour and the thickness of the edge down to a node.
    pub fn of_edge(label: &Label) -> (Self, f64) {
        if label.is_edge_marked { (Self::Marked, 2.6) } else { (Self::Muted, 1.3) }
    }
}

pub enum Shape {
    Line { points: Vec<Point>, ink: Ink, thickness: f64 },
    Box { centre: Point, width: i32, height: i32, radius: i32, rim: Ink, fill: Ink },
    Text { centre: Point, text: String, size: i32, ink: Ink },
}

pub struct Drawing {
    pub width: i32,
    pub height: i32,
    /// From back to front.
    pub shapes: Vec<Shape>,
}

impl Drawing {
    /// Top-down if that takes at most `widest` pixels, else sideways.
    pub fn new(diagram: &Diagram, widest: i32) -> Self {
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

    fn edge(&mut self, (points, centre): (Vec<Point>, Point), label: &Label) {
        let (ink, thickness) = Ink::of_edge(label);
        self.shapes.push(Shape::Line { points, ink, thickness });
        let rim = Ink::Paper;
        let fill = Ink::Paper;
        self.shapes.push(Shape::Box { centre, width: 14, height: 16, radius: 7, rim, fill });
        self.text(centre, label.digit.to_string(), SMALL, if label.is_edge_marked { ink } else { Ink::Text });
    }

    fn node(&mut self, placement: &Placement, index: usize, label: &Label, is_tip: bool) {
        let centre = placement.centres[index];
        let width = placement.widths[index];
        let (rim, fill) = Ink::of_node(label);
        let radius = if label.name.is_some() { 5 } else { NODE_HEIGHT / 2 };
        self.shapes.push(Shape::Box { centre, width, height: NODE_HEIGHT, radius, rim, fill });
        let (text, number) = headline(label, is_tip);
        let number_width = number.map_or(0, |number| text_width(number, SMALL) + 4);
        self.text((centre.0 - number_width / 2, centre.1), text.clone(), LARGE, Ink::Text);
        if let Some(number) = number {
            let x = centre.0 + (text_width(&text, LARGE) + 4) / 2;
            self.text((x, centre.1), number.to_owned(), SMALL, Ink::Muted);
        }
        let (mut x, mut y) = (centre.0 + width / 2, centre.1 + NODE_HEIGHT / 2 - 4);
        for (line, ink) in beneath(label, is_tip).zip([Ink::Muted, rim]) {
            let width = text_width(&line, SMALL);
            (x, y) = (x + 10 + width, y + SMALL + 3);
            let at = match placement.direction {
                Direction::Down => (centre.0, y),
                Direction::Sideways => (x - width / 2, centre.1),
            };
            self.text(at, line, SMALL, ink);
        }
    }

    fn text(&mut self, centre: Point, text: String, size: i32, ink: Ink) {
        self.shapes.push(Shape::Text { centre, text, size, ink });
    }
}
