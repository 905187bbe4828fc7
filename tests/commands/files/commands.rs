#![cfg(unix)]

use std::fs;
use std::io::Write;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::{Command, Stdio};

use nix::sys::signal::{Signal, kill};
use tempfile::TempDir;
use test_support::random::Random;

pub const BITLENS: &str = env!("CARGO_BIN_EXE_bitlens");

/// A folder with the file `text` in it.
pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        fs::write(folder.0.path().join("text"), Random(1).prose(300_000)).unwrap();
        folder
    }

    /// Runs a shell line in which `b` is the program, and returns what it says on standard error.
    #[track_caller]
    pub fn run(&self, line: &str, status: i32) -> String {
        let script = format!("b() {{ \"$0\" \"$@\"; }}; {line}");
        let done = Command::new("sh")
            .args(["-c", &script, BITLENS])
            .current_dir(&self.0)
            .stdin(Stdio::null())
            .output()
            .unwrap();
        let said = String::from_utf8_lossy(&done.stderr).into_owned();
        assert_eq!(done.status.code(), Some(status), "{line}: {said}");
        said
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn names(&self) -> String {
        let mut names: Vec<_> = fs::read_dir(&self.0)
            .unwrap()
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names.join(" ")
    }
}

#[test]
fn a_file_and_a_pipe_come_back_and_the_source_stays() {
    let folder = Folder::new();
    let said = folder.run("b compress text", 0);
    assert!(said.starts_with("text → text.blz: 300,000 → ") && said.contains("bytes, ratio 0.5"), "{said}");
    assert!(folder.run("b decompress text.blz", 1).contains("text: the file exists; --force"));
    folder.run("mv text first && b decompress text.blz && cmp text first", 0);
    assert_eq!(folder.run("cat text | b compress -q --codec lzss | b decompress -q - | cmp - text", 0), "");
    assert_eq!(folder.run("b decompress text.blz -o - | head -c 1", 0), "");
    assert_eq!(folder.names(), "first text text.blz");
}

#[test]
fn the_real_gzip_agrees_in_both_directions() {
    let folder = Folder::new();
    folder.run("b compress text --to gzip && gzip -dc text.gz | cmp - text", 0);
    folder.run("b compress text --to z && gzip -dc text.Z | cmp - text", 0);
    folder.run("b compress text -o small.Z --set max-entries=1024 && gzip -dc small.Z | cmp - text", 0);
    folder.run("(gzip -1c text; gzip -9c text) | b decompress -o twice && cat text text | cmp - twice", 0);
}

#[test]
fn refusals_leave_every_file_as_it_was() {
    let folder = Folder::new();
    folder.run("b compress text && head -c 100000 text.blz > cut.blz && echo old > old && ln text link", 0);
    for (line, status, reason) in [
        ("b decompress cut.blz", 1, "cut.blz: block 2, at byte"),
        ("b decompress cut.blz -o old --force", 1, "ends too soon"),
        ("b compress text -o link --force", 1, "would replace the input text"),
        ("b compress text --codec morse -o out", 2, "does not give back every byte"),
        ("b compress text --codec rle --to gzip", 2, "holds deflate, not rle"),
        ("b compress text --code a=0,b=1 -o out", 1, "the block at byte 0"),
        ("b compress . -o out", 1, "folder"),
        ("b decompress text", 2, "-o"),
        ("b decompress text -o out", 1, "in no format that can be decompressed"),
        ("ulimit -f 20; b compress text -o old --force", 1, "old: cannot be written: file too large"),
    ] {
        let said = folder.run(line, status);
        assert!(said.contains(reason), "{line}: {said}");
    }
    assert_eq!(folder.names(), "cut.blz link old text text.blz");
    folder.run("echo old | cmp - old && b decompress text.blz -o - | cmp - text", 0);
}

#[test]
fn the_output_is_no_more_readable_than_its_source() {
    let folder = Folder::new();
    folder.run("chmod 640 text && echo > open && chmod 666 open && b compress text && b compress -o open --force < text", 0);
    folder.run("b decompress text.blz -o back", 0);
    for name in ["text.blz", "open", "back"] {
        assert_eq!(
            fs::metadata(folder.0.path().join(name)).unwrap().permissions().mode() & 0o777,
            0o640,
            "{name}"
        );
    }
}

#[test]
fn an_interrupted_run_leaves_nothing() {
    for (signal, switches) in
        [(Signal::SIGINT, ""), (Signal::SIGTERM, ""), (Signal::SIGINT, "no-unnamed-files")]
    {
        let folder = Folder::new();
        let mut child = Command::new(BITLENS)
            .args(["compress", "-o", "out"])
            .env("BITLENS_TEST", switches)
            .current_dir(&folder.0)
            .stdin(Stdio::piped())
            .spawn()
            .unwrap();
        // More than a pipe holds, so the program is at work once this returns.
        let mut pipe = child.stdin.take().unwrap();
        pipe.write_all(&Random(2).noise(2 << 20)).unwrap();
        assert!(switches.is_empty() || folder.names().starts_with(".bitlens"));
        kill(nix::unistd::Pid::from_raw(child.id() as i32), signal).unwrap();
        // A shell without job control hands down an ignored SIGINT.
        kill(nix::unistd::Pid::from_raw(child.id() as i32), Signal::SIGTERM).unwrap();
        assert!(!child.wait().unwrap().success());
        assert_eq!(folder.names(), "text");
    }
}

#[test]
fn a_plainer_file_system_gives_the_same_promises() {
    let folder = Folder::new();
    let plainly = |line: &str, status| {
        folder.run(&format!("export BITLENS_TEST=no-unnamed-files,no-exclusive-rename; {line}"), status)
    };
    plainly("b compress text && b decompress -c text.blz | cmp - text", 0);
    plainly("head -c 1000 text.blz | b decompress -o cut", 1);
    // The name is taken while the program is at work.
    let said = plainly("(cat text; echo other > late; cat text) | b compress -o late", 1);
    assert!(said.contains("exists"), "{said}");
    folder.run("echo other | cmp - late", 0);
    assert_eq!(folder.names(), "late text text.blz");
}

#[test]
fn a_dangling_link_is_written_through_only_with_force() {
    let folder = Folder::new();
    assert!(
        folder
            .run("mkdir in && ln -s ../real in/link && b compress text -o in/link", 1)
            .contains("link to no file")
    );
    folder.run("b compress text -fo in/link && test -L in/link && b decompress -c real | cmp - text", 0);
    assert!(folder.run("ln -s loop loop && b compress text -fo loop", 1).contains("circle"));
}

#[test]
fn several_files_are_each_done_whatever_becomes_of_the_others() {
    let folder = Folder::new();
    let said = folder.run("echo more > more && b compress --to gzip text missing more", 1);
    assert!(said.contains("missing: no such file") && said.contains("1 of 3 files failed"), "{said}");
    folder.run("cat text more > both && b decompress -c text.gz more.gz | cmp - both", 0);
    folder.run("b compress -c text more | b decompress | cmp - both", 0);
    folder.run("b decompress text.gz more.gz", 1);
    folder.run("b decompress -f text.gz more.gz && cat text more | cmp - both", 0);
    folder.run("b compress text more -o out", 2);
    folder.run("b compress --to z -c text more", 2);
}

#[test]
fn the_suffix_picks_the_format_in_any_case() {
    let folder = Folder::new();
    for name in ["A.GZ", "b.svgz", "c.TGZ", "d.z"] {
        folder.run(&format!("b compress text -o {name} && gzip -dc < {name} | cmp - text"), 0);
    }
    for name in ["A.ZIP", "a.png", "a.Xz", "a.zlib", "a.docx"] {
        assert!(folder.run(&format!("b compress text -o {name}"), 2).contains("cannot be written"));
    }
    folder.run("b decompress b.svgz && cmp b.svg text", 0);
}

#[test]
fn a_pipe_gets_all_that_was_decoded_before_a_fault() {
    let folder = Folder::new();
    for format in ["z", "gzip"] {
        folder.run(&format!("seq 1000 | b compress --to {format} > whole && head -c 1001 whole > cut"), 0);
        folder.run("gzip -dc < cut > theirs; b decompress < cut > ours; test -s theirs && cmp -n $(wc -c < theirs) ours theirs", 0);
    }
}

#[test]
fn any_number_of_threads_writes_and_reads_the_same_bytes() {
    let folder = Folder::new();
    for codec in ["huffman", "huffman --unit char", "rle-byte"] {
        let line = |threads| {
            format!("BITLENS_THREADS={threads} b compress -c text text text --codec {codec} > {threads}")
        };
        folder.run(&format!("{} && {} && cmp 1 3", line(1), line(3)), 0);
        folder.run("cat text text text > all && BITLENS_THREADS=5 b decompress -c 1 | cmp - all", 0);
    }
}
