//! Sentences in several looks, broken into rows.

use unicode_segmentation::UnicodeSegmentation;

use crate::base::visible;
use crate::codec::exhibit::{Line, Span, Tone};
use crate::layout::wrapping::wrapped_line;
use crate::tui::widgets::spans;

/// A longer word, such as a row of bits, may be broken anywhere.
const LONGEST_WORD: usize = 28;

/// The text as spans that a row may end between.
pub fn words(text: &str, tone: Tone) -> Line {
    let mut line = Line::new();
    for word in visible(text).split_inclusive(' ') {
        if word.chars().count() > LONGEST_WORD {
            line.extend(word.graphemes(true).map(|grapheme| Span::new(grapheme, tone)));
        } else {
            line.push(Span::new(word, tone));
        }
    }
    line
}

/// The line in rows of `width` columns. It starts after `lead`, and so do its later rows.
pub fn hanging(mut lead: Line, line: &[Span], width: i32) -> Vec<Line> {
    let indent = spans::width(&lead);
    let mut rows = Vec::new();
    for row in wrapped_line(line, width - indent) {
        let mut whole = spans::padded(std::mem::take(&mut lead), indent);
        whole.extend(row);
        rows.push(whole);
    }
    rows
}

/// A name in front of a row, with blanks up to this column. A longer one has two.
pub fn label(name: &str, column: i32) -> Line {
    spans::padded(vec![Span::muted(format!("{name}  "))], column)
}
