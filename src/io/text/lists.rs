//! Tells the lists of a program, with their commas, from printed rows.

use super::rows::display_field;
use crate::io::line::{Line, has_cycle};

/// No printed matrix has more brackets open.
const MOST_OPEN: usize = 8;

/// Decides at the first sign that only one of the two kinds of text has.
pub(super) fn is_script(lines: &[Line]) -> bool {
    let (mut depth, mut calls) = (0_usize, 0_usize);
    // Whether no bracket has come since the last `[`, and whether a list lies inside something or
    // is assigned.
    let (mut innermost, mut nested) = (false, false);
    let (mut after_row, mut after_entry, mut after_gap) = (false, false, false);
    let mut in_call = false;
    let mut previous = [b' '; 2];
    for line in lines {
        let is_display = display_field(&line.text).is_some();
        if line.text.contains('(') && has_cycle(line.text.as_bytes())
            || line.text.contains("<Module")
        {
            return true;
        }
        for byte in line.text.bytes().chain([b'\n']) {
            // Magma prints a set like a list.
            let byte = match byte {
                b'{' => b'[',
                b'}' => b']',
                b'@' => b' ',
                _ => byte,
            };
            if byte.is_ascii_whitespace() {
                after_gap = true;
                continue;
            }
            let is_entry = byte.is_ascii_alphanumeric() || b"$.".contains(&byte);
            match byte {
                // A list in a call, or right after a name.
                b'[' if in_call && calls > 0
                    || previous[1].is_ascii_alphanumeric() && !after_gap =>
                {
                    return true;
                }
                // Two rows, or two entries, with nothing between them.
                b'[' if after_row => return false,
                _ if is_entry && innermost && after_entry && after_gap => return false,
                b';' if innermost => return false,
                b'=' if is_display => return false,
                b',' if innermost && nested => return true,
                b';' if nested && depth == 0 => return true,
                b'[' if previous[1] == b'!' => return true,
                b']' if previous[1] == b'[' => return true,
                _ if depth + calls > MOST_OPEN => return true,
                b'[' => {
                    (nested, depth) = (nested || depth + calls > 0 || previous == *b":=", depth + 1)
                }
                b']' => depth = depth.saturating_sub(1),
                b'(' | b'<' => {
                    in_call = if calls == 0 {
                        after_entry && !after_gap
                    } else {
                        in_call
                    };
                    (nested, calls) = (nested || depth > 0 && !after_entry, calls + 1)
                }
                b')' | b'>' => calls = calls.saturating_sub(1),
                _ => {}
            }
            after_row = byte == b']' && innermost;
            innermost = byte == b'[' || innermost && byte != b']';
            after_entry = is_entry || after_entry && b")>".contains(&byte);
            (after_gap, previous) = (false, [previous[1], byte]);
        }
    }
    nested
}
