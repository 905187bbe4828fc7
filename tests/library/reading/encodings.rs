//! The encoding of a text file is detected, or checked if it is named.

use bitlens::internals::input::text::{Document, ReadOptions, encoding_named, read};
use encoding_rs::{IBM866, KOI8_R, SHIFT_JIS, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252, WINDOWS_1253};

const CYRILLIC: &str = "Привет|Привет, мир!|мама мыла раму|Тише, мыши, тише, кот на крыше|абракадабра|кодирование|\
    Съешь ещё этих булок|на дворе трава|колокол|Хаффман|сжатие данных|Шла Саша по шоссе|информация|да и нет|\
    Здравей, свят|Добър ден|България|Аз съм студент|компресия на данни|благодаря ви|Петър плет плете|код Huffman";
const GREEK: &str = "Καλημέρα|Γεια σου κόσμε|συμπίεση δεδομένων|Ελλάδα|ευχαριστώ πολύ|κωδικοποίηση|\
    Η θάλασσα είναι ήσυχη|πληροφορία|αλφάβητο|το δέντρο|ΚΑΛΗΜΕΡΑ ΚΟΣΜΕ|ΘΕΩΡΙΑ ΠΛΗΡΟΦΟΡΙΑΣ|ΕΛΛΑΔΑ";
const WESTERN: &str = "café|naïve|Grüße aus Köln|déjà vu|¿Qué tal, señor?|São Paulo|à la carte|Straße|\
    smörgåsbord|l’été|“quoted” – text|5 € each|informação|crème brûlée|Ça va|25 °C";

fn detected(bytes: &[u8]) -> Document {
    read(bytes.to_vec(), &ReadOptions::default()).unwrap()
}

#[test]
fn short_phrases_come_out_right_in_each_code_page() {
    let cases =
        [(WINDOWS_1251, CYRILLIC), (KOI8_R, CYRILLIC), (WINDOWS_1253, GREEK), (WINDOWS_1252, WESTERN)];
    let mut wrong = Vec::new();
    for (page, phrases) in cases {
        let capitals = phrases.to_uppercase().replace("SS", "ẞ");
        for phrase in phrases.split('|').chain(capitals.split('|').filter(|phrase| !page.encode(phrase).2)) {
            let document = detected(&page.encode(phrase).0);
            if document.content.text() != Some(phrase) || !document.notes[0].contains(page.name()) {
                wrong.push(format!("{phrase} in {}: {:?}", page.name(), document.content.text()));
            }
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn longer_text_may_be_in_other_code_pages() {
    let cases = [
        (IBM866, "Частым буквам достаются короткие слова, а редким приходится брать длинные. "),
        (WINDOWS_1250, "Częste litery dostają krótkie słowa, a rzadkie muszą się zadowolić długimi. "),
        (SHIFT_JIS, "よく使う文字には短い符号を、あまり使わない文字には長い符号を割り当てます。"),
    ];
    for (page, sentence) in cases {
        let text = sentence.repeat(4);
        assert_eq!(detected(&page.encode(&text).0).content.text(), Some(&*text));
    }
}

#[test]
fn utf16_is_read_with_or_without_its_mark() {
    for text in ["Привет", "plain text\n", "Γεια σου 😀 κόσμε"] {
        for mark in ["", "\u{FEFF}"] {
            for order in [u16::to_le_bytes, u16::to_be_bytes] {
                let bytes: Vec<u8> = format!("{mark}{text}").encode_utf16().flat_map(order).collect();
                assert_eq!(detected(&bytes).content.text(), Some(text));
            }
        }
    }
}

#[test]
fn damaged_utf8_stays_bytes_and_the_note_names_the_offset() {
    let mut damaged = "Привет, мир".as_bytes().to_vec();
    damaged[4] = 0xFF;
    for (bytes, offset) in
        [(&damaged[..], 4), (&"Привет".as_bytes()[..11], 10), (&"wait…".as_bytes()[..6], 4)]
    {
        let document = detected(bytes);
        assert_eq!(document.content, bytes.to_vec().into());
        assert!(document.notes[0].contains(&format!("offset {offset} ")), "{:?}", document.notes);
    }
}

#[test]
fn noise_is_hardly_ever_text() {
    let mut state = 1_u64;
    let mut next_byte = || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 56) as u8
    };
    for (length, most_in_a_thousand) in [(8, 15), (16, 3), (64, 2), (256, 0)] {
        let noise = (0..1000).map(|_| (0..length).map(|_| next_byte()).collect::<Vec<u8>>());
        let texts = noise.filter(|bytes| detected(bytes).content.text().is_some()).count();
        assert!(texts <= most_in_a_thousand, "{texts} of length {length}");
    }
    assert_eq!(detected(&[0xFF; 500]).content.text(), None);
}

#[test]
fn line_ends_follow_the_reading() {
    let text =
        |reading: ReadOptions| read(b"a\r\nb\r\r\n".to_vec(), &reading).unwrap().content.bytes().to_vec();
    assert_eq!(detected(b"a\r\n\x1A").content.text(), Some("a\n\x1A"));
    assert_eq!(text(ReadOptions { keep_crlf: true, trim: true, ..ReadOptions::default() }), b"a\r\nb\r");
    assert_eq!(text(ReadOptions { raw: true, trim: true, ..ReadOptions::default() }), b"a\r\nb\r\r\n");
}

#[test]
fn a_forced_encoding_must_fit() {
    for (label, bytes) in [("utf8", &b"ab\xFF"[..]), ("1253", b"ab\xD2"), ("UTF16", b"a\0\x00\xDCb\0")] {
        let reading =
            ReadOptions { encoding: Some(encoding_named(label).unwrap()), ..ReadOptions::default() };
        assert!(read(bytes.to_vec(), &reading).unwrap_err().to_string().contains("offset 2 "), "{label}");
    }
}

#[test]
fn an_exercise_of_a_few_letters_is_text() {
    let cases = [
        (WINDOWS_1251, "АААБББВВГ|ааааббвг\n|ААААБ|ААААА|ООООККККЛЛ|ББББААААДДД"),
        (WINDOWS_1253, "ΑΑΑΒΒΒΓΓΔ|αααβββγγ"),
        (KOI8_R, "ааабббввг"),
    ];
    for (page, texts) in cases {
        for text in texts.split('|') {
            assert_eq!(detected(&page.encode(text).0).content.text(), Some(text));
        }
    }
}
