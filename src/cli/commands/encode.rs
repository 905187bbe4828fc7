//! `bitlens encode`: prints a message in the codec's notation.

use crate::analysis::{Analysis, Notation};
use crate::base::{Error, Monitor, Result};
use crate::cli::flags::EncodeArgs;
use crate::cli::io::origin::Origin;
use crate::cli::io::output::{self, Destination};
use crate::cli::settings::Settings;
use crate::export::content::size;

pub fn run(args: &EncodeArgs) -> Result<()> {
    let mut settings = Settings::new(&args.shared)?;
    let destination = Destination::new(&args.output)?;
    // Weights alone leave nothing to encode, so the pipe is read even beside them.
    if settings.origin.is_some() || settings.request.content.is_none() {
        let missing = || Error::usage("there is no message to encode; give a FILE or --text, or use a pipe");
        settings.load(settings.origin.or_else(Origin::pipe).ok_or_else(missing)?)?;
    }
    settings.request.detail = 0;
    let analysis = Analysis::new(&settings.request, &Monitor::default())?;
    output::notes(&analysis.notes);
    size::check_notation(&analysis)?;
    destination.write(|out| writeln!(out, "{}", Notation(&analysis)))
}
