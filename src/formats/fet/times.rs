//! Constraints on where in the week something may lie or start.

use super::lists::{DAY, HOUR, Lists};
use super::rows::{Miss, Rows, Rule, runs};
use crate::schema::PlaceRecord;

pub const TEACHER: &[&str] = &["Teacher", "Teacher_Name"];
pub const STUDENTS: &[&str] = &["Students", "Students_Name"];
pub const SUBJECT: &[&str] = &["Subject", "Subject_Name"];
pub const TAG: &[&str] = &["Activity_Tag", "Activity_Tag_Name"];

/// `None` for a constraint of another family.
pub fn read<'a>(lists: &Lists, rule: Rule<'a>, rows: &mut Rows<'a>) -> Option<Result<(), Miss>> {
    Some(match rule.kind {
        "BreakTimes" | "TeacherNotAvailableTimes" | "StudentsSetNotAvailableTimes" | "RoomNotAvailableTimes" => {
            closed(lists, rule, rows)
        }
        "ActivityPreferredStartingTime" => one_start(lists, rule, rows),
        "ActivityPreferredStartingTimes"
        | "ActivitiesPreferredStartingTimes"
        | "SubactivitiesPreferredStartingTimes" => {
            lists.slots_in(rule.node).map_err(Miss::Bad).and_then(|slots| only(lists, rule, rows, &slots, true))
        }
        "ActivityPreferredTimeSlots" | "ActivitiesPreferredTimeSlots" | "SubactivitiesPreferredTimeSlots" => {
            lists.slots_in(rule.node).map_err(Miss::Bad).and_then(|slots| only(lists, rule, rows, &slots, false))
        }
        _ => return None,
    })
}

/// The activities that a constraint lists, or that match all that it says.
pub fn selected(lists: &Lists, rule: Rule, rows: &mut Rows) -> Result<Vec<usize>, Miss> {
    let (file, node) = (lists.file, rule.node);
    if node.child(&["Activity_Id"]).is_some() {
        return Ok(lists.listed_in(node)?);
    }
    rows.spend(lists, node, lists.activities.len() + lists.sets.names.len())?;
    let teacher = lists.teachers.optional(file, node, TEACHER)?;
    let sets = lists.sets.optional(file, node, STUDENTS)?.map(|set| lists.sets_meeting(set));
    let (subject, tag) = (lists.subjects.optional(file, node, SUBJECT)?, lists.tags.optional(file, node, TAG)?);
    let number = |tag| node.child(&[tag]).filter(|it| !it.text.trim().is_empty()).map(|it| it.as_number(file));
    let (duration, component) = (number("Duration").transpose()?, number("Component_Number").transpose()?);
    let matches = |&activity: &usize| {
        let it = &lists.activities[activity];
        teacher.is_none_or(|teacher| it.teachers.contains(&teacher))
            && sets.as_ref().is_none_or(|sets| it.sets.iter().any(|set| sets.contains(set)))
            && subject.is_none_or(|subject| it.subject == subject)
            && tag.is_none_or(|tag| it.tags.contains(&tag))
            && duration.is_none_or(|duration| it.duration == duration)
            && component.is_none_or(|component| it.component == component)
    };
    Ok((0..lists.activities.len()).filter(matches).collect())
}

fn closed<'a>(lists: &Lists, rule: Rule<'a>, rows: &mut Rows<'a>) -> Result<(), Miss> {
    let (file, node) = (lists.file, rule.node);
    let (kind, name) = match rule.kind {
        "BreakTimes" => ("all", ""),
        "RoomNotAvailableTimes" => ("room", &*lists.rooms.names[lists.rooms.required(file, node, &["Room"])?]),
        "TeacherNotAvailableTimes" => ("staff", &*lists.teachers.names[lists.teachers.required(file, node, TEACHER)?]),
        _ => ("group", &*lists.sets.names[lists.sets.required(file, node, STUDENTS)?]),
    };
    close(lists, rule, rows, (kind, name), &lists.slots_in(node)?, false)
}

pub fn close<'a>(
    lists: &Lists,
    rule: Rule<'a>,
    rows: &mut Rows<'a>,
    (kind, name): (&str, &str),
    slots: &[(usize, usize)],
    only_start: bool,
) -> Result<(), Miss> {
    // A wish to keep hours free costs its price for each hour.
    let stretches = match rule.price.is_some() && !only_start {
        true => slots.iter().map(|&(day, hour)| (day, hour, hour)).collect(),
        false => runs(slots),
    };
    stretches.into_iter().try_for_each(|(day, first, last)| {
        let hours = lists.clock(first, last);
        let (start, end, only_start) =
            (hours.start.to_string(), hours.end.to_string(), if only_start { "yes" } else { "" });
        let day = &*lists.days.names[day];
        let cells = [
            ("kind", kind),
            ("name", name),
            ("day", day),
            ("start", &start),
            ("end", &end),
            ("only_start", only_start),
        ];
        rows.add(lists, rule, "unavailable", &cells)
    })
}

/// Closes every other slot to the selected activities.
fn only<'a>(
    lists: &Lists,
    rule: Rule<'a>,
    rows: &mut Rows<'a>,
    open: &[(usize, usize)],
    only_start: bool,
) -> Result<(), Miss> {
    let slots = lists.week.slots().map(|slot| (slot.day, slot.period));
    let others: Vec<_> = slots.filter(|slot| open.binary_search(slot).is_err()).collect();
    let activities = selected(lists, rule, rows)?;
    // For an activity of one hour, to start somewhere is to lie there.
    let is_long = |activity: &usize| only_start && lists.activities[*activity].duration > 1;
    let mut filters = rule.node.children.iter().filter(|it| {
        [TEACHER, STUDENTS, SUBJECT, TAG, &["Duration", "Component_Number"]].iter().any(|tags| tags.contains(&&*it.tag))
            && !it.text.is_empty()
    });
    if let (Some(filter), None, Some(&first)) = (filters.next(), filters.next(), activities.first())
        && SUBJECT.contains(&&*filter.tag)
        && rule.node.child(&["Activity_Id"]).is_none()
    {
        let course = &lists.subjects.names[lists.activities[first].subject];
        return close(lists, rule, rows, ("course", course), &others, activities.iter().any(is_long));
    }
    activities
        .iter()
        .try_for_each(|it| close(lists, rule, rows, ("event", &lists.activities[*it].id), &others, is_long(it)))
}

/// A hard day and hour is a pin. Either may be missing.
fn one_start<'a>(lists: &Lists, rule: Rule<'a>, rows: &mut Rows<'a>) -> Result<(), Miss> {
    let (file, node) = (lists.file, rule.node);
    let (day, hour) = (lists.days.optional(file, node, DAY)?, lists.hours.optional(file, node, HOUR)?);
    node.number(file, &["Activity_Id"])?;
    if let (Some(day), Some(hour), None, &[activity]) = (day, hour, rule.price, &lists.listed_in(node)?[..]) {
        let (day, start) = (lists.days.names[day].clone(), lists.clock(hour, hour).start.to_string());
        let (new, pin) = (PlaceRecord { day, start, ..PlaceRecord::default() }, &mut rows.records.events[activity].pin);
        if pin.day.is_empty() || *pin == new {
            *pin = new;
            rows.pins.push(node);
            return Ok(());
        }
    }
    let open = lists
        .week
        .slots()
        .filter(|it| day.is_none_or(|day| it.day == day) && hour.is_none_or(|hour| it.period == hour));
    only(lists, rule, rows, &open.map(|slot| (slot.day, slot.period)).collect::<Vec<_>>(), true)
}
