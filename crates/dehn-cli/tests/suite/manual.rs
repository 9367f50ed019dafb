//! Every command that the manual or the help shows is run.

#![cfg(unix)]

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::support::{answer, subcommands};

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

fn pages() -> Vec<PathBuf> {
    let docs = fs::read_dir(format!("{ROOT}/docs")).unwrap().map(|entry| entry.unwrap().path());
    let top = ["README.md", "CONTRIBUTING.md"].map(|name| Path::new(ROOT).join(name));
    docs.chain(top).filter(|path| path.extension().is_some_and(|extension| extension == "md")).collect()
}

/// Runs the lines that call dehn, in order, in a folder that holds only the examples. Returns their number.
fn run_all<'a>(lines: impl Iterator<Item = &'a str>) -> usize {
    let folder = tempfile::tempdir().unwrap();
    std::os::unix::fs::symlink(format!("{ROOT}/examples"), folder.path().join("examples")).unwrap();
    let program = Path::new(env!("CARGO_BIN_EXE_dehn")).parent().unwrap();
    let path = format!("{}:{}", program.display(), std::env::var("PATH").unwrap());
    let run = |line: &str| {
        let mut shell = Command::new("bash");
        let outcome = shell
            .args(["-o", "pipefail", "-c", line])
            .current_dir(&folder)
            .env("PATH", &path)
            .output()
            .unwrap();
        assert!(outcome.status.success(), "{line}: {}", String::from_utf8_lossy(&outcome.stderr));
    };
    lines.map(str::trim).filter(|line| line.starts_with("dehn ") || line.contains("| dehn ")).map(run).count()
}

#[test]
fn the_commands_of_the_manual_run() {
    let count = |page| {
        let text = fs::read_to_string(page).unwrap();
        run_all(
            text.split("```sh\n").skip(1).flat_map(|block| block.lines().take_while(|line| *line != "```")),
        )
    };
    assert!(pages().into_iter().map(count).sum::<usize>() > 50);
}

#[test]
fn the_examples_of_the_help_run() {
    for name in subcommands() {
        let help = answer(&[&name, "--help"]);
        assert!(run_all(help.split_once("Examples:").unwrap().1.lines()) > 0, "{name}");
    }
}

#[test]
fn links_lead_to_files() {
    for page in pages() {
        for link in fs::read_to_string(&page).unwrap().split("](").skip(1) {
            let target = link.split([')', '#']).next().unwrap();
            let is_file = target.contains('.') && !target.contains([':', ' ']);
            assert!(!is_file || page.with_file_name(target).exists(), "{}: {target}", page.display());
        }
    }
}
