//! A slide: a title, a figure and a caption.

use super::board::ROOM;
use super::drawing::{Drawing, Font, Justify, PageInk, PagePoint, THIN};
use super::wrapping;

/// A narrower figure has room to its sides, for the sake of the caption.
const NARROWEST: i32 = 640;
const MARGIN: i32 = 28;

const TITLE: Font = Font::new(24, PageInk::Text).bold();
const DETAILS: Font = Font::new(15, PageInk::Muted);
const CAPTION: Font = Font::new(18, PageInk::Text);

pub struct Slide {
    pub title: String,
    pub size: PagePoint,
    /// In a fixed-width font.
    pub figure: Drawing,
    pub figure_corner: PagePoint,
    /// The title and the caption, in a proportional font.
    pub words: Drawing,
}

/// What a slide says besides its figure.
#[derive(Default)]
pub struct SlideWords {
    pub title: String,
    pub details: String,
    pub caption: String,
    /// What there was no room for.
    pub omission: String,
}

impl Slide {
    /// A slide that stands alone.
    pub fn of(figure: Drawing, words: SlideWords) -> Self {
        SlideLayout::new((figure.width, figure.height), std::slice::from_ref(&words)).slide(figure, words)
    }
}

/// Where the title, the figure and the caption go.
pub(super) struct SlideLayout {
    size: PagePoint,
    /// The words grow with a wide figure, since the whole is shrunk to fit a slide. In percent.
    zoom: i32,
    figure_corner: PagePoint,
    details_top: i32,
    caption_top: i32,
}

impl SlideLayout {
    pub fn new(figure: PagePoint, frames: &[SlideWords]) -> Self {
        // A tall figure has room to its sides too, as it would on a screen.
        let room = figure.0.max((figure.1 * 3 / 2).clamp(NARROWEST, ROOM));
        let zoom = (room / 10).max(100);
        let mut layout = Self {
            size: (room + 2 * MARGIN, 0),
            zoom,
            figure_corner: (MARGIN + (room - figure.0) / 2, 0),
            details_top: 0,
            caption_top: 0,
        };
        let (mut title, mut details, mut below) = (0, 0, 0);
        for words in frames {
            title = title.max(layout.height_of(&words.title, TITLE));
            details = details.max(layout.height_of(&words.details, DETAILS));
            let both = layout.height_of(&words.caption, CAPTION) + layout.height_of(&words.omission, DETAILS);
            below = below.max(both);
        }
        layout.details_top = MARGIN * 2 / 3 + title;
        layout.figure_corner.1 = layout.details_top + details + MARGIN * 2 / 3;
        let figure_end = layout.figure_corner.1 + figure.1;
        layout.caption_top = figure_end + MARGIN;
        layout.size.1 =
            if below > 0 { layout.caption_top + below + MARGIN * 2 / 3 } else { figure_end + MARGIN };
        layout
    }

    /// The width of the smallest 16:9 screen that holds the slide.
    pub fn screen_width(&self) -> i32 {
        self.size.0.max(self.size.1 * 16 / 9)
    }

    pub fn slide(&self, figure: Drawing, words: SlideWords) -> Slide {
        let mut drawing = Drawing::default();
        self.put(&mut drawing, MARGIN * 2 / 3, &words.title, TITLE);
        self.put(&mut drawing, self.details_top, &words.details, DETAILS);
        if !words.caption.is_empty() {
            let y = self.caption_top - MARGIN / 3;
            drawing.line(vec![(MARGIN, y), (self.size.0 - MARGIN, y)], PageInk::RULE, THIN);
        }
        self.put(&mut drawing, self.caption_top, &words.caption, CAPTION);
        let caption_end = self.caption_top + self.height_of(&words.caption, CAPTION);
        self.put(&mut drawing, caption_end, &words.omission, DETAILS);
        Slide {
            title: words.title,
            size: self.size,
            figure,
            figure_corner: self.figure_corner,
            words: drawing,
        }
    }

    fn zoomed(&self, font: Font) -> Font {
        Font { size: font.size * self.zoom / 100, ..font }
    }

    fn leading(&self, font: Font) -> i32 {
        self.zoomed(font).size * 14 / 10
    }

    fn lines(&self, text: &str, font: Font) -> Vec<String> {
        wrapping::lines(text, self.zoomed(font), self.size.0 - 2 * MARGIN)
    }

    fn height_of(&self, text: &str, font: Font) -> i32 {
        self.lines(text, font).len() as i32 * self.leading(font)
    }

    fn put(&self, drawing: &mut Drawing, top: i32, text: &str, font: Font) {
        let leading = self.leading(font);
        for (row, line) in (0..).zip(self.lines(text, font)) {
            drawing.write(
                (MARGIN, top + row * leading + leading / 2),
                Justify::Start,
                &line,
                self.zoomed(font),
            );
        }
    }
}
