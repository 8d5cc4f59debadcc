//! Bad programs and bad items.

use super::*;
use crate::shown;

#[test]
fn programs() {
    let deep = [
        format!("x := {}1", "(".repeat(100_000)),
        "while true do ".repeat(1000),
        format!("x := 1{}", " + 1".repeat(2000)),
    ];
    let programs = [
        "",
        "x = 1",
        "x := 1\ny := 2",
        "x := ",
        "if x > 0 then x := 1",
        "if x then skip else skip",
        "x := y < 2",
        "while x > 0 { skip }",
        "While x > 0 do skip",
        "if 0 < x < 9 then skip else skip",
        "if x > 0 && y > 0 then skip else skip",
        "(x := 1; y := 2",
        "x := 1)",
        "x := 1.5",
        "x := y % 2",
        "do := 1",
        "while x > 0 do x := x - 1 od",
        "while x <> 0 do skip",
        "[x := 1]^1; y := 2",
        "[x := 1]^1; [y := 2]^1",
        "[x := 1]^99999999999",
    ];
    let show = |text: &str| shown(text, Spec::with_program("", text).program_diagnostics());
    insta::assert_snapshot!(programs.into_iter().chain(deep.iter().map(String::as_str)).map(show).collect::<String>());
    assert!(Spec::with_program(bundled("signs"), "x :=").analyse(&request("signs")).is_err());
}

#[test]
fn items() {
    let given =
        "\nlattice L = powerset variables\nlattice S = chain { a, b }\ndef f (w: L) (x: L) = x - w\ndef g (x: S) = x";
    let items = [
        "system s: L with x = y end",
        "system s: L with x = {}; x = top end",
        "system s: L with x = a end",
        "system s: L with x = {}",
        "system s: L with end",
        "system s { x = {} }",
        "analysis a: L with extremal = bot; assign = f written end",
        "analysis a: L with direction = up; extremal = bot; assign = f written end",
        "analysis a: L with direction = forward; extremal = bot; asign = f written end",
        "analysis a: L with direction = forward; extremal = bot; assign = f writen end",
        "analysis a: L with direction = forward; extremal = bot; assign = f computed end",
        "analysis a: L with direction = forward; extremal = bot; assign = f end",
        "analysis a: L with direction = forward; extremal = bot; assign = \\x. x end",
        "analysis a: L with direction = forward; extremal = initial; assign = f read end",
        "analysis a: S with direction = forward; extremal = {}; assign = g end",
        "analysis a: S with direction = forward; extremal = bot; assign = g; delay = 2 end",
        "analysis a: S with direction = forward; extremal = bot; assign = g; widening = g end",
        "analysis a: S with direction = forward; extremal = bot; add = g end",
        "analysis a: S -> S with direction = forward end",
        "lattice M = powerset variable",
        "def h: L = {w}",
        "assert certified g",
    ];
    let show = |item: &str| shown(item, Spec::new(&format!("{item}{given}")).diagnostics());
    insta::assert_snapshot!(items.map(show).concat());
}
