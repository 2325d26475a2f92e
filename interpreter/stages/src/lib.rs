//! Each stage of a Mini Python program, ready to be shown.
