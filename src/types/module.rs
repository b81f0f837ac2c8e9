//! Modules, and how a name finds its variable.
//!
//! A module is a record, as in Guile, so that Scheme code can work on its fields. Only the look-up
//! is here. The tables of `(libscheme core)` and `(guile)` start empty: a builtin gets its variable
//! when it is first named.

use super::fluid::Fluid;
use super::record::RecordType;
use super::runtime;
use super::table::Table;
use crate::gc::Lock;
use crate::value::{
    Error, FromValue, Global, Result, Slot, Struct, Symbol, Value, Variable, handle, list, sym,
};

const FIELD_NAMES: [&str; 19] = [
    "obarray",
    "uses",
    "binder",
    "declarative?",
    "transformer",
    "name",
    "kind",
    "duplicates-handlers",
    "import-obarray",
    "observers",
    "weak-observers",
    "version",
    "submodules",
    "submodule-binder",
    "public-interface",
    "filename",
    "next-unique-id",
    "replacements",
    "inlined-names",
];

/// The positions in [`FIELD_NAMES`] that Rust code uses.
#[derive(Clone, Copy)]
pub enum Field {
    Obarray = 0,
    Uses = 1,
    Binder = 2,
    Name = 5,
    Kind = 6,
    DuplicatesHandlers = 7,
    ImportObarray = 8,
    Observers = 9,
    WeakObservers = 10,
    Submodules = 12,
    PublicInterface = 14,
    NextUniqueId = 16,
    Replacements = 17,
    /// The imported names that compiled code has turned into instructions.
    InlinedNames = 18,
}

handle!(Module, "module", |value| {
    value
        .cast::<Struct>()
        .is_some_and(|it| Value::from(it.vtable()) == Module::record_type().into())
});

/// Threads link their code at any time, so each use of a module's tables holds this briefly.
static TABLES: Lock<()> = Lock::new(());

fn get(table: Table, name: Symbol) -> Option<Value> {
    let _tables = TABLES.lock();
    table.get_eq(name)
}

fn set(table: Table, name: Symbol, value: impl Into<Value>) {
    let _tables = TABLES.lock();
    table.set_eq(name, value);
}

static CORE: Global<Module> = Global::new();
static ROOT: Global<Module> = Global::new();
static USER: Global<Module> = Global::new();

impl Module {
    pub fn record_type() -> RecordType {
        static TYPE: Global<RecordType> = Global::new();
        TYPE.get_or_init(|| RecordType::plain("module", &FIELD_NAMES))
    }

    /// An empty module with no name.
    pub fn new() -> Module {
        let fields = [Value::FALSE; FIELD_NAMES.len()];
        let module = Module(Struct::simple(Module::record_type().vtable(), &fields).into());
        for table in [Field::Obarray, Field::ImportObarray, Field::Submodules, Field::Replacements]
        {
            module.field(table).set(Table::new());
        }
        module.field(Field::Uses).set(Value::NULL);
        module.field(Field::Observers).set(Value::NULL);
        module.field(Field::NextUniqueId).set(0);
        module
    }

    /// A named module with an interface, which exports everything if `shares_bindings`.
    fn named(name: &[&str], shares_bindings: bool) -> Module {
        let (module, interface) = (Module::new(), Module::new());
        let name: Value = name.iter().map(|part| Symbol::new(part)).collect();
        for (each, kind) in [(module, sym!("directory")), (interface, sym!("interface"))] {
            each.field(Field::Name).set(name);
            each.field(Field::Kind).set(kind);
        }
        module.field(Field::PublicInterface).set(interface);
        if shares_bindings {
            interface.field(Field::Obarray).set(module.obarray());
            interface.field(Field::PublicInterface).set(interface);
        }
        module
    }

    /// `(libscheme core)`: every builtin, the internal ones too.
    pub fn core() -> Module {
        CORE.get_or_init(|| Module::named(&["libscheme", "core"], true))
    }

    /// `(guile)`: the default environment.
    pub fn root() -> Module {
        ROOT.get_or_init(|| Module::named(&["guile"], true))
    }

    /// `(guile-user)`: where programs start.
    pub fn user() -> Module {
        USER.get_or_init(|| {
            let user = Module::named(&["guile-user"], false);
            user.field(Field::Uses)
                .set(list(&[Module::root().field(Field::PublicInterface).get()]));
            user
        })
    }

    pub fn current_fluid() -> Fluid {
        static CURRENT: Global<Fluid> = Global::new();
        CURRENT.get_or_init(|| Fluid::new(Module::user().into()))
    }

    pub fn current() -> Module {
        Module::current_fluid().get().cast().unwrap_or_else(Module::user)
    }

    pub fn field(self, field: Field) -> &'static Slot {
        Struct::cast(self.0).expect("a module is a struct").slot(field as usize)
    }

    /// The table in a field, made if the field holds none.
    fn table(self, field: Field) -> Table {
        self.field(field).get().cast().unwrap_or_else(|| {
            let table = Table::new();
            self.field(field).set(table);
            table
        })
    }

    pub fn is_sandbox(self) -> bool {
        self.field(Field::Kind).get() == sym!("sandbox").into()
    }

    pub fn obarray(self) -> Table {
        self.table(Field::Obarray)
    }

    /// The variable that the module's own table has for `name`.
    pub fn own_variable(self, name: Symbol) -> Option<Variable> {
        let obarray = self.obarray();
        if let Some(variable) = get(obarray, name) {
            return variable.cast();
        }
        let variable = if obarray == Module::core().obarray() {
            runtime::builtin_variable(name)?
        } else if obarray == Module::root().obarray() && runtime::is_public_builtin(name) {
            Module::core().own_variable(name)?
        } else {
            return None;
        };
        Some(self.add_if_absent(name, variable))
    }

    fn add_if_absent(self, name: Symbol, variable: Variable) -> Variable {
        let _tables = TABLES.lock();
        self.obarray().get_eq(name).and_then(Value::cast).unwrap_or_else(|| {
            self.obarray().set_eq(name, variable);
            variable
        })
    }

    fn ask_binder(self, name: Symbol) -> Result<Option<Variable>> {
        let Some(binder) = self.field(Field::Binder).get().if_true() else { return Ok(None) };
        Ok(runtime::call(binder, &[self.0, name.into(), Value::FALSE])?.cast())
    }

    /// The variable for `name`, if the module itself binds it.
    pub fn local_variable(self, name: Symbol) -> Result<Option<Variable>> {
        self.own_variable(name).map_or_else(|| self.ask_binder(name), |found| Ok(Some(found)))
    }

    /// The variable that `name` means in this module.
    pub fn variable(self, name: Symbol) -> Result<Option<Variable>> {
        if let Some(own) = self.own_variable(name) {
            return Ok(Some(own));
        }
        match self.imported_variable(name)? {
            None if self.autoloads(name) => {
                runtime::call(runtime::core_value("compiler-variable")?, &[name.into()])?
                    .to()
                    .map(Some)
            }
            None => self.ask_binder(name),
            imported => Ok(imported),
        }
    }

    /// [`Module::variable`], with the value in place if it is that of a builtin not used before.
    pub fn ready_variable(self, name: Symbol) -> Result<Option<Variable>> {
        self.variable(name)?.map(Variable::ready).transpose()
    }

    /// `(guile-user)` has two names of the compiler's module, which is loaded only if they are used.
    fn autoloads(self, name: Symbol) -> bool {
        [sym!("compile"), sym!("compile-file")].contains(&name) && self == Module::user()
    }

    fn imported_variable(self, name: Symbol) -> Result<Option<Variable>> {
        let cache = self.table(Field::ImportObarray);
        if let Some(cached) = get(cache, name) {
            return Ok(cached.cast());
        }
        Error::check_stack()?;
        let mut found: Option<(Module, Variable)> = None;
        for interface in self.field(Field::Uses).get().items().filter_map(Value::cast::<Module>) {
            let Some(variable) = interface.variable(name)? else { continue };
            found = Some(match found {
                Some(first) if first.1 != variable => {
                    self.choose_duplicate(name, first, (interface, variable))?
                }
                _ => found.unwrap_or((interface, variable)),
            });
        }
        Ok(found.map(|(_, variable)| variable).inspect(|&variable| set(cache, name, variable)))
    }

    fn choose_duplicate(
        self,
        name: Symbol,
        first: (Module, Variable),
        second: (Module, Variable),
    ) -> Result<(Module, Variable)> {
        let replaces = |it: Module| it.table(Field::Replacements).get_eq(name).is_some();
        let uses_defaults = self.field(Field::DuplicatesHandlers).get().is_false();
        if uses_defaults && replaces(first.0) != replaces(second.0) {
            return Ok(if replaces(first.0) { first } else { second });
        }
        let arguments =
            [self.0, name.into(), first.0.0, first.1.into(), second.0.0, second.1.into()];
        let chosen = runtime::call(runtime::core_value("resolve-duplicate-binding")?, &arguments)?;
        Ok(match chosen.cast::<Variable>() {
            Some(variable) if variable != first.1 => (second.0, variable),
            _ => first,
        })
    }

    /// The value that `name` has in this module.
    pub fn lookup(self, name: Symbol) -> Result<Value> {
        let value = self.variable(name)?.map(Variable::get).transpose()?;
        value.flatten().ok_or_else(|| Error::unbound_variable(name))
    }

    /// Bind `name` to `variable`, in place of whatever it meant.
    pub fn add(self, name: Symbol, variable: Variable) -> Result<()> {
        set(self.obarray(), name, variable);
        self.note_binding(name)
    }

    /// The module's own variable for `name`, made unbound if there is none.
    pub fn ensure_local(self, name: Symbol) -> Result<Variable> {
        if let Some(own) = self.own_variable(name) {
            return Ok(own);
        }
        let variable = self.add_if_absent(name, Variable::new(Value::UNDEFINED));
        self.note_binding(name).map(|()| variable)
    }

    pub fn define(self, name: Symbol, value: Value) -> Result<Variable> {
        let variable = self.local_variable(name)?;
        let variable = variable.unwrap_or_else(|| self.add_if_absent(name, Variable::new(value)));
        variable.set(value);
        self.note_binding(name).map(|()| variable)
    }

    /// Record that compiled code depends on `name` keeping its imported meaning.
    pub fn note_inlined(self, name: Symbol) {
        set(self.table(Field::InlinedNames), name, true);
    }

    fn is_observed(self) -> bool {
        let weak = self.field(Field::WeakObservers).get().cast::<Table>();
        self.field(Field::Observers).get().is_pair() || weak.is_some_and(|it| !it.is_empty())
    }

    /// Whether a definition here runs no binder and no observer.
    pub fn is_plain(self) -> bool {
        self.field(Field::Binder).get().is_false() && !self.is_observed()
    }

    fn note_binding(self, name: Symbol) -> Result<()> {
        if let Some(inlined) = self.field(Field::InlinedNames).get().cast::<Table>()
            && get(inlined, name) == Some(Value::TRUE)
        {
            set(inlined, name, false);
            runtime::shadowed(self, name);
        }
        if self.is_observed() {
            runtime::call(runtime::core_value("module-modified")?, &[self.0])?;
        }
        Ok(())
    }
}

impl Default for Module {
    fn default() -> Module {
        Module::new()
    }
}
