//! Simplification: constraints between behaviours become equations between tokens.
//!
//! An unknown of function type is expanded into one cell for each lattice in the type, so →-ELIM applies at once.
//! TRANS is left to the iteration, which keeps the equations linear in size.

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};
use warren_lattice::{LatticeId, Token, Way};

use super::constraints::{Behaviour, BehaviourId, Constraints, Right};
use super::extract::extract;
use crate::program::{DefId, Program, TermId, Type, TypeId};

/// One for each lattice in a type. Most types have few, and most cells one source, so neither needs the heap.
pub(crate) type PerPlace<T> = SmallVec<[T; 2]>;

/// One token to solve for.
pub(crate) struct Cell {
    pub lattice: LatticeId,
    /// Its lower bounds, each with the term it comes from.
    pub sources: SmallVec<[(Source, TermId); 1]>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Source {
    Same(usize),
    /// Like `Same`, but contravariant: from an argument to the parameter that receives it.
    Argument(usize),
    Constant(Token),
    Combine(Way, usize, usize),
    /// The token at this place in the type of the definition that the term uses.
    Use(usize),
    /// This cell's token, or a better one where the prover can show it.
    Refined(usize),
}

/// A lattice's place in a type.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Place {
    pub lattice: LatticeId,
    /// Whether the place is contravariant: left of an odd number of arrows.
    pub is_input: bool,
}

pub(crate) struct Equations {
    pub constraints: Constraints,
    pub cells: Vec<Cell>,
    first_cell: Vec<usize>,
    /// The cells of each use of another group's definition.
    pub uses: FxHashMap<TermId, PerPlace<usize>>,
}

impl Equations {
    pub fn new(program: &Program, def: DefId, is_extended: bool) -> Equations {
        let constraints = extract(program, def, None, is_extended);
        let mut cells = Vec::with_capacity(2 * constraints.unknowns.len());
        let mut first_cell = Vec::with_capacity(constraints.unknowns.len() + 1);
        for &ty in &constraints.unknowns {
            first_cell.push(cells.len());
            each_place(program, ty, false, &mut |place| {
                cells.push(Cell { lattice: place.lattice, sources: smallvec![] })
            });
        }
        first_cell.push(cells.len());
        let mut this = Equations { constraints, cells, first_cell, uses: FxHashMap::default() };
        for index in 0..this.constraints.list.len() {
            this.simplify(program, index);
        }
        this.split_wide_cells();
        this
    }

    /// A cell is computed anew whenever a source changes, which would be quadratic in the rows of a long `match`.
    fn split_wide_cells(&mut self) {
        const MAX_SOURCES: usize = 16;
        for cell in 0..self.cells.len() {
            while self.cells[cell].sources.len() > MAX_SOURCES {
                for chunk in std::mem::take(&mut self.cells[cell].sources).chunks(MAX_SOURCES) {
                    let source = (Source::Same(self.cells.len()), chunk[0].1);
                    self.cells.push(Cell { lattice: self.cells[cell].lattice, sources: chunk.into() });
                    self.cells[cell].sources.push(source);
                }
            }
        }
    }

    fn simplify(&mut self, program: &Program, index: usize) {
        let constraint = self.constraints.list[index].clone();
        let (first, term) = (self.first_cell_of(constraint.left), constraint.term);
        match constraint.right {
            Right::Same(right) => self.include(program, constraint.left, right, term),
            Right::Join(branches) => {
                branches.into_iter().for_each(|right| self.include(program, constraint.left, right, term))
            }
            Right::Constant(token) => self.cells[first].sources.push((Source::Constant(token), term)),
            Right::Combine(way, a, b) => {
                let source = Source::Combine(way, self.first_cell_of(a), self.first_cell_of(b));
                self.cells[first].sources.push((source, term));
            }
            Right::Argument(_) | Right::Output(..) => unreachable!("only the algorithm view expands constraints"),
            Right::Refined(plain) => {
                let source = Source::Refined(self.first_cell_of(plain));
                self.cells[first].sources.push((source, term));
            }
            Right::Use(_) => {
                let left = self.cells_of(constraint.left);
                for (at, place) in
                    places(program, program.term(term).ty).into_iter().enumerate().filter(|(_, it)| !it.is_input)
                {
                    // A cell of its own, numbered last, so that a callee is asked only once its arguments have settled.
                    let result = self.cells.len();
                    self.cells.push(Cell { lattice: place.lattice, sources: smallvec![(Source::Use(at), term)] });
                    self.cells[left[at]].sources.push((Source::Same(result), term));
                }
                self.uses.insert(term, left);
            }
        }
    }

    /// `left ⊇ right`, place by place: contravariantly at inputs.
    fn include(&mut self, program: &Program, left: BehaviourId, right: BehaviourId, term: TermId) {
        if let Behaviour::Unknown(number) = self.constraints.behaviours[right]
            && program.types.arrows(self.constraints.unknowns[number]) == 0
        {
            let (left, right) = (self.first_cell_of(left), self.first_cell[number]);
            return self.cells[left].sources.push((Source::Same(right), term));
        }
        let mut inputs = PerPlace::new();
        self.inputs_of(program, right, false, &mut inputs);
        for ((left, right), is_input) in self.cells_of(left).into_iter().zip(self.cells_of(right)).zip(inputs) {
            let (cell, source) = if is_input { (right, Source::Argument(left)) } else { (left, Source::Same(right)) };
            self.cells[cell].sources.push((source, term));
        }
    }

    fn inputs_of(&self, program: &Program, behaviour: BehaviourId, flipped: bool, inputs: &mut PerPlace<bool>) {
        match self.constraints.behaviours[behaviour] {
            Behaviour::Unknown(number) => {
                each_place(program, self.constraints.unknowns[number], flipped, &mut |it| inputs.push(it.is_input))
            }
            Behaviour::Arrow(from, to) => {
                self.inputs_of(program, from, !flipped, inputs);
                self.inputs_of(program, to, flipped, inputs);
            }
        }
    }

    /// One for each lattice in the behaviour's type, from left to right.
    pub fn cells_of(&self, behaviour: BehaviourId) -> PerPlace<usize> {
        match self.constraints.behaviours[behaviour] {
            Behaviour::Unknown(number) => (self.first_cell[number]..self.first_cell[number + 1]).collect(),
            Behaviour::Arrow(from, to) => self.cells_of(from).into_iter().chain(self.cells_of(to)).collect(),
        }
    }

    /// For the behaviour of a lattice value, the only one.
    pub fn first_cell_of(&self, behaviour: BehaviourId) -> usize {
        match self.constraints.behaviours[behaviour] {
            Behaviour::Unknown(number) => self.first_cell[number],
            Behaviour::Arrow(from, _) => self.first_cell_of(from),
        }
    }

    /// Empty for a term that is not analysed.
    pub fn cells_of_term(&self, term: TermId) -> PerPlace<usize> {
        self.constraints.of_term(term).map(|behaviour| self.cells_of(behaviour)).unwrap_or_default()
    }
}

/// The lattices in a type, from left to right.
pub(crate) fn places(program: &Program, ty: TypeId) -> PerPlace<Place> {
    let mut places = PerPlace::new();
    each_place(program, ty, false, &mut |place| places.push(place));
    places
}

fn each_place(program: &Program, ty: TypeId, is_input: bool, visit: &mut impl FnMut(Place)) {
    match program.types.get(ty) {
        Type::Lattice(lattice) => visit(Place { lattice, is_input }),
        Type::Arrow(from, to) => {
            each_place(program, from, !is_input, visit);
            each_place(program, to, is_input, visit);
        }
        Type::Test => {}
    }
}
