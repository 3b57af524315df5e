//! The local search's chosen columns, oldest first, laid out so that finding the one to drop vectorises.

const GONE: u32 = u32::MAX;
/// Rates a vacated slot above any column.
const GONE_RATE: f32 = 1e28;
const LANES: usize = 16;

#[derive(Debug, Clone, Default)]
pub(super) struct Chosen {
    columns: Vec<u32>,
    /// The weight of the rows that only this column covers.
    losses: Vec<i32>,
    /// One over the cost.
    rates: Vec<f32>,
    /// Each column's slot.
    slots: Vec<u32>,
    vacated: usize,
}

impl Chosen {
    pub fn reset(&mut self, columns: usize) {
        self.columns.clear();
        self.losses.clear();
        self.rates.clear();
        self.slots.resize(columns, 0);
        self.vacated = 0;
    }

    pub fn len(&self) -> usize {
        self.columns.len() - self.vacated
    }

    pub fn columns(&self) -> impl Iterator<Item = u32> {
        self.columns.iter().copied().filter(|&column| column != GONE)
    }

    pub fn push(&mut self, column: u32, loss: i32, rate: f32) {
        if self.vacated > LANES + self.columns.len() / 8 {
            self.close_gaps();
        }
        self.slots[column as usize] = self.columns.len() as u32;
        self.columns.push(column);
        self.losses.push(loss);
        self.rates.push(rate);
    }

    pub fn loss(&self, column: u32) -> i32 {
        self.losses[self.slots[column as usize] as usize]
    }

    #[inline]
    pub fn add_loss(&mut self, column: u32, weight: i32) {
        self.losses[self.slots[column as usize] as usize] += weight;
    }

    /// Removes the column of least loss per cost, the oldest among equals. The newest `spared`
    /// slots are passed over, unless there is nothing else.
    pub fn take_least_useful(&mut self, spared: usize) -> u32 {
        let eligible = self.columns.len().saturating_sub(spared);
        let slot = self.least_among(eligible).or_else(|| self.least_among(self.columns.len()));
        let slot = slot.expect("only a cover with a cost is made cheaper");
        (self.losses[slot], self.rates[slot]) = (i32::MAX, GONE_RATE);
        self.vacated += 1;
        std::mem::replace(&mut self.columns[slot], GONE)
    }

    fn least_among(&self, slots: usize) -> Option<usize> {
        // Floats of zero or more sort as their bits do, and a minimum of integers vectorises.
        let key = |(&loss, &rate): (&i32, &f32)| (loss as f32 * rate).to_bits() as i32;
        let (losses, rates) = (&self.losses[..slots], &self.rates[..slots]);
        let least = losses.iter().zip(rates).map(key).fold(i32::MAX, i32::min);

        let blocks = losses.as_chunks::<LANES>().0.iter().zip(rates.as_chunks::<LANES>().0);
        let lacks_it = |(losses, rates): &(&[i32; LANES], &[f32; LANES])| {
            losses.iter().zip(*rates).fold(true, |lacks, pair| lacks & (key(pair) != least))
        };
        let start = LANES * blocks.take_while(lacks_it).count();
        let slot = start
            + losses[start..].iter().zip(&rates[start..]).position(|pair| key(pair) == least)?;
        (self.columns[slot] != GONE).then_some(slot)
    }

    fn close_gaps(&mut self) {
        let mut kept = 0;
        for slot in 0..self.columns.len() {
            let column = self.columns[slot];
            if column != GONE {
                (self.columns[kept], self.losses[kept], self.rates[kept]) =
                    (column, self.losses[slot], self.rates[slot]);
                self.slots[column as usize] = kept as u32;
                kept += 1;
            }
        }
        self.columns.truncate(kept);
        self.losses.truncate(kept);
        self.rates.truncate(kept);
        self.vacated = 0;
    }
}
