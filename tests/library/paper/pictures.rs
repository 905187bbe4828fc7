//! The pictures of a finished solution, and the words beside them.

use super::{printed, says};

#[test]
fn a_picture_of_one_token_names_it_and_the_example_explains_it() {
    let lzw = printed("explain --fragment --codec lzw --set alphabet=used --text abcbabcbabc");
    says(&lzw, &["Trie at token 6 of 7", "For example, token 6 of 7:", "send 5"]);
    assert!(!lzw.contains("The message ends") && lzw.matches("bfseries Working").count() == 1, "{lzw}");
    for codec in ["lz77", "lzss", "lz78", "mtf"] {
        let latex = printed(&format!("explain --fragment --codec {codec} --text abracadabra"));
        let (_, after) = latex.split_once(" at token ").unwrap();
        let (place, _) = after.split_once('\\').unwrap();
        says(&latex, &[&format!("For example, token {place}:")]);
    }
}

#[test]
fn the_unsorted_rotations_are_never_the_last_picture() {
    for extra in ["", " --full", " --only picture"] {
        let latex = printed(&format!("explain --fragment --codec bwt --text θάλασσα{extra}"));
        assert!(latex.rfind("bfseries Rotations") < latex.rfind("bfseries Sorted rotations"), "{latex}");
    }
}
