//! DEFLATE's two stages: the sliding window, and the Huffman codes of each block.

use std::sync::Arc;

use super::run::{DeflateRun, RecordedBlocks};
use super::{captions, header_figure, working};
use crate::algorithms::lz77::SlidingWindow;
use crate::algorithms::lzss;
use crate::base::grouped;
use crate::codec::Token;
use crate::codec::exhibit::{Exhibit, Shape, Span, View};
use crate::codec::recording::{Presentation, Stage};
use crate::codec::scheme::{Direction, Run};
use crate::families::deflate::header::BlockBody;
use crate::families::deflate::steps::DeflateStep;
use crate::families::deflate::symbols::{
    FIXED_DISTANCE_BITS, MAX_MATCH, MIN_MATCH, WINDOW, distance_span, distance_symbol, length_span,
    length_symbol,
};
use crate::families::window::shown::{
    LEAST_WIDTH, Spending, SpendingRules, SpentBits, WindowModel, WindowTokens, lack_of_repeats,
};
use crate::source::Input;

/// In fields of fixed width a token takes a flag, and then a byte or else a length and a distance.
const UNCODED_LITERAL_BITS: u64 = 1 + 8;
const UNCODED_MATCH_BITS: u64 = 1 + 8 + 15;

struct WindowStage {
    model: WindowModel,
    run: Arc<DeflateRun>,
}

pub fn present(input: Input, run: Run<DeflateStep, RecordedBlocks>) -> Presentation {
    let RecordedBlocks { blocks, first_block, history } = run.model;
    let is_decoding = run.direction == Direction::Decoding;
    let record = Arc::new(DeflateRun { blocks, first_block, steps: run.steps, is_decoding });
    let window = SlidingWindow { size: WINDOW, max_match: MAX_MATCH, ..lzss::Options::default().window };
    let model = WindowModel::new(
        window,
        WindowTokens::Flagged { min_match: MIN_MATCH },
        run.direction,
        history,
        input,
    );
    let spending = Arc::new(Spending::new(spending_rules(record.clone())));
    let window = Stage::new("window")
        .at_least(LEAST_WIDTH)
        .with_left(&spending, Spending::exhibit)
        .with_exhibit(&Arc::new(WindowStage { model, run: record.clone() }), window_exhibit)
        .with_working(&record, working::working);
    let trees = Stage::new("trees")
        .at_least(LEAST_WIDTH)
        .with_left(&spending, Spending::exhibit)
        .with_exhibit(&record, block_exhibit)
        .with_field_codes(record.clone());
    let unsuited = if is_decoding { None } else { lack_of_repeats(input, run.trace, 0) };
    Presentation::new(&record, captions::caption, vec![window, trees]).unsuited(unsuited)
}

/// The window has nothing to do while a header is written.
fn window_exhibit<'a>(stage: &'a WindowStage, view: &'a View) -> Option<Exhibit<'a>> {
    match stage.run.steps.get(view.featured()?)? {
        DeflateStep::BlockStart { .. }
        | DeflateStep::StoredLength(_)
        | DeflateStep::CodeSizes(_)
        | DeflateStep::LengthCode
        | DeflateStep::Lengths { .. } => block_exhibit(&stage.run, view),
        _ => stage.model.exhibit(view),
    }
}

fn block_exhibit<'a>(run: &'a DeflateRun, view: &'a View) -> Option<Exhibit<'a>> {
    let token = view.trace.get(view.featured()?)?;
    let Some((number, block)) = run.block_at(token.bits.start) else {
        return Some(Exhibit::new(
            "Block",
            vec![Shape::Paragraph(vec![Span::muted("Its header cannot be read.")])],
        ));
    };
    let header = &block.census.header;
    let shapes = header_figure::shapes(header, run.steps[token.index]).unwrap_or_else(|| {
        let own = run.codes_of(&token);
        vec![match if own.is_empty() { &block.codes()[..block.codes().len().min(2)] } else { own } {
            [] => Shape::Paragraph(vec![Span::muted(
                "A stored block has no code. Its bytes stand as they are.",
            )]),
            codes => Shape::CodeTrees(codes, token.index),
        }]
    });
    let title = format!("Block {}, {}", grouped(number + 1), header.kind().name());
    Some(Exhibit::new(title, shapes).at_token(view, token.index))
}

fn spending_rules(run: Arc<DeflateRun>) -> SpendingRules {
    SpendingRules {
        names: &["literals", "lengths", "distances", "extra", "headers"],
        of_token: Box::new(move |_, token| spent_bits(&run, token)),
        has_second_stage: true,
        table_bits: 0,
        widths: format!(
            "The window's tokens count as in LZSS: {UNCODED_LITERAL_BITS} bits a literal, {UNCODED_MATCH_BITS} a match."
        ),
    }
}

/// The end of a block and the padding count among the headers.
fn spent_bits(run: &DeflateRun, token: &Token) -> SpentBits {
    let none = SpentBits::default();
    match run.steps[token.index] {
        DeflateStep::Literal(_) => {
            SpentBits { literals: token.bit_len(), uncoded: UNCODED_LITERAL_BITS, ..none }
        }
        DeflateStep::Match { length, distance } => {
            let symbol = distance_symbol(distance.into());
            let offsets = u64::from(match run.body_of(token) {
                Some(BlockBody::Dynamic(header)) => header.lengths.distances[symbol],
                _ => FIXED_DISTANCE_BITS,
            });
            let extra =
                length_span(length_symbol(length.into())).extra_bits + distance_span(symbol).extra_bits;
            let lengths = token.bit_len().saturating_sub(offsets + u64::from(extra));
            SpentBits { lengths, offsets, plain: extra.into(), uncoded: UNCODED_MATCH_BITS, ..none }
        }
        _ => SpentBits { headers: token.bit_len(), ..none },
    }
}
