//! Reading and writing files.

mod error;
mod itc;

pub use error::{FormatError, Problem};
