//! One selection lights the same symbol in every pane, wherever it is made.

use crossterm::event::MouseEventKind;
use test_support::driver::Driver;
use test_support::random::Random;

#[track_caller]
fn assert_r_is_lit(driver: &mut Driver) {
    driver.shows("ab[r]acadab[r]a").shows("│▸[r]   2").shows("│▸[r]   [111]").shows("r, 3 bits: 111");
    driver.shows("0 110 [111] 0 100 0 101 0 110 [111] 0").shows("┺━");
}

#[test]
fn keys_in_any_pane_light_all_panes() {
    for keys in [
        "lll",
        "i<Home><Right><Right>",
        "<Tab>jjj",
        "<Tab><Tab>jG",
        "<BackTab><BackTab>jjj",
        "<BackTab>lllll",
    ] {
        assert_r_is_lit(Driver::on("abracadabra").keys(keys));
    }
}

#[test]
fn clicks_in_any_pane_light_all_panes() {
    for (text, offset) in
        [("abracadabra", 2), ("r   2", 0), ("r   111", 5), ("b       r", 8), ("0 110 111", 7)]
    {
        assert_r_is_lit(Driver::on("abracadabra").click(text, offset));
    }
}

#[test]
fn an_inner_node_lights_its_leaves() {
    let mut driver = Driver::on("abracadabra");
    driver
        .keys("<Tab><Tab>jGk")
        .shows("[4]")
        .shows("a[br]acada[br]a")
        .shows("▸[b]")
        .shows("▸[r]")
        .lacks("▸c");
}

#[test]
fn a_bit_marks_its_edge() {
    Driver::on("abracadabra").keys("<BackTab>llll").shows("bit 3").shows("━[0]");
}

#[test]
fn switching_codec_keeps_input_and_selection() {
    Driver::on("abracadabra")
        .keys("lll3")
        .shows("Fixed tree")
        .shows("ab[r]acadab[r]a")
        .shows("r, 3 bits: 010");
    Driver::on("abracadabra").keys("<Tab>jjj<C-n>").shows("Shannon–Fano tree").shows("▸[r]");
    Driver::on("abracadabra").keys("<Tab><Tab>jGk3").shows("▸[b]").shows("▸[r]");
}

#[test]
fn switching_unit_keeps_the_place() {
    Driver::on("яяяz").keys("Gubyte<Enter>").shows("7 bytes").shows("яяя[z]");
}

#[test]
fn the_far_end_of_a_large_text_is_reached() {
    let text = Random(1).prose(400_000) + "Ω";
    let mut driver = Driver::on(&text);
    driver.shows("400,001 characters").keys("G").shows("at 400,001").shows("[Ω]").shows("▸[Ω]");
    driver.keys("i").shows("256 KiB");
}

#[test]
fn the_wheel_scrolls_without_moving_the_selection() {
    let mut driver = Driver::on("abcdefghijklmnop");
    driver.keys("l").mouse(MouseEventKind::ScrollDown, 5, 8).shows("[a]bcdef").shows("│ j   1");
}

#[test]
fn commands_work_in_russian_and_greek_layouts() {
    Driver::on("ab").keys("ы").shows("Samples").keys("<Esc>ψ").shows("Huffman options");
}
