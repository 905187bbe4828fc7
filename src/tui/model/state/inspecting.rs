//! Shows a compressed file's own stream, a section at a time.
//!
//! The section's bytes are also the subject's message, so any codec can be tried on them.

use std::sync::Arc;

use super::State;
use crate::analysis::Analysis;
use crate::analysis::decoding::Coded;
use crate::analysis::request::Request;
use crate::base::error::{Error, Result};
use crate::codec::Options;
use crate::export::reports::inspection::{account, member_summary};
use crate::families::deflate;
use crate::input::text;
use crate::inspect::{Archive, Member};
use crate::tui::model::action::Stop;
use crate::tui::model::history::Change;
use crate::tui::model::jobs::JobKind;
use crate::tui::model::selection::Selection;
use crate::tui::model::subject::Subject;

#[derive(Debug, Clone)]
pub struct Inspection {
    pub archive: Arc<Archive>,
    pub member: usize,
    pub section: usize,
    pub analysis: Arc<Analysis>,
    /// Whether the bytes read better as text than as a dump.
    pub is_text: bool,
    /// False while a codec is tried on the decoded bytes.
    pub is_shown: bool,
}

impl Inspection {
    pub fn member(&self) -> &Member {
        &self.archive.members[self.member]
    }

    /// The member's block that holds this token.
    pub fn block_of(&self, token: usize) -> Option<usize> {
        let (index, _) = self.analysis.window()?.block_at(self.analysis.token(token)?.bits.start)?;
        Some(self.member().blocks_of(self.section).start + index)
    }

    fn has(&self, stop: Stop) -> bool {
        let member = self.archive.members.get(stop.member);
        member.is_some_and(|member| stop.block.is_none_or(|block| block < member.blocks.len()))
    }

    fn selection_at(&self, stop: Stop) -> Selection {
        let (member, (_, origin)) = (self.member(), self.member().origin_of(self.section));
        let token =
            stop.block.and_then(|block| self.analysis.token_at_bit(member.blocks[block].start - origin));
        token.map_or(Selection::Nothing, Selection::Token)
    }
}

impl Subject {
    /// Opens at the first damage, or else on the first member that has a stream.
    pub fn with_archive(self, archive: Arc<Archive>) -> Result<Self> {
        let members = || archive.members.iter();
        if archive.members.is_empty() {
            return Err(archive.fault.clone().unwrap_or_else(|| Error::data("the archive is empty")));
        }
        let member = members().position(|member| member.fault.is_some());
        let member = member.or_else(|| members().position(|member| !member.blocks.is_empty())).unwrap_or(0);
        let section = archive.members[member].fault_bit.map_or(0, |_| archive.members[member].last_section());
        self.at_section(archive, member, section)
    }

    fn at_section(mut self, archive: Arc<Archive>, index: usize, section: usize) -> Result<Self> {
        let member = &archive.members[index];
        let (bytes, mut analysis) = member.open(section)?;
        analysis.notes.push(format!("{}: {}", member.name, member_summary(member)));
        analysis.notes.extend(archive.fault.iter().map(|fault| format!("The file is damaged: {fault}.")));
        analysis.notes.extend((!member.blocks.is_empty()).then(|| account(member)));
        // A section may start and end inside a character.
        let is_text = !bytes.contains(&0) && bytes.utf8_chunks().take(9).count() < 9;
        let is_part = (bytes.len() as u64) < member.output_bytes;
        self.drop_weights();
        self.request = Request::new(Options::defaults(&deflate::CODEC));
        let mut document = text::read(bytes, &Default::default())?;
        document.notes.extend(is_part.then(|| "Only the section that was on screen is coded.".into()));
        (self.request.content, self.request.notes) = (Some(document.content), document.notes);
        self.title = self.title.take().or_else(|| Some(member.name.clone()));
        (self.original, self.paths) = (None, Default::default());
        let analysis = Arc::new(analysis);
        self.inspection =
            Some(Inspection { archive, member: index, section, analysis, is_text, is_shown: true });
        Ok(self)
    }
}

impl State {
    pub fn inspection(&self) -> Option<&Inspection> {
        self.subject.inspection.as_ref().filter(|inspection| inspection.is_shown)
    }

    /// Comes back from a codec to the file's own stream.
    pub fn resume_inspecting(&mut self) {
        let mut subject = self.subject.clone();
        let Some(inspection) = &mut subject.inspection else {
            return self.inform("Open a gzip, zip or PNG file with o, and 0 shows its own stream.");
        };
        inspection.is_shown = true;
        if let Some(Coded::Typed(_)) = subject.coded.take() {
            self.remember(Change::Load);
        }
        self.keep_options(std::mem::replace(
            &mut subject.request.options,
            Options::defaults(&deflate::CODEC),
        ));
        self.replace_subject(subject);
    }

    /// Puts away the stream with the forms that it is shown in. The caller analyses what takes its place.
    pub fn hide_inspection(&mut self) {
        if let Some(inspection) = self.subject.inspection.as_mut().filter(|inspection| inspection.is_shown) {
            (inspection.is_shown, self.second_form, self.show_heat) = (false, false, false);
            self.jobs.cancel(JobKind::Reading);
        }
    }

    /// Turns to what the codec makes of the decoded bytes.
    pub fn stop_inspecting(&mut self) {
        if self.inspection().is_some() {
            self.analyse();
        }
    }

    pub fn visit(&mut self, stop: Stop) {
        // A click may come from a frame that showed another file.
        let Some(inspection) = self.inspection().filter(|inspection| inspection.has(stop)) else { return };
        let section = inspection.archive.members[stop.member].section_of(stop.block.unwrap_or(0));
        if (stop.member, section) == (inspection.member, inspection.section) {
            let selection = inspection.selection_at(stop);
            self.jobs.cancel(JobKind::Reading);
            self.stepping = Default::default();
            return self.select(selection);
        }
        let (subject, archive) = (self.subject.clone(), Arc::clone(&inspection.archive));
        self.read_in_background(
            move || subject.at_section(archive, stop.member, section),
            move |state, subject| {
                let forms = (state.second_form, state.show_heat);
                if state.subject.typed_weights.is_some() {
                    state.remember(Change::Load);
                }
                state.replace_subject(subject);
                (state.second_form, state.show_heat) = forms;
                state.visit(stop);
            },
        );
    }
}
