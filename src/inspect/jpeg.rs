//! A JPEG file: one member, whose blocks and sections are its scans.

use std::sync::{Arc, OnceLock};

use serde_json::{Value, json};
use smallvec::smallvec;

use super::archive::{Archive, Extras, Inspector};
use super::block::{BlockFigures, BlockLabels};
use super::member::{Fragment, Member, Section, SectionDecoder};
use crate::analysis::Analysis;
use crate::base::{BitReader, Bits, Result, Unit, counted, grouped, listed};
use crate::codec::exhibit::{Exhibit, Grid, Panel, Pictures, Shape, Span, Square, View};
use crate::codec::recording::{Presentation, Recording, TokenText};
use crate::codec::{Token, TokenKind, TokenList};
use crate::families::lossy::jpeg::file::{self, Jpeg};
use crate::families::lossy::jpeg::scan::{Scan, ScanTable};
use crate::families::lossy::jpeg::scan_view::{self, ScanView};
use crate::families::lossy::jpeg::stage::{ScanOrigin, towards_bits};
use crate::families::lossy::jpeg::{CODEC, pixels};
use crate::families::lossy::scheme::{FORM, extents};
use crate::source::{Input, Picture, Source};

pub static INSPECTOR: Inspector = Inspector::new("jpeg", file::has_signature, read);

static LABELS: BlockLabels = BlockLabels {
    counts: &[("block", "blocks")],
    parts: &["DC codewords", "AC codewords", "extra bits", "restart padding"],
    codes: &["dc", "ac"],
};

const COSTLIEST: usize = 5;
/// What Exif's orientations 2 to 8 ask a viewer to do.
const TURNS: [&str; 7] = [
    "mirror it",
    "turn it half round",
    "flip it",
    "mirror it in its diagonal",
    "turn it right",
    "mirror it in its other diagonal",
    "turn it left",
];

#[derive(Debug)]
struct Photo {
    file: Arc<Vec<u8>>,
    jpeg: Arc<Jpeg>,
    /// The bits spent on each 8×8 pixels, and the most on any.
    costs: Vec<f32>,
    highest_cost: f32,
    pixels: OnceLock<Picture<u8>>,
}

fn read(file: &Arc<Vec<u8>>, archive: &mut Archive) -> Result<()> {
    let jpeg = Arc::new(file::read(file)?);
    let method = if jpeg.metadata.is_progressive { "progressive" } else { "baseline" };
    let mut member = Member {
        name: "picture".into(),
        method: method.into(),
        output_bytes: jpeg.frame.raster.len() as u64,
        ..Member::default()
    };
    for scan in &jpeg.scans {
        add_scan(scan, jpeg.metadata.is_progressive, &mut member);
    }
    if let Some((fault, byte)) = &jpeg.fault {
        member.fault = Some(fault.clone());
        member.fault_bit = Some(8 * *byte as u64);
    }
    let costs = scan_view::costs(&jpeg);
    let highest_cost = costs.iter().copied().fold(1.0, f32::max);
    let photo = Photo { file: Arc::clone(file), jpeg, costs, highest_cost, pixels: OnceLock::new() };
    archive.extras = photo.extras(&member);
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
        output_bytes: 64 * scan.ends.len() as u64,
        labels: &LABELS,
        counts: smallvec![scan.ends.len() as u64],
        lost_bits: smallvec![sum(false, ScanTable::excess_bits), sum(true, ScanTable::excess_bits)],
        part_bits: smallvec![dc_bits, ac_bits, coded_bits - dc_bits - ac_bits, scan.padding_bits],
    });
}

impl Photo {
    fn pixels(&self) -> &Picture<u8> {
        self.pixels.get_or_init(|| pixels::of(&self.jpeg.frame))
    }

    /// The column, the row and the bits of the 8×8 pixels that cost most.
    fn costliest(&self) -> Vec<(usize, usize, f32)> {
        let across = self.jpeg.frame.raster.width.div_ceil(8);
        let mut order: Vec<usize> = (0..self.costs.len()).collect();
        order.sort_by(|&a, &b| self.costs[b].total_cmp(&self.costs[a]));
        order
            .into_iter()
            .take(COSTLIEST)
            .map(|index| (index % across * 8, index / across * 8, self.costs[index].round()))
            .collect()
    }

    fn huffman_tables(&self) -> Value {
        let table = |scan: usize, table: &ScanTable| {
            let words = table.code.words.iter().map(|word| {
                let code = format!("{:0width$b}", word.bits, width = word.length.into());
                json!({ "symbol": table.name_of(word.symbol as u8), "code": code, "count": table.counts[usize::from(word.symbol)] })
            });
            json!({ "scan": scan + 1, "name": table.name(), "lost_bits": table.excess_bits(), "codes": words.collect::<Value>() })
        };
        self.jpeg
            .scans
            .iter()
            .enumerate()
            .flat_map(|(index, scan)| scan.tables.iter().map(move |own| table(index, own)))
            .collect()
    }

    fn extras(&self, member: &Member) -> Extras {
        let Jpeg { frame, metadata, scans, .. } = &*self.jpeg;
        let raster = frame.raster;
        let components =
            frame.components.iter().enumerate().map(|(index, own)| {
                format!("{} {}×{}", frame.name_of(index), own.sampling[0], own.sampling[1])
            });
        let components: Vec<String> = components.collect();
        let saving: u64 = member.blocks.iter().flat_map(|block| &block.lost_bits).sum();
        let costliest = self.costliest();
        let mut remarks = vec![
            format!(
                "{} × {} pixels at {:.3} bits each, {}, in {}. Sampling: {}.",
                grouped(raster.width),
                grouped(raster.height),
                8.0 * self.file.len() as f64 / raster.pixels() as f64,
                member.method,
                counted(scans.len(), "scan"),
                components.join(", ")
            ),
            format!(
                "Optimal Huffman tables would save {}, or {:.1}%.",
                counted(saving / 8, "byte"),
                12.5 * saving as f64 / self.file.len() as f64
            ),
            format!(
                "The costliest blocks are at {}.",
                listed(
                    costliest.iter().map(|(x, y, bits)| format!("({x}, {y}) with {bits} bits")),
                    COSTLIEST
                )
            ),
        ];
        let turn = metadata.orientation.and_then(|number| TURNS.get(usize::from(number).checked_sub(2)?));
        remarks.extend(turn.map(|turn| format!("Exif asks a viewer to {turn}; here it is as stored.")));
        let mut used: Vec<_> = frame.components.iter().collect();
        used.dedup_by_key(|component| component.table);
        let facts = vec![
            ("width", raster.width.into()),
            ("height", raster.height.into()),
            ("scans", scans.len().into()),
            ("components", components.into()),
            ("orientation", metadata.orientation.into()),
            ("quantisation_tables", used.iter().map(|component| component.steps.to_vec()).collect()),
            ("huffman_tables", self.huffman_tables()),
            ("optimal_saving_bits", saving.into()),
            (
                "costliest_blocks",
                costliest
                    .iter()
                    .map(|(x, y, bits)| json!({ "x": x, "y": y, "bits": *bits as u64 }))
                    .collect(),
            ),
        ];
        let grids = used
            .iter()
            .map(|component| Grid {
                title: format!("Quantisation table {}", component.table),
                cells: component.steps.map(Span::plain).into(),
            })
            .collect();
        let parts = metadata.bytes.iter().map(|(&name, &bytes)| (name, 8 * bytes as u64)).collect();
        Extras { remarks, facts, parts, grids, listing: None }
    }
}

impl ScanOrigin for Photo {
    fn picture<'a>(&'a self, view: &'a View, outlines: Vec<Square>) -> Exhibit<'a> {
        let raster = self.jpeg.frame.raster;
        let cost = move |x: usize, y: usize| self.costs[y / 8 * raster.width.div_ceil(8) + x / 8];
        // From black through red and yellow to white.
        let heat = move |x, y| {
            [0.0, 1.0, 2.0].map(|start| (255.0 * (3.0 * cost(x, y) / self.highest_cost - start)) as u8)
        };
        let panels = [
            Panel::new("picture", |x, y| self.pixels().colour(x, y)),
            Panel::new(format!("bits a block, 0 to {:.0}", self.highest_cost), heat),
        ];
        let panels = panels.map(|panel| Panel { outlines: outlines.clone(), ..panel }).into();
        let footer = view
            .position
            .map(|position| raster.place(position))
            .map(|(x, y)| format!("({x}, {y}): {:.0} bits in this block", cost(x, y)));
        Exhibit::new("Picture", vec![Shape::Pictures(Pictures { raster, panels })])
            .footer(footer.unwrap_or_default())
    }

    fn original(&self) -> Option<&Picture> {
        None
    }
}

impl TokenText for ScanView {
    fn write(&self, _: Input, token: &Token, _: BitReader, text: &mut String) {
        *text += &scan_view::notation(self.numbers(token.index));
    }

    fn label(&self, _: Input, token: &Token, _: BitReader) -> String {
        Self::label(self, token.index)
    }
}

impl SectionDecoder for Arc<Photo> {
    /// The bytes are the file itself, which the lossy codecs read as its picture.
    fn open(&self, member: &Member, section: usize) -> Result<(Vec<u8>, Analysis)> {
        let raster = self.jpeg.frame.raster;
        let source = Source {
            raster: Some(raster),
            ..Source::of_values(Unit::Number, self.pixels().values.iter().map(|&value| value.into()))?
        };
        let mut tokens = TokenList::default();
        let mut payload = Bits::default();
        let mut presentation = Presentation::default();
        let view = || ScanView::new(&self.jpeg, section);
        if let Some(scan) = self.jpeg.scans.get(section).filter(|scan| !scan.ends.is_empty()) {
            for (index, &end) in scan.ends.iter().enumerate() {
                let coverage = scan.order.coverage(&self.jpeg.frame, index);
                tokens.push_about(extents(raster, coverage), end.into(), TokenKind::Transformed);
            }
            tokens.advance(raster.len());
            payload = Bits::from_bytes(scan.bytes.clone(), scan.bit_count());
            presentation = towards_bits(view(), self.clone());
        }
        let recording = Recording::new(tokens.into(), payload, FORM, view(), presentation);
        let stats = member.lossy_stats(&source, raster.pixels() as u64, self.file.len());
        Ok((self.file.to_vec(), Analysis::of_file(&CODEC, source, recording, stats)))
    }
}
