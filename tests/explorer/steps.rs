//! Stepping through the construction and the encoding.

use test_support::driver::Driver;

#[test]
fn huffman_merges_then_encodes() {
    let mut driver = Driver::on("abracadabra");
    driver.keys(".").shows("Each of the 5 symbols starts as a tree");
    driver.keys(".").shows("Step 1 of 4: Merge the two lightest: c (1) + d (1) = 2.").shows("…0");
    driver.keys("...").shows("a (5) + {c d b r} (6) = 11, the root");
    driver.keys("..").shows("Encoding 2 of 11: Symbol 2 is b: write 110, which makes 1 + 3 = 4 bits.");
    driver.keys(">").shows("22 + 1 = 23 bits").keys(",").shows("Encoding 10 of 11").keys("<").shows("Start:");
    driver.keys("<Esc>,").shows("Step 3 of 4");
}

#[test]
fn shannon_fano_cuts_show_both_sums() {
    Driver::on("abracadabra").keys("2..").shows("a (5) gets 0").shows("(6) gets 1").shows("{b r c d}");
}

#[test]
fn playing_advances_by_itself() {
    let mut driver = Driver::on("ab");
    driver.keys(".. ").shows("Encoding 1 of 2");
    driver.explorer.wait().unwrap();
    driver.settle().shows("Encoding 2 of 2");
}
