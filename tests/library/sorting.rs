//! The pages of the Burrows–Wheeler transform and move-to-front, and the fast forms against them.

use bitlens::algorithms::{bwt, mtf};
use bitlens::internals::analysis::{Analysis, Request};
use bitlens::internals::base::Monitor;
use bitlens::internals::families::sorting::bzip2::places;
use bitlens::internals::families::sorting::rotations;
use bitlens::internals::tui::model::launch::Launch;
use test_support::driver::{Driver, launch};
use test_support::random::Random;

use crate::coding::{coded, encoded, refusal};
use crate::dictionary::{analysed, captions, column, decoded};

fn check(text: &[u8]) {
    let sorted = bwt::encode(text).unwrap();
    let starts: Vec<u32> = sorted.steps().map(|step| step.start as u32).collect();
    assert_eq!(rotations::sort(text, 256, &Monitor::default()).unwrap(), starts, "{text:?}");
    let next_rows = rotations::next_rows(&sorted.column, 256);
    let walk: Vec<_> = bwt::decode(&sorted.column, sorted.row).map(Result::unwrap).collect();
    assert!(walk.iter().all(|step| step.next_row == next_rows[step.row] as usize), "{text:?}");
    let round = rotations::round_of_rows(&next_rows, sorted.row, &Monitor::default()).unwrap();
    assert!(walk.iter().zip(round.iter().cycle()).all(|(step, &row)| step.row == row as usize), "{text:?}");
    assert_eq!(next_rows[round[round.len() - 1] as usize], round[0]);
    assert_eq!(walk.iter().map(|step| step.symbol).collect::<Vec<_>>(), text);
}

fn binary(number: u32, length: usize) -> String {
    format!("{number:0length$b}")
}

#[test]
fn induced_sorting_and_counting_agree_with_the_page() {
    for length in 1..=12 {
        (0..1 << length).for_each(|number| check(binary(number, length).as_bytes()));
    }
    let mut random = Random(1);
    for _ in 0..200 {
        let (length, alphabet) = (1 + random.below(400), 1 + random.below(5));
        check(
            &(0..length)
                .map(|_| random.below(alphabet) as u8)
                .collect::<Vec<_>>()
                .repeat(1 + random.below(3)),
        );
    }
    // Fibonacci words recurse deepest.
    check(&(0..14).fold((vec![0], vec![0, 1]), |(short, long), _| (long.clone(), [long, short].concat())).1);
}

/// Such a text is long enough for the sort to fetch its buckets ahead, and for many stretches of the walk.
#[test]
fn a_long_text_of_many_symbols_is_sorted_and_walked() {
    let mut random = Random(4);
    let text: Vec<u32> = (0..600_000).map(|_| random.below(700) as u32).collect();
    let starts = rotations::sort(&text, 700, &Monitor::default()).unwrap();
    let twice = text.repeat(2);
    assert!(starts.is_sorted_by(|&one, &other| twice[one as usize..] < twice[other as usize..]));
    let column: Vec<u32> = starts.iter().map(|&start| twice[start as usize + text.len() - 1]).collect();
    let first_row = starts.iter().position(|&start| start == 0).unwrap();
    let next_rows = rotations::next_rows(&column, 700);
    let round = rotations::round_of_rows(&next_rows, first_row, &Monitor::default()).unwrap();
    assert!(round.iter().map(|&row| starts[row as usize]).eq(0..text.len() as u32));
}

#[test]
fn long_repeats_are_sorted_too() {
    assert_eq!(
        encoded("bwt", &"ab".repeat(200_000)),
        format!("0:{}{}", "b".repeat(200_000), "a".repeat(200_000))
    );
    assert_eq!(encoded("bwt", &("a".repeat(400_000) + "b")), format!("0:b{}", "a".repeat(400_000)));
}

#[test]
fn only_a_real_last_column_decodes() {
    let decoder = coded("bwt", "01");
    for column in (0..1 << 8).map(|number| binary(number, 8)) {
        match decoder.decode(&format!("3:{column}")) {
            Ok(text) => assert!(encoded("bwt", str::from_utf8(&text).unwrap()).ends_with(&column)),
            Err(error) => assert!(error.to_string().contains("no message has"), "{error}"),
        }
    }
    assert!(refusal(decoder.decode("9:abc")).contains("no row 9"));
    assert!(refusal(decoder.decode("nnbaaa")).contains("give the row"));
    assert_eq!(encoded("bwt first=1", "ёжик"), "4:ёжик");
}

#[test]
fn the_list_starts_sorted_or_as_typed_or_with_all_bytes() {
    assert_eq!(
        ["mtf", "mtf symbols=nba", "mtf alphabet=bytes"].map(|settings| encoded(settings, "bana")),
        ["1 1 2 1", "1 2 2 1", "98 98 110 1"]
    );
}

#[test]
fn the_pages_take_an_empty_message_and_refuse_what_cannot_be() {
    assert_eq!(bwt::encode::<u8>(&[]).unwrap().steps().count(), 0);
    assert_eq!(bwt::decode::<u8>(&[], 0).count(), 0);
    let walked = |column: &[u8], row| refusal(bwt::decode(column, row).next().unwrap());
    assert_eq!(walked(b"ba", usize::MAX), format!("there is no row {} among 2 rows", usize::MAX));
    assert!(walked(b"", 1).contains("no row 1"));
    assert!(walked(b"ab", 0).contains("after 1 of 2 symbols"));
    assert!(refusal(bwt::encode(&[0_u8; 65_537])).contains("at most 65,536"));

    assert_eq!(
        refusal(mtf::encode(['a', 'x'], &['a']).nth(1).unwrap()),
        "symbol 2: 'x' is not in the alphabet"
    );
    assert_eq!(
        refusal(mtf::decode([0, 1], &['a']).nth(1).unwrap()),
        "token 2: a list of 1 symbol has no place 1"
    );
    assert!(refusal(mtf::decode::<u8>([0], &[]).next().unwrap()).contains("no place 0"));
}

#[test]
fn a_place_counts_the_other_symbols_since_the_last_occurrence() {
    let list: Vec<u8> = (0..=255).collect();
    let message = Random(4).noise(2000);
    let steps: Vec<_> = mtf::encode(message.iter().copied(), &list).map(Result::unwrap).collect();
    for (position, step) in steps.iter().enumerate() {
        if let Some(last) = message[..position].iter().rposition(|&byte| byte == step.symbol) {
            let between: std::collections::BTreeSet<_> = message[last + 1..position].iter().collect();
            assert_eq!(step.place, between.len());
        }
    }
    let back = mtf::decode(steps.iter().map(|step| step.place), &list);
    assert_eq!(back.map(|step| step.unwrap().symbol).collect::<Vec<_>>(), message);
}

#[test]
fn bzip2s_packed_list_agrees_with_the_page() {
    let mut random = Random(6);
    for count in [1, 2, 16, 17, 40, 256] {
        let used: Vec<u8> = (0..=255).take(count).collect();
        let column: Vec<u8> = (0..500).flat_map(|_| vec![*random.pick(&used); 1 + random.below(9)]).collect();
        let symbols = places::symbols_of(&column, &used);
        let repeated = |(&symbol, rows): (&u16, usize)| vec![usize::from(symbol.saturating_sub(1)); rows];
        let found: Vec<usize> = symbols.iter().zip(places::row_counts(&symbols)).flat_map(repeated).collect();
        assert!(mtf::encode(column.iter().copied(), &used).map(|step| step.unwrap().place).eq(found));
        assert_eq!(places::column_of(&symbols, &used, 5000).unwrap(), column);
    }
}

#[test]
fn the_decoder_works_in_the_order_of_its_own_walk() {
    let sent = analysed("bwt first=1", "banana");
    assert_eq!(column(&sent, "row"), "1|2|3|4|5|6");
    assert_eq!(sent.token(1).unwrap().input, 4..5);
    let read = decoded(&sent, "4:nnbaaa");
    assert_eq!(column(&read, "row"), "4|3|6|2|5|1");
    assert_eq!(column(&read, "symbol"), "b|a|n|a|n|a");
    assert_eq!(read.recording.payload(), sent.recording.payload());
    // An encoder would name row 1. The walk keeps to the row that was typed, and comes back to it.
    assert_eq!(column(&decoded(&sent, "2:bbaa"), "row"), "2|4|2|4");
}

#[test]
fn the_working_has_the_list_before_each_move() {
    let sent = analysed("mtf", "bana");
    for analysis in [&sent, &decoded(&sent, "1 1 2 1")] {
        assert_eq!(column(analysis, "list"), "abn|ban|abn|nab");
        assert_eq!(column(analysis, "token"), "1|1|2|1");
    }
    // This passes two checkpoints.
    let text = String::from_iter(Random(7).noise(2500).iter().map(|byte| char::from(b'a' + byte % 9)));
    let mut list = b"abcdefghi".to_vec();
    for (byte, before) in text.bytes().zip(column(&analysed("mtf", &text), "list").split('|')) {
        assert_eq!(before.as_bytes(), list);
        list.retain(|&other| other != byte);
        list.insert(0, byte);
    }
}

#[test]
fn bzip2_works_through_its_stages_forwards_and_back() {
    let sent = analysed("bzip2", "banana");
    assert_eq!(column(&sent, "stage"), "runs|BWT|MTF|zeros|Huffman");
    assert!(column(&sent, "output").starts_with("banana|3:nnbaaa|2 0 2 2 0 0|2 RUNA 2 2 RUNB end|"));
    let read = decoded(&sent, &encoded("bzip2", "banana"));
    assert_eq!(column(&read, "stage"), "Huffman|zeros|MTF|BWT|runs");
    assert_eq!(column(&read, "output"), "2 RUNA 2 2 RUNB end|2 0 2 2 0 0|3:nnbaaa|banana|banana");
    let captions = captions(&read);
    assert!(captions.iter().any(|caption| caption.contains("as RUNB") && caption.contains("2×1 = 2 zeros")));
    assert!(captions.iter().all(|caption| !caption.is_empty() && !caption.contains("writes")));
}

#[test]
fn bzip2s_decoder_walks_as_the_page_does() {
    let mut random = Random(8);
    for _ in 0..60 {
        // No byte stands twice in a row, so the first stage changes nothing.
        let piece: String = (0..1 + random.below(9)).flat_map(|_| [*random.pick(&['a', 'b']), 'c']).collect();
        let text = piece.repeat(1 + random.below(3));
        let read = decoded(&analysed("bzip2", &text), &encoded("bzip2", &text));
        let view = read.view();
        let rows = read.stages()[3].workings(&view).next().unwrap();
        let sorted = bwt::encode(text.as_bytes()).unwrap();
        assert_eq!(rows.row_count, text.len());
        for (index, step) in bwt::decode(&sorted.column, sorted.row).map(Result::unwrap).enumerate() {
            let expected = [step.row.to_string(), char::from(step.symbol).into(), step.next_row.to_string()];
            assert_eq!(rows.exact_row(index), expected);
            assert_eq!(
                read.label(&read.token(read.token_at_position(index).unwrap()).unwrap()),
                format!("row {}", step.row)
            );
        }
    }
}

#[test]
fn a_recording_that_stops_early_still_draws() {
    let text = Random(9).prose(3000);
    // A bzip2 block is recorded whole.
    for (codec, detail, covered) in [("bwt", 1, 1), ("bwt", 100, 100), ("bzip2", 100, 3000)] {
        let options = analysed(codec, "a").options().unwrap().clone();
        let request = Request { content: Some(text.clone().into()), detail, ..Request::new(options) };
        assert_eq!(Analysis::new(&request, &Default::default()).unwrap().detailed_symbols(), covered);
        let mut driver = Driver::new(Launch { request, ..launch(None) }, (80, 24), true);
        for _ in 0..5 {
            driver.keys("m<End><Left>..<Home><Right>").shows("bits");
        }
    }
}
