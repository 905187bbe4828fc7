//! Sorts all suffixes of a text in linear time, by the induced sorting of Nong, Zhang and Chan (SA-IS).
//!
//! A suffix is small (S) if it sorts before the next one, and else large (L). A small one that follows a large
//! one is leftmost-small (LMS). Once those are in order, two passes put all the others in order.
//!
//! The passes write on every round, to a spare last slot if there is nothing to write. That is much quicker than
//! a branch which the processor cannot predict. They jump about in memory, so they fetch ahead what the next rounds
//! will need. Without that, ten times the text takes forty times as long.

use std::hint::select_unpredictable;

use crate::base::cpu::prefetch;
use crate::base::{Monitor, Result};

/// How many rounds ahead memory is fetched.
const AHEAD: usize = 16;

/// With a large alphabet, the buckets of a longer text than this do not fit the cache either.
const MAX_CACHED_SYMBOLS: usize = 1 << 19;

/// The starts of the suffixes, in order. The symbols are below `alphabet`.
pub fn sort<T: Copy + Ord + Into<u32>>(text: &[T], alphabet: usize, monitor: &Monitor) -> Result<Vec<u32>> {
    if text.len() < 2 {
        return Ok(vec![0; text.len()]);
    }
    let mut bucket_ends = vec![0; alphabet];
    for &symbol in text {
        bucket_ends[symbol.into() as usize] += 1;
    }
    for symbol in 1..alphabet {
        bucket_ends[symbol] += bucket_ends[symbol - 1];
    }
    let leftmost = leftmost_small(text);
    let mut order = vec![0; text.len() + 1];
    // The first round sorts the LMS suffixes only as far as the next LMS position.
    let mut sorted = induce::<T, true>(text, &bucket_ends, &leftmost, &mut order, monitor)?;
    let (names, name_count) = name_pieces(text, &leftmost, &sorted, &mut order);
    if name_count < leftmost.len() {
        // Some pieces are equal, and what follows them decides. The text of their names is half as long at most.
        sorted =
            sort(&names, name_count, monitor)?.into_iter().map(|piece| leftmost[piece as usize]).collect();
    }
    order.fill(0);
    induce::<T, false>(text, &bucket_ends, &sorted, &mut order, monitor)?;
    order.pop();
    Ok(order)
}

/// The LMS positions, from the first to the last.
fn leftmost_small<T: Copy + Ord>(text: &[T]) -> Vec<u32> {
    let mut positions = vec![0; text.len() / 2 + 1];
    let mut count = 0;
    let mut is_next_small = false;
    for (position, pair) in text.windows(2).enumerate().rev() {
        let is_small = (pair[0] < pair[1]) | (pair[0] == pair[1]) & is_next_small;
        positions[count] = position as u32 + 1;
        count += usize::from(is_next_small & !is_small);
        is_next_small = is_small;
    }
    positions.truncate(count);
    positions.reverse();
    positions
}

/// Fills `order`, which is all 0, from the LMS suffixes. With `COLLECTS`, returns those in their new order.
fn induce<T: Copy + Ord + Into<u32>, const COLLECTS: bool>(
    text: &[T],
    bucket_ends: &[u32],
    leftmost: &[u32],
    order: &mut [u32],
    monitor: &Monitor,
) -> Result<Vec<u32>> {
    let spare = text.len();
    let bucket = |symbol: T| symbol.into() as usize;
    let has_far_buckets = size_of::<T>() > 1 && text.len() > MAX_CACHED_SYMBOLS;
    let bucket_before = |position: u32| bucket(text[position.saturating_sub(1) as usize]);
    let mut tails = bucket_ends.to_vec();
    for (index, &position) in leftmost.iter().enumerate().rev() {
        prefetch(text, leftmost[index.saturating_sub(2 * AHEAD)] as usize);
        let tail = &mut tails[bucket(text[position as usize])];
        *tail -= 1;
        order[*tail as usize] = position;
    }

    // Each large suffix goes to the front of its bucket, when the suffix after it is met.
    let mut heads = [&[0], bucket_ends].concat();
    let head = &mut heads[bucket(text[spare - 1])];
    order[*head as usize] = spare as u32 - 1;
    *head += 1;
    for row in 0..spare {
        monitor.check_sometimes(row)?;
        let later = |rounds: usize| order[spare.min(row + rounds)];
        prefetch(text, later(3 * AHEAD) as usize);
        if has_far_buckets {
            prefetch(&heads, bucket_before(later(2 * AHEAD)));
            prefetch(order, heads[bucket_before(later(AHEAD))] as usize);
        }
        let position = order[row] as usize;
        let before = position.saturating_sub(1);
        let is_large = (position > 0) & (text[before] >= text[position]);
        let head = &mut heads[bucket(text[before])];
        order[select_unpredictable(is_large, *head as usize, spare)] = before as u32;
        *head += u32::from(is_large);
    }

    // Each small suffix goes to the back of its bucket in the same way. The large ones end at `heads`.
    let mut collected = vec![0; if COLLECTS { leftmost.len() + 1 } else { 0 }];
    let mut missing = leftmost.len();
    tails.copy_from_slice(bucket_ends);
    for row in (0..spare).rev() {
        monitor.check_sometimes(row)?;
        let later = |rounds: usize| order[row.saturating_sub(rounds)];
        prefetch(text, later(3 * AHEAD) as usize);
        if has_far_buckets {
            prefetch(&heads, bucket(text[later(2 * AHEAD) as usize]));
            prefetch(&tails, bucket_before(later(2 * AHEAD)));
            prefetch(order, tails[bucket_before(later(AHEAD))] as usize);
        }
        let position = order[row] as usize;
        let before = position.saturating_sub(1);
        let is_own_small = row as u32 >= heads[bucket(text[position])];
        let is_small = (text[before] < text[position])
            | (text[before] == text[position]) & is_own_small & (position > 0);
        let tail = &mut tails[bucket(text[before])];
        *tail -= u32::from(is_small);
        order[select_unpredictable(is_small, *tail as usize, spare)] = before as u32;
        if COLLECTS {
            collected[missing] = position as u32;
            missing -= usize::from(is_own_small & (text[before] > text[position]));
        }
    }
    Ok(collected.split_off(usize::from(COLLECTS)))
}

/// Numbers the pieces between LMS positions in sorted order, equal ones alike. Returns the numbers in the order
/// of the text, and how many differ.
fn name_pieces<T: Copy + Ord>(
    text: &[T],
    leftmost: &[u32],
    sorted: &[u32],
    scratch: &mut [u32],
) -> (Vec<u32>, usize) {
    // No two LMS positions are neighbours, so each has a slot at its half. It first holds the piece's length.
    for pair in leftmost.windows(2) {
        scratch[pair[0] as usize / 2] = pair[1] - pair[0] + 1;
    }
    // The last piece runs into the end of the text, and so equals no other. It counts as the only empty one.
    if let Some(&last) = leftmost.last() {
        scratch[last as usize / 2] = 0;
    }
    let mut count = 0;
    let mut previous = text;
    for (index, &position) in sorted.iter().enumerate() {
        if let Some(&later) = sorted.get(index + 2 * AHEAD) {
            prefetch(text, later as usize);
            prefetch(scratch, later as usize / 2);
        }
        let slot = &mut scratch[position as usize / 2];
        let piece = &text[position as usize..][..*slot as usize];
        count += u32::from(piece.len() != previous.len() || piece.iter().zip(previous).any(|(a, b)| a != b));
        *slot = count - 1;
        previous = piece;
    }
    (leftmost.iter().map(|&position| scratch[position as usize / 2]).collect(), count as usize)
}
