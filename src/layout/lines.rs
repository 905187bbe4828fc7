//! Box-drawing lines that join where they meet, thin or thick.

/// Indexed by the arms up, right, down and left as digits in base 3: none, thin, thick.
const GLYPHS: &str = " ╴╸╷┐┑╻┒┓╶─╾┌┬┭┎┰┱╺╼━┍┮┯┏┲┳╵┘┙│┤┥╽┧┪└┴┵├┼┽┟╁╅┕┶┷┝┾┿┢╆╈╹┚┛╿┦┩┃┨┫┖┸┹┞╀╃┠╂╉┗┺┻┡╄╇┣╊╋";

const UP: usize = 0;
const RIGHT: usize = 1;
const DOWN: usize = 2;
const LEFT: usize = 3;

const THIN: u8 = 1;
const THICK: u8 = 2;

/// A grid of cells. What falls outside it is cut off.
pub struct Lines {
    width: i32,
    height: i32,
    cells: Vec<[u8; 4]>,
}

impl Lines {
    pub fn new(width: i32, height: i32) -> Self {
        Self { width, height, cells: vec![[0; 4]; (width * height) as usize] }
    }

    pub fn horizontal(&mut self, y: i32, from: i32, to: i32, is_thick: bool) {
        for x in from.min(to).max(-1)..from.max(to).min(self.width) {
            self.arm(x, y, RIGHT, is_thick);
            self.arm(x + 1, y, LEFT, is_thick);
        }
    }

    pub fn vertical(&mut self, x: i32, from: i32, to: i32, is_thick: bool) {
        for y in from.min(to).max(-1)..from.max(to).min(self.height) {
            self.arm(x, y, DOWN, is_thick);
            self.arm(x, y + 1, UP, is_thick);
        }
    }

    fn arm(&mut self, x: i32, y: i32, direction: usize, is_thick: bool) {
        if (0..self.width).contains(&x) && (0..self.height).contains(&y) {
            let arm = &mut self.cells[(y * self.width + x) as usize][direction];
            *arm = if is_thick { THICK } else { THIN.max(*arm) };
        }
    }

    /// Each cell that a line passes through: its column and row, its character, and whether it is thick.
    pub fn glyphs(&self) -> impl Iterator<Item = (i32, i32, char, bool)> {
        let glyphs: Vec<char> = GLYPHS.chars().collect();
        (0..).zip(&self.cells).filter(|(_, arms)| **arms != [0; 4]).map(move |(index, arms)| {
            let code = arms.iter().fold(0, |code, &arm| code * 3 + usize::from(arm));
            (index % self.width, index / self.width, glyphs[code], arms.contains(&THICK))
        })
    }
}
