//! What each link means. This is the one place in the judge, the hints and the explanations that names one.

use super::meeting::Meeting;
use crate::model::LinkRule;

pub struct Relation {
    /// What the first event must do about the second.
    pub phrase: &'static str,
    /// Of the two events' first meetings.
    pub holds: fn(&Meeting, &Meeting) -> bool,
}

pub fn relation(rule: LinkRule) -> Relation {
    match rule {
        LinkRule::Before => {
            Relation { phrase: "come before", holds: |a, b| (a.day, a.hours.end) <= (b.day, b.hours.start) }
        }
        LinkRule::SameStart => Relation { phrase: "start together with", holds: |a, b| a.moment() == b.moment() },
        LinkRule::SameTime => {
            Relation { phrase: "start at the same time of day as", holds: |a, b| a.hours.start == b.hours.start }
        }
        LinkRule::SameDay => Relation { phrase: "be on the same day as", holds: |a, b| a.day == b.day },
        LinkRule::SameRoom => Relation { phrase: "be in the same room as", holds: |a, b| a.room == b.room },
        LinkRule::BackToBack => Relation { phrase: "be followed at once by", holds: |a, b| a.is_followed_by(b) },
        LinkRule::DifferentDays => {
            Relation { phrase: "be on another day than", holds: |a, b| a.days.shared_with(b.days).is_none() }
        }
        LinkRule::NoOverlap => Relation {
            phrase: "not overlap",
            holds: |a, b| a.days.shared_with(b.days).is_none() || !a.hours.overlaps(b.hours),
        },
    }
}
