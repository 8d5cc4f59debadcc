//! The horizontal lines between two rows. Edges that lead to the same vertex form a *net*, and share a track.

use super::layers::GRID;

/// A line that comes down where another net's leaves would run into it. This outweighs any crossings.
const COST_OF_OVERLAP: i32 = 100;

pub(super) struct Net {
    /// Where its lines come down from the upper row.
    pub tops: Vec<i32>,
    /// Where it goes on to the lower row. A turn does not.
    pub bottom: Option<i32>,
}

pub(super) struct Channel {
    nets: Vec<Net>,
    /// For each net that is not one straight line, counted from the top.
    tracks: Vec<Option<i32>>,
    /// Whether any line steps aside. That takes a track above the others.
    has_jogs: bool,
}

impl Net {
    fn span(&self) -> (i32, i32) {
        self.tops.iter().chain(&self.bottom).fold((i32::MAX, i32::MIN), |(low, high), &x| (low.min(x), high.max(x)))
    }

    fn covers(&self, x: i32) -> bool {
        (self.span().0..=self.span().1).contains(&x)
    }

    /// How many crossings it makes to put this net above another.
    fn cost_above(&self, lower: &Net) -> i32 {
        let crossings = lower.tops.iter().filter(|&&x| self.covers(x)).count() as i32;
        let of_bottom = |x| if lower.tops.contains(&x) { COST_OF_OVERLAP } else { i32::from(lower.covers(x)) };
        crossings + self.bottom.map_or(0, of_bottom)
    }
}

impl Channel {
    pub fn new(nets: Vec<Net>) -> Channel {
        let mut unplaced = Vec::from_iter((0..nets.len()).filter(|&it| nets[it].span().0 < nets[it].span().1));
        let loss =
            |upper: usize, lower: usize| nets[upper].cost_above(&nets[lower]) - nets[lower].cost_above(&nets[upper]);
        let regret = |upper, lower| loss(upper, lower).max(0);
        // For each net, the crossings that it would cause by going above all those that are not placed yet.
        let mut regrets = vec![0; nets.len()];
        unplaced.iter().for_each(|&net| regrets[net] = unplaced.iter().map(|&other| regret(net, other)).sum());
        let mut tracks = vec![None; nets.len()];
        while let Some(at) = (0..unplaced.len()).min_by_key(|&at| regrets[unplaced[at]]) {
            let net = unplaced.remove(at);
            let (low, high) = nets[net].span();
            let overlapping = nets.iter().zip(&tracks).filter(|(it, _)| it.span().0 <= high && low <= it.span().1);
            tracks[net] = Some(overlapping.filter_map(|it| *it.1).max().map_or(0, |it: i32| it + 1));
            unplaced.iter().for_each(|&other| regrets[other] -= regret(other, net));
        }
        let mut channel = Channel { nets, tracks, has_jogs: false };
        channel.has_jogs =
            channel.nets.iter().enumerate().any(|(at, it)| it.tops.iter().any(|&x| channel.must_jog(at, x)));
        channel
    }

    pub fn track_count(&self) -> i32 {
        self.tracks.iter().flatten().max().map_or(0, |last| last + 1) + i32::from(self.has_jogs)
    }

    /// The corners of the line of a net that comes down at `top`, each as its x and its track.
    pub fn corners(&self, net: usize, top: i32) -> Vec<(i32, i32)> {
        let Some(track) = self.tracks[net].map(|it| it + i32::from(self.has_jogs)) else { return Vec::new() };
        let mut corners = vec![(top, track)];
        if self.must_jog(net, top) {
            // No other vertical line is off the grid.
            let aside = if top < self.nets[net].span().1 { top + GRID / 2 } else { top - GRID / 2 };
            corners = vec![(top, 0), (aside, 0), (aside, track)];
        }
        corners.extend(self.nets[net].bottom.map(|x| (x, track)));
        corners
    }

    /// Whether a line would run into that of a net on a higher track, as where two edges change places.
    fn must_jog(&self, net: usize, top: i32) -> bool {
        let is_higher = |track: Option<i32>| track.is_some() && track < self.tracks[net];
        self.nets.iter().zip(&self.tracks).any(|(other, &track)| other.bottom == Some(top) && is_higher(track))
    }
}
