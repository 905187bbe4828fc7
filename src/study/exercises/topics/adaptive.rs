//! Exercises on adaptive Huffman coding.

use crate::algorithms::adaptive_tree::{AdaptiveTree, TreeChange};
use crate::algorithms::fgk;
use crate::study::exercises::Setup;
use crate::study::exercises::definition::{Exercise, Level, Topic};
use crate::study::exercises::random::Random;

pub const TOPICS: &[&Topic] = &[&FGK];

static FGK: Topic = Topic {
    name: "fgk",
    summary: "Encode with adaptive Huffman (FGK)",
    trap: "two swaps in one update",
    draw,
};

const CONSONANTS: [char; 10] = ['b', 'd', 'f', 'l', 'm', 'n', 'r', 't', 'v', 'w'];
const VOWELS: [char; 4] = ['a', 'e', 'i', 'o'];
const NEVER_DOUBLED: &str = "aivw";
/// Letters that are drawn at random may spell what no class should be set.
const UNFIT: [&str; 3] = ["anal", "boob", "tit"];

/// How a message is spelled: a consonant, a vowel, or the same letter again.
fn spellings(level: Level) -> &'static [&'static str] {
    match level {
        Level::Plain => &["VC=VCV", "CV=CVC", "VC=VC=", "CV=C=V", "VCVC=V", "CVCVC=", "CVCV=C"],
        Level::Exam | Level::Trap => {
            &["CVCVC=VC", "CVC=VCVC", "VC=VCVCV", "CV=CVCVC", "CVCVCV=C", "VCVC=VCV"]
        }
    }
}

/// The swaps that follow one symbol.
#[derive(Default)]
struct Update {
    swap_count: usize,
    moves_fork: bool,
    /// Whether the next symbol would get other bits without the last of the swaps.
    last_swap_shows: bool,
}

/// Whether the nodes are numbered level by level, so that "highest in the tree" names the leader of a weight.
fn is_in_level_order(tree: &AdaptiveTree) -> bool {
    (2..tree.nodes.len()).all(|slot| tree.parent(slot - 1) <= tree.parent(slot))
}

/// The updates after all symbols but the last. `None` if the question's rule would not give them.
fn updates(message: &[u32]) -> Option<Vec<Update>> {
    let mut tree = AdaptiveTree::escape_only();
    let mut updates = Vec::new();
    let mut keeps_order = true;
    for pair in message.windows(2) {
        let mut update = Update::default();
        let mut next_word = tree.codeword(pair[1]);
        fgk::update(&mut tree, pair[0], &fgk::Options::default(), |tree, change| {
            keeps_order &= is_in_level_order(tree);
            if let TreeChange::Swap(swap) = change {
                update.swap_count += 1;
                update.moves_fork |= swap.node.is_fork() || swap.displaced.is_fork();
                update.last_swap_shows = tree.codeword(pair[1]) != next_word;
            }
            next_word = tree.codeword(pair[1]);
        });
        updates.push(update);
    }
    keeps_order.then_some(updates)
}

fn suits(level: Level, updates: &[Update]) -> bool {
    let swap_count: usize = updates.iter().map(|update| update.swap_count).sum();
    let one_shows = updates.iter().any(|update| update.last_swap_shows);
    match level {
        Level::Plain => swap_count == 1 && one_shows && !updates.iter().any(|update| update.moves_fork),
        Level::Exam => {
            (2..=3).contains(&swap_count) && one_shows && updates.iter().all(|update| update.swap_count < 2)
        }
        Level::Trap => {
            (3..=5).contains(&swap_count)
                && updates.iter().any(|update| update.swap_count == 2 && update.last_swap_shows)
        }
    }
}

fn draw(level: Level, random: &mut Random) -> Option<Exercise> {
    let consonants = random.sample(&CONSONANTS, 2);
    let vowels = random.sample(&VOWELS, 2);
    let mut message: Vec<char> = Vec::new();
    for kind in random.pick(spellings(level)).chars() {
        message.push(match kind {
            'C' => *random.pick(&consonants),
            'V' => *random.pick(&vowels),
            _ => *message.last().filter(|&&letter| !NEVER_DOUBLED.contains(letter))?,
        });
    }
    let mut alphabet = [consonants, vowels].concat();
    alphabet.sort_unstable();
    let used_count = alphabet.iter().filter(|letter| message.contains(letter)).count();
    let index_of = |letter: &char| Some(alphabet.binary_search(letter).ok()? as u32);
    let indexes: Vec<u32> = message.iter().map(index_of).collect::<Option<_>>()?;
    if used_count != if level == Level::Plain { 3 } else { 4 } || !suits(level, &updates(&indexes)?) {
        return None;
    }

    let text = String::from_iter(message);
    if UNFIT.iter().any(|word| text.contains(word)) {
        return None;
    }
    let setup =
        Setup::encoding("fgk", &text).set("literal", "index").set("symbols", String::from_iter(&alphabet));
    let fixed_codes =
        (0..).zip(&alphabet).map(|(index, letter): (u8, _)| (letter.to_string(), format!("{index:02b}")));
    let exercise = Exercise::new("Encode this message with adaptive Huffman coding (FGK).", setup)
        .given_text("Message", text)
        .given_table("Fixed codes", fixed_codes.collect())
        .convention("The tree starts as one escape leaf (NYT) of weight 0. Left is 0, and right is 1.")
        .convention(
            "Send a new letter as the path to the escape leaf and then its fixed code. That leaf then splits \
             into the escape on the left and the letter, of weight 0, on the right.",
        )
        .convention(
            "After each letter, go from its leaf up to the root. Swap each node, subtree and all, with the \
             highest node of its weight (the rightmost on that level), unless that is its parent. Then add 1 to it.",
        )
        .answered_as("Write the bits, with a blank after those of each letter.");
    Some(exercise)
}
