//! A token's fields in one line, such as `offset 3 (12 bits) + length 1 (5 bits) = 17 bits`.

use indexmap::IndexMap;

use super::canvas::{columns, fitted};
use crate::base::counted;
use crate::codec::Field;

/// A longer token has many fields of the same few kinds.
const MAX_LISTED_FIELDS: usize = 6;
const VALUE_ROOM: i32 = 16;

/// The fullest form that fits `room` columns. A width always has its unit, so that it is not read as a value.
pub fn summary(label: &str, fields: &[Field], room: i32) -> String {
    let total = counted(fields.iter().map(Field::width).sum::<u64>(), "bit");
    let sum = |terms: Vec<String>| match &terms[..] {
        [only] => only.clone(),
        _ => format!("{} = {total}", terms.join(" + ")),
    };
    let mut forms = Vec::new();
    if fields.len() <= MAX_LISTED_FIELDS {
        let each = sum(fields.iter().map(with_value).collect());
        let says_label = |field: &Field| with_value(field).contains(&format!("{label} ("));
        if !fields.first().is_some_and(says_label) {
            forms.push(format!("{label}: {each}"));
        }
        forms.push(each);
    }
    let kinds = sum(by_kind(fields));
    forms.extend([format!("{label}: {kinds}"), kinds]);
    forms.into_iter().find(|form| columns(form) <= room).unwrap_or(format!("{label}: {total}"))
}

fn with_value(field: &Field) -> String {
    let width = counted(field.width(), "bit");
    match field.shown_value() {
        Some(value) => format!("{} {} ({width})", field.name, fitted(&value, VALUE_ROOM)),
        None => format!("{} ({width})", field.name),
    }
}

fn by_kind(fields: &[Field]) -> Vec<String> {
    let mut widths: IndexMap<&str, u64> = IndexMap::new();
    for field in fields {
        *widths.entry(field.name).or_default() += field.width();
    }
    widths.into_iter().map(|(name, width)| format!("{name} ({})", counted(width, "bit"))).collect()
}
