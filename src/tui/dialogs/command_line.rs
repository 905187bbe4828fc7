//! The command that gives what the explorer shows, quoted for a POSIX shell.

use std::fmt::Write;
use std::path::Path;

use crate::analysis::request::{Baseline, Request};
use crate::base::symbol::Unit;
use crate::base::wording::visible;
use crate::codec::Options;
use crate::export::format::ReportFormat;
use crate::families::registry;
use crate::source::content::Content;
use crate::tui::model::subject::Subject;

/// A longer message does not fit the command line of every system.
const LONGEST_TEXT: usize = 30_000;

pub struct CommandLine {
    pub text: String,
    /// An input has no name and cannot be typed, so it has to be piped in.
    pub needs_pipe: bool,
}

impl CommandLine {
    pub fn new(subject: &Subject, format: ReportFormat, step: Option<usize>, output: Option<&Path>) -> Self {
        let mut command = Self { text: "bitlens explain".to_owned(), needs_pipe: false };
        let given = command.input(subject);
        command.settings(subject, &given);
        step.into_iter().for_each(|step| command.flag("--step", &step.to_string()));
        command.flag("--format", &format.id());
        if let Some(path) = output {
            command.word(b"-o");
            command.path(path);
        }
        command
    }

    /// Names the message and the weights, and returns the settings that come with them.
    fn input(&mut self, subject: &Subject) -> Request {
        let request = &subject.request;
        // No flag takes away what a sample brings.
        let is_covered = |given: &Request| {
            (&given.content, &given.weights) == (&request.content, &request.weights)
                && (request.fold_case || !given.fold_case)
                && (request.baseline != Baseline::Plain || given.baseline == Baseline::Plain)
        };
        if let Some(sample) = subject.sample
            && let Some(given) = sample.request().ok().filter(is_covered)
        {
            self.flag("--sample", &sample.name);
            return given;
        }
        let can_be_typed =
            |text: &&str| text.len() <= LONGEST_TEXT && !text.contains('\0') && request.notes.is_empty();
        let file = subject.paths.message.as_deref().filter(|&path| path != "-");
        let typed = request.content.as_ref().and_then(Content::text).filter(can_be_typed);
        match (file, typed) {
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
            reading.encoding.into_iter().for_each(|encoding| self.flag("--encoding", encoding.name()));
            self.switch("--keep-crlf", reading.keep_crlf);
            self.switch("--trim", reading.trim);
        }
        Request::new(Options::defaults(registry::default_codec()))
    }

    /// Adds a flag for all that differs from what is `given`.
    fn settings(&mut self, subject: &Subject, given: &Request) {
        let request = &subject.request;
        if request.unit != given.unit {
            self.flag("--unit", request.unit.map_or("auto", Unit::id));
        }
        self.switch("--fold-case", request.fold_case && !given.fold_case);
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
        for (spec, value) in request.options.iter().filter(|(spec, value)| !inherited.is(spec.key, value)) {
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
        self.word(&[if looks_like_flag { &b"./"[..] } else { b"" }, bytes].concat());
    }

    fn word(&mut self, word: &[u8]) {
        self.text.push(' ');
        self.text += &quoted(word);
    }
}

fn quoted(word: &[u8]) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || "-_./=,:+".contains(c);
    match str::from_utf8(word).ok().filter(|text| visible(text) == *text) {
        // zsh expands a word that starts with `=`.
        Some(text) if text.chars().all(is_plain) && !text.is_empty() && !text.starts_with('=') => {
            text.to_owned()
        }
        Some(text) => format!("'{}'", text.replace('\'', r"'\''")),
        None => printed(word),
    }
}

/// Has `printf` make the controls, so that the command itself holds none but line ends.
fn printed(word: &[u8]) -> String {
    // The shell drops the line ends that close a command's output, so those stand as they are.
    let (body, ends) = word.split_at(word.iter().rposition(|&byte| byte != b'\n').map_or(0, |last| last + 1));
    let octal = |bytes: &[u8]| {
        bytes.iter().fold(String::new(), |mut text, byte| {
            let _ = write!(text, "\\{byte:03o}");
            text
        })
    };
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
    let ends = if ends.is_empty() { String::new() } else { format!("'{}'", "\n".repeat(ends.len())) };
    format!("\"$(printf '{pattern}')\"{ends}")
}
