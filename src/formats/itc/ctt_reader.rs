//! Reads a curriculum instance. Of what an `.ectt` adds, only the rooms' sites are kept: the
//! formulation UD2 scores none of it.

use std::collections::{HashMap, HashSet};
use std::ops::{Range, RangeInclusive};

use super::availability::Slots;
use super::lines::{Line, lines, read_each};
use super::quoted;
use crate::formats::{FormatError, Problem};
use crate::model::{
    Course, CourseId, Event, Group, Preset, Project, Room, Slot, Staff, StaffId, Subject, Table, Week, bounds, count,
};

/// Each with the most lines that it may have. The last two are not read.
const SECTIONS: [(&str, Option<usize>); 6] = [
    ("COURSES", Some(bounds::EVENTS)),
    ("ROOMS", Some(bounds::ROOMS)),
    ("CURRICULA", Some(bounds::STUDENTS)),
    ("UNAVAILABILITY_CONSTRAINTS", Some(bounds::ROWS)),
    ("ROOM_CONSTRAINTS", None),
    ("END.", None),
];
const HEADER_LINES: usize = 100;

pub fn read_ctt(file: &str, text: &str) -> Result<Project, FormatError> {
    let outline = Outline::of(file, text)?;
    let days = outline.number("Days", 1..=bounds::DAYS)?;
    let periods = outline.number("Periods_per_day", 1..=bounds::PERIODS_A_DAY)?;
    let name = outline.header.get("Name").map(|&(_, name)| name).filter(|name| !name.is_empty());
    let project = Project {
        name: name.map_or_else(|| super::stem(file), str::to_owned),
        week: Week::uniform(days, periods),
        rules: Preset::Curriculum.rules(),
        ..Project::default()
    };
    let mut reader = Reader { project, ..Reader::default() };
    read_each(outline.section("COURSES", "Courses", bounds::EVENTS)?, |line| reader.course(line))?;
    read_each(outline.section("ROOMS", "Rooms", bounds::ROOMS)?, |line| reader.room(line))?;
    read_each(outline.section("CURRICULA", "Curricula", bounds::STUDENTS)?, |line| reader.curriculum(line))?;
    let key = if outline.header.contains_key("UnavailabilityConstraints") {
        "UnavailabilityConstraints"
    } else {
        "Constraints"
    };
    read_each(outline.section("UNAVAILABILITY_CONSTRAINTS", key, bounds::ROWS)?, |line| reader.closure(line))?;

    let mut project = reader.project;
    for (course, closed) in reader.closed.entries() {
        project.unavailable.rows_mut().extend(closed.rows(Subject::Course(course), &project.week));
    }
    Ok(project)
}

/// The file's lines, sorted into the header's values and the sections.
struct Outline<'a> {
    file: &'a str,
    header: HashMap<&'a str, (Line<'a>, &'a str)>,
    sections: HashMap<&'a str, Vec<Line<'a>>>,
}

impl<'a> Outline<'a> {
    fn of(file: &'a str, text: &'a str) -> Result<Outline<'a>, Problem> {
        let mut outline = Outline { file, header: HashMap::new(), sections: HashMap::new() };
        let mut section = None;
        for line in lines(file, text) {
            let title = line.text.trim_end_matches(':');
            if let Some(&next) = SECTIONS.iter().find(|(it, _)| *it == title) {
                section = Some(next);
            } else if let Some((title, most)) = section {
                let Some(most) = most else { continue };
                let lines = outline.sections.entry(title).or_default();
                if lines.len() == most {
                    return Err(line.problem(format!("{title} may have at most {most} lines"), "Split the instance"));
                }
                lines.push(line);
            } else if let Some((key, value)) = line.text.split_once(':').filter(|_| outline.header.len() < HEADER_LINES)
            {
                outline.header.insert(key.trim(), (line, value.trim()));
            } else {
                let remedy = "Start the file with lines such as \"Days: 5\", then \"COURSES:\"";
                return Err(line.problem(format!("{} is no line of a header", quoted(line.text)), remedy));
            }
        }
        Ok(outline)
    }

    fn number(&self, key: &str, allowed: RangeInclusive<usize>) -> Result<usize, Problem> {
        let &(line, value) = self.header.get(key).ok_or_else(|| {
            Problem::new(self.file, Some(1), format!("The header lacks \"{key}:\""), "Add that line, with its number")
        })?;
        line.number(value, &format!("value of {key}"), allowed)
    }

    /// A section's lines, which are as many as the header says under `key`: else the file may be cut short.
    fn section(&self, title: &str, key: &str, most: usize) -> Result<impl Iterator<Item = Line<'a>>, Problem> {
        let (promised, lines) = (self.number(key, 0..=most)?, self.sections.get(title).map_or(&[][..], Vec::as_slice));
        if lines.len() != promised {
            let message = format!("The header says {promised}, but {title} has {}", count(lines.len() as i64, "line"));
            return Err(self.header[key].0.problem(message, "Check that the file is whole, then correct this number"));
        }
        Ok(lines.iter().copied())
    }
}

#[derive(Default)]
struct Reader<'a> {
    project: Project,
    courses: HashMap<&'a str, CourseId>,
    teachers: HashMap<&'a str, StaffId>,
    /// The rooms and curricula so far, each after its kind.
    names: HashSet<(&'static str, &'a str)>,
    lectures: Table<CourseId, Range<usize>>,
    closed: Table<CourseId, Slots>,
    attendances: usize,
}

impl<'a> Reader<'a> {
    fn course(&mut self, line: Line<'a>) -> Result<(), Problem> {
        let ([name, teacher, lectures, min_days, size], _) =
            line.fields(["course", "teacher", "lectures", "minimum of days", "students"])?;
        let first = self.project.events.len();
        let lectures = line.number(lectures, "number of lectures", 0..=bounds::EVENTS - first)?;
        let min_days = line.number(min_days, "minimum of days", 0..=bounds::DAYS)? as u32;
        let size = Some(line.number(size, "number of students", 0..=bounds::HEADCOUNT as usize)? as u32);
        self.claim(line, "course", name)?;

        let project = &mut self.project;
        let course = project.courses.push(Course { min_days, ..Course::named(name) });
        let teacher = *self
            .teachers
            .entry(teacher)
            .or_insert_with(|| project.staff.push(Staff { name: teacher.into(), ..Default::default() }));
        for lecture in 1..=lectures {
            let named = Event::named(format!("{name}-{lecture}"));
            project.add_event(Event { course: Some(course), size, staff: vec![teacher], ..named });
        }
        self.courses.insert(name, course);
        self.lectures.push(first..first + lectures);
        self.closed.push(Slots::default());
        Ok(())
    }

    fn room(&mut self, line: Line<'a>) -> Result<(), Problem> {
        let ([name, seats], site) = line.fields(["room", "seats"])?;
        let capacity = Some(line.number(seats, "number of seats", 0..=bounds::HEADCOUNT as usize)? as u32);
        self.claim(line, "room", name)?;
        let building = site.first().map(|site| format!("Site {site}")).unwrap_or_default();
        self.project.rooms.push(Room { name: name.into(), capacity, building, ..Room::default() });
        Ok(())
    }

    fn curriculum(&mut self, line: Line<'a>) -> Result<(), Problem> {
        let ([name, promised], members) = line.fields(["curriculum", "number of courses"])?;
        if promised.parse() != Ok(members.len()) {
            let message =
                format!("The line says {}, but lists {}", quoted(promised), count(members.len() as i64, "course"));
            return Err(line.problem(message, "Correct the number or the list"));
        }
        self.claim(line, "curriculum", name)?;
        let group = self.project.groups.push(Group { name: name.into(), ..Group::default() });
        let mut listed = HashSet::new();
        for member in members {
            let lectures = self.lectures[line.find(member, "course", &self.courses)?].clone();
            if !listed.insert(member) {
                return Err(line.problem(format!("Course {} is listed twice", quoted(member)), "List it once"));
            }
            self.attendances += lectures.len();
            if self.attendances > bounds::ENROLMENTS {
                let message = format!("The curricula have more than {} lectures in all", bounds::ENROLMENTS);
                return Err(line.problem(message, "Split the instance into smaller ones"));
            }
            self.project.events.rows_mut()[lectures].iter_mut().for_each(|event| event.groups.push(group));
        }
        Ok(())
    }

    fn closure(&mut self, line: Line<'a>) -> Result<(), Problem> {
        let [course, day, period] = line.exactly(["course", "day", "period"])?;
        let slot = read_slot(line, day, period, &self.project.week)?;
        self.closed[line.find(course, "course", &self.courses)?].insert(slot);
        Ok(())
    }

    fn claim(&mut self, line: Line<'a>, kind: &'static str, name: &'a str) -> Result<(), Problem> {
        if self.names.insert((kind, name)) {
            return Ok(());
        }
        Err(line.problem(format!("There is already a {kind} {}", quoted(name)), "Rename or remove one of the two"))
    }
}

/// A day and a period, both counted from 0.
pub fn read_slot(line: Line, day: &str, period: &str, week: &Week) -> Result<Slot, Problem> {
    let day = line.number(day, "day", 0..=week.days.len() - 1)?;
    Ok(Slot { day, period: line.number(period, "period", 0..=week.days[day].periods.len() - 1)? })
}

#[cfg(test)]
pub(super) mod tests {
    use super::*;
    use crate::model::{Clock, GroupId, Id, Period};

    pub const CTT: &str = "Name: Tiny\nCourses: 2\nRooms: 2\nDays: 2\nPeriods_per_day: 3\nCurricula: 1\nConstraints: 2\n\n\
        COURSES:\nlaw t1 2 2 30\nart t2 1 1 10\n\nROOMS:\nA 25\nB 40\n\nCURRICULA:\nq1 2 law art\n\n\
        UNAVAILABILITY_CONSTRAINTS:\nart 1 0\nart 1 1\n\nEND.\n";

    #[test]
    fn lectures_are_events_and_curricula_are_groups() {
        let project = read_ctt("a.ctt", CTT).unwrap();
        assert_eq!((project.name.as_str(), &project.rules), ("Tiny", &Preset::Curriculum.rules()));
        assert_eq!(project.events.iter().map(|it| &it.name).collect::<Vec<_>>(), ["law-1", "law-2", "art-1"]);
        let art = CourseId::new(1);
        let (staff, groups) = (vec![StaffId::new(1)], vec![GroupId::new(0)]);
        let lecture = Event { course: Some(art), size: Some(10), staff, groups, ..Event::named("art-1") };
        assert_eq!(project.events.last(), Some(&lecture));
        let rows: Vec<_> = project.unavailable.iter().map(|row| (row.subject, row.day, row.hours)).collect();
        assert_eq!(rows, [(Subject::Course(art), 1, Period { start: Clock::at(9, 0), end: Clock::at(11, 0) })]);
    }

    #[test]
    fn the_extended_form_adds_only_sites() {
        let text = (CTT.replace("Constraints: 2", "Min_Max_Daily_Lectures: 1 2\nUnavailabilityConstraints: 2"))
            .replace("2 2 30", "2 2 30 1")
            .replace("A 25", "A 25 3")
            .replace("END.", "ROOM_CONSTRAINTS:\nlaw A\nEND.")
            .replace('\n', " \r\n");
        let mut expected = read_ctt("a.ctt", CTT).unwrap();
        expected.rooms.rows_mut()[0].building = "Site 3".into();
        assert_eq!(read_ctt("a.ectt", &text), Ok(expected));
    }

    #[test]
    fn a_bad_file_is_told_by_line_and_remedy() {
        for (good, bad, told) in [
            ("Name: Tiny", "3 2 1 2", "line 1: \"3 2 1 2\" is no line of a header"),
            ("Days: 2\n", "", "The header lacks \"Days:\". Add that line"),
            ("Days: 2", "Days: 36", "line 4: \"36\" cannot be the value of Days. Write a whole number from 1 to 35"),
            ("art 1 1\n\nEND.\n", "", "line 7: The header says 2, but UNAVAILABILITY_CONSTRAINTS has 1 line"),
            ("law t1 2", "law t1 99999999999", "line 10: \"99999999999\" cannot be the number of lectures"),
            ("1 1 10", "1 1", "line 11: The line lacks its students"),
            ("B 40", "A 40", "line 15: There is already a room \"A\". Rename"),
            ("2 law art", "2 law", "line 18: The line says \"2\", but lists 1 course"),
            ("2 law art", "2 law lore", "line 18: There is no course \"lore\""),
            ("2 law art", "2 law law", "line 18: Course \"law\" is listed twice"),
            ("art 1 1\n", "art 1 3\n", "line 22: \"3\" cannot be the period. Write a whole number from 0 to 2"),
        ] {
            let error = read_ctt("a.ctt", &CTT.replace(good, bad)).unwrap_err();
            assert!(error.to_string().contains(told), "{error}");
        }
    }

    #[test]
    fn the_bad_lines_of_a_section_are_told_together() {
        let problems = read_ctt("a.ctt", &CTT.replace("A 25\nB 40", "A x\nB")).unwrap_err().problems;
        assert_eq!(problems.iter().map(|it| it.line).collect::<Vec<_>>(), [Some(14), Some(15)]);
    }
}
