//! The dialogs whose changes show in the panes at once. They are docked, so that they cover no model.

mod options;
mod units;
mod weights;

pub use options::OptionsDialog;
pub use units::UnitsDialog;
pub use weights::WeightsDialog;
