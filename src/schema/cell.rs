//! The types that a record's fields can have, and their text in a clean table.

use std::any::Any;
use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use super::fault::{Fault, keyword};

/// The word in the `rooms` column for an event that needs none.
const NO_ROOM: &str = "none";
/// And for one that needs one only under a hard venue.
pub const OPTIONAL: &str = "optional";

pub trait Cell: Value {
    fn print(&self) -> Cow<'_, str>;

    /// Reads what [`print`](Self::print) writes. Other spellings are evened out before, by the column's kind.
    fn parse(&mut self, text: &str) -> Result<(), Fault>;

    fn number(&self) -> Option<u32> {
        None
    }

    /// The items of a list, or the one text.
    fn items(&self) -> &[String] {
        &[]
    }

    /// A cell for one text takes the first.
    fn set_items(&mut self, _items: Vec<String>) {}

    /// Keeps some of those.
    fn retain(&mut self, _keeps: &dyn Fn(&str) -> bool) {}

    /// Whether its text is split at every `;`, whatever the names.
    fn is_split(&self) -> bool {
        false
    }
}

/// What cells of every type do alike.
pub trait Value: Any {
    fn is_blank(&self) -> bool;

    /// From a cell of the same column.
    fn assign(&mut self, other: &dyn Any);
}

impl<T: Any + Clone + Default + PartialEq> Value for T {
    fn is_blank(&self) -> bool {
        *self == T::default()
    }

    fn assign(&mut self, other: &dyn Any) {
        self.clone_from(other.downcast_ref().expect("the cells of a column have one type"));
    }
}

impl Cell for String {
    fn print(&self) -> Cow<'_, str> {
        self.into()
    }

    fn parse(&mut self, text: &str) -> Result<(), Fault> {
        text.clone_into(self);
        Ok(())
    }

    fn items(&self) -> &[String] {
        if self.is_empty() { &[] } else { std::slice::from_ref(self) }
    }

    fn set_items(&mut self, items: Vec<String>) {
        *self = items.into_iter().next().unwrap_or_default();
    }

    fn retain(&mut self, keeps: &dyn Fn(&str) -> bool) {
        if !keeps(self) {
            self.clear();
        }
    }
}

impl Cell for Vec<String> {
    fn print(&self) -> Cow<'_, str> {
        self.join(";").into()
    }

    fn parse(&mut self, text: &str) -> Result<(), Fault> {
        *self = text.split(';').map(str::trim).filter(|item| !item.is_empty()).map(String::from).collect();
        Ok(())
    }

    fn items(&self) -> &[String] {
        self
    }

    fn set_items(&mut self, items: Vec<String>) {
        *self = items;
    }

    fn retain(&mut self, keeps: &dyn Fn(&str) -> bool) {
        Vec::retain(self, |item| keeps(item));
    }

    fn is_split(&self) -> bool {
        true
    }
}

impl Cell for Option<u32> {
    fn print(&self) -> Cow<'_, str> {
        self.map(|number| number.to_string()).unwrap_or_default().into()
    }

    fn parse(&mut self, text: &str) -> Result<(), Fault> {
        let fault = |_| Fault::new(format!("\"{text}\" is not a whole number"), "Write one, or clear the cell");
        *self = (!text.is_empty()).then(|| text.parse().map_err(fault)).transpose()?;
        Ok(())
    }

    fn number(&self) -> Option<u32> {
        *self
    }
}

/// Blank is 0.
impl Cell for u32 {
    fn print(&self) -> Cow<'_, str> {
        self.to_string().into()
    }

    fn parse(&mut self, text: &str) -> Result<(), Fault> {
        let mut number = None;
        Cell::parse(&mut number, text).map(|()| *self = number.unwrap_or(0))
    }

    fn number(&self) -> Option<u32> {
        Some(*self)
    }
}

impl Cell for bool {
    fn print(&self) -> Cow<'_, str> {
        if *self { "yes" } else { "" }.into()
    }

    fn parse(&mut self, text: &str) -> Result<(), Fault> {
        *self = !text.is_empty() && keyword("value", text, &[("yes", true), ("no", false)])?;
        Ok(())
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum RoomsRecord {
    #[default]
    Any,
    OneOf(Vec<String>),
    NoRoom,
    Optional,
}

impl Cell for RoomsRecord {
    fn print(&self) -> Cow<'_, str> {
        match self {
            RoomsRecord::Any => "".into(),
            RoomsRecord::NoRoom => NO_ROOM.into(),
            RoomsRecord::Optional => OPTIONAL.into(),
            // The separator tells a room that is called "none" from the word.
            RoomsRecord::OneOf(rooms)
                if [NO_ROOM, OPTIONAL].iter().any(|it| rooms.print().eq_ignore_ascii_case(it)) =>
            {
                rooms.print() + ";"
            }
            RoomsRecord::OneOf(rooms) => rooms.print(),
        }
    }

    fn parse(&mut self, text: &str) -> Result<(), Fault> {
        let mut rooms: Vec<String> = Vec::new();
        rooms.parse(text)?;
        *self = match rooms {
            _ if text.eq_ignore_ascii_case(NO_ROOM) => RoomsRecord::NoRoom,
            _ if text.eq_ignore_ascii_case(OPTIONAL) => RoomsRecord::Optional,
            rooms if rooms.is_empty() => RoomsRecord::Any,
            rooms => RoomsRecord::OneOf(rooms),
        };
        Ok(())
    }

    fn items(&self) -> &[String] {
        if let RoomsRecord::OneOf(rooms) = self { rooms } else { &[] }
    }

    fn set_items(&mut self, items: Vec<String>) {
        *self = RoomsRecord::OneOf(items);
    }

    fn retain(&mut self, keeps: &dyn Fn(&str) -> bool) {
        if let RoomsRecord::OneOf(rooms) = self {
            rooms.retain(|room| keeps(room));
        }
    }

    fn is_split(&self) -> bool {
        true
    }
}
