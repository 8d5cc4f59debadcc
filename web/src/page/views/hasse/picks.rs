//! The one or two elements that the reader has picked, and what each other element is to them.

use warren_core::diagram::{Edge, Pair, Panel};

/// Elements go by value, so that they stay picked while the text changes.
#[derive(Clone, Default, PartialEq)]
pub struct Picks {
    pub panel: usize,
    pub values: Vec<String>,
}

impl Picks {
    /// Picks an element, or drops it if it is picked. A third starts afresh.
    pub fn toggle(&mut self, panel: usize, value: &str) {
        if self.panel == panel && self.values.iter().any(|it| it == value) {
            return self.values.retain(|it| it != value);
        }
        if self.panel != panel || self.values.len() == 2 {
            *self = Picks { panel, values: Vec::new() };
        }
        self.values.push(value.to_owned());
    }

    /// The picks among the nodes of a panel, which is the diagram's `index`th.
    pub fn on(&self, panel: &Panel, index: usize) -> Picked {
        let find = |value: &String| panel.nodes.iter().position(|it| it.value == *value);
        let nodes: Vec<usize> = self.values.iter().filter(|_| self.panel == index).filter_map(find).collect();
        let pair = nodes.first().zip(nodes.last()).and_then(|(&a, &b)| panel.pair(a, b));
        Picked { nodes, pair }
    }
}

#[derive(PartialEq)]
pub struct Picked {
    pub nodes: Vec<usize>,
    /// `None` if nothing is picked, or only part of the order is drawn.
    pub pair: Option<Pair>,
}

impl Picked {
    /// A node's class, and the badge that says the same without colour.
    pub fn standing(&self, node: usize) -> (&'static str, String) {
        let two = self.pair.as_ref().filter(|_| self.nodes.len() == 2);
        let is_the = |bounds: &[usize]| bounds == [node];
        let bound = match two {
            Some(pair) if is_the(&pair.joins) => Some(("join", "⊔")),
            Some(pair) if is_the(&pair.meets) => Some(("meet", "⊓")),
            _ => None,
        };
        if let Some(at) = self.nodes.iter().position(|&it| it == node) {
            return ("picked", format!("{}{}", at + 1, bound.map_or("", |(_, sign)| sign)));
        } else if let Some((class, sign)) = bound {
            return (class, sign.to_owned());
        }
        let Some(pair) = &self.pair else { return ("", String::new()) };
        let of = |sets: &[Vec<usize>; 2], sign: &str| match sets.each_ref().map(|it| it.contains(&node)) {
            [false, false] => String::new(),
            [true, true] => sign.to_owned(),
            [first, _] => format!("{sign}{}", if first { 1 } else { 2 }),
        };
        let (up, down) = (of(&pair.up_sets, "↑"), of(&pair.down_sets, "↓"));
        let class = match (up.is_empty(), down.is_empty()) {
            (true, true) => "unrelated",
            (false, _) => "above",
            (true, false) => "below",
        };
        (class, up + &down)
    }

    pub fn edge_class(&self, &Edge { lower, upper, .. }: &Edge) -> &'static str {
        match &self.pair {
            None => "",
            Some(pair) if pair.up_sets.iter().any(|it| it.contains(&lower)) => "above",
            Some(pair) if pair.down_sets.iter().any(|it| it.contains(&upper)) => "below",
            Some(_) => "unrelated",
        }
    }
}
