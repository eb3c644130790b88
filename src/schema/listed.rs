//! Reads a name such as "Year 2, Year 3" as the list of other names that it probably is.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use super::checks::distinct;
use super::wording::{Wording, joined};

/// What people put between names, where tables have `;`.
const SIGNS: [char; 7] = [',', ';', '/', '&', '+', '|', '\n'];
const WORDS: [&str; 6] = [" and ", " und ", " et ", " y ", " e ", " or "];

pub struct Lists<'a> {
    is_person: bool,
    known: HashMap<String, Cow<'a, str>>,
    /// The names of people in any order of their words, since "Lee, Ann" is no list.
    people: HashMap<String, usize>,
}

impl<'a> Lists<'a> {
    pub fn could_be(name: &str) -> bool {
        const LONGEST: usize = 2000;
        name.len() <= LONGEST && (name.contains(SIGNS) || WORDS.iter().any(|word| name.contains(word)))
    }

    /// What two lists have in common is known too, though no name is just that.
    pub fn new(is_person: bool, names: &'a [String]) -> Lists<'a> {
        let mut lists = Lists { is_person, known: HashMap::new(), people: HashMap::new() };
        for name in names {
            let wording = Wording::of(name);
            lists.known.entry(wording.key()).or_insert(name.into());
            if Lists::could_be(name) {
                lists.known.entry(Wording::of(&with_signs(name)).key()).or_insert(name.into());
            } else if is_person {
                *lists.people.entry(wording.unordered_key(true)).or_default() += 1;
            }
        }
        let mut seen = HashSet::new();
        for piece in names.iter().filter(|name| Lists::could_be(name)).flat_map(|name| plain_pieces(is_person, name)) {
            let key = Wording::of(&piece).key();
            if !seen.insert(key.clone()) {
                lists.known.entry(key).or_insert(piece.into());
            }
        }
        lists.known.remove("");
        lists
    }

    /// Two names or more. At least one is known, and any other is of the same make, as Year 4 is beside Year 2.
    pub fn parts(&self, name: &str) -> Option<Vec<String>> {
        if !Lists::could_be(name) || self.people.contains_key(&Wording::of(name).unordered_key(true)) {
            return None;
        }
        let text = with_signs(name);
        let pieces: Vec<&str> = text.split(SIGNS).map(str::trim).filter(|piece| !piece.is_empty()).collect();
        let wordings: Vec<Wording> = pieces.iter().map(|piece| Wording::of(piece)).collect();
        let (mut found, mut at) = (Vec::<(usize, Option<&str>)>::new(), 0);
        while at < pieces.len() {
            // A known name may itself have a sign in it.
            let whole = |count: usize| {
                let words: Vec<String> = wordings.get(at..at + count)?.iter().flat_map(|it| it.0.clone()).collect();
                let known: &str = self.known.get(&joined(&words)).filter(|_| count < pieces.len())?;
                (count == 1 || Lists::could_be(known)).then_some((count, known))
            };
            let first = found.first().and_then(|it| it.1);
            let known = (1..=3).rev().find_map(whole).or_else(|| Some((1, self.shortened(first?, &wordings[at])?)));
            found.push((at, known.map(|it| it.1)));
            at += known.map_or(1, |it| it.0);
        }
        let model = Wording::of(found.iter().find_map(|it| it.1)?);
        let is_like = |new: &Wording| is_of_one_make(self.is_person, new, &model);
        let part = |&(at, known): &(usize, Option<&str>)| {
            known.or(is_like(&wordings[at]).then_some(pieces[at])).map(String::from)
        };
        Some(distinct(found.iter().map(part).collect::<Option<_>>()?)).filter(|parts| parts.len() > 1)
    }

    /// "Year 2/3" and "CS 1A+B" say the start of their names only once.
    fn shortened(&self, first: &str, end: &Wording) -> Option<&str> {
        let first = Wording::of(first).0;
        let kept = first.len().checked_sub(end.0.len()).filter(|&kept| kept > 0 && !end.0.is_empty())?;
        let known = self.known.get(&joined(&[&first[..kept], &end.0].concat()));
        known.map(AsRef::as_ref).filter(|_| !self.is_person)
    }
}

/// Two full names of people, or two names such as Year 2 and Year 4.
fn is_of_one_make(is_person: bool, one: &Wording, other: &Wording) -> bool {
    match is_person && !other.has_number() {
        true => [one, other].iter().all(|it| it.0.iter().filter(|word| word.chars().count() > 1).count() > 1),
        false => one.0.len() > 1 && one.0.len() == other.0.len() && one.0.first() == other.0.first(),
    }
}

/// Of a name that is a list by its looks alone. Before a comma, two words may be a person's two surnames.
fn plain_pieces(is_person: bool, name: &str) -> Vec<String> {
    let text = with_signs(name);
    let pieces = distinct(text.split(SIGNS).map(str::trim).collect());
    let wordings: Vec<Wording> = pieces.iter().map(|piece| Wording::of(piece)).collect();
    let is_list = wordings.iter().all(|it| is_of_one_make(is_person, it, &wordings[0]));
    pieces.into_iter().filter(|_| is_list && !(is_person && name.contains(','))).map(String::from).collect()
}

fn with_signs(name: &str) -> String {
    WORDS.iter().fold(name.to_owned(), |text, word| text.replace(word, ";"))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parts(is_person: bool, known: &str, name: &str) -> String {
        let known: Vec<String> = known.split('|').chain([name]).map(String::from).collect();
        Lists::new(is_person, &known).parts(name).unwrap_or_default().join("|")
    }

    #[test]
    fn a_list_of_known_names_is_read_however_it_is_written() {
        for (name, expected) in [
            ("Year 2, Year 3", "Year 2|Year 3"),
            ("year2 and YEAR 3", "Year 2|Year 3"),
            ("Year 2/3", "Year 2|Year 3"),
            ("CS 1A+B & Year 2", "CS 1A|CS 1B|Year 2"),
            ("Year 2, Year 4", "Year 2|Year 4"),
            ("Art and Design, Year 2", "Art and Design|Year 2"),
            ("Year 2, evening", ""),
            ("Year 2/A", ""),
            ("Year 2,", ""),
            ("Year 5, Year 6", ""),
            (",/", ""),
        ] {
            assert_eq!(parts(false, "Year 2|Year 3|CS 1A|CS 1B|Art and Design", name), expected, "{name}");
        }
    }

    #[test]
    fn lists_that_share_a_name_are_known_by_that() {
        assert_eq!(parts(true, "Ann Lee & Cy Young", "Ann Lee & Bo Ek"), "Ann Lee|Bo Ek");
        assert_eq!(parts(false, "Y1, Y2", "Y2, Y3"), "Y2|Y3");
        assert_eq!(parts(true, "Gil Paz, Ana María", "Gil Paz, Juan Carlos"), "");
        assert_eq!(parts(false, "Year 1, Set 3|Year 2, Set 2", "Year 1, Set 2"), "");
    }

    #[test]
    fn a_surname_before_a_comma_is_no_list() {
        for (name, expected) in [
            ("Lee, Ann", ""),
            ("Lee, Tom", ""),
            ("Bo Ek, PhD", ""),
            ("Ann Lee, Bo Ek", "Ann Lee|Bo Ek"),
            ("Bo Ek / Cy Young", "Bo Ek|Cy Young"),
            ("Ray, Di, Bo Ek", "Ray, Di|Bo Ek"),
        ] {
            assert_eq!(parts(true, "Ann Lee|Ann|Lee|Bo Ek|Ray, Di", name), expected, "{name}");
        }
    }
}
