//! The starts that each event could take, as numbered lists, and the sets of them that rules leave.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use fixedbitset::FixedBitSet;
use fnv::FnvHashMap;

use crate::model::{EventId, Link, Place, Project, Start, Table, Weeks};
use crate::rules::Meeting;

/// Some of one list's options, by their position in it.
pub type Starts = FixedBitSet;

/// The options of all events of one length.
pub struct List {
    pub starts: Vec<Start>,
    /// For each, the first meeting: in every week, and in no room.
    pub meetings: Vec<Meeting>,
}

impl List {
    pub fn all(&self) -> Starts {
        self.select(|_| true)
    }

    pub fn none(&self) -> Starts {
        Starts::with_capacity(self.starts.len())
    }

    pub fn select(&self, keep: impl Fn(&Meeting) -> bool) -> Starts {
        let mut starts = self.none();
        starts.extend((0..self.meetings.len()).filter(|&option| keep(&self.meetings[option])));
        starts
    }

    /// Empty if it is no option.
    pub fn only(&self, start: Start) -> Starts {
        let mut starts = self.none();
        starts.extend(self.starts.iter().position(|&it| it == start));
        starts
    }

    pub fn other_than(&self, starts: &Starts) -> Starts {
        starts ^ &self.all()
    }
}

/// A rule between the times of two events, as one of them sees it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum PairRule {
    /// They do not overlap on the clock.
    Apart,
    /// On one day, at least this many minutes lie between them.
    Pause(u16),
    /// One of the project's unlike links. `is_first` is true at both ends of a symmetric one.
    Link { kind: usize, is_first: bool },
}

/// What a rule leaves to the other event, for each option of the one. Each answer is worked out when first asked for.
pub struct PairTable {
    link: Option<(Link, bool)>,
    pause: u16,
    lists: [Rc<List>; 2],
    left: Vec<OnceCell<Starts>>,
    keeps_apart: OnceCell<bool>,
    only_compares: OnceCell<bool>,
}

impl PairTable {
    pub fn left_by(&self, option: usize) -> &Starts {
        self.left[option].get_or_init(|| {
            let own = &self.lists[0].meetings[option];
            self.lists[1].select(|other| match &self.link {
                Some((link, is_first)) => link.holds_from(*is_first, own, other),
                None => !own.overlaps(other) && own.pause_to(other).is_none_or(|pause| pause >= self.pause),
            })
        })
    }

    /// Whether it never lets the two overlap. A link on first meetings may well let later ones.
    pub fn keeps_apart(&self) -> bool {
        let [ours, theirs] = self.lists.each_ref().map(|list| &list.meetings);
        let is_apart = |own: usize| self.left_by(own).ones().all(|other| !ours[own].overlaps(&theirs[other]));
        *self.keeps_apart.get_or_init(|| (0..ours.len()).all(is_apart))
    }

    /// Whether, within one list, it asks only if the two take the same option.
    pub fn only_compares(&self) -> bool {
        let options = self.left.len();
        let answers = |own: usize| {
            let is_same_left = self.left_by(own).contains(own);
            (is_same_left, self.left_by(own).count_ones(..) - usize::from(is_same_left))
        };
        let is_plain = |own: usize| answers(own) == answers(0) && [0, options - 1].contains(&answers(own).1);
        *self.only_compares.get_or_init(|| Rc::ptr_eq(&self.lists[0], &self.lists[1]) && (0..options).all(is_plain))
    }
}

pub struct Options {
    pub lists: Vec<Rc<List>>,
    pub list_of: Table<EventId, usize>,
    /// One of each kind that has been asked about.
    links: RefCell<Vec<Link>>,
    tables: RefCell<FnvHashMap<(PairRule, usize, usize), Rc<PairTable>>>,
}

impl Options {
    pub fn of(project: &Project) -> Options {
        let (mut lists, mut of_length) = (Vec::new(), FnvHashMap::default());
        let list_of = project.events.entries().map(|(id, event)| {
            *of_length.entry(event.length()).or_insert_with(|| {
                let starts: Vec<Start> = project.options(id).into_iter().map(|(start, _)| start).collect();
                let meeting = |&start: &Start| Meeting::of(project, id, Place::new(Some(start), None));
                let meetings =
                    starts.iter().filter_map(meeting).map(|it| Meeting { weeks: Weeks::ALL, ..it }).collect();
                lists.push(Rc::new(List { starts, meetings }));
                lists.len() - 1
            })
        });
        Options { list_of: list_of.collect(), lists, links: RefCell::default(), tables: RefCell::default() }
    }

    pub fn list(&self, event: EventId) -> &List {
        &self.lists[self.list_of[event]]
    }

    /// The link, which reads only times, as `event` sees it.
    pub fn rule(&self, link: &Link, event: EventId) -> PairRule {
        let mut links = self.links.borrow_mut();
        let kind = links.iter().position(|it| it.is_like(link)).unwrap_or_else(|| {
            links.push(*link);
            links.len() - 1
        });
        PairRule::Link { kind, is_first: link.first == event || link.is_symmetric() }
    }

    pub fn table(&self, rule: PairRule, event: EventId, other: EventId) -> Rc<PairTable> {
        let (ours, theirs) = (self.list_of[event], self.list_of[other]);
        let table = || PairTable {
            link: match rule {
                PairRule::Apart | PairRule::Pause(_) => None,
                PairRule::Link { kind, is_first } => Some((self.links.borrow()[kind], is_first)),
            },
            pause: if let PairRule::Pause(minutes) = rule { minutes } else { 0 },
            lists: [ours, theirs].map(|list| Rc::clone(&self.lists[list])),
            left: vec![OnceCell::new(); self.lists[ours].starts.len()],
            keeps_apart: OnceCell::new(),
            only_compares: OnceCell::new(),
        };
        Rc::clone(self.tables.borrow_mut().entry((rule, ours, theirs)).or_insert_with(|| Rc::new(table())))
    }
}
