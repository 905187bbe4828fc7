//! Box-drawing lines that join where they meet, thin or thick.

use ratatui::style::Style;

use super::canvas::Canvas;

/// Indexed by the arms up, right, down and left as digits in base 3: none, thin, thick.
const GLYPHS: &str = " ╴╸╷┐┑╻┒┓╶─╾┌┬┭┎┰┱╺╼━┍┮┯┏┲┳╵┘┙│┤┥╽┧┪└┴┵├┼┽┟╁╅┕┶┷┝┾┿┢╆╈╹┚┛╿┦┩┃┨┫┖┸┹┞╀╃┠╂╉┗┺┻┡╄╇┣╊╋";

const UP: usize = 0;
const RIGHT: usize = 1;
const DOWN: usize = 2;
const LEFT: usize = 3;

#[derive(Debug, Clone, Copy)]
pub struct Pen {
    pub thick: bool,
    pub style: Style,
}

pub struct Lines {
    width: i32,
    height: i32,
    cells: Vec<([u8; 4], Option<Pen>)>,
}

impl Lines {
    pub fn over(canvas: &Canvas) -> Self {
        let (width, height) = (canvas.width(), canvas.height());
        Self { width, height, cells: vec![([0; 4], None); (width * height) as usize] }
    }

    pub fn horizontal(&mut self, y: i32, from: i32, to: i32, pen: Pen) {
        for x in from.min(to).max(-1)..from.max(to).min(self.width) {
            self.arm(x, y, RIGHT, pen);
            self.arm(x + 1, y, LEFT, pen);
        }
    }

    pub fn vertical(&mut self, x: i32, from: i32, to: i32, pen: Pen) {
        for y in from.min(to).max(-1)..from.max(to).min(self.height) {
            self.arm(x, y, DOWN, pen);
            self.arm(x, y + 1, UP, pen);
        }
    }

    fn arm(&mut self, x: i32, y: i32, direction: usize, pen: Pen) {
        if (0..self.width).contains(&x) && (0..self.height).contains(&y) {
            let (arms, on_top) = &mut self.cells[(y * self.width + x) as usize];
            arms[direction] = arms[direction].max(1 + u8::from(pen.thick));
            if !on_top.is_some_and(|on_top| on_top.thick) {
                *on_top = Some(pen);
            }
        }
    }

    pub fn draw(self, canvas: &mut Canvas) {
        let glyphs: Vec<&str> = GLYPHS.split_inclusive(|_| true).collect();
        for (index, (arms, pen)) in (0..).zip(&self.cells) {
            if let Some(pen) = pen {
                let glyph = glyphs[arms.iter().fold(0, |code, &arm| code * 3 + usize::from(arm))];
                canvas.put(index % self.width, index / self.width, glyph, pen.style);
            }
        }
    }
}
