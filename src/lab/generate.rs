//! The instance generator of Rossi-Doria and others. It lays out a perfect timetable, and then invents the
//! students, rooms and features that fit it.

use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};

use crate::model::{Event, EventId, Id, Place, Preset, Project, Room, RoomId, Slot, Student, Week, bounds};

const DAYS: usize = 5;
/// The last period of a day costs, so a perfect timetable leaves it empty.
const PERIODS: usize = 8;
/// The most values in the matrices of a `.tim` file that can be opened again.
const VALUES: u64 = bounds::FILE_BYTES / 2 - 1_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Class {
    Small,
    Medium,
    Large,
}

/// The paper's eight parameters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Recipe {
    pub events: u32,
    pub rooms: u32,
    pub features: u32,
    /// On average.
    pub features_per_room: u32,
    /// The percentage of its room's features that an event needs, on average.
    pub feature_use: u32,
    pub students: u32,
    pub max_events_per_student: u32,
    pub max_students_per_event: u32,
}

impl Class {
    pub const ALL: [Class; 3] = [Class::Small, Class::Medium, Class::Large];

    pub fn name(self) -> &'static str {
        ["small", "medium", "large"][self as usize]
    }

    pub fn recipe(self) -> Recipe {
        let [events, rooms, features, features_per_room, feature_use, students, max_students_per_event] = match self {
            Class::Small => [100, 5, 5, 3, 70, 80, 20],
            Class::Medium => [400, 10, 5, 3, 80, 200, 50],
            Class::Large => [400, 10, 10, 5, 90, 400, 100],
        };
        let max_events_per_student = 20;
        Recipe {
            events,
            rooms,
            features,
            features_per_room,
            feature_use,
            students,
            max_events_per_student,
            max_students_per_event,
        }
    }
}

impl Recipe {
    /// Why there is no perfect instance of this kind, and what to change.
    fn obstacle(&self) -> Option<String> {
        let Recipe { events, rooms, features, features_per_room, students, max_students_per_event: seats, .. } = *self;
        let wide = u64::from;
        let cells = (DAYS * PERIODS) as u64 * wide(rooms);
        let values =
            (wide(students) + wide(features)).saturating_mul(wide(events)) / 2 + wide(rooms) * wide(features) / 2;
        let limits = [
            ("events", events, bounds::EVENTS),
            ("rooms", rooms, bounds::ROOMS),
            ("students", students, bounds::STUDENTS),
            ("features", features, 1000),
        ];
        if let Some((what, _, most)) = limits.into_iter().find(|&(_, count, most)| count as usize > most) {
            return Some(format!("There can be at most {most} {what}"));
        }
        Some(if events == 0 {
            "There must be at least one event".to_owned()
        } else if wide(events) > cells {
            let needed = (events as usize).div_ceil(DAYS * PERIODS);
            format!(
                "{events} events do not fit into {rooms} rooms: without the last period of each day, a room holds 40. \
                 Ask for {needed} rooms, or for {cells} events"
            )
        } else if features_per_room > features {
            format!(
                "A room cannot have {features_per_room} features if there are only {features}. Ask for fewer a room"
            )
        } else if self.feature_use > 100 {
            "The use of features is a percentage. Ask for 100 or less".to_owned()
        } else if students > 0 && self.max_events_per_student < 2 {
            "A single event on a day costs a point, so every student needs two. Allow at least 2 events a student"
                .to_owned()
        } else if wide(students) > wide(events / 2) * wide(seats) {
            format!(
                "Every student needs two events on one day, and {events} events of at most {seats} students have such \
                 pairs for {}, not {students}. Ask for more or larger events, or for fewer students",
                wide(events / 2) * wide(seats)
            )
        } else if values > VALUES / 2
            || wide(students) * wide(self.max_events_per_student.min(30)) > bounds::ENROLMENTS as u64
        {
            "The instance would be too large to open again. Ask for fewer students or events".to_owned()
        } else {
            return None;
        })
    }
}

/// An instance whose timetable is complete and costs nothing, or the reason why there is none.
pub fn generate(recipe: &Recipe, seed: u64) -> Result<Project, String> {
    if let Some(obstacle) = recipe.obstacle() {
        return Err(obstacle);
    }
    let random = &mut Xoshiro256PlusPlus::seed_from_u64(seed);
    let (places, pairs) = lay_out(recipe, random);
    let mut enrolment = Enrolment::new(recipe, &places);
    // First a pair of events for everyone, so that nobody finds all of them full.
    let mut weeks: Vec<Vec<usize>> = (0..recipe.students as usize).map(|it| pairs[it % pairs.len()].to_vec()).collect();
    weeks.iter().flatten().for_each(|&event| enrolment.seat(event));
    weeks.iter_mut().for_each(|events| enrolment.fill_week(events, random));

    let week = Week::uniform(DAYS, PERIODS + 1);
    let mut project = Project { week, rules: Preset::PostEnrolment.rules(), ..Project::default() };
    for room in 0..recipe.rooms {
        let features = (1..=recipe.features).filter(|_| random.random_ratio(recipe.features_per_room, recipe.features));
        let features = features.map(|feature| format!("F{feature:04}")).collect();
        project.rooms.push(Room { name: format!("R{:02}", room + 1), capacity: Some(1), features, ..Room::default() });
    }
    for (index, &(slot, room)) in places.iter().enumerate() {
        let capacity = &mut project.rooms[room].capacity;
        *capacity = (*capacity).max(Some(enrolment.sizes[index]));
        let mut features = project.rooms[room].features.clone();
        features.retain(|_| random.random_ratio(recipe.feature_use, 100));
        let event = project.add_event(Event { features, ..Event::named(format!("E{:03}", index + 1)) });
        project.timetable[event] = Place::new(Some(slot.into()), Some(room));
    }
    for (index, mut events) in weeks.into_iter().enumerate() {
        events.sort_unstable();
        let events = events.into_iter().map(EventId::new).collect();
        project.students.push(Student { name: format!("S{:03}", index + 1), events, ..Student::default() });
    }
    Ok(project)
}

/// A place for each event, and pairs of events that share a day but no period.
fn lay_out(recipe: &Recipe, random: &mut Xoshiro256PlusPlus) -> (Vec<(Slot, RoomId)>, Vec<[usize; 2]>) {
    let mut free = vec![(0..recipe.rooms as usize).collect::<Vec<_>>(); DAYS * PERIODS];
    free.iter_mut().for_each(|rooms| rooms.shuffle(random));
    let mut slot_pairs = Vec::new();
    for day in (0..recipe.rooms).flat_map(|_| 0..DAYS) {
        let mut slots: [Slot; PERIODS] = std::array::from_fn(|period| Slot { day, period });
        slots.shuffle(random);
        slot_pairs.extend(slots.chunks(2).map(|pair| [pair[0], pair[1]]));
    }
    slot_pairs.shuffle(random);
    let mut events: Vec<usize> = (0..recipe.events as usize).collect();
    events.shuffle(random);
    let mut places = vec![(Slot { day: 0, period: 0 }, RoomId::new(0)); events.len()];
    for (&event, &slot) in events.iter().zip(slot_pairs.iter().flatten()) {
        places[event] = (slot, RoomId::new(free[number(slot)].pop().unwrap_or_default()));
    }
    (places, events.chunks_exact(2).map(|pair| [pair[0], pair[1]]).collect())
}

fn number(slot: Slot) -> usize {
    slot.day * PERIODS + slot.period
}

struct Enrolment<'a> {
    recipe: &'a Recipe,
    places: &'a [(Slot, RoomId)],
    sizes: Vec<u32>,
    /// For each slot, its events that can take another student.
    open: Vec<Vec<usize>>,
}

impl<'a> Enrolment<'a> {
    fn new(recipe: &'a Recipe, places: &'a [(Slot, RoomId)]) -> Enrolment<'a> {
        let mut open = vec![Vec::new(); DAYS * PERIODS];
        places.iter().enumerate().for_each(|(event, place)| open[number(place.0)].push(event));
        Enrolment { recipe, places, sizes: vec![0; places.len()], open }
    }

    fn seat(&mut self, event: usize) {
        self.sizes[event] += 1;
        if self.sizes[event] == self.recipe.max_students_per_event {
            self.open[number(self.places[event].0)].retain(|&other| other != event);
        }
    }

    /// Adds events to a student's week, none of them alone on its day or the third in a row.
    fn fill_week(&mut self, events: &mut Vec<usize>, random: &mut Xoshiro256PlusPlus) {
        let Recipe { events: count, students, max_events_per_student, max_students_per_event, .. } = *self.recipe;
        // Students share out at most half of the seats, which gives weeks as full as in the paper's own instances.
        let share = u64::from(count) * u64::from(max_students_per_event) / u64::from(students) / 2;
        let most = u64::from(max_events_per_student).min(share) as usize;
        let wanted = random.random_range(most - most / 4..=most);
        let mut busy = [0u32; DAYS];
        events.iter().map(|&event| self.places[event].0).for_each(|slot| busy[slot.day] |= 1 << slot.period);
        for _ in 0..10 * DAYS * PERIODS {
            let day = random.random_range(0..DAYS);
            let periods = [(); 2].map(|()| random.random_range(0..PERIODS));
            let periods = &periods[..if busy[day] == 0 { 2 } else { 1 }];
            let after = periods.iter().fold(busy[day], |busy, period| busy | 1 << period);
            let is_free = after.count_ones() == busy[day].count_ones() + periods.len() as u32;
            let open = |&period: &usize| self.open[number(Slot { day, period })].choose(random).copied();
            if is_free
                && after & after >> 1 & after >> 2 == 0
                && events.len() + periods.len() <= wanted
                && let Some(chosen) = periods.iter().map(open).collect::<Option<Vec<_>>>()
            {
                busy[day] = after;
                chosen.iter().for_each(|&event| self.seat(event));
                events.extend(chosen);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Attendance;
    use crate::rules::judge;

    fn assert_is_perfect_and_as_asked(recipe: &Recipe, project: &Project) {
        let verdict = judge(project, &project.timetable);
        assert!(verdict.is_feasible() && verdict.soft() == 0, "{recipe:?}");
        let counts = [project.events.len(), project.rooms.len(), project.students.len()];
        assert_eq!(counts, [recipe.events, recipe.rooms, recipe.students].map(|it| it as usize));
        let attendance = Attendance::of(project);
        assert!(project.events.ids().all(|event| attendance.size(event) <= recipe.max_students_per_event));
        assert!(
            project.students.iter().all(|it| (2..=recipe.max_events_per_student as usize).contains(&it.events.len()))
        );
    }

    #[test]
    fn each_class_is_perfect_well_filled_and_the_same_for_a_seed() {
        for recipe in Class::ALL.map(Class::recipe) {
            let project = generate(&recipe, 7).unwrap();
            assert_is_perfect_and_as_asked(&recipe, &project);
            let a_student = project.students.iter().map(|it| it.events.len()).sum::<usize>() / project.students.len();
            assert_eq!(a_student, if recipe == Class::Small.recipe() { 10 } else { 17 });
            assert!(generate(&recipe, 7) == Ok(project.clone()) && generate(&recipe, 8) != Ok(project));
        }
    }

    #[test]
    fn any_recipe_is_refused_or_gives_a_perfect_instance() {
        let (random, mut made) = (&mut Xoshiro256PlusPlus::seed_from_u64(1), 0);
        for seed in 0..400 {
            let [events, rooms, features, features_per_room, feature_use, students, most_events, most_students] =
                [100, 4, 6, 3, 105, 60, 40, 6].map(|most| random.random_range(0..=most));
            let recipe = Recipe {
                events,
                rooms,
                features,
                features_per_room,
                feature_use,
                students,
                max_events_per_student: most_events,
                max_students_per_event: most_students,
            };
            if let Ok(project) = generate(&recipe, seed) {
                assert_is_perfect_and_as_asked(&recipe, &project);
                made += 1;
            }
        }
        assert!((100..300).contains(&made), "{made}");
    }

    #[test]
    fn a_refusal_gives_the_reason() {
        let small = Class::Small.recipe();
        for (recipe, reason) in [
            (Recipe { events: 201, ..small }, "Ask for 6 rooms, or for 200 events"),
            (Recipe { max_events_per_student: 1, ..small }, "every student needs two"),
            (Recipe { students: 1001, ..small }, "pairs for 1000, not 1001"),
            (Recipe { features_per_room: 6, ..small }, "there are only 5"),
            (Recipe { students: u32::MAX, ..small }, "at most 500000 students"),
            (Recipe { events: 100_000, rooms: 2500, students: 9000, ..small }, "too large"),
        ] {
            assert!(generate(&recipe, 1).unwrap_err().contains(reason), "{reason}");
        }
    }
}
