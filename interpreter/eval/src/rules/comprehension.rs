//! Comprehensions and generator expressions.

use std::rc::Rc;

use minipy_builtins::Exception;
use minipy_source::Span;

use super::{Frame, Iterable, Target};
use crate::code::{Expr, Layout, Test};
use crate::error::{Result, error};
use crate::machine::Machine;
use crate::memory::Tracer;
use crate::operand::Eval;
use crate::place::Address;
use crate::value::{Items, Iter, Source, Table, Value, Variable};

/// Its variables live in the frame around it, unless it is a generator.
pub(crate) struct Comprehension {
    /// At least one.
    pub(crate) clauses: Vec<Clause>,
    pub(crate) element: Expr,
    pub(crate) variables: Vec<Address>,
}

/// `for target in iterable if condition …`
pub(crate) struct Clause {
    pub(crate) target: Target,
    pub(crate) iterable: Iterable,
    pub(crate) conditions: Vec<Test>,
}

pub(crate) struct GeneratorCode {
    pub(crate) comprehension: Comprehension,
    pub(crate) layout: Layout,
    pub(crate) captures: Vec<usize>,
    pub(crate) span: Span,
}

/// How far the nested loops have come.
struct Loops {
    outer: Vec<Iter>,
    inner: Iter,
}

struct Generator {
    code: Rc<GeneratorCode>,
    slots: Vec<Option<Value>>,
    shared: Vec<Rc<Variable>>,
    /// `None` once it has ended or failed.
    loops: Option<Loops>,
}

impl Frame<'_, '_> {
    /// ```text
    /// m[x ↦ wᵢ] ⊢ e ⇝ vᵢ    for each item wᵢ of the iterable for which c is true
    /// ────────────────────────────────────────────────────────────────────────── Comprehension
    ///           m ⊢ [e for x in iterable if c] ⇝ a new [v₁, …, vₙ]
    /// ```
    pub(crate) fn list_comprehension(&mut self, comprehension: &Comprehension) -> Result<Value> {
        let mut items = Items::default();
        self.comprehend(comprehension, |_, item| items.push(item))?;
        Ok(Value::list(items))
    }

    /// Comprehension, for a set.
    pub(crate) fn set_comprehension(&mut self, comprehension: &Comprehension) -> Result<Value> {
        let mut table = Table::default();
        self.comprehend(comprehension, |_, item| table.insert(item, ()).map(drop))?;
        Ok(Value::set(table))
    }

    /// Comprehension, for a dictionary.
    pub(crate) fn dict_comprehension(&mut self, keys: &Comprehension, value: &Expr) -> Result<Value> {
        let mut table = Table::default();
        self.comprehend(keys, |frame, key| table.insert(key, value.eval(frame)?).map(drop))?;
        Ok(Value::dict(table))
    }

    /// ```text
    ///                        iterable ⇝ w
    /// ─────────────────────────────────────────────────────────────── Generator
    /// (e for x in iterable if c) ⇝ an iterator that goes on when asked
    /// ```
    pub(crate) fn generator(&mut self, code: &Rc<GeneratorCode>) -> Result<Value> {
        let loops = Some(self.start(&code.comprehension)?);
        let mut slots = vec![None; code.layout.slots];
        let mut shared = self.capture(&code.captures);
        shared.extend(code.layout.share(&[], &mut slots));
        Ok(Value::iterator(Generator { code: code.clone(), slots, shared, loops }))
    }

    fn comprehend(
        &mut self,
        comprehension: &Comprehension,
        mut add: impl FnMut(&mut Frame, Value) -> Result<()>,
    ) -> Result<()> {
        let mut loops = self.start(comprehension)?;
        // Closures that are made here must not share their variables with those of another time.
        let mut renewed = None;
        for variable in &comprehension.variables {
            if let Address::Shared(index) = *variable {
                renewed.get_or_insert_with(|| self.shared.to_vec())[index] = Variable::new(None);
            }
        }
        let shared = renewed.as_deref().unwrap_or(self.shared);
        let frame = &mut Frame { slots: self.slots, shared, machine: self.machine };
        let mut run = || {
            while let Some(item) = frame.next_element(comprehension, &mut loops)? {
                add(frame, item)?;
            }
            Ok(())
        };
        let outcome = run();
        for variable in &comprehension.variables {
            if let Address::Local(slot) = *variable {
                self.slots[slot] = None;
            }
        }
        outcome
    }

    fn start(&mut self, comprehension: &Comprehension) -> Result<Loops> {
        Ok(Loops { outer: Vec::new(), inner: self.iterate(&comprehension.clauses[0].iterable)? })
    }

    #[inline(always)]
    fn next_element(&mut self, comprehension: &Comprehension, loops: &mut Loops) -> Result<Option<Value>> {
        'items: loop {
            let clause = &comprehension.clauses[loops.outer.len()];
            if !self.bind_next(&clause.target, &mut loops.inner)? {
                let Some(outer) = loops.outer.pop() else { return Ok(None) };
                loops.inner = outer;
                continue;
            }
            for condition in &clause.conditions {
                if !condition.holds(self)? {
                    continue 'items;
                }
            }
            let Some(next) = comprehension.clauses.get(loops.outer.len() + 1) else {
                return comprehension.element.eval(self).map(Some);
            };
            let inner = self.iterate(&next.iterable)?;
            loops.outer.push(std::mem::replace(&mut loops.inner, inner));
        }
    }
}

impl Source for Generator {
    fn next(&mut self, machine: &mut Machine) -> Result<Option<Value>> {
        let Some(loops) = &mut self.loops else { return Ok(None) };
        let mut frame = Frame { slots: &mut self.slots, shared: &self.shared, machine };
        let next = frame.next_element(&self.code.comprehension, loops);
        if matches!(next, Ok(Some(_))) {
            return next;
        }
        self.loops = None;
        next.map_err(|error| match error.is_a(Exception::StopIteration) {
            true => error!(RuntimeError, "generator raised StopIteration").at(self.code.span),
            false => error.at(self.code.span),
        })
    }

    fn type_name(&self) -> &'static str {
        "generator"
    }

    fn trace(&self, tracer: &mut Tracer) {
        tracer.values(self.slots.iter().flatten());
        tracer.variables(&self.shared);
        let iters = self.loops.iter().flat_map(|loops| loops.outer.iter().chain([&loops.inner]));
        iters.for_each(|iter| iter.trace(tracer));
    }
}
