//! A plot as SVG: intervals as bars, with time running to the right.

use super::svg::{FONT_SIZE, LETTER, document, escaped, text};
use crate::run::{Bar, Plot};

const WIDTH: f32 = 480.0;
const HEIGHT: f32 = 260.0;
const LINE: f32 = 22.0;
/// The room above the scale, for the title.
const HEAD: f32 = 2.0 * LINE;
/// Each series has its own fill, and they differ in grey too.
const FILLS: [&str; 4] = ["#bbbbbb", "#1f4e9e", "white", "#e08a00"];

pub(super) fn svg(plot: &Plot, step: usize) -> String {
    let letters = |text: &str| text.chars().count() as f32 * LETTER;
    let left = LETTER + plot.ticks.iter().map(|(_, it)| letters(it)).fold(0.0, f32::max);
    let slots = plot.series.iter().map(|(_, bars)| bars.len()).max().unwrap_or(0).max(1);
    let (slot, count) = (WIDTH / slots as f32, plot.series.len() as f32);
    let (width, title) = ((slot / (count + 1.0)).min(14.0), plot.title.replace('`', ""));
    let (mut body, mut right) = (text((0.0, LINE / 2.0), "start", FONT_SIZE, "black", &title), letters(&title));
    for (height, number) in &plot.ticks {
        body += &format!("<path d=\"M{left:.1} {:.1} h{WIDTH}\" stroke=\"#dddddd\"/>\n", level(*height));
        body += &text((left - LETTER / 2.0, level(*height)), "end", FONT_SIZE, "black", number);
    }
    let (middle, mut y) = (|at: usize| left + slot * (at as f32 + 0.5), level(0.0) + LINE + 4.0);
    for at in (0..slots).step_by(slots.div_ceil(12)) {
        body += &text((middle(at), y), "middle", FONT_SIZE, "black", &at.to_string());
    }
    for (index, (name, bars)) in plot.series.iter().enumerate() {
        let paint = format!("fill=\"{}\" stroke=\"black\" stroke-width=\"0.7\"", FILLS[index % FILLS.len()]);
        for (at, bar) in bars.iter().enumerate().filter(|(_, it)| it.from <= step) {
            let path = outline(bar, middle(at) + width * (index as f32 - count / 2.0), width * 0.85);
            body += &format!("<path d=\"{path}\" {paint}><title>{}</title></path>\n", escaped(&bar.text));
        }
        let name = name.replace('`', "");
        (y, right) = (y + LINE, right.max(left + LINE + letters(&name)));
        body += &format!("<rect x=\"{left:.1}\" y=\"{:.1}\" width=\"12\" height=\"12\" {paint}/>\n", y - 6.0);
        body += &text((left + LINE, y), "start", FONT_SIZE, "black", &name);
    }
    document((right.max(left + WIDTH), y + LINE / 2.0), &plot.notes, &body)
}

fn level(height: f32) -> f32 {
    HEAD + HEIGHT * (1.0 - height)
}

/// A bar comes to a point at an infinite end. ⊥ is drawn as that sign, under the scale.
fn outline(bar: &Bar, left: f32, width: f32) -> String {
    let (right, middle) = (left + width, left + width / 2.0);
    let Some((low, high)) = bar.ends else {
        return format!("M{left:.1} {0:.1} H{right:.1} M{middle:.1} {0:.1} v-8", level(0.0) + 12.0);
    };
    let (top, foot) = (level(high) - 1.5, level(low) + 1.5);
    let (peak, root) = (if high >= 1.0 { top - 9.0 } else { top }, if low <= 0.0 { foot + 9.0 } else { foot });
    format!(
        "M{left:.1} {top:.1} L{middle:.1} {peak:.1} L{right:.1} {top:.1} V{foot:.1} L{middle:.1} {root:.1} L{left:.1} {foot:.1} z"
    )
}
