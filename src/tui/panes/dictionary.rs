//! The picture of this kind of model.

pub type DictionaryPane = super::tokens::TokensPane;
