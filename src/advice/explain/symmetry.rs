//! Which events and times of a subproblem could change places in any solution, so that only one of them need be tried.

use std::collections::HashMap;
use std::rc::Rc;

use super::options::PairRule;
use super::subproblem::{Member, Subproblem, Tie};
use crate::model::{Start, bounds, sorted};

pub struct Symmetry {
    /// For each member, the others that it could change places with.
    pub interchangeable: Vec<Vec<usize>>,
    times: Times,
}

enum Times {
    None,
    /// For each day, the first that is like it.
    Days(Vec<usize>),
    /// For each option of the one list that all members have, the first that is like it.
    Options(Vec<usize>),
}

impl Symmetry {
    pub fn of(problem: &Subproblem) -> Symmetry {
        let members = &problem.members;
        let mut interchangeable = vec![Vec::new(); members.len()];
        for (a, b) in (0..members.len()).flat_map(|a| (0..a).map(move |b| (a, b))) {
            if are_interchangeable(members, a, b) {
                interchangeable[a].push(b);
                interchangeable[b].push(a);
            }
        }
        let rooms = members.iter().flat_map(Member::rooms);
        let closures = sorted(rooms.map(|&room| problem.facts.closures.of_room[room]).filter(|&it| it != 0));
        let times = like_options(problem, &closures).map(Times::Options);
        let times = times.or_else(|| like_days(problem, &closures).map(Times::Days));
        Symmetry { interchangeable, times: times.unwrap_or(Times::None) }
    }

    /// While the members have `chosen` so, the options of one that get the same answer succeed or fail together.
    pub fn class(&self, problem: &Subproblem, member: usize, option: usize, chosen: &[Option<usize>]) -> Option<usize> {
        match &self.times {
            Times::None => None,
            Times::Options(like) => (!chosen.contains(&Some(option))).then(|| like[option]),
            Times::Days(like) => {
                let own = &problem.members[member].list.meetings[option];
                let mut days =
                    problem.members.iter().zip(chosen).filter_map(|(it, &at)| Some(it.list.meetings[at?].day));
                days.all(|day| day != own.day).then(|| like[own.day] * bounds::PERIODS_A_DAY + own.first)
            }
        }
    }
}

fn are_interchangeable(members: &[Member], a: usize, b: usize) -> bool {
    let (x, y) = (&members[a], &members[b]);
    let pairs = |of: usize, with: usize, is_with: bool| {
        let pairs = members[of].pairs.iter().filter(move |it| (it.other == with) == is_with);
        pairs.map(move |it| (if is_with { 0 } else { it.other }, it.rule))
    };
    // A link names its events, so members with one are never alike.
    let ties = |of: usize, with: usize| members[of].ties.iter().filter(move |it| it.0 != with);
    let tied = |of: usize, with: usize| {
        members[of].ties.iter().filter(move |it| it.0 == with).map(move |it| matches!(it.1, Tie::Link(_)).then_some(of))
    };
    std::ptr::eq(x.list, y.list)
        && (x.weeks, x.pairs.len(), &x.starts, &x.limits, &x.room_limits)
            == (y.weeks, y.pairs.len(), &y.starts, &y.limits, &y.room_limits)
        && x.seats.as_ref().map(Rc::as_ptr) == y.seats.as_ref().map(Rc::as_ptr)
        && ties(a, b).eq(ties(b, a))
        && tied(a, b).eq(tied(b, a))
        && [true, false].into_iter().all(|is_with| pairs(a, b, is_with).eq(pairs(b, a, is_with)))
}

/// Options are alike where nothing matters but whether two members take the same one. `closures` are the rooms'.
fn like_options(problem: &Subproblem, closures: &[usize]) -> Option<Vec<usize>> {
    let (facts, members, first) = (problem.facts, &problem.members, problem.members.first()?);
    let is_plain = problem.limits.is_empty()
        && !problem.reads_places
        && members.iter().all(|member| std::ptr::eq(member.list, first.list))
        && facts.options.table(PairRule::Apart, first.event, first.event).only_compares()
        && members.iter().flat_map(|member| &member.pairs).all(|pair| pair.table.only_compares());
    let mut firsts = HashMap::new();
    let like = |option: usize| {
        let barred = closures.iter().map(|&it| facts.closures.bars(it, &first.list.meetings[option]));
        let answers: Vec<bool> = members.iter().map(|it| it.starts.contains(option)).chain(barred).collect();
        *firsts.entry(answers).or_insert(option)
    };
    is_plain.then(|| (0..first.list.starts.len()).map(like).collect())
}

/// A pattern names its days, so none are alike where a member has one.
fn like_days(problem: &Subproblem, closures: &[usize]) -> Option<Vec<usize>> {
    let (facts, members, days) = (problem.facts, &problem.members, &problem.facts.project.week.days);
    let is_plain = problem.ignores_day_order
        && members.iter().all(|member| !matches!(member.list.starts.first(), Some(Start::Row(_))));
    is_plain.then(|| {
        let mut starts = vec![vec![0u64; members.len()]; days.len()];
        for (index, member) in members.iter().enumerate() {
            member
                .starts
                .ones()
                .map(|it| &member.list.meetings[it])
                .for_each(|it| starts[it.day][index] |= 1 << it.first);
        }
        let closed =
            |closure: usize, day| facts.closures.hours[closure].iter().filter(move |it| it.0 == day).map(|it| it.1);
        let are_alike = |a: usize, b: usize| {
            (&days[a].periods, &starts[a]) == (&days[b].periods, &starts[b])
                && closures.iter().all(|&it| closed(it, a).eq(closed(it, b)))
                && problem
                    .limits
                    .iter()
                    .all(|it| it.closed.get(a) == it.closed.get(b) && it.others.cover[a] == it.others.cover[b])
        };
        (0..days.len()).map(|day| (0..day).find(|&it| are_alike(it, day)).unwrap_or(day)).collect()
    })
}
