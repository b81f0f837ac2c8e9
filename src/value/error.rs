//! Errors and other non-local exits, as they travel through Rust code.

use super::{Object, Pair, Shape, Symbol, Value, cons, list, sym};

pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a call did not return. Pass it on with `?`: Rust code never swallows one that came from a
/// call back into Scheme, since the dynamic extent has been left already.
#[derive(Clone, Copy, Debug)]
pub struct Error(Object<3>);

/// What an [`Error`] asks the virtual machine to do.
pub enum Reason {
    /// Find a handler for `(throw key . arguments)`.
    Throw { key: Value, arguments: Value },
    /// Find a handler for an exception object.
    Raise(Value),
    /// Carry on to the prompt or continuation `target`, and deliver `payload` there.
    Escape { target: Value, payload: Value },
    /// Not an error: the primitive ends by calling `procedure` with the list `arguments`.
    TailCall { procedure: Value, arguments: Value },
}

const THROW: Value = Value::fixnum(0);
/// A throw whose first argument is to be the name of the primitive that it leaves.
const UNNAMED_THROW: Value = Value::fixnum(1);
const RAISE: Value = Value::fixnum(2);
const ESCAPE: Value = Value::fixnum(3);
const TAIL_CALL: Value = Value::fixnum(4);

impl From<Reason> for Error {
    fn from(reason: Reason) -> Error {
        let slots = match reason {
            Reason::Throw { key, arguments } => [THROW, key, arguments],
            Reason::Raise(exception) => [RAISE, exception, Value::FALSE],
            Reason::Escape { target, payload } => [ESCAPE, target, payload],
            Reason::TailCall { procedure, arguments } => [TAIL_CALL, procedure, arguments],
        };
        Error(Object::new(Shape::Error, slots))
    }
}

impl Error {
    pub fn reason(self) -> Reason {
        let (first, second) = (self.0.get(1), self.0.get(2));
        match self.0.get(0) {
            RAISE => Reason::Raise(first),
            ESCAPE => Reason::Escape { target: first, payload: second },
            TAIL_CALL => Reason::TailCall { procedure: first, arguments: second },
            _ => Reason::Throw { key: first, arguments: second },
        }
    }

    /// `(throw key . arguments)`.
    #[cold]
    pub fn throw(key: impl Into<Value>, arguments: Value) -> Error {
        Reason::Throw { key: key.into(), arguments }.into()
    }

    /// An error in Guile's usual shape: procedure, message, irritants and data. The message takes
    /// `~A` and `~S`. The procedure is the primitive that the error leaves, unless set before.
    #[cold]
    pub fn new(key: Symbol, message: &str, irritants: &[Value], data: Value) -> Error {
        let arguments = list(&[Value::FALSE, message.into(), list(irritants), data]);
        Error(Object::new(Shape::Error, [UNNAMED_THROW, key.into(), arguments]))
    }

    /// Name the procedure of an error from [`Error::new`], if it has none yet.
    #[cold]
    pub fn in_procedure(self, name: impl Into<Value>) -> Error {
        if self.0.get(0) == UNNAMED_THROW
            && let Some(arguments) = self.0.get(2).cast::<Pair>()
        {
            arguments.set_car(name);
            self.0.set(0, THROW);
        }
        self
    }

    /// Keep `#f` as the procedure of an error from [`Error::new`].
    pub fn anonymous(self) -> Error {
        self.in_procedure(false)
    }

    #[cold]
    pub fn misc(message: &str, irritants: &[Value]) -> Error {
        Error::new(sym!("misc-error"), message, irritants, Value::FALSE)
    }

    /// `position` counts from one, and is zero if unknown; `expected` may be empty.
    #[cold]
    pub fn wrong_type(position: usize, expected: &str, value: impl Into<Value>) -> Error {
        let (key, value, at) = (sym!("wrong-type-arg"), value.into(), position.into());
        let (message, irritants): (_, &[Value]) = match (position, expected) {
            (0, "") => ("Wrong type: ~S", &[value]),
            (0, _) => ("Wrong type (expecting ~A): ~S", &[expected.into(), value]),
            (_, "") => ("Wrong type argument in position ~A: ~S", &[at, value]),
            _ => (
                "Wrong type argument in position ~A (expecting ~A): ~S",
                &[at, expected.into(), value],
            ),
        };
        Error::new(key, message, irritants, list(&[value]))
    }

    /// `position` counts from one, and is zero if unknown.
    #[cold]
    pub fn out_of_range(position: usize, value: impl Into<Value>) -> Error {
        let (key, value) = (sym!("out-of-range"), value.into());
        let (message, irritants): (_, &[Value]) = match position {
            0 => ("Value out of range: ~S", &[value]),
            _ => ("Argument ~A out of range: ~S", &[position.into(), value]),
        };
        Error::new(key, message, irritants, list(&[value]))
    }

    /// An integer that is not between `low` and `high`, inclusive.
    #[cold]
    pub fn outside_bounds(value: Value, low: Value, high: Value) -> Error {
        let message = "Value out of range ~S to< ~S: ~S";
        Error::new(sym!("out-of-range"), message, &[low, high, value], list(&[value]))
    }

    #[cold]
    pub fn wrong_argument_count(procedure: impl Into<Value>) -> Error {
        let (key, message) = (sym!("wrong-number-of-args"), "Wrong number of arguments to ~A");
        Error::new(key, message, &[procedure.into()], Value::FALSE).anonymous()
    }

    #[cold]
    pub fn unbound_variable(name: impl Into<Value>) -> Error {
        let key = sym!("unbound-variable");
        Error::new(key, "Unbound variable: ~S", &[name.into()], Value::FALSE).anonymous()
    }

    /// A `keyword-argument-error` about `culprit`.
    #[cold]
    pub fn keyword_argument(message: &str, culprit: Value) -> Error {
        Error::new(sym!("keyword-argument-error"), message, &[], list(&[culprit]))
    }

    /// A `syntax-error` that has no position. `who` and `form` may be false.
    #[cold]
    pub fn syntax(who: Value, message: &str, form: Value) -> Error {
        let arguments = [who, message.into(), Value::FALSE, form, Value::FALSE];
        Error::throw(sym!("syntax-error"), list(&arguments))
    }

    /// A `system-error` for the C error number `errno`.
    #[cold]
    pub fn system(errno: i32) -> Error {
        Error::new(sym!("system-error"), "~A", &[describe_errno(errno)], list(&[errno.into()]))
    }

    /// A `system-error` that also names what it is about, such as a file.
    #[cold]
    pub fn system_about(errno: i32, subject: impl Into<Value>) -> Error {
        let irritants = [describe_errno(errno), subject.into()];
        Error::new(sym!("system-error"), "~A: ~S", &irritants, list(&[errno.into()]))
    }

    #[cold]
    pub fn stack_overflow() -> Error {
        Error::exhausted(sym!("stack-overflow"), "Stack overflow")
    }

    #[cold]
    pub fn out_of_memory() -> Error {
        Error::exhausted(sym!("out-of-memory"), "Out of memory")
    }

    fn exhausted(key: Symbol, message: &str) -> Error {
        Error::throw(key, cons(false, list(&[message.into(), Value::FALSE, Value::FALSE])))
    }

    /// Fail with `stack-overflow` if the native stack is nearly used up. Call it in any recursion
    /// whose depth the input decides.
    #[inline]
    pub fn check_stack() -> Result<()> {
        if crate::gc::stack_is_low() { Err(Error::stack_overflow()) } else { Ok(()) }
    }

    /// Go on with a recursion on a further stack, or fail with `stack-overflow` if that is used up.
    #[cold]
    pub fn with_more_stack<T>(body: impl FnOnce() -> Result<T>) -> Result<T> {
        crate::gc::on_extension(body).unwrap_or_else(|| Err(Error::stack_overflow()))
    }
}

fn describe_errno(errno: i32) -> Value {
    let text = std::io::Error::from_raw_os_error(errno).to_string();
    text.split(" (os error").next().unwrap_or_default().into()
}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Error {
        Error::system(error.raw_os_error().unwrap_or(libc::EINVAL))
    }
}
