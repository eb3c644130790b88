//! The methods that a solve can use: Horarium's own, and those of five papers. docs/methods.md describes them.

mod ants;
mod artificial;
mod colouring;
mod evolution;
mod frausto;
mod ils;
mod levels;
mod local_search;
mod montemanni;
mod parameter;
mod proposal;
mod tabu;
mod tarawneh;
#[cfg(test)]
mod tests;
mod tuga;
mod two_phase;
mod walk;

use std::fmt;
use std::str::FromStr;

pub use parameter::{Parameter, Range};
pub use walk::Walk;

use super::reduces::obstacle;
use crate::model::Project;

/// A paper's method, from a walk that holds the pins until it ends or the budget does.
pub type Procedure = fn(&mut Walk, &Method);

#[derive(Debug)]
struct Entry {
    name: &'static str,
    about: &'static str,
    parameters: &'static [&'static Parameter],
    /// `None` for the engine's own.
    procedure: Option<Procedure>,
}

const AUTO: Entry = Entry {
    name: "auto",
    about: "Horarium's own engine, which takes its settings from the project",
    parameters: &[],
    procedure: None,
};

/// For measuring: `auto` chooses this by itself where it must.
const GENERAL: Entry = Entry {
    name: "general",
    about: "Horarium's general search, also on a project that the faster grid engine could take",
    parameters: &[],
    procedure: None,
};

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

/// Rossi-Doria and others tuned some parameters for each of their classes of instance.
const CLASS: Parameter = Parameter::choice(
    "class",
    1,
    &["small", "medium", "large"],
    "The class of instance whose tuned values are the defaults of the other parameters",
);

/// A method with its parameters, written as `name` or `name:parameter=value:parameter=value`.
#[derive(Clone, Debug)]
pub struct Method {
    entry: &'static Entry,
    /// For each parameter, the value that was set.
    values: Vec<Option<f64>>,
}

/// What is wrong with a method's name or parameters, and what would be right.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct MethodError(String);

impl Method {
    fn of(entry: &'static Entry) -> Method {
        Method { entry, values: vec![None; entry.parameters.len()] }
    }

    /// One that makes a complete timetable, reports it, and panics.
    #[cfg(test)]
    pub fn crashing() -> Method {
        fn crash(walk: &mut Walk, _: &Method) {
            walk.construct();
            for _ in 0..20 {
                std::thread::sleep(std::time::Duration::from_millis(30));
                walk.goes_on_after(1000);
            }
            panic!("out of chalk");
        }
        Method::of(&Entry { name: "crashing", about: "", parameters: &[], procedure: Some(crash) })
    }

    /// Every method with its defaults, `auto` first.
    pub fn all() -> impl Iterator<Item = Method> {
        ENTRIES.into_iter().map(Method::of)
    }

    pub fn name(&self) -> &'static str {
        self.entry.name
    }

    pub fn about(&self) -> &'static str {
        self.entry.about
    }

    pub fn parameters(&self) -> &'static [&'static Parameter] {
        self.entry.parameters
    }

    pub(super) fn procedure(&self) -> Option<Procedure> {
        self.entry.procedure
    }

    pub fn is_auto(&self) -> bool {
        self.entry.procedure.is_none()
    }

    pub fn is_general(&self) -> bool {
        self.name() == GENERAL.name
    }

    /// Why the method cannot take a project. Horarium's own take any.
    pub fn refusal(&self, project: &Project) -> Option<String> {
        let obstacle = self.entry.procedure.and_then(|_| obstacle(project))?;
        Some(format!(
            "the method {} was made for whole periods and the competitions' rules, and cannot take {obstacle}",
            self.name()
        ))
    }

    /// The value that was set, or else the default.
    pub fn value(&self, parameter: &Parameter) -> f64 {
        let class = self.chosen(&CLASS).unwrap_or(CLASS.defaults[0]);
        self.chosen(parameter).unwrap_or(parameter.defaults[class as usize])
    }

    /// The same, for a whole number or a choice.
    fn count(&self, parameter: &Parameter) -> usize {
        self.value(parameter) as usize
    }

    pub fn chosen(&self, parameter: &Parameter) -> Option<f64> {
        self.position(parameter.name).and_then(|position| self.values[position])
    }

    fn position(&self, name: &str) -> Option<usize> {
        self.parameters().iter().position(|parameter| parameter.name.eq_ignore_ascii_case(name))
    }

    pub fn parameter(&self, name: &str) -> Result<&'static Parameter, MethodError> {
        self.position(name).map(|position| self.parameters()[position]).ok_or_else(|| {
            let names: Vec<_> = self.parameters().iter().map(|parameter| parameter.name).collect();
            let known = if names.is_empty() { "none".to_owned() } else { names.join(", ") };
            MethodError(format!("{} has no parameter \"{name}\"; it has {known}", self.name()))
        })
    }

    pub fn set(&mut self, name: &str, text: &str) -> Result<(), MethodError> {
        let parameter = self.parameter(name.trim())?;
        let value = parameter.read(text.trim()).ok_or_else(|| {
            let (name, method, allowed) = (parameter.name, self.name(), parameter.allowed());
            MethodError(format!("{name} of {method} cannot be \"{text}\"; it is {allowed}"))
        })?;
        self.position(parameter.name).into_iter().for_each(|position| self.values[position] = Some(value));
        Ok(())
    }
}

impl Default for Method {
    fn default() -> Method {
        Method::of(&AUTO)
    }
}

impl PartialEq for Method {
    fn eq(&self, other: &Method) -> bool {
        self.name() == other.name() && self.values == other.values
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

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())?;
        let mut chosen = self.parameters().iter().zip(&self.values).filter_map(|(it, value)| Some((it, (*value)?)));
        chosen.try_for_each(|(parameter, value)| write!(f, ":{}={}", parameter.name, parameter.write(value)))
    }
}
