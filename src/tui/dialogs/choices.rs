//! The lists of codecs and of samples.

use super::picker::{Picker, PickerItem};
use crate::families::registry;
use crate::families::registry::CODECS;
use crate::input::samples;
use crate::input::samples::Sample;
use crate::tui::model::State;

pub fn codecs(state: &State) -> Picker {
    let mut choices = Vec::new();
    for family in registry::FAMILIES {
        for codec in family.codecs {
            choices.push(PickerItem {
                group: family.name,
                keywords: codec.name,
                ..PickerItem::new(codec.id, codec.summary, codec.how)
            });
        }
    }
    Picker::new("Codecs", choices, state.codec_index(), |state, index| state.switch_codec(CODECS[index]))
}

pub fn samples(state: &State) -> Picker {
    let all = samples::all();
    let describe = |sample: &'static Sample| PickerItem {
        group: &sample.group,
        keywords: sample.codec().map_or("", |codec| codec.id),
        ..PickerItem::new(&sample.name, &sample.title, &sample.introduction())
    };
    let choices = all.iter().map(describe).collect();
    let shown = state.subject.sample.map(|sample| &sample.name);
    let row = all.iter().position(|sample| Some(&sample.name) == shown).unwrap_or(0);
    Picker::new("Samples", choices, row, |state, index| state.load_sample(&samples::all()[index]))
}
