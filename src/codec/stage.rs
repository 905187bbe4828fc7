//! One stage of a stream codec, as the explorer and the exports see it.
//!
//! Most codecs have one stage. LZH and DEFLATE have two, and bzip2 and JPEG more.

use std::any::Any;
use std::fmt::Debug;
use std::ops::Range;

use super::exhibit::{Exhibit, Moment, Snapshot, Table, View};
use super::field::{CodeSet, Field};
use super::token::Token;
use crate::base::BitReader;

/// A stage is made from the recorded tokens, so it serves the encoder and the decoder alike. It answers
/// only the questions that concern it.
pub trait Stage: Any + Debug + Send + Sync {
    /// A word for the key that leads to it.
    fn name(&self) -> &'static str;

    /// The size of what it hands on, with its unit. `None` if that is the tokens, or the output itself.
    fn size(&self, _view: &View) -> Option<String> {
        None
    }

    /// Whether its exhibit gains by all the columns that the side panes can spare.
    fn is_wide(&self) -> bool {
        false
    }

    /// Whether the explorer opens on this stage rather than on the first.
    fn is_shown_first(&self) -> bool {
        false
    }

    /// The symbols that a token is about, where the codec writes them in another order than they stand in.
    fn origin(&self, _token: usize) -> Option<Range<usize>> {
        None
    }

    /// The inverse of [`Self::origin`].
    fn token_of(&self, _position: usize) -> Option<usize> {
        None
    }

    /// The side of the squares that it cuts a picture into.
    fn square(&self) -> usize {
        1
    }

    /// What the model pane shows, unless that is a [`Self::tree`].
    fn exhibit<'a>(&'a self, _view: &'a View) -> Option<Exhibit<'a>> {
        None
    }

    /// The code tree, if the stage has one that changes. Its nodes can be selected.
    fn tree(&self, _view: &View, _moment: Moment) -> Option<Snapshot> {
        None
    }

    /// One sentence of at most about 135 columns on step `part` of a token. Only a token with
    /// [`Token::updates`] has parts after 0. The last stage that has a sentence is heard.
    fn caption(&self, _view: &View, _token: usize, _part: usize) -> Option<String> {
        None
    }

    /// The decoder's sentence, if it must say more than the token's kind tells.
    fn decoder_caption(&self, _view: &View, _token: usize) -> Option<String> {
        None
    }

    /// A table for a worked solution, with its title.
    fn worked_table<'a>(&'a self, _view: &'a View) -> Option<(&'static str, Table<'a>)> {
        None
    }

    /// The prefix codes in force at this bit, if the stage writes fields in such codes.
    fn codes_at(&self, _bit: u64) -> Option<CodeSet<'_>> {
        None
    }

    /// Cuts a token's bits into fields, if they are codewords of this stage's codes.
    fn fields(&self, _token: &Token, _bits: BitReader) -> Vec<Field<'_>> {
        Vec::new()
    }
}

/// The stages of a codec, in the order that an encoder runs them.
pub type Stages = Vec<Box<dyn Stage>>;
