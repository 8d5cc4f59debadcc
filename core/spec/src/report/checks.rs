//! The verdicts that a run rests on.

use warren_lattice::{Property, Token};
use warren_view::Question;
use warren_view::make;
use warren_view::run::Check;

use super::{Evidence, Knowledge};
use crate::program::DefId;

impl Knowledge<'_> {
    /// That a definition's result is at or above each of its two arguments, which are of the result's lattice.
    pub fn upper_bound(&self, def: DefId) -> Check {
        let each: Vec<Check> =
            (0..2).filter_map(|param| Some(self.evidence(def, param, Property::Extensionality)?.check())).collect();
        let name = &self.program.def(def).name;
        match Check::weakest(&each) {
            Some(it) if it.holds == Some(false) => make!(Check {
                sentence: format!("`{name}` is not an upper bound of its arguments. {}", it.sentence),
                ..it.clone()
            }),
            Some(it) => {
                make!(Check {
                    sentence: format!("`{name}` is not known to be an upper bound. {}", it.sentence),
                    ..it.clone()
                })
            }
            None => {
                let place = if self.findings[def.index()].all_return { "" } else { " wherever it returns" };
                let sentence =
                    format!("`{name}` is an upper bound of its arguments{place}: it is extensional in both.");
                make!(Check { sentence, ..each[0].clone() })
            }
        }
    }

    /// The reason to doubt that every call of a definition returns, if there is one.
    pub fn may_not_return(&self, def: DefId) -> Option<Check> {
        let findings = &self.findings[def.index()];
        match &findings.never_returns {
            Some(input) => {
                Some(Check::new(Some(false), format!("`{}` never returns.", self.program.show_call(def, input))))
            }
            None if findings.all_return => None,
            None => {
                let name = &self.program.def(def).name;
                Some(Check::new(None, format!("`{name}` uses recursion, and is not known to return on every input.")))
            }
        }
    }
}

impl Evidence<'_> {
    /// The verdict on "monotone" or "extensional".
    pub fn check(&self) -> Check {
        let def = self.program.def(self.def);
        let question = Question {
            function: def.name.clone(),
            param: def.params[self.param].name.clone(),
            property: self.property,
        };
        make!(Check { holds: self.holds(Token::Plus), sentence: self.sentence(Token::Plus), question: Some(question) })
    }
}
