//! Whose classes a grid, or a row or a column of it, holds: a cohort's, a room's or a teacher's.

use std::collections::{BTreeMap, HashMap};

use super::super::contents::Contents;
use super::super::spelling::{counted, has_digit, named_day, words};
use super::super::{Field, looks};
use super::block::Block;
use super::cells::Cells;
use super::stacks::Context;
use crate::formats::Sheet;
use crate::language::vocabulary::{is, mentions};
use crate::model::sorted;

/// For each block.
pub struct Owners(Vec<Option<(Field, String)>>);

/// By the block, and the line of labels.
pub type Roles = HashMap<(usize, (bool, usize)), Field>;

fn week(text: &str) -> Option<(Field, String)> {
    let words = words(text);
    let number = words.iter().find(|word| !is(word, "week_word")).and_then(|it| counted(it))?;
    (words.len() == 2 && words.iter().any(|word| is(word, "week_word"))).then(|| (Field::Weeks, number[0].to_string()))
}

impl Owners {
    pub fn new(sheet: &Sheet, cells: &Cells, blocks: &[Block], is_only_sheet: bool) -> Owners {
        let titles = |block: &Block| {
            let above = block.titles.clone().rev().take(8).flat_map(|row| cells.in_row(row));
            let corner = cells.at(block.head.start, 0).filter(|it| it.day.is_none() && it.hours.is_none());
            Vec::from_iter(above.chain(corner).map(|it| it.text.as_str()))
        };
        let all: Vec<Vec<&str>> = blocks.iter().map(titles).collect();
        let name = Some(sheet.name.trim()).filter(|it| named_day(it).is_none());
        // Blocks that have other dates over them are the weeks of one timetable.
        let first_days = blocks.iter().filter_map(|block| block.across.iter().find_map(|it| it.day)).map(|it| it.1);
        let are_weeks = blocks.len() > 1 && sorted(first_days.filter(|it| has_digit(it))).len() == blocks.len();
        let owner = |titles: &Vec<&str>| {
            // What every block has above it tells none from another.
            let own =
                titles.iter().filter(|&it| all.len() == 1 || !are_weeks && !all.iter().all(|other| other.contains(it)));
            let by_title = own.clone().find_map(|it| week(it).or_else(|| looks::owner(it)));
            let by_name =
                name.map(|name| week(name).or_else(|| looks::owner(name)).unwrap_or((Field::Groups, name.to_owned())));
            let plain = own
                .clone()
                .find(|it| all.len() > 1 && it.len() < 60 && named_day(it).is_none())
                .map(|it| (Field::Groups, it.to_string()));
            match by_title {
                Some(owner) if all.len() > 1 || is_only_sheet || owner.0 != Field::Groups => Some(owner),
                _ => plain.or(by_name),
            }
        };
        Owners(all.iter().map(owner).collect())
    }

    pub fn of(&self, block: usize) -> Option<(Field, String)> {
        self.0[block].clone()
    }

    /// By the corner above a line of labels, by their look, or else as what the cells do not say.
    pub fn roles(&self, blocks: &[Block], classes: &[(usize, &Context, &Contents)]) -> Roles {
        let mut labels: BTreeMap<_, Vec<&str>> = BTreeMap::new();
        for &(block, context, _) in classes {
            context.lanes.iter().flatten().for_each(|it| labels.entry((block, it.line)).or_default().push(it.text));
        }
        let most =
            |test: &dyn Fn(&Contents) -> bool| 2 * classes.iter().filter(|it| test(it.2)).count() > classes.len();
        let have_groups =
            most(&|it| !it.groups.is_empty()) && !most(&|it| !it.rooms.is_empty() || !it.others.is_empty());
        let mut roles = Roles::new();
        for ((block, line), texts) in labels {
            let texts = sorted(texts);
            let share =
                |test: &dyn Fn(&str) -> bool| texts.iter().filter(|it| test(it)).count() as f32 / texts.len() as f32;
            let corner = blocks[block].corners.iter().find(|it| (false, it.0) == line).map_or("", |it| it.1);
            let named = [
                ("room", Field::Room),
                ("building", Field::Building),
                ("capacity", Field::Capacity),
                ("staff", Field::Staff),
            ];
            let named = named.into_iter().find(|it| mentions(corner, it.0)).map(|it| it.1);
            let is_serial = share(&|it| it.parse::<u32>().is_ok()) > 0.8
                && !mentions(corner, "term")
                && looks::labelled(corner).is_none();
            let role = match () {
                _ if named.is_some() => named,
                _ if looks::labelled(corner) == Some(Field::Groups) || share(&looks::is_cohort) > 0.5 => {
                    Some(Field::Groups)
                }
                _ if share(&looks::is_room) > 0.3 => Some(Field::Room),
                _ if share(&looks::is_person) > 0.5 => Some(Field::Staff),
                _ if is_serial && texts.iter().all(|it| it.len() < 3) => None,
                _ if have_groups => Some(Field::Room),
                _ => Some(Field::Groups),
            };
            roles.extend(role.map(|role| ((block, line), role)));
        }
        roles
    }
}
