//! Where a compressed file's bits went, and its members, each followed by its blocks.

use ratatui::style::Style;

use super::pane::Pane;
use crate::base::{grouped, visible};
use crate::export::reports::inspection::{ratio, share};
use crate::inspect::block::BlockFigures;
use crate::inspect::member::Member;
use crate::inspect::parts::FilePart;
use crate::tui::model::action::ArchivePosition;
use crate::tui::model::{Action, Inspection, Move, PaneId};
use crate::tui::scene::Scene;
use crate::tui::widgets::{Border, Canvas, Follower, ListWindow, bar, columns, fitted, wide};

const MIN_LIST_ROWS: i32 = 2;
const MIN_PARTS: usize = 6;
const ROOMY_LIST_ROWS: i32 = 5;
const RATIO_WIDTH: i32 = 6;
const HEADER_WIDTH: i32 = 5;
/// A narrower pane leaves out the column of bytes.
const MIN_WIDTH_FOR_BYTES: i32 = 30;

#[derive(Default)]
pub struct BlocksPane {
    window: ListWindow,
    follower: Follower,
    member_rows: Vec<usize>,
    row_count: usize,
    /// The analysis that the rows were counted for.
    generation: Option<u64>,
    parts: Vec<FilePart>,
}

impl BlocksPane {
    /// Counts the rows if the analysis has changed, and returns the selected one.
    fn refresh(&mut self, scene: &Scene, inspection: &Inspection) -> usize {
        if self.generation.replace(scene.state.generation) != Some(scene.state.generation) {
            self.parts = inspection.archive.parts();
            self.member_rows.clear();
            self.row_count = 0;
            for member in &inspection.archive.members {
                self.member_rows.push(self.row_count);
                self.row_count += 1 + member.blocks.len();
            }
        }
        let member_row = self.member_rows[inspection.member];
        match scene.selected_token().and_then(|index| inspection.block_of(index)) {
            Some(block) => member_row + 1 + block,
            None if inspection.section > 0 => member_row + 1 + inspection.start().first_block,
            None => member_row,
        }
    }

    /// Draws where the file's bits went, and returns the rows that this takes. It is left out while the
    /// list has the focus and needs those rows.
    fn draw_parts(&self, canvas: &mut Canvas, scene: &Scene) -> i32 {
        let mut parts: Vec<&FilePart> = self.parts.iter().filter(|part| part.bits > 0).collect();
        if canvas.height() - (parts.len() as i32) < ROOMY_LIST_ROWS {
            parts.retain(|part| part.name != "padding" || part.share > 0.01);
        }
        // If not all parts fit, the smallest are left out.
        while parts.len() as i32 + MIN_LIST_ROWS > canvas.height() && parts.len() > MIN_PARTS {
            let smallest = (0..parts.len()).min_by_key(|&index| parts[index].bits).unwrap_or(0);
            parts.remove(smallest);
        }
        let list_rows = canvas.height() - parts.len() as i32;
        let is_moving = scene.state.focus == PaneId::Frequencies && self.row_count as i32 > list_rows;
        if list_rows < MIN_LIST_ROWS || is_moving && list_rows < ROOMY_LIST_ROWS {
            return 0;
        }
        let theme = scene.theme;
        let name = |part: &FilePart| {
            if canvas.width() < MIN_WIDTH_FOR_BYTES {
                part.name.trim_start_matches("block ")
            } else {
                part.name
            }
        };
        let names: Vec<&str> = parts.iter().map(|part| name(part)).collect();
        let row_width = |(part, name): (&&FilePart, &&str)| columns(name) + columns(&grouped(part.bits));
        let bits_end = parts.iter().zip(&names).map(row_width).fold(0, i32::max) + 2;
        let share_width = parts.iter().map(|part| columns(&share(part))).fold(5, i32::max) + 1;
        let has_bits = bits_end + share_width <= canvas.width();
        let shares_end = if has_bits { bits_end + share_width } else { canvas.width() };
        let largest = parts.iter().map(|part| part.share).fold(0.0, f64::max);
        for ((y, part), name) in (0..).zip(&parts).zip(names) {
            canvas.put(1, y, name, theme.plain());
            if has_bits {
                canvas.put_right(bits_end, y, &grouped(part.bits), theme.muted());
            }
            canvas.put_right(shares_end, y, &share(part), theme.plain());
            let drawn = bar(part.share / largest, canvas.width() - shares_end - 1);
            canvas.put(shares_end + 1, y, &drawn, theme.palette(y as u32));
        }
        parts.len() as i32 + i32::from(list_rows > ROOMY_LIST_ROWS)
    }

    fn stop_at(&self, row: usize) -> ArchivePosition {
        let member = self.member_rows.partition_point(|&member_row| member_row <= row) - 1;
        ArchivePosition { member, block: (row - self.member_rows[member]).checked_sub(1) }
    }
}

impl Pane for BlocksPane {
    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border {
        let Some(inspection) = scene.state.inspection() else { return Border::default() };
        let theme = scene.theme;
        let width = canvas.width();
        let selected = self.refresh(scene, inspection);
        let list_height = canvas.height() - self.draw_parts(canvas, scene);
        let heading_rows = i32::from(list_height > 2);
        let canvas = &mut canvas.part(0, canvas.height() - list_height, width, list_height);
        let wanted = self.follower.should_follow(scene.state.revision, canvas).then_some(selected);
        let rows = self.window.rows(self.row_count, list_height - heading_rows, wanted);
        let mut heading = canvas.part(0, 0, width, heading_rows);
        heading.put(1, 0, "block", theme.muted());
        draw_figures(&mut heading, ["bytes", "head", "ratio"], theme.muted());
        for (y, row) in (heading_rows..).zip(rows.clone()) {
            let stop = self.stop_at(row);
            let member = &inspection.archive.members[stop.member];
            let style = match stop.block {
                None if member.fault.is_some() => theme.error(),
                _ if row == selected => theme.accent(),
                None if member.skipped.is_some() => theme.muted(),
                None => theme.strong(),
                Some(_) => theme.plain(),
            };
            canvas.put(0, y, if row == selected { "▸" } else { "" }, theme.accent());
            canvas.on_click(0, y, width, Action::Visit(stop));
            let line = &mut canvas.part(0, y, width, 1);
            match stop.block {
                Some(index) => draw_block(line, index, &member.blocks[index], style),
                None => draw_member(line, member, style),
            }
        }
        let footer = match (inspection.member().fault_bit, inspection.member().checksum_ok) {
            (Some(bit), _) => format!("✗ bit {}", grouped(bit)),
            (_, Some(true)) => "✓ checksum".into(),
            (_, Some(false)) => "✗ damaged".into(),
            (_, None) if inspection.member().skipped.is_some() => "skipped".into(),
            (_, None) => "no checksum".into(),
        };
        let border = Border::titled("Blocks").detail(inspection.archive.container).footer(footer);
        border.showing(wide(&rows), self.row_count as u64)
    }

    fn travel(&mut self, scene: &Scene, direction: Move) -> Option<Action> {
        let selected = self.refresh(scene, scene.state.inspection()?);
        Some(Action::Visit(self.stop_at(direction.in_list(selected, self.row_count, self.window.page))))
    }

    fn scroll(&mut self, _: &Scene, rows: isize) {
        self.window.scroll(rows);
    }
}

/// Where the column of bytes ends, if there is room for it.
fn bytes_end(line: &Canvas) -> Option<i32> {
    (line.width() >= MIN_WIDTH_FOR_BYTES).then_some(line.width() - RATIO_WIDTH - HEADER_WIDTH - 1)
}

fn draw_figures(line: &mut Canvas, [bytes, header, ratio]: [&str; 3], style: Style) {
    if let Some(end) = bytes_end(line) {
        line.put_right(end, 0, bytes, style);
    }
    line.put_right(line.width() - RATIO_WIDTH, 0, header, style);
    line.put_right(line.width(), 0, ratio, style);
}

fn draw_block(line: &mut Canvas, index: usize, block: &BlockFigures, style: Style) {
    let bytes = grouped(block.output_bytes);
    let figures_start =
        bytes_end(line).map_or(line.width() - RATIO_WIDTH - HEADER_WIDTH, |end| end - columns(&bytes));
    let mut label = format!("{} {}", index + 1, block.kind);
    if columns(&label) >= figures_start {
        label = format!("{} {:.3}", index + 1, block.kind);
    }
    line.put(1, 0, &label, style);
    let ratio = fitted(&ratio(block.ratio()), RATIO_WIDTH - 1);
    draw_figures(line, [&bytes, &block.header_bits.to_string(), &ratio], style);
}

fn draw_member(line: &mut Canvas, member: &Member, style: Style) {
    let bytes = grouped(member.output_bytes);
    let ratio = if member.fault.is_some() { "✗".to_owned() } else { ratio(member.ratio()) };
    let room = bytes_end(line).map_or(line.width() - columns(&ratio), |end| end - columns(&bytes)) - 2;
    let mut name = visible(&member.name);
    // A path that does not fit keeps its last part.
    if let Some((_, last)) = name.trim_end_matches('/').rsplit_once('/')
        && columns(&name) > room
    {
        name = format!("…/{last}");
    }
    line.put(1, 0, &fitted(&name, room), style);
    draw_figures(line, [&bytes, "", &ratio], style);
}
