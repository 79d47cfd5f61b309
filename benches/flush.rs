//! The CPU time of a flush, on a bus that takes none or into a stream.
//! Bus time is in the `costs` example.

use std::convert::Infallible;
use std::hint::black_box;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use embedded_graphics::prelude::*;
use ks0108::bus::{Access, Bus, Line, Wiring};
use ks0108::stream::Encoder;
use ks0108::{Bitmap, Buffer, Canvas, Fits, Frame, Ks0108, Panel, Progress};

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

/// A frame's byte, by its index and which of two pictures it is in.
type Pictures = fn(usize, u8) -> u8;

/// Each iteration has `show` blit and flush one of two pictures. It returns the writes or words
/// that this took, which are the throughput.
fn bench(c: &mut Criterion, name: &str, byte: Pictures, mut show: impl FnMut(&Bitmap) -> u64) {
    let pictures = [0, 1].map(|phase| std::array::from_fn::<_, 1024, _>(|at| byte(at, phase)));
    let bitmaps = pictures
        .each_ref()
        .map(|bytes| Bitmap::from_pages(bytes, Size::new(128, 64)).unwrap());
    let mut bitmaps = bitmaps.iter().cycle();
    let mut show_next = move || show(bitmaps.next().unwrap());
    show_next();
    let mut group = c.benchmark_group("flush");
    group.throughput(Throughput::Elements(show_next()));
    group.bench_function(name, |b| b.iter(&mut show_next));
}

fn blocking(frame: impl Buffer<Storage: Fits<2>>) -> impl FnMut(&Bitmap) -> u64 {
    let mut display = Ks0108::with_frame(Counter::default(), Panel::WG12864A, frame);
    move |bitmap| {
        display
            .flush_with(|canvas| canvas.blit(bitmap, Point::zero()))
            .unwrap();
        std::mem::take(&mut display.bus_mut().0)
    }
}

fn encoded() -> impl FnMut(&Bitmap) -> u64 {
    let control = [Line::Rs, Line::E, Line::Cs(1), Line::Cs(2)];
    let bits: Vec<_> = (0..8).map(Line::Data).chain(control).zip(0..).collect();
    let mut display = Ks0108::new(Encoder::new(&bits, 7_500).unwrap(), Panel::WG12864A);
    // Room for the wait after reset too, so that every flush is one stream.
    let mut buffer = vec![0; 20_000];
    move |bitmap| {
        display.blit(bitmap, Point::zero());
        let stream = display.encode(&mut buffer).unwrap();
        let words = black_box(&buffer[..stream.words()]).len();
        assert_eq!(display.played(stream), Progress::Done);
        words as u64
    }
}

fn flush(c: &mut Criterion) {
    let distinct: Pictures = |index, phase| (index % 251) as u8 + phase;
    let fill: Pictures = |_, phase| 0xFF * phase;
    let every_third: Pictures = |index, phase| if index % 3 == 0 { phase } else { 7 };
    let one_field: Pictures = |index, phase| match index {
        300..330 => phase,
        _ => index as u8,
    };
    bench(c, "full frame", distinct, blocking(Frame::new()));
    bench(c, "fill", fill, blocking(Frame::new()));
    bench(c, "every third byte", every_third, blocking(Frame::new()));
    bench(c, "one field", one_field, blocking(Frame::new()));
    bench(c, "one field, diffed", one_field, blocking(Frame::diffed()));
    bench(c, "full frame, banded", distinct, blocking(Frame::banded()));
    bench(c, "full frame, encoded", distinct, encoded());
    bench(c, "one field, encoded", one_field, encoded());
}

criterion_group!(benches, flush);
criterion_main!(benches);
