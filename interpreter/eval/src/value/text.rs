//! Strings: UTF-8 that is indexed by character in constant time.

use std::cell::{Cell, OnceCell};
use std::hash::Hasher;
use std::ops::{Deref, Range};
use std::rc::Rc;

use compact_str::CompactString;

use crate::error::Result;
use crate::limits::{Halt, reserve};
use crate::memory;

/// So many bytes are held without an allocation of their own, and are searched quickly enough.
const SHORT_BYTES: usize = size_of::<CompactString>();

pub(crate) struct Str {
    text: Text,
    characters: u32,
    /// 0 until it is asked for.
    hash: Cell<u32>,
}

const _: () = assert!(size_of::<Str>() == 32);

enum Text {
    /// ASCII, or short.
    Simple(CompactString),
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
            _ => Self::counted(text.into(), count_characters(text)),
        }
    }

    pub(crate) fn from_string(text: String) -> Rc<Self> {
        if text.len() <= SHORT_BYTES {
            return Self::new(&text);
        }
        let characters = count_characters(&text);
        Self::counted(text.into(), characters)
    }

    #[inline]
    pub(crate) fn of_char(character: char) -> Rc<Self> {
        match u8::try_from(character) {
            Ok(code) => LATIN_1.with(|table| table[usize::from(code)].clone()),
            Err(_) => Self::allocate(character),
        }
    }

    fn allocate(character: char) -> Rc<Self> {
        Self::counted(CompactString::new(character.encode_utf8(&mut [0; 4])), 1)
    }

    /// The parts are written straight to the heap: reading back a few bytes that were just written is slow.
    #[inline(always)]
    fn short<const N: usize>(parts: [&str; N], characters: usize) -> Rc<Self> {
        let mut this = Self::counted(CompactString::const_new(""), characters);
        if let Some(Self { text: Text::Simple(text), .. }) = Rc::get_mut(&mut this) {
            parts.into_iter().for_each(|part| text.push_str(part));
        }
        this
    }

    #[inline(always)]
    fn counted(text: CompactString, characters: usize) -> Rc<Self> {
        memory::count_allocation(size_of::<Self>() + text.len());
        Rc::new(Self { text: Text::new(text, characters), characters: characters as u32, hash: Cell::new(0) })
    }

    #[inline(always)]
    pub(crate) fn as_str(&self) -> &str {
        match &self.text {
            Text::Simple(text) => text,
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
            Text::Simple(text) if text.len() == self.char_count() => position.min(text.len()),
            Text::Simple(text) => text.char_indices().nth(position).map_or(text.len(), |(start, _)| start),
            Text::Wide(wide) => wide.characters().get(position).map_or(wide.text.len(), |&(start, _)| start as usize),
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
            Text::Simple(text) if text.len() == self.char_count() => {
                text.as_bytes().get(position).copied().map(char::from)
            }
            Text::Simple(_) => None,
            Text::Wide(wide) => wide.characters.get()?.get(position).map(|&(_, character)| character),
        }
    }

    /// Its character, if it is a single one of ASCII.
    #[inline(always)]
    pub(crate) fn only_char(&self) -> Option<char> {
        if self.characters == 1 { self.known_char_at(0) } else { None }
    }

    /// The characters at these positions.
    pub(crate) fn between(&self, positions: Range<usize>) -> &str {
        self.get(self.byte_offset(positions.start)..self.byte_offset(positions.end)).unwrap_or_default()
    }

    #[inline]
    pub(crate) fn hash(&self) -> u32 {
        if self.hash.get() == 0 {
            let mut hasher = rustc_hash::FxHasher::default();
            hasher.write(self.as_bytes());
            self.hash.set(hasher.finish() as u32);
        }
        self.hash.get()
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
        let mut text = CompactString::try_with_capacity(bytes).map_err(|_| Halt::Memory)?;
        text.push_str(this);
        text.push_str(tail);
        *this = Self::counted(text, characters);
        Ok(())
    }
}

#[inline]
fn count_characters(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { text.chars().count() }
}

impl Text {
    #[inline]
    fn new(text: CompactString, characters: usize) -> Self {
        if text.len() <= SHORT_BYTES.max(characters) {
            Self::Simple(text)
        } else {
            Self::Wide(Box::new(Wide { text: text.into_string(), characters: OnceCell::new() }))
        }
    }

    #[inline]
    fn push(&mut self, tail: &str, characters: usize) -> Result<()> {
        match self {
            Self::Simple(text) => {
                if text.capacity() - text.len() < tail.len() {
                    reserve(text.len() + tail.len())?;
                    text.try_reserve(tail.len()).map_err(|_| Halt::Memory)?;
                }
                text.push_str(tail);
                if text.len() > SHORT_BYTES.max(characters) {
                    *self = Self::new(std::mem::take(text), characters);
                }
            }
            Self::Wide(wide) => {
                let Wide { text, characters } = &mut **wide;
                if text.capacity() - text.len() < tail.len() {
                    reserve(text.len() + tail.len())?;
                    text.try_reserve(tail.len()).map_err(|_| Halt::Memory)?;
                }
                if let Some(known) = characters.get_mut() {
                    known.extend(tail.char_indices().map(|(start, c)| ((text.len() + start) as u32, c)));
                }
                text.push_str(tail);
            }
        }
        Ok(())
    }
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
