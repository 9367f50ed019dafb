//! Presentations as people and programs write them. Each dialect is a thin reader over the grammar of words.

mod kbmag;
mod script;

use std::fmt;
use std::str::FromStr;

use super::{Alphabet, Lexer, Token};
use crate::word::{self, Letter, Presentation, Word};
use crate::{Error, Result, limits};

/// Reads `<a,b | a^2, ab = ba>` in plain text, Unicode or LaTeX, or what GAP, Magma, Sage, SymPy, SnapPy or
/// KBMAG would take or print.
impl FromStr for Presentation {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let lexer = Lexer::new(text);
        let mentions = |names: &[&str]| lexer.positions().any(|at| names.iter().any(|name| at.is_name(name)));
        let (alphabet, relators) = if lexer.text().eq_ignore_ascii_case("generators") && lexer.next().is(':')
        {
            snappy(lexer.next().next())?
        } else if mentions(&["generatorOrder"]) {
            kbmag::read(lexer)?
        } else if mentions(&["FreeGroup", "free_group"]) {
            script::read(lexer)?
        } else {
            bracketed(lexer)?
        };
        Self::new(alphabet.names(), relators.words)
    }
}

/// Prints `<a, b | a^2, b^3>`.
impl fmt::Display for Presentation {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let alphabet = Alphabet::for_printing(self.generators().to_vec());
        let relators: Vec<String> = self.relators().iter().map(|relator| alphabet.spell(relator)).collect();
        write!(f, "<{} | {}>", self.generators().join(", "), relators.join(", "))
    }
}

/// The relators read so far.
#[derive(Clone, Default)]
struct Relators {
    words: Vec<Word>,
    letters: usize,
}

impl Relators {
    fn add(&mut self, relator: Word) -> Result<()> {
        self.letters += relator.len() + 1;
        self.words.push(relator);
        limits::at_most("the total length of the relators", self.letters, limits::RELATORS)
    }

    /// Reads a relator, or equations u = v = w, in which each member is set against the last.
    fn read(&mut self, lexer: &mut Lexer, alphabet: &Alphabet) -> Result<()> {
        let mut members = Self::default();
        members.add(lexer.listed_word(alphabet)?)?;
        while lexer.eat('=') {
            lexer.eat('=');
            members.add(lexer.listed_word(alphabet)?)?;
        }
        let last = if members.words.len() > 1 { members.words.pop() } else { None }.unwrap_or_default();
        members
            .words
            .into_iter()
            .try_for_each(|member| self.add(member.into_iter().chain(word::inverse(&last)).collect()))
    }
}

/// Reads one name and makes it a generator.
fn declare(lexer: &mut Lexer, alphabet: &mut Alphabet) -> Result<Letter> {
    if lexer.token != Token::Name {
        return Err(lexer.expected("the name of a generator"));
    }
    let letter = alphabet.declare(lexer.text()).map_err(|message| lexer.error(message))?;
    lexer.advance();
    Ok(letter)
}

/// Reads names, separated by commas or spaces, for as long as `more` allows.
fn generators(lexer: &mut Lexer, more: impl Fn(&Lexer) -> bool) -> Result<Alphabet> {
    let mut alphabet = Alphabet::default();
    while lexer.token == Token::Name && more(lexer) {
        declare(lexer, &mut alphabet)?;
        lexer.eat(',');
    }
    Ok(alphabet)
}

/// Moves past a heading such as `G =`, `G<a,b> := Group` or `Finitely presented group`.
fn skip_heading(lexer: &mut Lexer) {
    let before_body = |at: &Lexer| !(at.is('|') || at.is(':') || at.is(';'));
    let introduces = |at: &Lexer| {
        let keyword = ["Group", "group", "FPGroup", "gp", "Gp"].iter().any(|name| at.is_name(name));
        (keyword || at.is('=') || at.is('≔')) && matches!(at.next().token, Token::Symbol('<' | '(' | '{'))
    };
    if let Some(last) = lexer.positions().take_while(before_body).filter(introduces).last() {
        *lexer = last.next();
    }
}

fn bracketed(mut lexer: Lexer) -> Result<(Alphabet, Relators)> {
    skip_heading(&mut lexer);
    let close = [('<', '>'), ('(', ')'), ('{', '}')].into_iter().find(|&(open, _)| lexer.eat(open));
    let at_close = |lexer: &Lexer| lexer.token == close.map_or(Token::End, |(_, close)| Token::Symbol(close));
    let (alphabet, mut relators) = (generators(&mut lexer, |_| true)?, Relators::default());
    if ['|', ';', ':'].into_iter().any(|separator| lexer.eat(separator)) {
        // A dash or the empty set says that there are no relators.
        if at_close(&lexer.next()) {
            let _ = lexer.eat('-') || lexer.eat('∅');
        }
        while !at_close(&lexer) {
            relators.read(&mut lexer, &alphabet)?;
            let full_stop = close.is_none() && at_close(&lexer.next()) && lexer.eat('.');
            if !(lexer.eat(',') || lexer.eat(';') || full_stop || at_close(&lexer)) {
                return Err(lexer.expected(
                    &close.map_or("`,` or `=`".into(), |(_, close)| format!("`,`, `=` or `{close}`")),
                ));
            }
        }
    } else if close.is_none() || !at_close(&lexer) {
        return Err(lexer.expected("a generator, or `|` before the relators"));
    }
    lexer.advance();
    while lexer.eat('.') || lexer.eat(';') || lexer.eat(',') {}
    lexer.expect_end("").map(|()| (alphabet, relators))
}

/// What follows `Generators:` in SnapPy: the names, `Relators:`, and a relator on each line.
fn snappy(mut lexer: Lexer) -> Result<(Alphabet, Relators)> {
    let alphabet = generators(&mut lexer, |at| !at.next().is(':'))?;
    if !["relators", "relations"].contains(&lexer.text().to_lowercase().as_str()) {
        return Err(lexer.expected("`Relators:`"));
    }
    lexer = lexer.next().next();
    let mut relators = Relators::default();
    while lexer.token != Token::End {
        let (mut line, next_line) = lexer.split_line();
        while line.token != Token::End {
            relators.read(&mut line, &alphabet)?;
            if !line.eat(',') {
                line.expect_end("`,` or ")?;
            }
        }
        lexer = next_line;
    }
    Ok((alphabet, relators))
}
