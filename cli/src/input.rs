//! Reading a spec from a file or standard input.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use warren_core::Diagnostic;

pub struct Input {
    /// What to call it in messages.
    pub name: String,
    pub text: String,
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
            "give the path of a `.lat` file, or `-` for standard input",
        )
    })?;
    Ok(Input { text: warren_core::decode(&bytes)?, name })
}
