//! The givens of a compound bend: several arcs, with a transition before, between and after them.

use crate::base::units::{BadValue, LengthUnit, Limits, shown, trimmed};

pub(crate) const MOST_ARCS: usize = 6;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Arc {
    pub(crate) radius: f64,
    /// `None` for the one arc that takes the rest of the deflection.
    pub(crate) length: Option<f64>,
}

/// One figure of a compound bend, by its index. Transition i comes before arc i.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Radius(usize),
    Length(usize),
    Transition(usize),
}

/// In metres. It has a fixed size, so that givens stay cheap to copy.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Arcs {
    radii: [f64; MOST_ARCS],
    lengths: [f64; MOST_ARCS],
    transitions: [f64; MOST_ARCS + 1],
    count: u8,
    /// The index of the arc that takes the rest.
    open: u8,
    /// The transitions are the shortest that meet the rules' k.
    follows_rules: bool,
}

impl Arcs {
    pub(crate) fn new(arcs: &[Arc], transitions: Option<&[f64]>) -> Result<Self, BadValue> {
        let count = arcs.len();
        if !(1..=MOST_ARCS).contains(&count) {
            return Err(BadValue(format!("a bend takes from 1 to {MOST_ARCS} arcs, not {count}")));
        }
        let open: Vec<usize> = (0..count).filter(|&index| arcs[index].length.is_none()).collect();
        let [open] = open[..] else {
            return Err(BadValue(format!(
                "all arcs but one need a length, and that one takes the rest of the deflection; \
                 here {} of {count} have one",
                count - open.len()
            )));
        };
        let mut own = Self {
            radii: [0.0; MOST_ARCS],
            lengths: [0.0; MOST_ARCS],
            transitions: [0.0; MOST_ARCS + 1],
            count: count as u8,
            open: open as u8,
            follows_rules: transitions.is_none(),
        };
        for (index, arc) in arcs.iter().enumerate() {
            (own.radii[index], own.lengths[index]) = (arc.radius, arc.length.unwrap_or(0.0));
        }
        match transitions {
            Some(lengths) if lengths.len() == count + 1 => {
                own.transitions[..=count].copy_from_slice(lengths)
            }
            Some(lengths) => {
                return Err(BadValue(format!(
                    "these arcs need {} transition lengths, one before each and one after the \
                     last, not {}",
                    count + 1,
                    lengths.len()
                )));
            }
            None => {}
        }
        Ok(own)
    }

    /// Reads `1500:200 800`, which is each radius with its length, and `100 100 150`.
    pub(crate) fn parse(arcs: &[&str], transitions: Option<&[&str]>) -> Result<Self, BadValue> {
        let arc = |text: &&str| {
            let (radius, length) = text
                .split_once(':')
                .map_or((*text, None), |(radius, length)| (radius, Some(length)));
            Ok(Arc {
                radius: Limits::LENGTH.parse_length(radius)?,
                length: length.map(|text| Limits::SIZE.parse_length(text)).transpose()?,
            })
        };
        let arcs: Vec<Arc> = arcs.iter().map(arc).collect::<Result<_, BadValue>>()?;
        let lengths =
            |texts: &[&str]| texts.iter().map(|text| Limits::SIZE.parse_length(text)).collect();
        let transitions: Option<Vec<f64>> = transitions.map(lengths).transpose()?;
        Self::new(&arcs, transitions.as_deref())
    }

    /// The two texts that [`Arcs::parse`] reads, at full precision.
    pub(crate) fn texts(&self) -> [String; 2] {
        let arc = |arc: Arc| {
            let radius = shown(arc.radius);
            arc.length.map_or(radius.to_string(), |length| format!("{radius}:{}", shown(length)))
        };
        let arcs: Vec<String> = self.each().map(arc).collect();
        let transitions: Vec<String> = self
            .given_transitions()
            .into_iter()
            .flatten()
            .map(|&own| shown(own).to_string())
            .collect();
        [arcs.join(" "), transitions.join(" ")]
    }

    pub(crate) fn count(&self) -> usize {
        self.count.into()
    }

    pub(crate) fn open(&self) -> usize {
        self.open.into()
    }

    pub(crate) fn each(&self) -> impl DoubleEndedIterator<Item = Arc> {
        (0..self.count()).map(|index| Arc {
            radius: self.radii[index],
            length: (index != self.open()).then_some(self.lengths[index]),
        })
    }

    pub(crate) fn transitions(&self) -> &[f64] {
        &self.transitions[..=self.count()]
    }

    pub(crate) fn given_transitions(&self) -> Option<&[f64]> {
        (!self.follows_rules).then(|| self.transitions())
    }

    /// At the start and at the end of a transition, unsigned.
    pub(super) fn curvatures(&self, transition: usize) -> [f64; 2] {
        let of = |arc: Option<usize>| {
            arc.filter(|&arc| arc < self.count()).map_or(0.0, |arc| self.radii[arc].recip())
        };
        [of(transition.checked_sub(1)), of(Some(transition))]
    }

    pub(crate) fn get(&self, part: Part) -> f64 {
        match part {
            Part::Radius(index) => self.radii[index],
            Part::Length(index) => self.lengths[index],
            Part::Transition(index) => self.transitions[index],
        }
    }

    /// Giving one transition a length keeps the others as they are.
    pub(crate) fn with(mut self, part: Part, value: f64) -> Self {
        match part {
            Part::Radius(index) => self.radii[index] = value,
            Part::Length(index) => self.lengths[index] = value,
            Part::Transition(index) => {
                (self.transitions[index], self.follows_rules) = (value, false)
            }
        }
        self
    }

    /// With the lengths that rules with this k give the transitions, if they have none of their own.
    pub(crate) fn under(mut self, k: f64) -> Self {
        if self.follows_rules {
            for index in 0..=self.count() {
                let [from, to] = self.curvatures(index);
                self.transitions[index] = k * (to - from).abs();
            }
        }
        self
    }

    /// With the transitions left to the rules, or held as they are.
    pub(crate) fn following_rules(self, follows_rules: bool) -> Self {
        Self { follows_rules, ..self }
    }

    /// With another arc to take the rest.
    pub(crate) fn opened(self, index: usize) -> Self {
        Self { open: index as u8, ..self }
    }

    /// Without what follows from the rest, as a file holds it.
    pub(crate) fn as_given(self) -> Self {
        let arcs: Vec<Arc> = self.each().collect();
        Self::new(&arcs, self.given_transitions()).unwrap_or(self)
    }

    pub(crate) fn scaled(self, factor: f64) -> Self {
        let scaled = |length: f64| length * factor;
        Self {
            radii: self.radii.map(scaled),
            lengths: self.lengths.map(scaled),
            transitions: self.transitions.map(scaled),
            ..self
        }
    }

    pub(crate) fn reversed(mut self) -> Self {
        let count = self.count();
        self.radii[..count].reverse();
        self.lengths[..count].reverse();
        self.transitions[..=count].reverse();
        self.opened(count - 1 - self.open())
    }

    /// “arcs of R = 1500 and 800 m”
    pub(crate) fn describe(&self) -> String {
        let radii: Vec<String> = self.each().map(|arc| trimmed(shown(arc.radius), 3)).collect();
        format!("arcs of R = {} {}", radii.join(" and "), LengthUnit::shown().symbol())
    }
}

impl Part {
    pub(crate) fn symbol(self) -> String {
        let (letter, index) = match self {
            Self::Radius(index) => ('R', index),
            Self::Length(index) => ('L', index),
            Self::Transition(index) => ('s', index),
        };
        [letter, ['₁', '₂', '₃', '₄', '₅', '₆', '₇'][index]].iter().collect()
    }
}
