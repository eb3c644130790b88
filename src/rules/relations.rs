//! What each link means. This is the one place in the judge, the hints and the explanations that names one.
//!
//! They all ask a [`Link`] whether it `holds`, and read the fields of its [`Relation`]. The test below says what
//! each field must be.

use super::meeting::Meeting;
use crate::model::{Link, LinkRule, Project, Travel, Travellers, Ways, count};

pub struct Relation {
    /// Of the two events' first meetings, and the link's value.
    holds: fn(&Meeting, &Meeting, usize) -> bool,
    /// What the first event must do about the second. `{days}`, `{periods}` and `{minutes}` stand for the value.
    phrase: &'static str,
    /// What the second must do about the first, unless the two could change ends.
    converse: Option<&'static str>,
    pub reads: Reads,
    pub order: Order,
    /// Whether, for events of one meeting, two days with the same periods could change places.
    pub ignores_day_order: bool,
    pub follow: Follow,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reads {
    /// Days and hours alone.
    Times,
    /// It holds just if the two have the same room, so one takes the other along to a new room.
    RoomIdentity,
    /// Anything else, such as weeks, or times and rooms together.
    More,
}

/// When the first event starts, beside the second, wherever the link holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    Earlier,
    Together,
    Any,
}

/// Whether a move of one event by hand takes the other to a time where the link holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Follow {
    /// The link leaves an event of whole periods one start at most.
    Always,
    /// It leaves a few, and the event's own place chooses among them.
    IfPlaced,
    /// It leaves many, and only rules times out.
    Never,
}

fn relation(rule: LinkRule) -> Relation {
    match rule {
        LinkRule::Before => Relation {
            holds: |a, b, _| (a.day, a.hours.end) <= (b.day, b.hours.start),
            phrase: "come before",
            converse: Some("come after"),
            reads: Reads::Times,
            order: Order::Earlier,
            ignores_day_order: false,
            follow: Follow::Never,
        },
        LinkRule::SameStart => Relation {
            holds: |a, b, _| a.moment() == b.moment(),
            phrase: "start together with",
            converse: None,
            reads: Reads::Times,
            order: Order::Together,
            ignores_day_order: true,
            follow: Follow::Always,
        },
        LinkRule::SameTime => Relation {
            holds: |a, b, _| a.hours.start == b.hours.start,
            phrase: "start at the same time of day as",
            converse: None,
            reads: Reads::Times,
            order: Order::Any,
            ignores_day_order: true,
            follow: Follow::IfPlaced,
        },
        LinkRule::SameDay => Relation {
            holds: |a, b, _| a.day == b.day,
            phrase: "be on the same day as",
            converse: None,
            reads: Reads::Times,
            order: Order::Any,
            ignores_day_order: true,
            follow: Follow::IfPlaced,
        },
        LinkRule::SameRoom => Relation {
            holds: |a, b, _| a.rooms().eq(b.rooms()),
            phrase: "be in the same room as",
            converse: None,
            reads: Reads::RoomIdentity,
            order: Order::Any,
            ignores_day_order: true,
            follow: Follow::Never,
        },
        LinkRule::BackToBack => Relation {
            holds: |a, b, _| a.is_followed_by(b),
            phrase: "be followed at once by",
            converse: Some("come straight after"),
            reads: Reads::Times,
            order: Order::Earlier,
            ignores_day_order: true,
            follow: Follow::Always,
        },
        LinkRule::DifferentDays => Relation {
            holds: |a, b, _| a.days.shared_with(b.days).is_none(),
            phrase: "be on another day than",
            converse: None,
            reads: Reads::Times,
            order: Order::Any,
            ignores_day_order: true,
            follow: Follow::Never,
        },
        LinkRule::NoOverlap => Relation {
            holds: |a, b, _| a.days.shared_with(b.days).is_none() || !a.hours.overlaps(b.hours),
            phrase: "not overlap",
            converse: None,
            reads: Reads::Times,
            order: Order::Any,
            ignores_day_order: true,
            follow: Follow::Never,
        },
        LinkRule::DaysApart => Relation {
            holds: |a, b, value| a.day.abs_diff(b.day) >= value,
            phrase: "be at least {days} from",
            converse: None,
            reads: Reads::Times,
            order: Order::Any,
            ignores_day_order: false,
            follow: Follow::Never,
        },
        LinkRule::MaxDaysApart => Relation {
            holds: |a, b, value| a.day.abs_diff(b.day) <= value,
            phrase: "be at most {days} from",
            converse: None,
            reads: Reads::Times,
            order: Order::Any,
            ignores_day_order: false,
            follow: Follow::Never,
        },
        LinkRule::PeriodsApart => Relation {
            holds: |a, b, value| a.day != b.day || between(a, b).max(between(b, a)) >= value,
            phrase: "keep at least {periods} clear of",
            converse: None,
            reads: Reads::Times,
            order: Order::Any,
            ignores_day_order: true,
            follow: Follow::Never,
        },
        LinkRule::PeriodsAfter => Relation {
            holds: |a, b, value| a.day != b.day || b.hours.start <= a.hours.start || between(a, b) >= value,
            phrase: "be followed no sooner than {periods} later by",
            converse: Some("follow no sooner than {periods} after"),
            reads: Reads::Times,
            order: Order::Any,
            ignores_day_order: true,
            follow: Follow::Never,
        },
        LinkRule::WithinPeriods => Relation {
            holds: |a, b, value| a.day == b.day && a.end.max(b.end) - a.first.min(b.first) <= value,
            phrase: "share a stretch of {periods} with",
            converse: None,
            reads: Reads::Times,
            order: Order::Any,
            ignores_day_order: true,
            follow: Follow::IfPlaced,
        },
        LinkRule::Adjacent => Relation {
            holds: |a, b, _| are_adjacent(a, b),
            phrase: "come straight before or after",
            converse: None,
            reads: Reads::Times,
            order: Order::Any,
            ignores_day_order: true,
            follow: Follow::IfPlaced,
        },
        LinkRule::AdjacentIfSameDay => Relation {
            holds: |a, b, _| a.day != b.day || are_adjacent(a, b),
            phrase: "be on another day than, or straight before or after,",
            converse: None,
            reads: Reads::Times,
            order: Order::Any,
            ignores_day_order: true,
            follow: Follow::Never,
        },
        LinkRule::BeforeIfSameDay => Relation {
            holds: |a, b, _| a.day != b.day || a.hours.end <= b.hours.start,
            phrase: "be on another day than, or before,",
            converse: Some("be on another day than, or after,"),
            reads: Reads::Times,
            order: Order::Any,
            ignores_day_order: true,
            follow: Follow::Never,
        },
        LinkRule::SameRoomIfAdjacent => Relation {
            holds: |a, b, _| !are_adjacent(a, b) || a.room.and(b.room).is_none() || a.rooms().eq(b.rooms()),
            phrase: "keep its room when straight before or after",
            converse: None,
            reads: Reads::More,
            order: Order::Any,
            ignores_day_order: true,
            follow: Follow::Never,
        },
        LinkRule::WithinHours => Relation {
            holds: |a, b, _| a.hours.start.cmp(&b.hours.start) != a.hours.end.cmp(&b.hours.end) || a.hours == b.hours,
            phrase: "lie within, or around, the hours of",
            converse: None,
            reads: Reads::Times,
            order: Order::Any,
            ignores_day_order: true,
            follow: Follow::IfPlaced,
        },
        LinkRule::DifferentHours => Relation {
            holds: |a, b, _| !a.hours.overlaps(b.hours),
            phrase: "be at other hours of the day than",
            converse: None,
            reads: Reads::Times,
            order: Order::Any,
            ignores_day_order: true,
            follow: Follow::Never,
        },
        LinkRule::WithinDays => Relation {
            holds: |a, b, _| are_nested(a.days.bits(), b.days.bits()),
            phrase: "keep to, or include, the days of",
            converse: None,
            reads: Reads::Times,
            order: Order::Any,
            ignores_day_order: true,
            follow: Follow::IfPlaced,
        },
        LinkRule::WithinWeeks => Relation {
            holds: |a, b, _| are_nested(a.weeks.bits(), b.weeks.bits()),
            phrase: "keep to, or include, the weeks of",
            converse: None,
            reads: Reads::More,
            order: Order::Any,
            ignores_day_order: true,
            follow: Follow::Never,
        },
        LinkRule::DifferentWeeks => Relation {
            holds: |a, b, _| !a.weeks.overlaps(b.weeks),
            phrase: "be in other weeks than",
            converse: None,
            reads: Reads::More,
            order: Order::Any,
            ignores_day_order: true,
            follow: Follow::Never,
        },
        LinkRule::DifferentRooms => Relation {
            holds: |a, b, _| a.rooms().ne(b.rooms()),
            phrase: "be in another room than",
            converse: None,
            reads: Reads::More,
            order: Order::Any,
            ignores_day_order: true,
            follow: Follow::Never,
        },
        LinkRule::Overlap => Relation {
            holds: |a, b, _| a.overlaps(b),
            phrase: "meet at some time together with",
            converse: None,
            reads: Reads::More,
            order: Order::Any,
            ignores_day_order: true,
            follow: Follow::IfPlaced,
        },
        LinkRule::NoClash => Relation {
            holds: |a, b, _| !a.overlaps(b),
            phrase: "not clash with",
            converse: None,
            reads: Reads::More,
            order: Order::Any,
            ignores_day_order: true,
            follow: Follow::Never,
        },
        LinkRule::SameAttendees => Relation { phrase: "let the same people attend", ..relation(LinkRule::NoClash) },
        LinkRule::Precedes => Relation {
            holds: |a, b, _| (a.weeks.first(), a.day, a.hours.end) <= (b.weeks.first(), b.day, b.hours.start),
            phrase: "have its first meeting of the term before that of",
            converse: Some("have its first meeting of the term after that of"),
            reads: Reads::More,
            order: Order::Any,
            ignores_day_order: false,
            follow: Follow::Never,
        },
        LinkRule::MaxSpanMinutes => Relation {
            holds: |a, b, value| {
                let span = a.hours.end.max(b.hours.end).0 - a.hours.start.min(b.hours.start).0;
                a.days.shared_with(b.days).is_none() || !a.weeks.overlaps(b.weeks) || usize::from(span) <= value
            },
            phrase: "keep within a span of {minutes}, on any date that it shares, with",
            converse: None,
            reads: Reads::More,
            order: Order::Any,
            ignores_day_order: true,
            follow: Follow::Never,
        },
        LinkRule::MinutesApart => Relation {
            holds: |a, b, value| !a.overlaps(b) && a.pause_to(b).is_none_or(|pause| usize::from(pause) >= value),
            phrase: "keep at least {minutes} clear of",
            converse: None,
            reads: Reads::More,
            order: Order::Any,
            ignores_day_order: true,
            follow: Follow::Never,
        },
    }
}

/// Of two sets of bits.
fn are_nested(a: u64, b: u64) -> bool {
    a & b == a || a & b == b
}

/// The whole periods from the end of one meeting to the start of a later one.
fn between(early: &Meeting, late: &Meeting) -> usize {
    late.first.saturating_sub(early.end)
}

fn are_adjacent(a: &Meeting, b: &Meeting) -> bool {
    a.is_followed_by(b) || b.is_followed_by(a)
}

impl Link {
    pub fn relation(&self) -> Relation {
        relation(self.rule)
    }

    /// Whether it holds, and leaves the time to travel that it asks for.
    pub fn is_kept(&self, (project, ways): (&Project, &Ways), first: &Meeting, second: &Meeting) -> bool {
        let binds =
            |row: &Travel| row.weight.is_none() && matches!(row.travellers, Travellers::Everyone | Travellers::AsClash);
        let is_rushed = || ways.parting(project, first, second).into_iter().any(|row| binds(&project.travel[row]));
        self.holds(first, second) && !(self.rule == LinkRule::SameAttendees && is_rushed())
    }

    /// Of the first meetings of its first and its second event. Travel is left to [`Link::is_kept`].
    pub fn holds(&self, first: &Meeting, second: &Meeting) -> bool {
        (self.relation().holds)(first, second, self.value as usize)
    }

    /// The same, from either end: `own` is the first event's if it `is_first`.
    pub fn holds_from(&self, is_first: bool, own: &Meeting, other: &Meeting) -> bool {
        if is_first { self.holds(own, other) } else { self.holds(other, own) }
    }

    /// What the event at one end must do about the other: "come before", "come after".
    pub fn phrase(&self, is_first: bool) -> String {
        let relation = self.relation();
        let (phrase, value) = (relation.converse.filter(|_| !is_first).unwrap_or(relation.phrase), self.value.into());
        phrase
            .replace("{days}", &count(value, "day"))
            .replace("{periods}", &count(value, "period"))
            .replace("{minutes}", &count(value, "minute"))
    }

    pub fn is_symmetric(&self) -> bool {
        self.relation().converse.is_none()
    }

    /// Whether the two ask the same of their events, whichever those are.
    pub fn is_like(&self, other: &Link) -> bool {
        Link { first: other.first, second: other.second, ..*self } == *other
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{EventId, Id, Length, Place, RoomId, Slot, Start, Weeks, random};

    /// What has been true of a link for every pair of meetings so far.
    #[derive(Debug, PartialEq)]
    struct Properties {
        is_symmetric: bool,
        reads_times: bool,
        reads_room_identity: bool,
        is_earlier: bool,
        is_together: bool,
        ignores_day_order: bool,
        leaves_one_start: bool,
    }

    fn meetings(project: &Project, event: EventId) -> Vec<Meeting> {
        let place = |(index, (start, _))| Place::new(Some(start), Some(RoomId::new(index % 2)));
        let places = project.options(event).into_iter().enumerate().map(place);
        places.filter_map(|place| Meeting::of(project, event, place)).collect()
    }

    /// The meeting once the first two days have changed places, if they are alike and it has no pattern.
    fn with_days_swapped(project: &Project, meeting: &Meeting) -> Option<Meeting> {
        let [first, second, ..] = &project.week.days[..] else { return None };
        let slot = Slot { day: if meeting.day < 2 { 1 - meeting.day } else { meeting.day }, period: meeting.first };
        (first.periods == second.periods && project.events[meeting.event].pattern.is_none())
            .then(|| Meeting::of(project, meeting.event, Place::new(Some(Start::Period(slot)), meeting.room)))?
    }

    fn observe(project: &Project, link: &Link, seen: &mut Properties) {
        let is_whole = |event: EventId| matches!(project.events[event].length(), Length::Periods(_));
        let bare = |it: &Meeting| Meeting { event: link.first, weeks: Weeks::ALL, room: None, ..*it };
        let seconds = meetings(project, link.second);
        for a in &meetings(project, link.first) {
            for b in &seconds {
                let holds = link.holds(a, b);
                seen.is_symmetric &= holds == link.holds(b, a);
                seen.reads_times &= holds == link.holds(&bare(a), &bare(b));
                seen.reads_room_identity &= holds == (a.room == b.room);
                seen.is_earlier &= !holds || a.moment() < b.moment();
                seen.is_together &= !holds || a.moment() == b.moment();
                let swapped = with_days_swapped(project, a).zip(with_days_swapped(project, b));
                seen.ignores_day_order &= swapped.is_none_or(|(a, b)| holds == link.holds(&a, &b));
            }
            let left = seconds.iter().filter(|b| link.holds(a, b)).count();
            seen.leaves_one_start &= left <= 1 || !is_whole(link.first) || !is_whole(link.second);
        }
    }

    #[test]
    fn each_field_of_a_relation_is_true_of_what_holds() {
        let projects: Vec<_> = (0..150)
            .map(random::bounded)
            .chain((0..30).map(random::distributed))
            .filter(|it| it.week.slots().count() <= 30)
            .collect();
        for rule in LinkRule::ALL {
            let mut seen = Properties {
                is_symmetric: true,
                reads_times: true,
                reads_room_identity: true,
                is_earlier: true,
                is_together: true,
                ignores_day_order: true,
                leaves_one_start: true,
            };
            for project in &projects {
                project.linked_pairs().iter().for_each(|&link| {
                    observe(
                        project,
                        &Link { rule, value: link.value * if rule.counts_minutes() { 60 } else { 1 }, ..link },
                        &mut seen,
                    )
                });
            }
            let Relation { holds: _, phrase: _, converse, reads, order, ignores_day_order, follow } = relation(rule);
            let declared = Properties {
                is_symmetric: converse.is_none(),
                reads_times: reads == Reads::Times,
                reads_room_identity: reads == Reads::RoomIdentity,
                is_earlier: order == Order::Earlier,
                is_together: order == Order::Together,
                ignores_day_order,
                leaves_one_start: follow == Follow::Always,
            };
            assert_eq!(declared, seen, "{rule:?}");
        }
    }
}
