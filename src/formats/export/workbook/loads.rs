//! How much each room is used, and how much each member of staff teaches.

use rust_xlsxwriter::{ConditionalFormatDataBar, ConditionalFormatType, Format, FormatAlign, Worksheet, XlsxError};

use super::list;
use crate::formats::export::words::one_line;
use crate::formats::export::{By, Source, diary, look};
use crate::model::usage::{self, Usage, Use, teaching_weeks};
use crate::model::{EventId, Project, Room, RoomId};

pub const ROOM_USE: &str = "Room use";
pub const STAFF_LOAD: &str = "Staff load";

enum Cell {
    Text(String),
    Count(Option<usize>),
    Hours(f64),
    Share(Option<f64>),
}

pub fn room_use(source: Source) -> Result<Worksheet, XlsxError> {
    let (project, usage) = (source.project, Usage::of(source.project, source.attendance));
    let row = |((id, room), diary): ((RoomId, &Room), diary::Diary)| {
        let week: Use = usage.rooms[id].iter().sum();
        let cells = [
            Cell::Text(one_line(&room.name)),
            Cell::Text(one_line(&room.building)),
            Cell::Count(room.capacity.map(|seats| seats as usize)),
            Cell::Count(Some(diary.events.len())),
            Cell::Hours(week.taught),
            Cell::Hours(week.open),
            Cell::Share(week.time_in_use()),
            Cell::Share(week.seats_filled()),
        ];
        cells.into_iter().chain(usage.rooms[id].iter().map(|day| Cell::Hours(day.taught))).collect()
    };
    let header = ["Room", "Building", "Seats", "Events", "Hours a week", "Hours open", "Time in use", "Seats filled"];
    let rows: Vec<_> = project.rooms.entries().zip(diary::of(source, By::Room)).map(row).collect();
    let mut sheet = sheet(source, ROOM_USE, &header, &rows)?;
    let bar = ConditionalFormatDataBar::new().set_solid_fill(true).set_fill_color(look::tinted(look::HUES[0]));
    let bar = bar.set_minimum(ConditionalFormatType::Number, 0).set_maximum(ConditionalFormatType::Number, 1);
    sheet.add_conditional_format(1, 6, rows.len().max(1) as u32, 7, &bar)?;
    Ok(sheet)
}

pub fn staff_load(source: Source) -> Result<Worksheet, XlsxError> {
    let (project, weeks) = (source.project, teaching_weeks(source.project));
    let row = |diary: diary::Diary| {
        let load = Load::of(project, &diary.events, &weeks);
        let cells = [
            Cell::Text(one_line(&diary.name)),
            Cell::Count(Some(diary.events.len())),
            Cell::Count(Some(diary.events.iter().filter(|&&event| project.timetable[event].time.is_none()).count())),
            Cell::Hours(load.hours()),
            Cell::Hours(load.busiest_week),
            Cell::Count(Some(load.by_day.iter().filter(|&&hours| hours > 0.0).count())),
        ];
        cells.into_iter().chain(load.by_day.into_iter().map(Cell::Hours)).collect()
    };
    let header = ["Staff", "Events", "Not placed", "Hours a week", "Busiest week", "Days"];
    sheet(source, STAFF_LOAD, &header, &diary::of(source, By::Staff).into_iter().map(row).collect::<Vec<_>>())
}

/// `header` goes on with the days.
fn sheet(source: Source, name: &str, header: &[&str], rows: &[Vec<Cell>]) -> Result<Worksheet, XlsxError> {
    let days = source.project.week.days.iter().map(|day| format!("{} hours", one_line(&day.name)));
    let header: Vec<String> = header.iter().map(|&it| it.to_owned()).chain(days).collect();
    let mut sheet = list::headed(name, &header, rows.len(), source.options.paper)?;
    // The indent keeps a heading clear of its filter's button, and the figures under it.
    let right = |format: Format| format.set_align(FormatAlign::Right).set_indent(2);
    let [count, hours, share] = ["0", "0.0", "0%"].map(|digits| right(Format::new().set_num_format(digits)));
    let text = list::text_format();
    for ((column, heading), cell) in (0..).zip(&header).zip(rows.iter().take(1).flatten()) {
        if !matches!(cell, Cell::Text(_)) {
            sheet.write_string_with_format(0, column, heading, &right(list::heading_format()))?;
        }
    }
    let mut widths: Vec<usize> = header.iter().map(|heading| heading.chars().count() + 2).collect();
    for (row, cells) in (1..).zip(rows) {
        for ((column, cell), width) in (0..).zip(cells).zip(&mut widths) {
            match *cell {
                Cell::Text(ref it) => {
                    *width = it.chars().count().max(*width);
                    sheet.write_string_with_format(row, column, it, &text)?
                }
                Cell::Count(Some(it)) => sheet.write_number_with_format(row, column, it as f64, &count)?,
                Cell::Hours(it) => sheet.write_number_with_format(row, column, it, &hours)?,
                Cell::Share(Some(it)) => sheet.write_number_with_format(row, column, it, &share)?,
                Cell::Count(None) | Cell::Share(None) => continue,
            };
        }
    }
    for (column, width) in (0..).zip(widths) {
        sheet.set_column_width(column, width.min(44) as f64 + 2.0)?;
    }
    Ok(sheet)
}

/// Hours of teaching.
struct Load {
    /// In the average week.
    by_day: Vec<f64>,
    busiest_week: f64,
}

impl Load {
    fn of(project: &Project, events: &[EventId], weeks: &[u32]) -> Load {
        let (mut by_day, mut by_week) = (vec![0.0; project.week.days.len()], vec![0.0; weeks.len()]);
        for &event in events {
            let Some(time) = project.time_of(event) else { continue };
            for day in time.days.iter() {
                let hours = usage::taught_hours(project, event, day, time.hours);
                for (total, _) in by_week.iter_mut().zip(weeks).filter(|(_, week)| time.weeks.contains(**week)) {
                    *total += hours;
                    by_day[day] += hours;
                }
            }
        }
        by_day.iter_mut().for_each(|hours| *hours /= weeks.len() as f64);
        Load { by_day, busiest_week: by_week.into_iter().fold(0.0, f64::max) }
    }

    fn hours(&self) -> f64 {
        self.by_day.iter().sum()
    }
}
