//! The columns of the days, the periods and the term.

use jiff::Span;
use jiff::civil::{Date, Weekday};

use super::cell::{self, Checked, optional, refuse, reworded, shown};
use super::column::Column;
use super::row::Row;
use super::week;
use crate::formats::export;
use crate::model::{Clock, Day, Named, Period, Project, Slot, TermWeek, bounds};
use crate::schema::TableKind;

pub fn days() -> Vec<Column> {
    vec![
        Column::new("Day", 18, "Any name will do, but calendars need one such as Mon.", |p, r| {
            (&p.week.days[r.index()].name).into()
        })
        .needed()
        .set(|p, r, text| {
            let is_taken = p.week.days.iter().enumerate().any(|(day, it)| it.name == text && day != r.index());
            let old = std::mem::replace(&mut p.week.days[r.index()].name, cell::new_name("day", text, is_taken)?);
            p.rename_in_versions(Named::Day, &old, text);
            Ok(())
        }),
        Column::new("Periods", 10, "How many it has. They are added or taken away at its end.", |p, r| {
            shown(Some(p.week.days[r.index()].periods.len()))
        })
        .number()
        .set(set_length),
        Column::new("From", 10, "When its first period starts. The others shift with it.", |p, r| {
            shown(p.week.days[r.index()].periods.first().map(|it| it.start))
        })
        .set(shift),
        Column::new(
            "Until",
            10,
            "When its last period ends. Single periods are changed in the Periods table.",
            |p, r| shown(p.week.days[r.index()].periods.last().map(|it| it.end)),
        ),
        Column::new("Position", 11, "Its place in the week, from 1.", |_, r| shown(Some(r.index() + 1))).number().set(
            |p, r, text| {
                let position = cell::number("position", text, 1..=p.week.days.len() as u32)? as usize - 1;
                let from = std::mem::replace(r, Row::At(position)).index();
                week::change(p, |days| {
                    let day = days.remove(from);
                    days.insert(position, day);
                })
            },
        ),
    ]
}

pub fn periods() -> Vec<Column> {
    let own = |key| Column::declared(TableKind::Periods, key);
    vec![
        own("day").help("One of the week's days.").get(|p, r| (&p.week.days[r.index()].name).into()).set(
            |p, r, text| {
                let (day, (slot, hours)) = (cell::day(p, text)?, period(p, r));
                *r = Row::Period(day, hours.start);
                week::change(p, |days| {
                    days[slot.day].periods.remove(slot.period);
                    days[day].periods.push(hours);
                })
            },
        ),
        own("start")
            .help("When the period starts. The events that start with it move too, but the rows of patterns do not.")
            .get(|p, r| shown(Some(period(p, r).1.start)))
            .set(|p, r, text| retime(p, r, cell::clock(text)?, period(p, r).1.end)),
        own("end")
            .get(|p, r| shown(Some(period(p, r).1.end)))
            .set(|p, r, text| retime(p, r, period(p, r).1.start, cell::clock(text)?)),
        own("name").get(|p, r| shown(p.week.names.get(&period(p, r).1.start))).set(rename_period),
        Column::new("Events", 10, "How many events start in it.", |p, r| {
            let (Slot { day, .. }, hours) = period(p, r);
            let starts = p.timetable.iter().filter_map(|place| place.time).filter(|start| start.days().contains(day));
            shown(Some(starts.filter(|&start| (hours.start..hours.end).contains(&p.clock(start))).count()))
        })
        .number(),
    ]
}

pub fn term() -> Vec<Column> {
    let own = |key| Column::declared(TableKind::Term, key);
    let monday = own("monday").set(|p, r, text| monday(text).map(|date| p.term[r.index()].monday = date));
    Column::all(TableKind::Term, &[], vec![monday, own("closed").list(false).set(set_closed)])
}

/// Adds a day at the end of the week, with the periods of day `like`.
pub fn add_day(project: &mut Project, name: &str, like: usize) -> Checked<Row> {
    let name = cell::new_name("day", name, project.week.days.iter().any(|day| day.name == name))?;
    week::change(project, |days| days.push(Day { name, periods: days[like].periods.clone() }))?;
    Ok(Row::At(project.week.days.len() - 1))
}

/// With no end, it is as long as the day's first period, or runs up to the next.
pub fn add_period(project: &mut Project, day: &str, start: &str, end: &str) -> Checked<Row> {
    let (day, start) = (cell::day(project, day)?, cell::clock(start)?);
    let periods = &project.week.days[day].periods;
    let latest = periods.iter().map(|it| it.start).find(|&next| next > start).unwrap_or(Clock::DAY_END);
    let usual = Clock(start.0 + periods[0].end.0 - periods[0].start.0).min(latest);
    let hours = cell::stretch(start, optional(end, cell::clock)?.unwrap_or(usual))?;
    week::change(project, |days| days[day].periods.push(hours))?;
    Ok(Row::Period(day, start))
}

/// With no number, it follows the last.
pub fn add_term_week(project: &mut Project, number: &str, date: &str) -> Checked<Row> {
    let next = (project.term.iter().map(|it| it.week).max().unwrap_or(0) + 1).to_string();
    let week = week_number(project, if number.is_empty() { &next } else { number })?;
    project.term.push(TermWeek { week, monday: monday(date)?, closed: Vec::new() });
    Ok(Row::At(project.term.len() - 1))
}

fn period(project: &Project, row: &Row) -> (Slot, Period) {
    let found = if let Row::Period(day, start) = *row { project.week.slot_at(day, start) } else { None };
    let slot = found.unwrap_or(Slot { day: 0, period: 0 });
    (slot, project.week.days[slot.day].periods[slot.period])
}

/// The period stays between its neighbours, so every event keeps its slot.
fn retime(project: &mut Project, row: &mut Row, start: Clock, end: Clock) -> Checked {
    let slot = period(project, row).0;
    let day = &mut project.week.days[slot.day];
    day.periods[slot.period] = cell::stretch(start, end)?;
    *row = Row::Period(slot.day, start);
    week::check_day(day)?;
    project.week.prune_names();
    Ok(())
}

fn rename_period(project: &mut Project, row: &mut Row, name: &str) -> Checked {
    let (start, names) = (period(project, row).1.start, &mut project.week.names);
    names.remove(&start);
    if !name.is_empty() {
        names.insert(start, cell::new_name("period", name, names.values().any(|it| it == name))?);
    }
    Ok(())
}

fn set_length(project: &mut Project, row: &mut Row, text: &str) -> Checked {
    let length = cell::number("number of periods", text, 1..=bounds::PERIODS_A_DAY as u32)? as usize;
    let mut periods = project.week.days[row.index()].periods.clone();
    periods.truncate(length);
    let pause = periods.windows(2).map(|pair| pair[1].start.0 - pair[0].end.0).min().unwrap_or(0);
    while let Some(&last) = periods.last().filter(|_| periods.len() < length) {
        periods.push(week::period(u32::from(last.end.0 + pause), (last.end.0 - last.start.0).into())?);
    }
    week::change(project, |days| days[row.index()].periods = periods)
}

fn shift(project: &mut Project, row: &mut Row, text: &str) -> Checked {
    let (start, periods) = (cell::clock(text)?, &project.week.days[row.index()].periods);
    let shifted =
        |it: &Period| week::period((start.0 + it.start.0 - periods[0].start.0).into(), (it.end.0 - it.start.0).into());
    let periods = periods.iter().map(shifted).collect::<Checked<_>>()?;
    week::change(project, |days| days[row.index()].periods = periods)
}

fn week_number(project: &Project, text: &str) -> Checked<u32> {
    match cell::number("week", text, 1..=bounds::WEEKS)? {
        week if project.term.iter().any(|it| it.week == week) => {
            refuse(format!("The term already has a week {week}"), "Choose another number")
        }
        week => Ok(week),
    }
}

fn monday(text: &str) -> Checked<Date> {
    let date = export::date(text).or_else(reworded)?;
    if date.weekday() != Weekday::Monday {
        let before = date.saturating_sub(Span::new().days(date.weekday().to_monday_zero_offset()));
        return refuse(format!("{date} is a {}", date.strftime("%A")), format!("That week's Monday is {before}"));
    }
    Ok(date)
}

fn set_closed(project: &mut Project, row: &mut Row, text: &str) -> Checked {
    let (dates, week) = (export::closed_dates(text).or_else(reworded)?, &mut project.term[row.index()]);
    // A teaching week may open on the weekend before its Monday.
    let [first, last] = [-2, 6].map(|days| week.monday.saturating_add(Span::new().days(days)));
    if let Some(stray) = dates.iter().find(|date| !(first..=last).contains(date)) {
        return refuse(format!("{stray} is not in the week of {}", week.monday), "Put it in the row of its own week");
    }
    week.closed = dates.into_iter().collect();
    Ok(())
}
