//! The commands that export, or reopen, what the explorer shows.

use std::path::Path;

use crate::analysis::{Baseline, CodedText, Request};
use crate::base::Unit;
use crate::codec::Options;
use crate::codec::code::questions;
use crate::export::format::ReportFormat;
use crate::export::quoting::quoted;
use crate::families::registry;
use crate::source::Content;
use crate::tui::model::launch::FilePart;
use crate::tui::model::{Inspection, State, Subject};

/// A longer message does not fit the command line of every system.
const MAX_TEXT_BYTES: usize = 30_000;

pub struct CommandLine {
    pub text: String,
    /// An input has no name and cannot be typed, so it has to be piped in.
    pub needs_pipe: bool,
    /// For the command `decode`, the message is only used for its counts.
    is_decoding: bool,
}

impl CommandLine {
    /// `None` if no command writes the same: a long coded text, or a later part of a compressed file.
    pub fn new(
        state: &State,
        format: ReportFormat,
        step: Option<&str>,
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
            command.compressed_file(subject, inspection);
        } else {
            command.word(if command.is_decoding { b"decode" } else { b"explain" });
            if let Some(coded) = state.editable_text().filter(|_| command.is_decoding) {
                if coded.len() > MAX_TEXT_BYTES {
                    return None;
                }
                command.flag("--text", coded);
            }
            let given = command.input(subject);
            command.settings(&subject.request, &given, false);
        }
        if let Some(step) = step {
            command.flag("--step", step);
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

    /// The command that opens the explorer as it is now. `None` if a typed coded text does not fit in one.
    pub fn reopening(state: &State) -> Option<Self> {
        let subject = &state.subject;
        let request = &subject.request;
        let mut command = Self { text: "bitlens".to_owned(), needs_pipe: false, is_decoding: false };
        if let Some(inspection) = &subject.inspection {
            command.part_of_file(subject, inspection);
        } else {
            let given = command.input(subject);
            if !request.has_source() {
                command.flag("--text", "");
            }
            // Unless a codec is named, a compressed file is inspected.
            let bytes = request.content.as_ref().map_or(&[][..], Content::bytes);
            command.settings(request, &given, crate::inspect::identify(bytes).is_some());
        }
        let bookmark = state.bookmark();
        if let Some(options) = &bookmark.pinned {
            command.flag("--pin", options.codec().id);
            for (spec, value) in options.changed() {
                command.flag("--pin", &format!("{}={value}", spec.key));
            }
        }
        match &bookmark.coded {
            Some(CodedText::Typed(text)) if !fits_a_command(text) => return None,
            Some(CodedText::Typed(text)) => command.text += &format!(" --decode={}", quoted(text.as_bytes())),
            Some(CodedText::Own) => command.word(b"--decode"),
            None => {}
        }
        if let Some(stage) = &bookmark.stage {
            command.flag("--stage", stage);
        }
        if let Some(step) = bookmark.step {
            command.flag("--step", &step.to_string());
        }
        Some(command)
    }

    fn compressed_file(&mut self, subject: &Subject, inspection: &Inspection) {
        match (subject.sample, &inspection.path) {
            (Some(sample), _) => self.flag("--sample", &sample.name),
            (None, path) => self.path(path.as_deref().unwrap_or(Path::new("-"))),
        }
    }

    /// Names a compressed file, its section, and the codec that is being tried on that section's data.
    fn part_of_file(&mut self, subject: &Subject, inspection: &Inspection) {
        self.compressed_file(subject, inspection);
        let part = FilePart { member: inspection.member, section: inspection.section };
        let is_usual =
            inspection.archive.hints.member.is_none() && FilePart::usual(&inspection.archive) == Some(part);
        if !is_usual || !inspection.is_shown {
            self.flag("--part", &format!("{}.{}", part.member + 1, part.section + 1));
        }
        if !inspection.is_shown {
            let given = subject.sample.and_then(|sample| sample.request().ok());
            self.weights(subject);
            self.settings(&subject.request, &given.unwrap_or_else(without_flags), true);
        }
    }

    /// Names the message and the weights, and returns the settings that come with them.
    fn input(&mut self, subject: &Subject) -> Request {
        let request = &subject.request;
        // No flag can undo a sample's settings, so `--sample` is used only if none has been dropped.
        let still_holds = |given: &Request| {
            given.content == request.content
                && (request.weights.is_some() || given.weights.is_none())
                && (request.fold_case || !given.fold_case)
                && (request.baseline != Baseline::Plain || given.baseline == Baseline::Plain)
        };
        if let Some(sample) = subject.sample
            && let Some(given) = sample.request().ok().filter(still_holds)
        {
            self.flag("--sample", &sample.name);
            if given.weights != request.weights {
                self.weights(subject);
            }
            return given;
        }
        let can_be_typed = |text: &&str| fits_a_command(text) && request.notes.is_empty();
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
        self.weights(subject);
        let reading = &subject.reading;
        if !reading.raw && (subject.original.is_some() || subject.paths.weights.is_some()) {
            if let Some(encoding) = reading.encoding {
                self.flag("--encoding", encoding.name());
            }
            self.switch("--keep-crlf", reading.keep_crlf);
            self.switch("--trim", reading.trim);
        }
        without_flags()
    }

    fn weights(&mut self, subject: &Subject) {
        match (&subject.paths.weights, &subject.typed_weights) {
            (Some(path), _) => {
                self.word(b"--weights-file");
                self.path(path);
            }
            (None, Some(weights)) => self.flag("--weights", weights),
            (None, None) => {}
        }
    }

    /// Adds a flag for all that differs from what is `given`.
    fn settings(&mut self, request: &Request, given: &Request, always_names_codec: bool) {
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
        if always_names_codec || codec.id != given.options.codec().id {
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

/// The settings of a command line that has no flags.
fn without_flags() -> Request {
    Request::new(Options::defaults(registry::default_codec()))
}

fn fits_a_command(text: &str) -> bool {
    text.len() <= MAX_TEXT_BYTES && !text.contains('\0')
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
