//! What the dictionary codecs show. `history` tells from the steps what the dictionary held at any token, and
//! the panes, the working and the captions read that.

mod captions;
mod entries;
mod history;
mod lengths;
mod picture;
mod stage;
mod trie;
mod tutoring;
mod working;

pub use history::{DictionaryCodec, InitialDictionary};
pub use stage::present;
pub use tutoring::DictionaryRules;
