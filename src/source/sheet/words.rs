//! The words that head a table or close it, in English, Russian, Bulgarian and Greek.

use crate::source::typed::name;

/// What a heading names. Of two kinds of weight the later is preferred, because counts are not rounded.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum HeadingKind {
    Symbol,
    Share,
    Frequency,
    Count,
}

/// The starts of words.
const STEMS: [(HeadingKind, &str); 4] = [
    (HeadingKind::Share, "prob percent share relative вероятн доля дял процент относит πιθαν ποσοστ σχετικ"),
    (HeadingKind::Frequency, "freq частот честот συχν"),
    (HeadingKind::Count, "weight count occurr вес кол-во количеств тегл брой βάρ βαρ πλήθ πληθ εμφαν"),
    (
        HeadingKind::Symbol,
        "sym char letter word digit символ букв знак слов дума цифр σύμβ συμβ γράμμ γραμμ χαρακτ",
    ),
];

/// Headings of a letter or two. Such a cell may also be a symbol.
const LETTERS: [(HeadingKind, &str); 3] = [
    (HeadingKind::Share, "p pi p_i p(x) p(xi) p(a) p(s) р %"),
    (HeadingKind::Count, "n ni n_i w wi f fi"),
    (HeadingKind::Symbol, "x xi x_i s si ai a_i х"),
];

/// Words that head a column without saying what it holds.
const PLAIN_HEADINGS: &str = "name value item key number amount times code codeword length имя название значение \
                              число код длина име стойност дължина όνομα τιμή αριθμός κώδικας μήκος";

const TOTALS: &str =
    "total totals sum grand итого итог всего сумма общо всичко сума σύνολο συνολο άθροισμα ∑";

/// The starts of the words for what is worked out from a table, and the usual letters for it.
const FIGURES: &str = "averag mean entrop redundan efficien varianc length энтроп ентроп средн избыточ излиш \
                       эффектив ефектив дисперс длин дълж εντροπ μέσο μεσο μέση πλεονασ απόδοσ αποδοσ μήκος";
const FIGURE_SIGNS: &str = "avg lavg l_avg lср l_ср ср hmax h_max h(x) h(a) h(s) н(x) н(х)";
const FIGURE_LETTERS: [&str; 7] = ["H", "Н", "Η", "L", "R", "K", "η"];

/// What an exercise is called, and other words that may stand before its number.
const EXERCISES: &str =
    "variant task exercise homework вариант задача задание упражнение άσκηση ασκηση παραλλαγή";
const LABELS: &str =
    "problem question example lab table no nr № вар номер пример таблица θέμα θεμα παράδειγμα πίνακας";

/// The kind of heading that a cell is, if it is written as a word.
pub fn spelled_heading(cell: &str) -> Option<HeadingKind> {
    let cell = cell.to_lowercase();
    let words: Vec<&str> = cell.split(|c: char| !c.is_alphabetic() && c != '-').collect();
    let has = |stems: &str| stems.split(' ').any(|stem| words.iter().any(|word| word.starts_with(stem)));
    let is_running_sum = has("cumul накоп натруп αθροιστ");
    STEMS.iter().find(|(_, stems)| has(stems) && !is_running_sum).map(|&(heading, _)| heading)
}

/// As [`spelled_heading`], or written as a letter such as `p`.
pub fn heading(cell: &str) -> Option<HeadingKind> {
    spelled_heading(cell)
        .or(LETTERS.iter().find(|(_, list)| is_among(cell, list)).map(|&(heading, _)| heading))
}

/// Whether the cell is a word that heads a column of any kind.
pub fn is_heading_word(cell: &str) -> bool {
    spelled_heading(cell).is_some() || is_among(cell, PLAIN_HEADINGS)
}

pub fn is_total(cell: &str) -> bool {
    cell.split([' ', ':']).next().is_some_and(|word| is_among(word, TOTALS))
}

/// Whether the cell is a word for the space, which in a table of letters stands for it.
pub fn is_space(cell: &str) -> bool {
    name::is_space_word(cell.trim_matches(['(', ')', '<', '>', '[', ']']))
}

pub fn is_single(name: &str) -> bool {
    name.chars().count() == 1
}

pub fn is_letter(name: &str) -> bool {
    is_single(name) || is_space(name)
}

/// Whether the cell is one character, or a name for one such as `space` or `U+200D`.
pub fn is_one_symbol(cell: &str) -> bool {
    is_letter(cell) || name::meaning(cell).is_some()
}

/// Whether the name is a letter, perhaps with an index as in `x1`.
pub fn is_indexed_letter(name: &str) -> bool {
    is_letter(name) || is_letter(name.trim_end_matches(|c: char| c.is_numeric() || c == '_'))
}

/// Whether two texts look like names of one table: as many words, the same case, and digits in both or neither.
pub fn are_alike(one: &str, other: &str) -> bool {
    let shape = |name: &str| {
        let has_digit = name.contains(char::is_numeric);
        let is_capitalised = name.starts_with(char::is_uppercase);
        (name.split(' ').count(), is_single(name), is_capitalised, has_digit, name.contains([':', '(']))
    };
    shape(one) == shape(other)
}

/// Whether the cell has a word such as `Task` or `Table`, which a number may follow.
pub fn is_label(cell: &str) -> bool {
    cell.split([' ', ':', '.']).any(|word| is_among(word, EXERCISES) || is_among(word, LABELS))
}

/// Whether the word is like `Task`, which with its capital is hardly a symbol.
pub fn names_exercise(word: &str) -> bool {
    word.starts_with(char::is_uppercase) && is_among(word, EXERCISES)
}

/// Whether the cell names a figure such as the entropy or the average length.
pub fn is_figure(cell: &str) -> bool {
    let is_named =
        |word: &str| is_among(word, FIGURE_SIGNS) || FIGURES.split(' ').any(|stem| word.starts_with(stem));
    cell.to_lowercase().split([' ', ':', '.', ',', '=']).any(is_named)
}

/// Whether the cell is a letter for such a figure, which may be a symbol just as well.
pub fn is_figure_letter(cell: &str) -> bool {
    FIGURE_LETTERS.contains(&cell.trim_end_matches([' ', ':', '=']))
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
    // In a list of words, a word for the space is one of them.
    name::meaning(cell)
        .filter(|_| !name::is_space_word(cell))
        .unwrap_or_else(|| cell.chars().map(character).collect())
}
