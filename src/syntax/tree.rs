//! The syntax tree of one statement, in flat arrays so that neither building nor dropping it recurses.

use std::ops::Range;
use std::sync::Arc;

use super::Source;
use super::problem::Span;
use super::token::{Comparison, Prefix};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NodeId(u32);

/// How an item joins the sum or product that it is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Plus,
    Minus,
    Times,
    Over,
    Modulo,
}

/// Statements in a row, as a range of [`Tree::lines`].
pub type Block = Range<u32>;

/// Leaves have only their place in the source; lists are ranges of [`Tree::items`].
#[derive(Clone, Debug)]
pub enum Kind {
    Number,
    Name,
    /// A name before a bracket, which must turn out to hold a number.
    Multiplier,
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
    /// The same for a user's function.
    Apply(Range<u32>),
    /// The key's span includes its dot.
    Key(NodeId, Span),
    Range(NodeId, NodeId),
    Compare(Comparison, NodeId, NodeId),
    And(NodeId, NodeId),
    Or(NodeId, NodeId),
    Not(NodeId),
    If {
        condition: NodeId,
        then: Block,
        otherwise: Block,
    },
    /// The entry, then the clauses: each is an [`Kind::Each`] or a condition.
    Comprehension(Range<u32>),
    /// `for variable in list`. It occurs only in a comprehension.
    Each(Span, NodeId),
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
    lines: Vec<Line>,
}

impl Tree {
    pub fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id.0 as usize]
    }

    pub fn items(&self, range: &Range<u32>) -> &[(Operator, NodeId)] {
        &self.items[range.start as usize..range.end as usize]
    }

    pub fn lines(&self, block: &Block) -> &[Line] {
        &self.lines[block.start as usize..block.end as usize]
    }

    /// Whether it calls a user's function, which may recurse to any depth.
    pub fn calls_functions(&self) -> bool {
        self.nodes.iter().any(|node| matches!(node.kind, Kind::Apply(_)))
    }

    fn above(&self, id: &NodeId) -> u32 {
        self.node(*id).depth + 1
    }

    fn above_block(&self, block: &Block) -> u32 {
        self.lines(block).iter().map(|line| line.depth + 1).max().unwrap_or(0)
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
    Define { name: Span, parameters: Vec<Span>, body: NodeId },
    For { variable: Span, list: NodeId, body: Block },
    While { condition: NodeId, body: Block },
}

/// A statement, at the top or in a block.
#[derive(Debug)]
pub struct Line {
    pub span: Span,
    pub prefixes: Vec<Prefix>,
    pub action: Action,
    pub depth: u32,
}

pub struct Statement {
    /// The whole source that the spans point into.
    pub source: Arc<Source>,
    pub line: Line,
    pub tree: Tree,
}

impl Statement {
    /// Whether a line holds statements, and so may show things and change the session before it ends.
    pub fn is_compound(&self, line: &Line) -> bool {
        match line.action {
            Action::Show(root) => matches!(self.tree.node(root).kind, Kind::If { .. }),
            Action::For { .. } | Action::While { .. } => true,
            Action::Bind(..) | Action::Field(_) | Action::Define { .. } => false,
        }
    }
}

#[derive(Default)]
pub struct Builder {
    pub tree: Tree,
    /// The items of the lists that are still open.
    pending: Vec<(Operator, NodeId)>,
}

impl Builder {
    pub fn add(&mut self, start: u32, end: u32, kind: Kind) -> NodeId {
        let tree = &self.tree;
        let depth = match &kind {
            Kind::Number | Kind::Name | Kind::Multiplier | Kind::Quoted | Kind::Text | Kind::Run => 0,
            Kind::Negate(a) | Kind::Not(a) | Kind::Key(a, _) | Kind::Each(_, a) => tree.above(a),
            Kind::Power(a, b)
            | Kind::Index(a, b)
            | Kind::Named(a, b)
            | Kind::Range(a, b)
            | Kind::Compare(_, a, b)
            | Kind::And(a, b)
            | Kind::Or(a, b) => tree.above(a).max(tree.above(b)),
            Kind::Sum(items)
            | Kind::Product(items)
            | Kind::List(items)
            | Kind::Call(items)
            | Kind::Apply(items) => tree.items(items).iter().map(|(_, id)| tree.above(id)).max().unwrap_or(0),
            // Each clause runs inside the one before it.
            Kind::Comprehension(items) => tree.items(items).iter().map(|(_, id)| tree.above(id)).sum(),
            Kind::If { condition, then, otherwise } => {
                tree.above(condition).max(tree.above_block(then)).max(tree.above_block(otherwise))
            }
        };
        self.tree.nodes.push(Node { kind, span: Span { start, end }, depth });
        NodeId(self.tree.nodes.len() as u32 - 1)
    }

    pub fn line(&self, start: u32, end: u32, prefixes: Vec<Prefix>, action: Action) -> Line {
        let depth = |id: &NodeId| self.tree.node(*id).depth;
        let depth = match &action {
            Action::Show(root) | Action::Define { body: root, .. } => depth(root),
            Action::Bind(target, value) => depth(target).max(depth(value)),
            Action::Field(spec) => {
                let parts =
                    spec.iter().flat_map(|spec| [spec.order, spec.extension.map(|(_, modulus)| modulus)]);
                parts.flatten().map(|id| depth(&id)).max().unwrap_or(0)
            }
            Action::For { list: head, body, .. } | Action::While { condition: head, body } => {
                self.tree.above(head).max(self.tree.above_block(body))
            }
        };
        Line { span: Span { start, end }, prefixes, action, depth }
    }

    pub fn block(&mut self, lines: Vec<Line>) -> Block {
        let first = self.tree.lines.len() as u32;
        self.tree.lines.extend(lines);
        first..self.tree.lines.len() as u32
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

    pub fn call(
        &mut self,
        start: u32,
        end: u32,
        name: Span,
        arguments: Option<u32>,
        kind: fn(Range<u32>) -> Kind,
    ) -> NodeId {
        let (name, list) =
            (self.add(name.start, name.end, Kind::Name), arguments.unwrap_or(self.pending.len() as u32));
        self.pending.insert(list as usize, (Operator::Plus, name));
        self.close(start, end, list, kind)
    }
}
