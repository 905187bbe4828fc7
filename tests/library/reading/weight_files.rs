//! Tables of weights as spreadsheets save them.

use bitlens::internals::base::Result;
use bitlens::internals::input::text::ReadOptions;
use bitlens::internals::input::weight_file::read;
use bitlens::internals::source::WeightTable;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn table(text: &str) -> Result<WeightTable> {
    read(text.into(), &ReadOptions::default())
}

fn entries(text: &str) -> String {
    let table = table(text).unwrap_or_else(|error| panic!("{text:?}: {error}"));
    table.entries.iter().map(|(name, weight)| format!("[{name}]{weight}")).collect()
}

#[test]
fn every_layout_gives_the_same_table() {
    for text in [
        "a,5\nb,3\nc,2",
        "a, 5\rb, 3\rc, 2\r",
        "5;a\n3;b\n2;c",
        "\u{FEFF}sep=;\r\nSymbol;Count\r\na;5\r\nb;3\r\nc;2\r\n",
        "Task;3\n;\nБуква;Частота\na;5\n\nb;3\nc;2\nИтого:;10\nFrom the notes;\n",
        "Letter counts, first try\n\n,,\n,a,5\n,b,3\n,c,2\n,,10",
        "№\tσύμβολο\tp\tπλήθος\n1\ta\t0,5\t5\n2\tb\t0,3\t3\n3\tc\t0,2\t2\n\tΣ\t1\t10",
        "1,a,5,rare\n2,b,3,\n3,c,2,so so",
        "a;5;50%\nb;3;30%\nc;2;20%",
        ",count\na,5\nb,3\nc,2",
        "a,b,c\n5,3,2",
        "Frequencies;;;;\nsymbol;a;b;c;total\nweight;5;3;2;10\ncode;0;10;11;",
        "Title\na\tb\tc\n5\t3\t2",
        "a=5, b=3\nc=2",
        "a 5\nb 3\nc 2",
        "a - 5\nb - 3\nc - 2",
        "symbol,count\na,5\nb,3\nc,2\nTotal,10\nAverage,3.33",
        "a;5\nb;3\nc;2\nИтого;10\nЭнтропия;1,49",
        "a;5\nb;3\nc;2\nΣ;10\nH;2\nКПД;98%",
        "a;5\nb;3\nc;2\nΕντροπία;1,49",
        "a;5\nb;3\nc;2\n\nH;1,5\nL ср;1,5",
        "Вариант;a;b;c\n7;5;3;2",
    ] {
        assert_eq!(entries(text), "[a]5[b]3[c]2", "{text:?}");
    }
}

#[test]
fn numbers_are_read_as_their_locale_wrote_them() {
    for (text, expected) in [
        ("a;0,5\nb;1,125", "[a]1/2[b]9/8"),
        ("a,\"0,5\"\nb,\"1,125\"", "[a]1/2[b]9/8"),
        ("a 0,5\nb 0,25", "[a]1/2[b]1/4"),
        ("a\t12,5 %\nb\t1/3", "[a]1/8[b]1/3"),
        ("a,\"1,234\"\nb,56", "[a]1234[b]56"),
        ("a;1\u{A0}234\nb;1 000,5", "[a]1234[b]2001/2"),
        ("a;1.234\nb;1.000.000\nc;1.000,5", "[a]1234[b]1000000[c]2001/2"),
        ("a,1.234\nb,5E-1", "[a]617/500[b]1/2"),
        ("Группа;а;б\n7;0,4;0,6", "[а]2/5[б]3/5"),
        ("a;0,5\nb;0,5\nH;1", "[a]1/2[b]1/2"),
        ("a;0,33\nb;0,66\nH;1,58", "[a]33/100[b]33/50"),
        ("Вариант;x1;x2\n7;5;3", "[x1]5[x2]3"),
        ("the;1\nof;0,5\nand;0,5", "[the]1[of]1/2[and]1/2"),
        ("а - 0,4\nб - 0,6", "[а]2/5[б]3/5"),
        ("0,5\n0,25", "[A]1/2[B]1/4"),
        ("weight\n5\n3", "[A]5[B]3"),
        ("5,3,2", "[A]5[B]3[C]2"),
    ] {
        assert_eq!(entries(text), expected, "{text:?}");
    }
}

#[test]
fn any_character_can_be_a_symbol() {
    for (text, expected) in [
        ("\" \",5\n\",\",3\n;,2\n\"\"\"\",1\n\"\n\",4", "[ ]5[,]3[;]2[\"]1[\n]4"),
        ("0,5\n1,3\n2,2", "[0]5[1]3[2]2"),
        ("a, 1\n \" \", 2", "[a]1[ ]2"),
        ("0,5\n1,3", "[0]5[1]3"),
        ("0,1\n0.9,0.1", "[0]9/10[1]1/10"),
        ("0,1,2\n5,3,2", "[0]5[1]3[2]2"),
        ("x,p\n1,5\n2,3\n3,2", "[1]5[2]3[3]2"),
        ("x,n,p\n5,3,2", "[x]5[n]3[p]2"),
        ("пробел;5\nо;3", "[ ]5[о]3"),
        ("Α,1\nΒ,1\nΣ,2", "[Α]1[Β]1[Σ]2"),
        ("the,5\ncount,3\nsum,2", "[the]5[count]3[sum]2"),
        ("F,1\nG,2\nH,3\nEOF,1", "[F]1[G]2[H]3[EOF]1"),
        ("the,5\nпробел,3\naverage,2", "[the]5[пробел]3[average]2"),
        ("symbol,weight\na,1", "[a]1"),
        ("symbol,weight,probability,code,length\n'=,2,0.667,0,1\n␣,1,0.333,1,1", "[=]2[ ]1"),
        ("symbol,weight\n',1\n'-1,2\na↵,3\nU+200D,4", "[']1[-1]2[a\n]3[\u{200D}]4"),
    ] {
        assert_eq!(entries(text), expected, "{text:?}");
    }
}

#[test]
fn a_doubtful_file_is_refused_with_cause_and_place() {
    for (text, expected) in [
        ("a,0,5\nb,0,25", "row 1: either column B or column C"),
        ("symbol,weight\na,0,5\nb,0,25", "row 2, column B, the weight of 'a': 0,5 may be one number"),
        ("a;1.234\nb;56", "row 1, column B: '1.234' may be 1.234 or 1234"),
        ("a,1\n\n\nb,-2", "row 4, column B, the weight of 'b': '-2' is negative"),
        ("a,1\nb,2\na,3", "row 3, column A: 'a' is in the table twice, first in row 1"),
        ("a,\nb,2\nc,1", "row 1, column B, the weight of 'a': it is missing"),
        ("a,lots\nb,2\nc,1", "'lots' is not a number"),
        ("a,b,c\n1,,3", "row 2, column B, the weight of 'b': it is missing"),
        ("a,5\n,3\nc,1", "row 2, column A: a weight has no symbol"),
        ("a,50%\nb,50", "row 2, column B: '50' stands among percentages"),
        ("a,1\nTotal,3\nb,2", "row 2, column A: 'Total' is not at the table's end"),
        ("a,1\n\",2\nb,3\n", "row 2: a quote is opened"),
        ("a,5\nb,3\n\nCost,0.95", "row 4: 'Cost' may be a symbol or a remark"),
        ("a,5\nb,3\n\nH,1", "row 4: 'H' may be a symbol or a remark"),
        ("a,0.5\nb,0.5\nCost,1", "row 3: 'Cost' may be a symbol or a remark"),
        ("Group;3\n\na;5\nb;3", "row 1: 'Group' may be a symbol or a remark"),
        ("a;5\nsymbol;weight\nc;1\nd;2", "row 1: this looks like an entry"),
        ("just,words\nand,more", "no table"),
        ("PK\x03\x04\0", "save the sheet as CSV"),
    ] {
        let error = table(text).map(|table| table.entries).unwrap_err().to_string();
        assert!(error.contains(expected), "{text:?}: {error}");
    }
}

#[test]
fn lone_letters_are_read_in_their_code_page() {
    use encoding_rs::{KOI8_R, WINDOWS_1251, WINDOWS_1252, WINDOWS_1253};
    for (page, letters) in [
        (WINDOWS_1251, "абвг"),
        (WINDOWS_1251, "ВАБ"),
        (WINDOWS_1251, "оеаинт"),
        (KOI8_R, "абвг"),
        (WINDOWS_1253, "αβγδ"),
        (WINDOWS_1253, "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ"),
        (WINDOWS_1252, "aeéèà"),
    ] {
        let text: String = letters.chars().map(|letter| format!("{letter};5\r\n")).collect();
        let table = read(page.encode(&text).0.into_owned(), &ReadOptions::default()).unwrap();
        assert_eq!(table.entries.iter().map(|(name, _)| name.as_str()).collect::<String>(), letters);
        assert!(table.notes[0].contains(page.name()), "{:?}", table.notes);
    }
}

#[test]
fn a_note_says_what_was_read() {
    assert_eq!(
        table("Task 3\nletter,count,code\na,2,0\nb,1,1\nTotal,3,").unwrap().notes,
        ["The symbols are from column A ('letter') and the weights from column B ('count'). \
          Skipped row 1 ('Task 3'), the total in row 5 and column C ('code')."]
    );
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 4000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_text_gives_a_table_or_a_reason(text in "([01aя,,;\t\n\n\r \"%.\u{FEFF}]|sum|count|sep=){0,20}") {
        prop_assert!(table(&text).map_or_else(|error| !error.to_string().is_empty(), |table| !table.entries.is_empty()));
    }
}
