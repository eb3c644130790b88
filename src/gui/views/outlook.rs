//! A solve in an office's words: what is placed, what is still poor, and whether waiting will help.

use egui::{Frame, Label, RichText, Ui};

use crate::gui::open_project::OpenProject;
use crate::gui::solving::Record;
use crate::gui::theme::{self, Palette};
use crate::gui::{widgets, words};
use crate::solver::Sample;

/// How many rules are named as poor.
const NAMED: usize = 3;
/// A solve that goes on from a complete timetable, and gains less than this many hundredths, has had enough time.
const WORTHWHILE: i64 = 2;

/// An answer in a few words, and what lies behind it.
type Told = (String, String);

pub fn show(ui: &mut Ui, open: &OpenProject, record: &Record) {
    let findings = &open.findings;
    let state = State {
        is_running: open.is_searching(),
        is_impossible: !open.explainer.answer.faults.is_empty(),
        is_complete: findings.unplaced().is_empty() && findings.waiting == 0,
        penalty: findings.penalty,
    };
    let question = if state.is_running { "Will waiting help?" } else { "Would more time help?" };
    let tiles = [("Placed", placed(open)), ("Still poor", poor(open)), (question, state.prospect(record))];
    ui.spacing_mut().item_spacing.x = 12.0;
    ui.columns(tiles.len(), |columns| {
        for (ui, (title, (answer, more))) in columns.iter_mut().zip(tiles) {
            Frame::new().fill(Palette::of(ui).panel).corner_radius(theme::RADIUS + 2).inner_margin(12).show(ui, |ui| {
                ui.with_layout(egui::Layout::top_down(egui::Align::Min), |ui| {
                    ui.set_min_size(egui::vec2(ui.available_width(), 84.0));
                    ui.spacing_mut().item_spacing.y = 3.0;
                    ui.label(widgets::muted(title).font(theme::strong(theme::SMALL)));
                    ui.add(Label::new(RichText::new(answer).font(theme::strong(15.0))).truncate());
                    ui.add(Label::new(widgets::muted(more).small()).wrap());
                });
            });
        }
    });
}

fn placed(open: &OpenProject) -> Told {
    let (findings, all) = (&open.findings, open.findings.project.events.len());
    let (out, events) = (findings.unplaced().len(), words::count(all, "event", "events"));
    let answer = if out == 0 { format!("All {events}") } else { format!("{} of {events}", words::figure(all - out)) };
    let more = match (findings.clashes, findings.waiting) {
        (0, 0) if out == 0 && !findings.doubts.open.is_empty() => {
            "Doubts about the data could still hide a clash.".to_owned()
        }
        (0, 0) if out == 0 && !findings.verdict.accepted.is_empty() => {
            "Only what was accepted breaks a hard rule.".to_owned()
        }
        (0, 0) if out == 0 => "No hard rule is broken.".to_owned(),
        (0, 0) => "The others are under Unplaced, each with what is in its way.".to_owned(),
        (0, waiting) => {
            format!("{} without a section: see Problems.", words::count(waiting, "student is", "students are"))
        }
        (clashes, _) => format!("{} left: see Problems.", words::count(clashes, "clash is", "clashes are")),
    };
    (answer, more)
}

fn poor(open: &OpenProject) -> Told {
    let findings = &open.findings;
    let Some(&(dearest, _)) = findings.costs.first() else {
        return ("Nothing".to_owned(), "Every wish is met by what is placed.".to_owned());
    };
    let line = |&(rule, cost): &(crate::model::SoftRule, i64)| {
        let cases = words::count(findings.violations(Some(rule)).len(), "case", "cases");
        format!("{}: {cases}, {:.0}% of the penalty", rule.label(), 100.0 * cost as f64 / findings.penalty as f64)
    };
    (dearest.label().to_owned(), Vec::from_iter(findings.costs.iter().take(NAMED).map(line)).join("\n"))
}

struct State {
    is_running: bool,
    is_impossible: bool,
    is_complete: bool,
    penalty: i64,
}

impl State {
    fn prospect(&self, record: &Record) -> Told {
        let samples = record.samples.items();
        let now = samples.last().copied().unwrap_or_default();
        let earlier = |share: f64| samples.iter().find(|it| it.seconds >= share * now.seconds).copied().unwrap_or(now);
        let since = |then: Sample| words::duration((now.seconds - then.seconds).ceil() as u32);
        let gain = |before: i64| 100 * i128::from(before - self.penalty) / i128::from(before.max(1));
        let (half, recent) = (earlier(0.5), earlier(0.75));
        let (answer, more) = match (self.is_complete, self.is_running) {
            (false, _) if self.is_impossible => {
                ("No", "No timetable has room for everything. Problems says what to change.".into())
            }
            (false, _) if half.best_unplaced > now.best_unplaced || now.seconds < 2.0 && self.is_running => {
                ("Yes", "Events were still finding places just now.".into())
            }
            (false, _) => {
                ("Perhaps not", format!("Nothing more was placed in the last {}. See what is in the way.", since(half)))
            }
            (true, _) if self.penalty == 0 => ("No", "No timetable could be better.".into()),
            (true, true) if recent.best_unplaced == 0 && gain(recent.best_penalty) > 0 => (
                "Yes",
                format!("The penalty has fallen by {}% in the last {}.", gain(recent.best_penalty), since(recent)),
            ),
            (true, true) if now.spent < 0.9 => {
                ("Probably", "The search roams at first, and its gains come towards the end of its time.".into())
            }
            (true, true) => ("Little", "The search is settling, and is nearly done.".into()),
            (true, false) if record.began_with.is_some_and(|before| gain(before) < WORTHWHILE.into()) => (
                "Little",
                format!("This solve gained less than {WORTHWHILE}%. To do much better, loosen a rule or a pin."),
            ),
            (true, false) => ("Probably", "A solve that is several times as long usually ends better.".into()),
        };
        (answer.to_owned(), more)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A sample each second, with so many events unplaced and this penalty.
    fn record(bests: &[(usize, i64)]) -> Record {
        let mut record = Record::default();
        for (second, &(best_unplaced, best_penalty)) in bests.iter().enumerate() {
            record.samples.push(Sample { seconds: second as f64, best_unplaced, best_penalty, ..Sample::default() });
        }
        record
    }

    #[test]
    fn waiting_is_advised_only_while_there_is_something_to_gain() {
        let short = State { is_running: true, is_impossible: false, is_complete: false, penalty: 90 };
        assert_eq!(short.prospect(&record(&[(9, 0), (7, 0), (5, 0), (4, 0), (3, 0)])).0, "Yes");
        let stuck = record(&[(9, 0), (3, 0), (3, 0), (3, 0), (3, 0)]);
        assert!(short.prospect(&stuck).1.starts_with("Nothing more was placed in the last 2 s"));
        assert_eq!(State { is_impossible: true, ..short }.prospect(&stuck).0, "No");

        let (whole, falling) =
            (State { is_complete: true, ..short }, record(&[(9, 0), (0, 400), (0, 200), (0, 100), (0, 90)]));
        assert_eq!(whole.prospect(&falling).1, "The penalty has fallen by 10% in the last 1 s.");
        let ended = State { is_running: false, ..whole };
        assert_eq!(ended.prospect(&falling).0, "Probably");
        assert_eq!(ended.prospect(&Record { began_with: Some(91), ..falling }).0, "Little");
    }
}
