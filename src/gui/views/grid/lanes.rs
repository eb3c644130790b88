//! Where events that stand side by side go on screen.

pub use crate::model::lanes::{Booking, widest};

impl<Event> Booking<Event> {
    /// Its share of a day's breadth.
    pub fn across(self, breadth: egui::Rangef) -> egui::Rangef {
        let step = breadth.span() / self.lanes as f32;
        egui::Rangef::new(breadth.min + step * self.lane as f32, breadth.min + step * (self.lane + 1) as f32)
    }
}
