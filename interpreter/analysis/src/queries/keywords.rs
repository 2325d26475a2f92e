//! The keywords: where each may stand, and a line on what it does.

use minipy_syntax::Dialect;

pub(super) struct Keyword {
    pub(super) word: &'static str,
    pub(super) place: Place,
    pub(super) doc: &'static str,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    /// At the start of a statement.
    Statement,
    /// At the start of a statement in a function.
    Function,
    /// Where a value is expected.
    Operand,
    /// After a value.
    Operator,
    /// At the start of a statement, or after a value.
    Either,
}

const IN_BOTH_DIALECTS: [Keyword; 12] = [
    keyword("def", Place::Statement, "Defines a function. Its block runs each time that it is called."),
    keyword("return", Place::Function, "Ends the function, and gives this value to its caller."),
    keyword("if", Place::Either, "Goes on with this part only when the condition is true."),
    keyword("else", Place::Either, "The part that runs when the one before it does not apply."),
    keyword("for", Place::Either, "Repeats once for each item."),
    keyword("in", Place::Operator, "In a `for`, names the items to go through. Elsewhere, tests for an item."),
    keyword("and", Place::Operator, "The left value if it is false, and otherwise the right one."),
    keyword("or", Place::Operator, "The left value if it is true, and otherwise the right one."),
    keyword("not", Place::Operand, "True if the value is false, and False if it is true."),
    keyword("True", Place::Operand, "The boolean for yes."),
    keyword("False", Place::Operand, "The boolean for no."),
    keyword("None", Place::Operand, "Stands for no value. A function that ends without `return` gives it."),
];

const IN_PYTHON_ONLY: [Keyword; 18] = [
    keyword("elif", Place::Statement, "Tries another condition when those before it are false."),
    keyword("while", Place::Statement, "Repeats its block for as long as the condition is true."),
    keyword("break", Place::Statement, "Leaves the nearest loop."),
    keyword("continue", Place::Statement, "Goes on to the next round of the nearest loop."),
    keyword("pass", Place::Statement, "Does nothing, where a statement is needed."),
    keyword("del", Place::Statement, "Removes a variable, or an item of a list or a dictionary."),
    keyword("assert", Place::Statement, "Raises AssertionError unless the condition is true."),
    keyword("try", Place::Statement, "Runs its block, and lets `except` handle what it raises."),
    keyword("except", Place::Statement, "Handles an exception that the `try` block raised."),
    keyword("finally", Place::Statement, "Runs last, however the `try` block ends."),
    keyword("raise", Place::Statement, "Fails with an exception, which an `except` may handle."),
    keyword("global", Place::Function, "Makes assignments in this function change the top-level variable."),
    keyword("nonlocal", Place::Function, "Makes assignments in this function change the enclosing one's variable."),
    keyword("import", Place::Statement, "Brings in a module, or names from one."),
    keyword("from", Place::Statement, "Names the module to import from, or the cause of an exception."),
    keyword("as", Place::Operator, "Gives a name to what is imported or handled."),
    keyword("is", Place::Operator, "Whether both sides are one and the same object, as in `x is None`."),
    keyword("lambda", Place::Operand, "A function without a name, made of one expression."),
];

pub(super) fn keywords(dialect: Dialect) -> impl Iterator<Item = Keyword> {
    IN_BOTH_DIALECTS.into_iter().chain(IN_PYTHON_ONLY.into_iter().filter(move |_| dialect == Dialect::Python))
}

const fn keyword(word: &'static str, place: Place, doc: &'static str) -> Keyword {
    Keyword { word, place, doc }
}
