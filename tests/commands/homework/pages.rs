//! The sheets and the key, as text, Markdown and LaTeX.

use bitlens::internals::study::exercises::Given;
use bitlens::internals::study::problem::Goal;

use super::{Listed, at_each_level, homework, listed, output};

/// The words, without line ends and without the rules between columns.
fn unwrapped(text: &str) -> String {
    text.split_whitespace().filter(|&word| word != "│").collect::<Vec<_>>().join(" ")
}

/// Each exercise of the command, with what the text has under its heading.
fn parts(args: &str, flags: &str) -> Vec<(Listed, String)> {
    let text = homework(&format!("{args} {flags}"));
    let parts: Vec<String> = text.split("\nExercise ").skip(1).map(unwrapped).collect();
    let exercises = listed(args);
    assert_eq!(parts.len(), exercises.len());
    exercises.into_iter().zip(parts).collect()
}

#[test]
fn a_sheet_has_the_whole_question_and_no_answer() {
    for (one, part) in at_each_level(2).iter().flat_map(|args| parts(args, "--format text")) {
        let exercise = one.exercise();
        let mut wanted = vec![one.id.clone(), exercise.task, exercise.form, "Answer: ___".to_owned()];
        wanted.extend(exercise.conventions);
        for given in exercise.given {
            match given {
                Given::Text { text, .. } => wanted.push(text),
                Given::Table { entries, .. } => {
                    let (symbols, values): (Vec<String>, Vec<String>) = entries.into_iter().unzip();
                    wanted.extend([symbols.join(" "), values.join(" ")]);
                }
            }
        }
        for text in wanted {
            assert!(part.contains(&unwrapped(&text)), "{text} is not in {part}");
        }
        // A short answer may be part of any number.
        assert!(one.answer.len() < 5 || !part.contains(&one.answer), "{part}");
    }
}

#[test]
fn a_sheet_asks_for_the_name_and_keeps_the_seed_secret() {
    for format in ["text", "markdown", "latex"] {
        let sheets = homework(&format!("lzw rle --count 3 --seed marzipan --format {format}"));
        assert_eq!(sheets.matches("Name:").count(), 3);
        assert_eq!(sheets.matches("hand in its id").count(), 3);
        assert!(!sheets.contains("marzipan") && !sheets.contains("--seed"));
    }
}

#[test]
fn the_key_has_each_answer_in_its_table_and_after_its_working() {
    for args in at_each_level(2) {
        let key = homework(&format!("{args} --answers"));
        let table = unwrapped(key.split("\nExercise ").next().unwrap());
        for (one, part) in parts(&args, "--answers") {
            let (working, after) = part.split_once("Answer: ").unwrap();
            let answer = after.split(" Any number").next().unwrap().split(" Other codewords").next().unwrap();
            let answer = answer.split(" ═").next().unwrap();
            assert!(table.contains(&format!("{} {} {answer}", one.variant, one.id)), "{part}");
            assert!(after.replace(' ', "").contains(&one.answer.replace(' ', "")), "{part}");
            assert!(working.contains(&one.exercise().task), "{part}");
            for unasked in ["Ratio", "Efficiency", "Encoded:", "index now", " costs ", " plain "] {
                assert!(!part.contains(unasked), "{part}");
            }
            if one.exercise().setup.goal == Goal::Entropy {
                assert!(working.contains("H = −Σ p·log2 p = ") && !working.contains("codeword"), "{part}");
            }
        }
    }
}

#[test]
fn the_key_says_how_to_make_it_again() {
    for args in ["lzw rle lzw --count 2", "mtf --level 3 --seed=-осень", "lzw-1-7 rle-3-8"] {
        let key = homework(&format!("{args} --answers"));
        let command = key.lines().find_map(|line| line.strip_prefix("  bitlens ")).unwrap();
        assert_eq!(output(&command.split(' ').collect::<Vec<_>>()), key);
    }
    let key = output(&["homework", "lzw", "--seed", "it's \x1b[2J", "--answers"]);
    assert!(key.contains(r"it\047s \033[2J"), "{key}");
}

#[test]
fn latex_starts_a_page_for_each_variant_and_keeps_an_exercise_whole() {
    for args in at_each_level(3) {
        let count = listed(&args).len();
        for (flags, page_ends) in [("--format latex", 2), ("--answers --format latex", 3), ("--fragment", 2)]
        {
            let latex = homework(&format!("{args} {flags}"));
            assert_eq!(latex.matches(r"\newpage").count(), page_ends);
            assert_eq!(latex.matches(r"\vbox{").count(), count);
            assert_eq!(latex.matches('{').count(), latex.matches('}').count());
            assert_eq!(latex.contains(r"\begin{document}"), flags != "--fragment");
            assert!(!latex.contains(r"\blRare"), "a sign is not in the list of LaTeX's characters");
        }
    }
}

#[test]
fn the_rows_of_a_markdown_table_are_equally_long() {
    for args in at_each_level(1) {
        let key = homework(&format!("{args} --answers --format markdown"));
        let tables: Vec<&str> = key.split("\n\n").filter(|block| block.starts_with('|')).collect();
        assert!(tables.len() > listed(&args).len() / 2);
        for table in tables {
            let bars: Vec<usize> =
                table.lines().map(|row| row.replace(r"\|", "").matches('|').count()).collect();
            assert!(bars.len() > 2 && bars.iter().all(|&count| count == bars[0]), "{table}");
        }
    }
}

#[test]
fn the_key_parts_codewords_as_the_question_asks() {
    let key = homework("fgk-3-1695 arithmetic-int-3-7717 --answers");
    assert!(key.contains("Answer: 00 001 01 0010 00011 111 0 111\n"), "{key}");
    assert!(key.contains("Answer: 1110101000\n"), "{key}");
    assert_eq!(listed("fgk-3-1695")[0].answer, "00001010010000111110111");
}

#[test]
fn the_key_to_a_completion_starts_with_the_free_words() {
    let key = unwrapped(&homework("complete-3-5264 --answers"));
    assert!(key.contains("1. Free: 10 and 000. No given codeword starts with"), "{key}");
}

#[test]
fn each_page_of_a_class_names_its_variant() {
    let latex = |flags: &str| homework(&format!("lzw --format latex {flags}"));
    assert!(latex("--count 2").contains(r"\thepage{Variant 2, page "));
    assert!(latex("--count 2 --answers").contains(r"\thepage{Key to variant 2, page "));
    assert!(
        !latex("--count 1").contains(r"\thepage") && !latex("--count 2 --fragment").contains(r"\thepage")
    );
}
