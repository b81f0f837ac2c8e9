//! Weak vectors, guardians and object properties.

use super::alists;
use crate::types::bounds;
use crate::types::equal::ByEq;
use crate::types::table::{Table, Weakness};
use crate::types::weak::{GuardianQueue, new_weak_vector};
use crate::value::{Global, List, Native, Result, Value, Vector, WeakSlots};
use libscheme_macros::primitive;

/// Return a new weak vector of LENGTH elements, each of them FILL or else unspecified.
#[primitive("make-weak-vector", c = "scm_make_weak_vector", internal)]
fn make_weak_vector(length: Value, fill: Option<Value>) -> Result<WeakSlots> {
    let length = bounds::between(length, 0, Vector::MAXIMUM_LENGTH)?;
    Ok(new_weak_vector(length, fill.unwrap_or(Value::UNSPECIFIED)))
}

/// Return a new weak vector of the OBJECTS.
#[primitive("weak-vector", c = "scm_weak_vector", internal)]
fn weak_vector(objects: &[Value]) -> WeakSlots {
    let vector = new_weak_vector(objects.len(), Value::FALSE);
    vector.slots().iter().zip(objects).for_each(|(slot, &object)| slot.set(object));
    vector
}

/// Return a new weak vector of the elements of LIST.
#[primitive("list->weak-vector", internal)]
fn list_to_weak_vector(list: List) -> WeakSlots {
    weak_vector(&list.to_vec())
}

/// Return #t if OBJ is a weak vector.
#[primitive("weak-vector?", c = "scm_weak_vector_p", internal)]
fn is_weak_vector(obj: Value) -> bool {
    obj.is::<WeakSlots>()
}

/// Return the number of elements in the weak VECTOR.
#[primitive("weak-vector-length", c = "scm_weak_vector_length", internal)]
fn weak_vector_length(vector: WeakSlots) -> usize {
    vector.slots().len()
}

/// Return element K of the weak VECTOR, or #f if it has been collected.
#[primitive("weak-vector-ref", c = "scm_weak_vector_ref", internal)]
fn weak_vector_ref(vector: WeakSlots, k: Value) -> Result<Value> {
    Ok(vector.slots()[bounds::index(k, vector.slots().len())?].get())
}

/// Make OBJ element K of the weak VECTOR.
#[primitive("weak-vector-set!", c = "scm_weak_vector_set_x", internal)]
fn weak_vector_set(vector: WeakSlots, k: Value, obj: Value) -> Result<()> {
    vector.slots()[bounds::index(k, vector.slots().len())?].set(obj);
    Ok(())
}

/// Return an empty queue for a guardian.
#[primitive("%make-guardian-queue", internal)]
fn make_guardian_queue() -> Native<GuardianQueue> {
    Native::new(GuardianQueue::default())
}

/// Have OBJ put in QUEUE when it becomes unreachable.
#[primitive("%guardian-watch!", internal)]
fn guardian_watch(queue: Native<GuardianQueue>, obj: Value) {
    GuardianQueue::watch(queue, obj);
}

/// Remove and return the oldest object in QUEUE, or return #f.
#[primitive("%guardian-take!", internal)]
fn guardian_take(queue: Native<GuardianQueue>) -> Option<Value> {
    queue.take()
}

fn property_lists() -> Table {
    static TABLE: Global<Table> = Global::new();
    TABLE.get_or_init(|| Table::with(Weakness::Key, 0))
}

/// Return the association list of the properties of OBJ.
#[primitive("object-properties", c = "scm_object_properties")]
fn object_properties(obj: Value) -> Value {
    property_lists().get_eq(obj).unwrap_or(Value::NULL)
}

/// Make ALIST the properties of OBJ, and return it.
#[primitive("set-object-properties!", c = "scm_set_object_properties_x")]
fn set_object_properties(obj: Value, alist: Value) -> Value {
    property_lists().set_eq(obj, alist);
    alist
}

/// Return the property of OBJ named KEY, or #f.
#[primitive("object-property", c = "scm_object_property")]
fn object_property(obj: Value, key: Value) -> Result<Option<Value>> {
    alists::lookup::<ByEq>(object_properties(obj), key)
}

/// Make VALUE the property of OBJ named KEY, and return it.
#[primitive("set-object-property!", c = "scm_set_object_property_x")]
fn set_object_property(obj: Value, key: Value, value: Value) -> Result<Value> {
    set_object_properties(obj, alists::store::<ByEq>(object_properties(obj), key, value)?);
    Ok(value)
}
