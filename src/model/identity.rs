//! What tells one project's calendar entries from another's.

use std::hash::{BuildHasher, Hasher, RandomState};

use jiff::civil::Date;

/// Blank until the project gets one. It is no part of what a project says, so any two are equal.
#[derive(Clone, Debug, Default, Eq)]
pub struct Identity(String);

impl PartialEq for Identity {
    fn eq(&self, _: &Identity) -> bool {
        true
    }
}

/// It is the same in every release.
fn stamp(text: &[u8]) -> String {
    let mut hasher = fnv::FnvHasher::default();
    hasher.write(text);
    format!("{:016x}", hasher.finish())
}

impl Identity {
    /// Of what the first release stored. Its calendars had UIDs without one, and must still be updated in place.
    const FIRST_RELEASE: &str = "first-release";

    pub fn first_release() -> Identity {
        Identity(Self::FIRST_RELEASE.to_owned())
    }

    pub fn fresh() -> Identity {
        Identity::of(&RandomState::new().hash_one(std::time::SystemTime::now()).to_le_bytes())
    }

    /// The same for the same bytes.
    pub fn of(origin: &[u8]) -> Identity {
        Identity(stamp(origin))
    }

    /// From a file. Only what can stand in a UID is taken as it is.
    pub fn stored(text: &str) -> Identity {
        let is_plain = text == Self::FIRST_RELEASE || text.bytes().all(|it| it.is_ascii_alphanumeric());
        if is_plain { Identity(text.to_owned()) } else { Identity::of(text.as_bytes()) }
    }

    pub fn text(&self) -> &str {
        &self.0
    }

    pub fn is_first_release(&self) -> bool {
        self.0 == Self::FIRST_RELEASE
    }

    pub fn or(self, other: impl FnOnce() -> Identity) -> Identity {
        if self.0.is_empty() { other() } else { self }
    }

    /// The same wherever the event moves, so that importing again updates it. Another term's namesake gets another.
    pub fn uid(&self, first_monday: Date, event: &str) -> String {
        let own = if self.0.is_empty() || self.is_first_release() { String::new() } else { format!(".{}", self.0) };
        format!("{}-{}{own}@horarium", stamp(event.as_bytes()), first_monday.strftime("%Y%m%d"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn uids_never_change() {
        let uid = |identity: Identity| identity.uid(jiff::civil::date(2027, 3, 15), "a");
        assert_eq!(uid(Identity::first_release()), "af63dc4c8601ec8c-20270315@horarium");
        assert_eq!(uid(Identity::stored("x1")), "af63dc4c8601ec8c-20270315.x1@horarium");
        assert_ne!(uid(Identity::fresh()), uid(Identity::fresh()));
    }
}
