//! A picture as a list of shapes, written out as SVG or as TikZ.
//!
//! The unit is a CSS pixel, three quarters of a point, and y grows downwards.

use itertools::Itertools;
use unicode_width::UnicodeWidthChar;

use crate::report::tex;
use crate::text::wrap::wrap;

const FONT: f64 = 12.0;
/// The height of a line of text.
pub(super) const LINE: f64 = 16.0;
const MARGIN: f64 = 12.0;
/// The width of an arc's stroke.
const ARC: f64 = 1.6;

pub(super) type Point = (f64, f64);

/// Colours that stay apart for colour-blind readers.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Ink {
    Black,
    Grey,
    Pale,
    Blue,
    Orange,
    Peach,
    Marked,
}

impl Ink {
    fn rgb(self) -> (u8, u8, u8) {
        match self {
            Self::Black => (26, 26, 26),
            Self::Grey => (112, 112, 112),
            Self::Pale => (238, 238, 238),
            Self::Blue => (0, 102, 170),
            Self::Orange => (190, 80, 0),
            Self::Peach => (244, 184, 136),
            Self::Marked => (255, 226, 150),
        }
    }

    fn svg(self) -> String {
        let (r, g, b) = self.rgb();
        format!("#{r:02x}{g:02x}{b:02x}")
    }

    fn tikz(self) -> String {
        let (r, g, b) = self.rgb();
        format!("{{rgb,255:red,{r};green,{g};blue,{b}}}")
    }
}

#[derive(Clone, Copy)]
pub(super) enum Anchor {
    Start,
    Middle,
    End,
}

pub(super) enum Shape {
    /// Straight pieces, with the stroke's width.
    Path(Vec<Point>, f64),
    /// From one point to another at the same height, bulging by the given amount.
    Arc(Point, Point, f64),
    Dot(Point, f64),
    /// Opposite corners.
    Block(Point, Point),
    /// One line, centred on the point's height.
    Text(Point, Anchor, String),
}

/// Room for the text in any common sans-serif font. DejaVu Sans is about the widest.
pub(super) fn width(text: &str) -> f64 {
    let ems = |c: char| match c {
        'i' | 'j' | 'l' | 'I' | '.' | ',' | ':' | ';' | '\'' | '|' | ' ' => 0.34,
        'f' | 'r' | 't' | '(' | ')' | '[' | ']' | '-' | '!' | '/' | '₀'..='₉' => 0.43,
        'm' | 'w' | 'M' | 'W' | '@' | '%' => 1.0,
        'a'..='z' | '0'..='9' => 0.64,
        ' '..='~' => 0.84,
        _ if c.is_lowercase() && c < '\u{370}' && !"æœ".contains(c) => 0.72,
        _ => [0.0, 1.05, 1.3][c.width().unwrap_or(1).min(2)],
    };
    FONT * text.chars().map(ems).sum::<f64>()
}

/// The greatest width of the texts.
pub(super) fn widest(texts: impl IntoIterator<Item = impl AsRef<str>>) -> f64 {
    texts.into_iter().map(|it| width(it.as_ref())).fold(0.0, f64::max)
}

/// Shapes right of and below the origin. The picture grows to hold them.
#[derive(Default)]
pub(super) struct Canvas {
    title: String,
    shapes: Vec<(Shape, Ink)>,
    right: f64,
    pub bottom: f64,
}

impl Canvas {
    /// A picture that opens with its title.
    pub fn titled(title: String) -> Self {
        Self { title: title.clone(), ..Self::default() }.with(|it| it.paragraph(&title, Ink::Black))
    }

    pub fn with(mut self, draw: impl FnOnce(&mut Self)) -> Self {
        draw(&mut self);
        self
    }

    pub fn add(&mut self, shape: Shape, ink: Ink) {
        let corners = match &shape {
            Shape::Path(points, _) => points.clone(),
            Shape::Arc(a, b, bulge) => vec![*a, (b.0, b.1 + bulge)],
            Shape::Dot((x, y), radius) => vec![(x + radius, y + radius)],
            Shape::Block(a, b) => vec![*a, *b],
            Shape::Text((x, y), anchor, text) => {
                vec![(x + width(text) * [1.0, 0.5, 0.0][*anchor as usize], y + LINE / 2.0)]
            }
        };
        for (x, y) in corners {
            (self.right, self.bottom) = (self.right.max(x), self.bottom.max(y));
        }
        self.shapes.push((shape, ink));
    }

    pub fn text(&mut self, at: Point, anchor: Anchor, text: impl Into<String>, ink: Ink) {
        self.add(Shape::Text(at, anchor, text.into()), ink);
    }

    pub fn frame(&mut self, [low, high]: [Point; 2], ink: Ink) {
        self.add(Shape::Path(vec![low, (high.0, low.1), high, (low.0, high.1), low], 0.6), ink);
    }

    /// Lines of text below everything so far.
    pub fn paragraph(&mut self, text: &str, ink: Ink) {
        for line in wrap(text, (self.right.max(440.0) / 6.8) as usize, 0) {
            self.text((0.0, self.bottom + LINE / 2.0), Anchor::Start, line, ink);
        }
    }

    pub fn svg(&self) -> String {
        let escape =
            |text: &str| text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
        let mut shapes = self.shapes.iter().map(|(shape, ink)| {
            let ink = ink.svg();
            let stroke = |path: String, width: f64| {
                format!(r#"<path d="M{path}" fill="none" stroke="{ink}" stroke-width="{width}"/>"#)
            };
            let point = |(x, y): Point| format!("{x:.1},{y:.1}");
            match shape {
                Shape::Path(points, width) => {
                    stroke(points.iter().copied().map(point).join(" L"), *width)
                }
                Shape::Arc(a, b, bulge) => {
                    let [a, c, d, b] = curve(*a, *b, *bulge).map(point);
                    stroke(format!("{a} C{c} {d} {b}"), ARC)
                }
                Shape::Dot((x, y), r) => {
                    format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="{r}" fill="{ink}"/>"#)
                }
                Shape::Block((x, y), far) => {
                    let size = format!(r#"width="{:.1}" height="{:.1}""#, far.0 - x, far.1 - y);
                    format!(r#"<rect x="{x:.1}" y="{y:.1}" {size} fill="{ink}"/>"#)
                }
                Shape::Text((x, y), anchor, text) => {
                    let (y, anchor) = (baseline(*y), ["start", "middle", "end"][*anchor as usize]);
                    let place = format!(r#"x="{x:.1}" y="{y:.1}" text-anchor="{anchor}""#);
                    format!(r#"<text {place} fill="{ink}">{}</text>"#, escape(text))
                }
            }
        });
        let [w, h] = [self.right, self.bottom].map(|extent| (extent + 2.0 * MARGIN).ceil());
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{w}\" height=\"{h}\" \
             viewBox=\"-{MARGIN} -{MARGIN} {w} {h}\" role=\"img\" xml:space=\"preserve\" \
             font-family=\"Helvetica, Arial, sans-serif\" font-size=\"{FONT}\">\n\
             <title>{}</title>\n\
             <rect x=\"-{MARGIN}\" y=\"-{MARGIN}\" width=\"{w}\" height=\"{h}\" fill=\"#fff\"/>\n\
             {}\n</svg>\n",
            escape(&self.title),
            shapes.join("\n")
        )
    }

    pub fn tikz(&self) -> String {
        let point = |(x, y): Point| format!("({x:.1},{y:.1})");
        let mut shapes = self.shapes.iter().map(|(shape, ink)| {
            let ink = ink.tikz();
            let stroke = |path: String, width: f64| {
                format!("\\draw[color={ink},line width={:.2}bp] {path};", 0.75 * width)
            };
            match shape {
                Shape::Path(points, width) => {
                    stroke(points.iter().copied().map(point).join(" -- "), *width)
                }
                Shape::Arc(a, b, bulge) => {
                    let [a, c, d, b] = curve(*a, *b, *bulge).map(point);
                    stroke(format!("{a} .. controls {c} and {d} .. {b}"), ARC)
                }
                Shape::Dot(at, r) => {
                    format!("\\fill[color={ink}] {} circle[radius={}bp];", point(*at), 0.75 * r)
                }
                Shape::Block(a, b) => {
                    format!("\\fill[color={ink}] {} rectangle {};", point(*a), point(*b))
                }
                Shape::Text((x, y), anchor, text) => {
                    let anchor = ["base west", "base", "base east"][*anchor as usize];
                    let (at, text) = (point((*x, baseline(*y))), tex::escape(text));
                    format!("\\node[text={ink},anchor={anchor}] at {at} {{{text}}};")
                }
            }
        });
        let (w, h) = (0.75 * self.right.ceil(), 0.75 * self.bottom.ceil());
        let body = format!(
            "\\begingroup % The picture shrinks if the page is too small for it.\n\
             \\pgfmathsetmacro\\shrink{{min(1, \\linewidth/{:.0}pt, 0.9*\\textheight/{:.0}pt)}}%\n\
             \\noindent\\begin{{tikzpicture}}[x=0.75bp,y=-0.75bp,scale=\\shrink,transform shape,\n  \
             inner sep=0,outer sep=0,font=\\normalfont\\sffamily\\fontsize{{9}}{{11}}\\selectfont]\n\
             \\useasboundingbox (0,0) rectangle {};\n{}\n\\end{{tikzpicture}}%\n\\endgroup",
            w * 1.01 + 2.0,
            h * 1.01 + 2.0,
            point((self.right, self.bottom)),
            shapes.join("\n")
        );
        // Alone, the page is cut to the picture, and the text block reaches past it.
        let page = format!(
            "\\usepackage{{tikz}} % alone\n\
             \\usepackage[papersize={{{:.0}bp,{:.0}bp}},margin=9bp]{{geometry}} % alone\n\
             \\textwidth=1.2\\textwidth \\textheight=1.2\\textheight",
            w + 18.0,
            h + 18.0
        );
        tex::framed("There it needs \\usepackage{tikz}.", &page, &body)
    }
}

fn baseline(middle: f64) -> f64 {
    middle + 0.35 * FONT
}

/// A Bézier curve reaches three quarters of the way to its control points.
fn curve(a: Point, b: Point, bulge: f64) -> [Point; 4] {
    [a, (a.0, a.1 + bulge / 0.75), (b.0, b.1 + bulge / 0.75), b]
}
