//! Runs the worked examples in `tests/data/examples/*.jsonl` against the program, or the one in `BITLENS_PROGRAM`.
//!
//! A line has `id`, `group`, `source` and `args`, and optionally `stdin` and `files` (name to hex content),
//! then what must hold: `status`, `stdout` (exact, less the final newline), `stderr` (a pattern), `says` (a
//! pattern in either stream) and `json` (path to value). Any other key is refused, so that a mistyped expectation
//! cannot pass.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::time::Duration;

use assert_cmd::Command;
use regex::RegexBuilder;
use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::Value;

const TOLERANCE: f64 = 0.0005;

#[derive(Deserialize, Default)]
#[serde(default, deny_unknown_fields)]
struct Example {
    id: String,
    #[serde(rename = "group")]
    _group: IgnoredAny,
    #[serde(rename = "source")]
    _source: IgnoredAny,
    args: Vec<String>,
    stdin: String,
    files: BTreeMap<String, String>,
    status: i32,
    stdout: Option<String>,
    stderr: Option<String>,
    says: Option<String>,
    json: Option<BTreeMap<String, Expected>>,
}

#[derive(Deserialize, Debug)]
#[serde(try_from = "Value")]
enum Expected {
    Within(Bounds),
    Exactly(Value),
}

#[derive(Deserialize, Debug)]
#[serde(deny_unknown_fields)]
struct Bounds {
    min: Option<f64>,
    max: Option<f64>,
}

impl TryFrom<Value> for Expected {
    type Error = serde_json::Error;

    /// A number stands for itself within the tolerance, and an object of numbers for [`Bounds`].
    fn try_from(value: Value) -> Result<Self, Self::Error> {
        if let Some(number) = value.as_f64() {
            return Ok(Self::Within(Bounds { min: Some(number - TOLERANCE), max: Some(number + TOLERANCE) }));
        }
        if value.as_object().is_some_and(|object| object.values().any(Value::is_number)) {
            return serde_json::from_value(value).map(Self::Within);
        }
        Ok(Self::Exactly(value))
    }
}

impl Expected {
    fn matches(&self, found: &Value) -> bool {
        match self {
            Self::Exactly(value) => found == value,
            Self::Within(Bounds { min, max }) => {
                let range = min.unwrap_or(f64::MIN)..=max.unwrap_or(f64::MAX);
                found.as_f64().is_some_and(|number| range.contains(&number))
            }
        }
    }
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

#[test]
fn an_unknown_key_is_refused_at_every_level() {
    for (line, key) in [
        (r#"{"args": ["codecs"], "stdot": ""}"#, "stdot"),
        (r#"{"json": {"stats.ratio": {"min": 0, "mx": 1}}}"#, "mx"),
        (r#"{"json": {"stats.ratio": {"mim": 0}}}"#, "mim"),
    ] {
        let error = serde_json::from_str::<Example>(line).err().unwrap().to_string();
        assert!(error.contains(&format!("unknown field `{key}`")), "{error}");
    }
}

#[test]
fn a_wrong_path_or_value_fails() {
    let run = |expected: &str| {
        let line = format!(r#"{{"args": ["explain", "--text", "aab"], "json": {expected}}}"#);
        check(&serde_json::from_str(&line).unwrap())
    };
    assert_eq!(run(r#"{"stats.symbols": {"min": 3, "max": 3}}"#), Ok(()));
    assert_eq!(run(r#"{"stats.symbls": null}"#), Err("stats.symbls is missing".to_owned()));
    assert!(run(r#"{"stats.symbols": {"max": 2}}"#).is_err());
    assert!(run(r#"{"codes": {"a": "1", "b": "0", "c": "2"}}"#).is_err());
}

fn check(example: &Example) -> Result<(), String> {
    let folder = tempfile::tempdir().unwrap();
    for (name, hex) in &example.files {
        let bytes = (0..hex.len()).step_by(2).map(|at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap());
        fs::write(folder.path().join(name), bytes.collect::<Vec<_>>()).unwrap();
    }
    let program = std::env::var("BITLENS_PROGRAM").unwrap_or(env!("CARGO_BIN_EXE_bitlens").into());
    let run = Command::new(program)
        .args(&example.args)
        .args(example.json.iter().flat_map(|_| ["--format", "json"]))
        .current_dir(&folder)
        .write_stdin(example.stdin.clone())
        .timeout(Duration::from_secs(20))
        .output()
        .unwrap();
    let out = String::from_utf8_lossy(&run.stdout);
    let err = String::from_utf8_lossy(&run.stderr);
    if run.status.code() != Some(example.status) {
        return Err(format!("{}: {err}", run.status));
    }
    for (pattern, text) in [(&example.stderr, err.to_string()), (&example.says, format!("{out}{err}"))] {
        if let Some(pattern) = pattern
            && !RegexBuilder::new(pattern).case_insensitive(true).build().unwrap().is_match(&text)
        {
            return Err(format!("/{pattern}/ is not in: {text}"));
        }
    }
    if let Some(expected) = &example.stdout
        && out.strip_suffix('\n').unwrap_or(&out) != expected
    {
        return Err(format!("printed {out:?}, not {expected:?}"));
    }
    for (path, wanted) in example.json.iter().flatten() {
        let report = serde_json::from_str(&out).map_err(|error| error.to_string())?;
        let found = look_up(&report, path).ok_or_else(|| format!("{path} is missing"))?;
        if !wanted.matches(&found) {
            return Err(format!("{path} is {found}, not {wanted:?}"));
        }
    }
    Ok(())
}

/// `codes` stands for symbol to code, and `words` for the codes in table order. `*` is every item of a list.
fn look_up(report: &Value, path: &str) -> Option<Value> {
    let rows = report["symbols"].as_array();
    let coded =
        rows.map(|rows| rows.iter().filter_map(|row| row["symbol"].as_str().zip(row["code"].as_str())));
    match path {
        "codes" => Some(coded?.collect()),
        "words" => Some(coded?.map(|(_, code)| code).collect::<Vec<_>>().join(" ").into()),
        _ if let Some((list, key)) = path.split_once(".*.") => {
            look_up(report, list)?.as_array()?.iter().map(|item| item.get(key).cloned()).collect()
        }
        _ => report.pointer(&format!("/{}", path.replace('.', "/"))).cloned(),
    }
}
