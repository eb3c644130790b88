//! One doubt, and the change that would settle it.

use super::kind::Kind;
use crate::model::{Accepted, Unavailable, list};
use crate::schema::{NameKind, TableKind};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Doubt {
    pub kind: Kind,
    pub sentence: String,
    /// The table or the kind of word in which `names` stand.
    pub place: NameKind,
    /// The first is the one in doubt.
    pub names: Vec<String>,
    /// As [`Accepted`] has it.
    pub about: String,
    pub fix: Option<Fix>,
}

/// What is done to the first of a doubt's names.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fix {
    MergeInto(String),
    Split(Vec<String>),
    Parts(Vec<String>),
    Parent(String),
    Size(u32),
    Delete,
    Afternoon(Unavailable),
}

impl Doubt {
    pub(super) fn new(kind: Kind, place: NameKind, names: &[&str], sentence: String) -> Doubt {
        // Which of two spellings is the commoner can change, and it is the same doubt.
        let mut sorted = names.to_vec();
        sorted.sort_unstable();
        let noun = if place == NameKind::Row(TableKind::Unavailable) { "" } else { place.key() };
        let about = format!("{noun} {}", sorted.join(" | ")).split_whitespace().collect::<Vec<_>>().join(" ");
        Doubt { kind, sentence, place, names: names.iter().map(|&it| it.to_owned()).collect(), about, fix: None }
    }

    /// The figures that were looked at, if it is accepted.
    pub(super) fn with_figures(self, figures: String) -> Doubt {
        Doubt { about: format!("{}: {figures}", self.about), ..self }
    }

    pub(super) fn fixed_by(self, fix: impl Into<Option<Fix>>) -> Doubt {
        Doubt { fix: fix.into(), ..self }
    }

    pub fn accepted(&self) -> Accepted {
        Accepted { doubt: self.kind.key().to_owned(), about: self.about.clone() }
    }
}

impl Fix {
    /// For a button.
    pub fn verb(&self) -> &'static str {
        match self {
            Fix::MergeInto(_) => "Merge",
            Fix::Split(_) => "Split",
            Fix::Parts(_) => "Join",
            Fix::Parent(_) => "Set parent",
            Fix::Size(_) => "Raise size",
            Fix::Delete => "Delete",
            Fix::Afternoon(_) => "Add 12 h",
        }
    }

    /// As an order, without its full stop.
    pub fn describe(&self, name: &str) -> String {
        match self {
            Fix::MergeInto(into) => format!("Merge \"{name}\" into \"{into}\""),
            Fix::Split(parts) => format!("Split \"{name}\" into {}", quoted(parts, "and")),
            Fix::Parts(parts) => format!("Make \"{name}\" a hall that joins {}", quoted(parts, "and")),
            Fix::Parent(parent) => format!("Put \"{name}\" under \"{parent}\""),
            Fix::Size(size) => format!("Raise the size of \"{name}\" to {size}"),
            Fix::Delete => format!("Delete \"{name}\""),
            Fix::Afternoon(_) => "Move an unavailable time to the afternoon".to_owned(),
        }
    }
}

/// "A", "B" and "C".
pub(super) fn quoted(names: &[String], conjunction: &str) -> String {
    let names: Vec<String> = names.iter().map(|name| format!("\"{name}\"")).collect();
    list(names.iter().map(String::as_str).collect()).replace("\" and \"", &format!("\" {conjunction} \""))
}
