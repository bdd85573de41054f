//! The part of a project's note that says which file each alignment was read from.
//!
//! A project that is made from another program's file has the note "Read from FILE. …", which
//! holds for all its alignments. When another alignment joins them, the note gets one line for
//! each alignment that came from a file, in the form "“NAME”: Read from FILE. …".

use super::model::Project;

const READ_FROM: &str = "Read from ";

fn label(name: &str) -> String {
    format!("“{}”: ", name.replace(char::is_control, " "))
}

/// Returns the citation on a line of the note, if that line is about the named alignment.
fn citation_for<'a>(line: &'a str, name: &str) -> Option<&'a str> {
    line.strip_prefix(&label(name)).filter(|rest| rest.starts_with(READ_FROM))
}

fn is_a_citation(line: &str) -> bool {
    line.starts_with('“') && line.contains(&format!("”: {READ_FROM}"))
}

impl Project {
    /// Returns the lines of the note that hold for one alignment.
    pub(crate) fn notes_on(&self, name: &str) -> Vec<&str> {
        let lines = self.note.lines().filter(|line| !line.is_empty());
        lines
            .filter_map(|line| citation_for(line, name).or((!is_a_citation(line)).then_some(line)))
            .collect()
    }

    /// Ties a citation of the whole project to the alignments that it has now.
    pub(super) fn tie_citation(&mut self) {
        if self.note.starts_with(READ_FROM) {
            let note = std::mem::take(&mut self.note);
            let (citation, rest) = note.split_once('\n').unwrap_or((&note, ""));
            rest.clone_into(&mut self.note);
            for index in 0..self.alignments.len() {
                self.cite(index, citation);
            }
        }
    }

    /// Notes where an alignment was read from.
    pub(super) fn cite(&mut self, index: usize, citation: &str) {
        if !self.note.is_empty() {
            self.note.push('\n');
        }
        self.note += &label(&self.alignments[index].name);
        self.note += &citation.replace(char::is_control, " ");
    }

    /// Gives the citation of an alignment its new name, or drops it if the alignment is deleted.
    pub(super) fn move_citation(&mut self, old_name: &str, new_name: Option<&str>) {
        let moved = |line: &str| match citation_for(line, old_name) {
            Some(citation) => new_name.map(|name| label(name) + citation),
            None => Some(line.to_owned()),
        };
        if self.note.lines().any(is_a_citation) {
            self.note = self.note.lines().filter_map(moved).collect::<Vec<_>>().join("\n");
        }
    }
}
