//! The families' screens.

use bitlens::internals::input::{picture, samples};
use bitlens::internals::inspect::Archive;
use bitlens::internals::tui::model::launch::Launch;
use test_support::driver::Driver;

fn sample(name: &str, size: (u16, u16)) -> Driver {
    let sample = samples::find(name).unwrap();
    Driver::new(
        Launch { request: sample.request().unwrap(), sample: Some(sample), ..Launch::default() },
        size,
        false,
    )
}

fn file(bytes: &[u8], size: (u16, u16)) -> Driver {
    let archive = Archive::read(&bytes.to_vec().into(), &Default::default()).unwrap();
    Driver::new(Launch { archive: Some(archive.into()), ..Launch::default() }, size, true)
}

const JPEG: &[u8] = include_bytes!("../data/jpeg/progressive.jpg");
const MP3: &[u8] = include_bytes!("../data/mp3/stereo-variable.mp3");

#[test]
fn screens() {
    for (name, keys) in
        [("elias-gamma", "..."), ("banana-bwt", "d..."), ("bzip2", "m"), ("haar", ""), ("jpeg", "<Right>mmm")]
    {
        insta::assert_snapshot!(name, sample(name, (80, 24)).keys(keys).screen());
    }
}

#[test]
fn a_typed_number_is_followed_through_the_intervals() {
    sample("intervals", (100, 30)).keys("di0.8572167752<Esc>..").shows("0 ≤ 0.286083876 < 0.5, so write a");
}

#[test]
fn the_renormalised_encoder_of_ans_starts_at_the_last_symbol() {
    let mut request = samples::find("ans").unwrap().request().unwrap();
    request.options.set("renormalise", "true").unwrap();
    let mut driver = Driver::new(Launch { request, ..Launch::default() }, (80, 24), false);
    driver.keys("...").shows("3 of 6: For c,").shows("next symbol a, backwards");
}

#[test]
fn the_textbook_decoder_of_ans_finds_the_last_symbol_first() {
    let mut driver = sample("ans", (100, 30));
    driver.keys("d.").shows("The state is 269").keys(".").shows("slot = 269 mod 8 = 5: write b");
    driver.keys("..").shows("4 of 6: slot = 38 mod 8 = 6: write c").shows("  cbb").lacks("bacbb");
}

#[test]
fn a_symbol_is_linked_to_the_row_that_it_ends() {
    sample("banana-bwt", (80, 24)).keys("....").shows("Row 2 is ananab").shows("[b]anana");
}

#[test]
fn keys_change_a_picture_live() {
    let mut driver = sample("jpeg", (80, 24));
    driver.shows("restored").shows("quality 75").keys("--").shows("quality 50").keys("+").shows("quality 60");
    driver.keys("p").shows("difference × 4").keys("]]]").shows(":1 ").keys("MMMMM").shows("DC 0");
    driver.keys("1").shows("Frequencies").lacks("PSNR");
    sample("fractal", (80, 24))
        .keys("..")
        .shows("pass 2 of 8")
        .keys("<Esc><Down>")
        .shows("Square (64, 64) copies");
}

#[test]
fn compare_plots_the_lossy_codecs_and_opens_a_setting() {
    let mut driver = sample("wavelet", (80, 24));
    driver
        .keys("v")
        .shows("wavelet step=16:")
        .keys("<Tab>")
        .shows("smallest first")
        .keys("<Tab><Left><Enter>")
        .shows("step 20");
}

#[test]
fn an_inspected_picture_stays_a_picture_under_a_lossy_codec() {
    let mut driver = file(JPEG, (100, 30));
    driver.shows("37 × 27 pixels").shows("AC codewords").keys("MMMM").shows("DC 0");
    driver.keys("awavelet<Enter>").shows("restored").shows("bits a pixel").keys("0").shows("bits a block");
    file(MP3, (100, 30))
        .shows("spectrum")
        .shows("codewords")
        .keys("m")
        .shows("pairs")
        .keys("m")
        .shows("table ");
}

/// Whether `text` holds `word`, and not as a part of a longer number.
fn has_word(text: &str, word: &str) -> bool {
    let pattern = format!(r"(^|[^\d.]){}($|[^\d.]|\.\D|\.$)", regex::escape(word));
    regex::Regex::new(&pattern).unwrap().is_match(text)
}

/// The inside of the zoomed pane, and the caption beneath it, with single blanks between the words.
fn pane_and_caption(driver: &Driver) -> [String; 2] {
    let screen = driver.screen();
    let lines: Vec<&str> = screen.lines().collect();
    let bottom = lines.iter().position(|line| line.starts_with(['┗', '╰'])).unwrap();
    let inside = lines[2..bottom].iter().map(|line| line.trim_matches(['┃', '│', '▐']));
    [inside.collect::<Vec<_>>().join(" "), lines[bottom + 1..bottom + 3].join(" ")]
        .map(|text| text.split_whitespace().collect::<Vec<_>>().join(" "))
}

/// For each family a sample, its headline, what its steps come to in this order, and what its model shows.
/// All are worked out by hand or taken from the textbook that the sample is from.
const KNOWN: [(&str, &str, &[&str], &[&str]); 12] = [
    ("clrs", "224 bits", &["14", "25", "30", "55", "100"], &["14", "25", "30", "55", "100"]),
    ("runs", "408 → 96 bits", &["9W", "3B", "24W", "1B", "14W"], &["9W", "3B", "24W", "1B", "14W"]),
    ("paris", "40 → 50 bits", &[".--.", ".-.", "..."], &["P", "A", "R", "I", "S"]),
    ("lz77", "352 → 525 bits", &["(4,2,d)", "(10,1,t)", "(8,4,i)"], &["(4,2,d)", "(10,1,t)", "(8,4,i)"]),
    ("lzw", "192 → 143 bits", &["84", "79", "260", "265", "258"], &["256", "TO", "265", "TOB"]),
    ("aardvark", "64 → 38 bits", &["v", "k"], &["v", "k", "8#11"]),
    ("intervals", "24 → 7 bits", &["0.8", "0.9", "0.85", "1101110"], &["0.8", "0.9", "0.85", "0.88"]),
    ("registers", "32 → 16 bits", &["203", "167", "146", "152"], &["203", "167", "148", "152"]),
    ("ans", "40 → 9 bits", &["38", "101", "269"], &["38", "101", "269"]),
    ("golomb", "112 → 48 bits", &["11", "10", "1110"], &["12", "1110"]),
    ("banana-bwt", "48 → 64 bits", &["3", "n", "n", "b", "a", "a"], &["a b a n a", "a n a b a", "n a n a b"]),
    ("rounding", "largest error 4", &["104", "112", "120", "136", "144"], &["original", "restored"]),
];

#[test]
fn each_family_shows_the_known_numbers_of_its_sample() {
    for (name, headline, results, model) in KNOWN {
        let mut driver = sample(name, (140, 40));
        driver.shows(headline).keys("Z");
        let mut panes = String::new();
        let mut captions: Vec<String> = Vec::new();
        loop {
            let [pane, caption] = pane_and_caption(driver.keys("."));
            if captions.last() == Some(&caption) {
                break;
            }
            panes += &(pane + " ");
            captions.push(caption);
        }
        // A caption starts with the step's number, and each result has a step of its own.
        let mut steps = captions.iter().map(|caption| caption.split_once(": ").unwrap().1);
        for result in results {
            assert!(steps.any(|step| has_word(step, result)), "{name}: no {result} in turn in {captions:#?}");
        }
        for word in model {
            assert!(has_word(&panes, word), "{name}: no {word} on\n{}", driver.screen());
        }
    }
}

/// The inside of the model pane at each of the codec's stages.
fn stages(driver: &mut Driver, count: usize) -> String {
    (0..count).map(|_| pane_and_caption(driver.keys("m"))[0].clone() + " ").collect()
}

#[test]
fn the_stages_of_a_transform_show_its_known_numbers() {
    let haar = stages(sample("haar", (140, 40)).keys("Z"), 3);
    assert!(["9 7 3 5", "8 4 1 −1", "6 2"].iter().all(|row| has_word(&haar, row)), "{haar}");
    // A flat block has only the DC: 8 × (200 − 128) = 576, which the table's 8 divides into 72.
    let mut request = samples::find("jpeg").unwrap().request().unwrap();
    request.content = Some(picture::with_reader([&b"P5 8 8 255\n"[..], &[200; 64]].concat()));
    let jpeg =
        stages(Driver::new(Launch { request, ..Launch::default() }, (140, 40), false).keys("<Right>"), 8);
    for row in ["200 200 200 200", "576 0 0 0", "8 6 5 8 12 20 26 31", "72 0 0 0"] {
        assert!(has_word(&jpeg, row), "no {row} in {jpeg}");
    }
}

#[test]
fn every_stage_draws_at_every_size_and_changes_no_figure() {
    let groups = ["Arithmetic and ANS", "Integer codes", "Block sorting", "Lossy"];
    let names =
        samples::all().iter().filter(|sample| groups.contains(&&*sample.group)).map(|sample| &sample.name);
    let headline = |driver: &Driver| driver.screen().lines().nth_back(2).unwrap().to_owned();
    for mut driver in
        names.map(|name| sample(name, (80, 24))).chain([JPEG, MP3].map(|bytes| file(bytes, (80, 24))))
    {
        let before = headline(&driver);
        assert!(before.contains("ratio") && before.contains('%'), "{before}");
        if driver.keys("Z").screen().contains("Encoded") {
            driver.keys("Z");
        }
        for (width, height) in [(9, 9), (40, 13), (140, 40)] {
            driver.resize(width, height);
            for _ in 0..8 {
                driver.keys("m").keys("<").keys(".");
                if width > 9 {
                    let [pane, caption] = pane_and_caption(driver.lacks("Error").lacks("NaN"));
                    assert!(pane.len() >= 10 && caption.contains(char::is_numeric), "{}", driver.screen());
                }
                driver.keys(">p<C-End>]");
            }
        }
        assert_eq!(headline(driver.resize(80, 24)), before);
    }
}

#[test]
fn a_format_that_is_only_inspected_has_no_decode_view() {
    file(MP3, (80, 24)).keys("d").shows("MP3 has no decode view").lacks("the current output");
}

#[test]
fn bytes_stand_apart_in_the_rotations() {
    sample("bzip2", (100, 30)).keys("i<C-u>мама<Esc>").shows("D0 BC D0 B0");
}

#[test]
fn a_decoded_pixel_waits_for_all_its_channels() {
    let mut driver = Driver::start();
    driver.keys("<Esc>sjpeg<Enter>d.").shows("Decoding 1 of").lacks("78 128").lacks("(0, 0): ");
    driver.keys(".....").shows("Decoding 6 of").shows("(0, 0): 78");
}

#[test]
fn a_block_keeps_its_eight_rows_in_the_decode_view() {
    let screen = Driver::start().keys("<Esc>sjpeg<Enter>d.mmm").screen();
    let rows = screen.lines().filter(|line| line.contains(" 0   0   0   0   0   0   0 "));
    assert_eq!(rows.count(), 8, "{screen}");
}
