//! The coded message in rows, token by token, each with what it stands for.

use unicode_width::UnicodeWidthStr;

use crate::base::{Unit, shortened, visible};
use crate::codec::{Field, Token, TokenKind};
use crate::export::report::{Report, WIDTH};
use crate::source::Source;

/// The longest message that is printed without `--full`.
pub const USUAL_MESSAGE: usize = 400;

/// A picture of bits is printed in its rows up to this many times the usual length.
const BITS_PER_CHARACTER: usize = 4;

pub struct CodedToken {
    pub digits: String,
    pub name: String,
}

impl CodedToken {
    /// With the blank that follows it.
    pub fn width(&self) -> usize {
        self.digits.width().max(self.name.width()) + 1
    }
}

pub type CodedRow = Vec<CodedToken>;

/// The first `count` tokens that are done.
pub fn rows(report: Report<'_>, count: usize) -> impl Iterator<Item = CodedRow> {
    let pairs = report
        .tokens_done()
        .take(count)
        .filter_map(move |index| report.token_so_far(index))
        .filter(move |token| token.bit_len() > 0 || !report.analysis.has_ideal_bits())
        .flat_map(move |token| by_field(report, &token).unwrap_or_else(|| vec![pair(report, &token)]));
    let mut pairs = pairs.peekable();
    std::iter::from_fn(move || {
        let first = pairs.next()?;
        let mut used = first.width();
        let mut row = vec![first];
        while let Some(next) = pairs.next_if(|next| used + next.width() < WIDTH) {
            used += next.width();
            row.push(next);
        }
        Some(row)
    })
}

/// A lone token of many codewords is written field by field, since it may not fit a line.
fn by_field(report: Report, token: &Token) -> Option<Vec<CodedToken>> {
    let analysis = report.analysis;
    let fields = (analysis.token_count() == 1).then(|| analysis.fields(token))?;
    let pair = |field: &Field| CodedToken {
        digits: analysis.digits(&Token { bits: field.bits.clone(), ..token.clone() }),
        name: field.shown_value().unwrap_or_default(),
    };
    (token.kind == TokenKind::Transformed && !fields.is_empty()).then(|| fields.iter().map(pair).collect())
}

fn pair(report: Report, token: &Token) -> CodedToken {
    let analysis = report.analysis;
    match analysis.table().zip(token.symbol()) {
        Some((code, id)) => {
            CodedToken { digits: code.word_start(id, report.most(WIDTH - 3)), name: analysis.source.name(id) }
        }
        None => {
            let short = |text: String| shortened(&text, report.most(WIDTH - 4));
            let shown = token.bit_len().min(report.most(WIDTH) as u64);
            let start = Token { bits: token.bits.start..token.bits.start + shown, ..token.clone() };
            CodedToken { digits: short(analysis.digits(&start)), name: short(analysis.label_of_bits(token)) }
        }
    }
}

/// The rows of a decoded grid of numbers. `None` for any other message.
pub fn grid_rows(source: &Source) -> Option<Vec<String>> {
    let message = source.message.as_ref()?;
    if !source.alphabet.unit().is_number() || message.rows().nth(1).is_none() {
        return None;
    }
    let spelled = message.rows().map(|row| source.alphabet.spell(message.slice(row)));
    Some(spelled.map(|row| String::from_utf8_lossy(&row).into_owned()).collect())
}

/// The message as an exercise gives it: in rows if it has any, or else its first `most` characters.
/// There is none for a picture that is too large for that.
pub fn message_text(source: &Source, most: usize) -> Option<String> {
    let message = source.message.as_ref().filter(|message| !message.is_empty())?;
    if let Some(width) = source.picture_width.filter(|_| source.alphabet.unit() == Unit::Bit) {
        if message.len() > most.saturating_mul(BITS_PER_CHARACTER) {
            return None;
        }
        let digits = source.alphabet.spell(message.iter());
        return Some(digits.chunks(width.max(1)).map(String::from_utf8_lossy).collect::<Vec<_>>().join("\n"));
    }
    let is_picture = source.raster.is_some_and(|raster| raster.height > 1);
    if message.len() > most {
        return (!is_picture).then(|| message_start(source, most));
    }
    let mut rows: Vec<_> = message.rows().collect();
    if let Some(raster) = source.raster.filter(|_| is_picture) {
        let length = (message.len() / raster.height).max(1);
        rows = (0..message.len())
            .step_by(length)
            .map(|start| start..message.len().min(start + length))
            .collect();
    }
    let unit = source.alphabet.unit();
    if rows.len() < 2 || !(unit.is_number() || unit == Unit::Bit) {
        return Some(message_start(source, most));
    }
    let gap = if unit == Unit::Bit { "" } else { " " };
    let width = message.iter().map(|id| source.alphabet.text(id).len()).max().unwrap_or(0);
    let mut lines = Vec::new();
    for row in rows {
        let cells = message.slice(row).map(|id| format!("{:>width$}", source.alphabet.text(id)));
        lines.push(cells.collect::<Vec<_>>().join(gap));
    }
    Some(lines.join("\n"))
}

/// The first `most` characters of the message. Leading, trailing and doubled blanks are shown as `␣`.
pub fn message_start(source: &Source, most: usize) -> String {
    let alphabet = &source.alphabet;
    let start = || source.input_or_empty().message.iter().take(most.saturating_mul(4).saturating_add(4));
    let labels = || start().map(|id| alphabet.label(id)).collect::<Vec<_>>().join(" ");
    let text = match alphabet.unit() {
        Unit::Byte => text_of_bytes(&alphabet.spell(start()), source.message_len()).unwrap_or_else(labels),
        Unit::Number | Unit::Integer => labels(),
        _ => start().map(|id| shortened(&alphabet.text(id), most)).collect(),
    };
    let mut text = visible(&shortened(&text, most)).replace("  ", "␣␣");
    if text.starts_with(' ') {
        text.replace_range(..1, "␣");
    }
    text.strip_suffix(' ').map_or(text.clone(), |start| format!("{start}␣"))
}

/// What the first of `length` bytes spell, if they are text in UTF-8.
fn text_of_bytes(start: &[u8], length: usize) -> Option<String> {
    let text = start.utf8_chunks().next()?.valid();
    // The start of a longer message may end within a character.
    let most_cut = if start.len() < length { 3 } else { 0 };
    let has_controls = text.contains(|c: char| c.is_control() && !c.is_whitespace());
    (start.len() - text.len() <= most_cut && !has_controls).then(|| text.to_owned())
}
