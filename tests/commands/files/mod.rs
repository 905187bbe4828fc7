//! Real files: the formats, the tuned kernels, and the commands that write them.

mod bzip2;
mod commands;
mod containers;
mod foreign;
mod formats;
mod inspect;
mod jpeg;
mod kernels;
mod mp3;
mod mutation;
mod other_systems;
mod pictures;
mod plan;
mod threads;

use bitlens::internals::base::symbol::Unit;
use bitlens::internals::codec::Options;
use bitlens::internals::families::registry;
use bitlens::internals::format::blz;
use test_support::random::Random;

/// `"lzw width=12"`.
fn options(words: &str) -> Options {
    let mut words = words.split(' ');
    let mut options = Options::defaults(registry::find(words.next().unwrap()).unwrap());
    words.filter_map(|word| word.split_once('=')).for_each(|(key, value)| options.set(key, value).unwrap());
    options
}

fn written(write: impl FnOnce(bitlens::internals::format::definition::Sink)) -> Vec<u8> {
    let mut file = Vec::new();
    write(&mut |bytes| {
        file.extend_from_slice(bytes);
        Ok(())
    });
    file
}

fn blz_of(mut plain: &[u8], options: &Options, unit: Unit) -> Vec<u8> {
    written(|sink| drop(blz::write(&mut plain, options, unit, sink).unwrap()))
}

/// Runs the program on piped bytes, and returns its status, output and errors.
fn piped(input: &[u8], args: &str) -> (i32, Vec<u8>, String) {
    let run = assert_cmd::Command::new(env!("CARGO_BIN_EXE_bitlens"))
        .args(args.split(' '))
        .write_stdin(input)
        .output()
        .unwrap();
    (run.status.code().unwrap(), run.stdout, String::from_utf8(run.stderr).unwrap())
}

/// The full report on a file, whose parts must sum to its size.
fn inspected(file: &[u8], status: i32) -> serde_json::Value {
    let (found, out, error) = piped(file, "inspect --format json --full");
    assert_eq!(found, status, "{error}");
    let report: serde_json::Value = serde_json::from_slice(&out).unwrap();
    let bits: u64 =
        report["parts"].as_array().unwrap().iter().map(|part| part["bits"].as_u64().unwrap()).sum();
    assert_eq!(bits, 8 * file.len() as u64);
    report
}

/// Data of about this size, of every kind that a coder treats differently.
fn kinds(size: usize) -> Vec<Vec<u8>> {
    let mut random = Random(size as u64);
    let skewed = (0..size).map(|_| random.next_u64().leading_zeros() as u8).collect();
    let rare = (0..size).map(|_| if random.below(40) == 0 { random.next_u64() as u8 } else { 0 }).collect();
    let periodic = (2..40).flat_map(|period| (0..size / 38).map(move |at| (at % period) as u8)).collect();
    vec![random.prose(size).into_bytes(), random.noise(size), vec![7; size], skewed, rare, periodic]
}
