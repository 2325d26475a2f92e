//! Strings: UTF-8 that is indexed by character in constant time.

use std::cell::{Cell, OnceCell};
use std::hash::Hasher;
use std::ops::{Deref, Range};
use std::rc::Rc;

use arrayvec::ArrayString;

use crate::error::Result;
use crate::limits::{Halt, reserve};
use crate::memory;

/// So many bytes are held without an allocation of their own.
const SHORT_BYTES: usize = 12;

/// A character is found quickly enough among so many bytes.
const SEARCHED_BYTES: usize = 32;

pub(crate) struct Str {
    text: Text,
    characters: u32,
    /// 0 until it is asked for.
    hash: Cell<u32>,
}

const _: () = assert!(size_of::<Str>() == 32);

enum Text {
    Short(ArrayString<SHORT_BYTES>),
    /// ASCII, or of at most [`SEARCHED_BYTES`].
    Long(String),
    Wide(Box<Wide>),
}

struct Wide {
    text: String,
    /// Each character after the offset where it starts, found when one is first asked for.
    characters: OnceCell<Vec<(u32, char)>>,
}

thread_local! {
    static LATIN_1: [Rc<Str>; 256] = std::array::from_fn(|code| Str::allocate(char::from(code as u8)));
}

impl Str {
    pub(crate) fn new(text: &str) -> Rc<Self> {
        match text.as_bytes() {
            &[byte] => Self::of_char(char::from(byte)),
            _ if text.len() <= SHORT_BYTES => Self::short([text], count_characters(text)),
            _ => Self::counted(Text::long(text.into(), count_characters(text))),
        }
    }

    pub(crate) fn from_string(text: String) -> Rc<Self> {
        if text.len() <= SHORT_BYTES {
            return Self::new(&text);
        }
        let characters = count_characters(&text);
        Self::counted(Text::long(text, characters))
    }

    #[inline]
    pub(crate) fn of_char(character: char) -> Rc<Self> {
        match u8::try_from(character) {
            Ok(code) => LATIN_1.with(|table| table[usize::from(code)].clone()),
            Err(_) => Self::allocate(character),
        }
    }

    fn allocate(character: char) -> Rc<Self> {
        Self::short([character.encode_utf8(&mut [0; 4])], 1)
    }

    /// The parts are written straight to the heap: reading back a few bytes that were just written is slow.
    #[inline(always)]
    fn short<const N: usize>(parts: [&str; N], characters: usize) -> Rc<Self> {
        let mut this = Self::counted((Text::Short(ArrayString::new()), characters));
        if let Some(Self { text: Text::Short(text), .. }) = Rc::get_mut(&mut this) {
            parts.into_iter().for_each(|part| text.push_str(part));
        }
        this
    }

    #[inline(always)]
    fn counted((text, characters): (Text, usize)) -> Rc<Self> {
        memory::count_allocation(size_of::<Self>() + characters);
        Rc::new(Self { text, characters: characters as u32, hash: Cell::new(0) })
    }

    #[inline(always)]
    pub(crate) fn as_str(&self) -> &str {
        match &self.text {
            Text::Short(text) => text,
            Text::Long(text) => text,
            Text::Wide(wide) => &wide.text,
        }
    }

    #[inline(always)]
    pub(crate) fn char_count(&self) -> usize {
        self.characters as usize
    }

    #[inline(always)]
    pub(crate) fn is_ascii(&self) -> bool {
        self.char_count() == self.len()
    }

    /// Where the character at this position starts, or the length in bytes if there is none.
    #[inline]
    pub(crate) fn byte_offset(&self, position: usize) -> usize {
        match &self.text {
            Text::Wide(wide) => wide.characters().get(position).map_or(wide.text.len(), |&(start, _)| start as usize),
            _ if self.is_ascii() => position.min(self.len()),
            _ => self.char_indices().nth(position).map_or(self.len(), |(start, _)| start),
        }
    }

    #[inline]
    pub(crate) fn char_at(&self, position: usize) -> Option<char> {
        self.known_char_at(position).or_else(|| self.get(self.byte_offset(position)..)?.chars().next())
    }

    /// The character at this position, if that takes no search.
    #[inline(always)]
    pub(crate) fn known_char_at(&self, position: usize) -> Option<char> {
        match &self.text {
            Text::Wide(wide) => wide.characters.get()?.get(position).map(|&(_, character)| character),
            _ => self.as_bytes().get(position).filter(|_| self.is_ascii()).copied().map(char::from),
        }
    }

    /// Its character, if it is a single one of ASCII.
    #[inline(always)]
    pub(crate) fn only_char(&self) -> Option<char> {
        match &self.text {
            Text::Short(text) if let [byte] = *text.as_bytes() => Some(char::from(byte)),
            _ => None,
        }
    }

    /// The characters at these positions.
    pub(crate) fn between(&self, positions: Range<usize>) -> &str {
        self.get(self.byte_offset(positions.start)..self.byte_offset(positions.end)).unwrap_or_default()
    }

    #[inline(always)]
    pub(crate) fn hash(&self) -> u32 {
        if self.hash.get() == 0 {
            self.keep_hash();
        }
        self.hash.get()
    }

    /// For one that has been hashed, as each key has.
    #[inline(always)]
    pub(super) fn known_hash(&self) -> u32 {
        self.hash.get()
    }

    #[inline(never)]
    fn keep_hash(&self) {
        let mut hasher = rustc_hash::FxHasher::default();
        hasher.write(self.as_bytes());
        self.hash.set(hasher.finish() as u32);
    }

    /// Adds `tail` to `this`: in place if nothing else refers to it.
    pub(crate) fn append(this: &mut Rc<Self>, tail: &Self) -> Result<()> {
        let (bytes, characters) = (this.len() + tail.len(), this.char_count() + tail.char_count());
        if u32::try_from(bytes).is_err() {
            return Err(Halt::Memory.into());
        }
        if let Some(unshared) = Rc::get_mut(this) {
            unshared.text.push(tail, characters)?;
            (unshared.characters, unshared.hash) = (characters as u32, Cell::new(0));
            return Ok(());
        }
        if bytes <= SHORT_BYTES {
            *this = Self::short([this, tail], characters);
            return Ok(());
        }
        reserve(bytes)?;
        let mut text = String::new();
        text.try_reserve_exact(bytes).map_err(|_| Halt::Memory)?;
        text.extend([this.as_str(), tail]);
        *this = Self::counted(Text::long(text, characters));
        Ok(())
    }
}

#[inline]
fn count_characters(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { text.chars().count() }
}

impl Text {
    /// The text, with its number of characters.
    fn long(text: String, characters: usize) -> (Self, usize) {
        if text.len() <= SEARCHED_BYTES.max(characters) {
            (Self::Long(text), characters)
        } else {
            (Self::Wide(Box::new(Wide { text, characters: OnceCell::new() })), characters)
        }
    }

    #[inline(always)]
    fn push(&mut self, tail: &str, characters: usize) -> Result<()> {
        match self {
            Self::Short(text) if tail.len() <= text.remaining_capacity() => text.push_str(tail),
            Self::Short(text) => *self = Self::long([text.as_str(), tail].concat(), characters).0,
            Self::Long(text) => {
                push(text, tail)?;
                if text.len() > SEARCHED_BYTES.max(characters) {
                    *self = Self::long(std::mem::take(text), characters).0;
                }
            }
            Self::Wide(wide) => {
                let Wide { text, characters } = &mut **wide;
                if let Some(known) = characters.get_mut() {
                    known.extend(tail.char_indices().map(|(start, c)| ((text.len() + start) as u32, c)));
                }
                push(text, tail)?;
            }
        }
        Ok(())
    }
}

#[inline(always)]
fn push(text: &mut String, tail: &str) -> Result<()> {
    if text.capacity() - text.len() < tail.len() {
        reserve(text.len() + tail.len())?;
        text.try_reserve(tail.len()).map_err(|_| Halt::Memory)?;
    }
    text.push_str(tail);
    Ok(())
}

impl Wide {
    fn characters(&self) -> &[(u32, char)] {
        self.characters.get_or_init(|| self.text.char_indices().map(|(start, c)| (start as u32, c)).collect())
    }
}

impl Deref for Str {
    type Target = str;

    #[inline(always)]
    fn deref(&self) -> &str {
        self.as_str()
    }
}

impl PartialEq for Str {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        let (left, right) = (self.as_bytes(), other.as_bytes());
        left.len() == right.len() && left.first() == right.first() && (left.len() <= 1 || left == right)
    }
}

/// Lets `Rc` answer at once for a string and itself.
impl Eq for Str {}
