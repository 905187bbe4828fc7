//! Leads from the topics to an exercise, and from its summary to the next.

use std::hash::{BuildHasher, RandomState};
use std::sync::Arc;

use ratatui::Frame;
use ratatui::layout::Position;

use super::on_screen;
use super::page::ExercisePage;
use super::sitting::Sitting;
use super::topics::TopicList;
use crate::analysis::CodedText;
use crate::base::Result;
use crate::study::exercises::{ExerciseId, Level, Topic};
use crate::study::problem::Goal;
use crate::tui::keymap::Mode;
use crate::tui::model::action::PracticeAction;
use crate::tui::model::jobs::Jobs;
use crate::tui::model::launch::PracticeStart;
use crate::tui::model::{Action, Launch, State, Subject};
use crate::tui::scene::Scene;
use crate::tui::theme::Theme;
use crate::tui::widgets::{Canvas, FrameMarks};

/// What practice asks of the explorer. All but a copy end it.
pub enum Errand {
    Copy(String),
    Return,
    Explore(Box<Subject>),
    Quit,
}

pub struct Practice {
    /// The widgets draw from a scene. This one has no input, so none of them can show what lies ahead.
    blank: State,
    topics: TopicList,
    /// `None` while the topics are listed.
    page: Option<ExercisePage>,
    /// The command `practice` has opened it, so there is nothing to return to.
    is_alone: bool,
    /// A line on each exercise that has been left.
    results: Vec<String>,
}

/// An id with a new number, which is short enough to be passed on by word of mouth.
pub fn new_id(topic: &'static Topic, level: Level) -> ExerciseId {
    let number = 1000 + RandomState::new().hash_one(topic.name) % 9000;
    ExerciseId { topic, level, number: number as u32 }
}

impl Practice {
    /// `state` is the explorer's, whose threads it shares.
    pub fn of_topics(state: &State) -> Result<Self> {
        let blank = State::new(Subject::new(Launch::default())?, Jobs::sharing(state.jobs.workers.clone()))?;
        Ok(Self { blank, topics: TopicList::default(), page: None, is_alone: false, results: Vec::new() })
    }

    pub fn of_command(start: PracticeStart, state: &State) -> Result<Self> {
        let mut practice = Self { is_alone: true, ..Self::of_topics(state)? };
        match start {
            PracticeStart::Topics(level) => practice.topics.level = level,
            PracticeStart::Exercise(id) => practice.open(Sitting::of_id(id)?),
        }
        Ok(practice)
    }

    /// If what the explorer shows cannot be practised, it says why above the topics.
    pub fn of_screen(state: &State) -> Result<Self> {
        let mut practice = Self::of_topics(state)?;
        match on_screen::sitting(state) {
            Ok(sitting) => practice.open(sitting),
            Err(error) => {
                practice.topics.notice =
                    Some(format!("This cannot be practised: {error}. Choose a topic, or go back with Esc."));
            }
        }
        Ok(practice)
    }

    pub fn mode(&self) -> Mode {
        self.page.as_ref().map_or(Mode::Topics, |page| page.sitting.mode())
    }

    pub fn draw(&mut self, frame: &mut Frame, theme: Theme) -> FrameMarks {
        let mut marks = FrameMarks::default();
        let canvas = &mut Canvas::new(frame.buffer_mut(), &mut marks);
        let scene = Scene::new(&self.blank, theme);
        match &mut self.page {
            Some(page) => page.draw(canvas, scene),
            None => self.topics.draw(canvas, &scene),
        }
        if let Some(cursor) = marks.cursor {
            frame.set_cursor_position(cursor);
        }
        marks
    }

    pub fn handle(&mut self, action: Action) -> Option<Errand> {
        let Some(page) = &mut self.page else { return self.handle_in_topics(action) };
        if page.handle(action) {
            return None;
        }
        let sitting = &mut page.sitting;
        let is_finished = sitting.is_finished();
        match (action, sitting.id) {
            (Action::Exit, _) => return Some(Errand::Quit),
            (Action::Escape, None) => return Some(Errand::Return),
            (Action::Escape | Action::ListTopics, _) => self.close(),
            _ if !is_finished => {}
            (Action::Copy, _) => return sitting.pass_on().map(Errand::Copy),
            (Action::InPractice(PracticeAction::Again), _) => {
                let again = sitting.again();
                self.open(again);
            }
            (Action::InPractice(PracticeAction::New), Some(id)) => self.start(id.topic, id.level),
            (Action::InPractice(PracticeAction::NextLevel), Some(id)) => {
                self.start(id.topic, Level::numbered(id.level.number() + 1)?)
            }
            (Action::InPractice(PracticeAction::Explore), None) => return Some(Errand::Return),
            (Action::InPractice(PracticeAction::Explore), Some(id)) => match subject_of(id, sitting) {
                Ok(subject) => return Some(Errand::Explore(Box::new(subject))),
                Err(error) => sitting.complain(error.to_string()),
            },
            _ => {}
        }
        None
    }

    fn handle_in_topics(&mut self, action: Action) -> Option<Errand> {
        match action {
            Action::Escape if !self.is_alone => return Some(Errand::Return),
            Action::Escape | Action::Exit => return Some(Errand::Quit),
            _ => {}
        }
        let topic = self.topics.handle(action)?;
        self.start(topic, self.topics.level);
        None
    }

    pub fn paste(&mut self, text: &str) {
        if let Some(page) = &mut self.page {
            page.paste(text);
        }
    }

    pub fn scroll(&mut self, at: Position, rows: isize) {
        match &mut self.page {
            Some(page) => page.scroll(at, rows),
            None => self.topics.move_by(rows.signum()),
        }
    }

    /// A line on each exercise that has an id.
    pub fn into_results(mut self) -> Vec<String> {
        self.close();
        self.results
    }

    fn start(&mut self, topic: &'static Topic, level: Level) {
        match Sitting::of_id(new_id(topic, level)) {
            Ok(sitting) => self.open(sitting),
            Err(error) => {
                self.close();
                self.topics.notice = Some(format!("{error}."));
            }
        }
    }

    fn open(&mut self, sitting: Sitting) {
        self.close();
        if let Some(id) = sitting.id {
            self.topics.point_at(id);
        }
        self.page = Some(ExercisePage::new(sitting));
    }

    fn close(&mut self) {
        let result = self.page.take().and_then(|page| page.sitting.result());
        self.topics.notice = None;
        self.topics.last_result.clone_from(&result);
        self.results.extend(result);
    }
}

/// The exercise as the explorer shows it, with the choices that were made at ties.
fn subject_of(id: ExerciseId, sitting: &Sitting) -> Result<Subject> {
    let problem = sitting.session.problem();
    let typed_weights = id.exercise()?.setup.weights;
    let mut subject =
        Subject::new(Launch { request: problem.request.clone(), typed_weights, ..Launch::default() })?;
    if let Goal::Decode(text) = &problem.goal {
        subject.coded = Some(CodedText::Typed(Arc::new(text.clone())));
    }
    Ok(subject)
}
