//! A terminal's echo and line editing.

use super::problem::{Problem, checked};
use super::stream::Stream;
use core::ffi::c_int;

pub const LINE_EDITING: u32 = 0o2;
pub const ECHO: u32 = 0o10;
const VTIME: usize = 5;
const VMIN: usize = 6;
const TCSANOW: c_int = 0;

/// `struct termios`.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct Settings {
    other_flags: [u32; 3],
    local_flags: u32,
    discipline: u8,
    characters: [u8; 32],
    speeds: [u32; 2],
}

unsafe extern "C" {
    safe fn tcgetattr(file: c_int, settings: &mut Settings) -> c_int;
    safe fn tcsetattr(file: c_int, when: c_int, settings: &Settings) -> c_int;
}

fn settings(stream: &Stream) -> Result<Settings, Problem> {
    let mut settings = Settings::default();
    checked(tcgetattr(stream.descriptor, &mut settings))?;
    Ok(settings)
}

pub fn has(stream: &Stream, flag: u32) -> Result<bool, Problem> {
    Ok(settings(stream)?.local_flags & flag != 0)
}

pub fn set(stream: &mut Stream, flag: u32, wanted: bool) -> Result<(), Problem> {
    let mut settings = settings(stream)?;
    if (settings.local_flags & flag != 0) == wanted {
        return Ok(());
    }
    stream.first_settings.get_or_insert(settings);
    settings.local_flags ^= flag;
    if flag == LINE_EDITING {
        (settings.characters[VMIN], settings.characters[VTIME]) = (1, 0);
    }
    checked(tcsetattr(stream.descriptor, TCSANOW, &settings)).map(drop)
}

pub fn restore(stream: &mut Stream) {
    if let Some(settings) = stream.first_settings.take() {
        tcsetattr(stream.descriptor, TCSANOW, &settings);
    }
}
