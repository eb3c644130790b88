//! The project as tables, by names. Each table is declared once, in `tables/`. The files, the template, the import
//! and the editor all follow its declaration, so one set of checks stands between any of them and the model.

pub mod alike;
mod cell;
mod checks;
mod column;
mod counted;
mod declaration;
mod deletion;
mod fault;
mod kind;
mod listed;
pub mod merging;
mod name_kind;
mod names;
mod places;
mod records;
pub mod subjects;
mod table;
mod tables;
mod wording;

pub use cell::{OPTIONAL, RoomsRecord};
pub use checks::distinct;
pub use column::{Column, Kind, MOST_PERIODS, Subjects};
pub use declaration::{Naming, Record, Unlisted};
pub use fault::{Fault, Origin, stretch};
pub use kind::TableKind;
pub use listed::Lists;
pub use name_kind::NameKind;
pub use names::{Names, nearest};
pub use places::{PINS, PlaceRecord, pinned_parts};
pub use records::{PerTable, Records};
pub use table::{Stored, remove_rows};
pub use tables::enrolments::EnrolmentRecord;
pub use tables::events::EventRecord;
pub use tables::groups::GroupRecord;
pub use tables::limits::day_item;
pub use tables::links::LinkRecord;
pub use tables::patterns::PatternRecord;
pub use tables::periods::PeriodRecord;
pub use tables::rooms::{RoomRecord, areas, buildings, features};
pub use tables::term::TermRecord;
pub use tables::travel::check_areas;
pub use tables::unavailable::UnavailableRecord;
pub use wording::Wording;
