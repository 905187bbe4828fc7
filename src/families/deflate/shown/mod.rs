//! What a DEFLATE stream shows: the window, each block's header and codes, and the working.

mod block;
mod captions;
mod codewords;
mod header_figure;
mod run;
mod stages;
mod working;

pub use captions::label;
pub use run::RecordedBlocks;
pub use stages::present;
