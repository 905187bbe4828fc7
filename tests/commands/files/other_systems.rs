//! Holds a build for another system against this one. `scripts/other-systems` runs these.

use std::fs;
use std::path::Path;
use std::process::Stdio;

use assert_cmd::Command;
use bitlens::internals::families::registry::CODECS;
use bitlens::internals::format::writers;
use test_support::random::Random;

fn other() -> String {
    std::env::var("BITLENS_PROGRAM").expect("BITLENS_PROGRAM names the other build")
}

fn output(program: &str, args: &[&str], input: &[u8]) -> Vec<u8> {
    Command::new(program).args(args).write_stdin(input).assert().success().get_output().stdout.clone()
}

#[test]
#[ignore = "needs a build for another system"]
fn the_golden_files_open() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/blz-1");
    let plain = fs::read(folder.join("plain")).unwrap();
    for path in fs::read_dir(&folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some())
    {
        let name = path.file_name().unwrap().to_str().unwrap();
        let plain = super::formats::golden_contents(&plain, name);
        assert!(output(&other(), &["decompress"], &fs::read(&path).unwrap()) == plain, "{path:?}");
    }
}

#[test]
#[ignore = "needs a build for another system"]
fn every_codec_and_format_writes_the_same_bytes() {
    let plain = [Random(1).prose(150_000).into_bytes(), vec![0; 5000], Random(2).noise(3000)].concat();
    let codecs = CODECS.iter().filter(|codec| codec.is_lossless()).map(|codec| ["--codec", codec.id]);
    let formats = writers().filter(|(_, writer)| writer.codec.is_none_or(|codec| codec.is_lossless()));
    for [flag, value] in codecs.chain(formats.map(|(name, _)| ["--to", name])) {
        let ours = output(env!("CARGO_BIN_EXE_bitlens"), &["compress", flag, value], &plain);
        assert!(output(&other(), &["compress", flag, value], &plain) == ours, "{value}");
        assert!(output(&other(), &["decompress"], &ours) == plain, "{value}");
    }
}

#[test]
#[ignore = "needs a build for another system"]
fn no_source_is_replaced_and_the_null_device_is_written() {
    let folder = tempfile::tempdir().unwrap();
    let file = output(&other(), &["compress"], b"some text");
    fs::write(folder.path().join("g"), &file).unwrap();
    let run = |args: &[&str]| {
        let source = fs::File::open(folder.path().join("g")).unwrap();
        let mut command = std::process::Command::new(other());
        command.args(args).current_dir(&folder).stdin(source).stderr(Stdio::null()).status().unwrap().code()
    };
    assert_eq!(run(&["decompress", "-o", "g", "--force"]), Some(1));
    assert_eq!(run(&["decompress", "g", "-o", "./g", "--force"]), Some(1));
    assert_eq!(
        run(&["decompress", "-o", if other().contains("windows") { "NUL" } else { "/dev/null" }]),
        Some(0)
    );
    assert_eq!(fs::read(folder.path().join("g")).unwrap(), file);
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}
