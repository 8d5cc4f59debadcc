//! One program, as different courses would write it.

use super::programs::{Command, Condition, Number, Statement, VARIABLES};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Dialect {
    /// Parentheses and semicolons, in one line.
    Book,
    /// `od` and `fi`, with a line end for `;`.
    Closed,
    /// `DONE` and `ENDIF`, in capitals and in one line.
    Capitals,
    /// `end` for everything, inside `begin … end`.
    Ends,
    /// `endwhile`, `←` and `[a, b]`.
    Pseudocode,
    Pascal,
    C,
    /// C as a tool writes it: parentheses round everything.
    Benchmark,
    Tip,
    /// A colon, and then indented lines.
    Indented,
}

use Dialect::*;

pub const DIALECTS: [Dialect; 10] = [Book, Closed, Capitals, Ends, Pseudocode, Pascal, C, Benchmark, Tip, Indented];

fn indented(text: &str) -> String {
    text.lines().map(|line| format!("  {line}\n")).collect()
}

impl Dialect {
    pub fn program(self, program: &[Statement]) -> String {
        let text = self.sequence(program);
        match self {
            Ends => format!("var x: int, y: int, z: int;\nbegin\n{}end", indented(&text)),
            Pascal => format!(
                "program p;\nvar x, y: integer;\n    z: integer;\n(* the body *)\nbegin\n{}end.",
                indented(&text)
            ),
            C => format!(
                "#include <assert.h>\nint main(void) {{\n  int x, y; /* inputs */\n  int z;\n{}}}",
                indented(&text)
            ),
            Benchmark => format!(
                "extern int unknown();\nvoid f(int x, int y) {{\n  // an input\n  int z;\n{}}}",
                indented(&text)
            ),
            Tip => format!("main(x) {{\n  var y, z;\n{}}}", indented(&text)),
            Indented => format!("# a program\n{text}"),
            _ => text,
        }
    }

    fn is_c(self) -> bool {
        [C, Benchmark, Tip].contains(&self)
    }

    fn word(self, word: &str) -> String {
        if self == Capitals { word.to_uppercase() } else { word.to_owned() }
    }

    fn sequence(self, statements: &[Statement]) -> String {
        let separator = match self {
            Book | Capitals => "; ",
            Pascal | Ends => ";\n",
            _ => "\n",
        };
        statements.iter().map(|it| self.statement(it)).collect::<Vec<_>>().join(separator)
    }

    /// A body with what stands before it, and with its brackets if it needs any.
    fn body(self, link: &str, statements: &[Statement]) -> String {
        let (text, link) = (self.sequence(statements), self.word(link));
        let is_simple = matches!(statements, [Statement::Simple(..)]);
        match self {
            Book => format!("{link} ({text})"),
            Capitals => format!("{link} {text} "),
            Pascal if is_simple => format!("{link}\n  {text}"),
            Pascal => format!("{link} begin\n{}end", indented(&text)),
            C if is_simple => format!("\n  {text}"),
            C | Benchmark | Tip => format!(" {{\n{}}}", indented(&text)),
            Indented => format!(":\n{}", indented(&text).trim_end()),
            Closed | Ends | Pseudocode => format!("{link}\n{}", indented(&text)),
        }
    }

    fn closer(self, is_loop: bool) -> &'static str {
        let both = match self {
            Closed => ["fi", "od"],
            Capitals => ["ENDIF", "DONE"],
            Ends => ["end", "end"],
            Pseudocode => ["end if", "endwhile"],
            _ => ["", ""],
        };
        both[usize::from(is_loop)]
    }

    fn test(self, condition: &Condition) -> String {
        if self.is_c() { format!("({})", self.condition(condition)) } else { self.condition(condition) }
    }

    fn statement(self, statement: &Statement) -> String {
        let (word, od) = (|it| self.word(it), self.closer(true));
        match statement {
            Statement::Simple(_, command) if self.is_c() => format!("{};", self.command(command)),
            Statement::Simple(_, command) => self.command(command),
            Statement::If(..) => format!("{} {}{}", word("if"), self.branches(statement), self.closer(false)),
            Statement::While(_, test, body) => {
                format!("{} {}{}{od}", word("while"), self.test(test), self.body(" do", body))
            }
            Statement::Repeat(body, _, test) if self.is_c() => {
                // The two outcomes of this test are swapped.
                format!("do{}\nwhile (!({}));", self.body("", body), self.condition(test))
            }
            Statement::Repeat(body, _, test) if [Book, Capitals].contains(&self) => {
                format!("{} {} {} {}", word("repeat"), self.sequence(body), word("until"), self.test(test))
            }
            Statement::Repeat(body, _, test) => {
                format!("repeat\n{}until {}", indented(&self.sequence(body)), self.test(test))
            }
            Statement::For(ends, _, test, body) => {
                format!("{} {}{}{od}", word("for"), self.heading(ends, test), self.body(" do", body))
            }
        }
    }

    fn heading(self, ends: &[Statement; 2], test: &Condition) -> String {
        let [Statement::Simple(_, start), Statement::Simple(_, step)] = ends else { unreachable!() };
        let (start, next) = (self.command(start), self.command(step));
        match (test, step) {
            (Condition::Compare(_, _, Number::Constant(bound)), Command::Assign(_, Number::Binary("+", sides)))
                if !self.is_c() && matches!(sides[1], Number::Constant(1)) =>
            {
                format!("{start} {} {bound}", self.word("to"))
            }
            _ if self == Closed => format!("{start}, {}, {next}", self.condition(test)),
            _ if self == Benchmark => format!("({}; {}; {next})", &start[1..start.len() - 1], self.condition(test)),
            _ => format!("({start}; {}; {next})", self.condition(test)),
        }
    }

    /// An `if` without its first word and its closer.
    fn branches(self, statement: &Statement) -> String {
        let Statement::If(_, test, then, otherwise) = statement else { unreachable!() };
        let gap = if [Book, Capitals].contains(&self) {
            " "
        } else if self.closer(false).is_empty() {
            "\n"
        } else {
            ""
        };
        let rest = match &otherwise[..] {
            [] => String::new(),
            [only @ Statement::If(..)] => {
                let word = if self.is_c() || [Book, Pascal].contains(&self) { "else if" } else { "elif" };
                format!("{gap}{} {}", self.word(word), self.branches(only))
            }
            _ => format!("{gap}{}{}", self.word("else"), self.body("", otherwise)),
        };
        format!("{}{}{rest}", self.test(test), self.body(" then", then))
    }

    fn command(self, command: &Command) -> String {
        let call = |name: &str, argument: String| match self {
            C | Benchmark | Pascal | Indented => format!("{name}({argument})"),
            _ => format!("{} {argument}", self.word(name)),
        };
        match command {
            Command::Assign(variable, value) => self.assignment(*variable, value),
            Command::Skip => self.word("skip"),
            Command::Assume(condition) => call("assume", self.condition(condition)),
            Command::Assert(condition) => call("assert", self.condition(condition)),
            Command::Print(value) if self == C => format!("printf(\"%d;\\n\", {})", self.number(value)),
            Command::Print(value) => call(["print", "write", "output"][self as usize % 3], self.number(value)),
            Command::Break => self.word("break"),
            Command::Continue => self.word("continue"),
            Command::Return(value) => format!("{} {}", self.word("return"), self.number(value)),
        }
    }

    fn assignment(self, variable: usize, value: &Number) -> String {
        let name = VARIABLES[variable];
        match (self, value) {
            (Closed, Number::Any) => format!("read {name}"),
            (Pascal, Number::Any) => format!("readln({name})"),
            (C | Ends, Number::Binary(operator, sides)) if matches!(sides[0], Number::Variable(it) if it == variable) => {
                match (*operator, &sides[1]) {
                    ("+" | "-", Number::Constant(1)) if self == C && variable == 0 => {
                        format!("{operator}{operator}{name}")
                    }
                    ("+" | "-", Number::Constant(1)) => format!("{name}{operator}{operator}"),
                    (_, operand) => format!("{name} {operator}= {}", self.number(operand)),
                }
            }
            (Benchmark, _) => format!("({name}  = {})", self.number(value)),
            (C | Tip | Indented, _) => format!("{name} = {}", self.number(value)),
            (Pseudocode, _) => format!("{name} ← {}", self.number(value)),
            _ => format!("{name} := {}", self.number(value)),
        }
    }

    fn number(self, number: &Number) -> String {
        match number {
            Number::Constant(constant) => constant.to_string(),
            Number::Variable(variable) => VARIABLES[*variable].to_owned(),
            Number::Negation(operand) => format!("-({})", self.number(operand)),
            Number::Binary(operator, sides) => {
                let operator = match (*operator, self) {
                    ("%", Pascal | Capitals | Pseudocode) => self.word("mod"),
                    ("/", Pascal) => "div".to_owned(),
                    (other, _) => other.to_owned(),
                };
                format!("({} {operator} {})", self.number(&sides[0]), self.number(&sides[1]))
            }
            Number::Any => match self {
                C | Benchmark => "unknown()",
                Tip => "input",
                Indented => "input()",
                Pseudocode => "[-∞, +∞]",
                _ => "?",
            }
            .to_owned(),
            Number::Between(ends) => {
                let [low, high] = [0, 1].map(|at| self.number(&ends[at]));
                if [Pseudocode, Ends].contains(&self) {
                    format!("[{low}, {high}]")
                } else {
                    format!("rand({low}, {high})")
                }
            }
        }
    }

    fn condition(self, condition: &Condition) -> String {
        let connected = |word: &str, symbol: &str, parts: &[Condition; 2]| {
            let sign = if self.is_c() { symbol.to_owned() } else { self.word(word) };
            format!("({} {sign} {})", self.condition(&parts[0]), self.condition(&parts[1]))
        };
        match condition {
            Condition::Truth(truth) if self.is_c() => u8::from(*truth).to_string(),
            Condition::Truth(truth) => self.word(&truth.to_string()),
            Condition::Any if self.is_c() => self.number(&Number::Any),
            Condition::Any => if self == Closed { "?" } else { "*" }.to_owned(),
            Condition::Compare(comparison, a, b) => {
                let sign = match (*comparison, self) {
                    ("=", C | Benchmark | Tip | Indented) => "==",
                    ("!=", Pascal | Capitals) => "<>",
                    (other, _) => other,
                };
                let text = format!("{} {sign} {}", self.number(a), self.number(b));
                if self == Benchmark { format!("({text})") } else { text }
            }
            Condition::Not(inner) if self.is_c() => format!("!({})", self.condition(inner)),
            Condition::Not(inner) => format!("{} {}", self.word("not"), self.condition(inner)),
            Condition::And(parts) => connected("and", "&&", parts),
            Condition::Or(parts) => connected("or", "||", parts),
        }
    }
}
