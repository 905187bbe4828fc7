//! Counts bytes.

/// Neighbouring bytes go to different tables, so that a run does not wait on one counter.
const TABLES: usize = 8;
/// Unused counters after each table. A load is delayed by a store to an address exactly 4 KiB away.
const PADDING: usize = 16;

/// `bytes` must be shorter than 4 GiB.
pub fn count(bytes: &[u8]) -> [u32; 256] {
    super::cpu::with_best_instructions(
        #[inline(always)]
        || count_in_tables(bytes),
    )
}

#[inline(always)]
fn count_in_tables(bytes: &[u8]) -> [u32; 256] {
    let mut tables = [[0_u32; 256 + PADDING]; TABLES];
    let (chunks, rest) = bytes.as_chunks::<{ 2 * TABLES }>();
    for chunk in chunks {
        for (index, &byte) in chunk.iter().enumerate() {
            tables[index % TABLES][usize::from(byte)] += 1;
        }
    }
    for &byte in rest {
        tables[0][usize::from(byte)] += 1;
    }
    let mut counts = [0; 256];
    for table in &tables {
        for (count, more) in counts.iter_mut().zip(table) {
            *count += more;
        }
    }
    counts
}
