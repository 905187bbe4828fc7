//! The codec: its options, and the signal that it sends for a message.

use std::collections::HashMap;
use std::sync::Arc;

use super::sides;
use super::signal::{self, signs_in};
use super::signs::{LETTER_GAP, MorseScript, MorseSign, WORD_GAP, capitals, characters, sign_for, signs_for};
use super::stage::Signals;
use super::timing::duration;
use crate::base::{BitReader, Result, listed, quoted};
use crate::codec::recording::{Presentation, Stage, Unsuited};
use crate::codec::scheme::{Emitter, Notation, Presenter, Receiver, Run, Scheme, prepared};
use crate::codec::{
    Category, ChoiceOption, Codec, FieldCutter, Form, Method, Scanner, SchemeMethod, SideInformation,
    Spelling, Token, TokenKind, TokenShape, Trace, Uses,
};
use crate::source::{Input, Needs};

const SCRIPT: ChoiceOption<MorseScript, 3> = ChoiceOption::new(
    "script",
    &MorseScript::NAMES,
    MorseScript::ALL,
    "The alphabet that signs are read in when decoding.",
)
.stated(&["", "The letters are Cyrillic.", "The letters are Greek."]);
const FINAL_GAP: ChoiceOption<u32, 2> = ChoiceOption::new(
    "final-gap",
    &["false", "true"],
    [0, WORD_GAP],
    "End with a word's pause, as when timing PARIS.",
)
.stated(&["", "The message ends with a word's pause."]);

const MADE_FOR_THE_EAR: &str = "Morse is made for the ear, not to save bits. It is counted in units of time, \
    pauses included, and each unit is a bit here";

pub static CODEC: Codec = Codec {
    id: "morse",
    name: "Morse",
    summary: "Dots and dashes, kept apart by pauses; loses case",
    how: "Common letters get short signs. A dot lasts 1 unit and a dash 3; pauses of 1, 3 and 7 part the \
          marks, letters and words. A bit is one unit.",
    how_to_decode: "Sound for 1 unit is a dot, and for 3 a dash. A pause of 3 ends a letter, and one of \
                    7 a word. In the tree, a dot goes left and a dash right.",
    options: &[SCRIPT.spec, FINAL_GAP.spec],
    method: Method::Scheme(SchemeMethod {
        category: Category::Lossy,
        needs: |_, _| Needs::AnySymbols,
        prepare: |options, _| {
            prepared(Morse { script: options.choice(&SCRIPT), last_pause: options.choice(&FINAL_GAP) })
        },
    }),
};

#[derive(Debug)]
struct Morse {
    script: MorseScript,
    /// The units of silence after the last letter.
    last_pause: u32,
}

/// The script of most of the letters.
fn main_script(input: Input) -> Option<MorseScript> {
    let mut counts = [0; MorseScript::ALL.len()];
    // The commonest symbols come early, and a script needs no more than those to show.
    for id in input.alphabet.ids().take(256) {
        let script = signs_for(input.alphabet, id).iter().find_map(|sent| sent.script);
        if let Some(script) = script {
            counts[script as usize] += input.message.counts()[id as usize];
        }
    }
    MorseScript::ALL
        .into_iter()
        .rev()
        .filter(|&script| counts[script as usize] > 0)
        .max_by_key(|&script| counts[script as usize])
}

impl Morse {
    /// The signs of every symbol, with notes on what they lose.
    fn spell_alphabet(&self, input: Input, notes: &mut Vec<String>) -> Vec<Vec<&'static str>> {
        let mut known: HashMap<char, Option<MorseSign>> = HashMap::new();
        let mut left_out = Vec::new();
        let mut is_changed = false;
        let mut sign_of = |(c, capital): (char, char)| {
            let sent = *known.entry(capital).or_insert_with(|| {
                let sent = sign_for(capital);
                if sent.is_none() && !c.is_whitespace() {
                    left_out.push(c);
                }
                sent
            });
            is_changed |= sent.is_some_and(|sent| sent.received != c);
            sent.map(|sent| sent.sign)
        };
        let spelled = |id| {
            characters(input.alphabet, id)
                .chars()
                .flat_map(|c| capitals(c).map(move |capital| (c, capital)))
                .filter_map(&mut sign_of)
                .collect()
        };
        let signs = input.alphabet.ids().map(spelled).collect();
        if is_changed {
            notes.push("Morse loses case and accents: letters come back as plain capitals.".into());
        }
        if !left_out.is_empty() {
            let names = listed(left_out.iter().map(|c| quoted(&c.to_string())), 8);
            notes.push(format!("Morse has no sign for these, so they are left out: {names}."));
        }
        if let Some(script) = main_script(input).filter(|&script| script != self.script) {
            notes.push(format!(
                "The scripts share their signs, so decode this with script={}.",
                script.name()
            ));
        }
        signs
    }
}

impl Scheme for Morse {
    /// A token's bits are its signs, so there is nothing more to record.
    type Step = ();
    type Model = ();

    fn uses(&self) -> Uses {
        Uses::default()
    }

    fn encode(&self, input: Input, out: &mut Emitter<()>) -> Result<()> {
        let signs = self.spell_alphabet(input, &mut out.notes);
        let is_blank: Vec<bool> =
            input.alphabet.ids().map(|id| characters(input.alphabet, id).trim().is_empty()).collect();
        let message = input.message;
        let is_sent = |position: &usize| !signs[message.get(*position) as usize].is_empty();
        let last = (0..message.len()).rfind(is_sent);
        let mut position = 0;
        while position < message.len() {
            let next = (position..message.len()).find(is_sent).unwrap_or(message.len());
            if next > position {
                let parts_words = position > 0
                    && next < message.len()
                    && message.slice(position..next).any(|id| is_blank[id as usize]);
                out.bits().push(0, if parts_words { WORD_GAP - LETTER_GAP } else { 0 });
                out.emit(next - position, TokenKind::Literals, ())?;
                position = next;
                continue;
            }
            let symbol = message.get(position);
            for (index, sign) in signs[symbol as usize].iter().enumerate() {
                out.bits().push(0, if index > 0 { LETTER_GAP } else { 0 });
                signal::write_sign(sign, out.bits());
            }
            out.bits().push(0, if Some(position) == last { self.last_pause } else { LETTER_GAP });
            out.emit(1, TokenKind::Codeword { symbol, updates: 0 }, ())?;
            position += 1;
        }
        Ok(())
    }

    fn decode(&self, _: &mut BitReader, payload: &mut BitReader, out: &mut Receiver<()>) -> Result<()> {
        signal::from_bits(self.script, payload, out)
    }
}

impl Notation for Morse {
    fn form(&self) -> Form {
        Form::new(Spelling::Tokens, " ").shaped(TokenShape::Marks)
    }

    fn write_token(&self, _: Input, _: &Token, _: &(), bits: BitReader, text: &mut String) {
        text.push_str(&signal::notation(bits));
    }

    fn read(&self, notation: &mut Scanner, _: &SideInformation, out: &mut Receiver<()>) -> Result<()> {
        signal::from_notation(self.script, self.last_pause, notation, out)
    }
}

/// The message does not suit if most of its start is neither a letter nor the blank after a word.
fn unsuited(trace: &Trace) -> Option<Unsuited> {
    const JUDGED_TOKENS: usize = 256;
    let mut sent = 0;
    let mut symbols = 0;
    for token in trace.iter().take(JUDGED_TOKENS) {
        sent += usize::from(token.bit_len() > 0);
        symbols += token.input.len();
    }
    let sentence = "Most of this has no Morse sign and is left out. Morse wants Latin, Cyrillic or Greek \
                    letters, and digits.";
    (2 * sent < symbols).then(|| Unsuited::Poor(sentence.to_owned()))
}

impl Presenter for Morse {
    fn present(&self, input: Input, run: Run<()>) -> Result<Presentation> {
        let script = main_script(input).unwrap_or(self.script);
        let signals = Arc::new(Signals::new(script));
        let stage = Stage::new("signals")
            .with_left(&signals, sides::time)
            .with_exhibit(&signals, Signals::exhibit)
            .with_right(&signals, sides::signs)
            .with_working(&signals, Signals::working);
        let other_script = (script != self.script).then(|| (SCRIPT.spec.key, script.name()));
        let presentation =
            Presentation::new(&signals, Signals::caption, vec![stage]).growing_because(MADE_FOR_THE_EAR);
        let presentation = presentation.with_tutor(signals.clone()).with_marker(signals);
        Ok(presentation.unsuited(unsuited(run.trace)).decoded_with(other_script))
    }

    fn label(&self, input: Input, token: &Token, _: &(), bits: BitReader) -> String {
        let signs: Vec<String> = signs_in(bits).take(20).collect();
        format!("{} {}", input.excerpt(token.input.clone()), signs.join(" ")).trim_end().to_owned()
    }

    fn fields(&self, input: Input, token: &Token, _: &(), bits: &mut FieldCutter) {
        let signs = token.symbol().map(|id| signs_for(input.alphabet, id)).unwrap_or_default();
        for (index, sent) in signs.iter().enumerate() {
            bits.take("pause", if index > 0 { LETTER_GAP } else { 0 });
            bits.take("sign", duration(sent.sign)).showing(sent.sign);
        }
        bits.take_rest("pause");
    }
}
