//! Work in the background: one piece runs, the newest waits, and no file that is being saved is dropped.

use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Arc, Mutex};

use bitlens::internals::input::picture;
use bitlens::internals::tui::model::jobs::Jobs;
use bitlens::internals::tui::model::workers::Workers;
use bitlens::internals::tui::model::{Task, Wakeup};
use test_support::driver::{Driver, launch};
use test_support::random::Random;

/// Starts work that takes no notice of its monitor, and ends when the returned sender is dropped.
fn start_stubborn(task: &mut Task<usize>) -> Sender<()> {
    let (release, released) = channel::<()>();
    task.start(move |_, send| {
        assert!(released.recv().is_err());
        send(0);
    });
    release
}

fn finish(task: &mut Task<usize>, wakeups: &Receiver<Wakeup>) -> Vec<usize> {
    let mut results = task.results();
    while task.is_running() {
        wakeups.recv().unwrap();
        results.extend(task.results());
    }
    results
}

#[test]
fn of_many_requests_only_the_newest_runs_and_only_after_the_cancelled_one() {
    // A dialog makes a new task each time that it is opened.
    for is_new_task in [false, true] {
        let (waker, wakeups) = channel();
        let workers = Workers::new(waker);
        let mut task = Task::new(&workers);
        let release = start_stubborn(&mut task);
        let events = Arc::new(Mutex::new(Vec::new()));
        for number in 1..=100 {
            if is_new_task {
                task = Task::new(&workers);
            }
            let events = Arc::clone(&events);
            task.start(move |_, send| {
                events.lock().unwrap().push(format!("request {number}"));
                send(number);
            });
        }
        // The test and the newest request hold the list. The other 99 are gone.
        assert_eq!(Arc::strong_count(&events), 2);
        events.lock().unwrap().push("released".into());
        drop(release);
        assert_eq!(finish(&mut task, &wakeups), [100]);
        assert_eq!(*events.lock().unwrap(), ["released", "request 100"]);
    }
}

#[test]
fn work_that_is_still_wanted_holds_no_other_task_up() {
    let (waker, wakeups) = channel();
    let workers = Workers::new(waker);
    let (mut long, mut short) = (Task::new(&workers), Task::new(&workers));
    let release = start_stubborn(&mut long);
    short.start(|_, send| send(1));
    assert_eq!(finish(&mut short, &wakeups), [1]);
    drop(release);
    assert_eq!(finish(&mut long, &wakeups), [0]);
}

#[test]
fn quitting_waits_for_every_file_that_is_to_be_saved() {
    let (waker, _wakeups) = channel();
    let mut jobs = Jobs::new(waker);
    let mut cancelled = Task::new(&jobs.workers);
    let release = start_stubborn(&mut cancelled);
    cancelled.cancel();
    let (written, files) = channel();
    for name in ["a", "b", "c"] {
        let written = written.clone();
        jobs.save(move || Ok(written.send(name).map(|()| name.to_owned()).unwrap()));
    }
    drop(release);
    drop(jobs);
    let mut files: Vec<_> = files.try_iter().collect();
    files.sort();
    assert_eq!(files, ["a", "b", "c"]);
}

#[test]
fn held_keys_end_on_the_screen_that_single_presses_give() {
    let photo = [&b"P5 320 240 255\n"[..], &Random(1).noise(320 * 240)].concat();
    for keys in ["++++--", "<C-n><C-n><C-n><C-p>", "v<Esc>v<Esc>v<Esc>-"] {
        let [mut held, mut pressed] =
            [(); 2].map(|()| Driver::new(launch(Some(picture::with_reader(photo.clone()))), (80, 24), true));
        held.keys("around<Enter>").rush(keys).settle();
        pressed.keys("around<Enter>").keys(&keys.replace("v<Esc>", ""));
        assert_eq!(held.screen(), pressed.screen(), "{keys}");
    }
}

#[test]
fn a_large_analysis_makes_room_for_the_next_while_its_panes_stay() {
    let mut driver = Driver::on(&("a".repeat(1 << 20) + "bcd"));
    let panes = |driver: &Driver| driver.screen().lines().take(15).skip(1).collect::<String>();
    let before = panes(driver.keys("6G").shows("1,048,579"));
    driver.rush("7").shows("Analysing…");
    assert_eq!(panes(&driver), before);
    driver.rush("-").shows("Choose one with a.");
    assert_eq!(panes(&driver), before);
    driver.rush("=").shows("being worked out").rush("<Esc>");
    // They are a still, with nothing behind it to draw at another size.
    driver.rush_resize(81, 24).lacks("1,048,579").rush_resize(80, 24);
    // The selection has outlived the analysis that it was made in.
    assert_eq!(panes(driver.rush("6").settle()), before);
    assert_ne!(panes(driver.keys("<C-Home>")), before);
}
