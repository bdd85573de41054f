//! What a column holds, going by its title.

use crate::bend::Quantity;
use crate::units::StatedUnit;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Name,
    Easting,
    Northing,
    Longitude,
    Latitude,
    X,
    Y,
    Height,
    /// The name of the alignment that the row belongs to.
    Alignment,
    Given(Quantity),
    /// The length of a transition that other programs call a spiral.
    Spiral,
    /// A clothoid's parameter A.
    Parameter,
    ExitParameter,
    ExitLength,
    Transition,
    Arcs,
    TransitionLengths,
    Station,
    /// An angle or a distance as an instrument measures it.
    Observation,
    /// Known, and of no use: a description, or what follows from the rest.
    Other,
    Unknown,
}

/// Whose coordinates they are, where a table has several.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Whose {
    Measured,
    Unsaid,
    Design,
}

#[derive(Clone, Debug)]
pub(super) struct Title {
    pub(super) text: String,
    pub(super) role: Role,
    pub(super) whose: Whose,
    pub(super) unit: StatedUnit,
}

const MEASURED: &str = "staked stake stakeout measured meas surveyed survey actual field asbuilt \
                        built asstaked stored observed ist gemeten mesure mesuré stk";
const DESIGN: &str =
    "design designed theoretical target planned nominal soll ontwerp theorique théorique";
/// Words that add nothing to a title.
const IDLE: &str = "coordinate coordinates coord coords koordinate grid local utm as of in the \
                    value deg degrees dd decimal wgs84 wgs map";
/// What stands before the title of a coordinate or a bend's figure without changing it.
const OF_A_POINT: &str = "pi ip point pt pnt vertex curve bend pos position";

/// Each role with its titles, in lower case and without spaces.
const WORDS: [(Role, &str); 24] = [
    (
        Role::Name,
        "point p pt pnt pid id name no nr num number pointid pointname pointno pointnr \
         pointnumber ptid ptno ptname punt punkt punktnummer punktnr peg pi ip pino ipno piname \
         piid stationid stationname label naam nom nombre punto vertex",
    ),
    (
        Role::Easting,
        "e east easting eastings oost ost est este rechts rechtswert eastx eastingx xeast \
         xeasting easty eastingy ex ey",
    ),
    (
        Role::Northing,
        "n north northing northings noord nord norte hoch hochwert northy northingy ynorth \
         ynorthing northx northingx nx ny",
    ),
    (Role::Longitude, "lon long lng longitude longitud länge laenge"),
    (Role::Latitude, "lat latitude latitud breite"),
    (Role::X, "x"),
    (Role::Y, "y"),
    (
        Role::Height,
        "z h height elevation elev el level rl hoogte höhe hoehe altitude alt ele cota \
         orthoheight orthometricheight",
    ),
    (Role::Alignment, "alignment alignmentname route road roadname canal axis achse"),
    (
        Role::Given(Quantity::Radius),
        "r rc radius rad rayon radio raio raggio straal radiusr circularradius arcradius",
    ),
    (Role::Given(Quantity::Tangent), "t ts tangent tangentlength"),
    (Role::Given(Quantity::External), "f es external externaldistance"),
    (Role::Given(Quantity::Alpha), "α alpha"),
    (
        Role::Given(Quantity::TransitionLength),
        "s transitionlength lengthtransition transitionin entrytransition transitionlengthin \
         entrytransitionlength parabola parabolalength",
    ),
    (Role::Given(Quantity::K), "k sr"),
    (
        Role::Spiral,
        "spiral spirals spirallength lengthspiral ls ls1 lsin lin l1 spiralin inspiral spiral1 \
         spirallengthin spiralinlength entryspiral entryspirallength backspiral clothoid \
         clothoidlength klothoide espiral",
    ),
    (Role::Parameter, "a a1 ain parameter parametera clothoidparameter"),
    (
        Role::ExitLength,
        "exittransitionlength exits exittransition transitionout transitionlengthout ls2 lsout \
         lout l2 spiralout outspiral spiral2 spirallengthout spiraloutlength exitspiral \
         exitspirallength aheadspiral",
    ),
    (Role::Transition, "transition transitiontype spiraltype"),
    (Role::Arcs, "arcs"),
    (Role::ExitParameter, "a2 aout"),
    (Role::Station, "station sta chainage"),
    (Role::TransitionLengths, "transitionlengths"),
    (
        Role::Observation,
        "hz v sd hd ha va za vd slopedistance slopedist zenith zenithangle horizontalangle \
         verticalangle hzangle vangle",
    ),
];
const OTHER: &str = "d description desc descr code pointcode class remark remarks note notes \
                     comment comments index fid bearing azimuth direction distance deflection \
                     delta length l lc line lineid linecode offset mark keypoint date time layer \
                     type hi";

fn is_in(words: &str, word: &str) -> bool {
    words.split(' ').any(|own| own == word)
}

/// In lower case, parted at marks and where a capital follows a small letter.
fn words_of(text: &str) -> Vec<String> {
    let (mut words, mut last) = (vec![String::new()], ' ');
    for letter in text.chars() {
        if !letter.is_alphanumeric() || letter.is_uppercase() && last.is_lowercase() {
            words.push(String::new());
        }
        if let Some(word) = words.last_mut().filter(|_| letter.is_alphanumeric()) {
            word.extend(letter.to_lowercase());
        }
        last = letter;
    }
    words.retain(|word| !word.is_empty());
    words
}

fn role_of(words: &[String]) -> Role {
    let joined = words.concat();
    let known = WORDS.iter().find(|(_, titles)| is_in(titles, &joined)).map(|&(role, _)| role);
    match (known, words) {
        (Some(role), _) => role,
        _ if is_in(OTHER, &joined) || joined.starts_with("fitted") || joined.is_empty() => {
            Role::Other
        }
        (_, [first, rest @ ..]) if is_in(OF_A_POINT, first) && !rest.is_empty() => role_of(rest),
        _ => Role::Unknown,
    }
}

impl Title {
    pub(super) fn of(text: &str) -> Self {
        let (bare, bracketed) = text.split_once(['(', '[']).unwrap_or((text, ""));
        let mut words = words_of(bare);
        let mut unit = StatedUnit::of_word(bracketed);
        let is_a_tolerance =
            ["accura", "precis", "±"].iter().any(|word| bracketed.to_lowercase().contains(word));
        if unit == StatedUnit::Nothing && !is_a_tolerance {
            unit = StatedUnit::among(bracketed);
        }
        for count in [3, 2, 1].into_iter().filter(|&count| words.len() > count).collect::<Vec<_>>()
        {
            let last = words[words.len().saturating_sub(count)..].concat();
            // “Spiral in” is no length in inches.
            if unit == StatedUnit::Nothing && last != "in" && StatedUnit::of_word(&last) != unit {
                unit = StatedUnit::of_word(&last);
                words.truncate(words.len() - count);
            }
        }
        let all = [words.clone(), words_of(bracketed)].concat();
        let has = |these: &str| all.iter().any(|word| is_in(these, word));
        let whose = match (has(MEASURED), has(DESIGN)) {
            (true, _) => Whose::Measured,
            (_, true) => Whose::Design,
            _ => Whose::Unsaid,
        };
        let mut role = role_of(&words);
        if role == Role::Unknown {
            words.retain(|word| ![MEASURED, DESIGN, IDLE].iter().any(|these| is_in(these, word)));
            role = role_of(&words);
        }
        // The method's l is a tangent, and a road table's L the length of its curve.
        if bare.trim() == "l" {
            role = Role::Given(Quantity::Tangent);
        }
        Self { text: text.to_owned(), role, whose, unit }
    }

    /// Among the columns of one role, the lowest is taken. A “No” may only count the rows, and a
    /// “Height” or an h be that of the rod or above the ellipsoid.
    pub(super) fn rank(&self) -> u8 {
        let word = words_of(&self.text).concat();
        match self.role {
            Role::Name if word.contains("name") => 0,
            Role::Name => 1 + u8::from(is_in("id no nr num number", &word)),
            Role::Height => u8::from(word.starts_with("height") || self.text == "h"),
            _ => 0,
        }
    }

    /// Titles that spaces have parted, put together again: “Point ID”, “Easting (m)”, “Design E”.
    pub(super) fn rejoined(cells: &[String]) -> Vec<String> {
        let mut titles: Vec<String> = Vec::new();
        for cell in cells {
            let word = words_of(cell).concat();
            let continues = |last: &String| {
                let before = words_of(last).concat();
                let is_open = last.matches(['(', '[']).count() > last.matches([')', ']']).count();
                is_open
                    || cell.starts_with(['(', '['])
                    || is_in("point pt line station pi", &before)
                        && (is_in("id no nr name number code", &word) || cell == "#")
                    || is_in("spiral transition tangent", &before) && is_in("length in out", &word)
                    || is_in(MEASURED, &before)
                    || is_in(DESIGN, &before)
                    || is_in("grid local", &before)
                    || is_in("coordinate coord ft", &word)
            };
            match titles.last_mut().filter(|last| continues(last)) {
                Some(last) => *last = format!("{last} {cell}"),
                None => titles.extend((cell != "#").then(|| cell.clone())),
            }
        }
        titles
    }
}

impl Role {
    pub(super) fn is_of_a_bend(self) -> bool {
        matches!(
            self,
            Self::Given(_)
                | Self::Spiral
                | Self::Parameter
                | Self::ExitParameter
                | Self::ExitLength
                | Self::Transition
                | Self::Arcs
                | Self::TransitionLengths
        )
    }

    pub(super) fn is_coordinate(self) -> bool {
        matches!(
            self,
            Self::Easting | Self::Northing | Self::Longitude | Self::Latitude | Self::X | Self::Y
        )
    }
}
