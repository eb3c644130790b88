//! The competition's solution file: each class with its time, its room and its students.

use std::collections::HashMap;
use std::fmt::Write;

use super::xml::{CORRECT, Element, SLOT, SLOTS, Source, whole};
use crate::formats::FormatError;
use crate::formats::itc::Obstacles;
use crate::language::text::is_barred_from_xml;
use crate::model::{
    Attendance, Clock, Days, EventId, Id, Learner, PatternTime, Period, Person, Place, Project, RoomId, Start, Table,
    Timetable, Weeks, usage,
};

const CHECK_INSTANCE: &str = "Check that it is a solution of this instance";

/// Whether a file that begins so holds an instance.
pub fn is_instance(beginning: &str) -> bool {
    let mut is_problem = false;
    let _ = Source { file: "", text: beginning }.walk(|path, root| {
        is_problem = path == "problem";
        Err(root.error("", ""))
    });
    is_problem
}

/// How many digits a set of weeks has.
fn term_length(project: &Project) -> usize {
    usage::teaching_weeks(project).into_iter().max().unwrap_or(1) as usize
}

/// Looks ids up among the names of a table.
fn finder<'a, I: Id, T: Clone>(
    noun: &'a str,
    table: &Table<I, T>,
    name: fn(&T) -> &str,
) -> impl Fn(&Element, &str) -> Result<I, FormatError> + use<'a, I, T> {
    let ids: HashMap<u64, I> = table.entries().filter_map(|(id, it)| Some((whole(name(it))?, id))).collect();
    move |element, attribute| {
        let id = element.number(attribute)?;
        ids.get(&id).copied().ok_or_else(|| element.error(format!("there is no {noun} {id}"), CHECK_INSTANCE))
    }
}

/// As in the competition, a class that lacks a time or a room that it needs is unplaced.
pub fn read_solution(file: &str, text: &str, project: &Project) -> Result<Timetable, FormatError> {
    let (class, room) =
        (finder("class", &project.events, |it| &it.name), finder("room", &project.rooms, |it| &it.name));
    let (student, weeks) = (finder("student", &project.students, |it| &it.name), term_length(project));
    let (mut timetable, mut seats) = (project.empty_timetable(), Vec::new());
    let (mut is_listed, mut current) = (project.events.filled(false), EventId::new(0));
    Source { file, text: text.trim_start_matches('\u{feff}') }.walk(|path, it| {
        match path {
            "solution" => {
                if let Some(name) = it.name().filter(|name| *name != project.name) {
                    let message = format!("this is a solution of \"{name:.70}\", and not of \"{}\"", project.name);
                    return Err(it.error(message, "Open the instance that it belongs to"));
                }
            }
            "solution/class" => {
                current = class(it, "id")?;
                if std::mem::replace(&mut is_listed[current], true) {
                    return Err(
                        it.error(format!("the class {} is listed twice", project.events[current].name), CORRECT)
                    );
                }
                let room: Option<RoomId> = it.get("room").map(|_| room(it, "room")).transpose()?;
                let time = start(project, current, it, weeks)?;
                timetable[current] =
                    Place::new(time.filter(|_| room.is_some() || !project.events[current].needs_room()), room);
            }
            "solution/class/student" => seats.push((Learner::Student(student(it, "id")?), current)),
            _ if !path.contains('/') => {
                return Err(it.error("this is not an ITC-2019 solution", "Choose a file that begins with <solution>"));
            }
            // Some list each student's courses.
            _ => {}
        }
        Ok(())
    })?;
    timetable.chosen.sections = seats.into_iter().filter(|it| project.events[it.1].is_section()).collect();
    Ok(timetable)
}

/// A time that is not on offer lasts as long as the first that is, and is left for the judge to find.
fn start(project: &Project, event: EventId, it: &Element, term: usize) -> Result<Option<Start>, FormatError> {
    if ["days", "start", "weeks"].iter().all(|name| it.get(name).is_none()) {
        return Ok(None);
    }
    let days =
        Days::of_bits(it.bits("days", project.week.days.len())?).ok_or_else(|| it.refusal("days", "Mark a day"))?;
    let weeks = Weeks::of_bits(it.bits("weeks", term)?).ok_or_else(|| it.refusal("weeks", "Mark a week"))?;
    let start = Clock((u64::from(it.within("start", 0, SLOTS - 1)?) * SLOT) as u16);
    let options = project.options(event);
    let times = || options.iter().map(|&(option, _)| (option, project.time(event, option)));
    let in_term = |weeks: Weeks| weeks.bits() & ((1 << term) - 1);
    let offered = times().find(|(_, it)| (it.days, it.hours.start, in_term(it.weeks)) == (days, start, weeks.bits()));
    let minutes = times().next().map_or(SLOT as u16, |it| it.1.hours.minutes());
    let hours = Period { start, end: Clock(start.0 + minutes).min(Clock::DAY_END) };
    let other = PatternTime { days, hours, weeks: Some(weeks).filter(|&it| it != project.events[event].weeks) };
    match (offered, project.events[event].pattern) {
        (Some((option, _)), _) => Ok(Some(option)),
        (None, Some(_)) => Ok(Some(Start::Row(other))),
        (None, None) => Err(it.error(format!("\"{}\" cannot meet then", project.events[event].name), CHECK_INSTANCE)),
    }
}

pub fn write_solution(file: &str, project: &Project) -> Result<String, FormatError> {
    let attendance = Attendance::of(project);
    refuse(file, project, &attendance)?;
    let digits =
        |bits: u64, width: usize| (0..width).map(|at| if bits >> at & 1 == 1 { '1' } else { '0' }).collect::<String>();
    let (name, term) = (quick_xml::escape::escape(project.name.replace(is_barred_from_xml, " ")), term_length(project));
    let mut text =
        format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<solution name=\"{name}\" technique=\"Horarium\">\n");
    for (id, event) in project.events.entries() {
        let _ = write!(text, "  <class id=\"{}\"", event.name);
        if let Some(time) = project.time_of(id) {
            let (days, weeks) = (digits(time.days.bits(), project.week.days.len()), digits(time.weeks.bits(), term));
            let _ =
                write!(text, " days=\"{days}\" start=\"{}\" weeks=\"{weeks}\"", u64::from(time.hours.start.0) / SLOT);
            text.extend(project.timetable[id].room.map(|room| format!(" room=\"{}\"", project.rooms[room].name)));
        }
        let students = attendance.learners(id);
        text += if students.is_empty() { "/>\n" } else { ">\n" };
        students.iter().for_each(|&it| _ = writeln!(text, "    <student id=\"{}\"/>", project.name_of(it)));
        text += if students.is_empty() { "" } else { "  </class>\n" };
    }
    Ok(text + "</solution>\n")
}

/// What the file could not say.
fn refuse(file: &str, project: &Project, attendance: &Attendance) -> Result<(), FormatError> {
    let mut obstacles = Obstacles::new(file, ".xml", project);
    let events = project.events.iter().map(|it| &it.name);
    let names = events.chain(project.rooms.iter().map(|it| &it.name)).chain(project.students.iter().map(|it| &it.name));
    let unnumbered = names.filter(|name| whole(name).is_none_or(|id| id.to_string() != **name));
    obstacles.add("names that are not numbers", unnumbered, "Use it for a project that came from ITC-2019");
    let members = project.groups.entries().filter(|it| attendance.is_split(Person::Group(it.0)));
    obstacles.add("members of groups", members.map(|it| &it.1.name), "Enrol single students");
    obstacles.events("teachers to choose", |_, event| event.has_pool(), "Name the staff of each");
    obstacles.events("several rooms at once", |_, event| event.rooms_needed > 1, "Let each take one room");
    let starts = |id| project.options(id).into_iter().map(|it| it.0).chain(project.timetable[id].time);
    let is_between = |id, _: &_| starts(id).any(|it| u64::from(project.clock(it).0) % SLOT != 0);
    obstacles.events("starts between five-minute slots", is_between, "Round them");
    let is_ambiguous = |id, _: &_| {
        let times: Vec<_> = project.options(id).iter().map(|it| project.time(id, it.0)).collect();
        crate::model::sorted(times.iter().map(|it| (it.days, it.hours.start, it.weeks))).len() < times.len()
    };
    obstacles.events("times that differ only in length", is_ambiguous, "Keep one of those rows of the pattern");
    obstacles.finish()
}
