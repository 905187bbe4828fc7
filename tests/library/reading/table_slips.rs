//! Bad weights in every place and layout, and the headings that they must not be taken for.

use bitlens::internals::base::Result;
use bitlens::internals::source::WeightTable;
use bitlens::internals::source::table::{code, saved_weights, weights};

const READERS: [fn(&str) -> Result<WeightTable>; 2] = [weights, saved_weights];

fn entries(table: &WeightTable) -> String {
    table.entries.iter().map(|(name, weight)| format!("[{name}]{weight}")).collect()
}

/// A table that runs down, with its rows between `edge`s and its cells parted by `gap`.
fn down(top: &[&str], rows: &[[&str; 2]], (edge, gap): (&str, &str)) -> String {
    let rows = rows.iter().map(|[name, weight]| format!("{edge}{name}{gap}{weight}{edge}"));
    top.iter().map(|&line| line.to_owned()).chain(rows).collect::<Vec<_>>().join("\n")
}

#[test]
fn a_bad_weight_is_an_error_that_names_its_row() {
    let layouts =
        [("", ","), ("", ";"), ("", "\t"), ("", " "), ("", "="), ("", ": "), ("", " - "), ("|", "|")];
    for layout in layouts {
        for names in
            [["a", "b", "c"], ["x", "y", "z"], ["the", "of", "and"], ["x1", "x2", "x3"], ["я", "ты", "он"]]
        {
            for (title, has_header) in
                [(None, false), (None, true), (Some("Task 3"), false), (Some("My table"), true)]
            {
                for (bad, place) in ["1O", "O.5", "l0", "?", "-3", "lots"]
                    .into_iter()
                    .flat_map(|bad| [0, 1, 2].map(|at| (bad, at)))
                {
                    let mut rows: Vec<[&str; 2]> =
                        names.iter().zip(["9", "7", "5"]).map(|(name, weight)| [*name, weight]).collect();
                    rows[place][1] = bad;
                    // Two words above a table of words are its header.
                    if rows[0] == ["the", "lots"] && !has_header {
                        continue;
                    }
                    rows.splice(..0, has_header.then_some(["symbol", "count"]));
                    let text = down(title.as_slice(), &rows, layout);
                    let row = 1 + usize::from(title.is_some()) + usize::from(has_header) + place;
                    for read in READERS {
                        let error = read(&text).map(|table| entries(&table)).expect_err(&text).to_string();
                        assert!(
                            error.contains(&format!("row {row}")) && error.contains(bad),
                            "{text:?}: {error}"
                        );
                    }
                }
            }
        }
    }
}

#[test]
fn a_bad_weight_in_a_table_that_runs_across_is_named_too() {
    for gap in [",", ";", "\t", " ", " | "] {
        for names in [["a", "b", "c"], ["the", "of", "and"]] {
            for (title, has_header) in [("", false), ("", true), ("My table\n", false), ("My table\n", true)]
            {
                for (bad, place) in
                    ["1O", "O.5", "?"].into_iter().flat_map(|bad| [0, 1, 2].map(|at| (bad, at)))
                {
                    let mut values = ["9", "7", "5"];
                    values[place] = bad;
                    let row = |heading, cells: [&str; 3]| {
                        has_header.then_some(heading).into_iter().chain(cells).collect::<Vec<_>>().join(gap)
                    };
                    let text = format!("{title}{}\n{}", row("symbol", names), row("count", values));
                    for read in READERS {
                        let error = read(&text).map(|table| entries(&table)).expect_err(&text).to_string();
                        let name = format!("'{}'", names[place]);
                        assert!(error.contains(&name) && error.contains(bad), "{text:?}: {error}");
                    }
                }
            }
        }
    }
}

#[test]
fn other_faults_name_their_place() {
    for (text, expected) in [
        ("word,count\nthe,\nof,7\nand,5", "row 2"),
        ("word,count\nthe\nof,7\nand,5", "row 2"),
        ("x,\ny,0.3\nz,0.2", "row 1"),
        ("the,#DIV/0!\nof,7\nand,5", "row 1"),
        ("fruit,kilos\napple,lots\npear,7\nplum,5", "row 2"),
        ("word,count\nthe,1O\nof,2O\nand,5", "row 2"),
        ("word,count\nthe,7\nof,5\nand so,1O", "row 4"),
        ("word,the,of,and\ncount,7,5,", "'and'"),
        ("symbol a b c\ncount 7 5", "missing"),
        ("symbol,count\n,1O\n,3\n,1", "row 2"),
        ("1O\n7\n5", "row 1"),
        ("O.5\n0.3\n0.1\n0.1", "row 1"),
        ("1,1O\n2,7\n3,5", "row 1"),
        ("the,about 10\nof,7\nand,5", "row 1"),
        ("the,１０\nof,7\nand,5", "row 1"),
        ("the,inf\nof,7\nand,5", "row 1"),
        ("a=x\nb=7\nc=5", "row 1"),
        ("a,n\nb,7\nc,5", "row 1"),
        ("space,\na,7\nb,5", "row 1"),
        ("a=\nb=5\nc=3", "'a', row 1, has no weight"),
        ("a= b=5 c=3", "'a', entry 1"),
        ("a 0,4\nb O,6", "row 2"),
        ("a=0,4\nb=x,6", "row 2"),
        ("0.6 x\nO.3 y\n0.1 z", "row 2"),
        ("```\n| a | 1 |\n|---|---|\n| b | 1O |\n| c | 1 |\n```", "row 4"),
    ] {
        for read in READERS {
            let error = read(text).map(|table| entries(&table)).expect_err(text).to_string();
            assert!(error.contains(expected), "{text:?}: {error}");
        }
    }
    for text in ["a 1O\nb 0\nc 11", "Letter,Code\na,1O\nb,0\nc,11", "a\tb\tc\n\t0\t11", "a x\nb 0\nc 11"] {
        assert!(code(text).is_err(), "{text:?}");
    }
}

#[test]
fn headings_are_no_symbols() {
    for text in [
        "symbol: count\nc: 7\nd: 10",
        "symbol = count\nc = 7\nd = 10",
        "symbol - count\nc - 7\nd - 10",
        "Task 3\nc=7\nd=10",
        "Task 3\nc 7\nd 10",
        "Task: 3\nc: 7\nd: 10",
        "Вариант 7\n\nc - 7\nd - 10",
        "Week 2\nc=7, d=10",
        "Task 3\nsymbol: count\nc: 7\nd: 10",
        "Task 3. c=7, d=10",
        "Frequencies: c=7, d=10",
        "Frequencies:\n{c: 7, d: 10}",
        "Table 1: the letters\nc,7\nd,10",
        "My table\nc d\n7 10",
        "symbol,count\n(text),(pieces)\nc,7\nd,10",
        "- c: 7\n- d: 10",
        "symbol,count\nx,n\nc,7\nd,10",
    ] {
        for read in READERS {
            assert_eq!(read(text).map(|table| entries(&table)), Ok("[c]7[d]10".into()), "{text:?}");
        }
    }
    let titled = code("Task 3\nd=0\ne=1").unwrap();
    assert_eq!((titled.entries.len(), &titled.notes[0][..]), (2, "Skipped the heading 'Task 3'."));
}

#[test]
fn formulas_and_other_forms_are_read() {
    for (text, expected) in [
        ("task 3\nwork 5\nrest 2", "[task]3[work]5[rest]2"),
        ("the of and\n5 3 2", "[the]5[of]3[and]2"),
        ("Task 3\n0 0,4\n1 0,6", "[0]2/5[1]3/5"),
        ("k p_k\n0 0.4\n1 0.6", "[0]2/5[1]3/5"),
        ("Task 3\nP(a) 0.4\nP(b) 0.6", "[P(a)]2/5[P(b)]3/5"),
        ("symbol=count\na=0,4\nb=0,6", "[a]2/5[b]3/5"),
        ("x 0 1 2\np 0.5 0.3 0.2", "[0]1/2[1]3/10[2]1/5"),
        ("A;P\n1a;5\n1b;3\n2a;1", "[1a]5[1b]3[2a]1"),
        ("Exercise 2\nRed 0.4\nBlue 0.6", "[Red]2/5[Blue]3/5"),
        ("1a 9\n1b 7", "[1a]9[1b]7"),
        ("face - throws\n1 - 4\n2 - 6", "[1]4[2]6"),
        ("space 3\na=5", "[ ]3[a]5"),
        ("a: 5\nb: 3\nTotal: 8", "[a]5[b]3"),
        ("a=5, b=3, total=8", "[a]5[b]3[total]8"),
        ("Letters\na 0,4\nb 0,6", "[a]2/5[b]3/5"),
        ("0.6 x, 0.4 y", "[x]3/5[y]2/5"),
        ("0,6 x\n0,4 y", "[x]3/5[y]2/5"),
        ("60% x; 40% y", "[x]3/5[y]2/5"),
        ("0.6 = x, 0.4 = y", "[x]3/5[y]2/5"),
        ("p symbol\n0.6 x\n0.4 y", "[x]3/5[y]2/5"),
        ("0.6 0.4\nx y", "[x]3/5[y]2/5"),
        ("p1 = p2 = 0.25, p3 = 0.5", "[p1]1/4[p2]1/4[p3]1/2"),
        ("a=b=c=1/3", "[a]1/3[b]1/3[c]1/3"),
        ("P(u) = p1 = 0.7, P(v) = p2 = 0.3", "[P(u)]7/10[P(v)]3/10"),
        ("p1 = P(u) = 0,7\np2 = P(v) = P(w) = 0,15", "[P(u)]7/10[P(v)]3/20[P(w)]3/20"),
        ("a = 1/3 ≈ 0.33, b = 2/3 = 0.67", "[a]1/3[b]2/3"),
        ("P(X = a) = 0.6, P (X=b) = 0.4", "[P(a)]3/5[P(b)]2/5"),
        ("$p_1 = 0.6$, $p_2 = 0.4$", "[p_1]3/5[p_2]2/5"),
    ] {
        for read in READERS {
            assert_eq!(read(text).map(|table| entries(&table)), Ok(expected.into()), "{text:?}");
        }
    }
}

#[test]
fn an_empty_column_of_names_means_letters() {
    for text in [
        ",2\n,1\n,1",
        "symbol,count\n,2\n,1\n,1",
        "symbol, count\n , 2\n , 1\n , 1",
        "Title\nБуква;Частота\n;2,0\n;1,0\n;1,0\nИтого;4",
        "name,value\n,2\n,1\n,1",
        "symbol,count,code\n,2,0\n,1,10\n,1,11",
        "№,symbol,count\n1,,2\n2,,1\n3,,1",
        ",2,50%\n,1,25%\n,1,25%",
        "symbol,,,\ncount,2,1,1",
        "| symbol | count |\n|---|---|\n| | 2 |\n| | 1 |\n| | 1 |",
        "p\n2\n1\n1",
        "Title\ncount\n2\n1\n1",
    ] {
        for read in READERS {
            let table = read(text).unwrap_or_else(|error| panic!("{text:?}: {error}"));
            assert_eq!((entries(&table).as_str(), table.unnamed), ("[A]2[B]1[C]1", true), "{text:?}");
        }
    }
}

#[test]
fn words_and_digits_are_symbols_under_any_heading() {
    for (text, expected) in [
        ("Top words\nsymbol,5\nweight,3\nof,2", "[symbol]5[weight]3[of]2"),
        ("Word list\nthe,9\nword,5\ncount,3", "[the]9[word]5[count]3"),
        ("Top words\nword;count;of\n5;3;2", "[word]5[count]3[of]2"),
        ("face,rolls\n1,10\n2,12\n3,9", "[1]10[2]12[3]9"),
        ("оценка;учеников\n2;3\n3;10\n5;6", "[2]3[3]10[5]6"),
        ("r_k,n_k\n0,790\n1,1023\n2,850", "[0]790[1]1023[2]850"),
        ("shade;pixels\n0;790\n1;1023", "[0]790[1]1023"),
        ("face\t1\t2\t3\nrolls\t10\t12\t9", "[1]10[2]12[3]9"),
        ("face;rolls\n5;9\n2;7\n6;1", "[5]9[2]7[6]1"),
        ("level,pixels\n0.0,790\n1.0,1023\n2.0,850", "[0.0]790[1.0]1023[2.0]850"),
        ("0\t0.5\n1\t0.25\n2\t0.25", "[0]1/2[1]1/4[2]1/4"),
        ("00;01;10\n50%;25%;25%", "[00]1/2[01]1/4[10]1/4"),
        ("a;b\n1;3\n2;6", "[a]1[b]3"),
        ("fruit: kilos\na: 4\nb: 3", "[a]4[b]3"),
    ] {
        for read in READERS {
            let table = read(text).unwrap_or_else(|error| panic!("{text:?}: {error}"));
            assert_eq!(entries(&table), expected, "{text:?}");
        }
    }
    assert!(
        weights("10\t12\n20\t7\n30\t4").unwrap().notes[0].starts_with("All 6 numbers are read as weights.")
    );
    assert_eq!(weights("the lots\nof 7\nand 5").unwrap().notes, ["Skipped the heading 'the lots'."]);
}

#[test]
fn a_doubtful_row_or_column_is_not_dropped() {
    for (text, fault) in [
        ("a,x\nb,3\nc,2", "'x' is not a number"),
        ("the,5\nof,3\nin fact,many", "'many' is not a number"),
        ("Paris,5\nLos Angeles,3\nNew York", "'New"),
        ("level,pixels,bits\n0,10,2\n1,20,1\n2,5,3", "either column B"),
        ("the: lots\na: 4\nof: 3", "'lots' is not a number"),
    ] {
        for read in READERS {
            let error = read(text).map(|table| entries(&table)).expect_err(text).to_string();
            assert!(error.contains(fault), "{text:?}: {error}");
        }
    }
}
