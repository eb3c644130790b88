//! Makes one name of two, or several of one, in every table that mentions it.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::checks::distinct;
use super::column::Column;
use super::declaration::{Naming, Record};
use super::fault::Fault;
use super::kind::TableKind;
use super::name_kind::NameKind;
use super::names::Names;
use super::table::Stored;
use crate::model::Project;

/// Whatever named `from` names `into`, which also takes the cells that only `from` has filled in. Returns a sentence
/// for each value that is lost. After a fault, the project is as it was.
pub fn merge(project: &mut Project, kind: NameKind, from: &str, into: &str) -> Result<Vec<String>, Fault> {
    merge_all(project, kind, &[(from, into)])
}

/// The same for any number of pairs, in one pass over the project. One pair's `into` may be another's `from`.
pub fn merge_all(project: &mut Project, kind: NameKind, pairs: &[(&str, &str)]) -> Result<Vec<String>, Fault> {
    if !NameKind::ALL.contains(&kind) {
        return Err(Fault::new(format!("{} cannot be merged", kind.nouns().1), "Delete one of them"));
    }
    let list = kind.names(project);
    let moves = moves(&Names::new(kind.nouns().0, &list), pairs)?;
    let renamed: HashMap<&str, &str> = moves.iter().map(|(&from, &into)| (&*list[from], &*list[into])).collect();
    let (mut merged, mut lost) = (project.clone(), Vec::new());
    match kind {
        NameKind::Word(_) => rewrite(&mut merged, kind, &|name| renamed.get(name).map(|into| vec![*into]))?,
        NameKind::Row(table) => {
            let mut kept: BTreeMap<usize, Box<dyn Record>> = BTreeMap::new();
            for (&from, &into) in &moves {
                let record = kept.remove(&into).or_else(|| table.describe(project, into));
                if let (Some(mut record), Some(other)) = (record, table.describe(project, from)) {
                    lost.extend(combine(&mut *record, &*other, &renamed));
                    kept.insert(into, record);
                }
            }
            table.store(&mut merged, &kept.into_iter().map(|(row, it)| (Some(row), it)).collect::<Vec<_>>())?;
            lost.extend(table.redirect(&mut merged, &moves));
            // Storing nothing checks the table as a whole, for circles.
            table.store(&mut merged, &[]).map_err(|fault| {
                Fault::new(format!("after that, {}", fault.message), "Take the one out of the other first")
            })?;
            drop_repeats(&mut merged, table, &renamed.values().copied().collect());
        }
    }
    if let NameKind::Row(table) = kind
        && let Some(named) = table.in_versions()
    {
        renamed.iter().for_each(|(from, into)| merged.rename_in_versions(named, from, into));
    }
    *project = merged;
    Ok(lost)
}

/// The row that each row ends up in.
fn moves(names: &Names, pairs: &[(&str, &str)]) -> Result<BTreeMap<usize, usize>, Fault> {
    let find = |name: &str| {
        let fault = || Fault::new(format!("there is no {} \"{name}\"", names.noun()), names.remedy(name, "correct it"));
        names.get(name).ok_or_else(fault)
    };
    let end =
        |moves: &BTreeMap<usize, usize>, row| std::iter::successors(Some(row), |it| moves.get(it).copied()).last();
    let mut moves = BTreeMap::new();
    for &(from, into) in pairs {
        if from == into {
            return Err(Fault::new(format!("\"{from}\" cannot be merged into itself"), "Give two different names"));
        }
        let ends = end(&moves, find(from)?).zip(end(&moves, find(into)?));
        moves.extend(ends.filter(|(from, into)| from != into));
    }
    Ok(moves.keys().filter_map(|&from| Some((from, end(&moves, from)?))).collect())
}

/// Lists are joined and blanks are filled in. Where both have a value, `kept`'s stays, and that is told.
fn combine(kept: &mut dyn Record, gone: &dyn Record, renamed: &HashMap<&str, &str>) -> Vec<String> {
    let (name, mut lost) = (kept.name().to_owned(), Vec::new());
    for (index, column) in gone.table().columns.iter().enumerate().skip(1) {
        // A row that named the other, as its parent or its part, would now name itself.
        let is_own = column.refers_to(gone.table().kind);
        let items = |record: &dyn Record| {
            let items = record.cell(index).items().iter().map(String::as_str);
            let items = items.map(|it| renamed.get(it).filter(|_| is_own).map_or(it, |into| into));
            items.filter(|it| !is_own || *it != name).map(String::from).collect::<Vec<_>>()
        };
        let (mine, theirs) = (items(kept), items(gone));
        let texts = match column.is_list || is_own {
            true => [mine.concat(), theirs.concat()],
            false => [&*kept, gone]
                .map(|it| it.cell(index))
                .map(|it| if it.is_blank() { "".into() } else { it.print().into() }),
        };
        if column.is_list || is_own {
            kept.cell_mut(index).set_items(distinct([mine, theirs].concat()));
        } else if texts[0].is_empty() {
            kept.copy_cell(index, gone);
        }
        if let [stays, goes] = &texts
            && !(column.is_list || stays.is_empty() || goes.is_empty() || stays == goes)
        {
            let (heading, other) = (column.heading.to_lowercase(), gone.name());
            lost.push(format!("\"{name}\" keeps its {heading}, {stays}, where \"{other}\" has {goes}"));
        }
    }
    lost
}

/// Whatever named one of the lists names each of its parts instead, and the list is gone. A part that is new is added.
pub fn split(project: &mut Project, kind: NameKind, lists: &[(&str, &[String])]) -> Result<(), Fault> {
    let (mut after, known) = (project.clone(), kind.names(project));
    let names = Names::new(kind.nouns().0, &known);
    let rows = lists.iter().map(|(name, _)| names.find(name)).collect::<Result<Vec<_>, _>>()?;
    if let NameKind::Row(table) = kind {
        let new = distinct(lists.iter().flat_map(|it| it.1).filter(|part| names.get(part).is_none()).collect());
        let record = |name: &String| {
            let mut record = table.blank();
            record.cell_mut(0).set_items(vec![name.clone()]);
            (None, record)
        };
        table.store(&mut after, &new.into_iter().map(record).collect::<Vec<_>>())?;
    }
    let lists: HashMap<&str, &[String]> = lists.iter().copied().collect();
    rewrite(&mut after, kind, &|name| lists.get(name).map(|parts| parts.iter().map(String::as_str).collect()))?;
    if let NameKind::Row(table) = kind {
        table.delete(&mut after, &rows);
    }
    *project = after;
    Ok(())
}

fn may_hold(column: &Column, kind: NameKind) -> bool {
    match kind {
        NameKind::Row(table) => column.refers_to(table),
        NameKind::Word(word) => column.word == Some(word),
    }
}

/// Puts other names in the place of some. Where a cell holds only one, a row of a rule is repeated for each.
pub fn rewrite<'a>(
    project: &mut Project,
    kind: NameKind,
    with: &dyn Fn(&str) -> Option<Vec<&'a str>>,
) -> Result<(), Fault> {
    for table in TableKind::ALL {
        let declaration = table.declaration();
        for (index, column) in declaration.columns.iter().enumerate().filter(|(_, it)| may_hold(it, kind)) {
            let mut changed: Vec<Stored> = Vec::new();
            for row in 0..table.count(project) {
                let Some(record) = table.describe(project, row) else { break };
                let items = record.cell(index).items();
                let is_other_kind = record.referent(index).map(NameKind::Row) != Some(kind) && column.word.is_none();
                if is_other_kind || items.iter().all(|it| with(it).is_none()) {
                    continue;
                }
                let replaced =
                    |it: &String| with(it).map_or(vec![it.clone()], |it| it.into_iter().map(String::from).collect());
                let names = distinct(items.iter().flat_map(replaced).collect());
                let cells: Vec<&[String]> = if column.is_list { vec![&names] } else { names.chunks(1).collect() };
                if cells.len() > 1 && declaration.naming != Naming::Unnamed {
                    let message = format!("\"{}\" can have only one {}", record.name(), column.key);
                    return Err(Fault::new(message, format!("Give it another {} first", column.key)));
                }
                for (copy, cell) in cells.into_iter().enumerate() {
                    changed.extend(table.describe(project, row).map(|mut record| {
                        record.cell_mut(index).set_items(cell.to_vec());
                        // A row is checked whole, so a word that is gone must leave its later cells too.
                        let later = declaration.columns.iter().enumerate().skip(index + 1);
                        for (other, _) in later.filter(|(_, it)| column.word.is_some() && it.word == column.word) {
                            let names = record.cell(other).items().iter().flat_map(replaced).collect();
                            record.cell_mut(other).set_items(names);
                        }
                        ((copy == 0).then_some(row), record)
                    }));
                }
            }
            if !changed.is_empty() {
                table.store(project, &changed)?;
            }
        }
    }
    Ok(())
}

/// A wish that both names had would otherwise cost twice.
fn drop_repeats(project: &mut Project, named: TableKind, names: &HashSet<&str>) {
    let is_rules = |it: &TableKind| it.declaration().naming == Naming::Unnamed && it.declaration().refers_to(named);
    for table in TableKind::ALL.into_iter().filter(is_rules) {
        let (columns, mut seen) = (0..table.declaration().columns.len(), HashSet::new());
        let mut is_repeat = |record: Box<dyn Record>| {
            let is_merged = |it: usize| record.referent(it) == Some(named) && names.contains(&*record.cell(it).print());
            columns.clone().any(is_merged)
                && !seen.insert(columns.clone().map(|it| record.cell(it).print().into_owned()).collect::<Vec<_>>())
        };
        let repeats: Vec<usize> =
            (0..table.count(project)).filter(|&row| table.describe(project, row).is_some_and(&mut is_repeat)).collect();
        if !repeats.is_empty() {
            table.delete(project, &repeats);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Attendance, Id, Person, random};
    use crate::schema::{Origin, Records};

    fn resolved(records: &Records) -> Project {
        let project = records.resolve(&|_, _| Origin { file: "", line: None });
        project.unwrap_or_else(|faults| panic!("{:?}", faults[0].fault))
    }

    fn project(text: &str) -> Project {
        resolved(&ron::from_str(&format!("#![enable(implicit_some)] ({text})")).unwrap())
    }

    #[test]
    fn a_room_hands_over_its_events_pins_rules_versions_and_cells() {
        let text = |rooms: &str, a: &str, allowed: &str, closed: &str| {
            project(&format!(
                r#"rooms: [{rooms}, (name: "Hall", parts: ["{a}"])], unavailable: [{closed} (kind: "room", name: "A1", day: "Mon")],
                events: [(name: "E", rooms: OneOf([{allowed}]), place: (room: "{a}"), pin: (room: "{a}"))],
                versions: [(version: "v", event: "E", day: "Mon", start: "09:00", end: "10:00", room: "{a}")]"#
            ))
        };
        let two = r#"(name: "a 1", capacity: 20, building: "North", features: ["lab"]), (name: "A1", capacity: 30, features: ["pc"])"#;
        let mut before = text(two, "a 1", r#""a 1", "A1""#, r#"(kind: "room", name: "a 1", day: "Mon"),"#);
        let lost = merge(&mut before, NameKind::ROOM, "a 1", "A1").unwrap();
        let one = r#"(name: "A1", capacity: 30, building: "North", features: ["pc", "lab"])"#;
        assert_eq!(Records::of(&before), Records::of(&text(one, "A1", r#""A1""#, "")));
        assert_eq!(lost, ["\"A1\" keeps its capacity, 30, where \"a 1\" has 20"]);
    }

    #[test]
    fn the_rules_that_go_with_the_last_room_of_a_building_are_told() {
        let mut it = project(
            r#"rooms: [(name: "A", building: "Old"), (name: "B", building: "New")], events: [(name: "E")],
                venues: [(kind: "event", name: "E", rooms: ["Old"])], travel: [(from: "Old", to: "New", minutes: 10)]"#,
        );
        let lost = merge(&mut it, NameKind::ROOM, "A", "B").unwrap();
        assert_eq!(lost[1..], ["1 venue is deleted", "1 travel time is deleted"]);
    }

    #[test]
    fn a_group_merges_with_its_parent_and_not_around_another() {
        let before = project(r#"groups: [(name: "A"), (name: "B", parent: "A"), (name: "C", parent: "B", size: 9)]"#);
        let mut after = before.clone();
        assert!(merge(&mut after, NameKind::GROUP, "A", "C").unwrap_err().message.contains("contains itself"));
        assert!(
            merge(&mut after, NameKind::GROUP, "A", "A").is_err()
                && merge(&mut after, NameKind::GROUP, "D", "A").is_err()
        );
        assert_eq!(after, before);
        assert_eq!(merge(&mut after, NameKind::GROUP, "B", "C").unwrap(), [""; 0]);
        assert_eq!(after, project(r#"groups: [(name: "A"), (name: "C", parent: "A", size: 9)]"#));
    }

    #[test]
    fn pairs_may_form_a_chain_or_a_ring() {
        let mut it = project(r#"staff: ["a", "b", "c", "d"], events: [(name: "E", staff: ["a", "d", "b"])]"#);
        merge_all(&mut it, NameKind::STAFF, &[("a", "b"), ("b", "c"), ("c", "a")]).unwrap();
        assert_eq!(it, project(r#"staff: ["c", "d"], events: [(name: "E", staff: ["c", "d"])]"#));
    }

    #[test]
    fn a_list_is_split_in_events_and_in_rules() {
        let rule = |name| format!(r#"(kind: "group", name: "{name}", day: "Mon")"#);
        let mut it = project(&format!(
            r#"groups: [(name: "A, B"), (name: "A")], events: [(name: "E", groups: ["A, B"])], unavailable: [{}]"#,
            rule("A, B")
        ));
        split(&mut it, NameKind::GROUP, &[("A, B", &["A".into(), "B".into()])]).unwrap();
        let rules = [rule("A"), rule("B")].join(",");
        let groups = r#"groups: [(name: "A"), (name: "B")], events: [(name: "E", groups: ["A", "B"])]"#;
        assert_eq!(it, project(&format!("{groups}, unavailable: [{rules}]")));
    }

    #[test]
    fn any_merge_leaves_a_sound_project_in_which_one_has_the_events_of_both() {
        let mut made = 0;
        for (seed, kind) in (0..40).flat_map(|seed| NameKind::ALL.map(|kind| (seed, kind))) {
            let mut before = if seed < 20 { random::term(seed) } else { random::sectioned(seed) };
            random::choose(&mut before, seed);
            let mut after = before.clone();
            let names = kind.names(&before);
            let [into, .., from] = &names[..] else { continue };
            if let Err(fault) = merge(&mut after, kind, from, into) {
                assert!(fault.message.contains("contains itself") && after == before, "{seed} {fault:?}");
                continue;
            }
            made += 1;
            assert_eq!(resolved(&Records::of(&after)), after, "{seed} {kind:?}");
            assert_eq!(kind.names(&after), names[..names.len() - 1], "{seed}");
            let person =
                |row| if kind == NameKind::STAFF { Person::Staff(Id::new(row)) } else { Person::Student(Id::new(row)) };
            if kind.is_person() {
                let both = [0, names.len() - 1].map(|row| Attendance::of(&before).diary(person(row))).concat();
                assert_eq!(Attendance::of(&after).diary(person(0)), crate::model::sorted(both), "{seed} {kind:?}");
            }
        }
        assert!(made > 200, "{made}");
    }
}
