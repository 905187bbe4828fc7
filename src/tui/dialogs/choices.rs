//! The lists of codecs, samples and units.

use super::picker::{Picker, PickerItem};
use crate::base::Unit;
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

/// The first row is `auto`, and the units follow.
pub fn units(state: &State) -> Picker {
    let mut choices = vec![PickerItem::new(
        "auto",
        "Characters for text, else bytes",
        "The unit that suits the input and the codec.",
    )];
    choices.extend(Unit::ALL.map(describe_unit));
    let current = Unit::ALL.iter().position(|&unit| Some(unit) == state.subject.request.unit);
    Picker::new("One symbol is", choices, current.map_or(0, |index| index + 1), |state, row| {
        state.set_unit(if row == 0 { None } else { Some(Unit::ALL[row - 1]) });
    })
}

fn describe_unit(unit: Unit) -> PickerItem {
    let summary = match unit {
        Unit::Char => "A Unicode code point",
        Unit::Grapheme => "A character as a reader sees it",
        Unit::Word => "A word, a mark or a gap",
        Unit::Byte => "A byte",
        Unit::Number | Unit::Integer => "A number from 0 to 255",
        Unit::Bit => "A bit",
    };
    let about = match unit {
        Unit::Char => "An accent typed apart from its letter is a symbol of its own.",
        Unit::Grapheme => "A letter with its accents, or a joined emoji, is one symbol.",
        Unit::Word => "The gaps are symbols too, so nothing is lost.",
        Unit::Byte => "A file is read exactly as it was saved: no code page, no change of line ends.",
        Unit::Number | Unit::Integer => {
            "A list such as 12 0 0 7 is read as numbers, anything else as its bytes."
        }
        Unit::Bit => "A message of 0 and 1 is read as those bits, anything else as the bits of its bytes.",
    };
    PickerItem::new(unit.id(), summary, about)
}
