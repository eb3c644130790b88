//! What a card says: its title, and then first whatever tells it from the cards of the same title.

use egui::text::LayoutJob;
use egui::{Align2, Painter, Rect, vec2};

use super::shown::Shown;
use crate::gui::open_project::OpenProject;
use crate::gui::theme::{self, Palette};
use crate::gui::{widgets, words};
use crate::model::{Length, Person, Project, StaffId};
use crate::rules::Who;

pub const LINE: f32 = 14.0;

#[derive(Clone, Copy, PartialEq)]
enum Fact {
    Type,
    Groups,
    Room,
    Weeks,
    Hours,
    Staff,
    Code,
}

impl Fact {
    /// The most telling first.
    const ALL: [Fact; 7] = [Fact::Type, Fact::Groups, Fact::Room, Fact::Weeks, Fact::Hours, Fact::Code, Fact::Staff];

    /// A room or an hour does not say which event it is.
    fn tells_apart(self, project: &Project, a: &Shown, b: &Shown) -> bool {
        let (first, second) = (&project.events[a.event], &project.events[b.event]);
        match self {
            Fact::Type => first.kind != second.kind,
            Fact::Groups => first.groups != second.groups,
            Fact::Staff => !project.staff_of(a.event).eq(project.staff_of(b.event)),
            Fact::Weeks => first.weeks != second.weeks,
            Fact::Room | Fact::Hours => false,
            Fact::Code => [Fact::Type, Fact::Groups, Fact::Weeks].iter().all(|it| !it.tells_apart(project, a, b)),
        }
    }

    /// Blank where it goes without saying in the week of `whose`.
    fn text(self, open: &OpenProject, shown: &Shown, whose: Option<Who>) -> String {
        let (project, id) = (open.project(), shown.event);
        let event = &project.events[id];
        match (self, whose) {
            (Fact::Type, _) => event.kind.clone(),
            (Fact::Code, _) => words::code(project, event).to_owned(),
            (Fact::Groups, Some(Who::Person(Person::Group(group)))) if event.is_section() => {
                open.attendance.share(project, group, id).unwrap_or_default()
            }
            (Fact::Groups, Some(Who::Person(Person::Group(group)))) if event.groups == [group] => String::new(),
            (Fact::Groups, _) => words::listed(event.groups.iter().map(|&it| &project.groups[it].name)),
            (Fact::Room, Some(Who::Room(room))) if shown.rooms == [room] => String::new(),
            (Fact::Room, _) if shown.dated.as_ref().is_some_and(|it| !it.1.is_held()) => String::new(),
            (Fact::Room, _) => project.room_names(shown.rooms.iter().copied(), ", "),
            (Fact::Weeks, _) if shown.dated.is_none() => words::weeks(project.weeks_of(id)),
            // The grid's lines do not tell the hours of an event that is not in whole periods.
            (Fact::Hours, _) if !matches!(event.length(), Length::Periods(_)) => project.week.hours_label(shown.hours),
            (Fact::Weeks | Fact::Hours, _) => String::new(),
            (Fact::Staff, _) => staff(project, shown, |it| whose != Some(Who::Person(Person::Staff(it)))),
        }
    }
}

pub fn staff(project: &Project, shown: &Shown, is_wanted: impl Fn(StaffId) -> bool) -> String {
    let all = shown.dated.as_ref().map_or_else(|| project.staff_of(shown.event).collect(), |it| it.0.staff.clone());
    words::listed(all.into_iter().filter(|&it| is_wanted(it)).map(|it| &project.staff[it].name))
}

/// For one of `all` that are in the view.
pub fn facts(open: &OpenProject, shown: &Shown, all: &[Shown], whose: Option<Who>) -> Vec<String> {
    let project = open.project();
    let title = |it: &Shown| words::title(project, &project.events[it.event]);
    let own = title(shown);
    let namesakes: Vec<&Shown> = all.iter().filter(|it| it.event != shown.event && title(it) == own).collect();
    let tells = |fact: Fact| namesakes.iter().any(|other| fact.tells_apart(project, shown, other));
    let mut facts = Fact::ALL;
    // Whoever reads their own week wants the room before the names of others.
    let is_attended = matches!(whose, Some(Who::Person(person)) if !matches!(person, Person::Staff(_)));
    facts.sort_by_key(|&fact| match fact {
        _ if tells(fact) && fact != Fact::Staff => 0,
        Fact::Groups if is_attended => 3,
        Fact::Code | Fact::Staff if !tells(fact) => 2,
        _ => 1,
    });
    facts.into_iter().map(|fact| fact.text(open, shown, whose)).filter(|text| !text.is_empty()).collect()
}

/// The title, wrapped if there is room, and then as many of `facts` as fit. Only the title keeps to the width of `rect`.
pub fn write(painter: &Painter, palette: &Palette, rect: Rect, full_width: f32, title: &str, facts: &[String]) {
    let rows = ((rect.height() / LINE) as usize).max(1);
    let (bold, small) = (theme::strong(theme::SMALL), theme::regular(theme::TINY));
    let width =
        |text: &str, font: &egui::FontId| painter.layout_no_wrap(text.to_owned(), font.clone(), palette.text).size().x;
    let mut lines: Vec<String> = Vec::new();
    for fact in facts {
        match lines.last().map(|line| words::dotted(&[line, fact])) {
            // The last line is cut sooner than left short.
            Some(longer) if lines.len() + 1 >= rows || width(&longer, &small) <= full_width => {
                lines.pop();
                lines.push(longer);
            }
            _ => lines.push(fact.clone()),
        }
    }
    let mut job = LayoutJob::simple(title.to_owned(), bold.clone(), palette.text, rect.width().max(0.0));
    // A word is cut with an ellipsis, never broken over two lines.
    let has_long_word = title.split(' ').any(|word| width(word, &bold) > rect.width());
    job.wrap.max_rows = if has_long_word { 1 } else { rows.saturating_sub(lines.len().min(2)).clamp(1, 3) };
    job.wrap.break_anywhere = job.wrap.max_rows == 1;
    let galley = painter.layout_job(job);
    let title_rows = galley.rows.len();
    painter.galley(rect.min, galley, palette.text);
    for (row, text) in (title_rows..rows).zip(&lines) {
        let line = Rect::from_min_size(rect.min + vec2(0.0, LINE * row as f32), vec2(full_width, LINE));
        widgets::paint_line(painter, line, Align2::LEFT_TOP, text, small.clone(), palette.muted);
    }
}
