//! The export dialog keeps the files that are open, and writes no file under another format's suffix.

use std::fs;

use test_support::driver::Driver;

const MESSAGE: &str = "abba";
const WEIGHTS: &str = "a,1\nb,2\n";

#[test]
fn an_export_replaces_neither_the_open_file_nor_its_weights() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).display().to_string();
    fs::write(path("notes.md"), MESSAGE).unwrap();
    fs::write(path("weights.csv"), WEIGHTS).unwrap();
    fs::hard_link(path("notes.md"), path("link.md")).unwrap();
    let mut driver = Driver::start();
    driver.resize(200, 40).keys("<Esc>o").paste(&path("notes.md")).keys("<Enter>");
    driver.keys("o<C-u>").paste(&path("weights.csv")).keys("<Enter><Enter>");
    // The second time round, the text has been edited.
    for keys in ["", "ia<Esc>"] {
        driver.keys(keys);
        for name in ["notes.md", "./notes.md", "link.md", "weights.csv"] {
            driver.keys("e<C-u>").paste(&path(name)).keys("<Enter>").shows("would replace").keys("y<Esc>");
        }
    }
    assert_eq!(fs::read_to_string(path("notes.md")).unwrap(), MESSAGE);
    assert_eq!(fs::read_to_string(path("weights.csv")).unwrap(), WEIGHTS);
    // Once another message is open, it is a file like any other.
    driver.keys("sabracadabra<Enter>e<C-u>").paste(&path("notes.md")).keys("<Enter>y").shows("Saved");
}

#[test]
fn the_suffix_of_an_export_tells_its_format() {
    let folder = tempfile::tempdir().unwrap();
    let export = |name: &str, answer: &str| {
        let path = folder.path().join(name).display().to_string();
        Driver::on(MESSAGE).keys("e<C-u>").paste(&path).keys("<Enter>").shows(answer);
    };
    export("a.json", "a .json file cannot be written");
    export("a.GZ", "a .gz file cannot be written");
    export("a.pdf", "write .tex");
    export("a.png", "only a lossy codec");
    export("nowhere/a.md", "no such folder");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
    export("a.SVG", "Saved");
    assert!(fs::read_to_string(folder.path().join("a.SVG")).unwrap().contains("<svg"));
}
