//! From greys and transparency to lit and unlit pixels.

use embedded_graphics::pixelcolor::Gray8;
use embedded_graphics::prelude::*;
use image::{GrayAlphaImage, GrayImage, imageops};
use ks0108::dither::{Dithered, Lit};
use ks0108::sim::Glass;

const MID_GREY: u8 = 128;

#[derive(Clone, Copy)]
pub enum Dither {
    /// The library's own patterns, which stay put where the picture does not change.
    Ordered,
    /// Floyd and Steinberg's.
    Diffusion,
}

pub struct Tone {
    pub lit: Lit,
    /// The least brightness that counts as light. Never 0.
    pub threshold: u8,
    pub dither: Option<Dither>,
}

impl Default for Tone {
    fn default() -> Self {
        Self {
            lit: Lit::Dark,
            threshold: MID_GREY,
            dither: None,
        }
    }
}

/// Black where the image is opaque, and white where it is transparent.
pub fn silhouette(image: &GrayAlphaImage) -> GrayImage {
    GrayImage::from_fn(image.width(), image.height(), |x, y| {
        [!image[(x, y)][1]].into()
    })
}

impl Tone {
    /// The brightness that is never lit.
    pub fn ground(&self) -> u8 {
        match self.lit {
            Lit::Dark => u8::MAX,
            Lit::Light => 0,
        }
    }

    /// Lays the image on the ground, so that what is transparent stays unlit.
    pub fn flatten(&self, image: &GrayAlphaImage) -> GrayImage {
        let ground = u32::from(self.ground());
        let blend = |pixel: &[u8]| {
            let (luma, alpha) = (u32::from(pixel[0]), u32::from(pixel[1]));
            ((luma * alpha + ground * (255 - alpha) + 127) / 255) as u8
        };
        let greys = image.as_raw().chunks_exact(2).map(blend).collect();
        GrayImage::from_raw(image.width(), image.height(), greys).expect("a grey for each pixel")
    }

    /// Why the user may see less than they expect, and what to do about it.
    pub fn doubt(&self, image: &GrayAlphaImage, has_mask: bool) -> Option<&'static str> {
        let (mut opaque, mut lit, mut darkest, mut lightest) = (0usize, 0, u8::MAX, 0);
        for pixel in image
            .as_raw()
            .chunks_exact(2)
            .filter(|pixel| pixel[1] >= 128)
        {
            opaque += 1;
            lit += usize::from(self.is_lit(pixel[0]));
            (darkest, lightest) = (darkest.min(pixel[0]), lightest.max(pixel[0]));
        }
        let has_transparent_ground = opaque < image.pixels().len();
        if has_mask && !has_transparent_ground {
            return Some("has no transparent pixel, so its mask covers all of it");
        }
        // A mask makes a light sprite show.
        if has_transparent_ground && lit * 10 < opaque && !has_mask {
            return Some(match self.lit {
                Lit::Dark => "is light on a transparent ground, so little is lit; add --invert",
                Lit::Light => "is dark on a transparent ground, so little is lit; drop --invert",
            });
        }
        (lit == 0 && darkest < lightest && self.dither.is_none())
            .then_some("is too faint to light a pixel; try --dither or --threshold")
    }

    pub fn apply(&self, mut greys: GrayImage) -> Glass {
        if self.dither.is_some() {
            greys.iter_mut().for_each(|grey| *grey = self.centre(*grey));
        }
        let (width, height) = (greys.width() as usize, greys.height() as usize);
        match self.dither {
            None => {}
            // `imageops::dither` needs a second column.
            Some(Dither::Diffusion) if width > 1 => {
                imageops::dither(&mut greys, &imageops::BiLevel)
            }
            Some(_) => {
                let mut glass = Glass::blank(width, height);
                let (area, colors) = (glass.bounding_box(), greys.iter().copied().map(Gray8::new));
                let Ok(()) = Dithered::new(&mut glass, self.lit).fill_contiguous(&area, colors);
                return glass;
            }
        }
        Glass::from_fn(width, height, |x, y| {
            self.is_lit(greys.as_raw()[y * width + x])
        })
    }

    fn is_lit(&self, grey: u8) -> bool {
        (grey < self.threshold) == (self.lit == Lit::Dark)
    }

    /// Moves the threshold to mid-grey, where half of the pixels are lit. Black and white stay.
    fn centre(&self, grey: u8) -> u8 {
        let [grey, threshold, mid] = [grey, self.threshold, MID_GREY].map(u32::from);
        match grey < threshold {
            true => (grey * mid / threshold) as u8,
            false => (255 - (255 - grey) * (255 - mid) / (255 - threshold).max(1)) as u8,
        }
    }
}
