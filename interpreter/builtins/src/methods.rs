//! The methods of each type.

use crate::declare::declare;

declare! {
    /// The methods of `list`.
    ListMethod {
        Append "append" "(item, /) -> None" "Adds one item at the end."
        Clear "clear" "() -> None" "Removes all items."
        Copy "copy" "() -> list[T]" "A new list of the same items."
        Count "count" "(item, /) -> int" "How many times the item is there."
        Extend "extend" "(items: iterable, /) -> None" "Adds each of the items at the end."
        Index "index" "(item, start: int = 0, stop: int = ..., /) -> int" "The position of the first such item."
        Insert "insert" "(position: int, item, /) -> None" "Puts an item in before this position."
        Pop "pop" "(position: int = -1, /) -> T" "Removes the last item, or the one at this position, and gives it."
        Remove "remove" "(item, /) -> None" "Removes the first such item."
        Reverse "reverse" "() -> None" "Turns the list itself round, and gives None."
        Sort "sort" "(*, key: function | None = None, reverse: int = False) -> None"
            "Sorts the list itself, and gives None."
    }
}

declare! {
    /// The methods of `tuple`.
    TupleMethod {
        Count "count" "(item, /) -> int" "How many times the item is there."
        Index "index" "(item, start: int = 0, stop: int = ..., /) -> int" "The position of the first such item."
    }
}

declare! {
    /// The methods and attributes of `range`.
    RangeMethod {
        Count "count" "(item, /) -> int" "1 if the item is in the range, or else 0."
        Index "index" "(item, /) -> int" "The position of the item."
        Start "start" "int" "Where the range starts."
        Step "step" "int" "The gap from one item to the next."
        Stop "stop" "int" "The bound that the range does not reach."
    }
}

declare! {
    /// The methods of `dict`.
    DictMethod {
        Clear "clear" "() -> None" "Removes all entries."
        Copy "copy" "() -> dict[K, V]" "A new dictionary of the same entries."
        Fromkeys "fromkeys" "(keys: iterable, value = None, /) -> dict"
            "A new dictionary that gives each key the same value."
        Get "get" "(key, default = None, /) -> V" "The key's value, or the default if the key is not there."
        Items "items" "() -> dict_items[K, V]" "The pairs of a key and its value."
        Keys "keys" "() -> dict_keys[K]" "The keys."
        Pop "pop" "(key, default = ..., /) -> V" "Removes a key and gives its value."
        Popitem "popitem" "() -> tuple[K, V]" "Removes the newest entry and gives it."
        Setdefault "setdefault" "(key, default = None, /) -> V"
            "The key's value, which is first set to the default if the key is not there."
        Update "update" "(pairs: dict | iterable = ..., /, **entries) -> None" "Adds or replaces these entries."
        Values "values" "() -> dict_values[V]" "The values."
    }
}

declare! {
    /// The methods of a dictionary's keys and items.
    ViewMethod {
        Isdisjoint "isdisjoint" "(other: iterable, /) -> bool" "Whether the two share no item."
    }
}

declare! {
    /// The methods of `set`.
    SetMethod {
        Add "add" "(item, /) -> None" "Adds an item, unless it is there."
        Clear "clear" "() -> None" "Removes all items."
        Copy "copy" "() -> set[T]" "A new set of the same items."
        Difference "difference" "(*others: iterable) -> set[T]" "A new set of the items that are in none of the others."
        DifferenceUpdate "difference_update" "(*others: iterable) -> None" "Removes the items that are in the others."
        Discard "discard" "(item, /) -> None" "Removes an item if it is there."
        Intersection "intersection" "(*others: iterable) -> set[T]"
            "A new set of the items that are in all the others too."
        IntersectionUpdate "intersection_update" "(*others: iterable) -> None"
            "Keeps only the items that are in all the others too."
        Isdisjoint "isdisjoint" "(other: iterable, /) -> bool" "Whether the two share no item."
        Issubset "issubset" "(other: iterable, /) -> bool" "Whether each item is in the other too."
        Issuperset "issuperset" "(other: iterable, /) -> bool" "Whether each item of the other is in this set."
        Pop "pop" "() -> T" "Removes some item and gives it."
        Remove "remove" "(item, /) -> None" "Removes an item, which must be there."
        SymmetricDifference "symmetric_difference" "(other: iterable, /) -> set[T]"
            "A new set of the items that are in just one of the two."
        SymmetricDifferenceUpdate "symmetric_difference_update" "(other: iterable, /) -> None"
            "Keeps the items that are in just one of the two."
        Union "union" "(*others: iterable) -> set[T]" "A new set of the items of all."
        Update "update" "(*others: iterable) -> None" "Adds the items of the others."
    }
}

declare! {
    /// The methods of `str`. None changes the string.
    StrMethod {
        Capitalize "capitalize" "() -> str" "A copy with a capital first letter, and the rest in lower case."
        Casefold "casefold" "() -> str" "A copy for comparing without regard to case."
        Center "center" "(width: int, fill: str = ' ', /) -> str" "A copy padded on both sides to this width."
        Count "count" "(part: str, start: int | None = None, end: int | None = None, /) -> int"
            "How many times the part is there, without overlaps."
        Endswith "endswith" "(suffix: str | tuple, start: int | None = None, end: int | None = None, /) -> bool"
            "Whether the text ends like this."
        Expandtabs "expandtabs" "(tabsize: int = 8) -> str" "A copy with spaces for tabs."
        Find "find" "(part: str, start: int | None = None, end: int | None = None, /) -> int"
            "The first position of the part, or -1."
        Format "format" "(*values, **named) -> str" "A copy with each pair of braces replaced by a value."
        FormatMap "format_map" "(values, /) -> str" "Like `format`, with the named values in a dictionary."
        Index "index" "(part: str, start: int | None = None, end: int | None = None, /) -> int"
            "The first position of the part, which must be there."
        Isalnum "isalnum" "() -> bool" "Whether it is made of letters and digits."
        Isalpha "isalpha" "() -> bool" "Whether it is made of letters."
        Isascii "isascii" "() -> bool" "Whether all its characters are ASCII."
        Isdecimal "isdecimal" "() -> bool" "Whether it is made of decimal digits."
        Isdigit "isdigit" "() -> bool" "Whether it is made of digits."
        Isidentifier "isidentifier" "() -> bool" "Whether it has the form of a name."
        Islower "islower" "() -> bool" "Whether it has letters, all in lower case."
        Isnumeric "isnumeric" "() -> bool" "Whether it is made of characters that stand for numbers."
        Isprintable "isprintable" "() -> bool" "Whether all its characters can be shown."
        Isspace "isspace" "() -> bool" "Whether it is made of white space."
        Istitle "istitle" "() -> bool" "Whether each word has a capital first letter and no other."
        Isupper "isupper" "() -> bool" "Whether it has letters, all in upper case."
        Join "join" "(parts: iterable[str], /) -> str" "The parts in one string, with this text between them."
        Ljust "ljust" "(width: int, fill: str = ' ', /) -> str" "A copy padded on the right to this width."
        Lower "lower" "() -> str" "A copy in lower case."
        Lstrip "lstrip" "(characters: str | None = None, /) -> str"
            "A copy without white space, or these characters, at its start."
        Partition "partition" "(separator: str, /) -> tuple[str, str, str]"
            "What is before the first separator, the separator, and the rest."
        Removeprefix "removeprefix" "(prefix: str, /) -> str" "A copy without this start, if it has it."
        Removesuffix "removesuffix" "(suffix: str, /) -> str" "A copy without this end, if it has it."
        Replace "replace" "(old: str, new: str, count: int = -1, /) -> str" "A copy with `new` for each `old`."
        Rfind "rfind" "(part: str, start: int | None = None, end: int | None = None, /) -> int"
            "The last position of the part, or -1."
        Rindex "rindex" "(part: str, start: int | None = None, end: int | None = None, /) -> int"
            "The last position of the part, which must be there."
        Rjust "rjust" "(width: int, fill: str = ' ', /) -> str" "A copy padded on the left to this width."
        Rpartition "rpartition" "(separator: str, /) -> tuple[str, str, str]"
            "What is before the last separator, the separator, and the rest."
        Rsplit "rsplit" "(sep: str | None = None, maxsplit: int = -1) -> list[str]"
            "Like `split`, but counts its cuts from the end."
        Rstrip "rstrip" "(characters: str | None = None, /) -> str"
            "A copy without white space, or these characters, at its end."
        Split "split" "(sep: str | None = None, maxsplit: int = -1) -> list[str]"
            "The list of its words, or of the parts between separators."
        Splitlines "splitlines" "(keepends: int = False) -> list[str]" "The list of its lines."
        Startswith "startswith" "(prefix: str | tuple, start: int | None = None, end: int | None = None, /) -> bool"
            "Whether the text starts like this."
        Strip "strip" "(characters: str | None = None, /) -> str"
            "A copy without white space, or these characters, at its ends."
        Swapcase "swapcase" "() -> str" "A copy with upper and lower case exchanged."
        Title "title" "() -> str" "A copy in which each word has a capital first letter."
        Upper "upper" "() -> str" "A copy in upper case."
        Zfill "zfill" "(width: int, /) -> str" "A copy padded with zeros on the left to this width."
    }
}

declare! {
    /// The methods of `int` and `bool`.
    IntMethod {
        BitLength "bit_length" "() -> int" "How many binary digits it takes, without its sign."
    }
}

declare! {
    /// The methods of `float`.
    FloatMethod {
        IsInteger "is_integer" "() -> bool" "Whether it is a whole number."
    }
}
