//! A Rust host of the C library. No error jumps over a frame, and no panic leaves a callback.

use std::collections::HashMap;
use std::ffi::{CStr, CString, c_char, c_int, c_void};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::ptr::null_mut;

type Scm = usize;
const CURRENT_MODULE: Scm = 0;

#[repr(C)]
#[derive(Default)]
struct Limits {
    seconds: f64,
    bytes: usize,
    stack_bytes: usize,
    interrupt: usize,
}

#[link(name = "scheme")]
unsafe extern "C" {
    fn scmx_try_eval_limited(
        text: *const c_char,
        module: Scm,
        limits: &Limits,
        out: &mut Scm,
    ) -> c_int;
    fn scmx_try_call(procedure: Scm, argc: usize, argv: *const Scm, out: &mut Scm) -> c_int;
    fn scmx_try_define(module: Scm, name: *const c_char, value: Scm, out: &mut Scm) -> c_int;
    fn scmx_try_make_closure(
        name: *const c_char,
        required: c_int,
        optional: c_int,
        rest: c_int,
        function: unsafe extern "C" fn(*mut c_void, usize, *const Scm) -> Scm,
        data: *mut c_void,
        free_data: unsafe extern "C" fn(*mut c_void),
        out: &mut Scm,
    ) -> c_int;
    fn scmx_try_from_int64(n: i64, out: &mut Scm) -> c_int;
    fn scmx_try_from_utf8(text: *const u8, length: usize, out: &mut Scm) -> c_int;
    fn scmx_try_to_int64(value: Scm, result: &mut i64, error: &mut Scm) -> c_int;
    fn scmx_try_to_utf8(
        value: Scm,
        result: &mut *mut c_char,
        length: *mut usize,
        error: &mut Scm,
    ) -> c_int;
    fn scmx_error_message(exception: Scm) -> *mut c_char;
    fn scmx_fail(message: *const c_char) -> Scm;
    fn scmx_retain(value: Scm) -> Scm;
    fn scmx_release(value: Scm) -> c_int;
    fn scmx_free(memory: *mut c_char);
}

// SAFETY, for every call below: the declarations match the header, each `Scm` is retained or has
// just been returned, and text is terminated.

type Result<T> = std::result::Result<T, String>;
type Function = Box<dyn Fn(&Value) -> Result<Value> + Send + Sync>;

/// A retained value, which may be kept anywhere and shared between threads.
struct Value(Scm);

impl Drop for Value {
    fn drop(&mut self) {
        unsafe { scmx_release(self.0) };
    }
}

unsafe fn take_text(text: *mut c_char) -> String {
    let copy = unsafe { CStr::from_ptr(text) }.to_string_lossy().into_owned();
    unsafe { scmx_free(text) };
    copy
}

fn attempt(call: impl FnOnce(&mut Scm) -> c_int) -> Result<Value> {
    let mut out = 0;
    match call(&mut out) {
        0 => Ok(Value(unsafe { scmx_retain(out) })),
        _ => Err(unsafe { take_text(scmx_error_message(out)) }),
    }
}

impl Value {
    fn integer(n: i64) -> Result<Value> {
        attempt(|out| unsafe { scmx_try_from_int64(n, out) })
    }

    fn string(text: &str) -> Result<Value> {
        attempt(|out| unsafe { scmx_try_from_utf8(text.as_ptr(), text.len(), out) })
    }

    fn to_integer(&self) -> Result<i64> {
        let mut n = 0;
        attempt(|error| unsafe { scmx_try_to_int64(self.0, &mut n, error) }).map(|_| n)
    }

    fn to_text(&self) -> Result<String> {
        let mut text = null_mut();
        attempt(|error| unsafe { scmx_try_to_utf8(self.0, &mut text, null_mut(), error) })?;
        Ok(unsafe { take_text(text) })
    }

    fn call(&self, arguments: &[Value]) -> Result<Value> {
        let raw: Vec<Scm> = arguments.iter().map(|value| value.0).collect();
        attempt(|out| unsafe { scmx_try_call(self.0, raw.len(), raw.as_ptr(), out) })
    }
}

fn eval(source: &CStr, seconds: f64) -> Result<Value> {
    let limits = Limits { seconds, ..Limits::default() };
    attempt(|out| unsafe { scmx_try_eval_limited(source.as_ptr(), CURRENT_MODULE, &limits, out) })
}

fn define(name: &CStr, function: Function) -> Result<Value> {
    unsafe extern "C" fn trampoline(data: *mut c_void, _: usize, argv: *const Scm) -> Scm {
        let (function, argument) =
            unsafe { (&*data.cast::<Function>(), Value(scmx_retain(*argv))) };
        let outcome = catch_unwind(AssertUnwindSafe(|| function(&argument)));
        match outcome.unwrap_or_else(|_| Err("the host panicked".into())) {
            Ok(value) => value.0,
            Err(message) => unsafe {
                scmx_fail(CString::new(message).unwrap_or_default().as_ptr())
            },
        }
    }
    unsafe extern "C" fn release(data: *mut c_void) {
        drop(unsafe { Box::from_raw(data.cast::<Function>()) });
    }
    let (name, data) = (name.as_ptr(), Box::into_raw(Box::new(function)).cast());
    let closure = attempt(|out| unsafe {
        scmx_try_make_closure(name, 1, 0, 0, trampoline, data, release, out)
    })?;
    attempt(|out| unsafe { scmx_try_define(CURRENT_MODULE, name, closure.0, out) })
}

fn failure(outcome: Result<Value>) -> String {
    outcome.err().unwrap_or_default()
}

fn main() -> Result<()> {
    let prices = HashMap::from([("tea", 3), ("café", 4)]);
    let price =
        move |item: &Value| Value::integer(*prices.get(&*item.to_text()?).ok_or("not sold")?);
    define(c"price", Box::new(price))?;
    let bill = eval(c"(lambda (item n) (gc) (* n (price item)))", 0.0)?;
    let order = |item, n| bill.call(&[Value::string(item)?, Value::integer(n)?])?.to_integer();
    println!("bill: {}", order("café", 2)?);
    let key = eval(c"(catch #t (lambda () (price \"gin\")) (lambda (key . _) key))", 0.0)?;
    println!("host error: {}", key.to_text()?);
    println!("script error: {}", failure(eval(c"(error \"out of tea\")", 0.0)));
    println!("limit: {}", failure(eval(c"(let loop () (loop))", 0.05)));

    let share = |first| (first..100).step_by(4).map(|n| order("tea", n)).sum::<Result<i64>>();
    let total = std::thread::scope(|scope| {
        let threads = [0, 1, 2, 3].map(|first| scope.spawn(move || share(first)));
        threads.map(|thread| thread.join().expect("no panic")).into_iter().sum::<Result<i64>>()
    })?;
    println!("threads: {total}");
    Ok(())
}
