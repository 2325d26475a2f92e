//! The names that a program has without defining or importing them.

use crate::declare::declare;
use crate::{Declared, Exception};

declare! {
    /// The built-in functions and types.
    Builtin {
        Abs "abs" "(x: number, /) -> number" "The absolute value of a number."
        All "all" "(items: iterable, /) -> bool" "Whether every item is true."
        Any "any" "(items: iterable, /) -> bool" "Whether at least one item is true."
        Bin "bin" "(number: int, /) -> str" "An integer written in base 2, after `0b`."
        Bool "bool" "(x = False, /) -> bool" "Whether a value counts as true."
        Chr "chr" "(code: int, /) -> str" "The character with this Unicode number."
        Dict "dict" "(pairs: dict | iterable = ..., /, **entries) -> dict"
            "A new dictionary, from another one, from pairs or from keywords."
        Divmod "divmod" "(x: number, y: number, /) -> tuple" "The pair `(x // y, x % y)`."
        Enumerate "enumerate" "(iterable: iterable, start: int = 0) -> iterator"
            "Each item in a pair with its position."
        Filter "filter" "(test: function | None, items: iterable, /) -> iterator"
            "The items for which the test is true."
        Float "float" "(x: number | str = 0, /) -> float" "A number or a text turned into a decimal number."
        Format "format" "(value, spec: str = '', /) -> str" "A value as text, laid out by a format such as `.2f`."
        Hex "hex" "(number: int, /) -> str" "An integer written in base 16, after `0x`."
        Input "input" "(prompt = '', /) -> str" "Shows the prompt, and gives the line that the user types, as text."
        Int "int" "(x: number | str = 0, /, base: int = 10) -> int" "A number or a text turned into an integer."
        Isinstance "isinstance" "(value, kind: type | tuple, /) -> bool"
            "Whether a value is of this type, or of one of these types."
        Iter "iter" "(items: iterable | function, sentinel = ..., /) -> iterator"
            "An iterator that gives the items one by one."
        Len "len" "(items: sized, /) -> int" "The number of items or characters."
        List "list" "(items: iterable = ..., /) -> list" "A new list of the items."
        Map "map" "(function: function, items: iterable, /, *more: iterable) -> iterator"
            "The function's result for each item."
        Max "max" "(first, /, *others, key: function | None = None, default = ...) -> T"
            "The largest argument, or the largest item of the only one."
        Min "min" "(first, /, *others, key: function | None = None, default = ...) -> T"
            "The smallest argument, or the smallest item of the only one."
        Next "next" "(items: iterator, default = ..., /) -> T" "The next item of an iterator."
        Oct "oct" "(number: int, /) -> str" "An integer written in base 8, after `0o`."
        Ord "ord" "(character: str, /) -> int" "The Unicode number of a character."
        Pow "pow" "(base: number, exp: number, mod: int | None = None) -> number"
            "`base ** exp`, modulo `mod` if it is given."
        Print "print" "(*values, sep: str | None = ' ', end: str | None = '\\n', file: None = None, flush = False) -> None"
            "Shows the values, then goes to a new line."
        Range "range" "(start: int, stop: int = ..., step: int = 1, /) -> range"
            "The integers from `start` up to but without `stop`. `range(n)` goes from 0 to n - 1."
        Repr "repr" "(value, /) -> str" "A value as it would be written in a program."
        Reversed "reversed" "(items: sequence | dict, /) -> iterator" "The items from last to first."
        Round "round" "(number: number, ndigits: int | None = None) -> number"
            "A number rounded to an integer, or to so many decimals. Halves go to the even side."
        Set "set" "(items: iterable = ..., /) -> set" "A new set of the items, each once."
        Sorted "sorted" "(items: iterable, /, *, key: function | None = None, reverse: int = False) -> list"
            "A new list of the items in increasing order."
        Str "str" "(object = '') -> str" "A value turned into text."
        Sum "sum" "(items: iterable, /, start = 0) -> T" "The total of the items."
        Tuple "tuple" "(items: iterable = ..., /) -> tuple" "A tuple of the items."
        Type "type" "(value, /) -> type" "The type of a value."
        Zip "zip" "(*sequences: iterable, strict = False) -> iterator"
            "Tuples of the first items, the second items, and so on."
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Predefined {
    Builtin(Builtin),
    Exception(Exception),
    /// `__name__`, which is `"__main__"`.
    ModuleName,
}

impl Predefined {
    pub fn all() -> impl Iterator<Item = Self> {
        let builtins = Builtin::ALL.iter().copied().map(Self::Builtin);
        let exceptions = Exception::ALL.iter().copied().filter(|kind| kind.is_predefined()).map(Self::Exception);
        builtins.chain(exceptions).chain([Self::ModuleName])
    }

    pub fn from_name(name: &str) -> Option<Self> {
        (Builtin::from_name(name).map(Self::Builtin))
            .or_else(|| Exception::from_name(name).filter(|kind| kind.is_predefined()).map(Self::Exception))
            .or_else(|| (name == Self::ModuleName.name()).then_some(Self::ModuleName))
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Builtin(builtin) => builtin.name(),
            Self::Exception(exception) => exception.name(),
            Self::ModuleName => "__name__",
        }
    }
}

impl Builtin {
    /// The built-ins of the `course` dialect.
    pub const COURSE: [Self; 4] = [Self::Len, Self::List, Self::Print, Self::Range];
}
