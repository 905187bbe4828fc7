//! The three codecs and their options.

use super::live_tree::{LeafSet, UpdateRule};
use super::scheme::AdaptiveHuffman;
use crate::algorithms::fgk::{self, FirstTree};
use crate::base::Unit;
use crate::codec::scheme::prepared;
use crate::codec::{
    Category, ChoiceOption, Codec, Condition, LITERAL, Literals, Method, OptionSpec, Role, SYMBOLS,
    SchemeMethod,
};
use crate::source::Needs;

const ALPHABET: ChoiceOption<LeafSet, 2> = ChoiceOption::new(
    "alphabet",
    &["used", "bytes"],
    [LeafSet::Alphabet, LeafSet::AllBytes],
    "The leaves: the symbols that occur, which a decoder must be sent, or all 256 bytes.",
)
.stated(&["The tree starts with the symbols that occur.", "The tree starts with all 256 bytes."])
.only_if(&[Condition::Unchanged("symbols")])
.with_role(Role::StartingAlphabet);

const HALVE_AT: OptionSpec = OptionSpec::number(
    "halve-at",
    2..=1 << 32,
    &["never", "64", "256", "1024", "4096"],
    "When the weights sum to this, each is halved, rounding up, so that the code forgets the distant past.",
)
.stated(&["", "When the weights sum to {}, halve each, rounding up."])
.taught_as(&[64, 256, 1024, 4096], &[16, 32]);

const WALK_WITH_ESCAPE: &str = "Follow the bits to a leaf and write its symbol. After the escape leaf, a new symbol \
    is spelled out. Then update the tree as the encoder did.";

pub static ADAPTIVE: Codec = Codec {
    id: "adaptive",
    name: "Adaptive Huffman",
    summary: "A Huffman tree that learns the weights as it goes",
    how: "Every symbol starts at weight 1. After each one is sent its weight grows, and nodes swap so that the tree stays a Huffman tree.",
    how_to_decode: "Start with the encoder's tree. Follow the bits to a leaf and write its symbol. Then \
                    raise its weight and swap nodes, as the encoder did.",
    options: &[ALPHABET.spec, HALVE_AT, SYMBOLS.only_if(&[Condition::OverriddenBy("alphabet")])],
    method: Method::Scheme(SchemeMethod {
        category: Category::EntropyCoder,
        needs: |options, unit| match unit {
            _ if options.choice(&ALPHABET) == LeafSet::Alphabet => Needs::AnySymbols,
            Some(Unit::Number) => Needs::Numbers,
            _ => Needs::Bytes,
        },
        prepare: |options, _| {
            let first_tree = FirstTree::AllSymbols { halve_at: options.optional_number(&HALVE_AT) };
            let rule = UpdateRule::Fgk(fgk::Options { first_tree });
            prepared(AdaptiveHuffman { rule, leaves: options.choice(&ALPHABET) })
        },
    }),
};

pub static FGK: Codec = Codec {
    id: "fgk",
    name: "FGK",
    summary: "Adaptive Huffman that starts from an empty tree",
    how: "A new symbol is sent as the escape leaf's codeword, then spelled out. Before a node grows, it swaps with the highest-numbered one of its weight.",
    how_to_decode: WALK_WITH_ESCAPE,
    options: &[LITERAL, SYMBOLS],
    method: Method::Scheme(SchemeMethod {
        category: Category::EntropyCoder,
        needs: |_, _| Needs::AnySymbols,
        prepare: |options, unit| {
            let leaves = LeafSet::Seen(Literals::new(options, unit));
            prepared(AdaptiveHuffman { rule: UpdateRule::Fgk(fgk::Options::default()), leaves })
        },
    }),
};

pub static VITTER: Codec = Codec {
    id: "vitter",
    name: "Vitter",
    summary: "Adaptive Huffman that keeps its tree shallow",
    how: "As FGK, but a growing leaf slides past the forks of its old weight, and a fork past the leaves of its new weight. That keeps the tree shallow.",
    how_to_decode: WALK_WITH_ESCAPE,
    options: &[LITERAL, SYMBOLS],
    method: Method::Scheme(SchemeMethod {
        category: Category::EntropyCoder,
        needs: |_, _| Needs::AnySymbols,
        prepare: |options, unit| {
            let leaves = LeafSet::Seen(Literals::new(options, unit));
            prepared(AdaptiveHuffman { rule: UpdateRule::Vitter, leaves })
        },
    }),
};
