//! Custom codes.

use crate::engine::codec::{Codec, Method};

pub static CODEC: Codec = Codec {
    id: "custom",
    name: "Custom",
    summary: "",
    how: "",
    options: &[crate::engine::options::OptionSpec::text("code", "", "The table, such as a=0,b=10,c=11.")],
    method: Method::Table(super::TableMethod { build: super::fixed::build, storage: super::Storage::Words }),
};
