//! The coded message, token by token, with what each stands for beneath it.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::layout::{WIDTH, left_out, padded};
use crate::engine::token::{Piece, Token};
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
    left_out(analysis.token_count() - shown, "more symbol", out)
}

fn texts(report: Report, token: &Token) -> (String, String) {
    let analysis = report.analysis;
    let Piece::Codeword(id) = token.piece;
    let digits = analysis.table().map(|code| code.word_start(id, report.most(WIDTH - 3)));
    (digits.unwrap_or_default(), analysis.source.name(id))
}
