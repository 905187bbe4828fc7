//! A message as it was given, before it is cut into symbols: text or bytes.

use std::sync::Arc;

use super::bitmap::{Bitmap, BitmapReader};

#[derive(Debug, Clone)]
pub struct Content {
    data: Data,
    bitmap_reader: Option<BitmapReader>,
}

#[derive(Debug, Clone, PartialEq)]
enum Data {
    Text(Arc<String>),
    Bytes(Arc<Vec<u8>>),
}

impl Content {
    pub fn with_bitmap_reader(self, reader: BitmapReader) -> Self {
        Self { bitmap_reader: Some(reader), ..self }
    }

    pub fn bytes(&self) -> &[u8] {
        match &self.data {
            Data::Text(text) => text.as_bytes(),
            Data::Bytes(bytes) => bytes,
        }
    }

    pub fn text(&self) -> Option<&str> {
        if let Data::Text(text) = &self.data { Some(text) } else { None }
    }

    /// The buffer of content that is not text.
    pub fn binary(&self) -> Option<&Arc<Vec<u8>>> {
        if let Data::Bytes(bytes) = &self.data { Some(bytes) } else { None }
    }

    /// The pixels, if the content is a picture file.
    pub fn bitmap(&self, notes: &mut Vec<String>) -> Option<Bitmap<'_>> {
        self.bitmap_reader?(self.bytes(), notes)
    }
}

impl PartialEq for Content {
    fn eq(&self, other: &Self) -> bool {
        self.data == other.data
    }
}

impl From<String> for Content {
    fn from(text: String) -> Self {
        Self { data: Data::Text(Arc::new(text)), bitmap_reader: None }
    }
}

impl From<Vec<u8>> for Content {
    fn from(bytes: Vec<u8>) -> Self {
        Self { data: Data::Bytes(Arc::new(bytes)), bitmap_reader: None }
    }
}
