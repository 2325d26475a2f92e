//! Random Python, grown from templates in which `$` and a letter stand for a part.

use fastrand::Rng;
use minipy_builtins::{Builtin, Declared, Exception, Module, Parameter, Passing, Receiver};
use minipy_syntax::Dialect;

use super::pick;

const PYTHON: &str = include_str!("python.txt");
const COURSE: &str = include_str!("course.txt");

pub struct Generator<'a> {
    random: &'a mut Rng,
    templates: &'static str,
}

impl<'a> Generator<'a> {
    /// Writes in the dialect of `program`.
    pub fn new(program: &str, random: &'a mut Rng) -> Self {
        Self { random, templates: if Dialect::declared_in(program) == Some(Dialect::Course) { COURSE } else { PYTHON } }
    }

    pub fn program(&mut self) -> String {
        self.templates = pick(&[PYTHON, PYTHON, PYTHON, COURSE], self.random);
        self.part('p', 3) + "\n"
    }

    pub fn expression(&mut self) -> String {
        self.part('e', 2)
    }

    pub fn statement(&mut self, indent: usize) -> String {
        self.part('t', 2).lines().map(|line| format!("{}{line}\n", " ".repeat(indent))).collect()
    }

    /// With no depth left, the section of the capital letter is used if there is one.
    fn part(&mut self, letter: char, depth: usize) -> String {
        let section = |letter: char| self.templates.split("\n\n").find(|it| it.starts_with(&format!("${letter} ")));
        let is_simple = depth == 0 || self.random.u8(..4) == 0;
        let simple = section(letter.to_ascii_uppercase()).filter(|_| is_simple);
        let Some(section) = simple.or_else(|| section(letter)) else {
            let template = self.of_library(letter);
            return self.expand(&template, depth);
        };
        let choices: Vec<&str> = section.lines().skip(1).flat_map(|line| line.split(" ¦ ")).collect();
        let template = pick(&choices, self.random).replace('⏎', "\n");
        self.expand(&template, depth.saturating_sub(usize::from(matches!(letter, 'e' | 'b'))))
    }

    fn expand(&mut self, template: &str, depth: usize) -> String {
        let mut pieces = template.split('$');
        let mut text = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let indent = text.rsplit('\n').next().unwrap_or_default().bytes().take_while(|&byte| byte == b' ').count();
            let part = self.part(piece.as_bytes()[0].into(), depth);
            text += &(part.replace('\n', &format!("\n{}", " ".repeat(indent))) + &piece[1..]);
        }
        text
    }

    /// The parts that come from the declarations of the built-ins, so that a new one is tried too.
    fn of_library(&mut self, letter: char) -> String {
        match letter {
            'x' => pick(Exception::ALL, self.random).name().to_owned(),
            'u' => pick(Builtin::ALL, self.random).name().to_owned(),
            'c' => {
                let builtin = pick(Builtin::ALL, self.random);
                builtin.name().to_owned() + &self.arguments(builtin.parameters())
            }
            'm' => {
                let methods: Vec<_> = Receiver::ALL.iter().flat_map(|receiver| receiver.methods()).collect();
                let method = pick(&methods, self.random);
                let receiver = self.value_of(method.receiver().name());
                format!("({receiver}).{}{}", method.name(), self.arguments(method.parameters()))
            }
            'y' => {
                let module = pick(Module::ALL, self.random);
                let member = pick(&module.members(), self.random);
                format!("{}.{}{}", module.name(), member.name(), self.arguments(member.parameters()))
            }
            _ => panic!("no template for ${letter}"),
        }
    }

    fn arguments(&mut self, parameters: &[Parameter]) -> String {
        let required = parameters.iter().take_while(|parameter| parameter.default.is_none()).count();
        let given = &parameters[..self.random.usize(required..=parameters.len())];
        let argument = |parameter: &Parameter| {
            let value = self.value_of(parameter.accepts);
            match parameter.passing {
                Passing::ByKeyword | Passing::KeywordRest => format!("{}={value}", parameter.name),
                Passing::Rest => vec![value; self.random.usize(1..3)].join(", "),
                Passing::ByPosition | Passing::Either => value.to_owned(),
            }
        };
        format!("({})", Vec::from_iter(given.iter().map(argument)).join(", "))
    }

    /// Mostly of the right type, to get past the checks.
    fn value_of(&mut self, types: &str) -> &'static str {
        match pick(&Vec::from_iter(types.split(" | ")), self.random) {
            _ if self.random.u8(..5) == 0 => "$e",
            "int" => "$i",
            "float" | "number" => "$n",
            "str" => "$q",
            "list" | "iterable" | "sequence" | "sized" => "$l",
            "dict" => "$d",
            "set" => "{$E, $E}",
            "tuple" => "($e, $e)",
            "range" => "range($i, $i, $i)",
            "function" => "$f",
            _ => "$e",
        }
    }
}
