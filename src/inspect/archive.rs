//! The contract of an inspector, and what it finds in a file.

use std::fmt::Debug;
use std::sync::Arc;

use serde_json::Value;

use super::member::Member;
use crate::base::{Error, Result, quoted};
use crate::codec::exhibit::Grid;
use crate::format::store::FileStore;
use crate::input::text::names::NamePage;

pub struct Inspector {
    /// Reports give this as `container`.
    pub name: &'static str,
    pub has_signature: fn(&[u8]) -> bool,
    /// Other data often starts with the signature by chance.
    pub is_signature_weak: bool,
    /// Its contents are a picture or a sound as it is restored, and not the bytes that were coded.
    pub is_lossy: bool,
    /// Looks for the format in a file that starts with no signature of its own.
    pub search: Option<FindFormat>,
    /// Adds the members, and notes any damage. It fails only if the file passes a limit.
    pub read: ReadMembers,
    /// For a format with a directory, whose file need not be in memory. It returns whether there is one.
    pub read_listed: Option<fn(&mut Archive) -> Result<bool>>,
}

type FindFormat = fn(&Arc<Vec<u8>>) -> bool;
type ReadMembers = fn(&Arc<Vec<u8>>, &mut Archive) -> Result<()>;

impl Inspector {
    /// For a format that its signature gives away.
    pub const fn new(name: &'static str, has_signature: fn(&[u8]) -> bool, read: ReadMembers) -> Self {
        Self {
            name,
            has_signature,
            is_signature_weak: false,
            is_lossy: false,
            search: None,
            read,
            read_listed: None,
        }
    }

    pub fn inspect(&self, file: &Arc<Vec<u8>>, hints: &Hints) -> Result<Archive> {
        let mut archive = self.empty_archive(FileStore::Memory(Arc::clone(file)), hints);
        (self.read)(file, &mut archive)?;
        Ok(archive)
    }

    /// `None` if the file has no directory of this format.
    pub fn inspect_listed(&self, file: &FileStore, hints: &Hints) -> Option<Result<Archive>> {
        let mut archive = self.empty_archive(file.clone(), hints);
        self.read_listed?(&mut archive).map(|is_listed| is_listed.then_some(archive)).transpose()
    }

    fn empty_archive(&self, file: FileStore, hints: &Hints) -> Archive {
        Archive {
            container: self.name,
            file,
            hints: hints.clone(),
            members: Vec::new(),
            fault: None,
            extras: Extras::default(),
        }
    }
}

/// What the user has said about a file.
#[derive(Debug, Default, Clone)]
pub struct Hints {
    /// For names whose encoding the file does not state.
    pub name_page: Option<NamePage>,
    /// The only member to decode, in a format with a directory.
    pub member: Option<MemberChoice>,
}

#[derive(Debug, Clone)]
pub enum MemberChoice {
    Index(usize),
    /// A name, or a number from 1.
    Typed(String),
}

#[derive(Debug)]
pub struct Archive {
    pub container: &'static str,
    pub file: FileStore,
    pub hints: Hints,
    pub members: Vec<Member>,
    /// What is wrong with the file apart from its members.
    pub fault: Option<Error>,
    pub extras: Extras,
}

/// What only some formats have to say.
#[derive(Debug, Default)]
pub struct Extras {
    /// Sentences for a report, and keys for its JSON form.
    pub remarks: Vec<String>,
    pub facts: Vec<(&'static str, Value)>,
    /// The bits outside all blocks, by what they are for. The rest is framing.
    pub parts: Vec<(&'static str, u64)>,
    /// Grids for a report, with their titles.
    pub grids: Vec<Grid>,
    pub listing: Option<Box<dyn Listing>>,
}

/// A long list for a full JSON report, made as it is written.
pub trait Listing: Debug + Send + Sync {
    fn key(&self) -> &'static str;

    fn items(&self) -> Box<dyn Iterator<Item = Value> + '_>;
}

impl Archive {
    pub fn is_verified(&self) -> bool {
        self.fault.is_none() && self.members.iter().all(|member| member.checksum_ok == Some(true))
    }

    /// The first member that has blocks to show.
    pub fn first_stream(&self) -> usize {
        self.members.iter().position(|member| !member.blocks.is_empty()).unwrap_or(0)
    }

    pub fn first_fault(&self) -> Option<Error> {
        let in_member = |member: &Member| Some(member.fault.clone()?.at(quoted(&member.name)));
        self.members.iter().find_map(in_member).or_else(|| self.fault.clone())
    }

    /// The bytes that were decoded or verified. A size that a header only states is left out.
    pub fn output_bytes(&self) -> u64 {
        let was_read = |member: &&Member| member.checksum_ok.is_some() || member.skipped.is_none();
        self.members.iter().filter(was_read).map(|member| member.output_bytes).sum()
    }
}
