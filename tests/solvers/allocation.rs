//! A generation of `paper` or `textbook` allocates nothing.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use coverlab::{Recipe, Run};

use crate::checks::settings;

thread_local!(static ALLOCATIONS: Cell<u64> = const { Cell::new(0) });

struct Counting;

// SAFETY: it only counts, and leaves the work to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[test]
fn a_generation_allocates_nothing() {
    for algorithm in ["paper", "textbook", "textbook replacement=steadyState"] {
        assert_no_allocation(&format!("algorithm={algorithm} seed=1"));
    }
}

fn assert_no_allocation(given: &str) {
    let recipe = Recipe::BalasHo { rows: 100, columns: 1000, density: 0.05, seed: 1 };
    let mut run = Run::new(&recipe.generate().unwrap(), &settings(given)).unwrap();
    // The first makes room for entrants and a mask.
    run.step();
    let (before, first_cost) = (ALLOCATIONS.get(), run.status().best_cost);
    assert!(before > 0);
    for _ in 0..200 {
        run.step();
    }
    assert_eq!(ALLOCATIONS.get(), before);
    assert!(run.status().best_cost < first_cost);
}
