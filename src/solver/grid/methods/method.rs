//! A method with the values of its parameters.

use std::fmt;

use super::{Parameter, Walk};
use crate::model::Project;
use crate::solver::grid::reduces::obstacle;

/// A paper's method, from a walk that holds the pins until it ends or the budget does.
pub type Procedure = fn(&mut Walk, &Method);

#[derive(Debug)]
pub struct Entry {
    pub name: &'static str,
    pub about: &'static str,
    pub parameters: &'static [&'static Parameter],
    /// `None` for the engine's own.
    pub procedure: Option<Procedure>,
}

pub const AUTO: Entry = Entry {
    name: "auto",
    about: "Horarium's own engine, which takes its settings from the project",
    parameters: &[],
    procedure: None,
};

/// For measuring: `auto` chooses this by itself where it must.
pub const GENERAL: Entry = Entry {
    name: "general",
    about: "Horarium's general search, also on a project that the faster grid engine could take",
    parameters: &[],
    procedure: None,
};

/// Rossi-Doria and others tuned some parameters for each of their classes of instance.
pub const CLASS: Parameter = Parameter::choice(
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
pub struct MethodError(pub(super) String);

impl Method {
    pub(super) fn of(entry: &'static Entry) -> Method {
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

    pub fn name(&self) -> &'static str {
        self.entry.name
    }

    pub fn about(&self) -> &'static str {
        self.entry.about
    }

    pub fn parameters(&self) -> &'static [&'static Parameter] {
        self.entry.parameters
    }

    pub(in crate::solver::grid) fn procedure(&self) -> Option<Procedure> {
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
    pub(super) fn count(&self, parameter: &Parameter) -> usize {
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

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())?;
        let mut chosen = self.parameters().iter().zip(&self.values).filter_map(|(it, value)| Some((it, (*value)?)));
        chosen.try_for_each(|(parameter, value)| write!(f, ":{}={}", parameter.name, parameter.write(value)))
    }
}
