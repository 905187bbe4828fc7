//! The lossy codecs' panes and sums, against the numbers that textbooks print or that are worked out by hand.

use bitlens::internals::analysis::{Analysis, Request};
use bitlens::internals::base::Monitor;
use bitlens::internals::codec::Options;
use bitlens::internals::families::registry;
use bitlens::internals::input::samples;
use bitlens::internals::inspect::Archive;
use bitlens::internals::tui::model::launch::Launch;
use test_support::driver::Driver;

const CODECS: [&str; 4] = ["round", "wavelet", "jpeg", "fractal"];

fn sample(name: &str, size: (u16, u16)) -> Driver {
    let sample = samples::find(name).unwrap();
    Driver::new(
        Launch { request: sample.request().unwrap(), sample: Some(sample), ..Launch::default() },
        size,
        false,
    )
}

/// `settings` are the codec and its options, such as `round step=8`.
fn request(settings: &str, text: &str) -> Request {
    let mut words = settings.split(' ');
    let mut options = Options::defaults(registry::find(words.next().unwrap()).unwrap());
    for (key, value) in words.filter_map(|word| word.split_once('=')) {
        options.set(key, value).unwrap();
    }
    Request { content: Some(text.to_owned().into()), ..Request::new(options) }
}

fn typed(settings: &str, text: &str) -> Driver {
    Driver::new(Launch { request: request(settings, text), ..Launch::default() }, (80, 24), false)
}

/// Checks each phrase against the screen's words, so that blanks and line breaks do not matter.
#[track_caller]
fn says(driver: &Driver, phrases: &[&str]) {
    let screen = driver.screen();
    let words = screen.split_whitespace().collect::<Vec<_>>().join(" ");
    for phrase in phrases {
        assert!(words.contains(phrase), "no {phrase:?} on\n{screen}");
    }
}

#[test]
fn screens() {
    for (name, sample_name, keys) in [
        ("jpeg_block", "jpeg-block", ""),
        ("jpeg_zigzag", "jpeg-block", "......"),
        ("jpeg_codeword", "jpeg-block", ".........."),
        ("haar_pair", "haar-rounded", "...."),
        ("sierpinski_pass", "sierpinski", "d.."),
    ] {
        insta::assert_snapshot!(name, sample(sample_name, (80, 24)).keys(keys).screen());
    }
}

#[test]
fn the_textbooks_block_is_stepped_to_its_bits_and_back() {
    let mut driver = sample("jpeg-block", (80, 24));
    says(driver.keys("."), &["52 55 61 66 70 61 64 73", "87 79 69 68 65 76 78 94", "512 bits"]);
    says(driver.keys("."), &["−76 −73 −67 −62 −58 −67 −64 −55", "52 − 128 = −76"]);
    says(driver.keys("."), &["−415 −30 −61 27 56 −20 −2 0", "−3323 ÷ 8 ≈ −415.38"]);
    says(driver.keys("."), &["16 11 10 16 24 40 51 61", "16 × 100%"]);
    says(driver.keys("."), &["−26 −3 −6 2 2 −1 0 0", "0 −2 −4 1 1 0 0 0", "−30.19 ÷ 11 −3", "20 kept"]);
    says(driver.keys("."), &["−26→ −3↙ −6→", "−26 −3 0 −3 −2 −6 2 −4 …"]);
    says(driver.keys("."), &["DC/5 0/2 └─ 1/2", "5/1 0/1 EOB", "21 symbols"]);
    // The codewords are those of tables K.3 and K.5 of the standard.
    says(driver.keys("."), &["codeword 110.", "inverts it to 00101", "8 bits so far"]);
    says(driver.keys(".."), &["1 zero, then −3, is 1/2: codeword 11011", "19 bits so far"]);
    says(driver.keys(&".".repeat(18)), &["38 zeros at the end are EOB: codeword 1010"]);
    says(driver.keys("."), &["−416 −33 −60 32 48 −40 0 0", "−26 × 16 = −416"]);
    says(driver.keys("."), &["−66 −63 −71 −68 −56 −65 −68 −46"]);
    says(driver.keys("."), &["62 65 57 60 72 63 60 82"]);
    says(driver.keys("."), &["+10 +10 −4 −6 +2 +2 −4 +9", "94 − 79 = +15"]);
    says(driver.keys("."), &["56 in codewords + 37 extra = 93 bits"]);
}

#[test]
fn the_block_is_decoded_forwards_and_shows_no_pixel_before_its_turn() {
    let mut driver = sample("jpeg-block", (80, 24));
    driver.keys("d.").shows("back along the zigzag").lacks("error");
    says(driver.keys(".."), &["−416 −33 −60 32 48 −40 0 0"]);
    driver.lacks(" 62 ");
    says(driver.keys(".."), &["62 65 57 60 72 63 60 82", "128 − 65.83 → 62"]);
}

#[test]
fn a_chosen_coefficient_is_followed_through_the_stages() {
    let mut driver = sample("jpeg-block", (140, 40));
    driver.click("−60.76", 0).shows("[−4]");
    says(driver.keys("MM"), &["Coefficient 2,1", "≈ −60.76"]);
    says(driver.keys("MM"), &["DCT −60.76", "÷ 14 ≈ −4.34 → −4", "0/3: 100 011", "−4 × 14 = −56"]);
    // In a picture of one block, the arrows go from cell to cell.
    says(driver.click("154", 0).keys("<Right>"), &["106 − 128 = −22"]);
}

#[test]
fn a_colour_is_weighed_into_its_brightness() {
    // The sky's first pixel is 75, 129, 225.
    let mut driver = sample("jpeg", (140, 40));
    says(driver.keys("z."), &["0.299 × 75", "0.587 × 129", "0.114 × 225", "124 − 128 = −4"]);
}

#[test]
fn a_list_is_split_pair_by_pair_and_joined_number_by_number() {
    let mut driver = sample("haar", (80, 24));
    says(driver.keys(".."), &["(9 + 7) / 2 = 8", "(9 − 7) / 2 = 1", "level 1 8 · 1 ·"]);
    says(driver.keys(".."), &["(8 + 4) / 2 = 6", "level 2 6 2 1 −1"]);
    says(driver.keys("<Esc>d.."), &["6 + 2 = 8 and 6 − 2 = 4", "level 1 8 4 · ·", "values · · · ·"]);
    says(driver.keys("m"), &["from 2 numbers", "value 1: 8"]);
}

#[test]
fn le_galls_sums_are_shown_in_both_directions() {
    let mut driver = typed("wavelet kind=legall step=0", "9 7 3 5");
    says(driver.keys(".."), &["7 − ⌊(9 + 3) / 2⌋ = 1", "9 + ⌊(1 + 1 + 2) / 4⌋ = 10"]);
    says(driver.keys("."), &["5 − ⌊(3 + 3) / 2⌋ = 2", "3 + ⌊(1 + 2 + 2) / 4⌋ = 4"]);
    says(driver.keys("<Esc>d..."), &["10 − ⌊(1 + 1 + 2) / 4⌋ = 9", "values 9 · · ·"]);
}

#[test]
fn a_small_grid_shows_its_bands_as_numbers() {
    let mut driver = typed("wavelet step=0", "12 4\n6 2");
    says(driver.keys(".."), &["(12 − 4 + 6 − 2) / 4 = 3", "coefficients"]);
    says(driver.keys("."), &["(12 + 4 − 6 − 2) / 4 = 2"]);
}

#[test]
fn rounding_shows_its_division_and_a_decoder_only_the_numbers_it_has_read() {
    let mut driver = typed("round predict=previous", "12 40 8 200");
    says(driver.keys(".."), &["(40 − 16) ÷ 16 = 1.5 rounds to 2", "16 + 2 × 16 = 48, 8 off", "−3 0"]);
    driver.keys("<Esc>d..").shows("Huffman code").lacks("−3").lacks("208");
    says(driver.keys("."), &["48 − 3 × 16 = 0"]);
}

#[test]
fn a_fractal_pass_shows_the_copy_of_a_pixel() {
    // The square's mean is 206, and flat grey is 128, so o = 206 − 15/16 × 128.
    let mut driver = sample("sierpinski", (80, 24));
    says(driver.keys("."), &["15/16 × 128 + 86 = 206"]);
    says(driver.keys(&".".repeat(9)), &["Square (8, 0) copies (0, 0)", "o = 142 − s × 189.94"]);
}

#[test]
fn text_gets_one_sentence_and_numbers_get_the_panes() {
    for codec in CODECS {
        for text in ["The quick brown fox jumps over the lazy dog.", "Съешь же ещё этих мягких булок"]
        {
            let mut driver = typed(codec, text);
            says(&driver, &["it needs a picture"]);
            driver.keys("S").lacks("it needs").shows("largest error");
        }
        typed(codec, "9 7 3 5").lacks("it needs");
    }
}

#[test]
fn the_samples_claims_hold() {
    let analyse = |name: &str| {
        let sample = samples::find(name).unwrap();
        (sample.about.as_str(), Analysis::new(&sample.request().unwrap(), &Monitor::default()).unwrap())
    };
    let numbers = |analysis: &Analysis| -> Vec<String> {
        let tokens = analysis.trace().iter().map(|token| analysis.notation(&token));
        tokens.collect::<Vec<_>>().join(" ").split_whitespace().map(String::from).collect()
    };
    for name in ["rounding", "haar-rounded"] {
        let (about, analysis) = analyse(name);
        assert!(about.contains(&format!("more than {} off", analysis.loss().unwrap().max_error)), "{name}");
    }
    let zeros: Vec<bool> = numbers(&analyse("haar-rounded").1).iter().map(|number| number == "0").collect();
    assert_eq!(zeros, [[false; 4], [true; 4]].concat());

    let (about, block) = analyse("jpeg-block");
    let kept = numbers(&block).iter().filter(|number| !["0", "EOB"].contains(&number.as_str())).count();
    let bits = block.stats.payload_bits.unwrap();
    assert!(
        about.contains(&format!("{kept} are left"))
            && about.contains(&format!("{bits} bits in place of 512"))
    );

    let (_, triangle) = analyse("sierpinski");
    assert_eq!(numbers(&triangle).iter().filter(|square| square.starts_with("(0,0,0,15,")).count(), 4);
    assert_eq!(triangle.loss().unwrap().max_error, 0.0);
}

#[test]
fn no_caption_is_cut_at_80_columns() {
    let odd = "310 -20 45 47 -150 99 7";
    let mut drivers = Vec::from(
        ["rounding", "haar-rounded", "jpeg-block", "sierpinski", "wavelet", "jpeg", "fractal"]
            .map(|name| sample(name, (80, 24))),
    );
    drivers.extend([
        typed("wavelet", odd),
        typed("wavelet kind=legall step=4", odd),
        typed("wavelet dead-zone=true", "201 7 93\n55 140 6\n9 250 31"),
    ]);
    for driver in &mut drivers {
        for direction in ["", "<Esc>d"] {
            driver.keys(direction);
            for _ in 0..33 {
                let screen = driver.keys(".").screen();
                let lines: Vec<&str> = screen.lines().collect();
                let is_lead = |line: &&str| {
                    [" Start:", " Step ", " Encoding ", " Decoding "]
                        .iter()
                        .any(|lead| line.starts_with(lead))
                };
                let first = lines.iter().position(is_lead).unwrap();
                assert!(format!("{}{}", lines[first], lines[first + 1]).ends_with('.'), "{screen}");
            }
        }
    }
}

#[test]
fn a_files_blocks_go_back_to_pixels_and_its_granules_show_their_codewords() {
    let open = |bytes: &[u8]| {
        let archive = Archive::read(&bytes.to_vec().into(), &Default::default()).unwrap();
        Driver::new(Launch { archive: Some(archive.into()), ..Launch::default() }, (140, 40), false)
    };
    let mut photo = open(include_bytes!("../data/jpeg/grey.jpg"));
    photo.keys("M").shows("pixels, 128 more").keys("MMM").shows("Codes").shows("AC 0");
    // Table 1 gives the pair 1, 1 the codeword 000, and each minus is a 1.
    says(open(include_bytes!("../data/mp3/stereo-variable.mp3")).keys("m"), &["0 -1 -1 000 11"]);
}
