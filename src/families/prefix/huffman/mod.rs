//! Huffman's code: merge the two lightest nodes until one is left.
//!
//! Textbooks differ only in how they break ties and which child goes left, so those are options.

mod canonical;
pub mod merging;
pub mod tutor;

use merging::{LEFT, MERGED, TIES};

use super::by_hand::{ByHand, PICKS, SWAP};
use super::options::{BLOCK, ORDER, WALK_FROM_ROOT, ZERO_BRANCH};
use super::working;
use crate::algorithms::package_merge;
use crate::base::Result;
use crate::codec::{
    CodeTable, Codec, Method, Narrator, OptionSpec, Options, Recovery, Role, Storage, TableMethod,
};
use crate::source::Source;

pub static CODEC: Codec = Codec {
    id: "huffman",
    name: "Huffman",
    summary: "Merges the two lightest nodes; the best prefix code",
    how: "Merge the two lightest nodes into one, and repeat until one tree is left. A symbol's codeword is \
          its path from the root. No prefix code is shorter.",
    how_to_decode: WALK_FROM_ROOT,
    options: &[
        ORDER,
        TIES.spec,
        MERGED.spec,
        LEFT.spec,
        ZERO_BRANCH,
        OptionSpec::choice(
            "canonical",
            &["false", "true"],
            "Keep only the lengths, and count the codewords upwards: shortest first, then by symbol.",
        )
        .stated(&["", "Keep only the lengths, and assign canonical codewords."])
        .with_role(Role::Canonical),
        OptionSpec::number(
            "max-length",
            1..=64,
            &["none", "3", "4", "8", "15"],
            "The longest codeword allowed. Package-merge finds the best code within the limit.",
        )
        .stated(&["", "No codeword may be longer than {}."])
        .with_role(Role::MaxLength)
        .taught_as(&[8, 15], &[]),
        OptionSpec::number(
            "radix",
            2..=10,
            &["2", "3", "4"],
            "How many digits the code has, and so how many nodes a merge takes.",
        )
        .stated(&["", "The code has {} digits."])
        .with_role(Role::Radix)
        .taught_as(&[3, 4], &[]),
        BLOCK,
        PICKS,
        SWAP,
    ],
    method: Method::Table(TableMethod {
        build,
        working: working::merges,
        picture: None,
        tutor: tutor::tutor,
        storage: Storage::Shape,
        recovery: Recovery::Immediate,
    }),
};

fn build(source: &Source, options: &Options) -> Result<CodeTable> {
    let by_hand = ByHand::read(options)?;
    let mut merged = merging::merge(source, options, &by_hand, |offer| by_hand.pick(offer.step));
    by_hand.note_misfits(&mut merged);
    let symbols = source.coded_by_weight();
    let lengths: Vec<_> = symbols.iter().map(|&id| (id, merged.length(id).unwrap_or(0) as usize)).collect();
    let longest = lengths.iter().map(|&(_, length)| length).max().unwrap_or(0);
    let mut code;
    if let Some(limit) = options.max_length().filter(|&limit| limit < longest) {
        let table: Vec<_> = symbols.iter().map(|&id| (id, source.weights.get(id).clone())).collect();
        let lengths = package_merge::lengths(&table, merged.radix, limit)?;
        let narrator: Narrator = |code, source, step| canonical::caption(code, source, step, "Package-merge");
        code = canonical::assign_words(source, options, lengths, narrator)?;
        let unused = if by_hand.is_empty() { "" } else { " Picks and swaps do not apply to it." };
        code.notes.push(format!(
            "Merging reaches length {longest}, so this is the best canonical code within {limit}.{unused}"
        ));
    } else if options.is_changed(Role::Canonical) && source.distinct > 1 {
        let narrator: Narrator = |code, source, step| canonical::caption(code, source, step, "Merging");
        code = canonical::assign_words(source, options, lengths, narrator)?;
        code.notes.append(&mut merged.notes);
        code.notes.extend(by_hand.has_swaps().then(|| "Swaps do not change a canonical code.".to_owned()));
    } else {
        return Ok(merged);
    }
    code.merged = Some(Box::new(merged));
    Ok(code)
}
