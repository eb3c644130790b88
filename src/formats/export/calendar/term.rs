//! A term as an office states it, and whether a calendar can be made of a project's.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use jiff::Span;
use jiff::civil::Date;

use crate::formats::{FormatError, Problem};
use crate::model::{Project, TermWeek, Week, Weekdays, bounds};

/// Outside these, a date is a slip of the finger.
const YEARS: RangeInclusive<i16> = 1970..=2200;

pub struct Term {
    /// The first day of teaching.
    pub start: Date,
    pub weeks: u32,
    pub closed: BTreeSet<Date>,
}

impl Term {
    /// A week that is closed on every teaching day is a break, and does not count.
    pub fn teaching_weeks(&self, file: &str, week: &Week) -> Result<Vec<TermWeek>, FormatError> {
        let days = weekdays(file, week)?;
        let open = |monday: Date| {
            let dates = days.dates(monday);
            let closed: Vec<Date> = dates.filter(|date| *date < self.start || self.closed.contains(date)).collect();
            (closed.len() < days.0.len()).then_some((monday, closed))
        };
        let mondays = days.monday_of(self.start).series(Span::new().weeks(1));
        let numbered = (1..=self.weeks.min(bounds::WEEKS)).zip(mondays.filter_map(open));
        Ok(numbered.map(|(week, (monday, closed))| TermWeek { week, monday, closed }).collect())
    }
}

pub fn date(text: &str) -> Result<Date, String> {
    let date = text.trim().parse::<Date>().ok().filter(|date| YEARS.contains(&date.year()));
    date.ok_or_else(|| format!("\"{}\" is not a date. Write it as YYYY-MM-DD", text.trim()))
}

/// Dates and spans such as `2027-03-29..2027-04-02`, with commas or semicolons between them.
pub fn closed_dates(text: &str) -> Result<BTreeSet<Date>, String> {
    let mut dates = BTreeSet::new();
    for part in text.split([',', ';']).filter(|part| !part.trim().is_empty()) {
        let (first, last) = part.split_once("..").or(part.split_once(" to ")).unwrap_or((part, part));
        let (first, last) = (date(first)?, date(last)?);
        if last < first {
            return Err(format!("\"{}\" ends before it starts. Write the earlier date first", part.trim()));
        }
        dates.extend(first.series(Span::new().days(1)).take_while(|&date| date <= last));
    }
    Ok(dates)
}

fn weekdays(file: &str, week: &Week) -> Result<Weekdays, FormatError> {
    let problem = |(day, fault)| {
        let message = format!("\"{day}\" {fault}, so a calendar has no date for it");
        Problem::new(file, None, message, "Give each day in the periods table a name such as Mon")
    };
    Weekdays::of(week).map_err(|faults| FormatError { problems: faults.into_iter().map(problem).collect() })
}

/// Refuses a project whose dates and times a calendar could not be sure of.
pub(super) fn check(file: &str, project: &Project) -> Result<(), FormatError> {
    if project.week.is_named() {
        let message = "the periods have names in place of clock times, which a calendar needs";
        let remedy = "Give the periods their real times and clear their names, or export a PDF or a workbook";
        return Err(FormatError::new(file, None, message, remedy));
    }
    if project.term.is_empty() {
        let remedy = "Export with --term-start YYYY-MM-DD and --weeks N, or add a term table";
        return Err(FormatError::new(file, None, "a calendar needs dates, and the project has no term", remedy));
    }
    if let Some(odd) = project.term.iter().find(|it| !YEARS.contains(&it.monday.year())) {
        let message = format!("week {} of the term is in the year {}", odd.week, odd.monday.year());
        return Err(FormatError::new(file, None, message, "Correct its date in the term table"));
    }
    weekdays(file, &project.week).map(drop)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Calendar, Days, Weeks};

    fn week(names: &str) -> Week {
        let mut week = Week::uniform(names.split(' ').count(), 1);
        week.days.iter_mut().zip(names.split(' ')).for_each(|(day, name)| day.name = name.into());
        week
    }

    fn meetings(names: &str, start: &str, closed: &str, day: usize) -> Vec<String> {
        let term = Term { start: date(start).unwrap(), weeks: 3, closed: closed_dates(closed).unwrap() };
        let term = term.teaching_weeks("", &week(names)).unwrap();
        let dates = Calendar::of(&Project { week: week(names), term, ..Project::default() });
        dates.meetings(Days::one(day), Weeks::ALL).iter().map(ToString::to_string).collect()
    }

    #[test]
    fn sunday_opens_or_closes_the_week_as_it_is_listed() {
        assert_eq!(meetings("Sun Mon Thu", "2027-12-19", "", 0), ["2027-12-19", "2027-12-26", "2028-01-02"]);
        assert_eq!(meetings("Mon Sat Sun", "2027-12-20", "", 2), ["2027-12-26", "2028-01-02", "2028-01-09"]);
        assert_eq!(meetings("sábado domingo", "2027-12-20", "", 0), ["2027-12-25", "2028-01-01", "2028-01-08"]);
    }

    #[test]
    fn a_break_does_not_count_and_nothing_meets_before_the_start() {
        let dates = |day| meetings("Montag Freitag", "2027-03-17", "2027-03-22..2027-03-26, 2027-04-02", day);
        assert_eq!(dates(0), ["2027-03-29", "2027-04-05"]);
        assert_eq!(dates(1), ["2027-03-19", "2027-04-09"]);
        assert_eq!(meetings("Mon Fri", "2027-03-14", "", 0), ["2027-03-15", "2027-03-22", "2027-03-29"]);
    }

    #[test]
    fn a_week_is_read_in_its_own_language() {
        let offsets = |names| weekdays("", &week(names)).unwrap().0;
        for names in [
            "Mo Di Mi Do Fr",
            "segunda-feira terça quarta quinta sexta",
            "lunedì martedì mer gio ven",
            "lundi mardi mercredi jeudi vendredi",
        ] {
            assert_eq!(offsets(names), [0, 1, 2, 3, 4], "{names}");
        }
        assert_eq!(offsets("Do Lu Ma Mi Ju"), [-1, 0, 1, 2, 3]);
    }

    #[test]
    fn days_without_a_date_are_all_named() {
        let error = weekdays("cal", &week("Mon Alpha lundi")).err().unwrap().to_string();
        assert!(error.contains("\"Alpha\" is not a day") && error.contains("\"lundi\" is the same weekday"), "{error}");
    }
}
