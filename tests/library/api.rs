//! The library as a program outside this package uses it.

use std::io::{self, Write};

use bitlens::{Coder, ErrorKind, Unit};

const TEXT: &str = "мама мыла раму, мама мыла раму";

fn lossless() -> impl Iterator<Item = Coder> {
    Coder::codecs().filter(|codec| codec.is_lossless()).map(|codec| Coder::new(codec.id()).unwrap())
}

#[test]
fn every_listed_codec_takes_every_listed_value() {
    assert_eq!(Coder::codecs().count(), 38);
    for codec in Coder::codecs() {
        for option in codec.options() {
            assert_eq!(option.usual_values().next(), Some(option.default_value()));
            for value in option.usual_values() {
                let coder = Coder::new(codec.id()).unwrap().option(option.key(), value).unwrap();
                assert_eq!(coder.codec().id(), codec.id());
            }
        }
    }
}

#[test]
fn the_bits_are_the_codewords_in_a_row() {
    let coder = Coder::new("custom").unwrap().option("code", "a=0,b=10,c=11").unwrap();
    let bits = coder.analyse_text("cabbac").unwrap().bits().unwrap();
    assert_eq!(bits.to_string(), "1101010011");
    assert_eq!((bits.len(), bits.as_bytes()), (10, &[0b1101_0100, 0b1100_0000][..]));

    let ternary = Coder::new("huffman").unwrap().option("radix", "3").unwrap();
    assert_eq!(ternary.analyse_text("abc").unwrap().bits().unwrap_err().kind(), ErrorKind::Usage);
}

#[test]
fn the_bits_are_as_many_as_the_figures_say() {
    for codec in Coder::codecs() {
        let coded = Coder::new(codec.id()).unwrap().analyse_text("3 1 4 1 5 9 2 6").unwrap();
        assert_eq!(Some(coded.bits().unwrap().len().into()), coded.stats().payload_bits, "{}", codec.id());
    }
}

#[test]
fn every_lossless_codec_restores_its_file() {
    let text = TEXT.repeat(20);
    for coder in lossless() {
        let file = coder.compress(text.as_bytes()).unwrap();
        assert_eq!(Coder::decompress(&file).unwrap(), text.as_bytes(), "{}", coder.codec().id());
        assert_eq!(Coder::decompress(&coder.compress(b"").unwrap()).unwrap(), b"");
    }
}

#[test]
fn what_cannot_be_compressed_or_restored_is_an_error() {
    let huffman = Coder::new("huffman").unwrap();
    assert_eq!(Coder::new("jpeg").unwrap().compress(b"x").unwrap_err().kind(), ErrorKind::Usage);
    assert_eq!(huffman.clone().unit(Unit::Number).compress(b"1 2").unwrap_err().kind(), ErrorKind::Usage);
    let file = huffman.compress(TEXT.as_bytes()).unwrap();
    assert_eq!(Coder::decompress(&file[..file.len() - 1]).unwrap_err().kind(), ErrorKind::Data);

    struct Full;
    impl Write for Full {
        fn write(&mut self, _: &[u8]) -> io::Result<usize> {
            Err(io::Error::other("no room"))
        }
        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }
    let errors = [huffman.compress_stream(&b"abc"[..], Full), Coder::decompress_stream(&file[..], Full)];
    for error in errors {
        assert!(error.unwrap_err().to_string().contains("writing failed: no room"));
    }
}

#[test]
fn a_working_is_displayed_with_its_blanks_visible() {
    let coder = Coder::new("custom").unwrap().option("code", "я=0,' '=10,c=11").unwrap();
    let coded = coder.analyse_text("я c").unwrap();
    let working = coded.decode_working("0 10").unwrap();
    assert_eq!(working.column("symbol").unwrap(), ["я", " "]);
    assert_eq!(working.column("nothing"), None);
    assert_eq!(working.to_string(), "bits  symbol\n0     я\n10    ␣\n");
    let levels = Coder::new("wavelet").unwrap().analyse_text("9 7 3 5").unwrap().working().unwrap();
    assert!(levels.to_string().contains("  9 7 3 5\n"), "{levels}");
    assert!(coded.decode_working("01").unwrap_err().to_string().contains("inside a codeword"));
}
