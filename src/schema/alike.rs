//! Finds names that are probably one. Each name is looked up by a few keys, so the time grows with their number.

use std::cmp::Reverse;
use std::collections::HashMap;

use petgraph::unionfind::UnionFind;

use super::name_kind::NameKind;
use super::wording::{Wording, is_initial, is_number};
use crate::model::Project;

/// The surest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Likeness {
    /// They differ only in case, accents, spacing, punctuation or the order of their words.
    Spelling,
    /// Of staff: one lacks a first name, a surname or a title that the other has, or has an initial for it.
    Short,
    /// They differ in one letter inside a word.
    Slip,
}

/// `from` is the one to merge into the other: the shorter, or else the less established.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Alike {
    pub kind: NameKind,
    pub from: String,
    pub into: String,
    pub likeness: Likeness,
    /// The other full names that a short one fits as well.
    pub rivals: Vec<String>,
}

/// The names that are like exactly one other. No name is `from` twice, so all can be merged at once.
#[cfg(test)]
pub fn pairs(project: &Project) -> Vec<Alike> {
    NameKind::ALL.into_iter().flat_map(|kind| of_kind(project, kind)).filter(|it| it.rivals.is_empty()).collect()
}

/// Those with rivals too.
pub fn of_kind(project: &Project, kind: NameKind) -> Vec<Alike> {
    let names = kind.names(project);
    let standings = kind.standings(project, &names);
    let mut order: Vec<usize> = (0..names.len()).collect();
    order.sort_by_key(|&row| Reverse(standings[row]));
    among(kind, &order.into_iter().map(|row| names[row].as_str()).collect::<Vec<_>>())
}

/// Of names that are equally full, the earlier one stays.
pub fn among(kind: NameKind, names: &[&str]) -> Vec<Alike> {
    let wordings: Vec<Wording> = names.iter().map(|name| Wording::of(name)).collect();
    let mut found: Vec<Option<(Likeness, Vec<usize>)>> = vec![None; names.len()];
    for (row, first) in first_spellings(kind, names, &wordings).into_iter().enumerate() {
        found[row] = (first != row).then(|| (Likeness::Spelling, vec![first]));
    }
    let left = |found: &[Option<_>]| (0..names.len()).filter(|&row| found[row].is_none()).collect::<Vec<_>>();
    if kind == NameKind::STAFF {
        for (row, fuller) in short_forms(&left(&found), &wordings) {
            found[row] = Some((Likeness::Short, fuller));
        }
    }
    // Codes, and the names of thousands of students, are a letter apart on purpose.
    if ![NameKind::STUDENT, NameKind::COURSE].contains(&kind) {
        for (row, first) in slips(&left(&found), names, &wordings) {
            found[row] = Some((Likeness::Slip, vec![first]));
        }
    }
    let alike = |(row, found): (usize, Option<(Likeness, Vec<usize>)>)| {
        let (likeness, others) = found?;
        let mut others = others.into_iter().map(|other| names[other].to_owned());
        Some(Alike { kind, from: names[row].to_owned(), into: others.next()?, likeness, rivals: others.collect() })
    };
    found.into_iter().enumerate().filter_map(alike).collect()
}

/// How many pairs of names [`near`] should be asked to compare at one time.
pub const MOST_COMPARISONS: usize = 200_000;

/// The candidate that `name` is a few slips from, or that starts as it does. It reads them all, and is looser than
/// [`among`], but here too Year 4 is not Year 3, nor Lab A Lab B.
pub fn near<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST: usize = 100;
    let labels = |it: &Wording| it.0.iter().filter(|it| is_number(it) || is_initial(it)).cloned().collect::<Vec<_>>();
    let wording = Wording::of(name);
    let (key, own) = (wording.key(), labels(&wording));
    let distance = |candidate: &str| {
        let other = Some(Wording::of(candidate)).filter(|it| labels(it) == own)?.key();
        let (distance, shorter) = (strsim::osa_distance(&key, &other), key.chars().count().min(other.chars().count()));
        let is_start = shorter >= 3 && (key.starts_with(&other) || other.starts_with(&key));
        (distance <= shorter / 4 || is_start).then_some(distance)
    };
    let candidates = candidates.into_iter().filter(|it| name.len().max(it.len()) <= LONGEST);
    candidates.filter_map(|it| Some((distance(it)?, it))).min_by_key(|it| it.0).map(|it| it.1)
}

/// For each name, the first that is only another spelling of it.
fn first_spellings(kind: NameKind, names: &[&str], wordings: &[Wording]) -> Vec<usize> {
    let (mut sets, mut seen) = (UnionFind::new(names.len()), HashMap::with_capacity(names.len()));
    for (row, wording) in wordings.iter().enumerate().filter(|(_, it)| !it.0.is_empty()) {
        let spelt_out = (!names[row].is_ascii())
            .then(|| Wording::of(&names[row].to_lowercase().replace('ä', "ae").replace('ö', "oe").replace('ü', "ue")));
        for wording in [wording].into_iter().chain(&spelt_out) {
            for key in [wording.key(), wording.unordered_key(kind.is_person())] {
                sets.union(row, *seen.entry(key).or_insert(row));
            }
        }
    }
    let mut firsts = vec![None; names.len()];
    (0..names.len()).map(|row| *firsts[sets.find_mut(row)].get_or_insert(row)).collect()
}

/// What may stand beside a name, and is no part of it.
const TITLES: [&str; 30] = [
    "dr",
    "dra",
    "doctor",
    "prof",
    "profa",
    "professor",
    "profesor",
    "profesora",
    "professora",
    "mr",
    "mrs",
    "ms",
    "miss",
    "mx",
    "sir",
    "rev",
    "phd",
    "msc",
    "herr",
    "frau",
    "sr",
    "sra",
    "srta",
    "mme",
    "mlle",
    "dott",
    "ssa",
    "ing",
    "assoc",
    "asst",
];

struct Person<'a> {
    titles: Vec<&'a str>,
    words: Vec<&'a str>,
    initials: Vec<&'a str>,
}

impl<'a> Person<'a> {
    fn of(wording: &'a Wording) -> Person<'a> {
        let (titles, rest): (Vec<_>, Vec<_>) = wording.0.iter().map(String::as_str).partition(|it| TITLES.contains(it));
        let (initials, words) = rest.into_iter().partition(|it| is_initial(it));
        Person { titles, words, initials }
    }

    fn fullness(&self) -> (usize, usize, usize) {
        (self.words.len(), self.initials.len(), self.titles.len())
    }

    /// Mr Lee is not Mrs Lee.
    fn is_short_for(&self, full: &Person) -> bool {
        let mut rest = [&full.words[..], &full.initials].concat();
        let mut takes = |fits: &dyn Fn(&str) -> bool| rest.iter().position(|it| fits(it)).map(|at| rest.remove(at));
        self.fullness() < full.fullness()
            && (self.titles.is_empty()
                || full.titles.is_empty()
                || self.titles.iter().any(|it| full.titles.contains(it)))
            && self.words.iter().all(|word| takes(&|it| it == *word).is_some())
            && self.initials.iter().all(|initial| takes(&|it| it.starts_with(initial)).is_some())
    }
}

/// Each of `rows` that is short for others, with the fullest of those.
fn short_forms(rows: &[usize], wordings: &[Wording]) -> Vec<(usize, Vec<usize>)> {
    /// A name whose rarest word is commoner than this is compared with only so many.
    const MOST: usize = 200;
    const MOST_WORDS: usize = 12;
    const MOST_RIVALS: usize = 12;
    let rows = rows.iter().filter(|&&row| !wordings[row].has_number() && wordings[row].0.len() <= MOST_WORDS);
    let mut people: Vec<(usize, Person)> = rows.map(|&row| (row, Person::of(&wordings[row]))).collect();
    people.sort_by_key(|(_, person)| Reverse(person.fullness()));
    let mut with_word: HashMap<&str, Vec<&(usize, Person)>> = HashMap::new();
    people.iter().for_each(|it| it.1.words.iter().for_each(|word| with_word.entry(word).or_default().push(it)));
    let fuller = |(row, short): &(usize, Person)| {
        let sharers = short.words.iter().map(|word| &with_word[word]).min_by_key(|it| it.len())?;
        let sharers = &sharers[..sharers.partition_point(|it| it.1.fullness() > short.fullness())];
        let mut fullest: Vec<&(usize, Person)> = Vec::new();
        for &full in sharers.iter().take(MOST).filter(|it| short.is_short_for(&it.1)) {
            if fullest.len() < MOST_RIVALS && !fullest.iter().any(|it| it.0 == full.0 || full.1.is_short_for(&it.1)) {
                fullest.push(full);
            }
        }
        let is_known = fullest.len() > usize::from(sharers.len() > MOST);
        is_known.then(|| (*row, fullest.iter().map(|it| it.0).collect()))
    };
    people.iter().filter_map(fuller).collect()
}

/// Each of `rows` that is one slip from an earlier one. Two such names are the same once a letter is left out of one,
/// or of both. Capitals, digits, short words and the ends of words are what tell Lab A from Lab B, and Mario from Maria.
fn slips(rows: &[usize], names: &[&str], wordings: &[Wording]) -> Vec<(usize, usize)> {
    const LONGEST: usize = 60;
    const SHORTEST: usize = 7;
    let (mut seen, mut found) = (HashMap::<String, usize>::new(), Vec::new());
    for &row in rows.iter().filter(|&&row| names[row].len() <= LONGEST) {
        let (letters, key) = (names[row].chars().collect::<Vec<_>>(), wordings[row].key());
        if key.chars().count() < SHORTEST {
            continue;
        }
        let is_letter = |at: Option<usize>| at.and_then(|at| letters.get(at)).is_some_and(|it| it.is_alphabetic());
        let is_inner = |&at: &usize| {
            letters[at].is_lowercase()
                && is_letter(at.checked_sub(1))
                && letters.get(at + 1).is_some_and(|it| it.is_lowercase())
                && (is_letter(at.checked_sub(2)) || is_letter(Some(at + 2)))
                && !letters[at - 1..=at + 1].iter().all(|it| "ivx".contains(*it))
        };
        let lower: String = letters.iter().map(|it| it.to_lowercase().next().unwrap_or(*it)).collect();
        let inner = lower.char_indices().enumerate().filter(|(at, _)| is_inner(at));
        let keys =
            inner.map(|(_, (at, it))| [&lower[..at], &lower[at + it.len_utf8()..]].concat()).chain([lower.clone()]);
        let earlier = keys.map(|key| *seen.entry(key).or_insert(row)).filter(|&first| first != row);
        let first = earlier.filter(|&first| strsim::osa_distance(&key, &wordings[first].key()) == 1).min();
        found.extend(first.map(|first| (row, first)));
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Event, Group};

    fn found(kind: NameKind, names: &str) -> Vec<String> {
        let say = |it: Alike| {
            format!("{:?}: {} > {}", it.likeness, it.from, [vec![it.into], it.rivals].concat().join(" or "))
        };
        among(kind, &names.split('|').collect::<Vec<_>>()).into_iter().map(say).collect()
    }

    #[test]
    fn case_accents_spacing_punctuation_and_order_make_no_other_name() {
        for (kind, names) in [
            (NameKind::STAFF, "Ann Lee|Lee, Ann|ANN  LEE|AnnLee|lee ann"),
            (NameKind::STAFF, "José O'Neil|Jose ONeil|O’Neil, José|Jose O Neil"),
            (NameKind::STAFF, "Müller|Muller|MUELLER"),
            (NameKind::STAFF, "J. R. Strauß|Strauss, J.R."),
            (NameKind::STAFF, "Łukasz Søby|Lukasz Soby"),
            (NameKind::STAFF, "王 明|王明|明 王"),
            (NameKind::ROOM, "A 1|A1|a-1|A.1|Ａ１"),
            (NameKind::ROOM, "Room 1.10|room 1-10|Room - 1.10"),
            (NameKind::GROUP, "Computing Year 1|Year 1, Computing"),
        ] {
            let (first, others) = names.split_once('|').unwrap();
            let expected: Vec<_> = others.split('|').map(|it| format!("Spelling: {it} > {first}")).collect();
            assert_eq!(found(kind, names), expected);
        }
    }

    #[test]
    fn numbers_letters_and_signs_tell_names_apart() {
        for (kind, names) in [
            (NameKind::ROOM, "Room 1.10|Room 11.0|Room 10.1|Room 110|Room 1.1|Room -1.10|Room 1.01"),
            (NameKind::ROOM, "A1|1A|Block A Room B|Block B Room A|Seminar A|Seminar B|-|?"),
            (
                NameKind::GROUP,
                "Year 1 Group 2|Year 2 Group 1|GroupA|GroupB|Physics II|Physics III|InformatikBa|InformatikMa",
            ),
            (NameKind::GROUP, "A|A+|A'|♥|♠|Physics vii|Physics viii"),
            (NameKind::COURSE, "C|C++|C#"),
            (NameKind::STUDENT, "007|7|Ann|Ann Lee"),
            (NameKind::STAFF, "J. R. Smith|R. J. Smith|Mr Lee|Mrs Lee|Maria Garcia|Mario Garcia|T|T1|T 12|राम|रमा"),
        ] {
            assert_eq!(found(kind, names), [""; 0]);
        }
    }

    #[test]
    fn a_short_name_goes_to_the_full_ones_that_it_fits() {
        let short = |names| found(NameKind::STAFF, names);
        assert_eq!(short("Ann|Ann Lee|Anna Ray"), ["Short: Ann > Ann Lee"]);
        assert_eq!(short("Lee|A. Lee|Lee, Ann|B. Lea"), ["Short: Lee > Lee, Ann", "Short: A. Lee > Lee, Ann"]);
        assert_eq!(
            short("Dr Lee|Ann Lee|Prof. Bo Ek|Bo Ek"),
            ["Short: Dr Lee > Ann Lee", "Short: Bo Ek > Prof. Bo Ek"]
        );
        assert_eq!(short("Ann|Ann Lee|Ann Ray|B. Lee"), ["Short: Ann > Ann Lee or Ann Ray"]);
    }

    #[test]
    fn a_slip_inside_a_word_is_found() {
        assert_eq!(found(NameKind::STAFF, "John Smith|Jon Smith"), ["Slip: Jon Smith > John Smith"]);
        let groups = found(NameKind::GROUP, "Computing 1|Computing 2|Comptuing 2|Compating 1|Compting 3");
        assert_eq!(groups, ["Slip: Comptuing 2 > Computing 2", "Slip: Compating 1 > Computing 1"]);
    }

    #[test]
    fn the_name_that_is_described_stays_and_else_the_one_that_is_used_most() {
        let mut project = Project::default();
        let groups = [("y1", None), ("Y1", Some(30)), ("y2", None), ("Y2", None)]
            .map(|(name, size)| project.groups.push(Group { name: name.into(), size, ..Default::default() }));
        project.add_event(Event { groups: vec![groups[0], groups[3]], ..Event::named("E") });
        let pairs: Vec<_> = pairs(&project).into_iter().map(|it| it.from + ">" + &it.into).collect();
        assert_eq!(pairs, ["y1>Y1", "y2>Y2"]);
    }
}
