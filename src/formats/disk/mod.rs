//! Reading whole files, and writing them so that a crash, or a second writer, leaves the old ones or the new ones.

mod batch;
mod claim;
mod drive;
mod paths;
mod plan;
mod read;
mod stamp;
mod standing;
#[cfg(test)]
mod tests;

pub use batch::{Batch, check_size, probe_file, probe_folder, write_own};
pub use claim::Claim;
pub use drive::sync;
pub use paths::{extension, folder_of, label, listing, real, unreadable, unwritable};
pub use plan::settle;
pub use read::{files, read_bytes, read_text, steadily};
pub use stamp::Stamp;
