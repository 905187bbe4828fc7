//! Tells the numbers from the words around them: a title, a header, `x = array(`, a final full stop and a footer.

use super::pieces::{CLOSERS, Joining, Piece, Pieces, offset_in, start_of};
use super::remarks::{
    Remark, before_comment, indexed_name_length, is_column_heading, is_comment, is_line_end,
};
use super::value::looks_like_number;

/// How much of a text is looked at to learn how it is laid out.
pub const SAMPLE_BYTES: usize = 16 << 10;
const MAX_HEADINGS: usize = 5;
const MAX_FOOTERS: usize = 3;
const MAX_LABEL_BYTES: usize = 200;

/// The word that closes a JPEG block. It counts as a number here, so that no block is taken for a title.
const END_OF_BLOCK: &str = "EOB";

#[derive(Debug, Clone)]
pub struct Margins<'a> {
    /// The part of the text that holds the numbers.
    pub body: &'a str,
    /// The number of the line on which it starts, from 1.
    pub first_line: usize,
    /// The words that are left out.
    pub skipped: Vec<&'a str>,
    last_heading: Option<&'a str>,
    /// The sign that a line such as `sep=;` declares.
    pub declared: Option<char>,
}

impl<'a> Margins<'a> {
    /// A text in which no numbers are found is all body.
    pub fn of(text: &'a str) -> Self {
        let whole =
            Self { body: text, first_line: 1, skipped: Vec::new(), last_heading: None, declared: None };
        let mut margins = whole.clone();
        let sample = start_of(text, SAMPLE_BYTES);
        let mut lines = sample.split(is_line_end);
        while let Some(line) = lines.next() {
            let census = Census::of(line);
            if let Some(sign) = declared_sign(line).filter(|sign| ",;|\t".contains(*sign)) {
                margins.declared = Some(sign);
            } else if census.cells() > 0 || census.has_bracket {
                let next = lines.clone().map(Census::of).find(|next| next.cells() > 0).unwrap_or_default();
                let label = if starts_indexed_names(&sample[offset_in(sample, line)..]) {
                    Some("")
                } else {
                    label_before_numbers(line, next, margins.last_heading.is_some())
                };
                if let Some(label) = label {
                    let start = offset_in(text, line);
                    let before = &text[..start];
                    margins.first_line +=
                        before.matches(is_line_end).count() - before.matches("\r\n").count();
                    margins.skipped.extend(Some(label.trim()).filter(|label| !label.is_empty()));
                    margins.body = &text[start + label.len()..];
                    margins.skip_footers();
                    margins.trim_end();
                    return margins;
                }
                margins.skipped.push(line.trim());
                margins.last_heading = Some(line);
                if margins.skipped.len() > MAX_HEADINGS {
                    break;
                }
            }
        }
        whole
    }

    /// The cells of the last title or header, if one stands on a line of its own.
    pub fn heading_cells(&self) -> Option<usize> {
        self.last_heading.map(|line| Census::of(line).cells())
    }

    /// How many words are left out.
    pub fn skipped_words(&self) -> usize {
        self.skipped.iter().filter(|line| !is_comment(line)).map(|line| Census::of(line).words).sum()
    }

    /// Whether only a name and `=` stand before the numbers, and perhaps comments.
    pub fn is_assignment(&self) -> bool {
        self.skipped
            .iter()
            .all(|words| words.ends_with(['=', '←']) || words.ends_with("<-") || is_comment(words))
    }

    /// Takes off last lines such as `Source: lecture 3`.
    fn skip_footers(&mut self) {
        let headings = self.skipped.len();
        for _ in 0..MAX_FOOTERS {
            let body = self.body.trim_end();
            let tail = body.floor_char_boundary(body.len().saturating_sub(MAX_LABEL_BYTES));
            let Some((_, line)) = body[tail..].rsplit_once(is_line_end) else { return };
            if !Census::of(line).is_footer() || indexed_name_length(line.trim_start()).is_some() {
                return;
            }
            self.skipped.insert(headings, line.trim());
            self.body = &body[..body.len() - line.len()];
        }
    }

    /// Takes off the last brackets, NumPy's `dtype=uint8` and one full stop.
    fn trim_end(&mut self) {
        let is_closing = |c: char| c.is_whitespace() || CLOSERS.contains(c) || ";`$\u{1A}".contains(c);
        let body = self.body.trim_end_matches(is_closing);
        let body = body.strip_suffix('.').filter(|body| !body.ends_with('.')).unwrap_or(body);
        self.body = body.trim_end_matches(is_closing);
        let tail = self.body.floor_char_boundary(self.body.len().saturating_sub(MAX_LABEL_BYTES));
        if let Some(start) = self.body[tail..].find("dtype=") {
            let (body, keyword) = self.body.split_at(tail + start);
            self.skipped.push(keyword);
            self.body = body;
        }
    }
}

/// What a line holds.
#[derive(Debug, Clone, Copy, Default)]
struct Census {
    numbers: usize,
    words: usize,
    starts_with_word: bool,
    /// Whether any word is more than a stray sign or letter.
    has_real_word: bool,
    has_bracket: bool,
}

impl Census {
    fn of(line: &str) -> Self {
        let mut census = Self::default();
        for piece in Pieces::of_heading(before_comment(line)) {
            match piece {
                Piece::Cell(cell) if !is_word(cell) => census.numbers += 1,
                Piece::Cell(word) => {
                    census.starts_with_word |= census.cells() == 0;
                    census.has_real_word |= word.chars().count() > 1 || word == "№" || word == "#";
                    census.words += 1;
                }
                Piece::Open => census.has_bracket = true,
                _ => {}
            }
        }
        census
    }

    fn cells(self) -> usize {
        self.numbers + self.words
    }

    fn is_footer(self) -> bool {
        self.starts_with_word
            && self.has_real_word
            && self.words >= self.numbers
            && !(self.has_bracket && self.numbers > 0)
    }

    /// Whether the line is a title or a header, and not a row of numbers with a slip.
    fn is_heading(self, next: Self, follows_heading: bool) -> bool {
        if self.numbers == 0 {
            return self.words > 0;
        }
        if !self.has_real_word || next.cells() == 0 {
            return false;
        }
        // `Block 7` may stand above a column, but `ca. 7` under its header is a row.
        let fills_row = self.numbers == next.cells();
        if self.words >= self.numbers {
            return !(fills_row && follows_heading);
        }
        // Such as `Exercise 3, 2024`.
        self.starts_with_word && self.numbers <= 3 && !fills_row && self.cells() != next.cells()
    }
}

pub fn is_word(cell: &str) -> bool {
    !looks_like_number(cell) && !cell.eq_ignore_ascii_case(END_OF_BLOCK)
}

/// Whether the text is like `f1 = 130, f2 = 150`. One such name alone is that of the whole list.
fn starts_indexed_names(text: &str) -> bool {
    let text = text.trim_start();
    let Some(length) = indexed_name_length(text) else { return false };
    let is_name = |piece| matches!(piece, Piece::Remark(Remark::IndexedName, _));
    Pieces::new(&text[length..], Joining::default()).any(is_name)
}

/// What stands before the numbers on their first line, which may be nothing. `None` if the line is a heading.
fn label_before_numbers(line: &str, next: Census, follows_heading: bool) -> Option<&str> {
    if is_column_heading(line) || is_comment(line) && next.cells() > 0 && label(line).is_empty() {
        return None;
    }
    let line = before_comment(line);
    let label = label(line);
    let rest = Census::of(&line[label.len()..]);
    let is_whole_line_a_heading = if label.is_empty() || rest.words > 0 {
        Census::of(line).is_heading(next, follows_heading)
    } else {
        // `n = 4` above `9 7 3 5` is a title, and so is `x =` alone.
        !rest.has_bracket && (rest.numbers == 0 || rest.numbers == 1 && next.cells() > 0)
    };
    (!is_whole_line_a_heading).then_some(label)
}

/// The start of a line such as `x = [1, 2]`, `Signal: 1 2`, `np.array([1, 2])` or `x <- c(1, 2)`.
fn label(line: &str) -> &str {
    let start = &line[..line.floor_char_boundary(MAX_LABEL_BYTES)];
    let name_end = name_length(start);
    let call = start[name_end..].trim_start_matches([' ', '$']);
    let after_call = call.trim_start_matches(|c: char| c.is_ascii_alphabetic() || c == '.' || c == '_');
    if after_call.starts_with('(') { &line[..offset_in(line, after_call)] } else { &line[..name_end] }
}

/// The length of the words up to the last `=`, `:` or `<-`, or 0 if the line starts with no such name.
fn name_length(line: &str) -> usize {
    let line = line.split("dtype=").next().unwrap_or(line);
    let mut length = 0;
    for assigner in ["=", ":", "<-", "←"] {
        let Some((name, rest)) = line.rsplit_once(assigner) else { continue };
        let census = Census::of(name);
        let is_time =
            assigner == ":" && name.ends_with(char::is_numeric) && rest.starts_with(char::is_numeric);
        // Words between numbers are no name, as in `a=1 b=2`.
        let is_second_name = name.contains('=');
        let is_wordy = census.starts_with_word || census.words >= census.numbers;
        if name.contains(char::is_alphabetic) && is_wordy && !is_time && !is_second_name {
            length = length.max(name.len() + assigner.len());
        }
    }
    if length == 0 { lead_in_length(line) } else { length }
}

/// The length of a start such as `Task 3.`, or 0.
fn lead_in_length(line: &str) -> usize {
    let Some((lead, _)) = line.split_once(". ") else { return 0 };
    let census = Census::of(lead);
    let is_lead_in = census.starts_with_word && census.has_real_word && census.numbers == 1;
    if is_lead_in && !census.has_bracket && !lead.contains(['=', ',', ';', '\t']) {
        lead.len() + 1
    } else {
        0
    }
}

/// The sign in Excel's `sep=;`.
pub fn declared_sign(line: &str) -> Option<char> {
    let (key, value) = line.trim_start_matches(['"', '\u{FEFF}']).split_once('=')?;
    value.chars().next().filter(|sign| key.eq_ignore_ascii_case("sep") && sign.is_ascii())
}
