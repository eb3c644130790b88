//! Reads who takes what: a row a pair, a row a student, a row an event, or a matrix either way round.

use std::collections::{HashMap, HashSet};

use super::super::Field;
use super::super::draft::Draft;
use super::super::rows::{Row, Rows};
use super::super::spelling::{has_digit, items, loose};
use super::lookup::Lookup;
use super::merging::ALIAS;
use crate::formats::FormatError;
use crate::model::bounds;
use crate::schema::stem;
use crate::schema::{EnrolmentRecord, Fault, Names, OPEN, TableKind};

/// What one name enrols a student in.
#[derive(Clone, Default)]
struct Choice {
    events: Vec<String>,
    courses: Vec<String>,
    open: Vec<String>,
}

struct Catalogue {
    events: Lookup,
    courses: Lookup,
    /// The events of each family, and of each title.
    families: HashMap<String, Vec<String>>,
    titles: HashMap<String, Vec<String>>,
    sections: HashSet<String>,
}

impl Catalogue {
    fn of(draft: &Draft) -> Catalogue {
        let events = &draft.records.events;
        let (mut families, mut titles) = (HashMap::<_, Vec<_>>::new(), HashMap::<_, Vec<_>>::new());
        for event in events {
            let stem = stem(&event.name).or(event.name.contains(ALIAS).then_some(&event.name));
            stem.into_iter()
                .flat_map(|it| it.split(ALIAS))
                .for_each(|it| families.entry(loose(it)).or_default().push(event.name.clone()));
            titles.entry(loose(&event.title)).or_default().push(event.name.clone());
        }
        let courses = events.iter().map(|it| &it.course).chain(draft.records.courses.iter().map(|it| &it.name));
        Catalogue {
            events: Lookup::of(events.iter().map(|it| &it.name)),
            courses: Lookup::of(courses),
            families,
            titles,
            sections: events.iter().filter(|it| !it.choice.is_empty()).map(|it| it.name.clone()).collect(),
        }
    }

    /// A name is a course only where no event has it. A title will do outside clean tables.
    fn find(&self, name: &str, is_clean: bool) -> Option<Choice> {
        let events = |events: Vec<String>| Choice { events, ..Choice::default() };
        let event = self.events.find(name).map(|it| events(vec![it.clone()]));
        let course = self.courses.find(name).map(|it| Choice { courses: vec![it.clone()], ..Choice::default() });
        let is_exact = |choice: &&Choice| choice.events.iter().chain(&choice.courses).any(|it| it == name);
        let listed = [event, course];
        let listed = listed.iter().flatten().find(is_exact).or(listed.iter().flatten().next()).cloned();
        let listed = listed.or_else(|| {
            self.courses
                .find(&name.replacen('-', " ", 1))
                .filter(|_| !is_clean)
                .map(|it| Choice { courses: vec![it.clone()], ..Choice::default() })
        });
        let title = || self.titles.get(&loose(name)).filter(|_| !is_clean);
        // A name for several sections fixes nobody in all of them.
        let several = |names: Vec<String>| {
            let (open, events) = names.into_iter().partition(|it| self.sections.contains(it));
            Choice { events, open, ..Choice::default() }
        };
        let open = || Some(vec![self.sections.get(name.strip_prefix(OPEN)?)?.clone()]);
        listed.or_else(|| open().or_else(|| self.families.get(&loose(name)).or_else(title).cloned()).map(several))
    }
}

pub fn read<'a>(draft: &mut Draft<'a>, sheets: &[&Rows<'a>]) -> Result<(), FormatError> {
    let catalogue = Catalogue::of(draft);
    let known: Vec<String> = [catalogue.events.names(), catalogue.courses.names()].concat();
    let names = Names::new("event", &known);
    let is_assumed = draft.options.assume_missing && catalogue.events.names().is_empty();
    let (mut students, mut spellings) = (HashMap::new(), Lookup::of(draft.earlier.names(TableKind::Students)));
    let mut total = 0;
    for rows in sheets {
        let mut choices: HashMap<String, Option<Choice>> = HashMap::new();
        let (has_prefixes, mut doubted) = (has_prefixes(rows), HashSet::new());
        // A sheet that names only students leaves what they attend as it is.
        let is_bare = !rows.has_any(&[Field::Event, Field::Section, Field::Mark]);
        let earlier = draft.earlier.enrolments.iter().take_while(|_| is_bare);
        let mut earlier: HashMap<_, _> = earlier.map(|it| (it.student.clone(), it.clone())).collect();
        draft.each(rows, |draft, row| {
            let Pairs { students: who, wanted, unknown_section } = pairs(row, &catalogue, has_prefixes)?;
            if who.is_empty() && rows.has(Field::Student) && !wanted.is_empty() {
                return Err(Fault::new("the student is blank", "Fill it in, or delete the row"));
            }
            let mut chosen = Choice::default();
            for name in &wanted {
                if !choices.contains_key(name) {
                    let assumed = || is_assumed.then(|| Choice { events: vec![name.clone()], ..Choice::default() });
                    choices.insert(name.clone(), catalogue.find(name, rows.is_clean).or_else(assumed));
                }
                match &choices[name] {
                    Some(choice) => {
                        if let Some(section) = &unknown_section
                            && catalogue.events.find(name).is_none()
                            && doubted.insert((name.clone(), section.clone()))
                        {
                            let message = format!(
                                "\"{name}\" has no section \"{section}\", so those in it were enrolled in the whole course"
                            );
                            draft.doubt(row.origin(), message, "Correct the section, or add it to the classes");
                        }
                        chosen.events.extend_from_slice(&choice.events);
                        chosen.open.extend_from_slice(&choice.open);
                        chosen.courses.extend_from_slice(&choice.courses);
                    }
                    // Its own row has been reported.
                    None if draft.unread.contains(&(TableKind::Events, name.clone())) => {}
                    None => names.find(name).err().into_iter().for_each(|fault| draft.leave_out(row.origin(), fault)),
                }
            }
            for student in who {
                if wanted.is_empty() && !rows.has(Field::Mark) {
                    draft.note(
                        row.origin(),
                        format!("\"{student}\" is enrolled in nothing here"),
                        "Name an event or a course",
                    );
                }
                total += chosen.events.len() + chosen.courses.len() + chosen.open.len();
                if total > bounds::ENROLMENTS {
                    break;
                }
                let student = if rows.is_clean { student } else { spellings.learn(student) };
                let index = *students.entry(student).or_insert_with_key(|student: &String| {
                    let blank = || EnrolmentRecord { student: student.clone(), ..EnrolmentRecord::default() };
                    let record = earlier.remove(student).unwrap_or_else(blank);
                    draft.from(TableKind::Enrolments, row.origin()).enrolments.push(record);
                    draft.records.enrolments.len() - 1
                });
                let record = &mut draft.records.enrolments[index];
                record.events.extend_from_slice(&chosen.events);
                record.open.extend_from_slice(&chosen.open);
                record.courses.extend_from_slice(&chosen.courses);
            }
            Ok(())
        })?;
        if total > bounds::ENROLMENTS {
            return Err(Fault::too_many(bounds::ENROLMENTS, "enrolments").at(rows.origin()).into());
        }
    }
    Ok(())
}

/// Whether the same numbers stand with several subjects, and so mean nothing without them.
fn has_prefixes(rows: &Rows) -> bool {
    let pairs = rows
        .iter()
        .take(if rows.has(Field::Subject) { 20_000 } else { 0 })
        .map(|row| (row.name(Field::Event), row.name(Field::Subject)));
    let pairs = crate::model::sorted(pairs);
    let numbers: Vec<_> = pairs.chunk_by(|a, b| a.0 == b.0).collect();
    4 * numbers.iter().filter(|it| it.len() > 1).count() > numbers.len()
}

/// A row's students, and the names of what each of them takes.
struct Pairs {
    students: Vec<String>,
    wanted: Vec<String>,
    /// The row's section, if no class answers to it.
    unknown_section: Option<String>,
}

fn pairs(row: Row, catalogue: &Catalogue, has_prefixes: bool) -> Result<Pairs, Fault> {
    let rows = row.rows;
    let is_run_on = rows.columns(Field::Student).iter().any(|&it| rows.headings[it].is_empty())
        && rows.columns(Field::Student).len() > 1;
    let mut students = match row.text(Field::Student) {
        _ if is_run_on => row.cells(Field::Student).filter(|it| !it.is_empty()).map(|it| it.into_owned()).collect(),
        cell if cell.is_empty() => Vec::new(),
        // One comma may part a surname from a first name.
        cell if rows.is_clean || !cell.contains([';', '\n']) && !is_list(&cell) => vec![cell.into_owned()],
        cell => items(&cell, if is_list(&cell) { ";,\n" } else { ";\n" }).map(String::from).collect(),
    };
    let is_known = |name: &str| catalogue.find(name, rows.is_clean).is_some();
    let mut wanted: Vec<String> = Vec::new();
    for cell in row.cells(Field::Event).filter(|cell| !cell.is_empty()) {
        if let Some(prefix) = Some(row.name(Field::Subject)).filter(|it| !it.is_empty() && !cell.starts_with(it)) {
            let spellings = ["-", " "].map(|joint| format!("{prefix}{joint}{cell}"));
            let unchecked = (has_prefixes && catalogue.events.names().is_empty()).then_some(&spellings[0]);
            if let Some(name) = spellings.iter().find(|it| is_known(it)).or(unchecked) {
                wanted.push(name.clone());
                continue;
            }
        }
        if !cell.contains([';', ',', '|', '\n', ' ']) || is_known(&cell) {
            wanted.push(cell.into_owned());
            continue;
        }
        // A comma in a title is no list.
        let is_title = catalogue.events.names().is_empty() && !items(&cell, ",").all(has_digit);
        for item in items(&cell, if is_title { ";|\n" } else { ";,|\n" }) {
            let is_spaced = !is_known(item) && items(item, " ").all(is_known);
            wanted.extend(items(item, if is_spaced { " " } else { "" }).map(String::from));
        }
    }
    let (section, mut unknown_section) = (row.name(Field::Section), None);
    if !section.is_empty() {
        let spellings = [
            format!("{}-{section}", wanted.concat()),
            section.clone(),
            format!("{}-{section}", wanted.concat().replacen(' ', "-", 1)),
        ];
        let unchecked = (catalogue.events.names().is_empty() || wanted.is_empty())
            .then(|| &spellings[usize::from(wanted.is_empty())]);
        match spellings.iter().find(|name| is_known(name)).or(unchecked) {
            Some(name) => wanted = vec![name.clone()],
            None => unknown_section = Some(section),
        }
    }
    if rows.has(Field::Student) { &mut wanted } else { &mut students }.extend(row.marks()?);
    Ok(Pairs { students, wanted, unknown_section })
}

fn is_list(cell: &str) -> bool {
    cell.contains(',')
        && (cell.matches(',').count() > 1 && !cell.contains([';', '\n']) || items(cell, ",").all(has_digit))
}
