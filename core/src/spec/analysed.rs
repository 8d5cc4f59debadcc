//! The WHILE program that a spec is read against.

use std::cell::OnceCell;
use std::ops::Deref;
use std::rc::Rc;

use warren_lattice::{Names, Universe, Universes};
use warren_text::Diagnostic;
use warren_while::{Reading, While};

use super::{Spec, Warning};

/// By default the sample, which is parsed on first use. Most specs never use it, and the page then loads no parser.
#[derive(Debug, Default)]
pub(crate) struct Analysed {
    given: Option<While>,
    sample: OnceCell<While>,
}

impl Analysed {
    /// A program with its errors and warnings. The sample stands in for one that has errors.
    #[inline(never)] // An entry in web/split/parts.js.
    pub fn read(text: &str) -> (Analysed, Vec<Diagnostic>, Vec<Warning>) {
        let Reading { program, warnings } = While::read(text);
        let (given, errors) = program.map_or_else(|errors| (None, errors), |it| (Some(it), Vec::new()));
        (Analysed { given, sample: OnceCell::new() }, errors, warnings.into_iter().map(Warning::of).collect())
    }
}

impl Deref for Analysed {
    type Target = While;

    fn deref(&self) -> &While {
        let read = || Analysed::read(Spec::SAMPLE_PROGRAM).0.given.expect("the sample is well formed");
        self.given.as_ref().unwrap_or_else(|| self.sample.get_or_init(read))
    }
}

impl Universes for Analysed {
    fn names(&self, universe: Universe) -> &Rc<Names> {
        While::names(self, universe)
    }

    /// Every spec asks for these, so the sample's are written out.
    fn constants(&self) -> Rc<[num_bigint::BigInt]> {
        self.given.as_ref().map_or_else(|| [0, 1].map(Into::into).into(), While::constants)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_sample_has_the_constants_that_are_written_out_and_no_warnings() {
        let (read, errors, warnings) = Analysed::read(Spec::SAMPLE_PROGRAM);
        assert_eq!((errors, warnings), (vec![], vec![]));
        assert_eq!(read.constants(), Analysed::default().constants());
    }
}
