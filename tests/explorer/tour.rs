//! The tour: its keys, its place on the screen, and the truth of its words.

use bitlens::internals::input::tour;
use bitlens::internals::tui::model::Launch;
use insta::assert_snapshot;
use test_support::driver::Driver;

fn touring(size: (u16, u16)) -> Driver {
    Driver::new(Launch { starts_tour: true, ..Launch::default() }, size, true)
}

/// The screen as one line, so that a wrapped sentence can be found in it.
fn flowing(driver: &Driver) -> String {
    driver.screen().split_whitespace().collect::<Vec<_>>().join(" ")
}

fn without_backticks(words: &str) -> String {
    words.replace('`', "")
}

#[test]
fn the_first_screen_offers_the_tour() {
    Driver::start().shows("F2 tour").keys("<F2>").shows("Tour 1 of");
    Driver::on("abc").click("T tour", 0).shows("Tour 1 of");
    assert_snapshot!(touring((80, 24)).keys("N").marked());
}

#[test]
fn every_stop_shows_its_words_beside_whole_panes() {
    for size in [(80, 24), (100, 30), (140, 40)] {
        let mut driver = touring(size);
        for (index, stop) in tour::stops().iter().enumerate() {
            driver.shows(&format!("Tour {} of {}: {}", index + 1, tour::stops().len(), stop.title));
            driver.shows(&format!("Try: {}", without_backticks(&stop.task))).shows("T leave").lacks("Error");
            let screen = driver.screen();
            assert!(flowing(&driver).contains(&without_backticks(&stop.says)), "{screen}");
            assert_eq!(flowing(&driver).contains(&without_backticks(&stop.more)), size.1 == 40, "{screen}");
            // The heading, two lines, and the thing to try.
            assert!(screen.lines().take(4).any(|line| line.starts_with(" Try:")) || size.1 == 40, "{screen}");
            let starts = |corner: char| screen.lines().filter(|line| line.starts_with(corner)).count();
            assert_eq!(starts('╭'), starts('╰'), "{screen}");
            driver.keys("N");
        }
        driver.lacks("Tour").shows("Input: Abracadabra");
    }
}

#[test]
fn other_keys_work_and_a_stop_comes_back_afresh() {
    let mut driver = touring((80, 24));
    driver.keys("B").shows("This is the first stop").lacks("B back");
    driver.keys("N").shows("Step 2 of 4").keys(".").shows("Step 3 of 4").shows("Tour 2 of");
    driver.keys("c").shows("Huffman options").shows("Tour 2 of").keys("<Esc>");
    driver.keys("iNBT").shows("Tour 2 of").shows("F4 next").shows("NBT");
    driver.keys("<F4>").shows("Tour 3 of").click("B back", 0).shows("Step 2 of 4").lacks("NBT");
}

#[test]
fn leaving_restores_all_that_the_user_had() {
    let mut driver = Driver::start();
    let before = driver.keys("my own text<Esc>2cl<Esc>...").marked();
    driver.keys("TNNixyz<Esc>9T");
    assert_eq!(driver.marked(), before);
    driver.keys("<C-z>").shows("my own").lacks("own text").keys("T").shows("Tour 3 of");
    // Typing goes on where it was.
    Driver::start().keys("ac<Left><F2>NTb").shows("abc");
}

#[test]
fn a_long_typed_text_is_not_lost_without_a_warning() {
    let long = "word ".repeat(20);
    let mut driver = Driver::start();
    assert!(!driver.paste(&long).keys("<F2>q").shows("q again").explorer.has_quit());
    driver
        .keys("i")
        .paste(&long)
        .keys("<F4>")
        .shows("Press F4 again")
        .shows("Tour 1 of")
        .keys("<F4>")
        .shows("Tour 2 of");
}

#[test]
fn an_analysis_that_ends_during_the_tour_is_there_afterwards() {
    let mut driver = Driver::on(&"abc\n".repeat(20_000));
    driver.rush("3T").settle().keys("NNT").shows("160,000 bits");
}

#[test]
fn the_tour_draws_at_every_size() {
    for keys in ["", "c", "?", "u"] {
        let mut driver = touring((80, 24));
        let before = driver.keys(keys).screen();
        for width in [0, 1, 5, 30, 76] {
            for height in (0..12).chain([22, 32, 36]) {
                driver.resize(width, height);
            }
        }
        assert_eq!(driver.resize(80, 24).screen(), before);
    }
}

/// The numbers in a text, leaving out those inside a name such as LZ77.
fn numbers_in(text: &str) -> Vec<String> {
    let number = regex::Regex::new(r"\b\d+(\.\d+)?").unwrap();
    number.find_iter(text).map(|found| found.as_str().to_owned()).collect()
}

/// The bits that a code with these lengths takes for these counts.
fn bits(counts: &[u32], lengths: &[u32]) -> u32 {
    counts.iter().zip(lengths).map(|(count, length)| count * length).sum()
}

/// The numbers that a stop's words have, in their order, and what its screen shows of them.
fn worked_out(title: &str) -> (String, Vec<String>) {
    // a, b, r, c and d in abracadabra.
    let counts = [5, 2, 2, 1, 1];
    let fixed = bits(&counts, &[3; 5]);
    match title {
        "Fixed length, and the entropy" => {
            let shares = counts.map(|count| f64::from(count) / 11.0);
            let entropy = format!("{:.2}", shares.iter().map(|p| -p * p.log2()).sum::<f64>());
            let width = counts.len().next_power_of_two().ilog2();
            let shown = vec!["5 distinct".into(), format!("→ {fixed} bits"), format!("entropy {entropy}")];
            (format!("{} {width} {fixed} {entropy}", counts.len()), shown)
        }
        "Huffman, step by step" => {
            let huffman = bits(&counts, &[1, 3, 3, 3, 3]);
            (format!("{fixed} {huffman}"), vec![format!("→ {huffman} bits")])
        }
        "Huffman beside Shannon–Fano" => {
            let counts = [15, 7, 6, 6, 5];
            let (fano, huffman) = ([2, 2, 2, 3, 3], [1, 3, 3, 3, 3]);
            let sizes = [bits(&counts, &fano), bits(&counts, &huffman)];
            let mut shown = sizes.map(|size| format!("{size} bits ")).to_vec();
            shown.push("A 15 0✓ 00".into());
            (format!("{} {} {} {}", sizes[0], sizes[1], fano[0], huffman[0]), shown)
        }
        // These numbers are no figures of the sample.
        "Decoding" => ("0 1".into(), Vec::new()),
        "Runs" => ("100".into(), Vec::new()),
        "ANS: one growing number" => ("1".into(), Vec::new()),
        "JPEG: lose what the eye misses" => ("8 8 0".into(), Vec::new()),
        "The BWT: sort, then code" => (String::new(), vec!["nnbaaa".into()]),
        _ => Default::default(),
    }
}

#[test]
fn every_figure_that_a_stop_quotes_is_right() {
    let mut driver = touring((140, 40));
    for stop in tour::stops() {
        let (numbers, shown) = worked_out(&stop.title);
        assert_eq!(
            numbers_in(&format!("{} {} {}", stop.says, stop.more, stop.task)).join(" "),
            numbers,
            "{}",
            stop.title
        );
        // The stop's own words prove nothing.
        let screen = flowing(&driver);
        let (_, panes) = screen.split_once('╭').unwrap();
        for text in shown {
            assert!(panes.contains(&text), "no {text:?} on\n{}", driver.screen());
        }
        driver.keys("N");
    }
}

#[test]
fn every_key_that_a_stop_names_works_there() {
    for (index, stop) in tour::stops().iter().enumerate() {
        let mut driver = touring((100, 30));
        driver.rush(&"N".repeat(index)).settle();
        for key in stop.task.split('`').skip(1).step_by(2) {
            let press = match key {
                "Space" => " ",
                "Esc" => "<Esc>",
                // The ranking is long work, and has its own tests.
                "v" | "Enter" => continue,
                plain => plain,
            };
            let before = driver.marked();
            assert_ne!(driver.keys(press).lacks("Error").marked(), before, "{key} in {}", stop.title);
        }
    }
}
