//! A backdrop file that a project refers to.

use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::base::units::FileUnit;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a layer")]
pub(crate) struct Layer {
    /// Relative to the project in its file, and absolute while it is open.
    pub(crate) file: String,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) hidden: bool,
    /// The names of the file's own layers that are not shown.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) hidden_parts: Vec<String>,
    #[serde(default, skip_serializing_if = "ReadAs::is_unset")]
    pub(crate) read_as: ReadAs,
}

/// What a file does not say of its coordinates, or says wrongly.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, expecting = "how to read a file")]
pub(crate) struct ReadAs {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) unit: Option<FileUnit>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) crs: Option<String>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub(crate) swap_axes: bool,
}

impl ReadAs {
    pub(crate) fn is_unset(&self) -> bool {
        *self == Self::default()
    }
}

impl Layer {
    pub(crate) fn new(file: &Path) -> Self {
        Self {
            file: file.to_string_lossy().into_owned(),
            hidden: false,
            hidden_parts: Vec::new(),
            read_as: ReadAs::default(),
        }
    }

    pub(crate) fn shows(&self, part: &str) -> bool {
        !self.hidden && !self.hidden_parts.iter().any(|hidden| hidden == part)
    }
}
