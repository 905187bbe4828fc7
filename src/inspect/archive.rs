//! The contract of an inspector, and what it finds in a file.

use std::sync::Arc;

use super::member::Member;
use crate::base::{Error, Result, quoted};

pub struct Inspector {
    /// Reports give this as `container`.
    pub name: &'static str,
    pub has_signature: fn(&[u8]) -> bool,
    /// Other data often starts with the signature by chance.
    pub is_signature_weak: bool,
    /// Looks for the format in a file that starts with no known signature.
    pub search: Option<fn(&[u8]) -> bool>,
    /// Adds the members, and notes any damage. It fails only if the file passes a limit.
    pub read: fn(&Arc<Vec<u8>>, &mut Archive) -> Result<()>,
}

impl Inspector {
    pub fn inspect(&self, file: &Arc<Vec<u8>>) -> Result<Archive> {
        let mut archive =
            Archive { container: self.name, file_bytes: file.len(), members: Vec::new(), fault: None };
        (self.read)(file, &mut archive)?;
        Ok(archive)
    }
}

#[derive(Debug)]
pub struct Archive {
    pub container: &'static str,
    pub file_bytes: usize,
    pub members: Vec<Member>,
    /// What is wrong with the file apart from its members.
    pub fault: Option<Error>,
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
