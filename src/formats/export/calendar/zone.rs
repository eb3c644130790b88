//! Time zones, by name and as a calendar defines them.

use jiff::civil::{Date, DateTime};
use jiff::tz::{Offset, TimeZone};
use jiff::{SignedDuration, Timestamp};

use super::lines::{Lines, stamp};

pub fn zone(name: &str) -> Result<TimeZone, String> {
    let found = TimeZone::get(&name.trim().replace(' ', "_")).ok().filter(|zone| !zone.is_unknown());
    found.ok_or_else(|| format!("\"{name}\" is not a time zone. Write a region and a city, such as Europe/London"))
}

pub fn system_zone() -> Option<TimeZone> {
    TimeZone::try_system().ok().filter(|zone| !zone.is_unknown())
}

/// The VTIMEZONE with each clock change from a year before `first` to a year after `last`. The margin gives both
/// summer and winter time to programs that expect both.
pub fn definition(zone: &TimeZone, name: &str, first: Date, last: Date) -> Lines {
    const YEAR: SignedDuration = SignedDuration::from_hours(366 * 24);
    let instant = |date: Date, or| Offset::UTC.to_timestamp(DateTime::from(date)).unwrap_or(or);
    let from = instant(first.saturating_sub(YEAR), Timestamp::MIN);
    let until = instant(last.saturating_add(YEAR), Timestamp::MAX);
    let changes = zone.following(from).map(|change| change.timestamp()).take_while(|&at| at <= until);

    let (mut lines, mut before) = (Lines::default(), zone.to_offset(from));
    lines.put("BEGIN", "VTIMEZONE");
    lines.put("TZID", name);
    for at in [from].into_iter().chain(changes) {
        let after = zone.to_offset_info(at);
        let kind = if after.dst().is_dst() { "DAYLIGHT" } else { "STANDARD" };
        lines.put("BEGIN", kind);
        lines.put("DTSTART", &stamp(before.to_datetime(at)));
        lines.put("TZOFFSETFROM", &offset(before));
        lines.put("TZOFFSETTO", &offset(after.offset()));
        lines.text("TZNAME", after.abbreviation());
        lines.put("END", kind);
        before = after.offset();
    }
    lines.put("END", "VTIMEZONE");
    lines
}

fn offset(offset: Offset) -> String {
    let minutes = offset.seconds() / 60;
    format!("{}{:02}{:02}", if minutes < 0 { '-' } else { '+' }, minutes.abs() / 60, minutes.abs() % 60)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_clock_change_is_dated_by_the_clock_before_it() {
        let day = jiff::civil::date(2027, 3, 15);
        let text = |name| String::from(definition(&zone(name).unwrap(), name, day, day)).replace("\r\n", " ");
        assert!(text("Europe/London").contains("DAYLIGHT DTSTART:20270328T010000 TZOFFSETFROM:+0000 TZOFFSETTO:+0100"));
        assert!(text("America/St Johns").contains("DTSTART:20271107T020000 TZOFFSETFROM:-0230 TZOFFSETTO:-0330"));
        assert_eq!(text("Asia/Kolkata").matches("TZOFFSETTO:+0530").count(), 1);
        assert!(zone("Europe/Atlantis").is_err());
    }
}
