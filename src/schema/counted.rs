//! Lists that are refused as soon as they grow past their limit, so that no memory is spent on the rest.

use std::fmt;

use serde::de::{Error, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};

use super::table::Schema;
use crate::model::bounds;

/// For `deserialize_with`.
pub fn records<'de, D: Deserializer<'de>, R: Schema + Deserialize<'de>>(reader: D) -> Result<Vec<R>, D::Error> {
    reader.deserialize_seq(Counted { most: R::TABLE.most, count: R::size })
}

pub fn names<'de, D: Deserializer<'de>>(reader: D) -> Result<Vec<String>, D::Error> {
    reader.deserialize_seq(Counted { most: (bounds::EVENTS, "events"), count: |_| 1 })
}

struct Counted<T> {
    most: (usize, &'static str),
    count: fn(&T) -> usize,
}

impl<'de, T: Deserialize<'de>> Visitor<'de> for Counted<T> {
    type Value = Vec<T>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a list")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Vec<T>, A::Error> {
        let (mut list, mut count, (most, what)) = (Vec::new(), 0, self.most);
        while let Some(item) = items.next_element()? {
            count += (self.count)(&item);
            if count > most {
                return Err(A::Error::custom(bounds::refusal(most, what)));
            }
            list.push(item);
        }
        Ok(list)
    }
}
