//! Tells on which row of a text an entry stands, so that an error can name it.

pub struct RowCounter<'a> {
    text: &'a str,
    counted_to: usize,
    /// `None` in a text of one line, whose entries are named by their number.
    row: Option<usize>,
}

impl<'a> RowCounter<'a> {
    pub fn new(text: &'a str) -> Self {
        Self::starting_on(text, text.trim_end().contains('\n').then_some(1))
    }

    /// For a text that was copied out of a longer one.
    pub fn starting_on(text: &'a str, row: Option<usize>) -> Self {
        Self { text, counted_to: 0, row }
    }

    /// The row on which a slice of the text starts. Slices must be asked for in the text's order.
    pub fn row_of(&mut self, slice: &str) -> Option<usize> {
        let offset = slice.as_ptr().addr().saturating_sub(self.text.as_ptr().addr());
        if let Some(passed) = self.text.get(self.counted_to..offset) {
            self.row = self.row.map(|row| row + passed.matches('\n').count());
            self.counted_to = offset;
        }
        self.row
    }
}
