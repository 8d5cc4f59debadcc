//! Kill and gen sets are shown only where the transfer function is `(x ∖ kill) ∪ gen`.

use fastrand::Rng;
use warren_core::run::Table;

use super::*;
use crate::random::seeds;

fn sets(name: &str, program: &str) -> Vec<String> {
    let run = run_of(name, program, "show=kill-gen");
    let [kills, gens] = [2, 3].map(|at| column(table(&run, "Kill and gen"), at));
    kills.iter().zip(gens).map(|(killed, generated)| format!("{killed} {generated}")).collect()
}

#[test]
fn examples_2_5_to_2_11() {
    assert_eq!(
        sets("available-expressions", "x := a + b; y := a * b; while y > a + b do (a := a + 1; x := a + b)"),
        ["{} {a + b}", "{} {a * b}", "{} {a + b}", "{a + b, a * b, a + 1} {}", "{} {a + b}"]
    );
    assert_eq!(
        sets("reaching-definitions", "x := 5; y := 1; while x > 1 do (y := x * y; x := x - 1)"),
        [
            "{(x, ?), (x, 1), (x, 5)} {(x, 1)}",
            "{(y, ?), (y, 2), (y, 4)} {(y, 2)}",
            "{} {}",
            "{(y, ?), (y, 2), (y, 4)} {(y, 4)}",
            "{(x, ?), (x, 1), (x, 5)} {(x, 5)}"
        ]
    );
    assert_eq!(
        sets("very-busy-expressions", "if a > b then (x := b - a; y := a - b) else (y := b - a; x := a - b)"),
        ["{} {}", "{} {b - a}", "{} {a - b}", "{} {b - a}", "{} {a - b}"]
    );
    assert_eq!(
        sets("live-variables", "x := 2; y := 4; x := 1; (if y > x then z := y else z := y * y); x := z"),
        ["{x} {}", "{y} {}", "{x} {}", "{} {x, y}", "{z} {y}", "{z} {y}", "{x} {z}"]
    );
    // By Tables 2.3 and 2.4, what is killed and generated again is in both.
    assert_eq!(sets("very-busy-expressions", "x := x + 1"), ["{x + 1} {x + 1}"]);
    assert_eq!(sets("live-variables", "x := x + 1"), ["{x} {x}"]);
}

/// An analysis whose assignments have this effect on `s`, and its table.
fn with_transfer(lattice: &str, body: &str, program: &str) -> (Spec, Table) {
    let source = format!(
        "lattice S = {lattice}
         def cut (a: S) (b: S): S = a - b
         def f (w: S) (r: S) (s: S): S = {body}
         analysis a: S with direction = forward; extremal = bot; assign = f written read end"
    );
    let spec = Spec::with_program(&source, program);
    let run = spec.run(&request("a").with("show", "kill-gen")).unwrap_or_else(|it| panic!("{source}\n{it:?}"));
    let table = table(&run, "Kill and gen").clone();
    (spec, table)
}

fn random_body(rng: &mut Rng, depth: u32) -> String {
    let choice = rng.usize(..if depth == 0 { 7 } else { 28 });
    if choice < 7 {
        return ["s", "s", "s", "w", "r", "({x, z}: S)", "(top: S)"][choice].to_owned();
    }
    let [a, b, c] = [(); 3].map(|()| random_body(rng, depth - 1));
    match choice {
        7..12 => format!("({a} \\/ {b})"),
        12..17 => format!("({a} /\\ {b})"),
        17..20 => format!("({a} - {b})"),
        20 | 21 => format!("(cut {a} {b})"),
        22 | 23 => format!("(let {} = {a} in {b})", ["s", "w"][choice % 2]),
        24 => format!("(if w <= r then {a} else {b})"),
        _ => format!("(if {a} <= {b} then {c} else s)"),
    }
}

#[test]
fn random_functions_have_sets_exactly_when_they_have_the_form() {
    const SETS: [&str; 8] = ["{}", "{x}", "{y}", "{z}", "{x, y}", "{x, z}", "{y, z}", "{x, y, z}"];
    const FACTS: [&str; 2] = ["{x} {x, y}", "{z} {y}"];
    let (mut shown, mut refused) = (0, 0);
    for seed in seeds(400) {
        let (body, dual) = (random_body(&mut Rng::with_seed(seed), 3), ["", "dual "][seed as usize % 2]);
        let (spec, table) = with_transfer(&format!("{dual}powerset variables"), &body, "x := x + y; z := y");
        let results = FACTS.map(|facts| SETS.map(|set| members(&spec.eval(&format!("f {facts} {set}")).unwrap())));
        let fits = |block: usize, killed: &str, generated: &str| {
            SETS.map(|set| &(&members(set) - &members(killed)) | &members(generated)) == results[block]
        };
        if table.rows.is_empty() {
            let has_form =
                |block| SETS.iter().any(|killed| SETS.iter().any(|generated| fits(block, killed, generated)));
            assert!(!(has_form(0) && has_form(1)) && table.notes[0].contains("is not of the form"), "{dual}{body}");
            refused += 1;
        } else {
            assert!(
                (0..2).all(|block| fits(block, column(&table, 2)[block], column(&table, 3)[block])),
                "{dual}{body}"
            );
            shown += 1;
        }
    }
    assert!(shown > 200 && refused > 30, "{shown} {refused}");
}

#[test]
fn without_sets_the_table_says_why() {
    let note = |lattice: &str, body: &str, program: &str| {
        let (_, mut table) = with_transfer(lattice, body, program);
        assert_eq!(table.rows, []);
        table.notes.remove(0)
    };
    let strongly_live = "if w <= s then (s - w) \\/ r else s";
    assert_eq!(
        note("powerset variables", strongly_live, "x := y"),
        "There are no kill and gen sets: the transfer function of 1 is not of the form `(x ∖ kill) ∪ gen`. It takes \
         `{x}` to `{y}`, but its results for the empty and the full set would then call for `{}`."
    );
    // It differs from the identity on one set of many.
    let many: String = (0..20).map(|it| format!("v{it} := 0; ")).collect();
    let rare = note("powerset variables", "if s = {v1, v2} then s \\/ {v3} else s", &(many + "skip"));
    assert!(rare.starts_with("Kill and gen are not given") && rare.contains("too many sets"), "{rare}");
    assert!(note("powerset variables", "f w r s", "x := y").contains("never returns"));
    assert!(table(&run_of("signs", "x := 1", "show=kill-gen"), "Kill and gen").notes[0].contains("needs a powerset"));

    let (spec, _) = with_transfer("powerset variables", strongly_live, "x := y");
    let run = spec.run(&request("a").with("show", "equations")).unwrap();
    assert_eq!(column(table(&run, "Equations"), 0)[1], "exit(1) = f {x} {y} entry(1)");
}

#[test]
fn a_long_definition_uses_no_stack() {
    crate::on_small_stack(|| {
        let (_, table) = with_transfer("powerset variables", &format!("(s - w){}", " \\/ r".repeat(5000)), "x := y");
        assert_eq!([2, 3].map(|at| column(&table, at)[0]), ["{x}", "{y}"]);
    });
}
