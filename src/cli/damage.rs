//! `bitlens damage`.

use super::args::SharedArgs;
use crate::engine::error::Result;

#[derive(clap::Args)]
pub struct DamageArgs {
    #[command(flatten)]
    pub shared: SharedArgs,
}

pub fn run(args: &DamageArgs) -> Result<()> {
    super::settings::Settings::new(&args.shared).map(drop)
}
