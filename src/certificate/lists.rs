//! Reading lists so that they take a small multiple of their text in memory.

use std::fmt;
use std::marker::PhantomData;

use serde::de::{Error, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};

use crate::profile::shrunk;

/// How the message on a list that is too long starts. An error of serde carries only its text.
pub(super) const TOO_LONG: &str = "the number of ";

/// A list without the spare room that it grew while it was read.
pub(super) fn exact<'de, D: Deserializer<'de>, T: Deserialize<'de>>(
    from: D,
) -> Result<Vec<T>, D::Error> {
    Vec::deserialize(from).map(shrunk)
}

/// The same, within another list. A box is smaller than a vector, which counts if most are empty.
pub(super) struct Exact<T>(Box<[T]>);

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Exact<T> {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        exact(from).map(|list| Self(list.into()))
    }
}

impl<T> From<Exact<T>> for Vec<T> {
    fn from(list: Exact<T>) -> Self {
        list.0.into()
    }
}

/// A list of lists, none with spare room.
pub(super) fn boxed<'de, D: Deserializer<'de>, T: Deserialize<'de>>(
    from: D,
) -> Result<Vec<Box<[T]>>, D::Error> {
    Ok(Vec::<Exact<T>>::deserialize(from)?.into_iter().map(|list| list.0).collect())
}

/// A list whose items can be far larger in memory than as text, so that reading stops at a limit.
/// An item is read as `T`, which has no spare room, and kept as `U`.
pub(super) fn at_most<'de, D: Deserializer<'de>, T: Deserialize<'de> + Into<U>, U>(
    from: D,
    most: usize,
    what: &'static str,
) -> Result<Vec<U>, D::Error> {
    let list = from.deserialize_seq(AtMost::<T>(most, what, PhantomData))?;
    Ok(list.into_iter().map(Into::into).collect())
}

/// Declares a reader for each such list.
macro_rules! limited {
    ($($name:ident: $most:expr, $read:ty => $kept:ty;)*) => {$(
        fn $name<'de, D: serde::Deserializer<'de>>(from: D) -> Result<Vec<$kept>, D::Error> {
            lists::at_most::<_, $read, _>(from, $most, stringify!($name))
        }
    )*};
}
pub(super) use limited;

struct AtMost<T>(usize, &'static str, PhantomData<T>);

impl<'de, T: Deserialize<'de>> Visitor<'de> for AtMost<T> {
    type Value = Vec<T>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a sequence")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Vec<T>, A::Error> {
        let (Self(most, what, _), mut list) = (self, Vec::new());
        while let Some(item) = items.next_element()? {
            if list.len() == most {
                return Err(Error::custom(format!("{TOO_LONG}{what} is past the limit of {most}")));
            }
            list.push(item);
        }
        Ok(list)
    }
}
