//! Which sites lie near which points, found with an R*-tree.

use rstar::RTree;
use rstar::primitives::GeomWithData;

use super::radius::reach;
use crate::problem::limits::{MAX_ONES, TooLarge, check};
use crate::problem::{Lists, Places};

/// A third axis on which all places are equal would make the tree's boxes overlap.
pub(super) enum Nearby {
    Plane(Index<2>),
    /// On a sphere of radius 1, a shorter chord is a shorter way.
    Sphere(Index<3>),
}

impl Nearby {
    pub fn new(places: impl Iterator<Item = (u32, [f64; 2])>, is_geographic: bool) -> Self {
        match is_geographic {
            true => Self::Sphere(Index::new(places, on_sphere)),
            false => Self::Plane(Index::new(places, |place| place)),
        }
    }

    /// How far the nearest of them is.
    pub fn distance_to(&self, place: [f64; 2]) -> f64 {
        let arc = |chord: f64| 2.0 * Places::EARTH_RADIUS * (chord / 2.0).min(1.0).asin();
        let distance = match self {
            Self::Plane(index) => index.distance_to(place),
            Self::Sphere(index) => index.distance_to(place).map(arc),
        };
        distance.unwrap_or(f64::INFINITY)
    }

    /// For each of `sites`, the places of the index within its radius.
    pub fn within(
        &self,
        radius: impl Fn(usize) -> f64,
        sites: &[[f64; 2]],
    ) -> Result<Lists, TooLarge> {
        let half_angle =
            |site| (radius(site) / Places::EARTH_RADIUS / 2.0).min(std::f64::consts::FRAC_PI_2);
        match self {
            Self::Plane(index) => index.within(radius, sites),
            Self::Sphere(index) => index.within(|site| 2.0 * half_angle(site).sin(), sites),
        }
    }
}

/// Places in a space with this many axes, where distances are straight.
pub(super) struct Index<const AXES: usize> {
    tree: RTree<GeomWithData<[f64; AXES], u32>>,
    position: fn([f64; 2]) -> [f64; AXES],
}

impl<const AXES: usize> Index<AXES> {
    fn new(
        places: impl Iterator<Item = (u32, [f64; 2])>,
        position: fn([f64; 2]) -> [f64; AXES],
    ) -> Self {
        let sites = places.map(|(site, place)| GeomWithData::new(position(place), site));
        Self { tree: RTree::bulk_load(sites.collect()), position }
    }

    fn distance_to(&self, place: [f64; 2]) -> Option<f64> {
        let (_, squared) = self.tree.nearest_neighbor_with_distance_2((self.position)(place))?;
        Some(squared.sqrt())
    }

    fn within(
        &self,
        radius: impl Fn(usize) -> f64,
        places: &[[f64; 2]],
    ) -> Result<Lists, TooLarge> {
        let near = |site: u32| {
            // A coordinate is rounded in proportion to its size, however small the radius is.
            let position = (self.position)(places[site as usize]);
            let rounding = 2.0 * f64::EPSILON * position.iter().map(|at| at.abs()).sum::<f64>();
            let limit = reach(radius(site as usize)) + rounding;
            self.tree.locate_within_distance(position, limit * limit)
        };
        // A wide radius makes a small file a huge matrix, so the ones are counted first.
        let (order, mut ones) = (in_strips(places), 0);
        for &site in &order {
            ones += near(site).count();
            check("ones", ones as u64, MAX_ONES)?;
        }
        let (mut lists, mut found) = (Lists::with_capacity(places.len(), ones), Vec::new());
        let mut list_of = vec![0; places.len()];
        for &site in &order {
            found.extend(near(site).map(|place| place.data));
            found.sort_unstable();
            list_of[site as usize] = lists.len();
            lists.push(found.drain(..));
        }
        let mut in_order = Lists::with_capacity(places.len(), ones);
        list_of.into_iter().for_each(|list| in_order.push(lists.get(list).iter().copied()));
        Ok(in_order)
    }
}

/// An order in which each place is near the last, so that its part of the tree is still in the cache.
fn in_strips(places: &[[f64; 2]]) -> Vec<u32> {
    let mut order: Vec<_> = (0..places.len() as u32).collect();
    let sort = |rows: &mut [u32], axis: usize| {
        rows.sort_unstable_by(|&a, &b| {
            places[a as usize][axis].total_cmp(&places[b as usize][axis])
        });
    };
    sort(&mut order, 0);
    order.chunks_mut(places.len().isqrt().max(1)).for_each(|strip| sort(strip, 1));
    order
}

fn on_sphere([x, y]: [f64; 2]) -> [f64; 3] {
    let (longitude, latitude) = (x.to_radians(), y.to_radians());
    [latitude.cos() * longitude.cos(), latitude.cos() * longitude.sin(), latitude.sin()]
}
