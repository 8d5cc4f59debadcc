//! `warren`: the core for terminals, graders and scripts.

mod check;
mod commands;
mod exhibit;
mod explain;
mod export;
mod input;
mod iterate;
mod lazy;
mod progress;
mod render;
mod run;
mod solve;

use std::io::{ErrorKind, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Args, CommandFactory, Parser, Subcommand};
use warren_core::derivation::RuleSet;
use warren_core::run::{Kind, Request};
use warren_core::{Budget, Diagnostic, Report};

use crate::commands::{Outcome, Output};
use crate::input::Source;

const AFTER_HELP: &str = "Examples:
  warren check signs.lat
  warren check answers/*.lat --json
  warren analyse live-variables factorial.while
  warren strictness add.lazy --method johnsson

Colour is used only on a terminal, and not if NO_COLOR is set.

Exit status:
  0  the spec is well formed and every assertion holds
  1  an assertion fails or is not proved, an expression has no value, or a run does not end well
  2  bad input or usage";

/// Checks functions over lattices for monotonicity and extensionality, says why, and runs the analyses built from them.
#[derive(Parser)]
#[command(name = "warren", version, after_help = AFTER_HELP)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Give the verdicts on every definition of a spec, or of several specs
    #[command(after_help = "With several files, each gets its own result, and the exit status is the worst of theirs.")]
    Check {
        /// The specs, or `-` for standard input
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
        #[command(flatten)]
        program: input::Program,
        /// Print one JSON object, on bad input too
        #[arg(long)]
        json: bool,
        #[command(flatten)]
        effort: Effort,
    },
    /// Say why a definition's verdicts are what they are, with their derivations and fixes
    Explain {
        #[command(flatten)]
        source: Source,
        /// A definition `f`, one parameter `f.x`, or an order that is no lattice
        name: String,
        /// Derive with the paper's rules only
        #[arg(long)]
        paper: bool,
        #[command(flatten)]
        effort: Effort,
    },
    /// Print a derivation or a Hasse diagram as LaTeX, SVG, TikZ or DOT
    Export {
        #[command(flatten)]
        source: Source,
        #[command(flatten)]
        request: export::Request,
    },
    /// Print the value of an expression over a spec's definitions
    Eval {
        #[command(flatten)]
        source: Source,
        /// Such as 'plus neg zero'
        #[arg(value_name = "EXPR", allow_hyphen_values = true)]
        expression: String,
    },
    /// Iterate a definition to a fixed point, with widening and narrowing or without
    Iterate {
        #[command(flatten)]
        source: Source,
        #[command(flatten)]
        iteration: iterate::Iteration,
        #[command(flatten)]
        format: run::Format,
    },
    /// Solve a system of equations, and compare the strategies
    Solve {
        #[command(flatten)]
        source: Source,
        /// Which system, if the spec has several
        name: Option<String>,
        #[command(flatten)]
        solving: solve::Solving,
        #[command(flatten)]
        format: run::Format,
    },
    /// Run a data flow analysis on a WHILE program
    #[command(alias = "analyze")]
    Analyse {
        #[command(flatten)]
        analysing: solve::Analysing,
        #[command(flatten)]
        format: run::Format,
    },
    /// Check that a definition is an upper bound operator, as a widening must be
    Widening {
        #[command(flatten)]
        source: Source,
        /// A definition of a type `L -> L -> L`
        name: String,
        #[command(flatten)]
        format: run::Format,
    },
    /// List a lattice's join- and meet-irreducible elements, and build the others from them
    Irreducibles {
        #[command(flatten)]
        source: Source,
        /// A finite lattice
        name: String,
        /// Give each element as a meet, not as a join
        #[arg(long)]
        meets: bool,
        #[command(flatten)]
        format: run::Format,
    },
    /// Check a Galois connection and its abstract operators
    Galois {
        #[command(flatten)]
        source: Source,
        #[command(flatten)]
        connection: iterate::Connection,
        #[command(flatten)]
        format: run::Format,
    },
    /// Find the parameters in which the functions of a lazy program are strict
    Strictness {
        #[command(flatten)]
        strictness: lazy::Strictness,
        #[command(flatten)]
        format: run::Format,
    },
    /// Find the frontiers of a monotone function, and count the evaluations
    Frontiers {
        #[command(flatten)]
        frontiers: lazy::Frontiers,
        #[command(flatten)]
        format: run::Format,
    },
    /// Print a link that opens a spec in the playground
    Link {
        #[command(flatten)]
        source: Source,
        /// Where the playground is served
        #[arg(long, value_name = "URL")]
        base: String,
    },
    /// Print a script that completes these commands in a shell
    #[command(after_help = "For Bash, put `source <(warren completions bash)` in ~/.bashrc.")]
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
struct Effort {
    /// Try N times as hard for the exact verdicts
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..))]
    budget: u32,
}

fn main() -> ExitCode {
    let output = match Arguments::try_parse().map(|arguments| arguments.command) {
        Ok(Command::Check { files, program, json, effort }) => {
            check::files(&files, &program, json, Budget(effort.budget))
        }
        Ok(Command::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "warren", &mut script);
            commands::printing(String::from_utf8_lossy(&script).into_owned())
        }
        Ok(Command::Explain { source, name, paper, effort }) => commands::explain(
            &source,
            &name,
            if paper { RuleSet::Paper } else { RuleSet::Extended },
            Budget(effort.budget),
        ),
        Ok(Command::Export { source, request }) => commands::export(&source, &request),
        Ok(Command::Eval { source, expression }) => commands::eval(&source, &expression),
        Ok(Command::Iterate { source, iteration, format }) => {
            run::command(source.load(), format, |_| iteration.request())
        }
        Ok(Command::Solve { source, name, solving, format }) => {
            run::command(source.load(), format, |spec| solving.request(spec, Kind::Solve, name))
        }
        Ok(Command::Analyse { analysing, format }) => solve::analyse(analysing, format),
        Ok(Command::Widening { source, name, format }) => {
            run::command(source.load(), format, |_| Ok(Request::new(Kind::Widening, name)))
        }
        Ok(Command::Irreducibles { source, name, meets, format }) => run::command(source.load(), format, |_| {
            Ok(Request::new(Kind::Irreducibles, name).with("as", if meets { "meets" } else { "joins" }))
        }),
        Ok(Command::Galois { source, connection, format }) => {
            run::command(source.load(), format, |spec| connection.request(spec))
        }
        Ok(Command::Strictness { strictness, format }) => lazy::strictness(strictness, format),
        Ok(Command::Frontiers { frontiers, format }) => lazy::frontiers(frontiers, format),
        Ok(Command::Link { source, base }) => commands::link(&source, &base),
        Err(error) if error.use_stderr() && std::env::args_os().any(|argument| argument == "--json") => {
            let problem = Diagnostic::about_input(error.kind().to_string(), "see `warren --help`");
            Output {
                out: render::json(&Report::of_bad_input(problem)),
                err: error.to_string(),
                outcome: Outcome::BadInput,
            }
        }
        Err(error) => error.exit(),
    };
    // With standard error closed there is nobody to tell.
    let _ = anstream::stderr().write_all(output.err.as_bytes());
    match anstream::stdout().write_all(output.out.as_bytes()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            let _ = writeln!(anstream::stderr(), "error: cannot write the output: {error}");
            ExitCode::from(Outcome::BadInput as u8)
        }
        _ => ExitCode::from(output.outcome as u8),
    }
}

#[test]
fn the_arguments_are_consistent() {
    Arguments::command().debug_assert();
}
