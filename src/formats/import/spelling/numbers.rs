//! Counts, lengths and sets of weeks.

use unicode_normalization::UnicodeNormalization;

use crate::language::text::{has_digit, items, plain_figures, weight, words};
use crate::language::vocabulary::{is, means};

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
    let cell = &plain_figures(cell).nfkc().collect::<String>();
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

/// The least and the most that `30+`, `approx. 25` or `30-40` can mean.
pub fn rough(cell: &str) -> Option<(u64, u64)> {
    let words = words(cell);
    let numbers: Vec<u64> = words.iter().filter_map(|word| word.parse().ok()).collect();
    let is_hedge =
        |word: &String| has_digit(word) || ["about", "until", "size", "capacity"].iter().any(|it| is(word, it));
    let is_rough = cell.contains(['+', '~', '<', '>', '-', '–', '±', '?', '*']) || words.len() > numbers.len();
    let (&least, &most) = (numbers.first()?, numbers.last()?);
    let is_sum = numbers.len() == 2 && cell.contains('+');
    let is_plain = is_rough
        && numbers.len() <= 2
        && words.iter().rev().skip(usize::from(numbers.len() == 2)).all(is_hedge)
        && !cell.starts_with(['-', '=']);
    is_plain
        .then(|| if is_sum { (least.saturating_add(most), least.saturating_add(most)) } else { (least, most) })
        .filter(|it| it.0 <= it.1)
}

/// The numbers that `3`, `3-5`, `3, 4` or `III` lists.
pub fn counted(cell: &str) -> Option<Vec<u32>> {
    const ROMAN: [&str; 12] = ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii"];
    let number = |text: &str| {
        let is_filler = |word: &&String| {
            ["period_word", "period", "until", "and"].iter().any(|it| is(word, it)) || weight(word) < 3
        };
        let words = words(text);
        let value =
            |word: &String| word.parse().ok().or(ROMAN.iter().position(|it| it == word).map(|it| it as u32 + 1));
        let numbers: Vec<u32> = words.iter().filter_map(value).collect();
        (words.iter().all(|it| value(it).is_some() || is_filler(&it)) && !numbers.is_empty()).then_some(numbers)
    };
    let mut all = Vec::new();
    for item in items(cell, ",;+&/") {
        match item
            .split(['-', '–', '~', '>'])
            .filter(|it| !it.is_empty())
            .map(number)
            .collect::<Option<Vec<_>>>()?
            .concat()[..]
        {
            [first, last] if first < last && last < 100 => all.extend(first..=last),
            ref listed => all.extend(listed),
        }
    }
    Some(all).filter(|all| !all.is_empty() && all.iter().all(|&it| it < 100))
}

/// Whether it is one of two weeks that take turns, under a name that does not say which: `A`, `II`, `fortnightly`.
pub fn is_turn(cell: &str) -> bool {
    means(cell, "alternate_weeks") || ["a", "b", "i", "ii"].contains(&week_words(cell).concat().as_str())
}

fn week_words(cell: &str) -> Vec<String> {
    words(cell).into_iter().filter(|word| weight(word) < 2 || !is(word, "week_word") && !is(word, "and")).collect()
}

/// A set of weeks as clean tables write it, as far as it can be made out.
pub fn weeks(cell: &str) -> String {
    if let Some(word) = ["odd", "even", "all"].into_iter().find(|word| means(cell, &format!("{word}_weeks"))) {
        return word.to_owned();
    }
    let named = week_words(cell);
    match named.concat().as_str() {
        "b" | "ii" => return "even".to_owned(),
        "ab" | "iii" if named.len() == 2 || named[0] == "ab" => return "all".to_owned(),
        _ if is_turn(cell) => return "odd".to_owned(),
        _ => {}
    }
    let mut spans =
        plain_figures(cell).to_lowercase().replace(['–', '—', '~'], "-").replace("..", "-").replace('.', ";");
    for word in words(cell).iter().filter(|word| is(word, "until")) {
        spans = spans.replace(&format!(" {word} "), "-");
    }
    let span = |text: &str| {
        let ends: Vec<&str> = text.split('-').map(|it| it.trim_matches(|it: char| !it.is_ascii_digit())).collect();
        let has = |meaning| words(text).iter().any(|word| is(word, meaning));
        let parity = [has("even_weeks"), has("odd_weeks")].iter().position(|&it| it);
        match (parity, ends.iter().map(|it| it.parse::<u8>().ok()).collect::<Option<Vec<_>>>().as_deref()) {
            (Some(parity), Some(&[first, last])) => {
                let weeks = (first..=last).filter(|week| usize::from(week % 2) == parity);
                weeks.map(|week| week.to_string()).collect::<Vec<_>>().join(";")
            }
            _ => ends.join("-"),
        }
    };
    let parts: Vec<&str> = spans.split([';', ',', '\n', '&', '、']).filter(|it| has_digit(it)).collect();
    let is_misleading = is_count_of_weeks(cell)
        || named.iter().any(|word| is(word, "except"))
        || parts.iter().copied().any(is_more_than_a_week);
    let spans: Vec<String> = parts.into_iter().map(span).collect();
    if spans.concat().is_empty() || is_misleading { cell.to_owned() } else { spans.join(";") }
}

/// `12 weeks` does not say which. `12. hafta` is the twelfth.
fn is_count_of_weeks(cell: &str) -> bool {
    let words = words(cell);
    words.iter().filter(|word| has_digit(word)).count() == 1
        && words
            .windows(2)
            .any(|it| has_digit(&it[0]) && is(&it[1], "weeks_long") && !cell.contains(&format!("{}.", it[0])))
}

/// Whether it has one number, and does not mean just that week: `from 5`, `5+`, `every 3 weeks`.
fn is_more_than_a_week(text: &str) -> bool {
    let words = week_words(text);
    let is_bound = |word: &str| is(word, "from") || is(word, "until");
    let is_label = |word: &str| has_digit(word) || weight(word) < 4 || is(word, "odd_weeks") || is(word, "even_weeks");
    words.iter().filter(|word| has_digit(word)).count() == 1
        && (text.contains(['+', '<', '>', '≤', '≥']) || words.iter().any(|word| is_bound(word) || !is_label(word)))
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
        assert_eq!(["2-10 even", "Week B", "A+B", "1-5周(单)"].map(weeks), ["2;4;6;8;10", "even", "all", "1;3;5"]);
        let roughly = ["30+", "approx. 25", "30-40", "B2", "many"].map(rough);
        assert_eq!(roughly, [Some((30, 30)), Some((25, 25)), Some((30, 40)), None, None]);
        assert_eq!(
            ["1-3", "Period 2", "IV", "3, 4"].map(|it| counted(it).unwrap()),
            [vec![1, 2, 3], vec![2], vec![4], vec![3, 4]]
        );
    }

    #[test]
    fn a_number_among_other_words_is_not_taken_for_that_week() {
        for cell in
            ["all except 7", "1-12, not 7", "exc. 7", "from 5", "until 6", "5+", ">5", "5 onwards", "every 3 weeks"]
        {
            assert_eq!(weeks(cell), cell);
        }
        assert_eq!(["Week 3", "3rd week", "第3周", "from 5 to 9"].map(weeks), ["3", "3", "3", "5-9"]);
    }

    #[test]
    fn a_count_of_weeks_is_not_taken_for_one_week() {
        for cell in ["12 weeks", "12wks", "1 week", "for 6 weeks", "12-week", "12 Wochen", "12 semanas", "12 недель"]
        {
            assert_eq!(weeks(cell), cell);
        }
        let cells = ["Weeks 12", "1-12 weeks", "1, 3 weeks", "12. Woche", "12. hafta", "12 н."];
        assert_eq!(cells.map(weeks), ["12", "1-12", "1;3", "12", "12", "12"]);
    }
}
