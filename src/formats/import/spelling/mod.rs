//! How people write things in cells.

mod dates;
mod days;
mod numbers;
mod times;

pub use dates::{DateOrder, date};
pub use days::{DayReader, short_name, weekday, weekdays};
pub use numbers::{decimal, minutes, weeks, whole};
pub use times::{Pattern, patterns, time};

pub use super::text::{fold, items, loose, tidy, words};
use super::vocabulary::means;

/// Blank, or a way of saying so: `-`, `N/A`, `TBA`.
pub fn is_nothing(cell: &str) -> bool {
    cell.chars().all(|it| "-–—?._/ ".contains(it))
        || !cell.bytes().any(|it| it.is_ascii_digit()) && means(cell, "nothing")
}

/// Whether a cell is ticked, if it is a tick or a cross at all.
pub fn tick(cell: &str) -> Option<bool> {
    if ["1", "1.0", "1,0", "✓", "✔", "☑", "√", "×", "•", "●", "*", "+"].contains(&cell) {
        return Some(true);
    }
    if ["", "0", "0.0", "0,0", "✗", "✘", "☐"].contains(&cell) {
        return Some(false);
    }
    if means(cell, "yes") { Some(true) } else { (means(cell, "no") || is_nothing(cell)).then_some(false) }
}

/// The feature in a heading such as `needs_lab`.
pub fn needed(heading: &str) -> Option<&str> {
    heading
        .split_once([' ', '_'])
        .filter(|(verb, _)| means(verb, "needs"))
        .map(|(_, feature)| feature.trim_end_matches('?'))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spaces_accents_and_case_are_evened_out() {
        assert_eq!(tidy("\u{a0}Sala\u{a0}1\u{200b} "), "Sala 1");
        assert_eq!(tidy("Cafe\u{301}\r\nbar"), "Café\nbar");
        assert_eq!(words("Nº Características_2"), ["no", "caracteristicas", "2"]);
        assert_eq!(fold("GRÖSSE"), fold("Größe"));
        assert_eq!(items("PC (a, b), sink;;hood", ",;").collect::<Vec<_>>(), ["PC (a, b)", "sink", "hood"]);
        assert_eq!(
            ["x", "Sim", "nein", "n/a", "lab"].map(tick),
            [Some(true), Some(true), Some(false), Some(false), None]
        );
    }
}
