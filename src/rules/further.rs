//! Whether a limit can still be kept, once the events that have no time yet are placed.

use super::meeting::{Meeting, runs};
use crate::model::{Limit, Period, Project, Week};

/// The most that some events could add to a week.
#[derive(Clone, PartialEq)]
pub struct Further {
    /// For each day, the periods that any of them could take, as bits.
    pub cover: Vec<u64>,
    meetings: usize,
    periods: usize,
}

impl Further {
    pub fn none(week: &Week) -> Further {
        Further { cover: vec![0; week.days.len()], meetings: 0, periods: 0 }
    }

    /// One more event, by the first meeting of each way in which it could meet.
    pub fn add<'a>(&mut self, week: &Week, options: impl Iterator<Item = &'a Meeting>) {
        let (mut meetings, mut periods) = (0, 0);
        for first in options {
            first.all(week).for_each(|it| self.cover[it.day] |= it.bits());
            meetings = meetings.max(first.days.count());
            periods = periods.max(first.all(week).map(|it| it.periods().len()).sum());
        }
        self.meetings += meetings;
        self.periods += periods;
    }
}

impl Limit {
    /// False only if one teaching week of these meetings breaks it, and will whatever `further` events do.
    pub fn may_hold(
        &self,
        project: &Project,
        closed: &[u64],
        week: &[Meeting],
        further: impl FnOnce() -> Further,
    ) -> bool {
        let amiss = |more: &[Meeting]| {
            let mut amiss = 0;
            self.breaches(project, closed, week.iter().chain(more).copied(), &mut |breach| amiss += breach.amiss);
            amiss
        };
        let (Some(&any), now @ 1..) = (week.first(), amiss(&[])) else { return true };
        let Some(mending) = self.measure().mending else { return false };
        let Further { cover, meetings, periods } = further();
        if self.measure().reads_minutes {
            // A meeting may help inside a period that is busy already.
            return meetings > 0;
        }
        let mut busy = vec![0; cover.len()];
        week.iter().for_each(|it| busy[it.day] |= it.bits());
        // The measure itself weighs the best case, in which every period that could help is taken.
        let help = project.week.days.iter().enumerate().flat_map(|(day, it)| {
            let busy = busy[day] & self.counted(&project.week, day);
            runs((mending.helps)(busy) & cover[day] & !busy).map(move |run| {
                let hours = Period { start: it.periods[run.start].start, end: it.periods[run.end - 1].end };
                Meeting { day, hours, first: run.start, end: run.end, ..any }
            })
        });
        now <= (mending.most)(meetings, periods) && amiss(&help.collect::<Vec<_>>()) == 0
    }
}
