//! One line of hex digits.

/// What may stand between bytes, as in C arrays, Python strings and the output of OpenSSL.
const SEPARATORS: &str = " \t,:;{}[]\"'";

/// The digits of a line that is one run of them, or a list of single bytes.
///
/// Longer groups are refused. They may be the offsets of a dump, or words whose bytes are swapped.
pub(super) fn digits(line: &str) -> Result<String, String> {
    let groups = line.split(|c| SEPARATORS.contains(c));
    let groups: Vec<&str> = groups.filter(|group| !group.is_empty()).collect();
    let mut digits = String::new();
    for group in &groups {
        let bare = group.strip_prefix("0x").or(group.strip_prefix("0X"));
        let bare = bare.unwrap_or(group);
        if let Some(other) = bare.chars().find(|c| !c.is_ascii_hexdigit()) {
            return Err(format!("{other:?} is no hex digit"));
        }
        let is_listed = groups.len() > 1 || line.contains(',');
        match bare.len() {
            // Python's `hex` and C's `%#x` drop a leading zero.
            1 if is_listed && bare != *group => digits.push('0'),
            length if is_listed && length != 2 => {
                return Err(format!(
                    "a group of {length} digits is no byte: give single bytes, or one run of digits as `xxd -p` does"
                ));
            }
            _ => {}
        }
        digits += bare;
    }
    Ok(digits)
}
