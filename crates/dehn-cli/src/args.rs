//! The grammar of the command line. It also yields the help, the completions and the man page.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand};
use dehn::catalog::Method;
use dehn::run::{parse_bytes, parse_count, parse_duration};

use crate::output::Format;

/// Experiments in infinite groups: exact counting, uniform sampling and decision problems.
#[derive(Parser)]
#[command(name = "dehn", version, arg_required_else_help = true, max_term_width = 110)]
#[command(after_help = "\
Examples:
  dehn growth F 100
  dehn growth F 300 --rates --format csv -o growth.csv

Exit status: 0 answered; 1 failed; 2 bad input; 3 stopped at a limit or undecided; 130 interrupted.")]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
#[command(next_help_heading = "Options of every command")]
pub struct Common {
    /// How to print the rows
    #[arg(long, global = true, value_enum, default_value_t)]
    pub format: Format,
    /// Write to FILE instead of standard output
    #[arg(short, long, global = true, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Use this many threads [default: all cores]
    #[arg(long, global = true, value_name = "N", value_parser = threads, allow_negative_numbers = true)]
    pub threads: Option<usize>,
    /// Stop after this long, such as 90s, 10m or 2h, and keep the rows that are known
    #[arg(long, global = true, value_name = "TIME", value_parser = parse_duration)]
    pub time_limit: Option<Duration>,
    /// Stay within this much memory, such as 500M or 16G [default: 80% of what the machine allows]
    #[arg(long, global = true, value_name = "SIZE", value_parser = parse_bytes)]
    pub memory_limit: Option<u64>,
    /// Show no progress and no warnings
    #[arg(short, long, global = true)]
    pub quiet: bool,
}

#[derive(Subcommand)]
pub enum Command {
    /// Count the elements of each length
    #[command(after_help = "\
Examples:
  dehn growth F 200
  dehn growth F 30 --method paper --format bfile
  dehn growth F 300 --rates=20 --plot growth.svg")]
    Growth(Growth),
    /// Print a completion script for a shell
    #[command(
        after_help = "Examples:\n  dehn completions bash -o dehn.bash\n  dehn completions zsh -o _dehn"
    )]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the man page of dehn or of one command
    #[command(after_help = "Examples:\n  dehn man -o dehn.1\n  dehn man growth -o dehn-growth.1")]
    Man {
        /// The command
        command: Option<String>,
    },
}

#[derive(Args)]
#[command(allow_negative_numbers = true)]
pub struct Growth {
    /// The group
    pub group: String,
    /// The last length to count
    #[arg(value_name = "N", value_parser = size)]
    pub length: usize,
    /// auto, or paper for Algorithm B of Elder, Fusy and Rechnitzer as printed
    #[arg(long, default_value_t)]
    pub method: Method,
    /// Add f(n)^(1/n), Fekete's upper bound, f(n)/f(n-1) and (f(2n)/f(n))^(1/n), to DIGITS decimal places
    #[arg(long, value_name = "DIGITS", num_args = 0..=1, default_missing_value = "10", value_parser = size)]
    pub rates: Option<usize>,
    /// Plot the roots and ratios as SVG
    #[arg(long, value_name = "FILE")]
    pub plot: Option<PathBuf>,
}

fn size(text: &str) -> dehn::Result<usize> {
    Ok(usize::try_from(parse_count(text)?).unwrap_or(usize::MAX))
}

fn threads(text: &str) -> dehn::Result<usize> {
    match size(text)? {
        count @ 1..=dehn::limits::THREADS => Ok(count),
        _ => Err(dehn::Error::input(format!("expected from 1 to {} threads", dehn::limits::THREADS))),
    }
}
