//! One event on its way in.

use super::classes::Class;
use super::times::Meeting;

/// One weekly event: a class with one meeting.
pub struct Weekly<'r, 'a> {
    pub class: Class<'r, 'a>,
    pub meeting: Meeting,
}
