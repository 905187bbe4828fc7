//! The palette, and the one knowledge of what cannot run.

use crossterm::event::MouseEventKind;
use insta::assert_snapshot;
use ratatui::style::Modifier;
use test_support::driver::{Driver, launch};

/// The first line under the palette's prompt, with single blanks between its words.
fn first_row(typed: &str) -> String {
    let screen = Driver::on("abracadabra").keys("?").paste(typed).screen();
    let row = screen.lines().skip_while(|line| !line.contains('›')).nth(2).unwrap();
    row.trim_matches(['│', '▐']).split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn it_opens_on_the_commands_by_task() {
    assert_snapshot!(Driver::on("abracadabra").keys("?").marked());
    Driver::on("ab").keys("??").lacks("Help").keys("<F1><F1>").lacks("Help").keys("?<Esc>").lacks("Help");
}

#[test]
fn the_likeliest_comes_first() {
    for (typed, row) in [
        ("lzw", "9 LZW"),
        ("LZ77", "7 LZ77"),
        ("huffman", "1 Huffman"),
        ("shannon-fano", "2 Shannon–Fano"),
        ("arith", "codec Arithmetic"),
        ("jpeg", "codec JPEG"),
        ("export", "e Export"),
        ("latex", "e Export"),
        ("slide", "e Export"),
        ("next step", ". Next step"),
        ("step next", ". Next step"),
        ("decode", "d Decode"),
        ("tour", "T F2 Take the tour"),
        ("entropy", "= Show all figures"),
        ("kraft", "sample Kraft"),
        ("gzip", "sample Inside a real gzip file"),
        ("мыши", "sample Shannon–Fano on «Тише, мыши»"),
        ("M", "M Previous stage"),
        ("m", "m Next stage"),
        ("ctrl-w", "Ctrl-W Delete a word"),
        ("delete word", "Ctrl-W Delete a word"),
        ("xprt", "e Export"),
        ("hufman", "1 Huffman"),
        ("qqq", "Nothing matches."),
    ] {
        let first = first_row(typed);
        assert!(first.starts_with(row), "{typed} gives {first}");
    }
}

#[test]
fn any_text_can_be_searched_for() {
    for typed in ["\\", "^a$", "!", "'", "İ", "ǅß", "👩‍🔬", "\u{301}", "é ü", "a\0\n\tb", &"я ".repeat(100_000)]
    {
        Driver::on("ab").keys("?").paste(typed).shows("Help").keys("<Down><End><Esc>").lacks("Help");
    }
}

#[test]
fn enter_runs_a_command_a_codec_or_a_sample() {
    let mut driver = Driver::on("abracadabra");
    driver.keys("?next step<Enter>?next step<Enter>").shows("Step 1 of 4");
    driver.keys("?latex<Enter>").shows("Export").shows("huffman-step1").keys("<Esc>");
    driver.keys("?lzw<Enter>").shows("[9 LZW]").shows("11 ");
    driver.keys("?russian prose<Enter>").shows("Input: Russian prose");
    assert!(driver.keys("?quit<Enter>").explorer.has_quit());
}

#[test]
fn it_works_while_typing() {
    // A codec leaves the keyboard with the text, and a command for browsing takes it away.
    let mut driver = Driver::start();
    driver.keys("aab<F1>fixed<Enter>c").shows("4 characters").shows("8 bits");
    driver.keys("<F1>last step<Enter>,").shows("Encoding 3 of 4").shows("4 characters");
}

#[test]
fn the_mouse_scrolls_and_runs() {
    let mut driver = Driver::on("abracadabra");
    driver.keys("?").mouse(MouseEventKind::ScrollDown, 20, 8).shows("Explains its rule");
    driver.click("Last step", 0).shows("Encoding 11 of 11").lacks("Help");
}

#[test]
fn palette_key_and_hint_agree_on_what_cannot_run() {
    for (message, key, name, cause, hint) in [
        ("", ".", "next step", "There are no steps yet", ", . step"),
        ("", "f", "flip the", "There are no bits to flip", "f flip"),
        ("", "/", "find a symbol", "There are no symbols yet", "/ find"),
        ("ab", "+", "raise the quality", "Huffman has no quality to set", "- + quality"),
        ("ab", "]", "magnify", "The input is no picture", "[ ] magnify"),
        ("ab", "p", "was lost", "There is no loss to show", "p difference"),
        ("ab", "<C-z>", "undo", "Nothing to undo", "Ctrl-Z undo"),
    ] {
        let mut driver = Driver::on(message);
        driver.resize(220, 40).lacks(hint);
        driver.keys(&format!("?{name}<Enter>")).shows("Help").shows(cause).lacks("Enter run");
        driver.keys("<Esc>").lacks(cause).keys(key).shows(cause).keys("i").lacks(hint);
    }
    let mut driver = Driver::on("");
    driver
        .resize(220, 40)
        .keys("iab")
        .shows("Ctrl-Z undo")
        .keys("<Esc>")
        .shows(", . step")
        .shows("f flip")
        .shows("/ find");
}

#[test]
fn a_row_that_cannot_run_is_dim_without_colour_too() {
    let mut driver = Driver::new(launch(Some(String::new().into())), (80, 24), false);
    let screen = driver.keys("?").screen();
    let is_dim = |name: &str| {
        let row = screen.lines().position(|line| line.contains(name)).unwrap();
        driver.buffer()[(16, row as u16)].modifier.contains(Modifier::DIM)
    };
    assert!(is_dim("Next step") && !is_dim("How the codec works"));
}

#[test]
fn columns_keep_apart_at_every_width() {
    let mut driver = Driver::on("ab");
    driver.keys("?");
    for width in 48..=130 {
        let screen = driver.resize(width, 120).screen();
        for (key, name) in [
            ("Ctrl-R", "Copy the command to reopen this"),
            ("Shift-Tab", "Previous pane"),
            ("+", "Raise the quality"),
        ] {
            let line = screen.lines().find(|line| line.contains(name)).unwrap_or_else(|| panic!("{screen}"));
            let (before, after) = line.split_once(name).unwrap();
            assert!(before.ends_with("  ") && before.trim_end().ends_with(key), "{line}");
            assert!(after.starts_with("  "), "{line}");
        }
    }
}

#[test]
fn capitals_work_in_other_layouts() {
    Driver::on("ab").keys("Е").shows("Tour 1 of").keys("Ν").shows("Tour 2 of").keys("И").shows("Tour 1 of");
}
