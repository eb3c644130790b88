//! What a spreadsheet leaves in a column of names that is no name: a time, a stand-in, an error value.

use super::doubt::{Doubt, Fix};
use super::kind::Kind;
use crate::formats::import::means;
use crate::model::{GroupId, Id, Project};
use crate::schema::NameKind;

pub fn doubts(project: &Project, kind: NameKind, names: &[String]) -> Vec<Doubt> {
    let mut is_parent = project.groups.filled(false);
    project.groups.iter().flat_map(|group| &group.parents).for_each(|&parent| is_parent[parent] = true);
    let doubt = |(row, name): (usize, &String)| {
        let is_booked = matches!(kind, NameKind::STAFF | NameKind::GROUP | NameKind::ROOM);
        let (looks, can_go) = match name.trim() {
            name if is_error(name) => ("looks like a spreadsheet's error value", true),
            name if is_rounded(name) => ("looks like a number that a spreadsheet has rounded", false),
            name if is_garbled(name) => ("has letters that were read in the wrong encoding", false),
            _ if !is_booked => return None,
            name if is_time(name) => ("looks like a time of day", true),
            name if is_date(name) => ("looks like a date", false),
            name if kind != NameKind::GROUP && is_weekday(name) => ("looks like a day of the week", true),
            name if is_stand_in(name) => ("looks like a stand-in for one that is not known", true),
            name if kind == NameKind::ROOM && means(name, "no_room") => ("looks like no room at all", false),
            name if kind == NameKind::GROUP && !is_parent[GroupId::new(row)] && is_everyone(name) => {
                ("has no other group under it", false)
            }
            _ => return None,
        };
        // A room's events would be left without one.
        let fix = (can_go && matches!(kind, NameKind::STAFF | NameKind::GROUP)).then_some(Fix::Delete);
        let sentence = format!("The {} \"{name}\" {looks}.", kind.nouns().0);
        Some(Doubt::new(Kind::NoName, kind, &[name], sentence).fixed_by(fix))
    };
    names.iter().enumerate().filter_map(doubt).collect()
}

/// #REF!, #NAME?, #N/A, ##### and Err:502, in any language.
fn is_error(name: &str) -> bool {
    match name.strip_prefix('#') {
        Some(rest) => rest.ends_with(['!', '?', '#']) || ["N/A", "N/D", "NV", "N/B", "N/V"].contains(&rest),
        None => name.strip_prefix("Err:").is_some_and(is_digits),
    }
}

/// 2.02E+08, which many students' numbers can have become.
fn is_rounded(name: &str) -> bool {
    name.split_once("E+").is_some_and(|(number, power)| is_digits(power) && number.split(['.', ',']).all(is_digits))
}

fn is_garbled(name: &str) -> bool {
    let mut pairs = name.chars().zip(name.chars().skip(1));
    name.contains('\u{fffd}') || pairs.any(|(first, second)| first == 'Ã' && ('\u{80}'..='\u{bf}').contains(&second))
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|it| it.is_ascii_digit())
}

/// Rooms are called 1.10, 9-10 and even 2:14, so it must be a time at which classes start.
fn is_time(name: &str) -> bool {
    let name = name.to_lowercase().replace(' ', "");
    // Whether it could be nothing else.
    let clock = |text: &str| {
        let bare = ["am", "pm", "a.m.", "p.m.", "uhr"].iter().find_map(|end| text.strip_suffix(end));
        let parts: Vec<&str> = bare.unwrap_or(text).split([':', '.', 'h']).collect();
        let hour: u32 = parts[0].parse().ok().filter(|&hour| hour <= 24 && parts[0].len() <= 2 && parts.len() <= 3)?;
        let is_minutes = |it: &&str| it.len() == 2 && it.parse().is_ok_and(|it: u32| it < 60 && it.is_multiple_of(5));
        let is_sure = bare.is_some() || text.contains([':', 'h']) && (hour >= 7 || text.starts_with('0'));
        parts[1..].iter().all(is_minutes).then_some((is_sure, parts.len() > 1 && hour >= 7))
    };
    match name.split_once(['-', '–']) {
        Some((from, until)) => clock(from).zip(clock(until)).is_some_and(|(a, b)| a.0 || b.0 || a.1 && b.1),
        None => clock(&name).is_some_and(|(is_sure, _)| is_sure),
    }
}

/// 2027-03-01, 1/3/2027, or 01-Mar, which a spreadsheet makes of the room 1-3.
fn is_date(name: &str) -> bool {
    let parts: Vec<&str> = name.split(' ').next().unwrap_or_default().split(['-', '/', '.']).collect();
    let is_small = |it: &str| it.len() <= 2 && is_digits(it);
    let is_year = |it: &str| it.len() == 4 && is_digits(it) && (it.starts_with("19") || it.starts_with("20"));
    let is_month =
        |it: &str| it.contains(char::is_lowercase) && (1..=12).any(|month| means(it, &format!("month_{month}")));
    match parts[..] {
        [first, middle, last] => {
            is_small(middle) && (is_year(first) && is_small(last) || is_small(first) && is_year(last))
        }
        [day, month] => is_small(day) && is_month(month),
        _ => false,
    }
}

/// The shorter words are people's initials too.
fn is_weekday(name: &str) -> bool {
    name.len() >= 6 && ["mon", "tue", "wed", "thu", "fri"].iter().any(|day| means(name, day))
}

fn is_stand_in(name: &str) -> bool {
    let letters = name.chars().filter(|it| it.is_alphanumeric()).count();
    let is_open = |word: &str| ["tba", "tbd", "tbc"].iter().any(|it| it.eq_ignore_ascii_case(word));
    // NC and KA are initials, where n.c. and k.A. are not.
    let could_be = letters > 2 || name.contains(['.', '/']) || name == "NN";
    name.chars().all(|it| it.is_ascii_punctuation() || "–— ".contains(it))
        || name.split(|it: char| !it.is_alphabetic()).any(is_open)
        || could_be && !["Nan", "Nil"].contains(&name) && (means(name, "nothing") || means(name, "nobody"))
}

fn is_everyone(name: &str) -> bool {
    const WORDS: [&str; 12] = [
        "all",
        "all groups",
        "all students",
        "all years",
        "everyone",
        "everybody",
        "alle",
        "todos",
        "todas",
        "tous",
        "toutes",
        "tutti",
    ];
    WORDS.iter().any(|word| word.eq_ignore_ascii_case(name))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn is_odd(name: &str) -> bool {
        !doubts(&Project::default(), NameKind::ROOM, &[name.to_owned()]).is_empty()
    }

    #[test]
    fn times_dates_stand_ins_and_errors_are_no_names() {
        let names = "10:00|09:30:00|9h30|2 pm|9-10am|10.00 - 11.30|08:00–09:00|2027-03-01|1/3/2027|01-Mar|Monday|Dienstag|\
                     TBA|tbd 2|Room TBC|n/a|N.N.|?|--|Staff|por asignar|online|#REF!|#N/A|#####|Err:502|2.02E+08|JosÃ©";
        assert_eq!(names.split('|').filter(|name| !is_odd(name)).collect::<Vec<_>>(), [""; 0]);
    }

    #[test]
    fn rooms_and_people_may_look_a_little_like_them() {
        let names =
            "1.10|10.30|2:14|9-10|1.10-1.15|101|10|#12|1.2.3|3-MAR|KA|NC|Nan|Mo|Domingo|H10|10h|Staff room|T1|JOÃO|E+1";
        assert_eq!(names.split('|').filter(|name| is_odd(name)).collect::<Vec<_>>(), [""; 0]);
    }
}
