//! Which characters TeX can set, and how. What is not listed here is set as its code point.

/// Each has a font of its own under pdflatex.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Script {
    Latin,
    Cyrillic,
    Greek,
}

/// The script of a character that can stand in the source as it is.
pub fn script_of(c: char) -> Option<Script> {
    match c {
        // The encoding T1 has no place for these, or the typewriter font leaves it empty.
        '\u{AD}' | 'Ħ' | 'ħ' | 'Ĳ' | 'ĳ' | 'ĸ' | 'Ŀ' | 'ŀ' | 'ŉ' | 'Ŧ' | 'ŧ' | 'ſ' => None,
        ' '..='~' | '¡'..='ſ' | 'Ș'..='ț' => Some(Script::Latin),
        '‘' | '’' | '‚' | '“' | '”' | '„' | '†' | '‡' | '‰' | '€' => Some(Script::Latin),
        'Ѐ'..='џ' => Some(Script::Cyrillic),
        _ if "ҐґҒғҖҗҚқҢңҮүҰұҺһӘәӨө".contains(c) => Some(Script::Cyrillic),
        'Ά' | 'Έ'..='Ί' | 'Ό' | 'Ύ'..='Ρ' | 'Σ'..='ώ' => Some(Script::Greek),
        'ἀ'..='ῼ' if c.is_alphabetic() => Some(Script::Greek),
        _ => None,
    }
}

/// The command for a sign, in LaTeX's own commands, so that it needs no package.
pub fn command_for(c: char) -> Option<String> {
    if let Some((_, command)) = TEXT_SIGNS.iter().find(|(sign, _)| *sign == c) {
        return Some((*command).to_owned());
    }
    if let Some((_, command)) = MATH_SIGNS.iter().find(|(sign, _)| *sign == c) {
        return Some(format!(r"\ensuremath{{{command}}}"));
    }
    if let Some(plain) = plain_form(c, SUPERSCRIPTS) {
        return Some(format!(r"\textsuperscript{{{plain}}}"));
    }
    if let Some(plain) = plain_form(c, SUBSCRIPTS) {
        return Some(format!(r"\textsubscript{{{plain}}}"));
    }
    "#$%&_{}".contains(c).then(|| format!(r"\{c}"))
}

const SUPERSCRIPTS: (&str, &str) = ("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿⁱᵏ", "0123456789+-nik");
const SUBSCRIPTS: (&str, &str) = ("₀₁₂₃₄₅₆₇₈₉₊₋ₙᵢₖ", "0123456789+-nik");

fn plain_form(c: char, (raised, plain): (&str, &str)) -> Option<char> {
    raised.chars().zip(plain.chars()).find(|&(raised, _)| raised == c).map(|(_, plain)| plain)
}

const TEXT_SIGNS: &[(char, &str)] = &[
    ('\\', r"\textbackslash{}"),
    ('^', r"\textasciicircum{}"),
    ('~', r"\textasciitilde{}"),
    ('<', r"\textless{}"),
    ('>', r"\textgreater{}"),
    ('|', r"\textbar{}"),
    ('"', r"\textquotedbl{}"),
    ('\'', r"\textquotesingle{}"),
    ('`', r"\textasciigrave{}"),
    // After a line break these would be read as its arguments.
    ('[', "{[}"),
    (']', "{]}"),
    ('*', "{*}"),
    ('␣', r"\textvisiblespace{}"),
    ('…', r"\ldots{}"),
    ('–', r"\textendash{}"),
    ('—', r"\textemdash{}"),
    ('─', r"\textendash{}"),
    ('━', r"\textemdash{}"),
    ('│', r"\textbar{}"),
    ('№', r"\textnumero{}"),
    ('█', r"\rule{.5em}{1.5ex}"),
    ('■', r"\rule{.5em}{.5em}"),
    ('▪', r"\rule[.2ex]{.35em}{.35em}"),
];

const MATH_SIGNS: &[(char, &str)] = &[
    ('↵', r"\hookleftarrow"),
    ('⏎', r"\hookleftarrow"),
    ('⇥', r"{\rightarrow}\mkern-3mu|"),
    ('−', "-"),
    ('·', r"\cdot"),
    ('⋅', r"\cdot"),
    ('×', r"\times"),
    ('⌈', r"\lceil"),
    ('⌉', r"\rceil"),
    ('⌊', r"\lfloor"),
    ('⌋', r"\rfloor"),
    ('┐', r"\rceil"),
    ('┌', r"\lceil"),
    ('└', r"\lfloor"),
    ('├', "|"),
    ('┤', "|"),
    ('┘', r"\rfloor"),
    ('‹', r"\langle"),
    ('›', r"\rangle"),
    ('⟨', r"\langle"),
    ('⟩', r"\rangle"),
    ('≤', r"\le"),
    ('≥', r"\ge"),
    ('≠', r"\ne"),
    ('≈', r"\approx"),
    ('≡', r"\equiv"),
    ('∞', r"\infty"),
    ('√', r"\surd"),
    ('✓', r"\surd"),
    ('✗', r"\times"),
    ('∑', r"\sum"),
    ('∈', r"\in"),
    ('∅', r"\emptyset"),
    ('⊕', r"\oplus"),
    ('′', "{}'"),
    ('⋯', r"\cdots"),
    ('⋮', r"\vdots"),
    ('→', r"\rightarrow"),
    ('←', r"\leftarrow"),
    ('↑', r"\uparrow"),
    ('↓', r"\downarrow"),
    ('↔', r"\leftrightarrow"),
    ('↕', r"\updownarrow"),
    ('↗', r"\nearrow"),
    ('↘', r"\searrow"),
    ('↙', r"\swarrow"),
    ('↖', r"\nwarrow"),
    ('⇒', r"\Rightarrow"),
    ('⇐', r"\Leftarrow"),
    ('⇔', r"\Leftrightarrow"),
    ('⇄', r"\rightleftharpoons"),
    ('↦', r"\mapsto"),
    ('◂', r"\triangleleft"),
    ('◀', r"\triangleleft"),
    ('▸', r"\triangleright"),
    ('▶', r"\triangleright"),
    ('▴', r"\bigtriangleup"),
    ('▲', r"\bigtriangleup"),
    ('▾', r"\bigtriangledown"),
    ('▼', r"\bigtriangledown"),
    ('•', r"\bullet"),
    ('●', r"\bullet"),
    ('○', r"\circ"),
    ('◆', r"\diamond"),
];
