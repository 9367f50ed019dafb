//! Reading wreath recursions and Mealy tables, as AutomGrp and FR write them.

use std::ops::Range;
use std::str::FromStr;

use super::{Permutation, Recursion, Rule};
use crate::syntax::{Alphabet, Lexer, Token};
use crate::word::{Letter, Word};
use crate::{Error, Result, limits};

const CONSTRUCTORS: [&str; 5] =
    ["AutomatonGroup", "SelfSimilarGroup", "FRGroup", "MealyMachine", "MealyAutomaton"];

/// Points with their images.
type PointMap = Vec<(u32, u32)>;

fn constructor<'a>(lexer: &Lexer<'a>) -> Option<Lexer<'a>> {
    lexer.positions().find(|at| CONSTRUCTORS.iter().any(|name| at.is_name(name)) && at.next().is('('))
}

/// Whether a text is meant as a recursion rather than as a presentation such as `G = <a,b | ...>`.
pub(crate) fn looks_like_recursion(lexer: &Lexer) -> bool {
    let start = if lexer.token == Token::Quoted { lexer.inside_quotes() } else { lexer.clone() };
    let body = start.next().next();
    let mut inside = body.positions().take_while(|at| !at.is('>') && !at.is(')'));
    let has_relators = body.positions().any(|at| at.is('|')) || inside.any(|at| at.is(';') || at.is(':'));
    // `G = <a,b>` is a free group, but `a = <a,1>` names a state.
    let plain_list = body.is('<')
        && body
            .positions()
            .skip(1)
            .take_while(|at| !at.is('>'))
            .all(|at| at.token == Token::Name || at.is(','));
    let free = plain_list
        && !body.positions().any(|at| at.is('=') || at.is('(') || at.is('[') || at.is_name(start.text()));
    let defines = start.token == Token::Name
        && start.next().is('=')
        && matches!(body.token, Token::Symbol('(' | '<' | '['));
    constructor(lexer).is_some() || (defines && !has_relators && !free)
}

/// A rule as read, before the degree is known: each part with its place in the text.
#[derive(Default)]
struct Draft {
    sections: Option<(Vec<Word>, Range<usize>)>,
    /// To be composed from left to right.
    maps: Vec<(PointMap, Range<usize>)>,
}

impl FromStr for Recursion {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::read(Lexer::new(text))
    }
}

impl Recursion {
    pub(crate) fn read(lexer: Lexer) -> Result<Self> {
        let mut arguments = constructor(&lexer).map(|name| name.next());
        arguments.iter_mut().try_for_each(|arguments| arguments.expect('('))?;
        let (alphabet, drafts) = match arguments {
            Some(table) if table.is('[') => mealy_table(table)?,
            _ if arguments.is_some() || lexer.token == Token::Quoted => {
                let strings = arguments
                    .unwrap_or(lexer.clone())
                    .positions()
                    .take_while(|at| !at.is(')') && !at.is(':'));
                definitions(
                    strings.filter(|at| at.token == Token::Quoted).map(|at| at.inside_quotes()).collect(),
                )?
            }
            _ => definitions(vec![lexer.clone()])?,
        };
        let points = drafts
            .iter()
            .flat_map(|draft| &draft.maps)
            .flat_map(|(map, _)| map)
            .map(|&(point, image)| point.max(image) as usize + 1);
        let degree = drafts
            .iter()
            .find_map(|draft| Some(draft.sections.as_ref()?.0.len()))
            .or(points.max())
            .unwrap_or(2);
        limits::at_most("the number of letters of the tree", degree, limits::DEGREE)?;
        Self::new(
            alphabet,
            drafts.into_iter().map(|draft| draft.finish(degree, &lexer)).collect::<Result<_>>()?,
        )
    }
}

impl Draft {
    fn finish(self, degree: usize, lexer: &Lexer) -> Result<Rule> {
        let (sections, span) = self.sections.unwrap_or((vec![Word::new(); degree], 0..0));
        if sections.len() != degree {
            return Err(lexer.error_at(
                span,
                format!("this has {} sections, but the first state has {degree}", sections.len()),
            ));
        }
        let mut images: Vec<u32> = (0..degree as u32).collect();
        for (map, span) in self.maps {
            if map.iter().any(|&(point, image)| point.max(image) as usize >= degree) {
                return Err(lexer.error_at(span, format!("the letters of this tree are 1 to {degree}")));
            }
            let mut step: Vec<u32> = (0..degree as u32).collect();
            map.iter().for_each(|&(point, image)| step[point as usize] = image);
            let distinct =
                map.iter().map(|pair| pair.0).collect::<std::collections::BTreeSet<_>>().len() == map.len();
            let step = Permutation::new(step)
                .ok()
                .filter(|_| distinct)
                .ok_or_else(|| lexer.error_at(span, "this is not a permutation"))?;
            images.iter_mut().for_each(|image| *image = step.0[*image as usize]);
        }
        Ok(Rule { permutation: Permutation(images), sections })
    }

    /// Reads any cycles, and lists of images in square brackets.
    fn read_permutation(&mut self, lexer: &mut Lexer) -> Result<()> {
        while let Some((open, close)) = [('(', ')'), ('[', ']')].into_iter().find(|&(open, _)| lexer.is(open))
        {
            let start = lexer.span.start;
            lexer.advance();
            let points = lexer.list(close, |lexer| {
                Ok(lexer.integer_in("a letter", 1..=limits::DEGREE as i64)? as u32 - 1)
            })?;
            let map = match open {
                '(' => points.iter().copied().zip(points.iter().copied().cycle().skip(1)).collect(),
                _ => (0..).zip(points).collect(),
            };
            self.maps.push((map, start..lexer.previous_end));
        }
        Ok(())
    }
}

/// `name = sections permutation`, any number of times in each of some pieces of text.
fn definitions(pieces: Vec<Lexer>) -> Result<(Alphabet, Vec<Draft>)> {
    let (mut alphabet, mut drafts) = (Alphabet::default(), Vec::new());
    for name in
        pieces.iter().flat_map(Lexer::positions).filter(|at| at.token == Token::Name && at.next().is('='))
    {
        alphabet.declare(name.text()).map_err(|message| name.error(message))?;
    }
    let mut letters = 0;
    for mut lexer in pieces {
        while lexer.token != Token::End {
            if lexer.token != Token::Name {
                return Err(lexer.expected("the name of a state"));
            }
            lexer.advance();
            lexer.expect('=')?;
            let (mut draft, start) = (Draft::default(), lexer.span.start);
            // (1,2) is a cycle, but (1,1) and (1,b) are sections.
            let inside = || lexer.next().positions().take_while(|at| !at.is(')'));
            let cycle = lexer.next().at_integers(Token::Symbol(')'))
                && (lexer.next().is(')') || inside().any(|at| at.token == Token::Number && at.text() != "1"));
            if lexer.is('<') || (lexer.is('(') && !cycle) {
                let (close, mut sections) = (if lexer.is('<') { '>' } else { ')' }, Vec::new());
                while sections.is_empty() || lexer.is(',') {
                    lexer.advance();
                    let section = if lexer.is(',') || lexer.is(close) {
                        Word::new()
                    } else {
                        lexer.listed_word(&alphabet)?
                    };
                    letters += section.len() + 1;
                    limits::at_most("the total length of the sections", letters, limits::RELATORS)?;
                    sections.push(section);
                }
                lexer.expect(close)?;
                draft.sections = Some((sections, start..lexer.previous_end));
            }
            draft.read_permutation(&mut lexer)?;
            if lexer.span.start == start {
                return Err(lexer.expected("sections such as (1,a), or a permutation"));
            }
            drafts.push(draft);
            while lexer.eat(',') || lexer.eat(';') {}
        }
    }
    Ok((alphabet, drafts))
}

/// Rows of next states. The permutations end the rows (AutomGrp) or follow in a list (FR), and names may come last.
/// A state that plainly is the identity gives no generator.
fn mealy_table(mut lexer: Lexer) -> Result<(Alphabet, Vec<Draft>)> {
    lexer.expect('[')?;
    let mut rows = lexer.list(']', |lexer| {
        let (start, mut next, mut draft) = (lexer.span.start, Vec::new(), Draft::default());
        lexer.expect('[')?;
        lexer.list(']', |lexer| match lexer.token {
            Token::Symbol('(') => draft.read_permutation(lexer),
            _ => {
                next.push((
                    lexer.clone(),
                    lexer.integer_in("a state", 1..=limits::GENERATORS as i64)? as usize - 1,
                ));
                Ok(())
            }
        })?;
        Ok((next, draft, start..lexer.previous_end))
    })?;
    let (mut names, count) = (Vec::new(), rows.len());
    while lexer.eat(',') && lexer.eat('[') {
        let (start, mut row) = (lexer.span.start, 0);
        lexer.list(']', |lexer| {
            row += 1;
            match (lexer.token, rows.get_mut(row - 1)) {
                (Token::Quoted, _) => names.push(std::mem::replace(lexer, lexer.next()).inside_quotes()),
                (_, Some((_, draft, _))) => draft.read_permutation(lexer)?,
                (_, None) => return Err(lexer.error("there are more entries here than states")),
            }
            Ok(())
        })?;
        if row != count {
            return Err(
                lexer.error_from(start, format!("this list needs one entry for each of the {count} states"))
            );
        }
    }
    if !lexer.is_name("true") && !lexer.is_name("false") {
        lexer.expect(')')?;
    }
    let (mut alphabet, mut letters) = (Alphabet::default(), Vec::<Option<Letter>>::new());
    for (state, (next, draft, _)) in rows.iter().enumerate() {
        if let Some((at, _)) = next.iter().find(|(_, target)| *target >= count) {
            return Err(at.error(format!("there is no such state; they are 1 to {count}")));
        }
        let still = draft.maps.iter().flat_map(|(map, _)| map).all(|(point, image)| point == image);
        let name = names.get(state).map_or(format!("a{}", state + 1), Lexer::name);
        let identity = still && count > 1 && next.iter().all(|(_, target)| *target == state);
        letters.push((!identity).then(|| alphabet.declare(&name)).transpose().map_err(Error::Input)?);
    }
    let drafts = rows.into_iter().zip(&letters).filter(|(_, letter)| letter.is_some()).map(
        |((next, draft, span), _)| Draft {
            sections: Some((
                next.iter().map(|&(_, target)| letters[target].into_iter().collect()).collect(),
                span,
            )),
            ..draft
        },
    );
    Ok((alphabet, drafts.collect()))
}
