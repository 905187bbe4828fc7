//! Marking 10,000 answers, each to an exercise of its own.

use bitlens::internals::base::Monitor;
use bitlens::internals::study::exercises::{ExerciseId, Level, topics};
use rust_xlsxwriter::Workbook;

use crate::corpus::file_of;
use crate::process::{BITLENS, run};
use crate::table::{Table, Target, race};

const ROWS: u32 = 10_000;

/// All topics and levels in turn.
fn ids() -> Vec<ExerciseId> {
    let levels = [Level::Plain, Level::Exam, Level::Trap];
    let kinds: Vec<_> = topics::all().flat_map(|topic| levels.map(|level| (topic, level))).collect();
    let id = |(number, (topic, level))| ExerciseId { topic, level, number };
    (0..ROWS).zip(kinds.into_iter().cycle()).map(id).collect()
}

fn key(id: ExerciseId) -> String {
    let problem = id.exercise().unwrap().setup.problem().unwrap();
    problem.answer(&problem.solve(&Monitor::default()).unwrap())
}

pub fn measure(table: &mut Table) {
    let ids = ids();
    let mut rows = vec![["student", "id", "answer"].map(String::from)];
    for (index, &id) in ids.iter().enumerate() {
        // Every other answer has its zeros and ones exchanged, or its last symbol left out.
        let mut answer = key(id);
        match index % 4 {
            1 => answer = answer.replace('0', "_").replace('1', "0").replace('_', "1"),
            3 => drop(answer.pop()),
            _ => {}
        }
        rows.push([format!("Student {}", index / 10), id.to_string(), answer]);
    }
    let csv = file_of(rows.iter().map(|row| row.join("\t") + "\n"));
    let mut workbook = Workbook::new();
    workbook.add_worksheet().write_row_matrix(0, 0, &rows).unwrap();
    let xlsx = file_of([workbook.save_to_buffer().unwrap()]);

    for (kind, file) in [("CSV", csv), ("xlsx", xlsx)] {
        let mark = || run("env", &["BITLENS_THREADS=1", BITLENS, "mark", "--format", "csv"], file.path());
        let (marking, solving) = race(3, mark, || ids.iter().for_each(|&id| drop(key(id))));
        let work = format!("`mark` of 10,000 rows of {kind} on one core, against setting and solving them");
        table.row(&work, marking * 1e3, solving * 1e3, "ms", Target::AtMost(5.0));
    }
}
