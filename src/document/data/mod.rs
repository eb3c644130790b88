//! The project as tables of text, and the edits that can be made to them.
//!
//! An [`Edit`] keeps all that [`Project`](crate::model::Project) promises, or is refused whole.

mod availability;
mod calendar;
mod cell;
mod column;
mod deleting;
mod duplicating;
mod edit;
mod events;
mod listing;
mod naming;
mod patterns;
mod people;
mod period_names;
mod records;
mod rooms;
mod row;
mod shaping;
mod sheet;
#[cfg(test)]
mod tests;
mod typing;
mod week;

pub use availability::{Mark, marks};
pub use cell::Refusal;
pub use column::Column;
pub use edit::{Edit, Outcome};
pub use listing::{Query, Sort};
pub use naming::{NewName, guess};
pub use row::Row;
pub use shaping::{halves, stretched};
pub use sheet::Sheet;
pub use week::Regular;
