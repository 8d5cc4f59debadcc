//! The properties of a function, such as strictness, that can be read from its abstract function.

use serde::{Deserialize, Serialize};
use warren_lattice::{Value, Way};
use warren_lazy::Type;
use warren_text::diagnostic::{and_list, list};

use crate::abstraction::{Function, HEAD_STRICT, Interpretation, Meaning, Solution, Spine};
use crate::notation;

const MAX_ROWS: u64 = 256;

/// What is found of a program. Serialised, it is the JSON of `warren strictness`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Findings {
    /// The version of this shape: 1.
    pub format: u32,
    /// In reading order.
    pub functions: Vec<FunctionFindings>,
}

/// What is found of one equation.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct FunctionFindings {
    /// Its name.
    pub name: String,
    /// Its type.
    #[serde(rename = "type")]
    pub type_: String,
    /// What is sure to hold. They are read from the upper bound, if there are only bounds.
    #[serde(flatten)]
    pub properties: Properties,
    /// Whether the method's fixed point was found, and not only bounds on it.
    pub exact: bool,
    /// Whether even an upper bound was found. If not, its lattices are past the limits and nothing is claimed.
    pub decided: bool,
    /// With only bounds: the most that the exact fixed point could show, read from the lower one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub at_most: Option<Properties>,
    /// The abstract function, or its upper bound, as a formula.
    pub formula: Option<String>,
    /// The same as a table, if that has 256 rows at most.
    pub table: Vec<TableRow>,
    /// How often its body was evaluated.
    pub evaluations: u64,
    /// All this in words.
    pub sentence: String,
}

/// Properties of a function that is given all its arguments. Each lists parameters.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Properties {
    /// The result is undefined if this one is.
    pub strict: Vec<String>,
    /// Each least set of two or more such that the result is undefined if all of them are.
    pub jointly: Vec<Vec<String>>,
    /// For `lists`: the result is undefined if this list is infinite or ends in ⊥.
    pub spine: Vec<String>,
    /// For `lists`: it is also undefined if an element is.
    pub elements: Vec<String>,
    /// For `constancy` and `head`: the result does not depend on this one.
    pub constant: Vec<String>,
    /// For `head`: the result is the same if this list is cut off at its first undefined element.
    pub head_strict: Vec<String>,
}

/// One call of an abstract function.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TableRow {
    /// The arguments.
    pub arguments: Vec<String>,
    /// The result, or its upper bound.
    pub result: String,
    /// Its lower bound, if there are only bounds.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub at_least: Option<String>,
}

impl std::ops::Deref for FunctionFindings {
    type Target = Properties;

    fn deref(&self) -> &Properties {
        &self.properties
    }
}

impl Findings {
    pub(super) fn of(solution: &Solution<'_>) -> Findings {
        Findings { format: 1, functions: (0..solution.meanings.len()).map(|it| of_equation(solution, it)).collect() }
    }
}

pub(super) fn of_equation(solution: &Solution<'_>, equation: usize) -> FunctionFindings {
    let (script, Meaning { upper, lower, is_bounded, evaluations }) = (solution.script, &solution.meanings[equation]);
    let (name, interpretation) = (&script.equations[equation].name, solution.options.interpretation);
    let read = |function: &Function| Properties::of(solution, equation, function);
    let (properties, at_most) = (upper.as_deref().map(read), lower.as_deref().filter(|_| *is_bounded).map(read));
    let sentence = match (&properties, &at_most) {
        (None, _) => {
            format!("Nothing is known of `{name}`: even its smallest lattices are past the limits or the budget.")
        }
        (Some(found), _) if !is_bounded => format!("`{name}` is {}.", found.words(interpretation)),
        (Some(found), Some(most)) if found == most => format!(
            "`{name}` is {}. This comes from bounds on smaller lattices, but the upper and the lower agree on it.",
            found.words(interpretation)
        ),
        (Some(found), most) => {
            let most = most
                .as_ref()
                .map(|it| format!(" By the lower bound, the exact answer is at most: {}.", it.words(interpretation)));
            format!("By an upper bound, `{name}` is {}.{}", found.words(interpretation), most.unwrap_or_default())
        }
    };
    FunctionFindings {
        name: name.clone(),
        type_: script.types.show(script.types.of_expr[script.body(equation)]),
        properties: properties.unwrap_or_default(),
        exact: !is_bounded,
        decided: upper.is_some(),
        at_most,
        formula: upper.as_ref().map(|it| notation::formula(solution, equation, it)),
        table: table(solution, &solution.meanings[equation]).unwrap_or_default(),
        evaluations: *evaluations,
        sentence,
    }
}

fn table(solution: &Solution<'_>, Meaning { upper, lower, is_bounded, .. }: &Meaning) -> Option<Vec<TableRow>> {
    let (lattices, upper) = (&solution.domains.lattices, upper.as_ref()?);
    let mut tuples = vec![Vec::new()];
    for &[own, _] in &upper.shape.params {
        let elements = lattices.elements(own, MAX_ROWS / tuples.len() as u64)?;
        tuples = tuples
            .iter()
            .flat_map(|before: &Vec<Value>| {
                elements.iter().map(move |it| [&before[..], std::slice::from_ref(it)].concat())
            })
            .collect();
    }
    let row = |arguments: &Vec<Value>| {
        let result =
            |function: &Function| solution.domains.show(function.shape.result, &function.call(lattices, arguments));
        TableRow {
            arguments: upper
                .shape
                .params
                .iter()
                .zip(arguments)
                .map(|(&[own, _], it)| solution.domains.show(own, it))
                .collect(),
            result: result(upper),
            at_least: lower.as_deref().filter(|_| *is_bounded).map(result),
        }
    };
    Some(tuples.iter().map(row).collect())
}

impl Properties {
    fn of(solution: &Solution<'_>, equation: usize, function: &Function) -> Properties {
        use Interpretation::*;
        let (script, domains, interpretation) = (solution.script, &solution.domains, solution.options.interpretation);
        let ((params, result), names) = (script.signature(equation), script.param_names(equation));
        let neutral: Vec<Value> = params.iter().map(|&it| domains.neutral(it)).collect();
        let (undefined, same) = (domains.extreme(result, Way::Down), domains.neutral(result));
        // The parameters for which the result is within `limit`, when that one alone has the value given for it.
        let those = |under: &[Interpretation], limit: &Value, value: &dyn Fn(usize) -> Option<Value>| -> Vec<String> {
            let passes = |&at: &usize| {
                value(params[at]).is_some_and(|value| {
                    let arguments = [&neutral[..at], &[value], &neutral[at + 1..]].concat();
                    domains.lattices.leq(function.shape.result, &function.call(&domains.lattices, &arguments), limit)
                })
            };
            (0..params.len())
                .filter(|_| under.contains(&interpretation))
                .filter(passes)
                .map(|at| names[at].clone())
                .collect()
        };
        let element = |ty| if let Type::List(element) = script.types.get(ty) { Some(element) } else { None };
        let jointly =
            if interpretation.is_strictness() { joint_sets(solution, function, &undefined) } else { Vec::new() };
        Properties {
            strict: those(&[Strictness, Lists, Head], &undefined, &|ty| Some(domains.extreme(ty, Way::Down))),
            jointly: jointly.iter().map(|set| set.iter().map(|&at| names[at].clone()).collect()).collect(),
            spine: those(&[Lists], &undefined, &|ty| element(ty).map(|_| domains.list(ty, Spine::Endless))),
            elements: those(&[Lists], &undefined, &|ty| {
                element(ty).map(|it| domains.list(ty, Spine::Whole(domains.extreme(it, Way::Down))))
            }),
            constant: those(&[Constancy, Head], &same, &|ty| Some(domains.extreme(ty, Way::Up))),
            head_strict: those(&[Head], &same, &|ty| element(ty).map(|_| HEAD_STRICT)),
        }
    }

    /// Ends "`f` is …".
    pub(super) fn words(&self, interpretation: Interpretation) -> String {
        const MAX_SETS: usize = 6;
        let clause = |words: &str, names: &Vec<String>| (!names.is_empty()).then(|| format!("{words} {}", list(names)));
        let more = self
            .jointly
            .len()
            .checked_sub(MAX_SETS + 1)
            .map(|more| format!("jointly strict in {} more sets", more + 1));
        let jointly = self.jointly.iter().take(MAX_SETS).map(|it| clause("jointly strict in", it)).chain([more]);
        let others = [
            clause("strict in the whole spine of", &self.spine),
            clause("strict in every element of", &self.elements),
            clause("head-strict in", &self.head_strict),
            clause("constant in", &self.constant),
        ];
        let clauses: Vec<String> =
            [clause("strict in", &self.strict)].into_iter().chain(jointly).chain(others).flatten().collect();
        match (clauses.len(), interpretation) {
            (0, Interpretation::Constancy) => "not shown to be constant in any parameter".to_owned(),
            (0, _) => "not shown to be strict in any parameter".to_owned(),
            (1, _) => and_list(clauses),
            _ => clauses.join("; "),
        }
    }
}

/// The least sets of two or more parameters that, all at ⊥, make the result ⊥.
fn joint_sets(solution: &Solution<'_>, function: &Function, undefined: &Value) -> Vec<Vec<usize>> {
    let lattices = &solution.domains.lattices;
    let top = lattices.extreme(function.shape.arguments, Way::Up).parts();
    let lowered = |(tuple, _): (Value, Value)| (0..top.len()).filter(|&it| tuple.parts()[it] != top[it]).collect();
    let mut least: Vec<Vec<usize>> = Vec::new();
    // The ceilings are sorted by size, so a set is met before any that contains it.
    for set in function.ceilings(lattices).into_iter().filter(|(_, limit)| limit == undefined).map(lowered) {
        let set: Vec<usize> = set;
        if !least.iter().any(|smaller| smaller.iter().all(|it| set.contains(it))) {
            least.push(set);
        }
    }
    least.retain(|it| it.len() > 1);
    least
}
