//! Shows a compressed file's own stream, a section at a time.
//!
//! The section's bytes are also the subject's message, so any codec can be tried on them.

use std::sync::Arc;

use super::State;
use crate::analysis::Analysis;
use crate::analysis::decoding::Coded;
use crate::analysis::request::Request;
use crate::base::error::{Error, Result};
use crate::codec::exhibit::Selection;
use crate::export::reports::inspection::{bits_summary, member_summary};
use crate::input::text;
use crate::inspect::Archive;
use crate::inspect::member::{Member, Section};
use crate::tui::model::action::Stop;
use crate::tui::model::history::Change;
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

    /// Where the section on screen starts.
    pub fn start(&self) -> Section {
        self.member().section(self.section)
    }

    /// The member's block that holds this token.
    pub fn block_of(&self, token: usize) -> Option<usize> {
        let bit = self.start().first_bit + self.analysis.token(token)?.bits.start;
        self.member().blocks.partition_point(|block| block.start <= bit).checked_sub(1)
    }

    /// The token that a block of this section starts with.
    pub fn first_token_of(&self, block: usize) -> Option<usize> {
        self.analysis.token_at_bit(self.member().blocks[block].start - self.start().first_bit)
    }

    fn has(&self, stop: Stop) -> bool {
        let member = self.archive.members.get(stop.member);
        member.is_some_and(|member| stop.block.is_none_or(|block| block < member.blocks.len()))
    }
}

impl Subject {
    /// Opens at the first damage, or else on the first member that has a stream.
    pub fn with_archive(self, archive: Arc<Archive>) -> Result<Self> {
        let members = &archive.members;
        if members.is_empty() {
            return Err(archive.fault.clone().unwrap_or_else(|| Error::data("the archive is empty")));
        }
        let damaged = members.iter().position(|member| member.fault.is_some());
        let index = damaged.or(members.iter().position(|member| !member.blocks.is_empty())).unwrap_or(0);
        let section = if members[index].fault_bit.is_some() { members[index].last_section() } else { 0 };
        self.at_section(archive, index, section)
    }

    fn at_section(mut self, archive: Arc<Archive>, index: usize, section: usize) -> Result<Self> {
        let member = &archive.members[index];
        let (bytes, mut analysis) = member.open(section)?;
        analysis.notes.push(format!("{}: {}", member.name, member_summary(member)));
        if let Some(fault) = &archive.fault {
            analysis.notes.push(format!("The file is damaged: {fault}."));
        }
        if !member.blocks.is_empty() {
            analysis.notes.push(bits_summary(member));
        }
        // A few invalid sequences are allowed, because a section may start and end inside a character.
        let is_text = !bytes.contains(&0) && bytes.utf8_chunks().nth(8).is_none();
        let is_part = (bytes.len() as u64) < member.output_bytes;
        let document = text::read(bytes, &Default::default())?;
        self.drop_weights();
        self.request = Request::new(analysis.options.clone());
        self.request.content = Some(document.content);
        self.request.notes = document.notes;
        if is_part {
            self.request.notes.push("Only the section that was on screen is coded.".into());
        }
        self.title.get_or_insert_with(|| member.name.clone());
        self.original = None;
        self.paths = Default::default();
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
            return self.inform("0 shows the stream inside a compressed file. Open one with o.");
        };
        inspection.is_shown = true;
        let own_options = inspection.analysis.options.clone();
        if let Some(Coded::Typed(_)) = subject.coded.take() {
            self.remember(Change::Load);
        }
        self.keep_options(std::mem::replace(&mut subject.request.options, own_options));
        self.replace_subject(subject);
    }

    /// Hides the file's own stream and resets its display settings. The caller starts the next analysis.
    pub fn hide_inspection(&mut self) {
        if let Some(inspection) = self.subject.inspection.as_mut().filter(|inspection| inspection.is_shown) {
            inspection.is_shown = false;
            self.form = 0;
            self.show_heat = false;
            self.jobs.reading.cancel();
        }
    }

    /// Codes the decoded bytes with the chosen codec instead.
    pub fn stop_inspecting(&mut self) {
        if self.inspection().is_some() {
            self.analyse();
        }
    }

    /// Selects a member or a block, after decoding its section if that is not on screen.
    pub fn visit(&mut self, stop: Stop) {
        // A click may come from a frame that showed another file.
        let Some(inspection) = self.inspection().filter(|inspection| inspection.has(stop)) else { return };
        let section = inspection.archive.members[stop.member].section_of(stop.block.unwrap_or(0));
        if (stop.member, section) == (inspection.member, inspection.section) {
            let token = stop.block.and_then(|block| inspection.first_token_of(block));
            self.jobs.reading.cancel();
            self.stepping = Default::default();
            return self.select(token.map_or(Selection::Nothing, Selection::Token));
        }
        let archive = Arc::clone(&inspection.archive);
        let subject = self.subject.clone();
        self.read_in_background(
            move || subject.at_section(archive, stop.member, section),
            move |state, subject| {
                let display_settings = (state.form, state.show_heat);
                if state.subject.typed_weights.is_some() {
                    state.remember(Change::Load);
                }
                state.replace_subject(subject);
                (state.form, state.show_heat) = display_settings;
                state.visit(stop);
            },
        );
    }
}
