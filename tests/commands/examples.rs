//! Runs the worked examples in `tests/data/examples/*.jsonl` against the program.
//!
//! A line has `args`, and optionally `stdin` and `files` (name to hex content), then what must hold:
//! `status`, `stdout` (exact, less the final newline), `stderr` (a pattern) and `json` (path to value).

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::time::Duration;

use assert_cmd::Command;
use regex::RegexBuilder;
use serde::Deserialize;
use serde_json::Value;

const TOLERANCE: f64 = 0.0005;

#[derive(Deserialize, Default)]
#[serde(default)]
struct Example {
    id: String,
    args: Vec<String>,
    stdin: String,
    files: BTreeMap<String, String>,
    status: i32,
    stdout: Option<String>,
    stderr: Option<String>,
    json: Option<BTreeMap<String, Value>>,
}

#[test]
fn every_example_holds() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/examples");
    let mut examples: Vec<Example> = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let lines = fs::read_to_string(entry.unwrap().path()).unwrap();
        examples.extend(lines.lines().map(|line| serde_json::from_str(line).unwrap()));
    }
    assert!(!examples.is_empty());
    let fault = |example: &Example| check(example).err().map(|why| format!("{}: {why}", example.id));
    let faults: Vec<String> = examples.iter().filter_map(fault).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

fn check(example: &Example) -> Result<(), String> {
    let folder = tempfile::tempdir().unwrap();
    for (name, hex) in &example.files {
        let bytes = (0..hex.len()).step_by(2).map(|at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap());
        fs::write(folder.path().join(name), bytes.collect::<Vec<_>>()).unwrap();
    }
    let run = Command::new(env!("CARGO_BIN_EXE_bitlens"))
        .args(&example.args)
        .args(example.json.iter().flat_map(|_| ["--format", "json"]))
        .current_dir(&folder)
        .write_stdin(example.stdin.clone())
        .timeout(Duration::from_secs(20))
        .output()
        .unwrap();
    let (out, err) = (String::from_utf8_lossy(&run.stdout), String::from_utf8_lossy(&run.stderr));
    if run.status.code() != Some(example.status) {
        return Err(format!("{}: {err}", run.status));
    }
    if let Some(pattern) = &example.stderr
        && !RegexBuilder::new(pattern).case_insensitive(true).build().unwrap().is_match(&err)
    {
        return Err(format!("standard error lacks /{pattern}/: {err}"));
    }
    if let Some(expected) = &example.stdout
        && out.strip_suffix('\n').unwrap_or(&out) != expected
    {
        return Err(format!("printed {out:?}, not {expected:?}"));
    }
    for (path, wanted) in example.json.iter().flatten() {
        let report = serde_json::from_str(&out).map_err(|error| error.to_string())?;
        let found = look_up(&report, path).ok_or_else(|| format!("{path} is missing"))?;
        if !agrees(&found, wanted) {
            return Err(format!("{path} is {found}, not {wanted}"));
        }
    }
    Ok(())
}

/// `codes` stands for symbol to code, and `words` for the codes in table order.
fn look_up(report: &Value, path: &str) -> Option<Value> {
    let rows = report["symbols"].as_array();
    let coded =
        rows.map(|rows| rows.iter().filter_map(|row| row["symbol"].as_str().zip(row["code"].as_str())));
    match path {
        "codes" => Some(coded?.collect()),
        "words" => Some(coded?.map(|(_, code)| code).collect::<Vec<_>>().join(" ").into()),
        _ => report.pointer(&format!("/{}", path.replace('.', "/"))).cloned(),
    }
}

/// Numbers agree within the tolerance, or within a wanted `{"min":, "max":}`.
fn agrees(found: &Value, wanted: &Value) -> bool {
    let bound = |key: &str| wanted[key].as_f64();
    let range = match (wanted.as_f64(), bound("min"), bound("max")) {
        (Some(number), ..) => number - TOLERANCE..=number + TOLERANCE,
        (None, None, None) => return found == wanted,
        (None, min, max) => min.unwrap_or(f64::MIN)..=max.unwrap_or(f64::MAX),
    };
    found.as_f64().is_some_and(|number| range.contains(&number))
}
