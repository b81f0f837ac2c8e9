//! Random numbers and random states.

use crate::gc::GcVec;
use crate::types::array::Array;
use crate::types::module::Module;
use crate::types::number;
use crate::types::number::random::{Generator, RandomState};
use crate::types::runtime;
use crate::value::{Error, Global, Integer, List, Result, Str, Value, Variable, list, sym};
use libscheme_macros::primitive;
use std::hash::{BuildHasher, Hasher};

fn default_state() -> Result<Value> {
    static VARIABLE: Global<Variable> = Global::new();
    let name = sym!("*random-state*");
    let variable = VARIABLE.get_or_init(|| {
        Module::core().own_variable(name).expect("the core defines the default random state")
    });
    variable.get()?.ok_or_else(|| Error::unbound_variable(name))
}

/// The state given as the argument at `position`, or else the value of `*random-state*`.
fn state_or_default(state: Option<Value>, position: usize) -> Result<RandomState> {
    let state = state.map_or_else(default_state, Ok)?;
    state.cast().ok_or_else(|| Error::wrong_type(position, "random-generator-state", state))
}

/// Return a number from zero up to N, exclusive: an exact integer if N is one, else a flonum.
#[primitive("random", c = "scm_random")]
fn random(n: Value, state: Option<Value>) -> Result<Value> {
    let state = state_or_default(state, 2)?;
    match (n.cast::<Integer>(), n.as_flonum()) {
        (Some(limit), _) if limit.signed_size() > 0 => Ok(state.below(limit).into()),
        (Some(_), _) => Err(Error::out_of_range(1, n)),
        (_, Some(limit)) => Ok((limit * state.uniform()).into()),
        _ => Err(Error::wrong_type(1, "", n)),
    }
}

/// Return a flonum from zero up to one, exclusive.
#[primitive("random:uniform", c = "scm_random_uniform")]
fn uniform(state: Option<Value>) -> Result<f64> {
    Ok(state_or_default(state, 1)?.uniform())
}

/// Return a flonum from the normal distribution with mean 0 and standard deviation 1.
#[primitive("random:normal", c = "scm_random_normal")]
fn normal(state: Option<Value>) -> Result<f64> {
    Ok(state_or_default(state, 1)?.normal())
}

/// Return a flonum from the exponential distribution with mean 1.
#[primitive("random:exp", c = "scm_random_exp")]
fn exponential(state: Option<Value>) -> Result<f64> {
    Ok(state_or_default(state, 1)?.exponential())
}

/// Fill `vector` with normal deviates, times what `scale` makes of the whole sample.
fn fill(vector: Array, state: Option<Value>, scale: fn(&[f64], &Generator) -> f64) -> Result<()> {
    let state = state_or_default(state, 2)?;
    if vector.rank() != 1 {
        return Err(Error::wrong_type(1, "rank 1 array", vector));
    }
    let sample: GcVec<f64> = (0..vector.size())
        .inspect(|&step| runtime::checkpoint_now_and_then(step))
        .map(|_| state.normal())
        .collect();
    let (factor, root) = (scale(&sample, &state), vector.root());
    vector.positions().zip(&sample).try_for_each(|(at, x)| root.set(at, (x * factor).into()))
}

fn norm(sample: &[f64]) -> f64 {
    sample.iter().map(|x| x * x).sum::<f64>().sqrt()
}

/// Fill VECTOR with independent standard normal deviates.
#[primitive("random:normal-vector!", c = "scm_random_normal_vector_x")]
fn normal_vector(vector: Array, state: Option<Value>) -> Result<()> {
    fill(vector, state, |_, _| 1.0)
}

/// Fill VECTOR with the coordinates of a point chosen uniformly on the unit sphere.
#[primitive("random:hollow-sphere!", c = "scm_random_hollow_sphere_x")]
fn hollow_sphere(vector: Array, state: Option<Value>) -> Result<()> {
    fill(vector, state, |sample, _| 1.0 / norm(sample))
}

/// Fill VECTOR with the coordinates of a point chosen uniformly inside the unit sphere.
#[primitive("random:solid-sphere!", c = "scm_random_solid_sphere_x")]
fn solid_sphere(vector: Array, state: Option<Value>) -> Result<()> {
    fill(vector, state, |sample, state| {
        state.uniform().powf(1.0 / sample.len() as f64) / norm(sample)
    })
}

/// Return a new random state that will give the same numbers as STATE.
#[primitive("copy-random-state", c = "scm_copy_random_state")]
fn copy_state(state: Option<Value>) -> Result<RandomState> {
    Ok(state_or_default(state, 1)?.copy())
}

/// Return a new random state that depends only on SEED, a number or a string.
#[primitive("seed->random-state", c = "scm_seed_to_random_state")]
fn seed_to_state(seed: Value) -> Result<RandomState> {
    let bytes = match seed.cast::<Str>() {
        Some(string) if string.text().needs_wide() => string.to_string().into_bytes(),
        Some(string) => string.text().chars().map(|c| c as u8).collect(),
        None if seed.is_number() => number::to_string(seed, 10).into_bytes(),
        None => return Err(Error::wrong_type(1, "string", seed)),
    };
    Ok(Generator::from_seed(&bytes))
}

/// Return a new random state, seeded by the operating system. It is not fit for cryptography.
#[primitive("random-state-from-platform", c = "scm_random_state_from_platform")]
fn state_from_platform() -> RandomState {
    // The standard library keys its hashers from the system; a forked child shares those keys.
    let mut hasher = std::hash::RandomState::new().build_hasher();
    hasher.write_u32(std::process::id());
    Generator::from_seed(&hasher.finish().to_le_bytes())
}

/// Return STATE as a datum that can be written, read and given to `datum->random-state`.
#[primitive("random-state->datum", c = "scm_random_state_to_datum")]
fn state_to_datum(state: Value) -> Result<Value> {
    let (word, carry) = state_or_default(Some(state), 1)?.parts();
    Ok(list(&[sym!("multiply-with-carry").into(), word.into(), carry.into()]))
}

/// Return a new random state from DATUM, which came from `random-state->datum`.
#[primitive("datum->random-state", c = "scm_datum_to_random_state")]
fn datum_to_state(datum: List) -> Result<RandomState> {
    match *datum.to_vec() {
        [tag, word, carry] if tag == sym!("multiply-with-carry").into() => {
            let (word, carry) = (word.to()?, carry.to()?);
            if Generator::is_stuck(word, carry) {
                return Err(Error::out_of_range(1, datum));
            }
            Ok(Generator::new(word, carry))
        }
        _ => Err(Error::wrong_type(1, "", datum)),
    }
}
