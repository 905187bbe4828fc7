//! The lists of codecs, samples and units.

use super::picker::{Choice, Picker};
use crate::base::symbol::Unit;
use crate::families::registry::CODECS;
use crate::input::samples;
use crate::tui::model::state::State;

fn choice(name: &str, summary: &str, about: &str) -> Choice {
    Choice { name: name.into(), summary: summary.into(), about: about.into() }
}

pub fn codecs(state: &State) -> Picker {
    let choices = CODECS.iter().map(|codec| choice(codec.id, codec.summary, codec.how)).collect();
    let current = CODECS.iter().position(|codec| codec.id == state.subject.request.options.codec().id);
    Picker::new("Codecs", choices, current, |state, index| state.switch_codec(CODECS[index]))
}

pub fn samples(state: &State) -> Picker {
    let all = samples::all();
    let choices = all.iter().map(|sample| choice(&sample.name, &sample.title, &sample.about)).collect();
    let current =
        state.subject.sample.and_then(|shown| all.iter().position(|sample| sample.name == shown.name));
    Picker::new("Samples", choices, current, |state, index| state.load_sample(&samples::all()[index]))
}

pub fn units(state: &State) -> Picker {
    let describe = |unit: Unit| match unit {
        Unit::Char => {
            ("A Unicode code point", "An accent typed apart from its letter is a symbol of its own.")
        }
        Unit::Grapheme => (
            "A character as a reader sees it",
            "A letter with its accents, or a joined emoji, is one symbol.",
        ),
        Unit::Word => ("A word, a mark or a gap", "The gaps are symbols too, so nothing is lost."),
        Unit::Byte => {
            ("A byte", "A file is read exactly as it was saved: no code page, no change of line ends.")
        }
        Unit::Number => (
            "A number from 0 to 255",
            "A list such as 12 0 0 7 is read as numbers, anything else as its bytes.",
        ),
        Unit::Bit => {
            ("A bit", "A message of 0 and 1 is read as those bits, anything else as the bits of its bytes.")
        }
    };
    let auto =
        choice("auto", "Characters for text, else bytes", "The unit that suits the input and the codec.");
    let named = Unit::ALL.map(|unit| choice(unit.id(), describe(unit).0, describe(unit).1));
    let current =
        Unit::ALL.iter().position(|&unit| Some(unit) == state.subject.request.unit).map(|index| index + 1);
    Picker::new("One symbol is", [auto].into_iter().chain(named).collect(), current, |state, index| {
        state.set_unit(index.checked_sub(1).map(|index| Unit::ALL[index]));
    })
}
