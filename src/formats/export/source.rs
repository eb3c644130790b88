//! What every writer works from.

use super::options::Options;
use crate::model::{Attendance, Project};

#[derive(Clone, Copy)]
pub struct Source<'a> {
    /// What problems call the result.
    pub file: &'a str,
    pub project: &'a Project,
    pub attendance: &'a Attendance,
    pub options: &'a Options,
}
