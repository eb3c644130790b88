//! A party's weeks, written out from its events, so that those can come and go. Each spot that a lifted event then
//! tries is measured on its own days alone.

use multiversion::multiversion;

use super::party::Party;
use super::share::Share;
use crate::solver::bits::bits;
use crate::solver::general::busy::DayBits;
use crate::solver::general::diaries::{list, meetings_at};
use crate::solver::general::instance::{Instance, POOLED};
use crate::solver::general::joint::cast::Load;
use crate::solver::general::measures::{Meeting, Needs, Tally, days_affected, needs};
use crate::solver::general::time::Spot;

/// Each step past a hard limit weighs this share of the base. It and the next are tuned on generated terms.
pub const OF_BASE: f32 = 0.3;
/// Someone whose weeks differ is not so much harder to move: the sum of the pages is divided by 1, and this for each further one.
const A_PAGE: f32 = 0.2;

/// Some like weeks of one load.
#[derive(Default)]
struct Page {
    weeks: u64,
    days: Vec<DayBits>,
    meetings: Vec<Vec<Meeting>>,
    /// For each limit the sum of its days, or `None` if it does not look at these weeks, and then each of those days.
    sums: Vec<Option<Tally>>,
    tallies: Vec<Tally>,
}

#[derive(Default)]
pub struct Pad {
    /// Those of the lifted event, for which it is written.
    pub weeks: Option<u64>,
    pages: Vec<Page>,
    /// For each load, where its pages end, and whether it counts the lifted event.
    loads: Vec<(usize, bool)>,
    spots: Vec<Spot>,
    like_weeks: Vec<u64>,
    former: Vec<DayBits>,
    /// For each page and each limit, how far it is broken.
    excesses: Vec<i64>,
}

/// Which limits are read.
#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    All,
    OfTimes,
    OfRooms,
}

/// `lifted` is one of the party's events, with the weeks that it is to have.
#[multiversion(targets("x86_64+avx2+bmi1+bmi2+lzcnt+popcnt", "x86_64+sse4.2+popcnt"))]
pub fn write(pad: &mut Pad, instance: &Instance, party: &Party, spots: &[Spot], lifted: Option<(u32, u64)>) {
    let mut end = 0;
    pad.weeks = lifted.map(|it| it.1);
    pad.loads.clear();
    for load in party.kind.loads.iter() {
        let is_whole = gather(pad, instance, load, (&party.events, spots), lifted);
        let taught = if is_whole { instance.limits.teaching_weeks } else { 0 };
        pad.pages.resize_with(pad.pages.len().max(end + pad.like_weeks.len()), Page::default);
        for (page, &weeks) in pad.pages[end..].iter_mut().zip(&pad.like_weeks) {
            page.write(instance, load, &pad.spots, (weeks, taught));
        }
        end += pad.like_weeks.len();
        pad.loads.push((end, lifted.is_some_and(|it| load.counts(it.0))));
    }
}

/// The party's standing with the lifted event at a spot, and the hard limits that it breaks as bits. The last bit
/// stands for all limits that are further on.
#[multiversion(targets("x86_64+avx2+bmi1+bmi2+lzcnt+popcnt", "x86_64+sse4.2+popcnt"))]
pub fn read(pad: &mut Pad, instance: &Instance, party: &Party, (spot, part): (Spot, Part), base: f32) -> (Share, u64) {
    let (mut share, mut broken, mut first, mut start) = (Share::default(), 0, 0, 0);
    for (load, &(end, counts)) in party.kind.loads.iter().zip(&pad.loads) {
        let (pages, mut weight, mut is_wished) = (&mut pad.pages[start..end], 0.0, false);
        let weeks = if counts { instance.time(spot).weeks } else { 0 };
        for (page, number) in pages.iter_mut().zip(0..) {
            let (entering, mut touched) = (if page.weeks & weeks != 0 { spot } else { Spot::OUT }, 0);
            pad.former.clear();
            for (day, meeting) in meetings_at(instance, entering) {
                pad.former.push(page.days[day]);
                touched |= page.enter(load, day, meeting);
            }
            for (at, cap) in load.caps.iter().enumerate() {
                let is_read = part == Part::All || (part == Part::OfRooms) == (needs(cap.rule) == Needs::Rooms);
                let Some(mut sum) = page.sums[at].filter(|_| is_read) else { continue };
                let week = instance.week(cap, (&page.days, &page.meetings), &load.open);
                for day in bits(days_affected(cap.rule, touched, instance.days)) {
                    sum = sum - page.tallies[at * instance.days + day] + week.tally(cap.rule, cap.value, day);
                }
                let excess = sum.excess(cap.rule, cap.value);
                if excess > 0 && cap.price.is_none() {
                    let bit = usize::min(first + at, 63);
                    broken |= 1 << bit;
                    let distance = week.distance(cap.rule, cap.value, cap.least_days, sum).max(1);
                    weight += (OF_BASE * base + party.gains[bit]) * cap.steps(distance);
                } else if excess > 0 {
                    if !std::mem::replace(&mut is_wished, true) {
                        pad.excesses.clear();
                        pad.excesses.resize((end - start) * load.caps.len(), 0);
                    }
                    let excess = if cap.is_flat { week.breaches(cap.rule, cap.value) } else { excess };
                    pad.excesses[number * load.caps.len() + at] = excess.into();
                }
            }
            for ((day, meeting), &former) in meetings_at(instance, entering).zip(&pad.former) {
                page.days[day] = former;
                if load.reads_meetings {
                    list(&mut page.meetings[day], meeting, false);
                }
            }
        }

        share.weight += weight / (1.0 + A_PAGE * pages.len().saturating_sub(1) as f32);
        for (at, cap) in load.caps.iter().enumerate().filter(|(_, cap)| is_wished && cap.price.is_some()) {
            let excesses = pad.excesses.iter().skip(at).step_by(load.caps.len()).copied();
            share.soft += cap.cost(pages.iter().map(|it| it.weeks).zip(excesses), instance.limits.teaching_weeks);
        }
        (first, start) = (first + load.caps.len(), end);
    }
    share.soft *= if party.kind.is_single() { party.heads.into() } else { 1 };
    share.faults = u64::count_ones(broken) as i32;
    (share, broken)
}

/// Notes the spots that count, and their sets of like weeks. Returns whether no event is out but the lifted one.
#[inline(always)]
fn gather(
    pad: &mut Pad,
    instance: &Instance,
    load: &Load,
    (events, spots): (&[u32], &[Spot]),
    lifted: Option<(u32, u64)>,
) -> bool {
    let (mut is_whole, mut seen, like) = (true, 0, &mut pad.like_weeks);
    pad.spots.clear();
    like.clear();
    for &event in events.iter().filter(|&&it| load.counts(it)) {
        let (spot, lifted) = (spots[event as usize], lifted.filter(|it| it.0 == event));
        let weeks = lifted.map_or(instance.time(spot).weeks, |it| it.1);
        is_whole &= spot.is_placed() || lifted.is_some();
        pad.spots.push(spot);
        for at in 0..like.len() {
            let (inside, outside) = (like[at] & weeks, like[at] & !weeks);
            if inside != 0 && outside != 0 {
                like[at] = inside;
                like.push(outside);
            }
        }
        like.extend(Some(weeks & !seen).filter(|&new| new != 0));
        seen |= weeks;
    }
    like.extend(load.caps.iter().any(|cap| cap.rule.pools_weeks()).then_some(POOLED));
    is_whole
}

impl Page {
    #[inline(always)]
    fn write(&mut self, instance: &Instance, load: &Load, spots: &[Spot], (weeks, taught): (u64, u64)) {
        // One limit tallies the whole week on its first day.
        let mut days = 1;
        self.weeks = weeks;
        self.days.clear();
        self.days.resize(instance.days, DayBits::default());
        if load.reads_meetings {
            self.meetings.resize(instance.days, Vec::new());
            self.meetings.iter_mut().for_each(Vec::clear);
        }
        for &spot in spots.iter().filter(|&&it| instance.time(it).weeks & weeks != 0) {
            for (day, meeting) in meetings_at(instance, spot) {
                days |= self.enter(load, day, meeting);
            }
        }
        self.sums.clear();
        self.tallies.clear();
        self.tallies.resize(load.caps.len() * instance.days, Tally::default());
        for (cap, tallies) in load.caps.iter().zip(self.tallies.chunks_mut(instance.days)) {
            let (week, is_bound) =
                (instance.week(cap, (&self.days, &self.meetings), &load.open), cap.binds(weeks, taught));
            let mut sum = Tally::default();
            for day in bits(if is_bound { days } else { 0 }) {
                tallies[day] = week.tally(cap.rule, cap.value, day);
                sum = sum + tallies[day];
            }
            self.sums.push(is_bound.then_some(sum));
        }
    }

    /// Returns the day as a bit.
    #[inline(always)]
    fn enter(&mut self, load: &Load, day: usize, meeting: Meeting) -> u64 {
        self.days[day] = self.days[day].with(meeting.periods);
        if load.reads_meetings {
            list(&mut self.meetings[day], meeting, true);
        }
        1 << day
    }
}
