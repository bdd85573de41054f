//! Why a flow cannot be worked out.

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum FlowFault {
    #[error("no discharge is given")]
    NoDischarge,
    #[error("there is no cross-section")]
    NoSection,
    #[error("there is no water level")]
    NoWaterLevel,
    #[error("a section has no width, or is far too small for the discharge")]
    NoRoom,
    #[error("no section is sized for a bed that does not fall: give a negative gradient")]
    NoFall,
    #[error("no section within the limits carries the discharge at this fall")]
    TooLarge,
}
