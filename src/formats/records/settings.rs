//! The records of the week, the term and the rules.

use std::collections::HashSet;

use jiff::civil::Date;

use super::checks::{Checks, distinct};
use super::places::{clock, clock_or};
use super::{Fault, PeriodRecord, SettingRecord, TableKind, TermRecord, keyword};
use crate::model::{Clock, Day, Period, RuleSet, SoftRule, TermWeek, Week, bounds};

/// No count of periods or days means anything past the periods of the largest week.
pub const MOST_PERIODS: u32 = (bounds::DAYS * bounds::PERIODS_A_DAY) as u32;

pub fn stretch(start: Clock, end: Clock) -> Result<Period, Fault> {
    if start < end {
        Ok(Period { start, end })
    } else {
        Err(Fault::new(format!("the end, {end}, is not after the start, {start}"), "Use the 24-hour clock"))
    }
}

pub fn week(checks: &mut Checks, records: &[PeriodRecord]) -> Week {
    if records.is_empty() {
        return Week::default();
    }
    let mut week = Week { days: Vec::new() };
    let mut following = records.iter().skip(1);
    let () = checks.each(TableKind::Periods, records, |checks, it| {
        checks.ok(add_period(&mut week, it, following.next()));
    });
    week
}

/// A blank start follows on from the period before. A blank end is an hour later, or the next start if that is sooner.
fn add_period(week: &mut Week, record: &PeriodRecord, next: Option<&PeriodRecord>) -> Result<(), Fault> {
    let name = &record.day;
    if name.is_empty() {
        return Err(Fault::new("this period has no day", "Name the day in every row"));
    }
    let day = week.days.iter().position(|day| day.name == *name).unwrap_or(week.days.len());
    if day == bounds::DAYS {
        return Err(
            Fault::new(format!("a week holds at most {} days", bounds::DAYS), "Check how the days are spelt").fatal()
        );
    }
    if day == week.days.len() {
        week.days.push(Day { name: name.clone(), periods: Vec::new() });
    }
    let periods = &mut week.days[day].periods;
    if periods.len() == bounds::PERIODS_A_DAY {
        return Err(Fault::new(format!("a day holds at most {} periods", periods.len()), "Use longer periods").fatal());
    }
    let free_from = periods.last().map(|period| period.end);
    let start = clock_or(&record.start, free_from.unwrap_or(Clock::at(9, 0)))?;
    let next_start = next.filter(|next| next.day == *name).and_then(|next| clock(&next.start).ok());
    let latest = next_start.filter(|&next| next > start).unwrap_or(Clock::DAY_END);
    let period = stretch(start, clock_or(&record.end, Clock(start.0 + 60).min(latest))?)?;
    if let Some(end) = free_from.filter(|&end| start < end) {
        let message = format!("this period starts at {start}, but the one before it on {name} ends at {end}");
        return Err(Fault::new(message, "List each day's periods in order, with no overlap"));
    }
    periods.push(period);
    Ok(())
}

pub fn term(checks: &mut Checks, records: &[TermRecord]) -> Vec<TermWeek> {
    let date = |text: &String| {
        let fault = |_| Fault::new(format!("\"{text}\" is not a date"), "Write it as YYYY-MM-DD");
        text.parse::<Date>().map_err(fault)
    };
    let mut seen = HashSet::new();
    let weeks: Vec<Option<TermWeek>> = checks.each(TableKind::Term, records, |checks, it| {
        let week = checks.within("week", it.week, 1..=bounds::WEEKS);
        if !seen.insert(week) {
            checks.report(Fault::new(format!("week {week} is listed twice"), "Keep one row a week"));
        }
        let closed = distinct(it.closed.iter().filter_map(|text| checks.ok(date(text))).collect());
        Some(TermWeek { week, monday: checks.ok(date(&it.monday))?, closed })
    });
    weeks.into_iter().flatten().collect()
}

/// What one row of `rules` sets.
#[derive(Clone, Copy)]
enum Setting {
    Weight(SoftRule),
    OverfullRooms,
    LongestRun,
    Lunch,
}

fn settings() -> Vec<(&'static str, Setting)> {
    let others =
        [("overfull_rooms", Setting::OverfullRooms), ("longest_run", Setting::LongestRun), ("lunch", Setting::Lunch)];
    SoftRule::ALL
        .into_iter()
        .filter(|&rule| rule != SoftRule::Pattern)
        .map(|rule| (rule.key(), Setting::Weight(rule)))
        .chain(others)
        .collect()
}

/// What no record sets stays as in the default rules.
pub fn rules(checks: &mut Checks, records: &[SettingRecord]) -> RuleSet {
    let (mut rules, settings, mut seen) = (RuleSet::default(), settings(), HashSet::new());
    let () = checks.each(TableKind::Rules, records, |checks, SettingRecord { rule, value }| {
        if !seen.insert(rule.to_lowercase()) {
            checks.report(Fault::new(format!("\"{rule}\" is set twice"), "Keep one of the rows"));
        }
        let set = keyword("rule", rule, &settings).and_then(|setting| set(&mut rules, setting, value));
        checks.ok(set);
    });
    rules
}

fn set(rules: &mut RuleSet, setting: Setting, value: &str) -> Result<(), Fault> {
    let bad = |remedy: &str| Fault::new(format!("the value cannot be \"{value}\""), remedy);
    let number = |most: u32| {
        let number = value.parse().ok().filter(|&number| number <= most);
        number.ok_or_else(|| bad(&format!("Write a whole number from 0 to {most}")).fatal())
    };
    match setting {
        Setting::Weight(rule) => rules[rule] = number(bounds::RULE_WEIGHT)?,
        Setting::OverfullRooms => rules.overfull_rooms = keyword("value", value, &[("yes", true), ("no", false)])?,
        Setting::LongestRun => rules.longest_run = number(MOST_PERIODS)?,
        Setting::Lunch => {
            let (start, end) = value.split_once('-').ok_or_else(|| bad("Write the hours as 12:00-14:00"))?;
            rules.lunch = stretch(clock(start)?, clock(end)?)?;
        }
    }
    Ok(())
}

pub fn describe_rules(rules: &RuleSet) -> Vec<SettingRecord> {
    let value = |setting| match setting {
        Setting::Weight(rule) => rules[rule].to_string(),
        Setting::OverfullRooms => if rules.overfull_rooms { "yes" } else { "no" }.to_owned(),
        Setting::LongestRun => rules.longest_run.to_string(),
        Setting::Lunch => format!("{}-{}", rules.lunch.start, rules.lunch.end),
    };
    settings().into_iter().map(|(rule, setting)| SettingRecord { rule: rule.into(), value: value(setting) }).collect()
}
