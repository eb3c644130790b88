//! A finding as a sentence and a remedy.

use super::clauses::{Words, agree, amount, features, joined};
use super::finding::{Cause, Condition, Figures, Finding, Narrowing};
use super::scale::Unit;
use super::{choices, no_place};
use crate::model::{EventId, Length, LimitId, Link, Person, Project, RoomId, count, sorted};
use crate::rules::Growth;
use crate::schema::distinct;

/// What is wrong, and what would mend it.
pub struct Explanation {
    pub sentence: String,
    pub remedy: String,
}

impl Finding {
    /// `project` is the one that was examined.
    pub fn describe(&self, project: &Project) -> Explanation {
        let none = Figures { needed: 0, available: 0, unit: Unit::Period, length: 1, times: Vec::new() };
        let figures = self.figures.as_ref().unwrap_or(&none);
        let words = Words(project);
        let writer = Writer { finding: self, project, words, figures, events: words.events(&self.events) };
        let (sentence, remedy) = match &self.cause {
            Cause::NoRoom => no_place::no_room(self, project),
            Cause::NoRoomLeft { venues, reserved, size } => {
                no_place::no_room_left(self, (venues, reserved, *size), project)
            }
            Cause::NoStart(conditions) => no_place::no_start(self, conditions, project),
            Cause::Pins => writer.pins(),
            Cause::Overload { is_whole_week } => writer.overload(*is_whole_week),
            Cause::OverLimits(limits) => writer.over_limits(limits),
            Cause::RoomShortage => writer.room_shortage(),
            Cause::TooFewPlaces { places, are_fixed } => choices::too_few_places(project, figures, places, *are_fixed),
            Cause::NoSection(bars) => choices::no_section(project, self, bars),
            Cause::PoolOverload { is_limited, others } => {
                choices::pool_overload(project, self, figures, *is_limited, others)
            }
            Cause::Clique { by_students } => writer.clique(*by_students),
            Cause::Loop(links) => writer.circle(links),
            Cause::TooManyMeetings(limit) => writer.too_many_meetings(*limit),
            Cause::Contradiction { conditions, is_minimal, mending, choices } => {
                writer.contradiction(conditions, *is_minimal, mending, choices)
            }
        };
        let (behind, mends) = writer.narrowing();
        Explanation { sentence: sentence + &behind + writer.note(), remedy: remedy + &mends }
    }
}

/// Its methods return a sentence and a remedy.
struct Writer<'a> {
    finding: &'a Finding,
    project: &'a Project,
    words: Words<'a>,
    figures: &'a Figures,
    events: String,
}

impl Writer<'_> {
    fn pins(&self) -> (String, String) {
        let (Finding { events: ids, people, rooms, .. }, events) = (self.finding, &self.events);
        let (week, all) = (&self.project.week, self.all());
        let first = self.figures.times.first();
        let latest =
            ids.iter().filter_map(|&it| self.project.events[it].pin.time).map(|it| self.project.clock(it)).max();
        let when = first
            .zip(latest)
            .map_or_else(String::new, |(it, at)| format!("on {} at {}", week.days[it.0].name, week.start_label(at)));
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
        // The figures count one period, or one stretch of minutes, for each event.
        let each = first.filter(|_| self.figures.unit == Unit::Minute).map_or(1, |it| it.1.minutes().into());
        let surplus = (self.figures.shortfall() / each).min(ids.len() - 1);
        let which = if surplus > 1 { format!("{surplus} of them") } else { "one of them".into() };
        (sentence, format!("Unpin {which}, or pin {} elsewhere.", if surplus > 1 { "those" } else { "it" }))
    }

    fn all(&self) -> &'static str {
        if self.finding.events.len() == 2 { "both" } else { "all" }
    }

    /// "7 periods", or "3 stretches of 2 periods".
    fn amount(&self, number: usize) -> String {
        match (self.figures.length, number) {
            (1, _) => amount(number, self.figures.unit),
            (length, 1) => format!("1 stretch of {}", amount(length, self.figures.unit)),
            (length, _) => format!("{number} stretches of {}", amount(length, self.figures.unit)),
        }
    }

    /// The same for what is needed, which may depend on the rows that patterns take.
    fn needed(&self) -> String {
        let has_rows = |&event: &EventId| {
            self.project.events[event].pattern.is_some() && self.project.events[event].pin.time.is_none()
        };
        let least = if self.finding.events.iter().any(has_rows) { "at least " } else { "" };
        format!("{least}{}", self.amount(self.figures.needed))
    }

    /// How periods are counted, where some event does not take whole ones.
    fn note(&self) -> &'static str {
        let counts_periods = self.finding.figures.as_ref().is_some_and(|it| it.unit == Unit::Period);
        let are_whole =
            self.finding.events.iter().all(|&it| matches!(self.project.events[it].length(), Length::Periods(_)));
        if counts_periods && !are_whole { " A meeting counts for each period that starts during it." } else { "" }
    }

    /// "1 more period".
    fn lacking(&self) -> String {
        self.amount(self.figures.shortfall()).replacen(' ', " more ", 1)
    }

    /// " (Mon 09:00–11:00)", where that is short enough to help.
    fn times(&self) -> String {
        self.words.times(&self.figures.times).map_or_else(String::new, |times| format!(" ({times})"))
    }

    /// "T1 teaches 7 periods in odd weeks".
    fn load(&self) -> String {
        let people = &self.finding.people;
        let verb = match people.first() {
            Some(Person::Staff(_)) => agree(people, "teaches", "teach"),
            _ => agree(people, "attends", "attend"),
        };
        let weeks = self.words.weeks(&self.finding.events);
        format!("{} {verb} {}{weeks}", self.words.people(people), self.needed())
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

    fn too_many_meetings(&self, limit: LimitId) -> (String, String) {
        let who = self.words.bearer(limit, self.finding.people.first().copied());
        let who = if self.finding.people.is_empty() { capitalised(&who) } else { who };
        let (needed, weeks, events) = (self.needed(), self.words.weeks(&self.finding.events), &self.events);
        let (cap, available) = (self.project.limits[limit].amount(&self.project.week), self.figures.available);
        (
            format!(
                "{who} has {needed}{weeks}, for {events}, and the limit of {cap} allows only {available} in the times open to them."
            ),
            "Raise the limit, give it a weight to make it a wish, or open more times.".to_owned(),
        )
    }

    /// A sentence for what had narrowed the events' choices, and one for what that offers as a remedy.
    fn narrowing(&self) -> (String, String) {
        const SHOWN: usize = 3;
        let (Narrowing { venues, reserved, absent, in_several }, words) = (&self.finding.narrowing, self.words);
        let mut clauses: Vec<String> = venues.iter().take(SHOWN).map(|&venue| words.venue(venue)).collect();
        clauses.extend(
            reserved.first().map(|_| {
                format!("{} {} reserved for other types", words.rooms(reserved), agree(reserved, "is", "are"))
            }),
        );
        clauses.extend(absent.iter().flat_map(|&subject| words.partly_closed(subject)).take(SHOWN));
        let needed = |event: EventId| self.project.events[event].rooms_needed;
        for rooms in sorted(in_several.iter().map(|&event| needed(event))) {
            let alike: Vec<_> = in_several.iter().copied().filter(|&event| needed(event) == rooms).collect();
            clauses.push(format!("{} {} {rooms} rooms at once", words.events(&alike), agree(&alike, "takes", "take")));
        }
        let mends = [(venues.len(), "widen a venue"), (reserved.len(), "change what a room is reserved for")];
        let mends: Vec<&str> = mends.into_iter().filter(|it| it.0 > 0).map(|it| it.1).collect();
        let unless_blank = |start: &str, text: String| if text.is_empty() { text } else { format!(" {start} {text}.") };
        (unless_blank("Note that", clauses.join("; ")), unless_blank("Or", mends.join(", or ")))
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
        let (needed, weeks, names) =
            (self.needed().replacen("at least", "At least", 1), self.words.weeks(ids), self.words.rooms(rooms));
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
        let (ids, &Figures { needed, available, .. }) = (&self.finding.events, self.figures);
        let events = &self.events;
        let clash =
            if by_students { "share students pairwise" } else { "clash pairwise, through people, rooms or links" };
        let need = if needed == ids.len() { String::new() } else { format!(" need {},", self.needed()) };
        (
            format!("{events} {clash},{need} and have only the same {}{}.", self.amount(available), self.times()),
            format!("Open {} to one of them, or change what two of them share.", self.lacking()),
        )
    }

    fn circle(&self, links: &[Link]) -> (String, String) {
        let phrases = sorted(links.iter().map(|link| link.phrase(true)));
        let sentence = if let [phrase] = &phrases[..] {
            format!("{} must each {phrase} the next, in a circle.", self.events)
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

    fn contradiction(
        &self,
        conditions: &[Condition],
        is_minimal: bool,
        mending: &[EventId],
        choices: &[(Vec<EventId>, Vec<RoomId>)],
    ) -> (String, String) {
        const SHOWN: usize = 8;
        /// More of the events that could have mended a limit are counted, and not named.
        const NAMED: usize = 3;
        let others = if mending.len() > NAMED { mending } else { &[] };
        let ids: &Vec<EventId> = &self.finding.events.iter().copied().filter(|event| !others.contains(event)).collect();
        let mut clauses = self.words.conditions(conditions, ids, choices);
        if clauses.len() > SHOWN + 1 {
            let more = clauses.split_off(SHOWN).len();
            clauses.push(format!("and {more} more rules bind them"));
        }
        let could_mend = |it: &Condition| matches!(*it, Condition::Limit(id, _) if self.project.limits[id].measure().growth == Growth::Mendable);
        if others.is_empty() && conditions.iter().any(could_mend) {
            clauses.push("no other event could make up for it".to_owned());
        }
        let mut mends: Vec<_> = conditions.iter().map(|&condition| mend(self.project, condition)).collect();
        mends = distinct(mends);
        let (all, mends) = (["", "both ", "all "][ids.len().clamp(1, 3) - 1], mends.join(", or "));
        let beside = match others.len() {
            0 => String::new(),
            more => format!(", wherever the {more} other events under the limit go"),
        };
        let fits = if is_minimal && ids.len() > 2 { " Without any one of these events, the rest fit." } else { "" };
        (
            format!("{} cannot {all}be placed{beside}: {}.", self.words.events(ids), clauses.join("; ")),
            format!("Every arrangement was tried, so one rule has to give: {mends}.{fits}"),
        )
    }
}

fn capitalised(text: &str) -> String {
    text[..1].to_uppercase() + &text[1..]
}

fn mend(project: &Project, condition: Condition) -> &'static str {
    match condition {
        Condition::Link(_) => "remove a link",
        Condition::Pin(_) => "unpin an event",
        Condition::Shared(_) => "change who takes part",
        Condition::Limit(limit, _) if project.limits[limit].measure().is_least => "lower a minimum",
        Condition::Limit(..) => "raise a limit",
        Condition::Travel(..) => "shorten a travel time",
        Condition::Closed(_) => "open more times",
        Condition::Room(_) => "allow more rooms",
    }
}
