//! A picture as its pixels, row by row. The file formats are read in `input::picture`.

pub struct Bitmap<'a> {
    pub width: usize,
    pub height: usize,
    /// Each pixel's offset in the file, and its value: 0 is black and 1 is white.
    pub pixels: Box<dyn Iterator<Item = (usize, u8)> + 'a>,
}

/// Reads the picture in a file, if there is one. It adds a note on how it was read, or why it was not.
pub type BitmapReader = for<'a> fn(&'a [u8], &mut Vec<String>) -> Option<Bitmap<'a>>;
