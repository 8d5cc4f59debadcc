//! Random functions given case by case, on a lattice or its dual, with calls that recurse or never return.

use fastrand::Rng;

use super::expr::{Def, Expr, Model, Type};
use super::lattice::{self, Lattice};

/// One definition of one or two parameters, all of the model's last lattice.
pub fn model(seed: u64) -> Model {
    let mut rng = Rng::with_seed(seed);
    let mut lattices = vec![lattice::base(&mut rng)];
    let id = if rng.u8(..3) == 0 { lattice::add_dual(&mut lattices, 0) } else { 0 };
    let (of, arity) = (&lattices[id], rng.usize(1..=2));
    let inputs: Vec<Vec<usize>> =
        (0..of.size().pow(arity as u32)).map(|it| [it % of.size(), it / of.size()][..arity].to_vec()).collect();
    let constant = |element: usize| Expr::Const(element, of.literal(element));
    let call = |input: &[usize]| {
        input.iter().fold(Expr::Def(0), |function, &it| Expr::Apply(Box::new(function), Box::new(constant(it))))
    };
    let (results, recurses) = (results(&mut rng, of, &inputs), rng.u8(..4) == 0);
    let mut rows = Vec::new();
    for (input, result) in inputs.iter().zip(results) {
        let body = match result {
            None => call(input),
            Some(_) if recurses && rng.u8(..5) == 0 => call(rng.choice(&inputs).unwrap()),
            Some(result) => constant(result),
        };
        rows.push((input.iter().map(|&it| vec![(it, of.literal(it))]).collect(), body));
    }
    let body = Expr::Match((0..arity).map(|var| (id, Expr::Var(var))).collect(), rows);
    Model { defs: vec![Def { params: vec![Type::Of(id); arity], result: id, body }], lattices }
}

/// Monotone, extensional, reductive or arbitrary; or monotone in each parameter only because some calls never return.
fn results(rng: &mut Rng, of: &Lattice, inputs: &[Vec<usize>]) -> Vec<Option<usize>> {
    let is_below = |low: &[usize], high: &[usize]| low.iter().zip(high).all(|(&a, &b)| of.leq(a, b));
    let steps: Vec<_> = (0..3).map(|_| (rng.choice(inputs).unwrap(), rng.usize(..of.size()))).collect();
    let (kind, has_gaps) = (rng.u8(..8), rng.u8(..4) == 0);
    let result = |input: &Vec<usize>| {
        let any = rng.usize(..of.size());
        let result = match kind {
            0 => of.join(input[0], any),
            1 => of.meet(input[0], any),
            2 | 3 => any,
            _ => steps.iter().filter(|it| is_below(it.0, input)).fold(of.bottom(), |sum, it| of.join(sum, it.1)),
        };
        (!has_gaps || rng.u8(..6) > 0).then_some(result)
    };
    let mut results: Vec<Option<usize>> = inputs.iter().map(result).collect();
    if kind > 4 {
        let (odd, value) = (rng.usize(..inputs.len()), if rng.bool() { of.top() } else { rng.usize(..of.size()) });
        for (input, result) in inputs.iter().zip(&mut results) {
            let is_in_line = input.iter().zip(&inputs[odd]).filter(|(a, b)| a != b).count() == 1;
            let is_out_of_order = |it: usize| {
                (is_below(input, &inputs[odd]) && !of.leq(it, value))
                    || (is_below(&inputs[odd], input) && !of.leq(value, it))
            };
            *result = result.filter(|&it| !(is_in_line && is_out_of_order(it)));
        }
        results[odd] = Some(value);
    }
    results
}
