//! The real program in a real pseudo-terminal.

#![cfg(unix)]

use std::io::{Read, Write};
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};

use nix::sys::signal::{Signal, kill};
use nix::sys::termios::LocalFlags;
use nix::unistd::Pid;
use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

/// Only a failing test waits this long.
const PATIENCE: Duration = Duration::from_secs(30);

fn spawn(script: &str) -> (Box<dyn MasterPty + Send>, Box<dyn Child + Send + Sync>) {
    let pair = native_pty_system().openpty(PtySize { rows: 24, cols: 80, ..PtySize::default() }).unwrap();
    let mut command = CommandBuilder::new("sh");
    command.args(["-c", script, env!("CARGO_BIN_EXE_bitlens")]);
    (pair.master, pair.slave.spawn_command(command).unwrap())
}

fn status_of(child: &mut dyn Child) -> u32 {
    let start = Instant::now();
    loop {
        if let Some(status) = child.try_wait().unwrap() {
            return status.exit_code();
        }
        if start.elapsed() > PATIENCE {
            kill(Pid::from_raw(child.process_id().unwrap() as i32), Signal::SIGKILL).unwrap();
            panic!("the program did not end");
        }
        std::thread::sleep(Duration::from_millis(10));
    }
}

struct Session {
    master: Box<dyn MasterPty + Send>,
    child: Box<dyn Child + Send + Sync>,
    keys: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
    parser: vt100::Parser,
}

impl Session {
    /// `$0` in the script is the program.
    fn run(script: &str) -> Self {
        let (master, child) = spawn(script);
        let (sender, output) = channel();
        let mut reader = master.try_clone_reader().unwrap();
        std::thread::spawn(move || {
            let mut chunk = [0; 4096];
            while let Ok(size @ 1..) = reader.read(&mut chunk) {
                let _ = sender.send(chunk[..size].to_vec());
            }
        });
        let keys = master.take_writer().unwrap();
        Self { master, child, keys, output, parser: vt100::Parser::new(24, 80, 0) }
    }

    fn expect(&mut self, text: &str) -> &mut Self {
        while !self.parser.screen().contents().contains(text) {
            let Ok(chunk) = self.output.recv_timeout(PATIENCE) else {
                panic!("no {text:?} on\n{}", self.parser.screen().contents());
            };
            self.parser.process(&chunk);
        }
        self
    }

    fn press(&mut self, keys: &str) -> &mut Self {
        self.keys.write_all(keys.as_bytes()).unwrap();
        self
    }

    fn ends_restored(&mut self, status: u32) {
        assert_eq!(status_of(self.child.as_mut()), status);
        self.output.iter().for_each(|chunk| self.parser.process(&chunk));
        let screen = self.parser.screen();
        assert!(!screen.alternate_screen() && !screen.hide_cursor() && !screen.bracketed_paste());
        assert_eq!(screen.mouse_protocol_mode(), vt100::MouseProtocolMode::None);
        assert!(
            self.master.get_termios().unwrap().local_flags.contains(LocalFlags::ICANON | LocalFlags::ECHO)
        );
    }
}

#[test]
fn typing_pasting_clicking_and_quitting() {
    let mut session = Session::run("exec \"$0\"");
    session.expect("88 → 23 bits").press("мама").expect("4 characters, 2 distinct");
    session.press("\x1b[200~ мыла\r\x1b[201~").expect("10 characters");
    session.press("\x1b[<0;15;1M").expect("Shannon–Fano tree").press("\x03").ends_restored(0);
}

#[test]
fn a_pipe_is_explored_with_keys_from_the_terminal() {
    let mut session = Session::run("printf mississippi | \"$0\"");
    session.expect("88 → 21 bits").press("3").expect("88 → 22 bits").press("q").ends_restored(0);
}

#[test]
fn sigterm_restores_the_terminal() {
    let mut session = Session::run("exec \"$0\"");
    session.expect("Ctrl-C");
    kill(Pid::from_raw(session.child.process_id().unwrap() as i32), Signal::SIGTERM).unwrap();
    session.ends_restored(128 + 15);
}

#[test]
fn an_error_leaves_the_terminal_alone() {
    Session::run("exec \"$0\" no-such-file").expect("no-such-file").ends_restored(1);
}

#[test]
fn the_process_ends_when_its_terminal_closes() {
    let (master, mut child) = spawn("trap '' HUP; exec \"$0\"");
    let mut reader = master.try_clone_reader().unwrap();
    reader.read_exact(&mut [0; 500]).unwrap();
    drop((reader, master));
    assert_ne!(status_of(child.as_mut()), 101, "it must not panic");
}

#[cfg(target_os = "linux")]
#[test]
fn no_thread_wakes_while_idle() {
    let mut session = Session::run("exec \"$0\"");
    let tasks = format!("/proc/{}/task", session.expect("Ctrl-C").child.process_id().unwrap());
    let activity = || -> Vec<String> {
        let statuses = std::fs::read_dir(&tasks).unwrap().map(|task| task.unwrap().path().join("status"));
        let text: String = statuses.filter_map(|path| std::fs::read_to_string(path).ok()).collect();
        text.lines()
            .filter(|line| line.contains("ctxt_switches") || line.starts_with("State"))
            .map(String::from)
            .collect()
    };
    let is_asleep = (0..20).any(|_| {
        let before = activity();
        std::thread::sleep(Duration::from_millis(500));
        activity() == before && !before.iter().any(|line| line.contains("running"))
    });
    session.press("\x03").ends_restored(0);
    assert!(is_asleep);
}

#[test]
fn a_panic_restores_the_terminal_and_is_seen() {
    let mut session = Session::run("BITLENS_TEST=panic RUST_BACKTRACE=0 exec \"$0\"");
    session.expect("Ctrl-C").press("a").expect("a test asked for this panic").ends_restored(101);
}

#[test]
fn real_pixels_leave_the_screen_in_order() {
    let mut session = Session::run("BITLENS_PIXELS=1 exec \"$0\" --sample jpeg");
    session.expect("quality 75").press("-").expect("quality 60").press("q").ends_restored(0);
}

#[test]
fn a_paste_that_comes_as_keys_is_one_edit() {
    let mut session = Session::run("BITLENS_TEST=unmarked-pastes exec \"$0\" --text x");
    session.expect("? help").press("quick\tbrown\rfox").expect("16 characters").expect("⇥");
    session.press("\x1a").expect("1 character,").press("\x03").ends_restored(0);
}
