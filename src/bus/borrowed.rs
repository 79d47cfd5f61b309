//! A `&mut` of a bus is a bus, so that a display can borrow one.

use super::{Access, Bus, ReadBus, Wiring};

impl<B: Wiring + ?Sized> Wiring for &mut B {
    type Error = B::Error;

    fn write_ns(&self) -> u32 {
        B::write_ns(self)
    }

    fn further_write_ns(&self) -> u32 {
        B::further_write_ns(self)
    }

    fn select_lines(&self) -> u8 {
        B::select_lines(self)
    }

    fn is_four_bit(&self) -> bool {
        B::is_four_bit(self)
    }

    fn drives_reset(&self) -> bool {
        B::drives_reset(self)
    }
}

impl<B: Bus + ?Sized> Bus for &mut B {
    const POLLED: bool = B::POLLED;

    fn start(&mut self, reset: bool) -> Result<(), B::Error> {
        B::start(self, reset)
    }

    fn wait(&mut self, ns: u32) -> Result<(), B::Error> {
        B::wait(self, ns)
    }

    fn write(&mut self, access: Access, byte: u8) -> Result<(), B::Error> {
        B::write(self, access, byte)
    }

    fn finish(&mut self) -> Result<(), B::Error> {
        B::finish(self)
    }

    fn sleep(&mut self) -> Result<(), B::Error> {
        B::sleep(self)
    }

    fn poll(&mut self, access: Access) -> Result<u8, B::Error> {
        B::poll(self, access)
    }
}

impl<B: ReadBus + ?Sized> ReadBus for &mut B {
    fn read(&mut self, access: Access) -> Result<u8, B::Error> {
        B::read(self, access)
    }
}

#[cfg(feature = "async")]
impl<B: super::AsyncBus + ?Sized> super::AsyncBus for &mut B {
    const CANCEL_SAFE: bool = B::CANCEL_SAFE;

    async fn start(&mut self, reset: bool) -> Result<(), B::Error> {
        B::start(self, reset).await
    }

    async fn wait(&mut self, ns: u32) -> Result<(), B::Error> {
        B::wait(self, ns).await
    }

    async fn write(&mut self, access: Access, byte: u8) -> Result<(), B::Error> {
        B::write(self, access, byte).await
    }

    async fn finish(&mut self) -> Result<(), B::Error> {
        B::finish(self).await
    }

    async fn sleep(&mut self) -> Result<(), B::Error> {
        B::sleep(self).await
    }

    fn has_queued_writes(&self) -> bool {
        B::has_queued_writes(self)
    }
}
