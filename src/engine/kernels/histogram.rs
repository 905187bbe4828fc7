//! Counts bytes.

/// Neighbouring bytes go to different tables, so that a run does not wait on one counter.
const TABLES: usize = 8;

/// `bytes` must be shorter than 4 GiB.
pub fn count(bytes: &[u8]) -> [u32; 256] {
    let mut tables = [[0_u32; 256]; TABLES];
    let (chunks, rest) = bytes.as_chunks::<{ 2 * TABLES }>();
    for chunk in chunks {
        for (place, &byte) in chunk.iter().enumerate() {
            tables[place % TABLES][usize::from(byte)] += 1;
        }
    }
    rest.iter().for_each(|&byte| tables[0][usize::from(byte)] += 1);
    std::array::from_fn(|byte| tables.iter().map(|table| table[byte]).sum())
}
