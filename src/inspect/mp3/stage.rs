//! What an MP3 file shows: a granule's lines as a spectrum with its regions, and the tree of each region's table.

use std::ops::Range;
use std::sync::Arc;

use super::codes::{CODES, TABLE_A, TABLE_COUNT};
use super::frames::Mp3Frames;
use super::granule::{Granule, GranuleEnd, Region, Spectrum};
use super::side::{LINES, WindowShape};
use crate::base::{BitReader, SymbolId, counted, grouped};
use crate::codec::exhibit::{
    Align, Column, Exhibit, Ink, Marking, Plot, Row, Selection, Series, Shape, Span, Table, Tone, View,
};
use crate::codec::recording::{FieldCodes, Presentation, Stage, TokenText, Value, Working};
use crate::codec::{CodeSet, Field, FieldCode, GivenWord, Token, field, write_digits};
use crate::source::Input;

const INKS: [Ink; 4] = [Ink::Accent, Ink::Warning, Ink::Success, Ink::Plain];

/// The granules of one section, and the tables that they use.
#[derive(Debug)]
pub struct Granules {
    frames: Arc<Mp3Frames>,
    granules: Vec<Granule>,
    /// The first block of the member that they are in.
    first_block: usize,
    tables: Vec<usize>,
    codes: Vec<FieldCode>,
}

pub fn table_name(table: usize) -> String {
    table.checked_sub(TABLE_A).map_or(table.to_string(), |letter| ["A", "B"][letter].into())
}

pub fn present(granules: &Arc<Granules>) -> Presentation {
    if granules.all().is_empty() {
        return Presentation::default();
    }
    let stage = |name| Stage::new(name).wide().with_size(|_| String::new());
    let sized = Arc::clone(granules);
    let stages = vec![
        stage("spectrum").shown_first().with_exhibit(granules, Granules::spectrum),
        stage("regions")
            .with_exhibit(granules, Granules::regions)
            .with_right(granules, Granules::codewords)
            .with_working(granules, Granules::working),
        stage("Huffman")
            .with_exhibit(granules, Granules::tree)
            .with_size(move |view| counted(sized.all()[sized.featured(view)].side.bits, "bit"))
            .with_field_codes(granules.clone()),
    ];
    Presentation::new(granules, Granules::caption, stages)
}

impl Granules {
    pub fn new(frames: &Arc<Mp3Frames>, range: Range<usize>, first_block: usize) -> Self {
        let granules: Vec<Granule> = frames.granules(range).collect();
        let mut counts = vec![[0; 256]; TABLE_COUNT];
        for word in granules.iter().flat_map(|granule| granule.decode(&frames.main_data).words) {
            counts[word.table][word.symbol] += 1;
        }
        let tables: Vec<usize> = (0..TABLE_COUNT).filter(|&table| counts[table] != [0; 256]).collect();
        let field_code = |&table: &usize| {
            let code = CODES[table].as_ref()?;
            let given = code.words.iter().enumerate().map(|(symbol, word)| GivenWord {
                name: code
                    .sizes(symbol)
                    .iter()
                    .map(u8::to_string)
                    .collect::<Vec<_>>()
                    .join(if code.lines == 2 { "," } else { "" }),
                word: u32::from_str_radix(word, 2).unwrap_or(0),
                length: word.len() as u8,
                count: counts[table][symbol],
                extra_bits: 0,
            });
            Some(FieldCode::given([code.name; 2], &given.collect::<Vec<_>>()))
        };
        Self {
            frames: Arc::clone(frames),
            granules,
            first_block,
            codes: tables.iter().filter_map(field_code).collect(),
            tables,
        }
    }

    pub fn all(&self) -> &[Granule] {
        &self.granules
    }

    fn decode(&self, token: usize) -> Spectrum {
        self.all()[token].decode(&self.frames.main_data)
    }

    fn code_of(&self, table: usize) -> &[FieldCode] {
        self.tables.binary_search(&table).map_or(&[], |index| &self.codes[index..=index])
    }

    fn title(&self, token: usize) -> String {
        let granule = &self.all()[token];
        format!("Frame {}, granule {}, {}", grouped(granule.frame), granule.index + 1, granule.channel_name)
    }

    /// The selected granule, or else the first that holds sound.
    fn featured(&self, view: &View) -> usize {
        view.selected.unwrap_or_else(|| {
            self.all().iter().position(|granule| granule.side.region_ends[2] > 0).unwrap_or(0)
        })
    }

    /// A granule's lines, up to the last that is not 0.
    fn lines(&self, token: usize) -> String {
        let lines = self.decode(token).lines;
        let length = lines.iter().rposition(|&line| line != 0).map_or(0, |last| last + 1);
        lines[..length].iter().map(i32::to_string).collect::<Vec<_>>().join(" ")
    }

    fn spectrum<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let token = self.featured(view);
        Some(
            Exhibit::new(self.title(token), vec![Shape::Plot(self.plot(token))])
                .footer("the lines, by Huffman table"),
        )
    }

    fn plot(&self, token: usize) -> Plot {
        let decoded = self.decode(token);
        let kilohertz = self.granules[token].sample_rate as f64 / 2000.0 / LINES as f64;
        let series = |(region, ink): (&Region, Ink)| {
            let points =
                region.lines.clone().map(|line| (line as f64 * kilohertz, decoded.lines[line].abs().into()));
            // The first name says what the others are too.
            let kind = if region.lines.start == 0 { "table " } else { "" };
            Series::new(format!("{kind}{}", table_name(region.table)), ink, Marking::Bars, points)
        };
        let mut series: Vec<Series> = decoded.regions.iter().zip(INKS).map(series).collect();
        let silent = decoded.regions.last().map_or(0, |region| region.lines.end)..=LINES;
        series.push(Series::new(
            "",
            Ink::Muted,
            Marking::Bars,
            silent.map(|line| (line as f64 * kilohertz, 0.0)),
        ));
        Plot { series, x_name: "kHz".into() }
    }

    fn regions<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let token = self.featured(view);
        let decoded = self.decode(token);
        let current = region_at(view, token, &decoded);
        let count = decoded.regions.len();
        let plot = self.plot(token);
        let row = move |index: usize| {
            let Region { table, lines, bits } = &decoded.regions[index];
            let largest = decoded.lines[lines.clone()].iter().map(|line| line.abs()).max().unwrap_or(0);
            let kind = if *table < TABLE_A { "pairs" } else { "quadruples" };
            let tone = Tone::of(INKS[index]);
            let cells = vec![
                Span::plain(format!("{}–{}", lines.start, lines.end - 1)),
                Span::new(table_name(*table), tone.bold()),
                Span::plain(largest),
                Span::plain(bits.end - bits.start),
                Span::muted(kind),
            ];
            Row::of_spans(cells, index == current, Some(Selection::Position(token * LINES + lines.start)))
        };
        let mut columns =
            Vec::from(["lines", "table", "most", "bits"].map(|name| Column::fitting(name, Align::Right)));
        columns[2].spare_rank = Some(1);
        columns.push(Column::fitting("in", Align::Left).spare(2));
        let table = Shape::Table(Table::of_columns(columns, count, None, row));
        Some(Exhibit::new(self.title(token), vec![table, Shape::Gap, Shape::Plot(plot).spare()]))
    }

    /// Each pair or quadruple of the granule, with its codeword and the escapes and signs after it.
    fn codewords<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let token = view.trace.get(self.featured(view))?;
        let decoded = self.decode(token.index);
        let start = token.bits.start;
        let line = view.position.map_or(0, |position| position % LINES);
        let focus = decoded.words.iter().rposition(|word| {
            view.bit.map_or(word.lines.start <= line, |bit| start + word.bits.start <= bit)
        });
        let columns = vec![
            Column::fitting("line", Align::Right).spare(2),
            Column::fitting("values", Align::Left),
            Column::fitting("code", Align::Left),
            Column::fitting("signs", Align::Left).spare(1),
        ];
        let table = Table::of_columns(columns, decoded.words.len(), focus, move |index| {
            let word = &decoded.words[index];
            let digits = |bits: Range<u64>| {
                let mut digits = String::new();
                write_digits(view.payload.reader_of(start + bits.start..start + bits.end), &mut digits);
                digits
            };
            let values: Vec<String> = decoded.lines[word.lines.clone()].iter().map(i32::to_string).collect();
            let spans = vec![
                Span::muted(word.lines.start),
                Span::plain(values.join(" ")),
                Span::accent(digits(word.bits.clone())),
                Span::new(digits(word.bits.end..word.end), Tone::of(Ink::Warning)),
            ];
            Row::of_spans(spans, focus == Some(index), Some(Selection::Bit(start + word.bits.start)))
        });
        Some(Exhibit::new("Codewords", vec![Shape::Table(table)]))
    }

    fn tree<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let token = self.featured(view);
        let decoded = self.decode(token);
        let region = decoded.regions.get(region_at(view, token, &decoded));
        let codes = region.map_or(&[][..], |region| self.code_of(region.table));
        Some(Exhibit::new(self.title(token), vec![Shape::CodeTrees(codes, token)]))
    }

    /// A row for each granule: its bits, the table of each region, and the lines that they decode to.
    fn working<'a>(&'a self, view: &'a View) -> Working<'a> {
        let columns = ["granule", "bits", "regions", "lines"].map(|key| (key, Align::Left));
        Working::of_tokens("Granules", &columns, view, |token| {
            let name = |Region { table, lines, .. }| {
                format!("{}–{}: {}", lines.start, lines.end - 1, table_name(table))
            };
            let regions: Vec<String> = self.decode(token.index).regions.into_iter().map(name).collect();
            let cells = [
                (view.label)(token),
                token.bit_len().to_string(),
                regions.join(", "),
                self.lines(token.index),
            ];
            cells.map(Value::text).into()
        })
    }

    fn caption(&self, _: &View, token: usize, _: usize) -> Option<String> {
        let granule = self.all().get(token)?;
        let decoded = self.decode(token);
        let ending = match &decoded.end {
            GranuleEnd::Exact => "",
            GranuleEnd::Stuffed => " Stuffing bits follow the last line.",
            GranuleEnd::InsideQuadruple => " Its bits end inside a quadruple, which is dropped.",
            GranuleEnd::Damaged(fault) => return Some(format!("{} is damaged: {fault}.", self.title(token))),
        };
        let lines = decoded.regions.last().map_or(0, |region| region.lines.end);
        let tables: Vec<String> = decoded.regions.iter().map(|region| table_name(region.table)).collect();
        let tables =
            if tables.is_empty() { String::new() } else { format!(" in tables {}", tables.join(", ")) };
        let factors = u64::from(granule.side.scale_factor_bits);
        let windows = if granule.side.window == WindowShape::Long { "" } else { " of three short windows" };
        let reservoir = if granule.borrowed > 0 {
            format!(" It starts {} back, in the reservoir.", counted(granule.borrowed, "byte"))
        } else {
            String::new()
        };
        Some(format!(
            "{}: {lines} lines{windows}{tables}. {factors} in scale factors + {} = {}.{reservoir}{ending}",
            self.title(token),
            u64::from(granule.side.bits).saturating_sub(factors),
            counted(granule.side.bits, "bit")
        ))
    }
}

/// The index of the region that holds the selected bit or line.
fn region_at(view: &View, token: usize, decoded: &Spectrum) -> usize {
    let bit = view.bit.zip(view.trace.get(token)).map(|(bit, token)| bit.saturating_sub(token.bits.start));
    let line = view.position.map_or(0, |position| position % LINES);
    decoded
        .regions
        .iter()
        .rposition(|region| bit.map_or(region.lines.start <= line, |bit| region.bits.start <= bit))
        .unwrap_or(0)
}

impl TokenText for Arc<Granules> {
    fn write(&self, _: Input, token: &Token, _: BitReader, text: &mut String) {
        *text += &format!("({})", self.lines(token.index));
    }

    fn label(&self, _: Input, token: &Token, _: BitReader) -> String {
        let granule = &self.all()[token.index];
        format!("{}.{} {}", granule.frame, granule.index + 1, granule.channel_name)
    }
}

impl FieldCodes for Granules {
    fn codes_at(&self, _: u64) -> Option<CodeSet<'_>> {
        Some(CodeSet {
            codes: &self.codes,
            block: Some(field::Block { index: self.first_block, bits: 0..u64::MAX }),
        })
    }

    fn fields(&self, token: &Token, _: BitReader) -> Vec<Field<'_>> {
        let start = token.bits.start;
        let index = token.index;
        let scale_factors =
            start..token.bits.end.min(start + u64::from(self.all()[index].side.scale_factor_bits));
        let mut fields = vec![Field::new("scale factors", scale_factors)];
        let words = self.decode(index).words;
        let lines_end = words.last().map_or(fields[0].bits.end, |word| start + word.end);
        for word in words {
            let codeword = self.code_of(word.table).first().map(|code| (code, word.symbol as SymbolId));
            fields.push(Field {
                name: if word.table < TABLE_A { "pairs" } else { "quadruples" },
                bits: start + word.bits.start..start + word.bits.end,
                codeword,
                value: None,
            });
            fields.push(Field::extra(start + word.bits.end..start + word.end));
        }
        fields.push(Field::new("stuffing", lines_end..token.bits.end));
        fields.retain(|field| !field.bits.is_empty());
        fields
    }
}
