//! Days, hours and a room in one cell, such as `TTH | 10:20 AM - 12:00 PM | Hall 2`.

use super::times::{Look, stretches};
use crate::language::days::is_days;
use crate::language::text::{fold, has_digit, plain_figures};
use crate::language::vocabulary::is;
use crate::model::Clock;

/// Longer text is prose, and would be slow to go through.
const LONGEST: usize = 1000;
/// No list of days has more words.
const DAY_WORDS: usize = 14;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern {
    /// As they are written, since their language is the column's.
    pub days: String,
    pub start: Clock,
    pub end: Option<Clock>,
    pub look: Look,
    /// Whatever else stands with them.
    pub rest: String,
}

impl Pattern {
    /// The first of the other things said that is no date, without a label such as `Room:`.
    pub fn room(&self) -> String {
        let is_date = |it: &str| it.matches(['/', '-', '.']).count() > 1 && !it.contains(char::is_alphabetic);
        let mut pieces =
            self.rest.split(['|', ';', '،', '\n']).map(|it| it.split_once(": ").map_or(it, |it| it.1).trim());
        pieces.find(|it| !it.is_empty() && !is_date(it)).unwrap_or_default().to_owned()
    }
}

fn is_filler(letter: char) -> bool {
    letter.is_whitespace() || "|,;:/()[]{}@-–*".contains(letter)
}

/// Parts a text into the days at its end, or else at its start, and the rest.
fn split_days(text: &str, at_end: bool) -> (&str, &str) {
    let mut text = text.trim_matches(is_filler);
    // "Monday from 9".
    while let Some((before, _)) = text.rsplit_once(' ').filter(|(_, word)| at_end && is(&fold(word), "from")) {
        text = before.trim_matches(is_filler);
    }
    let mut cuts: Vec<usize> = text.char_indices().filter(|&(_, it)| is_filler(it)).map(|(at, _)| at).collect();
    if at_end {
        cuts.reverse();
    }
    let whole = (cuts.len() < DAY_WORDS).then_some(if at_end { 0 } else { text.len() });
    let parts = whole.into_iter().chain(cuts.into_iter().take(DAY_WORDS).rev()).map(|at| text.split_at(at));
    let mut parts = parts.map(|(head, tail)| if at_end { (tail, head) } else { (head, tail) });
    let found = parts.find(|(days, _)| !days.trim_matches(is_filler).contains(['|', '\n']) && is_days(days));
    // The numbers of its periods may stand between a day and its hours.
    let bare = text.trim_end_matches(|it: char| it.is_ascii_digit() || "-,~".contains(it));
    let unnumbered =
        || (at_end && bare.len() < text.len()).then(|| split_days(bare, true)).filter(|it| !it.0.is_empty());
    let (days, rest) = found.or_else(unnumbered).unwrap_or(("", text));
    (days.trim_matches(is_filler), rest.trim_matches(is_filler))
}

/// Each stretch of time in a cell, such as `Mon, Wed 9-11; Fri 14:00` or `11:00-13:50/SAT`.
pub fn patterns(cell: &str) -> Option<Vec<Pattern>> {
    let text = &*plain_figures(Some(cell).filter(|it| it.len() <= LONGEST)?);
    let mut found = stretches(text);
    // Beside a sure time, `B-12` and `1-6` are a room and weeks.
    if found.iter().any(|it| it.look == Look::Clock) {
        let is_after_days = |at: usize| !split_days(&text[..at], true).0.is_empty() && text[..at].ends_with(' ');
        found.retain(|it| it.look == Look::Clock || is_after_days(it.at.start));
    }
    let (mut days, mut before) = split_days(&text[..found.first()?.at.start], true);
    let days_lead = !days.is_empty();
    let mut patterns: Vec<Pattern> = Vec::new();
    for (index, stretch) in found.iter().enumerate() {
        let next = found.get(index + 1).map(|it| it.at.start);
        let gap = &text[stretch.at.end..next.unwrap_or(text.len())];
        let (other_days, rest) = match days_lead && next.is_none() {
            true => ("", gap.trim_matches(is_filler)),
            false => split_days(gap, days_lead),
        };
        let own = if days_lead { days } else { other_days };
        let rest = [rest, before].join(" | ").trim_matches(is_filler).to_owned();
        let (start, end, look) = (stretch.start, stretch.end, stretch.look);
        patterns.push(Pattern { days: own.to_owned(), start, end, look, rest });
        // `Mon 9-10, 14-15` is twice on Monday.
        (days, before) = (if other_days.is_empty() { days } else { other_days }, "");
    }
    let is_sure =
        |it: &Pattern| it.look == Look::Clock || !it.days.is_empty() || !has_digit(&it.rest) && it.rest.len() < 8;
    patterns.iter().all(is_sure).then_some(patterns)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pattern_has_days_hours_and_what_else_is_said() {
        let read = |cell| {
            let text =
                |it: Pattern| format!("{} {}-{} {}", it.days, it.start, it.end.unwrap(), it.rest).trim().to_owned();
            patterns(cell).unwrap().into_iter().map(text).collect::<Vec<_>>().join("; ")
        };
        assert_eq!(read("TTH | 10:20 AM - 12:00 PM | Hall 2"), "TTH 10:20-12:00 Hall 2");
        assert_eq!(read("Mon, Wed 11-1; Fri 7:00–8:15pm"), "Mon, Wed 11:00-13:00; Fri 19:00-20:15");
        assert_eq!(read("2ª de 9h a 10h30"), "2ª 09:00-10:30");
        assert_eq!(read("11:00-13:50/SAT"), "SAT 11:00-13:50");
        assert_eq!(read("Mo 9:00-10:00 (B-12), Do 14:00-15:00 (C3)"), "Mo 09:00-10:00 B-12; Do 14:00-15:00 C3");
        assert_eq!(patterns("by arrangement"), None);
    }
}
