//! What the palette lists: the key table's rows, the codecs and the samples.

use crate::codec::Codec;
use crate::families::registry::{self, FAMILIES};
use crate::input::samples::{self, Sample};
use crate::tui::keymap::{Binding, GROUPS};
use crate::tui::model::Action;
use crate::tui::model::state::FAVOURITES;

/// The most characters that two keys in the first column have.
const MAX_KEYS_LENGTH: usize = 7;

/// What choosing an entry does.
#[derive(Clone, Copy)]
pub enum PaletteTarget {
    Command(&'static Binding),
    Codec(&'static Codec),
    Sample(&'static Sample),
    /// A key that can only be looked up.
    Key,
}

pub struct PaletteEntry {
    pub target: PaletteTarget,
    pub keys: Vec<String>,
    pub name: &'static str,
    /// What the command line calls a codec or a sample.
    pub id: &'static str,
    /// The heading that it stands under. Without one, it is listed only when it is searched for.
    pub heading: Option<&'static str>,
    pub about: &'static str,
    /// More words that it is found by.
    pub keywords: String,
}

impl PaletteEntry {
    /// What stands in the first column: two keys at most, or else what kind of thing it is.
    pub fn label(&self) -> String {
        match (self.target, &self.keys[..]) {
            (PaletteTarget::Sample(_), _) => "sample".to_owned(),
            (_, []) => "codec".to_owned(),
            _ => self.keys[..self.keys_in_label()].join("  "),
        }
    }

    /// A long second key would widen the column for all rows.
    fn keys_in_label(&self) -> usize {
        match &self.keys[..] {
            [first, second, ..] if first.chars().count() + second.chars().count() <= MAX_KEYS_LENGTH => 2,
            keys => keys.len().min(1),
        }
    }

    /// What stands at the right: a codec's family, a sample's id, or the keys that the label has no room for.
    pub fn remark(&self) -> String {
        match &self.keys[self.keys_in_label()..] {
            [] if let PaletteTarget::Codec(codec) = self.target => family_of(codec).to_owned(),
            [] => self.id.to_owned(),
            others => format!("also {}", others.join(" or ")),
        }
    }
}

/// The rows of the key table in its order, then the other codecs, then the samples.
pub fn all() -> Vec<PaletteEntry> {
    let mut entries = Vec::new();
    for group in GROUPS {
        for binding in group.bindings {
            entries.push(of_binding(binding, group.title));
        }
    }
    for codec in registry::CODECS.iter() {
        if FAVOURITES.iter().all(|(id, _)| *id != codec.id) {
            entries.push(of_codec(codec));
        }
    }
    entries.extend(samples::all().iter().map(of_sample));
    entries
}

fn of_binding(binding: &'static Binding, heading: &'static str) -> PaletteEntry {
    let keys = binding.keys.iter().map(ToString::to_string).collect();
    if let Action::Codec(place) = binding.action
        && let Ok(codec) = registry::find(FAVOURITES[place].0)
    {
        return PaletteEntry { keys, heading: Some(heading), ..of_codec(codec) };
    }
    PaletteEntry {
        target: if binding.is_command { PaletteTarget::Command(binding) } else { PaletteTarget::Key },
        keys,
        name: binding.name,
        id: "",
        heading: Some(heading),
        about: binding.about,
        // A command's sentence is written to be searched.
        keywords: binding.about.to_owned(),
    }
}

fn family_of(codec: &Codec) -> &'static str {
    let family = FAMILIES.iter().find(|family| family.codecs.iter().any(|member| member.id == codec.id));
    family.map_or("", |family| family.name)
}

fn of_codec(codec: &'static Codec) -> PaletteEntry {
    PaletteEntry {
        target: PaletteTarget::Codec(codec),
        keys: Vec::new(),
        name: codec.name,
        id: codec.id,
        heading: None,
        about: codec.how,
        keywords: format!("codec {} {}", family_of(codec), codec.summary),
    }
}

fn of_sample(sample: &'static Sample) -> PaletteEntry {
    PaletteEntry {
        target: PaletteTarget::Sample(sample),
        keys: Vec::new(),
        name: &sample.title,
        id: &sample.name,
        heading: None,
        about: &sample.about,
        keywords: format!("sample {} {}", sample.group, sample.codec().map_or("", |codec| codec.id)),
    }
}
