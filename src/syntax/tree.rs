//! The syntax tree of one statement, in flat arrays so that neither building nor dropping it recurses.

use std::ops::Range;
use std::sync::Arc;

use super::Source;
use super::problem::Span;
use super::token::Prefix;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NodeId(u32);

/// How an item joins the sum or product that it is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Plus,
    Minus,
    Times,
    Over,
}

/// Leaves have only their place in the source; lists are ranges of [`Tree::items`].
#[derive(Clone, Debug)]
pub enum Kind {
    Number,
    Name,
    Quoted,
    Text,
    /// See [`super::run`]. It occurs only in a sum.
    Run,
    Negate(NodeId),
    Power(NodeId, NodeId),
    Index(NodeId, NodeId),
    /// `key = value`. It occurs only in a call.
    Named(NodeId, NodeId),
    Sum(Range<u32>),
    Product(Range<u32>),
    List(Range<u32>),
    /// The command's name, then its arguments.
    Call(Range<u32>),
}

#[derive(Debug)]
pub struct Node {
    pub kind: Kind,
    pub span: Span,
    pub depth: u32,
}

#[derive(Debug, Default)]
pub struct Tree {
    nodes: Vec<Node>,
    items: Vec<(Operator, NodeId)>,
}

impl Tree {
    pub fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id.0 as usize]
    }

    pub fn items(&self, range: &Range<u32>) -> &[(Operator, NodeId)] {
        &self.items[range.start as usize..range.end as usize]
    }

    pub fn depth(&self) -> u32 {
        self.nodes.iter().map(|node| node.depth).max().unwrap_or(0)
    }
}

/// `Q`, `GF(order)`, or either with `[generator]/(modulus)`.
#[derive(Debug)]
pub struct FieldSpec {
    pub base: Span,
    pub order: Option<NodeId>,
    pub extension: Option<(Span, NodeId)>,
}

#[derive(Debug)]
pub enum Action {
    Show(NodeId),
    Bind(NodeId, NodeId),
    Field(Option<FieldSpec>),
}

pub struct Statement {
    /// The whole source that the spans point into.
    pub source: Arc<Source>,
    pub span: Span,
    pub prefixes: Vec<Prefix>,
    pub action: Action,
    pub tree: Tree,
}

#[derive(Default)]
pub struct Builder {
    pub tree: Tree,
    pub prefixes: Vec<Prefix>,
    /// The items of the lists that are still open.
    pending: Vec<(Operator, NodeId)>,
}

impl Builder {
    pub fn add(&mut self, start: u32, end: u32, kind: Kind) -> NodeId {
        let depth = |id: &NodeId| self.tree.node(*id).depth + 1;
        let depth = match &kind {
            Kind::Number | Kind::Name | Kind::Quoted | Kind::Text | Kind::Run => 0,
            Kind::Negate(a) => depth(a),
            Kind::Power(a, b) | Kind::Index(a, b) | Kind::Named(a, b) => depth(a).max(depth(b)),
            Kind::Sum(items) | Kind::Product(items) | Kind::List(items) | Kind::Call(items) => {
                self.tree.items(items).iter().map(|(_, id)| depth(id)).max().unwrap_or(0)
            }
        };
        self.tree.nodes.push(Node { kind, span: Span { start, end }, depth });
        NodeId(self.tree.nodes.len() as u32 - 1)
    }

    pub fn open(&mut self, first: NodeId) -> u32 {
        self.push(self.pending.len() as u32, Operator::Plus, first)
    }

    pub fn push(&mut self, list: u32, operator: Operator, item: NodeId) -> u32 {
        self.pending.push((operator, item));
        list
    }

    pub fn close(&mut self, start: u32, end: u32, list: u32, kind: fn(Range<u32>) -> Kind) -> NodeId {
        let first = self.tree.items.len() as u32;
        self.tree.items.extend(self.pending.drain(list as usize..));
        self.add(start, end, kind(first..self.tree.items.len() as u32))
    }

    pub fn call(&mut self, start: u32, end: u32, name: Span, arguments: Option<u32>) -> NodeId {
        let (name, list) =
            (self.add(name.start, name.end, Kind::Name), arguments.unwrap_or(self.pending.len() as u32));
        self.pending.insert(list as usize, (Operator::Plus, name));
        self.close(start, end, list, Kind::Call)
    }
}
