//! The `warren` binary, run as a user or a grader would.

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::{Value, json};
use warren_core::link::Shared;

const SPEC: &str = "lattice L = flat { a, b }
def f (x: L) (y: L): L = if x <= a then y else bot
def never (x: L): L = never x
";

/// The exit status, standard output and standard error.
fn warren(arguments: &[&str], input: impl AsRef<[u8]>) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_warren"));
    command
        .args(arguments)
        .env_remove("CLICOLOR_FORCE")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    // A usage error exits without reading.
    let _ = child.stdin.take().unwrap().write_all(input.as_ref());
    let output = child.wait_with_output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

fn check_json(input: impl AsRef<[u8]>) -> (i32, Value) {
    let (status, out, _) = warren(&["check", "-", "--json"], input);
    (status, serde_json::from_str(&out).unwrap())
}

/// Whether `whole` has everything in `part`: the contract allows more keys.
fn includes(whole: &Value, part: &Value) -> bool {
    match part {
        Value::Object(fields) => fields.iter().all(|(key, part)| whole.get(key).is_some_and(|it| includes(it, part))),
        Value::Array(items) => {
            whole.is_array() && items.iter().enumerate().all(|(at, part)| includes(&whole[at], part))
        }
        _ => whole == part,
    }
}

#[test]
fn json_has_the_keys_of_the_contract() {
    let (status, report) = check_json(SPEC);
    let contract = json!({
        "format": 1,
        "diagnostics": [],
        "lattices": [{ "name": "L", "size": "4", "height": 2, "distributive": true, "modular": true }],
        "functions": [{ "name": "f", "params": [{
            "name": "x",
            "monotonicity": {
                "paper": "-", "extended": "-", "actual": "-",
                "not_monotone": { "low": { "x": "bot", "y": "a" }, "high": { "x": "b", "y": "a" } }
            },
            "extensionality": {
                "paper": "top", "extended": "top", "actual": "top",
                "not_extensional": { "x": "a", "y": "bot" }, "not_reductive": { "x": "bot", "y": "a" }
            }
        }] }]
    });
    assert_eq!(status, 0);
    assert!(includes(&report, &contract), "{report:#}");
    assert_eq!(report["functions"][0]["params"][0]["monotonicity"].get("not_antitone"), None);
}

#[test]
fn the_exit_status_follows_the_assertions() {
    let undecided = "def apply (h: L -> L) (x: L) = h x assert monotone apply";
    for (extra, expected) in
        [("assert antitone f in x", 0), ("assert monotone f", 1), (undecided, 1), ("assert monotone g", 2)]
    {
        assert_eq!(warren(&["check", "-"], format!("{SPEC}{extra}")).0, expected, "{extra}");
        assert_eq!(check_json(format!("{SPEC}{extra}")).0, expected, "{extra}");
    }
}

#[test]
fn bad_input_is_one_json_object_too() {
    let (status, report) = check_json(format!("{SPEC}def g x = nowhere"));
    assert_eq!(status, 2);
    assert!(includes(
        &report,
        &json!({ "diagnostics": [{ "severity": "error", "line": 4, "column": 11 }], "functions": [{ "name": "f" }] })
    ));
    let error = json!({ "format": 1, "diagnostics": [{ "severity": "error" }], "lattices": [], "functions": [] });
    for arguments in [&["check", "-", "--json"][..], &["check", "no-such-file.lat", "--json"], &["check", "--json"]] {
        let (status, out, _) = warren(arguments, b"\xe9");
        assert!(status == 2 && includes(&serde_json::from_str(&out).unwrap(), &error), "{out}");
    }
}

fn example(name: &str) -> String {
    format!("{}/../public/examples/{name}.lat", env!("CARGO_MANIFEST_DIR"))
}

#[test]
fn iterations_widenings_and_connections_are_printed() {
    let commands = [
        ("iterate iteration reach --steps", 0),
        ("iterate iteration jump --down", 0),
        ("iterate field-faults reset", 1),
        ("iterate widening count --thresholds -1,3,5 --delay 2", 0),
        ("iterate widening count --widen forgetful", 1),
        ("iterate field-faults bad_widen --in new --with old=b2", 0),
        ("widening field-faults bad_widen", 1),
        ("galois galois signs --operator flip", 0),
        ("galois galois broken --steps", 1),
        ("galois galois", 2),
        ("galois iteration", 2),
        ("iterate iteration rech", 2),
        ("widening iteration reach", 2),
        ("iterate widening count --widen by_tens --thresholds 3", 2),
    ];
    let printed = commands.map(|(command, expected)| {
        let mut words: Vec<&str> = command.split(' ').collect();
        let file = example(words[1]);
        words[1] = &file;
        let (status, out, err) = warren(&words, "");
        assert_eq!(status, expected, "{command}\n{err}{out}");
        format!("$ warren {command}\n{err}{out}")
    });
    insta::assert_snapshot!(printed.join("\n"));
}

#[test]
fn a_run_is_one_json_object_on_bad_input_too() {
    let run = |arguments: &[&str], input: &str| {
        let (status, out, _) = warren(&[arguments, &["--json"]].concat(), input);
        (status, serde_json::from_str::<Value>(&out).unwrap())
    };
    let (status, object) = run(&["iterate", "-", "never"], SPEC);
    assert!(status == 1 && includes(&object, &json!({"format": 1, "ending": "failed", "title": "Iterate never"})));
    assert_eq!(run(&["iterate", "-", "f", "--with", "y=a"], SPEC).0, 0);
    let bad = [
        run(&["iterate", "-", "g"], SPEC),
        run(&["iterate", "-", "f"], &format!("{SPEC}def broken =")),
        run(&["iterate", "-", "f", "--down", "--widen"], SPEC),
        run(&["galois", &example("missing")], ""),
    ];
    for (status, object) in bad {
        assert!(status == 2 && includes(&object, &json!({"format": 1, "diagnostics": [{"severity": "error"}]})));
    }
}

#[test]
fn check_is_readable_by_default() {
    let (status, out, err) = warren(&["check", "-"], format!("{SPEC}def g x = nevr x\nassert monotone f"));
    assert_eq!(status, 2);
    insta::assert_snapshot!(format!("{err}{out}"));
}

#[test]
fn a_larger_budget_is_suggested_and_decides_more() {
    let chain: Vec<String> = (0..1000).map(|it| format!("c{it}")).collect();
    let spec = format!(
        "lattice C = chain {{ {} }} def larger (x: C) (y: C) = if x <= y then y else larger y x assert monotone larger",
        chain.join(", ")
    );
    assert!(matches!(warren(&["check", "-"], &spec), (1, out, _) if out.ends_with("Try `--budget 10`.\n")));
    assert!(matches!(warren(&["check", "-", "--budget", "10"], &spec), (0, out, _) if !out.contains("budget")));
}

#[test]
fn a_budget_is_a_whole_number_from_1() {
    assert_eq!(warren(&["check", "-", "--budget", "4294967295"], SPEC).0, 0);
    for budget in ["0", "-1", "1.5", "lots", "4294967296"] {
        let (status, _, err) = warren(&["check", "-", &format!("--budget={budget}")], SPEC);
        assert!(status == 2 && err.contains("--budget"), "{budget}: {err}");
    }
}

#[test]
fn eval_prints_a_value_or_why_there_is_none() {
    assert_eq!(warren(&["eval", "-", "f a b"], SPEC), (0, "b\n".to_owned(), String::new()));
    assert!(matches!(warren(&["eval", "-", "never a"], SPEC), (1, out, _) if out.starts_with("never returns")));
    assert!(
        matches!(warren(&["eval", "-", "f(a, b)"], SPEC), (2, out, err) if out.is_empty() && err.contains("curried"))
    );
    assert!(
        matches!(warren(&["eval", "-", "f a b"], format!("{SPEC}def")), (2, out, err) if out == "b\n" && err.contains("<stdin>:4:1"))
    );
}

#[test]
fn link_holds_the_file() {
    let path = concat!(env!("CARGO_TARGET_TMPDIR"), "/link.lat");
    std::fs::write(path, SPEC).unwrap();
    let (status, out, _) = warren(&["link", path, "--base", "https://example.org/warren/#old"], "");
    let (page, fragment) = out.trim_end().split_once('#').unwrap();
    assert_eq!(
        (status, page, Shared::from_fragment(fragment)),
        (0, "https://example.org/warren/", Ok(Shared::new(SPEC)))
    );
}

#[test]
fn link_holds_a_lazy_program_and_reports_its_error() {
    let path = concat!(env!("CARGO_TARGET_TMPDIR"), "/link.lazy");
    for (program, expected) in [("f x = x\n", 0), ("f x = y\n", 2)] {
        std::fs::write(path, program).unwrap();
        let (status, out, _) = warren(&["link", path, "--base", "https://example.org/"], "");
        let fragment = out.trim_end().split_once('#').unwrap().1;
        assert_eq!((status, Shared::from_fragment(fragment)), (expected, Ok(Shared::of_lazy(program))));
    }
}

#[test]
fn bad_usage_exits_with_2() {
    for arguments in [&[][..], &["prove"], &["link", "-"], &["eval", "-"]] {
        assert!(
            matches!(warren(arguments, SPEC), (2, out, err) if out.is_empty() && err.contains("Usage")),
            "{arguments:?}"
        );
    }
}

#[test]
fn explain_gives_blame_evaluations_fixes_and_the_derivation() {
    let spec = "lattice L = chain { few, many, overflow }
def reset s =
  match s with
  | few -> many
  | many -> overflow
  | overflow -> few
  end
def keep x y = if x <= few then y else y \\/ y
";
    let runs = [&["reset"][..], &["keep.x"], &["keep.x", "--paper"]]
        .map(|rest| warren(&[&["explain", "-"], rest].concat(), spec));
    assert!(runs.iter().all(|(status, _, err)| *status == 0 && err.is_empty()));
    assert!(runs[1].1.contains("an extension") && !runs[2].1.contains("an extension"));
    let text = format!("{}\n{}", runs[0].1, runs[1].1);
    insta::assert_snapshot!(text);
    for name in ["nothing", "keep.z"] {
        assert!(matches!(warren(&["explain", "-", name], spec), (2, _, err) if err.contains("`reset.s`")));
    }
}

#[test]
fn explain_completes_an_order() {
    let (status, out, err) = warren(&["explain", "-", "L"], "lattice L = order { bot < a, b }");
    assert!(status == 2 && err.contains("no upper bound") && out.contains("{ bot < a, b; a, b < top }"), "{out}");
}

#[test]
fn export_picks_the_picture_and_the_format() {
    let expected = [
        ("f.x --format latex", "IFC"),
        ("never --format latex --extensionality", "REC"),
        ("f.x --format svg --paper", "⊢"),
        ("f.x --format svg --diagram", "⋢"),
        ("f.x --format dot", "⋢"),
        ("L --format svg", "<rect"),
        ("L --format tikz", "tikzpicture"),
        ("L --format dot", "digraph"),
    ];
    let export =
        |request: &str| warren(&["export", "-"].into_iter().chain(request.split(' ')).collect::<Vec<_>>(), SPEC);
    for (request, sign) in expected {
        assert!(matches!(export(request), (0, out, _) if out.contains(sign)), "{request}");
    }
    for request in ["L --format latex", "f --format svg", "f.z --format dot", "L --format png"] {
        assert!(matches!(export(request), (2, out, err) if out.is_empty() && !err.is_empty()), "{request}");
    }
}

#[test]
fn analyse_takes_a_bundled_name_or_a_file() {
    let program = "x := 1;\nwhile x < n do x := x + 1";
    let (status, out, _) = warren(&["analyse", "reaching-definitions", "-", "--json"], program);
    let first = json!({"label": 1, "entry": "{(n, ?), (x, ?)}", "exit": "{(n, ?), (x, 1)}"});
    assert!(
        status == 0 && includes(&serde_json::from_str(&out).unwrap(), &json!({"format": 1, "labels": [first]})),
        "{out}"
    );
    let from_file = warren(&["analyse", "../core/analyses/intervals.lat", "-"], program);
    assert_eq!(from_file, warren(&["analyse", "intervals", "-"], program));
    insta::assert_snapshot!(from_file.1);
    assert_eq!(warren(&["analyse", "signs", "--source"], "").1, include_str!("../../core/analyses/signs.lat"));
    assert_eq!(warren(&["analyse", "intervals", "-", "--widen", "none"], program).0, 1);
    assert!(warren(&["analyse", "sings", "-"], program).2.contains("signs, parity"));
}

#[test]
fn a_bad_program_has_its_place() {
    let (status, out, _) = warren(&["analyse", "signs", "-", "--json"], "x := 1;\ny == 2");
    let expected = json!({"format": 1, "diagnostics": [{"severity": "error", "line": 2, "column": 3}]});
    assert!(status == 2 && includes(&serde_json::from_str(&out).unwrap(), &expected), "{out}");
    assert!(warren(&["analyse", "signs", "-"], "x := 1;\ny == 2").2.contains("<stdin>:2:3"));
}

fn analysed(flags: &[&str], program: &str) -> (i32, Value) {
    let (status, out, _) = warren(&[&["analyse", "intervals", "-", "--json"], flags].concat(), program);
    (status, serde_json::from_str(&out).unwrap())
}

#[test]
fn the_exit_status_follows_a_programs_assertions() {
    for (claim, holds, expected) in [("x <= 9", json!(true), 0), ("x > 5", json!(null), 1), ("x > 9", json!(false), 1)]
    {
        let program = format!("x := rand(0, 9)\nassert {claim}");
        let (status, found) = analysed(&[], &program);
        let contract = json!({"ending": "done", "assertions": [{"label": 2, "line": 2, "holds": holds}]});
        assert!(status == expected && includes(&found, &contract), "{found:#}");
        assert_eq!(warren(&["analyse", "intervals", "-"], &program).0, expected);
    }
}

#[test]
fn a_programs_warnings_and_all_its_errors_are_reported() {
    let program = "while i < 9 do\n  skip;\n  i := i + 1";
    let (status, found) = analysed(&[], program);
    let expected = json!({"diagnostics": [{"severity": "warning", "line": 3, "in": "program"}]});
    assert!(status == 0 && includes(&found, &expected), "{found:#}");
    assert!(warren(&["analyse", "intervals", "-"], program).2.contains("<stdin>:3:3"));
    let (status, found) = analysed(&[], "x := ;\ny := 1\nz := a[1]");
    assert!(status == 2 && includes(&found, &json!({"diagnostics": [{"line": 1}, {"line": 3}]})), "{found:#}");
}

#[test]
fn thresholds_and_the_way_with_loops_are_flags() {
    let program = "i := 0; while i < 10 do i := i + 1; j := 0; while j < 10 do j := j + 1";
    let end = |flags| analysed(flags, program).1["final"].clone();
    assert_eq!(end(&[]), "{i: [10, 10], j: [10, 10]}");
    assert_eq!(end(&["--loops", "together"]), "{i: [10, inf], j: [10, 10]}");
    assert_eq!(end(&["--thresholds", "-1,16", "--narrow", "none"]), "{i: [10, 16], j: [10, 16]}");
    assert_eq!(analysed(&["--thresholds", "3", "--widen", "none"], program).0, 2);
    let system = "system s: intervals with x = 0 \\/ (x /\\ [-inf, 9]) + 1 end";
    assert!(warren(&["solve", "-", "--thresholds", "16", "--narrow", "none"], system).1.contains("[0, 16]"));
}

#[test]
fn a_program_gives_a_spec_its_lattices() {
    let arguments = ["eval", "../core/analyses/live-variables.lat", "(top: Live)", "--program", "-"];
    assert_eq!(warren(&arguments, "b := a").1, "{a, b}\n");
}

#[test]
fn solve_lists_the_worklist_and_refuses_what_is_not_certified() {
    let solve = |more: &[&str]| warren(&[&["solve", "../public/examples/systems.lat"], more].concat(), "");
    insta::assert_snapshot!(solve(&["reaching", "--steps", "--strategy", "lifo"]).1);
    assert!(solve(&["blink"]).1.contains("`--force` runs it anyway"));
    assert_eq!([&["reaching"][..], &["blink"], &["blink", "--force"], &[]].map(|it| solve(it).0), [0, 1, 1, 2]);
}

#[test]
fn strictness_keeps_its_json() {
    let found = |flags: &[&str], program: &str| {
        let (status, out, _) = warren(&[&["strictness", "-", "--json"], flags].concat(), program);
        (status, serde_json::from_str::<Value>(&out).unwrap())
    };
    let program = "f x y z = if x then y else z";
    let (status, mycroft) = found(&[], program);
    let expected = json!({"format": 1, "functions": [{"name": "f", "strict": ["x"], "jointly": [["y", "z"]]}]});
    assert!(status == 0 && includes(&mycroft, &expected), "{mycroft}");
    assert_eq!(found(&["--method", "johnsson"], program).1["functions"][0]["jointly"], json!([]));
    assert_eq!(found(&["--method", "kappa=7"], program).1["functions"][0]["jointly"], json!([["y", "z"]]));
    assert_eq!(found(&["--constancy"], "k x y = x").1["functions"][0]["constant"], json!(["y"]));
    assert_eq!(found(&["--method", "kappa=0"], program).0, 2);
    let (status, bad) = found(&[], "f x =\n  y");
    assert!(status == 2 && includes(&bad, &json!({"diagnostics": [{"line": 2, "column": 3}]})), "{bad}");
}

#[test]
fn strictness_and_frontiers_as_text() {
    let text = |arguments: &[&str]| warren(arguments, "").1;
    insta::assert_snapshot!(
        [
            text(&["strictness", "../public/lazy/first-order.lazy", "--function", "choose"]),
            text(&["strictness", "../public/lazy/fold.lazy", "--lists", "--function", "cat"]),
            text(&["frontiers", "../public/lazy/lists.lazy", "tbz", "--head", "--steps"]),
            text(&["frontiers", "../public/examples/frontiers.lat", "needs", "--steps"]),
        ]
        .join("\n")
    );
}

#[test]
fn irreducibles_are_listed_and_drawn() {
    let spec = "lattice Vars = powerset { u, v }\nlattice Range = intervals";
    let (status, out, _) = warren(&["irreducibles", "-", "Vars", "--meets", "--steps"], spec);
    assert!(
        status == 0
            && out.contains("2 meet-irreducible elements")
            && out.contains("{v} ⊓ {u}") != out.contains("{u} ⊓ {v}"),
        "{out}"
    );
    let (status, out, _) = warren(&["export", "-", "Vars", "--irreducibles", "--format", "svg"], spec);
    assert!(status == 0 && out.matches(">J M<").count() == 2, "{out}");
    assert_eq!(warren(&["irreducibles", "-", "Range"], spec).0, 2);
    assert_eq!(warren(&["export", "-", "Range", "--irreducibles", "--format", "svg"], spec).0, 2);
}

#[test]
fn many_files_get_a_result_each() {
    let files = ["../public/examples/signs.lat", "-", "../public/examples/no-lattice.lat", "missing.lat"];
    let failing = format!("{SPEC}assert monotone f");
    let (status, out, _) = warren(&[&["check", "--json"], &files[..]].concat(), &failing);
    let all: Value = serde_json::from_str(&out).unwrap();
    let expected: Vec<Value> =
        files.iter().zip([0, 1, 2, 2]).map(|(file, status)| json!({"file": file, "status": status})).collect();
    assert!(status == 2 && includes(&all, &json!({"format": 1, "files": expected})), "{all}");
    let (_, alone) = check_json(&failing);
    assert!(includes(&all["files"][1], &alone) && alone.get("file").is_none());
    let (status, out, _) = warren(&["check", files[0], "-"], &failing);
    assert!(status == 1 && out.ends_with("every assertion holds\n✗ -: an assertion fails or is undecided\n"), "{out}");
}

#[test]
fn there_is_help_and_there_are_completions() {
    insta::assert_snapshot!(warren(&["--help"], "").1);
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let (status, script, _) = warren(&["completions", shell], "");
        assert!(status == 0 && script.contains("strictness") && script.contains("budget"), "{shell}");
    }
}

#[test]
fn no_color_wins_over_forced_colour() {
    let is_coloured = |no_color| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_warren"));
        command
            .args(["check", "../public/examples/no-lattice.lat"])
            .env("CLICOLOR_FORCE", "1")
            .env("NO_COLOR", no_color);
        let output = command.output().unwrap();
        [output.stdout, output.stderr].concat().contains(&0x1b)
    };
    assert_eq!([is_coloured(""), is_coloured("1")], [true, false]);
}

#[test]
fn a_closed_pipe_is_no_error() {
    for arguments in [&["check", "../public/examples/signs.lat"][..], &["completions", "bash"], &["--help"]] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = Command::new(env!("CARGO_BIN_EXE_warren")).args(arguments).stdout(writer).output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
    }
}

#[test]
fn a_negative_value_can_be_pasted_back() {
    assert_eq!(warren(&["eval", "-", "-3 + 1"], "lattice Z = flat integers").1, "-2\n");
}

#[test]
fn strictness_refuses_an_unknown_function_in_json_too() {
    let (status, out, _) = warren(&["strictness", "-", "--function", "g", "--json"], "f x = x");
    assert!(status == 2 && out.contains("cannot be `g`"), "{out}");
}

#[test]
fn analyse_shows_what_homework_asks_for() {
    let program = "x := 5; while x > 1 do x := x - 1";
    let printed = |name, flags: &[&str]| warren(&[&["analyse", name, "-"], flags].concat(), program);
    for (show, line) in [
        ("flow", "\n    [x := x - 1]³\n"),
        ("kill-gen", "\n  3      x := x - 1  {x}   {x}\n"),
        ("equations", "\n  entry(3) = (exit(3) ∖ {x}) ∪ {x}\n"),
        ("rounds", "Round 2"),
    ] {
        let (status, out, _) = printed("live-variables", &["--show", show]);
        assert!(status == 0 && out.contains(line), "{out}");
    }
    assert!(printed("intervals", &["--columns", "variables"]).1.contains("→ false  [1, 1]\n"));
    assert_eq!(printed("live-variables", &["--show", "flow", "--json"]).0, 2);
}

#[test]
fn an_exhibit_is_exported_by_its_title_or_number_at_any_step() {
    let export = |flags: &[&str]| warren(&[&["analyse", "live-variables", "-", "--export"], flags].concat(), "y := -x");
    let csv = |entry| format!("\"Label\",\"Block\",\"Entry\",\"Exit\"\r\n\"1\",\"y := -x\",\"{entry}\",\"{{}}\"\r\n");
    assert!(
        export(&["csv"]).1.starts_with(&csv("{x}")) && export(&["csv", "--at-step", "1"]).1.starts_with(&csv("{}"))
    );
    let (_, graph, _) = export(&["dot"]);
    assert!(graph.starts_with("digraph ") && graph.contains("label=\"1: y := -x\""), "{graph}");
    let strategies = export(&["markdown", "--exhibit", "strategies"]);
    assert!(strategies.1.starts_with("### Strategies\n") && strategies == export(&["markdown", "--exhibit", "4"]));
    for (flags, reason) in [
        (&["svg", "--exhibit", "Values"][..], "1. Values (LaTeX, Markdown, CSV); 2. Flow graph (SVG, TikZ, DOT)"),
        (&["csv", "--at-step", "0"], "give one from 1 to 3"),
        (&["csv", "--steps"], "cannot be used with"),
    ] {
        let (status, out, err) = export(flags);
        assert!(status == 2 && out.is_empty() && err.contains(reason), "{err}");
    }
    let (status, out, err) =
        warren(&["analyse", "intervals", "-", "--widen", "none", "--export", "svg"], "skip; x := 1");
    assert!(status == 1 && out.starts_with("<svg") && err.contains("not certified"), "{err}");
}

#[test]
fn every_command_that_prints_a_run_exports() {
    let spec = "lattice L = chain { a, b }
        def same (x: L): L = x
        def join (x: L) (y: L): L = x \\/ y
        system s: L with x = same x end";
    let galois = include_str!("../../public/examples/galois.lat");
    let connection = galois.lines().find_map(|it| it.strip_prefix("galois ")?.split(':').next()).unwrap();
    for (arguments, input) in [
        (&["iterate", "-", "same"][..], spec),
        (&["solve", "-"], spec),
        (&["widening", "-", "join"], spec),
        (&["irreducibles", "-", "L"], spec),
        (&["frontiers", "-", "same"], spec),
        (&["galois", "-", connection], galois),
        (&["strictness", "-"], include_str!("../../public/lazy/first-order.lazy")),
    ] {
        let (status, out, err) = warren(&[arguments, &["--export", "latex"]].concat(), input);
        assert!(status == 0 && out.starts_with("\\documentclass") && out.contains("tabular"), "{arguments:?}: {err}");
    }
}

#[test]
fn check_names_the_part_of_a_test_that_fails() {
    let (status, out, _) = warren(&["check", "-"], format!("{SPEC}assert f a a = a and f b a = a"));
    assert!(status == 1 && out.contains("`f b a` is `bot`, not `a`."), "{out}");
}
