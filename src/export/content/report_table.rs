//! A table as rows of cells that any format can lay out.

use std::borrow::Cow;

use unicode_width::UnicodeWidthStr;

use super::figures::DASH;
use crate::codec::exhibit::Align;

/// The characters between two columns.
pub const GAP: usize = 2;

#[derive(Debug, Clone, PartialEq)]
pub enum ReportCell {
    /// Holds no controls.
    Text(String),
    /// A bar, from 0 to 1 long.
    Bar(f64),
}

impl ReportCell {
    /// A bar has none.
    pub fn text(&self) -> &str {
        match self {
            Self::Text(text) => text,
            Self::Bar(_) => "",
        }
    }
}

/// Rows are made on demand, because there may be a million.
pub struct ReportTable<'a> {
    pub columns: Vec<(Cow<'static, str>, Align)>,
    /// How many items have no row, and what they are.
    pub left_out: (usize, &'static str),
    /// The columns that have a rule on their left.
    pub dividers: Vec<usize>,
    /// How many of the last rows stand under a rule, as sums do.
    pub footer_rows: usize,
    count: usize,
    row: Box<dyn Fn(usize) -> Vec<ReportCell> + 'a>,
}

/// A column of a short table that is made from left to right.
#[derive(Clone)]
pub struct TextColumn {
    heading: Cow<'static, str>,
    align: Align,
    cells: Vec<String>,
}

impl TextColumn {
    pub fn new(
        heading: impl Into<Cow<'static, str>>,
        align: Align,
        cells: impl IntoIterator<Item = String>,
    ) -> Self {
        Self { heading: heading.into(), align, cells: cells.into_iter().collect() }
    }

    /// With the gap before it.
    fn width(&self) -> usize {
        GAP + self.cells.iter().map(|cell| cell.width()).fold(self.heading.width(), usize::max)
    }
}

impl<'a> ReportTable<'a> {
    pub fn of_rows(
        columns: Vec<(impl Into<Cow<'static, str>>, Align)>,
        count: usize,
        left_out: (usize, &'static str),
        row: impl Fn(usize) -> Vec<ReportCell> + 'a,
    ) -> Self {
        let columns = columns.into_iter().map(|(heading, align)| (heading.into(), align)).collect();
        Self { columns, left_out, dividers: Vec::new(), footer_rows: 0, count, row: Box::new(row) }
    }

    /// A short table, all of whose rows are shown.
    pub fn whole(columns: &[(&'static str, Align)], rows: Vec<Vec<ReportCell>>) -> Self {
        Self::of_rows(columns.to_vec(), rows.len(), (0, "row"), move |index| rows[index].clone())
    }

    /// A short table of names, with figures beside them.
    pub fn of_figures(headings: &[&'static str], rows: impl Iterator<Item = Vec<String>>) -> Self {
        let mut columns: Vec<_> = headings.iter().map(|&heading| (heading, Align::Right)).collect();
        columns[0].1 = Align::Left;
        Self::whole(&columns, rows.map(|row| row.into_iter().map(ReportCell::Text).collect()).collect())
    }

    /// It has the rows of its longest column.
    pub fn of_columns(columns: Vec<TextColumn>) -> Self {
        let count = columns.iter().map(|column| column.cells.len()).max().unwrap_or(0);
        let headings = columns.iter().map(|column| (column.heading.clone(), column.align)).collect();
        Self::of_rows(headings, count, (0, "row"), move |row| {
            let cell = |column: &TextColumn| column.cells.get(row).cloned().unwrap_or_default();
            columns.iter().map(cell).map(ReportCell::Text).collect()
        })
    }

    /// Groups of columns with a rule between them, in as many tables as it takes to stay within `width`.
    /// Each table starts with the `leading` columns.
    pub fn of_column_groups(leading: &[TextColumn], groups: Vec<Vec<TextColumn>>, width: usize) -> Vec<Self> {
        let width_of = |columns: &[TextColumn]| columns.iter().map(TextColumn::width).sum::<usize>();
        let mut tables = Vec::new();
        let mut columns = leading.to_vec();
        let mut dividers = Vec::new();
        for group in groups {
            let is_full = width_of(&columns) + dividers.len() + 1 + width_of(&group) > width;
            if is_full && columns.len() > leading.len() {
                tables.push(Self { dividers, ..Self::of_columns(columns) });
                columns = leading.to_vec();
                dividers = Vec::new();
            }
            if !columns.is_empty() {
                dividers.push(columns.len());
            }
            columns.extend(group);
        }
        tables.push(Self { dividers, ..Self::of_columns(columns) });
        tables
    }

    pub fn row_count(&self) -> usize {
        self.count
    }

    pub fn rows(&self) -> impl Iterator<Item = Vec<ReportCell>> + '_ {
        (0..self.count).map(&self.row)
    }

    /// The others count as left out.
    pub fn first_rows(self, count: usize) -> Self {
        Self { left_out: (self.count - count, "more row"), count, ..self }
    }

    /// Only the rows at these places.
    pub fn rows_at(self, places: Vec<usize>) -> Self {
        let row = self.row;
        Self { count: places.len(), row: Box::new(move |index| row(places[index])), ..self }
    }

    /// Drops the columns that have no text in any row. A table without rows keeps its headings.
    pub fn without_blank_columns(self) -> Self {
        let mut has_text = vec![self.count == 0; self.columns.len()];
        for row in self.rows() {
            for ((has_text, cell), (_, align)) in has_text.iter_mut().zip(&row).zip(&self.columns) {
                // Among numbers a dash stands for none. Elsewhere it may be a symbol.
                let is_blank = cell.text().is_empty() || cell.text() == DASH && *align == Align::Right;
                *has_text |= !is_blank;
            }
            if !has_text.contains(&false) {
                break;
            }
        }
        self.keeping(has_text)
    }

    pub fn without_columns(self, headings: &[&str]) -> Self {
        let is_kept = self.columns.iter().map(|(heading, _)| !headings.contains(&heading.as_ref())).collect();
        self.keeping(is_kept)
    }

    fn keeping(self, is_kept: Vec<bool>) -> Self {
        let columns = kept(self.columns, &is_kept);
        let row = self.row;
        Self::of_rows(columns, self.count, self.left_out, move |index| kept(row(index), &is_kept))
    }
}

fn kept<T>(items: Vec<T>, is_kept: &[bool]) -> Vec<T> {
    items.into_iter().zip(is_kept).filter(|(_, is_kept)| **is_kept).map(|(item, _)| item).collect()
}
