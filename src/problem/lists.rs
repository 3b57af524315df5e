//! Many short lists of indices in one allocation (compressed sparse rows).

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
        self.starts.windows(2).map(|span| &self.items[span[0] as usize..span[1] as usize])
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

    /// Becomes the transpose of `source`, whose items are all below `width`. Each list ascends.
    pub fn transpose_from(&mut self, source: &Self, width: usize) {
        // Counts go two places up, so that filling leaves every start in its own place.
        self.starts.clear();
        self.starts.resize(width + 2, 0);
        for &item in &source.items {
            self.starts[item as usize + 2] += 1;
        }
        for list in 2..self.starts.len() {
            self.starts[list] += self.starts[list - 1];
        }
        self.items.resize(source.items.len(), 0);
        for (list, items) in source.iter().enumerate() {
            for &item in items {
                let next = &mut self.starts[item as usize + 1];
                self.items[*next as usize] = list as u32;
                *next += 1;
            }
        }
        self.starts.pop();
    }

    pub fn transposed(&self, width: usize) -> Self {
        let mut transpose = Self::default();
        transpose.transpose_from(self, width);
        transpose
    }
}

impl<List: IntoIterator<Item = u32>> FromIterator<List> for Lists {
    fn from_iter<All: IntoIterator<Item = List>>(all: All) -> Self {
        let mut lists = Self::default();
        all.into_iter().for_each(|list| lists.push(list));
        lists
    }
}
