//! A finding as a sentence and a remedy.

use super::clauses::{Words, agree, features, joined, periods};
use super::finding::{Cause, Condition, Figures, Finding};
use super::sorted;
use super::times::Times;
use crate::model::{LimitId, LinkId, LinkRule, Person, Project, RoomChoice, RoomId, Subject, count};

/// What is wrong, and what would mend it.
pub struct Explanation {
    pub sentence: String,
    pub remedy: String,
}

impl Finding {
    /// `project` is the one that was examined.
    pub fn describe(&self, project: &Project) -> Explanation {
        let figures = self.figures.unwrap_or(Figures { needed: 0, available: 0, length: 1, times: Times::NONE });
        let words = Words(project);
        let writer = Writer { finding: self, project, words, figures, events: words.events(&self.events) };
        let (sentence, remedy) = match &self.cause {
            Cause::NoRoom => writer.no_room(),
            Cause::NoStart(conditions) => writer.no_start(conditions),
            Cause::Pins => writer.pins(),
            Cause::Overload { is_whole_week } => writer.overload(*is_whole_week),
            Cause::OverLimits(limits) => writer.over_limits(limits),
            Cause::RoomShortage => writer.room_shortage(),
            Cause::Clique { by_students } => writer.clique(*by_students),
            Cause::Loop(links) => writer.circle(links),
            Cause::Contradiction { conditions, is_minimal } => writer.contradiction(conditions, *is_minimal),
        };
        Explanation { sentence, remedy }
    }
}

/// Its methods return a sentence and a remedy.
struct Writer<'a> {
    finding: &'a Finding,
    project: &'a Project,
    words: Words<'a>,
    figures: Figures,
    events: String,
}

impl Writer<'_> {
    fn no_room(&self) -> (String, String) {
        let (Finding { events: ids, rooms, .. }, events) = (self.finding, &self.events);
        let (event, room) = (&self.project.events[ids[0]], self.words.rooms(rooms));
        let (needs, is, it) = (agree(ids, "needs", "need"), agree(ids, "is", "are"), agree(ids, "it", "them"));
        let lacks =
            |room: RoomId| features(event.features.iter().filter(|it| !self.project.rooms[room].features.contains(it)));
        let kind = if event.features.is_empty() {
            "a room".into()
        } else {
            format!("a room with {}", features(&event.features))
        };
        let Figures { needed, available, .. } = self.figures;
        let size = format!("{}{needed}", agree(ids, "", "up to "));
        if let Some(pinned) = event.pin.room {
            let fault = match self.finding.figures {
                Some(_) => format!("seats {available}, and {} {size}", agree(ids, "it needs", "they need")),
                None if event.rooms.allows(pinned) => format!("lacks {}", lacks(pinned)),
                None => format!("is not among {} rooms", agree(ids, "its", "their")),
            };
            return (
                format!("{events} {is} pinned in {room}, which {fault}."),
                format!("Unpin the room, or pin {it} in one that suits."),
            );
        }
        let is_listed = event.rooms != RoomChoice::Any;
        if self.finding.figures.is_none() {
            let (fault, remedy) = match &event.rooms {
                _ if self.project.rooms.is_empty() => ("the project has no rooms".into(), "Add the rooms"),
                RoomChoice::OneOf(rooms) if rooms.is_empty() => ("no room is allowed".into(), "Allow a room"),
                RoomChoice::OneOf(rooms) => {
                    (format!("none of those allowed ({}) is one", self.words.rooms(rooms)), "Allow such a room")
                }
                _ => ("there is none".into(), "Add such a room, check the spelling"),
            };
            return (
                format!("{events} {needs} {kind}, and {fault}."),
                format!("{remedy}, or change what {events} {needs}."),
            );
        }
        let is_large = |&it: &RoomId| self.project.rooms[it].capacity.is_none_or(|seats| seats as usize >= needed);
        let large: Vec<RoomId> = self.project.rooms.ids().filter(is_large).collect();
        let missing =
            |room: RoomId| event.features.iter().filter(|it| !self.project.rooms[room].features.contains(it)).count();
        let nearest =
            large.iter().copied().min_by_key(|&it| (missing(it), self.project.rooms[it].capacity.unwrap_or(u32::MAX)));
        let (near_miss, mend) = nearest.map_or_else(Default::default, |it| {
            let name = &self.project.rooms[it].name;
            match lacks(it) {
                lacks if lacks.is_empty() => {
                    (format!("; {name} is large enough but is not allowed"), format!("allow {name}, "))
                }
                lacks => (format!("; {name} is large enough but lacks {lacks}"), format!("give {name} {lacks}, ")),
            }
        });
        let largest = if is_listed { "largest allowed" } else { "largest" };
        (
            format!("{events} {needs} {kind} for {size}; the {largest}, {room}, seats {available}{near_miss}."),
            format!("Split {it} into classes of at most {available}, {mend}or add a larger room."),
        )
    }

    fn no_start(&self, conditions: &[Condition]) -> (String, String) {
        let (Finding { events: ids, rooms, .. }, events) = (self.finding, &self.events);
        let (it, last) = (agree(ids, "it", "them"), agree(ids, "lasts", "last"));
        let durations = sorted(ids.iter().map(|&event| self.project.events[event].duration));
        let length = periods(durations[0]) + agree(&durations, "", " or more");
        let closed = |condition: &Condition| match *condition {
            Condition::Closed(Subject::All) => Some("there is no teaching".to_owned()),
            Condition::Closed(subject) => Some(format!("{} is unavailable", self.words.subject(subject))),
            Condition::Room(_) if rooms.len() == 1 => Some(format!("{} is closed", self.words.rooms(rooms))),
            Condition::Room(_) => Some(format!("the rooms that suit ({}) are closed", self.words.rooms(rooms))),
            _ => None,
        };
        let closed = conditions.iter().filter_map(closed).collect::<Vec<_>>().join(" or ");
        match *conditions {
            [] => {
                let longest = self.project.week.days.iter().map(|day| day.periods.len()).max().unwrap_or(0);
                (
                    format!("{events} {last} {length}, and the longest day has {longest}."),
                    format!("Split {it}, or lengthen a day."),
                )
            }
            [Condition::Limit(limit, person)] => (
                format!(
                    "{events} {last} {length}, and {} may have at most {}.",
                    self.project.name_of(person),
                    self.words.limit(limit)
                ),
                format!("Split {it}, or raise the limit, or give the limit a weight to make it a wish."),
            ),
            [Condition::Pin(event)] => (
                format!("{}, and its {length} would run past the end of the day.", self.words.pin(event)),
                "Unpin it, or pin it earlier.".into(),
            ),
            [Condition::Pin(event), ..] => (
                format!("{}, when {closed}.", self.words.pin(event)),
                "Unpin it, pin it at another time, or open that time.".into(),
            ),
            _ => (
                format!(
                    "{events} {} no time for {length}: wherever {} start, {closed}.",
                    agree(ids, "has", "have"),
                    agree(ids, "it could", "they could")
                ),
                format!("Open enough time for {it}, or give an unavailable time a weight to make it a wish."),
            ),
        }
    }

    fn pins(&self) -> (String, String) {
        let (Finding { events: ids, people, rooms, .. }, events) = (self.finding, &self.events);
        let (week, all) = (&self.project.week, self.all());
        let slot = self.figures.times.slots().next();
        let when =
            slot.map_or_else(String::new, |it| format!("on {} at {}", week.days[it.day].name, week.start_of(it)));
        let pinned_in = sorted(ids.iter().map(|&event| self.project.events[event].pin.room));
        let sentence = match pinned_in[..] {
            _ if !people.is_empty() => {
                format!(
                    "{events} are {all} pinned {when}, and {} {} in {all}.",
                    self.words.people(people),
                    agree(people, "is", "are")
                )
            }
            [Some(room)] => format!("{events} are {all} pinned in {} {when}.", self.words.rooms(&[room])),
            _ => format!("{events} are {all} pinned {when}, and must make do with {}.", self.words.rooms(rooms)),
        };
        let surplus = (self.figures.needed - self.figures.available).min(ids.len() - 1);
        let which = if surplus > 1 { format!("{surplus} of them") } else { "one of them".into() };
        (sentence, format!("Unpin {which}, or pin {} elsewhere.", if surplus > 1 { "those" } else { "it" }))
    }

    fn all(&self) -> &'static str {
        if self.finding.events.len() == 2 { "both" } else { "all" }
    }

    /// "7 periods", or "3 stretches of 2 periods".
    fn amount(&self, number: usize) -> String {
        match (self.figures.length, number) {
            (1, _) => periods(number),
            (length, 1) => format!("1 stretch of {length} periods"),
            (length, _) => format!("{number} stretches of {length} periods"),
        }
    }

    /// "1 more period".
    fn lacking(&self) -> String {
        self.amount(self.figures.needed - self.figures.available).replacen(' ', " more ", 1)
    }

    /// " (Mon 09:00–11:00)", where that is short enough to help.
    fn times(&self) -> String {
        self.words.times(self.figures.times).map_or_else(String::new, |times| format!(" ({times})"))
    }

    /// "T1 teaches 7 periods in odd weeks".
    fn load(&self) -> String {
        let people = &self.finding.people;
        let verb = match people.first() {
            Some(Person::Staff(_)) => agree(people, "teaches", "teach"),
            _ => agree(people, "attends", "attend"),
        };
        let weeks = self.words.weeks(&self.finding.events);
        format!("{} {verb} {}{weeks}", self.words.people(people), self.amount(self.figures.needed))
    }

    /// How to lighten the load.
    fn relief(&self) -> &'static str {
        match self.finding.people.first() {
            Some(Person::Staff(_)) => "give some of these events to someone else",
            _ => "take them out of some of these events",
        }
    }

    fn overload(&self, is_whole_week: bool) -> (String, String) {
        let (people, events, available) = (&self.finding.people, &self.events, self.figures.available);
        let (load, lacking, relief) = (self.load(), self.lacking(), self.relief());
        if is_whole_week {
            let is = agree(people, "is", "are");
            let sentence =
                format!("{load} and {is} available for {available}, so {events} cannot {} be placed.", self.all());
            (sentence, format!("Open {lacking} to {}, or {relief}.", self.words.people(people)))
        } else {
            let sentence = format!("{load}, for {events}, and these can use only {available}{}.", self.times());
            (sentence, format!("Open {lacking} to these events, or {relief}."))
        }
    }

    fn over_limits(&self, limits: &[LimitId]) -> (String, String) {
        let caps = joined(&limits.iter().map(|&limit| self.words.limit(limit)).collect::<Vec<_>>());
        let are_pinned = self.finding.events.iter().all(|&event| self.project.events[event].pin.time.is_some());
        let (times, relief) = if are_pinned {
            ("at their pinned times", "unpin one of them")
        } else {
            ("in the times open to them", self.relief())
        };
        let (load, events, available) = (self.load(), &self.events, self.figures.available);
        let (limit, allows) = (agree(limits, "limit", "limits"), agree(limits, "allows", "allow"));
        (
            format!(
                "{load}, for {events}, and the {limit} of {caps} {allows} only {available} {times}{}.",
                self.times()
            ),
            format!("Raise {} limit, give it a weight to make it a wish, or {relief}.", agree(limits, "the", "a")),
        )
    }

    fn room_shortage(&self) -> (String, String) {
        let (Finding { events: ids, rooms, .. }, project) = (self.finding, self.project);
        let mut shared = project.events[ids[0]].features.clone();
        shared.retain(|feature| ids.iter().all(|&event| project.events[event].features.contains(feature)));
        let others = project.rooms.entries().filter(|(id, room)| room.parts.is_empty() && !rooms.contains(id));
        let are_all = !others.into_iter().any(|(_, room)| shared.iter().all(|it| room.features.contains(it)));
        let kind = if shared.is_empty() { "a room".into() } else { format!("a room with {}", features(&shared)) };
        let only = match (are_all, rooms.len()) {
            (true, 1) => "the only one",
            (true, _) => "the only ones",
            (false, 1) => "the only one that they can use",
            (false, _) => "the only ones that they can use",
        };
        let is_divided = project.rooms.iter().any(|hall| hall.parts.iter().any(|part| rooms.contains(part)));
        let halls = if is_divided { " A joined hall counts as its parts." } else { "" };
        let (needed, weeks, names) = (self.amount(self.figures.needed), self.words.weeks(ids), self.words.rooms(rooms));
        let (has, available, times) = (agree(rooms, "has", "have"), self.figures.available, self.times());
        (
            format!(
                "{needed} of teaching need {kind}{weeks} ({}); {names}, {only}, {has} {available}{times}.{halls}",
                self.events
            ),
            format!(
                "Find {}: add such a room, open more times, or let some of these events use other rooms.",
                self.lacking()
            ),
        )
    }

    fn clique(&self, by_students: bool) -> (String, String) {
        let (ids, Figures { needed, available, .. }) = (&self.finding.events, self.figures);
        let events = &self.events;
        let bond =
            if by_students { "share students pairwise" } else { "clash pairwise, through people, rooms or links" };
        let need = if needed == ids.len() { String::new() } else { format!(" need {},", self.amount(needed)) };
        (
            format!("{events} {bond},{need} and have only the same {}{}.", self.amount(available), self.times()),
            format!("Open {} to one of them, or change what two of them share.", self.lacking()),
        )
    }

    fn circle(&self, links: &[LinkId]) -> (String, String) {
        let sentence = if links.iter().all(|&link| self.project.links[link].rule == LinkRule::Before) {
            format!("{} must each come before the next, in a circle.", self.events)
        } else {
            format!("{}: a circle.", joined(&links.iter().map(|&link| self.words.link(link)).collect::<Vec<_>>()))
        };
        (
            sentence,
            format!(
                "Remove one of these {}, or give it a weight to make it a wish.",
                count(links.len() as i64, "link")
            ),
        )
    }

    fn contradiction(&self, conditions: &[Condition], is_minimal: bool) -> (String, String) {
        const SHOWN: usize = 8;
        let Finding { events: ids, rooms, .. } = self.finding;
        let mut clauses = self.words.conditions(conditions, ids, rooms);
        if clauses.len() > SHOWN + 1 {
            let more = clauses.split_off(SHOWN).len();
            clauses.push(format!("and {more} more rules bind them"));
        }
        let mut mends: Vec<_> = conditions.iter().map(|&condition| mend(condition)).collect();
        mends.dedup();
        let (all, mends) = (self.all(), mends.join(", or "));
        let fits = if is_minimal && ids.len() > 2 { " Without any one of these events, the rest fit." } else { "" };
        (
            format!("{} cannot {all} be placed: {}.", self.events, clauses.join("; ")),
            format!("Every arrangement was tried, so one rule has to give: {mends}.{fits}"),
        )
    }
}

fn mend(condition: Condition) -> &'static str {
    match condition {
        Condition::Link(_) => "remove a link",
        Condition::Pin(_) => "unpin an event",
        Condition::Shared(_) => "change who takes part",
        Condition::Limit(..) => "raise a limit",
        Condition::Closed(_) => "open more times",
        Condition::Room(_) => "allow more rooms",
    }
}
