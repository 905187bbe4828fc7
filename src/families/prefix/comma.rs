//! The comma code: 1, 01, 001 and so on. The closing 1 marks every codeword's end.

use std::sync::Arc;

use super::options::{BLOCK, ORDER, ZERO};
use super::tutoring::{Assigning, TableTutor, WordRule};
use crate::base::{Result, counted, grouped};
use crate::codec::exhibit::{Align, View};
use crate::codec::recording::{Value, Working};
use crate::codec::table::stage::codewords_assigned;
use crate::codec::{
    CodeTable, Codec, Draft, Growth, Method, Node, Options, Recovery, Storage, TableMethod, TreeBuilder, leaf,
};
use crate::source::Source;

pub static CODEC: Codec = Codec {
    id: "comma",
    name: "Comma",
    summary: "1, 01, 001 …: longer, but recovers from an error at once",
    how: "Sort by falling weight and assign 1, 01, 001 and so on. The 1 is a comma that ends every \
          codeword, so a decoder soon recovers from an error.",
    how_to_decode: "Read up to the next comma, the bit that ends every codeword. The number of bits \
                    before it tells the symbol.",
    options: &[ORDER, ZERO, BLOCK],
    method: Method::Table(TableMethod {
        build,
        working,
        picture: None,
        tutor: |code, _| {
            TableTutor::shared(code, vec![Box::new(Assigning { code: Arc::clone(code), rule: &WORD_RULE })])
        },
        storage: Storage::List,
        recovery: Recovery::Comma,
    }),
};

static WORD_RULE: WordRule = WordRule {
    title: "By falling weight",
    hint: "Write a zero for each symbol that stands above this one, and then the comma.",
    explain: |code, source, index| code.caption(source, index + 1),
    slip: |_, _, got| {
        (!got.ends_with('1')).then(|| "Every codeword ends in the comma, the last one too.".to_owned())
    },
};

// A lone symbol gets 1 here, not 0: a word without its comma would never end.
fn build(source: &Source, options: &Options) -> Result<CodeTable> {
    let mut builder = TreeBuilder::default();
    let root = builder.add(Node::default());
    let mut steps = Vec::new();
    let mut zeros = root;
    for (rank, &symbol) in source.coded_by_weight().iter().enumerate() {
        if rank > 0 {
            zeros = builder.add_word(zeros, [0], Node::new(None, Default::default(), rank + 1));
        }
        steps.push(builder.add_word(zeros, [1], leaf(source, symbol, rank + 1)));
    }
    builder.sum_weights();
    Ok(Draft { builder, root, growth: Growth::Listing, steps, narrator }.finish(options))
}

/// The codewords, each with the weight that gives it its place.
fn working<'a>(code: &'a CodeTable, view: &'a View) -> Working<'a> {
    const WEIGHT_COLUMN: usize = 2;
    let weights = &view.source.weights;
    let Working { title, mut columns, row_count, row, .. } = codewords_assigned(code, view);
    columns.insert(WEIGHT_COLUMN, ("weight", Align::Right));
    Working::new(title, &columns, row_count, move |index| {
        let mut row = row(index);
        if let Some(weight) = code.step_symbol(index + 1).map(|symbol| weights.get(symbol)) {
            row.values
                .insert(WEIGHT_COLUMN, Value::number(weights.as_given(weight), weights.brief(weight, 16)));
        }
        row
    })
}

fn narrator(code: &CodeTable, source: &Source, step: usize) -> String {
    match code.step_symbol(step) {
        None => format!("Sort the {} by falling weight.", counted(source.distinct, source.noun())),
        Some(id) => format!(
            "{} is number {} by weight, so it gets {1} − 1 = {} and then the comma: {}.",
            source.name(id),
            grouped(step),
            counted(step - 1, if code.tree.has_swapped_labels() { "one" } else { "zero" }),
            code.short_word(id)
        ),
    }
}
