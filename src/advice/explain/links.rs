//! Hard links that run in a circle, or that cannot be kept together with the other rules on their events.

use petgraph::algo::{astar, kosaraju_scc};
use petgraph::graph::{DiGraph, NodeIndex, UnGraph};
use petgraph::visit::{EdgeFiltered, EdgeRef};

use super::cores::Prover;
use super::facts::Facts;
use super::finding::{Cause, Finding, Report};
use super::search::Fit;
use crate::model::{EventId, Id, Link, sorted};
use crate::rules::Order;

/// Linked events are searched together up to this many, and in pairs beyond.
const LARGEST_SET: usize = 300;
const STEPS_A_SET: u64 = 200_000;
const STEPS_IN_ALL: u64 = 3_000_000;
const STEPS_A_LINK: u64 = 500;

fn node(event: EventId) -> NodeIndex {
    NodeIndex::new(event.index())
}

fn event(node: NodeIndex) -> EventId {
    EventId::new(node.index())
}

/// Those between events that no finding names yet.
fn open_links<'a>(facts: &'a Facts, report: &'a Report) -> impl Iterator<Item = Link> {
    let led_by = |event: EventId| facts.linked(event).map(|it| it.0).filter(move |link| link.first == event);
    facts.project.events.ids().flat_map(led_by).filter(|it| report.is_open(it.first) && report.is_open(it.second))
}

pub fn loops(facts: &Facts, report: &mut Report) {
    // An edge leads to an event that starts no earlier.
    let (mut edges, mut strict) = (Vec::new(), Vec::new());
    for link in open_links(facts, report) {
        let (first, second) = (node(link.first), node(link.second));
        match link.relation().order {
            Order::Earlier => strict.push((first, second, Some(link))),
            Order::Together => edges.extend([(first, second, Some(link)), (second, first, Some(link))]),
            Order::Any => {}
        }
    }
    let graph: DiGraph<(), Option<Link>> = DiGraph::from_edges(edges.iter().chain(&strict));
    let mut component = vec![0; graph.node_count()];
    for (number, nodes) in kosaraju_scc(&graph).into_iter().enumerate() {
        nodes.into_iter().for_each(|node| component[node.index()] = number);
    }
    let mut steps = STEPS_IN_ALL;
    for (first, second, link) in strict {
        let is_inside = |it: NodeIndex| report.is_open(event(it)) && component[it.index()] == component[first.index()];
        if steps == 0 || !is_inside(first) || !is_inside(second) {
            continue;
        }
        let inside = EdgeFiltered::from_fn(&graph, |edge| is_inside(edge.target()));
        let step = |_| {
            steps = steps.saturating_sub(1);
            1
        };
        let Some((_, way_back)) = astar(&inside, second, |it| it == first, step, |_| 0) else { continue };
        let links = way_back.windows(2).filter_map(|pair| graph[graph.find_edge(pair[0], pair[1])?]);
        let events = [first].into_iter().chain(way_back.iter().copied()).take(way_back.len()).map(event);
        report.add(Finding::of(Cause::Loop(link.into_iter().chain(links).collect()), events.collect()));
    }
}

pub fn contradictions(facts: &Facts, report: &mut Report) {
    let steps = STEPS_IN_ALL + STEPS_A_LINK * open_links(facts, report).count() as u64;
    let mut prover = Prover::new(facts, steps, STEPS_A_SET);
    for mut events in linked_sets(facts, report) {
        // A set may hold several faults.
        let mut fit = Fit::Impossible;
        while fit == Fit::Impossible {
            fit = if events.len() <= LARGEST_SET { prover.examine(&events, report) } else { Fit::Unknown };
            events = report.open(events);
        }
        if fit == Fit::Unknown {
            let pairs = events.iter().flat_map(|&a| facts.linked(a).map(move |(_, b)| [a.min(b), a.max(b)]));
            for pair in sorted(pairs) {
                if pair.iter().all(|&event| report.is_open(event)) {
                    prover.examine(&pair, report);
                }
            }
        }
    }
}

/// The sets of events that hard links join, the smallest first.
fn linked_sets(facts: &Facts, report: &Report) -> Vec<Vec<EventId>> {
    let edges = open_links(facts, report).map(|link| (node(link.first), node(link.second)));
    let components = kosaraju_scc(&UnGraph::<(), ()>::from_edges(edges)).into_iter().filter(|it| it.len() > 1);
    let mut sets: Vec<_> = components.map(|nodes| sorted(nodes.into_iter().map(event))).collect();
    sets.sort_by_key(|events| (events.len(), events[0]));
    sets
}
