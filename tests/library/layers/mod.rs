//! Checks the shape of the source: imports go down the layers, siblings form no circle, folders stay
//! small, and views know no codec family.

mod imports;

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use imports::{Crate, module_of};

/// Each may import only those before it.
const LAYERS: [&str; 16] = [
    "base",
    "algorithms",
    "source",
    "codec",
    "families",
    "analysis",
    "study",
    "input",
    "layout",
    "format",
    "inspect",
    "export",
    "tui",
    "cli",
    "api",
    "main",
];

/// Of `families`, these may import only the registry.
const VIEWS: [&str; 3] = ["tui/panes", "tui/bars", "export"];

const MAX_LOOSE_FILES: usize = 15;

/// It has a page for each algorithm, however many there are.
const TEXTBOOK: &str = "algorithms";

/// The text of each file, by its path below `src`.
type Files = BTreeMap<String, String>;

/// The two files or folders, side by side in one folder, that hold `from` and `to`.
fn siblings<'a>(from: &'a str, to: &'a str) -> (&'a str, &'a str) {
    let shared = from.split('/').zip(to.split('/')).take_while(|(one, other)| one == other).count();
    let holder = |file: &'a str| file.match_indices('/').nth(shared).map_or(file, |(end, _)| &file[..end]);
    (holder(from), holder(to))
}

fn reaches(edges: &BTreeSet<(&str, &str)>, start: &str, goal: &str) -> bool {
    let mut seen = BTreeSet::new();
    let mut pending = vec![start];
    while let Some(node) = pending.pop() {
        if seen.insert(node) {
            pending.extend(edges.iter().filter(|(from, _)| *from == node).map(|(_, to)| to));
        }
    }
    seen.contains(goal)
}

fn violations(files: &Files) -> Vec<String> {
    let source = Crate::read(files);
    let imports = source.imports();
    let edges = imports.iter().map(|(from, to)| siblings(from, to)).collect();
    let layer =
        |file: &str| LAYERS.iter().position(|&layer| module_of(file).first() == Some(&layer.to_owned()));

    let mut found = Vec::new();
    for (from, to) in imports {
        let (importer, imported) = siblings(from, to);
        if let (Some(from_layer), Some(to_layer)) = (layer(from), layer(to))
            && from_layer < to_layer
        {
            found.push(format!("upward: {from} imports {to}"));
        }
        // Between layers, a circle has an upward import, which is the one to report.
        if importer.contains('/') && reaches(&edges, imported, importer) {
            found.push(format!("circle: {from} imports {to}"));
        }
        let is_view = VIEWS.iter().any(|view| Path::new(from).starts_with(view));
        if is_view && to.starts_with("families/") && to != "families/registry.rs" {
            found.push(format!("family in a view: {from} imports {to}"));
        }
    }
    let mut loose_files: BTreeMap<&Path, usize> = BTreeMap::new();
    for file in files.keys() {
        *loose_files.entry(Path::new(file).parent().unwrap()).or_default() += 1;
        if layer(file).is_none() && file != "lib.rs" {
            found.push(format!("in no layer: {file}"));
        }
    }
    for (folder, count) in loose_files {
        if count > MAX_LOOSE_FILES && folder != Path::new(TEXTBOOK) {
            found.push(format!("{count} loose files: {}", folder.display()));
        }
    }
    found
}

fn read_folder(folder: &Path, prefix: &str, files: &mut Files) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = format!("{prefix}{}", path.file_name().unwrap().display());
        if path.is_dir() {
            read_folder(&path, &format!("{name}/"), files);
        } else {
            files.insert(name, fs::read_to_string(path).unwrap());
        }
    }
}

#[test]
fn the_source_keeps_to_its_layers() {
    let mut files = Files::new();
    read_folder(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), "", &mut files);
    let found = violations(&files);
    assert!(found.is_empty(), "{}", found.join("\n"));
}

/// The library has no test harness, so a test there would never run.
#[test]
fn the_source_holds_no_tests() {
    let mut files = Files::new();
    read_folder(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), "", &mut files);
    let with_tests: Vec<_> = files.keys().filter(|file| files[*file].contains("#[test]")).collect();
    assert!(with_tests.is_empty(), "move the tests of {with_tests:?} to tests/");
}

/// The violations in a made-up crate. Each folder gets an empty `mod.rs` unless one is given.
fn check(given: &[(&str, &str)]) -> Vec<String> {
    let mut files = Files::from([("lib.rs".to_owned(), String::new())]);
    for (file, text) in given {
        for (end, _) in file.match_indices('/') {
            files.entry(format!("{}/mod.rs", &file[..end])).or_default();
        }
        files.insert(file.to_string(), text.to_string());
    }
    violations(&files)
}

#[test]
fn an_upward_import_is_found_however_it_is_written() {
    for text in [
        "use crate::tui::b::B;",
        "use crate::{base::a, tui::{b::{self as c},}};",
        "pub use super::super::tui::b::*;",
        "fn f() -> impl Sized + use<> { vec![crate::tui::b::B] }",
        "mod tests { use super::super::super::tui::b; }",
    ] {
        assert_eq!(check(&[("base/a.rs", text), ("tui/b.rs", "")]), ["upward: base/a.rs imports tui/b.rs"]);
    }
    let no_import = "// use crate::tui::b;\nconst S: &str = \"crate::tui::b\";";
    assert!(check(&[("base/a.rs", no_import), ("tui/b.rs", "use crate::base::a::S;")]).is_empty());
    assert_eq!(check(&[("extra.rs", "")]), ["in no layer: extra.rs"]);
}

#[test]
fn a_circle_is_found_at_any_depth_and_of_any_length() {
    let a = ("tui/x/y/a.rs", "use super::b::inner::B;");
    let b = ("tui/x/y/b/other.rs", "use crate::tui::x::y::c::C;");
    let inner = ("tui/x/y/b/inner.rs", "");
    assert!(check(&[a, b, inner, ("tui/x/y/c.rs", "")]).is_empty());
    let found = check(&[a, b, inner, ("tui/x/y/c.rs", "fn f() { super::a::f() }")]);
    assert_eq!(found.len(), 3);
    assert_eq!(found[2], "circle: tui/x/y/c.rs imports tui/x/y/a.rs");
}

#[test]
fn a_mod_file_is_a_sibling_only_if_it_uses_its_children() {
    let with = |text| check(&[("tui/mod.rs", text), ("tui/a.rs", "use super::Parent;")]);
    assert!(with("mod a; pub use a::Child; pub struct Parent;").is_empty());
    let circle = ["circle: tui/a.rs imports tui/mod.rs", "circle: tui/mod.rs imports tui/a.rs"];
    assert_eq!(with("mod a; pub use a::Child; pub struct Parent(Child);"), circle);
    assert_eq!(with("mod a; pub struct Parent(a::Child);"), circle);
}

#[test]
fn a_re_exported_name_counts_where_it_is_defined() {
    let found = check(&[
        ("tui/mod.rs", "pub use b::B;"),
        ("tui/a.rs", "use super::B;"),
        ("tui/b.rs", "use super::a;"),
    ]);
    assert_eq!(found, ["circle: tui/a.rs imports tui/b.rs", "circle: tui/b.rs imports tui/a.rs"]);
    let found = check(&[
        ("tui/b.rs", "pub use crate::base::a::A;"),
        ("base/a.rs", ""),
        ("codec/c.rs", "use crate::tui::b::A;"),
    ]);
    assert_eq!(found, ["upward: codec/c.rs imports tui/b.rs"]);
}

#[test]
fn a_view_may_import_the_registry_but_no_family() {
    let with = |file, text| check(&[(file, text), ("families/registry.rs", ""), ("families/morse.rs", "")]);
    for view in ["tui/panes/a.rs", "tui/bars/a.rs", "export/content/a.rs"] {
        assert!(with(view, "use crate::families::registry::CODECS;").is_empty());
        let found = with(view, "use crate::families::{morse, registry};");
        assert_eq!(found, [format!("family in a view: {view} imports families/morse.rs")]);
    }
    assert!(with("tui/dialogs/a.rs", "use crate::families::morse;").is_empty());
}

#[test]
fn a_folder_holds_at_most_fifteen_loose_files() {
    let names: Vec<String> = (0..15).map(|number| format!("base/file{number}.rs")).collect();
    let files: Vec<(&str, &str)> = names.iter().map(|name| (name.as_str(), "")).collect();
    assert!(check(&files[1..]).is_empty());
    assert_eq!(check(&files), ["16 loose files: base"]);
}
