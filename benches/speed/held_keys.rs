//! A key that is held on a picture of 12 megapixels: how soon codecs stop, and the explorer's memory.

use std::time::{Duration, Instant};

use bitlens::internals::analysis::{Analysis, Request};
use bitlens::internals::base::Monitor;
use bitlens::internals::codec::{Codec, Options};
use bitlens::internals::families::registry::{self, CODECS};
use bitlens::internals::input::picture;

use crate::corpus::grey_picture;
use crate::table::{Table, Target};

pub fn measure(table: &mut Table) {
    let file = grey_picture(4000, 3000);
    let request_for = |codec: &'static Codec| Request {
        content: Some(picture::with_reader(std::fs::read(&file).unwrap())),
        ..Request::new(Options::defaults(codec))
    };
    let waits = CODECS.iter().map(|codec| (codec.id, longest_wait(&request_for(codec))));
    let (codec, wait) = waits.max_by_key(|&(_, wait)| wait).unwrap();
    let request = request_for(registry::find("jpeg").unwrap());
    let start = Instant::now();
    Analysis::new(&request, &Monitor::default()).unwrap();
    let work = format!("The longest wait for a cancelled codec (`{codec}`), against all of `jpeg`");
    table.row(
        &work,
        wait.as_secs_f64() * 1e3,
        start.elapsed().as_secs_f64() * 1e3,
        "ms",
        Target::AtMost(0.5),
    );
    #[cfg(target_os = "linux")]
    memory::measure(table, file.path());
}

/// Cancels later and later, until the analysis is done in time.
fn longest_wait(request: &Request) -> Duration {
    let mut patience = Duration::from_millis(20);
    let mut longest = Duration::ZERO;
    loop {
        let start = Instant::now();
        let outcome = Analysis::new(request, &Monitor::giving_up_after(patience));
        let Some(wait) = start.elapsed().checked_sub(patience) else { return longest };
        longest = longest.max(wait);
        if outcome.is_ok() {
            return longest;
        }
        patience = patience.mul_f64(1.7);
    }
}

#[cfg(target_os = "linux")]
mod memory {
    use std::io::Write;
    use std::path::Path;
    use std::thread;
    use std::time::Duration;

    use portable_pty::{CommandBuilder, PtySize, native_pty_system};

    use crate::process::{BITLENS, peak_megabytes};
    use crate::table::{Table, Target};

    const KEY_REPEAT: Duration = Duration::from_millis(33);

    pub fn measure(table: &mut Table, picture: &Path) {
        let quality_keys = ["--", "++"].repeat(25).concat();
        // As many presses as there are codecs come back to the first.
        let next_codec_keys = "\x0e".repeat(3 * super::CODECS.len());
        for (codec, name, keys) in [
            ("jpeg", "`+` and `-`", &quality_keys),
            ("wavelet", "`+` and `-`", &quality_keys),
            ("jpeg", "Ctrl-N", &next_codec_keys),
        ] {
            let (once, held) = peaks(codec, picture, keys);
            let work = format!("Peak memory of `{codec}` with {name} held, against its first analysis");
            table.row(&work, held, once, "MB", Target::AtMost(1.5));
        }
    }

    /// The explorer's peak memory after it has opened the file, and after the keys and the analysis that follows them.
    fn peaks(codec: &str, file: &Path, keys: &str) -> (f64, f64) {
        let terminal =
            native_pty_system().openpty(PtySize { rows: 40, cols: 140, ..PtySize::default() }).unwrap();
        let mut command = CommandBuilder::new(BITLENS);
        command.args(["--codec", codec]);
        command.arg(file);
        let mut explorer = terminal.slave.spawn_command(command).unwrap();
        let mut screen = terminal.master.try_clone_reader().unwrap();
        thread::spawn(move || std::io::copy(&mut screen, &mut std::io::sink()));
        let id = explorer.process_id().unwrap();
        let once = peak_when_idle(id);
        let mut keyboard = terminal.master.take_writer().unwrap();
        for key in keys.bytes() {
            keyboard.write_all(&[key]).unwrap();
            thread::sleep(KEY_REPEAT);
        }
        let held = peak_when_idle(id);
        explorer.kill().unwrap();
        explorer.wait().unwrap();
        (once, held)
    }

    /// In megabytes. An idle process's statistics, which hold its processor time, stay the same.
    fn peak_when_idle(id: u32) -> f64 {
        let statistics = || std::fs::read_to_string(format!("/proc/{id}/stat")).unwrap();
        let mut before = String::new();
        while before != statistics() {
            before = statistics();
            thread::sleep(Duration::from_millis(500));
        }
        peak_megabytes(id)
    }
}
