//! What the stages of a codec have to show, asked of all of them at once.

use super::definition::Analysis;
use crate::base::{Error, Result, counted, likely_meant, quoted};
use crate::codec::exhibit::{Moment, Snapshot, View};
use crate::codec::recording::Stage;
use crate::codec::{CodeSet, Field, Growth, OptionSpec, Role, Token};

impl Analysis {
    /// Empty if nothing was recorded.
    pub fn stages(&self) -> &[Stage] {
        self.recording.stages()
    }

    /// The stage that is shown unless another is asked for.
    pub fn opening_stage(&self) -> usize {
        self.stages().iter().position(|stage| stage.is_shown_first).unwrap_or(0)
    }

    /// The index of the stage that has this name or title, or of the only one that starts so. `further` names
    /// count on from the last stage.
    pub fn find_stage(&self, typed: &str, further: &[&'static str]) -> Result<usize> {
        let mut names: Vec<&str> = self.stages().iter().map(|stage| stage.name).collect();
        names.extend(further);
        let wanted = plainly_spelled(typed);
        if let Some(index) = names.iter().position(|name| plainly_spelled(name) == wanted) {
            return Ok(index);
        }
        let (mut whole, mut started, mut choices) = (Vec::new(), Vec::new(), Vec::new());
        for (index, &name) in names.iter().enumerate() {
            let title = self.stage_title(index).unwrap_or(name.into());
            let spellings = [name, &title].map(plainly_spelled);
            if spellings.contains(&wanted) {
                whole.push(index);
            }
            if !wanted.is_empty() && spellings.iter().any(|spelling| spelling.starts_with(&wanted)) {
                started.push(index);
            }
            choices.push(if spellings[0] == spellings[1] {
                name.into()
            } else {
                format!("{name} ({title})")
            });
        }
        let advice = likely_meant(typed, &names)
            .map_or("choose".into(), |name| format!("did you mean '{name}'? Choose"));
        let (typed, choices) = (quoted(typed), choices.join(", "));
        match (&whole[..], &started[..]) {
            (&[index], _) | (_, &[index]) => Ok(index),
            _ if choices.is_empty() => Err(Error::usage("--stage: this input has no stages")),
            (_, []) => Err(Error::usage(format!("unknown stage {typed}; {advice} from {choices}"))),
            _ => Err(Error::usage(format!("{typed} fits more than one stage; choose from {choices}"))),
        }
    }

    /// The title of a stage's exhibit, without the part that says which block it shows.
    fn stage_title(&self, index: usize) -> Option<String> {
        let view = self.view();
        let exhibit = self.stages().get(index)?.exhibit(&view)?;
        exhibit.title.split([',', ':']).next().map(String::from)
    }

    /// The options that it takes to get these numbers again: those that were changed, and a lossy codec's
    /// quality. A file's were not chosen here.
    pub fn telling_options(&self) -> Vec<(&'static OptionSpec, &str)> {
        let Some(options) = self.options.as_ref().filter(|_| self.prepared.is_some()) else {
            return Vec::new();
        };
        let is_telling = |&(spec, value): &(&OptionSpec, &str)| {
            value != spec.default_value() || matches!(spec.role, Some(Role::Quality | Role::Coarseness))
        };
        options.iter().filter(is_telling).collect()
    }

    /// The view of the finished work, with nothing selected.
    pub fn view(&self) -> View<'_> {
        View {
            source: &self.source,
            input: self.source.input_or_empty(),
            trace: self.trace(),
            payload: self.recording.payload(),
            label: Box::new(|token| self.label(token)),
            picture_width: self.source.picture_width,
            is_decoding: self.decoding.is_some(),
            written: self.token_count(),
            known: self.source.message_len(),
            selected: None,
            current: None,
            position: None,
            snapshot: None,
            node: None,
            bit: None,
            cell: None,
            building: None,
            part: None,
            shows_difference: false,
            symbol: None,
        }
    }

    /// Each stage's name, and the size of what it hands on.
    pub fn stage_sizes(&self, view: &View) -> Vec<(&'static str, String)> {
        let is_data = |token: &Token| !token.input.is_empty();
        let usual = |index: usize| match self.stats.payload_bits {
            Some(bits) if index + 1 == self.stages().len() => counted(bits, "bit"),
            _ => counted(
                self.on_demand.data_tokens.get_or_init(|| view.trace.iter().filter(is_data).count()),
                "token",
            ),
        };
        let stages = self.stages().iter().enumerate();
        stages.map(|(index, stage)| (stage.name, stage.size(view).unwrap_or_else(|| usual(index)))).collect()
    }

    /// The tree of a code that changes as the message is coded.
    pub fn changing_tree(&self, moment: Moment) -> Option<Snapshot> {
        let view = self.view();
        self.stages().iter().find_map(|stage| stage.changing_tree(&view, moment))
    }

    /// The prefix codes that the tokens' fields are written in at this bit.
    pub fn codes_at(&self, bit: u64) -> Option<CodeSet<'_>> {
        self.stages().iter().find_map(|stage| stage.field_codes()?.codes_at(bit))
    }

    /// Whether the code is built by merging pairs, which can be shown as arrays too.
    pub fn has_arrays(&self) -> bool {
        self.table().is_some_and(|table| table.growth == Growth::Merging && table.radix == 2)
    }

    /// Whether the output comes in blocks, each with its own header and codes.
    pub fn has_output_blocks(&self) -> bool {
        self.codes_at(0).is_some_and(|codes| codes.block.is_some())
    }

    /// The fields of a token's bits. Empty for a code table, whose token is one codeword.
    pub fn fields(&self, token: &Token) -> Vec<Field<'_>> {
        self.recording.fields(self.source.input_or_empty(), token)
    }

    /// The token's bits as digits, with a dot between two fields.
    pub fn digits_by_field(&self, token: &Token) -> String {
        let mut digits = self.digits(token);
        for field in self.fields(token).iter().skip(1).rev() {
            digits.insert(digits.len().min((field.bits.start - token.bits.start) as usize), '·');
        }
        digits
    }
}

/// Small letters and digits only, with one spelling for "quantisation" and "quantization".
fn plainly_spelled(name: &str) -> String {
    let letters: String = name.to_lowercase().chars().filter(|letter| letter.is_alphanumeric()).collect();
    letters.replace("iz", "is").replace("yz", "ys")
}
