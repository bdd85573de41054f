//! Warnings about coordinate systems.

/// Something that Towpath does not know or had to assume about a coordinate system.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum CrsWarning {
    #[error(
        "Towpath lacks the datum shift of {crs}, so positions may be off by some hundred metres"
    )]
    NoDatumShift { crs: String },
    #[error(
        "Towpath's definition of {crs} may put positions more than 2 m from PROJ's: check them \
         against a known point"
    )]
    DoubtfulGrid { crs: String },
    #[error("its .prj names no code; it was taken as {crs}, which has the same figures")]
    GridMatched { crs: String },
    #[error(
        "its coordinate system is one that Towpath does not know, so it is taken to be on the \
         project's grid"
    )]
    OwnSystemUnknown,
    #[error("the system in its .aux.xml is one that Towpath does not know, and was not used")]
    SideSystemUnknown,
    #[error(
        "its vertical system is one of depths, but its figures are taken as heights: if they \
         count downwards, turn their sign first"
    )]
    DepthsTakenAsHeights,
    #[error(
        "its projection gives angles in a unit other than degrees, which older versions of GDAL \
         wrote wrongly. Towpath follows the stated unit: check the position against a known point"
    )]
    AngleUnitInDoubt,
}
