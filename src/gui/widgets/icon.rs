//! Icons, painted so that they are sharp at any scale and need no font.

use egui::{Atom, Color32, Painter, Rect, Sense, Shape, Stroke, Ui, Vec2, vec2};

#[derive(Clone, Copy)]
pub enum Icon {
    Check,
    Cross,
    Info,
    Pin,
    Play,
    Search,
    Stop,
    Warning,
}

impl Icon {
    pub const SIZE: f32 = 14.0;

    pub fn paint(self, painter: &Painter, rect: Rect, colour: Color32) {
        let unit = rect.height() / 16.0;
        let at = |x: f32, y: f32| rect.min + vec2(x, y) * unit;
        let pen = Stroke::new(1.6 * unit, colour);
        let path = |points: &[(f32, f32)]| points.iter().map(|&(x, y)| at(x, y)).collect::<Vec<_>>();
        let line = |points: &[(f32, f32)]| Shape::line(path(points), pen);
        let solid = |points: &[(f32, f32)]| Shape::convex_polygon(path(points), colour, Stroke::NONE);
        painter.extend(match self {
            Icon::Check => {
                vec![Shape::circle_stroke(at(8., 8.), 7. * unit, pen), line(&[(4.6, 8.2), (7., 10.6), (11.4, 5.6)])]
            }
            Icon::Cross => vec![line(&[(3.5, 3.5), (12.5, 12.5)]), line(&[(12.5, 3.5), (3.5, 12.5)])],
            Icon::Info => vec![
                Shape::circle_stroke(at(8., 8.), 7. * unit, Stroke::new(1.4 * unit, colour)),
                line(&[(8., 7.), (8., 11.8)]),
                Shape::circle_filled(at(8., 4.8), unit, colour),
            ],
            Icon::Pin => vec![
                solid(&[(4., 1.), (12., 1.), (11., 3.), (5., 3.)]),
                solid(&[(5.4, 2.), (10.6, 2.), (10.6, 8.), (5.4, 8.)]),
                solid(&[(5.4, 7.), (10.6, 7.), (13.5, 10.5), (2.5, 10.5)]),
                line(&[(8., 10.), (8., 16.)]),
            ],
            Icon::Play => vec![solid(&[(3.5, 2.), (14., 8.), (3.5, 14.)])],
            Icon::Search => {
                vec![Shape::circle_stroke(at(7., 7.), 4.8 * unit, pen), line(&[(10.5, 10.5), (14.5, 14.5)])]
            }
            Icon::Stop => vec![Shape::rect_filled(Rect::from_min_max(at(3., 3.), at(13., 13.)), 2. * unit, colour)],
            Icon::Warning => vec![
                Shape::closed_line(path(&[(8., 1.8), (15., 14.), (1., 14.)]), Stroke::new(1.4 * unit, colour)),
                line(&[(8., 6.), (8., 10.)]),
                Shape::circle_filled(at(8., 11.8), 0.9 * unit, colour),
            ],
        });
    }

    /// For a button or a text field.
    pub fn atom(self, colour: Color32) -> Atom<'static> {
        Atom::paint(Vec2::splat(Self::SIZE), move |ui, args| self.paint(ui.painter(), args.rect, colour))
    }

    pub fn show(self, ui: &mut Ui, colour: Color32) {
        let (rect, _) = ui.allocate_exact_size(Vec2::splat(Self::SIZE), Sense::hover());
        self.paint(ui.painter(), rect, colour);
    }
}
