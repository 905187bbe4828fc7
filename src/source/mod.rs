//! What is coded: the message, its alphabet, exact weights, typed tables and pictures as pixels.

pub mod baseline;
pub mod blocks;
pub mod content;
pub mod context;
pub mod definition;
pub mod input;
pub mod look_alike;
pub mod measures;
pub mod message;
pub mod normalising;
pub mod number_list;
pub mod numbers;
pub mod picture;
mod sheet;
pub mod table;
pub mod typed;
pub mod units;
pub mod weights;

pub use baseline::Baseline;
pub use content::Content;
pub use definition::Source;
pub use input::Input;
pub use measures::sum_over_message;
pub use message::{Message, MessageBuilder};
pub use number_list::is_separator;
pub use picture::{Bitmap, Picture, Raster, Signal};
pub use sheet::words::is_label;
pub use typed::code::{Completion, EntryId, TypedCode, radix_of};
pub use typed::symbols::{entry_symbol, symbol_named};
pub use units::{Cut, Needs, fold};
pub use weights::{Fraction, Weight, WeightTable, Weights, quotient, rounded};
