//! Generator expressions: comprehensions that go on only when asked.

use std::rc::Rc;

use super::{Comprehension, Frame};
use crate::code::Layout;
use crate::error::Result;
use crate::machine::Machine;
use crate::memory::Tracer;
use crate::operand::Eval;
use crate::value::{Iter, Source, Value, Variable};

pub(crate) struct GeneratorCode {
    pub(crate) comprehension: Comprehension,
    pub(crate) layout: Layout,
    pub(crate) captures: Vec<usize>,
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
    ///                        iterable ⇝ w
    /// ─────────────────────────────────────────────────────────────── Generator
    /// (e for x in iterable if c) ⇝ an iterator that goes on when asked
    /// ```
    pub(crate) fn generator(&mut self, code: &Rc<GeneratorCode>) -> Result<Value> {
        let loops =
            Some(Loops { outer: Vec::new(), inner: self.iterate(&code.comprehension.clauses[0].head.iterable)? });
        let mut slots = vec![None; code.layout.slots];
        let mut shared = self.capture(&code.captures);
        shared.extend(code.layout.share(&[], &mut slots));
        Ok(Value::iterator(Generator { code: code.clone(), slots, shared, loops }))
    }

    #[inline(always)]
    fn next_element(&mut self, comprehension: &Comprehension, loops: &mut Loops) -> Result<Option<Value>> {
        loop {
            let clause = &comprehension.clauses[loops.outer.len()];
            if !self.bind_next(&clause.head.target, &mut loops.inner)? {
                let Some(outer) = loops.outer.pop() else { return Ok(None) };
                loops.inner = outer;
                continue;
            }
            if !self.all_hold(&clause.conditions)? {
                continue;
            }
            let Some(next) = comprehension.clauses.get(loops.outer.len() + 1) else {
                return comprehension.element.eval(self).map(Some);
            };
            let inner = self.iterate(&next.head.iterable)?;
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
        next.map_err(|error| self.code.comprehension.escape(error))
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
