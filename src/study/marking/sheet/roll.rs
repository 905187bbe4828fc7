//! Knows a student again under another spelling of the name.

use std::collections::HashMap;

use super::contents::{folded, name_key};

/// Gives each student a place, from 0 and in the order in which they are met.
#[derive(Default)]
pub struct ClassRoll {
    by_spelling: HashMap<String, usize>,
    by_words: HashMap<Vec<String>, usize>,
    count: usize,
}

impl ClassRoll {
    /// It is the same for one name in any case, spacing and order of its words.
    pub fn place_of(&mut self, name: &str) -> usize {
        let spelling = name_key(name);
        if let Some(&place) = self.by_spelling.get(&spelling) {
            return place;
        }
        let place = *self.by_words.entry(sorted_words(name)).or_insert(self.count);
        if place == self.count {
            self.count += 1;
        }
        self.by_spelling.insert(spelling, place);
        place
    }
}

/// Words with digits keep their order, since "group 1 seat 2" is not "group 2 seat 1".
fn sorted_words(name: &str) -> Vec<String> {
    let name = folded(name).replace(',', " ");
    let (numbers, mut words): (Vec<String>, Vec<String>) =
        name.split_whitespace().map(str::to_owned).partition(|word| word.contains(char::is_numeric));
    words.sort_unstable();
    words.extend(numbers);
    words
}
