//! The way to a timetable without faults. In each round each fault gains weight, and its events have a turn.

use multiversion::multiversion;

use super::best::Best;
use super::legalise::{legal_part, seat_all};
use super::moves::{Goes, Turn, resection, shift};
use super::plan::{Cause, Plan, Scale};
use super::search::Search;
use super::start::{place, waiting};
use crate::solver::pace::Pace;

/// Only faults count.
pub const OF_FAULTS: Scale = Scale { soft: 0.0, change: 0.0, base: 1.0, rebate: 0.0 };

/// Turns between looks at the clock.
const BATCH: usize = 256;
const SHARE_OF_BUDGET: f64 = 0.8;
const SHARE_UNTIL_FEASIBLE: f64 = 0.95;

const RAISE: f32 = 0.17;
const GROWTH: f32 = 0.0;
const KEPT: f32 = 0.88;
const FADE: usize = 250;
const HEAT: f32 = 0.03;
const DEBT: f32 = 1.3;
const CHAINS: f32 = 0.1;
const PEOPLE: f32 = 0.3;
const TRIES: usize = 2;
const PARTIES: usize = 4;
const CLASSES: f32 = 1.0;
const LECTURES: f32 = 0.05;
const NOISE: f32 = 0.1;
const DRAWS: usize = 4;

const PARTY_CHAINS: f32 = 0.7;
const PARTY_DEBT: f32 = 0.5;
const FADE_TURNS: f32 = 3.0;
const REROOMS: f32 = 0.7;
const PARTY_REROOMS: f32 = 0.3;
const LEAPS: f32 = 0.3;
const PARTY_LEAPS: f32 = 0.5;
const CLEAR: usize = 30;

/// Gives a turn to each event that has a fault, and to one of each party that has one. Returns how many.
#[multiversion(targets("x86_64+avx2+bmi1+bmi2+lzcnt+popcnt", "x86_64+sse4.2+popcnt"))]
pub fn mend(search: &mut Search, temperature: f32, order: &mut Vec<(u32, Option<u32>)>) -> usize {
    let Search { plan, random, last_turns, .. } = search;
    order.clear();
    order.extend(plan.troubled.iter().map(|&event| (event, None)));
    for &party in plan.troubled_parties.iter().filter(|&&it| !plan.parties[it as usize].events.is_empty()) {
        let drawn = (0..DRAWS).map(|_| random.pick(&plan.parties[party as usize].events));
        order.extend(drawn.min_by_key(|&it| last_turns[it as usize]).map(|event| (event, Some(party))));
    }
    random.shuffle(order);
    for &(event, party) in order.iter() {
        let allowance = temperature * search.random.exponential();
        let is_left = match party {
            Some(party) => mend_party(search, party, allowance),
            None => mend_students(search, event, allowance),
        };
        let Search { plan, random, .. } = search;
        if is_left && plan.spots[event as usize].is_placed() {
            // A limit may be kept only if several events move, by way of weeks that break it further.
            let held = party.map_or(0.0, |it| plan.parties[it as usize].standing.weight);

            let is_chain = random.chance(if party.is_some() { PARTY_CHAINS } else { CHAINS });
            let debt = if is_chain {
                (DEBT * plan.scale.base + PARTY_DEBT * held) * (1.0 + random.exponential())
            } else {
                0.0
            };
            // Another room at the same time often costs nothing, and would then always be the best move.
            let goes = if random.chance(if party.is_some() { PARTY_REROOMS } else { REROOMS }) {
                Goes::Anywhere
            } else {
                Goes::ToAnotherTime
            };
            let is_greedy = !is_chain || !random.chance(if party.is_some() { PARTY_LEAPS } else { LEAPS });
            let leeway = NOISE * random.exponential();
            shift(search, event as usize, Turn { allowance, leeway, debt, is_greedy, goes });
            search.chain.iter().for_each(|&it| search.last_turns[it as usize] = search.steps);
        }
    }
    search.steps += order.len() as u64;
    order.len()
}

/// Students past a limit try other sections. Returns whether one of the party's events is to move.
fn mend_party(search: &mut Search, party: u32, allowance: f32) -> bool {
    let is_broken = |search: &Search| search.plan.parties[party as usize].standing.faults > 0;
    let kind = search.plan.parties[party as usize].kind;
    for _ in 0..if kind.offerings.is_empty() { 0 } else { TRIES } {
        let event = search.random.pick(&search.plan.parties[party as usize].events);
        if is_broken(search) && search.cast.may_leave(kind, event) {
            resection(search, (party, event), allowance, (true, 0.0));
        }
    }
    is_broken(search) && (kind.offerings.is_empty() || search.random.chance(CLASSES))
}

/// The students behind an event's faults try other sections. Returns whether the event is to move.
#[inline(always)]
fn mend_students(search: &mut Search, event: u32, allowance: f32) -> bool {
    let (cast, plan, at) = (search.cast, &search.plan, event as usize);
    let (mut is_firm, mut is_own, mut others) = (false, false, Vec::new());
    plan.each_cause(at, plan.spots[at], |cause, share| match cause {
        _ if share.faults == 0 => {}
        Cause::Pair(other, pair) if plan.pairs.all[pair as usize].is_loose() => others.push(other),
        _ => (is_firm, is_own) = (true, is_own || matches!(cause, Cause::Own)),
    });
    let is_optional = cast.sections.of_event[at].is_some_and(|it| it.is_optional);
    let (is_thorough, mut is_left) = (is_own && is_optional && search.random.chance(0.5), !others.is_empty());
    if is_optional && (is_left || is_thorough) {
        let is_caught = |plan: &Plan, party: u32| {
            let own = &plan.parties[party as usize];
            cast.may_leave(own.kind, event)
                && own.events.contains(&event)
                && (is_thorough || others.iter().any(|it| own.events.contains(it)))
        };
        let mut parties = Vec::from_iter(plan.attendees[at].iter().copied().filter(|&it| is_caught(plan, it)));
        search.random.shuffle(&mut parties);
        is_left = parties.len() > PARTIES;
        for &party in parties.iter().take(if is_thorough { 2 } else { PARTIES }) {
            for _ in 0..TRIES {
                if is_caught(&search.plan, party) {
                    resection(search, (party, event), PEOPLE * allowance, (is_thorough, 1.0));
                }
            }
            is_left |= is_caught(&search.plan, party);
        }
    }
    is_firm || is_left && search.random.chance(if is_optional { CLASSES } else { LECTURES })
}

/// Puts everything in and works the faults out. It ends with a plan that has none, if need be by leaving some out.
pub fn complete(search: &mut Search, best: &mut Best, pace: &mut Pace) {
    let (share, events) =
        (if pace.is_until_feasible() { SHARE_UNTIL_FEASIBLE } else { SHARE_OF_BUDGET }, search.cast.events());
    let mut goes_on = true;
    search.plan.prices_days = false;
    for some in waiting(&search.plan).chunks(BATCH / 8) {
        some.iter().for_each(|&event| _ = place(search, event, |_| true));
        goes_on = pace.goes_on_at(search.steps, best.rank);
        if !goes_on {
            break;
        }
    }
    seat_all(search, 4, |_| true);
    let (mut fewest, mut order) = ((search.plan.total.faults, search.plan.snapshot()), Vec::new());
    let (mut since_fade, mut since_clearing, mut since_snapshot, mut since_clock) = (0, 0, 0, 0);
    while goes_on && search.plan.total.faults > 0 && pace.spent() < share {
        search.plan.raise(RAISE, GROWTH);
        let turns = mend(search, HEAT, &mut order).max(1);
        [&mut since_fade, &mut since_clearing, &mut since_snapshot, &mut since_clock]
            .into_iter()
            .for_each(|it| *it += turns);
        if since_fade > FADE.max((FADE_TURNS * turns as f32) as usize) {
            since_fade = 0;
            search.plan.fade(KEPT);
        }
        if since_clearing > CLEAR * events {
            since_clearing = 0;
            search.plan.clear_up();
        }
        let faults = search.plan.total.faults;
        if faults < fewest.0 && (since_snapshot > events / 8 || faults == 0) {
            (fewest, since_snapshot) = ((faults, search.plan.snapshot()), 0);
        }
        if since_clock > BATCH {
            (goes_on, since_clock) = (pace.goes_on_at(search.steps, best.rank), 0);
            //X if *crate::V > 1 && pace.is_report_due() { trace(search, pace.spent()); }
            if goes_on && pace.is_report_due() && search.plan.total.faults > 0 {
                Best::of(&legal_part(&search.plan, &fewest.1).plan).report(search, pace);
            }
        }
    }
    //X if *crate::V > 2 { let p=&search.plan; let mut l=vec![]; let n=|e:u32| crate::NAMES.get().unwrap()[e as usize].clone();
    //X for q in &p.parties { for (g,c) in q.gains.iter().zip(q.kind.loads.iter().flat_map(|l|&l.caps)) { l.push((*g,format!("{:?} {:?} {} {:?}",q.kind.person,c.rule,c.value,q.events.iter().map(|&e|n(e)).collect::<Vec<_>>()))); } }
    //X for q in &p.pairs.all { if q.gain>0.0 {l.push((q.gain,format!("pair {} {} b{} m{} l{}",n(q.events[0]),n(q.events[1]),q.bound,q.movable,q.is_linked[0])));} }
    //X for (e,g) in p.own_gains.iter().enumerate() { l.push((*g,format!("own {}",n(e as u32)))); }
    //X for g in &p.link_gains { l.push((*g,format!("link"))); }
    //X l.sort_by(|a,b|b.0.total_cmp(&a.0)); for x in &l[..16] {eprintln!("{:.1} {}",x.0,x.1);} }
    //X crate::FEWEST.store(fewest.0.min(search.plan.total.faults), std::sync::atomic::Ordering::Relaxed);
    search.plan = legal_part(&search.plan, &fewest.1).plan;
    best.consider(&search.plan);
}
//X fn trace(search:&mut Search,t:f64){ let p=&search.plan; let mut c=[0;7];
//X for e in 0..search.cast.events(){ p.each_cause(e,p.spots[e],|cause,s| if s.faults>0 { c[match cause{Cause::Own=>0,Cause::Room(_)=>1,Cause::Pair(_,q)=> if p.pairs.all[q as usize].is_loose(){2}else{3},Cause::Link(..)=>4}]+=1;});}
//X for q in &p.parties{ c[5+q.kind.is_single() as usize]+=q.standing.faults;}
//X eprintln!("{t:.2} faults {} own {} room {} loose {} firm {} link {} lim {} stlim {} steps {} made {} gained {} parties {}",p.total.faults,c[0],c[1]/2,c[2]/2,c[3]/2,c[4]/2,c[5],c[6],search.steps,search.made,p.gained.len(),p.parties.len());}
