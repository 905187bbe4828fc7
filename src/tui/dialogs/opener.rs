//! Opens a file by its typed path, with completion.

use std::ffi::OsStr;
use std::path::{Path, PathBuf, is_separator};

use super::dialog::{Dialog, DialogSize, Response};
use super::parts::{draw_problem, draw_prompt, draw_row};
use crate::base::{counted, visible};
use crate::input::file::{path_name, read_file};
use crate::tui::model::{Action, State};
use crate::tui::scene::Scene;
use crate::tui::theme::Theme;
use crate::tui::widgets::{Border, Canvas, ListWindow, TextField, fitted, wide};

/// A huge folder is listed in part, so that typing stays instant.
const MAX_ENTRIES: usize = 20_000;

/// What a spreadsheet's file can be opened as.
const USES: [&str; 2] = ["Weights: build the code from its table", "Message: code its text"];

#[derive(Clone)]
struct DirEntry {
    /// Ends in a slash for a folder.
    name: String,
    path: PathBuf,
}

#[derive(Default)]
pub struct Opener {
    field: TextField,
    entries: Vec<DirEntry>,
    /// `None` until the user picks from the list: Enter then opens what is typed.
    row: Option<usize>,
    window: ListWindow,
    problem: Option<String>,
    /// A spreadsheet's file, and the row of [`USES`], while the user is asked what it is.
    sheet: Option<(PathBuf, usize)>,
}

impl Opener {
    pub fn new() -> Self {
        let mut opener = Self::default();
        opener.list();
        opener
    }

    /// The typed text as the folder, with its slash, and the start of a name in it.
    fn split(&self) -> (&str, &str) {
        let text = self.field.text();
        text.split_at(text.rfind(is_separator).map_or(0, |slash| slash + 1))
    }

    /// Lists the names in the typed folder that start as typed, folders first.
    fn list(&mut self) {
        let (folder, start) = self.split();
        let start = start.to_lowercase();
        let listing = Path::new(".").join(expand_home(folder)).read_dir();
        self.entries.clear();
        self.row = None;
        self.problem = None;
        let Ok(listing) = listing else { return };
        for entry in listing.flatten().take(MAX_ENTRIES) {
            let mut name = entry.file_name().to_string_lossy().into_owned();
            let is_hidden = name.starts_with('.') && !start.starts_with('.');
            if is_hidden || !name.to_lowercase().starts_with(&start) {
                continue;
            }
            let path = entry.path();
            if entry.file_type().is_ok_and(|kind| kind.is_dir() || (kind.is_symlink() && path.is_dir())) {
                name.push('/');
            }
            self.entries.push(DirEntry { name, path });
        }
        self.entries.sort_by_cached_key(|entry| (!entry.name.ends_with('/'), entry.name.to_lowercase()));
    }

    fn replace_name(&mut self, name: &str) {
        self.field = TextField::holding(format!("{}{name}", self.split().0));
        self.list();
    }

    /// Extends the typed name by what all candidates have in common.
    fn complete(&mut self) {
        let candidates = self.row.map_or(&self.entries[..], |row| &self.entries[row..=row]);
        let Some(first) = candidates.first() else { return };
        let mut common = first.name.clone();
        while !candidates.iter().all(|entry| entry.name.starts_with(&common)) {
            common.pop();
        }
        let (_, typed) = self.split();
        if common.len() >= typed.len() {
            self.replace_name(&common);
        }
    }

    fn confirm(&mut self, state: &mut State) -> Response {
        let typed = expand_home(self.field.text());
        let DirEntry { name, path } = match self.row {
            Some(row) => self.entries[row].clone(),
            None if self.field.text().is_empty() => return Response::Stay,
            None if self.entries.len() == 1 && !typed.exists() => self.entries[0].clone(),
            None => DirEntry { name: self.split().1.to_owned(), path: typed },
        };
        if path.is_dir() && !name.is_empty() {
            self.replace_name(&format!("{}/", name.trim_end_matches('/')));
            return Response::Stay;
        }
        self.problem = why_unreadable(&path);
        if self.problem.is_some() {
            return Response::Stay;
        }
        let is_sheet = |extension: &OsStr| {
            extension.eq_ignore_ascii_case("csv") || extension.eq_ignore_ascii_case("tsv")
        };
        if path.extension().is_some_and(is_sheet) {
            self.sheet = Some((path, 0));
            return Response::Stay;
        }
        state.open_file(path);
        Response::Close
    }
}

fn draw_uses(canvas: &mut Canvas, path: &Path, chosen: usize, theme: Theme) -> Border {
    for (row, text) in USES.iter().enumerate() {
        draw_row(canvas, row as i32, row, text, if row == chosen { theme.chosen() } else { theme.plain() });
    }
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    Border::titled(format!("Open {name} as")).footer("↑↓ move  Enter open  Esc back")
}

fn choose_use(action: Action, path: &Path, row: &mut usize, state: &mut State) -> Response {
    match (action, *row) {
        (Action::Confirm, 0) | (Action::Pick(0), _) => state.open_weights(path.to_owned()),
        (Action::Confirm | Action::Pick(1), _) => state.open_file(path.to_owned()),
        (Action::Move(direction), at) => {
            *row = direction.in_list(at, USES.len(), 1);
            return Response::Stay;
        }
        _ => return Response::Stay,
    }
    Response::Close
}

/// Why the path cannot be opened, as far as that shows without reading it.
fn why_unreadable(path: &Path) -> Option<String> {
    match path.metadata() {
        Ok(metadata) if metadata.is_file() => None,
        Ok(metadata) if !metadata.is_dir() => {
            Some(format!("{} is a device or a pipe, which may never end", path_name(path)))
        }
        _ => read_file(path).err().map(|error| error.to_string()),
    }
}

/// Replaces a leading `~/` by the home folder.
pub fn expand_home(typed: &str) -> PathBuf {
    match (typed.strip_prefix("~/"), std::env::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => typed.into(),
    }
}

impl Dialog for Opener {
    fn size(&self, _: &Scene, _: DialogSize) -> DialogSize {
        if self.sheet.is_some() {
            DialogSize { width: 48, height: USES.len() as i32 }
        } else {
            DialogSize { width: 84, height: 18 }
        }
    }

    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border {
        let theme = scene.theme;
        let width = canvas.width();
        if let Some((path, row)) = &self.sheet {
            return draw_uses(canvas, path, *row, theme);
        }
        draw_prompt(canvas, &mut self.field, "type a path; .. goes up", theme);
        let rows = self.window.rows(self.entries.len(), canvas.height() - 2, self.row.or(Some(0)));
        for (y, row) in (2..).zip(rows.clone()) {
            let DirEntry { name, path } = &self.entries[row];
            let is_chosen = self.row == Some(row);
            let unchosen_style = if name.ends_with('/') { theme.accent() } else { theme.plain() };
            let style = if is_chosen { theme.chosen() } else { unchosen_style };
            draw_row(canvas, y, row, &fitted(&visible(name), width - 22), style);
            if let Ok(metadata) = path.metadata()
                && metadata.is_file()
            {
                let style = if is_chosen { style } else { theme.muted() };
                canvas.put_right(width - 1, y, &counted(metadata.len(), "byte"), style);
            }
        }
        if let Some(problem) = &self.problem {
            canvas.part(0, 2, width, canvas.height()).clear();
            draw_problem(canvas, 2, problem, theme);
        } else if self.entries.is_empty() {
            canvas.put(1, 2, "No name in this folder starts with that.", theme.muted());
        }
        let keys = "Tab complete  ↑↓ move  Enter open  Esc close";
        Border::titled("Open a file").footer(keys).showing(wide(&rows), self.entries.len() as u64)
    }

    fn handle(&mut self, action: Action, state: &mut State) -> Response {
        if let Some((path, row)) = &mut self.sheet {
            return choose_use(action, path, row, state);
        }
        match action {
            Action::Confirm => return self.confirm(state),
            Action::Complete => self.complete(),
            Action::Pick(row) if row < self.entries.len() => {
                self.row = Some(row);
                return self.confirm(state);
            }
            Action::Move(direction) if direction.is_vertical() && !self.entries.is_empty() => {
                let moved = self.row.map(|row| direction.in_list(row, self.entries.len(), self.window.page));
                self.row = moved.or(Some(0));
            }
            _ if self.field.handle(action) => self.list(),
            _ => {}
        }
        Response::Stay
    }

    fn escape(&mut self, _: &mut State) -> Response {
        if self.sheet.take().is_some() { Response::Stay } else { Response::Close }
    }

    fn paste(&mut self, text: &str, _: &mut State) {
        // A file dropped on the terminal arrives in quotes.
        self.field.paste(text.trim().trim_matches(['\'', '"']));
        self.list();
    }
}
