//! The flags of `iterate` and `galois`, as requests.

use clap::Args;
use warren_core::run::{Kind, Request};
use warren_core::{Diagnostic, Spec};

use crate::run::{named_or_only, widening, with_settings};

#[derive(Args)]
pub struct Iteration {
    /// A definition with a parameter of its result's lattice
    name: String,
    /// Start from top, not from bot
    #[arg(long, conflicts_with_all = ["widen", "thresholds", "delay"])]
    down: bool,
    /// The parameter to iterate in, if not the first that fits
    #[arg(long = "in", value_name = "PARAM")]
    param: Option<String>,
    /// Hold another parameter at a value, not at bot
    #[arg(long, value_name = "PARAM=VALUE", value_parser = binding)]
    with: Vec<(String, String)>,
    /// `standard` (the default on infinite height), `none`, `thresholds` or a definition
    #[arg(long, value_name = "NAME", num_args = 0..=1, default_missing_value = "standard")]
    widen: Option<String>,
    /// Widen to these numbers first, such as 3,5
    #[arg(long, value_name = "NUMBERS", allow_hyphen_values = true)]
    thresholds: Option<String>,
    /// Let the value grow N times before it is widened
    #[arg(long, value_name = "N")]
    delay: Option<u32>,
    /// `standard` (the default after widening on infinite height), `none` or a definition
    #[arg(long, value_name = "NAME", num_args = 0..=1, default_missing_value = "standard")]
    narrow: Option<String>,
    /// Use a widening that is not shown to be an upper bound
    #[arg(long)]
    force: bool,
}

fn binding(text: &str) -> Result<(String, String), &'static str> {
    let (param, value) = text.split_once('=').ok_or("write it as in `y=top`")?;
    Ok((format!("with.{}", param.trim()), value.trim().to_owned()))
}

impl Iteration {
    pub fn request(self) -> Result<Request, Diagnostic> {
        let widen = widening(self.widen, self.thresholds.as_ref())?;
        let settings = [
            ("from", self.down.then(|| "top".to_owned())),
            ("in", self.param),
            ("widen", widen),
            ("thresholds", self.thresholds),
            ("delay", self.delay.map(|it| it.to_string())),
            ("narrow", self.narrow),
            ("force", self.force.then(|| "yes".to_owned())),
        ];
        let mut request = with_settings(Request::new(Kind::Iterate, self.name), settings);
        request.settings.extend(self.with);
        Ok(request)
    }
}

#[derive(Args)]
pub struct Connection {
    /// A `galois` item; not needed if there is only one
    name: Option<String>,
    /// The operator to tabulate, by its concrete or abstract name, if not the first
    #[arg(long, value_name = "NAME")]
    operator: Option<String>,
}

impl Connection {
    pub fn request(self, spec: &Spec) -> Result<Request, Diagnostic> {
        Ok(with_settings(named_or_only(spec, Kind::Galois, self.name)?, [("operator", self.operator)]))
    }
}
