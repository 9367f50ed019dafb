//! The few statements with which GAP, Magma, Sage and SymPy define a quotient of a free group.

use hashbrown::HashMap;

use super::{Relators, declare, generators};
use crate::syntax::{Alphabet, Lexer, Token};
use crate::word::{self, Letter, Word};
use crate::{Error, Result, limits};

#[derive(Default)]
struct Script {
    alphabet: Option<Alphabet>,
    /// The words that variables hold. To the alphabet, each is a further letter.
    variables: Vec<Word>,
    lists: HashMap<String, Relators>,
    /// The relators of each group that has a name, and of the last one defined.
    groups: HashMap<String, Relators>,
    result: Relators,
}

pub(super) fn read(mut lexer: Lexer) -> Result<(Alphabet, Relators)> {
    let mut script = Script::default();
    while lexer.token != Token::End {
        let (mut statement, rest) = split_statement(&lexer);
        script.statement(&mut statement)?;
        statement.expect_end("`;` or ")?;
        lexer = rest;
    }
    let alphabet = script.alphabet.ok_or_else(|| Error::input("this script never makes a free group"))?;
    Ok((alphabet, script.result))
}

/// A statement ends at `;`, or outside brackets at the end of a line that is not left hanging.
fn split_statement<'a>(lexer: &Lexer<'a>) -> (Lexer<'a>, Lexer<'a>) {
    let mut start = lexer.clone();
    // Prompts that were copied along: gap>, sage:, >>> and >.
    if (start.is_name("gap") && start.next().is('>')) || (start.is_name("sage") && start.next().is(':')) {
        start = start.next().next();
    }
    while start.eat('>') {}
    let (mut end, mut depth, mut hanging) = (start.clone(), 0usize, true);
    while end.token != Token::End
        && !end.is(';')
        && (depth > 0 || hanging || !end.starts_line() || end.is('/'))
    {
        match end.token {
            Token::Symbol('(' | '[' | '{' | '<') => depth += 1,
            Token::Symbol(')' | ']' | '}' | '>') => depth = depth.saturating_sub(1),
            _ => {}
        }
        hanging = matches!(end.token, Token::Symbol('=' | '≔' | '/' | '*' | ','));
        end.advance();
    }
    let statement = lexer.part(start.span.start..end.span.start);
    while end.eat(';') {}
    (statement, end)
}

fn is_any(lexer: &Lexer, names: &[&str]) -> bool {
    names.iter().any(|name| lexer.is_name(name))
}

fn skip_rest(lexer: &mut Lexer) {
    while lexer.token != Token::End {
        lexer.advance();
    }
}

impl Script {
    fn statement(&mut self, lexer: &mut Lexer) -> Result<()> {
        let harmless = ["from", "import", "AssignGeneratorVariables", "LoadPackage"];
        if lexer.token == Token::End
            || is_any(lexer, &harmless)
            || lexer.next().next().is_name("inject_variables")
        {
            skip_rest(lexer);
            return Ok(());
        }
        // The names that are assigned to, and those in `F<a,b>` or `F.<a,b>`.
        let (mut ahead, mut targets, mut declared) = (lexer.clone(), Vec::new(), None);
        while ahead.token == Token::Name || ahead.eat('(') {
            targets.push(ahead.clone());
            ahead.advance();
            if ahead.is('<') || (ahead.is('.') && ahead.next().is('<')) {
                let _ = (ahead.eat('.'), ahead.eat('<'));
                declared = generators(&mut ahead, |_| true).ok().filter(|_| ahead.eat('>'));
            }
            let _ = (ahead.eat(')'), ahead.eat(','));
        }
        let python = ahead.eat('=');
        if python || ahead.eat('≔') {
            *lexer = ahead;
        } else {
            (targets, declared) = Default::default();
        }
        let target = targets.first().map(|target| target.text().to_owned()).unwrap_or_default();

        if is_any(lexer, &["FreeGroup", "free_group"]) {
            if self.alphabet.is_some() {
                return Err(lexer.error("a second free group makes it unclear which group is meant"));
            }
            let mut alphabet = free_group(lexer, declared, python)?;
            alphabet.dots_from_zero = python;
            self.alphabet = Some(alphabet);
            self.name_generators(targets.get(1..).unwrap_or_default())?;
            return self.quotient(target, Relators::default(), lexer);
        }
        if let Some(declared) = declared {
            self.check_renaming(&declared, &targets[0])?;
        }
        let wrapped =
            is_any(lexer, &["quo", "FpGroup"]) && matches!(lexer.next().token, Token::Symbol('<' | '('));
        let parent = if wrapped { lexer.next().next() } else { lexer.clone() };
        let after = parent.next();
        match self.groups.get(parent.text()).cloned() {
            Some(mut relators) if wrapped => {
                *lexer = after;
                if lexer.eat('|') {
                    self.relator_list(lexer, '>', &mut relators)?;
                } else {
                    if lexer.eat(',') {
                        self.relators(lexer, &mut relators)?;
                    }
                    lexer.expect(')')?;
                }
                self.quotient(target, relators, lexer)
            }
            Some(relators) if after.is('/') || after.next().is_name("quotient") => {
                *lexer = after;
                self.quotient(target, relators, lexer)
            }
            Some(_) if is_any(&after.next(), &["gens", "generators"]) => {
                skip_rest(lexer);
                self.name_generators(&targets)
            }
            _ if lexer.is('[') => {
                let mut relators = Relators::default();
                self.relators(lexer, &mut relators)?;
                self.lists.insert(target, relators);
                Ok(())
            }
            _ if targets.len() == 1 => {
                let value = lexer.listed_word(self.alphabet(lexer)?)?;
                self.assign(&targets[0], self.substituted(&value)?)
            }
            _ => {
                Err(lexer
                    .error("dehn reads only the statements that define a free group, words and a quotient"))
            }
        }
    }

    /// The generators keep the names that the free group gave them, so a quotient may not give those other meanings.
    fn check_renaming(&self, declared: &Alphabet, at: &Lexer) -> Result<()> {
        for (index, name) in declared.names().iter().enumerate() {
            if let Some(letter) = self.alphabet(at)?.find(name)
                && self.substituted(&[letter])? != [Letter::generator(index)]
            {
                return Err(
                    at.error(format!("this gives `{name}` a second meaning; keep the free group's names"))
                );
            }
        }
        Ok(())
    }

    fn alphabet(&self, lexer: &Lexer) -> Result<&Alphabet> {
        self.alphabet.as_ref().ok_or_else(|| lexer.error("this comes before the free group is defined"))
    }

    fn assign(&mut self, target: &Lexer, value: Word) -> Result<()> {
        let count = self.alphabet(target)?.generators() + self.variables.len();
        let held = value.len() + self.variables.iter().map(Vec::len).sum::<usize>();
        limits::at_most("the number of variables", self.variables.len(), limits::GENERATORS)?;
        limits::at_most("the total length of the variables", held, limits::RELATORS)?;
        self.variables.push(value);
        self.alphabet.iter_mut().try_for_each(|alphabet| alphabet.variable(target, Letter::generator(count)))
    }

    /// Binds names to the generators, in order.
    fn name_generators(&mut self, names: &[Lexer]) -> Result<()> {
        let Some(first) = names.first() else { return Ok(()) };
        let count = self.alphabet(first)?.generators();
        if names.len() != count {
            return Err(first.error(format!("{} names are given to {count} generators", names.len())));
        }
        names
            .iter()
            .enumerate()
            .try_for_each(|(index, name)| self.assign(name, vec![Letter::generator(index)]))
    }

    fn substituted(&self, word: &[Letter]) -> Result<Word> {
        let count = self.alphabet.as_ref().map_or(0, Alphabet::generators);
        let mut plain = Word::new();
        for &letter in word {
            match letter.index().checked_sub(count).map(|variable| &self.variables[variable]) {
                None => plain.push(letter),
                Some(value) if letter.is_inverse() => plain.extend(word::inverse(value)),
                Some(value) => plain.extend(value),
            }
            limits::at_most("the length of a relator", plain.len(), limits::RELATORS)?;
        }
        Ok(plain)
    }

    /// Reads any `/ relators` or `.quotient(relators)`, and records the group.
    fn quotient(&mut self, name: String, mut relators: Relators, lexer: &mut Lexer) -> Result<()> {
        if lexer.eat('/') {
            self.relators(lexer, &mut relators)?;
        } else if lexer.is('.') && lexer.next().is_name("quotient") {
            *lexer = lexer.next().next();
            lexer.expect('(')?;
            self.relators(lexer, &mut relators)?;
            lexer.expect(')')?;
        }
        limits::at_most("the number of groups in a script", self.groups.len(), 100)?;
        self.result = relators.clone();
        self.groups.insert(name, relators);
        Ok(())
    }

    /// A list or tuple of relators, or the name of one.
    fn relators(&self, lexer: &mut Lexer, relators: &mut Relators) -> Result<()> {
        if let Some(list) = self.lists.get(lexer.text()) {
            lexer.advance();
            return list.words.iter().try_for_each(|word| relators.add(word.clone()));
        }
        let close = if lexer.eat('(') { ')' } else { lexer.expect('[').map(|()| ']')? };
        self.relator_list(lexer, close, relators)
    }

    fn relator_list(&self, lexer: &mut Lexer, close: char, relators: &mut Relators) -> Result<()> {
        let (alphabet, mut read) = (self.alphabet(lexer)?, Relators::default());
        lexer.list(close, |lexer| {
            if lexer.is('[') && !lexer.next().at_integers(Token::Symbol(']')) {
                return Err(lexer.error(
                    "here [u,v] could be a commutator or the equation u = v; write Comm(u,v) or u/v",
                ));
            }
            read.read(lexer, alphabet)
        })?;
        read.words.iter().try_for_each(|word| relators.add(self.substituted(word)?))
    }
}

/// `FreeGroup(...)` with a rank, names, or a rank and a prefix. Sage numbers from x0, and GAP from f1.
fn free_group(lexer: &mut Lexer, declared: Option<Alphabet>, python: bool) -> Result<Alphabet> {
    let start = lexer.span.start;
    lexer.advance();
    lexer.expect('(')?;
    let (mut rank, mut alphabet) = (None, Alphabet::default());
    while !lexer.eat(')') {
        if lexer.token == Token::Number && rank.is_none() {
            rank = Some(lexer.integer_in("the rank", 0..=limits::GENERATORS as i64)? as usize);
        } else if lexer.token == Token::Quoted {
            let mut names = lexer.inside_quotes();
            while names.token != Token::End {
                declare(&mut names, &mut alphabet)?;
                names.eat(',');
            }
            lexer.advance();
        } else if !(lexer.eat(',') || lexer.eat('[') || lexer.eat(']')) {
            return Err(lexer.expected("a rank, names in quotes, or `)`"));
        }
    }
    let alphabet = match (declared, rank, alphabet.generators()) {
        (Some(declared), ..) => declared,
        (None, Some(rank), named @ (0 | 1)) if !(python && rank == 1 && named == 1) => {
            let prefix = if named == 1 { alphabet.name(0) } else { if python { "x" } else { "f" }.into() };
            Alphabet::new((0..rank).map(|index| format!("{prefix}{}", index + usize::from(!python))))?
        }
        _ => alphabet,
    };
    match rank {
        Some(rank) if rank != alphabet.generators() => Err(lexer.error_from(
            start,
            format!("the rank is {rank}, but {} generators are named", alphabet.generators()),
        )),
        _ => Ok(alphabet),
    }
}
