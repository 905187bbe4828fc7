//! What goes before the solution: the packages, and the definitions that it uses.
//!
//! The definitions are local to a group, so that fragments can be joined. None has a parameter, because
//! a beamer frame does not take the sign `#`.

use std::io::{self, Write};

const PACKAGES: &str = r"\usepackage{iftex,booktabs,tikz}";

/// Each script's command, and its font encoding under pdflatex.
const SCRIPTS: [(&str, &str); 2] = [(r"\blGreek", "LGR"), (r"\blCyrillic", "T2A")];

const SETTINGS: &str = r"\parindent0pt \parskip0pt \tabcolsep4pt \raggedright \frenchspacing";

/// A definition is written if the solution has one of these commands.
struct Definition {
    commands: &'static [&'static str],
    text: &'static str,
}

const DEFINITIONS: [Definition; 6] = [
    Definition {
        commands: &[r"\blFit"],
        text: r"% \blFit{...} shrinks what is too large for the page.
\def\blWidth{\ifdim\totalheight>.75\textheight\dimexpr\width*\textheight/\totalheight*3/4\relax\else\width\fi}
\def\blFit{\resizebox{\ifdim\blWidth>\linewidth\linewidth\else\blWidth\fi}{!}}",
    },
    Definition {
        commands: &[r"\blStep"],
        text: r"\def\blStep{\par\smallskip\hangindent3em\makebox[3em][r]}",
    },
    Definition {
        commands: &[r"\blOpen", r"\blWithin", r"\blClose"],
        text: r"% The parts of a bracket that spans several rows.
\def\blOpen{\smash{\kern.1em\rule[.5ex]{.3em}{.4pt}\rule[-.4em]{.4pt}{\dimexpr.5ex+.4em+.4pt}}\kern.08em}
\def\blWithin{\smash{\kern.1em\rule[.5ex]{.3em}{.4pt}\rule[-.4em]{.4pt}{1.3em}}\kern.08em}
\def\blClose{\smash{\kern.1em\rule[.5ex]{.3em}{.4pt}\rule[.5ex]{.4pt}{.7em}}\kern.08em}",
    },
    Definition {
        commands: &[r"\blCyrillic", r"\blGreek", r"\blRare"],
        text: r"% Under xelatex, other scripts than Latin need a font that has them.
\ifPDFTeX\else
  \IfFontExistsTF{cmuntt.otf}{\setfontfamily\blScript{cmuntt.otf}}
    {\IfFontExistsTF{DejaVu Sans Mono}{\setfontfamily\blScript{DejaVu Sans Mono}[Scale=0.872]}
      {\setfontfamily\blScript{Courier New}[Scale=0.875]}}%
\fi",
    },
    Definition {
        commands: &[r"\blCyrillic", r"\blGreek"],
        text: r"\def\blCyrillic{\ifPDFTeX\fontencoding{T2A}\fontfamily{cmtt}\selectfont\else\blScript\fi}
\def\blGreek{\ifPDFTeX\fontencoding{LGR}\fontfamily{cmtt}\selectfont\else\blScript\fi}",
    },
    Definition {
        commands: &[r"\blRare"],
        text: r"% \blRare N{name} sets the character with the number N if the font has it, and else the name.
\def\blRare{\ifPDFTeX\else\blScript\afterassignment\blTry\fi\count255=}
\def\blTry{\iffontchar\font\count255 \char\count255 \expandafter\blDrop\fi}
\def\blDrop{\sbox0}",
    },
];

/// It loads only the font encodings that the solution needs, since an installation may lack the others.
pub fn write_document_head(body: &str, out: &mut dyn Write) -> io::Result<()> {
    let needed = SCRIPTS.iter().filter(|(command, _)| body.contains(command));
    writeln!(out, "% Compiles with pdflatex or xelatex.")?;
    writeln!(out, "\\documentclass[a4paper]{{article}}\n\\usepackage[margin=2cm]{{geometry}}")?;
    writeln!(out, "{PACKAGES}\n{}", fonts(needed))?;
    writeln!(out, "\\begin{{document}}")
}

/// The comment is the same in all fragments, so that any one of them gives the preamble for all.
pub fn write_fragment_head(out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "% For pdflatex or xelatex. The preamble needs these two lines, once for all fragments:")?;
    writeln!(out, "%   {PACKAGES}\n%   {}", fonts(SCRIPTS.iter()))
}

fn fonts<'a>(scripts: impl Iterator<Item = &'a (&'a str, &'a str)>) -> String {
    let encodings: String = scripts.map(|(_, encoding)| format!("{encoding},")).collect();
    format!(
        r"\ifPDFTeX\usepackage[{encodings}T1]{{fontenc}}\usepackage{{lmodern}}\else\usepackage{{fontspec}}\fi"
    )
}

pub fn write_definitions(body: &str, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{SETTINGS}")?;
    for definition in DEFINITIONS {
        if definition.commands.iter().any(|command| body.contains(command)) {
            writeln!(out, "{}", definition.text)?;
        }
    }
    Ok(())
}
