//! The worked examples of Nielson, Nielson and Hankin.

use super::*;

#[test]
fn table_1_1() {
    let program = "[y:=x]¹; [z:=1]²; while [y>1]³ do ([z:=z*y]⁴; [y:=y-1]⁵); [y:=0]⁶";
    let in_loop = "{(x, ?), (y, 1), (y, 5), (z, 2), (z, 4)}";
    let expected = [
        ["{(x, ?), (y, ?), (z, ?)}", "{(x, ?), (y, 1), (z, ?)}"],
        ["{(x, ?), (y, 1), (z, ?)}", "{(x, ?), (y, 1), (z, 2)}"],
        [in_loop, in_loop],
        [in_loop, "{(x, ?), (y, 1), (y, 5), (z, 4)}"],
        ["{(x, ?), (y, 1), (y, 5), (z, 4)}", "{(x, ?), (y, 5), (z, 4)}"],
        [in_loop, "{(x, ?), (y, 6), (z, 2), (z, 4)}"],
    ];
    assert_eq!(rows(&analyse("reaching-definitions", program)), expected);
    assert_eq!(rows(&analyse("reaching-definitions", Spec::SAMPLE_PROGRAM)), expected);
}

#[test]
fn example_2_5() {
    let program = "[x:=a+b]1; [y:=a*b]2; while [y>a+b]3 do ([a:=a+1]4; [x:=a+b]5)";
    let expected = [
        ["{}", "{a + b}"],
        ["{a + b}", "{a + b, a * b}"],
        ["{a + b}", "{a + b}"],
        ["{a + b}", "{}"],
        ["{}", "{a + b}"],
    ];
    assert_eq!(rows(&analyse("available-expressions", program)), expected);
}

#[test]
fn example_2_7() {
    let program = "[x := 5]^1; [y := 1]^2; while [x > 1]^3 do ([y := x * y]^4; [x := x - 1]^5)";
    let in_loop = "{(x, 1), (x, 5), (y, 2), (y, 4)}";
    let expected = [
        ["{(x, ?), (y, ?)}", "{(x, 1), (y, ?)}"],
        ["{(x, 1), (y, ?)}", "{(x, 1), (y, 2)}"],
        [in_loop, in_loop],
        [in_loop, "{(x, 1), (x, 5), (y, 4)}"],
        ["{(x, 1), (x, 5), (y, 4)}", "{(x, 5), (y, 4)}"],
    ];
    assert_eq!(rows(&analyse("reaching-definitions", program)), expected);
}

#[test]
fn example_2_9() {
    let program = "if [a>b]1 then ([x:=b-a]2; [y:=a-b]3) else ([y:=b-a]4; [x:=a-b]5)";
    let both = "{b - a, a - b}";
    let expected = [[both, both], [both, "{a - b}"], ["{a - b}", "{}"], [both, "{a - b}"], ["{a - b}", "{}"]];
    assert_eq!(rows(&analyse("very-busy-expressions", program)), expected);
}

#[test]
fn example_2_11() {
    let program = "x := 2; y := 4; x := 1; (if y > x then z := y else z := y * y); x := z";
    let expected = [
        ["{}", "{}"],
        ["{}", "{y}"],
        ["{y}", "{x, y}"],
        ["{x, y}", "{y}"],
        ["{y}", "{z}"],
        ["{y}", "{z}"],
        ["{z}", "{}"],
    ];
    assert_eq!(rows(&analyse("live-variables", program)), expected);
}

#[test]
fn constant_propagation_loses_against_the_paths() {
    let spec =
        well_formed(bundled("constant-propagation"), &crate::read("../public/programs/constant-propagation.while"));
    let solution = spec.analyse(&request("constant-propagation").with("mop", "yes")).unwrap();
    let last = solution.labels.last().unwrap();
    assert_eq!(last.exit, "{c: top, x: top, y: top, z: top}");
    assert_eq!(last.mop.as_ref().unwrap().exit, "{c: top, x: top, y: top, z: 5}");
    let run = spec.run(&request("constant-propagation")).unwrap();
    assert_eq!(column(table(&run, "MOP beside MFP"), 3), ["⊏", "=", "=", "=", "=", "="]);
    assert_eq!(column(table(&run, "MOP beside MFP"), 0), ["6", "1", "2", "3", "4", "5"]);
}

const EXAMPLE_6_1: &str = "lattice X = powerset { unset, at3, at5, at6 }
system reaching: X with
  x1 = {unset}
  x2 = x1 \\/ (x3 - top) \\/ {at3}
  x3 = x2
  x4 = x1 \\/ (x5 - top) \\/ {at5}
  x5 = x4
  x6 = x2 \\/ x4
end";

/// Figures 6.1, 6.3, 6.4 and 6.6.
#[test]
fn the_strategies_take_the_steps_of_chapter_6() {
    let spec = well_formed(EXAMPLE_6_1, "skip");
    let run = |strategy| spec.run(&Request::new(Kind::Solve, "reaching").with("strategy", strategy)).unwrap();
    let evaluated = |strategy| {
        let steps = run(strategy).steps.into_iter().filter_map(|it| it.in_spec);
        steps.map(|span| &EXAMPLE_6_1[span.range()][1..2]).collect::<String>()
    };
    assert_eq!(evaluated("lifo"), "12326454623456");
    assert_eq!(evaluated("rpo"), "12345623456");
    assert_eq!(evaluated("round-robin"), "123456123456");
    assert_eq!(evaluated("scc"), "1232345456");
    let lifo = run("lifo");
    assert_eq!(lifo.steps[2].state, [("Worklist".to_owned(), "[x3, x6, x4, x2, x3, x4, x5, x6]".to_owned())]);
    let values = table(&lifo, "Values");
    assert_eq!([5, 10].map(|step| values.rows[5].cells[1].at(step).1), ["{unset, at3}", "{unset, at3, at5}"]);
    assert_eq!(column(table(&lifo, "Strategies"), 1)[..4], ["10", "11", "12", "14"]);
}
