//! Opens a file by its typed path, with completion.

use std::ffi::OsStr;
use std::path::{Path, PathBuf, is_separator};

use super::{Dialog, Verdict};
use crate::base::wording::{counted, visible};
use crate::input::file::{path_name, read_file};
use crate::tui::keymap::Mode;
use crate::tui::model::action::{Action, Move};
use crate::tui::model::state::State;
use crate::tui::scene::Scene;
use crate::tui::theme::Theme;
use crate::tui::widgets::canvas::{Canvas, fitted};
use crate::tui::widgets::field::Field;
use crate::tui::widgets::frame::Border;
use crate::tui::widgets::list::{ListWindow, wide};

/// A huge folder is listed in part, so that typing stays instant.
const MAX_ENTRIES: usize = 20_000;

/// What a spreadsheet's file can be opened as.
const USES: [&str; 2] = ["Weights: build the code from its table", "Message: code its text"];

struct Entry {
    /// Ends in a slash for a folder.
    name: String,
    path: PathBuf,
}

pub struct Opener {
    field: Field,
    entries: Vec<Entry>,
    /// `None` until the user picks from the list: Enter then opens what is typed.
    row: Option<usize>,
    window: ListWindow,
    problem: Option<String>,
    /// A spreadsheet's file, and the row of [`USES`], while the user is asked what it is.
    sheet: Option<(PathBuf, usize)>,
}

impl Opener {
    pub fn new() -> Self {
        let mut opener = Self {
            field: Field::default(),
            entries: Vec::new(),
            row: None,
            window: ListWindow::default(),
            problem: None,
            sheet: None,
        };
        opener.list();
        opener
    }

    /// The typed text as the folder, with its slash, and the start of a name in it.
    fn split(&self) -> (&str, &str) {
        let text = self.field.text();
        text.split_at(text.rfind(is_separator).map_or(0, |slash| slash + 1))
    }

    fn list(&mut self) {
        let (folder, start) = self.split();
        let (start, shows_hidden) = (start.to_lowercase(), start.starts_with('.'));
        let listing = Path::new(".").join(expanded(folder)).read_dir().into_iter().flatten().flatten();
        let matching = listing.take(MAX_ENTRIES).filter_map(|entry| {
            let name = entry.file_name().to_string_lossy().into_owned();
            let is_wanted =
                name.to_lowercase().starts_with(&start) && (shows_hidden || !name.starts_with('.'));
            let is_folder = || {
                entry
                    .file_type()
                    .is_ok_and(|kind| kind.is_dir() || kind.is_symlink() && entry.path().is_dir())
            };
            is_wanted.then(|| Entry { name: if is_folder() { name + "/" } else { name }, path: entry.path() })
        });
        self.entries = matching.collect();
        self.entries.sort_by_cached_key(|entry| (!entry.name.ends_with('/'), entry.name.to_lowercase()));
        (self.row, self.problem) = (None, None);
    }

    fn retype(&mut self, name: &str) {
        self.field = Field::holding(format!("{}{name}", self.split().0));
        self.list();
    }

    fn complete(&mut self) {
        let candidates = self.row.map_or(&self.entries[..], |row| &self.entries[row..=row]);
        let common = candidates.iter().map(|entry| entry.name.clone()).reduce(|common, name| {
            common.chars().zip(name.chars()).take_while(|(a, b)| a == b).map(|(a, _)| a).collect()
        });
        if let Some(common) = common.filter(|common| common.len() >= self.split().1.len()) {
            self.retype(&common);
        }
    }

    fn confirm(&mut self, state: &mut State) -> Verdict {
        let typed = expanded(self.field.text());
        let only = (self.entries.len() == 1 && !typed.exists() && !self.field.text().is_empty()).then_some(0);
        let (name, path) = match self.row.or(only) {
            Some(row) => (self.entries[row].name.clone(), self.entries[row].path.clone()),
            None if self.field.text().is_empty() => return Verdict::Stay,
            None => (self.split().1.to_owned(), typed),
        };
        if path.is_dir() && !name.is_empty() {
            self.retype(&format!("{}/", name.trim_end_matches('/')));
            return Verdict::Stay;
        }
        self.problem = refusal(&path);
        if self.problem.is_some() {
            return Verdict::Stay;
        }
        let is_sheet =
            |ending: &OsStr| ending.eq_ignore_ascii_case("csv") || ending.eq_ignore_ascii_case("tsv");
        if path.extension().is_some_and(is_sheet) {
            self.sheet = Some((path, 0));
            return Verdict::Stay;
        }
        state.open_file(path);
        Verdict::Close
    }
}

fn draw_uses(canvas: &mut Canvas, path: &Path, chosen: usize, theme: Theme) -> Border {
    for (row, text) in USES.iter().enumerate() {
        let (y, style) = (row as i32, if row == chosen { theme.chosen() } else { theme.plain() });
        canvas.part(0, y, canvas.width(), 1).fill(" ", style);
        canvas.put(1, y, text, style);
        canvas.on_click(0, y, canvas.width(), Action::Pick(row));
    }
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    Border::titled(format!("Open {name} as")).footer("↑↓ move  Enter open  Esc back")
}

fn choose_use(action: Action, path: &Path, row: &mut usize, state: &mut State) -> Verdict {
    match (action, *row) {
        (Action::Confirm, 0) | (Action::Pick(0), _) => state.open_weights(path.to_owned()),
        (Action::Confirm | Action::Pick(1), _) => state.open_file(path.to_owned()),
        (Action::Move(direction), at) => {
            *row = direction.in_list(at, USES.len(), 1);
            return Verdict::Stay;
        }
        _ => return Verdict::Stay,
    }
    Verdict::Close
}

/// Why the path cannot be opened, as far as that shows without reading it.
fn refusal(path: &Path) -> Option<String> {
    match path.metadata() {
        Ok(about) if about.is_file() => None,
        Ok(about) if !about.is_dir() => {
            Some(format!("{} is a device or a pipe, which may never end", path_name(path)))
        }
        _ => read_file(path).err().map(|error| error.to_string()),
    }
}

pub fn expanded(typed: &str) -> PathBuf {
    match (typed.strip_prefix("~/"), std::env::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => typed.into(),
    }
}

impl Dialog for Opener {
    fn mode(&self) -> Mode {
        Mode::Field
    }

    fn size(&self, _: &Scene, _: (i32, i32)) -> (i32, i32) {
        if self.sheet.is_some() { (48, USES.len() as i32) } else { (84, 18) }
    }

    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border {
        let (theme, width) = (scene.theme, canvas.width());
        if let Some((path, row)) = &self.sheet {
            return draw_uses(canvas, path, *row, theme);
        }
        canvas.put(0, 0, "›", theme.accent());
        self.field.draw(&mut canvas.part(2, 0, width - 2, 1), "type a path; .. goes up", theme);
        canvas.part(0, 1, width, 1).fill("─", theme.muted());
        let rows = self.window.rows(self.entries.len(), canvas.height() - 2, self.row.or(Some(0)));
        for (y, row) in (2..).zip(rows.clone()) {
            let Entry { name, path } = &self.entries[row];
            let style = match () {
                () if self.row == Some(row) => theme.chosen(),
                () if name.ends_with('/') => theme.accent(),
                () => theme.plain(),
            };
            canvas.part(0, y, width, 1).fill(" ", style);
            canvas.put(1, y, &fitted(&visible(name), width - 22), style);
            if let Some(about) = path.metadata().ok().filter(|about| about.is_file()) {
                canvas.put_right(
                    width - 1,
                    y,
                    &counted(about.len(), "byte"),
                    if self.row == Some(row) { style } else { theme.muted() },
                );
            }
            canvas.on_click(0, y, width, Action::Pick(row));
        }
        if let Some(problem) = &self.problem {
            canvas.part(0, 2, width, canvas.height()).clear();
            canvas.put_wrapped(2, &format!("{problem}."), theme.error());
        } else if self.entries.is_empty() {
            canvas.put(1, 2, "No file here starts like that.", theme.muted());
        }
        let keys = "Tab complete  ↑↓ move  Enter open  Esc close";
        Border::titled("Open a file").footer(keys).showing(wide(&rows), self.entries.len() as u64)
    }

    fn handle(&mut self, action: Action, state: &mut State) -> Verdict {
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
            Action::Move(direction @ (Move::Up | Move::Down | Move::PageUp | Move::PageDown))
                if !self.entries.is_empty() =>
            {
                self.row = Some(
                    self.row.map_or(0, |row| direction.in_list(row, self.entries.len(), self.window.page)),
                );
            }
            _ if self.field.handle(action) => self.list(),
            _ => {}
        }
        Verdict::Stay
    }

    fn escape(&mut self) -> Verdict {
        if self.sheet.take().is_some() { Verdict::Stay } else { Verdict::Close }
    }

    fn paste(&mut self, text: &str, _: &mut State) {
        // A file dropped on the terminal arrives in quotes.
        self.field.paste(text.trim().trim_matches(['\'', '"']));
        self.list();
    }
}
