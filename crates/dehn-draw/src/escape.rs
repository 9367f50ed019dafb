//! Makes any text safe to place in a document.
//!
//! ```
//! assert_eq!(dehn_draw::escape::xml("<a & b>"), "&lt;a &amp; b&gt;");
//! assert_eq!(dehn_draw::escape::latex("100%"), r"100\%");
//! ```

fn replacing(text: &str, replacement: impl Fn(char) -> Option<&'static str>) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match replacement(character) {
            Some(safe) => escaped.push_str(safe),
            None if character.is_control() => escaped.push(' '),
            None => escaped.push(character),
        }
    }
    escaped
}

/// For SVG, HTML and GraphML, as content or as an attribute.
pub fn xml(text: &str) -> String {
    replacing(text, |character| match character {
        '&' => Some("&amp;"),
        '<' => Some("&lt;"),
        '>' => Some("&gt;"),
        '"' => Some("&quot;"),
        '\'' => Some("&#39;"),
        _ => None,
    })
}

/// For LaTeX and TikZ, in text mode.
pub fn latex(text: &str) -> String {
    replacing(text, |character| match character {
        '\\' => Some(r"\textbackslash{}"),
        '~' => Some(r"\textasciitilde{}"),
        '^' => Some(r"\textasciicircum{}"),
        '<' => Some(r"\textless{}"),
        '>' => Some(r"\textgreater{}"),
        '|' => Some(r"\textbar{}"),
        '[' => Some("{[}"),
        '{' => Some(r"\{"),
        '}' => Some(r"\}"),
        '$' => Some(r"\$"),
        '&' => Some(r"\&"),
        '#' => Some(r"\#"),
        '%' => Some(r"\%"),
        '_' => Some(r"\_"),
        _ => None,
    })
}

/// For Graphviz, with the quotes around it.
pub fn dot(text: &str) -> String {
    let escaped = replacing(text, |character| match character {
        '"' => Some("\\\""),
        '\\' => Some("\\\\"),
        _ => None,
    });
    format!("\"{escaped}\"")
}
