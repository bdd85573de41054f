//! What the designer writes in the title block of the drawings.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, expecting = "a title block")]
pub(crate) struct TitleFields {
    #[serde(skip_serializing_if = "String::is_empty")]
    pub(crate) client: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub(crate) drawing_number: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub(crate) revision: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub(crate) drawn: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub(crate) checked: String,
}

impl TitleFields {
    pub(super) fn is_blank(&self) -> bool {
        *self == Self::default()
    }
}
