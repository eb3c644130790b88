//! The type and the colours of what is printed. The window shares the type and the hues.

use crate::model::{EventId, Id, Project};

pub static INTER: &[u8] = include_bytes!("../../../assets/fonts/Inter-Regular.otf");
pub static INTER_SEMIBOLD: &[u8] = include_bytes!("../../../assets/fonts/Inter-SemiBold.otf");

pub const TEXT: u32 = 0x1b2130;
pub const MUTED: u32 = 0x4b5363;
pub const LINE: u32 = 0xdde1e7;
pub const OUTLINE: u32 = 0xaab1be;
pub const HEADER: u32 = 0xeaecf1;
/// Behind the hours that a day does not have.
pub const CLOSED: u32 = 0xf1f2f5;

/// For courses and for the lines of a plot. Neighbours differ most, and none is the red of a clash.
pub const HUES: [u32; 15] = [
    0x3f7de0, 0x2fa36b, 0xe0902a, 0x9266dd, 0x1fa5b5, 0xd9609f, 0x8aa62c, 0x6470d6, 0xc47548, 0x6c8aa3, 0xb75cc9,
    0xc9ab1f, 0x2e8f86, 0x55aee8, 0x9c7a86,
];

/// The same for all events of a course.
pub fn hue(project: &Project, event: EventId) -> u32 {
    HUES[hue_index(project, event)]
}

/// Its place among the [`HUES`].
pub fn hue_index(project: &Project, event: EventId) -> usize {
    project.events[event].course.map_or(event.index(), Id::index) % HUES.len()
}

/// A surface in `colour`, pale enough to write on.
pub fn tinted(colour: u32) -> u32 {
    u32::from_be_bytes(colour.to_be_bytes().map(|channel| 255 - (255 - channel) / 5)) & 0xff_ffff
}
