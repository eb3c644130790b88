//! Constraints between activities.

use std::collections::BTreeSet;

use super::lists::Lists;
use super::rows::{Miss, Rows, Rule};
use super::times::{STUDENTS, TEACHER, selected};

/// Those that are one link for each pair: the constraint, the link, and the element with its value.
pub const PLAIN: [(&str, &str, &str); 8] = [
    ("ActivitiesSameStartingTime", "same-start", ""),
    ("ActivitiesSameStartingDay", "same-day", ""),
    ("ActivitiesSameStartingHour", "same-time", ""),
    ("ActivitiesNotOverlapping", "no-overlap", ""),
    ("MinGapsBetweenActivities", "periods-apart", "MinGaps"),
    ("TwoActivitiesOrdered", "before", ""),
    ("TwoActivitiesOrderedIfSameDay", "before-if-same-day", ""),
    ("ActivitiesSameRoomIfConsecutive", "same-room-if-adjacent", ""),
];

/// `None` for a constraint of another family. `pause` is the most breaks that lie between open hours of one day.
pub fn read<'a>(lists: &Lists, rule: Rule<'a>, rows: &mut Rows<'a>, pause: u32) -> Option<Result<(), Miss>> {
    let mut links = Links { lists, rule, rows };
    Some(match rule.kind {
        "MinDaysBetweenActivities" => links.min_days(),
        "MaxDaysBetweenActivities" => links.max_days(),
        "TwoActivitiesConsecutive" | "TwoActivitiesGrouped" | "ThreeActivitiesGrouped" => links.together(pause),
        "ActivityEndsStudentsDay" | "ActivitiesEndStudentsDay" if rule.price.is_none() => links.end_of_day(),
        kind => match kind.strip_suffix("MinGapsBetweenOrderedPairOfActivityTags") {
            Some(who @ ("Teacher" | "Teachers" | "StudentsSet" | "Students")) => links.tags_apart(who),
            _ => PLAIN.iter().find(|it| it.0 == kind).map(|&(_, link, value)| links.plain(link, value))?,
        },
    })
}

struct Links<'l, 'a> {
    lists: &'l Lists<'l>,
    rule: Rule<'a>,
    rows: &'l mut Rows<'a>,
}

impl<'a> Links<'_, 'a> {
    fn add(&mut self, rule: Rule<'a>, link: &str, value: Option<u32>, pair: [usize; 2]) -> Result<(), Miss> {
        let [first, second] = pair.map(|it| &*self.lists.activities[it].id);
        let value = value.map(|it| it.to_string()).unwrap_or_default();
        self.rows.spend(self.lists, rule.node, 1)?;
        self.rows.add(
            self.lists,
            rule,
            "links",
            &[("rule", link), ("first", first), ("second", second), ("value", &value)],
        )
    }

    fn pairs(&mut self, rule: Rule<'a>, link: &str, value: Option<u32>, listed: &[usize]) -> Result<(), Miss> {
        let mut pairs = listed.iter().enumerate().flat_map(|(at, &a)| listed[at + 1..].iter().map(move |&b| [a, b]));
        pairs.try_for_each(|pair| self.add(rule, link, value, pair))
    }

    fn limit(&mut self, listed: &[usize], measure: &str, value: &str) -> Result<(), Miss> {
        let rule = self.rule.hard();
        let tag = self.rows.tag(rule, listed)?;
        self.rows.add(
            self.lists,
            rule,
            "limits",
            &[("kind", "tag"), ("name", &tag), ("rule", measure), ("value", value)],
        )
    }

    fn number(&self, tag: &str) -> Result<u32, Miss> {
        Ok(self.rule.node.number(self.lists.file, &[tag])?)
    }

    fn plain(&mut self, link: &str, value: &str) -> Result<(), Miss> {
        let value = (!value.is_empty()).then(|| self.number(value)).transpose()?;
        self.pairs(self.rule, link, value, &self.lists.listed_in(self.rule.node)?)
    }

    fn min_days(&mut self) -> Result<(), Miss> {
        let (rule, listed) = (self.rule, self.lists.listed_in(self.rule.node)?);
        let days = self.number("MinDays")?.min(self.lists.days.names.len() as u32);
        // These hold at any weight. No three can each touch the others.
        if rule.price.is_some() && rule.node.flag("Consecutive_If_Same_Day", false) {
            self.pairs(rule.hard(), "adjacent-if-same-day", None, &listed)?;
        } else if rule.price.is_some() && listed.len() > 2 {
            self.limit(&listed, "events-per-day", "2")?;
        }
        // A wish costs its price for each day amiss.
        (if rule.price.is_some() { 1 } else { days.max(1) }..=days).try_for_each(|days| match days {
            1 => self.pairs(rule, "different-days", None, &listed),
            _ => self.pairs(rule, "days-apart", Some(days), &listed),
        })
    }

    fn max_days(&mut self) -> Result<(), Miss> {
        let (rule, listed, days) = (self.rule, self.lists.listed_in(self.rule.node)?, self.number("MaxDays")?);
        let steps =
            (days..self.lists.days.names.len() as u32 - 1).take(if rule.price.is_some() { usize::MAX } else { 1 });
        steps.into_iter().try_for_each(|days| self.pairs(rule, "max-days-apart", Some(days), &listed))
    }

    /// FET lets breaks lie between them. A wish is priced as if it did not.
    fn together(&mut self, pause: u32) -> Result<(), Miss> {
        let (rule, listed) = (self.rule, self.lists.listed_in(self.rule.node)?);
        let (is_ordered, count) =
            (rule.kind.ends_with("Consecutive"), if rule.kind.starts_with("Two") { 2 } else { 3 });
        if listed.len() != count {
            return Ok(());
        }
        if count == 2 && (pause == 0 || rule.price.is_some()) {
            return self.pairs(rule, if is_ordered { "back-to-back" } else { "adjacent" }, None, &listed);
        }
        if rule.price.is_some() {
            return Err(rule.unknown());
        }
        let span = listed.iter().fold(pause, |sum, &it| sum.saturating_add(self.lists.activities[it].duration));
        self.pairs(rule, "within-periods", Some(span.min(self.lists.hours.names.len() as u32)), &listed)?;
        self.pairs(rule, if is_ordered { "before" } else { "no-overlap" }, None, &listed)?;
        if pause == 0 { Ok(()) } else { self.limit(&listed, "open-gaps-per-day", "0") }
    }

    /// The other activities that have one of this one's subgroups, of those that `counts` takes.
    fn classmates(&mut self, activity: usize, counts: impl Fn(usize) -> bool) -> Result<Vec<usize>, Miss> {
        let (lists, own) = (self.lists, &self.lists.activities[activity].sets);
        self.rows.spend(lists, self.rule.node, lists.activities.len() + own.len() * lists.sets.names.len())?;
        let subgroups = lists.sets_under(own.clone()).into_iter().filter(|&it| lists.is_subgroup(it) && counts(it));
        let sets = lists.sets_above(subgroups.collect());
        let others = lists.activities.iter().enumerate().filter(|&(other, _)| other != activity);
        Ok(others.filter(|(_, it)| it.sets.iter().any(|set| sets.contains(set))).map(|it| it.0).collect())
    }

    fn end_of_day(&mut self) -> Result<(), Miss> {
        for last in selected(self.lists, self.rule, self.rows)? {
            for other in self.classmates(last, |_| true)? {
                self.add(self.rule, "before-if-same-day", None, [other, last])?;
            }
        }
        Ok(())
    }

    fn tags_apart(&mut self, who: &str) -> Result<(), Miss> {
        let (lists, node, gaps) = (self.lists, self.rule.node, self.number("MinGaps")?);
        let [first, second] =
            ["First_Activity_Tag", "Second_Activity_Tag"].map(|it| lists.tags.required(lists.file, node, &[it]));
        let (first, second) = (first?, second?);
        let teacher = (who == "Teacher").then(|| lists.teachers.required(lists.file, node, TEACHER)).transpose()?;
        let set = (who == "StudentsSet").then(|| lists.sets.required(lists.file, node, STUDENTS)).transpose()?;
        let under: Option<BTreeSet<usize>> = set.map(|set| lists.sets_under(vec![set]));
        self.rows.spend(lists, node, lists.activities.len())?;
        for (earlier, activity) in lists.activities.iter().enumerate().filter(|(_, it)| it.tags.contains(&first)) {
            let others = if who.starts_with("Teacher") {
                self.rows.spend(lists, node, lists.activities.len())?;
                let is_shared = |it: &usize| activity.teachers.contains(it) && teacher.is_none_or(|only| only == *it);
                let all = 0..lists.activities.len();
                all.filter(|&it| it != earlier && lists.activities[it].teachers.iter().any(is_shared)).collect()
            } else {
                self.classmates(earlier, |it| under.as_ref().is_none_or(|under| under.contains(&it)))?
            };
            for later in others.into_iter().filter(|&it| lists.activities[it].tags.contains(&second)) {
                self.add(self.rule, "periods-after", Some(gaps), [earlier, later])?;
            }
        }
        Ok(())
    }
}
