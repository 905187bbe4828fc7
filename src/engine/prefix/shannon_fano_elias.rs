//! Shannon–Fano–Elias codes.

use crate::engine::codec::{Codec, Method};

pub static CODEC: Codec = Codec {
    id: "shannon-fano-elias",
    name: "Shannon–Fano–Elias",
    summary: "",
    how: "",
    options: &[super::ORDER],
    method: Method::Table(super::TableMethod { build: super::fixed::build, storage: super::Storage::List }),
};
