//! Counts bytes.

/// Neighbouring bytes go to different tables, so that a run does not wait on one counter.
const TABLES: usize = 8;
/// Counters exactly 4 KiB apart would be mistaken for each other by the processor.
const SKEW: usize = 16;

/// `bytes` must be shorter than 4 GiB.
pub fn count(bytes: &[u8]) -> [u32; 256] {
    super::cpu::with_best_instructions(
        #[inline(always)]
        || count_apart(bytes),
    )
}

#[inline(always)]
fn count_apart(bytes: &[u8]) -> [u32; 256] {
    let mut tables = [[0_u32; 256 + SKEW]; TABLES];
    let (chunks, rest) = bytes.as_chunks::<{ 2 * TABLES }>();
    for chunk in chunks {
        for (place, &byte) in chunk.iter().enumerate() {
            tables[place % TABLES][usize::from(byte)] += 1;
        }
    }
    rest.iter().for_each(|&byte| tables[0][usize::from(byte)] += 1);
    let mut counts = [0; 256];
    for table in &tables {
        counts.iter_mut().zip(table).for_each(|(count, more)| *count += more);
    }
    counts
}
