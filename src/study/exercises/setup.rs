//! An exercise as bitlens is given it: the codec, its options and the input.

use std::sync::Arc;

use crate::analysis::Request;
use crate::base::Result;
use crate::codec::{Options, Role};
use crate::families::registry;
use crate::source::table;
use crate::study::problem::{Goal, Problem};

/// Each field is written as its flag takes it. Two exercises are alike if their setups are equal.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Setup {
    pub goal: Goal,
    pub codec: &'static str,
    pub options: Vec<(&'static str, String)>,
    pub weights: Option<String>,
    pub code: Option<String>,
    /// The message. A text that is to be decoded is in the goal.
    pub text: Option<String>,
}

impl Setup {
    pub fn new(codec: &'static str, goal: Goal) -> Self {
        Self { goal, codec, options: Vec::new(), weights: None, code: None, text: None }
    }

    pub fn encoding(codec: &'static str, text: impl Into<String>) -> Self {
        Self { text: Some(text.into()), ..Self::new(codec, Goal::Encode) }
    }

    pub fn decoding(codec: &'static str, coded: impl Into<String>) -> Self {
        Self::new(codec, Goal::Decode(coded.into()))
    }

    pub fn set(mut self, key: &'static str, value: impl ToString) -> Self {
        self.options.push((key, value.to_string()));
        self
    }

    pub fn with_weights(self, weights: impl Into<String>) -> Self {
        Self { weights: Some(weights.into()), ..self }
    }

    pub fn with_code(self, code: impl Into<String>) -> Self {
        Self { code: Some(code.into()), ..self }
    }

    pub fn problem(&self) -> Result<Problem> {
        let mut options = Options::defaults(registry::find(self.codec)?);
        if let Some(code) = &self.code {
            options.set_role(Role::Code, code)?;
        }
        for (key, value) in &self.options {
            options.set(key, value)?;
        }
        let mut request = Request::new(options);
        request.content = self.text.clone().map(Into::into);
        request.weights = self.weights.as_deref().map(table::weights).transpose()?.map(Arc::new);
        Ok(Problem::with_all_fixed(request, self.goal.clone()))
    }

    /// The arguments with which bitlens works it.
    pub fn command(&self) -> Vec<String> {
        let (command, text) = match &self.goal {
            Goal::Encode => ("encode", self.text.as_ref()),
            Goal::Decode(coded) => ("decode", Some(coded)),
            Goal::BuildCode | Goal::CompleteCode | Goal::Entropy => ("explain", self.text.as_ref()),
        };
        let mut arguments = vec![command.to_owned(), "--codec".to_owned(), self.codec.to_owned()];
        for (key, value) in &self.options {
            arguments.extend(["--set".to_owned(), format!("{key}={value}")]);
        }
        for (flag, value) in
            [("--weights", self.weights.as_ref()), ("--code", self.code.as_ref()), ("--text", text)]
        {
            if let Some(value) = value {
                arguments.extend([flag.to_owned(), value.clone()]);
            }
        }
        arguments
    }
}
