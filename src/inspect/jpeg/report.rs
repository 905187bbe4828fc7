//! What a report says about a JPEG file. Its sizes and places are those of the picture as it is stored.

use serde_json::{Value, json};

use super::photo::Photo;
use super::tables;
use crate::base::{counted, grouped, listed};
use crate::families::lossy::jpeg::file::Jpeg;
use crate::input::picture::jpeg::{orientation, xmp_note};
use crate::inspect::archive::Extras;
use crate::inspect::member::Member;

const COSTLIEST: usize = 5;

pub fn extras(photo: &Photo, member: &Member) -> Extras {
    let jpeg = &*photo.jpeg;
    let width = jpeg.frame.raster.width;
    let height = jpeg.metadata.stated_height;
    let file_bits = 8.0 * photo.file.len() as f64;
    let mut components = Vec::new();
    for (index, component) in jpeg.frame.components.iter().enumerate() {
        let [across, down] = component.sampling;
        components.push(format!("{} {across}×{down}", jpeg.frame.name_of(index)));
    }
    let saving: u64 = member.blocks.iter().flat_map(|block| &block.lost_bits).sum();
    let costliest = costliest(photo);

    let mut remarks = vec![format!(
        "{} × {} pixels at {:.3} bits each, {}, in {}. Sampling: {}.",
        grouped(width),
        grouped(height),
        file_bits / (width * height) as f64,
        member.method,
        counted(jpeg.scans.len(), "scan"),
        components.join(", ")
    )];
    // Where the damage is matters more than the figures.
    let place = if jpeg.fault.is_some() { 0 } else { 1 };
    remarks.splice(place..place, jpeg.notes());
    if let Some(request) = photo.orientation.request() {
        remarks.push(format!(
            "Exif asks a viewer to {request}, so it is drawn upright. Sizes, places and blocks are as stored."
        ));
    }
    remarks.extend(xmp_note(jpeg));
    remarks.push(format!(
        "Optimal Huffman tables would save {}, or {:.1}%.",
        counted(saving / 8, "byte"),
        100.0 * saving as f64 / file_bits
    ));
    let places = costliest.iter().map(|(x, y, bits)| format!("({x}, {y}) with {bits} bits"));
    remarks.push(format!("The costliest blocks are at {}.", listed(places, COSTLIEST)));
    remarks.extend(tables::huffman_remarks(jpeg));

    let costliest = costliest.iter().map(|(x, y, bits)| json!({ "x": x, "y": y, "bits": bits }));
    let facts = vec![
        ("width", width.into()),
        ("height", height.into()),
        ("scans", jpeg.scans.len().into()),
        ("components", components.into()),
        ("orientation", orientation(jpeg).map(|orientation| orientation.0).into()),
        ("quantisation_tables", tables::quantisation_json(jpeg)),
        ("quantisation_slots", tables::quantisation_slots_json(jpeg)),
        ("huffman_tables", tables::huffman_json(jpeg)),
        ("optimal_saving_bits", saving.into()),
        ("costliest_blocks", costliest.collect()),
        ("damaged_intervals", damage_json(jpeg)),
        ("notes", jpeg.notes().into()),
    ];
    let parts = jpeg.metadata.bytes.iter().map(|(&name, &bytes)| (name, 8 * bytes as u64)).collect();
    Extras { remarks, facts, parts, grids: tables::quantisation_grids(jpeg), listing: None }
}

/// The column, the row and the bits of the 8×8 pixels that cost most.
fn costliest(photo: &Photo) -> Vec<(usize, usize, u64)> {
    let costs = &photo.costs;
    let across = photo.jpeg.frame.raster.width.div_ceil(8);
    let mut order: Vec<usize> = (0..costs.len()).collect();
    order.sort_by(|&a, &b| costs[b].total_cmp(&costs[a]));
    let place = |index: usize| (index % across * 8, index / across * 8, costs[index].round() as u64);
    order.into_iter().take(COSTLIEST).map(place).collect()
}

/// Scans and intervals count from 1.
fn damage_json(jpeg: &Jpeg) -> Value {
    let mut rows = Vec::new();
    for (index, scan) in jpeg.scans.iter().enumerate() {
        for damage in &scan.damage {
            rows.push(json!({
                "scan": index + 1, "first": damage.intervals.start + 1, "last": damage.intervals.end,
                "lost_blocks": damage.lost.len(), "error": damage.error.to_string(),
            }));
        }
    }
    rows.into()
}
