//! No command replaces an input, gives two results one name, or writes under a suffix that misleads.

#![cfg(unix)]

use std::collections::BTreeMap;
use std::fs;
use std::io::Write;
use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;
use test_support::random::Random;

use super::commands::{BITLENS, Folder};

/// Every way in which a command reads a file: the file, and the command with `@` for it.
const READERS: [(&str, &str); 21] = [
    ("message", "@"),
    ("message", "explain @"),
    ("message", "encode @"),
    ("message", "compare @"),
    ("message", "check --code a=0,b=1 @"),
    ("message", "damage --flip 0 @"),
    ("message", "compress @"),
    ("message", "decode --text 01 --counts-of-file @"),
    ("bits", "decode --weights a=1,b=1 @"),
    ("bits", "decode --steps --weights a=1,b=1 @"),
    ("weights", "--weights-file @"),
    ("weights", "explain --weights-file @"),
    ("weights", "explain message --weights-file @"),
    ("weights", "encode --text ab --weights-file @"),
    ("weights", "decode --text 01 --weights-file @"),
    ("weights", "compare --text ab --weights-file @"),
    ("weights", "check --code a=0,b=1 --weights-file @"),
    ("weights", "damage --flip 0 --text ab --weights-file @"),
    ("packed", "@"),
    ("packed", "inspect @"),
    ("packed", "decompress @"),
];

/// Every command that writes a report or a notation, with the suffixes that it can write for this input.
const WRITERS: [(&str, &str); 12] = [
    ("message", "txt json md tex csv dot svg"),
    ("explain message", "txt json md tex csv dot svg"),
    ("explain picture --codec round", "txt json md tex csv svg png"),
    ("encode message", "txt"),
    ("decode bits --weights a=1,b=1", "txt md"),
    ("decode bits --weights a=1,b=1 --steps", "txt json md tex csv dot svg"),
    ("compare message", "txt json csv"),
    ("check message --code a=0,b=1", "txt json"),
    ("damage message --flip 0", "txt json"),
    ("inspect packed", "txt json md tex csv dot svg"),
    ("decompress packed", "txt md"),
    ("compress message", "blz gz bz2 z"),
];

/// Each suffix that can be written, with what such a file has in it.
const MARKS: [(&str, &[u8]); 12] = [
    ("txt", b""),
    ("md", b""),
    ("json", b"{"),
    ("tex", b"\\begin"),
    ("csv", b",l"),
    ("dot", b"digraph"),
    ("svg", b"<svg"),
    ("png", b"\x89PNG"),
    ("blz", b"\x89BLZ"),
    ("gz", b"\x1F\x8B"),
    ("bz2", b"BZh"),
    ("z", b"\x1F\x9D"),
];

const NEVER_WRITTEN: [&str; 9] = ["pdf", "html", "docx", "xlsx", "gif", "zip", "ppm", "mp3", "tar"];

fn folder_of_inputs() -> Folder {
    let folder = Folder::new();
    folder.run("printf abba > message; printf 0110 > bits; printf 'a,1\\nb,2\\n' > weights", 0);
    folder.run("printf 'P5 2 2 255 abcd' > picture; b compress message --to gzip -o packed; rm text", 0);
    folder
}

/// The bytes of each file, and where each link points.
fn contents(folder: &Path) -> BTreeMap<PathBuf, Vec<u8>> {
    let mut found = BTreeMap::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if let Ok(pointed) = fs::read_link(&path) {
            found.insert(path, pointed.into_os_string().into_encoded_bytes());
        } else if path.is_dir() {
            found.extend(contents(&path));
        } else {
            found.insert(path.clone(), fs::read(path).unwrap());
        }
    }
    found
}

/// The line must fail, say all of `words`, and leave the folder byte for byte as it was.
#[track_caller]
fn refused(folder: &Folder, line: &str, status: i32, words: &[&str]) {
    let before = contents(folder.path());
    let said = folder.run(line, status);
    assert!(words.iter().all(|word| said.contains(word)), "{line}: {said}");
    assert!(contents(folder.path()) == before, "{line} changed the folder to {}", folder.names());
}

#[test]
fn no_command_replaces_an_input_however_it_is_spelled() {
    let folder = folder_of_inputs();
    folder.run("mkdir in; ln -s . here", 0);
    folder.run("for f in message bits weights packed; do ln -s $f $f-soft; ln $f $f-hard; done", 0);
    for (input, command) in READERS {
        let reading = |name: &str| format!("b {}", command.replace('@', name));
        folder.run(&format!("{} -fo other", reading(input)), 0);
        for spelling in ["@", "./@", "in/../@", "here/@", "@-soft", "@-hard", "@/."] {
            let output = spelling.replace('@', input);
            let both = format!("the output {output} would replace the input {input}");
            refused(&folder, &format!("{} -f -o {output}", reading(input)), 1, &[&both]);
        }
        refused(&folder, &format!("{} -o {input}", reading(input)), 1, &["would replace"]);
        refused(&folder, &format!("{} -fo {input}", reading(&format!("{input}-soft"))), 1, &["-soft"]);
        refused(&folder, &format!("{} -fo {input} < {input}", reading("-")), 1, &[input, "standard input"]);
        refused(&folder, &format!("{} -o - >> {input}", reading(input)), 1, &[input, "standard output"]);
        refused(&folder, &format!("{} < {input} 1<> {input}-hard", reading("-")), 1, &["standard output"]);
        if command.ends_with('@') && !command.contains("-file") {
            refused(&folder, &format!("{} -fo {input} < {input}", reading("")), 1, &["standard input"]);
        }
    }
}

#[test]
fn what_is_not_read_or_keeps_nothing_may_be_written() {
    let folder = folder_of_inputs();
    folder.run(
        "echo old > log; b encode message -fo /dev/stdout >> log; printf 'old\\n0110\\n' | cmp - log",
        0,
    );
    folder.run("b encode message -fo bits < bits && b explain /dev/null -o /dev/null", 0);
    folder.run("b compress -c message message > twice && b decompress -c twice twice > /dev/null", 0);
    folder.run(
        "mkfifo pipe; cat message > pipe & b compress pipe bits && b decompress -c pipe.blz | cmp - message",
        0,
    );
}

#[test]
fn a_clash_among_several_files_refuses_them_all() {
    let folder = folder_of_inputs();
    folder
        .run("cp message n; b compress n; b compress n.blz; b compress picture -o r.jpg; cp r.jpg r.jpeg", 0);
    folder.run("for f in x.gz x.bz2 x.tar.gz x.tgz y.gz Y.gz; do b compress n -o $f; done", 0);
    folder.run("ln -s . here; cp x.gz link.gz; ln -s x link; ln -s n.blz bits.blz; : > weights.blz", 0);
    for (arguments, words) in [
        ("compress message n n.blz", "n: the output n.blz would replace the input n.blz"),
        ("compress message n.blz n", "n: the output n.blz would replace the input n.blz"),
        ("compress message bits n.blz", "the output bits.blz would replace the input n.blz"),
        ("compress message n - < n.blz", "would replace the file on standard input"),
        ("compress -c message n >> n", "into the input n"),
        ("decompress y.gz n.blz.blz n.blz", "the output n.blz would replace the input n.blz"),
        ("decompress y.gz r.jpg r.jpeg", "r.jpg and r.jpeg would both be written to r.png"),
        ("decompress y.gz x.gz x.bz2", "x.gz and x.bz2"),
        ("decompress x.tar.gz x.tgz", "x.tar.gz and x.tgz"),
        ("decompress x.gz y.gz x.gz", "x.gz and x.gz"),
        ("decompress x.gz here/x.bz2", "x.gz and here/x.bz2"),
        ("decompress x.gz link.gz", "x.gz and link.gz"),
        ("compress message ./message", "message and ./message"),
        ("compress bits - weights < message >> weights.blz", "standard input and weights"),
    ] {
        refused(&folder, &format!("b {arguments}"), 1, &[words]);
        refused(&folder, &format!("b {arguments} -f"), 1, &[words]);
    }
    refused(&folder, "export BITLENS_TEST=case-is-ignored; b decompress -f y.gz Y.gz", 1, &["y.gz and Y.gz"]);
    if cfg!(target_os = "linux") {
        folder.run("b decompress y.gz Y.gz && cmp y Y", 0);
    }
}

#[test]
fn a_missing_file_clashes_with_none_and_is_not_read_once_it_is_written() {
    let folder = folder_of_inputs();
    assert!(folder.run("b compress -f message message.blz", 1).contains("message.blz: no such file"));
    folder.run("test -f message.blz && test ! -f message.blz.blz", 0);
    assert!(folder.run("cp packed x.gz; b decompress x.bz2 x.gz", 1).contains("1 of 2 files failed"));
    folder.run("cmp x message", 0);
}

#[test]
fn an_output_is_in_the_format_of_its_suffix_or_refused() {
    let folder = folder_of_inputs();
    for (command, written) in WRITERS {
        let suffixes = MARKS.into_iter().chain(NEVER_WRITTEN.map(|suffix| (suffix, &b""[..])));
        for (index, (suffix, mark)) in suffixes.enumerate() {
            let name = format!("out.{}", if index % 2 == 0 { suffix.to_uppercase() } else { suffix.into() });
            let line = format!("b {command} -o {name}");
            if !written.split(' ').any(|own| own == suffix) {
                refused(&folder, &line, 2, &[]);
                continue;
            }
            folder.run(&line, 0);
            let file = fs::read(folder.path().join(&name)).unwrap();
            assert!(mark.is_empty() || file.windows(mark.len()).any(|part| part == mark), "{line}");
            assert!(suffix != "json" || serde_json::from_slice::<serde_json::Value>(&file).is_ok(), "{line}");
            fs::remove_file(folder.path().join(&name)).unwrap();
        }
    }
}

#[test]
fn a_flag_cannot_overrule_a_suffix() {
    let folder = folder_of_inputs();
    folder.run("b compress picture -o p.jpg; cp p.jpg p.jpg.gz; mv p.jpg q.jpg; cp packed text.jpg", 0);
    for (arguments, advice) in [
        ("explain message --format json -o x.svg", "end the name in .json"),
        ("explain message --format text -o x.md", "end the name in .txt"),
        ("explain message --format latex -o x.pdf", "write .tex"),
        ("explain message --format json -o x.json.gz", ".txt, .json, .md, .tex, .csv, .dot, .svg or .png"),
        ("explain picture --codec round --format png -o x.txt", "end the name in .png"),
        ("packed --format json -o x.csv", "end the name in .json"),
        ("inspect packed --format text -o x.json", "end the name in .txt"),
        ("decode bits --weights a=1,b=1 --format csv -o x.tex", "end the name in .csv"),
        ("decode bits --weights a=1,b=1 -o x.svg", "--steps"),
        ("check message --code a=0,b=1 --format text -o x.json", "end the name in .txt"),
        ("damage message --flip 0 --format json -o x.csv", ".txt or .json"),
        ("compare message --format json -o x.svg", "end the name in .json"),
        ("compare message --format svg", "picture"),
        ("encode message --as hex -o x.json", "end the name in .txt"),
        ("compress message --to gzip -o x.zip", "end the name in .gz"),
        ("compress message --to gzip -o x.blz", "end the name in .gz"),
        ("compress picture --to jpeg -o x.png", "end the name in .jpg"),
        ("decompress q.jpg -o y.jpg", "end the name in .png"),
        ("decompress q.jpg -o y.ppm", "end the name in .png"),
        ("decompress -o y.bmp < q.jpg", "end the name in .png"),
        ("decompress q.jpg -o y.txt", "end the name in .png"),
        ("decompress p.jpg.gz", "end the name in .png"),
        ("decompress text.jpg", "not a .png file"),
    ] {
        refused(&folder, &format!("b {arguments}"), 2, &[advice]);
    }
    for arguments in [
        "explain message --format json -o a.txt",
        "explain message --format tabular -o a.tex",
        "explain message --format svg -o a.out",
        "compress message --to gzip -o a.bin",
        "compress message --to gzip -o a.gzip",
        "compress picture --to jpeg -o a.jfif",
        "decompress q.jpg -o pixels",
    ] {
        folder.run(&format!("b {arguments}"), 0);
    }
}

#[test]
fn exact_bytes_may_take_the_suffix_of_the_format_that_they_are_in() {
    let folder = folder_of_inputs();
    folder.run("for s in svg json csv tex dot; do b explain message -o a.$s; done; cp picture a.pgm", 0);
    folder.run("b explain picture --codec round -o a.png; b compress picture -o a.jpg; cp packed a.gz", 0);
    let long_json = format!("[{}0]", "-1.5e-3,".repeat(20_000));
    for (name, bytes) in [
        ("long.json", long_json.as_bytes()),
        ("lines.json", b"{\"a\":1}\n{\"a\":2}\n"),
        ("wide.csv", b"\xFF\xFEa\0;\x001\0"),
        ("koi.txt", b"\xCD\xC1\xCD\xC1"),
        ("a.pdf", b"%PDF-1.4\n"),
        ("a.html", b"<P>hello</P>"),
    ] {
        fs::write(folder.path().join(name), bytes).unwrap();
    }
    for name in folder.names().split(' ').filter(|name| name.contains('.')) {
        let packed = format!("b compress -c {name}");
        let bits = format!("b encode {name} --unit byte");
        let decode = format!("b decode --unit byte --counts-of-file {name}");
        folder.run(&format!("{packed} | b decompress -o copy-{name} && cmp {name} copy-{name}"), 0);
        folder.run(&format!("{bits} | {decode} -fo copy-{name} && cmp {name} copy-{name}"), 0);
        refused(&folder, &format!("{packed} | b decompress -o copy.gif"), 2, &["not a .gif file"]);
    }
    for (name, other) in
        [("a.json", "csv"), ("a.svg", "csv"), ("a.csv", "json"), ("a.png", "txt"), ("a.gz", "tar")]
    {
        refused(&folder, &format!("b compress -c {name} | b decompress -o x.{other}"), 2, &["are not a"]);
    }
    // The name that a file had is given back, whatever is in it.
    folder.run(
        "cp message odd.png; b compress odd.png; rm odd.png; b decompress odd.png.blz; cmp odd.png message",
        0,
    );
}

#[test]
fn a_size_limit_or_a_full_disk_is_an_error_that_leaves_every_file_as_it_was() {
    let folder = folder_of_inputs();
    folder.run("echo old > old", 0);
    for (command, _) in WRITERS {
        refused(&folder, &format!("ulimit -f 0; b {command} -o new"), 1, &["new", "file too large"]);
        let plainly = format!("export BITLENS_TEST=no-unnamed-files; ulimit -f 0; b {command} -fo old");
        refused(&folder, &plainly, 1, &["old", "file too large"]);
    }
    let printers = WRITERS.map(|(command, _)| format!("{command} -o -"));
    let lists = ["codecs", "samples", "man", "completions bash", "--help"];
    for command in printers.iter().map(String::as_str).chain(lists) {
        refused(&folder, &format!("ulimit -f 0; b {command} >> old"), 1, &["standard output", "too large"]);
        if cfg!(target_os = "linux") {
            refused(&folder, &format!("b {command} > /dev/full"), 1, &["standard output", "no space"]);
        }
    }
    // The limit is met in the middle of the result.
    folder.run("seq 200000 > long; b compress long; : > empty", 0);
    for command in ["man", "--help", "compress -c long", "decompress -c long.blz"] {
        refused(&folder, &format!("ulimit -f 2; b {command} >> old"), 1, &["too large"]);
        refused(&folder, &format!("ulimit -f 2; b {command} > empty"), 1, &["too large"]);
    }
}

/// Sends a signal to a shell line while it reads a pipe, and then closes the pipe.
fn signalled(folder: &Folder, line: &str, signal: Signal) -> std::process::ExitStatus {
    let mut command = Command::new("sh");
    command.args(["-c", line, BITLENS]).env("BITLENS_THREADS", "1").current_dir(folder.path());
    let mut child = command.stdin(Stdio::piped()).spawn().unwrap();
    // More than a pipe holds, so the program is at work once this returns.
    child.stdin.as_mut().unwrap().write_all(&Random(2).noise(4 << 20)).unwrap();
    kill(Pid::from_raw(child.id() as i32), signal).unwrap();
    child.wait().unwrap()
}

#[test]
fn a_signal_takes_back_half_a_result_unless_it_is_ignored() {
    let folder = folder_of_inputs();
    let before = contents(folder.path());
    for output in [">> bits", "-o new", "-fo bits"] {
        let status = signalled(&folder, &format!("exec \"$0\" compress -q {output}"), Signal::SIGTERM);
        assert_eq!(status.signal(), Some(Signal::SIGTERM as i32), "{output}");
        assert!(contents(folder.path()) == before, "{output}");
    }
    if cfg!(target_os = "linux") {
        assert!(signalled(&folder, "trap '' HUP; exec \"$0\" compress -q > whole", Signal::SIGHUP).success());
        folder.run("test $(b decompress < whole | wc -c) = 4194304", 0);
    }
}
