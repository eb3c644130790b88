//! Constraints that bound a measure of someone's week, or of a list of activities.

use super::lists::Lists;
use super::rows::{Miss, Rows, Rule, runs, set_items};
use super::times::{STUDENTS, TAG, TEACHER, close};
use crate::model::Period;

/// How a constraint's name starts, the limit's `kind`, and whether it names one of that kind.
pub const WHO: [(&str, &str, bool); 4] = [
    ("StudentsSet", "group", true),
    ("Students", "group", false),
    ("Teachers", "staff", false),
    ("Teacher", "staff", true),
];

/// How it goes on, the limit's `rule`, and the element with its value.
pub const MEASURES: [(&str, &str, &str); 16] = [
    ("MaxHoursDaily", "periods-per-day", "Maximum_Hours_Daily"),
    ("ActivityTagMaxHoursDaily", "periods-per-day", "Maximum_Hours_Daily"),
    ("MaxHoursContinuously", "periods-in-a-row", "Maximum_Hours_Continuously"),
    ("ActivityTagMaxHoursContinuously", "periods-in-a-row", "Maximum_Hours_Continuously"),
    ("MinHoursDaily", "min-periods-per-day", "Minimum_Hours_Daily"),
    ("MaxGapsPerDay", "open-gaps-per-day", "Max_Gaps"),
    ("MaxGapsPerWeek", "open-gaps-per-week", "Max_Gaps"),
    ("MaxDaysPerWeek", "days-per-week", "Max_Days_Per_Week"),
    ("IntervalMaxDaysPerWeek", "days-per-week", "Max_Days_Per_Week"),
    ("MinDaysPerWeek", "min-days-per-week", "Minimum_Days_Per_Week"),
    ("MaxSpanPerDay", "span-per-day", "Max_Span"),
    ("MinRestingHours", "min-rest", "Minimum_Resting_Hours"),
    ("EarlyMaxBeginningsAtSecondHour", "late-starts-per-week", "Max_Beginnings_At_Second_Hour"),
    ("MaxBuildingChangesPerDay", "building-changes-per-day", "Max_Building_Changes_Per_Day"),
    ("MaxBuildingChangesPerWeek", "building-changes-per-week", "Max_Building_Changes_Per_Week"),
    ("MinGapsBetweenBuildingChanges", "min-periods-between-buildings", "Min_Gaps_Between_Building_Changes"),
];

pub const LONGER_ONCE: &str = "Allow_One_Day_Exception_of_Plus_One";

/// The same for a list of activities.
pub const OF_LISTS: [(&str, &str, &str); 3] = [
    ("ActivitiesOccupyMaxTimeSlotsFromSelection", "periods-per-week", "Max_Number_of_Occupied_Time_Slots"),
    ("ActivitiesMaxSimultaneousInSelectedTimeSlots", "events-at-once", "Max_Number_of_Simultaneous_Activities"),
    ("ActivitiesOccupyMaxDifferentRooms", "rooms-per-week", "Max_Number_of_Different_Rooms"),
];

/// `None` for a constraint of another family.
pub fn read<'a>(lists: &Lists, rule: Rule<'a>, rows: &mut Rows<'a>) -> Option<Result<(), Miss>> {
    if let Some(&(_, measure, value)) = OF_LISTS.iter().find(|it| it.0 == rule.kind) {
        return Some(of_list(lists, rule, rows, measure, value));
    }
    let (rest, kind, is_named) = WHO.iter().find_map(|it| Some((rule.kind.strip_prefix(it.0)?, it.1, it.2)))?;
    let &measure = MEASURES.iter().find(|it| it.0 == rest)?;
    Some(of_people(lists, rule, rows, (kind, is_named), measure))
}

/// FET counts a day or a run once, however far it is over.
fn flat_price(rule: Rule) -> (&'static str, &'static str) {
    ("flat_price", if rule.price.is_some() { "yes" } else { "" })
}

fn of_people<'a>(
    lists: &Lists,
    rule: Rule<'a>,
    rows: &mut Rows<'a>,
    (kind, is_named): (&str, bool),
    (what, mut measure, value): (&str, &str, &str),
) -> Result<(), Miss> {
    let (file, node, hours) = (lists.file, rule.node, lists.hours.names.len());
    let name = match (is_named, kind) {
        (false, _) => "",
        (true, "staff") => &lists.teachers.names[lists.teachers.required(file, node, TEACHER)?],
        (true, _) => &lists.sets.names[lists.sets.required(file, node, STUDENTS)?],
    };
    let (value, mut tag, mut window) = (node.number(file, &[value])?, "", [String::new(), String::new()]);
    match what {
        "ActivityTagMaxHoursDaily" | "ActivityTagMaxHoursContinuously" => {
            tag = &lists.tags.names[lists.tags.required(file, node, TAG)?];
        }
        "IntervalMaxDaysPerWeek" => {
            let first = lists.hours.required(file, node, &["Interval_Start_Hour"])?;
            let after = lists.hours.optional(file, node, &["Interval_End_Hour"])?.unwrap_or(hours);
            if after <= first {
                return Err(node.problem(file, "the interval ends before it starts", "Correct its hours").into());
            }
            let clock = lists.clock(first, after - 1);
            window = [clock.start.to_string(), clock.end.to_string()];
        }
        "MaxSpanPerDay" if node.flag(LONGER_ONCE, false) => measure = "span-per-day-but-one",
        // FET would count an empty day as no more rest than its hours.
        "MinRestingHours" if value as usize > hours => return Err(rule.unknown()),
        "MinRestingHours" if node.flag("Circular", true) => measure = "min-rest-round",
        "MinHoursDaily" if kind == "group" && !node.flag("Allow_Empty_Days", false) => {
            let days = lists.days.names.len().to_string();
            rows.add(
                lists,
                rule,
                "limits",
                &[("kind", kind), ("name", name), ("rule", "min-days-per-week"), ("value", &days)],
            )?;
        }
        _ => {}
    }
    let ([start, end], value) = (&window, &value.to_string());
    let cells = [
        ("kind", kind),
        ("name", name),
        ("rule", measure),
        ("value", value),
        ("tag", tag),
        ("start", start),
        ("end", end),
        flat_price(rule),
    ];
    rows.add(lists, rule, "limits", &cells)
}

fn of_list<'a>(lists: &Lists, rule: Rule<'a>, rows: &mut Rows<'a>, measure: &str, value: &str) -> Result<(), Miss> {
    let (listed, value) = (lists.listed_in(rule.node)?, rule.node.number(lists.file, &[value])?);
    let slots = lists.slots_in(rule.node)?;
    if value == 0 && measure != "rooms-per-week" || listed.is_empty() {
        let mut ids = listed.iter().map(|&it| &*lists.activities[it].id);
        return ids.try_for_each(|id| close(lists, rule, rows, ("event", id), &slots, false));
    }
    if slots.is_empty() && measure != "rooms-per-week" {
        return Ok(());
    }
    let (tag, value) = (rows.tag(rule, &listed)?, value.to_string());
    let cells = [("kind", "tag"), ("name", &*tag), ("rule", measure), ("value", &value), flat_price(rule)];
    rows.spend(lists, rule.node, slots.len() * 20)?;
    let item = |(day, first, last): (usize, usize, usize)| {
        let (day, Period { start, end }) = (&lists.days.names[day], lists.clock(first, last));
        if last + 1 - first == lists.hours.names.len() { day.clone() } else { format!("{day} {start}-{end}") }
    };
    rows.add_with(lists, rule, "limits", &cells, |row| {
        set_items(row, "days", runs(&slots).into_iter().map(item).collect())
    })
}
