//! What the explorer opens on.

use std::path::PathBuf;
use std::sync::Arc;

use crate::analysis::{CodedText, Request};
use crate::base::Result;
use crate::codec::Options;
use crate::families::registry;
use crate::input::samples::Sample;
use crate::input::text::ReadOptions;
use crate::inspect::Archive;
use crate::source::Content;
use crate::study::exercises::{ExerciseId, Level};

/// What the command line asks the explorer to open.
#[derive(Debug, Clone)]
pub struct Launch {
    /// With neither content nor weights, the explorer opens on a sample.
    pub request: Request,
    pub title: Option<String>,
    pub sample: Option<&'static Sample>,
    pub typed_weights: Option<String>,
    /// A file's bytes as read, so that the unit `byte` can show them unchanged.
    pub original: Option<Arc<Vec<u8>>>,
    pub reading: ReadOptions,
    pub paths: Paths,
    /// A compressed file, whose own stream is shown in place of the request.
    pub archive: Option<Arc<Archive>>,
    /// Where in that file to open. `None` is its first damage, or else its first stream.
    pub part: Option<FilePart>,
    /// The request's codec is tried on the data of that part, in place of showing its stream.
    pub codes_part: bool,
    pub bookmark: Bookmark,
    pub starts_tour: bool,
    pub practice: Option<PracticeStart>,
}

#[derive(Debug, Clone, Copy)]
pub enum PracticeStart {
    Topics(Level),
    Exercise(ExerciseId),
}

impl Default for Launch {
    fn default() -> Self {
        Self {
            request: Request::new(Options::defaults(registry::default_codec())),
            title: None,
            sample: None,
            typed_weights: None,
            original: None,
            reading: ReadOptions::default(),
            paths: Paths::default(),
            archive: None,
            part: None,
            codes_part: false,
            bookmark: Bookmark::default(),
            starts_tour: false,
            practice: None,
        }
    }
}

impl Launch {
    /// A sample that is a compressed file is inspected.
    pub fn of_sample(sample: &'static Sample) -> Result<Self> {
        let request = sample.request()?;
        let archive = request.content.as_ref().and_then(Content::binary).and_then(Archive::recognise);
        Ok(Self {
            request,
            sample: Some(sample),
            typed_weights: sample.weights.clone(),
            archive: archive.transpose()?.map(Arc::new),
            ..Self::default()
        })
    }
}

/// A place in the codec's work. The default is the finished encoding.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Bookmark {
    /// The codec that stands beside the chosen one.
    pub pinned: Option<Options>,
    /// What the decode view decodes, if it is open.
    pub coded: Option<CodedText>,
    pub stage: Option<String>,
    pub step: Option<usize>,
}

/// A member of a compressed file and one of its sections, both from 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct FilePart {
    pub member: usize,
    pub section: usize,
}

/// The files that the message and the weights were read from, for as long as they are unchanged.
#[derive(Debug, Clone, Default)]
pub struct Paths {
    pub message: Option<PathBuf>,
    pub weights: Option<PathBuf>,
}

impl FilePart {
    /// Where a file opens: at the first damage, or else on the first member that has a stream.
    pub fn usual(archive: &Archive) -> Option<Self> {
        let damaged = archive.members.iter().position(|member| member.fault.is_some());
        let member = damaged.unwrap_or(archive.first_stream());
        Some(Self { member, section: archive.members.get(member)?.section_to_open() })
    }
}
