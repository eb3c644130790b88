//! Many short lists in one allocation.

use std::ops::{Index, Range};

#[derive(Debug)]
pub struct Lists<T> {
    bounds: Vec<usize>,
    items: Vec<T>,
}

impl<T> Default for Lists<T> {
    fn default() -> Self {
        Lists { bounds: vec![0], items: Vec::new() }
    }
}

impl<T> Lists<T> {
    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    /// Where a list lies in [`all`](Self::all).
    #[inline(always)]
    pub fn span(&self, list: usize) -> Range<usize> {
        self.bounds[list]..self.bounds[list + 1]
    }

    pub fn all(&self) -> &[T] {
        &self.items
    }
}

impl<T, List: IntoIterator<Item = T>> FromIterator<List> for Lists<T> {
    fn from_iter<I: IntoIterator<Item = List>>(lists: I) -> Self {
        let mut all = Lists::default();
        for list in lists {
            all.items.extend(list);
            all.bounds.push(all.items.len());
        }
        all
    }
}

impl<T> Index<usize> for Lists<T> {
    type Output = [T];

    #[inline(always)]
    fn index(&self, list: usize) -> &[T] {
        &self.items[self.bounds[list]..self.bounds[list + 1]]
    }
}
