//! Reads cells that say several things at once, such as `GEO101 Landforms / Room G12 / Dr Lee`.
//!
//! One cell seldom shows what its parts are. All the cells of a sheet are written in the same way, and together they do.

mod pieces;

use std::collections::{HashMap, HashSet};

use super::looks::{self, could_be_person};
use super::spelling::{fold, items};
use crate::model::Period;
use pieces::{Gap, Kind};
pub use pieces::{Piece, of as pieces};

/// One class, as far as a cell tells of it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Contents {
    pub code: String,
    pub title: String,
    pub kind: String,
    /// Each thing that it says of its weeks.
    pub weeks: Vec<String>,
    pub staff: Vec<String>,
    pub rooms: Vec<String>,
    pub groups: Vec<String>,
    /// Short codes that do not say whether they are rooms, groups or sections.
    pub others: Vec<String>,
    pub hours: Option<Period>,
    /// It gave other hours too, and so is more than one meeting.
    pub has_other_hours: bool,
    /// How many of the `others` stand before the last run of them.
    earlier: usize,
    /// Words after the title, each with whether a room or a code came between.
    loose: Vec<(String, bool)>,
}

impl Contents {
    pub fn is_named(&self) -> bool {
        !(self.code.is_empty() && self.title.is_empty())
    }

    pub fn name(&self) -> &str {
        if self.code.is_empty() { &self.title } else { &self.code }
    }

    fn has_details(&self) -> bool {
        !(self.staff.is_empty() && self.rooms.is_empty() && self.others.is_empty())
    }

    /// For a cell that has only the teacher or the room of its neighbour.
    pub fn absorb(&mut self, other: Contents) {
        self.staff.extend(other.staff);
        self.rooms.extend(other.rooms);
        self.groups.extend(other.groups);
        self.others.extend(other.others);
        self.hours = self.hours.or(other.hours);
        self.weeks.extend(other.weeks);
        if self.kind.is_empty() {
            self.kind = other.kind;
        }
    }

    fn take(&mut self, piece: &Piece, last: Option<Kind>, opens_with_codes: bool) {
        let text = piece.text.clone();
        let runs_on = last == Some(Kind::Words) && (piece.gap <= Gap::Comma || text.starts_with(char::is_lowercase));
        match piece.kind {
            Kind::Words if runs_on => {
                let words = self.loose.last_mut().map_or(&mut self.title, |it| &mut it.0);
                *words = format!("{words}{} {text}", if piece.gap == Gap::Comma { "," } else { "" });
            }
            Kind::Words
                if last == Some(Kind::Staff) && piece.gap == Gap::Comma && text.contains('.') && text.len() < 9 => {}
            Kind::Words
                if self.title.is_empty()
                    && (self.code.is_empty()
                        || piece.gap <= Gap::Comma && last == Some(Kind::Code) && self.others.is_empty()) =>
            {
                self.title = text
            }
            Kind::Words => self.loose.push((text, !self.rooms.is_empty())),
            Kind::Code if !self.is_named() && (opens_with_codes || looks::is_code(&text)) => self.code = text,
            // In `B2 (CS101)`, the first was the group.
            Kind::Code
                if looks::is_code(&text)
                    && !self.code.is_empty()
                    && !looks::is_code(&self.code)
                    && self.title.is_empty()
                    && piece.gap < Gap::Line
                    && self.others.is_empty() =>
            {
                self.groups.push(std::mem::replace(&mut self.code, text));
            }
            Kind::Code => {
                if last != Some(Kind::Code) {
                    self.earlier = self.others.len();
                }
                self.others.push(text);
            }
            Kind::Staff => self.staff.push(text),
            // Where classes start with their codes, `LT 173` is one.
            Kind::Room if last.is_none() && opens_with_codes && looks::is_code(&text.replace(' ', "")) => {
                self.code = text
            }
            Kind::Room => self.rooms.push(text),
            Kind::Group => self.groups.push(text),
            Kind::Type => self.kind = text,
            Kind::Weeks => self.weeks.push(text),
            Kind::Hours(hours) => self.has_other_hours |= self.hours.replace(hours).is_some_and(|it| it != hours),
        }
    }
}

fn is_name(piece: &Piece) -> bool {
    matches!(piece.kind, Kind::Words | Kind::Code)
}

/// The classes of each text.
pub fn read(texts: &[Vec<Piece>]) -> Vec<Vec<Contents>> {
    let firsts: Vec<&Piece> = texts.iter().filter_map(|text| text.iter().find(|it| is_name(it))).collect();
    let opens_with_codes = 3 * firsts.iter().filter(|it| it.kind == Kind::Code).count() > 2 * firsts.len();
    let openers = firsts.iter().filter(|it| it.kind == Kind::Words || opens_with_codes || looks::is_code(&it.text));
    let openers: HashSet<String> = openers.map(|it| fold(&it.text)).collect();
    let mut all: Vec<Vec<Contents>> = texts.iter().map(|text| classes(text, &openers, opens_with_codes)).collect();
    settle_loose_words(&mut all);
    settle_later_codes(&mut all);
    // The room comes last.
    for class in all.iter_mut().flatten() {
        let earlier = std::mem::take(&mut class.earlier);
        class.groups.extend(class.others.drain(..earlier));
    }
    all
}

fn classes(text: &[Piece], openers: &HashSet<String>, opens_with_codes: bool) -> Vec<Contents> {
    let (mut classes, mut last) = (vec![Contents::default()], None);
    for (at, piece) in text.iter().enumerate() {
        let class = &classes[classes.len() - 1];
        if class.is_named() && piece.gap >= Gap::Mark && opens_class(class, &text[at..], &text[0], openers) {
            classes.push(Contents::default());
            last = None;
        }
        let index = classes.len() - 1;
        let is_all_of_name = piece.text.contains(char::is_alphabetic)
            && text.get(at + 1).is_some_and(|it| matches!(it.kind, Kind::Code | Kind::Room | Kind::Staff));
        classes[index].take(piece, last.replace(piece.kind), opens_with_codes || is_all_of_name);
    }
    classes.retain(|class| *class != Contents::default());
    classes
}

/// Whether `rest` is another class than the one in hand: it starts as classes do here, or says again what that has said.
fn opens_class(class: &Contents, rest: &[Piece], first: &Piece, openers: &HashSet<String>) -> bool {
    let is_lead = |it: &&Piece| {
        !is_name(it)
            && (it.kind == first.kind
                || matches!((it.kind, first.kind), (Kind::Hours(_), Kind::Hours(_)))
                || it.kind == Kind::Type && rest.get(1).is_some_and(|it| it.gap < Gap::Line))
    };
    let lead = rest.iter().take_while(is_lead).count();
    let Some(name) = rest.get(lead).filter(|it| is_name(it) && (lead == 0 || it.gap < Gap::Line || !is_name(first)))
    else {
        return false;
    };
    let on_own_line = rest[0].gap >= Gap::Line;
    let is_like_code = name.kind == Kind::Code
        && looks::is_code(&name.text)
        && looks::outline(&name.text) == looks::outline(&class.code);
    let is_opener = openers.contains(&fold(&name.text))
        && (name.kind == Kind::Code || class.code.is_empty() || class.has_details());
    let after = rest[lead + 1..].iter().take_while(|it| it.gap < Gap::Block).take(4);
    let repeats = |it: &Piece| match it.kind {
        Kind::Staff => !class.staff.is_empty(),
        Kind::Room => !class.rooms.is_empty(),
        Kind::Code => !class.others.is_empty() && name.kind == Kind::Words,
        _ => false,
    };
    let is_repeated = after.clone().take(2).any(repeats) && (name.kind == Kind::Words) == class.code.is_empty();
    let has_own_details = after.clone().any(|it| it.kind != Kind::Words) || lead > 0;
    let mut on_its_line = rest[lead + 1..].iter().take_while(|it| it.gap < Gap::Line);
    let has_own_hours =
        on_its_line.any(|it| matches!((it.kind, class.hours), (Kind::Hours(own), Some(other)) if own != other));
    match rest[0].gap {
        _ if !on_own_line => (is_opener || is_like_code && has_own_details) && class.has_details(),
        _ if is_opener || is_like_code && (has_own_details || class.has_details()) || is_repeated => true,
        _ if lead > 0 && !is_name(first) || has_own_hours => true,
        Gap::Block => class.has_details() && has_own_details && (name.kind == Kind::Words) == class.code.is_empty(),
        _ => false,
    }
}

/// The share of the keys that stand with more than one value.
fn shared<'a>(pairs: impl Iterator<Item = (&'a str, &'a str)>) -> f32 {
    let mut values: HashMap<String, HashSet<String>> = HashMap::new();
    pairs.for_each(|(key, value)| _ = values.entry(fold(key)).or_default().insert(fold(value)));
    values.values().filter(|it| it.len() > 1).count() as f32 / values.len().max(1) as f32
}

/// Words after a title are its teacher if most classes have such. After a code they may be its title, which no other
/// code has.
fn settle_loose_words(all: &mut [Vec<Contents>]) {
    let named = || all.iter().flatten().filter(|it| it.is_named());
    let untitled = || named().filter(|it| it.title.is_empty() && it.staff.is_empty());
    let follow_codes = untitled().filter_map(|it| Some((it.loose.first()?.0.as_str(), it.code.as_str())));
    let are_short = follow_codes.clone().filter(|it| it.0.len() < 5).count() * 2 > follow_codes.clone().count();
    let codes_have_teachers = are_short || shared(follow_codes) > 0.25;
    let has_person = |it: &&Contents| !it.staff.is_empty() || it.loose.last().is_some_and(|it| could_be_person(&it.0));
    let have_teachers = 5 * named().filter(has_person).count() >= 2 * named().count();
    for class in all.iter_mut().flatten() {
        let mut loose = std::mem::take(&mut class.loose);
        let is_title = |(_, is_late): &(String, bool)| {
            !(*is_late || codes_have_teachers && class.staff.is_empty() && loose.len() == 1)
        };
        if class.title.is_empty() && loose.first().is_some_and(is_title) {
            class.title = loose.remove(0).0;
        }
        if class.staff.is_empty()
            && have_teachers
            && let Some(at) = loose.iter().rposition(|it| could_be_person(&it.0))
        {
            // A name may have a short mark after it, such as `(Mrs)`.
            let at = if at > 0 && looks::is_honorific(&loose[at].0.to_lowercase()) { at - 1 } else { at };
            class.staff.extend(items(&loose.remove(at).0, "/&+").map(String::from));
            loose.truncate(at);
        }
        loose.into_iter().for_each(|(words, _)| class.title = format!("{} {words}", class.title).trim().to_owned());
    }
}

/// A code after a title is the course's if it stands with that title alone, and there is another for the room.
fn settle_later_codes(all: &mut [Vec<Contents>]) {
    fn later(class: &Contents) -> Option<&str> {
        class.others.first().map(String::as_str).filter(|it| class.code.is_empty() && looks::is_code(it))
    }
    let classes = || all.iter().flatten().filter(|it| later(it).is_some());
    let with_rooms = classes().filter(|it| it.others.len() + it.rooms.len() > 1).count();
    let is_sure = 2 * with_rooms > classes().count() || classes().count() > 12;
    if is_sure && shared(classes().filter_map(|it| Some((later(it)?, it.title.as_str())))) < 0.15 {
        all.iter_mut()
            .flatten()
            .filter(|it| later(it).is_some())
            .for_each(|it| (it.code, it.earlier) = (it.others.remove(0), it.earlier.saturating_sub(1)));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn told(cells: &[&str]) -> Vec<String> {
        let texts: Vec<_> = cells.iter().map(|cell| pieces(cell, None)).collect();
        let tell = |it: Contents| {
            [it.code, it.title, it.kind, it.staff.join("+"), [it.rooms, it.others].concat().join("+")].join("|")
        };
        read(&texts).into_iter().flatten().map(tell).collect()
    }

    #[test]
    fn the_parts_of_a_class_are_found_on_lines_or_run_together() {
        assert_eq!(told(&["GEO101 Landforms\nRoom G12\nAnn Lee"]), ["GEO101|Landforms||Ann Lee|Room G12"]);
        assert_eq!(told(&["lab. Optica Popa V. 201"]), ["|Optica|lab.|Popa V.|201"]);
        assert_eq!(told(&["Алгебра, 625, доц. Иванов А.Я."]), ["|Алгебра||доц. Иванов А.Я.|625"]);
        assert_eq!(told(&["ALG/RMA/902", "OPT/TH/610"]), ["|ALG||RMA|902", "|OPT||TH|610"]);
        assert_eq!(told(&["Alg-T-PP6- Popa_I", "Optics-L-PP5- Radu_M"]), ["|Alg|T|Popa_I|PP6", "|Optics|L|Radu_M|PP5"]);
        assert_eq!(told(&["Law, Order and Society (Lecture)\nB12"]), ["|Law, Order and Society|Lecture||B12"]);
    }

    #[test]
    fn a_cell_that_says_it_all_twice_has_two_classes() {
        assert_eq!(
            told(&["Optics\nDr Lee\nRoom 1\nWaves\nDr Ray\nRoom 2"]),
            ["|Optics||Dr Lee|Room 1", "|Waves||Dr Ray|Room 2"]
        );
        assert_eq!(told(&["ALG-Lab-RMA-902 / OPT-Lab-TH-610"]), ["|ALG|Lab|RMA|902", "|OPT|Lab|TH|610"]);
        assert_eq!(told(&["PH101: Dr Lee {A-1}\nPH102: Dr Ray {A-2}"]), ["PH101|||Dr Lee|A-1", "PH102|||Dr Ray|A-2"]);
    }

    #[test]
    fn a_line_may_have_several_hours_among_letters_of_any_script() {
        for name in ["Физика", "Физикаx", "物理"] {
            let pieces = pieces(&format!("9:00-10:00 {name} 11:00-12:00 Химиялекция"), None);
            let are_hours: Vec<bool> = pieces.iter().map(|it| matches!(it.kind, Kind::Hours(_))).collect();
            assert_eq!(are_hours, [true, false, true, false], "{name}");
        }
    }
}
