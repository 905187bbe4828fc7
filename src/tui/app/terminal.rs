//! Sets the terminal up for the explorer, and restores it on quit, error, panic and signal.

use std::io::{self, BufWriter, Stdout};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::Sender;
use std::thread;

use crossterm::clipboard::CopyToClipboard;
use crossterm::cursor::Show;
use crossterm::event::{
    self, DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture, Event,
};
use crossterm::execute;
use crossterm::terminal::{EnterAlternateScreen, LeaveAlternateScreen, disable_raw_mode, enable_raw_mode};
use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;

use super::paste;
use crate::base::test_switch;
use crate::tui::model::Wakeup;

static NEEDS_RESTORE: AtomicBool = AtomicBool::new(false);

/// The terminal in the explorer's mode. Dropping it restores the terminal.
pub struct FullScreen {
    pub terminal: Terminal<CrosstermBackend<BufWriter<Stdout>>>,
}

impl FullScreen {
    /// `waker` is told when the program has been suspended and goes on.
    pub fn enter(waker: Sender<Wakeup>) -> io::Result<Self> {
        let report_panic = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            restore();
            report_panic(panic);
            // A panic on a worker would otherwise leave the explorer drawing on a restored screen.
            std::process::exit(101);
        }));
        #[cfg(unix)]
        exit_on_signal_or_hangup()?;
        #[cfg(unix)]
        follow_suspension(waker)?;
        #[cfg(not(unix))]
        drop(waker);
        let output = BufWriter::with_capacity(1 << 16, io::stdout());
        let screen = Self { terminal: Terminal::new(CrosstermBackend::new(output))? };
        take_over()?;
        Ok(screen)
    }

    /// Empties the screen, so that the next frame is sent whole.
    pub fn clear(&mut self) -> io::Result<()> {
        // `Terminal::clear` would ask the terminal where its cursor is, and wait for the answer.
        let size = self.terminal.size()?;
        self.terminal.resize(size.into())
    }
}

impl Drop for FullScreen {
    fn drop(&mut self) {
        restore();
    }
}

fn take_over() -> io::Result<()> {
    let _output = io::stdout().lock();
    NEEDS_RESTORE.store(true, Ordering::SeqCst);
    enable_raw_mode()?;
    execute!(io::stdout(), EnterAlternateScreen, EnableMouseCapture)?;
    // On Windows a paste arrives as keys even so.
    let _ = execute!(io::stdout(), EnableBracketedPaste);
    Ok(())
}

/// Undoes [`take_over`], once. Errors are ignored, because the terminal may be gone.
fn restore() {
    let _output = io::stdout().lock();
    if NEEDS_RESTORE.swap(false, Ordering::SeqCst) {
        let _ = execute!(io::stdout(), DisableBracketedPaste);
        let _ = execute!(io::stdout(), DisableMouseCapture, LeaveAlternateScreen, Show);
        let _ = disable_raw_mode();
    }
}

/// Asks the terminal to set its clipboard (OSC 52), which works over SSH too.
pub fn copy(text: &str) -> io::Result<()> {
    match execute!(io::stdout(), CopyToClipboard::to_clipboard_from(text)) {
        // Old Windows consoles have no such command.
        Err(error) if error.kind() == io::ErrorKind::Unsupported => Ok(()),
        outcome => outcome,
    }
}

/// Reads the terminal on a thread of its own, so that the explorer can sleep on one channel.
pub fn forward_events(sender: Sender<Wakeup>) {
    let has_unmarked_pastes = cfg!(windows) || test_switch::is_on("unmarked-pastes");
    thread::spawn(move || {
        loop {
            let events = match has_unmarked_pastes {
                true => read_burst().map(paste::joined),
                false => event::read().map(|event| vec![event]),
            };
            match events {
                Ok(events) => {
                    events.into_iter().try_for_each(|event| sender.send(Wakeup::Terminal(Ok(event)))).ok()?
                }
                Err(error) => return sender.send(Wakeup::Terminal(Err(error))).ok(),
            }
        }
    });
}

/// Waits for an event, and takes all that follow it without a pause.
fn read_burst() -> io::Result<Vec<Event>> {
    const PAUSE: std::time::Duration = std::time::Duration::from_millis(4);
    let mut burst = vec![event::read()?];
    while burst[0].is_key() && event::poll(PAUSE)? {
        burst.push(event::read()?);
    }
    Ok(burst)
}

/// While the program is stopped, the shell writes on the screen and sets its own modes. So the terminal
/// is set up afresh when it goes on, and all is drawn again as after a resize.
#[cfg(unix)]
fn follow_suspension(waker: Sender<Wakeup>) -> io::Result<()> {
    use signal_hook::consts::SIGCONT;

    let mut signals = signal_hook::iterator::Signals::new([SIGCONT])?;
    thread::spawn(move || {
        for _ in signals.forever() {
            let _output = io::stdout().lock();
            if NEEDS_RESTORE.load(Ordering::SeqCst) {
                restore();
                let resized = take_over().and_then(|()| crossterm::terminal::size());
                let _ =
                    waker.send(Wakeup::Terminal(resized.map(|(width, height)| Event::Resize(width, height))));
            }
        }
    });
    Ok(())
}

/// crossterm spins inside `read` once the terminal is gone, so these threads end the process
/// themselves instead of asking the main loop to.
#[cfg(unix)]
fn exit_on_signal_or_hangup() -> io::Result<()> {
    use rustix::event::{PollFd, PollFlags, poll};
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};

    fn exit(signal: i32) -> ! {
        // A terminal that no longer reads would block the writes below for ever.
        thread::spawn(move || {
            thread::sleep(std::time::Duration::from_secs(1));
            let _ = disable_raw_mode();
            signal_hook::low_level::exit(128 + signal);
        });
        let _draft = crate::export::save::abandon_draft();
        // Held to the end, so that no frame is drawn on the restored screen.
        let _output = io::stdout().lock();
        restore();
        signal_hook::low_level::exit(128 + signal)
    }

    let mut signals = signal_hook::iterator::Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM])?;
    thread::spawn(move || signals.forever().next().map(exit));
    // No signal comes if this is not the controlling terminal, but the hang-up can still be seen.
    thread::spawn(|| {
        let output = io::stdout();
        let mut watched = [PollFd::new(&output, PollFlags::empty())];
        while poll(&mut watched, None) == Err(rustix::io::Errno::INTR) {}
        if watched[0].revents().contains(PollFlags::HUP) {
            exit(SIGHUP);
        }
    });
    Ok(())
}
