//! Everything that a menu, a button or a shortcut can ask for.

use egui::{Key, KeyboardShortcut, Modifiers};

use crate::exchange::export::Format;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Direction {
    North,
    East,
    South,
    West,
}

/// What a file is read as, where it is not the design.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Load {
    ControlPoints,
    AsStaked,
    Rules,
    Line,
    Hull,
    /// Perhaps in place of the ground file with this index.
    Ground(Option<usize>),
    /// A later survey of the works.
    Dug,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Command {
    New,
    Open,
    OpenExample(usize),
    OpenRecent(usize),
    Save,
    SaveAs,
    Import,
    Export(Format),
    /// With the design surface.
    ExportSurface(Format),
    ExportStaking,
    Preview(Sheets),
    Print,
    Load(Load),
    Quit,
    Undo,
    Redo,
    InsertPoint,
    DeletePoint,
    NextPoint,
    PreviousPoint,
    NextLeg,
    Nudge(Direction),
    MakeAutomatic,
    Cure,
    CopyPoints,
    PastePoints,
    NewAlignment,
    DuplicateAlignment,
    DeleteAlignment,
    Reverse,
    MakeEditable,
    MakeComply,
    FindLevels,
    FindRoute,
    TraceAlignment,
    ToggleLock,
    ExtendStart,
    SelectTool,
    TangentTool,
    ObstacleTool,
    LandZoneTool,
    MeasureTool,
    Finish,
    Cancel,
    Design,
    Stakeout,
    Review,
    Vessel,
    Earthworks,
    Play,
    ZoomIn,
    ZoomOut,
    ZoomToFit,
    ZoomToBend,
    Pan(Direction),
    ToggleWidening,
    ToggleGhosts,
    ToggleSnap,
    ToggleDock,
    EnlargeDock,
    ShowFindings,
    Shortcuts,
    About,
}

const NONE: Modifiers = Modifiers::NONE;
const SHIFT: Modifiers = Modifiers::SHIFT;
const CTRL: Modifiers = Modifiers::COMMAND;
const CTRL_SHIFT: Modifiers = CTRL.plus(SHIFT);

/// A command's first binding is the one that menus show.
pub(super) const BINDINGS: &[(Command, Modifiers, Key)] = &[
    (Command::New, CTRL, Key::N),
    (Command::Open, CTRL, Key::O),
    (Command::Save, CTRL, Key::S),
    (Command::SaveAs, CTRL_SHIFT, Key::S),
    (Command::Import, CTRL, Key::I),
    (Command::ExportStaking, CTRL, Key::E),
    (Command::Print, CTRL, Key::P),
    (Command::Quit, CTRL, Key::Q),
    (Command::Undo, CTRL, Key::Z),
    (Command::Redo, CTRL_SHIFT, Key::Z),
    (Command::Redo, CTRL, Key::Y),
    (Command::SelectTool, NONE, Key::V),
    (Command::TangentTool, NONE, Key::T),
    (Command::ObstacleTool, NONE, Key::O),
    (Command::MeasureTool, NONE, Key::M),
    (Command::Finish, NONE, Key::Enter),
    (Command::Cancel, NONE, Key::Escape),
    (Command::InsertPoint, NONE, Key::I),
    (Command::InsertPoint, NONE, Key::Insert),
    (Command::DeletePoint, NONE, Key::Delete),
    (Command::DeletePoint, NONE, Key::Backspace),
    (Command::NextPoint, NONE, Key::PageDown),
    (Command::PreviousPoint, NONE, Key::PageUp),
    (Command::NextLeg, NONE, Key::L),
    (Command::Nudge(Direction::North), SHIFT, Key::ArrowUp),
    (Command::Nudge(Direction::East), SHIFT, Key::ArrowRight),
    (Command::Nudge(Direction::South), SHIFT, Key::ArrowDown),
    (Command::Nudge(Direction::West), SHIFT, Key::ArrowLeft),
    (Command::MakeAutomatic, NONE, Key::A),
    (Command::Cure, NONE, Key::C),
    (Command::MakeComply, SHIFT, Key::C),
    (Command::ToggleLock, NONE, Key::K),
    (Command::DuplicateAlignment, CTRL, Key::D),
    (Command::Design, CTRL, Key::Num1),
    (Command::Stakeout, CTRL, Key::Num2),
    (Command::Review, CTRL, Key::Num3),
    (Command::Vessel, CTRL, Key::Num4),
    (Command::Earthworks, CTRL, Key::Num5),
    (Command::Play, NONE, Key::P),
    (Command::ZoomIn, NONE, Key::Plus),
    (Command::ZoomIn, NONE, Key::Equals),
    (Command::ZoomOut, NONE, Key::Minus),
    (Command::ZoomToFit, NONE, Key::F),
    (Command::ZoomToBend, NONE, Key::B),
    (Command::Pan(Direction::North), NONE, Key::ArrowUp),
    (Command::Pan(Direction::East), NONE, Key::ArrowRight),
    (Command::Pan(Direction::South), NONE, Key::ArrowDown),
    (Command::Pan(Direction::West), NONE, Key::ArrowLeft),
    (Command::ToggleWidening, NONE, Key::W),
    (Command::ToggleGhosts, NONE, Key::G),
    (Command::ToggleSnap, NONE, Key::S),
    (Command::ToggleDock, NONE, Key::D),
    (Command::EnlargeDock, SHIFT, Key::D),
    (Command::Shortcuts, NONE, Key::F1),
];

/// Who else wants the keyboard.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Focus {
    Free,
    Widget,
    Text,
}

impl Command {
    pub(super) fn label(self) -> &'static str {
        match self {
            Self::New => "New",
            Self::Open => "Open…",
            Self::OpenExample(_) => "Open example",
            Self::OpenRecent(_) => "Open recent",
            Self::Save => "Save",
            Self::SaveAs => "Save as…",
            Self::Import => "Import…",
            Self::Export(_) => "Export design",
            Self::ExportSurface(_) => "Export for the machine",
            Self::Load(Load::Dug) => "Load a later survey…",
            Self::MakeEditable => "Make editable",
            Self::MakeComply => "Make it comply",
            Self::FindLevels => "Find the cheapest levels",
            Self::FindRoute => "Find the cheapest route",
            Self::TraceAlignment => "Trace this alignment",
            Self::ToggleLock => "Lock or unlock",
            Self::Load(Load::Line) => "Trace a line from a file…",
            Self::ExportStaking => "Export the pegs…",
            Self::Preview(sheets) => sheets.title(),
            Self::Print => "Print…",
            Self::Load(Load::ControlPoints) => "Load control points…",
            Self::Load(Load::AsStaked) => "Load surveyed points…",
            Self::Quit => "Quit",
            Self::Undo => "Undo",
            Self::Redo => "Redo",
            Self::InsertPoint => "Insert a point",
            Self::DeletePoint => "Delete",
            Self::NextPoint => "Next point",
            Self::PreviousPoint => "Previous point",
            Self::NextLeg => "Next tangent",
            Self::Nudge(_) => "Move the selection by 1 m or 1 ft",
            Self::MakeAutomatic => "Make automatic",
            Self::Cure => "Cure the bend",
            Self::CopyPoints => "Copy points",
            Self::PastePoints => "Paste points",
            Self::NewAlignment => "New alignment",
            Self::DuplicateAlignment => "Duplicate as a variant",
            Self::DeleteAlignment => "Delete alignment",
            Self::Reverse => "Reverse",
            Self::ExtendStart => "Extend from the start",
            Self::SelectTool => "Select",
            Self::TangentTool => "Tangent",
            Self::MeasureTool => "Measure",
            Self::Finish => "Finish drawing",
            Self::Cancel => "Cancel",
            Self::Design => "Design",
            Self::Stakeout => "Stakeout",
            Self::Review => "Review",
            Self::Vessel => "Vessel",
            Self::Earthworks => "Earthworks",
            Self::Load(Load::Ground(None)) => "Add ground…",
            Self::Load(Load::Ground(Some(_))) => "Find the file…",
            Self::Load(Load::Hull) => "Load a table of half-breadths…",
            Self::Play => "Play or pause the vessel",
            Self::ObstacleTool => "Obstacle",
            Self::LandZoneTool => "Draw a zone",
            Self::Load(Load::Rules) => "Load a rule set…",
            Self::ZoomIn => "Zoom in",
            Self::ZoomOut => "Zoom out",
            Self::ZoomToFit => "Zoom to fit",
            Self::ZoomToBend => "Zoom to the bend",
            Self::Pan(_) => "Pan",
            Self::ToggleWidening => "Widening",
            Self::ToggleGhosts => "Ghost curves",
            Self::ToggleSnap => "Snap",
            Self::ToggleDock => "Diagrams and tables",
            Self::EnlargeDock => "Diagrams fill the window",
            Self::ShowFindings => "Findings",
            Self::Shortcuts => "Shortcuts",
            Self::About => "About Towpath",
        }
    }

    pub(super) fn shortcut(self) -> Option<KeyboardShortcut> {
        let binding = BINDINGS.iter().find(|(command, ..)| *command == self);
        binding.map(|&(_, modifiers, key)| KeyboardShortcut::new(modifiers, key))
    }

    fn works_with(self, focus: Focus, modifiers: Modifiers) -> bool {
        match focus {
            Focus::Free => true,
            Focus::Widget => !matches!(self, Self::Pan(_) | Self::Finish),
            Focus::Text => modifiers.command && !matches!(self, Self::Undo | Self::Redo),
        }
    }

    /// Takes this frame's shortcuts out of the input, in the order in which they were pressed.
    pub(super) fn pressed(events: &mut Vec<egui::Event>, focus: Focus) -> Vec<Self> {
        let mut commands = Vec::new();
        events.retain(|event| {
            let &egui::Event::Key { key, pressed: true, modifiers: held, .. } = event else {
                return true;
            };
            // Some keyboards need Shift for a plus or a digit, so it only counts where it is bound.
            let bound = BINDINGS
                .iter()
                .filter(|&&(_, wanted, own)| own == key && held.matches_logically(wanted));
            let found = bound.max_by_key(|(_, wanted, _)| wanted.shift);
            let usable = found.filter(|(command, wanted, _)| command.works_with(focus, *wanted));
            commands.extend(usable.map(|binding| binding.0));
            usable.is_none()
        });
        commands
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sheets {
    Field,
    Plan,
    AsStaked,
    Report,
    Diagrams,
    Bill,
    LongSection,
    CrossSections,
    Flow,
    AsDug,
}

impl Sheets {
    /// Whether they lie on their side, and may be on large paper.
    pub(super) fn are_drawings(self) -> bool {
        matches!(self, Self::Plan | Self::Diagrams | Self::LongSection | Self::CrossSections)
    }

    pub(super) fn title(self) -> &'static str {
        match self {
            Self::Field => "Field sheets",
            Self::Plan => "Plan sheets",
            Self::AsStaked => "As staked",
            Self::Report => "Review report",
            Self::Bill => "Bill of quantities",
            Self::LongSection => "Long-section sheets",
            Self::CrossSections => "Cross-section sheets",
            Self::Flow => "Flow sheet",
            Self::AsDug => "As dug",
            Self::Diagrams => "The five diagrams",
        }
    }
}
