//! Galois connections and abstract operators.

use std::collections::BTreeSet;

use fastrand::Rng;
use warren_core::Spec;
use warren_core::run::{Ending, Exhibit, Part};

use crate::errors::said_of;
use crate::iteration::{rows, run};
use crate::random::lattice::{self, Lattice};
use crate::random::seeds;
use crate::{check, read};

const SMALL: &str = "lattice C = powerset { u, v }
lattice A = chain { lo, hi }
def up (c: C): A = if c = {} then lo else hi
def same (c: C): C = c
def keep (a: A): A = a
";

fn verdicts(source: &str) -> Vec<Option<bool>> {
    check(source).assertions.iter().map(|it| it.holds).collect()
}

#[test]
fn signs_are_an_insertion_with_a_weaker_product() {
    let source = read("../public/examples/galois.lat");
    assert_eq!(verdicts(&source), [Some(true); 4]);
    let spec = Spec::new(&source);
    let signs = run(&spec, "galois signs");
    let weaker = rows(&signs, "The best").into_iter().filter(|it| it.1).map(|(cells, _)| cells[..2].join(" "));
    assert_eq!(weaker.collect::<Vec<_>>(), ["zero neg", "zero zero", "zero pos", "zero top", "top zero"]);
    assert!(rows(&run(&spec, "galois signs operator=flip"), "The best abstraction of negate").iter().all(|it| !it.1));
    assert_eq!((signs.ending, run(&spec, "galois broken").ending), (Ending::Done, Ending::Failed));

    let Exhibit::Drawing(drawing) = &signs.exhibits[0] else { panic!("the drawing comes first") };
    let [panel] = &drawing.diagram.panels[..] else { panic!("one panel") };
    let (left, right) = panel.nodes.split_at(8);
    assert!(left.iter().all(|c| right.iter().all(|a| c.x + c.width / 2.0 < a.x - a.width / 2.0)));
    for light in &drawing.lights {
        let (Part::Arrow(at), true) = (light.part, light.steps.end < signs.steps.len()) else { continue };
        let arrow = &panel.arrows[at];
        let mapping = format!("`{} {} = {}`", arrow.label, panel.nodes[arrow.from].value, panel.nodes[arrow.to].value);
        assert!(signs.steps[light.steps.start].sentence.contains(&mapping), "{mapping}");
    }
}

#[test]
fn nothing_is_called_sound_without_grounds() {
    let with = |rest: &str| verdicts(&format!("{SMALL}{rest}\nassert sound g"))[0];
    assert_eq!(with("galois g: C -> A with alpha = up; operator = same by keep end"), Some(true));
    assert_eq!(with("galois g: C -> A with alpha = up; operator = same end"), None);
    // At each `γ a` it gives `{}`, but at `{u}` it does not.
    let odd = "def odd (c: C): C = if c = {u} then c else {}\ndef low (a: A): A = lo";
    assert_eq!(with(&format!("{odd}\ngalois g: C -> A with alpha = up; operator = odd by low end")), None);
    assert_eq!(
        with("def spin (a: A): A = spin a\ngalois g: C -> A with alpha = up; operator = same by spin end"),
        Some(false)
    );
    assert_eq!(with("def spin (c: C): A = spin c\ngalois g: C -> A with alpha = spin end"), Some(false));
}

#[test]
fn a_large_connection_is_checked_whole_and_shown_in_part() {
    let spec = Spec::new(
        "lattice C = powerset { a, b, c, d, e, f, g, h, i, j, k, l }
         lattice A = chain { lo, hi }
         def up (x: C): A = if x = top then hi else lo
         def any (x: C): A = if x = {} then lo else hi
         galois bad: C -> A with alpha = up end
         galois good: C -> A with alpha = any end",
    );
    for (name, ending) in [("bad", Ending::Failed), ("good", Ending::Done)] {
        let run = run(&spec, &format!("galois {name}"));
        let Exhibit::Drawing(drawing) = &run.exhibits[0] else { panic!("the drawing comes first") };
        assert!(run.ending == ending && drawing.diagram.notes[0].contains("4096 elements"));
    }
}

#[test]
fn bad_items() {
    let items = [
        "galois g: C with alpha = up end",
        "galois g: C -> A with end",
        "galois g: C -> A with alfa = up end",
        "galois g: C -> A with alpha = up; alpha = up end",
        "galois g: C -> A with gamma = up end",
        "galois g: C -> A with alpha = upp end",
        "galois g: C -> A with alpha = up; operator = same keep end",
        "galois g: C -> A with alpha = up; operator = keep by same end",
        "galois g: C -> A with alpha = up; operator = same; operator = same end",
        "def both (a: A) (b: A) = a\ngalois g: C -> A with alpha = up; operator = same by both end",
        "galois g: intervals -> A with alpha = up end",
        "galois g: C -> C * C * C * C * C with alpha = up end",
        "lattice B = C * C * C * C\ndef id (b: B) = b\ndef f (a: B) (b: B) (c: B) = a\ngalois g: B -> B with alpha = id; operator = f end",
        "assert sound up",
    ];
    insta::assert_snapshot!(said_of(SMALL, &items));
}

/// Every tuple of elements.
fn inputs(lattice: &Lattice, arity: usize) -> Vec<Vec<usize>> {
    let longer = |input: &Vec<usize>| (0..lattice.size()).map(|it| [&input[..], &[it]].concat()).collect::<Vec<_>>();
    (0..arity).fold(vec![vec![]], |all, _| all.iter().flat_map(longer).collect())
}

/// A definition by cases, between lattices with their names.
fn by_cases(
    name: &str,
    from: (&str, &Lattice),
    to: (&str, &Lattice),
    arity: usize,
    f: &dyn Fn(&[usize]) -> usize,
) -> String {
    let row = |input: &Vec<usize>| {
        let patterns: Vec<String> = input.iter().map(|&it| from.1.literal(it)).collect();
        format!("| {} -> {} ", patterns.join(", "), to.1.literal(f(input)))
    };
    let vars: Vec<String> = (0..arity).map(|at| format!("x{at}")).collect();
    let params: String = vars.iter().map(|var| format!(" ({var}: {})", from.0)).collect();
    let rows: String = inputs(from.1, arity).iter().map(row).collect();
    format!("def {name}{params}: {} = match {} with {rows}end\n", to.0, vars.join(", "))
}

#[test]
fn adjoints_and_best_operators_agree_with_their_definitions() {
    let mut met = BTreeSet::new();
    for seed in seeds(300) {
        let mut rng = Rng::with_seed(seed);
        let (c, a) = (&lattice::base(&mut rng), &lattice::base(&mut rng));
        let (cs, all) = (|| 0..c.size(), || 0..a.size());
        // A join of such steps keeps joins. Then a map may be spoilt in one place.
        let steps: Vec<_> = (0..rng.usize(1..6)).map(|_| (rng.usize(cs()), rng.usize(all()))).collect();
        let rise = |x| steps.iter().filter(|it| !c.leq(x, it.0)).fold(a.bottom(), |sum, it| a.join(sum, it.1));
        let mut alpha: Vec<usize> = cs().map(rise).collect();
        let mut gamma: Vec<usize> =
            all().map(|y| cs().filter(|&x| a.leq(alpha[x], y)).fold(c.bottom(), |s, x| c.join(s, x))).collect();
        match rng.u8(..4) {
            0 => alpha[rng.usize(cs())] = rng.usize(all()),
            1 => gamma[rng.usize(all())] = rng.usize(cs()),
            _ => {}
        }
        let entries = ["alpha = up", "gamma = down", "alpha = up; gamma = down"][rng.usize(..3)];
        let mut source = format!("lattice C = {}\nlattice A = {}\n", c.declaration, a.declaration);
        source += &by_cases("up", ("C", c), ("A", a), 1, &|it| alpha[it[0]]);
        source += &by_cases("down", ("A", a), ("C", c), 1, &|it| gamma[it[0]]);
        // A missing map is found by search, not by the formula.
        if !entries.contains("gamma") {
            gamma =
                all().map(|y| cs().find(|&it| cs().all(|x| a.leq(alpha[x], y) == c.leq(x, it))).unwrap_or(0)).collect();
        } else if !entries.contains("alpha") {
            alpha = cs()
                .map(|x| all().find(|&it| all().all(|y| a.leq(it, y) == c.leq(x, gamma[y]))).unwrap_or(0))
                .collect();
        }
        let is_adjoint = cs().all(|x| all().all(|y| a.leq(alpha[x], y) == c.leq(x, gamma[y])));
        let is_insertion = is_adjoint && gamma.iter().collect::<BTreeSet<_>>().len() == a.size();

        let arity = rng.usize(1..=2);
        let below = |xs: &[usize], ys: &[usize]| xs.iter().zip(ys).all(|(&x, &y)| c.leq(x, y));
        let concrete = inputs(c, arity);
        let jumps: Vec<_> = (0..3).map(|_| (rng.choice(&concrete).unwrap(), rng.usize(cs()))).collect();
        let f = |xs: &[usize]| jumps.iter().filter(|it| below(it.0, xs)).fold(c.bottom(), |sum, it| c.join(sum, it.1));
        let covers = |ys: &[usize], result: usize| {
            let meanings: Vec<usize> = ys.iter().map(|&y| gamma[y]).collect();
            concrete.iter().filter(|xs| below(xs, &meanings)).all(|xs| c.leq(f(xs), gamma[result]))
        };
        let best = |ys: &[usize]| all().filter(|&it| covers(ys, it)).fold(a.top(), |least, it| a.meet(least, it));
        let spoilt = (rng.choice(inputs(a, arity)).unwrap(), rng.usize(all()));
        let g = |ys: &[usize]| if ys == spoilt.0 { spoilt.1 } else { best(ys) };
        source += &(by_cases("f", ("C", c), ("C", c), arity, &f) + &by_cases("g", ("A", a), ("A", a), arity, &g));
        source += &format!("galois it: C -> A with {entries}; operator = f by g end\n");
        source.extend(["connection", "insertion", "sound", "best"].map(|claim| format!("assert {claim} it\n")));
        let is_sound = is_adjoint && inputs(a, arity).iter().all(|ys| covers(ys, g(ys)));
        let expected = [is_adjoint, is_insertion, is_sound, is_adjoint && spoilt.1 == best(&spoilt.0)];
        let spec = Spec::new(&source);
        let found: Vec<_> = spec.report().assertions.iter().map(|it| it.holds).collect();
        assert_eq!(found, expected.map(Some), "{source}");
        met.insert(expected);

        // Laying out the drawing costs more than all the rest.
        if seed % 3 != 0 {
            continue;
        }
        let run = run(&spec, "galois it");
        assert_eq!(run.ending, if is_sound { Ending::Done } else { Ending::Failed });
        let index = |lattice: &Lattice, text: &String| {
            let end = if text == "bot" { lattice.bottom() } else { lattice.top() };
            (0..lattice.size()).find(|&it| lattice.literal(it) == *text).unwrap_or(end)
        };
        if is_adjoint {
            assert!(rows(&run, "α").iter().all(|(it, _)| alpha[index(c, &it[0])] == index(a, &it[1])), "{source}");
            assert!(rows(&run, "γ").iter().all(|(it, _)| gamma[index(a, &it[0])] == index(c, &it[1])), "{source}");
            for (cells, is_marked) in rows(&run, "The best") {
                let ys: Vec<usize> = cells[..arity].iter().map(|it| index(a, it)).collect();
                assert_eq!((index(a, &cells[arity + 1]), is_marked), (best(&ys), g(&ys) != best(&ys)), "{source}");
            }
        } else if let [_, whole, _, parts, _] = run.checks[0].sentence.split('`').collect::<Vec<_>>()[..]
            && !entries.contains(';')
        {
            // The witness is two equations that are true, and have different right sides.
            let value = |equation: &str| {
                let (left, right) = equation.split_once(" = ").unwrap();
                assert_eq!(spec.eval(&left.replace('α', "up").replace('γ', "down")).unwrap(), right, "{source}");
                right.to_owned()
            };
            assert_ne!(value(whole), value(parts), "{source}");
        }
    }
    assert_eq!(met.len(), 7, "{met:?}");
}
