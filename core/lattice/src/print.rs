//! Lattices and values in the language's own syntax.

use warren_text::arrange::Arrange;
use warren_text::source::shorten;

use crate::{Form, LatticeId, Lattices, Names, Shape, Value, Way, numbers};

impl Lattices {
    /// The value as text that reads back as itself wherever its lattice is expected, as an argument too.
    pub fn show(&self, id: LatticeId, value: &Value) -> String {
        match self.form(id) {
            Form::Points { points, .. } => match points.names[value.point()].as_str() {
                // These two names follow the order, so they swap in a dual.
                "bot" | "top" => self.show_extreme(id, value),
                name => match self.declared_name(id).filter(|_| self.hidden.contains(name)) {
                    Some(lattice) => format!("{lattice}.{name}"),
                    None => name.to_owned(),
                },
            },
            Form::Numbers { flat, .. } => match numbers::show(*flat, value) {
                // A definition may have a numeral for its name, but one more zero is the same number.
                Some(mut text) => {
                    while self.hidden.contains(text.trim_start_matches('-')) {
                        text.insert(usize::from(text.starts_with('-')), '0');
                    }
                    text
                }
                None => self.show_extreme(id, value),
            },
            Form::Sets { atoms, .. } => format!("{{{}}}", commas(value.set().ones().map(|atom| &atoms[atom]))),
            Form::Parts { factors, keys } => {
                let parts = factors.iter().zip(value.parts()).map(|(&factor, part)| self.show(factor, part));
                match keys {
                    Some(keys) => format!("{{{}}}", entries(&|at| keys[at].clone(), ":", parts.collect(), 6)),
                    None => format!("({})", commas(parts)),
                }
            }
            Form::Functions { from, to, rows } => {
                let results = rows.rising.iter().map(|&row| self.show(*to, &value.parts()[row])).collect();
                format!("[{}]", entries(&|at| self.show(*from, &rows.arguments[rows.rising[at]]), " ->", results, 2))
            }
            Form::Lift { inner, end } => {
                let Value::Lifted(old) = value else { return self.show_extreme(id, value) };
                let text = self.show(*inner, old);
                let added = if *end == Way::Down { "bot" } else { "top" };
                match self.declared_name(*inner) {
                    Some(name) if text == added => format!("{name}.{text}"),
                    _ if text == added || text.starts_with("(lift ") => format!("(lift {text})"),
                    _ => text,
                }
            }
        }
    }

    /// [`Self::show`], cut short to fit in a sentence.
    pub fn show_briefly(&self, id: LatticeId, value: &Value) -> String {
        const WIDTH: usize = 60;
        let text = self.show(id, value);
        let is_extreme = [Way::Down, Way::Up].into_iter().any(|way| value == self.extreme(id, way));
        if is_extreme && text.chars().count() > WIDTH / 2 {
            self.show_extreme(id, value)
        } else {
            shorten(&text, WIDTH)
        }
    }

    fn show_extreme(&self, id: LatticeId, value: &Value) -> String {
        if value == self.extreme(id, Way::Down) { "bot" } else { "top" }.to_owned()
    }

    /// The lattice's name or, if it has none, how it is built, cut short if long.
    pub fn name(&self, id: LatticeId) -> String {
        if let Some(name) = self.declared_name(id) {
            return name.to_owned();
        }
        let braced = |names: &Names| format!("{{ {} }}", commas(names.iter()));
        let text = match self.form(id) {
            Form::Points { dual: true, .. }
            | Form::Sets { dual: true, .. }
            | Form::Numbers { dual: true, .. }
            | Form::Lift { end: Way::Up, .. } => {
                format!("dual {}", self.known_dual(id).map(|dual| self.operand(dual)).unwrap_or_default())
            }
            Form::Points { points, .. } => match points.shape {
                Shape::Chain => format!("chain {}", braced(&points.names)),
                Shape::Flat => format!(
                    "flat {}",
                    braced(&points.names.as_slice()[1..points.names.len() - 1].iter().cloned().collect())
                ),
                Shape::Order(_) => format!("order {}", braced(&points.names)),
            },
            Form::Numbers { flat, .. } => if *flat { "flat integers" } else { "intervals" }.to_owned(),
            Form::Sets { atoms, .. } => format!("powerset {}", braced(atoms)),
            Form::Parts { factors, keys: Some(keys) } => {
                format!("map {} to {}", braced(keys), self.operand(factors[0]))
            }
            Form::Parts { factors, keys: None } => {
                factors.iter().map(|&factor| self.operand(factor)).collect::<Vec<_>>().join(" * ")
            }
            Form::Functions { from, to, .. } => format!("[{} -> {}]", self.name(*from), self.name(*to)),
            Form::Lift { inner, .. } => format!("lift {}", self.operand(*inner)),
        };
        shorten(&text, 80)
    }

    fn operand(&self, id: LatticeId) -> String {
        match self.form(id) {
            Form::Parts { keys: None, .. } if self.declared_name(id).is_none() => format!("({})", self.name(id)),
            _ => self.name(id),
        }
    }
}

/// A map or table of more than `most` entries gives its commonest value once, under `_`.
fn entries(key: &dyn Fn(usize) -> String, sign: &str, parts: Vec<String>, most: usize) -> String {
    let mut sorted: Vec<&String> = parts.iter().collect();
    sorted.arrange();
    let commonest = sorted.chunk_by(|a, b| a == b).max_by_key(|run| run.len());
    let default = commonest.filter(|run| parts.len() > most && run.len() > 1).map(|run| run[0]);
    let entries =
        (0..parts.len()).filter(|&at| Some(&parts[at]) != default).map(|at| format!("{}{sign} {}", key(at), parts[at]));
    commas(entries.chain(default.map(|part| format!("_{sign} {part}"))))
}

fn commas(items: impl Iterator<Item = impl AsRef<str>>) -> String {
    let mut text = String::new();
    for (at, item) in items.enumerate() {
        text.extend([if at == 0 { "" } else { ", " }, item.as_ref()]);
    }
    text
}
