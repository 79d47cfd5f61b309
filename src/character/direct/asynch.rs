//! The unbuffered driver on an async bus.

use super::cursor::Action;
use super::{Hd44780Direct, glass_on, glyph_transfers};
use crate::bus::AsyncBus;
use crate::character::controller::Transfer;
use crate::character::instruction::{CursorStyle, Glyph, Instruction};
use crate::error::Error;

/// These send the same writes as their blocking namesakes, and give the same errors. A dropped
/// future may have sent half a byte, so call [`init_async`](Self::init_async) after one.
impl<B: AsyncBus> Hd44780Direct<B> {
    /// See [`init`](Self::init).
    pub async fn init_async(&mut self) -> Result<(), Error<B::Error>> {
        let sequence = self.begin_init();
        self.controller.start_async().await.map_err(Error::Bus)?;
        for transfer in sequence {
            self.send_async(transfer.for_layout(&self.cursor.layout))
                .await?;
        }
        self.send_async(Transfer::of(glass_on(CursorStyle::Hidden)))
            .await?;
        self.set_cursor_async(0, 0).await
    }

    /// See [`clear`](Self::clear).
    pub async fn clear_async(&mut self) -> Result<(), Error<B::Error>> {
        self.cursor.clear();
        self.send_async(Transfer::of(Instruction::Clear)).await?;
        self.set_cursor_async(0, 0).await
    }

    /// See [`set_cursor`](Self::set_cursor).
    pub async fn set_cursor_async(&mut self, column: u8, row: u8) -> Result<(), Error<B::Error>> {
        let address = self.checked_move(column, row)?;
        self.send_async(address).await?;
        self.finish_async().await
    }

    /// See [`set_cursor_style`](Self::set_cursor_style).
    pub async fn set_cursor_style_async(
        &mut self,
        style: CursorStyle,
    ) -> Result<(), Error<B::Error>> {
        self.execute_async(glass_on(style)).await
    }

    /// See [`define_glyph`](Self::define_glyph).
    pub async fn define_glyph_async(
        &mut self,
        glyph: Glyph,
        rows: &[u8],
    ) -> Result<(), Error<B::Error>> {
        for transfer in glyph_transfers(glyph, rows, &self.cursor.layout)?.flatten() {
            self.send_async(transfer).await?;
        }
        let address = self.cursor.come_back();
        self.send_async(address).await?;
        self.finish_async().await
    }

    /// See [`write_code`](Self::write_code).
    pub async fn write_code_async(&mut self, code: u8) -> Result<(), Error<B::Error>> {
        self.put_async(code).await?;
        self.finish_async().await
    }

    /// See [`write_str`](Self::write_str).
    pub async fn write_str_async(&mut self, text: &str) -> Result<(), Error<B::Error>> {
        let mut text = text.as_bytes();
        while let [_, rest @ ..] = text {
            match self.cursor.read(text) {
                Action::Code(code) => self.put_async(code).await?,
                Action::Move(address) => self.send_async(address).await?,
                Action::Nothing => {}
            }
            text = rest;
        }
        self.finish_async().await
    }

    /// See [`execute`](Self::execute).
    pub async fn execute_async(&mut self, instruction: Instruction) -> Result<(), Error<B::Error>> {
        instruction.check(&self.cursor.layout)?;
        self.cursor.follow(instruction);
        self.send_async(Transfer::of(instruction)).await?;
        self.finish_async().await
    }

    async fn put_async(&mut self, code: u8) -> Result<(), Error<B::Error>> {
        self.send_async(Transfer::of(Instruction::WriteData(code)))
            .await?;
        match self.cursor.advance() {
            Some(address) => self.send_async(address).await,
            None => Ok(()),
        }
    }

    async fn send_async(&mut self, transfer: Transfer) -> Result<(), Error<B::Error>> {
        self.controller
            .send_async(transfer)
            .await
            .map_err(Error::Bus)
    }

    async fn finish_async(&mut self) -> Result<(), Error<B::Error>> {
        self.controller.finish_async().await.map_err(Error::Bus)
    }
}
