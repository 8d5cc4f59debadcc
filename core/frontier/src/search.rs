//! Hunt's frontiers algorithm (Figures 7.3 and 8.1 of his thesis).
//!
//! A monotone `f: A → R`, with `R` distributive, is known by which of the statements `j ⊑ f a` hold, for the
//! join-irreducible `j` of `R`. These pairs are the join-irreducibles of `[A → R]`, and also stand for its
//! meet-irreducibles. So the generalised algorithm is the basic one on pairs, and where `R` has two points, and so one
//! `j`, it is the basic one itself.

use warren_lattice::{LatticeId, Lattices, Value, Way};
use warren_text::arrange::Arrange;
use warren_text::fuel::{Fuel, Stop};

const MAX_RESULTS: u64 = 4096;

/// The statement that the result at `argument` is at or above one irreducible.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Point {
    pub argument: Value,
    pub level: usize,
}

pub struct Space<'a> {
    pub lattices: &'a Lattices,
    pub arguments: LatticeId,
    pub result: LatticeId,
    /// Each join-irreducible of the result, with the greatest element that is not above it.
    pub levels: Vec<(Value, Value)>,
}

/// The least points that hold, and the greatest that do not. Each list is sorted.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Frontiers {
    pub ones: Vec<Point>,
    pub zeros: Vec<Point>,
}

pub struct Search<'a> {
    space: &'a Space<'a>,
    /// B₁, the least points that may hold, and B₀, the greatest that may not. Each says whether it is known to stay.
    sides: [Vec<(Point, bool)>; 2],
    turn: usize,
}

/// The function whose frontiers are sought.
pub type Oracle<'a> = &'a mut dyn FnMut(&Value, &mut Fuel) -> Result<Value, Stop>;

/// The direction in which each of the two frontiers moves during the search.
const INWARD: [Way; 2] = [Way::Up, Way::Down];

impl<'a> Space<'a> {
    /// `None` if the result has too many elements. It must be distributive, and both must be finite.
    pub fn new(lattices: &'a Lattices, arguments: LatticeId, result: LatticeId) -> Option<Space<'a>> {
        let level = |least: Value| lattices.exits(result, &least, Way::Down).next().map(|below| (least, below));
        let levels =
            lattices.irreducibles(result, Way::Up, MAX_RESULTS)?.into_iter().map(level).collect::<Option<_>>()?;
        Some(Space { lattices, arguments, result, levels })
    }

    /// A point is higher, and so likelier to hold, for a higher argument and a lower irreducible.
    pub fn reaches(&self, from: &Point, way: Way, to: &Point) -> bool {
        self.level_reaches(from.level, way, to.level)
            && self.lattices.reaches(self.arguments, &from.argument, way, &to.argument)
    }

    fn level_reaches(&self, from: usize, way: Way, to: usize) -> bool {
        from == to || self.lattices.reaches(self.result, &self.levels[to].0, way, &self.levels[from].0)
    }

    /// The least or the greatest points.
    fn ends(&self, way: Way) -> Vec<Point> {
        let all = || 0..self.levels.len();
        let outermost = all().filter(|&own| all().all(|other| other == own || !self.level_reaches(own, way, other)));
        outermost.map(|level| Point { argument: self.lattices.extreme(self.arguments, way).clone(), level }).collect()
    }

    fn cost(&self) -> u64 {
        1 + (self.lattices.facts(self.arguments).width + self.lattices.facts(self.result).width) / 4
    }
}

impl<'a> Search<'a> {
    /// `below` has the frontiers of a function that is known to lie below the one sought, which saves work.
    pub fn new(space: &'a Space<'a>, below: Option<&Frontiers>) -> Search<'a> {
        let zeros = below.map_or_else(|| space.ends(Way::Up), |it| it.zeros.clone());
        let sides = [space.ends(Way::Down), zeros].map(|side| side.into_iter().map(|it| (it, false)).collect());
        Search { space, sides, turn: 0 }
    }

    /// Evaluates the function at a point on the edge of what is undecided, unless none is left. Gives the argument and
    /// the result, which decides every point with that argument.
    pub fn step(&mut self, oracle: Oracle<'_>, fuel: &mut Fuel) -> Result<Option<(Value, Value)>, Stop> {
        let Some(mut point) = self.choose(fuel)? else { return Ok(None) };
        let (space, value) = (self.space, oracle(&point.argument, fuel)?);
        for (level, (least, _)) in space.levels.iter().enumerate() {
            point.level = level;
            self.pass(usize::from(space.lattices.leq(space.result, least, &value)), &point, fuel)?;
        }
        Ok(Some((point.argument, value)))
    }

    /// B₁ and B₀ as they stand. At the end they are the frontiers.
    pub fn frontiers(&self) -> Frontiers {
        let [ones, zeros] = self.sides.each_ref().map(|side| {
            let mut points: Vec<Point> = side.iter().map(|(point, _)| point.clone()).collect();
            points.arrange();
            points
        });
        Frontiers { ones, zeros }
    }

    /// The oldest candidate of each side in turn. One side alone, or the newest, would lose itself in the middle of
    /// the lattice, where a function of many parameters has most of its points.
    fn choose(&mut self, fuel: &mut Fuel) -> Result<Option<Point>, Stop> {
        self.turn = 1 - self.turn;
        let [low, high] = &mut self.sides;
        let (own, other) = if self.turn == 0 { (low, high) } else { (high, low) };
        for (point, stays) in own.iter_mut().filter(|(_, stays)| !stays) {
            fuel.spend(other.len() as u64 * self.space.cost())?;
            if other.iter().any(|(far, _)| self.space.reaches(point, INWARD[self.turn], far)) {
                return Ok(Some(point.clone()));
            }
            *stays = true;
        }
        Ok(None)
    }

    /// Moves one frontier past a point that has turned out to lie on the other's side.
    fn pass(&mut self, side: usize, point: &Point, fuel: &mut Fuel) -> Result<(), Stop> {
        let (space, way) = (self.space, INWARD[side]);
        let (lattices, cost) = (space.lattices, space.cost());
        fuel.spend(self.sides[side].len() as u64 * cost)?;
        let (passed, mut kept): (Vec<_>, Vec<_>) =
            std::mem::take(&mut self.sides[side]).into_iter().partition(|(it, _)| space.reaches(it, way, point));
        let exits = lattices.exits(space.arguments, &point.argument, way).take_while(|_| !passed.is_empty());
        let exits: Vec<Value> = exits.map(|it| fuel.spend(8 * cost).map(|()| it)).collect::<Result<_, _>>()?;
        let old = kept.len();
        for (from, _) in &passed {
            let further = exits
                .iter()
                .map(|exit| Point { argument: lattices.bound(space.arguments, &from.argument, exit, way), ..*from });
            let levels = (0..space.levels.len())
                .filter(|&it| space.level_reaches(from.level, way, it) && !space.level_reaches(it, way, point.level));
            for next in further.chain(levels.map(|level| Point { level, ..from.clone() })) {
                fuel.spend((8 + kept.len() as u64) * cost)?;
                if !kept.iter().any(|(it, _)| space.reaches(it, way, &next)) {
                    kept.extract_if(old.., |(it, _)| space.reaches(&next, way, it)).for_each(drop);
                    kept.push((next, false));
                }
            }
        }
        self.sides[side] = kept;
        Ok(())
    }
}

impl Frontiers {
    /// The frontiers of the function that is ⊥ everywhere.
    pub fn of_bottom(space: &Space<'_>) -> Frontiers {
        Frontiers { ones: Vec::new(), zeros: space.ends(Way::Up) }
    }

    /// The lower and the upper bound that the frontiers give for the result at an argument.
    pub fn range(&self, space: &Space<'_>, argument: &Value) -> [Value; 2] {
        let (lattices, id) = (space.lattices, space.result);
        let joined = |holds: &dyn Fn(&Point) -> bool| {
            let held = (0..space.levels.len()).filter(|&level| holds(&Point { argument: argument.clone(), level }));
            held.fold(lattices.extreme(id, Way::Down).clone(), |all, it| {
                lattices.bound(id, &all, &space.levels[it].0, Way::Up)
            })
        };
        [
            joined(&|point| !self.zeros.iter().any(|it| space.reaches(point, Way::Up, it))),
            joined(&|point| self.ones.iter().any(|it| space.reaches(it, Way::Up, point))),
        ]
    }
}
