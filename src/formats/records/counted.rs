//! Lists that are refused as soon as they grow past their limit, so that no memory is spent on the rest.

use std::fmt;

use serde::de::{Error, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};

use super::EnrolmentRecord;
use crate::model::bounds;

/// Declares a function for `deserialize_with`.
macro_rules! counted {
    ($($name:ident: $most:expr, $what:literal;)*) => {$(
        pub fn $name<'de, D: Deserializer<'de>, T: Deserialize<'de>>(reader: D) -> Result<Vec<T>, D::Error> {
            reader.deserialize_seq(Counted { most: $most, what: $what, count: |_: &T| 1 })
        }
    )*};
}

counted! {
    periods: bounds::DAYS * bounds::PERIODS_A_DAY, "periods";
    weeks: bounds::WEEKS as usize, "weeks";
    rooms: bounds::ROOMS, "rooms";
    events: bounds::EVENTS, "events";
    students: bounds::STUDENTS, "students";
    rows: bounds::ROWS, "rows in a table";
}

pub fn enrolments<'de, D: Deserializer<'de>>(reader: D) -> Result<Vec<EnrolmentRecord>, D::Error> {
    let count = |it: &EnrolmentRecord| (it.events.len() + it.courses.len()).max(1);
    reader.deserialize_seq(Counted { most: bounds::ENROLMENTS, what: "enrolments", count })
}

struct Counted<T> {
    most: usize,
    what: &'static str,
    count: fn(&T) -> usize,
}

impl<'de, T: Deserialize<'de>> Visitor<'de> for Counted<T> {
    type Value = Vec<T>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a list")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Vec<T>, A::Error> {
        let (mut list, mut count) = (Vec::new(), 0);
        while let Some(item) = items.next_element()? {
            count += (self.count)(&item);
            if count > self.most {
                return Err(A::Error::custom(bounds::refusal(self.most, self.what)));
            }
            list.push(item);
        }
        Ok(list)
    }
}
