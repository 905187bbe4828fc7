//! The first state of the textbook form.

use bitlens::Coder;
use bitlens::algorithms::ans;
use bitlens::algorithms::frequencies::Frequencies;
use test_support::random::Random;

use super::{analyse, assert_has, decode, encode, message};
use crate::coding::{coder, refusal};

const TEXTBOOK: &str = "ans renormalise=false weights=x=3,y=1";

#[test]
fn any_start_is_undone_and_from_the_first_frequency_on_needs_no_length() {
    let frequencies = Frequencies::new([('x', 3_u8), ('y', 1)]).unwrap();
    let mut options = ans::Options::default();
    options.renormalises = false;
    let mut random = Random(1);
    for start in [0, 1, 2, 3, 4, 100, u64::MAX] {
        options.start = start;
        for length in 1..25 {
            let symbols: Vec<char> = (0..length).map(|_| *random.pick(&['x', 'y'])).collect();
            let mut state = u128::from(start);
            for &symbol in &symbols {
                state = if symbol == 'x' { state / 3 * 4 + state % 3 } else { state * 4 + 3 };
            }
            assert_eq!(
                ans::encode(&symbols, &frequencies, &options).last().unwrap().unwrap().after,
                state.into()
            );
            assert!(ans::decode(state.into(), &[], length, &frequencies, &options).all(|step| step.is_ok()));

            let (text, state) = (String::from_iter(symbols), state.to_string());
            let settings = format!("{TEXTBOOK} start={start}");
            assert_eq!(encode(&settings, &text), state);
            assert_eq!(message(&format!("{settings} length={length}"), &state), text);
            if start >= 3 {
                assert_eq!(message(&settings, &state), text);
            } else {
                assert_has(&refusal(decode(&settings, &state)), "the option length is needed");
            }
        }
    }
}

#[test]
fn a_start_that_does_not_fit_is_named() {
    assert_has(&refusal(decode(&format!("{TEXTBOOK} length=2"), "23")), "set start=4");
    assert_has(&refusal(decode(&format!("{TEXTBOOK} start=6"), "23")), "never comes back to start=6");
    assert_has(&refusal(decode("ans renormalise=false weights=x=1 start=6", "23")), "length is needed");
    assert_has(&refusal(analyse("ans start=4", "xy")), "set renormalise=false");
}

#[test]
fn a_file_keeps_its_start() {
    let text = "aaab".repeat(500);
    let file = coder("ans renormalise=false start=77 order=alphabet").compress(text.as_bytes()).unwrap();
    assert!(file.len() < text.len() / 2);
    assert_eq!(Coder::decompress(&file).unwrap(), text.as_bytes());
}
