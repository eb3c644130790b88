//! What each limit measures. This is the one place in the judge, the hints and the explanations that names one.
//!
//! They all ask a [`Limit`], and read the fields of its [`Measure`]. The test below says what each field must be.

use super::meeting::{self, Meeting, bits, busy, by_day, runs};
use crate::model::{Limit, LimitRule, count};

/// Takes a stretch of work: its load, and those of some meetings that overlap some periods, as bits.
pub type Weigh<'a> = &'a mut dyn FnMut(usize, &[Meeting], u64);

pub struct Measure {
    /// Weighs each stretch of one teaching week that the limit binds by itself. The meetings are in order of time.
    weigh: fn(&[Meeting], Weigh),
    /// A limit's value, in words.
    amount: fn(i64) -> String,
    /// What someone has, from a load, the name of its day, and when it starts.
    pub phrase: fn(i64, &str, &str) -> String,
    /// Whether no further event, and no room, can mend a broken limit. The explanations leave any other out.
    pub only_grows: bool,
    /// Whether two days with the same periods could change places.
    pub ignores_day_order: bool,
    /// `None` only costs the explanations a quick count.
    ceiling: Option<Ceiling>,
}

/// How many of some periods can be busy at most, within a limit's value.
#[derive(Clone, Copy)]
struct Ceiling {
    /// Of one day's periods, as bits.
    a_day: fn(u64, usize) -> usize,
    /// From the most that each day can have, the largest first.
    a_week: fn(&[usize], usize) -> usize,
}

fn measure(rule: LimitRule) -> Measure {
    match rule {
        LimitRule::PeriodsPerDay => Measure {
            weigh: |week, weigh| by_day(week).for_each(|day| weigh(busy(day).count_ones() as usize, day, u64::MAX)),
            amount: |value| format!("{} a day", count(value, "period")),
            phrase: |load, day, _| format!("{} on {day}", count(load, "period")),
            only_grows: true,
            ignores_day_order: true,
            ceiling: Some(Ceiling {
                a_day: |periods, value| value.min(periods.count_ones() as usize),
                a_week: |days, _| days.iter().sum(),
            }),
        },
        LimitRule::DaysPerWeek => Measure {
            weigh: |week, weigh| weigh(by_day(week).count(), week, u64::MAX),
            amount: |value| format!("{} a week", count(value, "day")),
            phrase: |load, _, _| format!("classes on {}", count(load, "day")),
            only_grows: true,
            ignores_day_order: true,
            ceiling: Some(Ceiling {
                a_day: |periods, _| periods.count_ones() as usize,
                a_week: |days, value| days.iter().take(value).sum(),
            }),
        },
        LimitRule::PeriodsInARow => Measure {
            weigh: |week, weigh| {
                by_day(week).for_each(|day| runs(busy(day)).for_each(|run| weigh(run.len(), day, bits(run))));
            },
            amount: |value| format!("{} in a row", count(value, "period")),
            phrase: |load, _, when| format!("{} in a row from {when}", count(load, "period")),
            only_grows: true,
            ignores_day_order: true,
            ceiling: Some(Ceiling {
                a_day: |periods, value| runs(periods).map(|run| run.len() - run.len() / value.saturating_add(1)).sum(),
                a_week: |days, _| days.iter().sum(),
            }),
        },
    }
}

impl Limit {
    pub fn measure(&self) -> Measure {
        measure(self.rule)
    }

    /// Reports each stretch of one teaching week's meetings that breaks the limit.
    pub(super) fn breaches(&self, week: impl Iterator<Item = Meeting>, report: Weigh) {
        // A new column of a limit must be read here, and in `most_periods`.
        let Limit { scope: _, rule, value, weight: _ } = *self;
        let mut week: Vec<Meeting> = week.filter(|it| it.bits() != 0).collect();
        meeting::sort(&mut week);
        (measure(rule).weigh)(&week, &mut |load, meetings, periods| {
            if load > value as usize {
                report(load, meetings, periods);
            }
        });
    }

    /// Of someone's meetings in one teaching week.
    pub fn holds(&self, week: impl Iterator<Item = Meeting>) -> bool {
        let mut holds = true;
        self.breaches(week, &mut |_, _, _| holds = false);
        holds
    }

    /// Whether whoever keeps this limit also keeps `other`.
    pub fn implies(&self, other: &Limit) -> bool {
        self.value <= other.value && Limit { scope: other.scope, value: other.value, ..*self } == *other
    }

    /// "4 periods a day".
    pub fn amount(&self) -> String {
        (self.measure().amount)(self.value.into())
    }

    /// No more of these periods, which are a word of bits for each day, can be busy within all of `limits`.
    pub fn most_periods(limits: &[Limit], periods: &[u64]) -> usize {
        let ceiling = |&Limit { scope: _, rule, value, weight: _ }| Some((measure(rule).ceiling?, value as usize));
        let ceilings = || limits.iter().filter_map(ceiling);
        let a_day =
            |&day: &u64| ceilings().map(|(it, value)| (it.a_day)(day, value)).fold(day.count_ones() as _, usize::min);
        let mut days: Vec<usize> = periods.iter().map(a_day).collect();
        days.sort_unstable_by(|a, b| b.cmp(a));
        ceilings().map(|(it, value)| (it.a_week)(&days, value)).fold(days.iter().sum(), usize::min)
    }
}

#[cfg(test)]
mod tests {
    use rand::rngs::Xoshiro256PlusPlus;
    use rand::seq::IndexedRandom;
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::model::{Id, Place, Project, RoomId, random};

    /// The meetings of each of a few events, placed at random.
    fn diary(project: &Project, random: &mut Xoshiro256PlusPlus) -> Vec<Vec<Meeting>> {
        let events = project.events.ids().take(random.random_range(1..7));
        let placed = events.filter_map(|event| {
            let time = Some(project.options(event).choose(random)?.0);
            let room = Some(RoomId::new(random.random_range(0..project.rooms.len())));
            Some(Meeting::of(project, event, Place::new(time, room))?.all(&project.week).collect())
        });
        placed.collect()
    }

    #[test]
    fn each_field_of_a_measure_is_true_of_what_it_weighs() {
        let projects: Vec<_> = (0..200).map(random::term).collect();
        for rule in LimitRule::ALL {
            let random = &mut Xoshiro256PlusPlus::seed_from_u64(1);
            let (mut only_grows, mut ignores_day_order, mut kept) = (true, true, 0);
            for (project, &limit) in projects.iter().flat_map(|it| it.limits.iter().map(move |limit| (it, limit))) {
                let (limit, days) = (Limit { rule, ..limit }, &project.week.days);
                for diary in (0..8).map(|_| diary(project, random)).collect::<Vec<_>>() {
                    let week = diary.concat();
                    let holds = limit.holds(week.iter().copied());
                    let fewer = diary.iter().skip(1).flatten().map(|&it| Meeting { room: None, ..it });
                    only_grows &= !holds || limit.holds(fewer);
                    if days.len() > 1 && days[0].periods == days[1].periods {
                        let swap = |&it: &Meeting| Meeting { day: if it.day < 2 { 1 - it.day } else { it.day }, ..it };
                        ignores_day_order &= holds == limit.holds(week.iter().map(swap));
                    }
                    if holds {
                        let mut busy = vec![0; days.len()];
                        week.iter().for_each(|it| busy[it.day] |= it.bits() & (random.random::<u64>() | 0x5555));
                        let count: u32 = busy.iter().map(|day| day.count_ones()).sum();
                        assert!(count as usize <= Limit::most_periods(&[limit], &busy), "{limit:?}");
                        let looser = Limit { value: limit.value + 1, ..limit };
                        assert!(!limit.implies(&looser) || looser.holds(week.iter().copied()), "{limit:?}");
                        kept += 1;
                    }
                }
            }
            let declared = measure(rule);
            assert_eq!((declared.only_grows, declared.ignores_day_order), (only_grows, ignores_day_order), "{rule:?}");
            assert!(kept > 100, "{rule:?}");
        }
    }
}
