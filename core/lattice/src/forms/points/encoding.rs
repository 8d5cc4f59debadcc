//! An `order`, `chain` or `flat` as bits, such that ⊑ is inclusion.

use std::ops::Range;
use std::rc::Rc;

use super::{Order, Points, PointsForm, Shape};
use crate::encoding::{Bit, Circuit, Encoding, Unencodable};
use crate::{Value, Way};

pub(super) struct PointsEncoding {
    code: PointCode,
    dual: bool,
    distributive: bool,
}

impl PointsEncoding {
    pub fn new(form: &PointsForm, distributive: bool) -> PointsEncoding {
        PointsEncoding { code: PointCode::new(&form.points), dual: form.dual, distributive }
    }
}

impl Encoding for PointsEncoding {
    fn width(&self) -> usize {
        self.code.width()
    }

    fn append(&self, value: &Value, bits: &mut Vec<Bit>) {
        bits.extend((0..self.width()).map(|index| Bit::constant(self.code.bit(value.point(), index) != self.dual)));
    }

    fn decode(&self, bits: &[bool]) -> Value {
        let ones: Vec<usize> = (0..self.width()).filter(|&index| bits[index] != self.dual).collect();
        Value::Point(self.code.decode(&ones) as u32)
    }

    fn components(&self) -> Vec<Range<usize>> {
        std::iter::once(0..self.width()).collect()
    }

    fn make_valid(&self, circuit: &mut Circuit, bits: &mut [Bit]) -> Result<(), Unencodable> {
        let undo_dual = |bits: &mut [Bit]| bits.iter_mut().for_each(|bit| *bit = bit.negated_if(self.dual));
        circuit.spend(self.code.closing_cost())?;
        undo_dual(bits);
        self.code.close(circuit, bits);
        undo_dual(bits);
        Ok(())
    }

    /// Bit by bit is right in a distributive lattice.
    fn complete_bound(&self, circuit: &mut Circuit, bits: &mut [Bit], way: Way) -> Result<(), Unencodable> {
        let is_right = self.distributive || !self.code.needs_closing(way.reversed_if(self.dual));
        if is_right { Ok(()) } else { self.make_valid(circuit, bits) }
    }

    fn is(&self, circuit: &mut Circuit, bits: &[Bit], value: &Value) -> Bit {
        let agrees = |index: usize| bits[index].negated_if(self.code.bit(value.point(), index) == self.dual);
        circuit.all(self.code.telling_bits(value.point()).map(agrees))
    }
}

/// The bits of a point, before a dual negates them.
enum PointCode {
    /// A bit for each step up from ⊥.
    Chain { height: usize },
    /// Two bits for each binary digit of an atom's number: "may be 0" and "may be 1". ⊥ has neither and ⊤ both.
    /// It has two atoms or more: with fewer it is a chain.
    Flat { atoms: usize },
    /// A bit for each join-irreducible element, true if the value is at or above it.
    Order(OrderCode),
}

struct OrderCode {
    points: Rc<Points>,
    join_irreducibles: Vec<usize>,
    meet_irreducibles: Vec<usize>,
}

impl PointCode {
    fn new(points: &Rc<Points>) -> PointCode {
        let count = points.names.len();
        match &points.shape {
            Shape::Flat if count >= 4 => PointCode::Flat { atoms: count - 2 },
            Shape::Flat | Shape::Chain => PointCode::Chain { height: count - 1 },
            Shape::Order(order) => {
                let with_one_cover = |way| (0..count).filter(|&point| order.covers(point, way).len() == 1).collect();
                PointCode::Order(OrderCode {
                    points: points.clone(),
                    join_irreducibles: with_one_cover(Way::Down),
                    meet_irreducibles: with_one_cover(Way::Up),
                })
            }
        }
    }

    fn width(&self) -> usize {
        match self {
            PointCode::Chain { height } => *height,
            PointCode::Flat { atoms } => 2 * ((atoms - 1).ilog2() as usize + 1),
            PointCode::Order(code) => code.join_irreducibles.len(),
        }
    }

    fn bit(&self, point: usize, index: usize) -> bool {
        match self {
            PointCode::Chain { .. } => index < point,
            PointCode::Flat { atoms } => point > *atoms || (point > 0 && (point - 1) >> (index / 2) & 1 == index % 2),
            PointCode::Order(code) => code.leq(code.join_irreducibles[index], point),
        }
    }

    /// The point whose true bits are these.
    fn decode(&self, ones: &[usize]) -> usize {
        match (self, ones) {
            (PointCode::Chain { .. }, _) | (_, []) => ones.len(),
            (PointCode::Flat { atoms }, _) if ones.len() == self.width() => atoms + 1,
            (PointCode::Flat { .. }, _) => 1 + ones.iter().map(|index| (index % 2) << (index / 2)).sum::<usize>(),
            (PointCode::Order(code), _) => ones.iter().fold(0, |join, &index| {
                let irreducible = code.join_irreducibles[index];
                code.order().first_bound(join, irreducible, Way::Up).expect("a lattice has every bound")
            }),
        }
    }

    /// The bits that are enough to tell `point` from every other.
    fn telling_bits(&self, point: usize) -> Range<usize> {
        match self {
            PointCode::Chain { height } => point.saturating_sub(1)..(point + 1).min(*height),
            PointCode::Flat { .. } | PointCode::Order(_) => 0..self.width(),
        }
    }

    /// Whether a join (up) or meet (down) taken bit by bit needs [`Self::close`], in a lattice that is not distributive.
    fn needs_closing(&self, way: Way) -> bool {
        way == Way::Up || matches!(self, PointCode::Flat { .. })
    }

    /// Turns any bits into those of a point, monotonically.
    fn close(&self, circuit: &mut Circuit, bits: &mut [Bit]) {
        match self {
            PointCode::Chain { .. } => {
                for index in (1..bits.len()).rev() {
                    bits[index - 1] = circuit.or(bits[index - 1], bits[index]);
                }
            }
            PointCode::Flat { atoms } => {
                let (mut is_top, mut has_every_digit, mut is_in_range) = (Bit::FALSE, Bit::TRUE, Bit::TRUE);
                for (place, digit) in bits.chunks(2).enumerate() {
                    let (both, either) = (circuit.and(digit[0], digit[1]), circuit.or(digit[0], digit[1]));
                    is_top = circuit.or(is_top, both);
                    has_every_digit = circuit.and(has_every_digit, either);
                    is_in_range = match (atoms - 1) >> place & 1 {
                        1 => circuit.or(digit[0], is_in_range),
                        _ => circuit.and(digit[0], is_in_range),
                    };
                }
                let is_atom = circuit.and(has_every_digit, is_in_range);
                for bit in bits {
                    let of_atom = circuit.and(*bit, is_atom);
                    *bit = circuit.or(of_atom, is_top);
                }
            }
            PointCode::Order(code) => code.close(circuit, bits),
        }
    }

    /// About how many operations [`Self::close`] takes.
    fn closing_cost(&self) -> u64 {
        match self {
            PointCode::Order(code) => (self.width() * code.meet_irreducibles.len()) as u64,
            PointCode::Chain { .. } | PointCode::Flat { .. } => self.width() as u64,
        }
    }
}

impl OrderCode {
    /// `j` is below a join unless some meet-irreducible is above the join and not above `j`.
    fn close(&self, circuit: &mut Circuit, bits: &mut [Bit]) {
        let escapes = |&limit: &usize| {
            let outside = self.join_irreducibles.iter().zip(bits.iter()).filter(|&(&it, _)| !self.leq(it, limit));
            circuit.any(outside.map(|(_, &bit)| bit))
        };
        let escaped: Vec<Bit> = self.meet_irreducibles.iter().map(escapes).collect();
        for (bit, &point) in bits.iter_mut().zip(&self.join_irreducibles) {
            let outside = self.meet_irreducibles.iter().zip(&escaped).filter(|&(&limit, _)| !self.leq(point, limit));
            *bit = circuit.all(outside.map(|(_, &escaped)| escaped));
        }
    }

    fn leq(&self, a: usize, b: usize) -> bool {
        self.order().cone(a, Way::Up).contains(b)
    }

    fn order(&self) -> &Order {
        let Shape::Order(order) = &self.points.shape else { unreachable!("the code of an order") };
        order
    }
}
