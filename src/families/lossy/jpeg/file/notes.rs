//! Says what was odd about a file, for whichever command has read it.

use super::contents::Jpeg;
use super::scan::ScanDamage;
use crate::base::{counted, grouped, listed};
use crate::families::lossy::jpeg::frame::ColourSpace;

const MAX_NAMED_INTERVALS: usize = 10;

impl Jpeg {
    /// An ordinary file has none. The first damage itself is in `fault`.
    pub fn notes(&self) -> Vec<String> {
        let notes = [
            self.missing_rows(),
            self.damaged_intervals(),
            self.missing_components(),
            self.spare_bytes(),
            self.missing_end_marker(),
            self.appended_bytes(),
            self.inks(),
        ];
        notes.into_iter().flatten().collect()
    }

    fn missing_rows(&self) -> Option<String> {
        let rows = self.frame.raster.height;
        let stated = self.metadata.stated_height;
        (rows < stated).then(|| {
            format!(
                "The data cannot fill more than {} of the {} rows, so the others are left out.",
                grouped(rows),
                grouped(stated)
            )
        })
    }

    fn damaged_intervals(&self) -> Option<String> {
        let has_parts = self.scans.len() > 1 || self.scans.iter().any(|scan| scan.interval > 0);
        if !has_parts || self.missing_rows().is_some() {
            return None;
        }
        let mut places = Vec::new();
        for (index, scan) in self.scans.iter().enumerate().filter(|(_, scan)| !scan.damage.is_empty()) {
            let intervals = || format!("restart {}", named(&scan.damage));
            places.push(match scan.interval {
                0 => format!("scan {}", index + 1),
                _ if self.scans.len() == 1 => {
                    format!("{} of {}", intervals(), grouped(scan.interval_count()))
                }
                _ => format!("scan {} ({})", index + 1, intervals()),
            });
        }
        if places.is_empty() {
            return None;
        }
        let places = listed(places.into_iter(), MAX_NAMED_INTERVALS);
        let loss = match self.scans.iter().map(|scan| scan.lost_blocks()).sum() {
            0_usize => "Every block was read".into(),
            lost => format!("{} could not be read, and the others were", counted(lost, "block")),
        };
        let mut note = format!("The damage is in {places}. {loss}.");
        if self.scans.iter().filter(|scan| !scan.damage.is_empty()).skip(1).any(|scan| scan.refines) {
            note += " A scan that refines damaged blocks is misread too.";
        }
        Some(note)
    }

    fn missing_components(&self) -> Option<String> {
        let tables = &self.metadata.tables.quantisation;
        let mut missing = Vec::new();
        for component in 0..self.frame.components.len() {
            if !tables.iter().any(|table| table.components.contains(&component)) {
                missing.push(self.frame.name_of(component).to_owned());
            }
        }
        (self.fault.is_none() && !missing.is_empty())
            .then(|| format!("The file has no scan for {}.", listed(missing.into_iter(), usize::MAX)))
    }

    fn spare_bytes(&self) -> Option<String> {
        let first = grouped(self.metadata.first_spare_byte);
        let place = match self.metadata.spare_places {
            0 => return None,
            1 => format!("at byte {first}"),
            places => format!("in {} places, the first at byte {first}", grouped(places)),
        };
        let mut note =
            format!("The file has {} {place}.", counted(self.metadata.spare_bytes(), "spare byte"));
        if self.fault.is_none() {
            note += " Every block was read.";
            if self.scans.iter().any(|scan| scan.has_leftovers) {
                note += " If the picture looks wrong, a changed bit has made the blocks end early.";
            }
        }
        Some(note)
    }

    fn missing_end_marker(&self) -> Option<String> {
        (self.metadata.lacks_end_marker && self.fault.is_none())
            .then(|| "The end marker is missing, but the picture is whole.".into())
    }

    fn appended_bytes(&self) -> Option<String> {
        let bytes = Some(self.metadata.bytes_after_the_end()).filter(|&bytes| bytes > 0)?;
        let start =
            self.metadata.appended.map(|kind| format!(", which start with {kind}")).unwrap_or_default();
        Some(format!("Nothing is read from the {} after the picture's end{start}.", counted(bytes, "byte")))
    }

    fn inks(&self) -> Option<String> {
        let name = match self.frame.colours {
            ColourSpace::Cmyk => "CMYK",
            ColourSpace::Ycck => "YCCK",
            _ => return None,
        };
        Some(format!("The picture's {name} inks are turned into RGB without a colour profile."))
    }
}

/// Such as `intervals 2, 5 to 7 and 9`.
fn named(damage: &[ScanDamage]) -> String {
    let mut runs = Vec::new();
    let mut count = 0;
    for run in damage.chunk_by(|one, next| one.intervals.end == next.intervals.start) {
        let first = run[0].intervals.start + 1;
        let last = run[run.len() - 1].intervals.end;
        count += last + 1 - first;
        runs.push(if first == last {
            grouped(first)
        } else {
            format!("{} to {}", grouped(first), grouped(last))
        });
    }
    let noun = if count == 1 { "interval" } else { "intervals" };
    format!("{noun} {}", listed(runs.into_iter(), MAX_NAMED_INTERVALS))
}
