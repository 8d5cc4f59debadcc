//! Exploring lattices and functions, rule cards, and exported files.

use warren_core::Property::{Extensionality, Monotonicity};
use warren_core::derivation::{RuleSet, card};
use warren_core::report::Status;
use warren_core::{Spec, export};

use crate::random::generate::{Constructs, model};
use crate::random::seeds;
use crate::{answers, case, question};

#[test]
fn two_picked_elements_have_their_join_and_meet() {
    for seed in seeds(15) {
        let model = model(seed, Constructs::All);
        let (spec, name) = (Spec::new(&model.declarations()), format!("L{}", model.lattices.len() - 1));
        let panel = spec.lattice_diagram(&name).unwrap().panels.remove(0);
        for (a, b) in (0..panel.nodes.len()).flat_map(|a| (0..a).map(move |b| (a, b))) {
            let pair = panel.pair(a, b).unwrap();
            for (operator, found) in [("\\/", pair.joins), ("/\\", pair.meets)] {
                let value = spec
                    .eval(&format!("({}: {name}) {operator} {}", panel.nodes[a].value, panel.nodes[b].value))
                    .unwrap();
                assert_eq!(found.iter().map(|&it| &panel.nodes[it].value).collect::<Vec<_>>(), [&value]);
            }
        }
    }
}

#[test]
fn picking_says_when_there_is_no_join_and_is_not_offered_on_an_excerpt() {
    let atoms = (0..40).map(|it| format!("a{it}")).collect::<Vec<_>>().join(", ");
    let spec = Spec::new(&format!("lattice P = order {{ a, b < c, d }} lattice S = powerset {{ {atoms} }}"));
    let sentences = spec.lattice_diagram("P").unwrap().panels[0].pair(0, 1).unwrap().sentences.join(" ");
    assert_eq!(
        sentences,
        "`a` and `b` are incomparable. They have no join: `c` and `d` are all minimal upper bounds. They have no meet: nothing is below both."
    );
    assert_eq!(spec.lattice_diagram("S").unwrap().panels[0].pair(0, 1), None);
}

#[test]
fn a_lattice_that_is_not_distributive_shows_its_pentagon_or_diamond() {
    let mut shapes = [0, 0];
    for seed in seeds(150) {
        let spec = Spec::new(&model(seed, Constructs::All).declarations());
        for lattice in spec.report().lattices {
            let diagram = spec.obstruction_diagram(&lattice.name);
            assert_eq!(diagram.is_none(), lattice.distributive);
            let Some(panel) = diagram.map(|mut it| it.panels.remove(0)) else { continue };
            let [bottom, x, y, z, top] = ["x ⊓ z", "x", "y", "z", "x ⊔ z"]
                .map(|text| panel.nodes.iter().position(|it| it.marks.iter().any(|mark| mark.text == text)).unwrap());
            let bounds = |a, b| panel.pair(a, b).map(|it| (it.meets[0], it.joins[0])).unwrap();
            assert_eq!(
                [bounds(x, z), bounds(y, z), bounds(x, y)],
                [(bottom, top), (bottom, top), if lattice.modular { (bottom, top) } else { (x, y) }]
            );
            shapes[usize::from(lattice.modular)] += 1;
        }
    }
    assert!(shapes[0] > 20 && shapes[1] > 20);
    let keys = (0..300).map(|it| format!("k{it}")).collect::<Vec<_>>().join(", ");
    let large = Spec::new(&format!("lattice M = lift map {{ {keys} }} to flat {{ a, b, c }}"))
        .obstruction_diagram("M")
        .unwrap();
    assert!(large.panels[0].nodes.len() == 5 && large.notes.iter().any(|it| it.contains("only these five")));
}

#[test]
fn a_table_marks_cells_exactly_when_the_property_is_false() {
    let mut marked = 0;
    for seed in seeds(100) {
        let spec = Spec::new(&model(seed, Constructs::All).to_string());
        for (question, answer) in answers(&spec.report()).into_iter().filter(|(_, it)| it.actual.is_some()) {
            let (table, diagram) = (spec.function_table(&question).unwrap(), spec.function_diagram(&question).unwrap());
            let has_fault = table.cells.iter().flatten().any(|it| it.fault.is_some());
            let has_cross = diagram.panels[0].nodes.iter().flat_map(|it| &it.marks).any(|it| it.text.contains('✗'));
            assert_eq!([has_fault, has_cross], [answer.status == Status::False; 2], "seed {seed}, {question:?}");
            marked += usize::from(has_fault);
        }
    }
    assert!(marked > 100);
}

#[test]
fn a_function_is_drawn_as_arrows_and_tabulated() {
    let (spec, asked) = (Spec::new(&case("field-faults.lat")), question("reset.s", Monotonicity));
    let panel = spec.function_diagram(&asked).unwrap().panels.remove(0);
    let arrows: Vec<String> =
        panel.arrows.iter().map(|it| format!("{} {}", panel.nodes[it.from].value, panel.nodes[it.to].value)).collect();
    assert_eq!(arrows, ["few many", "many overflow", "overflow few"]);
    let table = spec.function_table(&question("bad_widen.old", Extensionality)).unwrap();
    assert_eq!((&*table.columns[1], &*table.rows[2], &*table.cells[2][1].text), ("new = b1", "b2", "b1"));
    assert_eq!(table.cells[2][1].fault.as_deref(), Some("`b2 ⋢ b1`"));
}

#[test]
fn every_step_has_a_card_with_the_cell_it_used() {
    let mut cells = 0;
    for seed in seeds(200) {
        let spec = Spec::new(&model(seed, Constructs::All).to_string());
        for (question, _) in answers(&spec.rule_report()) {
            for step in spec.derivation(&question, RuleSet::Extended).unwrap().steps {
                let card = card(&step.rule, question.property).unwrap_or_else(|| panic!("{}", step.rule));
                assert_eq!(card.origin.contains("Warren"), step.extension);
                for lookup in &step.lookups {
                    let table =
                        card.tables.iter().find(|it| it.name == lookup.table).unwrap_or_else(|| panic!("{step:?}"));
                    let row = table.rows.iter().position(|&it| it == lookup.cell.0).unwrap();
                    let cell = &table.cells[row][table.columns.iter().position(|&it| it == lookup.cell.1).unwrap()];
                    let result = lookup.text.chars().last().unwrap();
                    assert!(
                        cell.contains(result) || (result == '⊤' && cell.contains('Φ')) || lookup.text.starts_with('('),
                        "{lookup:?} {cell}"
                    );
                    cells += 1;
                }
            }
        }
    }
    assert!(cells > 5000);
    assert_eq!(
        [("IFC", 2), ("APP", 1), ("IF", 0)]
            .map(|(rule, count)| card(rule, Monotonicity).unwrap().repairs.len() == count),
        [true; 3]
    );
}

const AWKWARD: &str = "lattice my_L' = flat { a_1, b' }\ndef f_g' (x_1': my_L') = if x_1' <= a_1 then a_1 else x_1'";

/// These files have been compiled with pdfLaTeX and Graphviz; do so again if they change.
#[test]
fn exports() {
    let (spec, asked) = (Spec::new(AWKWARD), question("f_g'.x_1'", Monotonicity));
    let (derivation, diagram) =
        (spec.derivation(&asked, RuleSet::Paper).unwrap(), spec.verdict_diagram(&asked).unwrap());
    insta::assert_snapshot!("derivation.tex", export::derivation_latex(&derivation));
    insta::assert_snapshot!("derivation.svg", export::derivation_svg(&derivation));
    insta::assert_snapshot!("diagram.tex", export::diagram_tikz(&diagram));
    insta::assert_snapshot!("diagram.svg", export::diagram_svg(&diagram));
    insta::assert_snapshot!("diagram.dot", export::diagram_dot(&diagram));
}

#[test]
fn markup_in_a_name_stays_text() {
    const MARKUP: &str = "<script>&\"}\\input{x}%$#~^\n";
    let (spec, asked) = (Spec::new(AWKWARD), question("f_g'.x_1'", Monotonicity));
    let (mut derivation, mut diagram) =
        (spec.derivation(&asked, RuleSet::Paper).unwrap(), spec.verdict_diagram(&asked).unwrap());
    (derivation.steps[0].term, derivation.steps[0].rule, diagram.notes[0]) =
        (MARKUP.into(), MARKUP.into(), MARKUP.into());
    (diagram.panels[0].title, diagram.panels[0].nodes[0].label) = (MARKUP.into(), MARKUP.into());
    assert!(
        [export::derivation_svg(&derivation), export::diagram_svg(&diagram)]
            .iter()
            .all(|it| !it.contains("<script") && it.contains("&lt;script&gt;&amp;&quot;"))
    );
    assert!(
        [export::derivation_latex(&derivation), export::diagram_tikz(&diagram)]
            .iter()
            .all(|it| !it.contains("\\input") && !it.contains(['#', '&', '~']))
    );
    assert!(export::diagram_dot(&diagram).contains(r#""<script>&amp;\"}\\input{x}%$#~^ ""#));
}

#[test]
fn latex_shows_a_widening() {
    let spec = Spec::new("lattice I = intervals def f (x: I): I = x ∇ [0, 1]");
    let latex = export::derivation_latex(&spec.derivation(&question("f.x", Monotonicity), RuleSet::Extended).unwrap());
    assert!(latex.contains("\\nabla") && !latex.contains('?') && latex.is_ascii(), "{latex}");
}

/// bussproofs keeps a stack of trees, and takes at most five at a time.
#[test]
fn any_number_of_premises_makes_one_latex_tree() {
    for rows in 1..16 {
        let names: Vec<String> = (0..rows).map(|it| format!("e{it}")).collect();
        let table: String = names.iter().map(|it| format!("| {it} -> {it} ")).collect();
        let spec =
            Spec::new(&format!("lattice L = chain {{ {} }} def f x = match x with {table} end", names.join(", ")));
        let latex = export::derivation_latex(&spec.derivation(&question("f.x", Monotonicity), RuleSet::Paper).unwrap());
        let taken = |command: &str| {
            ["AxiomC", "UnaryInfC", "BinaryInfC", "TrinaryInfC", "QuaternaryInfC", "QuinaryInfC"]
                .iter()
                .position(|it| command.starts_with(it))
        };
        assert_eq!(
            latex.split('\\').filter_map(taken).try_fold(0usize, |trees, count| Some(trees.checked_sub(count)? + 1)),
            Some(1),
            "{latex}"
        );
    }
}
