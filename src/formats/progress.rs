//! Turns positions in a file into a share done that never falls.

/// Building the matrix takes the rest.
const SHARE_FOR_READING: f64 = 0.9;
const BYTES_BETWEEN_REPORTS: usize = 1 << 19;

pub(super) struct Progress<'a> {
    report: &'a mut dyn FnMut(f64),
    start: f64,
    end: f64,
    length: usize,
    next: usize,
}

impl<'a> Progress<'a> {
    pub fn new(report: &'a mut dyn FnMut(f64)) -> Self {
        Self { report, start: 0.0, end: 0.0, length: 0, next: usize::MAX }
    }

    /// Starts a pass over `length` bytes, which takes `share` of the work that is left.
    pub fn begin(&mut self, length: usize, share: f64) {
        self.start = self.end;
        self.end += (SHARE_FOR_READING - self.end) * share;
        (self.length, self.next) = (length.max(1), 0);
    }

    #[inline]
    pub fn reach(&mut self, position: usize) {
        if position >= self.next {
            self.next = position + BYTES_BETWEEN_REPORTS;
            let done = (position as f64 / self.length as f64).min(1.0);
            (self.report)((self.start + (self.end - self.start) * done).min(self.end));
        }
    }

    pub fn finish(self) {
        (self.report)(1.0);
    }
}
