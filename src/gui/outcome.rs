//! What a solve or a repair has done, in a line.

use super::findings::Findings;
use super::words::count;
use crate::advice::changes::Reseating;
use crate::advice::dates::Mended;
use crate::model::{Event, Project};

/// `findings` are about its result. One that `is_proposed` has yet to be kept.
pub fn describe(
    before: &Project,
    findings: &Findings,
    mended: Option<&Mended>,
    (is_repair, is_proposed): (bool, bool),
) -> String {
    let after = &findings.project;
    let places = before.timetable.iter().zip(after.timetable.iter());
    let events =
        count(places.filter(|(before, after)| before.time.is_some() && before != after).count(), "event", "events");
    let students = |number| count(number, "student", "students");
    let Reseating { placed, moved, teachers } = Reseating::between(before, &after.timetable);
    let [places, moves, changes, cancels, drops] = match is_proposed {
        true => ["would place", "would move", "would change", "would cancel", "would drop"],
        false => ["placed", "moved", "changed", "cancelled", "dropped"],
    };
    let who = if is_repair { "Repair" } else { "The solve" };
    let mended = mended.cloned().unwrap_or_default();
    let is_weekly = before.timetable != after.timetable || mended.changed == 0;
    let weekly = match placed {
        _ if !is_weekly => "The weekly timetable stays as it is.".to_owned(),
        0 if !after.events.iter().any(Event::is_section) => format!("{who} {moves} {events}."),
        0 => format!("{who} {moves} {events} and {}.", students(moved)),
        _ => format!("{who} {places} {}, and {moves} {events} and {}.", students(placed), students(moved)),
    };
    let state = match (findings.unplaced().len(), findings.waiting) {
        (0, 0) if !findings.doubts.open.is_empty() => {
            "Every event has a place. See the doubts about the data.".to_owned()
        }
        (0, 0) => "Every event has a place.".to_owned(),
        (0, waiting) => format!("No section was found for {}.", students(waiting)),
        (unplaced, _) => format!("No place was found for {}.", count(unplaced, "event", "events")),
    };
    let (meetings, says_moves) = (|number| count(number, "meeting", "meetings"), is_repair || is_proposed);
    let sentences = [
        (mended.changed > 0).then(|| format!("{who} {changes} {} on single dates.", meetings(mended.changed))),
        (!mended.cancelled.is_empty())
            .then(|| format!("It {cancels} {} for want of a place.", meetings(mended.cancelled.len()))),
        says_moves.then_some(weekly),
        (says_moves && teachers > 0).then(|| format!("It {changes} {}.", count(teachers, "teacher", "teachers"))),
        (!mended.dropped.is_empty()).then(|| {
            format!(
                "It {drops} {} of classes that no longer meet then.",
                count(mended.dropped.len(), "exception", "exceptions")
            )
        }),
        is_weekly.then_some(state),
    ];
    sentences.into_iter().flatten().collect::<Vec<_>>().join(" ")
}
