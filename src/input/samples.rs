//! The built-in samples. They are listed in `assets/samples/`, a file for each family of codecs.

use std::sync::{Arc, LazyLock};

use indexmap::IndexMap;
use serde::Deserialize;

use super::picture;
use crate::analysis::{Baseline, Request};
use crate::base::{Error, Result, Unit, unknown};
use crate::codec::{Codec, Options};
use crate::families::registry;
use crate::source::{Content, table};

/// Each group's name and its list.
const GROUPS: &[(&str, &str)] = &[
    ("Code tables", include_str!("../../assets/samples/tables.toml")),
    ("Ties and conventions", include_str!("../../assets/samples/conventions.toml")),
    ("Alphabets and blocks", include_str!("../../assets/samples/alphabets.toml")),
    ("Checking a code", include_str!("../../assets/samples/check.toml")),
    ("Exercises as they are set", include_str!("../../assets/samples/exercises.toml")),
    ("Damage", include_str!("../../assets/samples/damage.toml")),
    ("Adaptive Huffman", include_str!("../../assets/samples/adaptive.toml")),
    ("Runs", include_str!("../../assets/samples/runs.toml")),
    ("Sliding window", include_str!("../../assets/samples/window.toml")),
    ("Dictionary", include_str!("../../assets/samples/dictionary.toml")),
    ("DEFLATE", include_str!("../../assets/samples/deflate.toml")),
    ("Morse", include_str!("../../assets/samples/morse.toml")),
    ("Arithmetic and ANS", include_str!("../../assets/samples/arithmetic.toml")),
    ("Integer codes", include_str!("../../assets/samples/integers.toml")),
    ("Block sorting", include_str!("../../assets/samples/sorting.toml")),
    ("Lossy", include_str!("../../assets/samples/lossy.toml")),
];

const FILES: [(&str, &str); 4] = [
    ("english.txt", include_str!("../../assets/samples/english.txt")),
    ("russian.txt", include_str!("../../assets/samples/russian.txt")),
    ("greek.txt", include_str!("../../assets/samples/greek.txt")),
    ("bulgarian.txt", include_str!("../../assets/samples/bulgarian.txt")),
];

const GZIP: (&str, &[u8]) = ("english.txt.gz", include_bytes!("../../assets/samples/english.txt.gz"));

#[derive(Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub struct Sample {
    /// The name that `--sample` takes.
    pub name: String,
    pub title: String,
    #[serde(skip)]
    pub group: String,
    /// What it shows. It names no key, since exports print it.
    pub about: String,
    /// What to press in the explorer. With `about`, it has at most 150 characters.
    pub hint: Option<String>,
    /// Whether it is the one that shows its codec best.
    #[serde(default)]
    pub best: bool,
    /// The table as typed.
    pub weights: Option<String>,
    text: Option<String>,
    file: Option<String>,
    codec: Option<String>,
    #[serde(default)]
    options: IndexMap<String, String>,
    #[serde(default)]
    fold_case: bool,
    baseline: Option<u32>,
    unit: Option<String>,
}

pub fn all() -> &'static [Sample] {
    #[derive(Deserialize)]
    struct Index {
        sample: Vec<Sample>,
    }
    static PARSED: LazyLock<Vec<Sample>> = LazyLock::new(|| {
        let mut samples = Vec::new();
        for &(group, list) in GROUPS {
            let index: Index = toml::from_str(list).expect("the embedded list is valid");
            for sample in index.sample {
                samples.push(Sample { group: group.to_owned(), ..sample });
            }
        }
        samples
    });
    &PARSED
}

pub fn find(name: &str) -> Result<&'static Sample> {
    let names = all().iter().map(|sample| sample.name.as_str());
    let found = all().iter().find(|sample| sample.name.eq_ignore_ascii_case(name));
    found.ok_or_else(|| Error::usage(unknown("sample", name, names)))
}

/// The sample that shows this codec best.
pub fn best_for(codec: &Codec) -> Option<&'static Sample> {
    all().iter().find(|sample| sample.best && sample.is_of(codec))
}

impl Sample {
    /// What it shows, and what to press in the explorer.
    pub fn introduction(&self) -> String {
        match &self.hint {
            Some(hint) => format!("{} {hint}", self.about),
            None => self.about.clone(),
        }
    }

    pub fn codec(&self) -> Result<&'static Codec> {
        self.codec.as_deref().map_or(Ok(registry::default_codec()), registry::find)
    }

    pub fn is_of(&self, codec: &Codec) -> bool {
        self.codec().is_ok_and(|own| own.id == codec.id)
    }

    pub fn request(&self) -> Result<Request> {
        let mut options = Options::defaults(self.codec()?);
        for (key, value) in &self.options {
            options.set(key, value)?;
        }
        Ok(Request {
            content: self.content().map(picture::with_reader),
            weights: self.weights.as_deref().map(table::weights).transpose()?.map(Arc::new),
            fold_case: self.fold_case,
            unit: self.unit.as_deref().and_then(Unit::with_id),
            baseline: self.baseline.map_or(Baseline::Plain, Baseline::Bits),
            ..Request::new(options)
        })
    }

    /// The description quotes figures, which hold only while nothing has changed the sample.
    pub fn about_if_unchanged(&self, request: &Request) -> Option<&str> {
        (Request { detail: request.detail, ..self.request().ok()? } == *request).then_some(&self.about)
    }

    fn content(&self) -> Option<Content> {
        if self.file.as_deref() == Some(GZIP.0) {
            return Some(GZIP.1.to_vec().into());
        }
        if let Some(picture) = self.file.as_deref().and_then(picture::drawn::named) {
            return Some(picture.into());
        }
        let file = FILES.iter().find(|(name, _)| self.file.as_deref() == Some(name));
        self.text.as_deref().or(file.map(|(_, text)| *text)).map(|text| text.to_owned().into())
    }
}
