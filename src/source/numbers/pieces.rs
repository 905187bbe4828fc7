//! Cuts a text into cells and what stands between them. Blanks, quotes and Markdown's emphasis are passed over.

use super::remarks::{Remark, is_line_end};
use super::value::GAPS;

const OPENERS: &str = "([{<⟨〈‹⎡⎢⎣⎛⎜⎝";
pub const CLOSERS: &str = ")]}>⟩〉›⎤⎥⎦⎞⎟⎠";
/// Quotes, with Markdown's backtick and LaTeX's dollar sign.
const QUOTES: &str = "\"'`«»“”„‘’$";
/// The byte order mark, and other characters without width that come along with a copied text.
const INVISIBLE: &str = "\u{FEFF}\u{200B}\u{200E}\u{200F}\u{2060}";

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Piece<'a> {
    Cell(&'a str),
    Sign(Sign),
    Open,
    Close(&'a str),
    LineEnd,
    /// A whole line that only draws: the rule of a table, or one end of a code fence.
    Rule,
    Remark(Remark, &'a str),
}

/// What parts two cells, other than a blank.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Sign {
    Comma,
    Semicolon,
    Tab,
    /// Markdown's `|` or LaTeX's `&`.
    Bar,
}

/// Which marks between two digits belong to the number.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Joining {
    pub commas: bool,
    pub quoted_commas: bool,
    /// The gaps of `1 000 000`.
    pub gaps: bool,
}

#[derive(Debug, Clone)]
pub struct Pieces<'a> {
    rest: &'a str,
    joining: Joining,
    is_at_line_start: bool,
    is_in_quotes: bool,
    finds_remarks: bool,
}

impl<'a> Pieces<'a> {
    pub fn new(text: &'a str, joining: Joining) -> Self {
        Self { rest: text, joining, is_at_line_start: true, is_in_quotes: false, finds_remarks: true }
    }

    /// The pieces of a line that may be a heading, in which a remark is words like any other.
    pub fn of_heading(line: &'a str) -> Self {
        Self { finds_remarks: false, ..Self::new(line, Joining::default()) }
    }

    pub fn is_in_quotes(&self) -> bool {
        self.is_in_quotes
    }

    #[inline]
    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }

    fn take_line_end(&mut self) {
        let first = self.rest.chars().next().map_or(0, char::len_utf8);
        self.take(if self.rest.starts_with("\r\n") { 2 } else { first });
        self.is_at_line_start = true;
        self.is_in_quotes = false;
    }

    fn take_remark_or_cell(&mut self) -> Piece<'a> {
        match Remark::at_start_of(self.rest).filter(|_| self.finds_remarks) {
            Some((remark, length)) => Piece::Remark(remark, self.take(length)),
            None => Piece::Cell(self.take_cell()),
        }
    }

    fn take_cell(&mut self) -> &'a str {
        let bytes = self.rest.as_bytes();
        let mut end = 0;
        loop {
            while bytes.get(end).is_some_and(u8::is_ascii_alphanumeric) {
                end += 1;
            }
            match self.rest[end..].chars().next() {
                Some(c) if end == 0 || !ends_cell(c) || self.joins(c, end) => end += c.len_utf8(),
                _ => return self.take(end),
            }
        }
    }

    /// Whether the mark at this offset stands inside a number.
    fn joins(&self, mark: char, at: usize) -> bool {
        let may_join = match mark {
            ',' => self.joining.commas || self.joining.quoted_commas && self.is_in_quotes,
            '\'' | '’' => true,
            _ => self.joining.gaps && GAPS.contains(&mark),
        };
        may_join
            && self.rest[..at].ends_with(|c: char| c.is_ascii_digit())
            && self.rest[at + mark.len_utf8()..].starts_with(|c: char| c.is_ascii_digit())
    }

    /// Passes over `**`, and LaTeX's `\\`, `\hline`, `\begin{bmatrix}` and `\end{bmatrix}`.
    fn take_markup(&mut self) -> Option<&'a str> {
        if let Some(name) = self.rest.strip_prefix("\\begin{").or_else(|| self.rest.strip_prefix("\\end{")) {
            // An array's columns follow its name, as in `{array}{c|c}`.
            let after = name.trim_start_matches(|c: char| c.is_ascii_alphabetic() || "{}|".contains(c));
            return Some(self.take(self.rest.len() - after.len()));
        }
        let markup = ["**", "\\\\", "\\hline"].into_iter().find(|&markup| self.rest.starts_with(markup))?;
        Some(self.take(markup.len()))
    }

    /// A short cut for what long files are made of: a comma, or a whole number with a plain sign after it.
    #[inline(always)]
    fn take_usual(&mut self) -> Option<Piece<'a>> {
        let bytes = self.rest.as_bytes();
        let start = usize::from(*bytes.first()? == b' ');
        let first_digit = start + usize::from(*bytes.get(start)? == b'-');
        let mut end = first_digit;
        while bytes.get(end)?.is_ascii_digit() {
            end += 1;
        }
        let may_join = self.joining != Joining::default();
        let piece = match bytes[end] {
            b',' if end == 0 => Piece::Sign(Sign::Comma),
            _ if end == first_digit => return None,
            b'\n' | b';' | b'\t' => Piece::Cell(&self.rest[start..end]),
            b' ' | b',' if !may_join => Piece::Cell(&self.rest[start..end]),
            _ => return None,
        };
        self.take(end.max(1));
        self.is_at_line_start = false;
        Some(piece)
    }

    fn take_any(&mut self) -> Option<Piece<'a>> {
        if std::mem::take(&mut self.is_at_line_start)
            && let Some(length) = rule_length(self.rest)
        {
            self.take(length);
            self.take_line_end();
            return Some(Piece::Rule);
        }
        loop {
            let c = self.rest.chars().next()?;
            let piece = match c {
                '0'..='9' | '-' => return Some(Piece::Cell(self.take_cell())),
                ' ' => None,
                ',' => Some(Piece::Sign(Sign::Comma)),
                ';' => Some(Piece::Sign(Sign::Semicolon)),
                '\t' => Some(Piece::Sign(Sign::Tab)),
                '|' | '│' | '&' => Some(Piece::Sign(Sign::Bar)),
                '*' | '\\' => match self.take_markup() {
                    // Where the line goes on, `\\` ends the row by itself.
                    Some("\\\\") if !self.rest.trim_start_matches(' ').starts_with(is_line_end) => {
                        return Some(Piece::LineEnd);
                    }
                    Some(_) => continue,
                    None => return Some(Piece::Cell(self.take_cell())),
                },
                _ if is_line_end(c) => {
                    self.take_line_end();
                    return Some(Piece::LineEnd);
                }
                _ if !ends_cell(c) => return Some(self.take_remark_or_cell()),
                _ if OPENERS.contains(c) => Some(Piece::Open),
                _ if CLOSERS.contains(c) => Some(Piece::Close(&self.rest[..c.len_utf8()])),
                _ => None,
            };
            self.is_in_quotes ^= c == '"';
            self.take(c.len_utf8());
            if piece.is_some() {
                return piece;
            }
        }
    }
}

impl<'a> Iterator for Pieces<'a> {
    type Item = Piece<'a>;

    #[inline]
    fn next(&mut self) -> Option<Piece<'a>> {
        self.take_usual().or_else(|| self.take_any())
    }
}

#[inline]
fn ends_cell(c: char) -> bool {
    match c {
        ' ' | ',' | ';' | '|' | '│' | '&' | '*' | '\\' => true,
        '-' | '.' | '0'..='9' => false,
        _ => c.is_whitespace() || [OPENERS, CLOSERS, QUOTES, INVISIBLE].iter().any(|marks| marks.contains(c)),
    }
}

/// The length of the text's first line, if that is a rule such as `|---|:-:|` or one end of a code fence.
fn rule_length(text: &str) -> Option<usize> {
    let start = text.trim_start_matches([' ', '\u{FEFF}']);
    let after = match start.strip_prefix("```").or_else(|| start.strip_prefix("~~~")) {
        Some(language) if language.starts_with(|c: char| c.is_ascii_digit()) => return None,
        Some(language) => language.trim_start_matches(|c: char| c.is_alphanumeric() || " +#`~".contains(c)),
        None => {
            let is_drawn = |c: char| "|-+=: ".contains(c) || ('─'..='╿').contains(&c);
            let after = start.trim_start_matches(is_drawn);
            let drawn = &start[..start.len() - after.len()];
            // `| - | - |` is a row whose numbers are missing.
            if drawn.len() < 3 || !["--", "==", "|-", ":-", "─"].iter().any(|line| drawn.contains(line)) {
                return None;
            }
            after
        }
    };
    after.chars().next().is_none_or(is_line_end).then_some(text.len() - after.len())
}

/// Where `part`, which is a slice of `text`, starts in it.
pub fn offset_in(text: &str, part: &str) -> usize {
    part.as_ptr().addr() - text.as_ptr().addr()
}

/// About the first `length` bytes of a text, without a cell that is cut in two.
pub fn start_of(text: &str, length: usize) -> &str {
    if text.len() <= length {
        return text;
    }
    let start = &text[..text.floor_char_boundary(length)];
    let end = start.rfind(is_line_end).filter(|&end| end > length / 2);
    &start
        [..end.or_else(|| start.rfind([' ', '\t', ';'])).or_else(|| start.rfind(',')).unwrap_or(start.len())]
}
