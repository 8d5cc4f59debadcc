//! The definitions that the page lists, and which verdict and diagram it shows when the user has chosen none.

use std::collections::{HashMap, HashSet};
use std::sync::atomic::{AtomicU32, Ordering};

use warren_core::report::{Answer, FunctionReport, ParamReport, Status};
use warren_core::{Property, Question, Report};

use crate::protocol::Figure;

/// The listed definitions, in reading order.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Listing {
    /// One for each definition.
    pub entries: Vec<Entry>,
}

/// A listed definition.
#[derive(Clone, Debug, PartialEq)]
pub struct Entry {
    /// Its verdicts.
    pub function: FunctionReport,
    /// Whether they are from before an edit that broke it.
    pub outdated: bool,
    /// Its refuted verdicts that [are faults](is_fault), by the parameter's place.
    pub faults: Vec<(usize, Property)>,
    /// It stays the same for as long as the entry reads the same, so that the page need not draw it again.
    pub revision: u32,
}

static NEXT_REVISION: AtomicU32 = AtomicU32::new(0);

impl Entry {
    fn new(function: &FunctionReport, asserted: &Asserted<'_>, outdated: bool, earlier: Option<&Entry>) -> Entry {
        let mut function = function.clone();
        // An edit above a definition moves it, which is no change to its entry.
        let span = function.span;
        function.span = earlier.map_or(span, |it| it.function.span);
        let verdicts =
            (0..function.params.len()).flat_map(|it| [(it, Property::Monotonicity), (it, Property::Extensionality)]);
        let faults: Vec<_> =
            verdicts.filter(|&(place, property)| is_fault(&function, place, property, asserted)).collect();
        let same = earlier.filter(|it| it.outdated == outdated && it.function == function && it.faults == faults);
        function.span = span;
        let revision = same.map_or_else(|| NEXT_REVISION.fetch_add(1, Ordering::Relaxed), |it| it.revision);
        Entry { function, outdated, faults, revision }
    }

    /// Whether the verdict on a parameter is to be shown as an error.
    pub fn has_fault(&self, param: &str, property: Property) -> bool {
        self.faults.iter().any(|&(place, it)| it == property && self.function.params[place].name == param)
    }
}

impl Listing {
    /// The listing after a new report. Definitions that an error knocked out stay, marked as outdated.
    pub fn updated(&self, report: &Report, source: &str) -> Listing {
        let earlier: HashMap<&str, &Entry> = self.entries.iter().map(|it| (it.function.name.as_str(), it)).collect();
        let asserted = Asserted::of(report);
        let fresh =
            report.functions.iter().map(|it| Entry::new(it, &asserted, false, earlier.get(it.name.as_str()).copied()));
        let mut entries: Vec<Entry> = fresh.collect();
        if report.has_errors() {
            let checked: HashSet<&str> = report.functions.iter().map(|it| it.name.as_str()).collect();
            let words: HashSet<&str> = source.split(|it: char| !it.is_alphanumeric() && !"_'".contains(it)).collect();
            for (place, entry @ Entry { function, .. }) in self.entries.iter().enumerate() {
                if !checked.contains(function.name.as_str()) && words.contains(function.name.as_str()) {
                    entries.insert(place.min(entries.len()), Entry::new(function, &asserted, true, Some(entry)));
                }
            }
        }
        Listing { entries }
    }

    /// The verdict to show: the wanted one if it is listed, else the first that is most in need of a look.
    pub fn choose(&self, wanted: Option<&Question>) -> Option<Question> {
        if let Some(wanted) = wanted.filter(|it| self.find(it).is_some()) {
            return Some(wanted.clone());
        }
        let params = self.entries.iter().flat_map(|entry| {
            entry.function.params.iter().skip(fixed_count(&entry.function)).map(move |it| (entry, it))
        });
        let (entry, param) = params.min_by_key(|(entry, param)| {
            let status = param.monotonicity.answer.status;
            (entry.outdated, status != Status::False, param.monotonicity.answer.actual.is_none())
        })?;
        let (function, param) = (entry.function.name.clone(), param.name.clone());
        Some(Question { function, param, property: Property::Monotonicity })
    }

    /// The definition and parameter that a question is about, if it has an answer.
    pub fn find(&self, question: &Question) -> Option<(&Entry, &ParamReport)> {
        let entry = self.entries.iter().find(|it| it.function.name == question.function)?;
        let param = entry.function.params.iter().find(|it| it.name == question.param)?;
        answer(param, question.property).map(|_| (entry, param))
    }

    /// The diagram that goes with a verdict. Witnesses are known only once the report is `complete`.
    pub fn figure(&self, question: Option<&Question>, report: &Report, complete: bool) -> Option<Figure> {
        let selected = question.and_then(|it| self.find(it));
        let broken = report.broken_orders.first();
        let lattice = match selected {
            Some((entry, _)) if entry.outdated && broken.is_some() => broken,
            Some((_, param)) if !complete && declares(report, &param.type_) => Some(&param.type_),
            Some(_) => return question.cloned().map(Figure::Verdict),
            None => broken.or(report.lattices.first().map(|it| &it.name)),
        };
        lattice.cloned().map(Figure::Lattice)
    }
}

/// The verdicts that refute an assertion, by their definition.
pub struct Asserted<'a>(HashMap<&'a str, Vec<&'a Question>>);

impl Asserted<'_> {
    /// Those of a report.
    pub fn of(report: &Report) -> Asserted<'_> {
        let mut all: HashMap<&str, Vec<&Question>> = HashMap::new();
        for question in report.assertions.iter().flat_map(|it| &it.refuted_by) {
            all.entry(&question.function).or_default().push(question);
        }
        Asserted(all)
    }
}

/// Whether a property fails that was asserted, or that termination needs. That needs monotonicity, unless the function
/// is extensional or the parameter is a fact about a block.
pub fn is_fault(function: &FunctionReport, place: usize, property: Property, asserted: &Asserted<'_>) -> bool {
    let param = &function.params[place];
    let status = |property| answer(param, property).map(|it| it.status);
    let is_extensional =
        status(Property::Extensionality).is_some_and(|it| !matches!(it, Status::False | Status::Undecided));
    let is_needed = property == Property::Monotonicity && place >= fixed_count(function) && !is_extensional;
    let mut refuting = asserted.0.get(function.name.as_str()).into_iter().flatten();
    status(property) == Some(Status::False)
        && (is_needed || refuting.any(|it| it.param == param.name && it.property == property))
}

/// How many of the first parameters are facts about a block, whose verdicts are no cause for concern.
pub fn fixed_count(function: &FunctionReport) -> usize {
    function.fixed.as_ref().map_or(0, |it| it.count)
}

/// A parameter's verdict on a property, if the property applies to it.
pub fn answer(param: &ParamReport, property: Property) -> Option<&Answer> {
    match property {
        Property::Monotonicity => Some(&param.monotonicity.answer),
        Property::Extensionality => param.extensionality.as_ref().map(|it| &it.answer),
    }
}

/// Whether `name` is a lattice or a broken order, and so can be drawn.
pub fn declares(report: &Report, name: &str) -> bool {
    report.lattices.iter().any(|it| it.name == name) || report.broken_orders.iter().any(|it| it == name)
}

#[cfg(test)]
mod tests {
    use warren_core::Spec;

    use super::*;
    use crate::gallery::EXAMPLES;

    const OPENING: &str = EXAMPLES[0].source;

    fn after(edits: &[&str]) -> Listing {
        edits.iter().fold(Listing::default(), |listing, text| listing.updated(&Spec::new(text).report(), text))
    }

    fn names(listing: &Listing) -> Vec<(&str, bool)> {
        listing.entries.iter().map(|entry| (entry.function.name.as_str(), entry.outdated)).collect()
    }

    #[test]
    fn the_refuted_function_is_chosen_unless_another_is_wanted() {
        let listing = after(&[OPENING]);
        let refuted = listing.choose(None).unwrap();
        assert_eq!(refuted.function, "sqr");
        let about = |name: &str| Question { function: name.to_owned(), ..refuted.clone() };
        assert_eq!(listing.choose(Some(&about("or_zero"))), Some(about("or_zero")));
        assert_eq!(listing.choose(Some(&about("gone"))), Some(about("sqr")));
    }

    #[test]
    fn a_failing_property_is_a_fault_only_if_it_is_asserted_or_termination_needs_it() {
        let spec = "lattice L = chain { a, b, c }\ndef low (x: L): L = a\ndef flip (x: L): L = if x <= a then c else a\n\
            def jump (x: L): L = if x <= a then c else x\n";
        let faults = |text: &str| after(&[text]).entries.into_iter().map(|it| it.faults).collect::<Vec<_>>();
        let (monotone, extensional) = (vec![(0, Property::Monotonicity)], vec![(0, Property::Extensionality)]);
        assert_eq!(faults(spec), [vec![], monotone.clone(), vec![]]);
        let asserted = format!("{spec}assert extensional low\nassert monotone jump\nassert not extensional flip");
        assert_eq!(faults(&asserted), [extensional, monotone.clone(), monotone]);
    }

    #[test]
    fn a_fact_about_a_block_is_not_chosen_for_being_refuted() {
        let chosen = after(&[warren_core::ANALYSES[0].1]).choose(None).unwrap();
        assert_eq!((&*chosen.function, &*chosen.param), ("before_assignment", "live"));
    }

    #[test]
    fn a_broken_definition_keeps_its_place_until_it_is_mended_or_gone() {
        let broken = OPENING.replace("s \\/ zero", "s \\/ zeor");
        assert_eq!(names(&after(&[OPENING, &broken, &broken])), [("or_zero", true), ("sqr", false)]);
        assert_eq!(names(&after(&[OPENING, &broken, OPENING])), [("or_zero", false), ("sqr", false)]);
        assert_eq!(names(&after(&[OPENING, "def other = ("])), []);
    }

    #[test]
    fn an_entry_keeps_its_revision_until_it_reads_differently() {
        let before = after(&[OPENING]);
        let edited = format!("-- moved down\n{}", OPENING.replace("s \\/ zero", "s /\\ zero"));
        let now = before.updated(&Spec::new(&edited).report(), &edited);
        let kept: Vec<bool> = before.entries.iter().zip(&now.entries).map(|(a, b)| a.revision == b.revision).collect();
        assert_eq!(kept, [false, true]);
    }

    #[test]
    fn the_plain_lattice_stands_in_until_there_is_a_witness() {
        let (listing, report) = (after(&[OPENING]), Spec::new(OPENING).report());
        let question = listing.choose(None);
        assert_eq!(listing.figure(question.as_ref(), &report, false), Some(Figure::Lattice("Sign".to_owned())));
        assert_eq!(listing.figure(question.as_ref(), &report, true), question.map(Figure::Verdict));
    }
}
