//! An instance as its file has it: by ids, which are not looked up yet, and within the bounds of a project.

use std::collections::{HashMap, HashSet};

use super::distributions::{self, Meaning};
use super::xml::{At, CORRECT, Element, SLOT, SLOTS, Source};
use crate::formats::FormatError;
use crate::model::{Clock, Days, PatternRow, PatternTime, Period, Time, Weeks, bounds};

/// An id, and where it stands.
pub type Mention = (u64, At);

#[derive(Default)]
pub struct Instance {
    pub name: String,
    pub days: usize,
    pub weeks: u32,
    /// Of times, rooms, distributions and students' conflicts.
    pub weights: Option<[u32; 4]>,
    pub rooms: Vec<Room>,
    pub courses: Vec<Mention>,
    /// Each with the position of its course.
    pub configurations: Vec<(Mention, usize)>,
    /// Each with the position of its configuration.
    pub subparts: Vec<(Mention, usize)>,
    pub classes: Vec<Class>,
    pub distributions: Vec<Distribution>,
    /// Each with its courses.
    pub students: Vec<(Mention, Vec<Mention>)>,
    /// How many of each kind of element there have been.
    counts: HashMap<&'static str, usize>,
    /// The days, weeks and starts that the last class has.
    offered: HashSet<(Days, Weeks, Clock)>,
}

pub struct Room {
    pub id: Mention,
    pub capacity: Option<u32>,
    /// The other room, and the minutes.
    pub travel: Vec<(Mention, u16)>,
    pub unavailable: Vec<Time>,
}

pub struct Class {
    pub id: Mention,
    pub subpart: usize,
    pub limit: u32,
    pub parent: Option<u64>,
    /// Each with its penalty. `None` if it takes no room.
    pub rooms: Option<Vec<(Mention, u32)>>,
    /// Each has its weeks.
    pub times: Vec<PatternRow>,
}

pub struct Distribution {
    pub at: At,
    pub meaning: Meaning,
    /// `None` if it is required.
    pub penalty: Option<u32>,
    pub classes: Vec<Mention>,
}

impl Instance {
    pub fn read(source: Source) -> Result<Instance, FormatError> {
        let mut instance = Instance::default();
        source.walk(|path, element| instance.take(path, element))?;
        Ok(instance)
    }

    fn take(&mut self, path: &str, it: &Element) -> Result<(), FormatError> {
        let id = |name| it.number(name).map(|id| (id, it.at));
        let price = || it.within("penalty", 0, bounds::ROW_WEIGHT.into());
        let heads = |name| it.number(name).map(|number| number.min(bounds::HEADCOUNT.into()) as u32);
        let Some(path) = path.strip_prefix("problem/") else { return self.begin(path, it) };
        match path {
            "optimization" => {
                let weight = |name| it.within(name, 0, bounds::RULE_WEIGHT.into());
                self.weights = Some([weight("time")?, weight("room")?, weight("distribution")?, weight("student")?]);
            }
            "rooms/room" => {
                self.count("rooms", bounds::ROOMS, it)?;
                let capacity = it.get("capacity").map(|_| heads("capacity")).transpose()?;
                self.rooms.push(Room { id: id("id")?, capacity, travel: Vec::new(), unavailable: Vec::new() });
            }
            "rooms/room/travel" => {
                self.count("travel times", bounds::ROWS / 2, it)?;
                last(&mut self.rooms).travel.push((id("room")?, (it.number("value")?.min(SLOTS) * SLOT) as u16));
            }
            "rooms/room/unavailable" => {
                self.count("unavailable times", bounds::ROWS / bounds::DAYS.min(self.days), it)?;
                let time = self.time(it)?;
                last(&mut self.rooms).unavailable.extend(time);
            }
            "courses/course" => {
                self.count("courses", bounds::EVENTS, it)?;
                self.courses.push(id("id")?);
            }
            "courses/course/config" => {
                self.count("configurations", bounds::EVENTS, it)?;
                self.configurations.push((id("id")?, self.courses.len() - 1));
            }
            "courses/course/config/subpart" => {
                self.count("subparts", bounds::EVENTS, it)?;
                self.subparts.push((id("id")?, self.configurations.len() - 1));
            }
            "courses/course/config/subpart/class" => {
                self.count("classes", bounds::EVENTS, it)?;
                self.offered.clear();
                self.classes.push(Class {
                    id: id("id")?,
                    subpart: self.subparts.len() - 1,
                    limit: heads("limit")?,
                    parent: it.get("parent").map(|_| it.number("parent")).transpose()?,
                    rooms: (it.get("room") != Some("false")).then(Vec::new),
                    times: Vec::new(),
                });
            }
            "courses/course/config/subpart/class/room" => {
                self.count("rooms of classes", bounds::ROWS, it)?;
                let room = (id("id")?, price()?);
                last(&mut self.classes).rooms.iter_mut().for_each(|rooms| rooms.push(room));
            }
            "courses/course/config/subpart/class/time" => {
                self.count("times of classes", bounds::ROWS, it)?;
                self.offer(it, price()?)?;
            }
            "distributions/distribution" => {
                self.count("distributions", bounds::ROWS / 10, it)?;
                let remedy = "Write one of the competition's 19 types, such as SameRoom or MaxDays(3)";
                let meaning = distributions::meaning(it.text("type")?).ok_or_else(|| it.refusal("type", remedy))?;
                let penalty = (it.get("required") != Some("true")).then(price).transpose()?;
                self.distributions.push(Distribution { at: it.at, meaning, penalty, classes: Vec::new() });
            }
            "distributions/distribution/class" => {
                self.count("classes in distributions", bounds::ROWS, it)?;
                last(&mut self.distributions).classes.push(id("id")?);
            }
            "students/student" => {
                self.count("students", bounds::STUDENTS, it)?;
                self.students.push((id("id")?, Vec::new()));
            }
            "students/student/course" => {
                self.count("enrolments", bounds::ENROLMENTS, it)?;
                last(&mut self.students).1.push(id("id")?);
            }
            "rooms" | "courses" | "distributions" | "students" => {}
            // Some files carry a solution along.
            _ if path.split('/').next() == Some("solution") => {}
            _ => return Err(it.error(format!("an instance has no element {path:.100}"), CORRECT)),
        }
        Ok(())
    }

    fn begin(&mut self, root: &str, it: &Element) -> Result<(), FormatError> {
        match root {
            "problem" => {}
            "solution" => return Err(it.error("this is a solution, and not an instance", "Open its instance first")),
            _ => return Err(it.error("this is not an ITC-2019 instance", "Choose a file that begins with <problem>")),
        }
        if it.get("slotsPerDay").is_some() && it.number("slotsPerDay")? != SLOTS {
            return Err(
                it.refusal("slotsPerDay", format!("Horarium reads days of {SLOTS} slots, as the competition has"))
            );
        }
        self.name = it.name().unwrap_or_default();
        self.days = it.within("nrDays", 1, bounds::DAYS as u64)? as usize;
        self.weeks = it.within("nrWeeks", 1, bounds::WEEKS.into())?;
        Ok(())
    }

    fn count(&mut self, what: &'static str, most: usize, it: &Element) -> Result<(), FormatError> {
        let count = self.counts.entry(what).or_default();
        *count += 1;
        if *count > most { Err(it.error(bounds::refusal(most, what), bounds::SPLIT)) } else { Ok(()) }
    }

    /// It is cut off at midnight. `None` if it is on no date.
    fn time(&self, it: &Element) -> Result<Option<Time>, FormatError> {
        let (days, weeks) = (it.bits("days", self.days)?, it.bits("weeks", self.weeks as usize)?);
        let (start, length) = (it.within("start", 0, SLOTS - 1)?, it.within("length", 1, u32::MAX.into())?);
        let [start, end] = [start, start.saturating_add(length)].map(|it| Clock((SLOTS.min(it.into()) * SLOT) as u16));
        let dates = Days::of_bits(days).zip(Weeks::of_bits(weeks));
        Ok(dates.map(|(days, weeks)| Time { days, hours: Period { start, end }, weeks }))
    }

    fn offer(&mut self, it: &Element, weight: u32) -> Result<(), FormatError> {
        let Some(Time { days, hours, weeks }) = self.time(it)? else {
            return Err(it.error("this time has no day or no week", CORRECT));
        };
        if it.number("length")? * SLOT != u64::from(hours.minutes()) {
            return Err(it.error("this time runs past midnight", CORRECT));
        }
        let times = &mut last(&mut self.classes).times;
        // A solution gives no length, so it can name only the first of two that differ in no more.
        if self.offered.insert((days, weeks, hours.start)) {
            times.push(PatternRow { time: PatternTime { days, hours, weeks: Some(weeks) }, weight });
        }
        if times.len() > bounds::PATTERN_ROWS {
            return Err(it.error(format!("a class has at most {} times", bounds::PATTERN_ROWS), "Give it fewer"));
        }
        Ok(())
    }
}

fn last<T>(list: &mut [T]) -> &mut T {
    list.last_mut().expect("an element comes after the one that it lies in")
}
