//! Gives each class of a list the length and the time that its row says: in periods, in minutes, or by a pattern.

use std::collections::{HashMap, HashSet};

use super::super::draft::Draft;
use super::super::field::Field;
use super::super::question::{Question, Topic};
use super::super::rows::Rows;
use super::super::spelling;
use super::patterns::{Patterns, Way};
use super::week;
use super::weekly::Weekly;
use crate::formats::FormatError;
use crate::model::{Clock, Days, Event, EventId, Id, Length, Period, Project, Slot, bounds, list, sorted};
use crate::schema::{EventRecord, Fault, Origin, distinct};

pub struct Lengths {
    /// The week, and the longest break.
    frame: Project,
    patterns: Patterns,
    /// Whether a class that meets once and starts with a period takes a pattern all the same, as the others do.
    prefers_patterns: bool,
    /// For each length, the periods that it can start with, and how long it then lasts.
    options: HashMap<Length, HashMap<Slot, u16>>,
    /// How each event that gets a pattern meets, by its name.
    ways: HashMap<String, Way>,
    /// The classes that the list gives no time, where it gives others one.
    timeless: Vec<String>,
    has_times: bool,
}

/// For a list that says when its classes start, and nothing of how long they last.
pub fn ask_if_missing(draft: &mut Draft, rows: &Rows, events: &mut [Weekly]) {
    let is_open = |it: &&mut Weekly| std::ptr::eq(it.class.rows.source, rows.source) && it.meeting.start.is_some();
    let mut open: Vec<&mut Weekly> = events.iter_mut().filter(is_open).collect();
    let says_length = rows.is_clean || rows.has_any(&[Field::Duration, Field::Minutes, Field::Hours]);
    if says_length || open.is_empty() || open.iter().any(|it| it.meeting.end.is_some()) {
        return;
    }
    let starts = sorted(open.iter().filter_map(|it| Some(it.meeting.start?.0)));
    let step =
        starts.windows(2).map(|it| it[1] - it[0]).min().filter(|step| (40..=180).contains(step) && starts.len() > 2);
    let is_hourly =
        starts.iter().all(|it| it % 60 == starts[0] % 60) && (step.is_none_or(|it| it == 60) || open.len() < 6);
    let choices = distinct([is_hourly.then_some(60), step].into_iter().flatten().chain([60, 50, 90, 120]).collect());
    let choices = choices.into_iter().map(|it| (it, format!("{it} minutes")));
    let question = Question::new(
        Topic::Length,
        "The list says when classes start, but not when they end. How long is each?",
        choices,
    );
    let answer =
        draft.ask(rows, &[Field::Start, Field::Times], question.or_typed("The minutes", "75").assumed_if(is_hourly));
    let minutes = spelling::minutes(&answer, 1).filter(|&it| it != 60);
    open.iter_mut().for_each(|it| it.class.minutes = minutes);
}

impl Lengths {
    /// `is_off_grid` says that the week was made for a list whose times lie on no periods.
    pub fn new(draft: &Draft, events: &[Weekly], is_off_grid: bool) -> Result<Lengths, FormatError> {
        let mut frame = draft.week_and_patterns()?;
        frame.rules.longest_break = draft.project.rules.longest_break;
        let prefers_patterns = is_off_grid || !frame.patterns.is_empty() || events.iter().any(|it| it.days.len() > 1);
        Ok(Lengths {
            patterns: Patterns::new(frame.clone()),
            frame,
            prefers_patterns,
            options: HashMap::new(),
            ways: HashMap::new(),
            timeless: Vec::new(),
            has_times: events.iter().any(|it| it.start().is_some()),
        })
    }

    /// `earlier` is the project's own version of the event, with its row.
    pub fn fit(
        &mut self,
        draft: &mut Draft,
        it: &mut Weekly,
        earlier: Option<(usize, &EventRecord)>,
    ) -> Result<(), Fault> {
        if !it.is_spelt_out() {
            self.work_out(draft, it, earlier)?;
        }
        it.class.event.duration.take_if(|periods| *periods == 1);
        Ok(())
    }

    fn work_out(
        &mut self,
        draft: &mut Draft,
        it: &mut Weekly,
        earlier: Option<(usize, &EventRecord)>,
    ) -> Result<(), Fault> {
        let (own, count, was) = (it.minutes(), it.days.len(), earlier.map(|(_, was)| was));
        let says_length = own.is_some() || it.class.rows.has_any(&[Field::Duration, Field::Minutes, Field::Hours]);
        if let Some(was) = was.filter(|_| !says_length) {
            (it.class.event.duration, it.class.event.minutes) = (was.duration, was.minutes);
        }
        let days = self.days(draft, it)?;
        let start = it.start().filter(|_| days.is_some());
        if let Some(minutes) =
            own.filter(|minutes| start.is_some_and(|start| Clock(start.0 + minutes) > Clock::DAY_END))
        {
            return Err(Fault::new(
                format!("a class of {minutes} minutes would run past midnight"),
                "Correct its length",
            ));
        }
        if self.has_times && count == 0 && own.is_none() && it.class.event.duration.is_none() && was.is_none() {
            self.timeless.push(it.class.event.name.clone());
        }
        let period = week::usual_minutes(&self.frame.week);
        let minutes = own.or(it.class.event.minutes.map(|it| it as u16)).unwrap_or_else(|| it.minutes_with(period));

        // The pattern that it has may be the user's own work, and stays for as long as it has such a way to meet.
        let stated = (own.is_some() || says_length && it.class.event.duration.is_some()).then_some(minutes);
        if let Some(was) = was
            && let Some(way) = self.patterns.way_in(&was.pattern, days, start, stated)
        {
            let event = &mut it.class.event;
            (event.pattern, event.duration, event.minutes) = (was.pattern.clone(), was.duration, was.minutes);
            self.ways.extend(days.map(|_| (event.name.clone(), way)));
            return Ok(());
        }

        let has_minutes = |(row, _): (usize, _)| draft.project.time_of(EventId::new(row)).map(|it| it.hours.minutes());
        let was_plain = was.is_some_and(|was| was.pattern.is_empty());
        let is_as_it_was = was_plain && (it.is_split || own.is_none() || earlier.and_then(has_minutes) == own);
        let stays = is_as_it_was
            && was.is_some_and(|was| was.pin.parts().0 || was.place.parts().0 && !draft.options.take_places);
        let slot = days.zip(start).and_then(|(days, start)| self.frame.week.slot_at(days.first(), start));
        let length = own.map(|minutes| self.plain_length(minutes));
        let fits = slot.is_some_and(|slot| length.is_none_or(|length| self.options(length).contains_key(&slot)));
        let hours = start.map(|start| Period { start, end: Clock(start.0 + minutes) });
        let is_outside = days.zip(hours).is_some_and(|(days, hours)| !self.frame.week.days[days.first()].holds(hours));
        let takes_pattern = match self.prefers_patterns && !is_as_it_was {
            true => start.is_some(),
            false => start.is_some() && !(fits || stays || is_outside),
        };
        let event = &mut it.class.event;
        if let Some(days) = days.filter(|_| count > 1 || takes_pattern) {
            (event.duration, event.minutes) = (None, None);
            let minutes = minutes.min(Clock::DAY_END.0 - start.map_or(0, |start| start.0));
            self.ways.insert(event.name.clone(), Way { days, start, minutes });
            return Ok(());
        }
        match length {
            Some(Length::Periods(periods)) => (event.duration, event.minutes) = (Some(periods as u32), None),
            Some(_) => (event.duration, event.minutes) = (None, Some(minutes.into())),
            None => {}
        }
        match start {
            Some(start) if fits => (event.place.day, event.place.start) = (it.meeting.day.clone(), start.to_string()),
            Some(start) if is_outside => outside(draft, it, start),
            Some(_) => draft.other_places += 1,
            None => {}
        }
        Ok(())
    }

    /// A class with one meeting can do without its day. One with several would lose a meeting.
    fn days(&self, draft: &mut Draft, it: &Weekly) -> Result<Option<Days>, Fault> {
        let position = |name: &String| self.frame.week.days.iter().position(|day| day.name == *name);
        match (it.days.iter().find(|day| position(day).is_none()), it.start()) {
            (None, _) => Ok(Days::of(it.days.iter().filter_map(position))),
            (Some(day), _) if it.days.len() > 1 => {
                let message = format!("\"{}\" meets on {day}, which is not a day of the week", it.class.event.name);
                Err(Fault::new(message, "Add that day to the week"))
            }
            (Some(_), start) => {
                start.into_iter().for_each(|start| outside(draft, it, start));
                Ok(None)
            }
        }
    }

    /// In periods if so many of them last that long wherever they start, and else in minutes.
    fn plain_length(&mut self, minutes: u16) -> Length {
        let longest = self.frame.week.days.iter().map(|day| day.periods.len()).max().unwrap_or(0);
        for length in (1..=longest.min(bounds::PERIODS_A_DAY)).map(Length::Periods) {
            let mut lasts = self.options(length).values();
            if lasts.len() > 0 && lasts.all(|&lasts| lasts == minutes) {
                return length;
            }
        }
        Length::Minutes(minutes)
    }

    fn options(&mut self, length: Length) -> &HashMap<Slot, u16> {
        let frame = &mut self.frame;
        self.options.entry(length).or_insert_with(|| {
            let event = frame.add_event(match length {
                Length::Periods(duration) => Event { duration, ..Event::named("") },
                Length::Minutes(minutes) => Event { minutes: Some(minutes), ..Event::named("") },
                Length::Pattern(pattern) => Event { pattern: Some(pattern), ..Event::named("") },
            });
            let starts = frame.options(event).into_iter().map(|(start, _)| start);
            starts.filter_map(|start| Some((start.slot()?, frame.time(event, start).hours.minutes()))).collect()
        })
    }

    /// Once all the events are fitted, so that every way to meet is known.
    pub fn give_patterns<'a>(&mut self, draft: &mut Draft<'a>, events: &mut [Weekly<'_, 'a>]) {
        self.patterns.learn(self.ways.values().copied().collect::<HashSet<_>>());
        for it in events.iter_mut() {
            if let Some(&way) = self.ways.get(&it.class.event.name) {
                self.patterns.give(draft, &mut it.class.event, way, it.class.origin);
            }
        }
        if let Some(first) = events.first().filter(|_| !self.timeless.is_empty()) {
            let names = list(self.timeless.iter().map(String::as_str).collect());
            let message = format!("there are no days or times for {names}, so each takes one period a week");
            draft.note(first.class.rows.origin(), message, "Give each its length or its pattern, or delete it");
        }
    }

    /// For an event that takes the time that the list gives it: its pattern must have that row.
    pub fn admit<'a>(&mut self, draft: &mut Draft<'a>, event: &EventRecord, origin: Origin<'a>) {
        if let Some(&way) = self.ways.get(&event.name) {
            self.patterns.admit(draft, event, way, origin);
        }
    }

    pub fn report(&self, draft: &mut Draft) {
        draft.patterns = self.patterns.grown();
    }
}

fn outside(draft: &mut Draft, it: &Weekly, start: Clock) {
    let (name, day) = (&it.class.event.name, &it.meeting.day);
    let message = format!("\"{name}\" meets on {day} at {start}, which is outside the week, so it has no time");
    draft.note(it.class.origin, message, "Add that period");
}
