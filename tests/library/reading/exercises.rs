//! Alphabets, numbers, weights and notations as textbooks and programs print them.

use bitlens::Coder;
use bitlens::internals::analysis::{Request, readings};
use bitlens::internals::codec::Options;
use bitlens::internals::families::registry;
use bitlens::internals::source::table::{saved_weights, weights, write_weights};

use crate::coding::{coder, encoded, refusal};

/// The message and the notes.
fn decoded(codec: &str, settings: &[(&str, &str)], notation: &str) -> (String, String) {
    let mut options = Options::defaults(registry::find(codec).unwrap());
    for (key, value) in settings {
        options.set(key, value).unwrap();
    }
    let decoded = readings::decode(&Request::new(options), notation).unwrap();
    (String::from_utf8(decoded.bytes).unwrap(), decoded.notes.join(" "))
}

/// The notation and the notes.
fn noted(coder: Coder, message: &str) -> (String, String) {
    let coded = coder.analyse_text(message).unwrap();
    (coded.notation().to_string(), coded.notes().join(" "))
}

#[test]
fn a_set_is_its_members_in_both_directions() {
    for set in [
        "{A,B}",
        "[A B]",
        "(A; B)",
        "⟨A, B⟩",
        "['A', 'B']",
        "\"A\",\"B\"",
        "'AB'",
        "Σ = {A, B}.",
        "A={AB}",
        "S = A, B",
        "alphabet: {A, B}",
        r"$\Sigma = \{A, B\}$",
    ] {
        let lzw = coder("lzw first=1").option("symbols", set).unwrap();
        let (notation, notes) = noted(lzw.clone(), "ABABABAB");
        assert_eq!(notation, "1 2 3 5 2", "{set}");
        assert!(notes.contains("read as symbols=AB,"), "{set}: {notes}");
        assert_eq!(decoded("lzw", &[("first", "1"), ("symbols", set)], &notation).0, "ABABABAB", "{set}");
        let message = b"ABB".repeat(200);
        assert_eq!(Coder::decompress(&lzw.compress(&message).unwrap()).unwrap(), message, "{set}");
    }
}

#[test]
fn brackets_are_symbols_where_they_may_be_meant() {
    let mtf = |symbols| coder("mtf").option("symbols", symbols).unwrap();
    for (symbols, message, expected, note) in [
        ("{a,b}", "{a}", "0 1 4", "write symbols=ab."),
        ("(a+b)", "b", "3", "write symbols=a+b."),
        ("['a', ' ', ',']", ", a", "2 2 2", "read as symbols="),
        ("Σ = {a..e}", "e", "4", "is no symbol"),
    ] {
        let (notation, notes) = noted(mtf(symbols), message);
        assert!(notation == expected && notes.contains(note), "{symbols}: {notation}: {notes}");
    }
    assert_eq!(noted(mtf("a=b"), "b"), ("2".into(), String::new()));
    assert!(refusal(mtf("['a', 'b']").analyse_text("abc")).contains("'c'"));
}

#[test]
fn remarks_among_numbers_are_skipped() {
    let expected = encoded("wavelet step=0", "9 7 3 5");
    for text in [
        "x = [9 7 3 5]; % signal",
        "x = [9 7 3 5]; % n = 4, so: two levels",
        "9 7 3 5 # signal",
        "int x[] = {9, 7, 3, 5}; // 4 samples",
        "# 4 8 16 are fine\nx = [9 7 3 5]",
        "9\n7\n# the second half\n3\n5",
        "f1 = 9, f2 = 7, f3 = 3, f4 = 5",
        "f₁=9; f₂=7; f₃=3; f₄=5.",
        "x[0] = 9\nx[1] = 7\nx[2] = 3\nx[3] = 5",
        "f_1 = 9\nf_2 = 7\nf_3 = 3\nf_4 = 5\n",
        "x =\n\n  Columns 1 through 3\n\n   9   7   3\n\n  Column 4\n\n   5\n",
        "x =\n Columns 1 and 2:\n   9   7\n Columns 3 and 4:\n   3   5\n",
    ] {
        let (notation, notes) = noted(coder("wavelet step=0"), text);
        assert_eq!(notation, expected, "{text}: {notes}");
        assert!(notes.starts_with("Skipped") && !notes.contains("empty"), "{text}: {notes}");
    }
    assert_eq!(
        encoded("wavelet step=0", "[9 7 % row 1\n3 5] % row 2"),
        encoded("wavelet step=0", "9 7\n3 5")
    );
    for text in ["n = 42", "n=42;", "x = [42]", "n <- 42", "n = 42 % the number"] {
        assert_eq!(encoded("golomb m=10", text), "11110010", "{text}");
    }
}

#[test]
fn what_only_looks_like_a_remark_is_not_skipped() {
    for text in [
        "10 % 20 % 30 %",
        "9 7 #N/A 5",
        "9 7 #REF! 5",
        "m = 10, n = 42",
        "Hello: 5",
        "x1 = x2 = 5, x3 = 7",
        "Columns 1 through 2\n9 7\n1 2\nColumns 3 through 4\n3 5\n3 4",
    ] {
        let (_, notes) = noted(coder("wavelet"), text);
        assert!(notes.contains("the message's bytes are the numbers"), "{text}: {notes}");
    }
}

#[test]
fn weights_are_read_from_formulas_and_programs() {
    for (text, expected) in [
        ("1\t2\t3\n0.5\t0.3\t0.2", "1=1/2 2=3/10 3=1/5"),
        ("1 0.5\n2 0.3\n3 0.2", "1=1/2 2=3/10 3=1/5"),
        ("1,0.5\n2,0.3\n3,0.2", "1=1/2 2=3/10 3=1/5"),
        ("0.5 1\n0.3 2\n0.2 3", "1=1/2 2=3/10 3=1/5"),
        ("00 01 1\n50% 30% 20%", "00=1/2 01=3/10 1=1/5"),
        ("0 1\n0,4 0,6", "0=2/5 1=3/5"),
        ("(1, 0.4), (2, 0.6)", "1=2/5 2=3/5"),
        ("p = [.5 .25 .25];", "A=1/2 B=1/4 C=1/4"),
        ("p = [.5 .25 .25]; % a source", "A=1/2 B=1/4 C=1/4"),
        ("p <- c(.5, .25, .25)", "A=1/2 B=1/4 C=1/4"),
        ("p = np.array([.5, .25, .25])", "A=1/2 B=1/4 C=1/4"),
        ("½ ¼ ¼", "A=1/2 B=1/4 C=1/4"),
        (r"$p = \left\{\frac{1}{2}, \dfrac{1}{4}, \frac14\right\}$", "A=1/2 B=1/4 C=1/4"),
        ("a=½, b=1⁄2", "a=1/2 b=1/2"),
        ("½,3\n¼,2", "½=3 ¼=2"),
        ("Counter({'a': 5, ')': 2})", "a=5 )=2"),
        ("[('a', 5), (',', 2)]", "a=5 ,=2"),
        ("a 0.2 [0, 0.2)\nb 0.8 [0.2, 1)", "a=1/5 b=4/5"),
        ("Symbol Probability Range\na 0.2 [0, 0.2)\nb 0.8 [0.2, 1.0)", "a=1/5 b=4/5"),
    ] {
        let table = weights(text).unwrap_or_else(|error| panic!("{text}: {error}"));
        let entries: Vec<String> =
            table.entries.iter().map(|(name, weight)| format!("{name}={weight}")).collect();
        assert_eq!(entries.join(" "), expected, "{text}");
    }
    assert_eq!(saved_weights("1 0.5\n2 0.3\n3 0.2").unwrap().entries.len(), 3);
    assert_eq!(saved_weights("a,½\nb,½").unwrap().entries.len(), 2);
    assert!(weights("a=1½, b=2").is_err());
}

#[test]
fn numbers_beside_counts_stay_weights() {
    for (text, note) in [
        ("1 2 3\n10 30 20", "If the first row holds the symbols, write 1=10, 2=30"),
        ("1\t10\n2\t30\n3\t20", "If the first column holds the symbols, write 1=10, 2=30"),
        ("9 4 7\n1 3 2", ""),
    ] {
        let table = weights(text).unwrap();
        let notes = table.notes.join(" ");
        assert_eq!(table.entries.len(), 6, "{text}");
        assert!(notes.contains(note) && notes.is_empty() == note.is_empty(), "{text}: {notes}");
    }
}

#[test]
fn notations_are_read_as_textbooks_print_them() {
    for (codec, notation, message, note) in [
        ("lzss", "A A B B C (3,2) (7,3) C", "A A B B C  C B C C", "as 'AABBCBBAABC'"),
        ("lzss", "AABBC (3,2) (7, 3) C", "AABBC BC BBC C", "around its matches, as 'AABBCBBAABC'"),
        ("rle", "3A 2B", "AAA BB", "as 'AAABB'"),
        ("rle", "(3,A) (2,B)", "AAABB", "form=pairs"),
        ("rle", "(3,A)|(2,B)", "AAABB", "form=pairs"),
        ("rle", "(A, 3), (B, 2)", "AAABB", "form=pairs"),
        ("rle-signed", "5A -3BCD", "AAAAABCD", "It is read"),
        ("bwt", "3: n n b a a a", "banana", "without the gaps"),
        ("lz77", "⟨0, 0, C(d)⟩ ⟨1, 1, C(␣)⟩ ⟨0, 0, C⟩", "dd C", ""),
        ("lz78", "⟨0, C(w)⟩ ⟨1, c(a)⟩", "wwa", ""),
        ("elias", "0001101₂", "13", "It is read"),
        ("elias", "(0001101)_2", "13", "It is read"),
        ("elias", "010₂ 011₂", "2 3", "It is read"),
    ] {
        let (text, notes) = decoded(codec, &[], notation);
        assert!(text == message && notes.contains(note), "{notation}: {text}: {notes}");
    }
    // With short runs written out, the encoder does print this text.
    assert_eq!(decoded("rle", &[("min-run", "2")], "(3,A)").0, "(,,,A)");
    assert_eq!(decoded("lzss", &[], "to be or not (13,5)"), ("to be or not to be".into(), String::new()));
}

#[test]
fn a_name_with_several_numbers_between_blanks_is_a_row() {
    for (table, expected) in [
        ("a 3 0.3\nb 7 0.7", "a=3 b=7"),
        ("а 3 0,3\r\nб 5 0,5\r\nв 2 0,2\r\n", "а=3 б=5 в=2"),
        ("symbol  p    count\na       0.3  3\nb       0.7  7", "a=3 b=7"),
        ("the 3 30%\nof 5 50%\nand 2 20%", "the=3 of=5 and=2"),
        ("x 1 2\np 0.25 0.75", "1=0.25 2=0.75"),
    ] {
        for read in [weights, saved_weights] {
            assert_eq!(write_weights(&read(table).unwrap()).unwrap(), expected, "{table}");
        }
    }
    assert!(refusal(weights("symbol count p\na 1O 0.5\nb 5 0.25\nc 5 0.25")).contains("row 2"));
}
