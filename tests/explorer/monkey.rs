//! Thousands of seeded keys, clicks, pastes and resizes.

use std::sync::Arc;

use bitlens::internals::codec::Options;
use bitlens::internals::families::registry;
use bitlens::internals::input::picture;
use bitlens::internals::inspect::Archive;
use bitlens::internals::tui::model::launch::Launch;
use bitlens::internals::tui::theme::Theme;
use crossterm::event::{MouseButton, MouseEventKind};
use test_support::driver::{Driver, launch};
use test_support::random::Random;

const NAMED: &str = "<Esc> <Esc> <Esc> <Esc> <Enter> <Enter> <Tab> <Tab> <BackTab> <Backspace> <Del> <Left> <Right> <Up> \
    <Down> <Down> <Home> <End> <PgUp> <PgDn> <C-Left> <C-Right> <C-Home> <C-End> <C-n> <C-n> <C-p> <C-z> <C-y> <C-w> <C-r>";

// No `o` or `e`, and no `?`, which leads to them: only `visit_file_dialog` may press those.
const PLAIN: &str = "123456789aiswcuzmrbvdxfty=TNBhjklgG,.,...<> 0=я-+p[]Mn/ZPE";

/// What is pressed in practice, besides the other keys.
const PRACTICE_KEYS: [&str; 16] = [
    "<Tab>", "<Tab>", "<Tab>", "<Enter>", "<Enter>", "<Right>", "<Right>", "<Down>", " ", "1", "a", "+", "P",
    "h", "<F2>", "<F3>",
];

/// What is pressed on a picture, besides the other keys.
const PICTURE_KEYS: [&str; 16] =
    ["-", "+", "p", "[", "]", "]", "M", "m", "Z", "d", ".", ">", "<Right>", "<Down>", "<C-End>", "<Esc>"];

const PASTES: [&str; 9] = [
    "👩‍🔬🇬🇷🇷",
    "\u{301}\u{200d}",
    "\x1b[31m\0\t\r\n",
    "漢字かな",
    "a=1 b=1/3 c=0",
    "0101 1100",
    "12 0 0 255",
    "\u{202e}\u{feff}",
    "aaaaaaaaaaabab",
];

/// Without Enter or a click, none of these dialogs reads or writes a file.
fn visit_file_dialog(driver: &mut Driver, random: &mut Random, keys: &[&str]) {
    driver.keys(random.pick::<&str>(&["<Esc>o", "<Esc>e", "<F1>"]));
    for _ in 0..6 {
        driver.keys(random.pick::<&str>(keys).trim_start_matches("<Enter>"));
    }
    driver.paste(random.pick::<&str>(&PASTES)).keys("<Esc>");
}

fn on_text(seed: u64, random: &mut Random) -> Driver {
    let content = match seed % 4 {
        // Too long to be analysed between two frames.
        _ if seed % 12 == 7 => Some("a long line\n".repeat(5500).into()),
        0 => None,
        1 => Some(random.noise(700).into()),
        2 => Some(random.prose(2000).into()),
        _ => Some("w".repeat(300).into()),
    };
    let gzip = include_bytes!("../../assets/samples/english.txt.gz");
    let members = Arc::new([&gzip[..], gzip, &gzip[..200]].concat());
    let archive = (seed % 3 == 2).then(|| Arc::new(Archive::read(&members, &Default::default()).unwrap()));
    Driver::new(Launch { archive, ..launch(content) }, (80, 24), seed.is_multiple_of(2))
}

/// Noise in each of Netpbm's formats and in awkward sizes, or the inside of a JPEG file.
fn on_picture(seed: u64, random: &mut Random) -> Driver {
    let (width, height) = *random.pick(&[(1, 1), (1, 40), (70, 1), (9, 17), (16, 16), (33, 20), (130, 3)]);
    let (codec, header) = match seed % 6 {
        0 => ("jpeg", format!("P6 {width} {height} 255\n")),
        1 => ("wavelet", format!("P5 {width} {height} 255\n")),
        2 => ("fractal", format!("P5 {width} {height} 255\n")),
        3 => ("round", format!("P6 {width} {height} 255\n")),
        _ => ("bit-runs", format!("P4 {width} {height}\n")),
    };
    let file = [header.into_bytes(), random.noise(3 * width * height)].concat();
    let mut launch = launch(Some(picture::with_reader(file)));
    launch.request.options = Options::defaults(registry::find(codec).unwrap());
    if seed % 6 == 5 {
        let sound = include_bytes!("../data/jpeg/progressive.jpg").to_vec();
        let jpeg = Arc::new(if seed % 12 == 5 { sound } else { super::jpeg::turned_and_damaged() });
        launch.archive = Some(Arc::new(Archive::read(&jpeg, &Default::default()).unwrap()));
    }
    let theme = match random.below(4) {
        0 => Theme { coloured: true, has_true_colour: true, has_pixels: true },
        other => Theme::basic(other > 1),
    };
    Driver::themed(launch, (80, 24), theme)
}

/// Every other move is one of the `favoured` keys, if there are any.
fn run(mut driver: Driver, mut random: Random, seed: u64, moves: usize, favoured: &[&str]) {
    let named: Vec<&str> = NAMED.split_whitespace().collect();
    let plain: Vec<String> = PLAIN.chars().map(String::from).collect();
    let keys: Vec<&str> = plain.iter().map(String::as_str).chain(named.iter().copied()).collect();
    let buttons =
        [MouseEventKind::Down(MouseButton::Left), MouseEventKind::ScrollUp, MouseEventKind::ScrollDown];
    for _ in 0..moves {
        match random.below(46) {
            _ if !favoured.is_empty() && random.below(2) == 0 => driver.keys(random.pick::<&str>(favoured)),
            0 => driver.resize(random.below(150) as u16, random.below(45) as u16),
            1 => driver.resize(80, 24),
            2 => driver.paste(random.pick::<&str>(&PASTES)),
            // The last row is left out, since it holds "quit" and "open".
            3..=8 => {
                let row = random.below(usize::from(driver.buffer().area.height).max(2) - 1);
                driver.mouse(*random.pick(&buttons), random.below(100) as u16, row as u16)
            }
            9..=24 => driver.keys(random.pick::<&str>(&named)),
            40 => driver.keys(random.pick::<&str>(&["<Esc>d", "<Esc>di", "<Esc>0"])),
            41 => {
                visit_file_dialog(&mut driver, &mut random, &keys);
                &mut driver
            }
            42.. => driver
                .rush(&(0..4).map(|_| *random.pick(&keys)).filter(|&key| key != "<").collect::<String>()),
            _ => driver.keys(random.pick::<String>(&plain)),
        };
        let cells = driver.buffer().content();
        assert!(cells.iter().all(|cell| !cell.symbol().contains(char::is_control)), "seed {seed}");
        for (area, pixels) in driver.explorer.take_overlays() {
            assert_eq!(area.intersection(driver.buffer().area), area, "seed {seed}");
            let size = [pixels.raster.width, pixels.raster.height];
            assert_eq!(size, [8 * area.width, 16 * area.height].map(usize::from), "seed {seed}");
        }
    }
    driver
        .resize(80, 24)
        .keys("<Esc><Esc><Esc><Esc><Esc>sabracadabra<Enter>")
        .shows("23 bits")
        .shows("ratio 26.1%");
}

fn seed_count() -> u64 {
    std::env::var("BITLENS_SEEDS").map_or(12, |count| count.parse().unwrap())
}

/// Runs every other seed, so that two cores share the work.
fn run_seeds_from(first: u64) {
    for seed in (first..seed_count()).step_by(2) {
        let mut random = Random(seed);
        let driver = on_text(seed, &mut random);
        run(driver, random, seed, if seed % 12 == 7 { 200 } else { 1000 }, &[]);
    }
}

#[test]
fn no_sequence_of_events_breaks_the_explorer() {
    run_seeds_from(0);
}

#[test]
fn no_sequence_of_events_breaks_the_explorer_without_colour() {
    run_seeds_from(1);
}

/// A run soon leaves its picture for another input, so these are many and short.
#[test]
fn no_sequence_of_events_breaks_a_picture() {
    for seed in 0..2 * seed_count() {
        let mut random = Random(seed);
        let driver = on_picture(seed, &mut random);
        run(driver, random, seed, 80, &PICTURE_KEYS);
    }
}

#[test]
fn no_sequence_of_events_breaks_practice() {
    for seed in 0..2 * seed_count() {
        let mut driver = Driver::new(launch(Some("мама, abba".to_owned().into())), (80, 24), seed % 2 == 0);
        driver.keys(&format!("E{}<Enter>", "<Down>".repeat(seed as usize % 23)));
        run(driver, Random(seed), seed, 150, &PRACTICE_KEYS);
    }
}
