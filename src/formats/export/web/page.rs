//! One name's page. It lists each meeting once, with the weeks that it is in, and the script shows those of one week.

use maud::{Markup, html};

use crate::formats::export::diary::Diary;
use crate::formats::export::look;
use crate::formats::export::singles::{Single, Singles};
use crate::formats::export::words::where_and_who;
use crate::model::wording::{self, dotted};
use crate::model::{Calendar, Clock, Project, Sitting, TermDay, sorted};

/// One box on the page.
struct Card {
    sitting: Sitting,
    /// The teaching weeks that have it.
    weeks: Vec<u32>,
    /// For the style sheet: `usual`, `changed` or `off`.
    class: &'static str,
    remark: String,
}

fn cards(project: &Project, diary: &Diary, calendar: &Calendar, singles: &[(&Single, Option<&Sitting>)]) -> Vec<Card> {
    let mut cards = Vec::new();
    for (event, time) in diary.events.iter().filter_map(|&event| Some((event, project.time_of(event)?))) {
        for sitting in
            time.days.iter().filter_map(|day| project.usual(event, TermDay { week: time.weeks.first(), day }))
        {
            let is_usual = |on: &TermDay| singles.iter().all(|it| it.0.usual.key() != (event, *on));
            let days = calendar
                .teaching_days()
                .map(|it| it.1)
                .filter(|on| on.day == sitting.on.day && time.weeks.contains(on.week));
            let weeks = days.filter(is_usual).map(|it| it.week).collect();
            cards.push(Card { sitting, weeks, class: "usual", remark: wording::weeks(time.weeks) });
        }
    }
    for &(single, held) in singles {
        let (usual, note) = (&single.usual, &single.exception.note);
        let stays = held.is_some_and(|it| (it.on, it.hours) == (usual.on, usual.hours));
        if !stays && diary.events.contains(&usual.event) {
            let remark = dotted(&[&project.describe_exception(single.exception), note]);
            cards.push(Card { sitting: usual.clone(), weeks: vec![usual.on.week], class: "off", remark });
        }
        if let Some(held) = held {
            let what = if stays {
                "changed".to_owned()
            } else {
                format!("moved from {} {}", wording::date(single.exception.date), usual.hours.start)
            };
            cards.push(Card {
                sitting: held.clone(),
                weeks: vec![held.on.week],
                class: "changed",
                remark: dotted(&[&what, note]),
            });
        }
    }
    cards.sort_by_key(|it| (it.sitting.on.day, it.sitting.hours, it.sitting.event));
    cards
}

fn card(project: &Project, diary: &Diary, edges: &[Clock], Card { sitting, weeks, class, remark }: &Card) -> Markup {
    let (event, hours) = (&project.events[sitting.event], sitting.hours);
    let [rooms, staff, groups] =
        where_and_who(project, diary, event, sitting.rooms.iter().copied(), sitting.staff.iter().copied());
    let share = diary.shares.get(&sitting.event).map_or("", String::as_str);
    // The first row has the day's name.
    let [from, to] = [hours.start, hours.end].map(|edge| edges.partition_point(|&it| it < edge) + 2);
    let style = format!("--from:{from};--to:{to};--hue:#{:06x}", look::hue(project, sitting.event));
    let weeks = weeks.iter().map(u32::to_string).collect::<Vec<_>>().join(" ");
    html! {
        article class=(class) data-weeks=(weeks) style=(style) {
            p .when { (project.week.hours_label(hours)) @if !rooms.is_empty() { " · " bdi { (rooms) } } }
            h3 dir="auto" { (wording::title(project, event)) }
            @for line in [dotted(&[wording::code(project, event), &event.kind, share]), dotted(&[&staff, &groups])] {
                @if !line.is_empty() { p dir="auto" { (line) } }
            }
            @if !remark.is_empty() { p .remark dir="auto" { (remark) } }
        }
    }
}

/// `file` is the name of its calendar, if it has one.
pub fn body(project: &Project, diary: &Diary, singles: &Singles, file: Option<&str>) -> Markup {
    let (calendar, own) = (&singles.calendar, singles.of_diary(diary));
    let cards = cards(project, diary, calendar, &own);
    let edges = sorted(cards.iter().flat_map(|it| [it.sitting.hours.start, it.sitting.hours.end]));
    // An hour is this many lines of text high, or more if its words need that.
    const LINES_AN_HOUR: f32 = 3.0;
    let height =
        |pair: &[Clock]| format!(" minmax({:.1}em,auto)", f32::from(pair[1].0 - pair[0].0) / 60.0 * LINES_AN_HOUR);
    let rows = format!("--rows:auto{}", edges.windows(2).map(height).collect::<String>());
    let dates = |week| {
        let date = |on| {
            calendar
                .date(on)
                .map(|it| it.strftime("%-d %b").to_string() + if calendar.is_closed(on) { ", closed" } else { "" })
        };
        (0..project.week.days.len())
            .map(|day| date(TermDay { week, day }).unwrap_or_default())
            .collect::<Vec<_>>()
            .join("|")
    };
    let last = |week| calendar.all().filter(|it| it.1.week == week).map(|it| it.0).max().unwrap_or_default();
    let unplaced: Vec<_> = diary.events.iter().filter(|&&it| project.timetable[it].time.is_none()).collect();
    html! {
        header {
            a .back href="index.html" { "All timetables" }
            h1 dir="auto" { (diary.name) }
            p .about dir="auto" { (dotted(&[&diary.about, &project.name])) }
            nav {
                @if !calendar.is_empty() {
                    span #weeks hidden {
                        button #earlier type="button" aria-label="The week before" { "‹" }
                        select #week aria-label="Week" {
                            option value="" { "Every week" }
                            @for &(_, week) in calendar.mondays() {
                                option value=(week) data-last=(last(week)) data-dates=(dates(week)) {
                                    "Week " (week) " · " (calendar.span_label(week))
                                }
                            }
                        }
                        button #later type="button" aria-label="The week after" { "›" }
                    }
                }
                @if let Some(file) = file { a .calendar href=(file) { "Add to your calendar" } }
            }
        }
        main {
            p #shown {}
            div .week style=(rows) {
                @for (day, it) in project.week.days.iter().enumerate() {
                    section .day {
                        h2 { bdi { (it.name) } " " span .date {} }
                        @for it in cards.iter().filter(|it| it.sitting.on.day == day) { (card(project, diary, &edges, it)) }
                    }
                }
            }
            @if !own.is_empty() {
                section #singles {
                    h2 { "Changes on single dates" }
                    ul { @for (single, _) in &own { li dir="auto" { (single.sentence(project)) } } }
                }
            }
            @if !unplaced.is_empty() {
                section {
                    h2 { "Without a time yet" }
                    ul { @for &&event in &unplaced { li dir="auto" { (wording::title(project, &project.events[event])) } } }
                }
            }
        }
    }
}
