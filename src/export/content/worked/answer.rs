//! The answer: the code and the coded message, or the message that was decoded.

use std::fmt::{self, Write};
use std::io;

use super::limits::MAX_BY_HAND;
use super::question;
use crate::analysis::{Decoding, PrintedNotation};
use crate::base::{counted, shortened};
use crate::codec::code::questions;
use crate::codec::{CodeTable, Spelling};
use crate::export::content::coded::{self, USUAL_MESSAGE};
use crate::export::content::markup::Markup;
use crate::export::content::tables;
use crate::export::report::Report;

/// In characters.
const USUAL_NOTATION: usize = 800;

pub fn write(report: Report, markup: &mut dyn Markup) -> io::Result<()> {
    let analysis = report.analysis;
    if let Some(decoding) = &analysis.decoding {
        return decoded(report, decoding, markup);
    }
    let source = &analysis.source;
    if let Some(code) = analysis.table().filter(|_| source.distinct > 0) {
        let is_given = !source.typed_words.is_empty() && source.completed.is_empty();
        if report.full {
            markup.captioned_table("Code", &tables::codes(report, source, code))?;
        } else if !is_given || report.tokens_written() == 0 {
            markup.caption("Code")?;
            question::codewords(report, code, markup)?;
        }
        questions(report, code, markup)?;
    }
    if report.tokens_written() > 0 {
        encoded(report, markup)?;
    } else if analysis.step_count() == 0 {
        markup.paragraph("", "There is nothing to encode.")?;
    }
    Ok(())
}

fn encoded(report: Report, markup: &mut dyn Markup) -> io::Result<()> {
    let analysis = report.analysis;
    if report.is_finished() {
        interval(report, markup)?;
    }
    markup.caption(&size(report))?;
    // To print a notation that was not all recorded, the encoder has to run again.
    let has_notation =
        analysis.table().is_none() && report.is_finished() && (report.full || !analysis.recording.is_cut());
    if !has_notation {
        return bits(report, MAX_BY_HAND, markup);
    }
    notation(report, markup)?;
    // Where tokens are put into codewords, those are part of the exercise.
    let ends_in_codewords = analysis.codes_at(0).is_some()
        && analysis.recording.form().spelling == Spelling::Tokens
        && analysis.source.message_len() <= MAX_BY_HAND;
    // The working has shown the bits of each token, but not a lone one's field by field.
    if report.full || ends_in_codewords && analysis.token_count() == 1 {
        markup.caption("As bits")?;
        bits(report, MAX_BY_HAND, markup)?;
    } else if ends_in_codewords {
        let words: Vec<String> = analysis.trace().iter().map(|token| analysis.digits(&token)).collect();
        markup.caption("As bits")?;
        markup.verbatim(&words.join(" "))?;
    }
    Ok(())
}

/// Such as "Encoded: 23 bits".
pub fn size(report: Report) -> String {
    let analysis = report.analysis;
    if let Some(bits) = analysis.stats.payload_bits.filter(|_| report.is_finished()) {
        return format!("Encoded: {}", counted(bits, analysis.digit_noun()));
    }
    let done = report.tokens_done();
    let start = analysis.token(done.start).map_or(0, |first| first.bits.start);
    let end = report.token_so_far(done.end.saturating_sub(1)).map_or(start, |last| last.bits.end);
    if start == end && analysis.has_ideal_bits() {
        return "No bit is written yet".into();
    }
    format!("Encoded so far: {}", counted(end - start, analysis.digit_noun()))
}

/// The bits of the first tokens, each above what it stands for.
pub fn bits(report: Report, usual_tokens: usize, markup: &mut dyn Markup) -> io::Result<()> {
    let count = report.tokens_written().min(report.most(usual_tokens));
    markup.coded(&mut coded::rows(report, count))?;
    markup.left_out(report.left_after(count))
}

fn notation(report: Report, markup: &mut dyn Markup) -> io::Result<()> {
    let notation = PrintedNotation(report.analysis);
    if report.full {
        return markup.verbatim(&notation);
    }
    let mut start = NotationStart::default();
    if write!(start, "{notation}").is_ok() {
        return markup.verbatim(&start.text);
    }
    markup.verbatim(&format!("{}…", start.text))?;
    markup.remark("This is the start; --full prints everything.")
}

/// Takes the first characters that are printed, and then fails, which stops the printer.
#[derive(Default)]
struct NotationStart {
    text: String,
    length: usize,
}

impl Write for NotationStart {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        for c in piece.chars() {
            if self.length == USUAL_NOTATION {
                return Err(fmt::Error);
            }
            self.text.push(c);
            self.length += 1;
        }
        Ok(())
    }
}

/// An arithmetic coder's last interval, with its tag.
pub fn interval(report: Report, markup: &mut dyn Markup) -> io::Result<()> {
    let Some(interval) = &report.analysis.recording.figures().interval else { return Ok(()) };
    let [low, high] = &interval.ends;
    let tag = shortened(&interval.exact.tag(), report.most(USUAL_MESSAGE));
    markup.caption(if interval.follows_others { "Interval of the last chunk" } else { "Interval" })?;
    markup.paragraph("", &format!("[{low}, {high}). Its tag, the shortest decimal inside, is {tag}."))
}

/// The code as yes/no questions, if they are asked for.
pub fn questions(report: Report, code: &CodeTable, markup: &mut dyn Markup) -> io::Result<()> {
    if !report.questions {
        return Ok(());
    }
    let analysis = report.analysis;
    markup.captioned_table("Questions", &tables::questions(report, code))?;
    match questions::expected(&analysis.source, analysis.stats.average_length) {
        Some(expected) => markup.paragraph("", &format!("On average, {expected}.")),
        None => Ok(()),
    }
}

fn decoded(report: Report, decoding: &Decoding, markup: &mut dyn Markup) -> io::Result<()> {
    let source = &report.analysis.source;
    markup.caption(&format!("Decoded: {}", source.describe_length()))?;
    let most = report.most(USUAL_MESSAGE);
    if source.message_len() > 0 {
        let start = || coded::message_start(source, most);
        markup.verbatim(&coded::message_text(source, most).unwrap_or_else(start))?;
    }
    decoding.failure.as_ref().map_or(Ok(()), |error| markup.paragraph("Stopped", &format!("{error}.")))
}
