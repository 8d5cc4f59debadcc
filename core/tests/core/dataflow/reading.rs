//! Programs as courses and benchmarks write them.

use warren_core::editor::{Class, highlight_while};

use super::dialects::Dialect;
use super::programs::Generator;
use super::*;

/// What syntax 1 reads, with its blocks. No new form may change these.
const RELEASED: [(&str, &str); 14] = [
    ("done := 1; od := done; fi := od; end := fi + 1", "done := 1; od := done; fi := od; end := fi + 1"),
    ("begin := until; repeat := for * to; elif := 0", "begin := until; repeat := for * to; elif := 0"),
    ("int := var; read := print; assert := assume", "int := var; read := print; assert := assume"),
    ("break := continue; return := program; main := 1", "break := continue; return := program; main := 1"),
    ("mod := mod / div; rand := unknown1; float := real", "mod := mod / div; rand := unknown1; float := real"),
    ("IF := WHILE; DO := AND - OR; Skip := THEN", "IF := WHILE; DO := AND - OR; Skip := THEN"),
    ("if NOT - 1 > 0 then ELSE := 1 else NOT := NOT", "NOT - 1 > 0; ELSE := 1; NOT := NOT"),
    ("while done = 0 do done := end", "done = 0; done := end"),
    ("x := y\n  - 1;\nz\n:=\n2", "x := y - 1; z := 2"),
    ("x--\n := 1; y-- ; a comment\n -- more\n := 2", "x := 1; y := 2"),
    ("x := y--1\n;\n--x;\nz := (y--\n + 1)", "x := y; z := y + 1"),
    ("if x <-1 then skip else x := - -1", "x < -1; skip; x := 1"),
    ("if x = = 1 or x == 2 then skip; skip; else skip;", "x = 1 or x = 2; skip; skip; skip"),
    ("x := 010; x' := x -- // /* #", "x := 10; x' := x"),
];

#[test]
fn what_was_read_keeps_its_meaning() {
    for (program, expected) in RELEASED {
        assert_eq!(blocks(program), expected, "{program}");
    }
    assert_eq!(end_of("x := 0; y := 0; while x < 3 do x := x + 1; y := y + 1"), "{x: [3, 3], y: [1, 1]}");
    assert_eq!(end_of("if true then x := 1; y := 1 else x := 2; y := 2"), "{x: [1, 1], y: [2, 2]}");
}

#[test]
fn each_way_to_write_a_loop_counts_alike() {
    let loops = [
        "i := 0; while i < 5 do s := 7; i := i + 1 od",
        "i := 0\nwhile i < 5 do\n  s := 7\n  i := i + 1\ndone",
        "i ::= 0;; WHILE i < 5 DO s ::= 7;; i ::= i + 1 END",
        "i <- 0\nWhile i < 5\n  s <- 7\n  i <- i + 1\nEnd While",
        "i := 0; while i # 5 and i < 5 do (s := 7; i := i + 1) end",
        "begin i = 0; while i < 5 do s = 7; i = i + 1; done; end",
        "VAR i, s;\nBEGIN i := 0; WHILE i < 5 DO BEGIN s := 7; i := i + 1 END END.",
        "program count(input, output); const n = 4; var i, s: integer; begin for i := 0 to n do s := 7 end.",
        "program count\n  for i from 0 to 4 do s := 7 endfor\nend",
        "i = 0; while i < 5 { s = 7; i++ }",
        "i = 0\nwhile i < 5:\n    s = 7\n    i += 1\n",
        "i := 0; repeat s := 7; i := i + 1 until i >= 5",
        "i = 0; do { s = 7; ++i; } while (i < 5);",
        "i = 0; do i++, s = 7; while (i < 5);",
        "#define N 5\nint i, s;\nint main(int argc, char **argv) { for (; i < N; i++) s = 7; return 0; }",
        "int i = 0x0; for (;;) { if (i >= 5L) break; i -= -1; }",
        "void main() { int i = 0; while (1) { if (!(i < 5)) return; i++; } }",
        "for (i = 0; i < 5; i++) { if (i % 2) continue; s = 7; }",
        "for (i = 9; i > 5; i--);",
        "for (i = 9; i > 5; --i) {}",
        "for i := 9 downto 6 do skip",
        "for i = 9 to 6 step -1 do pass end",
        "[i := 0]1; while [i < 5]2 do [i := i + 1]3 od",
    ];
    for program in loops {
        assert!(end_of(program).contains("i: [5, 5]"), "{program}: {}", end_of(program));
    }
}

#[test]
fn each_way_to_write_branches_chooses_alike() {
    let branches = [
        "if c < 0 then x := 1 elif c = 0 then x := 2; y := 2 else x := 3; y := 3 fi",
        "if c < 0 then x := 1 else if c = 0 then x := 2; y := 2 else x := 3; y := 3 fi",
        "if c < 0 then x := 1 else if c = 0 then x := 2; y := 2 else x := 3; y := 3 end end",
        "if true then\n  if c < 0 then x := 1\n  else if c = 0 then x := 2\n  else x := 3; y := 3\n  fi\n  y := 2\nfi",
        "IF c < 0 THEN x := 1 ELSIF c = 0 THEN x := 2; y := 2 ENDIF",
        "if (c < 0) x = 1; else if (!c) { x = y = 2; } else x = 3;",
        "x = c == 0 ? 2 : 3; y = c <= 0; y *= 2;",
        "if c < 0:\n  x = 1\nelif c == 0:\n  x = 2\n  y = 2\nelse:\n  x = 3\n",
        "bool b = true; if (b == true && c >= 0 & c <= 0) x = 2; y = x;",
        "x := 2; if c > 0 then (x := 1); y := 2",
    ];
    for branch in branches {
        let program = if branch.contains(":=") { format!("c := 0\n{branch}") } else { format!("c = 0;\n{branch}") };
        assert!(end_of(&program).ends_with("x: [2, 2], y: [2, 2]}"), "{program}: {}", end_of(&program));
    }
}

#[test]
fn unknown_values() {
    let forms = [
        ("x := ?", "top"),
        ("x := *", "top"),
        ("x := input()", "top"),
        ("x = unknown();", "top"),
        ("x = __VERIFIER_nondet_int();", "top"),
        ("x = input;", "top"),
        ("read x", "top"),
        ("scanf(\"%d\", &x);", "top"),
        ("x := rand(-1, 9)", "[-1, 9]"),
        ("x := [2; 3] * 2", "[4, 6]"),
        ("x := [0, +oo]", "[0, inf]"),
        ("x = rand();", "[0, inf]"),
        ("x := rand(x, x + 2)", "[1, 3]"),
        ("x := ? - ?", "top"),
        ("if [0, 1] = 0 then x := 2 fi", "[1, 2]"),
        ("if * then x := 2 fi", "[1, 2]"),
        ("if ? then x := 2 fi", "[1, 2]"),
        ("while (*) x = 2;", "[1, 2]"),
        ("while (input) x = 2; if (input) x = 3;", "[1, 3]"),
    ];
    for (form, value) in forms {
        let start = if form.ends_with(';') { "x = 1;" } else { "x := 1;" };
        let solution = well_formed(bundled("intervals"), &format!("{start} {form}"))
            .analyse(&request("intervals").with("delay", "3"));
        assert_eq!(solution.unwrap().at_end.unwrap(), format!("{{x: {value}}}"), "{form}");
    }
    assert_eq!(analyse("signs", "x := rand(1, 1000000)").at_end.unwrap(), "{x: pos}");
    assert_eq!(analyse("parity", "x := 2 * ? + rand(1, 1)").at_end.unwrap(), "{x: odd}");
    assert_eq!(analyse("available-expressions", "x := ? + 1; y := (a + b) * rand(0, 1)").at_end.unwrap(), "{a + b}");
}

#[test]
fn output_and_assertions_read_their_variables() {
    for reader in
        ["print a", "write(a, \"x\")", "output a + 1;", "return a", "assert a > 0", "assume(a)", "print (1) * a"]
    {
        assert_eq!(analyse("live-variables", reader).labels[0].entry, "{a}", "{reader}");
    }
    assert_eq!(analyse("live-variables", "read a; print a").labels[0].entry, "{}");
}

#[test]
fn a_declaration_has_its_scope() {
    assert_eq!(end_of("int x = 1; { int x = 2; x++; } int y = x;"), "{x: [1, 1], x': [3, 3], y: [1, 1]}");
    assert_eq!(end_of("int i = 7; for (int i = 0; i < 3; i++); i++;"), "{i: [8, 8], i': [3, 3]}");
    assert_eq!(end_of("{ int t = 1; } { int t; }"), "{t: top}");
    assert_eq!(end_of("int g; extern int e; int main() { int l; print(e); }"), "{e: top, g: [0, 0], l: top}");
    assert_eq!(blocks("while (c) { int t; t++; }"), "c != 0; t := ?; t := t + 1");
    assert_eq!(blocks("int main() { int x; }"), "skip");
}

#[test]
fn forms_that_look_like_others() {
    let forms = [
        ("while (i < 1) do { i++; } while (i < 5);", "i < 1; i := i + 1; i < 5"),
        ("for (;;) do i++; while (i < 5);", "true; i := i + 1; i < 5"),
        ("while (i < 1) do { i++; }", "i < 1; i := i + 1"),
        ("x := y; assert x # y", "x := y; assert x != y"),
        ("REPEAT x := 1 UNTIL x # 1;", "x := 1; x != 1"),
        ("WHILE x # 10\nDO x := 1", "x != 10; x := 1"),
        ("int x;\n-- x;\n-- return;\n-- x++;", "x := x - 1"),
        ("{ it's a comment } x := 1; { x > 0 } (*x := 6*) while x > 0 { x = 0 }", "x := 1; x > 0; x := 0"),
        ("IF (* AND x > 0) THEN ASSERT (x > 1 OR *) FI", "* and x > 0; assert x > 1 or *"),
        ("IF NOT -x > 0 THEN x := 1 FI", "not -x > 0; x := 1"),
        ("bool b = 5; b = x; x = (*);", "b := 1; x != 0; b := 1; b := 0; x := ?"),
        ("# define N 10\n#define BUMP \\\n x++;\ny = N + INT_MIN;", "y := 10 + -2147483648"),
        ("extern void f(int)\n __attribute__ ((x));\nint main() { ERROR: x = 1; }", "x := 1"),
        ("? x; while ~(x = 0) do if odd x then ! x", "x := ?; not x = 0; x % 2 != 0; print x"),
        ("begin inc(s); Dec(s, 2); writeln(s:4); readln end.", "s := s + 1; s := s - 2; print s"),
    ];
    for (program, expected) in forms {
        assert_eq!(blocks(program), expected, "{program}");
    }
    assert_eq!(end_of("i = 0; while (i < 1) do { i++; } while (i < 5);"), "{i: [1, 5]}");
    assert_eq!(end_of("program p\n  x := 0\n  if x > 0 then\n    x := 1\n  x := 2\nend"), "{x: [2, 2]}");
}

/// Whichever closer is forgotten, the program keeps its meaning or something is said.
#[test]
fn a_forgotten_closer_never_changes_a_program_in_silence() {
    let mut said = 0;
    for seed in 0..150 {
        let program = Generator::new(seed, true).program();
        for dialect in [Dialect::Closed, Dialect::Ends, Dialect::Pseudocode, Dialect::Pascal, Dialect::C] {
            let text = dialect.program(&program);
            let lines: Vec<&str> = text.lines().collect();
            let is_closer = |line: &str| {
                ["od", "fi", "end", "end if", "endwhile", "}"].contains(&line.trim().trim_end_matches(';'))
            };
            let whole = analyse("reaching-definitions", &text);
            // Without its closer, nothing at all is left to show that a body was empty.
            let depth = |at: usize| lines[at].len() - lines[at].trim_start().len();
            for at in (0..lines.len()).filter(|&at| is_closer(lines[at]) && depth(at - 1) > depth(at)).take(4) {
                let damaged = [&lines[..at], &lines[at + 1..]].concat().join("\n");
                let spec = Spec::with_program(bundled("reaching-definitions"), &damaged);
                if spec.program_diagnostics().is_empty() && spec.program_warnings().is_empty() {
                    assert_eq!(
                        rows(&spec.analyse(&request("reaching-definitions")).unwrap()),
                        rows(&whole),
                        "line {at} of\n{text}"
                    );
                } else {
                    said += 1;
                }
            }
        }
    }
    assert!(said > 1000, "{said}");
}

#[test]
fn a_benchmark_may_define_its_own_assert() {
    let program = "extern void abort(void);\nvoid reach_error() { __assert_fail(\"0\", \"a.c\", 3, \"e\"); }
void __VERIFIER_assert(int cond) { if (!(cond)) { ERROR: { reach_error(); abort(); } } return; }
int main(void) { int x = 0; while (x < 9) x += 2; __VERIFIER_assert(x >= 9); if (x < 0) reach_error(); }";
    assert_eq!(analyse("intervals", program).assertions.iter().map(|it| it.holds).collect::<Vec<_>>(), [Some(true); 2]);
}

#[test]
fn unbounded_integers_are_mentioned_once_to_a_c_program() {
    let mentions = |program| analyse("intervals", program).summary.iter().filter(|it| it.contains("unbounded")).count();
    assert_eq!([mentions("int x = 1; int y = 2;"), mentions("x := 1")], [1, 0]);
    assert!(analyse("intervals", "if x > 0:\n  y = -x % 3").summary[1].starts_with("Unlike in Python"));
}

#[test]
fn a_keyword_is_coloured_only_where_it_is_no_variable() {
    let text = "done := 1; WHILE x DO x-- OD // so\n/* a */ assert done";
    let of = |class| {
        highlight_while(text).iter().filter(|it| it.1 == class).map(|it| &text[it.0.range()]).collect::<Vec<_>>()
    };
    assert_eq!(of(Class::Keyword), ["WHILE", "DO", "OD", "assert"]);
    assert_eq!(of(Class::Comment), ["// so", "/* a */"]);
}

#[test]
fn long_and_deep_programs_need_little_stack() {
    crate::on_small_stack(|| {
        let chain = format!("if x = 0 then skip {} fi", "elif x > 0 then x := 1 ".repeat(5000));
        assert_eq!(analyse("live-variables", &chain).labels.len(), 10_002);
        let nested = format!(
            "{}x := {}1{}{}",
            "while x < 9 do ".repeat(190),
            "(".repeat(190),
            ")".repeat(190),
            " od".repeat(190)
        );
        assert_eq!(analyse("live-variables", &nested).labels.len(), 191);
        assert_eq!(end_of(&format!("assume x{} = 0", " + 1".repeat(1000))), "{x: [-1000, -1000]}");
        for opener in ["{", "(", "begin ", "repeat ", "do ", "if (x) ", "x = [", "x = !", "for (;;(", "x--;(* "] {
            assert!(!Spec::with_program("", &opener.repeat(50_000)).program_diagnostics().is_empty(), "{opener}");
        }
    });
}
