//! In the project file, a person is just a name, unless there is an address too.

use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
#[serde(untagged, expecting = "a name, or a name and an address in brackets")]
pub enum Addressed {
    Name(String),
    Both(String, String),
}

/// For a record of a `name` and an `email`.
macro_rules! addressed {
    ($record:ident) => {
        impl From<$record> for Addressed {
            fn from($record { name, email }: $record) -> Addressed {
                if email.is_empty() { Addressed::Name(name) } else { Addressed::Both(name, email) }
            }
        }

        impl From<Addressed> for $record {
            fn from(person: Addressed) -> $record {
                match person {
                    Addressed::Name(name) => $record { name, email: String::new() },
                    Addressed::Both(name, email) => $record { name, email },
                }
            }
        }
    };
}

pub(super) use addressed;
