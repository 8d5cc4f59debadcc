//! The page's fragments: short ones for its own examples and lessons, and the core's packed ones for all else.

use warren_core::derivation::RuleSet;
use warren_core::link::{Lens, LinkError, Shared, View};
use warren_core::{Property, Question};

use crate::areas::AREAS;
use crate::gallery::examples;
use crate::lessons::{opening, stock};
use crate::texts::have_same_texts;

const LENSES: [(&str, Lens); 4] =
    [("arrows", Lens::Arrows), ("table", Lens::Table), ("obstruction", Lens::Obstruction), ("editing", Lens::Editing)];

/// The shortest fragment that holds all of `shared`, without its `#`.
#[inline(never)] // An entry in web/split/parts.js.
pub fn to_fragment(shared: &Shared) -> String {
    let is_faithful = |short: &String| {
        short.chars().all(|it| it.is_ascii_alphanumeric() || "=&._-".contains(it))
            // Markdown leaves a last `_` out of a link, and a name may end with one.
            && short.ends_with(|it: char| it.is_ascii_alphanumeric())
            && from_fragment(short).is_ok_and(|read| read == *shared)
    };
    short_fragment(shared).filter(is_faithful).unwrap_or_else(|| shared.to_fragment())
}

/// Reads either kind of fragment, or says in a sentence why not.
pub fn from_fragment(fragment: &str) -> Result<Shared, String> {
    let mut parts = fragment.trim_start_matches('#').split('&');
    let unknown = |kind| format!("This link names no {kind} of Warren's. It may be damaged or cut short.");
    let mut shared = match parts.next().and_then(|it| it.split_once('=')) {
        Some(("example", slug)) => examples().find(|it| it.slug == slug).ok_or_else(|| unknown("example"))?.opening(),
        Some(("lesson", slug)) => {
            opening(stock().iter().find(|it| it.slug == slug).ok_or_else(|| unknown("lesson"))?.source)
        }
        Some(("new", slug)) => (AREAS.iter().find(|it| it.slug == slug).ok_or_else(|| unknown("template"))?.template)(),
        _ => return Shared::from_fragment(fragment).map_err(|error| error.to_string()),
    };
    let usual_run = shared.run.take();
    parts.try_for_each(|part| select(&mut shared, part)).ok_or_else(|| LinkError::Damaged.to_string())?;
    if shared.run.is_none() && shared.question.is_none() {
        shared.run = usual_run;
    }
    Ok(shared)
}

/// Whether a fragment opens a lesson. It does not read the texts of Warren's own.
pub fn opens_lesson(fragment: &str) -> bool {
    fragment.trim_start_matches('#').starts_with("lesson=")
        || Shared::from_fragment(fragment).is_ok_and(|it| it.lesson.is_some())
}

/// The start of a short fragment, if the spec is an example or a lesson that has not been edited.
pub fn short_name(shared: &Shared) -> Option<String> {
    let is_unedited = |opening: Shared| have_same_texts(&opening, shared);
    match &shared.lesson {
        Some(lesson) => {
            let found = stock().iter().find(|it| it.source == lesson && is_unedited(opening(lesson)))?;
            Some(format!("lesson={}", found.slug))
        }
        None => Some(format!("example={}", examples().find(|it| is_unedited(it.opening()))?.slug)),
    }
}

fn short_fragment(shared: &Shared) -> Option<String> {
    let verdict = shared.question.as_ref().map(|it| {
        let property = if it.property == Property::Monotonicity { "monotone" } else { "extensional" };
        format!("{property}={}.{}", it.function, it.param)
    });
    let name = short_name(shared)?;
    let is_usual = shared.question.is_none() && from_fragment(&name).ok()?.run == shared.run;
    let run = shared.run.as_ref().filter(|_| !is_usual).map(|it| {
        let words = it.to_string().replace('=', ".");
        format!("run={}", words.replacen(' ', ".", 1).replace(' ', "&set="))
    });
    let parts = [
        Some(name),
        verdict,
        run,
        (shared.rules == RuleSet::Paper).then(|| "rules=paper".to_owned()),
        (shared.view == View::Algorithm).then(|| "view=algorithm".to_owned()),
        shared.step.map(|step| format!("step={}", step.saturating_add(1))),
        shared.lattice.as_ref().map(|name| format!("lattice={name}")),
        LENSES.iter().find(|it| it.1 == shared.lens).map(|(name, _)| format!("lens={name}")),
        shared.as_text.derivation.then(|| "text=derivation".to_owned()),
        shared.as_text.diagram.then(|| "text=diagram".to_owned()),
    ];
    Some(parts.into_iter().flatten().collect::<Vec<_>>().join("&"))
}

fn select(shared: &mut Shared, part: &str) -> Option<()> {
    let question = |value: &str, property| {
        let (function, param) = value.rsplit_once('.').filter(|(_, param)| !param.is_empty())?;
        Some(Question { function: function.to_owned(), param: param.to_owned(), property })
    };
    match part.split_once('=').filter(|(_, value)| !value.is_empty())? {
        ("monotone", value) => shared.question = Some(question(value, Property::Monotonicity)?),
        ("extensional", value) => shared.question = Some(question(value, Property::Extensionality)?),
        ("run", value) => shared.run = Some(value.replacen('.', " ", 1).parse().ok()?),
        ("set", setting) => {
            let (key, value) = setting.split_once('.').filter(|(_, value)| !value.is_empty())?;
            shared.run = Some(shared.run.take()?.with(key, value));
        }
        ("rules", "paper") => shared.rules = RuleSet::Paper,
        ("view", "algorithm") => shared.view = View::Algorithm,
        ("step", number) => shared.step = Some(number.parse::<usize>().ok()?.checked_sub(1)?),
        ("lattice", name) => shared.lattice = Some(name.to_owned()),
        ("lens", name) => shared.lens = LENSES.iter().find(|it| it.0 == name)?.1,
        ("text", "derivation") => shared.as_text.derivation = true,
        ("text", "diagram") => shared.as_text.diagram = true,
        _ => return None,
    }
    Some(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::gallery::EXAMPLES;
    use crate::lessons::LESSONS;

    const SAMPLE: &str = "example=first-steps&extensional=sqr.s&rules=paper&view=algorithm&step=3&lattice=Sign";

    #[test]
    fn a_published_short_link_still_opens() {
        let shared = from_fragment(SAMPLE).unwrap();
        let question = Question { function: "sqr".into(), param: "s".into(), property: Property::Extensionality };
        assert_eq!((shared.spec.as_str(), shared.question.as_ref()), (EXAMPLES[0].source, Some(&question)));
        assert_eq!((shared.rules, shared.view, shared.step), (RuleSet::Paper, View::Algorithm, Some(2)));
        assert_eq!(to_fragment(&shared), SAMPLE);
    }

    #[test]
    fn a_run_and_an_equation_have_short_links() {
        let run = "example=signs&run=solve.loop&set=force.yes&set=strategy.round-robin&step=2";
        let shared = from_fragment(run).unwrap();
        assert_eq!(shared.run, "solve loop strategy=round-robin force=yes".parse().ok());
        assert_eq!(to_fragment(&shared), run);
        let equation = "example=signs&monotone=loop.x1.x2";
        let shared = from_fragment(equation).unwrap();
        assert_eq!(shared.question.as_ref().map(|it| (&*it.function, &*it.param)), Some(("loop.x1", "x2")));
        assert_eq!(to_fragment(&shared), equation);
        for cut in ["run=solve", "run=sol.x", "run=solve.x&set=force", "set=force.yes"] {
            assert!(from_fragment(&format!("example=signs&{cut}")).is_err(), "{cut}");
        }
    }

    #[test]
    fn published_names_still_open() {
        for name in include_str!("../tests/samples/short-links.txt").lines() {
            assert_eq!(to_fragment(&from_fragment(name).unwrap()), name);
        }
    }

    #[test]
    fn what_a_short_link_cannot_hold_is_packed() {
        let mut accented = Shared::new(EXAMPLES[0].source);
        accented.lattice = Some("É".to_owned());
        let mut answered = opening(LESSONS[0].source);
        answered.spec.push(' ');
        let mut underscored = Shared::new(EXAMPLES[0].source);
        underscored.lattice = Some("L_".to_owned());
        for shared in [accented, answered, underscored] {
            let fragment = to_fragment(&shared);
            assert!(fragment.starts_with("v1."));
            assert_eq!(from_fragment(&fragment), Ok(shared));
        }
    }

    #[test]
    fn cut_links_say_so() {
        for cut in ["example=sig", "lesson=", "example=signs&mono", "example=signs&monotone=f.", "lesson=if&step=0"] {
            assert!(from_fragment(cut).unwrap_err().contains("cut short"), "{cut}");
        }
    }
}
