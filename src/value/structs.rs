//! Structs and their vtables.
//!
//! A struct is its vtable's address plus 1, then its fields. A vtable is a struct whose first
//! eight fields describe its instances. A field is a value, or an unboxed word where the layout
//! says `u`; structs with any such field are scanned conservatively.

use super::{Error, Global, Result, Slot, Symbol, Value, handle, sym};
use crate::gc::{self, Kind};

handle!(Struct, "struct", |value| value.header() & 7 == 1);
handle!(Vtable, "vtable", |value| value.cast::<Struct>().is_some_and(Struct::is_vtable));

impl Vtable {
    pub const LAYOUT: usize = 0;
    pub const FLAGS: usize = 1;
    pub const FINALIZER: usize = 2;
    pub const PRINTER: usize = 3;
    pub const NAME: usize = 4;
    pub const SIZE: usize = 5;
    /// The layout that the vtable was made with, if it has unboxed fields; otherwise zero.
    pub const UNBOXED_LAYOUT: usize = 6;
    /// The first field that a kind of vtable may use for itself.
    pub const USER: usize = 8;
    pub const BASE_LAYOUT: &'static str = "pwuhuhpwphuhuhuh";

    /// The vtable has been checked, and can have instances.
    pub const VALIDATED: usize = 1;
    /// Instances are vtables.
    pub const OF_VTABLES: usize = 1 << 1;
    /// Instances are vtables of applicable structs.
    pub const OF_APPLICABLE_VTABLES: usize = 1 << 2;
    /// Instances are applied by calling their field 0.
    pub const APPLICABLE: usize = 1 << 3;
    /// Instances are vtables of structs with a setter.
    pub const OF_SETTER_VTABLES: usize = 1 << 4;
    /// Instances have a setter in their field 1.
    pub const SETTER: usize = 1 << 5;

    /// The vtable of plain vtables, and of itself.
    pub fn standard() -> Vtable {
        static STANDARD: Global<Vtable> = Global::new();
        STANDARD.get_or_init(|| {
            let (layout, name) = (Symbol::new(Vtable::BASE_LAYOUT), sym!("<standard-vtable>"));
            let (layout, name) = (Value::from(layout).bits(), Value::from(name).bits());
            let (flags, printer) = (Vtable::VALIDATED | Vtable::OF_VTABLES, Value::FALSE.bits());
            let words = [0, layout, flags, 0, printer, name, Vtable::USER, layout, 0];
            // SAFETY: these are a vtable's fields, and it becomes its own vtable.
            unsafe {
                let vtable = Value::from_words(Kind::Conservative, words);
                vtable.words().write(vtable.bits() + 1);
                Vtable(vtable)
            }
        })
    }

    /// A vtable that is an instance of this one. `fields` are those after the standard ones.
    pub fn derive(self, name: Value, layout: &str, fields: &[Value]) -> Result<Vtable> {
        let initial = [Symbol::new(layout).into(), Value::FALSE];
        let vtable = Struct::new(self, initial.iter().chain(fields).copied())?;
        vtable.set(Vtable::NAME, name)?;
        vtable.0.to()
    }

    pub fn as_struct(self) -> Struct {
        Struct(self.0)
    }

    #[inline(always)]
    fn word(self, field: usize) -> usize {
        // SAFETY: a vtable has the standard fields.
        unsafe { *self.0.words().add(1 + field) }
    }

    /// # Safety
    /// `address` must be that of a vtable.
    #[inline(always)]
    pub(super) unsafe fn instance_size_at(address: usize) -> usize {
        // SAFETY: the caller vouches for the address.
        Vtable(unsafe { Value::from_bits(address) }).instance_size()
    }

    /// How many fields an instance has.
    #[inline(always)]
    pub fn instance_size(self) -> usize {
        self.word(Vtable::SIZE)
    }

    #[inline(always)]
    pub fn has_flag(self, flag: usize) -> bool {
        self.word(Vtable::FLAGS) & flag != 0
    }

    /// Add one of the two flags that mark a vtable of applicable vtables.
    pub fn with_flag(self, flag: usize) -> Vtable {
        let flag = flag & (Vtable::OF_APPLICABLE_VTABLES | Vtable::OF_SETTER_VTABLES);
        // SAFETY: these flags only affect vtables made later, which are checked against them.
        unsafe { *self.0.words().add(1 + Vtable::FLAGS) |= flag };
        self
    }

    /// Whether every field of an instance is a value.
    #[inline(always)]
    pub fn is_all_boxed(self) -> bool {
        self.word(Vtable::UNBOXED_LAYOUT) == 0
    }

    /// The two letters that describe a field, if the instances have any unboxed ones.
    fn field_letters(self, field: usize) -> Option<(char, char)> {
        // SAFETY: the word is zero or a symbol, which this conservative cell keeps alive.
        let layout = (!self.is_all_boxed())
            .then(|| unsafe { Value::from_bits(self.word(Vtable::UNBOXED_LAYOUT)) })?;
        let letters = layout.cast::<Symbol>()?.name();
        letters.get(2 * field).zip(letters.get(2 * field + 1))
    }

    #[inline]
    pub fn is_unboxed(self, field: usize) -> bool {
        !self.is_all_boxed() && self.field_letters(field).is_some_and(|(kind, _)| kind == 'u')
    }

    pub fn layout(self) -> Value {
        self.as_struct().slot(Vtable::LAYOUT).get()
    }

    pub fn name(self) -> Value {
        self.as_struct().slot(Vtable::NAME).get()
    }

    pub fn printer(self) -> Value {
        self.as_struct().slot(Vtable::PRINTER).get()
    }

    /// Check the layout of a new instance of this vtable of vtables, and fill in what follows.
    fn validate(self, instance: Struct) -> Result<()> {
        let layout = instance.slot(Vtable::LAYOUT).get();
        let invalid = || Error::misc("invalid layout for new vtable: ~a", &[layout]);
        let letters = layout.cast::<Symbol>().ok_or_else(invalid)?.to_string();
        let (fields, odd) = letters.as_bytes().as_chunks::<2>();
        let well_formed =
            |[kind, access]: &[u8; 2]| b"pu".contains(kind) && b"wrh".contains(access);
        let leads_with_values =
            |count| fields.get(..count).is_some_and(|first| first.iter().all(|it| it[0] == b'p'));
        let mut flags = Vtable::VALIDATED;
        if letters.starts_with(Vtable::BASE_LAYOUT) {
            flags |= Vtable::OF_VTABLES;
        }
        let mut valid = odd.is_empty() && fields.iter().all(well_formed);
        if self.has_flag(Vtable::OF_SETTER_VTABLES) {
            flags |= Vtable::APPLICABLE | Vtable::SETTER;
            valid &= leads_with_values(2);
        } else if self.has_flag(Vtable::OF_APPLICABLE_VTABLES) {
            flags |= Vtable::APPLICABLE;
            valid &= leads_with_values(1);
        }
        if !valid {
            return Err(invalid());
        }
        let any_unboxed = fields.iter().any(|field| field[0] == b'u');
        // SAFETY: the instance has the standard fields, since this vtable's layout starts with them.
        unsafe {
            let word = |field: usize| instance.0.words().add(1 + field);
            *word(Vtable::SIZE) = fields.len();
            *word(Vtable::UNBOXED_LAYOUT) = if any_unboxed { layout.bits() } else { 0 };
            *word(Vtable::FLAGS) = flags;
        }
        Ok(())
    }
}

impl Struct {
    /// An instance whose fields come from `initial`, skipping hidden ones; the rest are false or 0.
    pub fn new(vtable: Vtable, initial: impl IntoIterator<Item = Value>) -> Result<Struct> {
        let instance = Struct::blank(vtable);
        let layout = vtable.layout().cast::<Symbol>().map(Symbol::name);
        let is_hidden = |field: &usize| layout.and_then(|it| it.get(2 * field + 1)) == Some('h');
        for (field, value) in (0..instance.len()).filter(|it| !is_hidden(it)).zip(initial) {
            if vtable.is_unboxed(field) {
                instance.set_unboxed(field, value.to()?)?;
            } else {
                instance.slot(field).set(value);
            }
        }
        if vtable.has_flag(Vtable::OF_VTABLES) {
            vtable.validate(instance)?;
        }
        Ok(instance)
    }

    /// An instance with exactly these fields, if the vtable has that many and all are values.
    #[inline]
    pub fn simple(vtable: Vtable, fields: &[Value]) -> Option<Struct> {
        // SAFETY: the vtable gives the collector the same number of fields.
        (vtable.is_all_boxed() && vtable.instance_size() == fields.len()).then(|| unsafe {
            Struct(Value::with_slots(vtable.0.bits() + 1, fields.len(), |at| fields[at]))
        })
    }

    fn blank(vtable: Vtable) -> Struct {
        let (header, count) = (vtable.0.bits() + 1, vtable.instance_size());
        // SAFETY: the cell has a word for the vtable and for each field.
        unsafe {
            if vtable.is_all_boxed() {
                return Struct(Value::with_slots(header, count, |_| Value::FALSE));
            }
            let object = gc::allocate(Kind::Conservative, 8 * (1 + count));
            object.write(header);
            for field in (0..count).filter(|&field| !vtable.is_unboxed(field)) {
                object.add(1 + field).write(Value::FALSE.bits());
            }
            Struct(Value::from_bits(object as usize))
        }
    }

    #[inline(always)]
    pub fn vtable(self) -> Vtable {
        // SAFETY: the first word is the vtable's address plus 1.
        Vtable(unsafe { Value::from_bits(*self.0.words() - 1) })
    }

    #[inline(always)]
    pub fn len(self) -> usize {
        self.vtable().instance_size()
    }

    pub fn is_empty(self) -> bool {
        self.len() == 0
    }

    #[inline]
    fn is_vtable(self) -> bool {
        self.vtable().has_flag(Vtable::OF_VTABLES) && Vtable(self.0).has_flag(Vtable::VALIDATED)
    }

    #[inline]
    pub fn is_applicable(self) -> bool {
        self.vtable().has_flag(Vtable::APPLICABLE)
    }

    /// A field that is known to exist and to hold a value.
    #[inline]
    pub fn slot(self, field: usize) -> &'static Slot {
        assert!(field < self.len() && !self.vtable().is_unboxed(field));
        // SAFETY: just checked.
        unsafe { self.0.slot(1 + field) }
    }

    #[inline]
    fn check(self, field: usize, unboxed: bool) -> Result<*mut usize> {
        if field >= self.len() {
            Err(Error::out_of_range(2, field))
        } else if self.vtable().is_unboxed(field) != unboxed {
            Err(Error::wrong_type(2, if unboxed { "unboxed field" } else { "boxed field" }, field))
        } else {
            Ok(self.0.words().wrapping_add(1 + field))
        }
    }

    #[inline]
    pub fn get(self, field: usize) -> Result<Value> {
        // SAFETY: `check` found a field that holds a value.
        self.check(field, false).map(|word| unsafe { *word.cast() })
    }

    #[inline]
    pub fn set(self, field: usize, value: Value) -> Result<()> {
        // SAFETY: `check` found a field that holds a value.
        self.check(field, false).map(|word| unsafe { (*word.cast::<Slot>()).set(value) })
    }

    pub fn get_unboxed(self, field: usize) -> Result<usize> {
        // SAFETY: `check` found the field.
        self.check(field, true).map(|word| unsafe { *word })
    }

    pub fn set_unboxed(self, field: usize, bits: usize) -> Result<()> {
        if field < Vtable::USER && self.vtable().has_flag(Vtable::OF_VTABLES) {
            return Err(Error::misc("field ~A of a vtable cannot be set", &[field.into()]));
        }
        // SAFETY: `check` found the field, and it is not one that the collector relies on.
        self.check(field, true).map(|word| unsafe { *word = bits })
    }
}
