//! Cuts a pasted notation into rows of cells, as a spreadsheet, a Markdown table or a program's list has them.

pub const DELIMITERS: [char; 4] = ['\t', '|', ';', ','];
pub const BRACKETS: [(char, char); 5] = [('(', ')'), ('[', ']'), ('{', '}'), ('<', '>'), ('⟨', '⟩')];
pub const QUOTES: [(char, char); 6] =
    [('"', '"'), ('\'', '\''), ('`', '`'), ('«', '»'), ('“', '”'), ('‘', '’')];
pub const FENCE: &str = "```";

/// A token in brackets is looked for no further than this.
const MAX_TOKEN_BYTES: usize = 200;
/// The same for a cell's closing quote. Both limits keep the time linear.
const MAX_QUOTED_BYTES: usize = 4096;

#[derive(Debug, Clone, Copy)]
pub struct PastedCell<'a> {
    /// A part of the typed text, without the blanks or quotes around it. A cell of blanks alone is one blank.
    pub text: &'a str,
    /// It stood in double quotes, so a quote within it is written twice.
    pub doubles_quotes: bool,
}

/// Whether the character stands around cells or between them, where it is no part of a token.
pub fn is_dressing(c: char) -> bool {
    DELIMITERS.contains(&c) || QUOTES.iter().any(|&(open, close)| c == open || c == close)
}

/// Whether this is the line under the first row of a Markdown table.
pub fn is_markdown_rule(line: &str) -> bool {
    line.contains('|') && line.contains("--") && line.chars().all(|c| "|-: ".contains(c))
}

/// What is left within a code fence, and within brackets or quotes around the whole.
pub fn unwrapped<'a>(typed: &'a str, is_own: &dyn Fn(char) -> bool) -> &'a str {
    let mut text = typed;
    if let Some(fenced) = typed.trim().strip_prefix(FENCE) {
        let fenced = fenced.strip_suffix(FENCE).unwrap_or(fenced);
        // The rest of the first line names a language.
        text = match fenced.split_once('\n') {
            Some((language, rest)) if language.trim().chars().all(char::is_alphabetic) => rest,
            _ => fenced,
        };
    }
    for &(open, close) in QUOTES.iter().chain(&BRACKETS) {
        let inner = text.trim().strip_prefix(open).and_then(|rest| rest.strip_suffix(close));
        if let Some(inner) = inner
            && !is_own(open)
            && stays_open(inner, open, close)
        {
            return inner;
        }
    }
    text
}

/// Whether a bracket before `inner` is not closed within it, as the first one of `(0,a)(1,b)` is.
fn stays_open(inner: &str, open: char, close: char) -> bool {
    let mut depth = 1;
    let mut chars = inner.chars();
    while let Some(c) = chars.next() {
        if c == '\\' {
            chars.next();
        } else if c == close {
            depth -= 1;
        } else if c == open {
            depth += 1;
        }
        if depth == 0 {
            return false;
        }
    }
    true
}

/// How to cut.
pub struct CellCutter<'a> {
    /// What parts the cells of a row. Without any, each line is one cell.
    pub delimiters: &'a [char],
    /// Whether a token such as `(0,0,|)` stays whole.
    pub keeps_brackets: bool,
    /// Tells the signs that the notation itself is written in.
    pub is_own: &'a dyn Fn(char) -> bool,
}

impl CellCutter<'_> {
    /// Empty cells and empty rows are left out.
    pub fn rows<'a>(&self, text: &'a str) -> Vec<Vec<PastedCell<'a>>> {
        let mut rows = Vec::new();
        for line in text.split(['\n', '\r']) {
            let names_delimiter = rows.is_empty() && line.starts_with("sep=");
            if names_delimiter || is_markdown_rule(line) && !(self.is_own)('-') {
                continue;
            }
            let cells = self.cells(line);
            if !cells.is_empty() {
                rows.push(cells);
            }
        }
        rows
    }

    fn cells<'a>(&self, line: &'a str) -> Vec<PastedCell<'a>> {
        // Blanks at the ends of a row are a cell only in a spreadsheet's own paste, or in a column.
        let keeps_ends = self.delimiters == ['\t'] || line.trim().is_empty();
        let mut rest = if keeps_ends { line } else { line.trim() };
        let mut cells = Vec::new();
        while !rest.is_empty() {
            let (cell, after) = self.quoted_cell(rest).unwrap_or_else(|| self.bare_cell(rest));
            if !cell.text.is_empty() {
                cells.push(cell);
            }
            rest = after.strip_prefix(self.delimiters).unwrap_or(after);
        }
        cells
    }

    /// The cell and what follows it, if the text starts with a whole cell in quotes.
    fn quoted_cell<'a>(&self, text: &'a str) -> Option<(PastedCell<'a>, &'a str)> {
        let is_padding = |c| c == ' ' && !self.delimiters.contains(&c);
        let text = text.trim_start_matches(is_padding);
        let &(open, close) =
            QUOTES.iter().find(|&&(open, _)| text.starts_with(open) && !(self.is_own)(open))?;
        let inner = &text[open.len_utf8()..];
        let doubles_quotes = open == '"';
        let near = &inner[..inner.floor_char_boundary(MAX_QUOTED_BYTES)];
        let mut end = near.find(close)?;
        while doubles_quotes && inner[end..].starts_with("\"\"") {
            end += 2;
            end += near.get(end..)?.find(close)?;
        }
        let after = inner[end + close.len_utf8()..].trim_start_matches(is_padding);
        let is_whole = after.is_empty() || after.starts_with(self.delimiters);
        is_whole.then_some((PastedCell { text: &inner[..end], doubles_quotes }, after))
    }

    fn bare_cell<'a>(&self, text: &'a str) -> (PastedCell<'a>, &'a str) {
        let mut end = 0;
        // The blanks after this place are padding.
        let mut content_end = 0;
        while let Some(c) = text[end..].chars().next().filter(|c| !self.delimiters.contains(c)) {
            end += self.piece_length(&text[end..]);
            if !c.is_whitespace() {
                content_end = end;
            }
        }
        let content = match text[..content_end].trim_start() {
            "" if text[..end].starts_with(' ') => &text[..1],
            content => content,
        };
        (PastedCell { text: content, doubles_quotes: false }, &text[end..])
    }

    /// The bytes at the start that no delimiter cuts: a character with its backslash, or a token in brackets.
    fn piece_length(&self, text: &str) -> usize {
        let mut chars = text.chars();
        let Some(first) = chars.next() else { return 0 };
        if first == '\\' {
            return 1 + chars.next().map_or(0, char::len_utf8);
        }
        let inner = chars.as_str();
        if let Some(&(_, close)) = BRACKETS.iter().find(|&&(open, _)| open == first)
            && self.keeps_brackets
            && let Some(end) = inner[..inner.floor_char_boundary(MAX_TOKEN_BYTES)].find(close)
            && is_token(&inner[..end])
        {
            return first.len_utf8() + end + close.len_utf8();
        }
        first.len_utf8()
    }
}

/// Whether a number starts or ends what stands in some brackets. Otherwise they are symbols themselves.
fn is_token(inner: &str) -> bool {
    let inner = inner.trim();
    inner.starts_with(|c: char| c.is_ascii_digit())
        || inner.contains(',') && inner.ends_with(|c: char| c.is_ascii_digit())
}
