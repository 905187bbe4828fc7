//! The coded message, token by token, with what each stands for beneath it.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::layout::{WIDTH, left_out, padded};
use crate::engine::token::Token;
use crate::engine::wording::shortened;
use crate::export::Report;
use crate::export::tables::Align;

const USUAL_TOKENS: usize = 1000;

pub fn write(report: Report, out: &mut dyn Write) -> io::Result<()> {
    let analysis = report.analysis;
    let shown = analysis.token_count().min(report.most(USUAL_TOKENS));
    let (mut upper, mut lower, mut used) = (String::new(), String::new(), 0);
    for token in (0..shown).filter_map(|index| analysis.token(index)) {
        let (digits, name) = texts(report, &token);
        let width = digits.width().max(name.width()) + 1;
        if used > 0 && used + width >= WIDTH {
            writeln!(out, "  {}\n  {}\n", upper.trim_end(), lower.trim_end())?;
            (upper, lower, used) = Default::default();
        }
        upper += &padded(&digits, width, Align::Left);
        lower += &padded(&name, width, Align::Left);
        used += width;
    }
    writeln!(out, "  {}\n  {}", upper.trim_end(), lower.trim_end())?;
    let covered = analysis.token(shown - 1).map_or(0, |last| last.input.end);
    left_out(analysis.source.message_len() - covered, "more symbol", out)
}

fn texts(report: Report, token: &Token) -> (String, String) {
    let analysis = report.analysis;
    match analysis.table().zip(token.piece.symbol()) {
        Some((code, id)) => (code.word_start(id, report.most(WIDTH - 3)), analysis.source.name(id)),
        None => {
            let short = |text: String| shortened(&text, report.most(WIDTH - 4));
            (short(analysis.digits(token)), short(analysis.label(token)))
        }
    }
}
