//! A project's rows as constraints, for those that its FET file lacks.

use std::collections::HashMap;

use super::bounds::{LONGER_ONCE, MEASURES, OF_LISTS, WHO};
use super::lists::{Listed, Lists};
use super::relations::PLAIN;
use super::rooms::sets;
use super::rows::{OWN_TAG, PRICE_OF_A_PERCENT, cell, items};
use super::xml::{element, leaf};
use crate::model::{Clock, Limit, Period, Week};
use crate::schema::{Record, Records};

/// The file's spelling of the project's names.
pub struct Spelt<'a>(HashMap<&'a str, &'a str>);

impl<'a> Spelt<'a> {
    pub fn of(&self, name: &'a str) -> &'a str {
        self.0.get(name).unwrap_or(&name)
    }

    pub fn has(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }

    pub fn leaves(&self, tag: &str, names: &[String]) -> String {
        names.iter().map(|name| leaf(tag, self.0.get(name.as_str()).copied().unwrap_or(name))).collect()
    }
}

pub struct Spelling<'a> {
    week: &'a Week,
    days: Vec<&'a str>,
    hours: Vec<&'a str>,
    /// How many sets of real rooms each room has.
    sets_of: HashMap<&'a str, usize>,
    pub teachers: Spelt<'a>,
    pub sets: Spelt<'a>,
    pub subjects: Spelt<'a>,
    pub tags: Spelt<'a>,
    pub buildings: Spelt<'a>,
    pub rooms: Spelt<'a>,
}

/// `price` is as in a project's rows.
pub fn constraint(kind: &str, price: Option<u32>, content: &str) -> String {
    // At 100 per cent a wish would be hard.
    let percent = price.map_or(100.0, |price| (f64::from(price) / PRICE_OF_A_PERCENT).min(99.99));
    let content = leaf("Weight_Percentage", percent) + content + &leaf("Active", true) + &leaf("Comments", "");
    element(&format!("Constraint{kind}"), &content)
}

pub fn price(row: &dyn Record) -> Option<u32> {
    cell(row, "weight").parse().ok()
}

fn activities(ids: &[String]) -> String {
    leaf("Number_of_Activities", ids.len()) + &ids.iter().map(|id| leaf("Activity_Id", id)).collect::<String>()
}

fn min_days(ids: &[String], price: Option<u32>, days: &str, must_touch: bool) -> String {
    let content = leaf("Consecutive_If_Same_Day", must_touch) + &activities(ids) + &leaf("MinDays", days);
    constraint("MinDaysBetweenActivities", price, &content)
}

/// The events that bear a tag.
pub fn tagged(records: &Records, tag: &str) -> Vec<String> {
    let events = records.events.iter().filter(|&it| items(it, "tags").iter().any(|it| it == tag));
    events.map(|it| it.name.clone()).collect()
}

/// The hours that a row's `start` and `end` overlap.
pub fn hours(week: &Week, row: &dyn Record) -> std::ops::Range<usize> {
    let [start, end] =
        [("start", Clock::DAY_START), ("end", Clock::DAY_END)].map(|it| cell(row, it.0).parse().unwrap_or(it.1));
    week.days[0].covered(Period { start, end })
}

impl<'a> Spelling<'a> {
    pub fn of(lists: &'a Lists<'a>) -> Spelling<'a> {
        let spelt = |listed: &'a Listed<'a>| Spelt(listed.spellings());
        let in_order = |listed: &'a Listed<'a>| {
            let spelt = spelt(listed);
            listed.names.iter().map(|name| spelt.of(name)).collect()
        };
        Spelling {
            week: &lists.week,
            days: in_order(&lists.days),
            hours: in_order(&lists.hours),
            sets_of: (lists.rooms.names.iter().zip(&lists.rooms.nodes))
                .map(|(name, room)| (&**name, sets(room).count()))
                .collect(),
            teachers: spelt(&lists.teachers),
            sets: spelt(&lists.sets),
            subjects: spelt(&lists.subjects),
            tags: spelt(&lists.tags),
            buildings: spelt(&lists.buildings),
            rooms: spelt(&lists.rooms),
        }
    }

    pub fn slot(&self, prefix: &str, (day, hour): (usize, usize)) -> String {
        leaf(&format!("{prefix}Day"), self.days[day]) + &leaf(&format!("{prefix}Hour"), self.hours[hour])
    }

    fn slots(&self, tag: &str, prefix: &str, slots: &[(usize, usize)]) -> String {
        let each = slots.iter().map(|&slot| element(tag, &self.slot(prefix, slot)));
        leaf(&format!("Number_of_{tag}s"), slots.len()) + &each.collect::<String>()
    }

    /// The `unavailable` rows that are like this one but for their times, which are the sorted `closed`.
    pub fn unavailable(&self, row: &dyn Record, closed: &[(usize, usize)]) -> Option<String> {
        let (kind, name, price, only_start) =
            (cell(row, "kind"), items(row, "name"), price(row), !cell(row, "only_start").is_empty());
        let times = || self.slots("Not_Available_Time", "", closed);
        let (what, content) = match (&*kind, price, only_start) {
            _ if !cell(row, "weeks").is_empty() || !cell(row, "date").is_empty() => return None,
            ("all", None, false) => ("BreakTimes".into(), self.slots("Break_Time", "", closed)),
            ("staff", None, false) => {
                ("TeacherNotAvailableTimes".into(), self.teachers.leaves("Teacher", name) + &times())
            }
            ("group", None, false) => {
                ("StudentsSetNotAvailableTimes".into(), self.sets.leaves("Students", name) + &times())
            }
            ("room", _, false) => ("RoomNotAvailableTimes".into(), self.rooms.leaves("Room", name) + &times()),
            ("event" | "all" | "staff" | "group" | "course" | "tag", ..) if !cell(row, "name").starts_with(OWN_TAG) => {
                let filter =
                    |own: &str, spelt: &Spelt, tag| if kind == own { spelt.leaves(tag, name) } else { leaf(tag, "") };
                let (who, which) = match &*kind {
                    "event" => ("Activity", leaf("Activity_Id", name.concat())),
                    _ => {
                        let people = filter("staff", &self.teachers, "Teacher_Name")
                            + &filter("group", &self.sets, "Students_Name");
                        let what = filter("course", &self.subjects, "Subject_Name")
                            + &filter("tag", &self.tags, "Activity_Tag_Name");
                        ("Activities", people + &what)
                    }
                };
                let slots = self.week.slots().map(|slot| (slot.day, slot.period));
                let open: Vec<_> = slots.filter(|slot| closed.binary_search(slot).is_err()).collect();
                let (what, slots) = match only_start {
                    true => ("StartingTimes", self.slots("Preferred_Starting_Time", "Preferred_Starting_", &open)),
                    false => ("TimeSlots", self.slots("Preferred_Time_Slot", "Preferred_", &open)),
                };
                (format!("{who}Preferred{what}"), which + &slots)
            }
            _ => return None,
        };
        Some(constraint(&what, price, &content))
    }

    pub fn rooms(&self, id: &str, rooms: &[String], price: Option<u32>) -> String {
        let listed = leaf("Number_of_Preferred_Rooms", rooms.len()) + &self.rooms.leaves("Preferred_Room", rooms);
        constraint("ActivityPreferredRooms", price, &(leaf("Activity_Id", id) + &listed))
    }

    pub fn venue(&self, row: &dyn Record) -> Option<String> {
        let is_plain = cell(row, "kind") == "event" && items(row, "rooms").iter().all(|it| self.rooms.has(it));
        if let ([room, real @ ..], None, true) = (items(row, "rooms"), price(row), is_plain)
            && self.sets_of.get(&**room).is_some_and(|&sets| sets > 0 && sets == real.len())
        {
            let content = leaf("Activity_Id", cell(row, "name")) + &leaf("Room", self.rooms.of(room));
            let real = leaf("Number_of_Real_Rooms", real.len()) + &self.rooms.leaves("Real_Room", real);
            return Some(constraint(
                "ActivityPreferredRoom",
                None,
                &(content + &real + &leaf("Permanently_Locked", true)),
            ));
        }
        is_plain.then(|| self.rooms(&cell(row, "name"), items(row, "rooms"), price(row)))
    }

    /// With breaks inside a day, FET's "consecutive" allows more than back to back.
    pub fn link(&self, row: &dyn Record, has_pauses: bool) -> Option<String> {
        let (rule, pair, price) = (cell(row, "rule"), [cell(row, "first"), cell(row, "second")], price(row));
        let value = Some(cell(row, "value")).filter(|it| !it.is_empty()).unwrap_or("1".into());
        let (kind, value_tag) = match &*rule {
            "different-days" => return Some(min_days(&pair, price, "1", false)),
            "days-apart" => return Some(min_days(&pair, price, &value, false)),
            "adjacent-if-same-day" if price.is_none() => return Some(min_days(&pair, Some(0), "1", true)),
            "max-days-apart" => ("MaxDaysBetweenActivities", "MaxDays"),
            "back-to-back" => ("TwoActivitiesConsecutive", ""),
            "adjacent" => ("TwoActivitiesGrouped", ""),
            _ => PLAIN.iter().find(|it| it.1 == rule).map(|it| (it.0, it.2))?,
        };
        let listed = match kind.starts_with("Two") {
            true => leaf("First_Activity_Id", &pair[0]) + &leaf("Second_Activity_Id", &pair[1]),
            false => activities(&pair),
        };
        let value = if value_tag.is_empty() { String::new() } else { leaf(value_tag, value) };
        let must_touch = has_pauses && price.is_none() && ["back-to-back", "adjacent"].contains(&&*rule);
        let touching = if must_touch { min_days(&pair, Some(0), "1", true) } else { String::new() };
        Some(constraint(kind, price, &(listed + &value)) + &touching)
    }

    /// `row` is the record of `limit`.
    pub fn limit(&self, row: &dyn Record, limit: &Limit, records: &Records) -> Option<String> {
        let (kind, rule, value, name, price) =
            (cell(row, "kind"), cell(row, "rule"), cell(row, "value"), items(row, "name"), price(row));
        let (tag, hours) = (items(row, "tag"), hours(self.week, row));
        let has_window = hours.len() < self.hours.len();
        if hours.is_empty() || tag.iter().any(|it| !self.tags.has(it)) {
            return None;
        }
        if let Some(&(what, _, value_tag)) = OF_LISTS.iter().find(|it| it.1 == rule && kind == "tag" && tag.is_empty())
        {
            let slots = self.week.slots().filter(|it| limit.counted(self.week, it.day) >> it.period & 1 == 1);
            let slots = match rule == "rooms-per-week" {
                true => limit.counts_all_periods().then(String::new)?,
                false => {
                    self.slots("Selected_Time_Slot", "Selected_", &Vec::from_iter(slots.map(|it| (it.day, it.period))))
                }
            };
            let content = activities(&tagged(records, &name.concat())) + &slots + &leaf(value_tag, value);
            return price.is_none().then(|| constraint(what, None, &content));
        }
        if !limit.days.is_whole_week() {
            return None;
        }
        if (&*kind, &*rule, &*value, price) == ("tag", "events-per-day", "2", None) && tag.is_empty() && !has_window {
            let ids = tagged(records, &name.concat());
            return Some(if ids.len() > 2 { min_days(&ids, Some(0), "1", false) } else { String::new() });
        }
        let &(who, ..) = WHO.iter().find(|it| it.1 == kind && it.2 != name.is_empty())?;
        let &(what, _, value_tag) = MEASURES.iter().find(|(what, own, _)| {
            *own == rule.trim_end_matches("-round").trim_end_matches("-but-one")
                && what.starts_with("ActivityTag") != tag.is_empty()
                && what.starts_with("Interval") == has_window
        })?;
        // FET has these for one kind of people only, and takes few as wishes.
        let is_other_kinds = if kind == "staff" { what.starts_with("Early") } else { what == "MinDaysPerWeek" };
        let is_other_kinds = is_other_kinds || kind != "staff" && rule == "span-per-day-but-one";
        if is_other_kinds || price.is_some() && !what.contains("MaxHours") {
            return None;
        }
        let mut content = match &*kind {
            "staff" => self.teachers.leaves(if what.contains("Building") { "Teacher" } else { "Teacher_Name" }, name),
            _ => self.sets.leaves("Students", name),
        };
        content += &(self.tags.leaves(if kind == "staff" { "Activity_Tag_Name" } else { "Activity_Tag" }, tag)
            + &leaf(value_tag, value));
        content += &match what {
            "MinHoursDaily" => leaf("Allow_Empty_Days", true),
            "MaxSpanPerDay" if kind == "staff" => leaf(LONGER_ONCE, rule != "span-per-day"),
            "MinRestingHours" => leaf("Circular", rule != "min-rest"),
            "IntervalMaxDaysPerWeek" => {
                let end = self.hours.get(hours.end).unwrap_or(&"");
                leaf("Interval_Start_Hour", self.hours[hours.start]) + &leaf("Interval_End_Hour", end)
            }
            _ => String::new(),
        };
        Some(constraint(&format!("{who}{what}"), price, &content))
    }
}
