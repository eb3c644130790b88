//! Reading and writing files.

mod error;

pub use error::{FormatError, Problem};
