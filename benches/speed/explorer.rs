//! What a keystroke and a frame cost.

use test_support::driver::{Driver, key_events, launch};
use test_support::random::Random;

use crate::table::{Table, Target, race};

const ROUNDS: usize = 200;

fn browsing(text: &str, size: (u16, u16)) -> Driver {
    Driver::new(launch(Some(text.to_owned().into())), size, true)
}

pub fn measure(table: &mut Table) {
    let text = Random(1).prose(100_000_000);
    for size in [(80, 24), (140, 40)] {
        let window = format!("{}×{}", size.0, size.1);
        let [mut typed, mut still] = [(); 2].map(|()| browsing(&text[..10_000], size));
        typed.keys("i");
        still.keys("ie");
        let events = key_events("e<Backspace>");
        let type_twice = || {
            for event in &events {
                typed.explorer.handle(event.clone());
                while typed.explorer.is_busy() {
                    typed.explorer.wait().unwrap();
                }
                typed.draw();
            }
        };
        let (keystrokes, redraws) = race(ROUNDS, type_twice, || (0..2).for_each(|_| _ = still.draw()));
        let work = format!("Keystroke to frame on 10 KB, against a redraw, {window}");
        table.row(&work, keystrokes * 5e5, redraws * 5e5, "µs", Target::AtMost(2.0));

        let [mut large, mut small] = [&text[..], &text[..1000]].map(|text| browsing(text, size));
        large.keys("G");
        small.keys("G");
        let (large, small) = race(ROUNDS, || _ = large.draw(), || _ = small.draw());
        let work = format!("Drawing with 100 MB, against 1 KB, {window}");
        table.row(&work, large * 1e6, small * 1e6, "µs", Target::AtMost(2.0));
    }
}
