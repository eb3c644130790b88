//! Every method, and the one that a name stands for.

use std::str::FromStr;

use super::method::{AUTO, Entry, GENERAL, Method, MethodError};
use super::{ants, evolution, frausto, ils, montemanni, tabu, tarawneh, tuga, two_phase};

const ENTRIES: [&Entry; 10] = [
    &AUTO,
    &frausto::ENTRY,
    &tuga::ENTRY,
    &tarawneh::ENTRY,
    &montemanni::ENTRY,
    &evolution::ENTRY,
    &ants::ENTRY,
    &ils::ENTRY,
    &two_phase::ENTRY,
    &tabu::ENTRY,
];

impl Method {
    /// Every method with its defaults, `auto` first.
    pub fn all() -> impl Iterator<Item = Method> {
        ENTRIES.into_iter().map(Method::of)
    }
}

impl FromStr for Method {
    type Err = MethodError;

    fn from_str(text: &str) -> Result<Method, MethodError> {
        let mut parts = text.split(':');
        let name = parts.next().unwrap_or_default().trim();
        let mut method = Method::all()
            .chain([Method::of(&GENERAL)])
            .find(|method| method.name().eq_ignore_ascii_case(name))
            .ok_or_else(|| {
                let names = ENTRIES.map(|entry| entry.name).join(", ");
                MethodError(format!("there is no method \"{name}\"; the methods are {names}"))
            })?;
        for part in parts {
            let (name, value) = part.split_once('=').unwrap_or((part, ""));
            method.set(name, value)?;
        }
        Ok(method)
    }
}
