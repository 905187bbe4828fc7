//! The fixed Huffman tables of MP3.

use bitlens::internals::base::BitReader;
use bitlens::internals::inspect::mp3::codes::{CODES, TABLE_COUNT};

#[test]
fn every_table_is_complete_and_reads_its_own_words() {
    assert_eq!(CODES.iter().flatten().count(), TABLE_COUNT - 3);
    for code in CODES.iter().flatten() {
        assert_eq!(code.words.iter().map(|word| 1 << (19 - word.len())).sum::<u32>(), 1 << 19);
        for (symbol, word) in code.words.iter().enumerate() {
            let bytes = (u32::from_str_radix(word, 2).unwrap() << (32 - word.len())).to_be_bytes();
            assert_eq!(code.read(&mut BitReader::of_bytes(&bytes)), Ok(symbol));
        }
    }
}
