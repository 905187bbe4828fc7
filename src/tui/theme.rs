//! Styles. The terminal's own foreground and background are kept, and every colour is a mid-tone
//! that is legible on both dark and light.

use ratatui::style::{Color, Modifier, Style};

use crate::codec::exhibit::Emphasis;
use crate::source::picture::luma;

const SYMBOL_COLOURS: [u8; 10] = [33, 166, 29, 133, 136, 31, 168, 64, 99, 131];
const ACCENT: u8 = 32;
const MUTED: u8 = 244;
const SUCCESS: u8 = 29;
const WARNING: u8 = 166;
const ERROR: u8 = 167;

#[derive(Debug, Clone, Copy)]
pub struct Theme {
    pub coloured: bool,
    /// The terminal takes 24-bit colours.
    pub has_true_colour: bool,
    /// It shows pictures by kitty's graphics protocol.
    pub has_pixels: bool,
}

/// tmux, screen and zellij do not pass pictures on, but they inherit the outer terminal's variables.
fn is_in_multiplexer() -> bool {
    let is_set = |name: &str| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    let terminal = variable("TERM");
    is_set("TMUX")
        || is_set("STY")
        || is_set("ZELLIJ")
        || terminal.starts_with("screen")
        || terminal.starts_with("tmux")
        || variable("TERM_PROGRAM") == "tmux"
}

fn variable(name: &str) -> String {
    std::env::var(name).unwrap_or_default()
}

impl Theme {
    /// For a terminal of 256 colours, or of none.
    pub fn basic(coloured: bool) -> Self {
        Self { coloured, has_true_colour: false, has_pixels: false }
    }

    pub fn from_environment() -> Self {
        let coloured = std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
        let has_pixels = match &*variable("BITLENS_PIXELS") {
            "" => {
                matches!(&*variable("TERM"), "xterm-kitty" | "xterm-ghostty")
                    || variable("TERM_PROGRAM") == "WezTerm"
            }
            asked => asked != "0",
        };
        Self {
            coloured,
            has_true_colour: matches!(&*variable("COLORTERM"), "truecolor" | "24bit")
                || !variable("WT_SESSION").is_empty(),
            has_pixels: coloured && has_pixels && !is_in_multiplexer(),
        }
    }

    /// The terminal's colour for a pixel. Of 256, 216 are a cube and 24 are greys.
    pub fn nearest(self, colour @ [red, green, blue]: [u8; 3]) -> Color {
        if self.has_true_colour {
            return Color::Rgb(red, green, blue);
        }
        let levels = colour.map(|value| if value < 115 { u8::from(value >= 48) } else { (value - 35) / 40 });
        let in_cube = levels.map(|level| if level == 0 { 0 } else { 55 + 40 * level });
        let grey = (luma(colour).saturating_sub(3) / 10).min(23);
        let error = |other: [u8; 3]| {
            colour.iter().zip(other).map(|(&a, b)| u32::from(a.abs_diff(b)).pow(2)).sum::<u32>()
        };
        Color::Indexed(if error([8 + 10 * grey; 3]) <= error(in_cube) {
            232 + grey
        } else {
            16 + 36 * levels[0] + 6 * levels[1] + levels[2]
        })
    }

    /// Without colour none may be set at all: crossterm would cancel bold and reverse with it.
    fn ink(self, colour: u8) -> Style {
        if self.coloured { Style::new().fg(Color::Indexed(colour)) } else { Style::new() }
    }

    pub fn plain(self) -> Style {
        Style::new()
    }

    pub fn strong(self) -> Style {
        Style::new().bold()
    }

    pub fn muted(self) -> Style {
        self.ink(MUTED)
    }

    /// What is out of reach. Unlike [`Self::muted`], it shows without colour too.
    pub fn dimmed(self) -> Style {
        if self.coloured { self.muted() } else { Style::new().add_modifier(Modifier::DIM) }
    }

    pub fn accent(self) -> Style {
        self.ink(ACCENT).bold()
    }

    /// The chosen tab or row.
    pub fn chosen(self) -> Style {
        self.accent().reversed()
    }

    /// What the user has selected.
    pub fn selected(self) -> Style {
        self.strong().reversed()
    }

    pub fn success(self) -> Style {
        self.ink(SUCCESS).bold()
    }

    pub fn warning(self) -> Style {
        self.ink(WARNING).bold()
    }

    /// The weight of a node that ties for a merge.
    pub fn tied(self) -> Style {
        self.warning().underlined()
    }

    pub fn error(self) -> Style {
        self.ink(ERROR).bold()
    }

    /// The plain bits that follow a codeword.
    pub fn extra_bits(self) -> Style {
        self.ink(WARNING).underlined()
    }

    pub fn palette(self, slot: u32) -> Style {
        self.ink(SYMBOL_COLOURS[slot as usize % SYMBOL_COLOURS.len()])
    }

    /// From 0, few bits, to 5, many. Foreground and background are both set, so it is legible in any theme.
    pub fn heat(self, level: usize) -> Style {
        const PAPERS: [u8; 6] = [111, 117, 151, 229, 215, 203];
        let plain = Style::new();
        match level {
            _ if self.coloured => plain.fg(Color::Indexed(16)).bg(Color::Indexed(PAPERS[level.min(5)])),
            0 | 1 => plain.add_modifier(Modifier::DIM),
            2 => plain,
            3 => plain.bold(),
            4 => plain.bold().underlined(),
            _ => plain.reversed(),
        }
    }

    pub fn emphasised(self, base: Style, emphasis: Emphasis) -> Style {
        match emphasis {
            Emphasis::Pending => self.dimmed(),
            Emphasis::Plain => base,
            Emphasis::Lit if self.coloured => base.reversed(),
            Emphasis::Lit => base.bold().underlined(),
            Emphasis::Selected => self.selected(),
        }
    }
}
