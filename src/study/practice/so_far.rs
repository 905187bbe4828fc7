//! The text and the working, as far as the student has come.

use crate::analysis::{Analysis, Decoding};
use crate::base::visible;
use crate::codec::exhibit::{Emphasis, Line, Row, Span, Table, Tone, View};
use crate::codec::recording::Working;
use crate::codec::tutoring::Progress;
use crate::codec::{Spelling, Token};

#[derive(Debug, Clone, Default)]
pub struct TextSoFar {
    /// The message a symbol at a time, or the coded text in pieces. What is done is dimmed.
    pub given: Line,
    /// The piece of `given` that is read next.
    pub place: Option<usize>,
    /// The tokens that are written, or the symbols that are decoded.
    pub written: Line,
}

pub fn text(solution: &Analysis, progress: Progress) -> TextSoFar {
    let view = solution.view();
    let trace = solution.trace();
    let done: Vec<Token> = trace.first_done(progress.tokens).filter_map(|index| trace.get(index)).collect();
    let is_marked = progress.marks_place && progress.tokens < trace.len();
    let next = is_marked.then(|| trace.get(trace.in_turn(progress.tokens))).flatten();
    match &solution.decoding {
        Some(decoding) => decoder_text(solution, decoding, &done, is_marked),
        None => encoder_text(solution, &view, &done, next),
    }
}

fn encoder_text(solution: &Analysis, view: &View, done: &[Token], next: Option<Token>) -> TextSoFar {
    let mut given: Line = view.input.message.iter().map(|symbol| view.symbol_span(symbol)).collect();
    let mut written = Line::new();
    for token in done {
        for span in given.iter_mut().take(token.input.end).skip(token.input.start) {
            span.tone = span.tone.with(if next.is_some() { Emphasis::Pending } else { Emphasis::Plain });
        }
        let printed = solution.notation(token);
        written.extend((!printed.is_empty()).then(|| token_span(solution, token, &printed)));
    }
    TextSoFar { given, place: next.map(|token| token.input.start), written }
}

/// Where the text differs from the token's label only in blanks and backslashes, it is written as in the working.
fn token_span(solution: &Analysis, token: &Token, text: &str) -> Span {
    let unescaped = text.replace('\\', "").replace(' ', "␣");
    Span::plain(visible(if unescaped == solution.label(token) { &unescaped } else { text }))
}

fn decoder_text(solution: &Analysis, decoding: &Decoding, done: &[Token], is_marked: bool) -> TextSoFar {
    let view = solution.view();
    let piece = |text: &str| Span::plain(visible(text));
    // Where tokens are bare digits, finding their ends is the work, so only those that are done stand apart.
    let is_plain_to_see = solution.recording.form().spelling == Spelling::Tokens;
    let cut_count = match (is_marked, is_plain_to_see) {
        (false, _) => 0,
        (true, true) => solution.token_count(),
        (true, false) => done.len(),
    };
    let mut given = Line::new();
    let mut place = None;
    let mut end = 0;
    for index in 0..=cut_count {
        let span = if index < cut_count { decoding.span(index) } else { end..decoding.text.len() };
        end = span.end;
        if is_marked && index == done.len() {
            place = Some(given.len());
        }
        let text = &decoding.text[span];
        let mut piece = match solution.trace().get(index).filter(|_| index < cut_count) {
            Some(token) => token_span(solution, &token, text.trim_matches(['\n', '\r'])),
            None if is_marked && !is_plain_to_see => piece(&text.replace(char::is_whitespace, "")),
            None => piece(text.trim()),
        };
        if index < done.len() && is_marked {
            piece.tone = Tone::PENDING;
        }
        given.extend((!piece.text.is_empty()).then_some(piece));
    }
    let symbols = done.iter().flat_map(|token| view.input.message.slice(token.input.clone()));
    TextSoFar { given, place, written: symbols.map(|symbol| view.symbol_span(symbol)).collect() }
}

/// The complete rows, and the known cells of the next. The table holds nothing else, so its widths tell nothing.
pub fn working(whole: Working, view: &View, progress: Progress, hidden: &[&str]) -> Table<'static> {
    let is_shown: Vec<bool> = whole.columns.iter().map(|(key, _)| !hidden.contains(key)).collect();
    let keys: Vec<&str> = whole.columns.iter().map(|&(key, _)| key).collect();
    let whole = whole.table(view);
    let mut rows: Vec<Vec<Span>> = Vec::new();
    for index in 0..whole.row_count.min(progress.rows + 1) {
        let mut spans = Vec::new();
        for (column, cell) in
            (whole.row)(index).cells.iter().enumerate().filter(|&(column, _)| is_shown[column])
        {
            let is_known = index < progress.rows || progress.known_columns.contains(&keys[column]);
            let span = cell.spans().first().filter(|_| is_known);
            spans.push(span.map_or(Span::plain(""), |span| Span::new(span.text.clone(), span.tone)));
        }
        rows.push(spans);
    }
    let columns = whole.columns.into_iter().zip(is_shown).filter(|&(_, is_shown)| is_shown);
    let columns = columns.map(|(column, _)| column).collect();
    let focus = rows.len().checked_sub(1);
    Table::of_columns(columns, rows.len(), focus, move |index| {
        Row::of_spans(rows[index].clone(), index == progress.rows, None)
    })
}
