mod derivation;
mod formats;
mod grammar;
mod stages;
mod usage;

use crate::support::{Finished, Folder};

/// Runs `minipy show` with these words on a file that has this name and this text.
fn show(words: &str, name: &str, text: &str) -> Finished {
    let arguments: Vec<&str> = ["show"].into_iter().chain(words.split(' ')).chain([name]).collect();
    Folder::new().with(name, text).minipy(&arguments)
}

/// The source, then for each way of showing it the command, the exit code, the output and the errors' codes.
fn transcript(name: &str, text: &str, commands: &[&str]) -> String {
    let section = |words: &&str| {
        let Finished { code, stdout, stderr } = show(words, name, text);
        let errors = stderr.lines().filter(|line| line.starts_with("error")).flat_map(|line| line.split_once(':'));
        let stderr: String = errors.map(|(code, _)| format!("{code}\n")).collect();
        format!("\n$ minipy show {words} {name}  # exits with {}\n{stdout}{stderr}", code.unwrap())
    };
    text.to_owned() + &commands.iter().map(section).collect::<String>()
}
