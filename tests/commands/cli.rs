//! The program as scripts and users meet it: statuses, messages, pipes and files.

use std::fs;
use std::io::{Read, Write};
use std::process::{self, Stdio};
use std::time::Duration;

use assert_cmd::Command;
use serde_json::{Value, json};
use tempfile::TempDir;

const PROGRAM: &str = env!("CARGO_BIN_EXE_bitlens");

pub struct Run {
    pub status: i32,
    pub out: String,
    pub err: String,
}

/// Runs the program in `folder`, with the arguments parted by blanks.
pub fn run_in(folder: &TempDir, args: &str, stdin: &[u8]) -> Run {
    let mut command = Command::new(PROGRAM);
    command.args(args.split(' ')).current_dir(folder).write_stdin(stdin).timeout(Duration::from_secs(60));
    let output = command.output().unwrap();
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    Run { status: output.status.code().unwrap(), out: text(&output.stdout), err: text(&output.stderr) }
}

pub fn run(args: &str, stdin: &[u8]) -> Run {
    run_in(&TempDir::new().unwrap(), args, stdin)
}

pub fn report(args: &str, stdin: &[u8]) -> Value {
    let run = run(&format!("{args} --format json"), stdin);
    serde_json::from_str(&run.out).unwrap_or_else(|_| panic!("{args}: {}", run.err))
}

fn spawn(args: &[&str]) -> process::Child {
    let mut command = process::Command::new(PROGRAM);
    command.args(args).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

#[test]
fn errors_have_their_status_and_name_the_cause() {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("notes.txt"), b"ab\xFF").unwrap();
    fs::File::create(folder.path().join("huge")).unwrap().set_len(257 << 20).unwrap();
    for (args, status, expected) in [
        ("explian", 2, "did you mean 'explain'"),
        ("encdoe notes.txt", 2, "did you mean 'encode'"),
        ("--codec comma explain", 2, "before the flags"),
        ("explain --stpes", 2, "--steps"),
        ("explain --sample abrakadabra", 2, "'abracadabra'"),
        ("explain --unit bytes", 2, "'byte'"),
        ("explain --encoding koi9", 2, "'koi8-r'"),
        ("explain --baseline 0", 2, "--baseline"),
        ("explain --set ties", 2, "KEY=VALUE"),
        ("explain --set tie=last", 2, "'ties'"),
        ("explain notes.txt --text a", 2, "cannot be used with"),
        ("decode --text 01", 2, "--counts-of"),
        ("decode --counts-of-file -", 2, "both"),
        ("explain ntoes.txt", 1, "ntoes.txt: no such file; did you mean 'notes.txt'"),
        ("explain .", 1, "folder"),
        ("explain huge", 1, "256 MiB"),
        ("explain notes.txt --encoding utf-8", 1, "notes.txt: the byte at offset 2"),
        ("explain --weights -1,2", 1, "negative"),
        ("explain --text a -o nowhere/report", 1, "nowhere/report: there is no such folder"),
        ("decode --weights 1,1 --text 012", 1, "bit 2: expected 0 or 1, not '2'"),
    ] {
        let run = run_in(&folder, args, b"");
        assert_eq!((run.status, run.out.as_str()), (status, ""), "{args}: {}", run.err);
        assert!(run.err.contains(expected), "{args}: {}", run.err);
    }
}

#[test]
fn controls_in_users_text_are_named() {
    for args in [
        "@",
        "--@",
        "explain a @",
        "--codec @",
        "--format @",
        "--weights @=x",
        "--steps --unit word --text @",
    ] {
        let run = run(&args.replace('@', "x\x1b[2J\u{9b}"), b"");
        let all = run.out + &run.err;
        assert!(all.contains("0x1B") && !all.contains(['\x1b', '\u{9b}']), "{args}: {all:?}");
    }
    assert!(run("--text \u{9b} --format json", b"").out.contains(r#""\u009b""#));
}

#[test]
fn output_files_are_replaced_only_by_force() {
    let folder = TempDir::new().unwrap();
    let content = || fs::read_to_string(folder.path().join("out")).unwrap();
    assert_eq!(run_in(&folder, "encode --text -a -o out", b"").status, 0);
    let refused = run_in(&folder, "encode --text abc -o out", b"");
    assert!(refused.status == 1 && refused.err.contains("--force"));
    assert_eq!(run_in(&folder, "encode --weights a=1 --text b -o out --force", b"").status, 1);
    assert_eq!(content(), "01\n");
    assert_eq!(run_in(&folder, "encode --text aaa -o out --force", b"").status, 0);
    assert_eq!((content().as_str(), fs::read_dir(&folder).unwrap().count()), ("000\n", 1));
}

#[test]
fn every_byte_survives_encode_and_decode() {
    let folder = TempDir::new().unwrap();
    let bytes: Vec<u8> = (0..=255).chain(*b"\r\n\r\n").collect();
    fs::write(folder.path().join("in"), &bytes).unwrap();
    let bits = run_in(&folder, "encode in", b"").out;
    assert_eq!(run_in(&folder, "decode --counts-of-file in -o out", bits.as_bytes()).status, 0);
    assert_eq!(fs::read(folder.path().join("out")).unwrap(), bytes);
    assert_eq!(run("decode --sample counts", b"1111 0\r\n").out, "ab\n");
}

#[test]
fn a_text_gives_the_same_figures_however_it_was_saved() {
    let text = "Тише, мыши,\r\nкот на крыше\r\n";
    let expected = &report("explain", text.replace('\r', "").as_bytes())["stats"];
    for (bytes, note) in [
        (encoding_rs::KOI8_R.encode(text).0.into_owned(), "KOI8-R"),
        (encoding_rs::WINDOWS_1251.encode(text).0.into_owned(), "windows-1251"),
        (text.encode_utf16().flat_map(u16::to_be_bytes).collect(), "UTF-16BE"),
        (format!("\u{FEFF}{text}").into_bytes(), "CRLF"),
    ] {
        let found = report("explain", &bytes);
        assert_eq!(&found["stats"], expected);
        assert!(found["notes"][0].as_str().unwrap().contains(note));
        assert_eq!(report("explain --unit byte", &bytes)["stats"]["symbols"], bytes.len());
    }
}

#[test]
fn json_is_exact_and_leaves_out_what_is_not_there() {
    let found = report("explain --weights a=9007199254740993,b=0,c=1", b"ignored");
    assert_eq!(found["symbols"][0]["weight"], 9_007_199_254_740_993_u64);
    assert_eq!(found["symbols"][1], json!({ "symbol": "b", "weight": 0, "probability": 0.0 }));
    assert_eq!((&found["encoded"], &found["options"]["ties"]), (&Value::Null, &json!("first")));
    let long = vec![b'a'; 65_537];
    assert_eq!(report("explain", &long)["encoded"], Value::Null);
    assert_eq!(report("explain --full", &long)["encoded"], "0".repeat(long.len()));
    let stepped = report("explain --text ab --steps", b"");
    assert_eq!(stepped["steps"].as_array().unwrap().len(), 4);
    assert_eq!(stepped["tokens"][1]["bits"], json!({ "start": 1, "end": 2 }));
}

#[test]
fn the_lists_name_what_the_flags_take() {
    for (list, key, flag) in [("codecs", "id", "--codec"), ("samples", "name", "--sample")] {
        let text = run(list, b"").out;
        for name in report(list, b"").as_array().unwrap().iter().map(|entry| entry[key].as_str().unwrap()) {
            assert!(text.contains(name));
            assert!(run(&format!("{flag} {name} --steps"), b"abc").out.contains("Figures"), "{name}");
        }
    }
}

#[test]
fn worked_solutions_read_as_before() {
    insta::assert_snapshot!("huffman_steps", run("explain --text banana --steps", b"").out);
    insta::assert_snapshot!("shannon_fano_steps", run("explain --sample fano-loses --steps", b"").out);
}

#[test]
fn a_huge_comma_code_is_shortened_or_refused() {
    let words: String = (0..40_000).map(|index| format!("w{index} ")).collect();
    let shortened = run("explain --codec comma --unit word --steps", words.as_bytes());
    assert!(shortened.status == 0 && shortened.out.len() < 1 << 20 && shortened.out.contains("--full"));
    for command in ["explain --format json", "explain --full", "encode"] {
        let refused = run(&format!("{command} --codec comma --unit word"), words.as_bytes());
        assert!(refused.status == 1 && refused.err.contains("limit"), "{command}");
    }
}

#[test]
fn a_closed_pipe_ends_quietly() {
    for args in [&["encode"][..], &["explain", "--full"], &["explain", "--full", "--format", "json"]] {
        let mut child = spawn(args);
        child.stdin.take().unwrap().write_all(&b"abcdefgh".repeat(100_000)).unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
    }
}

#[test]
fn an_endless_stream_is_refused() {
    let mut child = spawn(&["explain"]);
    let (mut stdin, block) = (child.stdin.take().unwrap(), vec![b'y'; 1 << 20]);
    assert!((0..300).any(|_| stdin.write_all(&block).is_err()));
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stderr).contains("256 MiB"));
}

#[cfg(unix)]
#[test]
fn a_terminal_is_not_waited_on_for_input() {
    for args in [&["explain"][..], &["encode", "--weights", "1,1"], &["decode", "--weights", "1,1"]] {
        let terminal = portable_pty::native_pty_system().openpty(Default::default()).unwrap();
        let mut command = portable_pty::CommandBuilder::new(PROGRAM);
        command.args(args);
        let mut child = terminal.slave.spawn_command(command).unwrap();
        let status = (0..1000).find_map(|_| {
            std::thread::sleep(Duration::from_millis(10));
            child.try_wait().unwrap()
        });
        assert_eq!(status.map(|status| status.exit_code()), Some(2), "{args:?}");
    }
}

#[test]
fn unused_weights_do_not_change_what_bits_and_numbers_decode_to() {
    for (codec, notation, expected) in [
        ("rle-bit", "46 E0", "11111111100000\n"),
        ("bit-runs", "2 3", "00111\n"),
        ("lz-binary", "0.11", "011\n"),
        ("zero-runs", "5 0 2", "5 0 0 0\n"),
    ] {
        assert_eq!(
            run(&format!("decode --codec {codec} --weights a=1,b=2"), notation.as_bytes()).out,
            expected
        );
    }
}

#[test]
fn only_the_command_line_advises_flags() {
    assert!(run("decode", b"01").err.contains("needs the code; give --weights, "));
    assert!(run("decode --codec bit-runs --unit byte", b"2 3").err.contains("; decode them with --unit bit"));
    let coded = bitlens::Coder::new("huffman").unwrap().analyse_text("").unwrap();
    assert_eq!(coded.decode("01").unwrap_err().to_string(), "decoding needs the code");
}

#[test]
fn a_notation_is_read_in_the_named_encoding_unless_it_is_utf8() {
    let saved = |text: &str| encoding_rs::WINDOWS_1251.encode(text).0.into_owned();
    for (codec, notation, message) in
        [("rle", "3А2Б4В\r\n", "АААББВВВВ\n"), ("lz77", "(0,0,м)(0,0,а)(2,2,_)\r\n", "мама_\n")]
    {
        for bytes in [saved(notation), notation.into()] {
            let run = run(&format!("decode --codec {codec} --encoding windows-1251"), &bytes);
            assert_eq!((run.out.as_str(), run.err.as_str()), (message, ""));
        }
    }
    assert!(run("decode --codec rle", &saved("3А2Б4В")).err.contains("which is a guess"));
}

#[test]
fn the_same_weights_encode_and_decode() {
    let shared =
        ["adaptive", "lzw --set alphabet=used", "lz78 --set literal=index", "fgk --set literal=phased"];
    for codec in shared.into_iter().chain([
        "lzw",
        "lz77",
        "adaptive --set symbols=вба",
        "adaptive --set alphabet=bytes",
    ]) {
        let flags = format!("--codec {codec} --weights а=1,б=1,в=1");
        let coded = run(&format!("encode {flags} --text вабвв"), b"");
        assert_eq!(coded.err.contains("only its alphabet"), shared.contains(&codec), "{codec}");
        assert_eq!(run(&format!("decode {flags}"), coded.out.as_bytes()).out, "вабвв\n", "{codec}");
    }
    assert!(run("decode --codec lzw --counts-of ab", b"0 1").err.contains("alphabet=used"));
    assert!(run("encode --codec lzw --text мама", b"").err.contains("alphabet=used"));
}

#[test]
fn tokens_may_end_as_in_lecture_notes() {
    for (codec, notation, message) in [
        ("lz78", "(0,a)(0,b)(2)", "abb\n"),
        ("lz78", "(0,a), (0,b), (2, EOF).", "abb\n"),
        ("lz78", "(0,E)(0,.).", "E.\n"),
        ("lz77", "<0,0,a> <1,2,eof>.", "aaa\n"),
        ("lz77", "(0,0,a)(1,2)", "aaa\n"),
        ("lzw", "97, 98, 256.", "abab\n"),
    ] {
        assert_eq!(run(&format!("decode --codec {codec}"), notation.as_bytes()).out, message, "{notation}");
    }
    assert_eq!(run("decode --codec lz78", b"(0,a)(1)(0,b)").status, 1);
    assert!(run("decode --codec rle", b"(3,A)(2,B)").err.contains("form=pairs"));
    assert_eq!(run("decode --codec rle", b"1(3,1)").err, "");
}

#[test]
fn a_look_alike_letter_is_named_with_its_script() {
    for (args, expected) in [
        ("encode --weights A=1,B=2 --text \u{410}", "is Cyrillic, and the table's 'A' is Latin"),
        ("encode --weights \u{391}=1,B=2 --code A=0,B=1 --text B", "is Greek, and the code's 'A' is Latin"),
    ] {
        let error = run(args, b"").err;
        assert!(error.contains(expected), "{error}");
    }
    assert!(!run("encode --weights A=1,B=2 --text Ж", b"").err.contains("Latin"));
}

#[test]
fn a_typed_code_takes_dashes_and_words_for_the_space() {
    assert_eq!(run("decode --code а=0,пробел=1", b"010").out, "а а\n");
    let coder = bitlens::Coder::new("custom").unwrap().option("code", "а - 0; б – 10").unwrap();
    assert_eq!(coder.analyse_text("ба").unwrap().notation().to_string(), "100");
}

#[test]
fn folding_case_folds_the_preloaded_text() {
    let flags = "--codec lzss --fold-case --set preload=ABCD";
    let coded = run(&format!("encode {flags} --text Abcd"), b"").out;
    assert_eq!(coded, "(4,4)\n");
    assert_eq!(run(&format!("decode {flags}"), coded.as_bytes()).out, "abcd\n");
}
