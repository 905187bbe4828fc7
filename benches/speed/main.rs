//! Speed targets, each as a ratio of two measurements taken in the same run.
//!
//! `cargo bench -- WORD` runs only the groups whose name holds WORD. Those that measure against other
//! people's kernels need `--features peers`.

mod commands;
mod contest;
mod corpus;
#[cfg(feature = "peers")]
mod entropy;
mod explorer;
mod growth;
mod held_keys;
#[cfg(feature = "peers")]
mod huff0;
#[cfg(feature = "peers")]
mod kernels;
mod marking;
#[cfg(target_os = "linux")]
mod memory;
mod pictures;
mod process;
mod sorting;
mod table;

use table::Table;

type Group = (&'static str, fn(&mut Table));

// Commands come first: a child's peak memory starts from its parent's.
const GROUPS: &[Group] = &[
    ("commands", commands::measure),
    #[cfg(target_os = "linux")]
    ("memory", memory::measure),
    #[cfg(feature = "peers")]
    ("kernels", kernels::measure),
    #[cfg(feature = "peers")]
    ("entropy", entropy::measure),
    ("sorting", sorting::measure),
    ("pictures", pictures::measure),
    ("marking", marking::measure),
    ("explorer", explorer::measure),
    ("growth", growth::measure),
    ("held-keys", held_keys::measure),
];

fn main() {
    let wanted: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    if !cfg!(feature = "peers") {
        eprintln!("The groups kernels and entropy are left out; add --features peers for them.");
    }
    let mut table = Table::start();
    for (name, measure) in GROUPS {
        if wanted.is_empty() || wanted.iter().any(|word| name.contains(word)) {
            measure(&mut table);
        }
    }
    table.finish();
}
