//! Reading and writing the numbers in bytevectors and uniform vectors.

use super::arithmetic::Mode;
use super::compiler::Compiler;
use super::exits::Response;
use super::primitives::unspecified;
use super::state::{Place, Slot, Type};
use crate::value::ElementType::{self, *};

/// Each type of element, with its name in uniform vectors and in bytevectors, and its size's logarithm.
const ELEMENTS: [(ElementType, &str, &str, i8); 8] = [
    (U8, "u8", "u8", 0),
    (S8, "s8", "s8", 0),
    (U16, "u16", "u16-native", 1),
    (S16, "s16", "s16-native", 1),
    (U32, "u32", "u32-native", 2),
    (S32, "s32", "s32-native", 2),
    (F32, "f32", "ieee-single-native", 2),
    (F64, "f64", "ieee-double-native", 3),
];

/// What an accessor reaches.
pub struct Field {
    container: Type,
    element: ElementType,
    /// The logarithms of the index's unit, and of the element's size.
    scale: i8,
    width: i8,
}

impl Field {
    pub fn named(name: &str, argument_count: usize) -> Option<Field> {
        let stem = match argument_count {
            2 => name.strip_suffix("-ref")?,
            3 => name.strip_suffix("-set!")?,
            _ => return None,
        };
        ELEMENTS.into_iter().find_map(|(element, uniform, bytes, width)| {
            if stem.strip_suffix("vector") == Some(uniform) {
                Some(Field { container: Type::Uniform(element), element, scale: width, width })
            } else {
                let field = Field { container: Type::Bytevector, element, scale: 0, width };
                (stem.strip_prefix("bytevector-") == Some(bytes)).then_some(field)
            }
        })
    }

    fn is_float(&self) -> bool {
        matches!(self.element, F32 | F64)
    }
}

impl Compiler {
    pub fn access_bytes(&mut self, field: Field, arguments: &[usize]) -> Option<Slot> {
        self.guard(arguments[0], field.container, Response::Widen);
        let Some(&value) = arguments.get(2) else {
            return Some(self.load_element(&field, arguments));
        };
        let usual = if field.is_float() { Type::Flonum } else { Type::Fixnum };
        match (self.settle(&[value], usual), field.is_float()) {
            (Mode::Fixnum | Mode::Flonum, true) => self.store_float(&field, arguments),
            (Mode::Fixnum, false) => self.store_integer(&field, arguments),
            _ => return None,
        }
        Some(unspecified())
    }

    fn load_element(&mut self, field: &Field, arguments: &[usize]) -> Slot {
        let operands = self.indexed(arguments[0], field.container, arguments[1]);
        let float = if field.is_float() { self.fresh_xmm() } else { 0 };
        self.locate_element(operands, field.scale, 1 << field.width);
        match field.element {
            U8 => emit!(self.out; movzx eax, BYTE [rcx + rax]),
            S8 => emit!(self.out; movsx rax, BYTE [rcx + rax]),
            U16 => emit!(self.out; movzx eax, WORD [rcx + rax]),
            S16 => emit!(self.out; movsx rax, WORD [rcx + rax]),
            U32 => emit!(self.out; mov eax, [rcx + rax]),
            S32 => emit!(self.out; movsxd rax, DWORD [rcx + rax]),
            F32 => emit!(self.out; movss Rx(float), [rcx + rax]; cvtss2sd Rx(float), Rx(float)),
            _ => emit!(self.out; movsd Rx(float), [rcx + rax]),
        }
        if field.is_float() {
            Slot::new(Place::Xmm(float), Type::Flonum)
        } else {
            self.fixnum_from_rax()
        }
    }

    fn store_float(&mut self, field: &Field, arguments: &[usize]) {
        let (operands, value) =
            (self.indexed(arguments[0], field.container, arguments[1]), self.xmm(arguments[2]));
        self.locate_element(operands, field.scale, 1 << field.width);
        match field.element {
            F32 => {
                emit!(self.out; xorps xmm0, xmm0; cvtsd2ss xmm0, Rx(value); movss [rcx + rax], xmm0)
            }
            _ => emit!(self.out; movsd [rcx + rax], Rx(value)),
        }
    }

    fn store_integer(&mut self, field: &Field, arguments: &[usize]) {
        let (operands, value) =
            (self.indexed(arguments[0], field.container, arguments[1]), self.gpr(arguments[2]));
        self.locate_element(operands, field.scale, 1 << field.width);
        let (bits, exit) = (8 << field.width, self.exit_label(Response::Nothing));
        emit!(self.out; mov rdx, Rq(value); sar rdx, 2; mov r11, rdx);
        match field.element {
            U8 | U16 | U32 => emit!(self.out; shr r11, bits; jnz =>exit),
            _ => emit!(self.out; sar r11, bits - 1; inc r11; cmp r11, 1; ja =>exit),
        }
        match field.width {
            0 => emit!(self.out; mov [rcx + rax], dl),
            1 => emit!(self.out; mov [rcx + rax], dx),
            _ => emit!(self.out; mov [rcx + rax], edx),
        }
    }
}
