//! `horarium-cli solve`.

use std::time::{Duration, Instant};

use serde_json::Value;

use super::arguments::Solve;
use super::reasons::{self, Reasons};
use super::target::{self, Target};
use super::{Answer, doubts, interrupt, open, part, progress, report, sections};
use crate::advice::changes::{Change, Reseating};
use crate::advice::{dates, holding};
use crate::formats::{self, FormatError, Output, Problem};
use crate::model::{Project, Version, count, wording};
use crate::rules;
use crate::solver::{Budget, Method, Monitor, Parameter, Range, Settings, StartFrom};

pub fn run(arguments: &Solve) -> Result<Answer, FormatError> {
    let (began, out, mut settings) = (Instant::now(), &arguments.out, settings(arguments)?);
    if !Output::of(out)?.holds_timetable() {
        let remedy = "Write a .sln file for a .tim, a .sol file for a .ctt, or a .csv or .ron file for anything";
        return Err(FormatError::new(out.display().to_string(), None, "this format holds no timetable", remedy));
    }
    let target = Target::watch(out, &target::reads(&arguments.input, &arguments.from))?;
    let mut project = open(&arguments.input, arguments.from.as_deref(), &arguments.reading)?;
    if let Some(refusal) = settings.method.refusal(&project) {
        return Err(FormatError::new("--method", None, refusal, "Leave out --method"));
    }
    formats::check_save(out, &project, &target.seen)?;
    let part = part::named(arguments, &project)?;
    if part.is_some() && settings.start == StartFrom::Pins {
        settings.start = StartFrom::Current;
    }
    let list = arguments.sections.clone().or_else(|| sections::beside(out, &project));
    if let Some(list) = &list {
        if formats::real(list) == formats::real(out) {
            return Err(FormatError::new("--sections", None, "the timetable goes to this file", "Choose another name"));
        }
        formats::check_sections(list, &target.seen)?;
        target.seen.watch(list);
    }
    let earlier_list = arguments.sections.clone().or_else(|| sections::beside(arguments.from.as_ref()?, &project));
    if let Some(list) = earlier_list.filter(|it| settings.start != StartFrom::Pins && it.is_file()) {
        sections::resume(&mut project, &list)?;
    }

    if let Some(published) = project.published().filter(|_| !arguments.repair && part.is_none()) {
        let (classes, name) = (count(project.movable_published() as i64, "published event"), &published.name);
        super::tell(&format!(
            "warning: This solve may move {classes} of \"{name}\". To move as few as possible, add --repair."
        ));
    }
    let monitor = interrupt::stops(Monitor::stop, "Stopping, to write the best timetable so far.");
    let reading = began.elapsed();
    settings.budget = after_reading(settings.budget, reading);
    let alone = part.as_ref().map(|part| part.alone_in(&project));
    let seen = alone.as_ref().unwrap_or(&project);
    let solve = || progress::of_solve(&monitor, || holding::solve(seen, &settings, &monitor));
    // With steps, nothing may depend on the clock.
    let (mut outcome, proof) = match settings.budget {
        Budget::Time(_) if settings.until_feasible => reasons::until_proved(&project, &monitor, solve),
        _ => (solve(), Vec::new()),
    };
    if let Some(crash) = outcome.crash {
        super::tell(&format!(
            "warning: A search broke off, and its best timetable was kept. {}",
            FormatError::from(crash)
        ));
    }
    if let Some(part) = &part {
        outcome.timetable = part.put_back(&project, outcome.timetable);
    }
    let earlier = arguments.repair.then(|| Version::of(&project, ""));
    let people = arguments.repair.then(|| Reseating::between(&project, &outcome.timetable));
    project.timetable = outcome.timetable;
    let holds_exceptions = matches!(Output::of(out)?, Output::Project | Output::Tables);
    let today = arguments.today.unwrap_or_else(|| jiff::Zoned::now().date());
    let mended =
        (holds_exceptions && project.has_dates() && part.is_none()).then(|| dates::mend(&mut project, Some(today)));
    mended.iter().for_each(|mended| warn_of_losses(&project, mended));
    let mut moves = earlier.map(|earlier| Change::between(&project, &earlier, &Version::of(&project, "")));
    moves.iter_mut().for_each(|moves| moves.retain(|it| it.before.is_some()));
    let written = formats::save_timetable(out, &project, &target.seen);
    target::warn(&written.map_err(|error| target::rescue(error, out, &project))?);
    if let Some(list) = &list {
        formats::save_sections(list, &project, &target.seen).map_err(|error| target::rescue(error, out, &project))?;
        if arguments.sections.is_none() {
            super::tell(&format!("Who is in which section is in {0}. To use it, add --sections {0}", list.display()));
        }
    }
    let is_own = |file: &std::path::PathBuf| list.iter().any(|list| formats::real(list) == formats::real(file));
    if let Some(file) = target.seen.changed(formats::opened_by(&arguments.input)).filter(|it| !is_own(it)) {
        let message = "it was changed during the solve, and the timetable and its verdict are for the data as it was";
        let warning = Problem::new(file.display().to_string(), None, message, "Check the timetable again");
        super::tell(&format!("warning: {warning}"));
    }

    let verdict = rules::judge(&project, &project.timetable);
    let is_short = !verdict.unplaced.is_empty() || !verdict.unsectioned.is_empty();
    let had_time = settings.budget != Budget::Time(Duration::ZERO);
    let reasons = if is_short && had_time { Reasons::of(&project, proof) } else { Reasons::default() };
    if is_short && had_time && !reasons.are_proof() {
        let what = if verdict.unplaced.is_empty() { "students lack a section" } else { "events stay unplaced" };
        super::tell(&format!("To look further into why {what}: horarium-cli explain {}", arguments.input.display()));
    }
    if !holds_exceptions && verdict.violations.iter().any(|it| it.is_hard() && it.date.is_some()) {
        super::tell(
            "Single dates are mended by exceptions, which this file cannot hold. Write a .ron file or a folder.",
        );
    }
    let doubts = doubts::warn(&project);
    let seconds = outcome.elapsed.as_secs_f64();
    let text = if arguments.json {
        let mut json = report::json(&project, &verdict);
        json["seconds"] = seconds.into();
        json["steps"] = outcome.steps.into();
        json["seed"] = settings.seed.into();
        json["method"] = settings.method.name().into();
        json["parameters"] = parameters(&settings.method);
        moves.iter().for_each(|moves| {
            json["moved"] = moves.iter().filter(|it| it.has_new_time() || it.has_new_room()).count().into()
        });
        if let Some(people) = &people {
            (json["moved_students"], json["changed_teachers"]) = (people.moved.into(), people.teachers.into());
        }
        if let Some(it) = &mended {
            (json["displaced"], json["changed_meetings"]) = (it.displaced.into(), it.changed.into());
            (json["cancelled"], json["exceptions"]) = (it.cancelled.len().into(), project.exceptions.len().into());
        }
        json["reading_seconds"] = reading.as_secs_f64().into();
        reasons.add_to(&mut json, &project);
        json["doubts"] = doubts::json(&doubts);
        json.to_string()
    } else {
        let (details, summary) = (
            report::details(&project, &verdict, verdict.hard()) + &reasons.describe(&project),
            report::summary(&project, &verdict) + &doubts::caveat(&doubts),
        );
        let moves =
            moves.map(|moves| super::versions::describe(&project, &moves).join("\n") + "\n").unwrap_or_default();
        let people = people.filter(|_| project.has_choices()).map(sections::describe).unwrap_or_default();
        format!(
            "{moves}{people}{details}{summary}\nTook {seconds:.1} s and {} steps.\n{}",
            outcome.steps,
            report::wrote(out)
        )
    };
    Ok(Answer { text, status: report::status(&verdict) })
}

/// A time counts from the start of the command. Judging and writing take about half as long as reading, and are allowed for.
fn after_reading(budget: Budget, reading: Duration) -> Budget {
    let Budget::Time(time) = budget else { return budget };
    if reading >= time {
        let (reading, time) = (reading.as_secs_f64(), time.as_secs_f64());
        super::tell(&format!(
            "warning: Reading the input took {reading:.2} s, which leaves nothing of --time {time}. Give it more time."
        ));
    }
    let left = time.saturating_sub(reading);
    Budget::Time(left - reading.min(left) / 2)
}

fn warn_of_losses(project: &Project, mended: &dates::Mended) {
    for &(event, date) in &mended.cancelled {
        let (name, date) = (&project.events[event].name, wording::full_date(date));
        super::tell(&format!("warning: No place was found for {name} of {date}, so it is cancelled."));
    }
    for it in &mended.dropped {
        let (name, date, what) =
            (&project.events[it.event].name, wording::full_date(it.date), project.describe_exception(it));
        super::tell(&format!("warning: {name} does not meet on {date}, so its exception is gone: {what}."));
    }
}

fn parameters(method: &Method) -> Value {
    let value = |parameter: &Parameter| match parameter.range {
        Range::Choice(_) => Value::from(parameter.write(method.value(parameter))),
        Range::Whole(..) => Value::from(method.value(parameter) as u64),
        Range::Number(..) => Value::from(method.value(parameter)),
    };
    method.parameters().iter().map(|&parameter| (parameter.name, value(parameter))).collect()
}

fn settings(arguments: &Solve) -> Result<Settings, FormatError> {
    let (default, mut method) = (Settings::default(), arguments.method.clone());
    for setting in &arguments.set {
        let (name, value) = setting.split_once('=').unwrap_or((setting, ""));
        let remedy = "Write PARAMETER=VALUE";
        method.set(name, value).map_err(|error| FormatError::new("--set", None, error.to_string(), remedy))?;
    }
    if arguments.repair && !method.is_auto() {
        return Err(FormatError::new("--repair", None, "a repair has a search of its own", "Leave out --method"));
    }
    Ok(Settings {
        method,
        budget: arguments.steps.map(Budget::Steps).or(arguments.time.map(Budget::Time)).unwrap_or(default.budget),
        seed: arguments.seed.unwrap_or(default.seed),
        threads: arguments.threads.map_or(default.threads, usize::from),
        start: match arguments.from {
            _ if arguments.repair => StartFrom::Repair,
            Some(_) => StartFrom::Current,
            None => StartFrom::Pins,
        },
        until_feasible: arguments.until_feasible,
    })
}
