//! Runs a statement and those in its blocks, and stores what they give in the session.

use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use super::evaluator::Evaluator;
use super::ledger::Ledger;
use super::output::{Output, Response};
use super::{Session, Value, respond};
use crate::context::Context;
use crate::syntax::name::{Name, canonical};
use crate::syntax::problem::{Outcome, Problem, Span};
use crate::syntax::token::Prefix;
use crate::syntax::tree::{Action, Block, Kind, Line, NodeId, Statement};

/// Is told what each statement of a block gives, as it runs: the session then, the statement's prefixes, its
/// response and its time.
pub type Listener<'a> = dyn FnMut(&Session, &[Prefix], Response, Duration) -> Outcome<()> + Send + 'a;

pub struct Run<'a, 'l> {
    pub session: &'a mut Session,
    pub statement: &'a Statement,
    pub context: Context,
    pub ledger: &'a mut Ledger,
    /// The variables of the loops that are running.
    pub locals: Vec<(Name, Value)>,
    pub listener: &'a mut Listener<'l>,
}

/// What a loop gives once its statements have run, or one of them was `quit`.
fn ended(keyword: &'static str, flow: ControlFlow<()>) -> Response {
    if flow.is_break() { Output::Quit } else { Output::Ran(keyword) }.into()
}

impl Run<'_, '_> {
    fn evaluate<T>(&mut self, work: impl FnOnce(&mut Evaluator) -> T) -> T {
        let mut evaluator = Evaluator::new(self.session, self.statement, &self.context, self.ledger);
        evaluator.locals = std::mem::take(&mut self.locals);
        let result = work(&mut evaluator);
        self.locals = evaluator.locals;
        result
    }

    pub fn line(&mut self, line: &Line) -> Outcome<Response> {
        let explained = line.prefixes.iter().any(|prefix| matches!(prefix, Prefix::Explain | Prefix::Step));
        self.ledger.depth += 1;
        let response = match &line.action {
            _ if explained && self.statement.is_compound(line) => Err(nothing_to_explain()),
            Action::For { variable, list, body } => self.for_each(*variable, *list, body),
            Action::While { condition, body } => self.repeat(*condition, body),
            &Action::Show(root)
                if let Kind::If { condition, then, otherwise } = &self.statement.tree.node(root).kind =>
            {
                self.branch(*condition, [then, otherwise])
            }
            _ => self.simple(line, explained),
        };
        self.ledger.depth -= 1;
        response.map_err(|problem| problem.at(line.span))
    }

    #[inline(never)]
    fn simple(&mut self, line: &Line, explained: bool) -> Outcome<Response> {
        let response = self.evaluate(|evaluator| match &line.action {
            Action::Show(root) => respond::show(evaluator, *root, explained),
            Action::Bind(target, root) => respond::bind(evaluator, *target, *root, explained),
            Action::Field(spec) => respond::field(evaluator, spec.as_ref(), line.span),
            Action::Define { name, parameters, .. } => {
                respond::define(evaluator, *name, parameters, line.span.end)
            }
            Action::For { .. } | Action::While { .. } => unreachable!("a loop is not simple"),
        })?;
        if self.ledger.loops > 0 && is_foreign_jump(&response.output) {
            return Err(Problem::new("a loop cannot be left from its middle")
                .hint("put the test in the condition of a `while`, or the rest of the turn in an `if`"));
        }
        if explained && response.derivation.is_none() {
            return Err(nothing_to_explain());
        }
        self.store(&response.output);
        Ok(response)
    }

    fn store(&mut self, output: &Output) {
        let session = &mut *self.session;
        match output {
            Output::Bound(name, value) => match self.locals.iter_mut().rfind(|(local, _)| local == name) {
                Some((_, local)) => *local = value.clone(),
                None => drop(session.variables.insert(name.clone(), value.clone())),
            },
            Output::Value(_, Value::Function(_)) => {}
            Output::Value(_, value) => drop(session.variables.insert("ans".into(), value.clone())),
            Output::Field(field) => session.field = field.clone(),
            Output::Settings(settings, _) => {
                if settings.seed != session.settings.seed {
                    self.ledger.draws = 0;
                }
                session.settings = *settings;
                (self.context.limits, self.context.seed) = (settings.limits, settings.seed);
            }
            Output::Cleared(names) => session.variables.retain(|name, _| !names.contains(name)),
            _ => {}
        }
    }

    /// Runs statements and tells the listener of each. It breaks off at `quit`.
    fn lines(&mut self, lines: &[Line]) -> Outcome<ControlFlow<()>> {
        for line in lines {
            let start = (!line.prefixes.is_empty()).then(Instant::now);
            let response = self.line(line)?;
            match response.output {
                Output::Quit => return Ok(ControlFlow::Break(())),
                Output::Bound(..) | Output::Ran(_) if start.is_none() => {}
                _ => self.tell(line, response, start).map_err(|problem| problem.at(line.span))?,
            }
        }
        Ok(ControlFlow::Continue(()))
    }

    #[inline(never)]
    fn tell(&mut self, line: &Line, response: Response, start: Option<Instant>) -> Outcome<()> {
        if let Output::Load(_) = response.output {
            return Err(
                Problem::new("`load` cannot run inside a block").hint("`read` gives the value of a file")
            );
        }
        (self.listener)(
            self.session,
            &line.prefixes,
            response,
            start.map(|start| start.elapsed()).unwrap_or_default(),
        )
    }

    /// The last statement of the branch gives the answer of the whole `if`, unless it has prefixes of its own.
    #[inline(never)]
    fn branch(&mut self, condition: NodeId, [then, otherwise]: [&Block; 2]) -> Outcome<Response> {
        let holds = self.evaluate(|evaluator| evaluator.condition(condition))?;
        match self.statement.tree.lines(if holds { then } else { otherwise }) {
            [before @ .., last] if last.prefixes.is_empty() => match self.lines(before)? {
                ControlFlow::Continue(()) => self.line(last),
                quit => Ok(ended("if", quit)),
            },
            lines => Ok(ended("if", self.lines(lines)?)),
        }
    }

    #[inline(never)]
    fn for_each(&mut self, variable: Span, list: NodeId, body: &Block) -> Outcome<Response> {
        let (statement, values) = (self.statement, self.evaluate(|evaluator| evaluator.evaluate(list))?);
        let mut entries = values.entries().map_err(|problem| problem.at(statement.tree.node(list).span))?;
        let (slot, total) = (self.locals.len(), entries.len());
        self.locals.push((canonical(&statement.source.text()[variable.range()]).into(), values.clone()));
        let flow = self.turns(body, Some(total).filter(|&total| total < usize::MAX), |run| {
            Ok(entries.next().map(|entry| run.locals[slot].1 = entry).is_some())
        });
        self.locals.truncate(slot);
        Ok(ended("for", flow?))
    }

    #[inline(never)]
    fn repeat(&mut self, condition: NodeId, body: &Block) -> Outcome<Response> {
        Ok(ended(
            "while",
            self.turns(body, None, |run| run.evaluate(|evaluator| evaluator.condition(condition)))?,
        ))
    }

    /// Runs a block for as long as `begin_turn` finds that there is another turn.
    fn turns(
        &mut self,
        body: &Block,
        total: Option<usize>,
        mut begin_turn: impl FnMut(&mut Self) -> Outcome<bool>,
    ) -> Outcome<ControlFlow<()>> {
        let (mut flow, mut done) = (ControlFlow::Continue(()), 0);
        self.ledger.loops += 1;
        while flow.is_continue() && begin_turn(self)? {
            self.ledger.turn(done, total, &self.context)?;
            flow = self.lines(self.statement.tree.lines(body))?;
            done += 1;
        }
        self.ledger.leave_loop(&self.context);
        Ok(flow)
    }
}

fn nothing_to_explain() -> Problem {
    Problem::new("only a command that computes can be explained").hint("try `explain factor(f, 2)`")
}

/// A word that leaves a loop in other languages, and would pass for an indeterminate here.
fn is_foreign_jump(output: &Output) -> bool {
    let Output::Value(_, value) = output else { return false };
    value.as_indeterminate().is_some_and(|name| ["break", "continue", "next", "return"].contains(&&**name))
}
