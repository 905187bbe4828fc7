//! The formats of homework.

use clap::ValueEnum;

use crate::base::{Error, Result};
use crate::export::suffixes;

#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum HomeworkFormat {
    Text,
    Json,
    #[value(alias = "md")]
    Markdown,
    #[value(alias = "tex")]
    Latex,
    #[value(alias = "xml")]
    Moodle,
}

impl HomeworkFormat {
    /// The name that `--format` takes.
    pub fn id(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    /// The usual one is first.
    fn suffixes(self) -> &'static [&'static str] {
        match self {
            Self::Text => &["txt"],
            Self::Json => &["json"],
            Self::Markdown => &["md", "markdown"],
            Self::Latex => &["tex"],
            Self::Moodle => &["xml"],
        }
    }

    /// The format that is `asked` for, or else that of the file's suffix, or else text.
    pub fn for_suffix(suffix: &str, asked: Option<Self>) -> Result<Self> {
        if !suffixes::names_format(suffix) {
            return Ok(asked.unwrap_or(Self::Text));
        }
        let all = Self::value_variants().iter().copied();
        let Some(named) = all.clone().find(|format| format.suffixes().contains(&suffix)) else {
            return Err(suffixes::unwritable(suffix, all.map(|format| format.suffixes()[0])));
        };
        match asked {
            // Every format is plain text too.
            Some(asked) if asked != named && named != Self::Text => Err(Error::usage(format!(
                "a .{suffix} file cannot hold {}; end the name in .{}",
                asked.id(),
                asked.suffixes()[0]
            ))),
            _ => Ok(asked.unwrap_or(named)),
        }
    }
}
