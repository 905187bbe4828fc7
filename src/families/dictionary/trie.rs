//! How an encoder finds the longest phrase that it knows.

use foldhash::HashMap;

use super::phrase::{Change, Phrase};
use crate::base::SymbolId;
use crate::source::Message;

#[derive(Debug, Default)]
pub struct Trie {
    /// From a phrase and a symbol to the phrase that is both.
    extensions: HashMap<(u32, SymbolId), u32>,
    /// Each index's key above, so that an evicted phrase can be taken out.
    keys: Vec<(u32, SymbolId)>,
}

impl Trie {
    /// Extends the phrase `index` by the symbols from `position` on, as far as that is known and at
    /// most to `end`. Returns the phrase, and the position after it.
    #[inline]
    pub fn longest(
        &self,
        mut index: u32,
        message: &Message,
        mut position: usize,
        end: usize,
    ) -> (u32, usize) {
        while position < end
            && let Some(&longer) = self.extensions.get(&(index, message.get(position)))
        {
            index = longer;
            position += 1;
        }
        (index, position)
    }

    /// Follows what the table did when it was offered `phrase` with `symbol` after it.
    #[inline]
    pub fn follow(&mut self, phrase: Phrase, symbol: SymbolId) {
        let key = (phrase.index, symbol);
        let entry = phrase.entry as usize;
        match phrase.change {
            Change::Added => self.keys.resize(entry + 1, key),
            Change::Replaced => drop(self.extensions.remove(&self.keys[entry])),
            Change::Reset => return self.extensions.clear(),
            Change::Nothing | Change::Refused => return,
        }
        self.keys[entry] = key;
        self.extensions.insert(key, phrase.entry);
    }
}
