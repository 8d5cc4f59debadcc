//! Texts that can be read in two ways: what is said, and what each fix makes of them.

use super::*;
use crate::shown;

const DOUBTFUL: [&str; 35] = [
    "i := 0; s := 0;\nwhile i < 10 do\n  s := s + 2;\n  i := i + 1\n",
    "if a > 0 then\n  x := 1;\n  y := 1\nelse\n  x := 2;\n  y := 2\n",
    "i := 0; while i < 10 do\n  s := s + 2; i := i + 1;\nr := s",
    "while i < 10 do s := s + 2;\n                i := i + 1",
    "while (i < 10)\n\tif (s > 0)\n\t\ts--;\n\ti++;\nreturn s;",
    "if (x > 0)\n  (y = 1);\n  (z = 1);",
    "while i < n\n  s := s + i\n  i := i + 1",
    "if a > 0 then x := 1; y := 2",
    "if a > 0 then if b > 0 then x := 1 else x := 2",
    "if (a)\n  if (b) x = 1;\nelse x = 2;",
    "while a > 0 do while b > 0 do b := b - 1; a := a - 1 od",
    "while a > 0 do\n  while b > 0 do b := b - 1\n  a := a - 1\nod",
    "if a > 0 then x := 1 fi\nif b > 0 then y := 1\nz := 1",
    "x := y--1",
    "x := y --z;\nz := 1",
    "x := 5;\n--x;\ny := x",
    "x := y--\nz := x",
    "x = y // 2\nz = x",
    "k := 0;\nwhile input != 0 do k := k + 1;\nif input > 0 then a := 1 else a := 2",
    "flag := TRUE",
    "if (x = 0) { y = 1; }",
    "if (!x > 0) y = 010;",
    "unsigned n = 9;\n#ifdef BIG\nn = 99;\n#endif\n//@ assert n > 0;",
    "for i := 1 to n do n := n - 1",
    "if NOT -x > 0 then skip else skip",
    "if a > 0 then\n  w := 1;\n  if b > 0 then\n    x := 1\nelse\n  z := 1",
    "while x < 3 do\n  x := x + 1\ny := y + 1\nod",
    "x := 1;\n{ x = 0 }\nassert x = 0",
    "begin x := 1; { x := 2; } end.",
    "lo = 0\nmid = (lo + hi) // 2",
    "program p; var Sum: integer; begin Sum := 1; sum := 2 end.",
    "x = 1;\n# if 0\nx = 2;\n# endif",
    "program p\nif x > 0 then\n  x := 1\ny := 2\nend",
    "if a > 0 then skip\nelse\n  if b > 0 then x := 1 else x := 2;\n  y := 1",
    "if x > 0 then\n  if x > 5 then\n    y := 1\n  z := 1\nelse\n  z := 2\nfi",
];

#[test]
fn each_doubt_is_said_and_each_fix_removes_it() {
    let mut all = String::new();
    for program in DOUBTFUL {
        let spec = Spec::with_program("", program);
        let warnings = spec.program_warnings();
        assert_eq!(spec.program_diagnostics(), [], "{program}");
        all += shown(program, &warnings.iter().map(|it| it.diagnostic.clone()).collect::<Vec<_>>()).trim_end();
        for fix in warnings.iter().flat_map(|it| &it.fixes) {
            let fixed = fix.apply(program).unwrap();
            let after = Spec::with_program("", &fixed);
            assert_eq!(
                (after.program_diagnostics(), after.program_warnings().len()),
                (&[][..], warnings.len() - 1),
                "{fixed}"
            );
            all += &format!("\n  {}:\n    | {}", fix.title, fixed.trim_end().replace('\n', "\n    | "));
        }
        all += "\n\n";
    }
    insta::assert_snapshot!(all);
}

#[test]
fn a_warning_leaves_the_reading_and_its_fix_gives_the_other() {
    let ends = |program: &str| {
        let spec = Spec::with_program(bundled("intervals"), program);
        let fixed = spec.program_warnings()[0].fixes[0].apply(program).unwrap();
        [spec.analyse(&request("intervals")).unwrap().at_end.unwrap(), end_of(&fixed)]
    };
    assert_eq!(ends(DOUBTFUL[0]), ["bot", "{i: [10, 10], s: [0, inf]}"]);
    assert_eq!(ends(DOUBTFUL[1]), ["{a: top, x: [1, 2], y: [2, 2]}", "{a: top, x: [1, 2], y: [1, 2]}"]);
    assert_eq!(ends(DOUBTFUL[18]), ["{a: [2, 2], input: [0, 0], k: [0, inf]}", "{a: [1, 2], k: [0, inf]}"]);
    assert_eq!(ends("y := 3; x := y--1"), ["{x: [3, 3], y: [3, 3]}", "{x: [4, 4], y: [3, 3]}"]);
}

#[test]
fn plain_layouts_get_no_warning() {
    let plain = [
        "while i < 9 do\n  i := i + 1;\nj := 0",
        "(x := 1; while x < 9 do x := x + 1;\n y := 2)",
        "if c > 0 then x := 1\n         else x := 2;\ny := x",
        "if a > 0 then\n  x := 1\ny := 2",
        "if (a) x = 1; y = 2;",
        "if (a)\n  if (b)\n    x = 1;\n  else\n    x = 2;",
        "if (a) x = 1;\nelse if (b) x = 2;\nelse x = 3;\ny = x;",
        "if (a)\nif (b)\nassert( (a) );\n",
        "while a > 0 do\n  if b > 0 then b := 0\n  a := a - 1\nod",
        "while a > 0 do\n  while b > 0 do (b := b - 1)\n  a := a - 1\nod",
        "x := 1 -- x is one\ny := 2 --y is two\n--done\nz := x // the same",
        "if (x > 0) // x\n  y = 1; // 2",
        "program p\n  if x > 0 then\n    x := 1\n  y := 2\nend",
        "# if in doubt, ask\nif (x) # then go on\n  y = 1;",
        "read input; x := input",
    ];
    for program in plain {
        well_formed("", program);
    }
}
