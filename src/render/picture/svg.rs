//! A scene as a self-contained SVG.

use std::fmt::Write;

use rustc_hash::FxHashSet;

use super::Scene;
use super::axis::Room;
use crate::arith::Int;
use crate::render::Style;
use crate::render::ink::svg_color;
use crate::render::style::counted;

pub const ROOM: Room = Room { units: 200, most_stretches: 32 };

/// The largest drawing area, the space around it, and the most that one unit takes up, in pixels.
const AREA: [f64; 2] = [720.0, 480.0];
const PADDING: f64 = 18.0;
const LARGEST_UNIT: f64 = 56.0;
const LETTER_WIDTH: f64 = 8.0;
const LEGEND_BLOCKS: usize = 12;

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

fn short(value: &Int) -> String {
    Style::new(None, true).integer(value)
}

struct Canvas {
    out: String,
    /// The pixel of the origin of the axes, the pixels of one unit, and the size of the drawing area.
    origin: [f64; 2],
    unit: [f64; 2],
    size: [f64; 2],
}

impl Canvas {
    fn pixel(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        [self.origin[0] + x * self.unit[0], self.origin[1] - y * self.unit[1]]
    }

    /// The left, top, right and bottom of the frame.
    fn frame(&self) -> [f64; 4] {
        let [x, y] = self.origin;
        [x - PADDING, y - self.size[1] - PADDING, x + self.size[0] + PADDING, y + PADDING]
    }

    /// A label whose tooltip, if it has a value, holds that in full.
    fn text(&mut self, [x, y]: [f64; 2], angle: i32, attributes: &str, text: &str, whole: Option<&Int>) {
        let title = whole.map(|value| format!("<title>{value}</title>")).unwrap_or_default();
        let place = format!("translate({x:.1} {y:.1}) rotate({angle})");
        let _ = writeln!(
            self.out,
            r#"<text transform="{place}" dy="4" {attributes}>{}{title}</text>"#,
            escaped(text)
        );
    }

    fn rectangle(&mut self, [left, top, right, bottom]: [f64; 4], attributes: &str) {
        let (width, height) = (right - left, bottom - top);
        let _ = writeln!(
            self.out,
            r#"<rect x="{left:.1}" y="{top:.1}" width="{width:.1}" height="{height:.1}" {attributes}/>"#
        );
    }

    fn dot(&mut self, [x, y]: [f64; 2], radius: f64, block: usize) {
        let _ = writeln!(
            self.out,
            r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius:.1}" fill="{}"/>"#,
            svg_color(block)
        );
    }

    /// The shrunk stretches as grey bands, with their true lengths beyond the frame.
    fn stretches(&mut self, scene: &Scene) {
        const BAND: &str = r##"fill="#000" fill-opacity="0.06""##;
        const LABEL: &str = r##"fill="#555""##;
        let [left, top, right, bottom] = self.frame();
        for (axis, stretch) in
            (0..2).flat_map(|axis| scene.axes[axis].stretches.iter().map(move |s| (axis, s)))
        {
            let [from, to] = [stretch.from + 0.5, stretch.to - 0.5].map(|place| self.pixel([place; 2])[axis]);
            let (middle, label) = ((from + to) / 2.0, format!("gap {}", short(&stretch.length)));
            self.rectangle(if axis == 0 { [from, top, to, bottom] } else { [left, to, right, from] }, BAND);
            let (place, angle) =
                if axis == 0 { ([middle, top - 8.0], -45) } else { ([right + 8.0, middle], 0) };
            self.text(place, angle, LABEL, &label, Some(&stretch.length));
        }
    }

    fn ticks(&mut self, scene: &Scene) {
        const NEAREST: f64 = 18.0;
        let [left, _, right, bottom] = self.frame();
        for axis in (0..2).filter(|&axis| !scene.names[axis].is_empty()) {
            let mut taken = Vec::<f64>::new();
            for (knot, place) in &scene.axes[axis].ticks() {
                let at = self.pixel([*place; 2])[axis];
                if taken.iter().all(|other| (at - other).abs() >= NEAREST) {
                    let (tick, place, angle) = match axis {
                        0 => ([at - 0.5, bottom, at + 0.5, bottom + 5.0], [at, bottom + 12.0], -45),
                        _ => ([left - 5.0, at - 0.5, left, at + 0.5], [left - 8.0, at], 0),
                    };
                    self.rectangle(tick, r##"fill="#888""##);
                    self.text(place, angle, r#"text-anchor="end""#, &short(knot), Some(knot));
                    taken.push(at);
                }
            }
        }
        const NAME: &str = r#"font-size="16" font-style="italic""#;
        self.text([right + 8.0, bottom + 8.0], 0, NAME, scene.names[0], None);
        self.text(
            [left - 6.0, self.frame()[1] - 10.0],
            0,
            &format!(r#"{NAME} text-anchor="end""#),
            scene.names[1],
            None,
        );
    }

    fn terms(&mut self, scene: &Scene) {
        let corners: Vec<_> = scene
            .outline
            .iter()
            .map(|&corner| self.pixel(corner))
            .map(|[x, y]| format!("{x:.1},{y:.1}"))
            .collect();
        let look = r##"fill="#4a6fa5" fill-opacity="0.1" stroke="#4a6fa5" stroke-width="1.5" stroke-linejoin="round""##;
        let _ = writeln!(self.out, r#"<polygon points="{}" {look}/>"#, corners.join(" "));
        let radius = if scene.dots.len() > 2000 {
            1.5
        } else {
            (0.45 * self.unit[0].min(self.unit[1])).clamp(2.0, 5.5)
        };
        let mut taken = FxHashSet::default();
        for &(place, block) in &scene.dots {
            let pixel = self.pixel(place);
            if taken.insert(pixel.map(|coordinate| (coordinate / radius) as i32)) {
                self.dot(pixel, radius, block);
            }
        }
    }
}

pub fn draw(scene: &Scene) -> String {
    let unit = [0, 1].map(|axis| (AREA[axis] / scene.axes[axis].length).min(LARGEST_UNIT));
    let size = [0, 1].map(|axis| unit[axis] * scene.axes[axis].length);
    let widest = |values: &mut dyn Iterator<Item = &Int>| {
        values.map(|value| short(value).chars().count()).max().unwrap_or(0) as f64 * LETTER_WIDTH
    };
    let ticks = scene.axes.each_ref().map(|axis| widest(&mut axis.knots.iter().map(|(knot, _)| knot)));
    let gaps = scene
        .axes
        .each_ref()
        .map(|axis| widest(&mut axis.stretches.iter().map(|stretch| &stretch.length)) + 4.0 * LETTER_WIDTH);
    let names = scene.names.map(|name| name.chars().count() as f64 * 1.5 * LETTER_WIDTH);
    let origin = [ticks[1].max(0.7 * ticks[0]).max(names[1]) + 40.0, 0.7 * gaps[0] + 40.0 + size[1]];
    let mut canvas = Canvas { out: String::new(), origin, unit, size };
    canvas.stretches(scene);
    canvas.rectangle(canvas.frame(), r##"fill="none" stroke="#888""##);
    canvas.ticks(scene);
    canvas.terms(scene);
    let (width, mut height) = (
        (canvas.frame()[2] + gaps[1].max(0.7 * gaps[0]).max(names[0]) + 20.0).max(360.0),
        canvas.frame()[3] + 0.7 * ticks[0] + 24.0,
    );
    let across = ((width - 30.0) / 160.0) as usize;
    for (block, &terms) in scene.blocks.iter().enumerate().take(LEGEND_BLOCKS + 1) {
        height += if block % across == 0 { 20.0 } else { 0.0 };
        let [x, y] = [30.0 + 160.0 * (block % across) as f64, height - 8.0];
        if block < LEGEND_BLOCKS {
            canvas.dot([x, y], 5.0, block);
            canvas.text(
                [x + 10.0, y],
                0,
                "",
                &format!("block {}: {}", block + 1, counted(terms, "term")),
                None,
            );
        } else {
            canvas.text([x, y], 0, "", &format!("and {} more", scene.blocks.len() - block), None);
        }
    }
    let height = height + 8.0;
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width:.0}\" height=\"{height:.0}\" viewBox=\"0 0 {width:.0} {height:.0}\" \
         font-family=\"sans-serif\" font-size=\"12\">\n<title>The support of a polynomial of {}</title>\n\
         <rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{}</svg>\n",
        counted(scene.dots.len(), "term"),
        canvas.out
    )
}
