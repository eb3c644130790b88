//! How people write things in cells.

mod dates;
mod numbers;
mod patterns;
mod periods;
mod times;

pub use crate::language::days::{DayReader, is_days, named_day, short_name, weekday, weekdays};
pub use dates::{DateOrder, date};
pub use numbers::{counted, decimal, is_turn, minutes, rough, weeks, whole};
pub use patterns::{Pattern, patterns};
pub use periods::{after_days, period_numbers};
pub use times::{Look, Stretch, start_and_end, stretches, time};

use crate::formats::spreadsheet::NO_VALUE;
pub use crate::language::text::{fold, has_digit, items, loose, plain_figures, tidy, weight, words};
use crate::language::vocabulary::means;

/// What a spreadsheet shows where a formula fails, such as `#REF!` or `#N/A`.
pub fn is_error(cell: &str) -> bool {
    let Some(name) = cell.strip_prefix('#') else { return cell.starts_with("Err:5") };
    let is_capitals = name.len() > 3 && name.len() < 24 && !name.contains(char::is_lowercase);
    cell == NO_VALUE || ["N/A", "N/D", "NV", "Н/Д"].contains(&name) || is_capitals && name.ends_with(['!', '?'])
}

/// Whether it says "as above".
pub fn is_ditto(cell: &str) -> bool {
    let is_marks =
        cell.contains(['"', '〃', '”', '“', '„', '»', '″']) || ["''", ",,"].iter().any(|it| cell.contains(it));
    is_marks && cell.len() < 12 && !cell.contains(char::is_alphanumeric)
        || cell.starts_with(['-', '"', 'd', 'D', 'i', 'I', 's', 'S', 'a', 'A', 'w', 'т', 'Т', '同'])
            && cell.len() > 2
            && means(cell, "ditto")
}

/// Blank, or a way of saying so: `-`, `N/A`, `TBA`.
pub fn is_nothing(cell: &str) -> bool {
    cell.chars().all(|it| "-–—?._/ :~".contains(it))
        || !cell.bytes().any(|it| it.is_ascii_digit())
            && (means(cell, "nothing")
                || cell.split_once('-').is_some_and(|(a, b)| a.trim() == b.trim() && means(a, "nothing")))
}

/// Whether a cell is ticked, if it is a tick or a cross at all.
pub fn tick(cell: &str) -> Option<bool> {
    if ["1", "1.0", "1,0", "✓", "✔", "✔️", "✅", "○", "◯", "☑", "√", "×", "•", "●", "*", "+"].contains(&cell)
    {
        return Some(true);
    }
    if ["", "0", "0.0", "0,0", "✗", "✘", "❌", "☐"].contains(&cell) {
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
