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
            // XML has no way to write the last two.
            None if character.is_control() || matches!(character, '\u{fffe}' | '\u{ffff}') => {
                escaped.push(' ')
            }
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

/// The signs beyond ASCII that dehn reads in words and pdfLaTeX does not know, each followed by its spelling.
const LATEX_SIGNS: &str = r"α$\alpha$ β$\beta$ γ$\gamma$ δ$\delta$ ε$\epsilon$ ζ$\zeta$ η$\eta$ θ$\theta$ ι$\iota$
    κ$\kappa$ λ$\lambda$ μ$\mu$ ν$\nu$ ξ$\xi$ π$\pi$ ρ$\rho$ σ$\sigma$ τ$\tau$ υ$\upsilon$ φ$\phi$ χ$\chi$ ψ$\psi$
    ω$\omega$ Γ$\Gamma$ Δ$\Delta$ Θ$\Theta$ Λ$\Lambda$ Ξ$\Xi$ Π$\Pi$ Σ$\Sigma$ Φ$\Phi$ Ψ$\Psi$ Ω$\Omega$ ℓ$\ell$
    ₀$_0$ ₁$_1$ ₂$_2$ ₃$_3$ ₄$_4$ ₅$_5$ ₆$_6$ ₇$_7$ ₈$_8$ ₉$_9$ ⁰$^0$ ¹$^1$ ²$^2$ ³$^3$ ⁴$^4$ ⁵$^5$ ⁶$^6$ ⁷$^7$
    ⁸$^8$ ⁹$^9$ ⁻$^-$ ⁺$^+$ −$-$ ﹣$-$ －$-$ ⋅$\cdot$ ∙$\cdot$ ∗$*$ ⟨$\langle$ ⟩$\rangle$ ∣$|$ ≀$\wr$ ℤ$\mathbf{Z}$";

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
        _ if character.is_ascii() => None,
        _ => LATEX_SIGNS.split_whitespace().find_map(|sign| sign.strip_prefix(character)),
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
