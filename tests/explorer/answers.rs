//! `x` judges a coded or a decoded message.

use test_support::driver::Driver;

#[test]
fn a_coded_message_is_judged_as_it_is_typed() {
    let mut driver = Driver::on("abcabcabd");
    driver.keys("7x").shows("Check an answer: LZ77").shows("Type the coded message");
    driver.keys("(0,0,a)(0,0,b)(0,").shows("Right so far: 2 of 4 steps").lacks("Wrong");
    driver
        .keys("0,c)(3,1,b)")
        .shows("The first mistake is at step 4 of 4")
        .shows("right  (0,0,a) (0,0,b) (0,0,c) (3,5,d)");
    driver.keys("<Enter>").shows("Check an answer");
    driver.keys("<Backspace><Backspace><Backspace><Backspace>5,d)").shows("✓ Right").lacks("Enter apply");
    driver.keys("?").shows("token 5");
}

#[test]
fn enter_applies_the_conventions_which_are_then_fixed() {
    let mut driver = Driver::on("abababab");
    driver.keys("9x").paste("1 2 3 5 2").shows("alphabet=used  first=1").shows("Enter apply the options");
    driver.keys("<Enter>").lacks("Check an answer").shows("first=1");
    driver.keys("x").paste("0 1 2 4 1").shows("The first mistake is at step 1");
}

#[test]
fn a_code_table_gains_a_field_for_the_coded_message() {
    let mut driver = Driver::on("abracadabra");
    driver.keys("x").shows("Check a code").keys("<Tab><Tab>").paste("1 010 00 1 0111 1 0110 1 010 00 1");
    driver.shows("your own choice of ties").keys("<Enter>").lacks("Check a code").shows("0110");

    // A code that is typed above is the one that counts.
    let mut driver = Driver::on("abca");
    driver.keys("xa=0 b=10 c=11").click("optional: your coded", 0).paste("0 10 10 0");
    driver.shows("The first mistake is at step 3").keys("<Tab>").shows("Prefix-free");
}

#[test]
fn the_decode_view_asks_for_the_message() {
    let mut driver = Driver::on("abababab");
    driver.keys("9dx").shows("97 98 256 258 98").keys("ABab").shows("Right so far: 3 of 5 steps");
    driver.keys("abab").shows("That is the message");
}

#[test]
fn a_code_can_be_checked_under_any_codec() {
    Driver::on("abab")
        .keys("7x<C-t>")
        .shows("Check a code")
        .keys("a=0 b=1")
        .shows("Prefix-free")
        .lacks("Coded");
}
