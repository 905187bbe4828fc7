//! The real program in a real pseudo-terminal.

#![cfg(unix)]

mod practice;
mod reopening;

use std::collections::BTreeMap;
use std::io::{Cursor, Read, Write};
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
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
    // The tests themselves may run in any terminal, or in tmux.
    for name in ["TMUX", "STY", "ZELLIJ", "TERM_PROGRAM", "BITLENS_PIXELS"] {
        command.env_remove(name);
    }
    command.env("TERM", "xterm-256color");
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
    /// What the program has written since the last pictures were taken.
    written: Vec<u8>,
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
        Self { master, child, keys, output, parser: vt100::Parser::new(24, 80, 0), written: Vec::new() }
    }

    fn expect(&mut self, text: &str) -> &mut Self {
        while !self.parser.screen().contents().contains(text) {
            self.receive(text);
        }
        self
    }

    fn receive(&mut self, awaited: &str) {
        let Ok(chunk) = self.output.recv_timeout(PATIENCE) else {
            panic!("no {awaited:?} on\n{}", self.parser.screen().contents());
        };
        self.parser.process(&chunk);
        self.written.extend(chunk);
    }

    /// Waits until the pictures on screen are replaced, and reads the new ones as kitty does.
    fn next_pictures(&mut self) -> Vec<SentPicture> {
        // The cursor is saved, the old pictures are deleted, and at the end the cursor is restored.
        let update = regex::bytes::Regex::new(r"(?s)\x1b7\x1b_Ga=d,d=A,q=2\x1b\\(.*?)\x1b8").unwrap();
        while !update.is_match(&self.written) {
            self.receive("pictures");
        }
        let found = update.captures(&self.written).unwrap();
        let commands = String::from_utf8(found[1].to_vec()).unwrap();
        self.written.drain(..found.get(0).unwrap().end());
        commands.split("\x1b[").skip(1).map(SentPicture::read).collect()
    }

    fn press(&mut self, keys: &str) -> &mut Self {
        self.keys.write_all(keys.as_bytes()).unwrap();
        self
    }

    fn signal(&mut self, signal: Signal) -> &mut Self {
        kill(Pid::from_raw(self.child.process_id().unwrap() as i32), signal).unwrap();
        self
    }

    /// Waits until the screen has been cleared, and then for the pictures that follow.
    fn pictures_after_clearing(&mut self) -> Vec<SentPicture> {
        loop {
            if let Some(start) = self.written.windows(4).position(|bytes| bytes == b"\x1b[2J") {
                self.written.drain(..start);
                return self.next_pictures();
            }
            self.receive("clearing");
        }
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

struct SentPicture {
    /// The row and the column of its first cell, from 0.
    corner: (u16, u16),
    rows: u16,
    columns: u16,
    chunks: usize,
    width: usize,
    pixels: Vec<[u8; 3]>,
}

impl SentPicture {
    /// Reads a move of the cursor, and the graphics commands that follow it.
    fn read(text: &str) -> Self {
        let (cursor, commands) = text.split_once('H').unwrap();
        let (row, column) = cursor.split_once(';').unwrap();
        let commands: Vec<&str> = commands.split_terminator("\x1b\\").collect();
        let mut keys = BTreeMap::new();
        let mut data = String::new();
        for (index, command) in commands.iter().enumerate() {
            let (control, chunk) = command.strip_prefix("\x1b_G").unwrap().split_once(';').unwrap();
            keys.extend(control.split(',').map(|pair| pair.split_once('=').unwrap()));
            assert_eq!(keys["m"] == "1", index + 1 < commands.len(), "m says whether more follows");
            assert!(chunk.len() <= 4096 && chunk.len().is_multiple_of(4));
            data += chunk;
        }
        // Show a PNG file, without an answer and without moving the cursor.
        assert_eq!(["a", "f", "q", "C"].map(|key| keys[key]), ["T", "100", "2", "1"]);
        let mut reader = png::Decoder::new(Cursor::new(STANDARD.decode(data).unwrap())).read_info().unwrap();
        let mut values = vec![0; reader.output_buffer_size().unwrap()];
        let frame = reader.next_frame(&mut values).unwrap();
        assert_eq!(frame.color_type, png::ColorType::Rgb);
        let number = |text: &str| text.parse::<u16>().unwrap();
        Self {
            corner: (number(row) - 1, number(column) - 1),
            rows: number(keys["r"]),
            columns: number(keys["c"]),
            chunks: commands.len(),
            width: frame.width as usize,
            pixels: values.as_chunks().0.to_vec(),
        }
    }

    /// Checks that it is a square picture of `side` pixels with these greys, enlarged.
    #[track_caller]
    fn shows(&self, side: usize, grey: impl Fn(usize, usize) -> u8) {
        assert_eq!((self.pixels.len(), self.columns), (self.width * self.width, 2 * self.rows));
        for (index, &pixel) in self.pixels.iter().enumerate() {
            let [x, y] =
                [index % self.width, index / self.width].map(|at| (2 * at + 1) * side / (2 * self.width));
            assert_eq!(pixel, [grey(x, y); 3], "at {x}, {y}");
        }
    }

    fn covers(&self, row: u16, column: u16) -> bool {
        let (top, left) = self.corner;
        (top..top + self.rows).contains(&row) && (left..left + self.columns).contains(&column)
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
    session.expect("Ctrl-C").signal(Signal::SIGTERM).ends_restored(128 + 15);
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
fn real_pixels_are_the_pictures_own_and_lie_on_its_half_blocks() {
    const SIDE: usize = 26;
    // No value lies halfway between two levels, and none is rounded past 255.
    let grey = |x: usize, y: usize| ((x * x * 31 + y * 57 + x * y * 13) % 112 * 2 + 1) as u8;
    let rounded = |step: u8| move |x, y| (grey(x, y) + step / 2) / step * step;
    let values: Vec<String> = (0..SIDE * SIDE).map(|at| grey(at % SIDE, at / SIDE).to_string()).collect();
    let mut session = Session::run(&format!(
        "echo P2 {SIDE} {SIDE} 255 {} | NO_COLOR= BITLENS_PIXELS=1 \"$0\" --codec round --set step=16",
        values.join(" ")
    ));
    let pictures = session.next_pictures();
    let [original, restored] = &pictures[..] else { panic!("{} pictures", pictures.len()) };
    original.shows(SIDE, grey);
    restored.shows(SIDE, rounded(16));
    assert!(original.chunks > 1, "the picture should need several commands");
    for (row, column) in (0..24).flat_map(|row| (0..80).map(move |column| (row, column))) {
        let is_half_block = session.parser.screen().cell(row, column).unwrap().contents() == "▀";
        assert_eq!(is_half_block, original.covers(row, column) || restored.covers(row, column));
    }
    session.press("-").next_pictures()[1].shows(SIDE, rounded(24));
    // Pixels would cover a dialog.
    assert!(session.press("?").next_pictures().is_empty());
    session.press("?").next_pictures()[0].shows(SIDE, grey);
    session.press("q").ends_restored(0);
}

/// The explorer on a small picture, with these variables set.
fn picture_session(variables: &str) -> Session {
    let picture = "<<END\nP2 2 2 255 0 80 160 240\nEND";
    Session::run(&format!("NO_COLOR= {variables} exec \"$0\" --codec round {picture}"))
}

#[test]
fn real_pixels_are_sent_again_whenever_the_screen_is_cleared() {
    let disturbances: [fn(&mut Session); 4] = [
        |session| session.master.resize(PtySize { rows: 24, cols: 81, ..PtySize::default() }).unwrap(),
        // Another font, with as many cells.
        |session| {
            session
                .master
                .resize(PtySize { rows: 24, cols: 80, pixel_width: 800, pixel_height: 480 })
                .unwrap()
        },
        |session| _ = session.signal(Signal::SIGWINCH),
        |session| _ = session.signal(Signal::SIGSTOP).signal(Signal::SIGCONT),
    ];
    for disturb in disturbances {
        let mut session = picture_session("TERM=xterm-kitty");
        let before = session.next_pictures();
        disturb(&mut session);
        let after = session.pictures_after_clearing();
        assert_eq!(after.len(), 2);
        assert!(after[0].pixels == before[0].pixels);
        session.expect("? help").press("q").ends_restored(0);
    }
}

#[test]
fn no_real_pixels_are_sent_inside_a_multiplexer() {
    for (variables, has_pixels) in [
        ("TERM=xterm-kitty", true),
        ("TERM_PROGRAM=WezTerm TMUX=", true),
        ("TERM=xterm-kitty TMUX=default,1,0", false),
        ("TERM=xterm-ghostty ZELLIJ=0", false),
        ("TERM_PROGRAM=WezTerm STY=1.pts-0", false),
        ("TERM_PROGRAM=WezTerm TERM=screen.xterm-256color", false),
        ("TERM_PROGRAM=WezTerm TERM=tmux-256color", false),
        ("TERM=xterm-kitty TERM_PROGRAM=tmux", false),
        ("BITLENS_PIXELS=1 TMUX=default,1,0", false),
    ] {
        let mut session = picture_session(variables);
        // The first frame is whole, with its pictures, before a key is answered.
        session.expect("▀").press("=").expect("Esc close").press("\x03").ends_restored(0);
        assert_eq!(session.written.windows(3).any(|bytes| bytes == b"\x1b_G"), has_pixels, "{variables}");
    }
}

#[test]
fn binary_output_goes_to_no_terminal() {
    let picture = "echo P2 2 2 255 0 80 160 240";
    let jpeg = format!("{picture} | \"$0\" compress -q --to jpeg");
    for (source, command) in [
        (picture, "--codec round --format png"),
        (picture, "explain --codec round --format png"),
        (picture, "compress"),
        (picture, "compress --to jpeg"),
        ("echo 3 1 EOB", "decode --codec jpeg --format png"),
        (&jpeg, "inspect --format png"),
        (&jpeg, "decompress"),
    ] {
        for output in ["", "-o -", "-o /dev/tty", "-o /dev/stdout"] {
            let mut session = Session::run(&format!("{source} | \"$0\" {command} {output}"));
            session.expect("would garble the terminal").ends_restored(2);
        }
    }
}

#[test]
fn an_export_that_meets_a_size_limit_leaves_the_explorer_running() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("huffman.md"), "old").unwrap();
    let script = format!("cd '{}'; ulimit -f 1; exec \"$0\" --text abracadabra", folder.path().display());
    let mut session = Session::run(&script);
    session.expect("? help").press("e").expect("huffman.md").press("\r").expect("Press y").press("y");
    session.expect("file too large").press("q").ends_restored(0);
    assert_eq!(std::fs::read(folder.path().join("huffman.md")).unwrap(), b"old");
    assert_eq!(std::fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
fn the_explorer_does_not_export_over_the_file_on_standard_input() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("huffman.md"), "mine").unwrap();
    let mut session = Session::run(&format!("cd '{}'; exec \"$0\" < huffman.md", folder.path().display()));
    session.expect("? help").press("e").expect("huffman.md").press("\r").expect("would replace");
    session.press("\x03").ends_restored(0);
}

#[test]
fn a_paste_that_comes_as_keys_is_one_edit() {
    let mut session = Session::run("BITLENS_TEST=unmarked-pastes exec \"$0\" --text x");
    session.expect("? help").press("quick\tbrown\rfox").expect("16 characters").expect("⇥");
    session.press("\x1a").expect("1 character,").press("\x03").ends_restored(0);
}
