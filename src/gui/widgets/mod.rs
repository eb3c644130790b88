//! Small parts that views share. Each one that reacts to a click has an accessible name.

mod buttons;
mod icon;
pub mod logo;
mod method;
mod number;
mod progress_bar;
mod question;
mod row;
mod search;
mod shapes;
mod term_fields;
mod text;

pub use buttons::{chip, command_button, command_item, primary, quiet_button, tab};
pub use icon::Icon;
pub use method::{method_choice, method_menu, method_parameters};
pub use number::number;
pub use progress_bar::progress_bar;
pub use question::ask_beside;
pub use row::{Row, follow_focus, is_behind_dialog, rows};
pub use search::search_field;
pub use shapes::{nearest_inside, paint_arrow, paint_dashed_outline};
pub use term_fields::TermFields;
pub use text::{banner, caption, empty, fact, heading, muted, paint_line, strong};
