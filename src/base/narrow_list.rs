//! A list of whole numbers in the narrowest type that holds them all. A pixel then takes one byte, not eight.
//!
//! Unlike a [`CompactList`](super::CompactList), it takes negative numbers, and can be changed anywhere.

#[derive(Debug, Clone)]
pub enum NarrowList {
    U8(Vec<u8>),
    I8(Vec<i8>),
    I16(Vec<i16>),
    I32(Vec<i32>),
    I64(Vec<i64>),
}

/// Evaluates an expression on the list's vector, whichever type that has.
macro_rules! with_vector {
    ($list:expr, $vector:ident => $expression:expr) => {
        match $list {
            NarrowList::U8($vector) => $expression,
            NarrowList::I8($vector) => $expression,
            NarrowList::I16($vector) => $expression,
            NarrowList::I32($vector) => $expression,
            NarrowList::I64($vector) => $expression,
        }
    };
}

impl Default for NarrowList {
    fn default() -> Self {
        Self::zeros(0)
    }
}

impl PartialEq for NarrowList {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other.iter())
    }
}

impl FromIterator<i64> for NarrowList {
    fn from_iter<I: IntoIterator<Item = i64>>(values: I) -> Self {
        let mut list = Self::default();
        for value in values {
            list.push(value);
        }
        list
    }
}

impl NarrowList {
    pub fn zeros(len: usize) -> Self {
        Self::U8(vec![0; len])
    }

    #[inline]
    pub fn len(&self) -> usize {
        with_vector!(self, vector => vector.len())
    }

    #[inline(always)]
    pub fn get(&self, index: usize) -> i64 {
        with_vector!(self, vector => wide(vector[index]))
    }

    pub fn iter(&self) -> impl Iterator<Item = i64> + '_ {
        (0..self.len()).map(|index| self.get(index))
    }

    #[inline(always)]
    pub fn set(&mut self, index: usize, value: i64) {
        while with_vector!(self, vector => narrow(value).map(|value| vector[index] = value)).is_none() {
            self.widen_for(value);
        }
    }

    #[inline(always)]
    pub fn push(&mut self, value: i64) {
        while with_vector!(self, vector => narrow(value).map(|value| vector.push(value))).is_none() {
            self.widen_for(value);
        }
    }

    /// Moves to a later type, so it happens at most four times.
    #[cold]
    fn widen_for(&mut self, value: i64) {
        let fits_i8 = |bytes: &[u8]| bytes.iter().max() < Some(&128) && i8::try_from(value).is_ok();
        *self = match &*self {
            Self::U8(bytes) if fits_i8(bytes) => Self::I8(converted(bytes)),
            _ if i16::try_from(value).is_ok() => Self::I16(with_vector!(&*self, old => converted(old))),
            _ if i32::try_from(value).is_ok() => Self::I32(with_vector!(&*self, old => converted(old))),
            _ => Self::I64(with_vector!(&*self, old => converted(old))),
        };
    }
}

#[inline(always)]
fn wide(value: impl Into<i64>) -> i64 {
    value.into()
}

#[inline(always)]
fn narrow<T: TryFrom<i64>>(value: i64) -> Option<T> {
    value.try_into().ok()
}

/// The new type must hold every value.
fn converted<Old: Copy + Into<i64>, New: TryFrom<i64> + Default>(values: &[Old]) -> Vec<New> {
    values.iter().map(|&value| narrow(value.into()).unwrap_or_default()).collect()
}
