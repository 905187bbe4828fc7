//! What the window codecs show. DEFLATE's first stage shows the same.

mod captions;
mod model;
mod picture;
mod rivals;
mod run;
mod spending;
mod tutoring;
mod working;

pub use model::{WindowModel, WindowTokens};
pub use picture::LEAST_WIDTH;
pub use run::present;
pub use spending::{Spending, SpendingRules, SpentBits, lack_of_repeats};
pub use working::WindowRun;
