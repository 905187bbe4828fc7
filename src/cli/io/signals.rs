//! Keeps a signal, or Ctrl-C on Windows, from leaving half a file behind.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, Once};

use crate::export::save::DraftFile;

/// The temporary name of the latest draft.
static TEMPORARY: Mutex<Option<PathBuf>> = Mutex::new(None);

pub fn guard(draft: &DraftFile) {
    static HANDLERS: Once = Once::new();
    if let Ok(mut temporary) = TEMPORARY.lock() {
        *temporary = draft.temporary_path().map(Path::to_owned);
    }
    HANDLERS.call_once(set_handlers);
}

fn remove_temporary() {
    if let Ok(temporary) = TEMPORARY.lock()
        && let Some(path) = &*temporary
    {
        let _ = std::fs::remove_file(path);
    }
}

/// If a handler cannot be set, the signal keeps its usual effect, which never touches the target.
#[cfg(unix)]
fn set_handlers() {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXFSZ};

    // Caught, a limit on file size is a failed write like any other.
    let _ = signal_hook::flag::register(SIGXFSZ, std::sync::Arc::default());
    if let Ok(mut signals) = signal_hook::iterator::Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM]) {
        std::thread::spawn(move || {
            for signal in signals.forever() {
                remove_temporary();
                let _ = signal_hook::low_level::emulate_default_handler(signal);
            }
        });
    }
}

#[cfg(windows)]
fn set_handlers() {
    const INTERRUPTED: i32 = 130;
    let _ = ctrlc::set_handler(|| {
        remove_temporary();
        std::process::exit(INTERRUPTED);
    });
}
