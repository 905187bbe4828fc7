//! Shorthand for coding a text with some settings, such as `"golomb m=5"`.

use bitlens::{Coded, Coder, Error};

pub fn coder(settings: &str) -> Coder {
    let mut words = settings.split(' ');
    let coder = Coder::new(words.next().unwrap()).unwrap();
    words
        .filter_map(|word| word.split_once('='))
        .fold(coder, |coder, (key, value)| coder.option(key, value).unwrap())
}

pub fn coded(settings: &str, text: &str) -> Coded {
    coder(settings).analyse_text(text).unwrap()
}

pub fn encoded(settings: &str, text: &str) -> String {
    coded(settings, text).notation().to_string()
}

pub fn refusal<T: std::fmt::Debug>(outcome: Result<T, Error>) -> String {
    outcome.unwrap_err().to_string()
}
