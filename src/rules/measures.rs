//! What each limit measures. This is the one place in the judge, the hints and the explanations that names one.
//!
//! They all ask a [`Limit`], and read the fields of its [`Measure`]. The test below says what each field must be.

use super::load::{Load, Report};
use super::meeting::{self, Meeting, bits, busy, by_day, runs};
use crate::model::{Limit, LimitRule, LimitScope, Period, Project, Week, count, sorted};

pub struct Measure {
    /// Weighs each stretch of one teaching week that the limit binds by itself.
    weigh: fn(&mut Load),
    /// A limit's value, in words.
    amount: fn(i64) -> String,
    /// What someone has, from a load, the name of its day, and when it starts.
    phrase: fn(i64, &str, &str) -> String,
    /// Whether the value is the fewest allowed, and not the most.
    pub is_least: bool,
    pub growth: Growth,
    /// Whether it passes over the periods that are closed to the person.
    pub reads_closures: bool,
    /// Whether two days with the same periods could change places.
    pub ignores_day_order: bool,
    /// Whether it reads the clock, and not just which periods are busy.
    pub(super) reads_minutes: bool,
    /// `None` only costs the explanations a quick count.
    ceiling: Option<Ceiling>,
    /// In how many stretches of a day's periods, as bits, the value bounds the number of meetings.
    stretches: Option<fn(u64) -> usize>,
    /// Just for one that is [mendable](Growth::Mendable).
    pub(super) mending: Option<Mending>,
}

/// The best that further events could do for a limit.
#[derive(Clone, Copy)]
pub(super) struct Mending {
    /// From a day's busy periods, those in which a further meeting can only help. In any other it cannot help.
    pub helps: fn(u64) -> u64,
    /// The most that so many further meetings, of so many periods in all, take off what is amiss.
    pub most: fn(usize, usize) -> usize,
}

const FILLS_A_DAY: Mending = Mending { helps: |busy| if busy == 0 { 0 } else { u64::MAX }, most: |_, periods| periods };
const FILLS_GAPS: Mending = Mending { helps: span, ..FILLS_A_DAY };

/// What can mend a broken limit, short of taking an event from its time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Growth {
    OnlyGrows,
    /// Other rooms can.
    ReadsRooms,
    /// A further event can, so the limit binds only once all its events are placed.
    Mendable,
}

/// How many of some periods can be busy at most, within a limit's value.
#[derive(Clone, Copy)]
struct Ceiling {
    /// Of one day's periods, as bits.
    a_day: fn(u64, usize) -> usize,
    /// From the most that each day can have, the largest first.
    a_week: fn(&[usize], usize) -> usize,
}

const NO_CEILING: Ceiling =
    Ceiling { a_day: |periods, _| periods.count_ones() as usize, a_week: |days, _| days.iter().sum() };

fn periods(day: &[Meeting]) -> usize {
    busy(day).count_ones() as usize
}

/// From the first busy period to the last, as bits.
fn span(busy: u64) -> u64 {
    bits(busy.trailing_zeros() as usize..64 - busy.leading_zeros() as usize)
}

fn gaps(load: &Load, day: &[Meeting]) -> usize {
    (span(busy(day)) & !busy(day) & !load.closed(day[0].day)).count_ones() as usize
}

/// The day that is least over is let off one period. It has used up the exception, so it shares the blame for the others.
fn spans_but_one(load: &mut Load) {
    let (value, length) = (load.value, |day: &[Meeting]| span(busy(day)).count_ones() as usize);
    let Some(let_off) = by_day(load.meetings).filter(|day| length(day) > value).min_by_key(|day| length(day)) else {
        return;
    };
    for day in by_day(load.meetings) {
        let allowed = value + usize::from(let_off[0].day == day[0].day);
        load.report(length(day), length(day).saturating_sub(allowed), &[day, let_off].concat(), u64::MAX);
    }
}

fn late_starts(load: &mut Load) {
    let lateness = |load: &Load, day: &[Meeting]| (bits(0..day[0].first) & !load.closed(day[0].day)).count_ones();
    for day in by_day(load.meetings) {
        load.report(0, lateness(load, day).saturating_sub(1) as usize, day, u64::MAX);
    }
    load.each_week(|load, day| usize::from(lateness(load, day) > 0));
}

fn rests(load: &mut Load, goes_round: bool) {
    let (days, week): (Vec<_>, _) = (by_day(load.meetings).collect(), &load.project.week.days);
    for (evening, morning) in days.iter().zip(days.iter().cycle().skip(1)) {
        let (today, tomorrow) = (evening[0].day, morning[0].day);
        if tomorrow == today + 1 || goes_round && (today + 1, tomorrow) == (week.len(), 0) {
            let rest = week[today].periods.len() - (64 - busy(evening).leading_zeros() as usize) + morning[0].first;
            load.weigh(rest, &[*evening, *morning].concat(), u64::MAX);
        }
    }
}

/// Each two successive meetings of a day that have no building in common.
fn building_changes(load: &Load, day: &[Meeting]) -> Vec<[Meeting; 2]> {
    let rooms = &load.project.rooms;
    let buildings = |it: &Meeting| it.rooms().map(|room| &rooms[room].building).filter(|it| !it.is_empty());
    let housed: Vec<Meeting> = day.iter().copied().filter(|it| buildings(it).next().is_some()).collect();
    let is_change = |it: &&[Meeting]| buildings(&it[0]).all(|from| buildings(&it[1]).all(|to| from != to));
    housed.windows(2).filter(is_change).map(|it| [it[0], it[1]]).collect()
}

/// A day's runs of meetings with no longer pause than this: the hours of each, and whether its starts differ.
fn blocks(day: &[Meeting], pause: u16) -> Vec<(Period, bool)> {
    let mut blocks: Vec<(Period, bool)> = Vec::new();
    for &Meeting { hours, .. } in day {
        match blocks.last_mut().filter(|(block, _)| hours.start.0 <= block.end.0.saturating_add(pause)) {
            Some((block, is_chain)) => (block.end, *is_chain) = (block.end.max(hours.end), hours.start > block.start),
            None => blocks.push((hours, false)),
        }
    }
    blocks
}

/// Meetings that all start together could be no shorter, so they make no block that is too long.
fn long_blocks(load: &mut Load) {
    for day in by_day(load.meetings) {
        let chains = blocks(day, load.pause).into_iter().filter(|it| it.1).map(|it| usize::from(it.0.minutes()));
        let long: Vec<usize> = chains.filter(|&minutes| minutes > load.value).collect();
        load.report(long.iter().copied().max().unwrap_or(0), long.len(), day, u64::MAX);
    }
}

fn measure(rule: LimitRule) -> Measure {
    let a_day = Measure {
        weigh: |load| load.each_day(|_, day| periods(day)),
        amount: |value| format!("{} a day", count(value, "period")),
        phrase: |load, day, _| format!("{} on {day}", count(load, "period")),
        is_least: false,
        growth: Growth::OnlyGrows,
        reads_closures: false,
        ignores_day_order: true,
        reads_minutes: false,
        ceiling: None,
        stretches: None,
        mending: None,
    };
    let at_most_a_day = Ceiling { a_day: |periods, value| value.min(periods.count_ones() as usize), ..NO_CEILING };
    match rule {
        LimitRule::PeriodsPerDay => Measure { ceiling: Some(at_most_a_day), ..a_day },
        LimitRule::MinPeriodsPerDay => {
            Measure { is_least: true, growth: Growth::Mendable, mending: Some(FILLS_A_DAY), ..a_day }
        }
        LimitRule::DaysPerWeek => Measure {
            weigh: |load| load.each_week(|_, _| 1),
            amount: |value| format!("{} a week", count(value, "day")),
            phrase: |load, _, _| format!("classes on {}", count(load, "day")),
            ceiling: Some(Ceiling { a_week: |days, value| days.iter().take(value).sum(), ..NO_CEILING }),
            ..a_day
        },
        LimitRule::MinDaysPerWeek => Measure {
            is_least: true,
            growth: Growth::Mendable,
            ceiling: None,
            mending: Some(Mending { helps: |_| u64::MAX, most: |meetings, _| meetings }),
            ..measure(LimitRule::DaysPerWeek)
        },
        LimitRule::PeriodsInARow => Measure {
            weigh: |load| {
                for day in by_day(load.meetings) {
                    runs(busy(day)).for_each(|run| load.weigh(run.len(), day, bits(run)));
                }
            },
            amount: |value| format!("{} in a row", count(value, "period")),
            phrase: |load, _, when| format!("{} in a row from {when}", count(load, "period")),
            ceiling: Some(Ceiling {
                a_day: |periods, value| runs(periods).map(|run| run.len() - run.len() / value.saturating_add(1)).sum(),
                ..NO_CEILING
            }),
            ..a_day
        },
        LimitRule::PeriodsPerWeek => Measure {
            weigh: |load| load.each_week(|_, day| periods(day)),
            amount: |value| format!("{} a week", count(value, "period")),
            phrase: |load, _, _| count(load, "period"),
            ceiling: Some(Ceiling { a_week: |days, value| value.min(days.iter().sum()), ..NO_CEILING }),
            ..a_day
        },
        LimitRule::SpanPerDay => Measure {
            weigh: |load| load.each_day(|_, day| span(busy(day)).count_ones() as usize),
            amount: |value| format!("{} from a day's first class to its last", count(value, "period")),
            phrase: |load, day, _| format!("a span of {} on {day}", count(load, "period")),
            ceiling: Some(at_most_a_day),
            ..a_day
        },
        LimitRule::SpanPerDayButOne => Measure {
            weigh: spans_but_one,
            amount: |value| {
                format!("{} from a day's first class to its last (once a week, one more)", count(value, "period"))
            },
            ceiling: None,
            ..measure(LimitRule::SpanPerDay)
        },
        LimitRule::GapsPerDay | LimitRule::OpenGapsPerDay => Measure {
            weigh: |load| load.each_day(gaps),
            amount: match rule {
                LimitRule::GapsPerDay => |value| format!("{} a day", count(value, "gap")),
                _ => |value| format!("{} a day, unavailable times aside", count(value, "gap")),
            },
            phrase: |load, day, _| format!("{} on {day}", count(load, "gap")),
            growth: Growth::Mendable,
            mending: Some(FILLS_GAPS),
            reads_closures: rule == LimitRule::OpenGapsPerDay,
            ..a_day
        },
        LimitRule::GapsPerWeek | LimitRule::OpenGapsPerWeek => Measure {
            weigh: |load| load.each_week(gaps),
            amount: match rule {
                LimitRule::GapsPerWeek => |value| format!("{} a week", count(value, "gap")),
                _ => |value| format!("{} a week, unavailable times aside", count(value, "gap")),
            },
            phrase: |load, _, _| count(load, "gap"),
            growth: Growth::Mendable,
            mending: Some(FILLS_GAPS),
            reads_closures: rule == LimitRule::OpenGapsPerWeek,
            ..a_day
        },
        LimitRule::LateStartsPerWeek => Measure {
            weigh: late_starts,
            amount: |value| format!("{} a week", count(value, "late start")),
            phrase: |load, day, _| match load {
                0 => format!("a start on {day} that is more than one period late"),
                _ => count(load, "late start"),
            },
            growth: Growth::Mendable,
            mending: Some(Mending { most: |meetings, _| meetings.saturating_mul(usize::MAX), ..FILLS_A_DAY }),
            reads_closures: true,
            ..a_day
        },
        LimitRule::MinRest | LimitRule::MinRestRound => Measure {
            weigh: if rule == LimitRule::MinRest { |load| rests(load, false) } else { |load| rests(load, true) },
            amount: match rule {
                LimitRule::MinRest => |value| format!("{} between two days", count(value, "free period")),
                _ => |value| format!("{} between two days, also the last and the first", count(value, "free period")),
            },
            phrase: |load, day, _| format!("{} between {day} and the next day", count(load, "free period")),
            is_least: true,
            ignores_day_order: false,
            ..a_day
        },
        LimitRule::BuildingChangesPerDay => Measure {
            weigh: |load| load.each_day(|load, day| building_changes(load, day).len()),
            amount: |value| format!("{} a day", count(value, "building change")),
            phrase: |load, day, _| format!("{} on {day}", count(load, "building change")),
            growth: Growth::ReadsRooms,
            ..a_day
        },
        LimitRule::BuildingChangesPerWeek => Measure {
            weigh: |load| load.each_week(|load, day| building_changes(load, day).len()),
            amount: |value| format!("{} a week", count(value, "building change")),
            phrase: |load, _, _| count(load, "building change"),
            growth: Growth::ReadsRooms,
            ..a_day
        },
        LimitRule::MinPeriodsBetweenBuildings => Measure {
            weigh: |load| {
                for day in by_day(load.meetings) {
                    for [from, to] in building_changes(load, day) {
                        load.weigh(to.first.saturating_sub(from.end), &[from, to], u64::MAX);
                    }
                }
            },
            amount: |value| format!("{} to change building", count(value, "period")),
            phrase: |load, _, when| format!("{} to change building after the class of {when}", count(load, "period")),
            is_least: true,
            growth: Growth::ReadsRooms,
            ..a_day
        },
        LimitRule::EventsPerDay => Measure {
            weigh: |load| load.each_day(|_, day| day.chunk_by(|a, b| a.event == b.event).count()),
            amount: |value| format!("{} a day", count(value, "meeting")),
            phrase: |load, day, _| format!("{} on {day}", count(load, "meeting")),
            stretches: Some(|periods| (periods != 0).into()),
            ..a_day
        },
        LimitRule::EventsAtOnce => Measure {
            weigh: |load| {
                for day in by_day(load.meetings) {
                    for period in runs(busy(day)).flatten() {
                        load.weigh(day.iter().filter(|it| it.periods().contains(&period)).count(), day, 1 << period);
                    }
                }
            },
            amount: |value| format!("{} at once", count(value, "meeting")),
            phrase: |load, day, _| format!("{} at once on {day}", count(load, "meeting")),
            stretches: Some(|periods| periods.count_ones() as usize),
            ..a_day
        },
        LimitRule::RoomsPerWeek => Measure {
            weigh: |load| {
                load.weigh(sorted(load.meetings.iter().flat_map(Meeting::rooms)).len(), load.meetings, u64::MAX)
            },
            amount: |value| format!("{} a week", count(value, "room")),
            phrase: |load, _, _| format!("classes in {}", count(load, "room")),
            growth: Growth::ReadsRooms,
            ..a_day
        },
        LimitRule::DaysInTerm => Measure {
            amount: |value| format!("{} of the week in the whole term", count(value, "day")),
            phrase: |load, _, _| format!("classes on {} of the week over the term", count(load, "day")),
            ..measure(LimitRule::DaysPerWeek)
        },
        LimitRule::MinutesPerDay => Measure {
            weigh: |load| {
                for day in by_day(load.meetings) {
                    let minutes = day
                        .chunk_by(|a, b| a.event == b.event)
                        .map(|it| usize::from(it[0].hours.minutes()))
                        .sum::<usize>();
                    let steps = minutes.saturating_sub(load.value).div_ceil(LimitRule::MINUTES_A_STEP as usize);
                    load.report(minutes, steps, day, u64::MAX);
                }
            },
            amount: |value| format!("{} a day", count(value, "minute")),
            phrase: |load, day, _| format!("{} on {day}", count(load, "minute")),
            reads_minutes: true,
            ..a_day
        },
        LimitRule::BreaksPerDay => Measure {
            weigh: |load| load.each_day(|load, day| blocks(day, load.pause).len() - 1),
            amount: |value| format!("{} a day", count(value, "break")),
            phrase: |load, day, _| format!("{} on {day}", count(load, "break")),
            growth: Growth::Mendable,
            mending: Some(FILLS_GAPS),
            reads_minutes: true,
            ..a_day
        },
        LimitRule::BlockMinutes => Measure {
            weigh: long_blocks,
            amount: |value| format!("{} in one block of classes", count(value, "minute")),
            phrase: |load, day, _| format!("a block of {} on {day}", count(load, "minute")),
            reads_minutes: true,
            ..a_day
        },
    }
}

impl Limit {
    /// A lunch window, and one limit of each kind with a value to start from. They bind each teacher.
    pub fn usual(project: &Project) -> impl Iterator<Item = Limit> {
        use LimitRule::*;
        let usual = |rule| {
            let value = match rule {
                MinutesPerDay => 360,
                BlockMinutes => 240,
                PeriodsPerWeek => 20,
                SpanPerDay | SpanPerDayButOne => 8,
                PeriodsPerDay => 6,
                DaysPerWeek | DaysInTerm | PeriodsInARow | EventsPerDay => 4,
                GapsPerDay | OpenGapsPerDay | EventsAtOnce | BuildingChangesPerDay | MinPeriodsBetweenBuildings => 1,
                _ => 2,
            };
            Limit::new(LimitScope::Staff(None), rule, value)
        };
        let hours = project.rules.lunch;
        let periods = project.week.days.iter().map(|day| day.covered(hours).len() as u32).max();
        let lunch =
            periods.and_then(|it| it.checked_sub(1)).map(|value| Limit { value, hours, ..usual(PeriodsPerDay) });
        lunch.into_iter().chain(LimitRule::ALL.map(usual))
    }

    pub fn measure(&self) -> Measure {
        let measure = measure(self.rule);
        Measure { ignores_day_order: measure.ignores_day_order && self.days.is_whole_week(), ..measure }
    }

    /// Whether it counts all of a person's events, by their times alone, and only grows with them.
    pub fn is_plain(&self) -> bool {
        !matches!(self.scope, LimitScope::Set(_)) && self.tag.is_none() && self.measure().growth == Growth::OnlyGrows
    }

    /// Reports each stretch that breaks the limit, in one teaching week of the meetings that it counts.
    /// `closed` has the periods of each day that its measure passes over, or is empty.
    pub(super) fn breaches(
        &self,
        project: &Project,
        closed: &[u64],
        week: impl Iterator<Item = Meeting>,
        report: Report,
    ) {
        // A new column of a limit must be read here, and in `most_periods`.
        let Limit { scope: _, rule, value, hours: _, days: _, tag: _, weight: _, flat_price: _, pause } = *self;
        let mut meetings: Vec<Meeting> = week.collect();
        meeting::sort(&mut meetings);
        // A meeting that reaches into several stretches is cut into a piece for each, unless its minutes count.
        let Measure { weigh, is_least, reads_minutes, .. } = measure(rule);
        let pieces = |it: Meeting| {
            let counted = if self.counts_all_periods() { u64::MAX } else { self.counted(&project.week, it.day) };
            runs(it.bits() & counted).take(if reads_minutes { 1 } else { usize::MAX }).map(move |run| Meeting {
                first: run.start,
                end: run.end,
                ..it
            })
        };
        let meetings: Vec<Meeting> = meetings.into_iter().flat_map(pieces).collect();
        weigh(&mut Load { project, meetings: &meetings, closed, value: value as usize, pause, is_least, report });
    }

    /// Of someone's meetings in one teaching week, for a limit that passes over no closed periods.
    pub fn holds(&self, project: &Project, week: impl Iterator<Item = Meeting>) -> bool {
        let mut holds = true;
        self.breaches(project, &[], week, &mut |_| holds = false);
        holds
    }

    /// Whether whoever keeps this limit also keeps `other`.
    pub fn implies(&self, other: &Limit) -> bool {
        let is_stricter = if self.measure().is_least { self.value >= other.value } else { self.value <= other.value };
        is_stricter && Limit { scope: other.scope, value: other.value, flat_price: other.flat_price, ..*self } == *other
    }

    /// "4 periods a day", "1 period a day from 12:00 to 14:00".
    pub fn amount(&self, week: &Week) -> String {
        self.bare_amount() + &self.narrowing(week, "")
    }

    /// The same, without what it is narrowed to.
    pub fn bare_amount(&self) -> String {
        (self.measure().amount)(self.value.into())
    }

    /// "may have at most 4 periods a day".
    pub fn demand(&self, week: &Week) -> String {
        let bound = if self.measure().is_least { "must have at least" } else { "may have at most" };
        format!("{bound} {}", self.amount(week))
    }

    /// What someone has, from a load, the name of its day, and when it starts.
    pub fn phrase(&self, week: &Week, load: u32, day: &str, when: &str) -> String {
        let phrase = (self.measure().phrase)(load.into(), day, when);
        let narrowing = self.narrowing(week, &phrase);
        phrase + &narrowing
    }

    /// A day that has been `said` is not said again.
    fn narrowing(&self, week: &Week, said: &str) -> String {
        let Period { start, end } = self.hours;
        let days = (!self.days.is_whole_week()).then(|| format!(" on {}", self.days.label(week)));
        let hours = (self.hours != Period::WHOLE_DAY).then(|| match week.is_named() {
            true => format!(" in {}", week.hours_label(self.hours)),
            false => format!(" from {start} to {end}"),
        });
        let pause =
            (self.pause > 0).then(|| format!(" (a pause of up to {} is no break)", count(self.pause.into(), "minute")));
        let tag = self.tag.map(|tag| format!(" with the tag {}", tag.text()));
        [tag, days.filter(|days| !said.ends_with(days)), hours, pause].into_iter().flatten().collect()
    }

    /// No more meetings can lie in these periods, which are a word of bits for each day. `None` if it sets no bound.
    pub fn most_meetings(&self, periods: &[u64]) -> Option<usize> {
        let stretches = self.measure().stretches.filter(|_| self.counts_all_periods())?;
        Some(periods.iter().map(|&day| stretches(day) * self.value as usize).sum())
    }

    /// No more of these periods, which are a word of bits for each day, can be busy within all of `limits`.
    pub fn most_periods(project: &Project, limits: &[Limit], periods: &[u64]) -> usize {
        let ceilings = || limits.iter().filter_map(|it| Some((it.measure().ceiling?, it.value as usize, it)));
        let a_day = |(day, &periods): (usize, &u64)| {
            let most = |(ceiling, value, limit): (Ceiling, usize, &Limit)| {
                let counted = limit.counted(&project.week, day);
                (periods & !counted).count_ones() as usize + (ceiling.a_day)(periods & counted, value)
            };
            ceilings().map(most).fold(periods.count_ones() as usize, usize::min)
        };
        let mut days: Vec<usize> = periods.iter().enumerate().map(a_day).collect();
        days.sort_unstable_by(|a, b| b.cmp(a));
        let of_whole_days = ceilings().filter(|(.., limit)| limit.counts_all_periods());
        of_whole_days.map(|(it, value, _)| (it.a_week)(&days, value)).fold(days.iter().sum(), usize::min)
    }
}

#[cfg(test)]
mod tests {
    use rand::rngs::Xoshiro256PlusPlus;
    use rand::seq::IndexedRandom;
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::model::{Id, Place, RoomId, random};
    use crate::rules::Further;

    /// The meetings of each of a few events, placed at random. No two overlap.
    fn diary(project: &Project, random: &mut Xoshiro256PlusPlus) -> Vec<Vec<Meeting>> {
        let mut diary: Vec<Vec<Meeting>> = Vec::new();
        for event in project.events.ids().take(random.random_range(1..9)) {
            let time = project.options(event).choose(random).map(|it| it.0);
            let room = Some(RoomId::new(random.random_range(0..project.rooms.len())));
            let is_free = |it: &Meeting| {
                diary
                    .iter()
                    .all(|other| !other[0].hours.overlaps(it.hours) || other[0].days.shared_with(it.days).is_none())
            };
            let meeting = Meeting::of(project, event, Place::new(time, room)).filter(is_free);
            diary.extend(meeting.map(|it| it.all(&project.week).collect()));
        }
        diary
    }

    #[test]
    fn no_two_limits_read_alike() {
        let demands = LimitRule::ALL.map(|rule| Limit::new(LimitScope::Staff(None), rule, 2).demand(&Week::default()));
        assert_eq!(sorted(demands).len(), LimitRule::ALL.len());
    }

    #[test]
    fn each_field_of_a_measure_is_true_of_what_it_weighs() {
        let projects: Vec<_> = (0..100).map(random::bounded).collect();
        for rule in LimitRule::ALL {
            let random = &mut Xoshiro256PlusPlus::seed_from_u64(1);
            let (mut is_mendable, mut reads_rooms, mut ignores_day_order, mut kept) = (false, false, true, 0);
            for (project, &limit) in projects.iter().flat_map(|it| it.limits.iter().map(move |limit| (it, limit))) {
                let (limit, days) = (
                    Limit { rule, value: limit.value * if rule.counts_minutes() { 60 } else { 1 }, ..limit },
                    &project.week.days,
                );
                for diary in (0..4).map(|_| diary(project, random)).collect::<Vec<_>>() {
                    let week = diary.concat();
                    let holds = limit.holds(project, week.iter().copied());
                    is_mendable |= holds && !limit.holds(project, diary.iter().skip(1).flatten().copied());
                    reads_rooms |= holds != limit.holds(project, week.iter().map(|&it| Meeting { room: None, ..it }));
                    if days.len() > 1 && days[0].periods == days[1].periods && limit.days.is_whole_week() {
                        let swap = |&it: &Meeting| Meeting { day: if it.day < 2 { 1 - it.day } else { it.day }, ..it };
                        ignores_day_order &= holds == limit.holds(project, week.iter().map(swap));
                    }
                    if holds {
                        let mut busy = vec![0; days.len()];
                        week.iter().for_each(|it| busy[it.day] |= it.bits() & (random.random::<u64>() | 0x5555));
                        let count: u32 = busy.iter().map(|day| day.count_ones()).sum();
                        assert!(count as usize <= Limit::most_periods(project, &[limit], &busy), "{limit:?}");
                        for other in [limit.value / 2, limit.value + 1].map(|value| Limit { value, ..limit }) {
                            assert!(!limit.implies(&other) || other.holds(project, week.iter().copied()), "{limit:?}");
                        }
                        let mut all = vec![0; days.len()];
                        week.iter().for_each(|it| all[it.day] |= it.bits());
                        let meetings = week.iter().filter(|it| it.bits() != 0).count();
                        assert!(limit.most_meetings(&all).is_none_or(|most| meetings <= most), "{limit:?}");
                        for (early, late) in (0..diary.len()).map(|at| diary.split_at(at)) {
                            let mut further = Further::none(&project.week);
                            late.iter().for_each(|event| further.add(&project.week, event.iter().take(1)));
                            assert!(limit.may_hold(project, &[], &early.concat(), || further), "{limit:?}");
                        }
                        kept += 1;
                    }
                }
            }
            let Measure { growth, ignores_day_order: declared, .. } = measure(rule);
            let declared = (growth == Growth::Mendable, growth == Growth::ReadsRooms, declared);
            assert_eq!(declared, (is_mendable, reads_rooms, ignores_day_order), "{rule:?}");
            assert!(kept > 100, "{rule:?}");
        }
    }
}
