//! Charts as SVG files.

use std::ops::Range;

use plotters::coord::Shift;
use plotters::prelude::*;

use super::charts::{BoxPlot, Curves};
use crate::formats::export::look::{HUES, LINE, OUTLINE, TEXT};

type Drawn = Result<(), DrawingAreaErrorKind<std::io::Error>>;

const WIDTH: u32 = 860;
/// In pixels, for a name's letter and for a method's row.
const LETTER: u32 = 7;
const ROW: u32 = 38;

fn colour(hex: u32) -> RGBColor {
    let [_, red, green, blue] = hex.to_be_bytes();
    RGBColor(red, green, blue)
}

fn hue(method: usize) -> RGBColor {
    colour(HUES[method % HUES.len()])
}

fn font(size: u32) -> TextStyle<'static> {
    ("sans-serif", size).into_font().color(&colour(TEXT))
}

/// From zero to a little past the greatest value.
fn span(values: impl Iterator<Item = f64>, least: f64) -> Range<f64> {
    0.0..1.04 * values.fold(least, f64::max)
}

fn number(value: &f64) -> String {
    ((value * 1000.0).round() / 1000.0).to_string()
}

fn drawn(size: (u32, u32), draw: impl FnOnce(&DrawingArea<SVGBackend, Shift>) -> Drawn) -> String {
    let mut text = String::new();
    let page = SVGBackend::with_string(&mut text, size).into_drawing_area();
    let drawn = page.fill(&WHITE).and_then(|()| draw(&page)).and_then(|()| page.present());
    drawn.expect("writing text to memory cannot fail");
    drop(page);
    text
}

pub fn box_plot(plot: &BoxPlot) -> String {
    let count = plot.boxes.len();
    let names = 24 + LETTER * plot.boxes.iter().map(|(name, _)| name.chars().count()).max().unwrap_or(0) as u32;
    let spreads = || plot.boxes.iter().enumerate().filter_map(|(method, (_, spread))| Some((method, spread.as_ref()?)));
    let values = span(spreads().flat_map(|(_, it)| it.outliers.iter().chain(&it.whiskers).copied()), 1.0);
    drawn((WIDTH - 200 + names, 120 + ROW * count as u32), |page| {
        let mut frame = ChartBuilder::on(page);
        frame.caption(&plot.title, font(20)).margin(14).x_label_area_size(44).y_label_area_size(names);
        let mut chart = frame.build_cartesian_2d(values, 0.5 - count as f64..0.5)?;
        let name = |row: &f64| plot.boxes.get(-row as usize).filter(|_| row.fract() == 0.0).map(|it| it.0.clone());
        (chart.configure_mesh().disable_y_mesh().max_light_lines(0).bold_line_style(colour(LINE)))
            .axis_style(colour(OUTLINE))
            .label_style(font(15))
            .x_desc(plot.axis)
            .x_label_formatter(&number)
            .y_labels(count + 1)
            .y_label_formatter(&|row| name(row).unwrap_or_default())
            .draw()?;
        for (method, spread) in spreads() {
            let (row, pen) = (-(method as f64), hue(method).stroke_width(2));
            let ([low, median, high], [first, last]) = (spread.quartiles, spread.whiskers);
            let corners = [(low, row + 0.3), (high, row - 0.3)];
            chart.draw_series([hue(method).mix(0.2).filled(), pen].map(|style| Rectangle::new(corners, style)))?;
            let upright = |at: f64, half: f64| [(at, row - half), (at, row + half)];
            let whiskers = [[(first, row), (low, row)], [(high, row), (last, row)]];
            let lines = whiskers.into_iter().chain([upright(median, 0.3), upright(first, 0.12), upright(last, 0.12)]);
            chart.draw_series(lines.map(|line| PathElement::new(line, pen)))?;
            chart.draw_series(spread.outliers.iter().map(|&value| Circle::new((value, row), 3, pen)))?;
        }
        Ok(())
    })
}

pub fn curves(curves: &Curves) -> String {
    let along = |axis: usize| curves.lines.iter().flat_map(move |line| line.1.iter().map(move |point| point[axis]));
    drawn((WIDTH, 500), |page| {
        let mut frame = ChartBuilder::on(page);
        frame.caption(&curves.title, font(20)).margin(14).x_label_area_size(44).y_label_area_size(70);
        let mut chart = frame.build_cartesian_2d(span(along(0), 0.01), span(along(1), 1.0))?;
        (chart.configure_mesh().disable_x_mesh().max_light_lines(0).bold_line_style(colour(LINE)))
            .axis_style(colour(OUTLINE))
            .label_style(font(15))
            .x_desc("Seconds")
            .y_desc(format!("{}, median of the runs", curves.axis))
            .x_label_formatter(&number)
            .y_label_formatter(&number)
            .draw()?;
        for (method, (name, points)) in curves.lines.iter().enumerate() {
            let pen = hue(method).stroke_width(2);
            let line =
                chart.draw_series([PathElement::new(Vec::from_iter(points.iter().map(|&it| it.into())), pen)])?;
            line.label(name).legend(move |(x, y)| PathElement::new([(x, y), (x + 18, y)], pen));
        }
        let mut key = chart.configure_series_labels();
        key.position(SeriesLabelPosition::UpperRight).label_font(font(15)).background_style(WHITE.mix(0.85)).draw()
    })
}
