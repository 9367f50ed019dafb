//! From parsed arguments to questions for the catalog.

use clap::CommandFactory;
use dehn::catalog::{self, Group, Value};
use dehn::run::PendingFile;
use dehn::{Error, Result};

use crate::args::{self, Cli, Command};
use crate::output::Layout;
use crate::session::Session;

pub fn execute(cli: Cli) -> Result<()> {
    let session = Session::start(cli.common)?;
    match cli.command {
        Command::Growth(args) => growth(&session, &args),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "dehn", &mut script);
            session.write(&script)
        }
        Command::Man { command } => session.write(&man_page(command.as_deref())?),
    }
}

fn growth(session: &Session, args: &args::Growth) -> Result<()> {
    let group = Group::parse(&args.group)?;
    let mut question = catalog::Growth::new(args.length);
    (question.method, question.rates) = (args.method, args.rates);
    let plot = args.plot.as_deref().map(PendingFile::create).transpose()?;
    let mut terms = Vec::new();
    let outcome = session.print(Layout::Sequence("count"), |run, emit| {
        group.growth(&question, run, &mut |row| {
            if let (Some(_), Some(Value::Big(count))) = (&plot, row.get("count")) {
                terms.push(count.magnitude().clone());
            }
            emit(row)
        })
    });
    let bound = Some(dehn::thompson::growth::RATE_LOWER_BOUND);
    let drawn = plot.map_or(Ok(()), |file| {
        file.finish_with(dehn_draw::plot::growth("Growth of F", &terms, bound)?.as_bytes())
    });
    outcome.and(drawn)
}

fn man_page(name: Option<&str>) -> Result<Vec<u8>> {
    let mut root = Cli::command();
    root.build();
    let command = match name {
        None => &root,
        Some(name) => root
            .find_subcommand(name)
            .ok_or_else(|| Error::input(format!("there is no command `{name}`; see dehn --help")))?,
    };
    let mut page = Vec::new();
    let rendered = clap_mangen::Man::new(command.clone()).render(&mut page);
    rendered.map(|()| page).map_err(|reason| Error::io("cannot render the man page", reason))
}
