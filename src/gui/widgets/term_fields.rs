//! A term as an office states it, while it is being typed.

use crate::formats::export::{self, Term};
use crate::gui::words;
use crate::model::{TermWeek, Week, bounds};

pub struct TermFields {
    start: String,
    weeks: String,
    closed: String,
}

impl Default for TermFields {
    fn default() -> TermFields {
        TermFields { start: String::new(), weeks: "12".into(), closed: String::new() }
    }
}

impl TermFields {
    /// Each field's name, text and hint.
    pub fn each(&mut self) -> [(&'static str, &mut String, &'static str); 3] {
        [
            ("First day of teaching", &mut self.start, "YYYY-MM-DD"),
            ("Teaching weeks", &mut self.weeks, ""),
            ("Closed on (if any)", &mut self.closed, "Dates, with commas between them"),
        ]
    }

    pub fn is_blank(&self) -> bool {
        self.start.trim().is_empty()
    }

    pub fn term(&self, week: &Week) -> Result<Vec<TermWeek>, String> {
        let weeks = self.weeks.trim().parse().ok().filter(|weeks| (1..=bounds::WEEKS).contains(weeks));
        let term = Term {
            start: export::date(&self.start)?,
            weeks: weeks.ok_or_else(|| format!("a term has from 1 to {} teaching weeks", bounds::WEEKS))?,
            closed: export::closed_dates(&self.closed)?,
        };
        term.teaching_weeks("", week).map_err(|error| {
            error.problems.first().map(|it| format!("{}. {}", it.message, it.remedy)).unwrap_or_default()
        })
    }

    pub fn summary(term: &[TermWeek]) -> String {
        let mondays = term.iter().map(|week| week.monday);
        let [first, last] =
            [mondays.clone().min(), mondays.max()].map(|date| date.unwrap_or_default().strftime("%-d %b %Y"));
        format!("{}, from that of {first} to that of {last}.", words::count(term.len(), "week", "weeks"))
    }
}
