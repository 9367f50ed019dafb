//! Which family a text belongs to.

use std::sync::Arc;

use super::families::{AutomatonFamily, BraidFamily, Named, Presented, Thompson, recognised};
use super::family::Family;
use crate::automaton::{self, hanoi, looks_like_recursion};
use crate::presented::{BaumslagSolitar, FreeAbelian, FreeProduct, Heisenberg, ZWreathZ};
use crate::syntax::{Lexer, Token, quoted};
use crate::{Error, Result, limits};

/// One name of each kind, for suggestions.
const EXAMPLES: [&str; 11] =
    ["F", "thompson", "B5", "B5+", "H3", "BS(2,3)", "Z^3", "Z2*Z3", "free(2)", "ZwrZ", "heisenberg"];

/// Names are at most this many tokens long: a free product has up to twelve for each factor, in LaTeX.
const NAME_TOKENS: usize = 12 * limits::RANK;

pub(super) fn family(text: &str) -> Result<Arc<dyn Family>> {
    let lexer = Lexer::new(text);
    if lexer.token == Token::End {
        return Err(Error::input(format!("no group is given; try a name such as {}", EXAMPLES.join(", "))));
    }
    let name = plain(&lexer);
    if let Some(family) = named(&name) {
        return family;
    }
    if looks_like_recursion(&lexer) {
        return AutomatonFamily::family(None, text.parse()?);
    }
    if !lexer
        .positions()
        .any(|at| matches!(at.token, Token::Symbol('<' | '|' | ';' | ':' | '=' | '≔') | Token::Quoted))
        && !name.starts_with("freegroup")
    {
        return Err(unknown(text.trim(), &name));
    }
    let presentation = text.parse()?;
    recognised(&presentation).unwrap_or_else(|| Presented::family(presentation))
}

/// A name in lower case, without spaces, braces or LaTeX: `\mathbb{Z}^{2}` and `ℤ²` give `z^2`.
fn plain(lexer: &Lexer) -> String {
    let pieces = lexer.positions().take(NAME_TOKENS + 1).enumerate().map(|(count, mut at)| match at.token {
        // The start of a longer text must not pass for a name.
        _ if count == NAME_TOKENS => "…".into(),
        Token::Name => at.name().replace('ℤ', "z").to_lowercase(),
        Token::Symbol('{' | '}') => String::new(),
        Token::Symbol('≀') => "wr".into(),
        Token::Symbol(symbol) => symbol.into(),
        Token::Superscript if at.text() == "⁺" => "+".into(),
        Token::Superscript => at.integer().map_or("^".into(), |exponent| format!("^{exponent}")),
        _ => at.text().into(),
    });
    pieces.collect()
}

/// A number in a name. One that is too large becomes the largest, for the limits to refuse.
fn number(digits: &str) -> Option<usize> {
    (!digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()))
        .then(|| digits.parse().unwrap_or(usize::MAX))
}

fn arguments<'a>(name: &'a str, function: &str) -> Option<&'a str> {
    name.strip_prefix(function)?.strip_prefix('(')?.strip_suffix(')')
}

/// The order of `z`, `z5`, `z/5`, `z/5z` or `c5`, with 0 for infinite.
fn cyclic_order(factor: &str) -> Option<usize> {
    match factor.strip_prefix('z') {
        Some("") => Some(0),
        Some(rest) => {
            number(rest.strip_prefix('/').map_or(rest, |rest| rest.strip_suffix('z').unwrap_or(rest)))
        }
        None => number(factor.strip_prefix('c')?),
    }
}

fn named(name: &str) -> Option<Result<Arc<dyn Family>>> {
    match name {
        "f" | "thompson" => return Some(Ok(Arc::new(Thompson))),
        "zwrz" => return Some(Named::family("ZwrZ".into(), ZWreathZ)),
        "heisenberg" => return Some(Named::family("heisenberg".into(), Heisenberg)),
        _ => {}
    }
    if let Some((name, recursion)) = automaton::named(name) {
        return Some(AutomatonFamily::family(Some(name.into()), recursion));
    }
    if let Some(pegs) = name.strip_prefix('h').and_then(number) {
        return Some(
            hanoi::recursion(pegs)
                .and_then(|recursion| AutomatonFamily::family(Some(format!("H{pegs}")), recursion)),
        );
    }
    let (stem, positive) =
        name.strip_suffix('+').map_or((name, false), |stem| (stem.trim_end_matches('^'), true));
    if let Some(strands) = stem.strip_prefix('b').and_then(number) {
        return Some(BraidFamily::family(strands, positive, Default::default()));
    }
    if let Some(rank) = name.strip_prefix("z^").and_then(number) {
        return Some(FreeAbelian::new(rank).and_then(|group| Named::family(format!("Z^{rank}"), group)));
    }
    if let Some(rank) = arguments(name, "free").and_then(number) {
        let group =
            limits::at_most("the rank", rank, limits::RANK).and_then(|()| FreeProduct::new(&vec![0; rank]));
        return Some(group.and_then(|group| Named::family(format!("free({rank})"), group)));
    }
    if let Some((n, m)) = arguments(name, "bs").and_then(|inside| inside.split_once(',')) {
        let signed = |text: &str| {
            let magnitude = number(text.strip_prefix('-').unwrap_or(text))?.min(i64::MAX as usize) as i64;
            Some(if text.starts_with('-') { -magnitude } else { magnitude })
        };
        let (n, m) = (signed(n)?, signed(m)?);
        return Some(
            BaumslagSolitar::new(n, m).and_then(|group| Named::family(format!("BS({n},{m})"), group)),
        );
    }
    let orders: Vec<usize> = name.split('*').map(cyclic_order).collect::<Option<_>>()?;
    let factors: Vec<String> =
        orders.iter().map(|&order| if order == 0 { "Z".into() } else { format!("Z{order}") }).collect();
    Some(FreeProduct::new(&orders).and_then(|group| Named::family(factors.join("*"), group)))
}

fn unknown(text: &str, name: &str) -> Error {
    let name: String = name.chars().take(40).collect();
    let mut nearest = [&EXAMPLES[..], &automaton::NAMES.map(|(name, _)| name)].concat();
    nearest.sort_by(|a, b| {
        let [a, b] = [a, b].map(|known| strsim::jaro_winkler(&name, &known.to_lowercase()));
        b.total_cmp(&a)
    });
    let hint =
        if std::path::Path::new(text).is_file() { "; to read a file, put @ before its name" } else { "" };
    Error::input(format!(
        "there is no group {}; the nearest names are {}. A presentation looks like <a,b | a^2, b^3>{hint}",
        quoted(text),
        nearest[..3].join(", ")
    ))
}
