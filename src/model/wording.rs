//! Counts, lists and names, as a sentence has them.

use jiff::civil::Date;

use super::{Event, Project, Weeks};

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

/// An event's title, or else its course's, or else its name.
pub fn title<'a>(project: &'a Project, event: &'a Event) -> &'a str {
    given_title(project, event).unwrap_or(&event.name)
}

/// An event's name, unless that already serves as its title.
pub fn code<'a>(project: &Project, event: &'a Event) -> &'a str {
    given_title(project, event).map_or("", |_| &event.name)
}

/// Its own or its course's, if either has one.
pub fn given_title<'a>(project: &'a Project, event: &'a Event) -> Option<&'a str> {
    let titles = [&event.title].into_iter().chain(event.course.map(|it| &project.courses[it].title));
    titles.map(String::as_str).find(|it| !it.is_empty())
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

/// "Mon 8 Mar".
pub fn date(date: Date) -> String {
    date.strftime("%a %-d %b").to_string()
}

/// "Mon 8 Mar 2027".
pub fn full_date(date: Date) -> String {
    date.strftime("%a %-d %b %Y").to_string()
}

/// A key by which R2 comes before R10, whatever the letter case.
pub fn natural(text: &str) -> Vec<u8> {
    let mut key = Vec::with_capacity(text.len() + 4);
    for run in text.to_lowercase().as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()) {
        let digits =
            if run[0].is_ascii_digit() { run.iter().position(|&it| it != b'0').or(Some(run.len())) } else { None };
        if let Some(zeros) = digits {
            key.extend([b'0', (run.len() - zeros).min(255) as u8]);
        }
        key.extend(&run[digits.unwrap_or(0)..]);
    }
    key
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
