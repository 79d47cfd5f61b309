//! The registers of I2C expanders, decoded from their datasheets.

/// An expander's pins, with port A in the low byte.
pub(super) struct Outputs {
    /// The pins that are not inputs.
    pub(super) enabled: u16,
    /// Those of them that are high.
    pub(super) high: u16,
}

#[derive(Debug)]
pub(crate) enum Expander {
    Mcp(Mcp),
    /// The output latch.
    Pcf8574(u8),
}

impl Expander {
    pub(crate) fn mcp23008() -> Self {
        Self::Mcp(Mcp::new(1))
    }

    pub(crate) fn mcp23017() -> Self {
        Self::Mcp(Mcp::new(2))
    }

    pub(crate) fn pcf8574() -> Self {
        Self::Pcf8574(0xFF)
    }

    pub(super) fn power_up(&mut self) {
        *self = match self {
            Self::Mcp(chip) => Self::Mcp(Mcp::new(chip.ports)),
            Self::Pcf8574(_) => Self::pcf8574(),
        };
    }

    pub(super) fn outputs(&self) -> Outputs {
        let (enabled, latch) = match self {
            Self::Mcp(chip) => (!chip.both_ports(IODIR), chip.both_ports(OLAT)),
            Self::Pcf8574(latch) => (0xFF, (*latch).into()),
        };
        Outputs {
            enabled,
            high: latch & enabled,
        }
    }

    /// `is_first` marks the byte that follows the address.
    pub(super) fn write(&mut self, byte: u8, is_first: bool) {
        match self {
            Self::Mcp(chip) if is_first => chip.pointer = byte,
            Self::Mcp(chip) => chip.write(byte),
            Self::Pcf8574(latch) => *latch = byte,
        }
    }

    pub(super) fn read(&mut self) -> u8 {
        match self {
            Self::Mcp(chip) => chip.read(),
            Self::Pcf8574(latch) => *latch,
        }
    }
}

// Each port's registers, in the datasheet's order.
const IODIR: usize = 0;
const IPOL: usize = 1;
const IOCON: usize = 5;
const GPPU: usize = 6;
const GPIO: usize = 9;
const OLAT: usize = 10;
const REGISTERS: usize = 11;

const BANK: u8 = 0x80;
const SEQOP: u8 = 0x20;

/// An MCP23017, or with one port an MCP23008. Its interrupts are not modelled.
#[derive(Debug)]
pub(crate) struct Mcp {
    ports: usize,
    registers: [[u8; REGISTERS]; 2],
    pointer: u8,
}

impl Mcp {
    fn new(ports: usize) -> Self {
        let mut port = [0; REGISTERS];
        port[IODIR] = 0xFF;
        Self {
            ports,
            registers: [port; 2],
            pointer: 0,
        }
    }

    fn both_ports(&self, register: usize) -> u16 {
        u16::from_le_bytes(self.registers.map(|port| port[register]))
    }

    /// The port and register at the pointer, if there is one. The pointer then moves on.
    fn access(&mut self) -> Option<(usize, usize)> {
        let (iocon, address) = (self.registers[0][IOCON], usize::from(self.pointer));
        let is_paired = self.ports == 2 && iocon & BANK == 0;
        let (port, register) = if is_paired {
            (address % 2, address / 2)
        } else {
            (address / 16, address % 16)
        };
        let next = match (iocon & SEQOP != 0, is_paired) {
            (true, true) => address ^ 1,
            (true, false) => address,
            (false, true) => (address + 1) % (2 * REGISTERS),
            (false, false) if register == OLAT => (port + 1) % self.ports * 16,
            (false, false) => address + 1,
        };
        self.pointer = next as u8;
        (port < self.ports && register < REGISTERS).then_some((port, register))
    }

    fn write(&mut self, byte: u8) {
        match self.access() {
            None => {}
            Some((_, IOCON)) => self
                .registers
                .iter_mut()
                .for_each(|port| port[IOCON] = byte),
            Some((port, GPIO)) => self.registers[port][OLAT] = byte,
            Some((port, register)) => self.registers[port][register] = byte,
        }
    }

    fn read(&mut self) -> u8 {
        let Some((port, register)) = self.access() else {
            return 0;
        };
        let port = self.registers[port];
        match register {
            // Nothing drives an input, so it follows its pull-up.
            GPIO => port[OLAT] & !port[IODIR] | (port[GPPU] ^ port[IPOL]) & port[IODIR],
            _ => port[register],
        }
    }
}
