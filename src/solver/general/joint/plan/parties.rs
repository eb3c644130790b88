//! Parties come about, split and merge. None of that changes a cost, and no trial is open meanwhile.

use std::collections::HashMap;

use super::pad::Pad;
use super::pairs::Pairs;
use super::party::Party;
use super::people::enter;
use super::share::{Scale, Share};
use super::state::{Gained, Plan};
use crate::solver::general::board::Bookings;
use crate::solver::general::busy::Busy;
use crate::solver::general::joint::cast::Cast;
use crate::solver::general::joint::snapshot::Snapshot;
use crate::solver::general::time::{Spot, Time};

impl<'a> Plan<'a> {
    /// Every event is out, and nobody is chosen. `parties` are kinds with heads, and begin with the staff.
    pub fn empty(cast: &'a Cast, parties: &[(u32, u32)], homes: Option<&'a Snapshot>, scale: Scale) -> Plan<'a> {
        let (events, instance) = (cast.events(), &cast.instance);
        let party = |&(number_of_kind, heads): &(u32, u32)| {
            let kind = &cast.kinds[number_of_kind as usize];
            let gains = vec![0.0; kind.loads.iter().map(|it| it.caps.len()).sum::<usize>().min(64)];
            let (standing, is_watched) = (Share::default(), !kind.is_single());
            Party { kind, number_of_kind, heads, events: Vec::new(), standing, gains, is_watched, is_troubled: false }
        };
        let mut plan = Plan {
            cast,
            homes,
            scale,
            spots: vec![Spot::OUT; events],
            now: vec![Time::default(); events],
            teachers: vec![None; events],
            bookings: Bookings::new(instance),
            parties: parties.iter().map(party).collect(),
            attendees: vec![Vec::new(); events],
            limited: vec![Vec::new(); events],
            taken: vec![0; events],
            wants: vec![Vec::new(); events],
            pairs: Pairs::new(events),
            prices_days: cast.prices_days,
            busy: Busy::new(usize::from(cast.keeps_days) * parties.len() * instance.days),
            pad: Pad::default(),

            table: Vec::new(),
            tabled: vec![Spot::NO_TIME; events],
            untabled: vec![0.0; events],
            link_gains: vec![0.0; cast.bonds.prices.len()],
            own_gains: vec![0.0; events],
            gained: Vec::new(),
            troubled: Vec::new(),
            is_troubled: vec![false; events],
            troubled_parties: Vec::new(),
            total: Share::soft(instance.courses.without_any_day()),
            added: Share::default(),
            steps: Vec::new(),
            retimed: Vec::new(),
            hurt: Vec::new(),
        };
        for link in &cast.bonds.apart {
            let number = plan.pairs.number(link.events[0], link.events[1], |_| 0);
            for at in 0..1 + usize::from(link.travels) {
                plan.pairs.all[number].is_linked[at] |= link.price.is_none();
                plan.pairs.all[number].wishes[at] += link.price.unwrap_or(0);
            }
        }
        for party in 0..parties.len() {
            plan.parties[party]
                .kind
                .events
                .iter()
                .for_each(|&event| plan.set_attends(party as u32, event, true, false));
        }
        plan.make_table();
        plan
    }

    /// Returns a party of just so many of its heads, which is itself if it has no more.
    pub fn split(&mut self, number: u32, heads: u32) -> u32 {
        let (new, party) = (self.parties.len() as u32, &mut self.parties[number as usize]);
        if heads >= party.heads {
            return number;
        }
        let soft = party.standing.soft / i64::from(party.heads) * i64::from(heads);
        let gains = vec![0.0; party.gains.len()];
        let part =
            Party { heads, gains, standing: Share { soft, ..party.standing }, is_troubled: false, ..party.clone() };
        (party.heads, party.standing.soft) = (party.heads - heads, party.standing.soft - soft);
        self.total.faults += part.standing.faults;
        self.parties.push(part);
        self.list(new, true);
        if self.cast.keeps_days {
            let days = self.cast.instance.days;
            self.busy.days.extend_from_within(number as usize * days..(number as usize + 1) * days);
        }
        self.note_standing(new);
        new
    }

    /// Takes back the last split, after which nothing was kept.
    pub fn rejoin(&mut self, number: u32, part: u32) {
        if part != number {
            self.list(part, false);
            self.troubled_parties.pop_if(|it| *it == part);
            self.absorb(number, part);
            self.parties.pop();
            self.busy.days.truncate(self.parties.len() * self.cast.instance.days);
        }
    }

    fn absorb(&mut self, number: u32, part: u32) {
        let Party { heads, standing, .. } = self.parties[part as usize];
        self.parties[number as usize].heads += heads;
        self.parties[number as usize].standing.soft += standing.soft;
        self.total.faults -= standing.faults;
    }

    fn list(&mut self, number: u32, is_in: bool) {
        let kind = self.parties[number as usize].kind;
        for at in 0..self.parties[number as usize].events.len() {
            let event = self.parties[number as usize].events[at] as usize;
            enter(&mut self.attendees[event], number, is_in);
            if !kind.loads.is_empty() {
                enter(&mut self.limited[event], number, is_in);
            }
            if self.cast.sections.of_event[event].is_some() {
                self.count_wants(event, &kind.wants, is_in);
            }
        }
    }

    /// Makes one of the parties that have come to be alike. That renumbers them.
    pub fn merge_parties(&mut self) {
        let (days, count) = (self.cast.instance.days, self.parties.len());
        let is_split = |party: &Party| party.kind.is_single() && party.heads < party.kind.heads;
        self.parties.iter_mut().filter(|it| is_split(it)).for_each(|party| party.events.sort_unstable());
        let mut known = HashMap::new();
        let first = |(party, number): (&'_ Party, u32)| {
            if is_split(party) {
                *known.entry((party.number_of_kind, party.events.clone())).or_insert(number)
            } else {
                number
            }
        };
        let firsts: Vec<u32> = self.parties.iter().zip(0..).map(first).collect();
        for (part, &first) in firsts.iter().enumerate().map(|(at, it)| (at as u32, it)).filter(|it| it.0 != *it.1) {
            self.list(part, false);
            self.absorb(first, part);
        }
        let (mut numbers, mut next) = (vec![u32::MAX; count], 0);
        for party in (0..count).filter(|&it| firsts[it] as usize == it) {
            self.parties.swap(next, party);
            if self.cast.keeps_days {
                self.busy.days.copy_within(party * days..(party + 1) * days, next * days);
            }
            (numbers[party], next) = (next as u32, next + 1);
        }
        self.parties.truncate(next);
        self.busy.days.truncate(next * days);
        self.gained.retain_mut(|gained| {
            let Gained::Limit(party, _) = gained else { return true };
            *party = numbers[*party as usize];
            *party != u32::MAX
        });
        self.troubled_parties.retain(|&it| numbers[it as usize] != u32::MAX);
        let lists = self.attendees.iter_mut().chain(&mut self.limited).chain([&mut self.troubled_parties]);
        lists.flatten().for_each(|party| *party = numbers[*party as usize]);
    }

    pub fn snapshot(&self) -> Snapshot {
        let is_section = |&event: &u32| self.cast.sections.of_event[event as usize].is_some();
        let sections = self
            .parties
            .iter()
            .map(|party| party.events.iter().copied().filter(|it| party.kind.is_single() && is_section(it)));
        Snapshot {
            spots: self.spots.clone(),
            teachers: self.teachers.clone(),
            parties: self.parties.iter().map(|it| (it.number_of_kind, it.heads)).collect(),
            sections: sections.collect(),
        }
    }
}
