//! Values too long for a sentence keep the parts on which its claim rests.

use fastrand::Rng;
use warren_core::Property::{Extensionality, Monotonicity};
use warren_core::Spec;
use warren_core::derivation::RuleSet;

use crate::iteration::run;
use crate::random::seeds;
use crate::{param, question};

const PLACES: usize = 24;

/// A way to make a lattice out of one bit at each place.
#[derive(Clone, Copy, Debug)]
enum Shape {
    Set,
    Map,
    Tuple,
    Table,
    MapOfSets,
}

fn key(place: usize) -> String {
    format!("place_{place:02}")
}

fn listed(items: impl Iterator<Item = String>) -> String {
    items.collect::<Vec<_>>().join(", ")
}

impl Shape {
    fn declaration(self) -> String {
        let keys = listed((0..PLACES).map(key));
        match self {
            Shape::Set => format!("powerset {{ {keys} }}"),
            Shape::Map => format!("map {{ {keys} }} to Bit"),
            Shape::Tuple => format!("({})", ["Bit"; PLACES].join(" * ")),
            Shape::Table => format!("[flat {{ {keys} }} -> Bit]"),
            Shape::MapOfSets => format!("map {{ first, middle, last }} to powerset {{ {keys} }}"),
        }
    }

    /// How a place reads. An atom that is absent does not.
    fn entry(self, place: usize, bit: bool) -> Option<String> {
        let (key, value) = (key(place), if bit { "on" } else { "off" });
        match self {
            Shape::Set | Shape::MapOfSets => bit.then_some(key),
            Shape::Map => Some(format!("{key}: {value}")),
            Shape::Tuple => Some(format!(".{}: {value}", place + 1)),
            Shape::Table => Some(format!("{key} -> {value}")),
        }
    }

    fn literal(self, bits: &[bool]) -> String {
        let entries = listed(bits.iter().enumerate().filter_map(|(place, &bit)| self.entry(place, bit)));
        match self {
            Shape::Set | Shape::Map => format!("{{{entries}}}"),
            Shape::Tuple => format!("({})", listed(bits.iter().map(|&bit| if bit { "on" } else { "off" }.to_owned()))),
            Shape::Table => format!("[{entries}, bot -> off, top -> on]"),
            Shape::MapOfSets => format!("{{first: top, middle: {{{entries}}}, last: top}}"),
        }
    }
}

#[test]
fn the_place_where_the_order_fails_is_always_shown() {
    for seed in seeds(60) {
        let mut rng = Rng::with_seed(seed);
        let shape = [Shape::Set, Shape::Map, Shape::Tuple, Shape::Table, Shape::MapOfSets][seed as usize % 5];
        let wrapper = ["", "lift ", "dual "][seed as usize / 5 % 3];
        // `more` lacks several places of `less`, but exceeds it at just one.
        let (place, mut less) = (rng.usize(8..16), [true; PLACES]);
        let mut more: [bool; PLACES] = std::array::from_fn(|at| at % 3 != 0);
        (more[place], less[place]) = (true, false);
        (1..PLACES).step_by(3).filter(|&at| at != place).for_each(|at| (more[at], less[at]) = (false, false));
        let mut sides = [(shape.literal(&more), true), (shape.literal(&less), false)];
        if wrapper == "dual " {
            sides.reverse();
        }
        let [a, b] = sides.each_ref().map(|(it, _)| match wrapper {
            "dual " => it.replace("bot -> off, top -> on", "top -> off, bot -> on").replace(": top", ": bot"),
            _ => it.clone(),
        });
        let source = format!(
            "lattice Bit = chain {{ off, on }}\nlattice L = {wrapper}{}
             def f (x: Bit): L = if x <= off then {a} else {b}
             def g (x: L): L = if x = {a} then {b} else x
             def swap (x: L): L = if x = {a} then {b} else {a}
             def by_door: [Bit -> L] = f
             def by_rows: [Bit -> L] = [off -> {a}, on -> {b}]
             assert f off <= f on",
            shape.declaration()
        );
        let spec = Spec::new(&source);
        let (report, moves) = (spec.report(), question("f.x", Monotonicity));
        assert_eq!(report.diagnostics.len(), 2, "{source}\n{:?}", report.diagnostics);
        let evaluations = spec.explanation(&moves).unwrap().evaluations.unwrap();
        let table = spec.function_table(&moves).unwrap();
        let mut texts = vec![
            param(&report, "f.x").monotonicity.answer.sentence.clone(),
            param(&report, "g.x").extensionality.as_ref().unwrap().answer.sentence.clone(),
            report.assertions[0].sentence.clone(),
            table.cells[0][0].fault.clone().unwrap(),
            format!("`{}` `{}`", table.cells[0][0].text, table.cells[1][0].text),
            spec.derivation(&moves, RuleSet::Paper).unwrap().blames[0].sentence.clone(),
            run(&spec, "iterate swap").summary[0].replace(" → ", "` `"),
        ];
        texts.extend(report.diagnostics.iter().map(|it| it.message.clone()));
        texts.extend(evaluations.rows[1..].iter().map(|it| it.cells.join(" ")));
        let drawn = spec.function_diagram(&moves).unwrap();
        let nodes = &drawn.panels[0].nodes;
        assert_ne!(nodes[0].marks[0].text, nodes[1].marks[0].text, "{source}");
        let single = spec.explanation(&question("g.x", Extensionality)).unwrap().evaluations.unwrap();
        texts.push(format!("`{}` {}", single.calls[0], single.rows[single.rows.len() - 1].cells[0]));
        for text in texts {
            let values =
                || text.split('`').skip(1).step_by(2).flat_map(|it| it.split(" ⋢ ")).filter(|it| it.contains('…'));
            let shows = |bit| match shape.entry(place, bit) {
                Some(entry) => values().any(|it| it.contains(&entry)),
                None => values().any(|it| !it.contains(&key(place))),
            };
            assert!(shows(true) && shows(false) && values().all(|it| it.len() < 200), "{place} in {text}\n{source}");
        }
    }
}

#[test]
fn long_numbers_that_are_compared_are_shown_whole() {
    let [a, b] = [1, 2].map(|digit| format!("{0}{digit}{0}", "7".repeat(45)));
    let source = format!("def f (x: chain {{ lo, hi }}): intervals = if x = lo then [0, {b}] else [0, {a}]");
    let sentence = &param(&Spec::new(&source).report(), "f.x").monotonicity.answer.sentence.clone();
    assert!(sentence.ends_with(&format!("`[0, {b}] ⋢ [0, {a}]`. It is antitone.")), "{sentence}");
}
