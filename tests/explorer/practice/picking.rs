//! Picking an answer in the picture.

use insta::assert_snapshot;
use test_support::driver::Driver;

use super::{begin, opened};

/// The counts a=22 b=3 c=6 d=14 e=4 f=11 g=5.
fn huffman() -> Driver {
    let mut driver = opened("huffman-3-1", (80, 24));
    begin(&mut driver);
    driver
}

#[test]
fn keys_pick_the_two_of_a_merge() {
    let mut driver = huffman();
    driver.shows("←→ choose").keys("<Right><Down>").shows("› b +").shows("Enter pick");
    assert_snapshot!(driver.keys(" <Right><Right><Right>").marked());
    driver.keys("<Enter>").shows("✓ Step 1 is right");
    driver.keys("<Right><Enter><Left><Enter>").shows("✗ Step 2");
}

#[test]
fn clicks_pick_them_too() {
    let mut driver = huffman();
    driver.click("22  a", 0).shows("› a +").click("22  a", 0).click("3  b", 0).shows("step 1 of");
    driver.click("   4  e", 3).shows("✓ Step 1 is right");
}

#[test]
fn picking_and_typing_mix() {
    huffman().keys("<Right><Right><Enter>e").shows("› b + e").keys("<Enter>").shows("✓ Step 1 is right");
    huffman()
        .keys("<Right><Enter><Backspace>")
        .lacks("› a")
        .keys("be<Left>+<Enter>")
        .shows("✓ Step 1 is right");
}

#[test]
fn the_work_goes_on_from_either_choice_at_a_tie() {
    for (typed, tree) in [("be+f", "{b e} + f"), ("be+gc", "{b e} + {g c}")] {
        let mut driver = huffman();
        driver
            .keys("<Tab><Tab>")
            .paste(typed)
            .keys("<Enter>")
            .shows("✓ Step 3 is right")
            .shows(&format!("✓ {tree}"));
    }
}
