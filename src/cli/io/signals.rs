//! Keeps a signal from leaving half a file behind.

use crate::export::save::Draft;

#[cfg(unix)]
pub fn guard(draft: &Draft) {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXFSZ};

    // Caught, a limit on file size is a failed write like any other. If a handler cannot be set,
    // the signal keeps its usual effect, which never touches the target.
    let _ = signal_hook::flag::register(SIGXFSZ, std::sync::Arc::default());
    let Some(path) = draft.temporary_path().map(ToOwned::to_owned) else { return };
    if let Ok(mut signals) = signal_hook::iterator::Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM]) {
        std::thread::spawn(move || {
            for signal in signals.forever() {
                let _ = std::fs::remove_file(&path);
                let _ = signal_hook::low_level::emulate_default_handler(signal);
            }
        });
    }
}

#[cfg(not(unix))]
pub fn guard(_: &Draft) {}
