//! Makes a project of a FET file.

use std::collections::{BTreeMap, BTreeSet};

use super::lists::Lists;
use super::rows::{Miss, OWN_TAG, PRICE_OF_A_PERCENT, Rows, Rule, set, set_items};
use super::xml::{self, Node};
use super::{bounds, relations, rooms, times};
use crate::formats::{FormatError, Problem};
use crate::model::{Preset, Project, SoftRule};
use crate::schema::{EventRecord, Origin, PeriodRecord, RoomRecord, TableKind};

pub const CONSTRAINTS: [&str; 2] = ["Time_Constraints_List", "Space_Constraints_List"];
const MOST_PROBLEMS: usize = 20;

pub struct Reading<'a> {
    pub lists: Lists<'a>,
    pub rows: Rows<'a>,
    pub project: Project,
    pub warnings: Vec<Problem>,
}

/// The project, and a warning for each kind of soft constraint that was left out.
pub fn read(file: &str, text: &str) -> Result<(Project, Vec<Problem>), FormatError> {
    let root = root(file, text)?;
    let Reading { project, warnings, .. } = Reading::of(file, &root)?;
    Ok((Project { fet: Some(text.into()), ..project }, warnings))
}

pub fn root(file: &str, text: &str) -> Result<Node, FormatError> {
    let (root, version) = xml::parse(file, text)?;
    // Before version 6 each mode was a program of its own, known by the end of its version.
    let custom =
        version.split_once('-').map(|it| it.1).filter(|it| version.starts_with("5.") && !it.starts_with("snapshot"));
    match root.child(&["Mode"]).map(|it| it.text.trim()).or(custom).filter(|&mode| mode != "Official") {
        Some(mode) => {
            let message = format!("the file is in FET's mode \"{mode}\", and Horarium reads only the Official mode");
            Err(FormatError::new(file, root.child(&["Mode"]).map(|it| it.line), message, "Change the mode in FET"))
        }
        None => Ok(root),
    }
}

impl<'a> Reading<'a> {
    pub fn of(file: &'a str, root: &'a Node) -> Result<Reading<'a>, FormatError> {
        let (lists, mut rows) = (Lists::of(file, root)?, Rows::default());
        rows.records.name = root.field(&["Institution_Name"]).trim().to_owned();
        rows.records.periods = PeriodRecord::all(&lists.week);
        add_lists(&lists, &mut rows)?;
        let warnings = add_constraints(&lists, root, &mut rows)?;
        let locate = |table, row: usize| Origin {
            file,
            line: rows.origins.get(&table).and_then(|it| it.get(row)).map(|it| it.line),
        };
        let mut project = rows.records.resolve(&locate).map_err(|all| {
            FormatError::sorted(
                all.into_iter().take(MOST_PROBLEMS).map(|it| it.fault.at(locate(it.table, it.row))).collect(),
            )
        })?;
        // Only what the file asks for has a price.
        project.rules = Preset::PostEnrolment.rules();
        [SoftRule::LastPeriod, SoftRule::LongRun, SoftRule::SingleClassDay]
            .into_iter()
            .for_each(|it| project.rules[it] = 0);
        Ok(Reading { lists, rows, project, warnings })
    }
}

fn add_lists<'a>(lists: &Lists<'a>, rows: &mut Rows<'a>) -> Result<(), Problem> {
    let file = lists.file;
    for (table, listed) in [(TableKind::Staff, &lists.teachers), (TableKind::Courses, &lists.subjects)] {
        for (name, node) in listed.names.iter().zip(&listed.nodes) {
            let mut record = table.blank();
            record.cell_mut(0).set_items(vec![name.clone()]);
            rows.push(node, &*record);
        }
    }
    if let Some((name, node)) = lists.tags.names.iter().zip(&lists.tags.nodes).find(|it| it.0.starts_with(OWN_TAG)) {
        return Err(node.problem(file, format!("the tag \"{name}\" starts as Horarium's own do"), "Rename it"));
    }
    for (index, (name, node)) in lists.sets.names.iter().zip(&lists.sets.nodes).enumerate() {
        let mut record = TableKind::Groups.blank();
        record.cell_mut(0).set_items(vec![name.clone()]);
        if lists.is_subgroup(index) {
            set(&mut *record, "size", &lists.size_of_set(index)?.to_string());
        }
        let overlaps = || node.problem(file, format!("\"{name}\" lies under several sets"), "Give it one parent");
        set_items(&mut *record, "parent", lists.sets.named(lists.parents[index].clone())).ok_or_else(overlaps)?;
        rows.push(node, &*record);
    }
    let mut stand_ins = Vec::new();
    for (name, node) in lists.rooms.names.iter().zip(&lists.rooms.nodes) {
        let mut record = RoomRecord {
            name: name.clone(),
            capacity: node.child(&["Capacity"]).map(|it| it.as_number(file)).transpose()?,
            building: lists.buildings.named(lists.buildings.optional(file, node, &["Building"])?).concat(),
            ..RoomRecord::default()
        };
        // A virtual room is a joined hall. A set that leaves a choice is a stand-in among its parts.
        for (set, number) in rooms::sets(node).zip(1..) {
            lists.rooms.required(file, set, &["Real_Room"])?;
            let any_of = lists.rooms.named(lists.rooms.each(file, set, &["Real_Room"])?);
            if let [only] = &any_of[..] {
                record.parts.push(only.clone());
            } else {
                let (name, capacity) = (format!("{name} (set {number})"), record.capacity);
                record.parts.push(name.clone());
                stand_ins.push((set, RoomRecord { name, capacity, any_of, ..RoomRecord::default() }));
            }
        }
        rows.push(node, &record);
    }
    stand_ins.iter().for_each(|(set, record)| rows.push(set, record));
    for it in &lists.activities {
        let subject = &lists.subjects.names[it.subject];
        let mut record = EventRecord {
            name: it.id.clone(),
            title: subject.clone(),
            course: subject.clone(),
            duration: Some(it.duration),
            size: Some(lists.size(it)?),
            staff: lists.teachers.named(it.teachers.clone()),
            groups: lists.sets.named(it.sets.clone()),
            note: it.node.field(&["Comments"]).trim().to_owned(),
            ..EventRecord::default()
        };
        set_items(&mut record, "tags", lists.tags.named(it.tags.clone()));
        rows.push(it.node, &record);
    }
    Ok(())
}

fn add_constraints<'a>(lists: &Lists<'a>, root: &'a Node, rows: &mut Rows<'a>) -> Result<Vec<Problem>, FormatError> {
    let nodes = CONSTRAINTS.into_iter().flat_map(|list| root.list(list)).zip(1..).filter(|(node, _)| node.is_active());
    let rules = nodes.map(|(node, number)| rule(lists.file, node, number)).collect::<Result<Vec<_>, _>>()?;
    let mut wanted: Vec<_> = lists.activities.iter().map(|_| Vec::new()).collect();
    let (pause, mut misses) = (longest_pause(lists, &rules), Vec::new());
    for rule in rules {
        let outcome = match rule.kind {
            "BasicCompulsoryTime" | "BasicCompulsorySpace" => Ok(()),
            kind if rooms::is_choice(kind) => rooms::note(lists, rule, rows, &mut wanted),
            _ => times::read(lists, rule, rows)
                .or_else(|| relations::read(lists, rule, rows, pause))
                .or_else(|| bounds::read(lists, rule, rows))
                .unwrap_or(Err(rule.unknown())),
        };
        match outcome {
            Err(Miss::TooMuch(problem)) => return Err(problem.into()),
            outcome => misses.extend(outcome.err().map(|miss| (rule, miss))),
        }
    }
    misses.extend(wanted.iter().enumerate().flat_map(|(activity, it)| rooms::settle(lists, activity, it, rows)));

    let (mut problems, mut unknown) = (Vec::new(), BTreeMap::<_, BTreeSet<_>>::new());
    for (rule, miss) in misses {
        match miss {
            Miss::Unknown { is_hard } => {
                _ = unknown.entry((is_hard, &rule.node.tag)).or_default().insert((rule.node.line, rule.number))
            }
            Miss::Bad(problem) | Miss::TooMuch(problem) => problems.push(problem),
        }
    }
    problems.truncate(MOST_PROBLEMS);
    let mut warnings = Vec::new();
    for ((is_hard, tag), places) in unknown {
        let (line, count) = (places.first().map(|it| it.0), places.len());
        let which = if count == 1 { tag.clone() } else { format!("{tag} ({count} of them)") };
        if is_hard {
            let message = format!("Horarium has no rule that means the same as the hard constraint {which}");
            problems.push(Problem::new(lists.file, line, message, "Deactivate it in FET, or say it another way"));
        } else {
            let message = format!("the soft constraint {which} was left out");
            warnings.push(Problem::new(
                lists.file,
                line,
                message,
                "FET will still count it in a file that is written back",
            ));
        }
    }
    FormatError::of(problems).map(|()| warnings)
}

fn rule<'a>(file: &str, node: &'a Node, number: usize) -> Result<Rule<'a>, Problem> {
    let text = node.child(&["Weight_Percentage"]).map_or("100", |it| it.text.trim());
    let Some(percent) = text.parse::<f64>().ok().filter(|it| (0.0..=100.0).contains(it)) else {
        return Err(node.problem(file, format!("the weight cannot be \"{text}\""), "Write a number from 0 to 100"));
    };
    let price = (percent < 100.0).then(|| (percent * PRICE_OF_A_PERCENT).round() as u32);
    Ok(Rule { node, kind: node.tag.strip_prefix("Constraint").unwrap_or(&node.tag), number, price })
}

/// The most breaks that lie between open hours of one day.
fn longest_pause(lists: &Lists, rules: &[Rule]) -> u32 {
    let breaks = rules.iter().filter(|it| it.kind == "BreakTimes").flat_map(|it| lists.slots_in(it.node)).flatten();
    let breaks: BTreeSet<_> = breaks.collect();
    let of_day = |day| {
        let open: Vec<usize> = (0..lists.hours.names.len()).filter(|&hour| !breaks.contains(&(day, hour))).collect();
        open.windows(2).map(|it| (it[1] - it[0] - 1) as u32).sum()
    };
    (0..lists.days.names.len()).map(of_day).max().unwrap_or(0)
}
