//! The rules that a design is checked against, by name.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Rule {
    MinRadius,
    Transition,
    Straight,
    Sight,
    Depth,
    Width,
    Freeboard,
    Blockage,
    KeelClearance,
    ReturnCurrent,
    LimitSpeed,
    LockSize,
    LockApproach,
    Headroom,
    Span,
    Navigable,
    Capacity,
    Velocity,
    Clearance,
    Overlap,
    Kink,
    Gap,
    Fold,
    Crossing,
    Placing,
    Unread,
}

impl Rule {
    /// Its key in files, and its name.
    fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::MinRadius => ("min_radius", "Radius"),
            Self::Transition => ("transition", "Transition"),
            Self::Straight => ("straight", "Straight"),
            Self::Sight => ("sight", "Sight"),
            Self::Depth => ("depth", "Depth"),
            Self::Width => ("width", "Width"),
            Self::Freeboard => ("freeboard", "Freeboard"),
            Self::Blockage => ("blockage", "Blockage"),
            Self::KeelClearance => ("keel_clearance", "Keel clearance"),
            Self::ReturnCurrent => ("return_current", "Return current"),
            Self::LimitSpeed => ("limit_speed", "Limit speed"),
            Self::LockSize => ("lock_size", "Lock size"),
            Self::LockApproach => ("lock_approach", "Lock approach"),
            Self::Headroom => ("headroom", "Headroom"),
            Self::Span => ("span", "Span"),
            Self::Navigable => ("navigable", "Navigable"),
            Self::Capacity => ("capacity", "Capacity"),
            Self::Velocity => ("velocity", "Velocity"),
            Self::Clearance => ("clearance", "Clearance"),
            Self::Overlap => ("overlap", "Overlap"),
            Self::Kink => ("kink", "Kink"),
            Self::Gap => ("gap", "Gap"),
            Self::Fold => ("fold", "Inner bank"),
            Self::Crossing => ("crossing", "Crossing"),
            Self::Placing => ("placing", "Placing"),
            Self::Unread => ("unread", "Not read"),
        }
    }

    pub(crate) fn key(self) -> &'static str {
        self.words().0
    }

    pub(crate) fn name(self) -> &'static str {
        self.words().1
    }

    /// Of its figures in files; empty for a count or a ratio.
    pub(crate) fn unit(self) -> &'static str {
        match self {
            Self::Transition => "m²",
            Self::Kink => "°",
            Self::ReturnCurrent | Self::LimitSpeed | Self::Velocity => "m/s",
            Self::Blockage | Self::Crossing | Self::Placing | Self::Unread | Self::Navigable => "",
            _ => "m",
        }
    }

    /// Whether it guards the axis against being broken, so that passing goes without saying.
    pub(crate) fn is_routine(self) -> bool {
        matches!(self, Self::Overlap | Self::Kink | Self::Gap | Self::Fold | Self::Crossing)
    }

    /// Whether the required value is the most that is allowed, not the least.
    pub(crate) fn is_ceiling(self) -> bool {
        matches!(
            self,
            Self::Overlap
                | Self::Kink
                | Self::Gap
                | Self::Crossing
                | Self::ReturnCurrent
                | Self::LimitSpeed
        )
    }

    /// Whether the place and the shape of the axis decide it.
    pub(crate) fn is_geometric(self) -> bool {
        !self.is_about_section()
            && !self.is_about_structure()
            && !self.is_about_flow()
            && !matches!(self, Self::Freeboard | Self::Placing)
    }

    /// Whether it is about the cross-section, and so about no one place on the plan.
    pub(crate) fn is_about_section(self) -> bool {
        matches!(self, Self::Depth | Self::Width) || self.is_about_passage()
    }

    pub(crate) fn is_about_structure(self) -> bool {
        matches!(
            self,
            Self::LockSize | Self::LockApproach | Self::Headroom | Self::Span | Self::Navigable
        )
    }

    pub(crate) fn is_about_flow(self) -> bool {
        matches!(self, Self::Capacity | Self::Velocity)
    }

    pub(crate) fn is_about_passage(self) -> bool {
        matches!(
            self,
            Self::Blockage | Self::KeelClearance | Self::ReturnCurrent | Self::LimitSpeed
        )
    }
}
