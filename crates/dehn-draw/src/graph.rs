//! Labelled directed graphs, such as automata: as DOT, and as SVG laid out in layers.

use std::collections::BTreeMap;
use std::fmt::Write;

use dehn::{Error, Result};
use layout::backends::svg::SVGWriter;
use layout::gv::{DotParser, GraphBuilder};

use crate::{Language, escape};

/// Past this many edges the layered layout is slow, and nobody could read it.
const LAID_OUT_EDGES: usize = 300;

#[derive(Default)]
pub(crate) struct Graph {
    /// Each label, and whether the vertex is highlighted.
    pub(crate) vertices: Vec<(String, bool)>,
    /// Parallel edges share one arrow, since two loops at a vertex would collide.
    edges: BTreeMap<(usize, usize), Vec<String>>,
}

impl Graph {
    pub(crate) fn edge(&mut self, from: usize, to: usize, label: String) {
        let labels = self.edges.entry((from, to)).or_default();
        if !labels.contains(&label) {
            labels.push(label);
        }
    }

    fn dot(&self) -> String {
        let mut dot = String::from("digraph {\n");
        for (number, (label, highlighted)) in self.vertices.iter().enumerate() {
            let fill = if *highlighted { "#ffe2b0" } else { "#ffffff" };
            let _ = writeln!(
                dot,
                "  v{number} [label={}, shape=box, style=filled, fillcolor=\"{fill}\"];",
                escape::dot(label)
            );
        }
        for ((from, to), labels) in &self.edges {
            let _ = writeln!(dot, "  v{from} -> v{to} [label={}];", escape::dot(&labels.join(", ")));
        }
        dot + "}\n"
    }

    pub(crate) fn render(&self, language: Language) -> Result<String> {
        let dot = self.dot();
        match language {
            Language::Dot => Ok(dot),
            Language::Tikz | Language::Graphml | Language::Edges => {
                Err(Error::input("this graph comes as SVG or DOT"))
            }
            Language::Svg if self.edges.len() > LAID_OUT_EDGES => Err(Error::input(format!(
                "this graph has more than {LAID_OUT_EDGES} edges; ask for DOT, and lay it out with Graphviz"
            ))),
            Language::Svg => {
                let (mut builder, mut svg) = (GraphBuilder::new(), SVGWriter::new());
                builder.visit_graph(&DotParser::new(&dot).process().map_err(Error::SelfCheck)?);
                builder.get().do_it(false, false, false, &mut svg);
                Ok(svg.finalize())
            }
        }
    }
}
