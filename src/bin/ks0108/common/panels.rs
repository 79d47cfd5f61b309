//! `--panel` and `--select`.

use ks0108::sim::{Graphic, Module};

use super::cli::{Outcome, usage_error};

/// Name, select table and width.
const PANELS: [(&str, &str, u16); 14] = [
    ("wg12864a", "1x,x1", 128),
    ("agm1264f", "1x,x1", 128),
    ("cfag12864b", "0x,x0", 128),
    ("nhd12864wg", "0x,x0", 128),
    ("one-line-128x64", "0,1", 128),
    ("erm19264", "0xx,x0x,xx0", 192),
    ("hj19264a", "0xx,x0x,xx0", 192),
    ("jhd19264a", "00,10,01", 192),
    ("csa-csb-192x64", "00,01,10", 192),
    ("active-high-240x64", "1xxx,x1xx,xx1x,xxx1", 240),
    ("active-low-240x64", "0xxx,x0xx,xx0x,xxx0", 240),
    ("active-high-256x64", "1xxx,x1xx,xx1x,xxx1", 256),
    ("active-low-256x64", "0xxx,x0xx,xx0x,xxx0", 256),
    ("stacked-128x128", "1xxx,x1xx,xx1x,xxx1", 128),
];

pub struct PanelChoice {
    pub table: String,
    pub width: u16,
}

impl Default for PanelChoice {
    fn default() -> Self {
        Self::from_table(PANELS[0].1)
    }
}

impl PanelChoice {
    pub fn named(name: &str) -> Outcome<Self> {
        let plain = |name: &str| name.to_lowercase().replace(['-', '_'], "");
        let Some(&(_, table, width)) = PANELS.iter().find(|panel| plain(panel.0) == plain(name))
        else {
            let known = PANELS.map(|panel| panel.0).join(", ");
            return Err(usage_error(format!(
                "no panel is called '{name}'; there are {known}"
            )));
        };
        Ok(Self {
            table: table.into(),
            width,
        })
    }

    pub fn from_table(table: &str) -> Self {
        let chips = table.split(',').count().min(4);
        Self {
            table: table.into(),
            width: 64 * chips as u16,
        }
    }

    pub fn chips(&self) -> usize {
        self.table.split(',').count()
    }

    pub fn module(&self) -> Outcome<Module<Graphic>> {
        let module = Module::graphic(&self.table).map_err(|error| self.refusal(error))?;
        Ok(module.with_width(self.width.into()))
    }

    pub fn refusal(&self, error: ks0108::ConfigError) -> String {
        format!("--select {}: {error}", self.table)
    }
}
