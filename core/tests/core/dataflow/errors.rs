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
        "x == 1",
        "x := 1 y := 2",
        "x := ",
        "x := y < 2",
        "whlie x > 0 do skip",
        "whlie (x > 0) { x--; }",
        "while x > 0 x := 1",
        "if x > 0 do skip",
        "if 0 < x < 9 then skip else skip",
        "(x := 1; y := 2",
        "x := (1 + 2; y := 3",
        "x := 1)",
        "do := 1",
        "x := 1 od",
        "else x := 1",
        "while x > 0 do",
        "x := 1; break",
        "x := rand(9, 1)",
        "x := 2y",
        "x := 1 /* one",
        "x, y := 1, 2",
        "for i in range(9): x = i",
        "repeat x := x + 1",
        "begin\n  while x > 0 do begin\n    x := x - 1;\n  y := 1\nend",
        "int main() {\n  while (x > 0) {\n    x--;\n  return 0;\n}",
        "if (x > 0) {\n  y = 1;\nelse {\n  y = 2;\n}",
        "while i < 9 do\n  while j < 9 do\n    j := j + 1\n  od\n  i := i + 1",
        "while i < 9 do\n  while j < 9 do\n    j := j + 1\n    k := k + 1\n  i := i + 1\nod",
        "if x > 0 then\n  y := 1\nelse\n  if x < 0 then\n    y := 2\n  fi\n  z := 1",
        "if a:\n  x = 1\nwhile b:\n  x = 2\nelse:\n  x = 3",
        "int x(5);\nx |= 2;\nx = (long long) y;\nx = a > 0 | b > 0 && c > 0;\nx = ~y;\ns = --n + 1;",
        "whiel (n) { n--; }",
        "while (n --> 0) { s++; }",
        "x := 7\n% a comment",
        "x := ;\nwhile x > do\n  y := 1 +* 2\nod;\nz := (3",
        "int a[3] = {1, 2, 3};\na[0] = 1;\nx = a[1];",
        "int *p = &x;\n*p = 1;\ny = *p;\nq = alloc 1;",
        "float f;\ndouble g = 1;\nx = 1.5;\nvar r: real;",
        "x = f(1);\ng(x);",
        "int f(int n) { return n; }\nint main() { return 0; }",
        "x = y & 1;\nx = y << 1;\nx = r.f;\nx = 'a';\ngoto out;",
        "while (n-- > 0) { y = x++; }",
        "#define M (a + b)\nx = M;",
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
