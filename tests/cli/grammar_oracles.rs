//! `minipy grammar` against the real Bison and CUP: the same numbers of states and of conflicts.

use std::path::{Path, PathBuf};
use std::process::Command;

use fastrand::Rng;

use crate::support::{Folder, files, finish};

/// States, shift/reduce conflicts and reduce/reduce conflicts, or `None` if the file is refused.
type Counts = Option<[u64; 3]>;

#[test]
#[ignore = "needs Bison"]
fn agrees_with_bison_on_its_examples() {
    let examples = ["y", "yy"].into_iter().flat_map(|extension| files("/usr/share/doc/bison/examples", extension));
    agree_on_files(examples.chain(files("fixtures", "y")), bison);
}

#[test]
#[ignore = "needs CUP, and JFlex's examples"]
fn agrees_with_cup_on_examples() {
    agree_on_files(files("/usr/share/doc/jflex/examples", "cup").into_iter().chain(files("fixtures", "cup")), cup);
}

#[test]
#[ignore = "needs Bison"]
fn agrees_with_bison_on_random_grammars() {
    agree_on_random_grammars(1_000, "random.y", RandomGrammar::for_bison, bison);
}

#[test]
#[ignore = "needs CUP"]
fn agrees_with_cup_on_random_grammars() {
    agree_on_random_grammars(200, "random.cup", RandomGrammar::for_cup, cup);
}

fn agree_on_files(paths: impl Iterator<Item = PathBuf>, tool: fn(&Folder, &Path) -> Counts) {
    for path in paths {
        let folder = Folder::new();
        let expected = tool(&folder, &path);
        assert!(expected.is_some(), "the tool refuses {path:?}");
        assert_eq!(ours(&folder, &path), expected, "{path:?}");
    }
}

fn agree_on_random_grammars(
    count: u64,
    name: &str,
    write: fn(&RandomGrammar) -> String,
    tool: fn(&Folder, &Path) -> Counts,
) {
    let mut with_both_kinds = 0;
    for seed in 0..count {
        let text = write(&RandomGrammar::new(&mut Rng::with_seed(seed)));
        let folder = Folder::new().with(name, &text);
        let expected = tool(&folder, Path::new(name));
        assert_eq!(ours(&folder, Path::new(name)), expected, "seed {seed}:\n{text}");
        with_both_kinds += u64::from(expected.is_some_and(|counts| !counts.contains(&0)));
    }
    assert!(with_both_kinds > count / 10, "the grammars are too tame");
}

/// The tools count one more state, the one after the end of the input.
fn ours(folder: &Folder, path: &Path) -> Counts {
    let run = folder.minipy(&["grammar", "table", path.to_str().unwrap(), "--format", "json"]);
    let table = (run.code == Some(0)).then(|| run.json())?;
    let number = |field: &str| table[field].as_u64().unwrap();
    Some([number("states") + 1, number("shift_reduce"), number("reduce_reduce")])
}

fn bison(folder: &Folder, path: &Path) -> Counts {
    // The report is written before the parser, so it is there even if Bison then wants other options for that.
    let arguments = ["-Wnone", "--report=states", "--report-file=report", "--output=parser"];
    finish(Command::new("bison").args(arguments).arg(path).env("LC_ALL", "C").current_dir(folder.path()), "");
    let report = String::from_utf8_lossy(&std::fs::read(folder.path().join("report")).ok()?).into_owned();
    let headings: Vec<Vec<&str>> =
        report.lines().filter(|line| line.starts_with("State ")).map(|line| line.split([' ', ',']).collect()).collect();
    let total = |kind: &str| {
        let pairs = headings.iter().flat_map(|words| words.windows(2));
        pairs.filter(|pair| pair[1] == kind).map(|pair| pair[0].parse::<u64>().unwrap()).sum()
    };
    let states = headings.iter().filter(|words| words.len() == 2).count() as u64;
    Some([states, total("shift/reduce"), total("reduce/reduce")])
}

fn cup(folder: &Folder, path: &Path) -> Counts {
    let mut command = Command::new("cup");
    command.args(["-expect", "1000000"]).arg(path).env("LC_ALL", "C.UTF-8").current_dir(folder.path());
    let run = finish(&mut command, "");
    let (_, rest) = run.stderr.split_once("producing ").filter(|_| run.code == Some(0))?;
    let total = |kind: &str| run.stderr.matches(&format!("*** {kind} conflict found")).count() as u64;
    Some([rest.split(' ').next()?.parse().ok()?, total("Shift/Reduce"), total("Reduce/Reduce")])
}

/// With precedences, actions in the middle of rules, and often useless rules.
struct RandomGrammar {
    terminals: Vec<String>,
    nonterminals: Vec<String>,
    /// From the weakest: an index into a list of associativities, and the terminals.
    levels: Vec<(usize, Vec<String>)>,
    /// The left side, the right side where `{}` is an action, and the terminal after `%prec`.
    rules: Vec<(String, String, Option<String>)>,
}

impl RandomGrammar {
    fn new(rng: &mut Rng) -> Self {
        let terminals: Vec<String> = (0..rng.usize(2..7)).map(|number| format!("T{number}")).collect();
        let nonterminals: Vec<String> = (0..rng.usize(1..7)).map(|number| format!("n{number}")).collect();
        let mut ranked: Vec<String> = terminals.iter().filter(|_| rng.u8(..3) > 0).cloned().collect();
        rng.shuffle(&mut ranked);
        let levels = ranked.chunks(rng.usize(1..3)).map(|level| (rng.usize(..12), level.to_vec())).collect();
        let mut rules = Vec::new();
        for left in &nonterminals {
            for _ in 0..rng.usize(1..5) {
                let length = rng.usize(..5);
                let part = |_| match rng.u8(..16) {
                    0..7 => rng.choice(&terminals).unwrap().as_str(),
                    7..13 => rng.choice(&nonterminals).unwrap(),
                    13..15 => "{}",
                    _ => ["error", "{} {}"][rng.usize(..2)],
                };
                let right = (0..length).map(part).collect::<Vec<_>>().join(" ");
                let precedence = rng.choice(&terminals).filter(|_| rng.u8(..6) == 0).cloned();
                rules.push((left.clone(), right, precedence));
            }
        }
        rng.shuffle(&mut rules);
        Self { terminals, nonterminals, levels, rules }
    }

    fn for_bison(&self) -> String {
        let mut text = format!("%token {}\n", self.terminals.join(" "));
        for (kind, terminals) in &self.levels {
            text += &format!("%{} {}\n", ["left", "right", "nonassoc", "precedence"][kind % 4], terminals.join(" "));
        }
        text + "%%\n" + &self.rules_with(":")
    }

    fn for_cup(&self) -> String {
        let mut text =
            format!("terminal {};\nnon terminal {};\n", self.terminals.join(", "), self.nonterminals.join(", "));
        for (kind, terminals) in &self.levels {
            text += &format!("precedence {} {};\n", ["left", "right", "nonassoc"][kind % 3], terminals.join(", "));
        }
        text + &self.rules_with("::=").replace("{}", "{: :}")
    }

    fn rules_with(&self, arrow: &str) -> String {
        let line = |(left, right, precedence): &(String, String, Option<String>)| {
            let precedence = precedence.as_ref().map_or(String::new(), |terminal| format!(" %prec {terminal}"));
            format!("{left} {arrow} {right}{precedence};\n")
        };
        self.rules.iter().map(line).collect()
    }
}
