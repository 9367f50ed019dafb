//! Arguments that name a file or standard input.

use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use dehn::catalog::{Element, Group, Item};
use dehn::syntax::text;
use dehn::{Error, Result, Run};

/// The text of a file, or of standard input for `-`, and its name for messages.
pub fn source(path: &str, run: &Run) -> Result<(String, String)> {
    let name = if path == "-" { "standard input" } else { path }.to_owned();
    let (reply, result) = channel();
    let (path, label) = (path.to_owned(), name.clone());
    // A read from a pipe or terminal cannot be interrupted, so it gets a thread that can be left behind.
    std::thread::spawn(move || {
        reply.send(if path == "-" {
            text::read(std::io::stdin(), &label)
        } else {
            text::read_file(path.as_ref())
        })
    });
    loop {
        match result.recv_timeout(Duration::from_millis(50)) {
            Ok(contents) => return Ok((contents?, name)),
            Err(RecvTimeoutError::Timeout) => run.check()?,
            Err(RecvTimeoutError::Disconnected) => return Err(Error::input(format!("cannot read {name}"))),
        }
    }
}

/// The words or ranks that some arguments give. In a file of rows they are the entry `key`.
pub fn items(arguments: &[String], key: &str, run: &Run) -> Result<Vec<Item>> {
    let mut items = Vec::new();
    for argument in arguments {
        match argument.strip_prefix('@').or((argument == "-").then_some("-")) {
            None => items.push(argument.into()),
            Some(path) => {
                let (contents, name) = source(path, run)?;
                items.extend(Item::list(&contents, &name, key));
            }
        }
    }
    if items.is_empty() {
        run.warn("the list is empty, so there is nothing to answer");
    }
    Ok(items)
}

pub fn words(arguments: &[String], run: &Run) -> Result<Vec<Item>> {
    items(arguments, "word", run)
}

/// The one element that an argument gives.
pub fn element(group: &Group, argument: &str, run: &Run) -> Result<Element> {
    match &words(&[argument.into()], run)?[..] {
        [item] => group.element(item.text()?, run),
        items => Err(Error::input(format!("expected one word, but {argument} holds {}", items.len()))),
    }
}
