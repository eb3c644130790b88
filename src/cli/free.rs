//! `horarium-cli free-rooms`, `free-times` and `book`.

use std::path::PathBuf;
use std::time::Instant;

use clap::{Args, value_parser};
use jiff::civil::Date;
use serde_json::{Value, json};

use super::arguments::{DATE, INPUT, JSON, PROJECT_OUT};
use super::reading::Reading;
use super::rewrite::{Rewritten, rewrite};
use super::{Answer, Status, names, open, refusal};
use crate::advice::dates::{BOOKING, Enquirer, Needs, When};
use crate::formats::{FormatError, export};
use crate::model::{Calendar, Clock, Period, Person, Project, RoomId, Weeks, count, list, sorted, wording};
use crate::schema::TableKind::{Groups, Rooms, Staff, Students};
use crate::schema::{self, Fault, Names};

/// When, where, and for whom.
#[derive(Args)]
struct Wanted {
    /// On this date
    #[arg(long, value_name = DATE, value_parser = export::date, conflicts_with_all = ["day", "weeks"])]
    date: Option<Date>,
    /// On this day of the week, in the place of a date
    #[arg(long, value_name = "DAY")]
    day: Option<String>,
    /// In all of these teaching weeks, such as 3, odd or 1-6;9 [default: every week]
    #[arg(long, value_name = "WEEKS")]
    weeks: Option<Weeks>,
    /// The fewest seats [default: as many as the groups and students]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(..=i64::from(crate::model::bounds::HEADCOUNT)))]
    seats: Option<u32>,
    /// What the room must have. It may be given several times
    #[arg(long, value_name = "NAME")]
    feature: Vec<String>,
    /// The campus or the building that the room is in
    #[arg(long, value_name = "NAME")]
    campus: Option<String>,
    /// A member of staff who must be free. It may be given several times
    #[arg(long, value_name = "NAME")]
    staff: Vec<String>,
    /// A group that must be free. It may be given several times
    #[arg(long, value_name = "NAME")]
    group: Vec<String>,
    /// A student who must be free. It may be given several times
    #[arg(long, value_name = "NAME")]
    student: Vec<String>,
}

#[derive(Args)]
struct Hours {
    /// From this time
    #[arg(long, value_name = "HH:MM")]
    start: Clock,
    /// Until this time [default: the end of the period]
    #[arg(long, value_name = "HH:MM")]
    end: Option<Clock>,
}

#[derive(Args)]
pub struct FreeRooms {
    #[arg(help = INPUT)]
    input: PathBuf,
    #[command(flatten)]
    hours: Hours,
    #[command(flatten)]
    wanted: Wanted,
    #[arg(long, help = JSON)]
    json: bool,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Args)]
pub struct FreeTimes {
    #[arg(help = INPUT)]
    input: PathBuf,
    /// For how long [default: one period]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=i64::from(Clock::DAY_END.0)))]
    minutes: Option<u16>,
    #[command(flatten)]
    wanted: Wanted,
    #[arg(long, help = JSON)]
    json: bool,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Args)]
pub struct Book {
    #[arg(help = INPUT)]
    input: PathBuf,
    /// What the event is called
    #[arg(long, default_value = BOOKING)]
    name: String,
    /// Its room, or none [default: the smallest that is free]
    #[arg(long, value_name = "NAME")]
    room: Option<String>,
    #[command(flatten)]
    hours: Hours,
    #[command(flatten)]
    wanted: Wanted,
    #[arg(long, value_name = "FILE|FOLDER/", help = PROJECT_OUT)]
    out: PathBuf,
    #[command(flatten)]
    reading: Reading,
}

impl Wanted {
    fn needs(&self, project: &Project) -> Result<Needs, Fault> {
        let staff = names::ids(project, Staff, &self.staff)?.into_iter().map(Person::Staff);
        let groups = names::ids(project, Groups, &self.group)?.into_iter().map(Person::Group);
        let students = names::ids(project, Students, &self.student)?.into_iter().map(Person::Student);
        let (features, areas) = (schema::features(project), schema::areas(project));
        self.feature.iter().try_for_each(|it| Names::new("feature", &features).find(it).map(drop))?;
        self.campus.iter().try_for_each(|it| Names::new("campus or building", &areas).find(it).map(drop))?;
        let (features, area) = (sorted(self.feature.clone()), self.campus.clone().unwrap_or_default());
        Ok(Needs { seats: self.seats, features, area, people: staff.chain(groups).chain(students).collect() })
    }

    /// Every day of the week, if none is named.
    fn days(&self, project: &Project) -> Result<Vec<When>, Fault> {
        let (weeks, days) = (self.weeks.unwrap_or_default(), &project.week.days);
        match (self.date, &self.day) {
            (Some(date), _) => When::on(&Calendar::of(project), date)
                .map(|it| vec![it])
                .map_err(|it| Fault::new(it, "See the term table")),
            (None, Some(day)) => {
                Ok(vec![When { day: Names::new("day", days.iter().map(|it| &it.name)).find(day)?, weeks }])
            }
            (None, None) => Ok((0..days.len()).map(|day| When { day, weeks }).collect()),
        }
    }

    fn time(&self, project: &Project, &Hours { start, end }: &Hours) -> Result<(When, Period), Fault> {
        if self.date.is_none() && self.day.is_none() {
            return Err(Fault::new("no day is named", "Add --date or --day"));
        }
        let when = self.days(project)?[0];
        let period = project.week.days[when.day].periods.iter().find(|it| it.start <= start && start < it.end);
        let end = end
            .or(period.map(|it| it.end))
            .ok_or_else(|| Fault::new(format!("no period has {start} in it"), "Add --end"))?;
        Ok((when, schema::stretch(start, end)?))
    }
}

fn label(project: &Project, (when, hours): (When, Period)) -> String {
    format!("{}, {}", when.label(project, &Calendar::of(project)), project.week.hours_label(hours))
}

pub fn rooms(arguments: &FreeRooms) -> Result<Answer, FormatError> {
    let (project, refuse) = (open(&arguments.input, None, &arguments.reading)?, refusal(arguments.input.display()));
    let began = Instant::now();
    let (when, hours) = arguments.wanted.time(&project, &arguments.hours).map_err(&refuse)?;
    let enquirer = Enquirer::new(&project, &arguments.wanted.needs(&project).map_err(&refuse)?);
    let (rooms, obstacles) = (enquirer.free_rooms(when, hours), enquirer.obstacles(when, hours));
    let rooms = rooms.iter().map(|&room| &project.rooms[room]);
    let text = if arguments.json {
        let rooms = rooms.map(|it| json!({ "room": it.name, "capacity": it.capacity, "building": it.building, "campus": it.campus, "features": it.features }));
        json!({ "rooms": rooms.collect::<Value>(), "obstacles": obstacles, "seconds": began.elapsed().as_secs_f64() })
            .to_string()
    } else {
        let total = format!("{}: {} free.", label(&project, (when, hours)), count(rooms.len() as i64, "room"));
        let seats = |seats: Option<u32>| seats.map_or("seats unknown".to_owned(), |it| count(it.into(), "seat"));
        let lines = rooms.map(|it| {
            wording::dotted(&[&it.name, &seats(it.capacity), &it.building, &it.campus, &it.features.join(", ")])
        });
        lines.chain(obstacles).chain([total]).collect::<Vec<_>>().join("\n")
    };
    Ok(Answer { text, status: Status::Done })
}

pub fn times(arguments: &FreeTimes) -> Result<Answer, FormatError> {
    let (project, refuse) = (open(&arguments.input, None, &arguments.reading)?, refusal(arguments.input.display()));
    let (enquirer, calendar) =
        (Enquirer::new(&project, &arguments.wanted.needs(&project).map_err(&refuse)?), Calendar::of(&project));
    let mut all = Vec::new();
    for when in arguments.wanted.days(&project).map_err(&refuse)? {
        let minutes = arguments.minutes.unwrap_or(project.week.days[when.day].periods[0].minutes());
        all.extend(enquirer.free_times(when, minutes).into_iter().map(|(hours, rooms)| (when, hours, rooms)));
    }
    let names = |rooms: &[RoomId]| Vec::from_iter(rooms.iter().map(|&it| &*project.rooms[it].name));
    let text = if arguments.json {
        let time = |(when, hours, rooms): &(When, Period, Vec<RoomId>)| {
            let (date, day) = (when.date(&calendar).map(|it| it.to_string()), &project.week.days[when.day].name);
            json!({ "date": date, "day": day, "start": hours.start.to_string(), "end": hours.end.to_string(), "rooms": names(rooms) })
        };
        json!({ "times": all.iter().map(time).collect::<Value>() }).to_string()
    } else {
        let line = |(when, hours, rooms): &(When, Period, Vec<RoomId>)| {
            format!(
                "{}: {}",
                label(&project, (*when, *hours)),
                if rooms.is_empty() { "no room is free".to_owned() } else { list(names(rooms)) }
            )
        };
        all.iter()
            .map(line)
            .chain([format!("All are free at {}.", count(all.len() as i64, "time"))])
            .collect::<Vec<_>>()
            .join("\n")
    };
    Ok(Answer { text, status: Status::Done })
}

pub fn book(arguments: &Book) -> Result<Answer, FormatError> {
    let Rewritten { text, .. } = rewrite(&arguments.input, &arguments.out, &arguments.reading, |project| {
        let (needs, time) = (arguments.wanted.needs(project)?, arguments.wanted.time(project, &arguments.hours)?);
        let refuse = |reasons: Vec<String>| {
            let message = format!("it cannot be booked: {}", reasons.join(" ").trim_end_matches('.'));
            Fault::new(message, "free-rooms and free-times list what is free")
        };
        let enquirer = Enquirer::new(project, &needs);
        let obstacles = enquirer.obstacles(time.0, time.1);
        let room = match arguments.room.as_deref() {
            _ if !obstacles.is_empty() => return Err(refuse(obstacles)),
            Some(name) => names::id(project, Rooms, name)
                .map(Some)
                .or_else(|it| if name == "none" { Ok(None) } else { Err(it) })?,
            None => Some(
                *enquirer
                    .free_rooms(time.0, time.1)
                    .first()
                    .ok_or_else(|| refuse(vec!["No room that suits is free.".into()]))?,
            ),
        };
        let event = needs.book(project, &arguments.name, time, room).map_err(refuse)?;
        let room = room.map(|it| format!(", in {}", project.rooms[it].name)).unwrap_or_default();
        Ok(vec![format!("Booked \"{}\": {}{room}.", project.events[event].name, label(project, time))])
    })?;
    Ok(Answer { text, status: Status::Done })
}
