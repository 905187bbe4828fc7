//! What one frame is drawn from: the state, with the highlight worked out once.

use ratatui::style::Style;

use super::model::highlight::Highlight;
use super::model::state::State;
use super::theme::Theme;
use crate::analysis::Analysis;
use crate::base::SymbolId;
use crate::codec::exhibit::{Emphasis, Ink, Tone, View};
use crate::codec::recording::Stage;
use crate::codec::{NodeId, Order, SolutionStep, Token, Tree};
use crate::source::Source;

pub struct Scene<'a> {
    pub state: &'a State,
    pub analysis: &'a Analysis,
    pub source: &'a Source,
    pub tree: Option<&'a Tree>,
    pub lit: Highlight,
    pub theme: Theme,
    /// Whether a plain key is a command now, rather than text or a key of a dialog.
    pub takes_commands: bool,
    /// Whether the side panes stand beside the model.
    pub shows_all_panes: bool,
    /// Each symbol's place in the palette. Without one, that is its id.
    pub colours: &'a [u32],
}

impl<'a> Scene<'a> {
    pub fn new(state: &'a State, theme: Theme) -> Self {
        let analysis = &*state.analysis;
        let mut lit = state.highlight();
        lit.edge = state.step().and_then(|step| analysis.node_read(step)).or(lit.edge);
        Self {
            state,
            analysis,
            source: &analysis.source,
            tree: state.tree(),
            lit,
            theme,
            takes_commands: !state.typing,
            shows_all_panes: false,
            colours: if state.subject.title.is_some() { &analysis.source.rank } else { &[] },
        }
    }

    /// The scene of the pinned codec, while it stands beside this one.
    pub fn pinned(&self) -> Option<Self> {
        // Its panes offer no keys, since those act on the chosen codec.
        Some(Self { takes_commands: false, ..Self::new(self.state.beside()?, self.theme) })
    }

    /// A text that names a plain key, or nothing while that key would not work.
    pub fn key_hint(&self, text: &str) -> String {
        if self.takes_commands { text.to_owned() } else { String::new() }
    }

    /// The construction step whose tree is shown.
    pub fn built(&self) -> usize {
        match self.state.step() {
            Some(SolutionStep::Build(step)) => step,
            _ => self.analysis.build_steps().saturating_sub(1),
        }
    }

    /// How many tokens have been written at the current step.
    pub fn written(&self) -> usize {
        self.state.step().map_or(usize::MAX, |step| self.analysis.tokens_after(step))
    }

    /// Whether the steps have come to this token.
    pub fn is_done(&self, token: usize) -> bool {
        self.analysis.trace().first_done(self.written()).contains(&token)
    }

    /// How much of the start of the message is known at the current step. A decoder cannot look ahead.
    pub fn known_symbols(&self) -> usize {
        self.analysis.known_start(self.written())
    }

    /// How many symbols a decoder has written at the current step, wherever they stand.
    pub fn decoded_count(&self) -> usize {
        let trace = self.analysis.trace();
        match trace.get(trace.first_done(self.written()).start) {
            Some(first) if trace.order == Order::Backwards && trace.follows_message() => {
                self.source.message_len() - first.input.start
            }
            _ => self.known_symbols(),
        }
    }

    /// The position that a decoder has written last.
    pub fn last_decoded(&self) -> usize {
        let trace = self.analysis.trace();
        let done = self.written().min(trace.len());
        let last = done.checked_sub(1).and_then(|turn| trace.get(trace.in_turn(turn)));
        last.map_or(0, |token| token.input.end.saturating_sub(1))
    }

    /// Whether the symbol is selected, or lies below the selected node.
    pub fn lights(&self, symbol: SymbolId) -> bool {
        let is_below = |(tree, node): (&Tree, NodeId)| {
            tree.node_of(symbol).is_some_and(|leaf| tree.contains(node, leaf))
        };
        self.lit
            .symbol
            .map_or_else(|| self.tree.zip(self.lit.node).is_some_and(is_below), |lit| lit == symbol)
    }

    pub fn emphasis(&self, symbol: SymbolId) -> Emphasis {
        if self.lights(symbol) { Emphasis::Lit } else { Emphasis::Plain }
    }

    /// A symbol has the same colour in every pane. In a file the commonest ones all differ; in typed
    /// text, colours go by first appearance so that they hold still.
    pub fn colour(&self, symbol: SymbolId) -> Style {
        self.theme.palette(self.colours.get(symbol as usize).copied().unwrap_or(symbol))
    }

    /// The symbol's colour, lit if it belongs to the selection.
    pub fn symbol_style(&self, symbol: SymbolId) -> Style {
        self.theme.emphasised(self.colour(symbol), self.emphasis(symbol))
    }

    /// Whether the token stands for a lit symbol and nothing else.
    pub fn lights_token(&self, token: &Token) -> bool {
        let is_stretch = self.lit.token.as_ref().is_some_and(|(_, current)| current.input.len() > 1);
        !is_stretch && token.symbol().is_some_and(|symbol| self.lights(symbol))
    }

    pub fn selected_token(&self) -> Option<usize> {
        self.lit.token.as_ref().map(|(index, _)| *index)
    }

    /// The selected token, or the first that holds the selected symbol.
    pub fn current_token(&self) -> Option<usize> {
        self.selected_token().or_else(|| self.analysis.token_at_position(self.anchor()?))
    }

    /// What a stage is told of the step and the selection.
    pub fn view(&self) -> View<'a> {
        View {
            written: self.written().min(self.analysis.token_count()),
            known: self.known_symbols(),
            selected: self.selected_token(),
            current: self.current_token().or_else(|| self.state.step()?.token()),
            position: self.lit.position,
            snapshot: self.state.changing_tree(),
            node: self.lit.node,
            bit: self.lit.bit,
            cell: self.lit.cell,
            building: self.state.step().and_then(SolutionStep::building),
            part: self.state.step().and_then(SolutionStep::part),
            shows_difference: self.state.shows_difference,
            symbol: self.lit.symbol,
            ..self.analysis.view()
        }
    }

    /// The stage that the model pane shows, or the one that is so many after it.
    pub fn stage(&self, ahead: usize) -> Option<&'a Stage> {
        let stages = self.analysis.stages();
        Some(&stages[(self.state.stage_index() + ahead).checked_rem(stages.len())?])
    }

    pub fn style(&self, tone: Tone) -> Style {
        let ink = match tone.ink {
            Ink::Plain => self.theme.plain(),
            Ink::Muted => self.theme.muted(),
            Ink::Accent => self.theme.accent(),
            Ink::Success => self.theme.success(),
            Ink::Warning => self.theme.warning(),
            Ink::Error => self.theme.error(),
            Ink::Heat(level) => return self.theme.heat(level.into()),
            Ink::Symbol(symbol) => self.colour(symbol),
        };
        let mut style = self.theme.emphasised(ink.not_bold(), tone.emphasis);
        if tone.is_bold {
            style = style.bold();
        }
        if tone.is_underlined {
            style = style.underlined();
        }
        if tone.is_crossed_out { style.crossed_out() } else { style }
    }

    /// Whether the tables of a block's codes stand in place of the tokens.
    pub fn shows_block_codes(&self) -> bool {
        self.stage(0)
            .filter(|stage| !stage.has_right())
            .and_then(|stage| stage.field_codes()?.codes_at(0))
            .is_some_and(|codes| codes.block.is_some())
    }

    /// The byte of a file's data at which the message on screen starts.
    pub fn first_byte(&self) -> u64 {
        self.state.inspection().map_or(0, |inspection| inspection.start().first_byte)
    }

    /// A bit of the output as the user counts it: in an inspected file, from the start of that.
    pub fn bit_number(&self, bit: u64) -> u64 {
        let Some(inspection) = self.state.inspection() else { return bit };
        inspection.member().file_bit(inspection.start().first_bit + bit)
    }

    pub fn token_emphasis(&self, index: usize, token: &Token) -> Emphasis {
        match &self.lit.token {
            Some((current, _)) if *current == index && self.lit.bit.is_none() => Emphasis::Selected,
            Some((current, _)) if *current == index => Emphasis::Lit,
            _ if !self.is_done(index) => Emphasis::Pending,
            _ if self.lights_token(token) => Emphasis::Lit,
            _ => Emphasis::Plain,
        }
    }

    pub fn token_colour(&self, token: &Token) -> Style {
        let otherwise = if token.is_fault() { self.theme.error() } else { self.theme.plain() };
        token.symbol().map_or(otherwise, |symbol| self.colour(symbol))
    }

    pub fn leading_symbol(&self) -> Option<SymbolId> {
        self.lit.leading_symbol(self.tree)
    }

    /// The place in the message to show for the selection: itself, or its first occurrence.
    pub fn anchor(&self) -> Option<usize> {
        let between =
            || Some(self.lit.token.as_ref()?.1.input.start.min(self.source.message_len().checked_sub(1)?));
        self.lit
            .position
            .or_else(between)
            .or_else(|| self.source.message.as_ref()?.first(self.leading_symbol()?))
    }

    /// The symbols in the order of the tables' rows.
    pub fn rows(&self) -> &'a [SymbolId] {
        if self.state.sort_by_weight { &self.source.ranked } else { &self.source.order }
    }
}
