//! Counts, lists and names, as a sentence has them.

use super::{Event, Weeks};

/// "1 period", "2 periods".
pub fn count(number: i64, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// "A", "A and B", "A, B and C"; a long list ends in "and 7 more".
pub fn list(names: Vec<&str>) -> String {
    const SHOWN: usize = 5;
    match names.as_slice() {
        all if all.len() > SHOWN + 1 => format!("{} and {} more", all[..SHOWN].join(", "), all.len() - SHOWN),
        [first @ .., last] if !first.is_empty() => format!("{} and {last}", first.join(", ")),
        one => one.concat(),
    }
}

/// The parts that are not blank, with dots between them.
pub fn dotted(parts: &[&str]) -> String {
    parts.iter().copied().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" · ")
}

/// An event's title, or its name where it has none.
pub fn title(event: &Event) -> &str {
    if event.title.is_empty() { &event.name } else { &event.title }
}

/// An event's name, unless that already serves as its title.
pub fn code(event: &Event) -> &str {
    if event.title.is_empty() { "" } else { &event.name }
}

/// Blank for an event that meets every week.
pub fn weeks(weeks: Weeks) -> String {
    match weeks {
        Weeks::ALL => String::new(),
        Weeks::ODD | Weeks::EVEN => format!("{weeks} weeks"),
        _ if weeks.bits().is_power_of_two() => format!("week {weeks}"),
        _ => format!("weeks {}", weeks.to_string().replace(';', ", ")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_list_is_cut_short() {
        let lists = [0, 1, 2, 6, 7].map(|names| list(["A", "B", "C", "D", "E", "F", "G"][..names].to_vec()));
        assert_eq!(lists, ["", "A", "A and B", "A, B, C, D, E and F", "A, B, C, D, E and 2 more"]);
    }
}
