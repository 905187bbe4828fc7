//! Writes frames, tags and RIFF chunks.

/// A frame of MPEG-1 in mono, at 64 kbit/s and 44.1 kHz. Its first granule has `pairs` pairs of zeros, and then
/// `bits` in table B. The second is empty. The bits lie at the start of the frame's own data, whatever `back` says.
pub fn frame(back: usize, pairs: usize, bits: &str) -> Vec<u8> {
    let first_granule = format!("{:012b}{pairs:09b}{:038b}", bits.len(), 1);
    let digits = format!("{back:09b}{:09b}{first_granule}{:059b}{bits}", 0, 0);
    let mut frame = vec![0; 208];
    frame[..4].copy_from_slice(&[0xFF, 0xFB, 0x50, 0xC0]);
    for (index, digit) in digits.bytes().enumerate() {
        frame[4 + index / 8] |= (digit - b'0') << (7 - index % 8);
    }
    frame
}

/// A frame of 209 bytes.
pub fn padded_frame() -> Vec<u8> {
    let mut frame = frame(0, 0, "01111");
    frame[2] |= 2;
    frame.push(0);
    frame
}

pub fn id3v1(title: &[u8]) -> Vec<u8> {
    let mut tag = [b"TAG", title].concat();
    tag.resize(127, 0);
    tag.push(0xFF);
    tag
}

pub fn id3v2(body: &[u8], has_footer: bool) -> Vec<u8> {
    let fields =
        [4, 0, if has_footer { 0x10 } else { 0 }, 0, 0, (body.len() >> 7) as u8, body.len() as u8 & 0x7F];
    let footer = if has_footer { [&b"3DI"[..], &fields].concat() } else { Vec::new() };
    [&b"ID3"[..], &fields, body, &footer].concat()
}

fn ape(version: u32, has_header: bool, value: &[u8]) -> Vec<u8> {
    let item = [&(value.len() as u32).to_le_bytes()[..], &[0; 4], b"Cover\0", value].concat();
    let end = |flags: u32| {
        let fields = [version, item.len() as u32 + 32, 1, flags, 0, 0].map(u32::to_le_bytes);
        [b"APETAGEX", fields.as_flattened()].concat()
    };
    if has_header {
        [end(0xA000_0000), item.clone(), end(0x8000_0000)].concat()
    } else {
        [item.clone(), end(0)].concat()
    }
}

/// Every kind of tag, with the name of its part. Those that can hold any bytes hold frames.
pub fn tags() -> Vec<(&'static str, Vec<u8>)> {
    let frames = frame(0, 0, "").repeat(3);
    let mut tag_plus = b"TAG+a long title".to_vec();
    tag_plus.resize(227, 0);
    vec![
        ("ID3v1 tag", id3v1(b"title")),
        ("ID3v1 tag", id3v1(b"+1")),
        ("ID3v2 tag", [id3v2(&frames, false), vec![0; 33]].concat()),
        ("ID3v2 tag", id3v2(&frames, true)),
        ("TAG+ tag", tag_plus),
        ("APEv1 tag", ape(1000, false, b"text")),
        ("APEv2 tag", ape(2000, false, &frames)),
        ("APEv2 tag", ape(2000, true, &frames)),
        ("Lyrics3v1 tag", b"LYRICSBEGINla la laLYRICSEND".to_vec()),
        ("Lyrics3v2 tag", b"LYRICSBEGINLYR00009LYRICSEND000028LYRICS200".to_vec()),
    ]
}

pub fn chunk(name: &[u8; 4], data: &[u8]) -> Vec<u8> {
    [name, &(data.len() as u32).to_le_bytes(), data, &vec![0; data.len() % 2]].concat()
}

/// A WAVE file with chunks before and after its frames. `stated` replaces the sizes of the file and of its data.
pub fn wave(sound: &[u8], stated: Option<u32>) -> Vec<u8> {
    let size = |real: usize| stated.unwrap_or(real as u32).to_le_bytes();
    let mut format = vec![0x55, 0];
    format.resize(30, 0);
    let mut data = chunk(b"data", sound);
    data[4..8].copy_from_slice(&size(sound.len()));
    let before =
        [chunk(b"JUNK", &frame(0, 0, "").repeat(3)), chunk(b"fmt ", &format), chunk(b"note", b"odd")];
    let after = [chunk(b"LIST", b"INFOINAM\x01\0\0\0x"), chunk(b"id3 ", &id3v2(b"x", false))];
    let body = [b"WAVE".to_vec(), before.concat(), data, after.concat()].concat();
    [&b"RIFF"[..], &size(body.len()), &body].concat()
}
