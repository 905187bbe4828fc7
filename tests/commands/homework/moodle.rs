//! The question bank for Moodle, read by an XML parser and by a reader of cloze gaps.

use bitlens::internals::base::Monitor;
use bitlens::internals::study::answers::judge;
use bitlens::internals::study::exercises::Given;
use bitlens::internals::study::problem::Goal;
use roxmltree::{Document, Node};

use super::cloze::ClozeGap;
use super::{Listed, at_each_level, homework, listed};

struct BankQuestion {
    category: String,
    name: String,
    /// The question as a student reads it, with the gaps as they are written.
    text: String,
    feedback: String,
    gaps: Vec<ClozeGap>,
}

fn field<'a>(question: Node<'a, '_>, name: &str) -> &'a str {
    let field = question.children().find(|child| child.has_tag_name(name)).unwrap();
    let is_html = ["questiontext", "generalfeedback"].contains(&name);
    assert_eq!(field.attribute("format"), is_html.then_some("html"));
    field.children().find(|child| child.has_tag_name("text")).unwrap().text().unwrap()
}

/// The words of some HTML. It must be well formed, which it is not if a `<` or `&` of the text is unescaped.
fn words_of(html: &str) -> String {
    let wrapped = format!("<div>{html}</div>");
    let document = Document::parse(&wrapped).unwrap_or_else(|error| panic!("{error}: {html}"));
    let texts = document.descendants().filter(Node::is_text).filter_map(|node| node.text());
    texts.flat_map(str::split_whitespace).collect::<Vec<_>>().join(" ")
}

fn bank(args: &str) -> Vec<BankQuestion> {
    let xml = homework(&format!("{args} --format moodle"));
    assert!(xml.starts_with(r#"<?xml version="1.0" encoding="UTF-8"?>"#));
    let document = Document::parse(&xml).unwrap();
    assert!(document.root_element().has_tag_name("quiz"));
    let mut category = None;
    let mut questions = Vec::new();
    for node in document.root_element().children().filter(Node::is_element) {
        assert!(node.has_tag_name("question"));
        if node.attribute("type") == Some("category") {
            category = Some(field(node, "category"));
            continue;
        }
        assert_eq!(node.attribute("type"), Some("cloze"));
        questions.push(BankQuestion {
            category: category.unwrap().to_owned(),
            name: field(node, "name").to_owned(),
            text: words_of(field(node, "questiontext")),
            feedback: words_of(field(node, "generalfeedback")),
            gaps: ClozeGap::all_in(field(node, "questiontext")),
        });
    }
    questions
}

/// Some exercises of every topic and level, each with its question in the bank.
fn all_questions() -> Vec<(Listed, BankQuestion)> {
    let mut pairs = Vec::new();
    for args in at_each_level(4) {
        let mut questions = bank(&args);
        for one in listed(&args) {
            let place = questions.iter().position(|question| question.name == one.id).unwrap();
            pairs.push((one, questions.remove(place)));
        }
        assert!(questions.is_empty());
    }
    pairs
}

#[test]
fn a_question_is_filed_by_topic_and_level_and_has_all_that_the_sheet_has() {
    for (one, question) in all_questions() {
        let exercise = one.exercise();
        assert_eq!(question.category, format!("$course$/top/bitlens/{}", one.id.rsplit_once('-').unwrap().0));
        for sentence in exercise.conventions.iter().chain([&exercise.task]) {
            assert!(question.text.contains(sentence), "{}", question.text);
        }
        for given in &exercise.given {
            let (Given::Text { label, .. } | Given::Table { label, .. }) = given;
            assert!(question.text.contains(label), "{}", question.text);
        }
        // The sheet's sentence on the form is for one whole answer.
        assert!(question.gaps.len() == 1 || !question.text.contains(&exercise.form), "{}", question.text);
        assert!(!question.gaps.is_empty() && !question.text.contains(&one.id), "{}", question.text);
        let feedback = question.feedback.replace(' ', "");
        assert!(feedback.contains(&one.answer.replace(' ', "")), "{}", question.feedback);
    }
}

/// The bits of a message in this code, or its average length, by the weights that the question gives.
fn cost_of_answer(one: &Listed) -> f64 {
    let setup = one.exercise().setup;
    let entries = |table: &str| -> Vec<(String, String)> {
        let pairs = table.split(',').filter_map(|pair| pair.trim().split_once('='));
        pairs.map(|(symbol, value)| (symbol.to_owned(), value.to_owned())).collect()
    };
    let weights = entries(&setup.weights.unwrap_or_default());
    let mut cost = 0.0;
    for (symbol, word) in entries(&format!("{},{}", setup.code.unwrap_or_default(), one.answer)) {
        let weight = match &setup.text {
            Some(message) => message.matches(&symbol).count() as f64,
            None => weights.iter().find(|(name, _)| *name == symbol).unwrap().1.parse().unwrap(),
        };
        cost += weight * word.trim_matches('?').len() as f64;
    }
    cost
}

#[test]
fn what_the_gaps_take_is_the_right_answer() {
    let monitor = Monitor::default();
    for (one, question) in all_questions() {
        let problem = one.exercise().setup.problem().unwrap();
        if [Goal::BuildCode, Goal::CompleteCode].contains(&problem.goal) {
            // Any of several codes is right, so no codeword is asked for.
            assert!(question.gaps.iter().all(|gap| matches!(gap, ClozeGap::Numerical { .. })), "{}", one.id);
            assert!(question.gaps.last().unwrap().takes(&cost_of_answer(&one).to_string()), "{}", one.id);
            continue;
        }
        let typed: Vec<String> = question.gaps.iter().map(ClozeGap::answer).collect();
        let typed = match one.topic.as_str() {
            "arithmetic" => format!("[{})", typed.join(", ")),
            "bwt" => typed.join(":"),
            _ => typed.join(" "),
        };
        let verdict = judge(&problem, &problem.solve(&monitor).unwrap(), &typed, &monitor).unwrap();
        assert!(verdict.grade.is_correct(), "{}: {typed}: {verdict:?}", one.id);
    }
}

#[test]
fn a_codeword_is_never_a_number() {
    for question in bank("elias golomb fgk arithmetic-int --count 3") {
        for gap in &question.gaps {
            assert!(
                gap.takes(&gap.answer()) && !gap.takes(&format!("0{}", gap.answer())),
                "{}",
                question.name
            );
        }
    }
}

#[test]
fn a_gap_takes_a_blank_for_an_underscore() {
    let message = &bank("lzw-decode")[0].gaps[0];
    assert!(message.answer().contains('_') && !message.takes(&message.answer().replace('_', "")));
    for blank in [" ", "␣"] {
        assert!(message.takes(&message.answer().replace('_', blank)), "{}", message.answer());
    }
}

#[test]
fn a_gap_takes_the_usual_spellings_and_no_wrong_token() {
    let first = &bank("lz77")[0].gaps[0];
    let letter = first.answer().chars().nth(5).unwrap();
    for spelling in ["(0,0,_)", "0,0,_", "(0, 0, _)", "0 0 _", " (0;0;_) "] {
        let typed = spelling.replace('_', &letter.to_string());
        assert!(first.takes(&typed) && first.takes(&typed.to_uppercase()), "{typed}");
        assert!(!first.takes(&typed.replacen('0', "1", 1)), "{typed}");
    }
    let last = bank("lz78 --level 3").remove(0).gaps.pop().unwrap();
    assert!(last.answer().ends_with(",)") && last.takes(&last.answer().replace(',', "")));
}
