//! What a FET file lists before its constraints: the week, the people, the rooms and the activities.

use std::collections::{BTreeSet, HashMap};

use super::xml::{Node, RESAVE};
use crate::formats::{FormatError, Problem};
use crate::model::{Period, Week, bounds, sorted};
use crate::schema::{Names, distinct};

/// The tags under which a constraint may name a day, and an hour.
pub const DAY: &[&str] = &["Day", "Preferred_Day", "Preferred_Starting_Day", "Selected_Day"];
pub const HOUR: &[&str] = &["Hour", "Preferred_Hour", "Preferred_Starting_Hour", "Selected_Hour"];

/// The things of one kind. Constraints name them exactly; the project drops outer spaces where that confuses none.
pub struct Listed<'a> {
    noun: &'static str,
    pub nodes: Vec<&'a Node>,
    pub names: Vec<String>,
    positions: HashMap<&'a str, usize>,
}

impl<'a> Listed<'a> {
    /// A name that comes again is the same thing.
    fn of(noun: &'static str, nodes: impl Iterator<Item = &'a Node>) -> Listed<'a> {
        let mut positions = HashMap::new();
        let is_first = |node: &&'a Node| {
            let next = positions.len();
            *positions.entry(name_of(node)).or_insert(next) == next
        };
        let nodes: Vec<&Node> = nodes.filter(is_first).collect();
        let mut bearers = HashMap::new();
        nodes.iter().for_each(|node| *bearers.entry(name_of(node).trim()).or_insert(0) += 1);
        let shown = |name: &'a str| if bearers[name.trim()] == 1 && name.trim() != "" { name.trim() } else { name };
        let names = nodes.iter().map(|node| shown(name_of(node)).to_owned()).collect();
        Listed { noun, nodes, names, positions }
    }

    /// The one that an element's text names.
    pub fn find(&self, file: &str, node: &Node) -> Result<usize, Problem> {
        self.positions.get(node.text.as_str()).copied().ok_or_else(|| {
            let (noun, name) = (self.noun, &node.text);
            let near = self.names.iter().take(1000);
            let remedy = Names::new(noun, near).remedy(name, &format!("correct the name, or add that {noun}"));
            node.problem(file, format!("there is no {noun} \"{name}\""), remedy)
        })
    }

    /// The one in a child with one of these tags, unless that is missing or blank.
    pub fn optional(&self, file: &str, node: &Node, tags: &[&str]) -> Result<Option<usize>, Problem> {
        node.child(tags).filter(|it| !it.text.is_empty()).map(|it| self.find(file, it)).transpose()
    }

    pub fn required(&self, file: &str, node: &Node, tags: &[&str]) -> Result<usize, Problem> {
        let lacks = || node.problem(file, format!("<{}> names no {}", node.tag, self.noun), RESAVE);
        self.optional(file, node, tags)?.ok_or_else(lacks)
    }

    pub fn each(&self, file: &str, node: &Node, tags: &[&str]) -> Result<Vec<usize>, Problem> {
        let named = node.children.iter().filter(|it| tags.contains(&it.tag.as_str()) && !it.text.is_empty());
        named.map(|it| self.find(file, it)).collect::<Result<_, _>>().map(distinct)
    }

    pub fn named(&self, positions: impl IntoIterator<Item = usize>) -> Vec<String> {
        positions.into_iter().map(|it| self.names[it].clone()).collect()
    }

    /// The file's spelling of each of the project's names.
    pub fn spellings(&self) -> HashMap<&str, &'a str> {
        self.names.iter().zip(&self.nodes).map(|(name, node)| (name.as_str(), name_of(node))).collect()
    }
}

/// Old files list days and hours as bare names.
fn name_of(node: &Node) -> &str {
    if node.tag == "Name" { &node.text } else { node.field(&["Name"]) }
}

/// An active one. It refers to the lists by position.
pub struct Activity<'a> {
    pub node: &'a Node,
    pub id: String,
    pub subject: usize,
    pub teachers: Vec<usize>,
    pub sets: Vec<usize>,
    pub tags: Vec<usize>,
    pub duration: u32,
    /// Which part of a split activity it is, from 1.
    pub component: u32,
}

pub struct Lists<'a> {
    pub file: &'a str,
    pub week: Week,
    pub days: Listed<'a>,
    pub hours: Listed<'a>,
    pub subjects: Listed<'a>,
    pub tags: Listed<'a>,
    pub teachers: Listed<'a>,
    pub buildings: Listed<'a>,
    pub rooms: Listed<'a>,
    /// Years, groups and subgroups.
    pub sets: Listed<'a>,
    pub parents: Vec<Vec<usize>>,
    children: Vec<Vec<usize>>,
    pub activities: Vec<Activity<'a>>,
    /// An inactive activity has no position.
    ids: HashMap<u32, Option<usize>>,
}

impl<'a> Lists<'a> {
    pub fn of(file: &'a str, root: &'a Node) -> Result<Lists<'a>, FormatError> {
        let listed = |noun, list: &'a str, tags: &'a [&str]| {
            Listed::of(noun, root.list(list).filter(move |it| tags.contains(&it.tag.as_str())))
        };
        let (days, hours) =
            (listed("day", "Days_List", &["Day", "Name"]), listed("hour", "Hours_List", &["Hour", "Name"]));
        for (it, most) in [(&days, bounds::DAYS), (&hours, bounds::PERIODS_A_DAY)] {
            if !(1..=most).contains(&it.names.len()) || it.names.iter().any(String::is_empty) {
                let message = format!("the file must name from 1 to {most} {}s, and lists {}", it.noun, it.names.len());
                return Err(FormatError::new(file, it.nodes.last().map(|it| it.line), message, "Change them in FET"));
            }
        }
        let mut week = Week::uniform(days.names.len(), hours.names.len());
        week.days.iter_mut().zip(&days.names).for_each(|(day, name)| day.name.clone_from(name));
        week.names = week.days[0].periods.iter().map(|it| it.start).zip(hours.names.iter().cloned()).collect();

        let years = root.list("Students_List").filter(|it| it.tag == "Year");
        let below = |group| std::iter::once(group).chain(Node::all(group, "Subgroup"));
        let nodes = years.flat_map(|year| std::iter::once(year).chain(year.all("Group").flat_map(below)));
        let sets = Listed::of("students set", nodes.clone());
        let (mut parents, mut children) = (vec![Vec::new(); sets.names.len()], vec![Vec::new(); sets.names.len()]);
        for node in nodes {
            for child in
                node.all(if node.tag == "Year" { "Group" } else { "Subgroup" }).filter(|_| node.tag != "Subgroup")
            {
                let [parent, child] = [node, child].map(|it| sets.positions[name_of(it)]);
                parents[child].push(parent);
                children[parent].push(child);
            }
        }
        let mut lists = Lists {
            file,
            week,
            days,
            hours,
            subjects: listed("subject", "Subjects_List", &["Subject"]),
            tags: listed("activity tag", "Activity_Tags_List", &["Activity_Tag"]),
            teachers: listed("teacher", "Teachers_List", &["Teacher"]),
            buildings: listed("building", "Buildings_List", &["Building"]),
            rooms: listed("room", "Rooms_List", &["Room"]),
            sets,
            parents: parents.into_iter().map(distinct).collect(),
            children: children.into_iter().map(distinct).collect(),
            activities: Vec::new(),
            ids: HashMap::new(),
        };
        let nodes = root.list("Activities_List").filter(|it| it.tag == "Activity");
        let problems = nodes.filter_map(|node| lists.add_activity(node).err()).take(20).collect();
        FormatError::of(problems).map(|()| lists)
    }

    fn add_activity(&mut self, node: &'a Node) -> Result<(), Problem> {
        let (file, id) = (self.file, node.number(self.file, &["Id"])?);
        if self.ids.insert(id, node.is_active().then_some(self.activities.len())).is_some() {
            return Err(node.problem(file, format!("two activities have the Id {id}"), RESAVE));
        }
        if self.activities.len() == bounds::EVENTS {
            return Err(node.problem(file, bounds::refusal(bounds::EVENTS, "events"), bounds::SPLIT));
        }
        if node.is_active() {
            // The parts of a split activity are numbered on from the first.
            let first = node.number(file, &["Activity_Group_Id"]).ok().filter(|&first| first > 0).unwrap_or(id);
            self.activities.push(Activity {
                node,
                id: id.to_string(),
                subject: self.subjects.required(file, node, &["Subject"])?,
                teachers: self.teachers.each(file, node, &["Teacher"])?,
                sets: self.sets.each(file, node, &["Students"])?,
                tags: self.tags.each(file, node, &["Activity_Tag"])?,
                duration: node.number(file, &["Duration"])?,
                component: id.saturating_sub(first).saturating_add(1),
            });
        }
        Ok(())
    }

    /// The active ones among the activities that a constraint lists by Id, in its order.
    pub fn listed_in(&self, rule: &Node) -> Result<Vec<usize>, Problem> {
        let position = |node: &Node| {
            let lacks = || node.problem(self.file, format!("there is no activity {}", node.text.trim()), RESAVE);
            self.ids.get(&node.as_number(self.file)?).copied().ok_or_else(lacks)
        };
        let listed = rule.children.iter().filter(|it| it.tag.ends_with("Activity_Id")).map(position);
        Ok(distinct(listed.collect::<Result<Vec<_>, _>>()?.into_iter().flatten().collect()))
    }

    /// The sets that share a subgroup with this one.
    pub fn sets_meeting(&self, set: usize) -> BTreeSet<usize> {
        self.sets_above(self.sets_under(vec![set]).into_iter().collect())
    }

    /// These sets, and all that lie under them.
    pub fn sets_under(&self, sets: Vec<usize>) -> BTreeSet<usize> {
        reach(sets, &self.children)
    }

    pub fn sets_above(&self, sets: Vec<usize>) -> BTreeSet<usize> {
        reach(sets, &self.parents)
    }

    /// Whether an activity has it, active or not.
    pub fn has_id(&self, id: u32) -> bool {
        self.ids.contains_key(&id)
    }

    pub fn is_subgroup(&self, set: usize) -> bool {
        self.children[set].is_empty()
    }

    /// The size that it states, or else those of its sets.
    pub fn size(&self, activity: &Activity) -> Result<u32, Problem> {
        if let Some(own) = activity.node.child(&["Number_Of_Students"]) {
            return own.as_number(self.file);
        }
        activity.sets.iter().try_fold(0_u32, |sum, &set| Ok(sum.saturating_add(self.size_of_set(set)?)))
    }

    pub fn size_of_set(&self, set: usize) -> Result<u32, Problem> {
        self.sets.nodes[set].child(&["Number_of_Students"]).map_or(Ok(0), |it| it.as_number(self.file))
    }

    /// The day and the hour of each slot that a constraint lists.
    pub fn slots_in(&self, rule: &Node) -> Result<Vec<(usize, usize)>, Problem> {
        let slot =
            |node: &Node| Ok((self.days.required(self.file, node, DAY)?, self.hours.required(self.file, node, HOUR)?));
        let slots = rule.children.iter().filter(|it| !it.children.is_empty()).map(slot);
        slots.collect::<Result<Vec<_>, _>>().map(sorted)
    }

    /// The stand-in clock times from the start of one hour to the end of another.
    pub fn clock(&self, first: usize, last: usize) -> Period {
        let periods = &self.week.days[0].periods;
        Period { start: periods[first].start, end: periods[last].end }
    }
}

fn reach(mut open: Vec<usize>, next: &[Vec<usize>]) -> BTreeSet<usize> {
    let mut seen = BTreeSet::from_iter(open.iter().copied());
    while let Some(set) = open.pop() {
        open.extend(next[set].iter().filter(|&&it| seen.insert(it)));
    }
    seen
}
