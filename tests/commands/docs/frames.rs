//! Writes the explorer's own frames as SVG.

use std::collections::BTreeMap;
use std::fmt::Write;

use ratatui::buffer::{Buffer, Cell};
use ratatui::style::{Color, Modifier};

const CELL_WIDTH: u16 = 9;
const CELL_HEIGHT: u16 = 18;
const BACKGROUND: &str = "#16181d";
const FOREGROUND: &str = "#e3e5e8";

/// Box-drawing characters are drawn as strokes, because fonts leave gaps between them. A character's
/// place here gives its arms up, right, down and left as digits in base 3: none, thin, thick.
const LINES: &str = " ╴╸╷┐┑╻┒┓╶─╾┌┬┭┎┰┱╺╼━┍┮┯┏┲┳╵┘┙│┤┥╽┧┪└┴┵├┼┽┟╁╅┕┶┷┝┾┿┢╆╈╹┚┛╿┦┩┃┨┫┖┸┹┞╀╃┠╂╉┗┺┻┡╄╇┣╊╋";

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

fn arms(symbol: &str) -> Option<[usize; 4]> {
    let square = symbol.replace('╭', "┌").replace('╮', "┐").replace('╰', "└").replace('╯', "┘");
    let code = LINES.chars().position(|line| square == line.to_string())?;
    Some([code / 27, code / 9 % 3, code / 3 % 3, code % 3])
}

/// One row of a frame, as SVG elements.
fn row(frame: &Buffer, row: u16) -> String {
    let y = row * CELL_HEIGHT + CELL_HEIGHT / 2;
    // Shapes with the same attributes are joined into one element.
    let mut paths = BTreeMap::<String, String>::new();
    let mut texts = BTreeMap::<String, Vec<(u16, String)>>::new();
    for column in 0..frame.area.width {
        let cell = &frame[(column, row)];
        let x = (column + 1) * CELL_WIDTH;
        let mut ink = colour(cell);
        let mut draw = |attributes: String, shape: String| *paths.entry(attributes).or_default() += &shape;
        if cell.modifier.contains(Modifier::REVERSED) {
            draw(format!("fill='{ink}'"), format!("M{x} {y}h{CELL_WIDTH}v{CELL_HEIGHT}H{x}z"));
            ink = BACKGROUND.into();
        }
        let symbol = cell.symbol();
        if let Some(arms) = arms(symbol) {
            for (weight, reach) in
                arms.into_iter().zip(["v-9", "h5", "v9", "h-4"]).filter(|&(weight, _)| weight > 0)
            {
                draw(
                    format!("stroke='{ink}' stroke-width='{}'", 2 * weight - 1),
                    format!("M{} {}{reach}", x + 4, y + 9),
                );
            }
        } else if "▇█░".contains(symbol) {
            let opacity = if symbol == "░" { " opacity='.3'" } else { "" };
            draw(format!("fill='{ink}'{opacity}"), format!("M{x} {}h9v12H{x}z", y + 3));
        } else if let Some(eighths) = "▏▎▍▌▋▊▉".chars().position(|part| symbol == part.to_string())
        {
            draw(format!("fill='{ink}'"), format!("M{x} {}h{}v12H{x}z", y + 3, eighths + 1));
        } else {
            let bold = if cell.modifier.contains(Modifier::BOLD) { " font-weight='bold'" } else { "" };
            let words = texts.entry(format!("fill='{ink}'{bold}")).or_default();
            // Each word has its own place. A sign from another font may have another width, so it ends the word.
            match words.last_mut() {
                Some((start, word)) if word.is_ascii() && *start + CELL_WIDTH * word.len() as u16 == x => {
                    *word += symbol
                }
                _ => words.push((x, symbol.to_owned())),
            }
        }
    }
    let mut out = String::new();
    for (attributes, shape) in paths {
        let _ = write!(out, "<path {attributes} d='{shape}'/>");
    }
    for (attributes, words) in texts {
        let _ = write!(out, "<text {attributes} y='{}'>", y + 14);
        for (x, word) in words {
            let _ = write!(out, "<tspan x='{x}'>{}</tspan>", word.replace('&', "&amp;").replace('<', "&lt;"));
        }
        out += "</text>";
    }
    out
}

/// Each frame comes with its tenths of a second. A viewer that cannot animate shows the last.
pub fn animation(frames: &[(Buffer, u32)]) -> String {
    let area = frames[0].0.area;
    let width = (area.width + 2) * CELL_WIDTH;
    let height = (area.height + 1) * CELL_HEIGHT;
    let mut out = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {width} {height}' width='{width}' font-size='15' \
         font-family='DejaVu Sans Mono, Menlo, Consolas, monospace' stroke-linecap='square'>\n\
         <rect width='{width}' height='{height}' rx='8' fill='{BACKGROUND}'/>\n"
    );
    let duration: u32 = frames.iter().map(|(_, tenths)| tenths).sum();
    // A row that several frames share is written once, with the frames that show it.
    let mut rows = BTreeMap::<String, Vec<bool>>::new();
    for (index, (frame, _)) in frames.iter().enumerate() {
        for y in 0..area.height {
            rows.entry(row(frame, y)).or_insert(vec![false; frames.len()])[index] = true;
        }
    }
    if frames.len() == 1 {
        return out + &rows.into_keys().collect::<Vec<_>>().join("\n") + "\n</svg>\n";
    }
    let word = |is_shown: bool| if is_shown { "visible" } else { "hidden" };
    for (row, shown) in rows {
        let mut values = Vec::new();
        let mut times = Vec::new();
        let mut time = 0;
        for (&is_shown, (_, tenths)) in shown.iter().zip(frames) {
            if values.last() != Some(&word(is_shown)) {
                values.push(word(is_shown));
                times.push(format!("{:.3}", f64::from(time) / f64::from(duration)));
            }
            time += tenths;
        }
        let _ = writeln!(
            out,
            "<g visibility='{}'><animate attributeName='visibility' calcMode='discrete' values='{}' keyTimes='{}' \
             dur='{duration}00ms' repeatCount='indefinite'/>{row}</g>",
            word(shown[shown.len() - 1]),
            values.join(";"),
            times.join(";")
        );
    }
    out + "</svg>\n"
}
