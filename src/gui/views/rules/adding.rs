//! New rules. Each kind is offered as the sentence that it will be, with names that the project has.

use egui::{Button, ScrollArea, Ui};

use super::sentence::Sentence;
use crate::gui::action::Actions;
use crate::gui::rule_rows::{Family, Stated};
use crate::model::{Limit, LinkRow, LinkRule, Period, Project, Subject, Travel, Travellers, Unavailable, Venue};
use crate::schema::areas;

/// Returns whether one was added.
pub fn menu(ui: &mut Ui, family: Family, project: &Project, actions: &mut Actions) -> bool {
    let noun = family.table().declaration().nouns.0;
    let (label, mut is_added) =
        (format!("Add {} {noun}", if family == Family::Unavailable { "an" } else { "a" }), false);
    ui.menu_button(&label, |ui| {
        ScrollArea::vertical().max_height(440.0).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            let usual = usual(family, project);
            if usual.is_empty() {
                ui.label(if family == Family::Links { "Add two events first." } else { "Add a room first." });
            }
            for rule in usual {
                if ui
                    .add(Button::new(Sentence::of(project, &rule).text()).wrap_mode(egui::TextWrapMode::Extend))
                    .clicked()
                {
                    actions.edit(&label, move |project| rule.add_to(project));
                    is_added = true;
                }
            }
        });
    });
    is_added
}

fn usual(family: Family, project: &Project) -> Vec<Stated> {
    let staff = project.staff.ids().map(Subject::Staff).next();
    let group = project.groups.ids().map(Subject::Group).next();
    let course = project.courses.ids().map(Subject::Course).next();
    let room = project.rooms.ids().next();
    match family {
        Family::Limits => Limit::usual(project).map(Stated::Limit).collect(),
        Family::Links => {
            let link = |rule: LinkRule, first: Subject, second: Option<Subject>| {
                let (first, second, value) = (vec![first], Vec::from_iter(second), rule.usual_value());
                Stated::Link(LinkRow { rule, first, second, value, weight: None })
            };
            let mut events = project.events.ids().map(Subject::Event);
            let pair = events.next().zip(events.next()).map(|(first, second)| (first, Some(second)));
            let ends = pair.into_iter().chain(course.map(|course| (course, None)));
            ends.flat_map(|(first, second)| LinkRule::ALL.map(|rule| link(rule, first, second))).collect()
        }
        Family::Unavailable => {
            let periods = &project.week.days[0].periods;
            let closed = |subject| Unavailable::new(subject, 0, Period::WHOLE_DAY, None);
            let last = Unavailable { hours: periods[periods.len() - 1], ..closed(Subject::All) };
            let own = [staff, group, room.map(Subject::Room), course].into_iter().flatten().map(closed);
            own.chain([last, Unavailable { only_start: true, ..last }]).map(Stated::Unavailable).collect()
        }
        Family::Venues => {
            let areas = Vec::from_iter(areas(project).into_iter().next());
            let rooms = Vec::from_iter(room.filter(|_| areas.is_empty()));
            let subjects = [course, staff, group, Some(Subject::All)].into_iter().flatten().filter(|_| room.is_some());
            let venue = |subject| Venue { subject, rooms: rooms.clone(), areas: areas.clone(), weight: None };
            subjects.map(venue).map(Stated::Venue).collect()
        }
        Family::Travel => [Travellers::Everyone, Travellers::Staff(None), Travellers::Group(None), Travellers::AsClash]
            .map(|travellers| Stated::Travel(Travel { ends: [None, None], minutes: 15, travellers, weight: None }))
            .into(),
    }
}
