//! Infers an office's patterns from the ways in which its classes meet.
//!
//! There is one for each number of meetings and length. Its rows are the sets of days that such classes have, each at
//! every start that classes of that length have on all of those days.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use super::super::draft::Draft;
use crate::model::{
    Clock, Days, Event, Pattern, PatternId, PatternRow, PatternTime, Period, Place, Project, Start, bounds, sorted,
};
use crate::schema::{EventRecord, Origin, PatternRecord, PlaceRecord};

/// A class looks for its own row in so many of the patterns that would suit it.
const MOST_TRIED: usize = 20;

/// How one class meets.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Way {
    pub days: Days,
    pub start: Option<Clock>,
    pub minutes: u16,
}

/// A number of meetings, and their minutes.
type Size = (usize, u16);

impl Way {
    fn size(self) -> Size {
        (self.days.count(), self.minutes)
    }

    fn at(self, start: Clock) -> PatternTime {
        PatternTime {
            days: self.days,
            hours: Period { start, end: Clock(start.0 + self.minutes).min(Clock::DAY_END) },
            weeks: None,
        }
    }

    fn time(self) -> Option<PatternTime> {
        self.start.map(|start| self.at(start))
    }
}

fn size(time: PatternTime) -> Size {
    (time.days.count(), time.hours.minutes())
}

pub struct Patterns {
    /// The week and the patterns.
    frame: Project,
    named: HashMap<String, PatternId>,
    /// The patterns whose rows are all of one size, so that a solve cannot give a class another.
    of_size: HashMap<Size, Vec<PatternId>>,
    ways: HashMap<Size, Vec<Way>>,
    /// For each day and length.
    starts: HashMap<(usize, u16), BTreeSet<Clock>>,
    grown: BTreeSet<PatternId>,
}

impl Patterns {
    pub fn new(frame: Project) -> Patterns {
        let mut of_size: HashMap<Size, Vec<PatternId>> = HashMap::new();
        for (id, pattern) in frame.patterns.entries() {
            if let [only] = sorted(pattern.rows.iter().map(|row| size(row.time)))[..] {
                of_size.entry(only).or_default().push(id);
            }
        }
        let named = frame.patterns.entries().map(|(id, pattern)| (pattern.name.clone(), id)).collect();
        Patterns { frame, named, of_size, ways: HashMap::new(), starts: HashMap::new(), grown: BTreeSet::new() }
    }

    /// How a class meets if the named pattern has a row with as many days and minutes, as far as those are known.
    pub fn way_in(&self, pattern: &str, days: Option<Days>, start: Option<Clock>, minutes: Option<u16>) -> Option<Way> {
        let rows = self.frame.patterns[*self.named.get(pattern)?].rows.iter().map(|row| row.time);
        let rows = rows.filter(|it| days.is_none_or(|days| days.count() == it.days.count()));
        let rows = rows.filter(|it| minutes.is_none_or(|minutes| minutes == it.hours.minutes()));
        let row = rows.min_by_key(|it| (Some(it.days) != days, Some(it.hours.start) != start))?;
        Some(Way { days: days.unwrap_or(row.days), start, minutes: row.hours.minutes() })
    }

    pub fn learn(&mut self, ways: HashSet<Way>) {
        for way in ways {
            self.ways.entry(way.size()).or_default().push(way);
            way.days.iter().for_each(|day| self.starts.entry((day, way.minutes)).or_default().extend(way.start));
        }
    }

    /// Gives the event a pattern, unless it has one, and its time.
    pub fn give<'a>(&mut self, draft: &mut Draft<'a>, event: &mut EventRecord, way: Way, origin: Origin<'a>) {
        let id = self.named.get(&event.pattern).copied().unwrap_or_else(|| {
            let lacks_row =
                |&id: &PatternId| way.time().is_some_and(|time| self.frame.patterns[id].row(time).is_none());
            let known = self
                .of_size
                .get(&way.size())
                .and_then(|known| known.iter().copied().take(MOST_TRIED).min_by_key(lacks_row));
            known.unwrap_or_else(|| self.infer(draft, way.size(), origin))
        });
        event.pattern.clone_from(&self.frame.patterns[id].name);
        let place = Place::new(way.time().map(Start::Row), None);
        event.place = PlaceRecord::of(&self.frame, &Event { pattern: Some(id), ..Event::named("") }, place);
    }

    fn infer<'a>(&mut self, draft: &mut Draft<'a>, size: Size, origin: Origin<'a>) -> PatternId {
        let ways = &self.ways[&size];
        let sets: BTreeMap<Days, Way> = ways.iter().map(|&way| (way.days, way)).collect();
        let mut times: Vec<PatternTime> = sets.into_values().flat_map(|way| self.times_for(way)).collect();
        if times.len() > bounds::PATTERN_ROWS {
            times = sorted(ways.iter().filter_map(|way| way.time()));
        }
        let stem = format!("{} x {} min", size.0, size.1);
        let mut names = std::iter::once(stem.clone()).chain((2..).map(|number| format!("{stem} ({number})")));
        let name = names.find(|name| !self.named.contains_key(name)).unwrap_or_default();
        let id = self.frame.patterns.push(Pattern { name: name.clone(), rows: Vec::new() });
        self.named.insert(name, id);
        self.of_size.entry(size).or_default().push(id);
        times.into_iter().for_each(|time| self.add_row(draft, id, time, origin));
        id
    }

    /// Days on which no class of that length has a time take the starts of the periods.
    fn times_for(&self, way: Way) -> Vec<PatternTime> {
        let (week, starts) = (&self.frame.week, |day: usize| &self.starts[&(day, way.minutes)]);
        let shared =
            starts(way.days.first()).iter().filter(|start| way.days.iter().all(|day| starts(day).contains(start)));
        let mut times: Vec<PatternTime> = shared.map(|&start| way.at(start)).collect();
        if times.is_empty() {
            let starts = week.days[way.days.first()].periods.iter().map(|period| period.start);
            times =
                starts.filter(|start| Clock(start.0 + way.minutes) <= Clock::DAY_END).map(|it| way.at(it)).collect();
            times.retain(|&time| self.is_within_days(time));
        }
        if times.is_empty() {
            times.push(way.at(week.days[way.days.first()].hours().start.min(Clock(Clock::DAY_END.0 - way.minutes))));
        }
        times
    }

    fn is_within_days(&self, time: PatternTime) -> bool {
        time.days.iter().all(|day| self.frame.week.days[day].holds(time.hours))
    }

    fn add_row<'a>(&mut self, draft: &mut Draft<'a>, id: PatternId, time: PatternTime, origin: Origin<'a>) {
        let row = PatternRow { time, weight: 0 };
        draft.add(origin, &PatternRecord::of(&self.frame.week, &self.frame.patterns[id].name, &row));
        self.frame.patterns[id].rows.push(row);
        self.grown.insert(id);
    }

    /// Adds the event's time to its pattern, if that lacks it.
    pub fn admit<'a>(&mut self, draft: &mut Draft<'a>, event: &EventRecord, way: Way, origin: Origin<'a>) {
        let (Some(&id), Some(time)) = (self.named.get(&event.pattern), way.time()) else { return };
        let pattern = &self.frame.patterns[id];
        // One row past the limit is enough to have the pattern refused.
        if pattern.rows.len() <= bounds::PATTERN_ROWS && pattern.row(time).is_none() {
            self.add_row(draft, id, time, origin);
        }
        if !self.is_within_days(time) {
            let when = self.frame.choice_label(Start::Row(time));
            let message = format!("\"{}\" meets on {when}, which is outside the teaching day", event.name);
            draft.doubt(origin, message, "Add periods to those days, or a solve will move it");
        }
    }

    /// The names of the patterns that are new, or have new rows.
    pub fn grown(&self) -> Vec<String> {
        self.grown.iter().map(|&id| self.frame.patterns[id].name.clone()).collect()
    }
}
