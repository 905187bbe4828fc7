//! Writes what is on screen to a file, and shows the commands that do the same and that reopen the screen.

mod command_line;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use command_line::{CommandLine, asks_questions, drawn_stage};

use crate::base::{Error, Result, visible};
use crate::export::format::ReportFormat;
use crate::export::report::Report;
use crate::export::{frames, save};
use crate::input::file::path_name;
use crate::tui::dialogs::dialog::{Dialog, DialogSize, Response};
use crate::tui::dialogs::opener::expand_home;
use crate::tui::dialogs::parts::draw_row;
use crate::tui::model::{Action, Edit, Move, State};
use crate::tui::scene::Scene;
use crate::tui::theme::Theme;
use crate::tui::widgets::{Border, Canvas, TextField, fitted};

struct FormatRow {
    format: ReportFormat,
    name: &'static str,
    holds: &'static str,
}

/// The name of the row that saves a file for each step.
const ALL_STEPS: &str = "Slides";

const FORMATS: [FormatRow; 8] = [
    FormatRow { format: ReportFormat::Markdown, name: "Markdown", holds: "the worked solution" },
    FormatRow {
        format: ReportFormat::Latex,
        name: "LaTeX",
        holds: "the worked solution, as a whole document",
    },
    FormatRow {
        format: ReportFormat::Tabular,
        name: "tabular",
        holds: "the table alone, to paste into your own LaTeX",
    },
    FormatRow {
        format: ReportFormat::Csv,
        name: "CSV",
        holds: "the code table or the tokens, for a spreadsheet",
    },
    FormatRow { format: ReportFormat::Svg, name: "SVG", holds: "the middle pane's picture, as a slide" },
    FormatRow {
        format: ReportFormat::Svg,
        name: ALL_STEPS,
        holds: "a slide for every step, in numbered files",
    },
    FormatRow { format: ReportFormat::Dot, name: "DOT", holds: "the tree, for Graphviz" },
    FormatRow { format: ReportFormat::Png, name: "PNG", holds: "the picture that a lossy codec restores" },
];

const WIDTH: i32 = 84;
const LABEL_WIDTH: i32 = 9;
const COMMAND_ROWS: i32 = 3;
const TOO_LONG: &str = "The coded text that you typed does not fit a command line.";

enum ExportStatus {
    Ready,
    /// With what the command does.
    Copied(&'static str),
    /// The file exists, and the user has been asked whether to replace it.
    Asking,
    Refused(Error),
}

pub struct ExportDialog {
    row: usize,
    name: TextField,
    /// The names that are proposed, without an extension: for the step on screen, and for all steps.
    stems: [String; 2],
    status: ExportStatus,
}

/// The report of the screen, if the format can hold it.
fn report<'a>(state: &'a State, row: &FormatRow) -> Result<Report<'a>> {
    let format = row.format;
    let about = state.subject.sample.and_then(|sample| sample.about_if_unchanged(&state.subject.request));
    let report = Report {
        about,
        step: step(state, format),
        questions: asks_questions(state),
        stage: drawn_stage(state, format),
        is_file: state.subject.title.is_some(),
        ..Report::of(&state.analysis)
    };
    if let Some(failure) = &state.failure {
        return Err(failure.clone());
    }
    format.check(report)?;
    if row.name == ALL_STEPS {
        frames::check(report)?;
    }
    Ok(report)
}

fn step(state: &State, format: ReportFormat) -> Option<usize> {
    state.shown_step().filter(|_| format.takes_step())
}

/// Copies the command that reopens the screen, and shows it in the caption.
pub fn copy_reopening(state: &mut State) {
    let Some(command) = CommandLine::reopening(state) else { return state.inform(TOO_LONG) };
    let pipe = if command.needs_pipe { " (it needs the same input piped into it)" } else { "" };
    state.inform(format!("Sent to the terminal's clipboard{pipe}: {}", start_of(&command)));
    state.copied = Some(command.text);
}

/// The command that opens the explorer as it is now, if one does so by itself.
pub fn reopening(state: &State) -> Option<String> {
    CommandLine::reopening(state).filter(|command| !command.needs_pipe).map(|command| command.text)
}

/// Only the start of a long command can be shown, so the rest is not wrapped.
fn start_of(command: &CommandLine) -> String {
    visible(&command.text[..command.text.floor_char_boundary(4096)])
}

/// A command beside its label. A click on it does `copy`.
fn draw_command(canvas: &mut Canvas, label: &str, text: &str, copy: Action, theme: Theme) {
    let (width, height) = (canvas.width(), canvas.height());
    canvas.put(0, 0, label, theme.strong());
    canvas.part(LABEL_WIDTH + 1, 0, width - LABEL_WIDTH - 1, height).put_wrapped(0, text, theme.plain());
    canvas.on_click_anywhere(copy);
}

impl ExportDialog {
    pub fn new(state: &State) -> Self {
        let step = state.stepping.index.map_or_else(String::new, |step| format!("-step{step}"));
        let row = FORMATS.iter().position(|row| Some(row.format) == state.export_format).unwrap_or(0);
        let id = state.analysis.description.id;
        let stems = [format!("{id}{step}"), id.to_owned()];
        let name = format!("{}.{}", stems[0], FORMATS[row].format.extensions()[0]);
        Self { row, name: TextField::holding(name), stems, status: ExportStatus::Ready }
    }

    fn format(&self) -> ReportFormat {
        FORMATS[self.row].format
    }

    fn saves_all_steps(&self) -> bool {
        FORMATS[self.row].name == ALL_STEPS
    }

    fn path(&self) -> Option<PathBuf> {
        match self.name.text().trim() {
            "" => None,
            // On the command line, a lone dash is standard output.
            "-" => Some("./-".into()),
            name => Some(expand_home(name)),
        }
    }

    /// The report, if it can be written in this format under this name.
    fn checked_report<'a>(&self, state: &'a State) -> Result<Report<'a>> {
        let report = report(state, &FORMATS[self.row])?;
        if let Some(path) = self.path() {
            ReportFormat::for_file(&path, Some(self.format()), &FORMATS.map(|row| row.format))?;
        }
        Ok(report)
    }

    fn command(&self, state: &State) -> Option<CommandLine> {
        let step = match self.saves_all_steps() {
            true => Some("all".to_owned()),
            false => step(state, self.format()).map(|step| step.to_string()),
        };
        CommandLine::new(state, self.format(), step.as_deref(), self.path().as_deref())
    }

    /// The name's extension follows the format, unless the user has chosen another.
    fn choose(&mut self, row: usize) {
        let mut name = Path::new(self.name.text());
        if self.name_suits_format() {
            if self.stems.iter().any(|stem| name.with_extension("") == Path::new(stem)) {
                name = Path::new(&self.stems[usize::from(FORMATS[row].name == ALL_STEPS)]);
            }
            let renamed = name.with_extension(FORMATS[row].format.extensions()[0]);
            self.name = TextField::holding(renamed.to_string_lossy().into_owned());
        }
        self.row = row;
    }

    fn name_suits_format(&self) -> bool {
        let named = ReportFormat::of_path(Path::new(self.name.text()));
        named.is_some_and(|named| named.extensions() == self.format().extensions())
    }

    fn choose_format_by_name(&mut self) {
        if self.name_suits_format() {
            return;
        }
        let typed = ReportFormat::of_path(Path::new(self.name.text()));
        self.row = FORMATS.iter().position(|row| Some(row.format) == typed).unwrap_or(self.row);
    }

    /// Takes any action but saving.
    fn adjust(&mut self, action: Action, state: &mut State) {
        let count = FORMATS.len();
        match action {
            Action::Copy
                if self.checked_report(state).is_ok()
                    && let Some(command) = self.command(state) =>
            {
                state.copied = Some(command.text);
                state.export_format = Some(self.format());
                self.status = ExportStatus::Copied("exports");
            }
            Action::CopyReopening if let Some(command) = CommandLine::reopening(state) => {
                state.copied = Some(command.text);
                self.status = ExportStatus::Copied("reopens this screen");
            }
            Action::Move(Move::Up) => self.choose((self.row + count - 1) % count),
            Action::Move(Move::Down) | Action::Complete => self.choose((self.row + 1) % count),
            Action::Pick(row) if row < count => self.choose(row),
            _ if self.name.handle(action) => self.choose_format_by_name(),
            _ => {}
        }
    }

    fn save(&mut self, state: &mut State, overwrite: bool) -> Result<Response> {
        let format = self.format();
        if state.jobs.progress().is_some() {
            return Err(Error::data("other work is still under way; try again in a moment"));
        }
        let Report { step, about, questions, stage, is_file, .. } = self.checked_report(state)?;
        let path = self.path().ok_or_else(|| Error::data("the file needs a name"))?;
        state.subject.input_files().check_target(&path)?;
        save::check_target(&path, true)?;
        if save::is_device(&path) {
            return Err(Error::data("this is a device or a pipe, not a file").at(path_name(&path)));
        }
        let saves_all_steps = self.saves_all_steps();
        let paths = match saves_all_steps {
            true => frames::planned(self.checked_report(state)?, &path, true, &state.subject.input_files())?,
            false => vec![path.clone()],
        };
        if paths.iter().any(|path| path.symlink_metadata().is_ok()) && !overwrite {
            self.status = ExportStatus::Asking;
            return Ok(Response::Stay);
        }
        let analysis = Arc::clone(&state.analysis);
        let about = about.map(String::from);
        state.export_format = Some(format);
        state.jobs.save(move || {
            let report =
                Report { about: about.as_deref(), step, questions, stage, is_file, ..Report::of(&analysis) };
            if saves_all_steps {
                return frames::save(report, &paths, overwrite).map(|()| frames::description(&paths));
            }
            save::save(&path, overwrite, |out| format.write(report, out)).map(|()| path_name(&path))
        });
        Ok(Response::Close)
    }

    fn draw_formats(&self, canvas: &mut Canvas, scene: &Scene) {
        let theme = scene.theme;
        for (index, row) in FORMATS.iter().enumerate() {
            let is_chosen = index == self.row;
            let holds_style = if is_chosen { theme.chosen() } else { theme.muted() };
            let is_offered = !is_chosen && report(scene.state, row).is_ok();
            let name_style = if is_offered { theme.plain() } else { holds_style };
            draw_row(canvas, index as i32, index, row.name, name_style);
            canvas.put(11, index as i32, &fitted(row.holds, canvas.width() - 12), holds_style);
        }
    }

    fn draw_status(&self, canvas: &mut Canvas, scene: &Scene, needs_pipe: bool) {
        let theme = scene.theme;
        let (text, style) = match (&self.status, &self.checked_report(scene.state)) {
            (ExportStatus::Copied(purpose), _) => {
                (&*format!("Sent the command that {purpose} to the terminal's clipboard."), theme.accent())
            }
            (ExportStatus::Refused(error), _) | (_, Err(error)) => {
                (&*format!("Cannot export: {error}."), theme.error())
            }
            (ExportStatus::Asking, _) if self.saves_all_steps() => (
                "Some of the files exist. Press y to replace them, any other key to keep them.",
                theme.warning(),
            ),
            (ExportStatus::Asking, _) => {
                ("That file exists. Press y to replace it, any other key to keep it.", theme.warning())
            }
            _ if needs_pipe => ("The command needs the same input piped into it.", theme.muted()),
            (_, Ok(Report { step: Some(_), .. })) if !self.saves_all_steps() => (
                "Exports the step on screen. For the finished work, leave the steps with Esc.",
                theme.muted(),
            ),
            _ => return,
        };
        canvas.put_wrapped(0, text, style);
    }

    /// Clears the status, and returns whether the user was being asked about replacing a file.
    fn reset_status(&mut self) -> bool {
        matches!(std::mem::replace(&mut self.status, ExportStatus::Ready), ExportStatus::Asking)
    }
}

impl Dialog for ExportDialog {
    fn size(&self, _: &Scene, _: DialogSize) -> DialogSize {
        DialogSize { width: WIDTH, height: FORMATS.len() as i32 + 2 * COMMAND_ROWS + 5 }
    }

    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border {
        let theme = scene.theme;
        let height = canvas.height();
        let room = canvas.width() - LABEL_WIDTH;
        let gap = i32::from(height > FORMATS.len() as i32 + 6);
        let name_row = FORMATS.len() as i32 + gap;
        let command_row = name_row + 1 + gap;
        let can_export = self.checked_report(scene.state).is_ok();
        canvas.put(0, 0, "Format", theme.strong());
        canvas.put(0, name_row, "File", theme.strong());
        self.draw_formats(&mut canvas.part(LABEL_WIDTH, 0, room, name_row), scene);
        canvas.put(LABEL_WIDTH - 1, name_row, "›", theme.accent());
        self.name.draw(&mut canvas.part(LABEL_WIDTH + 1, name_row, room - 1, 1), "type a name", theme);
        let command = self.command(scene.state).filter(|_| can_export);
        let reopening = CommandLine::reopening(scene.state);
        let status_row = (height - 2).max(name_row + 1);
        let rows = ((status_row - command_row) / 2).max(1);
        let width = canvas.width();
        if let Some(command) = &command {
            draw_command(
                &mut canvas.part(0, command_row, width, rows),
                "Command",
                &start_of(command),
                Action::Copy,
                theme,
            );
        }
        let text = reopening.as_ref().map_or(TOO_LONG.to_owned(), start_of);
        draw_command(
            &mut canvas.part(0, command_row + rows, width, rows),
            "Reopen",
            &text,
            Action::CopyReopening,
            theme,
        );
        let mut status = canvas.part(0, status_row, width, 2);
        status.clear();
        let needs_pipe = command.iter().chain(&reopening).any(|command| command.needs_pipe);
        self.draw_status(&mut status, scene, needs_pipe);
        let mut keys = vec!["↑↓ format"];
        keys.extend(can_export.then_some("Enter save"));
        keys.extend(command.and(Some("Ctrl-K copy Command")));
        keys.extend(reopening.and(Some("Ctrl-R copy Reopen")));
        keys.push("Esc close");
        Border::titled("Export").footer(keys.join("  "))
    }

    fn handle(&mut self, action: Action, state: &mut State) -> Response {
        let was_asking = self.reset_status();
        let outcome = match action {
            Action::Edit(Edit::Insert('y' | 'Y')) if was_asking => self.save(state, true),
            Action::Edit(Edit::Insert(_)) | Action::Confirm if was_asking => Ok(Response::Stay),
            Action::Confirm => self.save(state, false),
            _ => {
                self.adjust(action, state);
                Ok(Response::Stay)
            }
        };
        outcome.unwrap_or_else(|error| {
            self.status = ExportStatus::Refused(error);
            Response::Stay
        })
    }

    fn escape(&mut self, _: &mut State) -> Response {
        if self.reset_status() { Response::Stay } else { Response::Close }
    }

    fn paste(&mut self, text: &str, _: &mut State) {
        self.name.paste(text.trim());
        self.status = ExportStatus::Ready;
        self.choose_format_by_name();
    }
}
