//! The module `turtle`, which draws a still picture.

mod color;
mod drawing;
mod marks;
mod moves;
mod paints;
mod pen;
mod settings;
mod svg;
pub(crate) mod vector;

use minipy_builtins::TurtleMember;

use self::color::Color;
use self::pen::Turtle;
use self::svg::Svg;
use super::call::{Call, unless_none};
use super::coerce::shown;
use crate::error::Result;
use crate::machine::Machine;
use crate::value::Value;

pub(super) struct Screen {
    turtle: Turtle,
    background: Color,
    title: Option<String>,
    /// Whether red, green and blue go up to 255 and not to 1.
    counts_to_255: bool,
    /// These three change nothing in the picture, but a program can read them back.
    speed: i64,
    tracer: Value,
    shape: &'static str,
}

impl Default for Screen {
    fn default() -> Self {
        Self {
            turtle: Turtle::default(),
            background: Color::named("white", [255; 3]),
            title: None,
            counts_to_255: false,
            speed: 3,
            tracer: Value::Int(1),
            shape: "classic",
        }
    }
}

impl Screen {
    pub(super) fn svg(&self) -> String {
        Svg { title: self.title.as_deref(), background: self.background.rgb, shapes: &self.turtle.shapes }.to_string()
    }
}

pub(super) fn call(machine: &mut Machine, member: TurtleMember, call: &Call) -> Result<Value> {
    machine.library.screen.get_or_insert_default().call(member, call)
}

impl Screen {
    fn call(&mut self, member: TurtleMember, call: &Call) -> Result<Value> {
        use TurtleMember::*;
        let turtle = &mut self.turtle;
        let none = || call.bind().map(|([], [])| ());
        let one = || call.bind().map(|([argument], [])| argument);
        let optional = || call.bind().map(|([], [argument])| unless_none(argument));
        let [x, y] = turtle.coordinates();
        match member {
            Forward | Fd => turtle.advance(moves::distance(one()?)?, 0.0),
            Backward | Back | Bk => turtle.advance(moves::distance(&moves::opposite(one()?)?)?, 0.0),
            Left | Lt => turtle.turn_left(moves::angle(one()?)?),
            Right | Rt => turtle.turn_left(moves::angle(&moves::opposite(one()?)?)?),
            Goto | Setpos | Setposition => moves::go_to(turtle, moves::coordinates(call)?)?,
            Setx => moves::go_to(turtle, [one()?.clone(), y])?,
            Sety => moves::go_to(turtle, [x, one()?.clone()])?,
            Setheading | Seth => turtle.set_heading(moves::number(one()?)?),
            Home => none().and_then(|()| moves::go_home(turtle))?,
            Circle => moves::circle(turtle, call)?,
            Dot => self.dot(call)?,
            Write => marks::write(turtle, call)?,
            Penup | Pu | Up => none().map(|()| turtle.is_down = false)?,
            Pendown | Pd | Down => none().map(|()| turtle.is_down = true)?,
            BeginFill => none().map(|()| turtle.begin_fill())?,
            EndFill => none().map(|()| turtle.end_fill())?,
            Clear => none().map(|()| turtle.clear())?,
            Reset => none().map(|()| (*turtle, self.speed) = (Turtle::default(), 3))?,
            Title => self.title = Some(shown(one()?)?),
            Setup => call.bind::<0, 4>().map(drop)?,
            Hideturtle | Ht | Showturtle | St | Update | Done | Mainloop | Exitonclick | Bye => none()?,

            Isdown => return none().map(|()| turtle.is_down.into()),
            Filling => return none().map(|()| turtle.is_filling().into()),
            Position | Pos => return none().map(|()| vector::new([x, y])),
            Xcor => return none().map(|()| x),
            Ycor => return none().map(|()| y),
            Heading => return none().map(|()| turtle.heading().into()),
            Distance => return moves::point(call).map(|to| turtle.distance_to(to).into()),
            Towards => return moves::point(call).map(|to| turtle.heading_to(to).into()),

            Pensize | Width => return settings::pen_size(turtle, optional()?),
            Color => return self.both_colors(call),
            Pencolor => return self.one_color(call, |screen| &mut screen.turtle.pen_color),
            Fillcolor => return self.one_color(call, |screen| &mut screen.turtle.fill_color),
            Bgcolor => return self.one_color(call, |screen| &mut screen.background),
            Colormode => return self.color_mode(optional()?),
            Speed => return self.speed(optional()?),
            Shape => return self.shape(optional()?),
            Tracer => return self.tracer(call),
        }
        Ok(Value::None)
    }
}
