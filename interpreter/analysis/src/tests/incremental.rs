//! An edit gives what an analysis from scratch gives, for a fraction of the work.

use std::cell::Cell;
use std::sync::Arc;

use fastrand::Rng;
use minipy_syntax::Dialect;
use rustc_hash::FxHashSet;

use super::mistakes::cases;
use super::{analyse, roots, seeds, with_stack};
use crate::Analysis;
use crate::infer::Summary;

const PROGRAM: &str = "\
def double(n):
    return n * 2
def quadruple(n):
    return double(double(n))
def greet(name):
    return 'hi ' + name
limit = 3
print(quadruple(limit))
print(greet('ada'))
";

fn updated(earlier: &Analysis, text: &str) -> Analysis {
    earlier.update(text, earlier.resolved().program.dialect, &|| false).unwrap()
}

/// The first line of each item whose code is analysed again after a replacement.
fn work(old: &str, new: &str) -> Vec<String> {
    let before = analyse(PROGRAM);
    let after = updated(&before, &PROGRAM.replacen(old, new, 1));
    let (mut kept, mut items) = (FxHashSet::default(), Vec::new());
    Summary::walk(roots(&before), |summary| _ = kept.insert(Arc::as_ptr(summary)));
    Summary::walk(roots(&after), |summary| {
        items.extend((!kept.contains(&Arc::as_ptr(summary))).then(|| after.file.index_of(summary.key.function.item)));
    });
    items.sort_unstable();
    items.dedup();
    items.iter().map(|&item| after.resolved().items[item].item.syntax.text.lines().next().unwrap().to_owned()).collect()
}

#[test]
fn an_edit_of_a_body_leaves_unrelated_functions_alone() {
    assert_eq!(work("'hi '", "'hello '"), ["def greet(name):", "print(greet('ada'))"]);
    assert_eq!(work("n * 2", "n + n"), ["def double(n):", "def quadruple(n):", "print(quadruple(limit))"]);
}

#[test]
fn a_line_above_costs_only_itself() {
    assert_eq!(work("def double", "# Numbers\n\ndef double"), [""; 0]);
    assert_eq!(work("def double", "other = [1]\ndef double"), ["other = [1]"]);
}

#[test]
fn a_function_is_not_analysed_again_for_the_same_arguments() {
    assert_eq!(work("limit = 3", "limit = 1 + 2"), ["limit = 1 + 2", "print(quadruple(limit))"]);
}

#[test]
fn the_cache_keeps_nothing_of_earlier_versions() {
    let first = analyse(PROGRAM);
    let edit = |analysis, number| updated(&analysis, &PROGRAM.replace("n * 2", &format!("n * {number}")));
    let size = |analysis: &Analysis| {
        let mut count = 0;
        Summary::walk(roots(analysis), |_| count += 1);
        count
    };
    assert_eq!(size(&(3..50).chain([2]).fold(analyse(PROGRAM), edit)), size(&first));
}

#[test]
fn items_are_grouped_by_the_globals_that_they_share() {
    assert_eq!(analyse(PROGRAM).file.links.groups, [vec![0, 1, 3, 4], vec![2, 5]]);
    assert_eq!(analyse("print(pi)\nlen(x)\nfrom math import *\nx\n").file.links.groups, [vec![0, 2], vec![1], vec![3]]);
}

#[test]
fn an_edit_does_not_look_into_other_groups() {
    let before = analyse(PROGRAM);
    let after = updated(&before, &PROGRAM.replace("'hi '", "typo"));
    assert!(Arc::ptr_eq(&before.groups[0], &after.groups[0]) && Arc::ptr_eq(&before.file.links, &after.file.links));
}

#[test]
fn stale_work_is_dropped_inside_a_long_function() {
    let text = format!("def long(n):\n{}long(1)\n", "    n = n + 1\n".repeat(2000));
    let polls = Cell::new(0);
    let is_stale = || polls.replace(polls.get() + 1) >= 5;
    assert!(analyse("").update(&text, Dialect::Python, &is_stale).is_none());
    assert_eq!(polls.get(), 6);
}

#[test]
fn an_analysis_can_be_shared_between_threads() {
    let analysis = analyse("1 + 'a'\n");
    assert_eq!(std::thread::scope(|scope| scope.spawn(|| analysis.diagnostics().len()).join().unwrap()), 1);
}

#[test]
fn random_edits_give_what_an_analysis_from_scratch_gives() {
    with_stack(|| {
        let cases = cases();
        for seed in seeds(40) {
            let mut rng = Rng::with_seed(seed);
            let pick = |rng: &mut Rng| cases[rng.usize(..cases.len())].text.as_str();
            let mut text = [pick(&mut rng), pick(&mut rng)].concat();
            let mut analysis = analyse(&text);
            for _ in 0..10 {
                let other = pick(&mut rng);
                text = edit(&mut rng, &text, other);
                analysis = updated(&analysis, &text);
                let afresh = Analysis::new(&text, analysis.resolved().program.dialect);
                assert_eq!(analysis.resolved(), afresh.resolved(), "seed {seed}:\n{text}");
                assert_eq!(analysis.diagnostics(), afresh.diagnostics(), "seed {seed}:\n{text}");
                assert_eq!(analysis.instances(), afresh.instances(), "seed {seed}:\n{text}");
            }
        }
    });
}

/// Takes out, or brings in from another program, a line or a few characters.
fn edit(rng: &mut Rng, text: &str, other: &str) -> String {
    let (mut lines, at) = (text.lines().map(str::to_owned).collect::<Vec<_>>(), rng.usize(..text.lines().count()));
    let borrowed = rng.choice(other.lines().collect::<Vec<_>>()).unwrap();
    let (column, end) = (rng.usize(..=lines[at].len()), lines[at].len());
    match rng.u32(..6) {
        0 if lines.len() > 1 => drop(lines.remove(at)),
        1 => lines.insert(at, borrowed.to_owned()),
        2 => lines.swap(at, rng.usize(..=at)),
        3 => lines[at].replace_range(column..end.min(column + 2), ""),
        4 => lines[at] = lines[at].replacen(char::is_numeric, ["None", "'7'", "[]", "0"][rng.usize(..4)], 1),
        _ => lines[at].insert(column, rng.choice("x1 (],:+'".chars().collect::<Vec<_>>()).unwrap()),
    }
    lines.join("\n") + "\n"
}
