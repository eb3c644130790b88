//! Keeping a trial, or undoing it.

use super::share::Share;
use super::state::{Plan, Step};

impl Plan<'_> {
    /// Of the trial so far.
    #[inline(always)]
    pub fn energy(&self) -> f32 {
        self.scale.energy(self.added)
    }

    #[inline(always)]
    pub fn keep(&mut self) {
        self.total += Share { weight: 0.0, ..std::mem::take(&mut self.added) };
        self.busy.keep();
        self.retimed.clear();
        while let Some((event, _, has_fault)) = self.hurt.pop() {
            self.untabled[event as usize] = f32::INFINITY;
            if has_fault && !std::mem::replace(&mut self.is_troubled[event as usize], true) {
                self.troubled.push(event);
            }
        }
        while let Some(step) = self.steps.pop() {
            match step {
                Step::Spot(event, _) => self.table_time(event),
                Step::Standing(party, _) => self.note_standing(party),
                Step::Attends { .. } | Step::Teacher(..) => {}
            }
        }
    }

    pub(super) fn note_standing(&mut self, number: u32) {
        let party = &mut self.parties[number as usize];
        if party.standing != Share::default() {
            party.is_watched = true;
            party.events.iter().for_each(|&event| self.untabled[event as usize] = f32::INFINITY);
        }
        if party.standing.faults > 0 && !std::mem::replace(&mut party.is_troubled, true) {
            self.troubled_parties.push(number);
        }
    }

    #[inline(always)]
    pub fn undo(&mut self) {
        self.added = Share::default();
        self.busy.undo();
        self.hurt.clear();
        self.retimed.clear();
        while let Some(step) = self.steps.pop() {
            match step {
                Step::Spot(event, spot) => self.set_spot(event, spot),
                Step::Attends { party, event, did } => self.set_attends(party, event, did, true),
                Step::Teacher(event, teacher) => self.teachers[event] = teacher,
                Step::Standing(party, share) => self.parties[party as usize].standing = share,
            }
        }
    }

    /// The parties that the trial has put in a section, with 1, or taken out of one, with -1.
    pub fn seats_changed(&self) -> impl Iterator<Item = (u32, u32, i64)> {
        self.steps.iter().filter_map(|step| match *step {
            Step::Attends { party, event, did } => Some((party, event, if did { -1 } else { 1 })),
            _ => None,
        })
    }
}
