//! The words that head a table or close it, in English, Russian, Bulgarian and Greek.

use crate::engine::typed::name;

/// What a heading announces. Of two kinds of weight the later is taken: counts are not rounded.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Heading {
    Symbol,
    Share,
    Frequency,
    Count,
}

/// The starts of words.
const STEMS: [(Heading, &str); 4] = [
    (Heading::Share, "prob percent share relative вероятн доля дял процент относит πιθαν ποσοστ σχετικ"),
    (Heading::Frequency, "freq частот честот συχν"),
    (Heading::Count, "weight count occurr вес кол-во количеств тегл брой βάρ βαρ πλήθ πληθ εμφαν"),
    (
        Heading::Symbol,
        "sym char letter word digit символ букв знак слов дума цифр σύμβ συμβ γράμμ γραμμ χαρακτ",
    ),
];

/// Whole cells, which may be symbols just as well.
const LETTERS: [(Heading, &str); 3] = [
    (Heading::Share, "p pi p_i p(x) p(xi) p(a) p(s) р %"),
    (Heading::Count, "n ni n_i w wi f fi"),
    (Heading::Symbol, "x xi x_i s si ai a_i х"),
];

const TOTALS: &str =
    "total totals sum grand итого итог всего сумма общо всичко сума σύνολο συνολο άθροισμα ∑";
const SPACES: &str = "пробел интервал κενό κενο διάστημα blank";

/// What a cell announces in words.
pub fn spelled_heading(cell: &str) -> Option<Heading> {
    let cell = cell.to_lowercase();
    let words = || cell.split(|c: char| !c.is_alphabetic() && c != '-');
    let has = |stems: &str| stems.split(' ').any(|stem| words().any(|word| word.starts_with(stem)));
    let is_running_sum = has("cumul накоп натруп αθροιστ");
    STEMS.iter().find(|(_, stems)| has(stems) && !is_running_sum).map(|&(heading, _)| heading)
}

/// What a cell announces in words or by a letter.
pub fn heading(cell: &str) -> Option<Heading> {
    spelled_heading(cell)
        .or(LETTERS.iter().find(|(_, list)| is_among(cell, list)).map(|&(heading, _)| heading))
}

pub fn is_total(cell: &str) -> bool {
    cell.split([' ', ':']).next().is_some_and(|word| is_among(word, TOTALS))
}

/// Whether the cell is a word for the space, which in a table of letters stands for it.
pub fn is_space(cell: &str) -> bool {
    is_among(cell.trim_matches(['(', ')', '<', '>', '[', ']']), SPACES)
}

fn is_among(cell: &str, list: &str) -> bool {
    let cell = cell.to_lowercase();
    list.split(' ').any(|word| word == cell)
}

/// The symbol that a cell stands for. An apostrophe keeps a spreadsheet from reading a formula.
pub fn symbol(cell: &str) -> String {
    let cell = cell.strip_prefix('\'').filter(|rest| rest.starts_with(['=', '+', '-', '@'])).unwrap_or(cell);
    // As in a typed table, quotes make a name mean itself.
    if let Ok((name, "")) = name::read(cell)
        && cell.starts_with('"')
    {
        return name;
    }
    let character = |c: char| name::meaning(c.encode_utf8(&mut [0; 4])).unwrap_or_else(|| c.into());
    name::meaning(cell).unwrap_or_else(|| cell.chars().map(character).collect())
}
