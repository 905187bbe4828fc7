//! PSNR against bits a pixel for the lossy codecs, each over its settings. Points fill in as they finish.

use super::compare::CompareDialog;
use super::dialog::{Dialog, DialogSize, Response};
use super::parts::progress;
use crate::codec::exhibit::{Ink, Marking, Series};
use crate::export::content::decimal_or_dash;
use crate::export::reports::rates::rate_plot;
use crate::study::curves::{self, RatePoint};
use crate::tui::keymap::Mode;
use crate::tui::model::{Action, Move, State, Task};
use crate::tui::scene::Scene;
use crate::tui::widgets::{Border, Canvas, fitted, plot};

pub struct CurvesDialog {
    task: Task<RatePoint>,
    points: Vec<RatePoint>,
    count: usize,
    chosen: usize,
    /// The ranking of the lossless codecs, while that is shown instead.
    ranking: Option<CompareDialog>,
}

impl CurvesDialog {
    pub fn new(state: &State) -> Self {
        let request = state.subject.request.clone();
        let settings = curves::settings(&request);
        let count = settings.len();
        let chosen = settings.iter().position(|options| *options == request.options).unwrap_or(0);
        let mut task = Task::new(&state.jobs.workers);
        task.start(move |monitor, send| curves::measure(&request, settings, monitor, send));
        Self { task, points: Vec::new(), count, chosen, ranking: None }
    }

    /// The nearest point of the next or the last codec.
    fn in_other_codec(&self, is_next: bool) -> Option<usize> {
        let id = |index: usize| self.points[index].options.codec().id;
        let bits = |index: usize| self.points[index].bits_a_pixel().unwrap_or(0.0);
        let here = Some(self.chosen).filter(|&chosen| chosen < self.points.len())?;
        let other = if is_next {
            (here..self.points.len()).find(|&index| id(index) != id(here))
        } else {
            (0..here).rfind(|&index| id(index) != id(here))
        }?;
        let distance = |index: &usize| (bits(*index) - bits(here)).abs();
        (0..self.points.len())
            .filter(|&index| id(index) == id(other))
            .min_by(|a, b| distance(a).total_cmp(&distance(b)))
    }
}

impl Dialog for CurvesDialog {
    fn mode(&self) -> Mode {
        Mode::Menu
    }

    fn size(&self, scene: &Scene, max: DialogSize) -> DialogSize {
        self.ranking
            .as_ref()
            .map_or(DialogSize { width: max.width.min(120), height: max.height.min(32) }, |ranking| {
                ranking.size(scene, max)
            })
    }

    fn update(&mut self, state: &mut State) {
        self.points.extend(self.task.results());
        if let Some(ranking) = &mut self.ranking {
            ranking.update(state);
        }
    }

    fn is_busy(&self) -> bool {
        self.task.is_running() || self.ranking.as_ref().is_some_and(Dialog::is_busy)
    }

    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border {
        if let Some(ranking) = &mut self.ranking {
            return ranking.draw(canvas, scene).footer("↑↓ move  Enter open  Tab lossy codecs  Esc close");
        }
        let chosen = self.points.get(self.chosen);
        let mark = chosen.and_then(|point| point.bits_a_pixel().zip(point.psnr()));
        let mut plot = rate_plot(&self.points, mark.map_or(0.0, |(bits, _)| bits));
        plot.series.push(Series::new("chosen", Ink::Plain, Marking::Dots, mark));
        let (width, height) = (canvas.width(), canvas.height());
        plot::draw(&mut canvas.part(0, 0, width, height - 1), scene, &plot);
        if let Some(point) = chosen {
            let outcome = match &point.stats {
                Ok(_) => format!(
                    "{} bits a pixel with tables, {} dB",
                    decimal_or_dash(point.bits_a_pixel(), 3),
                    decimal_or_dash(point.psnr(), 2)
                ),
                Err(error) => error.to_string(),
            };
            let text = format!("{} {}: {outcome}", point.options.codec().id, point.setting());
            canvas.put(1, height - 1, &fitted(&text, width - 1), scene.theme.strong());
        }
        Border::titled("Lossy codecs: PSNR against bits a pixel")
            .detail(progress(self.points.len(), self.count))
            .footer("←→ setting  ↑↓ codec  Enter open  Tab lossless codecs  Esc close")
    }

    fn handle(&mut self, action: Action, state: &mut State) -> Response {
        match (action, &mut self.ranking) {
            (Action::Complete, ranking) => *ranking = ranking.is_none().then(|| CompareDialog::new(state)),
            (_, Some(ranking)) => return ranking.handle(action, state),
            (Action::Move(Move::Left), _) => self.chosen = self.chosen.saturating_sub(1),
            (Action::Move(Move::Right), _) => self.chosen = (self.chosen + 1).min(self.count - 1),
            (Action::Move(direction @ (Move::Up | Move::Down)), _) => {
                self.chosen = self.in_other_codec(direction == Move::Down).unwrap_or(self.chosen)
            }
            (Action::Confirm, _) if let Some(point) = self.points.get(self.chosen) => {
                state.apply_options(point.options.clone());
                return Response::Close;
            }
            _ => {}
        }
        Response::Stay
    }
}
