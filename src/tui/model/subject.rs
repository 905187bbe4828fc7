//! What is being explored, and where it came from.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::inspection::Inspection;
use super::launch::{FilePart, Launch, Paths};
use crate::analysis::{CodedText, Request};
use crate::base::{Error, MAX_BYTES, MAX_EDITABLE_BYTES, Result, Unit, counted};
use crate::export::reports::inspection;
use crate::export::save::InputFiles;
use crate::format::png;
use crate::format::store::FileStore;
use crate::input::samples::Sample;
use crate::input::text::{self, ReadOptions};
use crate::input::{file, picture, weight_file};
use crate::inspect::archive::Hints;
use crate::inspect::{Archive, contents};
use crate::source::{Content, Needs};

/// Quitting asks first if more than this was typed.
const MAX_DISCARDED_BYTES: usize = 40;

#[derive(Debug, Clone)]
pub struct Subject {
    pub request: Request,
    pub title: Option<String>,
    /// The sample, for as long as its message is untouched.
    pub sample: Option<&'static Sample>,
    pub typed_weights: Option<String>,
    /// The weights came with a sample, so they are dropped if a message does not fit them.
    pub has_sample_weights: bool,
    /// A file's bytes as read, kept until the text is edited.
    pub original: Option<Arc<Vec<u8>>>,
    pub reading: ReadOptions,
    /// What the decode view decodes, while it is open.
    pub coded: Option<CodedText>,
    pub paths: Paths,
    /// The compressed file that the message was decoded from.
    pub inspection: Option<Inspection>,
    /// The file that was opened, even if its text has been edited since.
    opened: Option<PathBuf>,
    is_edited: bool,
}

impl Subject {
    pub fn new(launch: Launch) -> Result<Self> {
        let Launch { request, title, sample, typed_weights, original, reading, paths, archive, .. } = launch;
        let has_sample_weights =
            sample.is_some_and(|sample| sample.weights.is_some() && sample.weights == typed_weights);
        let subject = Self {
            request,
            title,
            sample,
            typed_weights,
            has_sample_weights,
            original,
            reading,
            opened: paths.message.clone(),
            paths,
            coded: None,
            inspection: None,
            is_edited: false,
        };
        match (archive, launch.part) {
            (Some(archive), Some(part)) if launch.codes_part => subject.with_data_of(archive, part),
            (Some(archive), Some(part)) => subject.with_part(archive, part),
            (Some(archive), None) => subject.with_archive(archive),
            (None, _) => Ok(subject),
        }
    }

    /// The message, if it is a text that can be edited. No message counts as an empty one.
    pub fn editable_text(&self) -> Option<&str> {
        match &self.request.content {
            None => Some(""),
            Some(content) => content.text().filter(|text| text.len() <= MAX_EDITABLE_BYTES),
        }
    }

    /// The files that an export must not replace.
    pub fn input_files(&self) -> InputFiles {
        let mut inputs = InputFiles::default();
        for path in [&self.opened, &self.paths.weights].into_iter().flatten() {
            inputs.add_file(path);
        }
        inputs.add_stdin();
        inputs
    }

    /// Whether quitting would lose a long typed text.
    pub fn has_long_typed_text(&self) -> bool {
        let is_long = |text: &[u8]| text.len() > MAX_DISCARDED_BYTES;
        (self.is_edited && is_long(self.message_bytes())) || is_long(self.typed_coded_text())
    }

    fn message_bytes(&self) -> &[u8] {
        self.request.content.as_ref().map_or(&[], Content::bytes)
    }

    fn typed_coded_text(&self) -> &[u8] {
        if let Some(CodedText::Typed(text)) = &self.coded { text.as_bytes() } else { &[] }
    }

    /// Enters the size of each large buffer under its address. Clones share their buffers, so each is
    /// counted once.
    pub fn list_buffers(&self, sizes: &mut BTreeMap<usize, usize>) {
        let original = self.original.as_deref().map_or(&[][..], Vec::as_slice);
        let pixels = self.request.content.as_ref().map_or(&[][..], Content::kept_pixels);
        for bytes in [self.message_bytes(), original, pixels, self.typed_coded_text()] {
            sizes.insert(bytes.as_ptr().addr(), bytes.len());
        }
        if let Some(Inspection { archive, .. }) = &self.inspection {
            sizes.insert(Arc::as_ptr(archive).addr(), archive.file.size().min(MAX_BYTES as u64) as usize);
        }
    }

    pub fn set_text(&mut self, text: String) {
        let only_table = text.is_empty() && (self.request.weights.is_some() || self.request.has_code());
        self.request.content = if only_table { None } else { Some(picture::with_reader(text)) };
        self.request.notes.clear();
        self.is_edited = true;
        self.inspection = None;
        self.title = None;
        self.sample = None;
        self.original = None;
        self.paths.message = None;
    }

    pub fn drop_weights(&mut self) {
        self.request.weights = None;
        self.typed_weights = None;
        self.has_sample_weights = false;
        self.paths.weights = None;
    }

    pub fn with_sample(&self, sample: &'static Sample) -> Result<Self> {
        let reading = ReadOptions { raw: false, ..self.reading.clone() };
        Self::new(Launch { reading, ..Launch::of_sample(sample)? })
    }

    /// Reads a file, keeping the codec. A sample's other settings are dropped.
    pub fn with_file(mut self, path: &Path) -> Result<Self> {
        let title = path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned();
        let large = Archive::open_large(path, &Hints::default());
        self.original = if large.is_some() { None } else { Some(Arc::new(file::read_file(path)?)) };
        if self.sample.take().is_some() {
            self.request = Request::new(self.request.options);
        }
        self.drop_weights();
        self.coded = None;
        self.inspection = None;
        self.title = Some(title);
        self.request.encoding = None;
        self.paths.message = Some(path.to_owned());
        self.opened = Some(path.to_owned());
        self.is_edited = false;
        let small = || self.original.as_ref().filter(|_| !self.wants_raw_file()).and_then(Archive::recognise);
        if let Some(archive) = large.or_else(small) {
            let opened = archive.and_then(|archive| self.with_archive(Arc::new(archive)));
            return opened.map_err(|error| error.at(file::path_name(path)));
        }
        self.reread()
    }

    /// Whether a compressed file is wanted as its bytes, or as a picture for a codec of bits or a lossy one.
    fn wants_raw_file(&self) -> bool {
        let Request { options, unit, .. } = &self.request;
        let needs_bits = options.needs(*unit) == Needs::Bits;
        let is_png = self.original.as_ref().is_some_and(|file| png::has_signature(file));
        *unit == Some(Unit::Byte) || is_png && (needs_bits || options.codec().has_quality())
    }

    /// Reads a table of weights. It drops a sample's message, but keeps the user's own.
    pub fn with_weight_file(mut self, path: &Path) -> Result<Self> {
        let table = weight_file::read(file::read_file(path)?, &self.reading);
        let table = table.map_err(|error| error.at(file::path_name(path)))?;
        if self.sample.take().is_some() || self.editable_text() == Some("") {
            self.request = Request::new(self.request.options);
        }
        self.drop_weights();
        self.inspection = None;
        self.request.weights = Some(Arc::new(table));
        self.paths.weights = Some(path.to_owned());
        Ok(self)
    }

    /// Whether a change of unit calls for [`Self::reread`]: bytes are shown exactly as they were saved.
    pub fn needs_rereading(&self) -> bool {
        self.original.is_some() && self.reading.raw != (self.request.unit == Some(Unit::Byte))
    }

    pub fn reread(mut self) -> Result<Self> {
        self.reading.raw = self.request.unit == Some(Unit::Byte);
        if let Some(original) = &self.original {
            let document = text::read(original.to_vec(), &self.reading)?;
            self.request.content = Some(document.content);
            self.request.notes = document.notes;
        }
        Ok(self)
    }

    pub fn with_archive(self, archive: Arc<Archive>) -> Result<Self> {
        let Some(FilePart { member, section }) = FilePart::usual(&archive) else {
            return Err(archive.fault.clone().unwrap_or_else(|| Error::data("the archive is empty")));
        };
        self.at_section(archive, member, section)
    }

    /// Opens at a part that the user has named.
    fn with_part(self, mut archive: Arc<Archive>, part: FilePart) -> Result<Self> {
        let Some(member) = archive.members.get(part.member) else {
            let members = counted(archive.members.len(), "member");
            return Err(Error::usage(format!("--part: the file has only {members}")));
        };
        if member.is_deferred {
            archive = Arc::new(archive.with_only(part.member)?);
        }
        let last = archive.members[part.member].last_section();
        if part.section > last {
            let sections = counted(last + 1, "section");
            return Err(Error::usage(format!("--part: member {} has only {sections}", part.member + 1)));
        }
        self.at_section(archive, part.member, part.section)
    }

    /// Keeps the codec, the weights and the other settings, and takes the part's data as the message.
    fn with_data_of(mut self, archive: Arc<Archive>, part: FilePart) -> Result<Self> {
        let opened = self.clone().with_part(archive, part)?;
        self.request.content = opened.request.content;
        self.request.notes = opened.request.notes;
        self.title = opened.title;
        self.paths.message = None;
        self.inspection = opened.inspection.map(|inspection| Inspection { is_shown: false, ..inspection });
        Ok(self)
    }

    pub fn at_section(mut self, archive: Arc<Archive>, index: usize, section: usize) -> Result<Self> {
        let archive =
            if archive.members[index].is_deferred { Arc::new(archive.with_only(index)?) } else { archive };
        let member = &archive.members[index];
        let (bytes, mut analysis) = member.open(section)?;
        analysis.notes = inspection::notes(&archive, member);
        // A few invalid sequences are allowed, because a section may start and end inside a character.
        let is_text = !bytes.contains(&0) && bytes.utf8_chunks().nth(8).is_none();
        let is_part = member.last_section() > 0 && analysis.source.raster.is_none();
        let content = contents::content_of(bytes);
        self.drop_weights();
        self.request = Request::new(Inspection::options_for(&analysis));
        let content = match &archive.file {
            FileStore::Memory(file) => content.unpacked_from(Arc::clone(file)),
            FileStore::Disk { .. } => content,
        };
        self.request.content = Some(picture::with_reader(content));
        if is_part {
            self.request.notes.push("Only the section that was on screen is coded.".into());
        }
        self.title.get_or_insert_with(|| member.name.clone());
        self.original = None;
        let earlier_path = self.inspection.take().and_then(|inspection| inspection.path);
        let path = std::mem::take(&mut self.paths).message.or(earlier_path);
        let analysis = Arc::new(analysis);
        self.inspection =
            Some(Inspection { archive, path, member: index, section, analysis, is_text, is_shown: true });
        Ok(self)
    }
}
