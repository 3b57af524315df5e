//! One stable sort for every kind of item. Each use of the standard one adds about 8 KB to the wasm.

use std::cmp::Ordering;

pub(crate) fn sort_by<Item>(items: &mut [Item], order: impl Fn(&Item, &Item) -> Ordering) {
    let mut places = sorted_places(items.len(), &|a, b| order(&items[a], &items[b]));
    for place in 0..places.len() {
        // An item from an earlier place has been swapped away, to where that place's own came from.
        while places[place] < place {
            places[place] = places[places[place]];
        }
        items.swap(place, places[place]);
    }
}

pub(crate) fn sort_by_key<Item, Key: Ord>(items: &mut [Item], key: impl Fn(&Item) -> Key) {
    sort_by(items, |a, b| key(a).cmp(&key(b)));
}

#[inline(never)]
fn sorted_places(count: usize, order: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut places = Vec::from_iter(0..count);
    places.sort_by(|&a, &b| order(a, b));
    places
}

#[cfg(test)]
mod tests {
    use crate::problem::Random;

    #[test]
    fn it_agrees_with_the_standard_sort() {
        let mut random = Random::new(1);
        for count in 0..200 {
            let mut ours = Vec::from_iter((0..count).map(|place| (random.below(20), place)));
            let mut standard = ours.clone();
            super::sort_by_key(&mut ours, |item| item.0);
            standard.sort_by_key(|item| item.0);
            assert_eq!(ours, standard);
        }
    }
}
