//! Places in a spec's text.

use std::ops::Range;

use serde::{Deserialize, Serialize};

/// A stretch of the source, in bytes of UTF-8.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Span {
    /// The first byte.
    pub start: u32,
    /// The byte after the last.
    pub end: u32,
}

impl Span {
    /// The span as a range, for slicing the source.
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    #[doc(hidden)]
    pub fn new(start: usize, end: usize) -> Span {
        Span { start: start as u32, end: end as u32 }
    }

    #[doc(hidden)]
    pub fn to(self, other: Span) -> Span {
        Span { start: self.start.min(other.start), end: self.end.max(other.end) }
    }
}

/// Turns byte offsets into lines and columns, both counting characters from 1.
pub struct Lines<'a> {
    text: &'a str,
    starts: Vec<usize>,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str) -> Lines<'a> {
        let first = if text.starts_with('\u{feff}') { '\u{feff}'.len_utf8() } else { 0 };
        let bytes = text.as_bytes();
        let ends_line = |at: usize| bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'));
        let later = (0..bytes.len()).filter(|&at| ends_line(at)).map(|at| at + 1);
        Lines { text, starts: std::iter::once(first).chain(later).collect() }
    }

    pub fn line(&self, offset: u32) -> usize {
        self.starts.partition_point(|&start| start <= offset as usize).max(1)
    }

    pub fn column(&self, offset: u32) -> usize {
        let start = self.starts[self.line(offset) - 1];
        self.text.get(start..offset as usize).map_or(0, |before| before.chars().count()) + 1
    }
}

/// The text of `span` on one line, without comments, its middle cut out if it is over `width` characters.
pub fn excerpt(text: &str, span: Span, width: usize) -> String {
    let whole = &text[span.range()];
    // Only the two ends can show, so a huge span costs no more than a small one.
    let window = 16 * width;
    let flat = if whole.len() <= 2 * window {
        one_line(whole)
    } else {
        let boundary = |from: usize| (from..).find(|&at| whole.is_char_boundary(at)).unwrap_or(0);
        format!("{} … {}", one_line(&whole[..boundary(window)]), one_line(&whole[boundary(whole.len() - window)..]))
    };
    shorten(&flat, width)
}

/// Cuts the middle out of a line of more than `width` characters, between words where it can.
pub fn shorten(line: &str, width: usize) -> String {
    let count = line.chars().count();
    if count <= width {
        return line.to_owned();
    }
    let head: String = line.chars().take(width * 2 / 3).collect();
    let tail: String = line.chars().skip(count - width / 4).collect();
    let head = head.rsplit_once(' ').map_or(&*head, |(words, _)| words);
    let tail = tail.split_once(' ').map_or(&*tail, |(_, words)| words);
    format!("{head} … {tail}")
}

fn one_line(text: &str) -> String {
    let code = text.split(['\n', '\r']).map(|line| line.split_once("--").map_or(line, |(code, _)| code));
    code.flat_map(str::split_whitespace).collect::<Vec<_>>().join(" ")
}
