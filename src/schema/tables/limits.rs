//! The `limits` table.

use crate::model::{Clock, Id, Label, Limit, LimitId, LimitRule, LimitScope, Period, Project, Stretches, Week};
use crate::schema::checks::Checks;
use crate::schema::column::{Column, Kind, MOST_PERIODS, Subjects, period_starts};
use crate::schema::declaration::table;
use crate::schema::deletion::Deletion;
use crate::schema::fault::{Fault, clock_or, keyword, stretch};
use crate::schema::kind::TableKind::{Courses, Groups, Limits, Staff, Students};
use crate::schema::kind::name_of;
use crate::schema::places::day_names;
use crate::schema::subjects;
use crate::schema::table::{RowByRow, put};

const SCOPES: Subjects = &[
    ("staff", Some(Staff)),
    ("group", Some(Groups)),
    ("student", Some(Students)),
    ("course", Some(Courses)),
    ("type", None),
    ("tag", None),
];

table! {
    LimitRecord {
        kind: Limits,
        name: "limits",
        label: "Limits",
        nouns: ("limit", "limits"),
        purpose: "A limit bounds someone's day or week: periods, days, gaps, changes of building and so on.",
        needs: "a kind or a name, a rule, and a value",
    }
    kind: String = [
        Column::new("kind", "Kind", 12, "Whom it binds: staff, group or student; or the events of a course, type or tag.")
            .of(Kind::SubjectWord(SCOPES)).identifying().needed()
    ];
    name: String = [
        Column::new("name", "Name", 24, "The one that it binds. Blank binds each of that kind.")
            .of(Kind::Subject(SCOPES)).if_blank("each of them").identifying()
    ];
    rule: String = [
        Column::new("rule", "Rule", 26, "What is counted, in each teaching week.")
            .of(Kind::Keyword(|| LimitRule::ALL.map(LimitRule::key).into())).identifying().needed()
    ];
    value: Option<u32> = [
        Column::new("value", "Value", 11, "The most allowed, or the fewest for a rule that begins with min.").of(Kind::Number(0, MOST_PERIODS)).needed()
    ];
    start: String = [
        Column::new("start", "From", 13, "Only the periods from this time count. Blank is the start of the day.")
            .of(Kind::Clock).suggesting(period_starts).identifying().optional()
    ];
    end: String = [
        Column::new("end", "Until", 13, "Only the periods until this time count. Blank is the end of the day.")
            .of(Kind::Clock).identifying().optional()
    ];
    days: Vec<String> = [
        Column::new("days", "Days", 18, "Only these count: days, or parts such as Fri 14:00-17:00, with ; between them.")
            .list().if_blank("all").suggesting(|project| project.week.days.iter().map(|it| it.name.clone()).collect())
            .identifying().optional()
    ];
    tag: String = [
        Column::new("tag", "Tag", 14, "Only the events with this tag count. Blank counts all.")
            .suggesting(subjects::tags).identifying().optional()
    ];
    weight: Option<u32> = [Column::WEIGHT];
    flat_price: bool = [
        Column::new("flat_price", "Flat price", 11, "With yes, the price is paid once for a day or a run, however far it is amiss.")
            .of(Kind::Tick).optional()
    ];
    pause: Option<u32> = [
        Column::new("pause", "Pause", 8, "For breaks-per-day and block-minutes: the most minutes between classes that are no break.")
            .of(Kind::Number(0, Clock::DAY_END.0 as u32)).if_blank("0").optional()
    ];
}

/// An item of the `days` cell.
pub fn day_item(week: &Week, (day, hours): (usize, Period)) -> String {
    let (day, Period { start, end }) = (&week.days[day].name, hours);
    if hours == Period::WHOLE_DAY { day.clone() } else { format!("{day} {start}-{end}") }
}

/// Reads such an item. A day's own name may end like hours, so the whole is tried first.
fn stretch_of(week: &Week, item: &str) -> Result<(usize, Period), Fault> {
    let days = day_names(week);
    let part = item.rsplit_once(' ').filter(|_| days.get(item).is_none()).and_then(|(day, hours)| {
        let (start, end) = hours.split_once(['-', '–'])?;
        Some((day, start.parse().ok()?, end.parse().ok()?))
    });
    let (day, start, end) = part.unwrap_or((item, Clock::DAY_START, Clock::DAY_END));
    Ok((days.find(day)?, stretch(start, end)?))
}

impl RowByRow for LimitRecord {
    type Row = Limit;

    fn count(project: &Project) -> usize {
        project.limits.len()
    }

    fn describe(project: &Project, row: usize) -> Self {
        let Limit { scope, rule, value, hours, days, tag, weight, flat_price, pause } =
            project.limits[LimitId::new(row)];
        let (kind, name) = match scope {
            LimitScope::Staff(staff) => ("staff", name_of(project, staff)),
            LimitScope::Group(group) => ("group", name_of(project, group)),
            LimitScope::Student(student) => ("student", name_of(project, student)),
            LimitScope::Set(subject) => subjects::cells(project, subject),
        };
        let (start, end) = match hours {
            Period::WHOLE_DAY => Default::default(),
            Period { start, end } => (start.to_string(), end.to_string()),
        };
        let tag = tag.map_or("", Label::text).into();
        let days = days.listed().iter().map(|&it| day_item(&project.week, it)).collect();
        let (kind, rule, value) = (kind.into(), rule.key().into(), Some(value));
        LimitRecord {
            kind,
            name,
            rule,
            value,
            start,
            end,
            days,
            tag,
            weight,
            flat_price,
            pause: (pause > 0).then_some(pause.into()),
        }
    }

    fn resolve(&self, project: &Project, checks: &mut Checks) -> Vec<Limit> {
        let LimitRecord { kind, name, rule, value, start, end, days, tag, weight, flat_price, pause } = self;
        let days = Stretches::of(days.iter().filter_map(|item| checks.ok(stretch_of(&project.week, item))));
        let scope = checks.ok(keyword("kind", kind, SCOPES)).and_then(|table| match table {
            Some(Staff) => Some(LimitScope::Staff(checks.optional_id(name))),
            Some(Groups) => Some(LimitScope::Group(checks.optional_id(name))),
            Some(Students) => Some(LimitScope::Student(checks.optional_id(name))),
            _ => subjects::resolve(SCOPES, kind, name, checks).map(LimitScope::Set),
        });
        let rule = checks.ok(keyword("rule", rule, &LimitRule::ALL.map(|rule| (rule.key(), rule))));
        let value = checks
            .ok(value.ok_or_else(|| Fault::new("the limit has no value", "Write the most or the fewest allowed")));
        let (start, end) = (checks.ok(clock_or(start, Clock::DAY_START)), checks.ok(clock_or(end, Clock::DAY_END)));
        let hours = start.zip(end).and_then(|(start, end)| checks.ok(stretch(start, end)));
        let (Some(scope), Some(rule), Some(value), Some(hours)) = (scope, rule, value, hours) else {
            return Vec::new();
        };
        if rule.needs_a_person() && matches!(scope, LimitScope::Set(_)) {
            checks.report(Fault::new(
                format!("{} binds only people", rule.key()),
                "Make the kind staff, group or student",
            ));
        }
        let pause = pause.unwrap_or(0) as u16;
        if pause > 0 && !rule.takes_a_pause() {
            checks.report(Fault::new(format!("{} takes no pause", rule.key()), "Clear the pause"));
        }
        let tag = (!tag.is_empty()).then(|| Label::new(tag));
        vec![Limit { scope, rule, value, hours, days, tag, weight: *weight, flat_price: *flat_price, pause }]
    }

    fn put(project: &mut Project, at: usize, row: Limit) {
        put(&mut project.limits, at, row);
    }

    fn renumber(project: &mut Project, deletion: &mut Deletion) {
        deletion.retain(Limits, &mut project.limits, ("limit is deleted", "limits are deleted"), |deletion, limit| {
            let Limit { scope, rule: _, value: _, hours: _, days: _, tag: _, weight: _, flat_price: _, pause: _ } =
                limit;
            0 == match scope {
                LimitScope::Staff(staff) => deletion.clear(staff),
                LimitScope::Group(group) => deletion.clear(group),
                LimitScope::Student(student) => deletion.clear(student),
                LimitScope::Set(subject) => usize::from(!subjects::keeps(deletion, subject)),
            }
        });
    }
}
