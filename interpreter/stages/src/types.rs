//! The inferred types, as a table.

use minipy_analysis::Analysis;
use minipy_scope::Access;
use minipy_show::{Focus, Shown, Typed, View};
use minipy_syntax::Placed;

use crate::scopes::definitions;

/// A row for each way in which a function is called, and for each place that gives a variable a value.
pub fn types(analysis: &Analysis, focus: &Focus) -> Shown {
    let mut rows = Vec::new();
    for Placed { offset, item } in &analysis.resolved().items {
        let definitions = definitions(item);
        for binding in item.occurrences.iter().filter(|it| matches!(it.access, Access::Write | Access::Update)) {
            let (name, span) = (&item.variable(binding.variable).name, binding.span.shifted(*offset));
            let mut types: Vec<String> = match definitions.get(&binding.span) {
                Some(def) => analysis.signatures(def.span.shifted(*offset)).iter().map(ToString::to_string).collect(),
                None => analysis.type_at(span).map(|inferred| inferred.text).into_iter().collect(),
            };
            types.extend(types.is_empty().then(|| "never".to_owned()));
            rows.extend(types.into_iter().map(|type_text| Typed { name: name.to_string(), type_text, span }));
        }
    }
    Shown::new(View::types(&analysis.resolved().program.text, rows, focus), analysis.diagnostics())
}
