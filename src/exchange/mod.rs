//! Other programs' formats, one module each. `import` and `export` choose between them.

mod alignments;
mod archive;
mod contents;
pub(crate) mod documents;
mod dxf;
pub(crate) mod export;
mod georeference;
pub(crate) mod ground;
mod heights;
pub(crate) mod hints;
pub(crate) mod import;
mod kind;
mod layers;
pub(crate) mod lines;
mod maps;
pub(crate) mod open;
mod placing;
pub(crate) mod points;
mod rows;
mod said;
mod system_text;
mod xml;

#[cfg(test)]
mod tests;
