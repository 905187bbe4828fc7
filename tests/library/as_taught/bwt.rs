//! Where `$` sorts, and the column and row as textbooks write them.

use bitlens::algorithms::bwt;
use test_support::random::Random;

use super::{analyse, assert_has, decode, encode, message};
use crate::coding::refusal;
use crate::dictionary::{captions, column, decoded};

#[test]
fn the_dollar_sorts_as_the_symbol_that_stands_in_for_it() {
    let mut random = Random(1);
    for (place, stand_in) in [("code", '$'), ("first", '\0'), ("last", char::MAX)] {
        let mut options = bwt::Options::default();
        options.least = (place == "first").then_some('$');
        options.greatest = (place == "last").then_some('$');
        for length in 1..80 {
            let symbols: Vec<char> = (0..length).map(|_| *random.pick(&[' ', '$', 'a', 'a', 'я'])).collect();
            let text = String::from_iter(&symbols);
            let replaced: Vec<char> = text.replace('$', &stand_in.to_string()).chars().collect();
            let plain = bwt::encode(&replaced).unwrap();
            let last = String::from_iter(plain.column).replace(stand_in, "$");

            let sorted = bwt::encode_with_options(&symbols, &options).unwrap();
            assert_eq!((String::from_iter(&sorted.column), sorted.row), (last.clone(), plain.row));
            let walk = bwt::decode_with_options(&sorted.column, sorted.row, &options);
            assert_eq!(walk.map(|step| step.unwrap().symbol).collect::<String>(), text);

            let settings = format!("bwt dollar={place}");
            let notation = format!("{}:{last}", plain.row);
            assert_eq!(encode(&settings, &text), notation);
            assert_eq!(message(&settings, &notation), text);
        }
    }
}

#[test]
fn the_dollars_place_shows_in_every_unit_and_in_the_working() {
    assert_eq!(encode("bwt dollar=last unit=byte", "cocoa$"), "2:oo$cca");
    assert_eq!(encode("bwt dollar=last unit=word", "to be$"), "2:\"to\" $\"be\"");
    assert_eq!(encode("bwt dollar=last unit=number", "36 40"), encode("bwt unit=number", "36 40"));
    let sent = analyse("bwt dollar=last", "aba$").unwrap();
    assert_eq!(column(&sent, "rotation"), "aba$|a$ab|ba$a|$aba");
    assert_has(&captions(&sent)[0], "with $ after all other symbols");
    assert_has(&captions(&decoded(&sent, "$baa"))[0], "with $ after all other symbols");
}

#[test]
fn a_note_tells_where_the_dollar_may_not_sort_as_meant() {
    let notes = |settings, text| analyse(settings, text).unwrap().notes.join(" ");
    assert_has(&notes("bwt", "to be$"), "dollar=first");
    assert_has(&notes("bwt dollar=last", "banana"), "has no $");
    for (settings, text) in [("bwt", "banana$"), ("bwt", "5$ each"), ("bwt dollar=first", "to be$")] {
        assert_eq!(notes(settings, text), "");
    }
}

#[test]
fn a_pair_is_read_however_it_is_written() {
    for typed in [
        "(nnbaaa, 3)",
        "(nnbaaa,3).",
        "( nnbaaa, 3 )",
        "(nnbaaa , 3)",
        "nnbaaa, 3",
        "nnbaaa; 3",
        "nnbaaa 3",
        "nnbaaa\t3",
        "nnbaaa\r\n3",
        "nnbaaa:3",
        "nnbaaa (3)",
        "(3, nnbaaa)",
        "3 nnbaaa",
        "3\nnnbaaa",
        "3: nnbaaa",
        "(\"nnbaaa\", 3)",
        "['nnbaaa', 3]",
        "(3, «nnbaaa»)",
        "⟨nnbaaa, 3⟩",
        "L=nnbaaa, I=3",
        "L = nnbaaa I = 3",
        "I=3, L=nnbaaa",
        "BWT: nnbaaa, index: 3",
        "nnbaaa, строка 3",
        "(L, I) = (nnbaaa, 3)",
        "(n n b a a a, 3)",
        "([n, n, b, a, a, a], 3)",
        "| nnbaaa | 3 |",
    ] {
        let (text, notes) = decode("bwt", typed).unwrap_or_else(|error| panic!("{typed:?}: {error}"));
        assert_eq!(text, "banana", "{typed:?}");
        assert_has(&notes, "with first=1, as 'ananab'");
    }
    assert_eq!(message("bwt", "(1100, 1)"), message("bwt", "1:1100"));
    assert_eq!(message("bwt", "(1, 1100)"), message("bwt", "1:1100"));
    assert_eq!(message("bwt unit=number", "([9, 9, 2, 1, 1, 1], 3)"), "2 1 9 1 9 1");
    assert_has(&refusal(decode("bwt unit=number", "9 9 2 1 1 1 3")), "give the row");
}

#[test]
fn every_pair_of_a_real_transform_gives_its_message() {
    let mut random = Random(2);
    for turn in 0..600 {
        let mut text: String = (0..2 + random.below(9)).map(|_| *random.pick(&['a', 'b', 'n'])).collect();
        text += ["", "$", " a,b"][turn % 3];
        let notation = encode("bwt", &text);
        let (row, last) = notation.split_once(':').unwrap();
        for typed in [format!("({last}, {row})"), format!("({row}, {last})"), format!("'{last}' {row}")] {
            assert_eq!(message("bwt", &typed), text, "{typed:?}");
        }
        if !text.contains(' ') {
            assert_eq!(message("bwt", &format!("{last}, {row}")), text, "{notation}");
        }
    }
}

#[test]
fn another_convention_is_named_or_else_taken() {
    for (settings, typed, expected, note) in [
        ("bwt", "4:yppaaa", "payapa", "It also reads with first=1, as 'papaya'."),
        ("bwt", "6:nnbaaa", "nanaba", "It is read with first=1"),
        ("bwt first=1", "(nnbaaa, 0)", "abanan", "It is read with first=0"),
        ("bwt", "oo$cca", "cocoa$", "It is read with dollar=last"),
        ("bwt", "(oo$cca, 3)", "oa$coc", "with dollar=last and first=1, as 'cocoa$'"),
        ("bwt", "(oo$cca, 6)", "$cocoa", "It is read with first=1 and dollar=last"),
    ] {
        let (text, notes) = decode(settings, typed).unwrap();
        assert_eq!(text, expected, "{typed}");
        assert_has(&notes, note);
    }
    assert_eq!(decode("bwt", "kyka$a").unwrap().0, "kayak$");
    assert_has(&refusal(decode("bwt", "(abc, 1)")), "no message has this last column");
    assert_has(&refusal(decode("bwt", "(nnbaaa, 9)")), "no row 9");
}

#[test]
fn a_worked_decoding_has_the_options_that_were_taken() {
    let read = decoded(&analyse("bwt", "a").unwrap(), "(oo$cca, 6)");
    let options = read.options().unwrap();
    assert_eq!((options.get("first"), options.get("dollar")), (Some("1"), Some("last")));
}

#[test]
fn a_column_that_decodes_is_the_transform_of_its_message_in_the_order_that_is_named() {
    let mut random = Random(3);
    let mut refused = 0;
    for _ in 0..500 {
        let mut last: String = (0..2 + random.below(7)).map(|_| *random.pick(&['a', 'b', '!'])).collect();
        last.insert(random.below(last.len() + 1), '$');
        let Ok((text, notes)) = decode("bwt", &last) else {
            refused += 1;
            continue;
        };
        let is_taken = |place: &&str| notes.contains(&format!("It is read with dollar={place}"));
        let place = ["first", "last"].into_iter().find(is_taken).unwrap_or("code");
        assert!(encode(&format!("bwt dollar={place}"), &text).ends_with(&last), "{last}: {notes}");
    }
    assert!((100..450).contains(&refused), "{refused}");
}
