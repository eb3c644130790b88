//! Questions and messages that stand in front of the window. Each is a [`Dialog`] in a file of its own.

mod confirm;
mod export;
mod frame;
mod import;
mod keys;
mod manual;
mod message;
mod new_names;
mod overwrite;
mod path_prompt;
mod recover;
mod unsaved;

pub use super::action::{Dialog, Input, Request};
pub use confirm::Confirm;
pub use export::Export;
pub use frame::{buttons, cancel_button, opening, show_front};
use frame::{close_button, modal};
pub use import::Importer;
pub use keys::Keys;
pub use manual::Manual;
pub use message::Message;
pub use new_names::NewNames;
pub use overwrite::Overwrite;
pub use path_prompt::{Chooser, PathPrompt};
pub use recover::Recover;
pub use unsaved::Unsaved;
