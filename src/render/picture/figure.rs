//! A scene as shapes on a page, which become SVG or TikZ. Lengths are in pixels, and run right and down.

use rustc_hash::FxHashSet;

use super::Size;
use super::axis::Room;
use super::scene::{Place, Scene};
use crate::arith::Int;
use crate::eval::output::Plot;
use crate::lacunary::gaps::Theorem;
use crate::render::Style;
use crate::render::answers::gaps::weight_words;
use crate::render::ink::block_color;
use crate::render::style::{counted, unmarked};

const ROOMS: [Room; 2] =
    [Room { units: 200, most_stretches: 32, whole: 36 }, Room { units: 200, most_stretches: 32, whole: 20 }];
/// The space around the drawing area, and the most that one unit takes up.
const PADDING: f64 = 20.0;
const LARGEST_UNIT: f64 = 44.0;
const LETTER_WIDTH: f64 = 6.6;
const LINE_HEIGHT: f64 = 19.0;
/// The least distance between slanted labels above the frame, and between level ones beside it.
const NEAREST_LABELS: [f64; 2] = [19.0, 13.0];
/// From this radius a dot holds the number of its block.
const NUMBERED_RADIUS: f64 = 7.0;
const LEGEND_BLOCKS: usize = 12;
const LABELLED_BLOCKS: usize = 60;

/// Red, green and blue, as in `0xRRGGBB`.
pub type Color = u32;
const BLACK: Color = 0x222222;
const GREY: Color = 0x777777;
const WHITE: Color = 0xffffff;
const POLYGON: Color = 0x4a6fa5;

#[derive(Clone, Copy)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

pub struct Label {
    pub place: Place,
    /// With its formulas marked.
    pub text: String,
    pub color: Color,
    pub anchor: Anchor,
    /// Whether it rises at 45 degrees.
    pub is_slanted: bool,
    /// The number that it shortens.
    pub whole: Option<Int>,
}

pub enum Shape {
    /// A see-through polygon, grown by `margin` on every side.
    Area {
        corners: Vec<Place>,
        color: Color,
        opacity: f64,
        margin: f64,
    },
    /// A closed line.
    Outline {
        corners: Vec<Place>,
        color: Color,
        width: f64,
    },
    Dot {
        center: Place,
        radius: f64,
        color: Color,
    },
    Label(Label),
}

pub struct Figure {
    pub size: [f64; 2],
    pub shapes: Vec<Shape>,
}

fn label(place: Place, text: String, anchor: Anchor) -> Label {
    Label { place, text, color: BLACK, anchor, is_slanted: false, whole: None }
}

fn width_of(text: &str) -> f64 {
    unmarked(text).chars().count() as f64 * LETTER_WIDTH
}

fn rectangle([left, top, right, bottom]: [f64; 4]) -> Vec<Place> {
    vec![[left, top], [right, top], [right, bottom], [left, bottom]]
}

/// Draws with the origin of the axes at zero. [`Figure::of`] moves the result onto the page.
struct Canvas<'a> {
    scene: &'a Scene<'a>,
    style: Style,
    shapes: Vec<Shape>,
    unit: [f64; 2],
    /// The left, top, right and bottom of the frame.
    frame: [f64; 4],
}

impl Canvas<'_> {
    fn pixel(&self, [x, y]: Place) -> Place {
        [x * self.unit[0], -y * self.unit[1]]
    }

    fn pixels(&self, places: &[Place]) -> Vec<Place> {
        places.iter().map(|&place| self.pixel(place)).collect()
    }

    /// The shrunk stretches as grey bands, with as many of their labels as fit beyond the frame.
    fn stretches(&mut self) {
        let [left, top, right, bottom] = self.frame;
        for (axis, nearest) in NEAREST_LABELS.into_iter().enumerate() {
            let (stretches, mut last_label) = (&self.scene.axes[axis].stretches, f64::INFINITY);
            for stretch in stretches {
                let [from, to] =
                    [stretch.from + 0.75, stretch.to - 0.75].map(|place| self.pixel([place; 2])[axis]);
                let corners =
                    rectangle(if axis == 0 { [from, top, to, bottom] } else { [left, to, right, from] });
                self.shapes.push(Shape::Area { corners, color: BLACK, opacity: 0.07, margin: 0.0 });

                let (middle, (text, whole)) =
                    ((from + to) / 2.0, self.scene.label(axis, stretch, &self.style));
                if (middle - last_label).abs() < nearest {
                    continue;
                }
                last_label = middle;

                let is_slanted = axis == 0 && width_of(&text) > (right - left) / (stretches.len() + 1) as f64;
                let (place, anchor) = match axis {
                    0 => ([middle, top - 10.0], if is_slanted { Anchor::Start } else { Anchor::Middle }),
                    _ => ([right + 8.0, middle], Anchor::Start),
                };
                self.shapes.push(Shape::Label(Label {
                    color: GREY,
                    is_slanted,
                    whole: Some(whole),
                    ..label(place, text, anchor)
                }));
            }
        }
    }

    fn axes(&mut self) {
        const NEAREST: f64 = 18.0;
        let [left, top, right, bottom] = self.frame;
        self.shapes.push(Shape::Outline { corners: rectangle(self.frame), color: GREY, width: 1.0 });
        for axis in (0..2).filter(|&axis| !self.scene.names[axis].is_empty()) {
            let ticks = self.scene.axes[axis].ticks();
            let is_slanted = axis == 0
                && ticks.iter().any(|(value, _)| width_of(&self.style.integer(value)) > NEAREST + 2.0);
            let mut taken = Vec::<f64>::new();
            for (value, place) in ticks {
                let at = self.pixel([place; 2])[axis];
                if taken.iter().any(|other| (at - other).abs() < NEAREST + 4.0) {
                    continue;
                }
                taken.push(at);
                let (corners, place) = match axis {
                    0 => (vec![[at, bottom], [at, bottom + 5.0]], [at, bottom + 14.0]),
                    _ => (vec![[left - 5.0, at], [left, at]], [left - 8.0, at]),
                };
                let anchor = if axis == 0 && !is_slanted { Anchor::Middle } else { Anchor::End };
                let tick = label(place, self.style.integer(&value), anchor);
                self.shapes.push(Shape::Outline { corners, color: GREY, width: 1.0 });
                self.shapes.push(Shape::Label(Label { is_slanted, whole: Some(value), ..tick }));
            }
        }
        let [x, y] = self.scene.names.map(|name| self.style.formula(name.into()));
        self.shapes.push(Shape::Label(label([right + 8.0, bottom + 4.0], x, Anchor::Start)));
        self.shapes.push(Shape::Label(label([left - 8.0, top - 4.0], y, Anchor::End)));
    }

    fn dot(&mut self, center: Place, radius: f64, number: usize) {
        self.shapes.push(Shape::Dot { center, radius, color: block_color(number - 1) });
        if radius >= NUMBERED_RADIUS && !self.scene.plot.blocks.is_empty() {
            self.shapes.push(Shape::Label(Label {
                color: WHITE,
                ..label(center, number.to_string(), Anchor::Middle)
            }));
        }
    }

    /// The strips, the polygon and the terms. A square of side `finest` gets one dot at most.
    fn support(&mut self, finest: f64) {
        let scene = self.scene;
        let is_numbered =
            !scene.plot.blocks.is_empty() && scene.plot.blocks.iter().all(|block| block.number < 100);
        let largest = if is_numbered { 9.0 } else { 5.5 };
        let radius = if scene.dots.len() > 2000 {
            finest
        } else {
            (0.46 * self.unit[0].min(self.unit[1])).clamp(3.0, largest)
        };

        for (outline, number) in &scene.strips {
            let corners = self.pixels(outline);
            self.shapes.push(Shape::Area {
                corners,
                color: block_color(number - 1),
                opacity: 0.2,
                margin: radius,
            });
        }
        let corners = self.pixels(&scene.outline);
        if scene.strips.is_empty() {
            self.shapes.push(Shape::Area {
                corners: corners.clone(),
                color: POLYGON,
                opacity: 0.1,
                margin: 0.0,
            });
        }
        self.shapes.push(Shape::Outline { corners, color: POLYGON, width: 1.4 });

        let mut taken = FxHashSet::default();
        for &(place, number) in &scene.dots {
            let center = self.pixel(place);
            if taken.insert(center.map(|coordinate| (coordinate / finest).round() as i32)) {
                self.dot(center, radius, number);
            }
        }
        // Colours repeat, so a block whose dots are too small for its number has that beside its first term.
        for block in scene.plot.blocks.iter().take(LABELLED_BLOCKS).filter(|_| radius < NUMBERED_RADIUS) {
            let [x, y] = self.pixel(scene.dots[block.terms[0]].0);
            let number = label([x + radius + 2.0, y - radius - 4.0], block.number.to_string(), Anchor::Start);
            self.shapes.push(Shape::Label(Label { color: block_color(block.number - 1), ..number }));
        }
    }

    /// One line for each block, from this height down.
    fn legend(&mut self, top: f64) {
        let (plot, left) = (self.scene.plot, self.frame[0]);
        let line = |position: usize| top + LINE_HEIGHT * (position + 1) as f64;
        for (position, block) in plot.blocks.iter().enumerate().take(LEGEND_BLOCKS) {
            let cut = block.cut.as_ref().filter(|cut| cut.theorem != Theorem::Free).map(|cut| {
                format!(
                    ", gap {} in {}",
                    self.style.integer(&cut.gap),
                    weight_words(&plot.f.space, &cut.weight, &self.style)
                )
            });
            let text = format!(
                "block {}: {}{}",
                block.number,
                counted(block.terms.len(), "term"),
                cut.unwrap_or_default()
            );
            self.shapes.push(Shape::Dot {
                center: [left + 5.0, line(position)],
                radius: 5.0,
                color: block_color(block.number - 1),
            });
            self.shapes.push(Shape::Label(label([left + 16.0, line(position)], text, Anchor::Start)));
        }
        if plot.blocks.len() > LEGEND_BLOCKS {
            let text = format!("and {} more", plot.blocks.len() - LEGEND_BLOCKS);
            self.shapes.push(Shape::Label(label([left, line(LEGEND_BLOCKS)], text, Anchor::Start)));
        }
    }

    /// The left, top, right and bottom of all that is drawn.
    fn extent(&self) -> [f64; 4] {
        let mut extent = self.frame;
        for shape in &self.shapes {
            let Shape::Label(Label { place: [x, y], text, anchor, is_slanted, .. }) = shape else { continue };
            let (length, [across, down]) =
                (width_of(text), if *is_slanted { [0.71, -0.71] } else { [1.0, 0.0] });
            let start = match anchor {
                Anchor::Start => 0.0,
                Anchor::Middle => -length / 2.0,
                Anchor::End => -length,
            };
            for [x, y] in [start, start + length].map(|along| [x + along * across, y + along * down]) {
                extent = [
                    extent[0].min(x - 4.0),
                    extent[1].min(y - 9.0),
                    extent[2].max(x + 4.0),
                    extent[3].max(y + 9.0),
                ];
            }
        }
        extent
    }
}

impl Figure {
    /// A square of side `finest` gets one dot at most. A small figure stands beside a table, and needs no legend.
    pub fn of(plot: &Plot, size: Size, finest: f64) -> Self {
        let scene = Scene::new(plot, ROOMS);
        let area = if size == Size::Small { [440.0, 250.0] } else { [560.0, 400.0] };
        let unit = [0, 1].map(|axis| (area[axis] / scene.axes[axis].length).min(LARGEST_UNIT));
        let [width, height] = [0, 1].map(|axis| unit[axis] * scene.axes[axis].length);
        let frame = [-PADDING, -height - PADDING, width + PADDING, PADDING];

        let mut canvas =
            Canvas { scene: &scene, style: Style::typeset(true), shapes: Vec::new(), unit, frame };
        canvas.stretches();
        canvas.axes();
        canvas.support(finest);
        if size == Size::Large {
            canvas.legend(canvas.extent()[3]);
        }

        let [left, top, right, bottom] = canvas.extent();
        let onto_page = |place: &mut Place| *place = [place[0] - left + 4.0, place[1] - top + 4.0];
        for shape in &mut canvas.shapes {
            match shape {
                Shape::Area { corners, .. } | Shape::Outline { corners, .. } => {
                    corners.iter_mut().for_each(onto_page)
                }
                Shape::Dot { center: place, .. } | Shape::Label(Label { place, .. }) => onto_page(place),
            }
        }
        Self { size: [right - left + 8.0, bottom - top + 8.0], shapes: canvas.shapes }
    }
}
