//! Built-ins that take keywords.

use std::array::from_fn;

use minipy_builtins::{Member, Parameter, Passing};

use super::positional::split;
use super::{Call, Callee, Taken, plural};
use crate::error::{Error, Result, error};
use crate::operations::arity;
use crate::value::Value;

impl<'a> Call<'a> {
    /// The argument for each declared parameter, by position or by keyword.
    #[inline(always)]
    pub(in crate::library) fn bind<const R: usize, const O: usize>(&self) -> Result<Taken<'a, R, O>> {
        let positional = self.arguments.positional;
        if positional.len() == R && self.arguments.keywords.is_empty() {
            return Ok((from_fn(|place| &positional[place]), [None; O]));
        }
        let parameters = self.parameters();
        // Optional arguments by position are common, and can only be too many.
        let last = positional.len().checked_sub(1).and_then(|place| parameters.get(place));
        if self.arguments.keywords.is_empty()
            && last.is_some_and(|last| last.passing != Passing::ByKeyword)
            && let Some(taken) = split(positional)
        {
            return Ok(taken);
        }
        self.bind_to(parameters)
    }

    /// The same, for a built-in that has more parameters in CPython than it declares.
    pub(in crate::library) fn bind_to<const R: usize, const O: usize>(
        &self,
        parameters: &'static [Parameter],
    ) -> Result<Taken<'a, R, O>> {
        self.check(parameters)?;
        let required = from_fn(|place| self.find(parameters, place).unwrap_or(const { &Value::None }));
        Ok((required, from_fn(|place| self.find(parameters, R + place))))
    }

    /// The arguments for the last parameters, which are keywords only. The others are not looked at.
    #[inline(always)]
    pub(in crate::library) fn options<const N: usize>(&self) -> Result<[Option<&'a Value>; N]> {
        if self.arguments.keywords.is_empty() {
            return Ok([None; N]);
        }
        let options = self.parameters().last_chunk::<N>().map_or(&[][..], |options| options);
        match self.unknown_keyword(options) {
            Some(name) => Err(self.invalid_keyword(name)),
            None => Ok(from_fn(|place| self.keyword(options.get(place)?))),
        }
    }

    #[cold]
    pub(in crate::library) fn invalid_keyword(&self, name: &str) -> Error {
        error!(TypeError, "'{name}' is an invalid keyword argument for {}()", self.name())
    }

    fn find(&self, parameters: &[Parameter], place: usize) -> Option<&'a Value> {
        self.arguments.positional.get(place).or_else(|| self.keyword(parameters.get(place)?))
    }

    fn keyword(&self, parameter: &Parameter) -> Option<&'a Value> {
        self.arguments.keywords.iter().find(|(name, _)| is_named(parameter, name)).map(|(_, value)| value)
    }

    fn unknown_keyword(&self, parameters: &[Parameter]) -> Option<&'a str> {
        let mut names = self.arguments.keywords.iter().map(|(name, _)| name.as_str());
        names.find(|name| !parameters.iter().any(|parameter| is_named(parameter, name)))
    }

    fn check(&self, parameters: &'static [Parameter]) -> Result<()> {
        let given = self.arguments.positional.len();
        let is_variadic = parameters.iter().any(|parameter| parameter.passing == Passing::Rest);
        let fit = Fit {
            parameters,
            least: parameters.iter().take_while(|parameter| is_required(parameter)).count(),
            most: parameters.iter().take_while(|parameter| parameter.passing != Passing::ByKeyword).count(),
            unknown: self.unknown_keyword(parameters),
            twice: parameters.iter().take(given).position(|parameter| self.keyword(parameter).is_some()),
        };
        let is_complete = (given..fit.least).all(|place| self.find(parameters, place).is_some());
        if is_complete && (given <= fit.most || is_variadic) && fit.unknown.is_none() && fit.twice.is_none() {
            return Ok(());
        }
        Err(match self.callee {
            Callee::Member(Member::Random(_)) => self.misfit_in_python(&fit, 1),
            Callee::Member(Member::Turtle(_)) => self.misfit_in_python(&fit, 0),
            _ => self.misfit_in_c(&fit),
        })
    }

    /// For what CPython has written in C.
    #[cold]
    fn misfit_in_c(&self, fit: &Fit) -> Error {
        let Fit { parameters, least, most, .. } = *fit;
        let (name, given) = (self.name(), self.arguments.positional.len());
        let (total, room) = (given + self.arguments.keywords.len(), parameters.len());
        let unnamed = parameters[..least].iter().filter(|parameter| parameter.passing == Passing::ByPosition).count();
        let takes = |side: &str, count: usize, is_exact: bool| {
            let side = if is_exact { "exactly" } else { side };
            error!(TypeError, "{name}() takes {side} {count} positional argument{} ({given} given)", plural(count))
        };
        if total > room {
            let kind = if given == 0 { "keyword " } else { "" };
            error!(TypeError, "{name}() takes at most {room} {kind}argument{} ({total} given)", plural(room))
        } else if given > most && most == 0 {
            error!(TypeError, "{name}() takes no positional arguments")
        } else if given > most {
            takes("at most", most, least == most)
        } else if given < unnamed {
            takes("at least", unnamed, unnamed == most)
        } else if let Some(place) = (given..least).find(|&place| self.find(parameters, place).is_none()) {
            error!(TypeError, "{name}() missing required argument '{}' (pos {})", parameters[place].name, place + 1)
        } else if let Some(place) = fit.twice {
            let keyword = parameters[place].name;
            error!(TypeError, "argument for {name}() given by name ('{keyword}') and position ({})", place + 1)
        } else {
            self.invalid_keyword(fit.unknown.unwrap_or_default())
        }
    }

    /// For what CPython has written in Python. It counts `self` among the arguments of a method.
    #[cold]
    fn misfit_in_python(&self, fit: &Fit, hidden: usize) -> Error {
        let (name, given) = (self.full_name(), self.arguments.positional.len());
        if let Some(keyword) = fit.unknown {
            arity::unexpected_keyword(&name, keyword)
        } else if let Some(place) = fit.twice {
            arity::given_twice(&name, fit.parameters[place].name)
        } else if given > fit.most {
            arity::too_many(&name, (fit.least + hidden, fit.most + hidden), given + hidden, 0)
        } else {
            let places = (given..fit.least).filter(|&place| self.find(fit.parameters, place).is_none());
            arity::missing(&name, "positional", &places.map(|place| fit.parameters[place].name).collect::<Vec<_>>())
        }
    }
}

/// How the arguments of a call meet the parameters.
struct Fit<'a> {
    parameters: &'static [Parameter],
    /// How many arguments are required.
    least: usize,
    /// How many may be given by position.
    most: usize,
    unknown: Option<&'a str>,
    /// A parameter that is given both ways.
    twice: Option<usize>,
}

fn is_named(parameter: &Parameter, name: &str) -> bool {
    matches!(parameter.passing, Passing::Either | Passing::ByKeyword) && parameter.name == name
}

fn is_required(parameter: &Parameter) -> bool {
    matches!(parameter.passing, Passing::ByPosition | Passing::Either) && parameter.default.is_none()
}
