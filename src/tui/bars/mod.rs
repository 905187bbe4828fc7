//! The lines around the panes.

pub mod caption;
pub mod codecs;
pub mod figures;
pub mod hints;
pub mod tour;
pub mod versus;

/// Drops the items of highest rank until the rest, `gap` apart, fit `room` columns.
fn keep_fitting<T>(items: &mut Vec<T>, room: i32, gap: i32, measure: impl Fn(&T) -> (i32, u8)) {
    while items.len() > 1 && items.iter().map(|item| measure(item).0 + gap).sum::<i32>() - gap > room {
        let least = (0..items.len()).max_by_key(|&index| measure(&items[index]).1);
        items.remove(least.unwrap_or(0));
    }
}
