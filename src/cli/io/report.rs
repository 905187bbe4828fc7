//! Where the report on an analysis goes: to one destination, or with `--step all` to a file for each step.

use super::output::{self, Destination};
use super::plan::{FilePlan, names_stdout};
use super::signals;
use crate::base::{Error, Result};
use crate::cli::flags::{MomentArgs, OutputArgs};
use crate::export::format::ReportFormat;
use crate::export::frames;
use crate::export::report::Report;
use crate::export::save::{self, InputFiles};

pub struct ReportOutput<'a> {
    /// With `--step all`, its name is the one that the files' names are made from.
    pub destination: Destination,
    pub format: ReportFormat,
    pub moment: &'a MomentArgs,
    inputs: InputFiles,
}

impl<'a> ReportOutput<'a> {
    pub fn new(
        plan: FilePlan,
        output: &OutputArgs,
        asked: Option<ReportFormat>,
        moment: &'a MomentArgs,
    ) -> Result<Self> {
        let (destination, format) = match moment.wants_all_steps() {
            true => (frames_destination(output, asked)?, ReportFormat::Svg),
            false => plan.report(output, asked, ReportFormat::all())?,
        };
        Ok(Self { destination, format, moment, inputs: plan.into_inputs() })
    }

    /// Writes the report at the step and the stage that the flags choose.
    pub fn write(&self, report: Report) -> Result<()> {
        let stage = self.moment.stage_in(report.analysis)?;
        let report = Report { step: self.moment.one_step(), stage, ..report };
        if let Destination::File { path, overwrite } = &self.destination
            && self.moment.wants_all_steps()
        {
            self.format.check_sections(report)?;
            let paths = frames::planned(report, path, *overwrite, &self.inputs)?;
            signals::guard();
            frames::save(report, &paths, *overwrite)?;
            output::notes(&[format!("Saved {}.", frames::description(&paths))]);
            return Ok(());
        }
        self.format.check(report)?;
        output::notes(&self.format.notes(report));
        self.destination.write(|out| self.format.write(report, out))
    }
}

fn frames_destination(output: &OutputArgs, asked: Option<ReportFormat>) -> Result<Destination> {
    let Some(path) = output.file().filter(|path| !save::is_device(path) && !names_stdout(path)) else {
        return Err(Error::usage("--step all writes a file for each step; name them as in -o slides.svg"));
    };
    match ReportFormat::for_file(path, asked, ReportFormat::all())? {
        ReportFormat::Svg => Ok(Destination::File { path: path.to_owned(), overwrite: output.force }),
        _ => Err(Error::usage(
            "--step all writes slides; end the name in .svg, or take --steps for one report of all steps",
        )),
    }
}
