//! Binary DXF, which has the same pairs as the text form with each value in its own type.

use std::fmt::Write;

use crate::base::files::{FileError, decode, limits};
use crate::base::message::Fault;

const SENTINEL: usize = 22;

fn take<const N: usize>(rest: &mut &[u8]) -> Option<[u8; N]> {
    let (taken, after) = rest.split_first_chunk()?;
    *rest = after;
    Some(*taken)
}

/// The drawing in its text form.
pub(in crate::exchange) fn as_text(bytes: &[u8]) -> Result<String, FileError> {
    let mut rest = bytes.get(SENTINEL..).unwrap_or_default();
    // Up to release 12 a group code has one byte.
    let is_old = rest.get(1) != Some(&0);
    let (mut text, mut lines) = (Vec::new(), 0);
    while !text.ends_with(b"\n0\nEOF\n") {
        pair(&mut rest, is_old, &mut text).ok_or_else(|| FileError::new(Fault::CutOff))?;
        lines += 2;
        limits::DXF_LINES.check(lines)?;
    }
    Ok(decode(&text, &mut Vec::new()).into_owned())
}

fn pair(rest: &mut &[u8], is_old: bool, text: &mut Vec<u8>) -> Option<()> {
    let short = if is_old { take::<1>(rest)?[0] } else { u8::MAX };
    let code = if short == u8::MAX { u16::from_le_bytes(take(rest)?) } else { short.into() };
    let mut line = format!("{code}\n");
    let mut words: &[u8] = &[];
    match code {
        10..=59 | 110..=149 | 210..=239 | 460..=469 | 1010..=1059 => {
            write!(line, "{:?}", f64::from_le_bytes(take(rest)?)).ok()?
        }
        60..=79 | 170..=179 | 270..=289 | 370..=389 | 400..=409 | 1060..=1070 => {
            write!(line, "{}", i16::from_le_bytes(take(rest)?)).ok()?
        }
        90..=99 | 420..=429 | 440..=459 | 1071 => {
            write!(line, "{}", i32::from_le_bytes(take(rest)?)).ok()?
        }
        160..=169 => write!(line, "{}", i64::from_le_bytes(take(rest)?)).ok()?,
        290..=299 => write!(line, "{}", take::<1>(rest)?[0]).ok()?,
        310..=319 | 1004 => {
            let [length] = take(rest)?;
            *rest = rest.get(usize::from(length)..)?;
        }
        _ => {
            let end = rest.iter().position(|&byte| byte == 0)?;
            (words, *rest) = (&rest[..end], &rest[end + 1..]);
        }
    }
    text.extend(
        line.bytes()
            .chain(words.iter().map(|&byte| if byte < b' ' { b' ' } else { byte }))
            .chain([b'\n']),
    );
    Some(())
}
