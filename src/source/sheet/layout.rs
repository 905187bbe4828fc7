//! Finds the table in a sheet: which way it runs, where it starts, and which fields matter.

use super::cells::{Sheet, SheetView};
use super::numbers::{is_number, roughly};
use super::words::{self, HeadingKind};
use crate::base::{Error, Result, quoted};

/// How far a table is looked for, and how many entries tell what its fields hold.
const FIELDS_SEARCHED: usize = 64;
const ENTRIES_SEARCHED: usize = 256;

pub struct TableLayout<'a> {
    pub view: SheetView<'a>,
    pub header: Option<usize>,
    /// The first entry.
    pub start: usize,
    pub symbols: usize,
    pub weights: usize,
    /// The first entries that hold a number.
    sample: Vec<usize>,
}

pub fn no_table() -> Error {
    Error::data("no table of weights is here; each row should hold a symbol and a number, such as a,5")
}

impl<'a> TableLayout<'a> {
    pub fn find(sheet: &'a Sheet) -> Result<Self> {
        // On a tie `max_by_key` takes the last, so reading down is preferred.
        let both =
            [true, false].into_iter().filter_map(|is_across| Self::along(SheetView { sheet, is_across }));
        let layout = both.max_by_key(Self::likelihood).ok_or_else(no_table)?;
        layout.check_rivals()?;
        Ok(layout)
    }

    fn along(view: SheetView<'a>) -> Option<Self> {
        let (header, start) = opening(view)?;
        let has_number = |&entry: &usize| fields(view).any(|field| is_number(view.cell(entry, field)));
        let sample = (start..view.entries()).take(ENTRIES_SEARCHED).filter(has_number).collect();
        let mut layout = Self { view, header, start, symbols: 0, weights: 0, sample };
        layout.symbols = layout.symbol_field()?;
        layout.weights = layout.weight_field()?;
        Some(layout)
    }

    fn likelihood(&self) -> impl Ord + use<> {
        let count = self.count(self.weights, is_number);
        let is_spelled = words::spelled_heading(self.title(self.weights)).is_some();
        let is_named =
            self.heading(self.weights).is_some() && (is_spelled || self.heading(self.symbols).is_some());
        let has_plain_symbols =
            self.mostly(self.symbols, |cell| !is_number(cell) || !cell.contains(['.', ',', '%', '/']));
        let is_headed =
            is_spelled && words::spelled_heading(self.title(self.symbols)) == Some(HeadingKind::Symbol);
        (is_headed, count > 1, is_named, !self.mostly(self.symbols, is_number), has_plain_symbols, count)
    }

    /// The field's cell in the header.
    pub fn title(&self, field: usize) -> &'a str {
        self.header.map_or("", |header| self.view.cell(header, field).trim())
    }

    /// "column B ('weight')".
    pub fn describe(&self, field: usize) -> String {
        match self.title(field) {
            "" => self.view.field_name(field),
            title => format!("{} ({})", self.view.field_name(field), quoted(title)),
        }
    }

    /// The fields that hold something, and are not read.
    pub fn unused(&self) -> Vec<usize> {
        let is_filled = |field| self.count(field, |cell| !cell.trim().is_empty()) > 0;
        fields(self.view)
            .filter(|&field| field != self.symbols && field != self.weights && is_filled(field))
            .collect()
    }

    /// Whether the entry holds nothing but, perhaps, one piece of text.
    pub fn is_remark(&self, entry: usize) -> bool {
        filled(self.view, entry).count() <= 1 && !filled(self.view, entry).any(is_number)
    }

    /// Whether the entry has a codeword, as in an exported table. A total has none.
    pub fn has_codeword(&self, entry: usize) -> bool {
        fields(self.view).any(|field| self.title(field) == "code" && !self.view.cell(entry, field).is_empty())
    }

    pub fn first_text(&self, entry: usize) -> Option<&'a str> {
        filled(self.view, entry).next()
    }

    fn heading(&self, field: usize) -> Option<HeadingKind> {
        words::heading(self.title(field))
    }

    fn cells(&self, field: usize) -> impl Iterator<Item = &'a str> {
        self.sample.iter().map(move |&entry| self.view.cell(entry, field))
    }

    fn count(&self, field: usize, test: impl Fn(&str) -> bool) -> usize {
        self.cells(field).filter(|cell| test(cell)).count()
    }

    fn mostly(&self, field: usize, test: impl Fn(&str) -> bool) -> bool {
        self.count(field, test) * 2 > self.sample.len()
    }

    /// The field that is headed as symbols, else the first with text, else the first of all.
    fn symbol_field(&self) -> Option<usize> {
        let full = || fields(self.view).filter(|&field| self.mostly(field, |cell| !cell.is_empty()));
        let is_varied = |field| {
            self.sample.len() == 1 || self.cells(field).any(|cell| Some(cell) != self.cells(field).next())
        };
        // Text after two fields of numbers is a comment on digits and their weights.
        let text = || full().take(2).find(|&field| !self.mostly(field, is_number) && is_varied(field));
        full()
            .find(|&field| self.heading(field) == Some(HeadingKind::Symbol))
            .or_else(text)
            .or_else(|| full().next())
    }

    fn numeric_fields(&self) -> impl Iterator<Item = usize> {
        let is_numeric = |field| self.count(field, is_number) * 2 >= self.sample.len();
        fields(self.view).filter(move |&field| field != self.symbols && is_numeric(field))
    }

    fn weight_field(&self) -> Option<usize> {
        self.numeric_fields().min_by_key(|&field| std::cmp::Reverse(self.merit(field)))
    }

    fn merit(&self, field: usize) -> impl Ord + use<> {
        let heading = self.heading(field).filter(|&heading| heading != HeadingKind::Symbol);
        let is_spelled = heading.is_some() && words::spelled_heading(self.title(field)).is_some();
        let counts_from =
            |first: usize| (first..).zip(self.cells(field)).all(|(index, cell)| cell.parse() == Ok(index));
        let is_numbering = heading.is_none() && field < self.symbols && (counts_from(0) || counts_from(1));
        (is_spelled, heading, !is_numbering)
    }

    /// Fails if another field could be the weights just as well, and would give another code.
    fn check_rivals(&self) -> Result<()> {
        let is_rival = |&field: &usize| {
            field != self.weights
                && self.merit(field) == self.merit(self.weights)
                && !self.is_in_proportion(field)
        };
        let Some(rival) = self.numeric_fields().find(is_rival) else { return Ok(()) };
        let [one, other] = [self.weights, rival].map(|field| self.describe(field));
        let may_be_split = self.view.splits_at_commas() && rival == self.weights + 1;
        let advice = if may_be_split { ", or put numbers with a decimal comma in quotes" } else { "" };
        let place = self.view.entry_name(self.start);
        Err(Error::data(format!(
            "{place}: either {one} or {other} may hold the weights; head only one 'weight'{advice}"
        )))
    }

    /// Whether the field is the weights over again, scaled and rounded.
    fn is_in_proportion(&self, field: usize) -> bool {
        let shares = |field| {
            let values: Vec<f64> = self.cells(field).map(|cell| roughly(cell).unwrap_or(0.0)).collect();
            let sum: f64 = values.iter().sum();
            values.into_iter().map(move |value| value / sum)
        };
        shares(field).zip(shares(self.weights)).all(|(a, b)| (a - b).abs() < 0.006)
    }
}

fn fields(view: SheetView) -> std::ops::Range<usize> {
    0..view.fields().min(FIELDS_SEARCHED)
}

fn filled(view: SheetView<'_>, entry: usize) -> impl Iterator<Item = &str> {
    fields(view).map(move |field| view.cell(entry, field).trim()).filter(|cell| !cell.is_empty())
}

/// The header if there is one, and the first entry. What comes before them is a title.
fn opening(view: SheetView) -> Option<(Option<usize>, usize)> {
    let searched =
        || (0..view.entries().min(ENTRIES_SEARCHED)).filter(|&entry| filled(view, entry).next().is_some());
    let heads_weights = |&(entry, next): &(usize, usize)| {
        let is_weight = |field| {
            words::spelled_heading(view.cell(entry, field)).is_some_and(|kind| kind != HeadingKind::Symbol)
        };
        fields(view).any(|field| is_weight(field) && is_number(view.cell(next, field)))
            && !filled(view, entry).any(is_number)
    };
    let is_entry = |&entry: &usize| {
        fields(view).filter(|&field| !view.cell(entry, field).is_empty()).count() > 1
            && filled(view, entry).any(is_number)
    };
    let first = searched().find(is_entry)?;
    // A title may hold a number, as in `Task;3`, but hardly in more than a few rows.
    let is_early = |&(entry, _): &(usize, usize)| entry <= first + 4;
    if let Some((header, start)) = searched().zip(searched().skip(1)).take_while(is_early).find(heads_weights)
    {
        return Some((Some(header), start));
    }
    let before = searched().take_while(|&entry| entry < first).last();
    Some((before.filter(|&entry| filled(view, entry).count() > 1), first))
}
