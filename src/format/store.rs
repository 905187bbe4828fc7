//! A file whose parts can be read in any order. One that is too large to hold stays on the disk.

use std::borrow::Cow;
use std::fs::File;
use std::io::{Read, Seek, SeekFrom};
use std::ops::Range;
use std::sync::{Arc, Mutex};

use crate::base::MAX_BYTES;

#[derive(Debug, Clone)]
pub enum FileStore {
    Memory(Arc<Vec<u8>>),
    Disk { file: Arc<Mutex<File>>, size: u64 },
}

impl FileStore {
    pub fn size(&self) -> u64 {
        match self {
            Self::Memory(bytes) => bytes.len() as u64,
            Self::Disk { size, .. } => *size,
        }
    }

    /// As much of the range as lies in the file.
    pub fn within(&self, start: u64, length: u64) -> Range<u64> {
        start.min(self.size())..start.saturating_add(length).min(self.size())
    }

    /// Fewer bytes where the file ends. `None` if reading fails, or if they pass the limit.
    pub fn read(&self, start: u64, length: u64) -> Option<Cow<'_, [u8]>> {
        let range = self.within(start, length);
        match self {
            Self::Memory(bytes) => Some(bytes[range.start as usize..range.end as usize].into()),
            Self::Disk { .. } if range.end - range.start > MAX_BYTES as u64 => None,
            Self::Disk { file, .. } => {
                let mut file = file.lock().ok()?;
                let mut bytes = vec![0; (range.end - range.start) as usize];
                file.seek(SeekFrom::Start(range.start)).ok()?;
                file.read_exact(&mut bytes).ok()?;
                Some(bytes.into())
            }
        }
    }
}
