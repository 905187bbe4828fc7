//! The picture of this kind of model.

pub type RunsPane = super::tokens::TokensPane;
