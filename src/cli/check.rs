//! `bitlens check`.

use super::args::SharedArgs;
use crate::engine::error::Result;

#[derive(clap::Args)]
pub struct CheckArgs {
    #[command(flatten)]
    pub shared: SharedArgs,
}

pub fn run(args: &CheckArgs) -> Result<()> {
    super::settings::Settings::new(&args.shared).map(drop)
}
