//! Scraps of tables, lists and notations in random order. Any may be refused, but none may panic.

use std::panic::catch_unwind;

use bitlens::internals::analysis::{Analysis, CodedText, Request, decoding, readings};
use bitlens::internals::base::{Error, Monitor};
use bitlens::internals::codec::{Options, Role};
use bitlens::internals::families::registry::CODECS;
use bitlens::internals::source::table;
use test_support::random::Random;

/// Parted by `~`.
const SCRAPS: &str = "0~1~10~011~2~3~7~42~255~300~0.5~0,25~.5~1/3~½~35%~1e3~99999999999999999999~-~−~+~1O~₂~ ~ ~ ~\u{A0}~\t~\n~\n~\r\n~\
    ,~, ~;~:~|~_~=~ = ~->~.~..~…~(~)~[~]~{~}~⟨~⟩~<~>~\"~'~«~»~$~\\~\\\\~&~#~%~//~?~a~b~x~z~A~я~ё~Σ~ς~é~🙂~p~P(~p1~C(~L=~I=~EOB~EOF~\
    ```~```\n~|---|---|\n~sep=;\n~array(~Counter(~\\frac{~Task 3~symbol~count~Итого~ and ~Columns 1 through 3\n~0x~\u{FEFF}";

fn scraps(random: &mut Random) -> String {
    let all: Vec<&str> = SCRAPS.split('~').collect();
    // A few kinds, repeated, look more like a table than many do.
    let kinds: Vec<&str> = (0..2 + random.below(8)).map(|_| *random.pick(&all)).chain(["1", " "]).collect();
    (0..random.below(24)).map(|_| *random.pick(&kinds)).collect()
}

fn read_in_every_way(text: &str, options: &Options) -> Vec<Error> {
    let monitor = Monitor::default();
    let mut errors = Vec::new();
    errors.extend(table::weights(text).err());
    errors.extend(table::saved_weights(text).err());
    errors.extend(table::code_to_complete(text).err());
    errors.extend(table::lengths(text).err());
    let request =
        |message: &str| Request { content: Some(message.to_owned().into()), ..Request::new(options.clone()) };
    errors.extend(Analysis::new(&request(text), &monitor).err());
    let known = Analysis::new(&request("abracadabra"), &monitor).unwrap();
    let typed = CodedText::Typed(text.to_owned().into());
    errors.extend(decoding::analyse(&known, &typed, Default::default(), &monitor).err());
    let mut with_symbols = request("ab");
    if options.role(Role::Symbols).is_some() && with_symbols.options.set_role(Role::Symbols, text).is_ok() {
        errors.extend(Analysis::new(&with_symbols, &monitor).err());
        errors.extend(readings::decode(&Request { content: None, ..with_symbols }, "1 0").err());
    }
    errors
}

#[test]
fn no_text_makes_a_reader_panic() {
    let seeds = std::env::var("BITLENS_SEEDS").map_or(8, |seeds| seeds.parse().unwrap());
    for seed in 0..seeds {
        let mut random = Random(seed);
        for codec in CODECS.iter().cycle().take(4 * CODECS.len()) {
            let text = scraps(&mut random);
            let read = catch_unwind(std::panic::AssertUnwindSafe(|| {
                read_in_every_way(&text, &Options::defaults(codec))
            }));
            let errors = read.unwrap_or_else(|_| panic!("{} on {text:?}", codec.id));
            assert!(errors.iter().all(|error| !error.to_string().is_empty()), "{text:?}");
        }
    }
}
