//! Typed ids, and the tables that they index.

use std::marker::PhantomData;
use std::ops::{Deref, Index, IndexMut};
use std::sync::Arc;

/// A row's position in one kind of table.
pub trait Id: Copy {
    fn new(index: usize) -> Self;
    fn index(self) -> usize;
}

macro_rules! ids {
    ($($name:ident),*) => {$(
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);

        impl Id for $name {
            fn new(index: usize) -> Self {
                Self(index as u32)
            }

            fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

ids!(
    AcceptedId,
    CourseId,
    EntryId,
    EventId,
    ExceptionId,
    GroupId,
    LimitId,
    LinkId,
    PatternId,
    RoomId,
    StaffId,
    StudentId,
    TravelId,
    UnavailableId,
    VenueId,
    WaiverId,
    WishId
);

/// Rows indexed by a typed id. Clones share their rows until one is written, so a snapshot of a
/// project, for a solve or for undo, costs only the tables that change afterwards.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table<I, T> {
    rows: Arc<Vec<T>>,
    id: PhantomData<I>,
}

impl<I: Id, T: Clone> Table<I, T> {
    pub fn push(&mut self, row: T) -> I {
        self.rows_mut().push(row);
        I::new(self.rows.len() - 1)
    }

    pub fn rows_mut(&mut self) -> &mut Vec<T> {
        Arc::make_mut(&mut self.rows)
    }

    /// How many rows this table holds in memory that `other` does not share.
    pub fn rows_apart_from(&self, other: &Self) -> usize {
        if Arc::ptr_eq(&self.rows, &other.rows) { 0 } else { self.rows.len() }
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = I> + ExactSizeIterator + Clone + use<I, T> {
        (0..self.rows.len()).map(I::new)
    }

    pub fn entries(&self) -> impl DoubleEndedIterator<Item = (I, &T)> + Clone {
        self.ids().zip(self.rows.iter())
    }

    /// A table of `value`, with a row for each row of this one.
    pub fn filled<U: Clone>(&self, value: U) -> Table<I, U> {
        vec![value; self.rows.len()].into()
    }
}

impl<I, T> Default for Table<I, T> {
    fn default() -> Self {
        Vec::new().into()
    }
}

impl<I, T> From<Vec<T>> for Table<I, T> {
    fn from(rows: Vec<T>) -> Self {
        Self { rows: Arc::new(rows), id: PhantomData }
    }
}

impl<I, T> FromIterator<T> for Table<I, T> {
    fn from_iter<Rows: IntoIterator<Item = T>>(rows: Rows) -> Self {
        Vec::from_iter(rows).into()
    }
}

impl<I, T> Deref for Table<I, T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.rows
    }
}

impl<I: Id, T> Index<I> for Table<I, T> {
    type Output = T;

    fn index(&self, id: I) -> &T {
        &self.rows[id.index()]
    }
}

impl<I: Id, T: Clone> IndexMut<I> for Table<I, T> {
    fn index_mut(&mut self, id: I) -> &mut T {
        &mut self.rows_mut()[id.index()]
    }
}

/// In order, with nothing twice.
pub fn sorted<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items: Vec<T> = items.into_iter().collect();
    items.sort_unstable();
    items.dedup();
    items
}
