//! Switches the codec. Each codec's options are kept for when it is chosen again.

use super::{Notice, State};
use crate::codec::{Codec, Options, Role};
use crate::families::registry::CODECS;

/// The codecs on the number keys, each with a name short enough for its tab.
pub const FAVOURITES: [(&str, &str); 9] = [
    ("huffman", "Huffman"),
    ("shannon-fano", "Fano"),
    ("fixed", "Fixed"),
    ("comma", "Comma"),
    ("adaptive", "Adapt"),
    ("rle", "RLE"),
    ("lz77", "LZ77"),
    ("lz78", "LZ78"),
    ("lzw", "LZW"),
];

impl State {
    /// The codec that the user has chosen. The analysis may still be that of the one before.
    pub fn codec(&self) -> &'static Codec {
        self.subject.request.options.codec()
    }

    pub fn codec_index(&self) -> usize {
        CODECS.iter().position(|codec| codec.id == self.codec().id).unwrap_or(0)
    }

    /// The options that the codec has now, or had when it was last used.
    pub fn options_of(&self, codec: &'static Codec) -> Options {
        if codec.id == self.codec().id {
            return self.subject.request.options.clone();
        }
        let saved = self.saved_options.iter().find(|options| options.codec().id == codec.id);
        saved.cloned().unwrap_or_else(|| Options::defaults(codec))
    }

    /// The options of the codec that takes a typed code table.
    pub fn typed_code_options(&self) -> Options {
        let codec = CODECS.iter().find(|codec| codec.option_with(Role::Code).is_some());
        self.options_of(codec.expect("the registry has a codec for typed codes"))
    }

    pub fn keep_options(&mut self, options: Options) {
        self.saved_options.retain(|saved| saved.codec().id != options.codec().id);
        self.saved_options.push(options);
    }

    pub fn switch_codec(&mut self, codec: &'static Codec) {
        self.apply_options(self.options_of(codec));
        // A note of the analysis says which code is used until one is typed.
        if self.subject.request.options.role(Role::Code) == Some("") {
            self.notice = Some(Notice::Introduction);
        }
    }

    /// Goes through the top line, and then through the other codecs.
    pub fn cycle_codec(&mut self, by: isize) {
        let mut order = CODECS.clone();
        order
            .sort_by_key(|codec| FAVOURITES.iter().position(|(id, _)| *id == codec.id).unwrap_or(usize::MAX));
        let place = order.iter().position(|codec| codec.id == self.codec().id).unwrap_or(0);
        self.switch_codec(order[(place as isize + by).rem_euclid(order.len() as isize) as usize]);
    }

    /// Switches to these options and their codec. The caller starts the next analysis.
    pub fn set_options(&mut self, options: Options) {
        let previous = std::mem::replace(&mut self.subject.request.options, options);
        self.keep_options(previous);
    }

    pub fn apply_options(&mut self, options: Options) {
        self.set_options(options);
        self.notice = None;
        self.analyse();
    }
}
