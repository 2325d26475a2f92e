//! Going through several iterables side by side.

use crate::error::{Result, error};
use crate::machine::Machine;
use crate::memory::Tracer;
use crate::value::{Iter, Source, Value};

pub(super) struct Zip {
    pub(super) columns: Vec<Iter>,
    /// Whether all must end together.
    is_strict: bool,
}

impl Zip {
    pub(super) fn new(iterables: &[Value], is_strict: bool) -> Result<Self> {
        Ok(Self { columns: iterables.iter().map(Iter::new).collect::<Result<_>>()?, is_strict })
    }

    pub(super) fn next_row(&mut self, machine: &mut Machine) -> Result<Option<Vec<Value>>> {
        let mut row = Vec::with_capacity(self.columns.len());
        for column in &mut self.columns {
            let Some(item) = column.next(machine)? else { break };
            row.push(item);
        }
        if !row.is_empty() && row.len() == self.columns.len() {
            return Ok(Some(row));
        }
        if self.is_strict {
            self.check_ends(machine, row.len())?;
        }
        Ok(None)
    }

    /// `ended` is the place of the first column that has no more items.
    fn check_ends(&mut self, machine: &mut Machine, ended: usize) -> Result<()> {
        let differs = |place: usize, how: &str| {
            let others = if place == 1 { " " } else { "s 1-" };
            Err(error!(ValueError, "zip() argument {} is {how} than argument{others}{place}", place + 1))
        };
        if ended > 0 {
            return differs(ended, "shorter");
        }
        for (place, column) in self.columns.iter_mut().enumerate().skip(1) {
            if column.next(machine)?.is_some() {
                return differs(place, "longer");
            }
        }
        Ok(())
    }
}

impl Source for Zip {
    fn next(&mut self, machine: &mut Machine) -> Result<Option<Value>> {
        if self.gives_pairs() {
            return Ok(self.next_pair(machine)?.map(Value::tuple));
        }
        Ok(self.next_row(machine)?.map(Value::tuple))
    }

    fn gives_pairs(&self) -> bool {
        self.columns.len() == 2 && !self.is_strict
    }

    fn next_pair(&mut self, machine: &mut Machine) -> Result<Option<[Value; 2]>> {
        let Some(left) = self.columns[0].next(machine)? else { return Ok(None) };
        Ok(self.columns[1].next(machine)?.map(|right| [left, right]))
    }

    fn type_name(&self) -> &'static str {
        "zip"
    }

    fn trace(&self, tracer: &mut Tracer) {
        self.columns.iter().for_each(|column| column.trace(tracer));
    }
}
