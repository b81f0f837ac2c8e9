//! Taking a `letrec` apart.
//!
//! Its bindings are split into strongly connected groups, in an order that respects both their
//! uses of each other and their effects. A group of procedures becomes a `Fix`, and a lone value a
//! `Bind`. Only a value that is part of a cycle has to be assigned.

use super::lower::binding_step;
use crate::expand::tree::{Builder, Expr, Function, Node, Step, Var};
use crate::value::Value;
use bumpalo::Bump;
use bumpalo::collections::Vec as ArenaVec;

type Binding<'a> = (Option<&'a Var<'a>>, Expr<'a>);

/// For each binding so far, the bindings that its initialiser uses.
pub struct Dependencies<'a>(ArenaVec<'a, ArenaVec<'a, usize>>);

fn as_function<'a>(&(variable, value): &Binding<'a>) -> Option<Function<'a>> {
    match value.node {
        Node::Lambda(lambda) => Some((variable.filter(|it| !it.assigned.get())?, lambda)),
        _ => None,
    }
}

impl<'a> Dependencies<'a> {
    pub fn new(arena: &'a Bump) -> Self {
        Dependencies(ArenaVec::new_in(arena))
    }

    pub fn next_binding(&mut self) {
        self.0.push(ArenaVec::new_in(self.0.bump()));
    }

    pub fn add_use(&mut self, binding: usize) {
        if let Some(uses) = self.0.last_mut().filter(|uses| uses.last() != Some(&binding)) {
            uses.push(binding);
        }
    }

    pub fn schedule(
        mut self,
        at: Builder<'a>,
        bindings: &[Binding<'a>],
        in_order: bool,
    ) -> ArenaVec<'a, Step<'a>> {
        let values =
            || (0..bindings.len()).filter(|&index| as_function(&bindings[index]).is_none());
        for (earlier, later) in values().zip(values().skip(1)) {
            self.0[later].push(earlier);
        }
        // A plain `letrec` assigns its variables, together, which a continuation can observe.
        let may_capture =
            |index: usize| !matches!(bindings[index].1.node, Node::Constant(_) | Node::Lambda(_));
        if !in_order
            && values().any(may_capture)
            && let (Some(first), Some(last)) = (values().next(), values().next_back())
        {
            self.0[first].push(last);
        }

        let mut steps = ArenaVec::new_in(at.arena);
        for_each_component(&self.0, |group| match (&*group, bindings[group[0]]) {
            (&[only], (variable, value)) if !self.0[only].contains(&only) => {
                steps.push(
                    variable.map_or(Step::Effect(value), |it| binding_step(at.arena, it, value)),
                );
            }
            _ => {
                group.sort_unstable();
                cyclic_steps(at, group.iter().map(|&index| &bindings[index]), in_order, &mut steps);
            }
        });
        steps
    }
}

fn cyclic_steps<'a: 'b, 'b>(
    at: Builder<'a>,
    group: impl Iterator<Item = &'b Binding<'a>> + Clone,
    in_order: bool,
    steps: &mut ArenaVec<'a, Step<'a>>,
) {
    let functions = ArenaVec::from_iter_in(group.clone().filter_map(as_function), at.arena);
    let values = ArenaVec::from_iter_in(group.filter(|it| as_function(it).is_none()), at.arena);
    for variable in values.iter().filter_map(|binding| binding.0) {
        variable.checked.set(true);
        steps.push(Step::Bind(variable, at.constant(Value::UNDEFINED)));
    }
    if !functions.is_empty() {
        steps.push(Step::Fix(functions.into_bump_slice()));
    }
    let mut assignments = ArenaVec::new_in(at.arena);
    for &&(variable, value) in &values {
        match variable {
            None => steps.push(Step::Effect(value)),
            Some(variable) if in_order => steps.push(Step::Effect(at.assign(variable, value))),
            Some(variable) => {
                let temporary = at.variable(variable.name);
                temporary.reads.set(1);
                steps.push(Step::Bind(temporary, value));
                assignments.push(Step::Effect(at.assign(variable, at.local(temporary))));
            }
        }
    }
    steps.extend(assignments);
}

/// Tarjan's algorithm without recursion. Each component comes after those that it depends on.
fn for_each_component(edges: &[ArenaVec<usize>], mut found: impl FnMut(&mut [usize])) {
    const UNSEEN: usize = usize::MAX;
    const DONE: usize = usize::MAX - 1;
    // For a node that waits in `pending`: the lowest place there that it is known to reach.
    let mut lowest = vec![UNSEEN; edges.len()];
    let (mut pending, mut path) = (Vec::new(), Vec::new());
    for root in 0..edges.len() {
        let mut discovered = (lowest[root] == UNSEEN).then_some(root);
        loop {
            if let Some(node) = discovered.take() {
                lowest[node] = pending.len();
                path.push((node, pending.len(), 0));
                pending.push(node);
            }
            let Some((node, place, next)) = path.last_mut() else { break };
            match edges[*node].get(*next) {
                Some(&target) if lowest[target] == UNSEEN => discovered = Some(target),
                Some(&target) => {
                    lowest[*node] = lowest[*node].min(lowest[target]);
                    *next += 1;
                }
                None => {
                    if lowest[*node] == *place {
                        pending[*place..].iter().for_each(|&member| lowest[member] = DONE);
                        found(&mut pending[*place..]);
                        pending.truncate(*place);
                    }
                    path.pop();
                }
            }
        }
    }
}
