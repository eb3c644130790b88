//! The meetings of a course that are best on different days.

use std::collections::{HashMap, HashSet};

use super::{Attendance, EventId, Link, LinkRule, Person, Project, SoftRule, sorted};

impl Project {
    /// Each two events of one course and type that the same learners attend in some week, or with no learners the same
    /// teacher. Two that a link brings together, or keeps on different days, are left to that link. There are none while
    /// the rule costs nothing. Sections and chosen teachers make none.
    pub fn repeats(&self, attendance: &Attendance) -> Vec<(EventId, EventId)> {
        if self.rules[SoftRule::SameDay] == 0 {
            return Vec::new();
        }
        let mut numbers = HashMap::new();
        let mut number = |series| {
            let next = numbers.len();
            *numbers.entry(series).or_insert(next)
        };
        let series =
            self.events.iter().map(|event| Some(number((event.course.filter(|_| !event.is_section())?, &event.kind))));
        let series: super::Table<EventId, Option<usize>> = series.collect();
        let has_learners = |event| attendance.people(event).last().is_some_and(|it| !matches!(it, Person::Staff(_)));
        let (mut pairs, mut own) = (HashSet::new(), Vec::new());
        for person in attendance.everyone() {
            let events = attendance.events(person).iter().filter(|&&it| !attendance.is_chosen(person, it));
            let events = events.filter(|&&it| !matches!(person, Person::Staff(_)) || !has_learners(it));
            own.clear();
            own.extend(events.filter_map(|&event| Some((series[event]?, event))));
            own.sort_unstable();
            // Far more meetings than days are a block course, or sections to choose from.
            for alike in own.chunk_by(|a, b| a.0 == b.0).filter(|alike| alike.len() <= 2 * self.week.days.len()) {
                for (at, &(_, first)) in alike.iter().enumerate() {
                    let later = alike[at + 1..].iter().map(|&(_, second)| (first, second));
                    pairs.extend(later.filter(|&(a, b)| self.events[a].weeks.overlaps(self.events[b].weeks)));
                }
            }
        }
        self.each_linked_pair(attendance, |_, Link { rule, first, second, .. }| {
            if rule.settles_the_day() {
                pairs.remove(&(first.min(second), first.max(second)));
            }
        });
        sorted(pairs)
    }

    /// Each link that a search has to keep or to pay for, with the rule whose weight multiplies its price.
    pub fn links_to_solve(&self) -> Vec<(Link, SoftRule)> {
        let repeats = if self.rules[SoftRule::SameDay] == 0 { Vec::new() } else { self.repeats(&Attendance::of(self)) };
        let apart =
            |(first, second)| Link { rule: LinkRule::between_repeats(), first, second, value: 0, weight: Some(1) };
        let said = self.linked_pairs().into_iter().map(|link| (link, SoftRule::Link));
        said.chain(repeats.into_iter().map(|pair| (apart(pair), SoftRule::SameDay))).collect()
    }
}
