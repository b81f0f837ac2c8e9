//! Lists: making them, taking them apart, and searching them.

use crate::types::equal::{ByEq, ByEqual, ByEqv, Equivalence};
use crate::types::runtime::poll_now_and_then;
use crate::types::walk::Walk;
use crate::value::{self, Error, List, ListBuilder, Pair, Result, Value, cons};
use libscheme_macros::primitive;

/// Return a new list of the OBJECTS.
#[primitive("list", c = "scm_list")]
fn list(objects: &[Value]) -> Value {
    value::list(objects)
}

/// Return a list of FIRST and the REST, of which the last serves as its tail.
#[primitive("cons*", c = "scm_cons_star")]
fn cons_star(first: Value, rest: &[Value]) -> Value {
    match rest.split_last() {
        Some((&tail, middle)) => cons(first, value::list_with_tail(middle, tail)),
        None => first,
    }
}

/// Return a list of COUNT elements, each of them FILL or else the empty list.
#[primitive("make-list", c = "scm_make_list")]
fn make_list(count: u32, fill: Option<Value>) -> Value {
    (0..count).fold(Value::NULL, |rest, _| cons(fill.unwrap_or(Value::NULL), rest))
}

/// Return #t if OBJ is the empty list.
#[primitive("null?", c = "scm_null_p")]
fn is_null(obj: Value) -> bool {
    obj.is_null()
}

/// Return #t if OBJ is a list that ends, and ends in the empty list.
#[primitive("list?", c = "scm_list_p")]
fn is_list(obj: Value) -> bool {
    obj.is::<List>()
}

/// Return the number of elements in LIST.
#[primitive("length", c = "scm_length")]
fn length(list: List) -> usize {
    list.len()
}

/// Visit the pairs of the argument at `position` of an append, which must be a proper list.
#[inline]
fn for_each_appended(list: Value, position: usize, visit: impl FnMut(Pair)) -> Result<()> {
    let mut walk = Walk::new(list);
    walk.by_ref().for_each(visit);
    match walk.rest() {
        end if end.is_null() => Ok(()),
        end if end.is_pair() => Err(Error::wrong_type(position, "list", list)),
        end => Err(Error::wrong_type(position, "empty list", end)),
    }
}

/// Return the elements of all the LISTS as one list, which shares the last of them.
#[primitive("append", c = "scm_append")]
fn append(lists: &[Value]) -> Result<Value> {
    let Some((&tail, leading)) = lists.split_last() else { return Ok(Value::NULL) };
    let mut joined = ListBuilder::new();
    for (&list, position) in leading.iter().zip(1..) {
        for_each_appended(list, position, |pair| joined.push(pair.car()))?;
    }
    Ok(joined.finish_with(tail))
}

/// Join the LISTS by changing the last pair of each, and return the result.
#[primitive("append!", c = "scm_append_x")]
fn append_in_place(lists: &[Value]) -> Result<Value> {
    let Some((&tail, leading)) = lists.split_last() else { return Ok(Value::NULL) };
    let (mut head, mut last) = (tail, None::<Pair>);
    for (&list, position) in leading.iter().zip(1..).filter(|(list, _)| !list.is_null()) {
        if !list.is_pair() {
            return Err(Error::wrong_type(position, "pair", list));
        }
        let previous = last;
        for_each_appended(list, position, |pair| last = Some(pair))?;
        match previous {
            Some(previous) => previous.set_cdr(list),
            None => head = list,
        }
    }
    last.inspect(|last| last.set_cdr(tail));
    Ok(head)
}

fn circular(list: Value) -> Error {
    Error::misc("Circular structure in position 1: ~S", &[list])
}

/// Return the last pair of LIST, or the empty list if it has none.
#[primitive("last-pair", c = "scm_last_pair")]
fn last_pair(list: Value) -> Result<Value> {
    let mut walk = Walk::new(list);
    match walk.by_ref().last() {
        _ if walk.is_circular() => Err(circular(list)),
        Some(last) => Ok(last.into()),
        None if list.is_null() => Ok(list),
        None => Err(Error::wrong_type(1, "pair", list)),
    }
}

/// Return a new list of the elements of LIST, last first.
#[primitive("reverse", c = "scm_reverse")]
fn reverse(list: Value) -> Result<Value> {
    let mut walk = Walk::new(list);
    let reversed = walk.by_ref().fold(Value::NULL, |rest, pair| cons(pair.car(), rest));
    match walk.rest() {
        end if end.is_null() => Ok(reversed),
        end if end.is_pair() => Err(circular(list)),
        _ => Err(Error::wrong_type(1, "", list)),
    }
}

/// Reverse LIST by changing its pairs, end it with TAIL if given, and return the result.
#[primitive("reverse!", c = "scm_reverse_x")]
fn reverse_in_place(list: List, tail: Option<Value>) -> Value {
    let (mut rest, mut reversed) = (Value::from(list), tail.unwrap_or(Value::NULL));
    while let Some(pair) = rest.cast::<Pair>() {
        rest = pair.cdr();
        pair.set_cdr(reversed);
        reversed = pair.into();
    }
    reversed
}

fn pair_at(list: Value, index: usize) -> Result<Pair> {
    let mut rest = list;
    for step in 0.. {
        match rest.cast::<Pair>() {
            Some(pair) if step == index => return Ok(pair),
            Some(pair) => rest = pair.cdr(),
            None => break,
        }
        poll_now_and_then(step)?;
    }
    Err(if rest.is_null() { Error::out_of_range(2, index) } else { Error::wrong_type(1, "", list) })
}

/// Return element K of LIST, counting from zero.
#[primitive("list-ref", c = "scm_list_ref")]
fn list_ref(list: Value, k: usize) -> Result<Value> {
    pair_at(list, k).map(Pair::car)
}

/// Make VALUE element K of LIST, and return it.
#[primitive("list-set!", c = "scm_list_set_x")]
fn list_set(list: Value, k: usize, value: Value) -> Result<Value> {
    pair_at(list, k)?.set_car(value);
    Ok(value)
}

/// Make VALUE the cdr of pair K of LIST, and return it.
#[primitive("list-cdr-set!", c = "scm_list_cdr_set_x")]
fn list_cdr_set(list: Value, k: usize, value: Value) -> Result<Value> {
    pair_at(list, k)?.set_cdr(value);
    Ok(value)
}

#[inline]
fn skip(list: Value, count: usize, mut visit: impl FnMut(Value)) -> Result<Value> {
    (0..count).try_fold(list, |rest, step| {
        poll_now_and_then(step)?;
        let (first, rest) = rest.uncons().ok_or_else(|| Error::wrong_type(1, "pair", rest))?;
        visit(first);
        Ok(rest)
    })
}

/// Return what follows the first K elements of LIST.
#[primitive("list-tail", c = "scm_list_tail")]
#[primitive("list-cdr-ref")]
fn list_tail(list: Value, k: usize) -> Result<Value> {
    skip(list, k, drop)
}

/// Return a new list of the first K elements of LIST.
#[primitive("list-head", c = "scm_list_head")]
fn list_head(list: Value, k: usize) -> Result<Value> {
    let mut head = ListBuilder::new();
    skip(list, k, |element| head.push(element))?;
    Ok(head.finish())
}

/// Return a new list of the elements of LIST.
#[primitive("list-copy", c = "scm_list_copy")]
fn list_copy(list: List) -> Value {
    list.iter().collect()
}

/// Return the position of the first element of LIST that is `eq?` to OBJ, or #f.
#[primitive("list-index")]
fn list_index(list: Value, obj: Value) -> Result<Option<usize>> {
    let mut walk = Walk::new(list);
    match walk.position(|pair| pair.car() == obj) {
        None if !walk.rest().is_null() => Err(Error::wrong_type(1, "list", list)),
        found => Ok(found),
    }
}

/// Return the first tail of LIST that starts with OBJ, or #f.
#[primitive("memq", c = "scm_memq", with = "ByEq")]
#[primitive("memv", c = "scm_memv", with = "ByEqv")]
fn find_tail<E: Equivalence>(obj: Value, list: Value) -> Result<Value> {
    let mut walk = Walk::new(list);
    let by_identity = E::is_identity_for(obj);
    for pair in walk.by_ref() {
        if pair.car() == obj || (!by_identity && E::test(obj, pair.car())?) {
            return Ok(pair.into());
        }
    }
    if walk.rest().is_null() { Ok(Value::FALSE) } else { Err(Error::wrong_type(2, "list", list)) }
}

/// Return the first tail of LIST that starts with something `equal?` to OBJ, or #f.
#[primitive("member", c = "scm_member")]
fn member(obj: Value, list: List) -> Result<Value> {
    find_tail::<ByEqual>(obj, list.into())
}

/// Return a new list of the elements of LIST that are not ITEM.
#[primitive("delq", c = "scm_delq", with = "ByEq")]
#[primitive("delv", c = "scm_delv", with = "ByEqv")]
#[primitive("delete", c = "scm_delete", with = "ByEqual")]
fn delete<E: Equivalence>(item: Value, list: List) -> Result<Value> {
    let mut kept = ListBuilder::new();
    for element in list.iter() {
        if !E::test(element, item)? {
            kept.push(element);
        }
    }
    Ok(kept.finish())
}

/// Unlink the elements that `is_unwanted` picks, or only the first, and return what is left.
pub(super) fn unlink(
    list: Value,
    only_first: bool,
    mut is_unwanted: impl FnMut(Value) -> Result<bool>,
) -> Result<Value> {
    let mut whole = Walk::new(list);
    if !only_first && whole.by_ref().last().is_some() && whole.is_circular() {
        return Err(Error::wrong_type(2, "list", list));
    }
    let (mut head, mut kept) = (list, None::<Pair>);
    for pair in Walk::new(list) {
        if !is_unwanted(pair.car())? {
            kept = Some(pair);
            continue;
        }
        match kept {
            Some(kept) => kept.set_cdr(pair.cdr()),
            None => head = pair.cdr(),
        }
        if only_first {
            break;
        }
    }
    Ok(head)
}

/// Unlink from LIST every element that is ITEM, and return what is left.
#[primitive("delq!", c = "scm_delq_x", with = "ByEq")]
#[primitive("delv!", c = "scm_delv_x", with = "ByEqv")]
#[primitive("delete!", c = "scm_delete_x", with = "ByEqual")]
fn delete_in_place<E: Equivalence>(item: Value, list: Value) -> Result<Value> {
    unlink(list, false, |element| E::test(element, item))
}

/// Unlink from LIST the first element that is ITEM, and return what is left.
#[primitive("delq1!", c = "scm_delq1_x", with = "ByEq")]
#[primitive("delv1!", c = "scm_delv1_x", with = "ByEqv")]
#[primitive("delete1!", c = "scm_delete1_x", with = "ByEqual")]
fn delete_first<E: Equivalence>(item: Value, list: Value) -> Result<Value> {
    unlink(list, true, |element| E::test(element, item))
}
