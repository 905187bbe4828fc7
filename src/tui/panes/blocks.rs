//! The members of a compressed file, each followed by its blocks.

use super::Pane;
use crate::base::wording::{grouped, visible};
use crate::export::reports::inspection::ratio;
use crate::inspect::Member;
use crate::tui::model::action::{Action, Move, Stop};
use crate::tui::model::state::inspecting::Inspection;
use crate::tui::scene::Scene;
use crate::tui::widgets::canvas::{Canvas, columns, fitted};
use crate::tui::widgets::frame::Border;
use crate::tui::widgets::list::{Follower, ListWindow, wide};

const RATIO_WIDTH: i32 = 6;
const HEADER_WIDTH: i32 = 5;

#[derive(Default)]
pub struct BlocksPane {
    window: ListWindow,
    follower: Follower,
    /// The row of each member and the number of all rows, with the analysis that they were made for.
    starts: Vec<usize>,
    made_for: Option<u64>,
}

impl BlocksPane {
    /// Returns the selected row, and how many there are.
    fn refresh(&mut self, scene: &Scene, inspection: &Inspection) -> (usize, usize) {
        if self.made_for.replace(scene.state.generation) != Some(scene.state.generation) {
            self.starts = vec![0];
            for member in &inspection.archive.members {
                self.starts.push(self.starts[self.starts.len() - 1] + 1 + member.blocks.len());
            }
        }
        let block = scene.lit.token.as_ref().and_then(|(index, _)| inspection.block_of(*index));
        let first = Some(inspection.member().blocks_of(inspection.section).start).filter(|&first| first > 0);
        (
            self.starts[inspection.member] + block.or(first).map_or(0, |block| block + 1),
            self.starts[self.starts.len() - 1],
        )
    }

    fn stop_at(&self, row: usize) -> Stop {
        let member = self.starts.partition_point(|&start| start <= row) - 1;
        Stop { member, block: (row - self.starts[member]).checked_sub(1) }
    }
}

impl Pane for BlocksPane {
    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border {
        let Some(inspection) = scene.state.inspection() else { return Border::default() };
        let ((selected, count), theme, width) =
            (self.refresh(scene, inspection), scene.theme, canvas.width());
        let wanted = self.follower.should_follow(scene.state.revision, canvas).then_some(selected);
        let rows = self.window.rows(count, canvas.height() - 1, wanted);
        let (header_end, bytes_end) =
            (width - RATIO_WIDTH, Some(width - RATIO_WIDTH - HEADER_WIDTH - 1).filter(|_| width >= 30));
        canvas.put(1, 0, "block", theme.muted());
        bytes_end.map(|end| canvas.put_right(end, 0, "bytes", theme.muted()));
        canvas.put_right(header_end, 0, "head", theme.muted());
        canvas.put_right(width, 0, "ratio", theme.muted());
        for (y, row) in (1..).zip(rows.clone()) {
            let stop = self.stop_at(row);
            let member = &inspection.archive.members[stop.member];
            let style = if row == selected { theme.accent() } else { theme.plain() };
            canvas.put(0, y, if row == selected { "▸" } else { "" }, style);
            canvas.on_click(0, y, width, Action::Visit(stop));
            let Some(index) = stop.block else {
                draw_member(
                    &mut canvas.part(1, y, width - 1, 1),
                    scene,
                    member,
                    row == selected,
                    bytes_end.map(|end| end - 1),
                );
                continue;
            };
            let (block, number) = (&member.blocks[index], (index + 1).to_string());
            let room = bytes_end
                .map_or(header_end - HEADER_WIDTH + 1, |end| end - columns(&grouped(block.output_bytes)) + 1)
                - 3
                - columns(&number);
            let kind = block.kind.name();
            canvas.put(
                1,
                y,
                &format!("{number} {}", if columns(kind) > room { &kind[..3] } else { kind }),
                style,
            );
            bytes_end.map(|end| canvas.put_right(end, y, &grouped(block.output_bytes), style));
            canvas.put_right(header_end, y, &block.header_bits.to_string(), style);
            canvas.put_right(width, y, &fitted(&ratio(block.ratio()), RATIO_WIDTH - 1), style);
        }
        let member = inspection.member();
        let footer = match (member.fault_bit, member.checksum_ok) {
            (Some(bit), _) => format!("✗ bit {}", grouped(bit)),
            (_, Some(true)) => "✓ checksum".into(),
            (_, Some(false)) => "✗ damaged".into(),
            (_, None) => "skipped".into(),
        };
        Border::titled("Blocks")
            .detail(inspection.archive.container.name())
            .footer(footer)
            .showing(wide(&rows), count as u64)
    }

    fn travel(&mut self, scene: &Scene, direction: Move) -> Option<Action> {
        let (selected, count) = self.refresh(scene, scene.state.inspection()?);
        Some(Action::Visit(self.stop_at(direction.in_list(selected, count, self.window.page))))
    }

    fn scroll(&mut self, _: &Scene, rows: isize) {
        self.window.scroll(rows);
    }
}

fn draw_member(
    canvas: &mut Canvas,
    scene: &Scene,
    member: &Member,
    is_selected: bool,
    bytes_end: Option<i32>,
) {
    let (theme, width) = (scene.theme, canvas.width());
    let (mark, style) = match (&member.fault, &member.skipped) {
        (Some(_), _) => ("✗".to_owned(), theme.error()),
        (_, Some(_)) => (ratio(None), theme.muted()),
        _ => (ratio(member.ratio()), theme.strong()),
    };
    let style = if is_selected && member.fault.is_none() { theme.accent() } else { style };
    let bytes = grouped(member.output_bytes);
    bytes_end.map(|end| canvas.put_right(end, 0, &bytes, style));
    let room = bytes_end.map_or(width - columns(&mark), |end| end - columns(&bytes)) - 1;
    // The end of a path says the most.
    let name = visible(&member.name);
    let short = name
        .trim_end_matches('/')
        .rsplit_once('/')
        .filter(|_| columns(&name) > room)
        .map(|(_, last)| format!("…/{last}"));
    canvas.put(0, 0, &fitted(&short.unwrap_or(name), room), style);
    canvas.put_right(width, 0, &mark, style);
}
