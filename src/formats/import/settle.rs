//! Makes a project of a draft, without the records that do not hold.

use std::collections::{HashMap, HashSet};

use super::changes::Changes;
use super::draft::{Draft, EARLIER};
use super::outcome::{Import, InferredPattern};
use super::question::{Standing, Topic};
use super::{Shape, Source, dangling, update};
use crate::formats::{FormatError, Problem};
use crate::model::{Excess, Id, Person, Preset, Project, RuleSet};
use crate::schema::alike::{self, Likeness};
use crate::schema::{Fault, NameKind, Naming, Origin, Records, TableKind, merging};

/// Leaves out the records that do not hold together, until the rest make a project.
pub fn settle(draft: &mut Draft) -> Result<Project, FormatError> {
    for round in 0.. {
        let origins = &draft.origins;
        let rejections = match draft.records.resolve(&|table, row| origins[&table][row]) {
            Ok(project) => return Ok(project),
            Err(rejections) => rejections,
        };
        let is_fatal = rejections.iter().any(|it| it.fault.is_fatal());
        let mut rows: HashMap<TableKind, HashSet<usize>> = HashMap::new();
        for rejection in rejections {
            rows.entry(rejection.table).or_default().insert(rejection.row);
            let mut problem = rejection.fault.at(draft.origins[&rejection.table][rejection.row]);
            if round == 0 && (problem.file != EARLIER.file || is_fatal) {
                draft.befall(draft.origins[&rejection.table][rejection.row], super::Fate::Unreadable);
                draft.left_out.push(problem);
            } else if problem.file != EARLIER.file {
                problem.message += ", so this row was left out too";
                draft.notes.push(problem);
            }
        }
        if is_fatal {
            break;
        }
        for (&table, rows) in &rows {
            let names = rows.iter().map(|&row| (table, draft.records.table(table).row(row).name().to_owned()));
            let lost: Vec<_> = names.filter(|_| table.declaration().naming == Naming::Unique).collect();
            draft.remove(table, rows);
            if round == 0 && !lost.is_empty() {
                draft.unread.extend(lost);
                update::carry_over(draft, table, true);
            }
        }
        // Otherwise a student would lose every enrolment with one event.
        dangling::drop_what_dangles(draft);
    }
    Err(FormatError::sorted(std::mem::take(&mut draft.left_out)))
}

fn refuse_excess(draft: &Draft, project: &Project) -> Result<(), Problem> {
    let Some(excess) = Excess::of(project) else { return Ok(()) };
    let origin = |table: TableKind, row: usize| draft.origins.get(&table)?.get(row).copied();
    let file = |tables: &[TableKind]| Some(Origin { line: None, ..tables.iter().find_map(|&it| origin(it, 0))? });
    let origin = match excess {
        Excess::DeepGroup(group) => origin(TableKind::Groups, group.index()),
        Excess::DeepRoom(room) => origin(TableKind::Rooms, room.index()),
        Excess::Diary(Person::Staff(_) | Person::Group(_) | Person::Member(_)) => file(&[TableKind::Events]),
        Excess::Links(_) | Excess::Pairs => file(&[TableKind::Links]),
        Excess::Diary(Person::Student(_)) | Excess::Attendances | Excess::Rivalries => {
            file(&[TableKind::Enrolments, TableKind::Events])
        }
        Excess::Members => file(&[TableKind::Groups, TableKind::Events]),
        Excess::Penalty => file(&[TableKind::Rules, TableKind::Events]),
    };
    let (message, remedy) = excess.describe(project);
    Err(Fault::new(message, remedy).at(origin.unwrap_or(EARLIER)))
}

/// Finds them, and merges them if the user wants that. A name that the project had stays.
fn merge_alike(draft: &Draft, project: &mut Project) -> Result<Vec<(String, String)>, Problem> {
    let mut all = Vec::new();
    for table in [TableKind::Staff, TableKind::Groups, TableKind::Rooms] {
        let earlier: HashSet<&String> = draft.earlier.names(table).into_iter().collect();
        let mut pairs = alike::of_kind(project, NameKind::Row(table));
        pairs.retain(|it| {
            it.likeness == Likeness::Spelling && !(earlier.contains(&it.from) && earlier.contains(&it.into))
        });
        let pairs: Vec<_> = pairs
            .into_iter()
            .map(|it| if earlier.contains(&it.from) { (it.into, it.from) } else { (it.from, it.into) })
            .collect();
        if draft.options.merge_alike && !pairs.is_empty() {
            let named: Vec<(&str, &str)> = pairs.iter().map(|(from, into)| (from.as_str(), into.as_str())).collect();
            merging::merge_all(project, NameKind::Row(table), &named).map_err(|fault| fault.at(EARLIER))?;
        }
        all.extend(pairs);
    }
    Ok(all)
}

pub fn finish(mut draft: Draft, sources: &[Source]) -> Result<Import, FormatError> {
    let mut project = settle(&mut draft)?;
    let alike = if sources.iter().all(Source::is_clean) { Vec::new() } else { merge_alike(&draft, &mut project)? };
    refuse_excess(&draft, &project)?;
    draft.progress.reach(9, 10)?;
    let [left_out, doubts, notes] = [&mut draft.left_out, &mut draft.doubts, &mut draft.notes]
        .map(|it| FormatError::sorted(std::mem::take(it)).problems);
    if draft.is_hopeless {
        return Err(FormatError { problems: left_out });
    }
    let is_given =
        |table: &TableKind| draft.origins.get(table).is_some_and(|it| it.iter().any(|it| it.file != EARLIER.file));
    let tables = TableKind::ALL.into_iter().filter(is_given).collect();
    // Clean tables keep what they have always meant. An office's own list of classes starts a new project.
    let is_offices = |it: &Source| !it.is_clean() && it.mapping.shape == Some(Shape::Table(TableKind::Events));
    let is_new = draft.project.events.is_empty() && sources.iter().any(is_offices);
    if is_new && project.rules == RuleSet::default() && !is_given(&TableKind::Rules) {
        project.rules = Preset::Humane.rules_for(&project.week);
    }
    project.refit_lunch(&draft.project.week);
    // Places that are read are judged as they are. Those that the project had give way to newer enrolments.
    if !is_given(&TableKind::Sections) && (is_given(&TableKind::Enrolments) || is_given(&TableKind::Events)) {
        project.drop_void_places();
    }
    let records = Records::of(&project);
    if is_new && !is_given(&TableKind::Rules) {
        draft.earlier.rules.clone_from(&records.rules);
    }
    // A new project's week is nobody's choice yet, so another is no change to it.
    if draft.project.events.is_empty() && draft.is_week_open() && draft.earlier.periods != records.periods {
        draft.earlier.periods.clear();
    }
    let changes = Changes::between(&draft.earlier, &records);
    let patterns = InferredPattern::all(&project, &draft.patterns);
    let accounts = sources.iter().map(|it| draft.accounts.remove(&*it.sheet.file).unwrap_or_default()).collect();
    let mut questions = draft.questions;
    // A reading is not judged while it rests on a guess.
    if questions.iter().any(|it| it.standing == Standing::Open && it.topic != Topic::Reading) {
        questions.retain(|it| it.topic != Topic::Reading);
    }
    questions.sort_by_key(|it| it.topic);
    Ok(Import {
        project,
        alike,
        questions,
        accounts,
        patterns,
        left_out,
        doubts,
        notes,
        changes,
        other_places: draft.other_places,
        tables,
    })
}
