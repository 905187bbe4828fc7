//! A question states the order of the symbols that its answer uses.

use super::{printed, says};

fn question(args: &str) -> String {
    printed(&format!("{args} --only question"))
}

#[test]
fn typed_weights_keep_their_own_order() {
    for codec in ["arithmetic", "arithmetic-int", "ans", "huffman", "shannon-fano-elias"] {
        let args = format!("explain --codec {codec} --text bacab");
        let typed = question(&format!("{args} --weights a=6,b=3,c=1"));
        says(&typed, &["Symbols stand in this order: a, b, c."]);
        assert!(!typed.contains("appearance"), "{typed}");
        says(&question(&args), &["their first appearance: b, a, c."]);
        says(&question(&format!("{args} --set order=alphabet")), &["their code points: a, b, c."]);
    }
    let decoding = question("decode --codec arithmetic --weights c=1,a=6,b=3 --set length=2 --text 0101");
    says(&decoding, &["Symbols stand in this order: c, a, b."]);
}

#[test]
fn a_long_alphabet_is_described() {
    let text: String = ('a'..='z').chain('A'..='Z').collect();
    says(&question(&format!("explain --text {text}")), &["their first appearance. "]);
    let weights: Vec<String> = text.chars().rev().map(|symbol| format!("{symbol}=2")).collect();
    let typed = question(&format!("explain --text {text} --weights {}", weights.join(",")));
    says(&typed, &["in the order in which they are given."]);
}

#[test]
fn a_canonical_code_has_a_second_order() {
    let canonical = question("explain --set canonical=true --text dcba");
    says(&canonical, &["appearance: d, c, b, a.", "of one length go to the symbols by their code points."]);
}

#[test]
fn a_dictionary_starts_with_numbered_entries() {
    let args = "explain --codec lzw --set alphabet=used --text колоколокол";
    says(&question(args), &["Dictionary at the start: 0 = к, 1 = о, 2 = л."]);
    says(&question(&format!("{args} --set first=1")), &["1 = к, 2 = о, 3 = л."]);
    says(&question("explain --codec lzw --unit word --text be"), &["symbols that occur.", "0 = be."]);
}

#[test]
fn sorted_symbols_are_listed() {
    says(&question("explain --codec bwt --text θάλασσα"), &["symbols are: ά, α, θ, λ, σ."]);
    says(&question("decode --codec bwt --text 3:θσλαάσα"), &["symbols are: ά, α, θ, λ, σ."]);
    says(&question("explain --codec bwt --set dollar=last --text ba$"), &["symbols are: a, b, $."]);
    let list = question("explain --codec mtf --text θάλασσα");
    says(&list, &["The first list is: ά, α, θ, λ, σ."]);
    assert!(!list.contains("alphabet"), "{list}");
}

#[test]
fn places_in_the_alphabet_need_the_alphabet() {
    says(&question("explain --codec fgk --set literal=index --text b,a"), &["this order: b, ',', a."]);
    says(&question("explain --codec adaptive --text bacab"), &["this order: b, a, c."]);
    assert!(!question("explain --codec fgk --text bacab").contains("order"));
}
