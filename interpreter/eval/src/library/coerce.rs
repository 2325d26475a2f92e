//! Arguments that must be of some type.

use dashu_int::IBig;

use crate::error::{Error, Result, error};
use crate::operations::write_str;
use crate::value::Value;

#[inline]
pub(super) fn integer(value: &Value) -> Result<IBig> {
    match value {
        Value::Big(n) => Ok(IBig::clone(n)),
        _ => value.to_index().map(IBig::from),
    }
}

/// An integer of any size, brought to the nearest small one.
#[inline]
pub(super) fn clamped(value: &Value) -> Result<i64> {
    value.as_clamped_int().map_or_else(|| value.to_index(), Ok)
}

#[inline]
pub(super) fn c_int(value: &Value) -> Result<i32> {
    i32::try_from(clamped(value)?).map_err(|_| error!(OverflowError, "Python int too large to convert to C int"))
}

/// An option such as `reverse`, which takes an integer and not just anything that is true or false.
#[inline]
pub(super) fn flag(value: Option<&Value>) -> Result<bool> {
    Ok(value.map_or(Ok(0), c_int)? != 0)
}

#[inline]
pub(super) fn real(value: &Value) -> Result<f64> {
    value.to_float()?.ok_or_else(|| error!(TypeError, "must be real number, not {}", value.type_name()))
}

#[inline]
pub(super) fn text(value: &Value) -> Result<&str> {
    value.as_str().ok_or_else(|| error!(TypeError, "must be str, not {}", value.type_name()))
}

/// `str(value)`
pub(super) fn shown(value: &Value) -> Result<String> {
    let mut text = String::new();
    write_str(&mut text, value).map(|()| text)
}

/// The character with this number, or `None` if it is outside Unicode.
pub(super) fn character(code: i64) -> Result<Option<char>> {
    if (0xd800..0xe000).contains(&code) {
        return Err(Error::unsupported("the characters from U+D800 to U+DFFF are not supported yet"));
    }
    Ok(u32::try_from(code).ok().and_then(char::from_u32))
}
