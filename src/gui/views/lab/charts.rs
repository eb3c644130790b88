//! Box plots and convergence curves.

use egui::{Stroke, Ui};
use egui_plot::{BoxElem, BoxSpread, GridMark, Line, Points};

use crate::gui::theme::{self, Palette};
use crate::gui::views::plots::{marks, round_steps, still_plot};
use crate::gui::widgets;
use crate::lab::{BoxPlot, Curves};

const ROW: f32 = 34.0;

pub fn box_plot(ui: &mut Ui, chart: &BoxPlot) {
    widgets::caption(ui, chart.axis);
    let count = chart.boxes.len();
    // Methods go down from row 0.
    let rows = move |_| (0..count).map(|row| GridMark { value: -(row as f64), step_size: 1e3 }).collect();
    let name = |mark: GridMark| chart.boxes.get(-mark.value as usize).map(|it| it.0.clone()).unwrap_or_default();
    let plot = still_plot(ui, "boxes")
        .height(28.0 + ROW * count as f32)
        .show_grid([true, false])
        .show_x(false)
        .show_y(false)
        .include_x(0.0)
        .include_x(1.0)
        .include_y(0.5)
        .include_y(0.5 - count as f64)
        .x_grid_spacer(|axis| marks(&axis, 10.0, round_steps()))
        .y_grid_spacer(rows)
        .y_axis_formatter(|mark, _| name(mark));
    let palette = Palette::of(ui);
    let shown = plot.show(ui, |plot| {
        for (method, (name, spread)) in chart.boxes.iter().enumerate() {
            let (Some(spread), row, colour) = (spread, -(method as f64), theme::hue(method)) else { continue };
            let ([low, median, high], [first, last]) = (spread.quartiles, spread.whiskers);
            let element = BoxElem::new(row, BoxSpread::new(first, low, median, high, last)).box_width(0.6);
            let element = element.whisker_width(0.25).fill(palette.tinted(colour)).stroke(Stroke::new(1.6, colour));
            plot.box_plot(egui_plot::BoxPlot::new(name, vec![element]).horizontal());
            let outliers: Vec<[f64; 2]> = spread.outliers.iter().map(|&value| [value, row]).collect();
            plot.points(Points::new(name, outliers).radius(2.5).color(colour));
        }
    });
    shown.response.accessible_name(format!("Box plot of {}", chart.title));
}

pub fn curves(ui: &mut Ui, chart: &Curves) {
    widgets::caption(ui, &format!("{} of the median run, by seconds", chart.axis));
    let plot = still_plot(ui, "convergence")
        .height(ui.available_height().clamp(180.0, 420.0))
        .include_x(0.0)
        .include_y(0.0)
        .x_grid_spacer(|axis| marks(&axis, 10.0, round_steps()))
        .y_grid_spacer(|axis| marks(&axis, 5.0, round_steps()));
    let lines = chart.lines.iter().enumerate();
    let lines =
        lines.map(|(method, (name, points))| Line::new(name, points.clone()).color(theme::hue(method)).width(1.8));
    let shown = plot.show(ui, |plot| lines.for_each(|line| plot.line(line)));
    shown.response.accessible_name(format!("Convergence on {}", chart.title));
}
