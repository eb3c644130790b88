//! Rules that bind nothing, and events that nothing binds.

use std::collections::BTreeSet;

use jiff::civil::Date;

use super::doubt::{Doubt, Fix};
use super::kind::Kind;
use crate::model::{
    Attendance, Calendar, Clock, LimitScope, Offerings, Period, Person, Project, Subject, Unavailable, sorted, wording,
};
use crate::schema::{NameKind, TableKind, subjects};

const EVENT: NameKind = NameKind::Row(TableKind::Events);

pub fn doubts(project: &Project, attendance: &Attendance) -> Vec<Doubt> {
    [
        nobody(project, attendance),
        unbound(project, attendance),
        unborne(project, attendance),
        at_night(project),
        out_of_term(project),
        dateless(project),
        same_weeks(project),
    ]
    .concat()
}

/// Where few events have anybody, the project is one of rooms alone.
fn nobody(project: &Project, attendance: &Attendance) -> Vec<Doubt> {
    let empty: Vec<_> = project
        .events
        .entries()
        .filter(|&(id, it)| attendance.people(id).is_empty() && !it.is_section() && !it.has_pool())
        .collect();
    let doubt =
        |name: &str| Doubt::new(Kind::Nobody, EVENT, &[name], format!("\"{name}\" has no staff and no students."));
    if 2 * empty.len() < project.events.len() { empty.iter().map(|it| doubt(&it.1.name)).collect() } else { Vec::new() }
}

fn unbound(project: &Project, attendance: &Attendance) -> Vec<Doubt> {
    let away = project.unavailable.iter().filter(|row| row.weight.is_none()).filter_map(|row| match row.subject {
        Subject::Staff(staff) => Some(Person::Staff(staff)),
        Subject::Group(group) => Some(Person::Group(group)),
        Subject::Room(_)
        | Subject::Event(_)
        | Subject::Course(_)
        | Subject::Type(_)
        | Subject::Tag(_)
        | Subject::All => None,
    });
    let limited = project.limits.iter().filter(|row| row.weight.is_none()).filter_map(|row| match row.scope {
        LimitScope::Staff(staff) => staff.map(Person::Staff),
        LimitScope::Group(group) => group.map(Person::Group),
        LimitScope::Student(student) => student.map(Person::Student),
        LimitScope::Set(_) => None,
    });
    let doubt = |person: Person| {
        let kind = match person {
            Person::Staff(_) => NameKind::STAFF,
            Person::Group(_) => NameKind::GROUP,
            Person::Member(_) | Person::Student(_) => NameKind::STUDENT,
        };
        let (noun, name) = (kind.nouns().0, &*project.name_of(person));
        Doubt::new(Kind::Unbound, kind, &[name], format!("The {noun} \"{name}\" has a hard rule, and no events."))
    };
    let mut people: BTreeSet<Person> = away.chain(limited).filter(|_| !project.events.is_empty()).collect();
    let learners = Offerings::of(project).all.into_iter().flat_map(|it| it.learners).map(Person::from);
    for person in sorted(learners.map(|it| it.group().map_or(it, Person::Group))) {
        people.remove(&person);
        person
            .group()
            .into_iter()
            .flat_map(|it| project.groups_above(it))
            .for_each(|it| _ = people.remove(&Person::Group(it)));
    }
    project.events.iter().flat_map(|it| &it.staff_from).for_each(|&it| _ = people.remove(&Person::Staff(it)));
    people.into_iter().filter(|&person| attendance.diary(person).is_empty()).map(doubt).collect()
}

/// Types and tags that a rule names, and that no event has.
fn unborne(project: &Project, attendance: &Attendance) -> Vec<Doubt> {
    let away = project.unavailable.iter().map(|row| (row.subject, TableKind::Unavailable));
    let limited = project.limits.iter().flat_map(|row| {
        let set = if let LimitScope::Set(subject) = row.scope { Some(subject) } else { None };
        set.into_iter().chain(row.tag.map(Subject::Tag)).map(|subject| (subject, TableKind::Limits))
    });
    let linked = project.links.iter().flat_map(|row| row.subjects().map(|subject| (subject, TableKind::Links)));
    let named: BTreeSet<_> =
        away.chain(limited).chain(linked).filter(|it| matches!(it.0, Subject::Type(_) | Subject::Tag(_))).collect();
    let doubt = |(subject, table)| {
        let (kind, name) = subjects::cells(project, subject);
        Doubt::new(
            Kind::Unbound,
            NameKind::Row(table),
            &[&name],
            format!("The {kind} \"{name}\" has a rule, and no events."),
        )
    };
    named.into_iter().filter(|&(subject, _)| attendance.selected(subject).is_empty()).map(doubt).collect()
}

/// The same hours, from 1 to 7 o'clock, as the afternoon has them.
pub fn in_the_afternoon(hours: Period) -> Option<Period> {
    let later = |clock: Clock| Clock(clock.0 + 12 * 60);
    (hours.start >= Clock::at(1, 0) && hours.end <= Clock::at(7, 0))
        .then(|| Period { start: later(hours.start), end: later(hours.end) })
}

fn at_night(project: &Project) -> Vec<Doubt> {
    let calendar = Calendar::of(project);
    let doubt = |row: &Unavailable| {
        let on = row.date.map_or(Some(row.day), |date| Some(calendar.day(date)?.day))?;
        let day = &project.week.days[on];
        let binds = |hours: Period| day.periods.iter().any(|it| it.overlaps(hours));
        in_the_afternoon(row.hours).filter(|&later| binds(later) && !binds(row.hours))?;
        let (kind, name) = subjects::cells(project, row.subject);
        let who = if name.is_empty() { "Everyone".to_owned() } else { format!("\"{name}\"") };
        let (Period { start, end }, day) = (row.hours, row.date.map_or(day.name.clone(), |it| it.to_string()));
        let sentence = format!("{who} is unavailable on {day} from {start} to {end}.");
        let doubt = Doubt::new(Kind::Night, NameKind::Row(TableKind::Unavailable), &[&name], sentence);
        Some(doubt.with_figures(format!("{kind}, {day} {start}-{end}")).fixed_by(Fix::Afternoon(*row)))
    };
    project.unavailable.iter().filter_map(doubt).collect()
}

fn out_of_term(project: &Project) -> Vec<Doubt> {
    let term = &project.term;
    let events = project.events.entries().map(|(id, event)| (event, project.widest_weeks(id)));
    let events = events.filter(|it| !term.is_empty() && !term.iter().any(|of| it.1.contains(of.week)));
    let doubts = events.map(|(event, weeks)| {
        let sentence = format!("\"{}\" meets in {}, outside the term.", event.name, wording::weeks(weeks));
        Doubt::new(Kind::NoWeek, EVENT, &[&event.name], sentence).with_figures(weeks.to_string())
    });
    doubts.collect()
}

/// A weekend or a break within the term is no slip: it is how a span of days is written.
fn dateless(project: &Project) -> Vec<Doubt> {
    let calendar = Calendar::of(project);
    let span = calendar.all().next().zip(calendar.all().last()).map(|(first, last)| first.0..=last.0);
    let doubt = |row: &Unavailable| {
        let date = row.date.filter(|date| span.as_ref().is_none_or(|span| !span.contains(date)))?;
        let (kind, name) = subjects::cells(project, row.subject);
        let who = if name.is_empty() { "Everyone".to_owned() } else { format!("\"{name}\"") };
        let why = if span.is_some() { "which is outside the term" } else { "but the project has no dates" };
        let sentence = format!("{who} is unavailable on {date}, {why}.");
        let doubt = Doubt::new(Kind::NoDate, NameKind::Row(TableKind::Unavailable), &[&name], sentence);
        Some(doubt.with_figures(format!("{kind}, {date}")))
    };
    project.unavailable.iter().filter_map(doubt).collect()
}

/// Events that share no week never clash, whatever dates those weeks have.
fn same_weeks(project: &Project) -> Vec<Doubt> {
    let doubt = |pair: &[(Date, u32)]| {
        let (monday, [first, second]) = (pair[0].0, [0, 1].map(|at| pair[at].1.to_string()));
        let sentence = format!("Weeks {first} and {second} are both the week of {monday}.");
        Doubt::new(Kind::SameWeek, NameKind::Row(TableKind::Term), &[&second, &first], sentence)
    };
    Calendar::of(project).mondays().windows(2).filter(|pair| pair[0].0 == pair[1].0).map(doubt).collect()
}
