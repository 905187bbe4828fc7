//! A message as it was given, before it is cut into symbols: text or bytes.

use std::sync::{Arc, OnceLock};

use super::picture::{Bitmap, BitmapReader, Picture, PictureReader};
use crate::base::Result;

#[derive(Debug, Clone)]
pub struct Content {
    data: TextOrBytes,
    readers: Option<(BitmapReader, PictureReader)>,
    /// The picture file that these bytes were unpacked from.
    container: Option<Arc<Vec<u8>>>,
    /// Decoding takes long and cannot be cancelled, so all clones share one result.
    decoded: Arc<OnceLock<DecodedPicture>>,
}

#[derive(Debug)]
struct DecodedPicture {
    picture: Option<Result<Picture<u8>>>,
    notes: Vec<String>,
}

#[derive(Debug, Clone, PartialEq)]
enum TextOrBytes {
    Text(Arc<String>),
    Bytes(Arc<Vec<u8>>),
}

impl Content {
    pub fn with_readers(self, bitmap: BitmapReader, picture: PictureReader) -> Self {
        Self { readers: Some((bitmap, picture)), decoded: Arc::default(), ..self }
    }

    pub fn unpacked_from(self, file: Arc<Vec<u8>>) -> Self {
        Self { container: Some(file), decoded: Arc::default(), ..self }
    }

    /// The pixels, if the content is a picture file or was unpacked from one.
    pub fn picture(&self, notes: &mut Vec<String>) -> Option<Result<&Picture<u8>>> {
        let (_, read) = self.readers?;
        let decoded = self.decoded.get_or_init(|| self.decode(read));
        notes.extend_from_slice(&decoded.notes);
        Some(decoded.picture.as_ref()?.as_ref().map_err(Clone::clone))
    }

    fn decode(&self, read: PictureReader) -> DecodedPicture {
        let mut notes = Vec::new();
        let own = read(self.bytes(), &mut notes);
        let picture = match (&own, &self.container) {
            (None | Some(Err(_)), Some(container)) => read(container, &mut notes).or(own),
            _ => own,
        };
        DecodedPicture { picture, notes }
    }

    /// The values of the picture, if it has been decoded.
    pub fn kept_pixels(&self) -> &[u8] {
        match self.decoded.get() {
            Some(DecodedPicture { picture: Some(Ok(picture)), .. }) => &picture.values,
            _ => &[],
        }
    }

    pub fn bytes(&self) -> &[u8] {
        match &self.data {
            TextOrBytes::Text(text) => text.as_bytes(),
            TextOrBytes::Bytes(bytes) => bytes,
        }
    }

    pub fn text(&self) -> Option<&str> {
        if let TextOrBytes::Text(text) = &self.data { Some(text) } else { None }
    }

    /// The buffer of content that is not text.
    pub fn binary(&self) -> Option<&Arc<Vec<u8>>> {
        if let TextOrBytes::Bytes(bytes) = &self.data { Some(bytes) } else { None }
    }

    /// The pixels, if the content is a picture file in black and white.
    pub fn bitmap(&self, notes: &mut Vec<String>) -> Option<Bitmap<'_>> {
        self.readers?.0(self.bytes(), notes)
    }
}

impl PartialEq for Content {
    fn eq(&self, other: &Self) -> bool {
        self.data == other.data
    }
}

impl From<String> for Content {
    fn from(text: String) -> Self {
        Self {
            data: TextOrBytes::Text(Arc::new(text)),
            readers: None,
            container: None,
            decoded: Arc::default(),
        }
    }
}

impl From<Vec<u8>> for Content {
    fn from(bytes: Vec<u8>) -> Self {
        Self {
            data: TextOrBytes::Bytes(Arc::new(bytes)),
            readers: None,
            container: None,
            decoded: Arc::default(),
        }
    }
}
