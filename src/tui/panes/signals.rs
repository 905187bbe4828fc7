//! The picture of this kind of model.

pub type SignalsPane = super::tokens::TokensPane;
