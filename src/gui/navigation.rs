//! Where the user is looking: the tab, whose week is on the grid, and the selected events.

use jiff::civil::Date;
use serde::{Deserialize, Serialize};

use super::diaries::{Kind, events_of, followed, has_member};
use crate::document::Renumbering;
use crate::model::{Attendance, Calendar, EventId, Id, Person, Project, TermDay, sorted};
use crate::rules::Who;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tab {
    Timetable,
    Data,
    Rules,
    Progress,
    Analysis,
    Changes,
    Sections,
    Lab,
}

impl Tab {
    /// Those that are always in the top bar. Sections is there for a project that has any, and the lab only while it is open.
    pub const OFFICE: [Tab; 6] = [Tab::Timetable, Tab::Data, Tab::Rules, Tab::Progress, Tab::Analysis, Tab::Changes];
}

/// The lists that open above the status bar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Drawer {
    Unplaced,
    Problems,
    Doubts,
    Penalties,
    StudentClashes,
    Warnings,
}

/// What the grid shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Focus {
    Week(Who),
    AllRooms { day: usize },
}

/// The pages of the inspector.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Page {
    Place,
    Fields,
    Rules,
}

/// What the colour of a card stands for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum ColourBy {
    #[default]
    Course,
    Type,
    Department,
    Teacher,
}

/// A move from one view to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Go {
    Tab(Tab),
    Drawer(Option<Drawer>),
    Focus(Focus),
    /// Puts a week beside those that are shown, or takes it away.
    Beside(Who),
    Page(Page),
    Select(Option<EventId>),
    /// Says which meeting is meant of an event that has several.
    Day(usize),
    /// Shows one teaching week with its dates, or the usual week.
    Week(Option<u32>),
    /// Shows the week that has this date, and means the meeting of that day.
    Date(Date),
    /// Says which meeting is meant in a week with dates, by the day that the weekly timetable has it on.
    Meeting(TermDay),
    /// Adds an event to the selection, or takes it out.
    Toggle(EventId),
    /// Selects an event, and turns to a grid that has it.
    Event(EventId),
    /// The same, but a selection that has the event stays.
    Follow(EventId),
}

pub struct Navigation {
    pub tab: Tab,
    pub drawer: Option<Drawer>,
    pub focus: Focus,
    /// The weeks that are shown beside the one in focus.
    beside: Vec<Who>,
    pub page: Page,
    pub colour_by: ColourBy,
    /// The week to go back to from the overview of rooms.
    pub last_week: Option<Who>,
    /// The event chosen last, which the keys go on from.
    pub selected: Option<EventId>,
    /// The day of the meeting chosen last, or the one that All rooms showed last.
    day: usize,
    /// The term may have lost it since: see [`OpenProject::week`](super::open_project::OpenProject::week).
    pub week: Option<u32>,
    pub meeting: Option<TermDay>,
    /// In order, and with `selected` in it.
    selection: Vec<EventId>,
    /// Counts the moves, so that a view can scroll to where each one leads, once.
    pub moves: u64,
}

impl Navigation {
    /// More would leave a day no width.
    pub const MOST_WEEKS: usize = 8;

    /// Starts on the first group's week, or on whatever the project has in place of groups.
    pub fn new(project: &Project, attendance: &Attendance, drawer: Option<Drawer>) -> Navigation {
        let is_whole = |who: &Who| !matches!(*who, Who::Person(Person::Group(it)) if attendance.leaves(it) != [it]);
        let first = Kind::ALL.into_iter().flat_map(|kind| kind.members(project)).find(is_whole);
        let focus = first.map_or(Focus::AllRooms { day: 0 }, Focus::Week);
        Navigation {
            tab: Tab::Timetable,
            drawer,
            focus,
            beside: Vec::new(),
            page: Page::Place,
            colour_by: ColourBy::default(),
            last_week: first,
            selected: None,
            day: 0,
            week: None,
            meeting: None,
            selection: Vec::new(),
            moves: 0,
        }
    }

    /// Those that are on the grid, in order. None in All rooms.
    pub fn weeks(&self) -> Vec<Who> {
        let Focus::Week(first) = self.focus else { return Vec::new() };
        [&[first], &self.beside[..]].concat()
    }

    /// The events of the weeks that are shown, placed or not, or all that are on the day that is shown.
    pub fn events(&self, project: &Project, attendance: &Attendance) -> Vec<EventId> {
        let Focus::AllRooms { day } = self.focus else {
            return sorted(self.weeks().into_iter().flat_map(|who| events_of(who, project, attendance)));
        };
        project.events_on(day).collect()
    }

    pub fn selection(&self) -> &[EventId] {
        &self.selection
    }

    pub fn is_selected(&self, event: EventId) -> bool {
        self.selection.binary_search(&event).is_ok()
    }

    /// The day of the event's meeting that is meant: the day chosen last if it meets then, and else its first.
    pub fn day_of(&self, event: EventId, project: &Project) -> Option<usize> {
        let days = project.timetable[event].time?.days();
        Some(if days.contains(self.day) { self.day } else { days.first() })
    }

    /// The last of `events` counts as chosen last. Some may be missing, if the edit that was to add them was refused.
    pub fn select_existing(&mut self, events: &[EventId], project: &Project) {
        self.select(events);
        self.forget_missing(project);
    }

    fn select(&mut self, events: &[EventId]) {
        (self.selected, self.selection) = (events.last().copied(), events.to_vec());
        self.selection.sort_unstable();
        self.selection.dedup();
    }

    pub fn go(&mut self, go: Go, project: &Project, attendance: &Attendance) {
        self.moves += 1;
        match go {
            Go::Tab(tab) => self.tab = tab,
            Go::Drawer(drawer) => self.drawer = drawer,
            Go::Focus(focus) => (self.tab, self.focus, self.beside) = (Tab::Timetable, focus, Vec::new()),
            Go::Beside(who) => {
                let mut weeks = self.weeks();
                let was_shown = weeks.extract_if(.., |&mut it| it == who).count() > 0;
                weeks.extend((weeks.is_empty() || !was_shown && weeks.len() < Self::MOST_WEEKS).then_some(who));
                (self.focus, self.beside) = (Focus::Week(weeks[0]), weeks.split_off(1));
            }
            Go::Page(page) => self.page = page,
            Go::Select(event) => self.select(event.as_slice()),
            Go::Day(day) => (self.day, self.meeting) = (day, None),
            Go::Week(week) => (self.week, self.meeting) = (week, None),
            Go::Date(date) => {
                let on = Calendar::of(project).day(date);
                (self.week, self.meeting, self.day) = (on.map(|it| it.week), on, on.map_or(self.day, |it| it.day));
            }
            Go::Meeting(origin) => self.meeting = Some(origin),
            Go::Toggle(event) => {
                let others = self.selection.iter().copied().filter(|&it| it != event);
                self.select(&others.chain((!self.is_selected(event)).then_some(event)).collect::<Vec<_>>());
            }
            Go::Follow(event) if self.is_selected(event) => (self.tab, self.selected) = (Tab::Timetable, Some(event)),
            Go::Event(event) | Go::Follow(event) => {
                self.tab = Tab::Timetable;
                self.select(&[event]);
            }
        }
        self.forget_missing(project);
        if let (Go::Event(_) | Go::Follow(_), Some(event)) = (go, self.selected) {
            let focus = self.focus_with(event, project, attendance);
            if std::mem::replace(&mut self.focus, focus) != focus {
                self.beside.clear();
            }
        }
        match self.focus {
            Focus::Week(who) => self.last_week = Some(who),
            Focus::AllRooms { day } if !matches!(go, Go::Day(_) | Go::Date(_)) => self.day = day,
            Focus::AllRooms { .. } => {}
        }
    }

    /// Keeps to the same events, week and day, by name, after an edit that may have renumbered or removed them.
    pub fn follow(&mut self, before: &Project, now: &Project) {
        if before.events != now.events && !self.selection.is_empty() {
            let [was, is] = [before, now].map(|it| it.events.iter().map(|event| event.name.as_str()).collect());
            let renumbering = Renumbering::new(was, is);
            let chosen = self.selection.iter().chain(&self.selected);
            self.select(&chosen.filter_map(|it| renumbering.of(it.index())).map(EventId::new).collect::<Vec<_>>());
        }
        self.last_week = self.last_week.and_then(|who| followed(who, before, now));
        let mut weeks = self.weeks().into_iter().filter_map(|who| followed(who, before, now));
        self.focus = match self.focus {
            Focus::Week(_) => weeks.next().map_or(Focus::AllRooms { day: 0 }, Focus::Week),
            Focus::AllRooms { day } => {
                let [was, is] = [before, now].map(|it| it.week.days.iter().map(|day| day.name.as_str()).collect());
                Focus::AllRooms { day: Renumbering::new(was, is).of(day).unwrap_or(0) }
            }
        };
        self.beside = weeks.collect();
    }

    /// A list that is an edit behind the project can lead to what is no longer there.
    fn forget_missing(&mut self, project: &Project) {
        self.selection.retain(|event| event.index() < project.events.len());
        self.selected = self.selected.filter(|&event| self.is_selected(event)).or(self.selection.last().copied());
        let exists = match self.focus {
            Focus::Week(Who::Person(Person::Member(member))) => has_member(project, member),
            Focus::Week(who) => Kind::of(who).members(project).any(|member| member == who),
            Focus::AllRooms { day } => day < project.week.days.len(),
        };
        if !exists {
            self.focus = Focus::AllRooms { day: 0 };
        }
    }

    /// The grid nearest to the present one that has `event` on it.
    fn focus_with(&self, event: EventId, project: &Project, attendance: &Attendance) -> Focus {
        let (place, day) = (project.timetable[event], self.day_of(event, project));
        let Focus::Week(shown) = self.focus else {
            return day.map_or(self.focus, |day| Focus::AllRooms { day });
        };
        if self.events(project, attendance).contains(&event) {
            return self.focus;
        }
        let people = attendance.people(event).iter().map(|&person| Who::Person(person));
        let hosts = people.chain(place.rooms().map(Who::Room)).chain(project.events[event].course.map(Who::Course));
        let distance =
            |&who: &Who| (Kind::of(who) != Kind::of(shown), Kind::ALL.iter().position(|&it| it == Kind::of(who)));
        hosts.min_by_key(distance).map_or(Focus::AllRooms { day: day.unwrap_or(0) }, Focus::Week)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Event, Room, RoomId};

    fn named(names: &[&str]) -> Project {
        let mut project = Project::default();
        for &name in names {
            project.add_event(Event::named(name));
            project.rooms.push(Room { name: name.into(), ..Room::default() });
        }
        project
    }

    #[test]
    fn the_other_weeks_stay_when_the_first_is_deleted() {
        let (before, room) = (named(&["a", "b", "c"]), |index| Who::Room(RoomId::new(index)));
        let mut navigation = Navigation::new(&before, &Attendance::of(&before), None);
        (navigation.focus, navigation.beside) = (Focus::Week(room(0)), vec![room(2), room(1)]);
        navigation.follow(&before, &named(&["b", "c"]));
        assert_eq!(navigation.weeks(), [room(1), room(0)]);
    }

    #[test]
    fn the_selection_and_the_week_follow_their_names() {
        let before = named(&["a", "b", "c"]);
        for (now, selection, room) in [
            (&["c", "a", "b"][..], &[0, 2][..], Some(2)),
            (&["b", "c"], &[0, 1], Some(0)),
            (&["a", "renamed", "c"], &[1, 2], Some(1)),
            (&["a", "c"], &[1], None),
            (&[], &[], None),
        ] {
            let mut navigation = Navigation::new(&before, &Attendance::of(&before), None);
            navigation.focus = Focus::Week(Who::Room(RoomId::new(1)));
            navigation.select(&[EventId::new(2), EventId::new(1)]);
            navigation.follow(&before, &named(now));
            assert_eq!(navigation.selection().iter().map(|it| it.index()).collect::<Vec<_>>(), selection);
            let focus = room.map_or(Focus::AllRooms { day: 0 }, |it| Focus::Week(Who::Room(RoomId::new(it))));
            assert_eq!(navigation.focus, focus);
        }
    }
}
