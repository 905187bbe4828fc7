//! Finds the table in a sheet: which way it runs, where it starts, and which fields matter.

use super::cells::{Sheet, SheetView};
use super::numbers::{are_rising, is_number, looks_like_number, roughly};
use super::words::{self, HeadingKind};
use crate::base::{Error, Result, quoted};

/// How far a table is looked for, and how many entries tell what its fields hold.
const FIELDS_SEARCHED: usize = 64;
const ENTRIES_SEARCHED: usize = 256;
/// How many rows a title and a header may take together.
const TOP_SEARCHED: usize = 8;

pub struct TableLayout<'a> {
    pub view: SheetView<'a>,
    pub header: Option<usize>,
    /// The first entry.
    pub start: usize,
    pub symbols: usize,
    pub weights: usize,
    /// The field of the symbols is empty.
    pub is_unnamed: bool,
    /// The first entries that hold a number.
    sample: Vec<usize>,
}

pub fn no_table() -> Error {
    Error::data("no table of weights is here; each row should hold a symbol and a number, such as a,5")
}

impl<'a> TableLayout<'a> {
    pub fn find(sheet: &'a Sheet) -> Result<Self> {
        let views = [true, false].map(|is_across| SheetView { sheet, is_across });
        let unnamed = views.into_iter().rev().find_map(Self::with_empty_names);
        // On a tie `max_by_key` takes the last, so reading down is preferred.
        let named = || views.into_iter().filter_map(Self::along).max_by_key(Self::likelihood);
        let mut layout = unnamed.or_else(named).ok_or_else(no_table)?;
        if layout.has_weights_for_names() {
            layout.weights = layout.symbols;
            layout.symbols -= 1;
            layout.is_unnamed = true;
        }
        layout.check_rivals()?;
        Ok(layout)
    }

    /// A layout whose fields are still to be chosen.
    fn starting_at(view: SheetView<'a>, header: Option<usize>, start: usize) -> Self {
        let has_number = |&entry: &usize| filled(view, entry).any(looks_like_number);
        let sample = (start..view.entries()).take(ENTRIES_SEARCHED).filter(has_number).collect();
        Self { view, header, start, symbols: 0, weights: 0, is_unnamed: false, sample }
    }

    fn along(view: SheetView<'a>) -> Option<Self> {
        let (header, start) = opening(view)?;
        let mut layout = Self::starting_at(view, header, start);
        layout.symbols = layout.symbol_field()?;
        layout.weights = layout.weight_field()?;
        Some(layout)
    }

    /// The table under a header whose field of symbols was left empty.
    fn with_empty_names(view: SheetView<'a>) -> Option<Self> {
        for header in
            (0..view.entries().min(TOP_SEARCHED)).filter(|&entry| !filled(view, entry).any(is_number))
        {
            let mut layout = Self::starting_at(view, Some(header), header + 1);
            let full: Vec<usize> = fields(view).filter(|&field| !layout.is_empty(field)).collect();
            let has_two_fields = full.len() == 1 && filled(view, header).count() == 2;
            let heads_symbols = |field: usize| layout.heading(field) == Some(HeadingKind::Symbol);
            let is_left_empty = |&field: &usize| {
                let is_headed = heads_symbols(field) || has_two_fields && !layout.title(field).is_empty();
                is_headed && !full.contains(&field)
            };
            let Some(symbols) = fields(view).find(is_left_empty) else { continue };
            let has_other_names = full.iter().any(|&field| heads_symbols(field))
                || full.first().is_none_or(|&field| !layout.is_half(field, looks_like_number));
            layout.symbols = symbols;
            let Some(weights) = layout.weight_field() else { continue };
            let title = layout.title(weights);
            let is_sure = layout.sample.len() > 1 || !view.is_across && words::is_heading_word(title);
            if is_sure && !title.is_empty() && !has_other_names {
                return Some(Self { weights, is_unnamed: true, ..layout });
            }
        }
        None
    }

    /// Whether the field holds nothing but, perhaps, the word for a total. One lone blank is a symbol.
    fn is_empty(&self, field: usize) -> bool {
        let is_blank = |cell: &str| cell.is_empty() || cell.trim().is_empty() && self.sample.len() > 1;
        self.cells(field).all(|cell| is_blank(cell) || words::is_total(cell))
    }

    /// Whether the symbols are only the weights again, beside an empty field: `,5,50%`.
    fn has_weights_for_names(&self) -> bool {
        let follows_empty_field = self.symbols > 0 && self.is_empty(self.symbols - 1);
        let may_be_weights = self.heading(self.symbols) != Some(HeadingKind::Symbol) && self.sample.len() > 2;
        !self.is_unnamed && follows_empty_field && may_be_weights && self.is_in_proportion(self.symbols)
    }

    fn likelihood(&self) -> impl Ord + use<> {
        let count = self.count(self.weights, looks_like_number);
        let good = self.count(self.weights, is_number);
        let is_spelled = words::spelled_heading(self.title(self.weights)).is_some();
        let is_named =
            self.heading(self.weights).is_some() && (is_spelled || self.heading(self.symbols).is_some());
        let has_plain_symbols =
            self.mostly(self.symbols, |cell| !is_number(cell) || !cell.contains(['.', ',', '%', '/']));
        let has_numbers_and_slips =
            self.is_half(self.symbols, is_number) && self.mostly(self.symbols, looks_like_number);
        let has_text = !self.mostly(self.symbols, is_number) && !has_numbers_and_slips;
        // `word` and `count` may be entries themselves, and then they seem to head one number each.
        let is_headed = is_spelled
            && words::spelled_heading(self.title(self.symbols)) == Some(HeadingKind::Symbol)
            && (has_text || count > 1);
        (is_headed, count > 1, is_named, self.has_digit_names(), has_text, has_plain_symbols, count, good)
    }

    /// Whether the table is like `face,rolls` above `1,10` and `2,12`. Single letters above two rows are symbols.
    fn has_digit_names(&self) -> bool {
        let titles = [self.symbols, self.weights].map(|field| self.title(field));
        let may_be_symbols = self.sample.len() == 2 && titles.into_iter().all(words::is_single);
        // In any other order, it takes a plain table under two words.
        let is_plain = self.sample.len() > 2
            && self.unused().is_empty()
            && !titles.into_iter().any(words::is_indexed_letter)
            && self.cells(self.symbols).all(is_number);
        !titles.contains(&"") && !may_be_symbols && (is_plain || are_rising(self.cells(self.symbols)))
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

    /// Whether the text looks like one of the symbols.
    pub fn has_name_like(&self, text: &str) -> bool {
        self.cells(self.symbols).any(|name| words::are_alike(text, name))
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

    /// Whether at least half of the field's cells pass the test.
    fn is_half(&self, field: usize, test: impl Fn(&str) -> bool) -> bool {
        self.count(field, test) * 2 >= self.sample.len()
    }

    /// The field that is headed as symbols, else the first with text, else the first of all.
    fn symbol_field(&self) -> Option<usize> {
        let full = || fields(self.view).filter(|&field| self.mostly(field, |cell| !cell.is_empty()));
        let is_varied = |field| {
            self.sample.len() == 1 || self.cells(field).any(|cell| Some(cell) != self.cells(field).next())
        };
        // Text after two fields of numbers is a comment on digits and their weights.
        let text = || full().take(2).find(|&field| !self.mostly(field, is_number) && is_varied(field));
        // The only numbers are the weights, whatever heads them.
        let leaves_weights =
            |field| fields(self.view).any(|other| other != field && self.count(other, looks_like_number) > 0);
        full()
            .find(|&field| self.heading(field) == Some(HeadingKind::Symbol) && leaves_weights(field))
            .or_else(text)
            .or_else(|| full().next())
    }

    fn numeric_fields(&self) -> impl Iterator<Item = usize> {
        let is_numeric = |field| {
            self.is_half(field, is_number)
                || self.heading(field).is_some() && self.is_half(field, looks_like_number)
        };
        fields(self.view).filter(move |&field| field != self.symbols && is_numeric(field))
    }

    /// The best field of numbers, or else the first of slips.
    fn weight_field(&self) -> Option<usize> {
        let has_slips = |&field: &usize| field != self.symbols && self.is_half(field, looks_like_number);
        let best = self.numeric_fields().min_by_key(|&field| std::cmp::Reverse(self.merit(field)));
        best.or_else(|| fields(self.view).find(has_slips))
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
        fields(view).any(|field| is_weight(field) && looks_like_number(view.cell(next, field)))
            && !filled(view, entry).any(is_number)
    };
    let is_entry = |&entry: &usize| {
        fields(view).filter(|&field| !view.cell(entry, field).is_empty()).count() > 1
            && filled(view, entry).any(looks_like_number)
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
