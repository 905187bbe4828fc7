//! The step that is asked for: the prompt, the field, and the reply to the last answer.

use super::marks;
use super::words::words;
use crate::base::visible;
use crate::codec::exhibit::{Ink, Line, Span, Tone};
use crate::codec::tutoring::Question;
use crate::layout::wrapping::wrapped_line;
use crate::tui::practice::sitting::{SideNote, Sitting};
use crate::tui::scene::Scene;
use crate::tui::widgets::{Canvas, columns, fitted, spans};

/// The rows that are kept for a reply, in a narrow window and in a wide one.
pub fn reply_rows(width: i32) -> i32 {
    if width >= 110 { 2 } else { 3 }
}

pub fn prompt(text: &str, width: i32) -> Vec<Line> {
    wrapped_line(&words(text, Tone::PLAIN.bold()), width)
}

pub fn side_note(note: &SideNote, width: i32) -> Vec<Line> {
    let warning = Tone::of(Ink::Warning);
    let line = match note {
        SideNote::Hint(text) => [vec![Span::accent("Hint: ")], words(text, Tone::PLAIN)].concat(),
        SideNote::Complaint(text) => [vec![Span::new("! ", warning.bold())], words(text, warning)].concat(),
        SideNote::Done(text) => words(text, Tone::of(Ink::Accent)),
    };
    wrapped_line(&line, width)
}

/// The note if there is one, or else what is said of the last step.
pub fn reply(sitting: &Sitting, width: i32) -> Vec<Line> {
    let taken = sitting.session.taken();
    match (&sitting.note, taken.last()) {
        (Some(note), _) => side_note(note, width),
        (None, Some(step)) => marks::verdict(taken.len() - 1, step, width),
        (None, None) => Vec::new(),
    }
}

pub fn draw(canvas: &mut Canvas, scene: &Scene, sitting: &mut Sitting, prompt_rows: i32, reply: &[Line]) {
    let Some(question) = &sitting.question else { return };
    let (width, height) = (canvas.width(), canvas.height());
    let prompt = prompt(&question.prompt, width);
    let field_row = prompt_rows.max(prompt.len() as i32).min(height - 1);
    let top = (field_row - prompt.len() as i32).max(0);
    spans::draw_lines(&mut canvas.part(0, top, width, field_row - top), scene, &prompt);
    spans::draw_lines(&mut canvas.part(0, field_row + 1, width, height), scene, reply);

    let theme = scene.theme;
    canvas.put(0, field_row, "›", theme.accent());
    let field = &mut canvas.part(2, field_row, width - 2, 1);
    let preview = visible(&sitting.answer.preview(question));
    if !preview.is_empty() {
        let end = field.put(0, 0, &fitted(&preview, width - 3), theme.accent());
        field.show_cursor(end, 0);
        return;
    }
    sitting.answer.field.draw(field, &fitted(&placeholder(question), width - 2), theme);
    // The form stays in sight while the answer is typed.
    let typed_width = columns(&visible(sitting.answer.field.text()));
    if sitting.answer.is_typed() && typed_width + 4 + columns(&question.form) <= field.width() {
        field.put_right(field.width(), 0, &question.form, theme.muted());
    }
}

fn placeholder(question: &Question) -> String {
    let way = match question.picks {
        _ if question.choices.is_empty() => return visible(&question.form),
        0 | 1 => "pick it in the picture",
        _ => "pick them in the picture",
    };
    match question.form.as_str() {
        "" => format!("type, or {way}"),
        form => format!("{} · or {way}", visible(form)),
    }
}
