//! Tokens. Unicode and LaTeX spellings become plain ones here, so that the grammars need not know them.

use std::ops::Range;

use num_bigint::BigInt;

use super::{SyntaxError, quoted};
use crate::{Error, Result, limits};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Token {
    /// Letters, digits and subscripts: one name, or several run together.
    Name,
    Number,
    /// A raised integer, such as `⁻¹`.
    Superscript,
    /// Text in quotes.
    Quoted,
    /// Also `≔` for `:=`, `→` for `->`, and `\` for a LaTeX command that has no meaning here.
    Symbol(char),
    End,
}

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const MINUS_SIGNS: &str = "-−–—‐‑‒﹣－";
const QUOTES: &str = "\"'“”„‘’";

/// LaTeX commands that only change the look.
const DECORATIONS: &str = "left right middle big Big bigl bigr bigm Bigl Bigr Bigm bigg biggl biggr quad qquad \
    mathrm mathit mathbf mathbb mathcal mathsf text textit operatorname displaystyle , ; : ! [ ] ( ) \\";

const GREEK: &str = "αalpha βbeta γgamma δdelta εepsilon εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu \
    νnu ξxi πpi ρrho σsigma τtau υupsilon φphi φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi \
    ΣSigma ΦPhi ΨPsi ΩOmega ℓell";

pub(super) fn greek_letters() -> impl Iterator<Item = (char, &'static str)> {
    GREEK.split_whitespace().filter_map(|entry| entry.chars().next().map(|c| (c, &entry[c.len_utf8()..])))
}

/// The Greek letters in a name, whether typed as characters or as LaTeX commands.
pub(super) fn greek_names(name: &str) -> impl Iterator<Item = &str> {
    name.char_indices().filter_map(|(offset, character)| match character {
        '\\' => command(&name[offset..]),
        _ if character.is_ascii() => None,
        _ => greek_letters().find(|&(letter, _)| letter == character).map(|(_, spelled)| spelled),
    })
}

/// The name of the LaTeX command at the start of `text`.
fn command(text: &str) -> Option<&str> {
    let rest = text.strip_prefix('\\')?;
    let letters = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
    Some(&rest[..if letters > 0 { letters } else { rest.chars().next().map_or(0, char::len_utf8) }])
}

fn subscript_digit(character: char) -> Option<char> {
    char::from_digit(u32::from(character).wrapping_sub('₀'.into()), 10)
}

fn is_letter(character: char) -> bool {
    // Unicode counts as a letter the circumflex that a PDF gives for `^`.
    character.is_alphabetic() && !character.is_numeric() && character != 'ˆ'
}

/// The length of the name at the start of `text`.
fn name_length(text: &str) -> usize {
    let mut end = 0;
    loop {
        let start = end;
        end += text[end..].bytes().take_while(u8::is_ascii_alphanumeric).count();
        let rest = &text[end..];
        end += match rest.chars().next() {
            Some('_') if rest.starts_with("_{") => {
                let inside =
                    rest[2..].bytes().take_while(|byte| byte.is_ascii_alphanumeric() || *byte == b' ');
                let length = 2 + inside.count();
                if rest[length..].starts_with('}') { length + 1 } else { 0 }
            }
            Some('_') => 1,
            Some('\\') => {
                let name = command(rest).filter(|name| greek_letters().any(|(_, known)| known == *name));
                name.map_or(0, |name| name.len() + 1)
            }
            Some(c) if !c.is_ascii() && (is_letter(c) || subscript_digit(c).is_some()) => c.len_utf8(),
            Some(c) if c.is_ascii() => return end,
            _ => 0,
        };
        if end == start {
            return end;
        }
    }
}

/// The characters of a name with their offsets, in plain spelling: `\sigma_{1}` and `σ₁` both give `sigma1`.
pub(super) fn plain_name(name: &str) -> impl Iterator<Item = (usize, char)> {
    name.char_indices().filter(|(_, c)| !"\\_{} ".contains(*c)).flat_map(|(offset, character)| {
        let greek = (!character.is_ascii()).then(|| greek_letters().find(|&(letter, _)| letter == character));
        let (spelled, single) = match greek.flatten() {
            Some((_, spelled)) => (spelled, None),
            None => ("", Some(subscript_digit(character).unwrap_or(character))),
        };
        spelled.chars().chain(single).map(move |character| (offset, character))
    })
}

/// A position in a text, with the token that starts there. Cloning it is how a grammar looks ahead.
#[derive(Clone)]
pub(crate) struct Lexer<'a> {
    source: &'a str,
    end: usize,
    pub(crate) token: Token,
    pub(crate) span: Range<usize>,
    /// Where the previous token ended.
    pub(crate) previous_end: usize,
}

impl<'a> Lexer<'a> {
    pub(crate) fn new(source: &'a str) -> Self {
        Self::within(source, 0..source.len())
    }

    /// Reads only part of a text, and reports errors against the whole.
    pub(crate) fn within(source: &'a str, part: Range<usize>) -> Self {
        let span = part.start..part.start;
        let mut lexer = Self { source, end: part.end, token: Token::End, span, previous_end: part.start };
        lexer.advance();
        lexer
    }

    /// Reads a part of the same text.
    pub(crate) fn part(&self, part: Range<usize>) -> Self {
        Self::within(self.source, part)
    }

    pub(crate) fn advance(&mut self) {
        self.previous_end = self.span.end;
        let mut start = self.span.end;
        let (token, length) = loop {
            match scan(&self.source[start..self.end]) {
                (Some(token), length) => break (token, length),
                (None, length) => start += length,
            }
        };
        (self.token, self.span) = (token, start..start + length);
    }

    /// The text of the current token.
    pub(crate) fn text(&self) -> &'a str {
        &self.source[self.span.clone()]
    }

    /// The current token as a name in plain spelling.
    pub(crate) fn name(&self) -> String {
        plain_name(self.text()).map(|(_, character)| character).collect()
    }

    /// The part of the text between the quotes of the current token.
    pub(crate) fn inside_quotes(&self) -> Self {
        let width = |quote: Option<char>| quote.map_or(0, char::len_utf8);
        let mut characters = self.text().chars();
        self.part(self.span.start + width(characters.next())..self.span.end - width(characters.next_back()))
    }

    /// The rest of this line, and what follows it.
    pub(crate) fn split_line(&self) -> (Self, Self) {
        let start = self.span.start;
        let end = self.source[start..self.end].find('\n').map_or(self.end, |offset| start + offset);
        (self.part(start..end), self.part(end..self.end))
    }

    /// This lexer at each token from here on.
    pub(crate) fn positions(&self) -> impl Iterator<Item = Self> + use<'a> {
        std::iter::successors(Some(self.clone()), |lexer| Some(lexer.next()))
            .take_while(|lexer| lexer.token != Token::End)
    }

    /// This lexer, one token on.
    pub(crate) fn next(&self) -> Self {
        let mut next = self.clone();
        next.advance();
        next
    }

    pub(crate) fn is(&self, symbol: char) -> bool {
        self.token == Token::Symbol(symbol)
    }

    pub(crate) fn is_name(&self, name: &str) -> bool {
        self.token == Token::Name && self.text() == name
    }

    /// Whether this token is all that there is.
    pub(crate) fn is_alone(&self) -> bool {
        self.previous_end == 0 && self.next().token == Token::End
    }

    /// Whether a line ends between the previous token and this one.
    pub(crate) fn starts_line(&self) -> bool {
        let gap = &self.source[self.previous_end..self.span.start];
        gap.contains('\n') && !gap.contains("\\\n")
    }

    /// Whether a line ends, or a tab or one of LaTeX's breaks and wide spaces stands, between the previous token and this one.
    pub(crate) fn starts_cell(&self) -> bool {
        let gap = &self.source[self.previous_end..self.span.start];
        self.starts_line()
            || (gap.contains('\t') && !gap.contains('\n'))
            || gap.contains(r"\\")
            || gap.contains("quad")
    }

    pub(crate) fn eat(&mut self, symbol: char) -> bool {
        let found = self.is(symbol);
        if found {
            self.advance();
        }
        found
    }

    pub(crate) fn expect(&mut self, symbol: char) -> Result<()> {
        let spelled = if symbol == '→' { "->".into() } else { symbol.to_string() };
        if self.eat(symbol) { Ok(()) } else { Err(self.expected(&format!("`{spelled}`"))) }
    }

    pub(crate) fn expect_end(&self, alternative: &str) -> Result<()> {
        if self.token == Token::End { Ok(()) } else { Err(self.expected(&format!("{alternative}the end"))) }
    }

    /// An integer with an optional sign, or a raised one.
    pub(crate) fn integer(&mut self) -> Result<BigInt> {
        let mut negative = self.eat('-');
        if !negative {
            self.eat('+');
        }
        let text = self.text();
        let digits: Vec<u8> = match self.token {
            Token::Number => text.bytes().map(|byte| byte - b'0').collect(),
            Token::Superscript => {
                negative |= text.starts_with('⁻');
                text.chars()
                    .filter_map(|c| SUPERSCRIPTS.chars().position(|d| c == d))
                    .map(|d| d as u8)
                    .collect()
            }
            _ => Vec::new(),
        };
        if digits.len() > limits::NUMBER_DIGITS {
            return Err(self.error(format!("a number may have at most {} digits", limits::NUMBER_DIGITS)));
        }
        let sign = if negative { num_bigint::Sign::Minus } else { num_bigint::Sign::Plus };
        let value = BigInt::from_radix_be(sign, &digits, 10).filter(|_| !digits.is_empty());
        let value = value.ok_or_else(|| self.expected("an integer"))?;
        self.advance();
        Ok(value)
    }

    /// An integer within a range, where `what` names it.
    pub(crate) fn integer_in(&mut self, what: &str, range: std::ops::RangeInclusive<i64>) -> Result<i64> {
        let start = self.span.start;
        let value = i64::try_from(self.integer()?).ok().filter(|value| range.contains(value));
        value.ok_or_else(|| {
            self.error_from(start, format!("{what} must be from {} to {}", range.start(), range.end()))
        })
    }

    /// Items separated by commas, up to and including `close`. A last comma is allowed.
    pub(crate) fn list<T>(
        &mut self,
        close: char,
        mut item: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut items = Vec::new();
        while !self.eat(close) {
            items.push(item(self)?);
            if !self.eat(',') && !self.is(close) {
                return Err(self.expected(&format!("`,` or `{close}`")));
            }
        }
        Ok(items)
    }

    pub(crate) fn expected(&self, what: &str) -> Error {
        let found = if self.token == Token::End { "the end".into() } else { quoted(self.text()) };
        self.error(format!("expected {what}, found {found}"))
    }

    /// An error at the current token.
    pub(crate) fn error(&self, message: impl Into<String>) -> Error {
        self.error_at(self.span.clone(), message)
    }

    /// An error about everything read since `start`.
    pub(crate) fn error_from(&self, start: usize, message: impl Into<String>) -> Error {
        self.error_at(start..self.previous_end.max(start), message)
    }

    pub(crate) fn error_at(&self, span: Range<usize>, message: impl Into<String>) -> Error {
        SyntaxError::at(self.source, span, message)
    }
}

/// The token at the start of `text`, or none for space and comments, and its length.
fn scan(text: &str) -> (Option<Token>, usize) {
    let Some(first) = text.chars().next() else { return (Some(Token::End), 0) };
    let (width, rest) = (first.len_utf8(), &text[first.len_utf8()..]);
    let symbol = |symbol, length| (Some(Token::Symbol(symbol)), length);
    match first {
        'a'..='z' | 'A'..='Z' | '_' if !text.starts_with("_{") => (Some(Token::Name), name_length(text)),
        '0'..='9' => (Some(Token::Number), text.bytes().take_while(u8::is_ascii_digit).count()),
        '*' if rest.starts_with('*') => symbol('^', 2),
        ':' if rest.starts_with('=') => symbol('≔', 2),
        '-' if rest.starts_with('>') => symbol('→', 2),
        '#' | '%' => (None, text.find('\n').unwrap_or(text.len())),
        '/' if rest.starts_with('/') => (None, text.find('\n').unwrap_or(text.len())),
        '$' | '\u{feff}' | '\u{200b}' | '\u{2060}' | '\u{2062}' => (None, width),
        '·' | '⋅' | '∙' | '∗' | '•' => symbol('*', width),
        '⟨' | '〈' | '\u{2329}' | '‹' => symbol('<', width),
        '⟩' | '〉' | '\u{232a}' | '›' => symbol('>', width),
        '∣' | '│' | '｜' => symbol('|', width),
        // A tie in LaTeX, but just before a word it is Sage's inverse, which must not be dropped.
        '~' if !rest.starts_with(|c: char| c.is_alphanumeric() || c == '(') => (None, 1),
        'ˆ' => symbol('^', width),
        '\\' => {
            let name = command(text).unwrap_or("");
            let meaning = match name {
                "langle" | "lt" => '<',
                "rangle" | "gt" => '>',
                "mid" | "vert" | "|" | "lvert" | "rvert" => '|',
                "colon" => ':',
                "cdot" | "ast" => '*',
                "to" | "rightarrow" | "mapsto" => '→',
                "wr" => '≀',
                "cong" | "simeq" => '=',
                "{" => '{',
                "}" => '}',
                _ if name.trim().is_empty() || DECORATIONS.split_whitespace().any(|known| known == name) => {
                    return (None, name.len() + 1);
                }
                _ if name_length(text) > 0 => return (Some(Token::Name), name_length(text)),
                _ => '\\',
            };
            symbol(meaning, name.len() + 1)
        }
        _ if first.is_whitespace() => (None, width),
        _ if first.is_ascii() && !"\"'".contains(first) => symbol(first, 1),
        _ if MINUS_SIGNS.contains(first) => symbol('-', width),
        _ if QUOTES.contains(first) => match rest.char_indices().find(|&(_, c)| QUOTES.contains(c)) {
            Some((offset, close)) => (Some(Token::Quoted), width + offset + close.len_utf8()),
            None => symbol('"', width),
        },
        _ if "⁻⁺".contains(first) || SUPERSCRIPTS.contains(first) => (
            Some(Token::Superscript),
            text.len() - rest.trim_start_matches(|c| SUPERSCRIPTS.contains(c)).len(),
        ),
        _ if is_letter(first) => (Some(Token::Name), name_length(text)),
        _ => symbol(first, width),
    }
}
