//! The plots of a solve.

use egui::{Align, Color32, Frame, Label, Layout, Rect, RichText, Sense, Ui, UiBuilder, vec2};
use egui_plot::{GridInput, GridMark, HoverPosition, Line, Plot};

use crate::gui::solving::Record;
use crate::gui::theme::{self, Palette};
use crate::gui::{widgets, words};
use crate::model::SoftRule;
use crate::solver::Sample;

const GAP: f32 = 12.0;
/// On screen. A line through points that are closer is drawn with blots and holes.
const POINT_SPACING: f64 = 5.0;
/// In seconds.
const TIME_STEPS: [f64; 14] = [1., 2., 5., 10., 15., 30., 60., 120., 300., 600., 1200., 3600., 7200., 21_600.];

struct Series {
    name: &'static str,
    colour: Color32,
    /// Seconds, and a value.
    points: Vec<[f64; 2]>,
}

struct Chart {
    title: &'static str,
    hint: &'static str,
    series: Vec<Series>,
    /// Whether the key is a list beside the plot, rather than a line above it.
    has_long_key: bool,
    /// Writes a value on the axis, in the key and under the pointer.
    format: fn(f64) -> String,
    /// The axis reaches from 0 to at least this, where that is given.
    at_least: Option<f64>,
    /// Its share of a row.
    breadth: f32,
}

/// The workings are of use only to someone who knows how the search goes.
pub fn show(ui: &mut Ui, record: &Record, has_workings: bool) {
    let [results, workings] = charts(record, Palette::of(ui));
    let (seconds, whole) = (record.elapsed.as_secs_f64().max(1.0), ui.available_rect_before_wrap());
    let (upper, lower) = whole.split_top_bottom_at_fraction(0.56);
    let rows = match has_workings {
        true => vec![(results, upper.with_max_y(upper.bottom() - GAP)), (workings, lower)],
        false => vec![(results, whole)],
    };
    for (charts, mut row) in rows {
        let unit = (row.width() + GAP) / charts.iter().map(|it| it.breadth).sum::<f32>();
        for chart in charts {
            let rect = Rect::from_min_size(row.min, vec2(unit * chart.breadth - GAP, row.height()));
            row.min.x = rect.right() + GAP;
            ui.scope_builder(UiBuilder::new().max_rect(rect), |ui| chart.show(ui, seconds));
        }
    }
}

fn charts(record: &Record, palette: &Palette) -> [Vec<Chart>; 2] {
    let sampled = |name, colour, value: fn(&Sample) -> Option<f64>| Series {
        name,
        colour,
        points: record.samples.items().iter().filter_map(|it| Some([it.seconds, value(it)?])).collect(),
    };
    let chart = |title, hint, series| Chart {
        title,
        hint,
        series,
        has_long_key: false,
        format: |value| if value.fract() == 0.0 { words::figure(value as i64) } else { String::new() },
        at_least: Some(4.0),
        breadth: 1.0,
    };
    let penalty = chart(
        "Penalty",
        "Lower is better. The search accepts a worse timetable now and then, to find a better one beyond it.",
        vec![
            sampled("Current", palette.muted.gamma_multiply(0.6), |it| Some(it.penalty as f64)),
            sampled("Best", palette.accent, |it| Some(it.best_penalty as f64)),
        ],
    );
    let by_rule = chart("Penalty by rule", "What each rule costs in the best timetable so far.", rule_series(record));
    let unplaced = chart(
        "Unplaced events",
        "Events that have no place yet. Placing them comes before any wish.",
        vec![sampled("Unplaced", palette.accent, |it| Some(it.best_unplaced as f64))],
    );
    let temperature = chart(
        "Temperature",
        "How large a step back the search will take. It falls as time runs out. The scale is logarithmic.",
        vec![sampled("Temperature", palette.accent, |it| it.temperature.filter(|&it| it > 0.0).map(f64::log10))],
    );
    let acceptance = chart(
        "Acceptance rate",
        "The share of the moves tried that were made.",
        vec![sampled("Accepted", palette.accent, |it| it.temperature.map(|_| it.acceptance * 100.0))],
    );
    let from_log = |log: f64| format!("{:.*}", (1.0 - log.floor()).clamp(0.0, 6.0) as usize, 10f64.powf(log));
    let percent = |percent: f64| format!("{}%", (percent * 100.0).round() / 100.0);
    [
        vec![Chart { breadth: 0.62, ..unplaced }, penalty, Chart { has_long_key: true, breadth: 1.25, ..by_rule }],
        vec![
            Chart { format: from_log, at_least: None, ..temperature },
            Chart { format: percent, at_least: Some(0.1), ..acceptance },
        ],
    ]
}

/// A line for each rule that has cost anything, carried on to the present.
fn rule_series(record: &Record) -> Vec<Series> {
    let history = record.costs.items();
    let present = history.last().map(|(_, costs)| (record.elapsed.as_secs_f64(), costs));
    let history = history.iter().map(|(seconds, costs)| (*seconds, costs)).chain(present);
    let series = |rule: SoftRule| {
        let cost = |costs: &[(SoftRule, i64)]| costs.iter().find(|it| it.0 == rule).map_or(0.0, |it| it.1 as f64);
        let points = history.clone().map(|(seconds, costs)| [seconds, cost(costs)]).collect();
        Series { name: rule.label(), colour: theme::hue(rule as usize), points }
    };
    SoftRule::ALL.into_iter().map(series).filter(|series| series.points.iter().any(|point| point[1] > 0.0)).collect()
}

impl Chart {
    fn show(self, ui: &mut Ui, seconds: f64) {
        let palette = Palette::of(ui);
        Frame::new().stroke(palette.hairline()).corner_radius(theme::RADIUS + 2).inner_margin(12).show(ui, |ui| {
            ui.spacing_mut().interact_size.y = 16.0;
            ui.horizontal(|ui| {
                ui.label(widgets::strong(self.title)).on_hover_text(self.hint);
                if !self.has_long_key {
                    ui.with_layout(Layout::right_to_left(Align::Center), |ui| self.short_key(ui));
                }
            });
            let mut plot = ui.available_rect_before_wrap();
            ui.expand_to_include_rect(plot);
            if self.has_long_key {
                let key = plot.with_min_x(plot.right() - 172.0);
                plot.max.x = key.left() - GAP;
                ui.scope_builder(UiBuilder::new().max_rect(key), |ui| self.long_key(ui));
            }
            ui.scope_builder(UiBuilder::new().max_rect(plot), |ui| self.plot(ui, seconds));
        });
    }

    fn latest(&self, series: &Series) -> String {
        series.points.last().map(|point| (self.format)(point[1])).unwrap_or_default()
    }

    /// From right to left.
    fn short_key(&self, ui: &mut Ui) {
        for series in self.series.iter().rev() {
            ui.label(widgets::strong(self.latest(series)));
            if self.series.len() > 1 {
                ui.label(widgets::muted(series.name));
                swatch(ui, series.colour);
                ui.add_space(8.0);
            }
        }
    }

    /// In the order in which the lines end, so that colour is not the only way to tell them apart.
    fn long_key(&self, ui: &mut Ui) {
        let mut series: Vec<&Series> = self.series.iter().collect();
        series.sort_by_key(|series| std::cmp::Reverse(series.points.last().map(|point| point[1] as i64)));
        egui::ScrollArea::vertical().id_salt("key").min_scrolled_height(0.0).show(ui, |ui| {
            ui.spacing_mut().item_spacing = vec2(6.0, 4.0);
            for series in series {
                ui.horizontal(|ui| {
                    swatch(ui, series.colour);
                    ui.add(Label::new(widgets::muted(series.name).small()).truncate());
                    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                        ui.label(RichText::new(self.latest(series)).small())
                    });
                });
            }
        });
    }

    fn plot(&self, ui: &mut Ui, seconds: f64) {
        let format = self.format;
        ui.style_mut().text_styles.insert(egui::TextStyle::Body, theme::regular(theme::SMALL));
        let mut plot = still_plot(ui, self.title)
            .include_x(0.0)
            .include_x(seconds)
            .x_grid_spacer(|axis| marks(&axis, 6.0, TIME_STEPS.into_iter()))
            .y_grid_spacer(|axis| marks(&axis, 5.0, round_steps()))
            .x_axis_formatter(|mark, _| words::duration(mark.value as u32))
            .y_axis_formatter(move |mark, _| format(mark.value))
            .label_formatter(move |hover| match hover {
                HoverPosition::NearDataPoint { plot_name, position, .. } => {
                    Some(format!("{plot_name}: {} at {:.1} s", format(position.y), position.x))
                }
                HoverPosition::Elsewhere { .. } => None,
            });
        if let Some(top) = self.at_least {
            plot = plot.include_y(0.0).include_y(top);
        }
        // A power of two, so that a growing line keeps its points from one frame to the next.
        let gap = (seconds * POINT_SPACING / f64::from(ui.available_width().max(1.0))).log2().round().exp2();
        let lines =
            self.series.iter().map(|it| Line::new(it.name, spaced(&it.points, gap)).color(it.colour).width(1.8));
        plot.show(ui, |plot| lines.for_each(|line| plot.line(line)))
            .response
            .accessible_name(format!("{} plot", self.title));
    }
}

/// A plot that is only looked at.
pub fn still_plot<'a>(ui: &Ui, name: &str) -> Plot<'a> {
    Plot::new(name)
        .show_background(false)
        .show_grid([false, true])
        .grid_color(Palette::of(ui).line)
        .show_crosshair(false)
        .allow_drag(false)
        .allow_zoom(false)
        .allow_scroll(false)
        .allow_boxed_zoom(false)
        .allow_axis_zoom_drag(false)
        .min_size(vec2(32.0, 24.0))
        .set_margin_fraction(vec2(0.03, 0.07))
        .y_axis_min_width(44.0)
        .x_axis_formatter(|mark, _| tick(mark))
        .y_axis_formatter(|mark, _| tick(mark))
}

/// The plot's own labels take their decimals from `step_size`, which [`marks`] uses for something else.
fn tick(mark: GridMark) -> String {
    ((mark.value * 100.0).round() / 100.0).to_string()
}

/// The first point, the latest, and between them those that are `gap` seconds apart.
fn spaced(points: &[[f64; 2]], gap: f64) -> Vec<[f64; 2]> {
    let Some((&latest, earlier)) = points.split_last() else { return Vec::new() };
    let mut kept = earlier.to_vec();
    kept.dedup_by(|next, last| next[0] - last[0] < gap || latest[0] - next[0] < gap);
    kept.push(latest);
    kept
}

/// 0.01, 0.02, 0.05, 0.1 and so on.
pub fn round_steps() -> impl Iterator<Item = f64> {
    (-2..19).flat_map(|power| [1.0, 2.0, 5.0].map(|digit| digit * 10f64.powi(power)))
}

/// Marks at the smallest of `steps` that cuts the axis into at most `parts`. Left to itself, a small plot labels only its 0.
pub fn marks(axis: &GridInput, parts: f64, mut steps: impl Iterator<Item = f64>) -> Vec<GridMark> {
    let (low, high) = axis.bounds;
    let Some(step) = steps.find(|step| step * parts >= high - low) else { return Vec::new() };
    // A mark's `step_size` decides only how faintly it is drawn.
    let mark = |index: i64| GridMark { value: index as f64 * step, step_size: high - low };
    ((low / step).ceil() as i64..=(high / step).floor() as i64).map(mark).collect()
}

fn swatch(ui: &mut Ui, colour: Color32) {
    let (rect, _) = ui.allocate_exact_size(vec2(12.0, 3.0), Sense::hover());
    ui.painter().rect_filled(rect, 1, colour);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_marks_of_a_short_axis_keep_their_decimals() {
        let marks = marks(&GridInput { bounds: (-0.03, 1.03), base_step_size: 0.01 }, 10.0, round_steps());
        assert_eq!(marks.into_iter().map(tick).collect::<Vec<_>>(), ["0", "0.2", "0.4", "0.6", "0.8", "1"]);
    }
}
