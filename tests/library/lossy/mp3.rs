//! The fixed Huffman tables of MP3.

use bitlens::internals::inspect::mp3::codes::{CODES, TABLE_COUNT};

#[test]
fn every_table_is_complete_and_reads_its_own_words() {
    assert_eq!(CODES.iter().flatten().count(), TABLE_COUNT - 3);
    for code in CODES.iter().flatten() {
        assert_eq!(code.words.iter().map(|word| 1 << (19 - word.len())).sum::<u32>(), 1 << 19);
        for (symbol, word) in code.words.iter().enumerate() {
            let ahead = u64::from_str_radix(word, 2).unwrap() << (64 - word.len());
            assert_eq!(code.find(ahead), (symbol, word.len() as u32));
        }
    }
}
