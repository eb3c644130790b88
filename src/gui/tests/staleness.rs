//! What was worked out for one state of the project is not taken for another's.

use super::moving::TERM;
use super::*;
use crate::gui::action::{Action, Actions};
use crate::gui::command::Command;
use crate::gui::files::{FileAction, Leave, Source};
use crate::gui::navigation::Tab;
use crate::gui::theme::Palette;
use crate::model::{Event, EventId, Id, bounds};

impl User {
    /// For what a real user could do only with luck in their timing, or with a very large project.
    pub(super) fn actions(&mut self) -> &mut Actions {
        &mut self.0.state_mut().actions
    }
}

#[test]
fn events_that_a_refused_edit_would_have_added_are_not_selected() {
    let mut user = User::in_tables(&TERM);
    user.actions().edit("Duplicate", |project| {
        let first = project.events[EventId::new(0)].clone();
        (0..bounds::DIARY).for_each(|copy| _ = project.add_event(Event { name: copy.to_string(), ..first.clone() }));
    });
    user.actions().send(Action::Select(vec![EventId::new(4)]));
    user.actions().send(Action::EditField("title"));
    user.waits_for("The change was not made");
    user.clicks("Close");
    user.clicks("B · Tue");
    assert!(user.sees("3 of 4 placed") && user.sees("Pin time"));
}

#[test]
fn a_dialog_about_a_project_ends_when_another_is_opened() {
    let mut user = User::in_tables(&TERM);
    user.actions().send(Command::Book);
    user.waits_for("Book it as");
    // As when the opening had to wait for a slow save.
    user.actions().send(FileAction::Leave(Leave::Open(Source::Empty(Tab::Data))));
    user.waits_for("No events yet");
    assert!(!user.sees("Book it as"));
}

#[test]
fn nothing_calls_a_timetable_sound_before_the_judge_has_seen_it() {
    let events = "event,staff,groups,day,start,room\nA,T1,G,Mon,09:00,R\nB,T1,G,Tue,09:00,R\n";
    let mut user = User::in_tables(&[TERM[0], TERM[1], ("events", events)]);
    user.clicks("Problems (0)");
    user.presses(Modifiers::COMMAND, Key::P);
    let good = Palette::for_theme(user.0.ctx.theme()).good.to_hex();
    let assurances = |user: &User| {
        let is_green = user.painted().svg().lines().any(|it| it.contains("0 clashes") && it.contains(&good));
        [is_green, user.sees("nothing clashes"), user.sees("No hard rule is broken")]
    };
    assert_eq!(assurances(&user), [true; 3]);
    user.actions().edit("Clash", |project| project.timetable[EventId::new(1)] = project.timetable[EventId::new(0)]);
    user.0.step();
    assert_eq!(assurances(&user), [false; 3]);
}
