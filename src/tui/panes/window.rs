//! The picture of this kind of model.

pub type WindowPane = super::tokens::TokensPane;
