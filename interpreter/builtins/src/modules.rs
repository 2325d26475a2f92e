//! The modules that a program can import.

use crate::Declared;
use crate::declare::declare;

declare! {
    /// The modules.
    Module {
        Math "math" "module" "Mathematical functions and constants."
        Random "random" "module" "Random numbers and choices."
        Turtle "turtle" "module" "Drawing with a pen that moves and turns."
    }
}

/// A function or a constant of a module.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Member {
    Math(MathMember),
    Random(RandomMember),
    Turtle(TurtleMember),
}

impl Module {
    pub fn member(self, name: &str) -> Option<Member> {
        match self {
            Self::Math => MathMember::from_name(name).map(Member::Math),
            Self::Random => RandomMember::from_name(name).map(Member::Random),
            Self::Turtle => TurtleMember::from_name(name).map(Member::Turtle),
        }
    }

    pub fn members(self) -> Vec<Member> {
        match self {
            Self::Math => MathMember::ALL.iter().copied().map(Member::Math).collect(),
            Self::Random => RandomMember::ALL.iter().copied().map(Member::Random).collect(),
            Self::Turtle => TurtleMember::ALL.iter().copied().map(Member::Turtle).collect(),
        }
    }
}

impl Member {
    pub fn name(self) -> &'static str {
        match self {
            Self::Math(member) => member.name(),
            Self::Random(member) => member.name(),
            Self::Turtle(member) => member.name(),
        }
    }

    pub fn signature_text(self) -> &'static str {
        match self {
            Self::Math(member) => member.signature_text(),
            Self::Random(member) => member.signature_text(),
            Self::Turtle(member) => member.signature_text(),
        }
    }

    pub fn doc(self) -> &'static str {
        match self {
            Self::Math(member) => member.doc(),
            Self::Random(member) => member.doc(),
            Self::Turtle(member) => member.doc(),
        }
    }

    pub fn signature(self) -> Option<crate::Signature> {
        crate::Signature::parse(self.signature_text())
    }

    pub fn parameters(self) -> &'static [crate::Parameter] {
        match self {
            Self::Math(member) => member.parameters(),
            Self::Random(member) => member.parameters(),
            Self::Turtle(member) => member.parameters(),
        }
    }
}

declare! {
    /// The members of `math`.
    MathMember {
        Acos "acos" "(x: number, /) -> float" "The arc cosine, in radians."
        Acosh "acosh" "(x: number, /) -> float" "The inverse hyperbolic cosine."
        Asin "asin" "(x: number, /) -> float" "The arc sine, in radians."
        Asinh "asinh" "(x: number, /) -> float" "The inverse hyperbolic sine."
        Atan "atan" "(x: number, /) -> float" "The arc tangent, in radians."
        Atan2 "atan2" "(y: number, x: number, /) -> float" "The angle of the point (x, y), in radians."
        Atanh "atanh" "(x: number, /) -> float" "The inverse hyperbolic tangent."
        Cbrt "cbrt" "(x: number, /) -> float" "The cube root."
        Ceil "ceil" "(x: number, /) -> int" "The smallest integer that is at least x."
        Comb "comb" "(n: int, k: int, /) -> int" "The number of ways to choose k things among n."
        Copysign "copysign" "(x: number, y: number, /) -> float" "x with the sign of y."
        Cos "cos" "(x: number, /) -> float" "The cosine of an angle in radians."
        Cosh "cosh" "(x: number, /) -> float" "The hyperbolic cosine."
        Degrees "degrees" "(x: number, /) -> float" "An angle in radians turned into degrees."
        Dist "dist" "(p: iterable[number], q: iterable[number], /) -> float" "The distance between two points."
        E "e" "float" "The base of natural logarithms, 2.718…"
        Erf "erf" "(x: number, /) -> float" "The error function."
        Erfc "erfc" "(x: number, /) -> float" "One minus the error function."
        Exp "exp" "(x: number, /) -> float" "e to the power x."
        Exp2 "exp2" "(x: number, /) -> float" "2 to the power x."
        Expm1 "expm1" "(x: number, /) -> float" "`exp(x) - 1`, precise for a small x."
        Fabs "fabs" "(x: number, /) -> float" "The absolute value, as a float."
        Factorial "factorial" "(n: int, /) -> int" "1 × 2 × … × n."
        Floor "floor" "(x: number, /) -> int" "The largest integer that is at most x."
        Fmod "fmod" "(x: number, y: number, /) -> float" "The remainder of x / y, with the sign of x."
        Frexp "frexp" "(x: number, /) -> tuple[float, int]" "The mantissa and the exponent of x."
        Fsum "fsum" "(numbers: iterable[number], /) -> float" "The total, rounded only once."
        Gamma "gamma" "(x: number, /) -> float" "The gamma function."
        Gcd "gcd" "(*integers: int) -> int" "The greatest common divisor."
        Hypot "hypot" "(*coordinates: number) -> float" "The distance from the origin to a point."
        Inf "inf" "float" "Infinity."
        Isclose "isclose" "(a: number, b: number, *, rel_tol: number = 1e-09, abs_tol: number = 0.0) -> bool"
            "Whether two numbers are nearly equal."
        Isfinite "isfinite" "(x: number, /) -> bool" "Whether x is neither infinite nor NaN."
        Isinf "isinf" "(x: number, /) -> bool" "Whether x is infinite."
        Isnan "isnan" "(x: number, /) -> bool" "Whether x is NaN."
        Isqrt "isqrt" "(n: int, /) -> int" "The square root, rounded down."
        Lcm "lcm" "(*integers: int) -> int" "The least common multiple."
        Ldexp "ldexp" "(x: number, i: int, /) -> float" "`x * 2 ** i`."
        Lgamma "lgamma" "(x: number, /) -> float" "The logarithm of the gamma function's absolute value."
        Log "log" "(x: number, base: number = ..., /) -> float" "The natural logarithm, or the one in this base."
        Log10 "log10" "(x: number, /) -> float" "The logarithm in base 10."
        Log1p "log1p" "(x: number, /) -> float" "`log(1 + x)`, precise for a small x."
        Log2 "log2" "(x: number, /) -> float" "The logarithm in base 2."
        Modf "modf" "(x: number, /) -> tuple[float, float]" "The fractional and the whole part of x."
        Nan "nan" "float" "The float that is not a number."
        Nextafter "nextafter" "(x: number, y: number, /) -> float" "The next float after x, towards y."
        Perm "perm" "(n: int, k: int | None = None, /) -> int" "The number of ways to line up k things among n."
        Pi "pi" "float" "π, 3.141…"
        Pow "pow" "(x: number, y: number, /) -> float" "x to the power y, as a float."
        Prod "prod" "(items: iterable, /, *, start = 1) -> T" "The product of the items."
        Radians "radians" "(x: number, /) -> float" "An angle in degrees turned into radians."
        Remainder "remainder" "(x: number, y: number, /) -> float" "x less the nearest multiple of y."
        Sin "sin" "(x: number, /) -> float" "The sine of an angle in radians."
        Sinh "sinh" "(x: number, /) -> float" "The hyperbolic sine."
        Sqrt "sqrt" "(x: number, /) -> float" "The square root."
        Tan "tan" "(x: number, /) -> float" "The tangent of an angle in radians."
        Tanh "tanh" "(x: number, /) -> float" "The hyperbolic tangent."
        Tau "tau" "float" "2π, 6.283…"
        Trunc "trunc" "(x: number, /) -> int" "x without its fractional part."
        Ulp "ulp" "(x: number, /) -> float" "The gap between x and the next float."
    }
}

declare! {
    /// The members of `random`.
    RandomMember {
        Choice "choice" "(seq: sequence | dict) -> T" "One of the items, at random."
        Randint "randint" "(a: number, b: number) -> int" "A random integer from a to b, both included."
        Random "random" "() -> float" "A random float from 0 up to but without 1."
        Randrange "randrange" "(start: number, stop: number | None = None, step: number = 1) -> int"
            "A random item of `range(start, stop, step)`."
        Sample "sample" "(population: sequence, k: int, *, counts: iterable | None = None) -> list[T]"
            "k items from different positions, at random."
        Seed "seed" "(a: number | str | None = None, version = 2) -> None"
            "Restarts the generator, so that a seed always gives the same numbers."
        Shuffle "shuffle" "(x: sized) -> None" "Puts the list itself in a random order, and gives None."
        Uniform "uniform" "(a: number, b: number) -> float" "A random float between a and b."
    }
}

declare! {
    /// The members of `turtle`.
    TurtleMember {
        Forward "forward" "(distance: number) -> None" "Moves forward."
        Fd "fd" "(distance: number) -> None" "The same as `forward`."
        Backward "backward" "(distance: number) -> None" "Moves backward."
        Back "back" "(distance: number) -> None" "The same as `backward`."
        Bk "bk" "(distance: number) -> None" "The same as `backward`."
        Left "left" "(angle: number) -> None" "Turns left, in degrees."
        Lt "lt" "(angle: number) -> None" "The same as `left`."
        Right "right" "(angle: number) -> None" "Turns right, in degrees."
        Rt "rt" "(angle: number) -> None" "The same as `right`."
        Goto "goto" "(x: number | sequence, y: number | None = None) -> None" "Moves to a point."
        Setpos "setpos" "(x: number | sequence, y: number | None = None) -> None" "The same as `goto`."
        Setposition "setposition" "(x: number | sequence, y: number | None = None) -> None" "The same as `goto`."
        Setx "setx" "(x: number) -> None" "Moves sideways to this x."
        Sety "sety" "(y: number) -> None" "Moves up or down to this y."
        Setheading "setheading" "(to_angle: number) -> None" "Faces this way: 0 is east and 90 is north."
        Seth "seth" "(to_angle: number) -> None" "The same as `setheading`."
        Home "home" "() -> None" "Moves to the centre and faces east."
        Circle "circle" "(radius: number, extent: number | None = None, steps: int | None = None) -> None"
            "Draws a circle or an arc, whose centre is on the left."
        Dot "dot" "(size = None, *color) -> None" "Draws a disc of this diameter."
        Write "write" "(arg, move = False, align: str = 'left', font: sequence = ...) -> None"
            "Writes a text where the turtle is."
        Penup "penup" "() -> None" "Lifts the pen: moves draw nothing."
        Pu "pu" "() -> None" "The same as `penup`."
        Up "up" "() -> None" "The same as `penup`."
        Pendown "pendown" "() -> None" "Lowers the pen: moves draw."
        Pd "pd" "() -> None" "The same as `pendown`."
        Down "down" "() -> None" "The same as `pendown`."
        Isdown "isdown" "() -> bool" "Whether the pen is down."
        Pensize "pensize" "(width: number | None = None) -> any" "Sets the thickness of lines, or gives it."
        Width "width" "(width: number | None = None) -> any" "The same as `pensize`."
        Color "color" "(*colors) -> any" "Sets the colours of the pen and of fills, or gives them."
        Pencolor "pencolor" "(*color) -> any" "Sets the pen's colour, or gives it."
        Fillcolor "fillcolor" "(*color) -> any" "Sets the colour of fills, or gives it."
        Bgcolor "bgcolor" "(*color) -> any" "Sets the background's colour, or gives it."
        Colormode "colormode" "(cmode: number | None = None) -> any"
            "Sets whether red, green and blue go up to 1.0 or to 255."
        BeginFill "begin_fill" "() -> None" "Starts a shape to fill."
        EndFill "end_fill" "() -> None" "Fills the shape drawn since `begin_fill`."
        Filling "filling" "() -> bool" "Whether a shape to fill is being drawn."
        Position "position" "() -> Vec2D" "Where the turtle is: a pair that adds and scales as a vector."
        Pos "pos" "() -> Vec2D" "The same as `position`."
        Xcor "xcor" "() -> number" "The turtle's x."
        Ycor "ycor" "() -> number" "The turtle's y."
        Heading "heading" "() -> float" "The way that the turtle faces, in degrees."
        Distance "distance" "(x: number | sequence, y: number | None = None) -> float"
            "How far the turtle is from a point."
        Towards "towards" "(x: number | sequence, y: number | None = None) -> float"
            "The heading that leads to a point."
        Clear "clear" "() -> None" "Erases the drawing."
        Reset "reset" "() -> None" "Erases the drawing and puts the turtle back as it started."
        Speed "speed" "(speed = None) -> any" "Sets the speed, which a still picture does not show."
        Hideturtle "hideturtle" "() -> None" "Hides the turtle, which the picture never shows."
        Ht "ht" "() -> None" "The same as `hideturtle`."
        Showturtle "showturtle" "() -> None" "Shows the turtle in a window. The picture never does."
        St "st" "() -> None" "The same as `showturtle`."
        Shape "shape" "(name: str | None = None) -> any" "Sets the turtle's shape, which the picture does not show."
        Title "title" "(titlestring) -> None" "Gives the drawing a title."
        Setup "setup" "(width = ..., height = ..., startx = None, starty = None) -> None"
            "Sizes the window. The picture fits the drawing instead."
        Tracer "tracer" "(n = None, delay = None) -> any" "Controls animation, which a still picture does not have."
        Update "update" "() -> None" "Redraws the window. The picture needs no such call."
        Done "done" "() -> None" "Ends the drawing. The picture is saved when the program ends."
        Mainloop "mainloop" "() -> None" "The same as `done`."
        Exitonclick "exitonclick" "() -> None" "The same as `done`."
        Bye "bye" "() -> None" "The same as `done`."
    }
}
