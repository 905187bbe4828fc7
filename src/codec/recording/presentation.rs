//! What a family makes of its recorded steps: stages to look at, and a sentence for each step.

use std::sync::Arc;

use super::stage::Stage;
use crate::codec::exhibit::View;

type Caption = Box<dyn Fn(&View, usize, usize) -> Option<String> + Send + Sync>;

/// The default has nothing to show.
#[derive(Default)]
pub struct Presentation {
    pub(super) stages: Vec<Stage>,
    caption: Option<Caption>,
}

impl Presentation {
    /// `caption` gives one sentence of at most about 135 columns on a part of a token. Only a token
    /// with updates has parts after 0.
    pub fn new<R: Send + Sync + 'static>(
        record: &Arc<R>,
        caption: fn(&R, &View, usize, usize) -> Option<String>,
        stages: Vec<Stage>,
    ) -> Self {
        let record = Arc::clone(record);
        Self { stages, caption: Some(Box::new(move |view, token, part| caption(&record, view, token, part))) }
    }

    pub(super) fn caption(&self, view: &View, token: usize, part: usize) -> Option<String> {
        self.caption.as_ref()?(view, token, part)
    }
}
