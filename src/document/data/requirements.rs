//! The columns of unavailable times, links and limits.

use super::cell::{self, Checked, MOST_PERIODS, lookup, names, optional, refuse, shown};
use super::{Column, Row, events};
use crate::model::{
    Clock, EventId, Limit, LimitRule, LimitScope, Link, LinkRule, Period, Project, Subject, Unavailable,
};

const PRICE: &str = "Blank makes it a hard rule. A number makes it a wish, at that price each time it is broken.";
const EVERYONE: &str = "everyone";
const SUBJECTS: &[&str] = &["staff", "room", "group", "course", "event", "all"];
const SCOPES: &[&str] = &["staff", "group", "student"];

pub const UNAVAILABLE: &[Column] = &[
    Column::new("Name", 24, "A member of staff, a room, a group, a course or an event; or everyone.", |p, r| {
        subject_words(p, p.unavailable[r.id()].subject).1.into()
    })
    .among(|p| {
        let named = [names(&p.staff), names(&p.rooms), names(&p.groups), names(&p.courses), names(&p.events)];
        [vec![EVERYONE.into()], named.concat()].concat()
    })
    .set(|p, r, name| {
        let kind = subject_words(p, p.unavailable[r.id()].subject).0;
        let subject = subject(p, kind, name).ok().filter(|_| kind != "all");
        p.unavailable[r.id()].subject = subject.map_or_else(|| any_subject(p, name), Ok)?;
        Ok(())
    }),
    Column::new("Kind", 10, "It follows the name. Change it only where two things share a name.", |p, r| {
        subject_words(p, p.unavailable[r.id()].subject).0.into()
    })
    .among(|_| cell::owned(SUBJECTS))
    .set(|p, r, kind| {
        let subject = subject(p, kind, subject_words(p, p.unavailable[r.id()].subject).1)?;
        p.unavailable[r.id()].subject = subject;
        Ok(())
    }),
    Column::new("Day", 10, "The day of the week.", |p, r| (&p.week.days[p.unavailable[r.id()].day].name).into())
        .day()
        .set(|p, r, text| cell::day(p, text).map(|day| p.unavailable[r.id()].day = day)),
    Column::new("From", 13, "When it starts. Blank is the start of the day.", |p, r| {
        shown(Some(p.unavailable[r.id()].hours.start).filter(|&start| start != Clock::DAY_START))
    })
    .if_blank("start of day")
    .suggesting(events::starts)
    .set(|p, r, text| {
        let hours = &mut p.unavailable[r.id()].hours;
        *hours = cell::stretch(optional(text, cell::clock)?.unwrap_or(Clock::DAY_START), hours.end)?;
        Ok(())
    }),
    Column::new("Until", 13, "When it ends. Blank is the end of the day.", |p, r| {
        shown(Some(p.unavailable[r.id()].hours.end).filter(|&end| end != Clock::DAY_END))
    })
    .if_blank("end of day")
    .set(|p, r, text| {
        let hours = &mut p.unavailable[r.id()].hours;
        *hours = cell::stretch(hours.start, optional(text, cell::clock)?.unwrap_or(Clock::DAY_END))?;
        Ok(())
    }),
    Column::new("Price", 11, PRICE, |p, r| shown(p.unavailable[r.id()].weight))
        .number()
        .if_blank("hard rule")
        .set(|p, r, text| cell::price(text).map(|price| p.unavailable[r.id()].weight = price)),
];

pub const LINKS: &[Column] = &[
    Column::new("First", 24, "An event.", |p, r| (&p.events[p.links[r.id()].first].name).into())
        .among(|p| names(&p.events))
        .set(|p, r, text| {
            p.links[r.id()].first = other_event(p, text, p.links[r.id()].second)?;
            Ok(())
        }),
    Column::new("Rule", 18, "How the first stands to the second. same-time is the same hour on any day.", |p, r| {
        p.links[r.id()].rule.key().into()
    })
    .among(|_| cell::owned(&LinkRule::ALL.map(LinkRule::key)))
    .set(|p, r, text| link_rule(text).map(|rule| p.links[r.id()].rule = rule)),
    Column::new("Second", 24, "Another event.", |p, r| (&p.events[p.links[r.id()].second].name).into())
        .among(|p| names(&p.events))
        .set(|p, r, text| {
            p.links[r.id()].second = other_event(p, text, p.links[r.id()].first)?;
            Ok(())
        }),
    Column::new("Price", 11, PRICE, |p, r| shown(p.links[r.id()].weight))
        .number()
        .if_blank("hard rule")
        .set(|p, r, text| cell::price(text).map(|price| p.links[r.id()].weight = price)),
];

pub const LIMITS: &[Column] = &[
    Column::new("Kind", 12, "Whom it binds: staff, group or student.", |p, r| {
        scope_words(p, p.limits[r.id()].scope).0.into()
    })
    .among(|_| cell::owned(SCOPES))
    .set(|p, r, kind| {
        let name = scope_words(p, p.limits[r.id()].scope).1;
        p.limits[r.id()].scope = scope(p, kind, name).or_else(|_| scope(p, kind, ""))?;
        Ok(())
    }),
    Column::new("Name", 24, "The one that it binds. Blank binds each of that kind.", |p, r| {
        scope_words(p, p.limits[r.id()].scope).1.into()
    })
    .if_blank("each of them")
    .among(|p| [names(&p.staff), names(&p.groups), names(&p.students)].concat())
    .set(|p, r, name| {
        p.limits[r.id()].scope = any_scope(p, scope_words(p, p.limits[r.id()].scope).0, name)?;
        Ok(())
    }),
    Column::new("Rule", 20, "What is counted, in each teaching week.", |p, r| p.limits[r.id()].rule.key().into())
        .among(|_| cell::owned(&LimitRule::ALL.map(LimitRule::key)))
        .set(|p, r, text| {
            p.limits[r.id()].rule = cell::keyword("rule", text, &LimitRule::ALL.map(|it| (it.key(), it)))?;
            Ok(())
        }),
    Column::new("At most", 11, "The most allowed.", |p, r| shown(Some(p.limits[r.id()].value)))
        .number()
        .set(|p, r, text| cell::number("limit", text, 0..=MOST_PERIODS).map(|most| p.limits[r.id()].value = most)),
    Column::new("Price", 11, PRICE, |p, r| shown(p.limits[r.id()].weight))
        .number()
        .if_blank("hard rule")
        .set(|p, r, text| cell::price(text).map(|price| p.limits[r.id()].weight = price)),
];

pub fn add_unavailable(project: &mut Project, cells: &[&str]) -> Checked<Row> {
    let subject =
        if cells[1].is_empty() { any_subject(project, cells[0]) } else { subject(project, cells[1], cells[0]) }?;
    let row = Unavailable { subject, day: cell::day(project, cells[2])?, hours: Period::WHOLE_DAY, weight: None };
    Ok(Row::of(project.unavailable.push(row)))
}

pub fn add_link(project: &mut Project, cells: &[&str]) -> Checked<Row> {
    let first = cell::find(&project.events, cells[0])?;
    let link = Link { first, rule: link_rule(cells[1])?, second: other_event(project, cells[2], first)?, weight: None };
    Ok(Row::of(project.links.push(link)))
}

pub fn add_limit(project: &mut Project, cells: &[&str]) -> Checked<Row> {
    let scope = any_scope(project, if cells[0].is_empty() { SCOPES[0] } else { cells[0] }, cells[1])?;
    Ok(Row::of(project.limits.push(Limit { scope, rule: LimitRule::ALL[0], value: 0, weight: None })))
}

/// The kind and the name.
pub fn subject_words(project: &Project, subject: Subject) -> (&'static str, &str) {
    match subject {
        Subject::Staff(staff) => ("staff", &project.staff[staff].name),
        Subject::Room(room) => ("room", &project.rooms[room].name),
        Subject::Group(group) => ("group", &project.groups[group].name),
        Subject::Course(course) => ("course", &project.courses[course].name),
        Subject::Event(event) => ("event", &project.events[event].name),
        Subject::All => ("all", EVERYONE),
    }
}

fn kind(text: &str, kinds: &[&'static str]) -> Checked<&'static str> {
    cell::keyword("kind", text, &kinds.iter().map(|&it| (it, it)).collect::<Vec<_>>())
}

fn subject_of_kind(project: &Project, kind: &str, name: &str) -> Option<Subject> {
    match kind {
        "staff" => lookup(&project.staff, name).map(Subject::Staff),
        "room" => lookup(&project.rooms, name).map(Subject::Room),
        "group" => lookup(&project.groups, name).map(Subject::Group),
        "course" => lookup(&project.courses, name).map(Subject::Course),
        "event" => lookup(&project.events, name).map(Subject::Event),
        _ => name.eq_ignore_ascii_case(EVERYONE).then_some(Subject::All),
    }
}

fn subject(project: &Project, text: &str, name: &str) -> Checked<Subject> {
    let kind = kind(text, SUBJECTS)?;
    let subject = if kind == "all" { Some(Subject::All) } else { subject_of_kind(project, kind, name) };
    let fault = || refuse(format!("There is no {kind} called \"{name}\""), "Change the name, and the kind follows");
    subject.map_or_else(fault, Ok)
}

fn any_subject(project: &Project, name: &str) -> Checked<Subject> {
    SUBJECTS.iter().find_map(|kind| subject_of_kind(project, kind, name)).map(Ok).unwrap_or_else(|| {
        let known = UNAVAILABLE[0].choices(project);
        cell::unknown("member of staff, room, group, course or event", name, known.iter().map(String::as_str))
    })
}

fn scope_words(project: &Project, scope: LimitScope) -> (&'static str, &str) {
    match scope {
        LimitScope::Staff(staff) => ("staff", staff.map_or("", |it| &project.staff[it].name)),
        LimitScope::Group(group) => ("group", group.map_or("", |it| &project.groups[it].name)),
        LimitScope::Student(student) => ("student", student.map_or("", |it| &project.students[it].name)),
    }
}

fn scope(project: &Project, text: &str, name: &str) -> Checked<LimitScope> {
    match kind(text, SCOPES)? {
        "staff" => optional(name, |name| cell::find(&project.staff, name)).map(LimitScope::Staff),
        "group" => optional(name, |name| cell::find(&project.groups, name)).map(LimitScope::Group),
        _ => optional(name, |name| cell::find(&project.students, name)).map(LimitScope::Student),
    }
}

/// A name of another kind brings its kind along.
fn any_scope(project: &Project, preferred: &str, name: &str) -> Checked<LimitScope> {
    scope(project, kind(preferred, SCOPES)?, name)
        .or_else(|refusal| SCOPES.iter().find_map(|kind| scope(project, kind, name).ok()).ok_or(refusal))
}

fn link_rule(text: &str) -> Checked<LinkRule> {
    cell::keyword("rule", text, &LinkRule::ALL.map(|it| (it.key(), it)))
}

fn other_event(project: &Project, name: &str, partner: EventId) -> Checked<EventId> {
    match cell::find(&project.events, name)? {
        event if event == partner => {
            refuse(format!("\"{name}\" cannot be linked to itself"), "Name two different events")
        }
        event => Ok(event),
    }
}
