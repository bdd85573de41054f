//! A point as the file writes it.

use serde::{Deserialize, Serialize};

use crate::base::files::json;

/// A point written as `[e, n]`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(expecting = "[easting, northing]")]
pub(super) struct Pair(
    #[serde(deserialize_with = "json::position")] pub(super) f64,
    #[serde(deserialize_with = "json::position")] pub(super) f64,
);
