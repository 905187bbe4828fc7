//! The command that gives what the explorer shows, quoted for a POSIX shell.

use std::path::Path;

use crate::analysis::{Baseline, Request};
use crate::base::{Unit, visible};
use crate::codec::Options;
use crate::codec::code::questions;
use crate::export::format::ReportFormat;
use crate::families::registry;
use crate::source::Content;
use crate::tui::model::{State, Subject};

/// A longer message does not fit the command line of every system.
const MAX_TEXT_BYTES: usize = 30_000;

pub struct CommandLine {
    pub text: String,
    /// An input has no name and cannot be typed, so it has to be piped in.
    pub needs_pipe: bool,
    /// In the decode view, the message is only used for its counts.
    is_decoding: bool,
}

impl CommandLine {
    /// `None` if no command writes the same: a long coded text, or a later part of a compressed file.
    pub fn new(
        state: &State,
        format: ReportFormat,
        step: Option<usize>,
        output: Option<&Path>,
    ) -> Option<Self> {
        let subject = &state.subject;
        let mut command =
            Self { text: "bitlens".to_owned(), needs_pipe: false, is_decoding: state.is_decoding() };
        if let Some(inspection) = state.inspection() {
            if (inspection.member, inspection.section) != (inspection.archive.first_stream(), 0) {
                return None;
            }
            // Its text report lists the blocks, and has no steps.
            if step.is_some() && format == ReportFormat::Text {
                return None;
            }
            command.word(b"inspect");
            match (subject.sample, &inspection.path) {
                (Some(sample), _) => command.flag("--sample", &sample.name),
                (None, path) => command.path(path.as_deref().unwrap_or(Path::new("-"))),
            }
        } else {
            command.word(if command.is_decoding { b"decode" } else { b"explain" });
            if let Some(coded) = state.editable_text().filter(|_| command.is_decoding) {
                if coded.len() > MAX_TEXT_BYTES {
                    return None;
                }
                command.flag("--text", coded);
            }
            let given = command.input(subject);
            command.settings(&subject.request, &given);
        }
        if let Some(step) = step {
            command.flag("--step", &step.to_string());
        }
        if let Some(stage) = drawn_stage(state, format) {
            command.flag("--stage", state.analysis.stages()[stage].name);
        }
        command.switch("--questions", asks_questions(state));
        command.flag("--format", &format.id());
        if let Some(path) = output {
            command.word(b"-o");
            command.path(path);
        }
        Some(command)
    }

    /// Names the message and the weights, and returns the settings that come with them.
    fn input(&mut self, subject: &Subject) -> Request {
        let request = &subject.request;
        // No flag can undo a sample's settings, so `--sample` is used only if they are all unchanged.
        let still_holds = |given: &Request| {
            given.content == request.content
                && given.weights == request.weights
                && (request.fold_case || !given.fold_case)
                && (request.baseline != Baseline::Plain || given.baseline == Baseline::Plain)
        };
        if let Some(sample) = subject.sample
            && let Some(given) = sample.request().ok().filter(still_holds)
        {
            self.flag("--sample", &sample.name);
            return given;
        }
        let can_be_typed =
            |text: &&str| text.len() <= MAX_TEXT_BYTES && !text.contains('\0') && request.notes.is_empty();
        let file = subject.paths.message.as_deref().filter(|&path| path != "-");
        let typed = request.content.as_ref().and_then(Content::text).filter(can_be_typed);
        let has_table = request.weights.is_some() || request.has_code();
        match (file, typed) {
            _ if self.is_decoding && has_table => {}
            (None, Some(text)) if self.is_decoding => self.flag("--counts-of", text),
            (path, _) if self.is_decoding => {
                self.word(b"--counts-of-file");
                self.path(path.unwrap_or(Path::new("-")));
            }
            (Some(path), _) => self.path(path),
            (None, Some(text)) => self.flag("--text", text),
            (None, None) if request.content.is_some() => self.path(Path::new("-")),
            (None, None) => {}
        }
        match (&subject.paths.weights, &subject.typed_weights) {
            (Some(path), _) => {
                self.word(b"--weights-file");
                self.path(path);
            }
            (None, Some(weights)) => self.flag("--weights", weights),
            (None, None) => {}
        }
        let reading = &subject.reading;
        if !reading.raw && (subject.original.is_some() || subject.paths.weights.is_some()) {
            if let Some(encoding) = reading.encoding {
                self.flag("--encoding", encoding.name());
            }
            self.switch("--keep-crlf", reading.keep_crlf);
            self.switch("--trim", reading.trim);
        }
        Request::new(Options::defaults(registry::default_codec()))
    }

    /// Adds a flag for all that differs from what is `given`.
    fn settings(&mut self, request: &Request, given: &Request) {
        if request.unit != given.unit {
            self.flag("--unit", request.unit.map_or("auto", Unit::id));
        }
        self.switch("--fold-case", request.fold_case && !given.fold_case);
        self.switch("--letters", request.only_letters);
        self.switch("--strip-accents", request.strip_accents);
        if let Some(encoding) = request.encoding {
            self.flag("--encoding", encoding.name());
        }
        match request.baseline {
            same if same == given.baseline => {}
            Baseline::Bits(bits) => self.flag("--baseline", &bits.to_string()),
            Baseline::Fixed => self.flag("--baseline", "fixed"),
            Baseline::Plain => {}
        }
        let codec = request.options.codec();
        if codec.id != given.options.codec().id {
            self.flag("--codec", codec.id);
        }
        let mut inherited = Options::defaults(codec);
        inherited.adopt(&given.options);
        for (spec, value) in
            request.options.iter().filter(|(spec, value)| inherited.get(spec.key) != Some(value))
        {
            self.flag("--set", &format!("{}={value}", spec.key));
        }
    }

    fn flag(&mut self, flag: &str, value: &str) {
        self.word(flag.as_bytes());
        self.word(value.as_bytes());
    }

    fn switch(&mut self, flag: &str, is_on: bool) {
        if is_on {
            self.word(flag.as_bytes());
        }
    }

    fn path(&mut self, path: &Path) {
        let bytes = path.as_os_str().as_encoded_bytes();
        self.needs_pipe |= bytes == b"-";
        let looks_like_flag = bytes.len() > 1 && bytes.starts_with(b"-");
        let prefix = if looks_like_flag { "./" } else { "" };
        self.word(&[prefix.as_bytes(), bytes].concat());
    }

    fn word(&mut self, word: &[u8]) {
        self.text.push(' ');
        self.text += &quoted(word);
    }
}

/// Whether the questions are on screen, and so belong in the export.
pub fn asks_questions(state: &State) -> bool {
    state.shows_questions && !state.is_decoding() && questions::check(state.analysis.table()).is_ok()
}

/// The stage on screen, if the format draws one stage and it is not the one that is drawn anyway.
pub fn drawn_stage(state: &State, format: ReportFormat) -> Option<usize> {
    let stage = state.stage_index();
    (format == ReportFormat::Svg && stage != state.analysis.stage_at(state.stepping.index)).then_some(stage)
}

fn quoted(word: &[u8]) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || "-_./=,:+".contains(c);
    match str::from_utf8(word).ok().filter(|text| visible(text) == *text) {
        // zsh expands a word that starts with `=`.
        Some(text) if text.chars().all(is_plain) && !text.is_empty() && !text.starts_with('=') => {
            text.to_owned()
        }
        Some(text) => format!("'{}'", text.replace('\'', r"'\''")),
        None => with_printf(word),
    }
}

/// Spells control characters as escapes for `printf`, so that the command is safe to paste.
fn with_printf(word: &[u8]) -> String {
    // The shell drops the line feeds at the end of printf's output, so those are quoted after it.
    let line_feeds = word.iter().rev().take_while(|&&byte| byte == b'\n').count();
    let body = &word[..word.len() - line_feeds];
    let octal = |bytes: &[u8]| bytes.iter().map(|byte| format!("\\{byte:03o}")).collect::<String>();
    let mut pattern = String::new();
    for chunk in body.utf8_chunks() {
        for c in chunk.valid().chars().map(String::from) {
            pattern += &match c.as_str() {
                "\n" => r"\n".to_owned(),
                "%" | "\\" => c.repeat(2),
                "-" if pattern.is_empty() => octal(b"-"),
                _ if "'!\"".contains(&c) || visible(&c) != c => octal(c.as_bytes()),
                _ => c,
            };
        }
        pattern += &octal(chunk.invalid());
    }
    let ends = if line_feeds == 0 { String::new() } else { format!("'{}'", "\n".repeat(line_feeds)) };
    format!("\"$(printf '{pattern}')\"{ends}")
}
