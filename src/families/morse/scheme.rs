//! The codec: its options, and the signal that it sends for a message.

use super::signs::capitals;
use crate::codec::field::FieldCutter;
use std::collections::HashMap;

use super::reading;
use super::signs::{LETTER_GAP, Script, Sending, WORD_GAP, characters, sending, sendings};
use super::stage::Signals;
use crate::base::{BitReader, Bits, Result, Unit, listed, quoted};
use crate::codec::{
    Codec, Emitter, Method, OptionSpec, Options, Output, Scanner, Scheme, Stages, StreamMethod, Token,
    TokenKind, Trace,
};
use crate::source::{Input, Needs};

pub static CODEC: Codec = Codec {
    id: "morse",
    name: "Morse",
    summary: "Dots and dashes, kept apart by pauses; loses case",
    how: "Common letters get short signs. A dot lasts 1 unit and a dash 3; pauses of 1, 3 and 7 part the \
          marks, letters and words. A bit is one unit.",
    options: &[
        OptionSpec::choice("script", &Script::NAMES, "The alphabet that signs are read in when decoding."),
        OptionSpec::choice("final-gap", &["false", "true"], "End with a word's pause, as when timing PARIS."),
    ],
    method: Method::Stream(StreamMethod { needs: |_, _| Needs::AnySymbols, prepare, is_lossless: false }),
};

#[derive(Debug)]
struct Morse {
    script: Script,
    final_gap: bool,
}

fn prepare(options: &Options, _: Unit) -> Result<Box<dyn Scheme>> {
    let script = Script::ALL.into_iter().find(|script| options.is("script", script.name()));
    Ok(Box::new(Morse {
        script: script.unwrap_or(Script::Latin),
        final_gap: options.is("final-gap", "true"),
    }))
}

/// The script of most of the letters.
fn main_script(input: Input) -> Option<Script> {
    let mut counts = [0; Script::ALL.len()];
    // The commonest symbols come early, and a script needs no more than those to show.
    for id in input.alphabet.ids().take(256) {
        let script = sendings(input.alphabet, id).iter().find_map(|sent| sent.script);
        if let Some(script) = script {
            counts[script as usize] += input.message.counts()[id as usize];
        }
    }
    Script::ALL
        .into_iter()
        .rev()
        .filter(|&script| counts[script as usize] > 0)
        .max_by_key(|&script| counts[script as usize])
}

impl Morse {
    /// The signs of every symbol, with notes on what they lose.
    fn spell_alphabet(&self, input: Input, notes: &mut Vec<String>) -> Vec<Vec<&'static str>> {
        let mut known: HashMap<char, Option<Sending>> = HashMap::new();
        let mut left_out = Vec::new();
        let mut is_changed = false;
        let mut sign_of = |(c, capital): (char, char)| {
            let sent = *known.entry(capital).or_insert_with(|| {
                let sent = sending(capital);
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
    fn encode(&self, input: Input, out: &mut Emitter) -> Result<()> {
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
                out.token(next - position, TokenKind::Literals)?;
                position = next;
                continue;
            }
            let symbol = message.get(position);
            for (index, sign) in signs[symbol as usize].iter().enumerate() {
                out.bits().push(0, if index > 0 { LETTER_GAP } else { 0 });
                for (index, mark) in sign.bytes().enumerate() {
                    let (units, width) = if mark == b'.' { (0b1, 1) } else { (0b111, 3) };
                    out.bits().push(units, width + u32::from(index > 0));
                }
            }
            let pause = if Some(position) != last {
                LETTER_GAP
            } else if self.final_gap {
                WORD_GAP
            } else {
                0
            };
            out.bits().push(0, pause);
            out.token(1, TokenKind::Codeword { symbol, updates: 0 })?;
            position += 1;
        }
        Ok(())
    }

    fn decode(&self, _: &mut BitReader, payload: &mut BitReader, out: &mut Output) -> Result<()> {
        reading::from_bits(self.script, payload, out)
    }

    fn write_token(&self, _: Input, token: &Token, mut bits: BitReader, text: &mut String) {
        if token.kind == TokenKind::Literals {
            if token.bit_len() > 0 {
                text.push('/');
            }
            return;
        }
        while let Ok(sign) = reading::sign(&mut bits) {
            text.push_str(&sign);
            if reading::pause(&mut bits, WORD_GAP) > 0 && !bits.is_finished() {
                text.push(' ');
            }
        }
    }

    fn separator(&self) -> &'static str {
        " "
    }

    fn read_notation(&self, notation: &mut Scanner, out: &mut Output) -> Result<()> {
        reading::from_notation(self.script, notation, out)
    }

    fn label(&self, input: Input, token: &Token, _: BitReader) -> String {
        let sent = token.symbol().map(|id| sendings(input.alphabet, id)).unwrap_or_default();
        let signs: Vec<&str> = sent.iter().take(20).map(|sent| sent.sign).collect();
        format!("{} {}", input.excerpt(token.input.clone()), signs.join(" ")).trim_end().to_owned()
    }

    fn fields(&self, input: Input, token: &Token, bits: &mut FieldCutter) {
        let sent = token.symbol().map(|id| sendings(input.alphabet, id)).unwrap_or_default();
        for (index, sending) in sent.iter().enumerate() {
            bits.take("pause", if index > 0 { LETTER_GAP } else { 0 });
            // Each mark is followed by one silent unit, but for the last.
            let units: u64 = sending.sign.bytes().map(|mark| if mark == b'.' { 2 } else { 4 }).sum();
            bits.take("sign", units - 1);
        }
        bits.take_rest("pause");
    }

    fn stages(&self, input: Input, _: &Trace, _: &Bits) -> Result<Stages> {
        Ok(vec![Box::new(Signals { script: main_script(input).unwrap_or(self.script) })])
    }
}
