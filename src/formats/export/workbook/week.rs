//! One week as a coloured sheet that prints on one page.

use std::ops::Range;

use rust_xlsxwriter::{Format, FormatAlign, FormatBorder, Worksheet, XlsxError};

use super::list;
use crate::formats::export::diary::Diary;
use crate::formats::export::week_layout::WeekLayout;
use crate::formats::export::words::{Card, one_line};
use crate::formats::export::{Source, look};
use crate::model::Project;
use crate::model::wording::dotted;

/// Under the name, the line about it, and the days' names.
const FIRST_ROW: usize = 3;
/// Of all days together, in letters.
const WIDTH: f32 = 140.0;
const NARROWEST_LANE: f32 = 13.0;
/// Of all bands together, in points, unless the events need more.
const HEIGHT: f32 = 470.0;
/// How far all rows grow for the sake of one event's words.
const MOST_GROWTH: f32 = 2.5;
const TEXT_SIZE: f32 = 9.0;
const TEXT_LINE: f32 = 12.0;

pub fn sheet(source: Source, diary: &Diary, name: &str) -> Result<Worksheet, XlsxError> {
    let (project, layout) = (source.project, WeekLayout::of(source.project, diary));
    let mut week = Week { sheet: Worksheet::new(), project, diary, layout: &layout, needs: Vec::new() };
    let mut left = 1;
    for (day, width) in layout.widths(WIDTH).into_iter().enumerate() {
        week.day(day, left, width)?;
        left += layout.columns[day].lanes;
    }
    week.times()?;
    week.others(left)?;

    let mut sheet = week.sheet;
    let (title, about) =
        (list::text_format().set_bold().set_font_size(16), list::text_format().set_font_color(look::MUTED));
    block(&mut sheet, 0..1, 0..left, &one_line(&diary.name), &title)?;
    block(&mut sheet, 1..2, 0..left, &one_line(&dotted(&[&diary.about, &project.name])), &about)?;
    sheet.set_row_height(0, 24)?.set_row_height(1, 18)?.set_row_height(2, 20)?;
    sheet.set_name(name)?.set_screen_gridlines(false).set_freeze_panes(FIRST_ROW as u32, 1)?;
    sheet.set_print_fit_to_pages(1, 1).set_print_center_horizontally(true);
    list::set_up_page(&mut sheet, source.options.paper);
    Ok(sheet)
}

struct Week<'a> {
    sheet: Worksheet,
    project: &'a Project,
    diary: &'a Diary<'a>,
    layout: &'a WeekLayout,
    /// The bands of each card, and the height of its words. A merged cell does not grow with its text.
    needs: Vec<(Range<usize>, f32)>,
}

impl Week<'_> {
    /// A day has a column for each lane.
    fn day(&mut self, index: usize, left: usize, width: f32) -> Result<(), XlsxError> {
        let (day, column) = (&self.project.week.days[index], &self.layout.columns[index]);
        let (lanes, lane_width) = (column.lanes, (width / column.lanes as f32).max(NARROWEST_LANE));
        self.sheet.set_column_range_width(left as u16, (left + lanes - 1) as u16, lane_width)?;
        let heading = outlined(list::heading_format().set_align(FormatAlign::Center));
        block(&mut self.sheet, FIRST_ROW - 1..FIRST_ROW, left..left + lanes, &one_line(&day.name), &heading)?;

        for (row, band) in self.layout.bands.iter().map(|band| band.hours).enumerate() {
            let period = day.periods.iter().find(|period| period.overlaps(band));
            let mut format = Format::new();
            if period.is_none() {
                format = format.set_background_color(look::CLOSED);
            }
            if row + 1 == self.layout.bands.len() {
                format = format.set_border_bottom(FormatBorder::Thin).set_border_bottom_color(look::OUTLINE);
            } else if period.is_some_and(|period| period.end == band.end) {
                format = format.set_border_bottom(FormatBorder::Thin).set_border_bottom_color(look::LINE);
            }
            for lane in 0..lanes {
                let mut format = format.clone();
                if lane == 0 {
                    format = format.set_border_left(FormatBorder::Thin).set_border_left_color(look::OUTLINE);
                }
                if lane + 1 == lanes {
                    format = format.set_border_right(FormatBorder::Thin).set_border_right_color(look::OUTLINE);
                }
                self.sheet.write_blank((FIRST_ROW + row) as u32, (left + lane) as u16, &format)?;
            }
        }
        for booking in &column.bookings {
            let edge = |lane: usize| left + lane * lanes / booking.lanes;
            let card = Card::of(self.project, self.diary, booking.event);
            self.card(&card, self.layout.rows(booking.hours), edge(booking.lane)..edge(booking.lane + 1), lane_width)?;
        }
        Ok(())
    }

    fn card(
        &mut self,
        card: &Card,
        bands: Range<usize>,
        columns: Range<usize>,
        lane_width: f32,
    ) -> Result<(), XlsxError> {
        let details: Vec<&str> =
            [&*card.place, &card.what, &card.who].into_iter().filter(|it| !it.is_empty()).collect();
        let letters = (lane_width * columns.len() as f32 * 1.1) as usize;
        let lines: usize = details.iter().chain([&&*card.title]).map(|text| lines_of(text, letters)).sum();
        self.needs.push((bands.clone(), lines as f32 * TEXT_LINE + 4.0));

        let plain = Format::new().set_font_size(TEXT_SIZE).set_font_color(look::TEXT);
        let format = outlined(plain.clone()).set_text_wrap().set_align(FormatAlign::Top);
        // Read from the left even under an Arabic title, or the hours would change places.
        let format = format.set_background_color(look::tinted(card.hue)).set_reading_direction(1);
        let (row, column) = ((FIRST_ROW + bands.start) as u32, columns.start as u16);
        block(&mut self.sheet, FIRST_ROW + bands.start..FIRST_ROW + bands.end, columns, "", &format)?;
        let (title, details) = (format!("{}\n", card.title), details.join("\n"));
        let text = [(&plain.clone().set_bold(), &*title), (&plain, &*details)];
        self.sheet.write_rich_string_with_format(row, column, &text, &format).map(drop)
    }

    /// All rows grow alike, and so stay to scale. Past the limit, only those of the event that needs it do.
    fn heights(&self) -> Vec<f32> {
        let mut heights = self.layout.heights(HEIGHT);
        let growth = |heights: &[f32], need: f32| (need / heights.iter().sum::<f32>()).max(1.0);
        let growths = self.needs.iter().map(|(bands, need)| growth(&heights[bands.clone()], *need));
        let shared = growths.fold(1.0, f32::max).min(MOST_GROWTH);
        heights.iter_mut().for_each(|height| *height *= shared);
        for (bands, need) in &self.needs {
            let own = growth(&heights[bands.clone()], *need);
            heights[bands.clone()].iter_mut().for_each(|height| *height *= own);
        }
        heights
    }

    fn times(&mut self) -> Result<(), XlsxError> {
        const TALLEST_ROW: f32 = 409.0;
        let format = list::text_format().set_font_size(TEXT_SIZE).set_font_color(look::MUTED);
        let (format, heights) = (format.set_align(FormatAlign::Top).set_align(FormatAlign::Center), self.heights());
        for (row, height) in (FIRST_ROW as u32..).zip(&heights) {
            // A row of no height is a hidden one.
            self.sheet.set_row_height(row, height.clamp(0.75, TALLEST_ROW))?;
        }
        for bands in self.layout.labels(&heights, TEXT_LINE) {
            let time = &self.layout.bands[bands.start].label;
            block(&mut self.sheet, FIRST_ROW + bands.start..FIRST_ROW + bands.end, 0..1, time, &format)?;
        }
        let widest = self.layout.bands.iter().map(|band| band.label.chars().count()).max().unwrap_or(0);
        self.sheet.set_column_width(0, widest.clamp(5, 24) as f64 + 2.0).map(drop)
    }

    /// Lists what the grid does not show.
    fn others(&mut self, right: usize) -> Result<(), XlsxError> {
        // More would shrink the printed grid out of sight.
        const SHOWN: usize = 20;
        let (others, top) = (&self.layout.others, FIRST_ROW + self.layout.bands.len() + 1);
        if others.is_empty() {
            return Ok(());
        }
        let format = list::text_format().set_font_size(TEXT_SIZE);
        block(&mut self.sheet, top..top + 1, 0..right, "Not on the grid", &format.clone().set_bold())?;
        let sentences = others.iter().take(SHOWN).map(|&event| Card::sentence(self.project, self.diary, event));
        let rest =
            (others.len() > SHOWN).then(|| format!("And {} more: see the timetable sheet.", others.len() - SHOWN));
        let mut rows = (top + 1..).zip(sentences.chain(rest));
        rows.try_for_each(|(row, text)| block(&mut self.sheet, row..row + 1, 0..right, &text, &format))
    }
}

/// One cell, or several merged.
fn block(
    sheet: &mut Worksheet,
    rows: Range<usize>,
    columns: Range<usize>,
    text: &str,
    format: &Format,
) -> Result<(), XlsxError> {
    let (top, left) = (rows.start as u32, columns.start as u16);
    if rows.len() * columns.len() == 1 {
        sheet.write_string_with_format(top, left, text, format).map(drop)
    } else {
        sheet.merge_range(top, left, rows.end as u32 - 1, columns.end as u16 - 1, text, format).map(drop)
    }
}

fn outlined(format: Format) -> Format {
    format.set_border(FormatBorder::Thin).set_border_color(look::OUTLINE)
}

/// About how many lines `text` wraps to.
fn lines_of(text: &str, letters: usize) -> usize {
    let (mut lines, mut used) = (0, letters);
    for length in text.split(' ').map(|word| word.chars().count().max(1)) {
        if used + 1 + length <= letters {
            used += 1 + length;
        } else {
            lines += length.div_ceil(letters);
            used = (length - 1) % letters + 1;
        }
    }
    lines
}
