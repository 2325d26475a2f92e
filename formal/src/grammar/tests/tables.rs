use super::{plain, read};
use crate::grammar::limit::Budget;
use crate::grammar::ll1::LlTable;
use crate::grammar::lr::{LrTable, Witnesses};
use crate::grammar::sets::Sets;
use crate::grammar::{Grammar, LrMethod, Notation};

/// States, shift/reduce conflicts and reduce/reduce conflicts.
fn counts(grammar: &Grammar, method: LrMethod) -> [usize; 3] {
    let table = LrTable::build(grammar, method, &Budget::default()).unwrap();
    [table.states.len(), table.shift_reduce(), table.reduce_reduce()]
}

fn bison(text: &str) -> [usize; 3] {
    counts(&read(Notation::Bison, text), LrMethod::Lalr)
}

fn cup(text: &str) -> [usize; 3] {
    counts(&read(Notation::Cup, text), LrMethod::Lalr)
}

#[test]
fn first_and_follow_see_through_nullable_symbols() {
    let grammar = plain("S -> A B c\nA -> a | ε\nB -> b S | ε");
    let sets = Sets::of(&grammar, &Budget::default()).unwrap();
    let spell = |sets: &[_]| sets.iter().map(|set| grammar.spell_set(set)).collect::<Vec<_>>();
    assert_eq!(sets.nullable, [false, true, true]);
    assert_eq!(spell(&sets.first), ["{ c a b }", "{ a }", "{ b }"]);
    assert_eq!(spell(&sets.follow), ["{ c $ }", "{ c b }", "{ c }"]);
}

#[test]
fn each_method_is_stronger_than_the_last() {
    let sums = plain("S -> S + T | T\nT -> T * F | F\nF -> ( S ) | n");
    assert_eq!([counts(&sums, LrMethod::Lr0), counts(&sums, LrMethod::Slr)], [[12, 2, 0], [12, 0, 0]]);
    let pointers = plain("S -> L = R | R\nL -> * R | id\nR -> L");
    assert_eq!([counts(&pointers, LrMethod::Slr), counts(&pointers, LrMethod::Lalr)], [[10, 1, 0], [10, 0, 0]]);
    let crossed = plain("S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c");
    assert_eq!([counts(&crossed, LrMethod::Lalr), counts(&crossed, LrMethod::Lr1)], [[13, 0, 2], [14, 0, 0]]);
}

#[test]
fn half_a_precedence_settles_a_conflict_in_cup_only() {
    assert_eq!(bison("%token N M\n%left P\n%%\ne: e P e | e M e | N;"), [7, 3, 0]);
    assert_eq!(cup("terminal N, M, P; non terminal e; precedence left P; e ::= e P e | e M e | N;"), [7, 1, 0]);
}

#[test]
fn a_rule_takes_the_precedence_of_its_last_terminal_even_if_that_has_none() {
    assert_eq!(bison("%left '+'\n%%\ne: e '+' '!' e | 'n';"), [6, 1, 0]);
    assert_eq!(bison("%left '+'\n%%\ne: e '+' '!' e %prec '+' | 'n';"), [6, 0, 0]);
}

#[test]
fn each_tool_counts_conflicts_its_own_way() {
    let rules = "s: a X | b X | c X | a Y | b Y | c Y | X; a: ; b: ; c: ;";
    assert_eq!(bison(&format!("%token X Y\n%%\n{rules}")), [12, 1, 4]);
    assert_eq!(cup(&format!("terminal X, Y; non terminal s, a, b, c; {}", rules.replace(':', " ::="))), [12, 3, 3]);
}

#[test]
fn in_cup_a_precedence_wins_over_accepting() {
    assert_eq!(cup("terminal X; non terminal s; precedence left X; s ::= s %prec X | X;"), [3, 0, 0]);
}

#[test]
fn cup_starts_with_the_first_declared_nonterminal() {
    assert_eq!(cup("terminal X; non terminal s; undeclared ::= X; s ::= X X;"), [4, 0, 0]);
}

#[test]
fn bison_alone_removes_unproductive_rules() {
    assert_eq!(bison("%token X Y\n%%\ns: X | Y u; u: Y u;"), [3, 0, 0]);
    assert_eq!(cup("terminal X, Y; non terminal s, u; s ::= X | Y u; u ::= Y u;"), [7, 0, 0]);
}

#[test]
fn bison_removes_the_states_that_a_precedence_cuts_off_unless_told_not_to() {
    let text = "%left 'a'\n%%\ns: x 'a' | 'a' 'a' 'b'; x: 'a';";
    assert_eq!(bison(text), [5, 0, 0]);
    assert_eq!(bison(&format!("%define lr.keep-unreachable-state\n{text}")), [7, 0, 0]);
}

#[test]
fn a_conflict_comes_with_a_shortest_input() {
    let grammar = plain("S -> if E then S | if E then S else S | x\nE -> ( E ) | b");
    let budget = Budget::default();
    let lr = LrTable::build(&grammar, LrMethod::Lalr, &budget).unwrap();
    let [conflict] = &lr.conflicts[..] else { panic!() };
    let input = Witnesses::of(&lr).input(conflict.state).unwrap();
    assert_eq!(input.before(conflict.terminal, &lr.grammar), "if b then x • else");

    let factored = plain("S -> if b then S T | x\nT -> else S | ε");
    let conflicts = LlTable::build(&factored, &budget).unwrap().conflicts(&budget).unwrap();
    let [conflict] = &conflicts[..] else { panic!() };
    let input = conflict.input.as_ref().unwrap();
    assert_eq!(input.before(conflict.terminal, &factored), "if b then if b then x • else");
}
