//! The docs are true: their commands run, their links lead somewhere, and their pictures are current.

mod frames;
mod gallery;

use std::fs;
use std::path::{Path, PathBuf};

use bitlens::internals::families::registry;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// The path and the text of every page.
fn pages() -> Vec<(PathBuf, String)> {
    let mut pages = Vec::new();
    let mut pending = vec![Path::new(ROOT).join("README.md"), Path::new(ROOT).join("docs")];
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension() == Some("md".as_ref()) {
            let text = fs::read_to_string(&path).unwrap();
            pages.push((path, text));
        }
    }
    pages
}

/// Each command of a page, with the output that it is shown to give.
#[cfg(unix)]
fn commands(page: &str) -> Vec<(&str, Option<&str>)> {
    let mut found = Vec::new();
    for (kind, body) in page.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n')) {
        match kind {
            "sh" => found.extend(body.lines().map(|line| (line.trim_start(), None))),
            "console" => {
                let shown = body.split("$ ").filter_map(|part| part.split_once('\n'));
                found.extend(shown.map(|(command, output)| (command, Some(output))));
            }
            _ => {}
        }
    }
    // A test must not start another build or test run.
    found.retain(|(command, _)| !command.contains("cargo "));
    found
}

#[test]
#[cfg(unix)]
fn every_command_runs_and_prints_what_is_shown() {
    let programs = Path::new(env!("CARGO_BIN_EXE_bitlens")).parent().unwrap();
    let path = format!("{}:{}", programs.display(), std::env::var("PATH").unwrap());
    let mut count = 0;
    for (name, page) in pages() {
        let folder = tempfile::tempdir().unwrap();
        for (from, to) in [
            ("assets/samples/russian.txt", "notes.txt"),
            ("assets/samples/english.txt.gz", "page.html.gz"),
            ("README.md", "README.md"),
        ] {
            fs::copy(Path::new(ROOT).join(from), folder.path().join(to)).unwrap();
        }
        for (command, shown) in commands(&page) {
            let mut shell = std::process::Command::new("sh");
            let done = shell
                .args(["-ec", command])
                .current_dir(&folder)
                .env("PATH", &path)
                .env("HOME", folder.path())
                .output()
                .unwrap();
            let out = String::from_utf8_lossy(&done.stdout);
            let error = String::from_utf8_lossy(&done.stderr);
            assert!(
                done.status.success() && !error.contains("error:"),
                "{}: {command}: {error}",
                name.display()
            );
            assert!(shown.is_none_or(|shown| shown == out), "{}: {command} prints\n{out}", name.display());
            count += 1;
        }
    }
    assert!(count > 20);
}

/// The anchor that links to a heading.
fn slug(heading: &str) -> String {
    let words = heading.trim_start_matches(['#', ' ']).to_lowercase();
    words.replace(['.', ',', '\'', '?'], "").replace(' ', "-")
}

#[test]
fn every_codec_is_in_the_index_and_on_its_family_page() {
    let docs = Path::new(ROOT).join("docs");
    let index = fs::read_to_string(docs.join("codecs.md")).unwrap();
    for codec in registry::CODECS.iter() {
        let name = format!("`{}`", codec.id);
        let row = index.lines().find(|line| line.starts_with("| [") && line.contains(&name)).expect(&name);
        let page = row.split(['(', ')']).nth(1).unwrap();
        assert!(fs::read_to_string(docs.join(page)).unwrap().contains(&name), "{page} lacks {name}");
    }
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let link = regex::Regex::new(r"\]\(([^):#]*)#?([^):]*)\)").unwrap();
    for (path, page) in pages() {
        for (whole, [file, anchor]) in link.captures_iter(&page).map(|found| found.extract()) {
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            let text = fs::read_to_string(target).unwrap_or_else(|_| panic!("{}: {whole}", path.display()));
            let mut headings = text.lines().filter(|line| line.starts_with('#')).map(slug);
            assert!(
                anchor.is_empty() || headings.any(|heading| heading == anchor),
                "{}: {whole}",
                path.display()
            );
        }
    }
}

#[test]
fn the_manual_and_the_completions_name_every_command() {
    let print = |args: &[&str]| {
        let done = assert_cmd::Command::new(env!("CARGO_BIN_EXE_bitlens")).args(args).assert().success();
        String::from_utf8(done.get_output().stdout.clone()).unwrap()
    };
    let manual = print(&["man"]);
    for command in ["explain", "decode", "check", "damage", "compress", "inspect"] {
        assert!(manual.contains(&format!(".SH \"COMMAND {command}\"")));
        for shell in ["bash", "zsh", "fish"] {
            let script = print(&["completions", shell]);
            assert!(script.contains(command) && script.contains("shannon-fano-elias"), "{shell}");
        }
    }
}
