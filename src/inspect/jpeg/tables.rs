//! Lists every table of a JPEG file, with what uses it. A slot may be defined any number of times.

use serde_json::{Value, json};

use crate::base::listed;
use crate::codec::code::lookup::CodeLookup;
use crate::codec::exhibit::{Grid, Span};
use crate::families::lossy::jpeg::file::{HuffmanDefinition, Jpeg, table_name};
use crate::families::lossy::jpeg::scan_view::symbol_name;

const MAX_NAMED: usize = 24;

fn names(jpeg: &Jpeg, components: &[usize]) -> Vec<String> {
    components.iter().map(|&component| jpeg.frame.name_of(component).to_owned()).collect()
}

pub fn quantisation_grids(jpeg: &Jpeg) -> Vec<Grid> {
    let tables = &jpeg.metadata.tables.quantisation;
    let mut grids = Vec::new();
    for (index, table) in tables.iter().enumerate() {
        let mut title = format!("Quantisation table {}", table.slot);
        let is_redefined = tables.iter().filter(|other| other.slot == table.slot).count() > 1;
        if is_redefined {
            let number = tables[..=index].iter().filter(|other| other.slot == table.slot).count();
            title += &format!(", definition {number}");
        }
        if table.components.is_empty() {
            title += ", unused";
        } else if is_redefined {
            title += &format!(", for {}", listed(names(jpeg, &table.components).into_iter(), usize::MAX));
        }
        grids.push(Grid::new(title, 8, table.steps.map(Span::plain).into()));
    }
    grids
}

pub fn quantisation_json(jpeg: &Jpeg) -> Value {
    jpeg.metadata.tables.quantisation.iter().map(|table| table.steps.to_vec()).collect()
}

/// For each table of [`quantisation_json`], its slot and the components that use it.
pub fn quantisation_slots_json(jpeg: &Jpeg) -> Value {
    let tables = jpeg.metadata.tables.quantisation.iter();
    tables.map(|table| json!({ "slot": table.slot, "components": names(jpeg, &table.components) })).collect()
}

/// Each Huffman table of the file, with the numbers of the scans that use it.
fn huffman_uses(jpeg: &Jpeg) -> Vec<(&HuffmanDefinition, Vec<usize>)> {
    let mut uses: Vec<_> = jpeg.metadata.tables.huffman.iter().map(|table| (table, Vec::new())).collect();
    for (index, scan) in jpeg.scans.iter().enumerate() {
        for definition in scan.tables.iter().filter_map(|table| table.definition) {
            uses[definition].1.push(index + 1);
        }
    }
    uses
}

fn codes_json(code: &CodeLookup, is_ac: bool, counts: &[u64; 256]) -> Value {
    let mut codes = Vec::new();
    for word in &code.words {
        codes.push(json!({
            "symbol": symbol_name(is_ac, word.symbol as u8),
            "code": format!("{:0width$b}", word.bits, width = word.length.into()),
            "count": counts[usize::from(word.symbol)],
        }));
    }
    codes.into()
}

/// The tables of each scan, and then those that no scan uses.
pub fn huffman_json(jpeg: &Jpeg) -> Value {
    let mut tables = Vec::new();
    for (index, scan) in jpeg.scans.iter().enumerate() {
        for table in &scan.tables {
            let mut row =
                json!({ "scan": index + 1, "name": table.name(), "lost_bits": table.excess_bits() });
            row["codes"] = codes_json(&table.code, table.is_ac, &table.counts);
            tables.push(row);
        }
    }
    for (table, _) in huffman_uses(jpeg).into_iter().filter(|(_, scans)| scans.is_empty()) {
        let mut row = json!({ "scan": null, "name": table_name(table.is_ac, table.slot), "lost_bits": 0 });
        // An impossible table has no codewords to list.
        row["codes"] = table.code().map_or(json!([]), |code| codes_json(&code, table.is_ac, &[0; 256]));
        tables.push(row);
    }
    tables.into()
}

/// Nothing where each slot is defined once.
pub fn huffman_remarks(jpeg: &Jpeg) -> Vec<String> {
    let mut remarks = Vec::new();
    let mut names = Vec::new();
    let mut described = Vec::new();
    for (table, scans) in huffman_uses(jpeg) {
        let name = table_name(table.is_ac, table.slot);
        if !names.contains(&name) {
            names.push(name);
        }
        let numbers = listed(scans.iter().map(usize::to_string), MAX_NAMED);
        described.push(match scans.len() {
            0 => format!("{name} (unused)"),
            1 => format!("{name} (scan {numbers})"),
            _ => format!("{name} (scans {numbers})"),
        });
    }
    if names.len() < described.len() {
        let tables = listed(described.into_iter(), MAX_NAMED);
        remarks.push(format!("A Huffman table replaces the one of its name. In order, they are {tables}."));
    }
    if jpeg.scans.iter().flat_map(|scan| &scan.tables).any(|table| table.definition.is_none()) {
        remarks
            .push("Huffman tables are left out, as in a video's frame, so the standard's are used.".into());
    }
    remarks
}
