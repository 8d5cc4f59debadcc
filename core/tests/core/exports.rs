//! The exhibits of runs, as files.

use std::collections::BTreeSet;

use warren_core::Spec;
use warren_core::analysis::BUNDLED;
use warren_core::lazy::Lazy;
use warren_core::run::{Cell, Exhibit, Format, Offer, Part, ProofTree, Request, Row, Run, Table};

use crate::{files_in, question, read};

const FORMATS: [Format; 6] = [Format::Latex, Format::Markdown, Format::Csv, Format::Svg, Format::Tikz, Format::Dot];

fn analysis(name: &str, settings: &str) -> Run {
    let (_, source) = BUNDLED.iter().find(|(it, _)| *it == name).unwrap();
    let request = format!("analyse {} {settings}", name.replace('-', "_")).parse().unwrap();
    Spec::with_program(source, &read(&format!("../public/programs/{name}.while"))).run(&request).unwrap()
}

fn bundled_runs() -> Vec<Run> {
    let mut runs = Vec::new();
    for spec in files_in("../public/examples").iter().map(|it| Spec::new(it)) {
        runs.extend(spec.runs().iter().map(|Offer { request, .. }| spec.run(request).unwrap()));
    }
    for lazy in files_in("../public/lazy").iter().map(|it| Lazy::new(it).unwrap()) {
        runs.extend(lazy.runs().iter().map(|Offer { request, .. }| lazy.run(request).unwrap()));
    }
    for (name, _) in BUNDLED {
        let views = ["", "columns=variables", "show=flow", "show=kill-gen", "show=equations", "show=rounds"];
        runs.extend(views.map(|settings| analysis(name, settings)));
    }
    runs
}

/// The records of a file in which every field is quoted.
fn csv_records(text: &str) -> Vec<Vec<String>> {
    let fields = |line: &str| {
        let inner = line.strip_prefix('"').and_then(|it| it.strip_suffix('"')).unwrap();
        inner.split("\",\"").map(|it| it.replace("\"\"", "\"")).collect()
    };
    text.trim_start_matches('\u{feff}').split_terminator("\r\n").map(fields).collect()
}

/// How often a character occurs without a backslash before it.
fn unescaped(text: &str, wanted: char) -> usize {
    let (mut letters, mut count) = (text.chars(), 0);
    while let Some(letter) = letters.next() {
        count += usize::from(letter == wanted);
        if letter == '\\' {
            letters.next();
        }
    }
    count
}

fn assert_well_formed(format: Format, text: &str) {
    match format {
        Format::Latex | Format::Tikz => {
            assert!(text.starts_with("\\documentclass") && text.ends_with("\\end{document}\n"), "{text}");
            assert!(unescaped(text, '{') == unescaped(text, '}') && unescaped(text, '$').is_multiple_of(2), "{text}");
            // Each symbol has a command, which pdfLaTeX needs.
            assert!(text.is_ascii() && !text.contains("[U+"), "{text}");
        }
        Format::Svg => {
            let mut open = Vec::new();
            for tag in text.split('<').skip(1).map(|it| it.split_once('>').unwrap().0).filter(|it| !it.ends_with('/')) {
                match tag.strip_prefix('/') {
                    Some(name) => assert_eq!(open.pop(), Some(name), "{text}"),
                    None => open.push(tag.split(' ').next().unwrap()),
                }
            }
            assert!(open.is_empty() && text.starts_with("<svg ") && !text.contains("NaN"), "{text}");
            let mut used = text.split("url(#").skip(1).map(|it| it.split_once(')').unwrap().0);
            assert!(used.all(|id| text.contains(&format!("id=\"{id}\""))), "{text}");
        }
        Format::Dot => assert!(text.starts_with("digraph ") && unescaped(text, '"').is_multiple_of(2), "{text}"),
        _ => assert!(text.ends_with('\n')),
    }
}

fn assert_has_the_rows(table: &Table, step: usize, format: Format, text: &str) {
    let rows = table.rows.iter().filter(|it| it.from <= step);
    let (count, columns) = (rows.clone().count(), table.columns.len());
    match format {
        Format::Csv => {
            let guarded =
                |it: &str| if it.starts_with(['=', '+', '-', '@']) { format!("'{it}") } else { it.to_owned() };
            let mut expected = vec![Vec::from_iter(table.columns.iter().map(|it| guarded(it)))];
            expected.extend(rows.map(|row| row.cells.iter().map(|it| guarded(it.at(step).1)).collect()));
            assert_eq!(csv_records(text), expected);
        }
        Format::Markdown => {
            let bars = Vec::from_iter(text.lines().filter(|it| it.starts_with('|')).map(|it| unescaped(it, '|')));
            assert_eq!(bars, vec![columns + 1; count + 2], "{text}");
        }
        _ => assert_eq!(
            (text.matches(" \\\\\n").count(), unescaped(text, '&')),
            (count + 2, (count + 1) * (columns - 1))
        ),
    }
}

/// With `WARREN_EXPORTS` set to a folder, the files of the last step are written there, for TeX and Graphviz to read.
#[test]
#[expect(clippy::disallowed_methods, reason = "the core writes no files, but its tests do")]
fn every_exhibit_of_every_example_exports_in_each_of_its_formats() {
    let (mut files, mut formats) = (BTreeSet::new(), BTreeSet::new());
    for run in bundled_runs() {
        let last = run.steps.len().saturating_sub(1);
        for (exhibit, format) in run.exhibits.iter().flat_map(|it| FORMATS.map(|format| (it, format))) {
            for step in [0, last / 2, last] {
                let file = exhibit.export(format, step);
                assert_eq!(file.is_some(), exhibit.formats().contains(&format));
                let Some(text) = file else { continue };
                assert_well_formed(format, &text);
                if let Exhibit::Table(table) = exhibit {
                    assert_has_the_rows(table, step, format, &text);
                }
                formats.insert((format.name(), format.media_type()));
                files.extend((step == last).then_some((format.extension(), text)));
            }
        }
    }
    assert!(files.len() > 500 && formats.len() == FORMATS.len(), "{}", files.len());
    if let Some(folder) = std::env::var_os("WARREN_EXPORTS") {
        for (number, (extension, text)) in files.iter().enumerate() {
            std::fs::write(std::path::Path::new(&folder).join(format!("{number}.{extension}")), text).unwrap();
        }
    }
}

fn table_of(heading: &str, texts: &[&str]) -> Exhibit {
    let mut table = Table::default();
    (table.title, table.columns, table.notes) = (heading.into(), vec![heading.into()], vec![heading.into()]);
    for text in texts {
        let mut row = Row::default();
        row.cells.push(Cell(vec![(0, (*text).to_owned())]));
        table.rows.push(row);
    }
    Exhibit::Table(table)
}

#[test]
fn no_cell_starts_a_formula() {
    let table = table_of("=h", &["=1+1", "+x", "-x", "@x", " =x", "\t=x", "a\r\n=x", "say \"x\", y", "x - 1", "⊤"]);
    let lines = ["'=h", "'=1+1", "'+x", "'-x", "'@x", "' =x", "' =x", "a  =x", "say \"\"x\"\", y", "x - 1", "⊤"];
    assert_eq!(
        table.export(Format::Csv, 0).unwrap(),
        "\u{feff}".to_owned() + &lines.map(|it| format!("\"{it}\"\r\n")).concat()
    );
}

#[test]
fn markup_in_a_table_or_a_plot_stays_text() {
    const MARKUP: &str = "<b>&}\\input{x}%$#~^_\n*[a](b)|";
    let table = table_of(MARKUP, &[MARKUP, "a * b", "see `<i>` <i>"]);
    let latex = table.export(Format::Latex, 0).unwrap();
    assert_well_formed(Format::Latex, &latex);
    assert!(
        !latex.contains("\\input") && !latex.contains(['#', '&', '~']) && latex.matches('%').count() == 3,
        "{latex}"
    );
    let escaped = r"\<b\>\&}\\input{x}%\$\#\~^\_ \*\[a\](b)\|";
    assert_eq!(
        table.export(Format::Markdown, 0).unwrap(),
        format!(
            "### {escaped}\n\n| {escaped} |\n| --- |\n| {escaped} |\n| `a * b` |\n| see `<i>` \\<i\\> |\n\n{escaped}\n"
        )
    );
    let Some(Exhibit::Plot(mut plot)) =
        analysis("intervals", "").exhibits.into_iter().find(|it| matches!(it, Exhibit::Plot(_)))
    else {
        panic!("no plot")
    };
    (plot.title, plot.series[0].0, plot.ticks[0].1) = (MARKUP.into(), MARKUP.into(), MARKUP.into());
    plot.series[0].1[0].text = MARKUP.into();
    assert_eq!(Exhibit::Plot(plot).export(Format::Svg, 0).unwrap().matches("&lt;b&gt;&amp;").count(), 4);
}

#[test]
fn a_table_too_large_for_a_page_runs_over_several() {
    let is_long =
        |texts: &[&str]| table_of("t", texts).export(Format::Latex, 0).unwrap().contains("\\begin{longtable}");
    assert_eq!([is_long(&["x"; 10]), is_long(&["x"; 500]), is_long(&[&"x, ".repeat(500)])], [false, true, true]);
}

#[test]
fn pictures_show_the_step() {
    let run = analysis("intervals", "");
    let (graph, plot) = (&run.exhibits[1], &run.exhibits[2]);
    let dot = graph.export(Format::Dot, 3).unwrap();
    assert!(dot.contains("rankdir=TB") && dot.contains("Current, in yellow: 3: i < 100."), "{dot}");
    assert_eq!(graph.export(Format::Svg, 3).unwrap().matches("#ffff99").count(), 1);
    assert_eq!([0, 3].map(|step| graph.export(Format::Tikz, step).unwrap().contains("fill=yellow")), [false, true]);
    assert_eq!([5, 6].map(|step| plot.export(Format::Svg, step).unwrap().contains("[0, inf]")), [false, true]);

    let spec = Spec::new("lattice L = chain { a, b, c } def up (x: L): L = if x = a then b else c");
    let chain = spec.run(&"iterate up".parse::<Request>().unwrap()).unwrap();
    let exhibit = chain.exhibits.iter().find(|it| matches!(it, Exhibit::Drawing(_))).unwrap();
    let Exhibit::Drawing(drawing) = exhibit else { unreachable!() };
    assert!(drawing.lights.iter().any(|it| matches!(it.part, Part::Arrow(_))));
    let arrows = |step| exhibit.export(Format::Svg, step).unwrap().matches("marker-end").count();
    assert!(arrows(0) < arrows(chain.steps.len() - 1));
}

#[test]
fn a_derivation_exports_with_the_symbols_of_any_rule_system() {
    let spec = Spec::new("lattice L = chain { a, b } def f (x: L): L = x");
    let mut tree = ProofTree::default();
    tree.derivation =
        spec.derivation(&question("f.x", warren_core::Property::Monotonicity), Default::default()).unwrap();
    tree.derivation.steps[0].term = "⊨ ⇝ ⇓ ∀ ∃".to_owned();
    let exhibit = Exhibit::Derivation(tree);
    assert_eq!(exhibit.formats(), [Format::Latex, Format::Svg]);
    let latex = exhibit.export(Format::Latex, 0).unwrap();
    assert!(latex.contains(r"\vDash  \rightsquigarrow  \Downarrow  \forall  \exists"), "{latex}");
    assert!(exhibit.export(Format::Svg, 0).unwrap().contains("⊨ ⇝ ⇓ ∀ ∃"));
}
