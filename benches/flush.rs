//! The CPU time of a flush, on a bus that takes none. Bus time is in the `costs` example.

use std::convert::Infallible;
use std::hint::black_box;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use embedded_graphics::prelude::*;
use ks0108::bus::{Access, Bus, Wiring};
use ks0108::{Bitmap, Buffer, Canvas, Frame, Ks0108, Panel};

#[derive(Default)]
struct Counter(u64);

impl Wiring for Counter {
    type Error = Infallible;

    fn write_ns(&self) -> u32 {
        1_000
    }

    fn select_lines(&self) -> u8 {
        2
    }
}

impl Bus for Counter {
    fn start(&mut self, _reset: bool) -> Result<(), Infallible> {
        Ok(())
    }

    fn wait(&mut self, ns: u32) -> Result<(), Infallible> {
        black_box(ns);
        Ok(())
    }

    fn write(&mut self, access: Access, byte: u8) -> Result<(), Infallible> {
        black_box((access, byte));
        self.0 += 1;
        Ok(())
    }
}

/// Each iteration blits one of two pictures and flushes it. Throughput is in bus writes.
fn bench<F: Buffer>(
    c: &mut Criterion,
    name: &str,
    mut display: Ks0108<Counter, F>,
    byte: fn(usize, u8) -> u8,
) {
    let pictures = [0, 1].map(|phase| {
        (0..1024)
            .map(|index| byte(index, phase))
            .collect::<Vec<_>>()
    });
    let bitmaps = pictures
        .each_ref()
        .map(|bytes| Bitmap::from_pages(bytes, Size::new(128, 64)).unwrap());
    let mut bitmaps = bitmaps.iter().cycle();
    let mut show_next = move || {
        let (bitmap, before) = (bitmaps.next().unwrap(), display.bus_mut().0);
        let draw = |frame: &mut ks0108::Surface<_>| {
            frame.blit(bitmap, Point::zero());
            Ok(())
        };
        display.flush_with(draw).unwrap();
        display.bus_mut().0 - before
    };
    show_next();
    let mut group = c.benchmark_group("flush");
    group.throughput(Throughput::Elements(show_next()));
    group.bench_function(name, |b| b.iter(&mut show_next));
}

fn flush(c: &mut Criterion) {
    let tracked = || Ks0108::new(Counter::default(), Panel::WG12864A);
    let distinct = |index: usize, phase: u8| (index % 251) as u8 + phase;
    let one_field = |index: usize, phase: u8| {
        if (300..330).contains(&index) {
            phase
        } else {
            index as u8
        }
    };
    bench(c, "full frame", tracked(), distinct);
    bench(c, "fill", tracked(), |_, phase| 0xFF * phase);
    bench(c, "every third byte", tracked(), |index, phase| {
        if index % 3 == 0 { phase } else { 7 }
    });
    bench(c, "one field", tracked(), one_field);
    let diffed = Ks0108::with_frame(Counter::default(), Panel::WG12864A, Frame::diffed());
    bench(c, "one field, diffed", diffed, one_field);
    let banded = Ks0108::with_frame(Counter::default(), Panel::WG12864A, Frame::banded());
    bench(c, "full frame, banded", banded, distinct);
}

criterion_group!(benches, flush);
criterion_main!(benches);
