//! A finding about sections or pools, as a sentence and a remedy.

use super::clauses::{Words, agree, joined};
use super::finding::{Bar, Figures, Finding, Places, Tight};
use crate::model::{EventId, Project, count, sorted};

pub fn too_few_places(project: &Project, figures: &Figures, places: &[Places], are_fixed: bool) -> (String, String) {
    let first = &project.events[places[0].sections[0]];
    let (course, students) = (course_of(project, places[0].sections[0]), count(figures.needed as i64, "student"));
    let clause = |Places { sections, each, total, .. }: &Places| {
        let (event, number) = (&project.events[sections[0]], sections.len());
        let within =
            if event.configuration.is_empty() { String::new() } else { format!(" in {}", event.configuration) };
        match each {
            _ if number == 1 => format!("{}{within} takes {total}", event.name),
            Some(each) => format!("the {number} sections of {}{within} take {each} each, {total} in all", event.choice),
            None => format!("the {number} sections of {}{within} take {total} in all", event.choice),
        }
    };
    let clauses = joined(&places.iter().map(clause).collect::<Vec<_>>());
    let sentence = match places {
        [_] if are_fixed && first.configuration.is_empty() => {
            format!("{course} has {students} fixed in one section, and {clauses}.")
        }
        [_] if are_fixed => format!("{course} has {students} fixed in one configuration, and {clauses}."),
        [_] => format!("{course} has {students}; {clauses}."),
        _ => format!("{course} has {students}; its configurations have {} places: {clauses}.", figures.available),
    };
    let Tight { limits, rooms, follows } = places.iter().fold(Tight::NONE, |all, it| all.with(it.tight));
    let some = |all: &[(bool, &'static str)]| all.iter().filter(|it| it.0).map(|it| it.1).collect::<Vec<_>>();
    let notes = some(&[
        (rooms, " A section takes no more than its largest room seats."),
        (follows, " A section takes only students of the classes that it follows."),
    ]);
    let mends = some(&[
        (limits, "raise a limit"),
        (rooms, "allow a larger room"),
        (follows, "let more students into the classes that are followed"),
        (are_fixed, "enrol some of them in the course instead"),
        (!are_fixed, "add a section"),
    ]);
    let lacking = count(figures.shortfall() as i64, "more place");
    (sentence + &notes.concat(), format!("Find {lacking}: {}.", mends.join(", or ")))
}

fn course_of(project: &Project, section: EventId) -> &str {
    let event = &project.events[section];
    event.course.map_or(&event.choice, |it| &project.courses[it].name)
}

pub fn no_section(project: &Project, finding: &Finding, bars: &[(EventId, Bar)]) -> (String, String) {
    let (words, people) = (Words(project), &finding.people);
    let clause = |bar: &Bar| {
        let sections: Vec<EventId> = bars.iter().filter(|it| it.1 == *bar).map(|it| it.0).collect();
        let (names, is) = (words.events(&sections), agree(&sections, "is", "are"));
        match bar {
            Bar::FixedIn(other) => format!("being fixed in {} rules out {names}", words.event(*other)),
            Bar::Full => format!("{names} {is} full without them"),
            Bar::Follows => {
                format!("{names} {} only classes that they cannot attend", agree(&sections, "follows", "follow"))
            }
            Bar::Away(group) => format!("{} is unavailable whenever {names} can meet", project.groups[*group].name),
            Bar::Clash(events) => {
                format!("{names} would always clash with {}", words.events(events).replace(" and ", " or "))
            }
        }
    };
    let mend = |bar: &Bar| match bar {
        Bar::FixedIn(_) => "change the enrolment that fixes them",
        Bar::Full => "raise a limit",
        Bar::Follows => "change what a section follows",
        Bar::Away(_) => "open more times",
        Bar::Clash(_) => "free the time of one of these classes",
    };
    let (kinds, choices) =
        (sorted(bars.iter().map(|it| &it.1)), sorted(bars.iter().map(|it| project.choice_name(it.0))));
    let what = if choices.len() > 1 {
        format!("configuration of {}", course_of(project, bars[0].0))
    } else {
        format!("section of {}", choices[0])
    };
    let clauses: Vec<String> = kinds.iter().map(|it| clause(it)).collect();
    (
        format!("{} {} no {what}: {}.", words.people(people), agree(people, "fits", "fit"), joined(&clauses)),
        format!("To make room, {}, or add a section.", sorted(kinds.into_iter().map(mend)).join(", or ")),
    )
}

pub fn pool_overload(
    project: &Project,
    finding: &Finding,
    figures: &Figures,
    is_limited: bool,
    others: &[EventId],
) -> (String, String) {
    let (words, Finding { events, people, .. }) = (Words(project), finding);
    let (names, need) = (words.events(events), agree(events, "needs", "need"));
    if people.is_empty() {
        let sentence = format!("{names} {need} one more teacher, and everyone in the pool teaches there already.");
        return (sentence, "Add someone to the pool, or clear it.".to_owned());
    }
    let beside = if others.is_empty() { String::new() } else { format!(", beside {}", words.events(others)) };
    let leave = if is_limited { "limits leave" } else { "open times leave" };
    let (periods, weeks) = (count(figures.needed as i64, "period"), words.weeks(&[events, others].concat()));
    let mend = if is_limited { "raise a limit" } else { "open more times" };
    (
        format!(
            "{names} {need} {periods}{weeks} from the pool of {}, whose {leave} only {}{beside}.",
            words.people(people),
            figures.available
        ),
        format!(
            "Find {}: add a teacher to the pool, {mend}, or give some classes to someone else.",
            count(figures.shortfall() as i64, "more period")
        ),
    )
}
