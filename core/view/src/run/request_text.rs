//! A request in words, as lessons and links spell it: `solve loop strategy=fifo`.

use std::fmt;
use std::str::FromStr;

use serde::Deserialize;
use serde::de::value::{Error, StrDeserializer};

use super::{Kind, Request};

impl FromStr for Request {
    type Err = String;

    fn from_str(text: &str) -> Result<Request, String> {
        let mut words = text.split_whitespace();
        let (Some(kind), Some(name)) = (words.next(), words.next()) else {
            return Err("a run needs a kind and a name".to_owned());
        };
        let kind = Kind::deserialize(StrDeserializer::<Error>::new(kind))
            .map_err(|_| format!("`{kind}` is no kind of run"))?;
        words.try_fold(Request::new(kind, name), |request, setting| match setting.split_once('=') {
            Some((key, value)) if !key.is_empty() && !value.is_empty() => Ok(request.with(key, value)),
            _ => Err(format!("the setting `{setting}` is not of the form `key=value`")),
        })
    }
}

impl fmt::Display for Request {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        serde::Serialize::serialize(&self.kind, &mut *out)?;
        write!(out, " {}", self.name)?;
        self.settings.iter().try_for_each(|(key, value)| write!(out, " {key}={value}"))
    }
}
