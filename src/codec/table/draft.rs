//! A tree that a codec has built, before the options for its labels are applied.

use crate::codec::code::table::{CodeTable, Growth, Narrator};
use crate::codec::code::ties::Ties;
use crate::codec::definition::Options;
use crate::codec::options::Role;
use crate::codec::tree::{NodeId, TreeBuilder};

/// What a codec hands over when it has built its tree with 0 on the left.
pub struct Draft {
    pub builder: TreeBuilder,
    pub root: NodeId,
    pub growth: Growth,
    pub steps: Vec<NodeId>,
    pub narrator: Narrator,
}

impl Draft {
    pub fn finish(mut self, options: &Options) -> CodeTable {
        let radix = options.radix().unwrap_or(2);
        if options.is_changed(Role::ZeroSide) {
            self.builder.swap_labels(radix);
        }
        let Self { builder, root, growth, steps, narrator } = self;
        CodeTable {
            tree: builder.finish(root),
            growth,
            steps,
            narrator,
            ties: Ties::default(),
            radix,
            signs: Default::default(),
            notes: Vec::new(),
            merged: None,
        }
    }
}
