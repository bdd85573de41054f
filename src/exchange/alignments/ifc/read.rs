//! Alignments from their horizontal segments, helped by their curve geometry where there is some.

use std::collections::{HashMap, HashSet};

use super::OWN_PROPERTY;
use super::frame::{Frame, point, pose};
use super::referents::{Referent, referents};
use super::step::{Entity, Model};
use crate::base::files::{FileError, limits};
use crate::base::message::{AlignmentFault, EntityFault, Tally, Warning};
use crate::base::units::FileUnit;
use crate::exchange::alignments::chain::{Anchor, Form, Segment, assemble, stationed};
use crate::exchange::alignments::embedded;
use crate::exchange::contents::Contents;
use crate::geometry::curve::Pose;
use crate::project::backdrop::Map;
use crate::project::{Alignment, Project};

struct Reader<'m> {
    frame: Frame,
    /// What is nested in each entity, in order.
    children: HashMap<u64, Vec<Entity<'m>>>,
    referents: Vec<Referent>,
    is_alone: bool,
}

pub(in crate::exchange) fn read(
    text: &str,
    told: Option<FileUnit>,
    warnings: &mut Vec<Warning>,
) -> Result<Contents, FileError> {
    let model = Model::index(text)?;
    if !model.schema.starts_with("IFC4X3") && model.count("IFCALIGNMENTHORIZONTALSEGMENT") == 0 {
        return Err(FileError::new(AlignmentFault::OtherSchema {
            schema: model.schema.to_string(),
        }));
    }
    limits::ALIGNMENTS.check(model.count("IFCALIGNMENT"))?;
    let alignments = model.all("IFCALIGNMENT")?;
    let mut children: HashMap<u64, Vec<Entity<'_>>> = HashMap::new();
    for nest in model.all("IFCRELNESTS")? {
        if let Some(parent) = nest.ids(4).next() {
            children.entry(parent).or_default().extend(nest.each(5)?);
        }
    }
    let is_alone = model.count("IFCALIGNMENTHORIZONTAL") == 1;
    let reader = Reader {
        frame: Frame::of(&model, told, warnings)?,
        children,
        referents: referents(&model)?,
        is_alone,
    };
    let mut project = Project::of(Vec::new());
    let mut profiles = Vec::new();
    for alignment in &alignments {
        let horizontal =
            reader.nested(alignment).iter().find(|child| child.is("IFCALIGNMENTHORIZONTAL"));
        let name = alignment
            .text(2)
            .or_else(|| horizontal?.text(2))
            .unwrap_or_else(|| Alignment::FIRST_NAME.to_owned());
        match horizontal
            .map(|horizontal| reader.alignment(&name, alignment, horizontal, warnings))
            .transpose()?
            .flatten()
        {
            Some(read) => {
                profiles.push(reader.profiles(alignment)?);
                project.adopt(read);
            }
            None => warnings.push(Warning::NoSegments { alignment: name.to_string() }),
        }
    }
    // A profile may also hang on an alignment that has no plan of its own.
    let loose =
        model.count("IFCALIGNMENTVERTICAL").saturating_sub(profiles.iter().map(Vec::len).sum());
    let counts = [
        Tally { count: loose, noun: "profile" },
        Tally { count: model.count("IFCALIGNMENTCANT"), noun: "cant table" },
    ];
    warnings.extend(Warning::only_the_plan(counts));
    project.name =
        model.all("IFCPROJECT")?.first().and_then(|project| project.text(2)).unwrap_or_default();
    let properties =
        if text.contains(OWN_PROPERTY) { model.all("IFCPROPERTYSINGLEVALUE")? } else { Vec::new() };
    let own = properties.iter().find(|property| property.text(0).as_deref() == Some(OWN_PROPERTY));
    let stated = embedded::Stated {
        project,
        profiles,
        has_sections: false,
        as_written: super::write::as_label,
    };
    let project =
        embedded::restored(own.and_then(|property| property.text(2)).as_deref(), stated, warnings);
    Ok(Contents::in_metres(project, Map::default(), reader.frame.crs))
}

/// The items of a product's shapes.
fn geometry<'m>(product: &Entity<'m>) -> Result<Vec<Entity<'m>>, FileError> {
    let mut items = Vec::new();
    for shape in
        product.one(6)?.map(|definition| definition.each(2)).transpose()?.unwrap_or_default()
    {
        items.extend(shape.each(3)?);
    }
    Ok(items)
}

impl<'m> Reader<'m> {
    fn nested(&self, parent: &Entity<'_>) -> &[Entity<'m>] {
        self.children.get(&parent.id).map_or(&[], Vec::as_slice)
    }

    fn profiles(&self, alignment: &Entity<'m>) -> Result<Vec<embedded::Profile>, FileError> {
        let mut profiles = Vec::new();
        for vertical in
            self.nested(alignment).iter().filter(|child| child.is("IFCALIGNMENTVERTICAL"))
        {
            let mut corners = Vec::new();
            for segment in self.nested(vertical) {
                let figures = segment.one(7)?.filter(|own| own.word(8) == "CONSTANTGRADIENT");
                corners.push(figures.and_then(|own| {
                    Some([own.number(2)? * self.frame.scale, own.number(4)? * self.frame.unit])
                }));
            }
            profiles.push(embedded::Profile {
                name: vertical.text(2).unwrap_or_default(),
                is_of_the_ground: false,
                corners: corners.into_iter().collect(),
            });
        }
        Ok(profiles)
    }

    fn alignment(
        &self,
        name: &str,
        owner: &Entity<'m>,
        horizontal: &Entity<'m>,
        warnings: &mut Vec<Warning>,
    ) -> Result<Option<Alignment>, FileError> {
        let origin = self.frame.of_product(owner)?;
        let mut curves = [geometry(owner)?, geometry(horizontal)?].concat();
        for index in 0..curves.len() {
            curves.extend(
                curves[index]
                    .is("IFCGRADIENTCURVE")
                    .then(|| curves[index].one(2))
                    .transpose()?
                    .flatten(),
            );
        }
        let composite = curves.iter().find(|curve| curve.is("IFCCOMPOSITECURVE"));
        let drawn = composite.map(|curve| curve.each(0)).transpose()?.unwrap_or_default();
        // Some release candidates list the segments in an attribute.
        let listed = horizontal.each(8)?;
        let holders: Vec<&Entity<'m>> = self.nested(horizontal).iter().chain(&listed).collect();
        let mut segments = Vec::new();
        for (index, holder) in holders.iter().enumerate() {
            let figures = if holder.is("IFCALIGNMENTSEGMENT") {
                holder.one(7)?
            } else {
                Some((*holder).clone())
            };
            if let Some(figures) =
                figures.filter(|figures| figures.is("IFCALIGNMENTHORIZONTALSEGMENT"))
            {
                let in_step = drawn.get(index).filter(|_| {
                    drawn.len() - holders.len().min(drawn.len()) <= 1
                        && drawn.len() + 1 >= holders.len()
                });
                segments.push(self.segment(&figures, holder, in_step, origin)?);
            }
        }
        for index in 1..segments.len() {
            (segments[index - 1].end, segments[index - 1].end_heading) =
                (Some(segments[index].start), segments[index].heading);
        }
        let Some(alignment) = assemble(name, &segments, Anchor::Start, warnings)? else {
            return Ok(None);
        };
        if let Some(closing) =
            drawn.last().filter(|last| last.is("IFCCURVESEGMENT") && last.number(3) == Some(0.0))
            && let (Some(placement), Some(last)) = (closing.one(1)?, alignment.elements.last())
        {
            let miss = origin
                .place(pose(&placement)?.point * self.frame.scale)
                .distance(last.element.end().point);
            if miss > 0.002 {
                warnings.push(Warning::ClosingPointMisses { alignment: name.to_string(), miss });
            }
        }
        let on_it = self.referents_on(owner, &curves);
        let counts_down = |referent: &&Referent| referent.is_increasing == Some(false);
        if on_it.first().is_some_and(counts_down)
            && on_it.iter().all(|own| own.is_increasing != Some(true))
        {
            warnings.push(Warning::Reversed { alignment: name.to_owned() });
            return self.reversed(&alignment, &on_it).map(Some);
        }
        warnings.extend(
            on_it
                .iter()
                .any(counts_down)
                .then(|| Warning::PartlyDecreasing { alignment: name.to_owned() }),
        );
        let (start, equations) = self.stations(&on_it, horizontal);
        stationed(alignment, start, equations).map(Some)
    }

    fn segment(
        &self,
        figures: &Entity<'m>,
        holder: &Entity<'m>,
        drawn: Option<&Entity<'m>>,
        origin: Pose,
    ) -> Result<Segment, FileError> {
        let scale = self.frame.scale;
        let value = |index: usize, name: &'static str| {
            figures
                .number(index)
                .ok_or_else(|| figures.fault(EntityFault::Lacks { attribute: name }))
        };
        let start =
            point(&figures.one(2)?.ok_or_else(|| figures.fault(EntityFault::NoStartPoint))?)?;
        let start = origin
            .place_pose(Pose::new(start * scale, value(3, "start direction")? * self.frame.angle));
        let [from, to] = [4, 5].map(|index| {
            figures
                .number(index)
                .map(|radius| radius * scale)
                .filter(|r| *r != 0.0 && r.abs() < 1e12)
                .map_or(0.0, f64::recip)
        });
        let (form, curvatures) = match figures.word(8).as_str() {
            "LINE" => (Form::Even, [0.0; 2]),
            "CIRCULARARC" => (Form::Even, [if from == 0.0 { to } else { from }; 2]),
            word => {
                let own =
                    if holder.is("IFCALIGNMENTSEGMENT") { geometry(holder)? } else { Vec::new() };
                let piece = own.first().or(drawn).filter(|piece| piece.is("IFCCURVESEGMENT"));
                let parent = piece.map(|piece| piece.one(4)).transpose()?.flatten();
                let stored =
                    parent.filter(|parent| parent.is("IFCPOLYNOMIALCURVE")).and_then(|curve| {
                        Some(
                            curve.numbers(2).get(3)?
                                / (curve.numbers(1).get(1)?.powi(3) * scale * scale),
                        )
                    });
                (Form::Transition(word.to_owned(), stored.filter(|a| a.is_normal())), [from, to])
            }
        };
        let length = value(6, "length")?.abs() * scale;
        Ok(Segment {
            overruled: None,
            line: figures.line,
            form,
            start: start.point,
            heading: Some(start.heading),
            end: None,
            end_heading: None,
            length,
            curvatures,
        })
    }

    fn referents_on(&self, owner: &Entity<'m>, curves: &[Entity<'m>]) -> Vec<&Referent> {
        let own: HashSet<u64> =
            self.nested(owner).iter().chain(curves).map(|entity| entity.id).collect();
        let is_own = |referent: &&Referent| {
            self.is_alone
                || own.contains(&referent.id)
                || referent.curve.is_some_and(|id| own.contains(&id))
        };
        self.referents.iter().filter(is_own).collect()
    }

    /// From its end, so that stations which count downwards count upwards.
    fn reversed(&self, alignment: &Alignment, on_it: &[&Referent]) -> Result<Alignment, FileError> {
        let elements: Vec<_> =
            alignment.elements.iter().rev().map(|link| link.element.reversed()).collect();
        let length: f64 = elements.iter().map(|element| element.length).sum();
        let jumps = on_it.iter().enumerate().filter(|(index, own)| *index == 0 || own.is_equation);
        let starts: Vec<(f64, f64)> = jumps
            .map(|(_, own)| (own.distance * self.frame.scale, own.station * self.frame.unit))
            .collect();
        let ends = starts.iter().skip(1).map(|start| start.0).chain([length]);
        let marks = starts
            .iter()
            .zip(ends)
            .map(|(&(from, station), to)| ((length - to).max(0.0), station - (to - from)));
        stationed(
            Alignment::of_chain(&alignment.name, &elements).map_err(FileError::new)?,
            0.0,
            marks.collect(),
        )
    }

    /// The start station, and each distance at which the count may jump with the station there.
    fn stations(&self, on_it: &[&Referent], horizontal: &Entity<'m>) -> (f64, Vec<(f64, f64)>) {
        let mut on_it = on_it.iter().peekable();
        let unit = self.frame.unit;
        let start = on_it
            .peek()
            .map(|first| first.incoming.unwrap_or(first.station) - first.distance)
            .or(horizontal.number(7))
            .unwrap_or(0.0);
        let (mut at_start, mut equations) = (start, Vec::new());
        for referent in on_it.filter(|referent| referent.is_equation) {
            if (referent.station - referent.distance - at_start).abs() * unit > 0.01 {
                at_start = referent.station - referent.distance;
                equations.push((referent.distance * self.frame.scale, referent.station * unit));
            }
        }
        (start * unit, equations)
    }
}
