//! Parts a cell of teachers, or of rooms, into its names. The rest of the column shows what a comma or a stroke is.

use std::collections::HashSet;

use super::super::Field;
use super::super::draft::Draft;
use super::super::looks::{is_honorific, outline};
use super::super::question::{Question, Topic};
use super::super::rows::{Row, Rows};
use super::super::spelling::{has_digit, is_nothing, items, loose, weight};
use crate::language::vocabulary::means;

pub struct People {
    /// The names that stand in a cell of their own somewhere, and so are whole names.
    whole_names: HashSet<String>,
    is_surname_first: bool,
}

impl People {
    pub fn of(draft: &mut Draft, rows: &Rows) -> People {
        let cells = &rows.distinct(Field::Staff) | &rows.distinct(super::pools::POOL);
        let names: Vec<&str> = cells.iter().flat_map(|cell| items(cell, ";|\n")).collect();
        let with_commas = |commas: usize| names.iter().filter(|name| name.matches(',').count() == commas).count();
        let mut is_surname_first = with_commas(1) > 2 * with_commas(0);
        if let Some(name) =
            names.iter().filter(|it| it.contains(',')).min().filter(|_| is_surname_first && !rows.is_clean)
        {
            let choices = [("surname", "One person, surname first"), ("people", "Two people")];
            let question =
                Question::new(Topic::Commas, format!("Is a name such as \"{name}\" one person or two?"), choices);
            is_surname_first = draft.ask(rows, &[Field::Staff], question.assumed_if(true)) == "surname";
        }
        let are_people = rows.source.has_answer(Topic::Commas, "people");
        let whole = names
            .iter()
            .flat_map(|name| items(name, if are_people { "," } else { "" }))
            .filter(|name| !name.contains(','));
        People { whole_names: whole.map(loose).collect(), is_surname_first }
    }

    /// A comma parts two people, unless it parts a surname from a first name, or a name from its degrees.
    pub fn in_row(&self, row: Row, field: Field) -> Vec<String> {
        if row.rows.is_clean {
            return row.list(field);
        }
        let mut staff: Vec<String> = Vec::new();
        for cell in row.list_split_at(field, ";|\n、") {
            for name in items(&cell, "/").flat_map(|it| it.split(" & ")).flat_map(|it| it.split(" and ")) {
                let is_degree = |part: &str| {
                    !part.contains(' ')
                        && (is_honorific(part)
                            || part.contains('.') && part.len() < 9 && part.contains(char::is_lowercase))
                };
                let parts: Vec<&str> =
                    items(name, ",").enumerate().filter(|&(at, it)| at == 0 || !is_degree(it)).map(|it| it.1).collect();
                let are_people = parts.iter().any(|it| self.whole_names.contains(&loose(it)))
                    || !self.is_surname_first
                        && (parts.len() > 2
                            || parts.iter().all(|it| {
                                it.contains([' ', '.'])
                                    || it.ends_with(char::is_numeric)
                                    || !it.contains(char::is_lowercase) && it.len() < 5
                            }));
                staff.extend(
                    if are_people || parts.len() == 1 { parts } else { vec![name.trim()] }
                        .into_iter()
                        .map(String::from),
                );
            }
        }
        let whole = [Field::FirstName, Field::Surname].map(|field| row.name(field)).join(" ");
        staff.extend(Some(whole.trim().to_owned()).filter(|_| staff.is_empty() && field == Field::Staff));
        staff.retain(|name| !means(name, "nobody") && !is_nothing(name) && name != "0");
        staff
    }
}

pub struct RoomNames {
    /// Those of the project, which are whole whatever they hold.
    known: HashSet<String>,
    /// The marks that part two rooms. One that most of the cells have is a part of their names.
    marks: String,
}

impl RoomNames {
    pub fn of(draft: &Draft, rows: &Rows) -> RoomNames {
        let cells = rows.distinct(Field::Room);
        let is_rare = |mark: &char| 2 * cells.iter().filter(|it| it.contains(*mark)).count() <= cells.len();
        RoomNames {
            known: draft.records.rooms.iter().map(|it| loose(&it.name)).collect(),
            marks: ",/+&、".chars().filter(is_rare).collect(),
        }
    }

    pub fn in_cell(&self, cell: &str) -> Vec<String> {
        let is_known = |name: &str| self.known.contains(&loose(name));
        let mut rooms = Vec::new();
        for line in items(cell, if is_known(cell) { "" } else { ";\n" }) {
            let spelt = line.replace(" and ", " & ");
            let parts: Vec<&str> = items(&spelt, &self.marks).collect();
            let is_like_first = |it: &&str| {
                has_digit(it) && weight(it) > 1 && (outline(it) == outline(parts[0]) || spelt.contains(" & "))
            };
            let are_rooms = !is_known(line)
                && parts.len() > 1
                && (parts.iter().all(is_like_first) || parts.iter().all(|it| is_known(it)));
            rooms.extend(
                if are_rooms { parts } else { vec![line] }.into_iter().filter(|it| !is_nothing(it)).map(String::from),
            );
        }
        // A long name may be broken over two lines.
        if cell.contains('\n')
            && rooms.len() == 2
            && has_digit(&rooms[0]) != has_digit(&rooms[1])
            && !rooms.iter().any(|it| is_known(it) || means(it, "no_room"))
        {
            return vec![rooms.join(" ")];
        }
        crate::schema::distinct(rooms)
    }
}
