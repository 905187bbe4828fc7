//! Bit strings, packed lists and wording.

use bitlens::internals::base::wording::write_visible;
use bitlens::internals::base::{Bits, CompactList, counted, grouped, listed, visible, visible_symbol};

#[test]
fn fields_of_every_width_come_back() {
    let value = |width: u32| 0xA5C3_96F0_1234_8765_u64.checked_shr(64 - width).unwrap_or(0);
    let mut bits = Bits::default();
    for width in 0..=64 {
        bits.push(value(width), width);
        bits.push_gamma(value(width).max(1));
    }
    let mut reader = bits.reader();
    for width in 0..=64 {
        assert_eq!(reader.take(width), Ok(value(width)));
        assert_eq!(reader.gamma(), Ok(value(width).max(1)));
    }
    assert!(reader.bit().is_err());
}

#[test]
fn values_survive_every_widening() {
    let values: Vec<u32> = (0..3000_u32).map(|index| (index * 7919) % (1 << (index / 150 + 1))).collect();
    let mut packed = CompactList::with_width(1);
    for &value in values.iter() {
        packed.push(value);
    }
    assert_eq!((0..packed.len()).map(|index| packed.get(index)).collect::<Vec<_>>(), values);
}

#[test]
fn nothing_that_steers_a_terminal_gets_through() {
    assert_eq!(visible_symbol("a \n\t\x1b[2J\u{9b}\u{202e}"), "a␣↵⇥0x1B[2JU+009BU+202E");
    assert_eq!(visible("\u{200d}"), "U+200D");
    assert_eq!(visible("\r\n"), "⏎");
    assert_eq!(visible("👩‍🔬 е\u{301}"), "👩‍🔬 е\u{301}");
}

#[test]
fn numbers_and_lists_read_well() {
    assert_eq!(grouped(-123_456), "-123,456");
    assert_eq!(counted(1, "bit"), "1 bit");
    assert_eq!(counted(1_234_567, "bit"), "1,234,567 bits");
    assert_eq!(listed(["a", "b", "c"].map(String::from).into_iter(), 3), "a, b and c");
    assert_eq!(listed(["a", "b", "c"].map(String::from).into_iter(), 1), "a and 2 more");
}

#[test]
fn a_terminal_gets_lines_but_no_controls() {
    let mut shown = Vec::new();
    write_visible(b"a\x1b[2J\n\xD0\xAF\xFF\r\n", &mut shown).unwrap();
    assert_eq!(String::from_utf8(shown).unwrap(), "a0x1B[2J\nЯ0xFF0x0D\n");
}
