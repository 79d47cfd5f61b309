//! Every target but AVR. Constants stay in flash by themselves, and are read like any other memory.

/// Where constant bytes begin.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Address(pub &'static [u8]);

/// No constant is ever moved here, so the code for one that was is compiled to nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum ProgramAddress {}

/// A slice can be part of a pattern as it is.
pub(crate) type PatternAddress = Address;

impl Address {
    pub(crate) const fn plus(self, offset: usize) -> Self {
        Self(self.0.split_at(offset).1)
    }

    pub(crate) const fn in_program_memory(self) -> Option<ProgramAddress> {
        None
    }

    pub(crate) const fn for_patterns(self) -> PatternAddress {
        self
    }

    /// The byte at `index`. Beyond the end it is any value.
    #[inline]
    pub(crate) fn byte(self, index: usize) -> u8 {
        self.0.get(index).copied().unwrap_or(0)
    }
}

impl ProgramAddress {
    pub(crate) fn byte(self, _index: usize) -> u8 {
        match self {}
    }

    pub(crate) fn add_to(self, _index: usize, _bytes: &mut [u8]) {
        match self {}
    }
}

/// Gives the [`Address`] of a constant `[u8; $len]`.
#[doc(hidden)]
#[macro_export]
macro_rules! __flash_address {
    ($len:expr, $bytes:expr) => {{
        #[allow(long_running_const_eval)]
        static __IN_FLASH: [u8; $len] = $bytes;
        $crate::__private::Address(&__IN_FLASH)
    }};
}

#[doc(hidden)]
#[macro_export]
macro_rules! __moved_to_flash {
    ($constant:expr) => {
        $constant
    };
}
