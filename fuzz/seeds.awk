# Writes the examples of some file `types` into `folder`, one a file: the fixtures, the docs' fenced blocks, and as the
# type `regex` what the docs quote after `minipy automaton`. A long Python program is cut between two statements.

function save(text) {
    if (text == "" || index(" " types " ", " " type " ") == 0) return
    file = folder "/seed-" ++count
    printf "%s", text >file
    close(file)
}

function start(next_type) {
    save(example)
    example = ""
    type = next_type == "python" ? "py" : next_type
}

# These examples explode on purpose, and take seconds to reach their limit.
FILENAME ~ /too-large/ { next }
FNR == 1 {
    extension = FILENAME
    sub(/.*\./, "", extension)
    start(extension == "txt" ? "py" : extension)
}
extension == "md" && /^```/ { start(substr($0, 4)); next }
/minipy automaton/ && split($0, quoted, "'") > 2 { start("regex"); save(quoted[2]); start(""); next }
/^=== / { start(type); next }
type == "py" && length(example) > 400 && /^[a-z]/ && !/^(el|except|finally)/ { start(type) }
{ example = example $0 "\n" }
END { save(example) }
