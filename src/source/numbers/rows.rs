//! Counts the cells of each row, to see whether the rows make a grid, and where one has a hole.

use std::collections::BTreeMap;

use super::layout::Cell;
use crate::base::{counted, grouped};
use crate::source::picture::Raster;

/// What rows mean to the codec that reads them.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum RowUse {
    /// Rows of one length are a picture.
    Grid,
    /// The numbers are one list, however they are wrapped.
    List,
    /// Rows differ in length by nature.
    Uneven,
}

/// The rows that have a certain length.
#[derive(Debug, Clone, Copy)]
struct RowGroup {
    count: usize,
    first_row: usize,
}

#[derive(Debug, Clone, Default)]
pub struct RowCounter {
    /// The finished rows, by their length.
    groups: BTreeMap<usize, RowGroup>,
    /// The open row, and its length so far.
    row: usize,
    length: usize,
    /// The first row, and the empty cells before it. A margin that all rows share is no hole.
    margin: Option<(usize, usize)>,
    first_with_empty_cell: Option<usize>,
    /// How many rows follow an empty line, and the first such line.
    empty_lines: usize,
    first_empty_line: usize,
}

impl RowCounter {
    #[inline]
    pub fn add(&mut self, cell: &Cell) {
        if cell.column == 0 {
            self.start_row(cell);
        } else if cell.empty_before > 0 {
            self.first_with_empty_cell.get_or_insert(cell.row);
        }
        self.length += 1;
    }

    fn start_row(&mut self, cell: &Cell) {
        if cell.follows_empty_line && self.length > 0 {
            if self.empty_lines == 0 {
                self.first_empty_line = self.row + 1;
            }
            self.empty_lines += 1;
        }
        self.end_row();
        self.row = cell.row;
        let (first_row, margin) = *self.margin.get_or_insert((cell.row, cell.empty_before));
        if cell.empty_before != margin {
            self.first_with_empty_cell.get_or_insert(if cell.empty_before > margin {
                cell.row
            } else {
                first_row
            });
        }
    }

    /// To be called after the last cell too.
    pub fn end_row(&mut self) {
        if self.length > 0 {
            self.groups.entry(self.length).or_insert(RowGroup { count: 0, first_row: self.row }).count += 1;
        }
        self.length = 0;
    }

    pub fn cells(&self) -> usize {
        self.groups.iter().map(|(length, group)| length * group.count).sum()
    }

    fn rows(&self) -> usize {
        self.groups.values().map(|group| group.count).sum()
    }

    /// The shape of several rows of one length. A single row or column is a list.
    pub fn grid(&self) -> Option<Raster> {
        let (&width, group) = self.groups.first_key_value()?;
        let is_grid = self.groups.len() == 1 && width > 1 && group.count > 1;
        is_grid.then_some(Raster { height: group.count, ..Raster::row(width, false) })
    }

    /// Such as "2 has 7 numbers, not 8", for the first row whose length is not the usual one.
    pub fn odd_row(&self) -> Option<String> {
        let (&usual, _) = self.groups.iter().max_by_key(|(_, group)| group.count)?;
        let others = self.groups.iter().filter(|&(&length, _)| length != usual);
        let (length, group) = others.min_by_key(|(_, group)| group.first_row)?;
        Some(format!(
            "{} has {}, not {}",
            grouped(group.first_row),
            counted(length, "number"),
            grouped(usual)
        ))
    }

    pub fn notes(&self, row_use: RowUse) -> Vec<String> {
        let mut notes = Vec::new();
        // In a column an empty cell is an empty line, unless all lines stand apart.
        let is_column = self.cells() == self.rows();
        let has_hole = is_column && self.empty_lines > 0 && self.empty_lines + 1 < self.rows();
        if let Some(row) = self.first_with_empty_cell.or(has_hole.then_some(self.first_empty_line)) {
            notes.push(format!("An empty cell in row {} is skipped.", grouped(row)));
        }
        let has_one_odd_row = self.groups.len() == 2 && self.groups.values().any(|group| group.count == 1);
        match (self.odd_row(), row_use) {
            (Some(odd), RowUse::Grid) => {
                notes.push(format!("The rows are read as one list, since row {odd}."))
            }
            (Some(odd), RowUse::List) if has_one_odd_row => {
                notes.push(format!("The rows differ: row {odd}."))
            }
            _ => {}
        }
        notes
    }
}
