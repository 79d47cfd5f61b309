//! `--panel` and `--select`.

use embedded_graphics::prelude::Size;
use ks0108::Panel;
use ks0108::sim::{Graphic, Module};

use super::cli::{self, Outcome, usage_error};

/// The lines of these options in a usage text.
macro_rules! help {
    () => {
"  --panel NAME       wg12864a (default), cfag12864b, erm19264, jhd19264a, ..., or a size: 128x32
  --select TABLE     one row of chips with this select table, such as 00,01,10
"
    };
}
pub(crate) use help;

/// Name, select table and size.
#[rustfmt::skip]
const PANELS: [(&str, &str, Size); 14] = [
    ("wg12864a", "1x,x1", Size::new(128, 64)),
    ("agm1264f", "1x,x1", Size::new(128, 64)),
    ("cfag12864b", "0x,x0", Size::new(128, 64)),
    ("nhd12864wg", "0x,x0", Size::new(128, 64)),
    ("one-line-128x64", "0,1", Size::new(128, 64)),
    ("erm19264", "0xx,x0x,xx0", Size::new(192, 64)),
    ("hj19264a", "0xx,x0x,xx0", Size::new(192, 64)),
    ("jhd19264a", "00,10,01", Size::new(192, 64)),
    ("csa-csb-192x64", "00,01,10", Size::new(192, 64)),
    ("active-high-240x64", "1xxx,x1xx,xx1x,xxx1", Size::new(240, 64)),
    ("active-low-240x64", "0xxx,x0xx,xx0x,xxx0", Size::new(240, 64)),
    ("active-high-256x64", "1xxx,x1xx,xx1x,xxx1", Size::new(256, 64)),
    ("active-low-256x64", "0xxx,x0xx,xx0x,xxx0", Size::new(256, 64)),
    ("stacked-128x128", "1xxx,x1xx,xx1x,xxx1", Size::new(128, 128)),
];

/// A panel's name or select table, and a size for its glass.
#[derive(Default)]
pub struct PanelChoice {
    /// The select table, and the size that comes with it.
    wiring: Option<(String, Size)>,
    size: Option<Size>,
}

/// Work for a panel, whose number of chips is known only at run time.
pub trait OnPanel {
    type Output;

    fn on<const CHIPS: usize>(self, panel: Panel<CHIPS>) -> Outcome<Self::Output>;
}

impl PanelChoice {
    /// Takes `--panel`, which is a name or a size.
    pub fn parse(&mut self, name: &str) -> Outcome {
        let plain = |name: &str| name.to_lowercase().replace(['-', '_'], "");
        let named = PANELS.iter().find(|panel| plain(panel.0) == plain(name));
        match (named, cli::parse_size(name)) {
            (Some(&(_, table, size)), _) => self.wiring = Some((table.into(), size)),
            (_, Some((width @ 1..=256, height @ 1..=64) | (width @ 128, height @ 128))) => {
                self.size = Some(Size::new(width, height));
            }
            (_, Some(_)) => Err(usage_error("--panel takes a size up to 256x64, or 128x128"))?,
            (None, None) => {
                let known = PANELS.map(|panel| panel.0).join(", ");
                Err(usage_error(format!(
                    "no panel is called '{name}'; there are {known}, and sizes such as 128x32"
                )))?
            }
        }
        Ok(())
    }

    /// Takes `--select`.
    pub fn select(&mut self, table: &str) {
        let chips = table.split(',').count().min(4);
        self.wiring = Some((table.into(), Size::new(64 * chips as u32, 64)));
    }

    pub fn is_given(&self) -> bool {
        self.wiring.is_some() || self.size.is_some()
    }

    pub fn size(&self) -> Size {
        let of_wiring = self.wiring.as_ref().map(|(_, size)| *size);
        self.size.or(of_wiring).unwrap_or(PANELS[0].2)
    }

    fn chips(&self) -> usize {
        let Size { width, height } = self.size();
        (width.div_ceil(64) * height.div_ceil(64)) as usize
    }

    /// A size alone gets an active-high line for each chip.
    fn table(&self) -> &str {
        match &self.wiring {
            Some((table, _)) => table,
            None => ["1", "1x,x1", "1xx,x1x,xx1", "1xxx,x1xx,xx1x,xxx1"][self.chips() - 1],
        }
    }

    pub fn module(&self) -> Outcome<Module<Graphic>> {
        let (table, size, chips) = (self.table(), self.size(), self.chips());
        let module = Module::graphic(table).map_err(|error| self.refusal(error))?;
        if table.split(',').count() != chips {
            let size = cli::format_size(size);
            return Err(
                format!("the select table {table} is not for the {chips} chips of {size}").into(),
            );
        }
        let module = module.with_width(size.width as usize);
        Ok(match size.height {
            ..64 => module.with_height(size.height as usize),
            _ => module,
        })
    }

    pub fn drive<T: OnPanel>(&self, work: T) -> Outcome<T::Output> {
        match self.chips() {
            1 => work.on(self.one_row::<1>()?),
            2 => work.on(self.one_row::<2>()?),
            3 => work.on(self.one_row::<3>()?),
            _ if self.size().height > 64 => work.on(Panel::new(self.table())?.stacked()),
            _ => work.on(self.one_row::<4>()?),
        }
    }

    fn one_row<const CHIPS: usize>(&self) -> Outcome<Panel<CHIPS>> {
        let Size { width, height } = self.size();
        let panel = Panel::new(self.table()).map_err(|error| self.refusal(error))?;
        Ok(panel.with_width(width as u16)?.with_height(height as u16)?)
    }

    fn refusal(&self, error: ks0108::ConfigError) -> String {
        format!("--select {}: {error}", self.table())
    }
}
