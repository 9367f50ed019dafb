//! Diagrams and plots for [`dehn`], as text that a browser, LaTeX or Graphviz can show.
//!
//! ```
//! use dehn::{Run, catalog::Group};
//! let (group, run) = (Group::parse("F")?, Run::new());
//! let element = group.element("x1^2*x2", &run)?;
//! let svg = dehn_draw::draw(&group, Some(&element), &dehn_draw::Options::default(), &run)?;
//! assert!(svg.starts_with("<svg"));
//! # Ok::<(), dehn::Error>(())
//! ```

pub mod escape;
pub mod plot;
mod scene;
mod thompson;

use dehn::catalog::{Element, Group};
use dehn::{Error, Result, Run};

use crate::scene::Scene;

/// The most carets, crossings or vertices in one picture.
pub const PICTURE_LIMIT: usize = 20_000;

/// The language of a picture.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Language {
    /// For browsers and notebooks.
    #[default]
    Svg,
    /// A `tikzpicture` for LaTeX.
    Tikz,
    /// For Graphviz. Only graphs have it.
    Dot,
}

/// What to draw, and how.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// One of [`kinds`]; by default the first.
    pub kind: Option<String>,
    /// The language.
    pub language: Language,
    /// Show the types of carets.
    pub types: bool,
    /// Show the numbers of leaves and the labels of gaps.
    pub labels: bool,
    /// Show what each caret or column adds to the length.
    pub weights: bool,
}

/// The pictures that there are of an element, or without one of the group itself.
pub fn kinds(_group: &Group, element: Option<&Element>) -> &'static [&'static str] {
    match element {
        Some(element) if element.as_thompson().is_some() => &["trees", "forests", "map"],
        _ => &[],
    }
}

/// A picture of an element, or without one of the group itself.
pub fn draw(group: &Group, element: Option<&Element>, options: &Options, _run: &Run) -> Result<String> {
    let offered = kinds(group, element);
    let kind = options.kind.as_deref().or(offered.first().copied()).filter(|kind| offered.contains(kind));
    match (kind, element.and_then(Element::as_thompson)) {
        (Some("trees"), Some(element)) => options.render(&thompson::trees(element, options)?),
        (Some("forests"), Some(element)) => options.render(&thompson::forests(element, options)?),
        (Some("map"), Some(element)) => options.render(&thompson::map(element)?),
        _ => Err(Error::input(format!("there is no such picture; choose from {}", offered.join(", ")))),
    }
}

impl Options {
    fn render(&self, scene: &Scene) -> Result<String> {
        match self.language {
            Language::Svg => Ok(scene.svg()),
            Language::Tikz => Ok(scene.tikz()),
            Language::Dot => {
                Err(Error::input("this picture is not a graph, so it has no DOT; use SVG or TikZ"))
            }
        }
    }
}

fn small_enough(parts: &str, count: usize) -> Result<()> {
    if count > PICTURE_LIMIT {
        return Err(Error::input(format!(
            "this picture would have {count} {parts}, and the limit is {PICTURE_LIMIT}"
        )));
    }
    Ok(())
}
