//! Keeps a signal, or Ctrl-C on Windows, from leaving half a file behind.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock, Once};

use super::stdout;
use crate::export::save;

/// Set at once by a signal, before the thread that cleans up has woken.
static IS_ENDING: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

/// Makes a limit on file size a failed write like any other, where it would end the process.
pub fn survive_size_limit() {
    #[cfg(unix)]
    let _ = signal_hook::flag::register(signal_hook::consts::SIGXFSZ, Arc::default());
}

/// From now on, a signal removes what is unfinished before it ends the process.
pub fn guard() {
    static HANDLERS: Once = Once::new();
    HANDLERS.call_once(set_handlers);
}

/// Never returns if a signal has come. Ctrl-C ends the writer of a pipe too, and the input that
/// stops there must not be taken for a whole one.
pub fn wait_if_ending() {
    while IS_ENDING.load(Ordering::SeqCst) {
        std::thread::park();
    }
}

/// If a handler cannot be set, the signal keeps its usual effect, which never touches the target.
#[cfg(unix)]
fn set_handlers() {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};

    let mut deadly = vec![SIGHUP, SIGINT, SIGQUIT, SIGTERM];
    deadly.retain(|&signal| !is_ignored(signal));
    if let Ok(mut signals) = signal_hook::iterator::Signals::new(&deadly) {
        for signal in deadly {
            let _ = signal_hook::flag::register(signal, Arc::clone(&IS_ENDING));
        }
        std::thread::spawn(move || {
            for signal in signals.forever() {
                let _draft = save::abandon_draft();
                let _printed = stdout::take_back();
                // A shell stops its loop or script only if the signal itself ends the program.
                let _ = signal_hook::low_level::emulate_default_handler(signal);
            }
        });
    }
}

/// Whether the program was started to outlive the signal, as `nohup` does. Only Linux tells for sure.
#[cfg(unix)]
fn is_ignored(signal: i32) -> bool {
    use std::io::IsTerminal;

    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    match mask.and_then(|mask| u128::from_str_radix(mask.trim(), 16).ok()) {
        Some(mask) => mask >> (signal - 1) & 1 == 1,
        None => signal == signal_hook::consts::SIGHUP && !std::io::stderr().is_terminal(),
    }
}

#[cfg(windows)]
fn set_handlers() {
    const INTERRUPTED: i32 = 130;
    let _ = ctrlc::set_handler(|| {
        IS_ENDING.store(true, Ordering::SeqCst);
        let _draft = save::abandon_draft();
        let _printed = stdout::take_back();
        std::process::exit(INTERRUPTED);
    });
}
