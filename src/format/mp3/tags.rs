//! The tags that taggers put before, between and after the frames: ID3, TAG+, APE and Lyrics3.

use std::collections::BTreeMap;

use crate::input::id3;

const ID3V1_BYTES: usize = 128;
const TAG_PLUS_BYTES: usize = 227;
/// An APE tag's header and its footer have the same form.
const APE_HEADER_BYTES: usize = 32;
const APE_IS_HEADER: u32 = 1 << 29;
const LYRICS_START: &[u8] = b"LYRICSBEGIN";
const LYRICS_V1_END: &[u8] = b"LYRICSEND";
const LYRICS_V2_END: &[u8] = b"LYRICS200";
const MAX_LYRICS_V1_BYTES: usize = 5100 + LYRICS_START.len();

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TagKind {
    Id3v1,
    Id3v2,
    TagPlus,
    ApeV1,
    ApeV2,
    LyricsV1,
    LyricsV2,
}

impl TagKind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Id3v1 => "ID3v1 tag",
            Self::Id3v2 => "ID3v2 tag",
            Self::TagPlus => "TAG+ tag",
            Self::ApeV1 => "APEv1 tag",
            Self::ApeV2 => "APEv2 tag",
            Self::LyricsV1 => "Lyrics3v1 tag",
            Self::LyricsV2 => "Lyrics3v2 tag",
        }
    }
}

#[derive(Debug, Clone, Copy)]
pub struct Tag {
    pub kind: TagKind,
    /// As the tag states it. It may be past the end of the file.
    pub length: usize,
}

pub struct TagFinder<'a> {
    file: &'a [u8],
    /// The tags whose length only their last bytes tell, by where they start.
    found_by_end: BTreeMap<usize, Tag>,
}

impl<'a> TagFinder<'a> {
    /// Looks for the ends of tags in the first `searched` bytes.
    pub fn new(file: &'a [u8], searched: usize) -> Self {
        let mut finder = Self { file, found_by_end: BTreeMap::new() };
        let mut lyrics_start = None;
        for (at, window) in file[..searched.min(file.len())].windows(4).enumerate() {
            match window {
                b"APET" => finder.add_ape(at),
                b"LYRI" if file[at..].starts_with(LYRICS_START) => lyrics_start = Some(at),
                b"LYRI" if file[at..].starts_with(LYRICS_V2_END) => finder.add_lyrics_v2(at),
                b"LYRI" if file[at..].starts_with(LYRICS_V1_END) => {
                    if let Some(start) = lyrics_start.take().filter(|start| at - start <= MAX_LYRICS_V1_BYTES)
                    {
                        finder.add(TagKind::LyricsV1, start, at + LYRICS_V1_END.len());
                    }
                }
                _ => {}
            }
        }
        finder
    }

    /// The tag that starts here, if one does.
    pub fn at(&self, start: usize) -> Option<Tag> {
        let rest = &self.file[start..];
        if let Some(&tag) = self.found_by_end.get(&start) {
            return Some(tag);
        }
        if let Some(length) = id3::tag_length(rest) {
            return Some(Tag { kind: TagKind::Id3v2, length });
        }
        if let Some((kind, size, flags)) = ape_header(rest) {
            return (flags & APE_IS_HEADER != 0)
                .then(|| Tag { kind, length: size.saturating_add(APE_HEADER_BYTES) });
        }
        if is_tag_plus(rest) && !self.found_by_end.contains_key(&(start + ID3V1_BYTES)) {
            return Some(Tag { kind: TagKind::TagPlus, length: TAG_PLUS_BYTES });
        }
        rest.starts_with(b"TAG").then_some(Tag { kind: TagKind::Id3v1, length: ID3V1_BYTES })
    }

    fn add(&mut self, kind: TagKind, start: usize, end: usize) {
        self.found_by_end.insert(start, Tag { kind, length: end - start });
    }

    /// A footer gives the size of the items and itself.
    fn add_ape(&mut self, footer: usize) {
        let end = footer + APE_HEADER_BYTES;
        if let Some((kind, size, flags)) = ape_header(&self.file[footer..])
            && flags & APE_IS_HEADER == 0
            && (APE_HEADER_BYTES..=end).contains(&size)
        {
            self.add(kind, end - size, end);
        }
    }

    /// Six digits before the last word give the size of all before them.
    fn add_lyrics_v2(&mut self, last_word: usize) {
        if let Some(digits) = self.file[..last_word].last_chunk::<6>()
            && let Ok(size) = String::from_utf8_lossy(digits).parse::<usize>()
            && let Some(start) = last_word.checked_sub(digits.len() + size)
            && self.file[start..].starts_with(LYRICS_START)
        {
            self.add(TagKind::LyricsV2, start, last_word + LYRICS_V2_END.len());
        }
    }
}

/// The version, the size and the flags in an APE tag's header or footer.
fn ape_header(bytes: &[u8]) -> Option<(TagKind, usize, u32)> {
    let fields = bytes.first_chunk::<APE_HEADER_BYTES>()?.strip_prefix(b"APETAGEX")?.as_chunks::<4>().0;
    let [version, size, _items, flags] = [0, 1, 2, 3].map(|index| u32::from_le_bytes(fields[index]));
    let kind = match version {
        1000 => TagKind::ApeV1,
        2000 => TagKind::ApeV2,
        _ => return None,
    };
    Some((kind, size as usize, flags))
}

/// An ID3v1 tag whose title starts with a plus sign starts alike. In a TAG+ tag the title's 60 bytes, the
/// artist's and the album's are followed by a speed from 0 to 4.
fn is_tag_plus(bytes: &[u8]) -> bool {
    const SPEED: usize = 184;
    if !bytes.starts_with(b"TAG+") || bytes.len() < TAG_PLUS_BYTES {
        return false;
    }
    let next_starts: [&[u8]; 4] = [b"\xFF", b"ID3", b"TAG", b"APETAGEX"];
    let ends_as_id3v1 = next_starts.iter().any(|start| bytes[ID3V1_BYTES..].starts_with(start));
    bytes[TAG_PLUS_BYTES..].starts_with(b"TAG") || (bytes[SPEED] <= 4 && !ends_as_id3v1)
}
