//! The coded message in rows, token by token, each with what it stands for.

use unicode_width::UnicodeWidthStr;

use crate::base::{Unit, shortened, visible};
use crate::codec::Token;
use crate::export::report::{Report, WIDTH};
use crate::source::{Message, Source};

const USUAL_TOKENS: usize = 1000;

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

/// How many tokens the rows hold.
pub fn shown(report: Report) -> usize {
    report.tokens_written().min(report.most(USUAL_TOKENS))
}

pub fn rows(report: Report<'_>) -> impl Iterator<Item = CodedRow> {
    let pairs = report
        .tokens_done()
        .take(shown(report))
        .filter_map(move |index| report.analysis.token(index))
        .filter(move |token| token.bit_len() > 0 || !report.analysis.has_ideal_bits())
        .map(move |token| pair(report, &token));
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

/// The first `most` characters of the message. Leading, trailing and doubled blanks are shown as `␣`.
pub fn message_start(source: &Source, message: &Message, most: usize) -> String {
    let gap =
        if matches!(source.alphabet.unit(), Unit::Byte | Unit::Number | Unit::Integer) { " " } else { "" };
    let piece = |id| {
        let text = shortened(&source.alphabet.text(id), most);
        if gap.is_empty() { text } else { source.alphabet.label(id) }
    };
    let pieces: Vec<String> = message.iter().take(most + 1).map(piece).collect();
    let mut text = visible(&shortened(&pieces.join(gap), most)).replace("  ", "␣␣");
    if text.starts_with(' ') {
        text.replace_range(..1, "␣");
    }
    text.strip_suffix(' ').map_or(text.clone(), |start| format!("{start}␣"))
}
