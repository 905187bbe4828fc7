//! Where the bits of a file went.

use indexmap::IndexMap;

use super::archive::Archive;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct FilePart {
    pub name: &'static str,
    pub bits: u64,
    /// Of the whole file, from 0 to 1.
    pub share: f64,
}

impl Archive {
    /// The parts sum to the file's size. A block's end mark counts with its header.
    pub fn parts(&self) -> Vec<FilePart> {
        let mut payload: IndexMap<&'static str, u64> = IndexMap::new();
        let mut headers = 0;
        for block in self.members.iter().flat_map(|member| &member.blocks) {
            for (name, bits) in block.labels.parts.iter().zip(&block.part_bits) {
                *payload.entry(name).or_default() += bits;
            }
            headers += (block.end() - block.start).saturating_sub(block.part_bits.iter().sum());
        }
        let mut parts = vec![("block headers", headers)];
        parts.extend(payload);
        parts.push(("padding", self.members.iter().map(|member| member.padding_bits).sum()));
        if !self.extras.parts.is_empty() {
            parts.extend(&self.extras.parts);
            parts.retain(|&(_, bits)| bits > 0);
        }
        let skipped: u64 = self.members.iter().map(|member| 8 * member.skipped_bytes).sum();
        if skipped > 0 {
            parts.push(("skipped members", skipped));
        }
        let total = 8 * self.file.size();
        let rest = total.saturating_sub(parts.iter().map(|(_, bits)| bits).sum());
        let is_cut_short = self.members.iter().any(|member| member.fault_bit.is_some());
        parts.insert(0, (if is_cut_short { "framing, undecoded" } else { "framing" }, rest));
        let share = |bits| bits as f64 / total.max(1) as f64;
        parts.into_iter().map(|(name, bits)| FilePart { name, bits, share: share(bits) }).collect()
    }
}
