//! A scan's header (section B.2.3): its components, their Huffman tables, and the bits of the blocks that it holds.

use std::ops::RangeInclusive;

use super::frame_header::StatedFrame;
use super::markers::field;
use super::scan::{Scan, ScanTable};
use super::slots::TableSlots;
use crate::base::{BitReader, Error, Result};
use crate::codec::code::lookup::CodeLookup;
use crate::families::lossy::jpeg::frame::{JpegFrame, ScanOrder};
use crate::families::lossy::jpeg::tables::standard_lengths;

pub struct ScanHeader {
    pub components: Vec<usize>,
    /// For each of them, the slots of its DC and its AC table.
    slots: Vec<[usize; 2]>,
    pub spectrum: RangeInclusive<usize>,
    refines: bool,
    pub shift: u8,
}

impl ScanHeader {
    pub fn read(fields: &mut BitReader, frame: &StatedFrame) -> Result<Self> {
        let ids = frame.ids();
        let mut components = Vec::new();
        let mut slots = Vec::new();
        for _ in 0..field(fields, 8)? {
            let id = field(fields, 8)? as u8;
            // Some files give all components one id.
            let is_meant = |index: &usize| ids[*index] == id && !components.contains(index);
            let Some(component) = (0..ids.len()).find(is_meant) else {
                return Err(Error::data("a scan names a component that the frame lacks"));
            };
            components.push(component);
            slots.push([field(fields, 4)?, field(fields, 4)?]);
        }
        let stated = [field(fields, 8)?, field(fields, 8)?, field(fields, 4)?, field(fields, 4)?];
        let is_progressive = frame.process.is_progressive();
        let [first, last, earlier_shift, shift] = if is_progressive { stated } else { [0, 63, 0, 0] };
        // A progressive scan of AC coefficients has one component, and no DC.
        let is_mixed = is_progressive && last > 0 && (first == 0 || components.len() > 1);
        if components.is_empty() || first > last || last > 63 || shift > 13 || is_mixed {
            return Err(Error::data("the scan's header is not valid"));
        }
        Ok(Self { components, slots, spectrum: first..=last, refines: earlier_shift > 0, shift: shift as u8 })
    }

    /// The scan before its data is read, with the tables that are now in the slots.
    pub fn empty_scan(&self, frame: &JpegFrame, slots: &TableSlots, interval: usize) -> Result<Scan> {
        let has_dc_codewords = *self.spectrum.start() == 0 && !self.refines;
        let has_ac_codewords = *self.spectrum.end() > 0;
        let mut tables: Vec<ScanTable> = Vec::new();
        let mut table_of = [[0; 2]; 4];
        for (&component, own_slots) in self.components.iter().zip(&self.slots) {
            for (class, is_needed) in [has_dc_codewords, has_ac_codewords].into_iter().enumerate() {
                if !is_needed {
                    continue;
                }
                let is_ac = class == 1;
                let slot = own_slots[class];
                let shared = tables.iter().position(|table| table.is_ac == is_ac && table.slot == slot);
                table_of[component][class] = shared.unwrap_or(tables.len());
                if shared.is_none() {
                    tables.push(table_in_slot(slots, is_ac, slot)?);
                }
            }
        }
        Ok(Scan {
            order: ScanOrder::new(frame, &self.components),
            tables,
            table_of,
            spectrum: self.spectrum.clone(),
            refines: self.refines,
            shift: self.shift,
            interval,
            bytes: Vec::new(),
            stretches: Vec::new(),
            ends: Vec::new(),
            padding_bits: 0,
            damage: Vec::new(),
            has_leftovers: false,
        })
    }
}

fn table_in_slot(slots: &TableSlots, is_ac: bool, slot: usize) -> Result<ScanTable> {
    let definition = slots.latest_huffman(is_ac, slot);
    let code = match definition {
        Some(index) => slots.huffman[index].code()?,
        // Frames of a video leave the standard tables out.
        None if slot < 2 => CodeLookup::canonical(standard_lengths(is_ac, slot))?,
        None => return Err(Error::data("a Huffman table is missing")),
    };
    Ok(ScanTable { is_ac, slot, definition, code, counts: Box::new([0; 256]) })
}
