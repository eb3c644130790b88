//! Counts, lengths and sets of weeks.

use unicode_normalization::UnicodeNormalization;

use super::super::text::words;
use super::super::vocabulary::means;

/// The digits and their punctuation, and the word after them, as in `40 seats`.
fn split_unit(cell: &str) -> (&str, &str) {
    let (number, unit) = cell.split_at(cell.find(char::is_alphabetic).unwrap_or(cell.len()));
    (number.trim().trim_start_matches(['+', '~', '\'']), unit)
}

/// With a point or a comma.
pub fn decimal(cell: &str) -> Option<f64> {
    cell.replace(',', ".").parse().ok().filter(|number: &f64| number.is_finite() && *number >= 0.0)
}

/// `1200`, `1,200`, `1.200`, `1 200`, `1200.00` or `40 seats`. `1.000` is a thousand.
pub fn whole(cell: &str) -> Option<u64> {
    if cell.bytes().all(|it| it.is_ascii_digit()) {
        return (!cell.is_empty()).then(|| cell.parse().unwrap_or(u64::MAX));
    }
    let cell = &cell.nfkc().collect::<String>();
    let (number, unit) = split_unit(cell);
    if unit.contains(|it: char| it.is_ascii_digit()) {
        let is_scientific = unit.starts_with(['e', 'E']) && unit.contains('+');
        return decimal(cell).filter(|it| is_scientific && it.fract() == 0.0).map(|it| it as u64);
    }
    let mut groups: Vec<&str> = number.split([',', '.', ' ', '\'', '’']).collect();
    if groups.last().is_some_and(|last| groups.len() > 1 && last.len() != 3 && last.bytes().all(|it| it == b'0')) {
        groups.pop();
    }
    let is_grouped = groups.len() == 1 || groups[0].len() <= 3 && groups[1..].iter().all(|group| group.len() == 3);
    let is_word = unit.is_empty() || unit.len() > 2 || cell.contains(' ');
    groups.concat().parse().ok().filter(|_| is_grouped && is_word)
}

/// A length such as `90 min`, `1:30`, `1h30` or `1,5 h`. A bare number counts `unit` minutes.
pub fn minutes(cell: &str, unit: u32) -> Option<u32> {
    let (number, rest) = split_unit(cell);
    let minutes = match (number.split_once(':'), words(rest).as_slice()) {
        (Some((hours, rest)), _) => decimal(hours)? * 60.0 + decimal(rest.split(':').next()?)?,
        (None, []) => decimal(number)? * f64::from(unit),
        (None, [word]) if word.starts_with('m') => decimal(number)?,
        (None, [_]) => decimal(number)? * 60.0,
        (None, [_, minutes, ..]) => decimal(number)? * 60.0 + decimal(minutes)?,
    };
    Some(minutes.round() as u32).filter(|minutes| (1..=24 * 60).contains(minutes))
}

/// A set of weeks as clean tables write it, as far as it can be made out.
pub fn weeks(cell: &str) -> String {
    if let Some(word) = ["odd", "even", "all"].into_iter().find(|word| means(cell, &format!("{word}_weeks"))) {
        return word.to_owned();
    }
    if means(cell, "alternate_weeks") {
        return "odd".to_owned();
    }
    let mut spans = cell.to_lowercase().replace(['–', '—'], "-").replace("..", "-").replace([',', '\n', '&'], ";");
    for word in words(cell).iter().filter(|word| means(word, "until")) {
        spans = spans.replace(&format!(" {word} "), "-");
    }
    let span =
        |text: &str| text.trim().trim_start_matches(|it: char| it.is_alphabetic() || ". ".contains(it)).to_owned();
    let spans: Vec<String> = spans.split(';').map(|it| it.split('-').map(span).collect::<Vec<_>>().join("-")).collect();
    if spans.concat().is_empty() { cell.to_owned() } else { spans.join(";") }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_read_however_they_are_spelt() {
        for cell in ["1200", "1,200", "1.200", "1 200", "1'200", "1200.0", "1.200,00", "1200 seats", "1.2E+03"] {
            assert_eq!(whole(cell), Some(1200), "{cell}");
        }
        for cell in ["", "1.5", "-5", "1E02", "12,34", "many", "30-40", "2B", "."] {
            assert_eq!(whole(cell), None, "{cell}");
        }
        for cell in ["1.5", "1,5 h", "90 min", "1:30", "01:30:00", "1h30"] {
            assert_eq!(minutes(cell, 60), Some(90), "{cell}");
        }
        assert_eq!(
            ["Weeks 1–6, 9", "1 to 6; wk9", "Impares", "spring"].map(weeks),
            ["1-6;9", "1-6;9", "odd", "spring"]
        );
    }
}
