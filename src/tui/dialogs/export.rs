//! Writes what is on screen to a file, and shows the command that does the same.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::command_line::CommandLine;
use super::opener::expanded;
use super::{Dialog, Verdict};
use crate::base::error::{Error, Result};
use crate::base::wording::visible;
use crate::export::format::ReportFormat;
use crate::export::report::Report;
use crate::export::save;
use crate::input::file::path_name;
use crate::tui::keymap::Mode;
use crate::tui::model::action::{Action, Edit, Move};
use crate::tui::model::jobs::JobKind;
use crate::tui::model::state::State;
use crate::tui::scene::Scene;
use crate::tui::widgets::canvas::{Canvas, fitted};
use crate::tui::widgets::field::Field;
use crate::tui::widgets::frame::Border;

const FORMATS: [(ReportFormat, &str, &str); 5] = [
    (ReportFormat::Markdown, "Markdown", "the worked solution"),
    (ReportFormat::Latex, "LaTeX", "the worked solution, as a whole document"),
    (ReportFormat::Csv, "CSV", "the code table or the tokens, for a spreadsheet"),
    (ReportFormat::Svg, "SVG", "the tree, for a slide"),
    (ReportFormat::Dot, "DOT", "the tree, for Graphviz"),
];

const WIDTH: i32 = 84;
const LABEL_WIDTH: i32 = 9;
const COMMAND_ROWS: i32 = 4;

enum Status {
    Ready,
    Copied,
    /// The file exists, and the user has been asked.
    Asking,
    Refused(Error),
}

struct ExportDialog {
    row: usize,
    name: Field,
    status: Status,
    /// The decode view was left for this dialog.
    was_decoding: bool,
}

pub fn open(state: &mut State) -> Box<dyn Dialog> {
    let was_decoding = state.is_decoding();
    state.stop_decoding();
    let step = state.stepping.index.map_or_else(String::new, |step| format!("-step{step}"));
    let name = format!("{}{step}.{}", state.analysis.options.codec().id, FORMATS[0].0.extensions()[0]);
    Box::new(ExportDialog { row: 0, name: Field::holding(name), status: Status::Ready, was_decoding })
}

/// The report of the screen, if the format can hold it.
fn report(state: &State, format: ReportFormat) -> Result<Report<'_>> {
    if state.inspection().is_some() {
        return Err(Error::usage(
            "'bitlens inspect FILE --format json' writes a file's blocks, and y copies a pane",
        ));
    }
    let about = state.subject.sample.and_then(|sample| sample.about_if_unchanged(&state.subject.request));
    let report = Report { about, step: step(state, format), ..Report::of(&state.analysis) };
    state.failure.clone().map_or_else(|| format.check(report), Err).map(|()| report)
}

fn step(state: &State, format: ReportFormat) -> Option<usize> {
    state.stepping.index.filter(|_| format.takes_step())
}

impl ExportDialog {
    fn format(&self) -> ReportFormat {
        FORMATS[self.row].0
    }

    fn path(&self) -> Option<PathBuf> {
        // To the command line, a lone dash is standard output.
        let name = Some(self.name.text().trim()).filter(|name| !name.is_empty())?;
        Some(expanded(if name == "-" { "./-" } else { name }))
    }

    /// The report, if it can be written in this format under this name.
    fn chosen<'a>(&self, state: &'a State) -> Result<Report<'a>> {
        let report = report(state, self.format())?;
        self.path().map_or(Ok(()), |path| ReportFormat::check_name(&path)).map(|()| report)
    }

    fn command(&self, state: &State) -> CommandLine {
        CommandLine::new(&state.subject, self.format(), step(state, self.format()), self.path().as_deref())
    }

    /// The name's extension follows the format, unless the user has chosen another.
    fn choose(&mut self, row: usize) {
        let name = Path::new(self.name.text());
        if ReportFormat::of_path(name) == Some(self.format()) {
            let renamed = name.with_extension(FORMATS[row].0.extensions()[0]);
            self.name = Field::holding(renamed.to_string_lossy().into_owned());
        }
        self.row = row;
    }

    fn follow_name(&mut self) {
        let typed = ReportFormat::of_path(Path::new(self.name.text()));
        self.row = FORMATS.iter().position(|(format, ..)| Some(*format) == typed).unwrap_or(self.row);
    }

    /// Takes any action but saving.
    fn adjust(&mut self, action: Action, state: &mut State) {
        let count = FORMATS.len();
        match action {
            Action::Copy if self.chosen(state).is_err() => {}
            Action::Copy => (state.copied, self.status) = (Some(self.command(state).text), Status::Copied),
            Action::Move(Move::Up) => self.choose((self.row + count - 1) % count),
            Action::Move(Move::Down) | Action::Complete => self.choose((self.row + 1) % count),
            Action::Pick(row) if row < count => self.choose(row),
            _ if self.name.handle(action) => self.follow_name(),
            _ => {}
        }
    }

    fn save(&mut self, state: &mut State, overwrite: bool) -> Result<Verdict> {
        let format = self.format();
        if state.jobs.progress().is_some() {
            return Err(Error::data("other work is still under way; try again in a moment"));
        }
        let Report { step, about, .. } = self.chosen(state)?;
        let path = self.path().ok_or_else(|| Error::data("the file needs a name"))?;
        save::check_target(&path, true)?;
        if !Path::new(".").join(&path).parent().is_some_and(Path::is_dir) {
            return Err(Error::data("there is no such folder").at(path_name(&path)));
        }
        if path.exists() && !path.is_file() {
            return Err(Error::data("this is a device or a pipe, not a file").at(path_name(&path)));
        }
        if path.symlink_metadata().is_ok() && !overwrite {
            self.status = Status::Asking;
            return Ok(Verdict::Stay);
        }
        let (analysis, about) = (Arc::clone(&state.analysis), about.map(String::from));
        state.jobs.start(JobKind::Saving, move |_| {
            let report = Report { about: about.as_deref(), step, ..Report::of(&analysis) };
            let outcome = save::save(&path, overwrite, |out| format.write(report, out));
            Box::new(move |state| match outcome {
                Ok(()) => state.inform(format!("Saved {}.", path_name(&path))),
                Err(error) => state.complain(&error),
            })
        });
        Ok(Verdict::Close)
    }

    fn draw_formats(&self, canvas: &mut Canvas, scene: &Scene) {
        let (theme, width) = (scene.theme, canvas.width());
        for (row, &(format, name, holds)) in FORMATS.iter().enumerate() {
            let (y, is_chosen) = (row as i32, row == self.row);
            let style = match () {
                () if is_chosen => theme.chosen(),
                () if report(scene.state, format).is_ok() => theme.plain(),
                () => theme.muted(),
            };
            canvas.part(0, y, width, 1).fill(" ", style);
            canvas.put(1, y, name, style);
            canvas.put(11, y, &fitted(holds, width - 12), if is_chosen { style } else { theme.muted() });
            canvas.on_click(0, y, width, Action::Pick(row));
        }
    }

    fn draw_status(&self, canvas: &mut Canvas, scene: &Scene, needs_pipe: bool) {
        let theme = scene.theme;
        let (text, style) = match (&self.status, &self.chosen(scene.state)) {
            (Status::Refused(error), _) | (_, Err(error)) => {
                (format!("Cannot export: {error}."), theme.error())
            }
            (Status::Asking, _) => (
                "That file exists. Press y to replace it, any other key to keep it.".to_owned(),
                theme.warning(),
            ),
            (Status::Copied, _) => {
                ("Sent the command to the terminal's clipboard.".to_owned(), theme.accent())
            }
            _ if self.was_decoding => (
                "The decode view has no export, so it was left. This writes how the message is encoded."
                    .to_owned(),
                theme.warning(),
            ),
            _ if needs_pipe => ("The command needs the same input piped into it.".to_owned(), theme.muted()),
            (_, Ok(Report { step: Some(_), .. })) => (
                "Exports the step on screen. Leave the steps with Esc for the finished work.".to_owned(),
                theme.muted(),
            ),
            _ => return,
        };
        canvas.put_wrapped(0, &text, style);
    }
}

impl Dialog for ExportDialog {
    fn mode(&self) -> Mode {
        Mode::Field
    }

    fn size(&self, _: &Scene, _: (i32, i32)) -> (i32, i32) {
        (WIDTH, FORMATS.len() as i32 + COMMAND_ROWS + 5)
    }

    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border {
        let (theme, height, room) = (scene.theme, canvas.height(), canvas.width() - LABEL_WIDTH);
        let gap = i32::from(height > FORMATS.len() as i32 + 6);
        let name_row = FORMATS.len() as i32 + gap;
        let command_row = name_row + 1 + gap;
        let can_export = self.chosen(scene.state).is_ok();
        for (y, label) in [(0, "Format"), (name_row, "File")] {
            canvas.put(0, y, label, theme.strong());
        }
        self.draw_formats(&mut canvas.part(LABEL_WIDTH, 0, room, name_row), scene);
        canvas.put(LABEL_WIDTH - 1, name_row, "›", theme.accent());
        self.name.draw(&mut canvas.part(LABEL_WIDTH + 1, name_row, room - 1, 1), "type a name", theme);
        let command = self.command(scene.state);
        let status_row = (height - 2).max(name_row + 1);
        if can_export {
            canvas.put(0, command_row, "Command", theme.strong());
            // More than the rows can hold is not worth wrapping.
            let start = visible(&command.text[..command.text.floor_char_boundary(4096)]);
            let mut rows = canvas.part(LABEL_WIDTH + 1, command_row, room - 1, status_row - command_row);
            rows.put_wrapped(0, &start, theme.plain());
        }
        let mut status = canvas.part(0, status_row, room + LABEL_WIDTH, 2);
        status.clear();
        self.draw_status(&mut status, scene, command.needs_pipe);
        let offers = if can_export { "Enter save  Ctrl-K copy the command  " } else { "" };
        Border::titled("Export").footer(format!("↑↓ format  {offers}Esc close"))
    }

    fn handle(&mut self, action: Action, state: &mut State) -> Verdict {
        let was_asking = matches!(std::mem::replace(&mut self.status, Status::Ready), Status::Asking);
        let outcome = match action {
            Action::Edit(Edit::Insert('y' | 'Y')) if was_asking => self.save(state, true),
            Action::Edit(Edit::Insert(_)) | Action::Confirm if was_asking => Ok(Verdict::Stay),
            Action::Confirm => self.save(state, false),
            _ => {
                self.adjust(action, state);
                Ok(Verdict::Stay)
            }
        };
        outcome.unwrap_or_else(|error| {
            self.status = Status::Refused(error);
            Verdict::Stay
        })
    }

    fn escape(&mut self) -> Verdict {
        let was_asking = matches!(std::mem::replace(&mut self.status, Status::Ready), Status::Asking);
        if was_asking { Verdict::Stay } else { Verdict::Close }
    }

    fn paste(&mut self, text: &str, _: &mut State) {
        self.name.paste(text.trim());
        self.status = Status::Ready;
        self.follow_name();
    }
}
