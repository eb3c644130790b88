//! One week on a page, with a list of whatever the grid cannot show.

use std::ops::Range;

use krilla::Document;
use krilla::page::PageSettings;

use super::canvas::{Area, Canvas, LEADING};
use super::card::SetCard;
use super::fonts::Weight::{Regular, Strong};
use super::text::Typesetter;
use crate::formats::export::diary::{self, Diary};
use crate::formats::export::week_layout::WeekLayout;
use crate::formats::export::words::{Card, one_line};
use crate::formats::export::{Source, look};
use crate::model::wording::dotted;
use crate::model::{EventId, Period, Project};

const MARGIN: f32 = 30.0;
const HEADING: f32 = 38.0;
const DAY_NAMES: f32 = 18.0;
const GUTTER: f32 = 30.0;
/// A period's name may be wider than a time, up to this.
const WIDEST_TIME: f32 = 80.0;
const TIME: f32 = 7.5;
const LIST_SIZE: f32 = 8.0;
const LIST_ROW: f32 = 11.0;
const LIST_CAPTION: f32 = 22.0;
/// A longer list would squeeze the grid, and gets pages of its own.
const MOST_ROWS_UNDER: usize = 10;

/// `remarks` are about single dates. Returns how many pages it took.
pub fn print(
    document: &mut Document,
    typesetter: &mut Typesetter,
    source: Source,
    diary: &Diary,
    remarks: &[String],
) -> usize {
    let (width, height) = source.options.paper.landscape();
    let frame = Area { left: 0.0, top: 0.0, width, height }.inset(MARGIN, MARGIN, MARGIN, MARGIN);
    let body = frame.inset(0.0, HEADING, 0.0, 0.0);
    let mut page = Page {
        typesetter,
        project: source.project,
        diary,
        remarks,
        caption: "",
        week: WeekLayout::of(source.project, diary),
        frame,
    };
    let (layout, is_list_under) = page.fit(body);
    let settings = || PageSettings::from_wh(width, height).unwrap_or_default();

    let rows_a_page = ((body.height - LIST_CAPTION) / LIST_ROW) as usize;
    let further: Vec<_> = if is_list_under { Vec::new() } else { layout.list.chunks(rows_a_page).collect() };
    {
        let mut paper = document.start_page_with(settings());
        let canvas = &mut Canvas(paper.surface());
        page.heading(canvas, if further.is_empty() { "" } else { "more on the next page" });
        page.paint_grid(canvas, &layout);
        if is_list_under && !layout.list.is_empty() {
            page.paint_list(canvas, &layout.list, layout.area.bottom());
        }
    }
    for rows in &further {
        let mut paper = document.start_page_with(settings());
        let canvas = &mut Canvas(paper.surface());
        page.heading(canvas, "continued");
        page.paint_list(canvas, rows, body.top - 10.0);
    }
    1 + further.len()
}

struct Page<'a> {
    typesetter: &'a mut Typesetter,
    project: &'a Project,
    diary: &'a Diary<'a>,
    remarks: &'a [String],
    caption: &'static str,
    week: WeekLayout,
    frame: Area,
}

struct Layout {
    /// Under the days' names, and beside the times.
    area: Area,
    /// Where each day begins, and the last one ends.
    lefts: Vec<f32>,
    /// The same for the bands.
    tops: Vec<f32>,
    /// The bands whose times are written.
    labels: Vec<Range<usize>>,
    cards: Vec<SetCard>,
    list: Vec<String>,
}

impl Layout {
    fn cell(&self, week: &WeekLayout, day: usize, hours: Period) -> Area {
        let (rows, left) = (week.rows(hours), self.lefts[day]);
        let top = self.tops[rows.start];
        Area { left, top, width: self.lefts[day + 1] - left, height: self.tops[rows.end] - top }
    }
}

impl Page<'_> {
    /// The layout, and whether its list goes under the grid. Making room for the list can lengthen it.
    fn fit(&mut self, body: Area) -> (Layout, bool) {
        let whole = self.lay_out(body);
        let mut rows = whole.list.len();
        while (1..=MOST_ROWS_UNDER).contains(&rows) {
            let layout = self.lay_out(body.inset(0.0, 0.0, 0.0, LIST_CAPTION + rows as f32 * LIST_ROW));
            if layout.list.len() <= rows {
                return (layout, true);
            }
            rows = layout.list.len();
        }
        (whole, rows == 0)
    }

    fn lay_out(&mut self, room: Area) -> Layout {
        let widths = self.week.bands.iter().map(|band| self.typesetter.line(&band.label, Regular).width * TIME);
        let gutter = GUTTER.max(widths.fold(0.0, f32::max).min(WIDEST_TIME) + 5.0);
        let (week, room) = (&self.week, room.inset(gutter, DAY_NAMES, 0.0, 0.0));
        let heights = week.heights(room.height);
        let (area, labels) = (Area { height: heights.iter().sum(), ..room }, week.labels(&heights, TIME * LEADING));
        let (lefts, tops) = (edges(area.left, week.widths(area.width)), edges(area.top, heights));
        let mut layout = Layout { area, lefts, tops, labels, cards: Vec::new(), list: Vec::new() };
        let mut listed: Vec<EventId> = week.others.clone();
        for (day, column) in week.columns.iter().enumerate() {
            for booking in &column.bookings {
                let cell = layout.cell(week, day, booking.hours);
                let width = cell.width / booking.lanes as f32;
                let cell = Area { left: cell.left + width * booking.lane as f32, width, ..cell };
                let card = SetCard::new(self.typesetter, &Card::of(self.project, self.diary, booking.event), cell);
                listed.extend((!card.is_enough).then_some(booking.event));
                layout.cards.push(card);
            }
        }
        diary::sort_by_time(self.project, &mut listed);
        self.caption = match (listed.is_empty(), self.remarks.is_empty()) {
            (_, true) => "Not shown in full on the grid",
            (true, false) => "Changes on single dates",
            (false, false) => "Not shown in full on the grid, and changes on single dates",
        };
        let sentences = listed.into_iter().map(|event| Card::sentence(self.project, self.diary, event));
        for sentence in sentences.chain(self.remarks.iter().cloned()) {
            layout.list.extend(self.typesetter.wrap(&sentence, Regular, self.frame.width / LIST_SIZE));
        }
        layout
    }

    fn heading(&mut self, canvas: &mut Canvas, remark: &str) {
        const NAME: f32 = 17.0;
        const ABOUT: f32 = 9.0;
        let frame = self.frame;
        let project = self.typesetter.cut(&one_line(&self.project.name), Regular, frame.width / 4.0 / ABOUT);
        canvas.write(&project, frame.right() - project.width * ABOUT, frame.top + 3.0, ABOUT, look::MUTED);
        let name = self.typesetter.cut(&one_line(&self.diary.name), Strong, frame.width * 0.72 / NAME);
        canvas.write(&name, frame.left, frame.top - 4.0, NAME, look::TEXT);
        let about = dotted(&[&self.diary.about, if self.diary.events.is_empty() { "no events" } else { "" }, remark]);
        let about = self.typesetter.cut(&one_line(&about), Regular, frame.width / ABOUT);
        canvas.write(&about, frame.left, frame.top - 3.0 + NAME * LEADING, ABOUT, look::MUTED);
    }

    fn paint_grid(&mut self, canvas: &mut Canvas, layout: &Layout) {
        const DAY: f32 = 9.0;
        let (area, week) = (layout.area, &self.week);
        let names = Area { top: area.top - DAY_NAMES, height: DAY_NAMES, ..area };
        canvas.fill(names, look::HEADER);
        canvas.fill(area, look::CLOSED);
        for (index, day) in self.project.week.days.iter().enumerate() {
            let cells: Vec<Area> = day.periods.iter().map(|&period| layout.cell(week, index, period)).collect();
            cells.iter().for_each(|&cell| canvas.fill(cell, 0xff_ffff));
            cells.iter().for_each(|&cell| canvas.rule_across(cell, cell.bottom(), look::LINE));
            let (left, width) = (layout.lefts[index], layout.lefts[index + 1] - layout.lefts[index]);
            let name = self.typesetter.cut(&one_line(&day.name), Strong, (width - 4.0) / DAY);
            canvas.write(&name, left + (width - name.width * DAY) / 2.0, names.top + 3.5, DAY, look::TEXT);
        }
        let whole = area.inset(0.0, -DAY_NAMES, 0.0, 0.0);
        layout.lefts.iter().for_each(|&x| canvas.rule_down(whole, x, look::OUTLINE));
        [whole.top, area.top, area.bottom()].into_iter().for_each(|y| canvas.rule_across(area, y, look::OUTLINE));
        self.paint_times(canvas, layout);
        layout.cards.iter().for_each(|card| card.paint(canvas));
    }

    fn paint_times(&mut self, canvas: &mut Canvas, layout: &Layout) {
        for band in layout.labels.iter().map(|bands| bands.start) {
            let time = self.typesetter.cut(&self.week.bands[band].label, Regular, WIDEST_TIME / TIME);
            canvas.write(&time, layout.area.left - 5.0 - time.width * TIME, layout.tops[band] + 1.0, TIME, look::MUTED);
        }
    }

    fn paint_list(&mut self, canvas: &mut Canvas, rows: &[String], top: f32) {
        let caption = self.typesetter.line(self.caption, Strong);
        canvas.write(&caption, self.frame.left, top + LIST_CAPTION - LIST_ROW - 1.0, LIST_SIZE, look::TEXT);
        for (row, text) in rows.iter().enumerate() {
            let top = top + LIST_CAPTION + row as f32 * LIST_ROW;
            canvas.write(&self.typesetter.line(text, Regular), self.frame.left, top, LIST_SIZE, look::TEXT);
        }
    }
}

fn edges(first: f32, lengths: Vec<f32>) -> Vec<f32> {
    let mut edges = vec![first];
    lengths.into_iter().for_each(|length| edges.push(edges[edges.len() - 1] + length));
    edges
}
