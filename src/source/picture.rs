//! Values in rows: a picture, a grid of numbers, or a list as a single row.

use crate::base::limits::MAX_PIXELS;
use crate::base::{Error, NarrowList, Result, grouped, power_of_ten};

/// How the values are arranged: row by row, with the channels of a pixel together.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Raster {
    pub width: usize,
    pub height: usize,
    /// 1 for grey, or 3 for red, green and blue.
    pub channels: usize,
    /// Restored values are held to 0..255.
    pub is_clamped: bool,
    /// Each value is a whole number of tenths if this is 1, of hundredths if it is 2, and so on.
    pub decimals: u8,
}

impl Raster {
    /// The raster of a picture file. It is an error if that is empty or past the limit.
    pub fn checked(width: usize, height: usize, channels: usize) -> Result<Self> {
        let size = format!("{} × {} pixels", grouped(width), grouped(height));
        match width.saturating_mul(height) {
            0 => Err(Error::data(format!("{size} make an empty picture"))),
            1..=MAX_PIXELS => Ok(Self { width, height, channels, is_clamped: true, decimals: 0 }),
            _ => Err(Error::data(format!("{size} are past the limit of {}", grouped(MAX_PIXELS)))),
        }
    }

    pub fn row(length: usize, is_clamped: bool) -> Self {
        Self { width: length, height: 1, channels: 1, is_clamped, decimals: 0 }
    }

    /// The number that a value stands for, with its decimal point put in.
    pub fn real(self, value: impl Into<f64>) -> f64 {
        value.into() / power_of_ten(self.decimals)
    }

    pub fn pixels(self) -> usize {
        self.width * self.height
    }

    pub fn len(self) -> usize {
        self.pixels() * self.channels
    }

    /// The position of a pixel's first value. A point outside gives the nearest pixel.
    #[inline]
    pub fn position(self, x: usize, y: usize) -> usize {
        (y.min(self.height - 1) * self.width + x.min(self.width - 1)) * self.channels
    }

    /// The column and the row of the value at this position.
    pub fn place(self, position: usize) -> (usize, usize) {
        let pixel = position / self.channels;
        (pixel % self.width, pixel / self.width)
    }

    #[inline]
    pub fn clamp(self, value: i32) -> i32 {
        if self.is_clamped { value.clamp(0, 255) } else { value }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Picture<T> {
    pub raster: Raster,
    pub values: Vec<T>,
}

impl<T: Copy + Into<i32>> Picture<T> {
    /// Red, green and blue, held to 0..255.
    #[inline]
    pub fn colour(&self, x: usize, y: usize) -> [u8; 3] {
        let first = self.raster.position(x, y);
        let stride = usize::from(self.raster.channels == 3);
        [0, 1, 2].map(|channel| self.values[first + channel * stride].into().clamp(0, 255) as u8)
    }
}

impl Picture<u8> {
    /// The grey values of a picture in colour.
    pub fn grey(&self) -> Self {
        let values = self.values.as_chunks().0.iter().map(|&colour| luma(colour)).collect();
        Self { raster: Raster { channels: 1, ..self.raster }, values }
    }
}

/// What a lossy codec takes and restores: the pixels of a picture, or numbers of any size and sign.
#[derive(Debug, Clone, PartialEq)]
pub struct Signal {
    pub raster: Raster,
    /// Each fits 32 bits.
    pub values: NarrowList,
}

impl Signal {
    #[inline(always)]
    pub fn get(&self, position: usize) -> i32 {
        self.values.get(position) as i32
    }

    pub fn iter(&self) -> impl Iterator<Item = i32> + '_ {
        self.values.iter().map(|value| value as i32)
    }

    /// Red, green and blue, held to 0..255.
    #[inline]
    pub fn colour(&self, x: usize, y: usize) -> [u8; 3] {
        let first = self.raster.position(x, y);
        let stride = usize::from(self.raster.channels == 3);
        [0, 1, 2].map(|channel| self.get(first + channel * stride).clamp(0, 255) as u8)
    }
}

impl From<Picture<u8>> for Signal {
    fn from(picture: Picture<u8>) -> Self {
        Self { raster: picture.raster, values: NarrowList::U8(picture.values) }
    }
}

/// The grey value, with the weights of ITU-R BT.601.
pub fn luma([red, green, blue]: [u8; 3]) -> u8 {
    ((299 * u32::from(red) + 587 * u32::from(green) + 114 * u32::from(blue) + 500) / 1000) as u8
}

/// A picture in black and white, row by row.
pub struct Bitmap<'a> {
    pub width: usize,
    pub height: usize,
    /// Each pixel's offset in the file, and its value: 0 is black and 1 is white.
    pub pixels: Box<dyn Iterator<Item = (usize, u8)> + 'a>,
}

/// Reads the bitmap in a file, if there is one. It adds a note on how it was read, or why it was not.
pub type BitmapReader = for<'a> fn(&'a [u8], &mut Vec<String>) -> Option<Bitmap<'a>>;

/// Reads the picture in a file. `None` if it is no picture file.
pub type PictureReader = fn(&[u8], &mut Vec<String>) -> Option<Result<Picture<u8>>>;
