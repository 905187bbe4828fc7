//! A picture as lines, boxes and text, which are then written as SVG or TikZ.
//!
//! Lengths are in pixels, y grows downwards, and text is set in a fixed-width font so that its
//! width is known.

use unicode_width::UnicodeWidthStr;

use crate::source::Picture;

pub type PagePoint = (i32, i32);

/// Font sizes.
pub const HUGE: i32 = 20;
pub const LARGE: i32 = 16;
pub const SMALL: i32 = 13;

/// The thicknesses of lines.
pub const HAIRLINE: f64 = 0.7;
pub const THIN: f64 = 1.3;
pub const THICK: f64 = 2.6;

const ARROW_HEAD: f64 = 10.0;

/// The width of so many columns. Fixed-width fonts take up to 0.602 of their size for each.
pub fn columns_width(columns: usize, size: i32) -> i32 {
    (columns as f64 * f64::from(size) * 0.602).round() as i32
}

pub fn text_width(text: &str, size: i32) -> i32 {
    columns_width(text.width(), size)
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum PageInk {
    Text,
    Muted,
    Paper,
    Symbol,
    SymbolFill,
    Marked,
    MarkedFill,
    /// Red, green and blue, two hex digits each.
    Rgb(u32),
}

impl PageInk {
    /// For rules, and the rims of cells.
    pub const RULE: Self = Self::Rgb(0xC5CCD3);
    /// For what the steps have not come to.
    pub const FAINT: Self = Self::Rgb(0x98A2AD);

    fn rgb(self) -> u32 {
        match self {
            Self::Text => 0x1F2933,
            Self::Muted => 0x6B7785,
            Self::Paper => 0xFFFFFF,
            Self::Symbol => 0x1F66B3,
            Self::SymbolFill => 0xE6F0FB,
            Self::Marked => 0xC8500A,
            Self::MarkedFill => 0xFFEBD9,
            Self::Rgb(rgb) => rgb,
        }
    }

    pub fn hex(self) -> String {
        format!("{:06X}", self.rgb())
    }

    /// So many percent of the colour, and the rest white.
    pub fn tint(self, percent: u32) -> Self {
        let mixed = |channel: u8| (255 - (255 - u32::from(channel)) * percent / 100) as u8;
        let [_, red, green, blue] = self.rgb().to_be_bytes();
        Self::Rgb(u32::from_be_bytes([0, mixed(red), mixed(green), mixed(blue)]))
    }
}

/// Which point of a text its place is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Justify {
    Start,
    Middle,
    End,
}

/// How a text is set.
#[derive(Debug, Clone, Copy)]
pub struct Font {
    pub size: i32,
    pub ink: PageInk,
    pub is_bold: bool,
}

impl Font {
    pub const fn new(size: i32, ink: PageInk) -> Self {
        Self { size, ink, is_bold: false }
    }

    pub const fn bold(self) -> Self {
        Self { is_bold: true, ..self }
    }
}

pub enum Primitive {
    Line {
        points: Vec<PagePoint>,
        ink: PageInk,
        thickness: f64,
        is_dashed: bool,
    },
    Polygon {
        points: Vec<PagePoint>,
        fill: PageInk,
    },
    Box {
        corner: PagePoint,
        width: i32,
        height: i32,
        radius: i32,
        rim: PageInk,
        fill: PageInk,
    },
    /// `at` is half way up a capital letter.
    Text {
        at: PagePoint,
        justify: Justify,
        text: String,
        font: Font,
    },
    Image {
        corner: PagePoint,
        width: i32,
        height: i32,
        picture: Picture<u8>,
    },
}

/// It grows to the right and downwards to hold whatever is drawn.
#[derive(Default)]
pub struct Drawing {
    pub width: i32,
    pub height: i32,
    /// From back to front.
    pub shapes: Vec<Primitive>,
}

impl Drawing {
    /// Makes it reach this point at least.
    pub fn reach(&mut self, (x, y): PagePoint) {
        self.width = self.width.max(x);
        self.height = self.height.max(y);
    }

    /// Draws `other` with its top left corner at this point.
    pub fn place(&mut self, other: Self, (left, top): PagePoint) {
        self.reach((left + other.width, top + other.height));
        let shift = |point: &mut PagePoint| *point = (point.0 + left, point.1 + top);
        for mut shape in other.shapes {
            match &mut shape {
                Primitive::Line { points, .. } | Primitive::Polygon { points, .. } => {
                    points.iter_mut().for_each(shift)
                }
                Primitive::Box { corner, .. } | Primitive::Image { corner, .. } => shift(corner),
                Primitive::Text { at, .. } => shift(at),
            }
            self.shapes.push(shape);
        }
    }

    pub fn line(&mut self, points: Vec<PagePoint>, ink: PageInk, thickness: f64) {
        points.iter().for_each(|&point| self.reach(point));
        self.shapes.push(Primitive::Line { points, ink, thickness, is_dashed: false });
    }

    pub fn dashed_line(&mut self, points: Vec<PagePoint>, ink: PageInk, thickness: f64) {
        points.iter().for_each(|&point| self.reach(point));
        self.shapes.push(Primitive::Line { points, ink, thickness, is_dashed: true });
    }

    /// A line with a head at its last point.
    pub fn arrow(&mut self, mut points: Vec<PagePoint>, ink: PageInk, thickness: f64) {
        let [.., from, tip] = points[..] else { return };
        let angle = f64::from(tip.1 - from.1).atan2(f64::from(tip.0 - from.0));
        let behind = |length: f64, turn: f64| {
            let (sine, cosine) = (angle + turn).sin_cos();
            (tip.0 - (length * cosine).round() as i32, tip.1 - (length * sine).round() as i32)
        };
        // The line ends inside the head, so that the tip stays sharp.
        points.pop();
        points.push(behind(ARROW_HEAD * 0.7, 0.0));
        self.line(points, ink, thickness);
        self.polygon(vec![tip, behind(ARROW_HEAD, 0.5), behind(ARROW_HEAD, -0.5)], ink);
    }

    pub fn polygon(&mut self, points: Vec<PagePoint>, fill: PageInk) {
        points.iter().for_each(|&point| self.reach(point));
        self.shapes.push(Primitive::Polygon { points, fill });
    }

    pub fn rounded_box(
        &mut self,
        (x, y): PagePoint,
        (width, height): PagePoint,
        radius: i32,
        (rim, fill): (PageInk, PageInk),
    ) {
        let corner = (x - width / 2, y - height / 2);
        self.reach((corner.0 + width, corner.1 + height));
        self.shapes.push(Primitive::Box { corner, width, height, radius, rim, fill });
    }

    pub fn rectangle(&mut self, corner: PagePoint, (width, height): PagePoint, rim: PageInk, fill: PageInk) {
        self.reach((corner.0 + width, corner.1 + height));
        self.shapes.push(Primitive::Box { corner, width, height, radius: 0, rim, fill });
    }

    /// A rectangle with nothing inside.
    pub fn frame(&mut self, (left, top): PagePoint, size: PagePoint, ink: PageInk, thickness: f64) {
        let (right, bottom) = (left + size.0, top + size.1);
        let corners =
            vec![(left, top), (right, top), (right, bottom), (left, bottom), (left, top), (right, top)];
        self.line(corners, ink, thickness);
    }

    pub fn image(&mut self, corner: PagePoint, (width, height): PagePoint, picture: Picture<u8>) {
        self.reach((corner.0 + width, corner.1 + height));
        self.shapes.push(Primitive::Image { corner, width, height, picture });
    }

    pub fn write(&mut self, at: PagePoint, justify: Justify, text: &str, font: Font) {
        if text.is_empty() {
            return;
        }
        let width = text_width(text, font.size);
        let after = match justify {
            Justify::Start => width,
            Justify::Middle => width / 2,
            Justify::End => 0,
        };
        self.reach((at.0 + after, at.1 + font.size * 2 / 3));
        self.shapes.push(Primitive::Text { at, justify, text: text.into(), font });
    }

    pub fn text(&mut self, centre: PagePoint, text: &str, size: i32, ink: PageInk) {
        self.write(centre, Justify::Middle, text, Font::new(size, ink));
    }

    pub fn text_before(&mut self, end: PagePoint, text: &str, size: i32, ink: PageInk) {
        self.write(end, Justify::End, text, Font::new(size, ink));
    }

    pub fn text_after(&mut self, start: PagePoint, text: &str, size: i32, ink: PageInk) {
        self.write(start, Justify::Start, text, Font::new(size, ink));
    }
}
