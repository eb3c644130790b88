//! Links as an office says them, and the pairs of events that they come to.

use std::cell::LazyCell;
use std::collections::HashSet;

use super::{Attendance, EventId, Link, LinkId, LinkRow, Project, Subject};

/// Gives the events that a course, a tag and so on stand for.
type Select<'a> = &'a dyn Fn(Subject) -> Vec<EventId>;

impl LinkRow {
    /// Whether the events of `first` are linked to each other.
    pub fn is_one_list(&self) -> bool {
        self.second.is_empty() || self.second == self.first
    }

    pub fn subjects(&self) -> impl Iterator<Item = Subject> {
        self.first.iter().chain(&self.second).copied()
    }

    /// Whether it names just one event, so that no other can ever come under it.
    pub fn is_lone(&self) -> bool {
        self.is_one_list() && matches!(self.first[..], [Subject::Event(_)])
    }

    pub fn between(&self, first: EventId, second: EventId) -> Link {
        Link { rule: self.rule, first, second, value: self.value, weight: self.weight }
    }

    /// The events of `first` and of `second`, each once and in the order given. For one list, the second are none.
    pub fn events(&self, select: Select) -> [Vec<EventId>; 2] {
        let events = |items: &[Subject]| match *items {
            [Subject::Event(event)] => vec![event],
            _ => {
                let mut seen = HashSet::new();
                let of = |&item: &Subject| if let Subject::Event(event) = item { vec![event] } else { select(item) };
                items.iter().flat_map(of).filter(|&event| seen.insert(event)).collect()
            }
        };
        [events(&self.first), if self.is_one_list() { Vec::new() } else { events(&self.second) }]
    }

    fn each_pair(&self, select: Select, mut take: impl FnMut(Link)) {
        let [firsts, seconds] = self.events(select);
        for (at, &first) in firsts.iter().enumerate() {
            let partners = match self.is_one_list() {
                true if self.rule.links_only_the_next() => &firsts[at + 1..firsts.len().min(at + 2)],
                true => &firsts[at + 1..],
                false => &seconds[..],
            };
            partners.iter().filter(|&&it| it != first).for_each(|&second| take(self.between(first, second)));
        }
    }

    /// No fewer than its pairs, nor than the events that it takes to find them.
    fn most_pairs(&self, select: Select) -> usize {
        let [firsts, seconds] = self.events(select).map(|events| events.len());
        let pairs = match self.is_one_list() {
            true if self.rule.links_only_the_next() => firsts,
            true => firsts.saturating_mul(firsts.saturating_sub(1)) / 2,
            false => firsts.saturating_mul(seconds),
        };
        pairs.max(firsts).max(seconds)
    }
}

impl From<Link> for LinkRow {
    fn from(Link { rule, first, second, value, weight }: Link) -> LinkRow {
        LinkRow { rule, first: vec![Subject::Event(first)], second: vec![Subject::Event(second)], value, weight }
    }
}

impl Project {
    /// Each pair of events that a link binds now.
    pub fn linked_pairs(&self) -> Vec<Link> {
        let (attendance, mut pairs) = (LazyCell::new(|| Attendance::of(self)), Vec::new());
        self.links.iter().for_each(|row| row.each_pair(&|it| attendance.linked(it), |pair| pairs.push(pair)));
        pairs
    }

    /// The same, each with its row, for whoever has the attendance at hand.
    pub fn each_linked_pair(&self, attendance: &Attendance, mut take: impl FnMut(LinkId, Link)) {
        self.links.entries().for_each(|(id, row)| row.each_pair(&|it| attendance.linked(it), |pair| take(id, pair)));
    }

    /// The same project with a row for each pair, for files that know no other kind.
    pub fn with_links_in_pairs(&self) -> Project {
        Project { links: self.linked_pairs().into_iter().map(LinkRow::from).collect(), ..self.clone() }
    }

    /// It stops counting once there are.
    pub(super) fn has_more_pairs_than(&self, most: usize) -> bool {
        let (attendance, mut pairs) = (LazyCell::new(|| Attendance::of(self)), 0usize);
        self.links.iter().any(|row| {
            pairs = pairs.saturating_add(row.most_pairs(&|it| attendance.linked(it)));
            pairs > most
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Course, Event, Excess, Id, LinkRule};

    #[test]
    fn a_row_binds_the_events_that_its_course_has_now() {
        let mut project = Project::default();
        let law = project.courses.push(Course::named("LAW"));
        let join = |project: &mut Project| project.add_event(Event { course: Some(law), ..Event::named("") });
        let pairs = |project: &Project| {
            project
                .linked_pairs()
                .iter()
                .map(|it| format!("{}{}", it.first.index(), it.second.index()))
                .collect::<Vec<_>>()
        };
        let (first, rule) = (vec![Subject::Course(law)], LinkRule::DifferentDays);
        let row = project.links.push(LinkRow { rule, first, second: Vec::new(), value: 0, weight: None });
        let exam = join(&mut project);
        assert_eq!(pairs(&project), [""; 0]);
        (0..2).for_each(|_| _ = join(&mut project));
        assert_eq!(pairs(&project), ["01", "02", "12"]);
        project.links[row].rule = LinkRule::BackToBack;
        assert_eq!(pairs(&project), ["01", "12"]);
        project.links[row].second = vec![Subject::Event(exam)];
        assert_eq!(pairs(&project), ["10", "20"]);

        (0..5000).for_each(|_| _ = join(&mut project));
        assert_eq!(Excess::of(&project), None);
        (project.links[row].rule, project.links[row].second) = (rule, Vec::new());
        assert_eq!(Excess::of(&project), Some(Excess::Pairs));
    }
}
