//! Hasse diagrams as plain data, laid out and ready to draw.

use serde::{Deserialize, Serialize};

/// One or more drawings that belong together: a lattice, its factors, or a witness's inputs and results.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Diagram {
    /// The drawings, to be set side by side.
    pub panels: Vec<Panel>,
    /// Sentences to show with them: what is marked, and what is left out. Code stands between backticks.
    pub notes: Vec<String>,
}

/// One drawing of an order. Lengths are in pixels at a monospaced font of [`Panel::FONT_SIZE`]; y grows downward.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Panel {
    /// What is drawn.
    pub title: String,
    /// Whether it shows every element and every pair of its order.
    pub is_whole: bool,
    /// The width of the box that holds everything.
    pub width: f32,
    /// Its height.
    pub height: f32,
    /// The elements.
    pub nodes: Vec<Node>,
    /// The lines between them.
    pub edges: Vec<Edge>,
    /// A witness's relations, to draw over the rest.
    pub arrows: Vec<Arrow>,
}

impl Panel {
    /// The size of a node's label.
    pub const FONT_SIZE: f32 = 14.0;
    /// The height of a node's box.
    pub const NODE_HEIGHT: f32 = 26.0;
    /// The size of a mark's text.
    pub const MARK_FONT_SIZE: f32 = 12.0;
}

/// An element: a rounded box with its label inside.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Node {
    /// The text in the box, cut short if long.
    pub label: String,
    /// The element in the language's syntax, as derivations print it.
    pub value: String,
    /// The centre.
    pub x: f32,
    /// The centre.
    pub y: f32,
    /// The width of the box.
    pub width: f32,
    /// What the element has to do with the question.
    pub marks: Vec<Mark>,
}

/// A tag on an element. Room is left for a node's marks just right of its box, one line each.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Mark {
    /// The kind of tag.
    pub role: Role,
    /// A few characters, such as `x₁` or `f x₁`.
    pub text: String,
}

impl Mark {
    #[doc(hidden)]
    pub fn new(role: Role, text: &str) -> Mark {
        Mark { role, text: text.to_owned() }
    }
}

/// Why an element is marked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Role {
    /// An argument of a witness.
    Input,
    /// A result of a witness.
    Result,
    /// One of the elements that keep an order from being a lattice.
    Offender,
    /// One of their several minimal upper, or maximal lower, bounds.
    Bound,
    /// It is join-irreducible (`J`), meet-irreducible (`M`), or both.
    Irreducible,
}

/// A line from an element up to one just above it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Edge {
    /// The index of the lower node.
    pub lower: usize,
    /// The index of the upper node.
    pub upper: usize,
    /// The line as SVG path data.
    pub path: String,
    /// Whether elements that are not drawn lie between the two.
    pub skips: bool,
}

/// A relation drawn over the order, ending at the rim of its target.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Arrow {
    /// What it says.
    pub kind: ArrowKind,
    /// The index of the node it leaves.
    pub from: usize,
    /// The index of the node it reaches.
    pub to: usize,
    /// The curve as SVG path data.
    pub path: String,
    /// A symbol to set on the curve, such as `⋢`. May be empty.
    pub label: String,
    /// The label's centre.
    pub label_at: (f32, f32),
}

/// What an [`Arrow`] says.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ArrowKind {
    /// The function sends one element to the other.
    Maps,
    /// The first is below the second, as the property assumes.
    Holds,
    /// The first should be below the second, and is not.
    Fails,
    /// Control passes from one block of a program to the other.
    Flows,
}

/// A node or an arrow of a panel, by its index.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Part {
    /// A node.
    Node(usize),
    /// An arrow.
    Arrow(usize),
}
