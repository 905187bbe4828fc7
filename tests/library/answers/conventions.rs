//! An answer under another lecture's conventions is right, unless they are fixed or only excuse a slip.

use bitlens::internals::base::Monitor;
use bitlens::internals::codec::{Options, Role, Variety};
use bitlens::internals::families::registry;

use super::{codecs, judged, mistake, output, problem, problem_under, right};

/// The defaults, and each single other rule, with the smallest common sizes.
fn conventions(id: &str) -> Vec<Options> {
    let usual = Options::defaults(registry::find(id).unwrap());
    let mut all = vec![usual.clone()];
    for spec in usual.codec().options {
        let values: Vec<String> = match spec.variety {
            Variety::Rule(values) => values[1..].iter().map(ToString::to_string).collect(),
            Variety::Size { common, .. } => common.iter().take(4).map(ToString::to_string).collect(),
            Variety::Alphabet => vec!["a..z".into()],
            Variety::None => Vec::new(),
        };
        for value in values {
            let mut options = usual.clone();
            options.set(spec.key, &value).unwrap();
            all.push(options);
        }
    }
    all
}

#[test]
fn the_output_of_every_convention_is_right_with_and_without_stating_it() {
    for (id, message) in codecs() {
        // Trying all ties of a code is slow, and a short message shows its conventions too.
        let message =
            if registry::find(id).unwrap().table_method().is_some() { "abracadabra" } else { message };
        let open = problem(id, message);
        for options in conventions(id) {
            let stated = problem_under(&options, message);
            if stated.solve(&Monitor::default()).is_err() {
                continue;
            }
            let printed = output(&stated);
            // The quotes keep it from being taken for the printed text without being read.
            let typed =
                if options.role(Role::Length).is_some() { printed.clone() } else { format!("«{printed}»") };
            assert!(judged(&stated, &typed).unwrap().grade.is_correct(), "{options:?}: {typed}");
            let is_too_small = id == "lzw" && options.get("max-entries") == Some("16");
            if printed == message || is_too_small {
                continue;
            }
            let verdict = judged(&open, &printed).unwrap();
            let changed: Vec<_> = options.changed().map(|(spec, value)| (spec.key, value)).collect();
            let found = verdict.reproduce.unwrap_or_else(|| panic!("{id} {changed:?}: {:?}", verdict.grade));
            assert!(found.changed().count() <= changed.len(), "{id} {changed:?}");
            if id != "arithmetic" && id != "arithmetic-int" {
                assert_eq!(output(&problem_under(&found, message)), printed, "{id} {changed:?}");
            }
        }
    }
}

#[test]
fn conventions_are_found_together() {
    let cases = [
        ("lz77 match=nearest overlap=false end=mark", "abababcabcababab"),
        ("lz77 offset=place window=8 max-match=4", "красная_краска_красная"),
        ("lz77 window=13 lookahead=6", "cabracadabrarrarrad"),
        ("lzss min-match=2 flags=true match=farthest window=7", "abracadabrarrarradab"),
        ("lzw symbols=a..z first=1", "tobeornottobe"),
        ("lzw symbols=#ABCDEFGHIJKLMNOPQRSTUVWXYZ", "TOBEORNOTTOBE#"),
        ("lzw symbols=абвгдежзийклмнопрстуфхцчшщъыьэюя first=1", "мамамылараму"),
        ("lzw symbols=abn first=1 marks=true", "bananana"),
        ("lz78 max-entries=16 full=freeze", "abracadabrarrarradabcabdabracadabracadabra"),
        ("mtf symbols=α..ω", "καλημερα"),
        ("mtf symbols=nba first=1", "nnbaaanb"),
        ("fgk literal=phased symbols=a..z", "aardvark"),
        ("rle form=symbol-first min-run=2", "WWWWBBWBBB"),
        ("golomb m=5 unary=zeros from=1", "7 12 3 25"),
        ("elias kind=delta unary=ones from=0", "7 12 3 25"),
        ("round step=10 predict=previous", "100 112 131 128 90"),
        ("wavelet step=0 levels=1", "9 7 3 5 6 10 2 6"),
        ("huffman merged=early left=heavier order=alphabet", "abracadabra"),
    ];
    for (setup, message) in cases {
        let printed = output(&problem(setup, message));
        let id = setup.split(' ').next().unwrap();
        let found = right(id, message, &printed);
        assert_eq!(output(&problem(format!("{id} {found}").trim(), message)), printed, "{setup}: {found}");
    }
}

#[test]
fn setting_a_default_fixes_it() {
    assert_eq!(right("lzw symbols=ab", "abababab", "1 2 3 5 2"), "symbols=ab first=1");
    let wrong = mistake("lzw symbols=ab first=0", "abababab", "1 2 3 5 2");
    assert_eq!((wrong.step, wrong.expected.as_str(), wrong.got.as_str()), (1, "0", "1"));
    assert_eq!(mistake("lzw alphabet=bytes", "abababab", "0 1 2 4 1").expected, "97");
    assert_eq!(mistake("rle form=compact", "WWWWBBW", "W4B2W1").step, 1);
}

#[test]
fn a_list_may_be_numbered_from_one() {
    assert_eq!(right("mtf", "banana", "2, 2, 3, 2, 2, 2"), "first=1");
    let wrong = mistake("mtf", "banana", "2 2 3 2 3 2");
    assert!(wrong.step == 5 && wrong.why.contains("'n' is at place 2"), "{wrong:?}");
    assert!(
        mistake("mtf first=1", "banana", "1 1 2 1 1 1").why.contains("from 0, and here the front is place 1")
    );
}

#[test]
fn a_size_that_only_excuses_a_slip_is_named_in_a_note() {
    let cases = [
        ("lz77", "abab", "(0,0,a)(0,0,b)(0,0,a)(0,0,b)", 3, "--set window=1"),
        ("lz77", "abcdeabcdef", "(0,0,a)(0,0,b)(0,0,c)(0,0,d)(0,0,e)(5,3,d)(5,1,f)", 6, "=4"),
        ("lz77", "abcabcabd", "(0,0,a)(0,0,b)(0,0,c)(4,5,d)", 4, "offset=place"),
        ("rle", "AABBC", "AABBC", 1, "--set min-run=3"),
        ("round", "20 40 60", "20 40 60", 1, "--set step=1"),
    ];
    for (id, message, typed, step, setting) in cases {
        let grade = judged(&problem(id, message), typed).unwrap().grade;
        assert_eq!(grade.mistake.map(|mistake| mistake.step), Some(step), "{typed}");
        assert!(grade.notes.concat().contains(setting), "{typed}: {:?}", grade.notes);
    }
    // A limit that shows twice is a rule.
    assert_eq!(right("lz77", "aaaaaaaaaaaab", "(0,0,a)(1,3,a)(5,3,a)(9,3,b)"), "lookahead=4");
}

#[test]
fn a_wrong_answer_is_marked_by_the_convention_that_it_follows() {
    let cases = [
        ("lzw", "abababab", "1 2 3 3 3", 4, "5"),
        ("lzw", "abababab", "0 2 3 5 2", 1, "1"),
        ("lzw", "banana", "2 1 14 28 27", 5, "1"),
        ("rle", "WWWWBBWWW", "W4B3W3", 2, "B2"),
        ("lz77", "abracadabrad", "(0,0,a)(0,0,b)(0,0,r)(3,1,c)(2,1,d)(7,3,d)", 6, "(7,4,d)"),
        ("wavelet", "9 7 3 5", "6 2 1 1", 2, "-1"),
        ("golomb", "7 12 3 25", "1010 11010 0110 111110 01", 4, "11111000"),
    ];
    for (id, message, typed, step, expected) in cases {
        let wrong = mistake(id, message, typed);
        assert_eq!((wrong.step, wrong.expected.as_str()), (step, expected), "{typed}");
    }
}

#[test]
fn codecs_that_nobody_works_by_hand_are_refused() {
    for id in ["deflate", "bzip2", "fractal"] {
        let error = judged(&problem(id, "abab"), "4B").unwrap_err().to_string();
        assert!(error.contains("not worked by hand"), "{error}");
    }
}
