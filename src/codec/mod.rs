//! The contract between the codecs and the rest of the program.

pub mod bitstream;
pub mod code;
pub mod cost;
pub mod definition;
pub mod exhibit;
pub mod field;
pub mod literals;
pub mod loss;
pub mod notation;
pub mod options;
pub mod output;
pub mod prepared;
pub mod recording;
pub mod scheme;
pub mod step;
pub mod table;
pub mod token;
pub mod trace;
pub mod tree;
pub mod tutoring;
mod working;

pub use bitstream::{pack, prepare, unpack};
pub use code::pick::Pick;
pub use code::table::{CodeTable, Growth, MAX_WORKED_SYMBOLS, Narrator, leaf};
pub use code::ties::{Tie, Ties};
pub use cost::Cost;
pub use definition::{
    Category, Codec, Description, Method, Options, Recovery, SchemeMethod, Storage, TableMethod,
};
pub use field::{CodeSet, Field, FieldCode, FieldCutter, GivenWord, read_fields};
pub use literals::{LITERAL, Literals, SYMBOLS};
pub use loss::Loss;
pub use notation::form::{Form, Spelling, TokenShape};
pub use notation::numbers::{TypedNumbers, decimal_bytes, plain_numbers};
pub use notation::reading::{Convention, Rewritten};
pub use notation::scanner::Scanner;
pub use notation::spelling::{uses_quotes, write_digits, write_field, write_hex, write_symbol};
pub use options::{ChoiceOption, Condition, OptionKind, OptionSpec, Role, VariantRules, Variety};
pub use output::Output;
pub use prepared::{Packet, Prepared, SideInformation, Uses};
pub use step::SolutionStep;
pub use table::draft::Draft;
pub use token::{Area, BackReference, Extent, Token, TokenKind};
pub use trace::{Order, TokenList, Trace};
pub use tree::{Node, NodeId, Tree, TreeBuilder};
