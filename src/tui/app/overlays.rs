//! Lays real pixels over the half blocks, by kitty's graphics protocol.

use std::io::{self, Write};

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use crate::input::picture;
use crate::tui::widgets::canvas::Overlays;

/// The protocol's limit on one command's data.
const CHUNK_BYTES: usize = 4096;

/// Replaces the pictures on screen. The terminal is told not to answer, and not to move the cursor.
pub fn send(overlays: &Overlays, out: &mut impl Write) -> io::Result<()> {
    write!(out, "\x1b7\x1b_Ga=d,d=A,q=2\x1b\\")?;
    for (area, picture) in overlays {
        let mut file = Vec::new();
        picture::png::write(picture, png::Compression::Fast, &mut file)?;
        let text = STANDARD.encode(file);
        write!(out, "\x1b[{};{}H", area.y + 1, area.x + 1)?;
        for start in (0..text.len()).step_by(CHUNK_BYTES) {
            let end = text.len().min(start + CHUNK_BYTES);
            let placement = if start == 0 {
                format!("a=T,f=100,C=1,c={},r={},", area.width, area.height)
            } else {
                String::new()
            };
            write!(out, "\x1b_G{placement}q=2,m={};{}\x1b\\", u8::from(end < text.len()), &text[start..end])?;
        }
    }
    write!(out, "\x1b8")?;
    out.flush()
}
