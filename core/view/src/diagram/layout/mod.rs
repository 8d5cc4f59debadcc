//! From a sketch to a panel.
//!
//! Several arrangements are tried, the most regular first, and each is stretched until its labels fit. The last
//! packs every row tightly and bends long lines around boxes, so it is always clean.

mod arrows;
mod crossings;
mod geometry;
mod layers;
mod scene;
mod spacing;

pub(crate) use crossings::untangled;
pub(super) use geometry::{Point, Rect};

use super::sketch::{Element, Link, Relation, Sketch};
use super::{Arrow, Edge, Node, Panel};
use arrows::Route;
use geometry::rounded;
use layers::Layers;
use scene::{Arrangement, Extent, Scene};

/// The width of a character of DejaVu Sans Mono, in ems.
const ADVANCE: f32 = 0.602;
const LABEL_PADDING: f32 = 7.0;
const MIN_NODE_WIDTH: f32 = 30.0;
/// Between a box and its mark.
const MARK_GAP: f32 = 6.0;
const MARGIN: f32 = 8.0;
/// Up to this width a picture is shown at full size, and narrowing it gains nothing.
const ROOMY_WIDTH: f32 = 420.0;
/// How much wider than the packed arrangement a projection, or an even grid, may be.
const PROJECTION_ALLOWANCE: f32 = 1.7;
const GRID_ALLOWANCE: f32 = 1.2;

pub(super) fn panel(sketch: &Sketch) -> Panel {
    let scene = best_scene(sketch);
    placed(sketch, &scene, &arrows::route(&scene, &sketch.relations))
}

/// Two sketches in one panel. The relations number the left's elements first, and each group is routed on its own.
pub(super) fn side_by_side(mut left: Sketch, right: Sketch, groups: Vec<Vec<Relation>>) -> Panel {
    let (mut scene, first) = (best_scene(&left), left.elements.len());
    scene.append(best_scene(&right));
    let routes: Vec<Route> = groups.iter().flat_map(|group| arrows::route(&scene, group)).collect();
    left.elements.extend(right.elements);
    left.links.extend(right.links.iter().map(|it| Link { lower: first + it.lower, upper: first + it.upper, ..*it }));
    let title = format!("{} (left) and {} (right)", left.title, right.title);
    placed(
        &Sketch { title, is_whole: false, relations: groups.into_iter().flatten().collect(), ..left },
        &scene,
        &routes,
    )
}

fn placed(sketch: &Sketch, scene: &Scene, routes: &[Route]) -> Panel {
    let bounds = Rect::holding(
        (scene.rooms.iter().flat_map(|room| room.corners()))
            .chain(scene.lines.iter().flat_map(|line| line.outline()))
            .chain(routes.iter().flat_map(|route| route.bounds().corners())),
    )
    .grown(MARGIN);
    let place = |point: Point| (rounded(point.x - bounds.min.x), rounded(point.y - bounds.min.y));
    let nodes = sketch.elements.iter().zip(&scene.boxes).map(|(element, rect)| {
        let (x, y) = place(rect.centre());
        let marks = element.mark.iter().cloned().collect();
        Node { label: element.label.clone(), value: element.value.clone(), x, y, width: rounded(rect.width()), marks }
    });
    let edges = sketch.links.iter().zip(&scene.lines).map(|(&Link { lower, upper, skips }, line)| Edge {
        lower,
        upper,
        path: line.svg(bounds.min),
        skips,
    });
    let arrows = sketch.relations.iter().zip(routes).map(|(relation, route)| Arrow {
        kind: relation.kind,
        from: relation.from,
        to: relation.to,
        path: route.path.svg(bounds.min),
        label: relation.label.to_owned(),
        label_at: place(route.label_at),
    });
    Panel {
        title: sketch.title.clone(),
        is_whole: sketch.is_whole,
        width: rounded(bounds.width()),
        height: rounded(bounds.height()),
        nodes: nodes.collect(),
        edges: edges.collect(),
        arrows: arrows.collect(),
    }
}

/// Places for `count` elements in columns and levels, whatever their labels.
pub(super) fn on_grid(count: usize, links: &[Link]) -> Vec<Point> {
    let layers = Layers::new(count, links);
    layers.midway(&spacing::even(&layers)).points
}

fn best_scene(sketch: &Sketch) -> Scene {
    let extents: Vec<Extent> = sketch.elements.iter().map(extent).collect();
    let fit = |arrangement: Arrangement| Scene::fit(&arrangement, &extents, &sketch.links);
    let layers = Layers::new(extents.len(), &sketch.links);
    let packed = fit(layers.in_rows(&spacing::packed(&layers, &extents))).expect("every line has a detour");
    let within = |allowance: f32| {
        let limit = ROOMY_WIDTH.max(packed.width() * allowance);
        move |scene: &Scene| scene.width() <= limit
    };
    let projected = sketch.projection.clone().and_then(|points| fit(Arrangement::straight(points)));
    let regular = projected.filter(within(PROJECTION_ALLOWANCE)).or_else(|| {
        let columns = spacing::even(&layers);
        [layers.midway(&columns), layers.in_rows(&columns)].into_iter().filter_map(fit).find(within(GRID_ALLOWANCE))
    });
    regular.unwrap_or(packed)
}

/// The width of the box around a label.
pub(crate) fn box_width(label: &str) -> f32 {
    let width = text_width(label, Panel::FONT_SIZE) + 2.0 * LABEL_PADDING;
    2.0 * (width.max(MIN_NODE_WIDTH) / 2.0).ceil()
}

fn extent(element: &Element) -> Extent {
    let left = box_width(&element.label) / 2.0;
    let mark = element.mark.as_ref().map_or(0.0, |mark| MARK_GAP + text_width(&mark.text, Panel::MARK_FONT_SIZE));
    Extent { left, right: left + mark }
}

pub(crate) fn text_width(text: &str, font_size: f32) -> f32 {
    // East Asian scripts come from a fallback font, a full em wide.
    let advance = |c: char| if c >= '\u{2e80}' { 1.0 } else { ADVANCE };
    text.chars().map(advance).sum::<f32>() * font_size
}
