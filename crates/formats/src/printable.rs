//! Users' text, made safe to show on a terminal.

/// A text is cut in the middle if it is three times as long as this, in bytes.
const KEPT_AT_EACH_END: usize = 400;

/// `text` with its control characters spelled out and its middle cut if it is very long.
///
/// ```
/// assert_eq!(wtl_formats::printable("a\u{9b}b\u{202e}"), r"a\u{9b}b\u{202e}");
/// ```
pub fn printable(text: &str) -> String {
    if text.len() > 3 * KEPT_AT_EACH_END {
        let start = &text[..text.floor_char_boundary(KEPT_AT_EACH_END)];
        let end = &text[text.ceil_char_boundary(text.len() - KEPT_AT_EACH_END)..];
        return format!("{}…{}", printable(start), printable(end));
    }
    let spell = |c: char| if is_control(c) { c.escape_unicode().to_string() } else { c.into() };
    text.chars().map(spell).collect()
}

/// Whether a terminal would obey `character` in place of showing it.
pub(crate) fn is_control(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}' | '\u{2029}') || is_bidi(character)
}

/// Whether `character` is invisible and changes the direction of the text round it.
pub(crate) fn is_bidi(character: char) -> bool {
    matches!(
        character,
        '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}'
    )
}
