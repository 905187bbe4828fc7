//! The forms of the tree, and the room that it is given.

use insta::assert_snapshot;
use test_support::driver::Driver;
use test_support::random::Random;

const FOX: &str = "the quick brown fox jumps over the lazy dog";

/// The rows of the middle pane, without its border.
fn tree_rows(driver: &Driver) -> Vec<String> {
    let screen = driver.screen();
    let mut lines = screen.lines().map(|line| line.chars().collect::<Vec<char>>());
    let top = lines.find(|line| line.iter().filter(|&&c| c == '╭').count() == 3).unwrap();
    let corners: Vec<usize> = (0..top.len()).filter(|&x| top[x] == '╭').collect();
    let rows = lines.take_while(|line| line[0] != '╰');
    rows.map(|line| line[corners[1] + 1..corners[2] - 1].iter().collect()).collect()
}

/// Where each letter stands in the tree.
fn letters(driver: &Driver) -> Vec<(char, usize, usize)> {
    let mut found = Vec::new();
    for (y, row) in tree_rows(driver).iter().enumerate() {
        found.extend(row.chars().enumerate().filter(|(_, c)| c.is_alphabetic()).map(|(x, c)| (c, x, y)));
    }
    found.sort();
    found
}

#[test]
fn a_sentence_shows_its_whole_tree() {
    let cases = [
        (FOX, 80, 24),
        ("The five boxing wizards jump quickly.", 80, 24),
        ("Pack my box with five dozen liquor jugs!", 80, 24),
        ("Sphinx of black quartz, judge my vow.", 80, 24),
        ("Съешь же ещё этих мягких французских булок, да выпей чаю.", 120, 30),
    ];
    for (text, width, height) in cases {
        for codec in ["1", "2"] {
            let mut driver = Driver::on(text);
            driver.resize(width, height).keys(codec).lacks("unfolds");
            let mut expected: Vec<char> = text.chars().filter(|c| c.is_alphabetic()).collect();
            expected.sort();
            expected.dedup();
            let shown: Vec<char> = letters(&driver).iter().map(|letter| letter.0).collect();
            assert_eq!(shown, expected, "\n{}", driver.screen());
        }
    }
}

#[test]
fn the_compact_tree_has_the_weights_of_its_lit_path_in_the_border() {
    assert_snapshot!(Driver::on(FOX).keys("/o").shows("weights 43").marked());
}

#[test]
fn no_leaf_moves_between_two_merges() {
    for text in ["abracadabra", FOX] {
        let mut driver = Driver::on(text);
        let finished = letters(&driver);
        while !driver.keys(".").screen().contains("Encoding") {
            assert_eq!(letters(&driver), finished, "\n{}", driver.screen());
        }
    }
}

#[test]
fn a_small_tree_grows_with_the_window() {
    let mut driver = Driver::on("abracadabra");
    let extent = |driver: &Driver| {
        let columns: Vec<usize> = letters(driver).iter().map(|letter| letter.1).collect();
        columns.iter().max().unwrap() - columns.iter().min().unwrap()
    };
    let small = extent(&driver);
    assert!(extent(driver.resize(200, 55)) > 2 * small);
}

#[test]
fn a_leaf_of_a_compact_tree_can_be_clicked() {
    Driver::on(FOX).click("q i", 2).shows("i, 5 bits");
}

#[test]
fn zooming_a_folded_tree_leads_to_the_tree() {
    let text: String = ('!'..='l').collect();
    Driver::on(&text).shows("Z unfolds").keys("z").shows("Huffman tree").lacks("Input");
    let book = Random(1).prose(20_000) + &text;
    Driver::on(&book)
        .shows("Z unfolds")
        .keys("Z")
        .shows("Huffman tree")
        .lacks("Input")
        .keys("Z")
        .shows("Input");
}

#[test]
fn an_adaptive_tree_explains_its_labels_and_lists_codewords() {
    Driver::on("abracadabra").keys("5").shows("codeword").resize(120, 30).shows("16#9 is weight 16, node 9");
}
