//! The grammar of words.
//!
//! ```text
//! word     = factor { ["*" | "/"] factor }
//! factor   = atom [ "^" exponent | superscript ]
//! exponent = integer | ["-"] atom | bracketed exponent
//! atom     = names | "1" | "(" word ")" | "[" word "," word { "," word } "]" | Tietze list | name "." integer
//! ```

use num_bigint::BigInt;

use super::expression::{Expression, Factor};
use super::{Alphabet, Lexer, Token};
use crate::word::{Letter, Word};
use crate::{Result, limits};

const IDENTITIES: [&str; 7] = ["e", "id", "Id", "IdWord", "identity", "epsilon", "varepsilon"];
const FUNCTIONS: [&str; 5] = ["One", "Id", "Identity", "Comm", "commutator"];

/// Powers of one letter up to this are written out at once, which keeps long words flat.
const SMALL_POWER: u8 = 8;

pub(super) fn closing(token: Token) -> Option<char> {
    match token {
        Token::Symbol('(') => Some(')'),
        Token::Symbol('[') => Some(']'),
        Token::Symbol('{') => Some('}'),
        _ => None,
    }
}

/// Whether brackets open here, one or two, and then an integer starts.
fn starts_numbers(lexer: &Lexer) -> bool {
    let mut inside = lexer.positions().take(3).skip_while(|at| closing(at.token).is_some());
    closing(lexer.token).is_some()
        && inside.next().is_some_and(|at| matches!(at.token, Token::Number | Token::Symbol('-')))
}

impl Lexer<'_> {
    /// Reads a word, and stops before the first token that cannot continue it.
    pub(crate) fn expression(&mut self, alphabet: &Alphabet) -> Result<Expression> {
        Grammar { lexer: self, alphabet, depth: 0, lines_join: true }.word()
    }

    /// Reads a word of a list, where a bare line break or tab might as well be a missing comma, and writes it out.
    pub(crate) fn listed_word(&mut self, alphabet: &Alphabet) -> Result<Word> {
        let start = self.span.start;
        let expression = Grammar { lexer: self, alphabet, depth: 0, lines_join: false }.word()?;
        expression.expand_at(self, start..self.previous_end)
    }

    /// Reads an entry of a Tietze list: 1 is the first generator, and −1 its inverse.
    pub(crate) fn tietze_letter(&mut self, generators: usize) -> Result<Letter> {
        let start = self.span.start;
        let number = self.integer()?;
        match usize::try_from(number.magnitude()) {
            Ok(index) if (1..=generators).contains(&index) => {
                Ok(Letter::generator(index - 1).inverse_if(number < BigInt::ZERO))
            }
            _ if generators == 0 => Err(self.error_from(start, "this group has no generators")),
            _ => Err(self
                .error_from(start, format!("no such generator; they are numbered from 1 to {generators}"))),
        }
    }

    /// Whether only integers and commas follow, up to `close`.
    pub(crate) fn at_integers(&self, close: Token) -> bool {
        let mut ahead = self.clone();
        while matches!(ahead.token, Token::Number | Token::Symbol('-' | '+' | ',')) {
            ahead.advance();
        }
        ahead.token == close
    }

    /// Reads a Tietze list, with commas or spaces, up to and including `close`.
    pub(crate) fn tietze_list(&mut self, generators: usize, close: Token) -> Result<Word> {
        let mut word = Word::new();
        while self.token != close {
            word.push(self.tietze_letter(generators)?);
            self.eat(',');
        }
        self.advance();
        Ok(word)
    }
}

struct Grammar<'a, 'b> {
    lexer: &'b mut Lexer<'a>,
    alphabet: &'b Alphabet,
    depth: usize,
    lines_join: bool,
}

impl Expression {
    fn of(factor: Factor) -> Self {
        Self(vec![factor])
    }

    /// The run of letters at the end, started if need be.
    fn tail(&mut self) -> &mut Word {
        if !matches!(self.0.last(), Some(Factor::Letters(_))) {
            self.0.push(Factor::Letters(Word::new()));
        }
        let Some(Factor::Letters(word)) = self.0.last_mut() else { unreachable!() };
        word
    }

    fn inverse_if(self, invert: bool) -> Self {
        if invert { self.power((-1).into()) } else { self }
    }
}

impl Grammar<'_, '_> {
    fn word(&mut self) -> Result<Expression> {
        let mut product = Expression::default();
        self.factor(&mut product)?;
        loop {
            if self.lexer.eat('/') {
                let (start, mut divisor) = (self.lexer.span.start, Expression::default());
                if self.factor(&mut divisor)? {
                    return Err(self
                        .lexer
                        .error_from(start, "it is unclear how far `/` reaches; use brackets"));
                }
                product.0.push(Factor::Power(divisor, (-1).into()));
            } else if self.lexer.eat('*') {
                self.factor(&mut product)?;
            } else if self.lexer.token == Token::Name || closing(self.lexer.token).is_some() {
                if !self.lines_join && self.depth == 0 && self.lexer.starts_cell() {
                    let message = "a line break, tab or wide space could end a word or continue it; put `,` or `*` before this";
                    return Err(self.lexer.error(message));
                }
                self.factor(&mut product)?;
            } else {
                return Ok(product);
            }
        }
    }

    /// Appends a factor. Returns whether it was several names run together, of which a power takes the last.
    fn factor(&mut self, product: &mut Expression) -> Result<bool> {
        let mut several = false;
        let base = if let Some(atom) = self.atom()? {
            atom
        } else {
            let word = product.tail();
            let start = word.len();
            self.alphabet.split(self.lexer, word)?;
            if word.len() == start {
                return Err(self.lexer.expected("a generator"));
            }
            several = word.len() > start + 1;
            self.lexer.advance();
            if !self.at_exponent() {
                return Ok(several);
            }
            let letter = word.pop().expect("a letter was just read");
            if let Some((negative, count)) = self.small_power() {
                word.extend(std::iter::repeat_n(letter.inverse_if(negative), count.into()));
                return Ok(several);
            }
            vec![letter].into()
        };
        product.0.extend(self.raised(base)?.0);
        Ok(several)
    }

    fn at_exponent(&self) -> bool {
        matches!(self.lexer.token, Token::Symbol('^') | Token::Superscript)
    }

    fn small_power(&mut self) -> Option<(bool, u8)> {
        let mut ahead = self.lexer.clone();
        let negative = ahead.eat('^').then(|| ahead.eat('-'))?;
        let count = ahead.text().parse().ok().filter(|&count| count <= SMALL_POWER)?;
        ahead.advance();
        (!matches!(ahead.token, Token::Symbol('^') | Token::Superscript)).then(|| {
            *self.lexer = ahead;
            (negative, count)
        })
    }

    fn raised(&mut self, base: Expression) -> Result<Expression> {
        if !self.at_exponent() {
            return Ok(base);
        }
        self.lexer.eat('^');
        let mut ahead = self.lexer.clone();
        let close = closing(ahead.token).filter(|&close| close != ']').inspect(|_| ahead.advance());
        let factor = match ahead.integer() {
            Ok(exponent) if close.is_none_or(|close| ahead.eat(close)) => {
                *self.lexer = ahead;
                Factor::Power(base, exponent)
            }
            _ => self.conjugate(base)?,
        };
        if self.at_exponent() {
            return Err(self.lexer.error("a double exponent is ambiguous; write (x^y)^z or x^(y^z)"));
        }
        Ok(Expression::of(factor))
    }

    /// x^y, and x^-y for (x⁻¹)^y.
    fn conjugate(&mut self, base: Expression) -> Result<Factor> {
        if let Some(close) = closing(self.lexer.token)
            && self.lexer.next().is('-')
        {
            *self.lexer = self.lexer.next().next();
            let by = self.nested(Self::word)?;
            return self.lexer.expect(close).map(|()| Factor::Conjugate(base.inverse_if(true), by));
        }
        let base = base.inverse_if(self.lexer.eat('-'));
        if self.lexer.token == Token::Number {
            // Only an integer that is too long comes this far.
            self.lexer.clone().integer()?;
        }
        if self.lexer.token != Token::Name && closing(self.lexer.token).is_none() {
            return Err(self.lexer.expected("an exponent"));
        }
        if let Some(by) = self.atom()? {
            return Ok(Factor::Conjugate(base, by));
        }
        let mut by = Word::new();
        self.alphabet.split(self.lexer, &mut by)?;
        if by.len() != 1 {
            return Err(self.lexer.error("it is unclear where this exponent ends; write x^(yz) or x^y*z"));
        }
        self.lexer.advance();
        Ok(Factor::Conjugate(base, by.into()))
    }

    /// Reads any atom but a run of generators, which it leaves to the caller.
    fn atom(&mut self) -> Result<Option<Expression>> {
        let generators = self.alphabet.generators();
        if let Some(close) = self.open_list() {
            return Ok(Some(self.lexer.tietze_list(generators, close)?.into()));
        }
        if let Some(close) = closing(self.lexer.token) {
            self.lexer.advance();
            if self.lexer.is('}')
                && matches!(self.lexer.next().token, Token::Symbol('^') | Token::Superscript)
            {
                return Err(self
                    .lexer
                    .error("dehn reads no exponent on the left; write u*v*u^-1 for {}^{u}v"));
            }
            return self.nested(|grammar| grammar.bracketed(close)).map(Some);
        }
        if self.lexer.token == Token::Number && self.lexer.text() == "1" {
            if self.alphabet.lists_in_any_brackets && !self.lexer.is_alone() {
                return Err(self.lexer.error("here 1 could be the identity or σ1; write [] or [1]"));
            }
            self.lexer.advance();
            return Ok(Some(Expression::default()));
        }
        if self.lexer.token != Token::Name {
            return Err(self.lexer.expected("a generator, `1` or a bracket"));
        }
        let (name, mut ahead) = (self.lexer.text(), self.lexer.next());
        if self.alphabet.lists_in_any_brackets && name == "B" && starts_numbers(&ahead) {
            // The group applied to a list, and not the inverse of b times that list.
            *self.lexer = ahead;
            return self.nested(Self::atom);
        }
        let adjoins = ahead.span.start == ahead.previous_end;
        if adjoins && ahead.is('.') && matches!(ahead.next().token, Token::Number | Token::Symbol('-')) {
            // F.1 in GAP and Magma.
            *self.lexer = ahead.next();
            let letter = match self.alphabet.dots_from_zero {
                true => {
                    Letter::generator(self.lexer.integer_in("the index", 0..=generators as i64 - 1)? as usize)
                }
                false => self.lexer.tietze_letter(generators)?,
            };
            return Ok(Some(vec![letter].into()));
        }
        let call = adjoins && (ahead.is('(') || ahead.is('!'));
        let special = call || name.starts_with(['e', 'i', 'I', 'ε', '\\']);
        // With enough generators, these names also split into letters. Only a generator of that name overrides them.
        let reserved =
            (name == "IdWord" || (call && FUNCTIONS.contains(&name))) && self.alphabet.find(name).is_none();
        if !special
            || (!reserved
                && self.alphabet.split(self.lexer, &mut Word::new()).is_ok()
                && !ahead.is('!')
                && !self.is_tietze_call(&ahead))
        {
            return Ok(None);
        }
        match name {
            _ if !call && IDENTITIES.contains(&self.lexer.name().as_str()) => *self.lexer = ahead,
            "One" | "Id" | "Identity" if ahead.is('(') => {
                *self.lexer = ahead.next().next();
                self.lexer.expect(')')?;
            }
            _ if call
                && (matches!(name, "Comm" | "commutator")
                    || ahead.is('!')
                    || self.is_tietze_call(&ahead)) =>
            {
                // Comm(x, y) in GAP, F([1,-2]) in Sage, and F![1,-2] in Magma.
                ahead.eat('!');
                *self.lexer = ahead;
                return self.nested(Self::atom);
            }
            _ => return Ok(None),
        }
        Ok(Some(Expression::default()))
    }

    /// Moves past the bracket that opens a Tietze list, if one does, and returns the bracket that closes it.
    fn open_list(&mut self) -> Option<Token> {
        let close =
            closing(self.lexer.token).filter(|&close| close == ']' || self.alphabet.lists_in_any_brackets)?;
        let (inside, close) = (self.lexer.next(), Token::Symbol(close));
        let is_left_exponent = close == Token::Symbol('}') && inside.token == close;
        (inside.at_integers(close) && !is_left_exponent).then(|| {
            *self.lexer = inside;
            close
        })
    }

    /// Whether a name that is not itself a generator is applied to a Tietze list.
    fn is_tietze_call(&self, after_name: &Lexer) -> bool {
        let list = after_name.next();
        after_name.is('(')
            && list.is('[')
            && list.next().at_integers(Token::Symbol(']'))
            && self.alphabet.find(self.lexer.text()).is_none_or(Letter::is_inverse)
    }

    /// A word, or a commutator: [x, y, z] is [[x, y], z].
    fn bracketed(&mut self, close: char) -> Result<Expression> {
        let mut inside = if self.lexer.is(close) { Expression::default() } else { self.word()? };
        while close != '}' && self.lexer.eat(',') {
            self.deepen()?;
            inside = Expression::of(Factor::Commutator(inside, self.word()?));
        }
        self.lexer.expect(close).map(|()| inside)
    }

    fn deepen(&mut self) -> Result<()> {
        self.depth += 1;
        if self.depth > limits::NESTING {
            return Err(self.lexer.error(format!("brackets may nest at most {} deep", limits::NESTING)));
        }
        Ok(())
    }

    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let depth = self.depth;
        self.deepen()?;
        let result = read(self);
        self.depth = depth;
        result
    }
}
