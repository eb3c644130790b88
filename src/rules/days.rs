//! The soft rules about the shape of someone's day.

use super::case::Case;
use super::findings::Findings;
use super::meeting::{Meeting, bits, busy, by_day, runs};
use super::{Rule, Violation, Who};
use crate::model::{Clock, EventId, Moment, Person, SoftRule, Weeks};

pub fn judge(case: &Case, person: Person, findings: &mut Findings) {
    judge_diary(case, person, &case.diary(person), findings);
}

/// `diary` holds whole days, in order of time. The members of a split group bear these rules in its place.
pub fn judge_diary(case: &Case, person: Person, diary: &[Meeting], findings: &mut Findings) {
    for meetings in by_day(diary).filter(|_| !case.attendance.is_split(person)) {
        let mut day = Day { case, person, index: meetings[0].day, meetings, busy: busy(meetings), findings };
        if day.busy == 0 {
            // Its classes all lie inside breaks, and count as no period.
        } else if matches!(person, Person::Staff(_)) {
            day.gaps(SoftRule::StaffGaps);
        } else {
            day.last_period();
            day.long_runs();
            day.single_class();
            day.isolated();
            day.gaps(SoftRule::IdleGaps);
        }
        day.no_lunch();
        day.building_changes();
    }
}

/// A day on which someone has a class.
struct Day<'a, 'f> {
    case: &'a Case,
    person: Person,
    index: usize,
    /// In order of time.
    meetings: &'a [Meeting],
    /// The periods with a class in any teaching week, as bits.
    busy: u64,
    findings: &'a mut Findings<'f>,
}

impl<'a> Day<'a, '_> {
    fn last_period(&mut self) {
        let last = self.busy & 1 << (self.case.project.week.days[self.index].periods.len() - 1);
        self.add(SoftRule::LastPeriod, last.count_ones() as usize, last);
    }

    fn long_runs(&mut self) {
        let longest = self.case.project.rules.longest_run as usize;
        for run in runs(self.busy) {
            self.add(SoftRule::LongRun, run.len().saturating_sub(longest), bits(run));
        }
    }

    fn single_class(&mut self) {
        self.add(SoftRule::SingleClassDay, (self.busy.count_ones() == 1).into(), self.busy);
    }

    /// Classes that clash in an isolated period count once each, as in ITC-2007. Classes that take
    /// turns in it, week by week or within its minutes, count once together.
    fn isolated(&mut self) {
        for period in runs(self.busy).filter(|run| run.len() == 1).map(bits) {
            let classes = self.during(period);
            let beside = |week: u32, at: Clock| {
                classes
                    .clone()
                    .filter(|it| it.weeks.contains(week) && (it.hours.start..it.hours.end).contains(&at))
                    .count()
            };
            let in_week = |week: u32| classes.clone().map(|it| beside(week, it.hours.start)).max().unwrap_or(0);
            let at_once = if classes.clone().count() == 1 { None } else { Weeks::ALL.numbers().map(in_week).max() };
            self.add(SoftRule::Isolated, at_once.unwrap_or(1), period);
        }
    }

    fn gaps(&mut self, rule: SoftRule) {
        let free = !self.busy & bits(self.busy.trailing_zeros() as usize..self.busy.ilog2() as usize + 1);
        let idle = free.count_ones() as usize - usize::from(free & self.lunch() != 0);
        self.add(rule, idle, self.busy & (free << 1 | free >> 1));
    }

    fn no_lunch(&mut self) {
        let lunch = self.lunch();
        self.add(SoftRule::NoLunch, (lunch != 0 && lunch & !self.busy == 0).into(), lunch);
    }

    fn building_changes(&mut self) {
        let (project, meetings) = (&self.case.project, self.meetings);
        let building = |it: &Meeting| it.room.map(|room| &project.rooms[room].building).filter(|it| !it.is_empty());
        for from in meetings {
            let later = &meetings[meetings.partition_point(|it| it.hours.start < from.hours.end)..];
            for to in later.iter().take_while(|it| from.is_followed_by(it)) {
                if from.weeks.overlaps(to.weeks) && building(from).zip(building(to)).is_some_and(|(a, b)| a != b) {
                    self.record(SoftRule::BuildingChange, 1, to.hours.start, vec![from.event, to.event]);
                }
            }
        }
    }

    fn lunch(&self) -> u64 {
        let project = &self.case.project;
        project.week.days[self.index].lunch_periods(project.rules.lunch)
    }

    fn during(&self, periods: u64) -> impl Iterator<Item = &'a Meeting> + Clone + use<'a> {
        self.meetings.iter().filter(move |it| it.bits() & periods != 0)
    }

    /// Records that the classes in `periods` break a rule `times` times, if at all.
    fn add(&mut self, rule: SoftRule, times: usize, periods: u64) {
        if times > 0 && self.findings.counts(rule) {
            let is_listed = self.findings.are_listed();
            let events = if is_listed { self.during(periods).map(|it| it.event).collect() } else { Vec::new() };
            let period = self.case.project.week.days[self.index].periods[periods.trailing_zeros() as usize];
            self.record(rule, times, period.start, events);
        }
    }

    fn record(&mut self, rule: SoftRule, times: usize, at: Clock, events: Vec<EventId>) {
        self.findings.add(Violation {
            who: Some(Who::Person(self.person)),
            when: Some(Moment { day: self.index, at }),
            amount: (times as i64).saturating_mul(self.case.project.headcount(self.person).into()),
            ..Violation::of(Rule::Soft(rule), events)
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Event, Project, Week};
    use crate::rules::fixture::{online, project};
    use crate::rules::judge;

    /// A group of ten and its teacher, in class at each `x` of a Monday. Lunch is the fourth and fifth period.
    fn monday(rule: SoftRule, pattern: &str) -> Project {
        let mut project = Project { week: Week::uniform(1, pattern.len()), ..project(&[rule]) };
        let (staff, groups) = (vec![project.with_teacher("T")], vec![project.with_group("G", Some(10), None)]);
        for (period, _) in pattern.match_indices('x') {
            let event = Event { staff: staff.clone(), groups: groups.clone(), ..online(&format!("E{period}")) };
            project.put(event, (0, period), None);
        }
        project
    }

    fn penalty(project: &Project) -> i64 {
        judge(project, &project.timetable).soft()
    }

    #[test]
    fn each_rule_prices_a_day_by_headcount() {
        use SoftRule::*;
        for (rule, pattern, cost) in [
            (LastPeriod, "x.......x", 10),
            (LastPeriod, ".......x.", 0),
            (LastPeriod, &format!("{}x", ".".repeat(63)), 10),
            (LongRun, "xxxx.xxxx", 0),
            (LongRun, "xxxxxx.xxxxx", 30),
            (SingleClassDay, "..x......", 10),
            (SingleClassDay, "..x...x..", 0),
            (Isolated, "x.xx.x..x", 30),
            (IdleGaps, "x..xx.x..", 30),
            (IdleGaps, "..x..x...", 10),
            (IdleGaps, ".xx.xx...", 0),
            (IdleGaps, ".....x.x.", 10),
            (StaffGaps, "x.......x", 6),
            (NoLunch, "...xx....", 11),
            (NoLunch, "xxxx.xxxx", 0),
            (NoLunch, "xxxx", 0),
        ] {
            assert_eq!(penalty(&monday(rule, pattern)), cost, "{rule:?} {pattern}");
        }
    }

    #[test]
    fn sentences_give_the_figures_of_one_member() {
        use SoftRule::*;
        for (rule, pattern, sentence) in [
            (LastPeriod, "..x", "G has E2 in the last period, on Mon 11:00."),
            (LongRun, ".xxxxxx", "G has 6 periods in a row from Mon 10:00, which is 2 too many."),
            (SingleClassDay, "x..", "G comes in on Mon only for E0."),
            (Isolated, ".x.", "G has no class before or after E1 on Mon 10:00."),
            (IdleGaps, "x..x", "G waits 2 free periods between classes on Mon."),
            (NoLunch, "..xxx", "G has no lunch break on Mon, because of E3 and E4."),
        ] {
            assert_eq!(monday(rule, pattern).sentences().last().unwrap(), sentence);
        }
    }

    #[test]
    fn isolated_classes_count_each_if_they_clash_and_once_if_they_take_turns() {
        let mut project = monday(SoftRule::Isolated, "x..");
        let twin = project.put(project.events.first().unwrap().clone(), (0, 0), None);
        assert_eq!(penalty(&project), 20);
        (project.events.rows_mut()[0].weeks, project.events[twin].weeks) = (Weeks::ODD, Weeks::EVEN);
        assert_eq!(penalty(&project), 10);
    }

    #[test]
    fn a_change_of_building_needs_two_known_buildings_and_a_shared_week() {
        let mut project = project(&[SoftRule::BuildingChange]);
        let [north, south, unknown] = ["North", "South", ""].map(|building| {
            let room = project.with_room(&format!("{building} 1"), None);
            project.rooms[room].building = building.into();
            room
        });
        let staff = vec![project.with_teacher("T")];
        let class = |name: &str| Event { staff: staff.clone(), ..Event::named(name) };
        let a = project.put(Event { duration: 2, ..class("A") }, (0, 0), Some(north));
        let b = project.put(class("B"), (0, 2), Some(south));
        for (period, room) in [(3, south), (4, unknown), (5, north), (7, south)] {
            project.put(class("Later"), (0, period), Some(room));
        }
        project.with_student("both", &[a, b]);
        project.with_student("one", &[a]);
        let sentences = ["T", "both"].map(|who| format!("{who} changes building between A and B on Mon 11:00."));
        assert_eq!(project.sentences(), sentences);
        (project.events[a].weeks, project.events[b].weeks) = (Weeks::ODD, Weeks::EVEN);
        assert_eq!(penalty(&project), 0);
    }
}
