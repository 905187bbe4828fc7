//! Copies a pane as text: all of its content, without borders or colours.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use crate::analysis::PrintedNotation;
use crate::base::{Unit, counted, visible};
use crate::codec::recording::Place;
use crate::export::content::{ReportTable, tables};
use crate::export::report::Report;
use crate::export::text::layout;
use crate::source::Content;
use crate::tui::model::{PaneId, State};
use crate::tui::panes::{Panes, Room, has_exhibit, has_funnel};
use crate::tui::scene::Scene;
use crate::tui::theme::Theme;
use crate::tui::widgets::{Canvas, FrameMarks, columns};

/// Many terminals drop a longer text without a word.
const MAX_BYTES: usize = 72 << 10;

/// The sheet that a picture is drawn on.
const SHEET: Rect = Rect::new(0, 0, 100, 300);

pub fn copy(state: &mut State, theme: Theme) {
    let (text, left_out) = pane_text(&Scene::new(state, theme));
    let kept = text.floor_char_boundary(MAX_BYTES);
    if text.is_empty() {
        return state.inform("There is nothing to copy in this pane.");
    }
    let what = if left_out || kept < text.len() { "the start of the pane" } else { "the pane" };
    let size = counted(text[..kept].lines().count(), "line");
    state.inform(format!("Sent {what}, {size}, to the terminal's clipboard."));
    state.copied = Some(text[..kept].to_owned());
}

/// The text, and whether some is left out.
fn pane_text(scene: &Scene) -> (String, bool) {
    let analysis = scene.analysis;
    let source = scene.source;
    let report = Report { step: scene.state.stepping.index, ..Report::of(analysis) };
    let is_whole = scene.written() >= analysis.token_count();
    let is_built = scene.built() + 1 >= analysis.build_steps();
    let decoding = analysis.decoding.as_ref();
    // The decode view has the coded text at the top, and the message at the bottom.
    let message_pane = if decoding.is_some() { PaneId::Encoded } else { PaneId::Input };
    match (scene.state.focus, analysis.table(), decoding) {
        (pane, ..) if pane == message_pane => (message(scene), false),
        (PaneId::Input, _, Some(decoding)) => (escaped(&decoding.text), false),
        (pane @ PaneId::Frequencies, ..) if scene.state.inspection().is_some() => drawn(scene, pane),
        (pane @ PaneId::Codes, ..) if scene.shows_block_codes() => drawn(scene, pane),
        (pane @ PaneId::Frequencies, ..) if has_exhibit(scene, Place::Left) || has_funnel(scene) => {
            drawn(scene, pane)
        }
        (pane @ PaneId::Codes, ..) if has_exhibit(scene, Place::Right) => drawn(scene, pane),
        (PaneId::Frequencies, ..) => tabulated(&tables::frequencies(report)),
        (PaneId::Codes, Some(code), _) if is_built => tabulated(&tables::codes(report, source, code)),
        (PaneId::Codes, None, _) => tabulated(&tables::tokens(report)),
        (PaneId::Encoded, ..) if is_whole && analysis.bit_count() <= MAX_BYTES as u64 => {
            (PrintedNotation(analysis).to_string(), false)
        }
        (PaneId::Encoded, ..) => first_tokens(scene, report.tokens_written()),
        (pane, ..) => drawn(scene, pane),
    }
}

/// The message, as far as the step knows it.
fn message(scene: &Scene) -> String {
    let Some(message) = &scene.source.message else { return String::new() };
    let alphabet = &scene.source.alphabet;
    let content = scene.state.subject.request.content.as_ref().filter(|_| !scene.state.is_decoding());
    if let Some(text) = content.and_then(Content::text) {
        return escaped(text);
    }
    let known = message.slice(0..scene.known_symbols().min(MAX_BYTES + 1));
    let gap = if alphabet.unit().is_text() || alphabet.unit() == Unit::Bit { "" } else { " " };
    let piece = |id| if gap.is_empty() { alphabet.text(id).into_owned() } else { alphabet.label(id) };
    let mut room = MAX_BYTES as isize + 1;
    let fits = |piece: &String| {
        let had_room = room > 0;
        room -= piece.len() as isize;
        had_room
    };
    escaped(&known.map(piece).take_while(fits).collect::<Vec<_>>().join(gap))
}

/// Pasted into a terminal, a control would be obeyed. Line ends and tabs stay.
fn escaped(text: &str) -> String {
    let named = |line: &str| line.split('\t').map(visible).collect::<Vec<_>>().join("\t");
    text[..text.ceil_char_boundary(MAX_BYTES + 1)].split('\n').map(named).collect::<Vec<_>>().join("\n")
}

fn tabulated(table: &ReportTable) -> (String, bool) {
    let lines = layout::aligned(table).map(|line| line.trim_end().to_owned() + "\n");
    let text = if table.rows().next().is_some() { lines.collect() } else { String::new() };
    (text, table.left_out.0 > 0)
}

fn first_tokens(scene: &Scene, count: usize) -> (String, bool) {
    let trace = scene.analysis.trace();
    let tokens = trace.first_done(count);
    let (text, reached) =
        scene.analysis.recording.notation_of(scene.source.input_or_empty(), tokens.clone(), MAX_BYTES);
    (text, reached < tokens.end)
}

/// The pane as it would look on a tall screen.
fn drawn(scene: &Scene, pane: PaneId) -> (String, bool) {
    let mut sheet = Buffer::empty(SHEET);
    let mut marks = FrameMarks::default();
    let mut panes = Panes::default();
    let mut width = SHEET.width.into();
    let height = SHEET.height.into();
    // A tree would stretch to fill the sheet.
    if pane == PaneId::Model && scene.tree.is_some() {
        width =
            panes.get(pane, scene).wanted_width(scene, Room { easy_width: width, max_width: width, height });
    }
    let border = panes
        .get(pane, scene)
        .draw(&mut Canvas::new(&mut sheet, &mut marks).part(0, 0, width, height), scene);
    let mut lines: Vec<String> = Vec::new();
    for y in 0..SHEET.height {
        let mut line = String::new();
        let mut x = 0;
        while x < SHEET.width {
            line += sheet[(x, y)].symbol();
            x += columns(sheet[(x, y)].symbol()).max(1) as u16;
        }
        if !line.trim().is_empty() || lines.last().is_some_and(|last| !last.is_empty()) {
            lines.push(line.trim_end().to_owned());
        }
    }
    (textwrap::dedent(lines.join("\n").trim_end()), border.visible.is_some())
}
