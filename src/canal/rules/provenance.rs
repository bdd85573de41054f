//! A source vouches only for the figures that it gave.

use super::{FIGURES, Rules, shipped};
use crate::base::message::Warning;

fn letters(text: &str) -> String {
    text.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "")
}

/// Whether two names are one to a reader: letter case, spaces and punctuation aside.
fn reads_alike(a: &str, b: &str) -> bool {
    !a.is_empty() && letters(a) == letters(b)
}

/// Whether a source is a shipped one, but for a few letters or for what was cut from its end.
fn cites(own: &str, shipped: &str) -> bool {
    let (own, shipped) = (letters(own), letters(shipped));
    let is_shortened = 2 * own.len() > shipped.len() && shipped.starts_with(&own);
    let is_about_as_long = own.len().abs_diff(shipped.len()) <= 3;
    let year = |text: &str| text.replace(|c: char| !c.is_ascii_digit(), "");
    is_shortened
        || is_about_as_long
            && year(&own) == year(&shipped)
            && strsim::levenshtein(&own, &shipped) <= 3
}

impl Rules {
    /// Without the name, title and source of a shipped set, unless it has that set's figures.
    pub(crate) fn vouched(mut self) -> Self {
        let Some(original) = self.falsely_claimed() else { return self.with_later_figures() };
        for set in shipped() {
            if cites(&self.source, &set.source) {
                self.source.clear();
            }
            for own in [&mut self.name, &mut self.title, &mut self.source] {
                if [&set.name, &set.title, &set.source].iter().any(|other| reads_alike(own, other))
                {
                    own.clear();
                }
            }
        }
        if self.source.is_empty() {
            self.clauses.retain(|rule, clause| original.clauses.get(rule) != Some(clause));
        }
        if self.note == original.note {
            self.note.clear();
        }
        Self { changed_from: original.name.clone(), ..self }
    }

    /// Format 1 saved a shipped set without its figures for locks and bridges.
    fn with_later_figures(mut self) -> Self {
        let original = shipped().iter().find(|set| set.name == self.name);
        if let Some(original) =
            original.filter(|set| set.judges_structures() && !self.judges_structures())
        {
            (self.lock, self.headroom) = (original.lock, original.headroom);
            for (rule, clause) in &original.clauses {
                self.clauses.entry(rule.clone()).or_insert_with(|| clause.clone());
            }
        }
        self
    }

    fn falsely_claimed(&self) -> Option<&'static Self> {
        let is_named = |set: &&Self| {
            [&self.name, &self.title]
                .iter()
                .any(|own| reads_alike(own, &set.name) || reads_alike(own, &set.title))
        };
        let differs = |set: &&Self| !self.changes_from(set).is_empty();
        let of_its_source = shipped().iter().filter(|set| cites(&self.source, &set.source));
        let nearest = of_its_source.min_by_key(|set| self.changes_from(set).len());
        shipped().iter().filter(is_named).find(differs).or(nearest.filter(differs))
    }

    /// Each figure that differs, as a clause.
    fn changes_from(&self, original: &Self) -> Vec<String> {
        // A set that says nothing of structures has not changed what another says of them.
        let theirs = if self.judges_structures() {
            original.values()
        } else {
            original.without_structures().values()
        };
        let pairs = self.values().into_iter().zip(theirs);
        let changed = pairs.filter(|((_, new), (_, old))| new != old);
        changed
            .map(|((key, new), (_, old))| {
                let figure = FIGURES.iter().find(|figure| figure.key == key);
                let said = |value: Option<f64>| match (value, key) {
                    (None, _) => "not set".to_owned(),
                    (Some(value), "needs_transitions") => (value != 0.0).to_string(),
                    (Some(value), _) => format!("{value} {}", figure.map_or("", |own| own.unit))
                        .trim_end()
                        .to_owned(),
                };
                let name =
                    figure.map_or(key.to_owned(), |figure| format!("{} ({key})", figure.name));
                format!("{name} is {} instead of {}", said(new), said(old))
            })
            .collect()
    }

    /// What a reader must know of a set that was changed from a shipped one.
    pub(crate) fn caution(&self) -> Option<Warning> {
        let original = shipped().iter().find(|set| set.name == self.changed_from)?;
        let changes = self.changes_from(original);
        (!changes.is_empty())
            .then(|| Warning::RulesChanged { original: original.name.clone(), changes })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_shipped_set_that_was_saved_without_structures_keeps_its_name_and_gains_them() {
        let shipped = Rules::named("rvw2020-va-normal").unwrap();
        let mut saved = shipped.without_structures();
        saved.clauses.remove("headroom");
        assert_eq!(saved.vouched(), shipped);
        let lowered = Rules { headroom: Some(7.0), ..shipped }.vouched();
        assert!(lowered.caution().unwrap().to_string().contains("is 7 m instead of 9.1 m"));
    }

    #[test]
    fn a_shipped_set_keeps_its_source_and_any_change_to_it_does_not() {
        for set in shipped() {
            assert_eq!(&set.clone().vouched(), set);
            for figure in &FIGURES {
                let mut changed = set.clone();
                *(figure.slot)(&mut changed) = Some(1.25);
                let changed = changed.vouched();
                assert_eq!((changed.label(), changed.source.as_str()), ("Own figures", ""));
                assert!(
                    changed.clauses.is_empty()
                        && changed.caution().unwrap().to_string().contains(figure.key)
                );
            }
        }
    }

    #[test]
    fn any_one_borrowed_word_is_taken_back_and_the_user_keeps_their_own() {
        let real = Rules::named("ringvaart").unwrap();
        let own = Rules {
            name: "ours".into(),
            title: "Our canal".into(),
            source: "Our handbook".into(),
            min_radius: Some(250.0),
            ..real.clone()
        };
        assert_eq!(own.clone().vouched(), own);
        let by_title = Rules { title: "GHENT Ringvaart 1350 t".into(), ..own.clone() }.vouched();
        assert_eq!((by_title.label(), by_title.source.as_str()), ("ours", "Our handbook"));
        for source in [real.source.replace('ë', "e"), real.source.replace(", August 1947", "")] {
            assert_eq!(Rules { source, ..own.clone() }.vouched().source, "");
        }
        let by_source = Rules { source: real.source, ..own }.vouched();
        assert_eq!((by_source.label(), by_source.source.as_str()), ("Our canal", ""));
        assert!(
            by_source
                .caution()
                .unwrap()
                .to_string()
                .ends_with("(min_radius) is 250 m instead of 750 m")
        );
    }
}
