//! One stage of a codec, as the explorer and the exports see it.
//!
//! Most codecs have one stage. LZH and DEFLATE have two, and bzip2 and JPEG more. A stage is data: a name,
//! and the functions that read the family's record of the run.

use std::sync::Arc;

use crate::base::BitReader;
use crate::codec::code::table::CodeTable;
use crate::codec::exhibit::{Exhibit, Moment, Shape, Snapshot, View};
use crate::codec::field::{CodeSet, Field};
use crate::codec::token::Token;
use crate::codec::working::Working;

/// The prefix codes that a stage writes the fields of its tokens in.
pub trait FieldCodes: Send + Sync {
    /// The codes in force at this bit.
    fn codes_at(&self, bit: u64) -> Option<CodeSet<'_>>;

    /// Cuts a token's bits into codewords. It is empty for a token that has none.
    fn fields(&self, token: &Token, bits: BitReader) -> Vec<Field<'_>>;
}

type ExhibitOf<R> = for<'a> fn(&'a R, &'a View<'a>) -> Option<Exhibit<'a>>;
type WorkingOf<R> = for<'a> fn(&'a R, &'a View<'a>) -> Working<'a>;
type SizeOf = Box<dyn Fn(&View) -> String + Send + Sync>;
type BitsOf = Box<dyn Fn(&View) -> u64 + Send + Sync>;
type ChangingTree = Box<dyn Fn(&View, Moment) -> Option<Snapshot> + Send + Sync>;

/// The three panes that a stage fills.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Place {
    /// What the codec knows of the message.
    Left,
    /// The picture of the model.
    Middle,
    /// What the steps have come to.
    Right,
}

#[derive(Default)]
pub struct Stage {
    /// A word for the key that leads to it.
    pub name: &'static str,
    /// Whether its exhibit gains by all the columns that the side panes can spare.
    pub is_wide: bool,
    /// The columns that its exhibit needs, though the side panes lose their spare ones for them.
    pub least_width: i32,
    /// Whether the explorer opens on this stage rather than on the first.
    pub is_shown_first: bool,
    /// Whether a worked solution writes out the last grid of its exhibit.
    pub is_written_out: bool,
    /// Whether a slide shows its right exhibit beside the picture.
    pub has_right_on_slide: bool,
    size: Option<SizeOf>,
    bits: Option<BitsOf>,
    header_bits: Option<BitsOf>,
    left: Option<Box<dyn MakesExhibit>>,
    exhibit: Option<Box<dyn MakesExhibit>>,
    right: Option<Box<dyn MakesExhibit>>,
    workings: Vec<Box<dyn MakesWorking>>,
    code: Option<Arc<CodeTable>>,
    changing_tree: Option<ChangingTree>,
    field_codes: Option<Arc<dyn FieldCodes>>,
}

impl Stage {
    pub fn new(name: &'static str) -> Self {
        Self { name, ..Self::default() }
    }

    pub fn wide(self) -> Self {
        Self { is_wide: true, ..self }
    }

    pub fn at_least(self, least_width: i32) -> Self {
        Self { least_width, ..self }
    }

    pub fn shown_first(self) -> Self {
        Self { is_shown_first: true, ..self }
    }

    pub fn written_out(self) -> Self {
        Self { is_written_out: true, ..self }
    }

    pub fn right_on_slide(self) -> Self {
        Self { has_right_on_slide: true, ..self }
    }

    /// The size of what it hands on, with its unit. Without this, it is the tokens or the output itself.
    pub fn with_size(self, size: impl Fn(&View) -> String + Send + Sync + 'static) -> Self {
        Self { size: Some(Box::new(size)), ..self }
    }

    /// The bits that it hands on, for its bar in the funnel. The last stage hands on the output.
    pub fn with_bits(self, bits: impl Fn(&View) -> u64 + Send + Sync + 'static) -> Self {
        Self { bits: Some(Box::new(bits)), ..self }
    }

    /// The bits of the output that its size leaves out.
    pub fn with_header_bits(self, bits: impl Fn(&View) -> u64 + Send + Sync + 'static) -> Self {
        Self { header_bits: Some(Box::new(bits)), ..self }
    }

    /// What the left pane shows, in place of the funnel of stages or the frequencies.
    pub fn with_left<R: Send + Sync + 'static>(self, record: &Arc<R>, exhibit: ExhibitOf<R>) -> Self {
        Self { left: Some(Box::new((Arc::clone(record), exhibit))), ..self }
    }

    /// What the right pane shows, in place of the first working.
    pub fn with_right<R: Send + Sync + 'static>(self, record: &Arc<R>, exhibit: ExhibitOf<R>) -> Self {
        Self { right: Some(Box::new((Arc::clone(record), exhibit))), ..self }
    }

    /// What the model pane shows.
    pub fn with_exhibit<R: Send + Sync + 'static>(self, record: &Arc<R>, exhibit: ExhibitOf<R>) -> Self {
        Self { exhibit: Some(Box::new((Arc::clone(record), exhibit))), ..self }
    }

    /// A table that a student would write. The first of all the stages' is the working of the run.
    pub fn with_working<R: Send + Sync + 'static>(mut self, record: &Arc<R>, working: WorkingOf<R>) -> Self {
        self.workings.push(Box::new((Arc::clone(record), working)));
        self
    }

    /// A code that holds for the whole message. The model pane shows its tree.
    pub fn with_code(self, code: Arc<CodeTable>) -> Self {
        Self { code: Some(code), ..self }
    }

    /// A code tree that changes as the message is coded. The model pane shows it.
    pub fn with_changing_tree(
        self,
        tree: impl Fn(&View, Moment) -> Option<Snapshot> + Send + Sync + 'static,
    ) -> Self {
        Self { changing_tree: Some(Box::new(tree)), ..self }
    }

    pub fn with_field_codes(self, codes: Arc<dyn FieldCodes>) -> Self {
        Self { field_codes: Some(codes), ..self }
    }

    pub fn header_bits(&self, view: &View) -> Option<u64> {
        self.header_bits.as_ref().map(|bits| bits(view))
    }

    pub fn size(&self, view: &View) -> Option<String> {
        self.size.as_ref().map(|size| size(view))
    }

    pub fn exhibit<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        self.exhibit.as_ref()?.make(view)
    }

    pub fn bits(&self, view: &View) -> Option<u64> {
        self.bits.as_ref().map(|bits| bits(view))
    }

    /// Whether it has an exhibit for this pane.
    pub fn fills(&self, place: Place) -> bool {
        match place {
            Place::Left => self.left.is_some(),
            Place::Middle => self.exhibit.is_some(),
            // A code table's working is its construction, which the tree shows.
            Place::Right => self.right.is_some() || !self.workings.is_empty() && self.code.is_none(),
        }
    }

    /// Whether its right pane has an exhibit of its own.
    pub fn has_right(&self) -> bool {
        self.right.is_some()
    }

    pub fn exhibit_at<'a>(&'a self, place: Place, view: &'a View) -> Option<Exhibit<'a>> {
        match (place, &self.right) {
            (Place::Left, _) => self.left.as_ref()?.make(view),
            (Place::Middle, _) => self.exhibit(view),
            (Place::Right, Some(right)) => right.make(view),
            (Place::Right, None) => {
                let working = self.workings(view).next()?;
                Some(Exhibit::new(working.title, vec![Shape::Table(working.table(view))]))
            }
        }
    }

    pub fn workings<'a>(&'a self, view: &'a View) -> impl Iterator<Item = Working<'a>> {
        self.workings.iter().map(|working| working.make(view))
    }

    pub fn code(&self) -> Option<&Arc<CodeTable>> {
        self.code.as_ref()
    }

    pub fn changing_tree(&self, view: &View, moment: Moment) -> Option<Snapshot> {
        self.changing_tree.as_ref()?(view, moment)
    }

    pub fn field_codes(&self) -> Option<&dyn FieldCodes> {
        self.field_codes.as_deref()
    }
}

// An exhibit and a working borrow from the record, and a closure cannot lend out what it holds.
trait MakesExhibit: Send + Sync {
    fn make<'a>(&'a self, view: &'a View<'a>) -> Option<Exhibit<'a>>;
}

trait MakesWorking: Send + Sync {
    fn make<'a>(&'a self, view: &'a View<'a>) -> Working<'a>;
}

impl<R: Send + Sync> MakesExhibit for (Arc<R>, ExhibitOf<R>) {
    fn make<'a>(&'a self, view: &'a View<'a>) -> Option<Exhibit<'a>> {
        let (record, exhibit) = self;
        exhibit(record, view)
    }
}

impl<R: Send + Sync> MakesWorking for (Arc<R>, WorkingOf<R>) {
    fn make<'a>(&'a self, view: &'a View<'a>) -> Working<'a> {
        let (record, working) = self;
        working(record, view)
    }
}
