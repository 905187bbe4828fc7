//! One try at an exercise: the session, the answer that is being given, and what the keys do to them.

use super::answer::StepAnswer;
use super::rehearsal::{Rehearsal, usual_column_widths};
use super::statement::Statement;
use crate::analysis::Analysis;
use crate::base::{Result, SymbolId};
use crate::codec::exhibit::Selection;
use crate::codec::tutoring::{Question, Reply};
use crate::study::exercises::ExerciseId;
use crate::study::practice::{Outcome, Session};
use crate::tui::keymap::{self, Mode};
use crate::tui::model::action::PracticeAction;
use crate::tui::model::{Action, Edit};
use crate::tui::widgets::PASTE_TOO_LARGE;

/// It stands in the place of the reply to the last step.
pub enum SideNote {
    Hint(String),
    /// Why something was not taken.
    Complaint(String),
    Done(&'static str),
}

pub struct Sitting {
    /// `None` for an input of the user's.
    pub id: Option<ExerciseId>,
    /// The command that opens the exercise, or the explorer on its input.
    pub command: Option<String>,
    pub statement: Statement,
    pub session: Session,
    pub rehearsal: Rehearsal,
    /// `None` when all steps are taken.
    pub question: Option<Question>,
    pub answer: StepAnswer,
    pub note: Option<SideNote>,
    /// Counts the changes that the panes scroll to.
    pub revision: u64,
    /// Each symbol's place in the palette, unless that is its id.
    pub colours: Vec<u32>,
    /// The room that each column of the working has from the start. It may be empty.
    pub column_widths: Vec<usize>,
}

impl Sitting {
    pub fn new(
        session: Session,
        statement: Statement,
        id: Option<ExerciseId>,
        command: Option<String>,
    ) -> Self {
        Self {
            id,
            command,
            statement,
            rehearsal: Rehearsal::new(&session),
            question: session.question(),
            answer: StepAnswer::default(),
            note: None,
            revision: 0,
            colours: colours(session.solution()),
            column_widths: Vec::new(),
            session,
        }
    }

    pub fn of_id(id: ExerciseId) -> Result<Self> {
        let exercise = id.exercise()?;
        let session = Session::new(exercise.setup.problem()?)?;
        let statement = Statement::of_exercise(exercise, &session);
        let command = format!("bitlens practice {id}");
        Ok(Self {
            column_widths: usual_column_widths(id)?,
            ..Self::new(session, statement, Some(id), Some(command))
        })
    }

    pub fn again(&self) -> Self {
        let fresh =
            Self::new(self.rehearsal.start.clone(), self.statement.clone(), self.id, self.command.clone());
        Self { column_widths: self.column_widths.clone(), ..fresh }
    }

    pub fn is_finished(&self) -> bool {
        self.question.is_none()
    }

    pub fn mode(&self) -> Mode {
        if self.is_finished() { Mode::Summary } else { Mode::Answering }
    }

    pub fn count(&self, outcome: Outcome) -> usize {
        self.session.taken().iter().filter(|step| step.outcome == outcome).count()
    }

    /// How it went, with the command that has its id.
    pub fn result(&self) -> Option<String> {
        let steps = self.session.step_count();
        let right = self.count(Outcome::Right) + self.count(Outcome::RightWithHint);
        let state = match self.is_finished() {
            true => format!("{right} of {steps} right"),
            false => format!("Left at step {} of {steps}", self.session.taken().len() + 1),
        };
        Some(format!("{state}. Again: bitlens practice {}", self.id?))
    }

    /// The command, for the clipboard.
    pub fn pass_on(&mut self) -> Option<String> {
        let command = self.command.clone()?;
        self.note = Some(SideNote::Done("The command is sent to the terminal's clipboard."));
        Some(command)
    }

    pub fn complain(&mut self, text: String) {
        self.note = Some(SideNote::Complaint(text));
    }

    /// Whether a character that is typed now is a key, and what it does.
    pub fn action_of_character(&self, c: char) -> Option<Action> {
        if self.answer.is_typed() {
            return None;
        }
        match keymap::action_of_character(c, Mode::Answering)? {
            Action::Toggle if self.answer.picking.cursor.is_some() => Some(Action::Toggle),
            hint @ Action::InPractice(PracticeAction::Hint) if !self.rehearsal.may_start_answer(c) => {
                Some(hint)
            }
            _ => None,
        }
    }

    /// Returns whether the action was one for the step.
    pub fn handle(&mut self, action: Action) -> bool {
        let Some(question) = self.question.clone() else { return false };
        match action {
            Action::Edit(Edit::Insert(c)) if let Some(action) = self.action_of_character(c) => {
                return self.handle(action);
            }
            Action::Confirm | Action::Toggle if let Some(choice) = self.answer.picking.cursor => {
                self.pick(choice, &question)
            }
            Action::Confirm => self.submit(self.answer.field.text().to_owned()),
            Action::Select(_, Selection::Choice(choice)) => self.pick(choice, &question),
            Action::InPractice(PracticeAction::Hint) => self.note = self.session.hint().map(SideNote::Hint),
            Action::InPractice(PracticeAction::ShowStep) => {
                self.session.show_step();
                self.go_on();
            }
            Action::Move(direction) if self.answer.moves_choice(direction, &question) => {
                self.answer.move_choice(direction, &question);
                self.revision += 1;
            }
            Action::Move(direction) if direction.is_vertical() => return false,
            Action::Move(_) | Action::Edit(_) | Action::Caret(_) => self.answer.edit(action, &question),
            _ => return false,
        }
        true
    }

    pub fn paste(&mut self, text: &str) {
        if self.question.as_ref().is_some_and(|question| !self.answer.paste(text, question)) {
            self.complain(format!("Not taken: {PASTE_TOO_LARGE}."));
        }
    }

    fn pick(&mut self, choice: usize, question: &Question) {
        if let Some(answer) = self.answer.pick(choice, question) {
            self.submit(answer);
        }
    }

    /// An answer that cannot be read stays in the field.
    fn submit(&mut self, typed: String) {
        match self.session.answer(&typed) {
            Ok(Reply::Unreadable(form)) => self.complain(form),
            Ok(_) => self.go_on(),
            Err(error) => self.complain(format!("{error}.")),
        }
    }

    fn go_on(&mut self) {
        self.question = self.session.question();
        self.answer = StepAnswer::default();
        self.note = None;
        self.revision += 1;
    }
}

/// A decoder's symbols may be numbered as they appear in the message, which their colours would give away.
/// So they are coloured in alphabetical order.
fn colours(solution: &Analysis) -> Vec<u32> {
    if solution.decoding.is_none() {
        return Vec::new();
    }
    let alphabet = &solution.source.alphabet;
    let mut sorted: Vec<SymbolId> = alphabet.ids().collect();
    sorted.sort_by_key(|&id| alphabet.bytes(id));
    let mut colours = vec![0; sorted.len()];
    for (place, id) in (0..).zip(sorted) {
        colours[id as usize] = place;
    }
    colours
}
