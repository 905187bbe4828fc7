//! The stage of the contract that the families are leaving.

use std::any::Any;
use std::fmt::Debug;
use std::ops::Range;
use std::sync::Arc;

use super::presentation::Presentation;
use super::stage::{self, FieldCodes};
use crate::base::BitReader;
use crate::codec::exhibit::{Exhibit, Moment, Snapshot, Table, View};
use crate::codec::field::{CodeSet, Field};
use crate::codec::token::Token;
use crate::source::Input;

type Facts = Box<dyn Fn(Input, usize) -> Vec<(&'static str, serde_json::Value)> + Send + Sync>;

#[derive(Default)]
pub struct Remains {
    pub stages: Vec<Arc<dyn Stage>>,
    pub facts: Option<Facts>,
    pub ends: Option<Vec<u32>>,
}

struct Old(Arc<dyn Stage>);

impl Old {
    fn exhibit<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        self.0.exhibit(view)
    }
}

impl FieldCodes for Old {
    fn codes_at(&self, bit: u64) -> Option<CodeSet<'_>> {
        self.0.codes_at(bit)
    }

    fn fields(&self, token: &Token, bits: BitReader) -> Vec<Field<'_>> {
        self.0.fields(token, bits)
    }
}

pub fn present(stages: &[Arc<dyn Stage>]) -> Presentation {
    let convert = |old: &Arc<dyn Stage>| {
        let old = Arc::new(Old(Arc::clone(old)));
        let (sized, growing) = (Arc::clone(&old), Arc::clone(&old));
        let mut stage = stage::Stage::new(old.0.name())
            .with_exhibit(&old, Old::exhibit)
            .with_changing_tree(move |view, moment| growing.0.tree(view, moment))
            .with_field_codes(old.clone());
        stage.size = Some(Box::new(move |view| sized.0.size(view)));
        stage.is_wide = old.0.is_wide();
        stage.is_shown_first = old.0.is_shown_first();
        stage
    };
    let caption = |stages: &Vec<Arc<dyn Stage>>, view: &View, token, part| {
        stages.iter().rev().find_map(|stage| match view.is_decoding && part == 0 {
            true => stage.decoder_caption(view, token),
            false => stage.caption(view, token, part),
        })
    };
    Presentation::new(&Arc::new(stages.to_vec()), caption, stages.iter().map(convert).collect())
}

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
