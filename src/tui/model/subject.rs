//! What is being explored, and where it came from.

use std::path::Path;
use std::sync::Arc;

use super::launch::{Launch, Paths};
use super::state::inspecting::Inspection;
use crate::analysis::decoding::Coded;
use crate::analysis::request::Request;
use crate::base::error::Result;
use crate::base::limits::MAX_EDITABLE_BYTES;
use crate::base::symbol::Unit;
use crate::codec::definition::Method;
use crate::format::Container;
use crate::input::samples::Sample;
use crate::input::text::{self, Reading};
use crate::input::{file, weight_file};
use crate::inspect::Archive;
use crate::source::content::Content;
use crate::source::units::Needs;

const QUICKLY_TYPED_BYTES: usize = 40;

#[derive(Debug, Clone)]
pub struct Subject {
    pub request: Request,
    pub title: Option<String>,
    /// The sample, for as long as its message is untouched.
    pub sample: Option<&'static Sample>,
    pub typed_weights: Option<String>,
    /// The weights came with a sample, so they give way to a message that does not fit them.
    pub borrowed_weights: bool,
    /// A file's bytes, which stay the truth until the text is edited.
    pub original: Option<Arc<Vec<u8>>>,
    pub reading: Reading,
    /// What the decode view decodes, while it is open.
    pub coded: Option<Coded>,
    pub paths: Paths,
    /// The compressed file that the message was decoded from.
    pub inspection: Option<Inspection>,
    is_edited: bool,
}

impl Subject {
    pub fn new(launch: Launch) -> Result<Self> {
        let Launch { request, title, sample, typed_weights, original, reading, paths, archive } = launch;
        let borrowed_weights =
            sample.is_some_and(|sample| sample.weights.is_some() && sample.weights == typed_weights);
        let subject = Self {
            request,
            title,
            sample,
            typed_weights,
            borrowed_weights,
            original,
            reading,
            paths,
            coded: None,
            inspection: None,
            is_edited: false,
        };
        archive.into_iter().try_fold(subject, Self::with_archive)
    }

    /// The message, if it is a text that can be edited. No message counts as an empty one.
    pub fn editable_text(&self) -> Option<&str> {
        match &self.request.content {
            None => Some(""),
            Some(content) => content.text().filter(|text| text.len() <= MAX_EDITABLE_BYTES),
        }
    }

    /// Whether quitting would lose more typing than is quickly done again.
    pub fn is_typed_at_length(&self) -> bool {
        let message = self.request.content.as_ref().filter(|_| self.is_edited).map(Content::bytes);
        message.into_iter().chain(self.typed_coded_text()).any(|typed| typed.len() > QUICKLY_TYPED_BYTES)
    }

    fn typed_coded_text(&self) -> Option<&[u8]> {
        if let Some(Coded::Typed(text)) = &self.coded { Some(text.as_bytes()) } else { None }
    }

    /// The address and the size of each large part. Clones share these.
    pub fn buffers(&self) -> impl Iterator<Item = (usize, usize)> {
        let content = self.request.content.as_ref().map(Content::bytes);
        let held = [content, self.original.as_ref().map(|original| &original[..]), self.typed_coded_text()];
        let archive = self.inspection.as_ref().map(|inspection| &inspection.archive);
        let archive = archive.map(|archive| (Arc::as_ptr(archive).addr(), archive.file_bytes));
        held.into_iter().flatten().map(|bytes| (bytes.as_ptr().addr(), bytes.len())).chain(archive)
    }

    pub fn set_text(&mut self, text: String) {
        let only_table = text.is_empty() && (self.request.weights.is_some() || self.request.has_code());
        self.request.content = (!only_table).then(|| Content::from(text));
        self.request.notes.clear();
        (self.is_edited, self.inspection) = (true, None);
        (self.title, self.sample, self.original, self.paths.message) = (None, None, None, None);
    }

    pub fn drop_weights(&mut self) {
        (self.request.weights, self.typed_weights, self.borrowed_weights) = (None, None, false);
        self.paths.weights = None;
    }

    pub fn with_sample(&self, sample: &'static Sample) -> Result<Self> {
        let request = sample.request()?;
        let archive =
            if let Some(Content::Bytes(file)) = &request.content { Archive::recognise(file) } else { None };
        Self::new(Launch {
            request,
            sample: Some(sample),
            typed_weights: sample.weights.clone(),
            reading: Reading { raw: false, ..self.reading.clone() },
            archive: archive.transpose()?.map(Arc::new),
            ..Launch::default()
        })
    }

    /// Reads a file, keeping the codec. What a sample had set for its own message is left behind.
    pub fn with_file(mut self, path: &Path) -> Result<Self> {
        let title = path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned();
        self.original = Some(Arc::new(file::read_file(path)?));
        if self.sample.take().is_some() {
            self.request = Request::new(self.request.options);
        }
        self.drop_weights();
        (self.coded, self.inspection) = (None, None);
        (self.title, self.paths.message, self.is_edited) = (Some(title), Some(path.to_owned()), false);
        match self.original.as_ref().filter(|_| !self.wants_raw_file()).and_then(Archive::recognise) {
            Some(archive) => {
                let opened = archive.and_then(|archive| self.with_archive(Arc::new(archive)));
                opened.map_err(|error| error.at(file::path_name(path)))
            }
            None => self.reread(),
        }
    }

    /// Whether a compressed file is wanted as its bytes, or as a picture for a codec of bits.
    fn wants_raw_file(&self) -> bool {
        let Request { options, unit, .. } = &self.request;
        let needs_bits = matches!(&options.codec().method, Method::Stream(method) if (method.needs)(options, *unit) == Needs::Bits);
        *unit == Some(Unit::Byte)
            || needs_bits
                && self.original.as_ref().is_some_and(|file| Container::of(file) == Some(Container::Png))
    }

    /// Reads a table of weights. A sample's message gives way to it, and the user's own stays.
    pub fn with_weight_file(mut self, path: &Path) -> Result<Self> {
        let table = weight_file::read(file::read_file(path)?, &self.reading);
        let table = table.map_err(|error| error.at(file::path_name(path)))?;
        if self.sample.take().is_some() || self.editable_text() == Some("") {
            self.request = Request::new(self.request.options);
        }
        self.drop_weights();
        self.inspection = None;
        (self.request.weights, self.paths.weights) = (Some(Arc::new(table)), Some(path.to_owned()));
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
            (self.request.content, self.request.notes) = (Some(document.content), document.notes);
        }
        Ok(self)
    }
}
