//! Share links: a spec and what was selected in it, packed into a URL fragment.
//!
//! A fragment is `v1.` and then, in unpadded URL-safe base64, the zlib-compressed JSON of a [`Shared`].

use std::fmt;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use serde::{Deserialize, Serialize};
use warren_view::Question;
use warren_view::derivation::RuleSet;
use warren_view::run::Request;

const VERSION: u32 = 1;
const MAX_INFLATED_BYTES: usize = 16 << 20;

/// What a link holds.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Shared {
    /// The text of the spec.
    pub spec: String,
    /// The verdict that was selected.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub question: Option<Question>,
    /// The step of the view, from 0.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub step: Option<usize>,
    /// The lattice that was drawn instead of the verdict's own diagram.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lattice: Option<String>,
    /// The rules that its derivation may use.
    #[serde(default, skip_serializing_if = "is_default")]
    pub rules: RuleSet,
    /// What was being stepped through.
    #[serde(default, skip_serializing_if = "is_default")]
    pub view: View,
    /// The text of the lesson that the spec is an answer to.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lesson: Option<String>,
    /// What was shown of the lattice or the verdict's function.
    #[serde(default, skip_serializing_if = "is_default")]
    pub lens: Lens,
    /// Which drawings were replaced by their text form.
    #[serde(default, skip_serializing_if = "is_default")]
    pub as_text: AsText,
    /// The text of the WHILE program.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub program: Option<String>,
    /// The run that was shown instead of a verdict. `step` is then a step of it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub run: Option<Request>,
    /// The text of the lazy program. With one, the spec may be empty.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lazy: Option<String>,
}

/// A way to look at a lattice, or at a function on it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Lens {
    /// The order, with the verdict's witness if there is one.
    #[default]
    Order,
    /// The verdict's function, drawn on its parameter's lattice.
    Arrows,
    /// The verdict's function, as a table.
    Table,
    /// The N5 or M3 in the lattice.
    Obstruction,
    /// The order, with the means to change it.
    Editing,
}

/// For each drawing, whether its text form is shown instead.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct AsText {
    /// The proof tree.
    pub derivation: bool,
    /// The Hasse diagram.
    pub diagram: bool,
}

/// A way to follow how the rules come by a token.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum View {
    /// The proof tree.
    #[default]
    Derivation,
    /// The constraints and their solution.
    Algorithm,
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// Why a fragment could not be opened.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LinkError {
    /// It is not a share link at all.
    NotALink,
    /// It is in a format of a later Warren.
    Newer,
    /// It was cut short or altered.
    Damaged,
    /// It inflates past the limit.
    TooLarge,
}

impl Shared {
    /// A spec with nothing selected.
    pub fn new(spec: impl Into<String>) -> Shared {
        Shared { spec: spec.into(), ..Shared::default() }
    }

    /// A lazy program with no spec.
    pub fn of_lazy(program: impl Into<String>) -> Shared {
        Shared { lazy: Some(program.into()), ..Shared::default() }
    }

    /// The fragment, without its `#`. It ends on a letter or a digit: Markdown leaves a last `_` out of a link.
    pub fn to_fragment(&self) -> String {
        let mut json = serde_json::to_vec(self).expect("strings and numbers always serialise");
        loop {
            let payload = URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(&json, 9));
            if !payload.ends_with(['_', '-']) {
                return format!("v{VERSION}.{payload}");
            }
            // The payload ends with a sum of the bytes, so one space, which JSON ignores, changes its last character.
            json.push(b' ');
        }
    }

    /// Reads a fragment, with or without its `#`.
    pub fn from_fragment(fragment: &str) -> Result<Shared, LinkError> {
        let fragment = fragment.strip_prefix('#').unwrap_or(fragment);
        let (version, payload) =
            fragment.strip_prefix('v').and_then(|it| it.split_once('.')).ok_or(LinkError::NotALink)?;
        match version.parse::<u32>() {
            Ok(VERSION) => {}
            Ok(later) if later > VERSION => return Err(LinkError::Newer),
            _ => return Err(LinkError::NotALink),
        }
        // Links of earlier releases may have lost their last `_` to Markdown. The checksum confirms the guess.
        Shared::unpack(payload).or_else(|error| {
            let mended = |lost| Shared::unpack(&format!("{payload}{lost}")).ok();
            ["_", "__"].into_iter().find_map(mended).ok_or(error)
        })
    }

    fn unpack(payload: &str) -> Result<Shared, LinkError> {
        let packed = URL_SAFE_NO_PAD.decode(payload).map_err(|_| LinkError::Damaged)?;
        let json =
            decompress_to_vec_zlib_with_limit(&packed, MAX_INFLATED_BYTES).map_err(|error| match error.status {
                TINFLStatus::HasMoreOutput => LinkError::TooLarge,
                _ => LinkError::Damaged,
            })?;
        // From a `str`, as the page reads all other JSON, so that it links one parser.
        str::from_utf8(&json).ok().and_then(|it| serde_json::from_str(it).ok()).ok_or(LinkError::Damaged)
    }
}

impl fmt::Display for LinkError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            LinkError::NotALink => "This address does not hold a Warren spec. Check that all of it was copied.",
            LinkError::Newer => "This link was made by a newer Warren. Reload the page to get it.",
            LinkError::Damaged => "This link is damaged or cut short. Ask for it again, and copy all of it.",
            LinkError::TooLarge => "This link unpacks to more than 16 MB, which is more than a spec may be.",
        })
    }
}

impl std::error::Error for LinkError {}
