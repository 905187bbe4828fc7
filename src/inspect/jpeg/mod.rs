//! A JPEG file: one member, whose blocks and sections are its scans.

mod photo;
mod report;
mod tables;

use std::sync::Arc;

use photo::Photo;
use smallvec::smallvec;

use super::archive::{Archive, Inspector};
use super::block::{BlockFigures, BlockLabels};
use super::member::{Fragment, Member, Section};
use crate::base::Result;
use crate::families::lossy::jpeg::file::{self, Scan, ScanTable};

pub static INSPECTOR: Inspector =
    Inspector { is_lossy: true, ..Inspector::new("jpeg", file::has_signature, read) };

static LABELS: BlockLabels = BlockLabels {
    counts: &[("block", "blocks")],
    parts: &["DC codewords", "AC codewords", "extra bits", "restart padding"],
    codes: &["dc", "ac"],
};

fn read(file: &Arc<Vec<u8>>, archive: &mut Archive) -> Result<()> {
    let jpeg = file::read(file)?;
    let process = jpeg.metadata.process;
    let mut member = Member {
        name: "picture".into(),
        method: process.name().into(),
        output_bytes: jpeg.frame.raster.len() as u64,
        ..Member::default()
    };
    for scan in &jpeg.scans {
        add_scan(scan, process.is_progressive(), &mut member);
    }
    if let Some((fault, byte)) = &jpeg.fault {
        member.fault = Some(fault.clone());
        member.fault_bit = Some(8 * *byte as u64);
        member.fault_section = jpeg.scans.iter().position(|scan| !scan.damage.is_empty());
    }
    let photo = Photo::new(file, jpeg);
    archive.extras = report::extras(&photo, &member);
    member.decoder = Some(Box::new(Arc::new(photo)));
    archive.members.push(member);
    Ok(())
}

fn add_scan(scan: &Scan, is_progressive: bool, member: &mut Member) {
    let start = member.blocks.last().map_or(0, BlockFigures::end);
    let sum = |is_ac: bool, bits: fn(&ScanTable) -> u64| {
        scan.tables.iter().filter(|table| table.is_ac == is_ac).map(bits).sum::<u64>()
    };
    // A block that could not be read has added to the counts, but not to the bits.
    let coded_bits = scan.bit_count() - scan.padding_bits;
    let dc_bits = sum(false, ScanTable::codeword_bits).min(coded_bits);
    let ac_bits = sum(true, ScanTable::codeword_bits).min(coded_bits - dc_bits);
    let blocks = (scan.order.len() - scan.lost_blocks()) as u64;
    let stretches = scan.stretches.iter().filter(|&&(byte, _)| 8 * byte as u64 <= scan.bit_count());
    member.fragments.extend(stretches.map(|&(byte, in_file)| Fragment {
        stream_bit: start + 8 * byte as u64,
        file_bit: 8 * in_file as u64,
    }));
    member.sections.push(Section { first_block: member.blocks.len(), first_byte: 0, first_bit: start });
    member.blocks.push(BlockFigures {
        kind: match (is_progressive, *scan.spectrum.start(), scan.refines) {
            (false, ..) => "scan",
            (true, 0, false) => "DC",
            (true, 0, true) => "DC bit",
            (true, _, false) => "AC",
            (true, _, true) => "AC bit",
        },
        start,
        header_bits: 0,
        payload_bits: scan.bit_count(),
        output_bytes: 64 * blocks,
        labels: &LABELS,
        counts: smallvec![blocks],
        lost_bits: smallvec![sum(false, ScanTable::excess_bits), sum(true, ScanTable::excess_bits)],
        part_bits: smallvec![dc_bits, ac_bits, coded_bits - dc_bits - ac_bits, scan.padding_bits],
    });
}
