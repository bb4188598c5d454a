//! The command line: its arguments, and a file for each command.

mod cat;
mod explore;
mod info;
mod input;
mod lab;
mod lexicon;
mod output;
mod trace;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

/// How a command ended, when it did not end in an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Status {
    Found = 0,
    NothingFound = 1,
    /// Something went wrong and has been reported; the rest of the work was done.
    Trouble = 2,
}

/// A magnifying glass for texts: search as you type, concordances, and automata you can watch
#[derive(Debug, Parser)]
#[command(name = "textlupe", version, args_conflicts_with_subcommands = true)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    explore: explore::Args,
}

#[derive(Debug, Subcommand)]
enum Command {
    /// Tell each file's code page and how it was found, its lines and words
    Info(info::Args),
    /// Print the text as it is searched, in UTF-8
    Cat(cat::Args),
    /// Build and consult a stored word automaton
    Lexicon(lexicon::Args),
    /// Watch an algorithm work, step by step
    Lab(lab::Args),
    /// Print a lesson as a handout, as JSON or for Graphviz
    Trace(trace::Args),
}

/// Runs the `textlupe` program on the arguments of this process.
pub fn run_command_line() -> ExitCode {
    let cli = Cli::parse();
    let outcome = match cli.command {
        None => explore::run(cli.explore),
        Some(Command::Info(args)) => info::run(args),
        Some(Command::Cat(args)) => cat::run(args),
        Some(Command::Lexicon(args)) => lexicon::run(args),
        Some(Command::Lab(args)) => lab::run(args),
        Some(Command::Trace(args)) => trace::run(args),
    };
    let status = outcome.unwrap_or_else(|error| {
        if output::is_closed_pipe(&error) {
            return Status::Found;
        }
        output::complain(format_args!("{error:#}"));
        Status::Trouble
    });
    ExitCode::from(status as u8)
}
