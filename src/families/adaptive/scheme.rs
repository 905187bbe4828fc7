//! Sends each symbol by the tree of the moment, then updates the tree. The decoder does the same.

use std::sync::Arc;

use super::captions::{caption, working};
use super::history::{SymbolStep, TreeHistory, UpdateLog};
use super::live_tree::{LeafSet, LiveTree, UpdateRule};
use super::sides;
use super::sliding::SlidingTree;
use crate::algorithms::adaptive_tree::AdaptiveTree;
use crate::algorithms::fgk::{self, FirstTree};
use crate::base::{Alphabet, BitReader, Error, Result, counted, grouped, quoted};
use crate::codec::recording::{Presentation, Stage, Unsuited};
use crate::codec::scheme::{Emitter, Notation, Presenter, Receiver, Run, Scheme};
use crate::codec::{FieldCutter, Form, Scanner, SideInformation, Spelling, Token, Uses, write_digits};
use crate::source::Input;

const BYTE_VALUES: usize = 256;

#[derive(Debug)]
pub struct AdaptiveHuffman {
    pub rule: UpdateRule,
    pub leaves: LeafSet,
}

impl AdaptiveHuffman {
    /// The alphabet is empty for a decoder that learns it on the way.
    fn first_tree(&self, alphabet: &Alphabet, notes: &mut Vec<String>) -> Result<LiveTree> {
        let count = if self.leaves == LeafSet::AllBytes { BYTE_VALUES } else { alphabet.len() };
        let UpdateRule::Fgk(options) = self.rule else {
            return Ok(match count {
                1..=BYTE_VALUES => LiveTree::Plain(AdaptiveTree::escape_only(), self.rule),
                _ => LiveTree::Sliding(SlidingTree::escape_only()),
            });
        };
        match options.first_tree {
            FirstTree::AllSymbols { .. } if count == 0 => return Err(Error::data("the alphabet is empty")),
            // Halving rebuilds the tree, which a large one can afford only once in many symbols.
            FirstTree::AllSymbols { halve_at: Some(limit) }
                if count > BYTE_VALUES && limit < 2 * count as u64 =>
            {
                return Err(Error::usage(format!(
                    "halve-at={limit} is too small for {}, which each weigh at least 1; use {} or more",
                    counted(count, "symbol"),
                    2 * count
                )));
            }
            FirstTree::AllSymbols { halve_at: Some(limit) } if limit <= count as u64 => {
                let sum = grouped(count);
                notes.push(format!(
                    "The weights start at a sum of {sum}, so with halve-at={limit} none can grow."
                ));
            }
            _ => {}
        }
        Ok(LiveTree::Plain(fgk::first_tree(count, &options), self.rule))
    }
}

impl Scheme for AdaptiveHuffman {
    type Step = SymbolStep;
    type Model = UpdateLog;

    fn uses(&self) -> Uses {
        let alphabet = match self.leaves {
            LeafSet::Seen(literals) => literals.needs_alphabet(),
            leaves => leaves == LeafSet::Alphabet,
        };
        Uses { alphabet, weights: false }
    }

    fn encode(&self, input: Input, out: &mut Emitter<SymbolStep, UpdateLog>) -> Result<()> {
        let mut tree = self.first_tree(input.alphabet, &mut out.notes)?;
        for symbol in input.message.iter() {
            let key = if self.leaves == LeafSet::AllBytes { input.value(symbol).into() } else { symbol };
            let (path, length) = tree.codeword(key);
            out.bits().push(path, length);
            if let (LeafSet::Seen(literals), None) = (self.leaves, tree.weight(key)) {
                literals.write(input.alphabet, symbol, out.bits());
            }
            if out.wants_steps() {
                let step = out.model.update(&mut tree, key, length, input.alphabet.len());
                out.emit(1, step.kind(symbol), step)?;
            } else {
                tree.update(key, |_| {});
                out.skip(1)?;
            }
        }
        Ok(())
    }

    fn decode(
        &self,
        _: &mut BitReader,
        bits: &mut BitReader,
        out: &mut Receiver<SymbolStep, UpdateLog>,
    ) -> Result<()> {
        let mut tree = self.first_tree(out.alphabet(), &mut Vec::new())?;
        while !bits.is_finished() {
            let start = bits.position();
            let leaf = tree.read(bits)?;
            let length = (bits.position() - start) as u32;
            let symbol = match (leaf, self.leaves) {
                (Some(key), LeafSet::AllBytes) => out.id_of(&[key as u8])?,
                (Some(key), _) => key,
                (None, LeafSet::Seen(literals)) => literals.read(bits, out)?,
                (None, _) => unreachable!("only a tree that grows has an escape leaf"),
            };
            if leaf.is_none() && tree.weight(symbol).is_some() {
                let name = quoted(&out.alphabet().label(symbol));
                return Err(Error::data(format!(
                    "{name} is sent as a new symbol, but it has a leaf already"
                )));
            }
            out.push(symbol)?;
            let key = leaf.unwrap_or(symbol);
            let mut step = SymbolStep::default();
            if out.wants_steps() {
                let symbols = out.alphabet().len();
                step = out.model.update(&mut tree, key, length, symbols);
            } else {
                tree.update(key, |_| {});
            }
            out.report(bits.position(), step.kind(symbol), step);
        }
        Ok(())
    }
}

impl Notation for AdaptiveHuffman {
    fn form(&self) -> Form {
        Form::new(Spelling::BITS, "")
    }

    fn write_token(&self, _: Input, _: &Token, _: &SymbolStep, bits: BitReader, text: &mut String) {
        write_digits(bits, text);
    }

    fn read(
        &self,
        text: &mut Scanner,
        _: &SideInformation,
        out: &mut Receiver<SymbolStep, UpdateLog>,
    ) -> Result<()> {
        let bits = text.digits()?;
        if bits.len() == 0 { Ok(()) } else { self.decode(&mut bits.reader_of(0..0), &mut bits.reader(), out) }
    }
}

/// A tree learns nothing from symbols that come once, and spelling them out makes the message grow.
fn unsuited(input: Input, run: &Run<SymbolStep, UpdateLog>) -> Option<Unsuited> {
    let count = run.steps.len();
    if 2 * input.alphabet.len() <= count || count < input.message.len() {
        return None;
    }
    let new = run.steps.iter().filter(|step| step.is_new()).count();
    let plain_bits: u64 = input.message.iter().map(|symbol| input.plain_bits(symbol)).sum();
    (2 * new > count && run.trace.bit_count() > plain_bits).then(|| {
        Unsuited::Poor(format!(
            "{} of these {} symbols are new, and must be spelled out. The tree gains on a longer text, whose \
             symbols recur.",
            grouped(new),
            grouped(count)
        ))
    })
}

impl Presenter for AdaptiveHuffman {
    fn present(&self, input: Input, run: Run<SymbolStep, UpdateLog>) -> Result<Presentation> {
        let unsuited = unsuited(input, &run);
        let history = Arc::new(TreeHistory::new(self.leaves, run.steps, run.model));
        let trees = Arc::clone(&history);
        let stage = Stage::new("tree")
            .with_changing_tree(move |view, moment| Some(trees.snapshot(view.input, moment)))
            .with_left(&history, sides::counts)
            .with_right(&history, sides::codes)
            .with_working(&history, working);
        let presentation = Presentation::new(&history, caption, vec![stage]).unsuited(unsuited);
        Ok(presentation.with_tutor(history.clone()).with_marker(history))
    }

    fn label(&self, input: Input, _: &Token, step: &SymbolStep, _: BitReader) -> String {
        self.leaves.label(input.alphabet, step.key)
    }

    fn fields(&self, input: Input, _: &Token, step: &SymbolStep, bits: &mut FieldCutter) {
        bits.take(if step.is_new() { "escape" } else { "codeword" }, step.path_length);
        bits.take_rest("new symbol").showing(self.leaves.label(input.alphabet, step.key));
    }
}
