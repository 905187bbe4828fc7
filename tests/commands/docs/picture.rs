//! Draws the README's picture from the explorer's own frame.

use std::fmt::Write;

use ratatui::buffer::{Buffer, Cell};
use ratatui::style::{Color, Modifier};

use test_support::driver::{Driver, launch};

const CELL_WIDTH: u16 = 9;
const CELL_HEIGHT: u16 = 18;
const BACKGROUND: &str = "#16181d";
const FOREGROUND: &str = "#e3e5e8";

/// Box-drawing characters are drawn as strokes, because fonts leave gaps between them. The digits are
/// the arms up, right, down and left: 1 is thin and 2 thick.
const LINES: &str = "─0101 │1010 ╭0110 ╮0011 ╰1100 ╯1001 ┌0110 ┐0011 └1100 ┘1001 ┴1101 ┬0111 ━0202 ┃2020 ┏0220 \
    ┓0022 ┺2201 ┹2102 ┗2200 ┛2002";

fn colour(cell: &Cell) -> String {
    match cell.fg {
        Color::Indexed(grey @ 232..) => format!("#{0:02x}{0:02x}{0:02x}", 8 + 10 * (grey - 232)),
        Color::Indexed(index @ 16..) => {
            let level = |place: u8| [0, 95, 135, 175, 215, 255][usize::from((index - 16) / place % 6)];
            format!("#{:02x}{:02x}{:02x}", level(36), level(6), level(1))
        }
        _ => FOREGROUND.into(),
    }
}

fn svg(frame: &Buffer) -> String {
    let width = (frame.area.width + 2) * CELL_WIDTH;
    let height = (frame.area.height + 1) * CELL_HEIGHT;
    let mut out = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {width} {height}' width='{width}' font-size='15' \
         font-family='DejaVu Sans Mono, Menlo, Consolas, monospace'>\n\
         <rect width='{width}' height='{height}' rx='8' fill='{BACKGROUND}'/>\n"
    );
    let mut strokes = std::collections::BTreeMap::<(String, u8), String>::new();
    for place in frame.area.positions() {
        let cell = &frame[place];
        let x = (place.x + 1) * CELL_WIDTH;
        let y = place.y * CELL_HEIGHT + CELL_HEIGHT / 2;
        let symbol = cell.symbol();
        let mut ink = colour(cell);
        if cell.modifier.contains(Modifier::REVERSED) {
            let _ = write!(out, "<path d='M{x} {y}h{}v{}H{x}z' fill='{ink}'/>", CELL_WIDTH, CELL_HEIGHT);
            ink = BACKGROUND.into();
        }
        if let Some(arms) = LINES.split_whitespace().find_map(|line| line.strip_prefix(symbol)) {
            let reaches = ["v-9", "h5", "v9", "h-4"];
            for (weight, reach) in arms.bytes().zip(reaches).filter(|(weight, _)| *weight != b'0') {
                let _ = write!(
                    strokes.entry((ink.clone(), weight - b'0')).or_default(),
                    "M{} {}{reach}",
                    x + 4,
                    y + 9
                );
            }
        } else if symbol == "▇" {
            let _ = write!(out, "<path d='M{x} {}h9.4v12H{x}z' fill='{ink}'/>", y + 3);
        } else if symbol != " " {
            let bold = if cell.modifier.contains(Modifier::BOLD) { " font-weight='bold'" } else { "" };
            let text = symbol.replace('&', "&amp;").replace('<', "&lt;");
            let _ = write!(out, "<text x='{x}' y='{}' fill='{ink}'{bold}>{text}</text>", y + 14);
        }
        if place.x + 1 == frame.area.width {
            out.push('\n');
        }
    }
    for ((ink, weight), path) in strokes {
        let _ = writeln!(
            out,
            "<path d='{path}' stroke='{ink}' stroke-width='{}' stroke-linecap='square'/>",
            2 * weight - 1
        );
    }
    out + "</svg>\n"
}

#[test]
fn the_picture_is_what_the_explorer_draws() {
    let mut driver = Driver::new(launch(Some("abracadabra, alakazam".to_owned().into())), (100, 28), true);
    let picture = svg(driver.keys("<Right><Right><Right>").buffer());
    let path = std::path::Path::new(super::ROOT).join("docs/explorer.svg");
    if std::env::var_os("BITLENS_WRITE_PICTURE").is_some() {
        std::fs::write(&path, &picture).unwrap();
    }
    let saved = std::fs::read_to_string(path).unwrap().replace('\r', "");
    assert!(saved == picture, "run BITLENS_WRITE_PICTURE=1 cargo test --test commands docs");
}
