//! A JPEG file as the picture that a viewer shows.

use super::orientation::ExifOrientation;
use crate::base::Result;
use crate::families::lossy::jpeg::file::{self, Jpeg};
use crate::families::lossy::jpeg::pixels;
use crate::source::Picture;

pub(super) fn read(file: &[u8], notes: &mut Vec<String>) -> Result<Picture<u8>> {
    let jpeg = file::read(file)?;
    if let Some((fault, _)) = &jpeg.fault {
        notes.push(format!("The picture is damaged, and taken as far as it could be read: {fault}."));
    }
    notes.extend(jpeg.notes());
    notes.extend(xmp_note(&jpeg));
    let orientation = orientation(&jpeg).unwrap_or_default();
    let stored = pixels::of(&jpeg.frame);
    // The blocks are freed before the pixels are copied.
    drop(jpeg);
    Ok(orientation.apply(stored, notes))
}

/// That of the first Exif segment which has one.
pub fn orientation(jpeg: &Jpeg) -> Option<ExifOrientation> {
    jpeg.metadata.exif.iter().find_map(|tiff| ExifOrientation::of_exif(tiff))
}

/// Browsers ignore an orientation that only XMP states, but some programs follow it.
pub fn xmp_note(jpeg: &Jpeg) -> Option<String> {
    if orientation(jpeg).is_some() {
        return None;
    }
    let request = jpeg.metadata.xmp.iter().find_map(|xmp| ExifOrientation::of_xmp(xmp))?.request()?;
    Some(format!("The picture is as stored. XMP asks a viewer to {request}, but only Exif is followed."))
}
