//! Many short lists of indices in one allocation (compressed sparse rows).

use std::ops::Range;

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Lists {
    starts: Vec<u32>,
    items: Vec<u32>,
}

impl Default for Lists {
    fn default() -> Self {
        Self::with_capacity(0, 0)
    }
}

impl Lists {
    pub fn with_capacity(lists: usize, items: usize) -> Self {
        let mut starts = Vec::with_capacity(lists + 1);
        starts.push(0);
        Self { starts, items: Vec::with_capacity(items) }
    }

    /// The number of lists.
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn item_count(&self) -> usize {
        self.items.len()
    }

    #[inline]
    pub fn get(&self, list: usize) -> &[u32] {
        &self.items[self.starts[list] as usize..self.starts[list + 1] as usize]
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[u32]> {
        self.span(0..self.len())
    }

    #[inline]
    pub fn span(&self, lists: Range<usize>) -> impl ExactSizeIterator<Item = &[u32]> {
        let ends = self.starts[lists.start..=lists.end].windows(2);
        ends.map(|ends| &self.items[ends[0] as usize..ends[1] as usize])
    }

    /// The lists from `first` on that have `most` items at most, but at least one; and how many they have.
    pub fn span_from(&self, first: usize, most: usize) -> (Range<usize>, usize) {
        let items_before = |start: &u32| (start - self.starts[first]) as usize;
        let end = if items_before(&self.starts[self.len()]) <= most {
            self.len()
        } else {
            first + self.starts[first + 1..].partition_point(|end| items_before(end) <= most).max(1)
        };
        (first..end, items_before(&self.starts[end]))
    }

    pub fn reserve(&mut self, items: usize) {
        self.items.reserve_exact(items);
    }

    /// Appends one list.
    pub fn push(&mut self, items: impl IntoIterator<Item = u32>) {
        self.items.extend(items);
        self.starts.push(self.items.len() as u32);
    }

    /// Replaces every item by its new number.
    pub fn renumber(&mut self, number_of: impl Fn(u32) -> u32) {
        self.items.iter_mut().for_each(|item| *item = number_of(*item));
    }

    pub fn sort_each(&mut self) {
        for ends in self.starts.windows(2) {
            self.items[ends[0] as usize..ends[1] as usize].sort_unstable();
        }
    }

    /// Appends the items other than `gap` as one list, unless there are none.
    #[inline]
    pub fn push_unless_empty(
        &mut self,
        items: impl ExactSizeIterator<Item = u32>,
        gap: u32,
    ) -> bool {
        let start = self.items.len();
        self.items.resize(start + items.len(), 0);
        let mut end = start;
        // Writing every item and moving on only after a kept one spares an unpredictable branch.
        for item in items {
            self.items[end] = item;
            end += usize::from(item != gap);
        }
        self.items.truncate(end);
        if end > start {
            self.starts.push(end as u32);
        }
        end > start
    }

    pub fn clear(&mut self) {
        self.starts.truncate(1);
        self.items.clear();
    }

    pub fn shrink_to_fit(&mut self) {
        self.starts.shrink_to_fit();
        self.items.shrink_to_fit();
    }

    /// The transpose, where every item is below `width`. Each of its lists ascends.
    pub fn transposed(&self, width: usize) -> Self {
        let mut transpose = Self::default();
        transpose.begin_transpose(self, width);
        transpose.count_transposed(self, 0..self.len());
        transpose.lay_out_transpose();
        transpose.fill_transposed(self, 0..self.len());
        transpose.end_transpose();
        transpose
    }

    /// The first of the five parts of `transposed`, which a solver calls a span at a time.
    pub fn begin_transpose(&mut self, source: &Self, width: usize) {
        self.starts.clear();
        self.starts.resize(width + 2, 0);
        self.items.clear();
        self.items.reserve_exact(source.items.len());
    }

    pub fn count_transposed(&mut self, source: &Self, span: Range<usize>) {
        let (start, end) = (source.starts[span.start] as usize, source.starts[span.end] as usize);
        self.items.resize(end, 0);
        // Counts go two places up, so that filling leaves every start in its own place.
        for &item in &source.items[start..end] {
            self.starts[item as usize + 2] += 1;
        }
    }

    pub fn lay_out_transpose(&mut self) {
        for list in 2..self.starts.len() {
            self.starts[list] += self.starts[list - 1];
        }
    }

    pub fn fill_transposed(&mut self, source: &Self, span: Range<usize>) {
        for (list, items) in (span.start as u32..).zip(source.span(span)) {
            for &item in items {
                let next = &mut self.starts[item as usize + 1];
                self.items[*next as usize] = list;
                *next += 1;
            }
        }
    }

    pub fn end_transpose(&mut self) {
        self.starts.pop();
    }
}

impl<List: IntoIterator<Item = u32>> FromIterator<List> for Lists {
    fn from_iter<All: IntoIterator<Item = List>>(all: All) -> Self {
        let mut lists = Self::default();
        all.into_iter().for_each(|list| lists.push(list));
        lists
    }
}
