//! Plans a command's inputs and outputs, before anything is written.
//!
//! Every command that reads or names a file gets its destinations here, so these rules hold for all:
//! no input is replaced, no two results share a name, an output is in the format that its suffix
//! names, and binary data goes to no terminal.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use super::origin::Origin;
use super::output::Destination;
use crate::base::{Error, Result};
use crate::cli::flags::{FileArgs, OutputArgs, SharedArgs};
use crate::export::format::ReportFormat;
use crate::export::homework::HomeworkFormat;
use crate::export::save::{self, FileId, FolderEntry, InputFiles};
use crate::export::suffixes;
use crate::format::definition::FormatWriter;
use crate::format::{blz, writers};
use crate::input::file::{self, path_name, suffix_of};

/// What a command reads. Its methods turn that into the places where it may write.
#[derive(Default)]
pub struct FilePlan {
    inputs: InputFiles,
}

/// One file or pipe of `compress` or `decompress`, and where its result goes.
pub struct FileRoute<'a> {
    pub origin: Origin<'a>,
    pub destination: Destination,
}

impl FilePlan {
    /// For the commands that take a message and weights.
    pub fn of(args: &SharedArgs) -> Self {
        let message = Origin::named(args.text.as_deref(), args.file.as_deref()).or_else(Origin::pipe);
        Self::default().reading(message).reading(Origin::named(None, args.weights_file.as_deref()))
    }

    pub fn reading(mut self, origin: Option<Origin>) -> Self {
        match origin {
            Some(Origin::File(path)) => self.inputs.add_file(path),
            Some(Origin::Stdin) => self.inputs.add_stdin(),
            Some(Origin::Typed(_)) | None => {}
        }
        self
    }

    /// Plans a report in one of the `offered` formats: that which is `asked` for, or else that of the
    /// file's suffix, or else text.
    pub fn report(
        &self,
        output: &OutputArgs,
        asked: Option<ReportFormat>,
        offered: &[ReportFormat],
    ) -> Result<(Destination, ReportFormat)> {
        let destination = self.destination(output.file(), output.force)?;
        let format = match output.file() {
            Some(path) => ReportFormat::for_file(path, asked, offered)?,
            None => asked.unwrap_or(ReportFormat::Text),
        };
        destination.check_free()?;
        if format == ReportFormat::Png {
            check_binary(&destination, "a PNG file")?;
        }
        Ok((destination, format))
    }

    /// As [`Self::report`], for the formats of homework.
    pub fn homework(
        &self,
        output: &OutputArgs,
        asked: Option<HomeworkFormat>,
    ) -> Result<(Destination, HomeworkFormat)> {
        let destination = self.destination(output.file(), output.force)?;
        let format = HomeworkFormat::for_suffix(&destination.suffix(), asked)?;
        destination.check_free()?;
        Ok((destination, format))
    }

    /// For outputs whose names are known only later.
    pub fn into_inputs(self) -> InputFiles {
        self.inputs
    }

    /// Plans a message's own bytes. Their format is known later, and is for [`check_contents`].
    pub fn exact_bytes(self, output: &OutputArgs) -> Result<Destination> {
        let destination = self.destination(output.file(), output.force)?;
        destination.check_free()?;
        Ok(destination)
    }

    /// Plans a result for each file, or one for a pipe. `usual_target` names it where no flag does.
    ///
    /// A clash refuses the whole command. Any other fault is that of one route, and stops no other.
    pub fn routes<'a>(
        files: &'a FileArgs,
        usual_target: impl Fn(&Path) -> Result<PathBuf>,
    ) -> Result<Vec<Result<FileRoute<'a>>>> {
        if files.paths.len() > 1 && files.output.file().is_some() {
            return Err(Error::usage("-o names one output; leave it out to get a file for each, or use -c"));
        }
        let mut origins: Vec<Origin> = files.paths.iter().map(|path| Origin::of_path(path)).collect();
        if origins.is_empty() {
            origins.push(Origin::file_or_pipe(None)?);
        }
        let mut plan = Self::default();
        for &origin in &origins {
            plan = plan.reading(Some(origin));
        }
        let mut routes = Vec::new();
        for origin in origins {
            let target = match target_of(origin, files, &usual_target) {
                Ok(target) => target,
                Err(fault) => {
                    routes.push(Err(fault));
                    continue;
                }
            };
            let planned = plan.destination(target.as_deref(), files.output.force);
            let destination = planned.map_err(|clash| origin.blame(clash))?;
            routes.push(Ok(FileRoute { origin, destination }));
        }
        check_distinct(routes.iter().flatten())?;
        Ok(routes)
    }

    /// A `target` of `None` is standard output.
    fn destination(&self, target: Option<&Path>, overwrite: bool) -> Result<Destination> {
        let Some(path) = target.filter(|path| !names_stdout(path)) else {
            self.inputs.check_stdout()?;
            return Ok(Destination::Stdout);
        };
        self.inputs.check_target(path)?;
        Ok(Destination::File { path: path.to_owned(), overwrite })
    }
}

/// Saving under such a name would replace the file that the shell has opened, even one to append to.
pub fn names_stdout(path: &Path) -> bool {
    ["/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"].iter().any(|name| path == Path::new(name))
}

/// Where the result of one input goes. A file that cannot be read has none.
fn target_of(
    origin: Origin,
    files: &FileArgs,
    usual_target: impl Fn(&Path) -> Result<PathBuf>,
) -> Result<Option<PathBuf>> {
    // Opening a named pipe would wait for its other end, and closing it would lose the data.
    if let Origin::File(path) = origin
        && !save::is_device(path)
    {
        file::open(path)?;
    }
    match (origin, files.output.file()) {
        _ if files.is_to_stdout() => Ok(None),
        (_, Some(named)) => Ok(Some(named.to_owned())),
        (Origin::File(path), None) => usual_target(path).map(Some),
        (_, None) => Ok(None),
    }
}

/// Refuses two results that would get one name. Standard output and devices take any number in a row.
fn check_distinct<'a>(routes: impl Iterator<Item = &'a FileRoute<'a>> + Clone) -> Result<()> {
    let clash = |first: &FileRoute, second: &FileRoute, path: &Path| {
        let (first, second) = (first.origin.name(), second.origin.name());
        Err(Error::data(format!("{first} and {second} would both be written to {}", path_name(path))))
    };
    let printed = routes.clone().find(|route| route.destination.path().is_none());
    let stdout = FileId::of_stdout();
    let mut taken: HashMap<_, Vec<(FolderEntry, &FileRoute)>> = HashMap::new();
    for route in routes {
        let Some(path) = route.destination.path().filter(|path| !save::is_device(path)) else { continue };
        if let Some(printed) = printed
            && stdout.is_some()
            && stdout == FileId::of_target(path)
        {
            return clash(printed, route, path);
        }
        let Some(entry) = FolderEntry::of_target(path) else { continue };
        let alike = taken.entry(entry.key()).or_default();
        if let Some((_, earlier)) = alike.iter().find(|(other, _)| other.is_same(&entry)) {
            return clash(earlier, route, path);
        }
        alike.push((entry, route));
    }
    Ok(())
}

/// The format of a compressed file: that which is `asked` for, or else that of its suffix, or else `.blz`.
pub fn compressed_format(
    output: &OutputArgs,
    asked: Option<&'static FormatWriter>,
) -> Result<&'static FormatWriter> {
    let suffix = output.file().map(suffix_of).unwrap_or_default();
    if !suffixes::names_format(&suffix) {
        return Ok(asked.unwrap_or(&blz::WRITER));
    }
    let usual = suffixes::usual_spelling(&suffix);
    let has_suffix =
        |writer: &FormatWriter| writer.suffixes.iter().any(|own| own.eq_ignore_ascii_case(usual));
    match (asked, writers().find(|(_, writer)| has_suffix(writer))) {
        (Some(asked), _) if has_suffix(asked) => Ok(asked),
        (Some(asked), _) => {
            let own = asked.suffixes[0];
            Err(Error::usage(format!("--to asks for a .{own} file, not .{suffix}; end the name in .{own}")))
        }
        (None, Some((_, named))) => Ok(named),
        (None, None) => Err(suffixes::unwritable(&suffix, writers().map(|(_, writer)| writer.suffixes[0]))),
    }
}

/// Refuses a message's own bytes under the suffix of a format that they are not in.
pub fn check_contents(destination: &Destination, bytes: &[u8]) -> Result<()> {
    let suffix = destination.suffix();
    if suffixes::suits(&suffix, bytes) {
        return Ok(());
    }
    Err(Error::usage(format!(
        "the restored bytes are not a .{suffix} file; give the name their own suffix, such as .txt or .bin"
    )))
}

/// Refuses to show binary data, which `what` names, on a terminal.
pub fn check_binary(destination: &Destination, what: &str) -> Result<()> {
    if destination.is_terminal() {
        return Err(Error::usage(format!("{what} would garble the terminal; give -o FILE, or use a pipe")));
    }
    Ok(())
}
