//! The `rules` table: the weight of each soft rule, and the rules' settings.

use std::collections::HashSet;

use crate::model::{Clock, Project, RuleSet, SoftRule, bounds};
use crate::schema::checks::Checks;
use crate::schema::column::{Column, Kind, MOST_PERIODS};
use crate::schema::declaration::{Unlisted, table};
use crate::schema::fault::{Fault, clock, keyword, stretch};
use crate::schema::kind::TableKind;
use crate::schema::table::Schema;

table! {
    SettingRecord {
        kind: TableKind::Rules,
        name: "rules",
        label: "Rule weights",
        nouns: ("rule", "rules"),
        purpose: "How much each soft rule counts. What is not set is as in the University preset.",
        unlisted: Unlisted::Kept,
        is_extra: true,
    }
    rule: String = [
        Column::new("rule", "Rule", 20, "A soft rule or a setting.")
            .of(Kind::Keyword(|| settings().into_iter().map(|(word, _)| word).collect()))
            .identifying()
    ];
    value: String = [Column::new("value", "Value", 14, "Its weight, or what it is set to.")];
}

impl Schema for SettingRecord {
    fn describe_all(project: &Project) -> Vec<Self> {
        let rules = &project.rules;
        let value = |setting| match setting {
            Setting::Weight(rule) => rules[rule].to_string(),
            Setting::OverfullRooms => if rules.overfull_rooms { "yes" } else { "no" }.to_owned(),
            Setting::LongestRun => rules.longest_run.to_string(),
            Setting::LongestBreak => rules.longest_break.to_string(),
            Setting::Lunch => format!("{}-{}", rules.lunch.start, rules.lunch.end),
        };
        let record = |(rule, setting): (&str, Setting)| SettingRecord { rule: rule.into(), value: value(setting) };
        // This row allows clashes by being there.
        let is_set = |it: &(_, _)| rules.priced_clashes || !matches!(it.1, Setting::Weight(SoftRule::StudentClash));
        settings().into_iter().filter(is_set).map(record).collect()
    }

    fn resolve_all(records: &[Self], project: &mut Project, checks: &mut Checks) {
        let (settings, mut seen) = (settings(), HashSet::new());
        checks.each(records, |checks, SettingRecord { rule, value }| {
            if !seen.insert(rule.to_lowercase()) {
                checks.report(Fault::new(format!("\"{rule}\" is set twice"), "Keep one of the rows"));
            }
            checks.ok(keyword("rule", rule, &settings).and_then(|setting| set(&mut project.rules, setting, value)));
        });
    }
}

/// What one row of `rules` sets.
#[derive(Clone, Copy)]
enum Setting {
    Weight(SoftRule),
    OverfullRooms,
    LongestRun,
    LongestBreak,
    Lunch,
}

fn settings() -> Vec<(&'static str, Setting)> {
    let others = [
        ("overfull_rooms", Setting::OverfullRooms),
        ("longest_run", Setting::LongestRun),
        ("longest_break", Setting::LongestBreak),
        ("lunch", Setting::Lunch),
    ];
    SoftRule::ALL.into_iter().map(|rule| (rule.key(), Setting::Weight(rule))).chain(others).collect()
}

fn set(rules: &mut RuleSet, setting: Setting, value: &str) -> Result<(), Fault> {
    let bad = |remedy: &str| Fault::new(format!("the value cannot be \"{value}\""), remedy);
    let number = |most: u32| {
        let number = value.parse().ok().filter(|&number| number <= most);
        number.ok_or_else(|| bad(&format!("Write a whole number from 0 to {most}")).fatal())
    };
    match setting {
        Setting::Weight(rule @ SoftRule::StudentClash) => {
            rules.priced_clashes = !value.is_empty();
            rules[rule] = if rules.priced_clashes { number(bounds::RULE_WEIGHT)? } else { 0 };
        }
        Setting::Weight(rule) => rules[rule] = number(bounds::RULE_WEIGHT)?,
        Setting::OverfullRooms => rules.overfull_rooms = keyword("value", value, &[("yes", true), ("no", false)])?,
        Setting::LongestRun => rules.longest_run = number(MOST_PERIODS)?,
        Setting::LongestBreak => rules.longest_break = number(Clock::DAY_END.0.into())? as u16,
        Setting::Lunch => {
            let (start, end) = value.split_once('-').ok_or_else(|| bad("Write the hours as 12:00-14:00"))?;
            rules.lunch = stretch(clock(start)?, clock(end)?)?;
        }
    }
    Ok(())
}
