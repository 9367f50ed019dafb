//! The rewriting-system records of KBMAG.

use super::{Relators, declare};
use crate::Result;
use crate::syntax::{Alphabet, Lexer, Token};
use crate::word;

/// The lexer just inside the list that a field of the record holds.
fn field<'a>(record: &Lexer<'a>, name: &str) -> Result<Lexer<'a>> {
    let found = record.positions().find(|at| at.is_name(name) && at.next().is('≔'));
    let mut lexer =
        found.ok_or_else(|| record.error(format!("this KBMAG record has no field `{name}`")))?.next().next();
    lexer.expect('[').map(|()| lexer)
}

/// The entries of a list of letters, each as its position and its text. `a^-1` is a letter too.
fn letters<'a>(mut lexer: Lexer<'a>) -> Result<Vec<(Lexer<'a>, String)>> {
    lexer.list(']', |lexer| {
        let start = lexer.clone();
        if lexer.token != Token::Name {
            return Err(lexer.expected("a generator; every generator needs an inverse"));
        }
        lexer.advance();
        let suffix =
            if lexer.eat('^') { lexer.integer_in("this exponent", -1..=-1).map(|_| "^-1")? } else { "" };
        Ok((start.clone(), start.name() + suffix))
    })
}

pub(super) fn read(record: Lexer) -> Result<(Alphabet, Relators)> {
    let (order, inverses) =
        (letters(field(&record, "generatorOrder")?)?, letters(field(&record, "inverses")?)?);
    let (mut alphabet, mut relators) = (Alphabet::default(), Relators::default());
    crate::limits::at_most("the number of letters", order.len(), 2 * crate::limits::GENERATORS)?;
    if order.len() != inverses.len() {
        return Err(
            field(&record, "inverses")?.error("`inverses` needs one entry for each of `generatorOrder`")
        );
    }
    let mut named_inverses = Vec::new();
    for (place, ((at, name), (_, inverse))) in order.iter().zip(&inverses).enumerate() {
        let partner =
            order.iter().position(|(_, other)| other == inverse).filter(|&other| inverses[other].1 == *name);
        let partner = partner.ok_or_else(|| at.error("this is not the inverse of its inverse"))?;
        if !name.ends_with("^-1") && (partner >= place || inverse.ends_with("^-1")) {
            let letter = declare(&mut at.clone(), &mut alphabet)?;
            if partner == place {
                relators.add(vec![letter; 2])?;
            } else if !inverse.ends_with("^-1") {
                named_inverses.push((&order[partner].0, letter.inverse()));
            }
        }
    }
    named_inverses.into_iter().try_for_each(|(name, letter)| alphabet.variable(name, letter))?;
    field(&record, "equations")?.list(']', |lexer| {
        lexer.expect('[')?;
        let mut relator = lexer.listed_word(&alphabet)?;
        lexer.expect(',')?;
        relator.extend(word::inverse(&lexer.listed_word(&alphabet)?));
        lexer.expect(']').and_then(|()| relators.add(relator))
    })?;
    Ok((alphabet, relators))
}
