//! Reading a spec and its program from files or standard input.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use clap::Args;
use warren_core::{Diagnostic, Spec};

use crate::progress;

#[derive(Clone)]
pub struct Input {
    /// What to call it in messages.
    pub name: String,
    pub text: String,
}

#[derive(Args)]
pub struct Source {
    /// The spec, or `-` for standard input
    pub file: PathBuf,
    #[command(flatten)]
    pub program: Program,
}

#[derive(Args)]
pub struct Program {
    /// The WHILE program that lattices such as `powerset variables` are drawn from
    #[arg(long = "program", value_name = "FILE")]
    pub path: Option<PathBuf>,
}

pub struct Loaded {
    pub input: Input,
    pub program: Option<Input>,
    pub spec: Spec,
}

/// Why there is no spec to work on, with the text that the places are in. There is at least one error.
pub struct Unloaded(pub Vec<Diagnostic>, pub Option<Input>);

impl From<Diagnostic> for Unloaded {
    fn from(problem: Diagnostic) -> Unloaded {
        Unloaded(vec![problem], None)
    }
}

impl Source {
    pub fn load(&self) -> Result<Loaded, Unloaded> {
        load(read(&self.file)?, self.program.path.as_deref())
    }
}

pub fn load(input: Input, program: Option<&Path>) -> Result<Loaded, Unloaded> {
    let program = program.map(read).transpose()?;
    let spec = Spec::with_program(&input.text, program.as_ref().map_or(Spec::SAMPLE_PROGRAM, |it| &it.text));
    if spec.program_diagnostics().is_empty() {
        return Ok(Loaded { input, program, spec: spec.with_listener(progress::note) });
    }
    Err(Unloaded([spec.program_diagnostics(), &program_warnings(&spec)].concat(), program))
}

pub fn program_warnings(spec: &Spec) -> Vec<Diagnostic> {
    spec.program_warnings().iter().map(|it| it.diagnostic.clone()).collect()
}

pub fn read(path: &Path) -> Result<Input, Diagnostic> {
    // More than the core accepts, so that it is the one to refuse, and yet no endless stream is read.
    const MAX_BYTES: u64 = 16 << 20;
    let is_stdin = path == Path::new("-");
    let name = if is_stdin { "<stdin>".to_owned() } else { path.display().to_string() };
    let mut bytes = Vec::new();
    let source: io::Result<Box<dyn Read>> =
        if is_stdin { Ok(Box::new(io::stdin())) } else { File::open(path).map(|it| Box::new(it) as _) };
    source.and_then(|source| source.take(MAX_BYTES).read_to_end(&mut bytes)).map_err(|error| {
        Diagnostic::about_input(
            format!("cannot read `{name}`: {error}"),
            "give the path of a file, or `-` for standard input",
        )
    })?;
    // Such an error has no text to show, and several files may be in play.
    let text = warren_core::decode(&bytes).map_err(|mut problem| {
        problem.message = format!("{name}: {}", problem.message);
        problem
    })?;
    Ok(Input { text, name })
}
