//! One node of the tree: all that follows from a choice, up to the next branching.

use std::cell::OnceCell;
use std::cmp::Ordering;

use super::colouring::Colouring;
use super::problem::{Leaf, Problem};
use super::settle::SliceForm;
use crate::Matrix;
use crate::field::FiniteField;
use crate::tensor::effort::Meter;
use crate::tensor::points::{Pairs, Pool, Vectors, Views};
use crate::tensor::{Symmetry, TensorError};

/// With more live vectors than this in a slice space, and q > 2, the form of the slices is cheaper
/// than a refinement.
const FEW_LIVE: usize = 256;

/// Branching on a cell of the tied space up to this size is cheaper than the form of the slices.
const SMALL_CELL: usize = 4;

/// The ways to learn more about a choice.
#[derive(Clone, Copy, PartialEq)]
enum Tool {
    Sums,
    Kernels,
    Form,
}

/// An invariant that a node meets on its way. The list of them is its *trace*, and only the nodes
/// with the least traces are followed. The order prefers what ends the search soon, or is rare.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Event {
    Leaf,
    Refined {
        smallest_cell: usize,
        hash: u64,
    },
    /// `rarity` is 0 if the choice is rigid, and otherwise lower the more automorphisms it leaves.
    Formed {
        rarity: u64,
        hash: u64,
    },
    Branched {
        cell: usize,
        chosen: usize,
    },
}

/// What all nodes of a search share.
pub struct Setting<'a, F: FiniteField, A: Vectors> {
    pub problem: &'a Problem<'a, F>,
    pub views: Views<'a, A>,
    pub pairs: Pairs<A>,
    pub meter: &'a Meter<'a>,
    /// The pool of the space at each of the first two legs, made when it is first needed.
    pub pools: [OnceCell<Pool<A>>; 2],
}

pub struct Node<'a, F: FiniteField, A: Vectors> {
    /// The basis of the slice space, once the search has left that space.
    slices: Vec<A::Vector>,
    pub colouring: Colouring<'a, A>,
    pub trace: Vec<Event>,
    /// The bases that a rigid choice determines.
    rigid: Option<Vec<Matrix<F>>>,
}

impl<'a, F: FiniteField, A: Vectors> Setting<'a, F, A> {
    fn colouring(&'a self, space: usize) -> Result<Colouring<'a, A>, TensorError> {
        let pool = match self.pools[space].get() {
            Some(pool) => pool,
            None => {
                let pool = Pool::new(&self.views, space, self.meter)?;
                self.pools[space].get_or_init(|| pool)
            }
        };
        Ok(Colouring::new(
            space,
            self.problem.tensor.dims()[space],
            pool,
        ))
    }

    pub fn root(&'a self) -> Result<Node<'a, F, A>, TensorError> {
        let (problem, l) = (self.problem, self.problem.tensor.dims()[0]);
        let fixed = if problem.first_leg_is_fixed { l } else { 0 };
        let node = Node {
            slices: (0..fixed).map(|i| self.views.vectors.unit(l, i)).collect(),
            colouring: self.colouring(if problem.starts_with_slices() {
                0
            } else {
                problem.tied_space()
            })?,
            trace: Vec::new(),
            rigid: None,
        };
        Ok(self.follow(node, None)?.expect("no bound was given"))
    }

    /// The node after choosing this member of the pool, unless its trace comes after `bound`.
    pub fn child(
        &'a self,
        parent: &Node<'a, F, A>,
        member: usize,
        bound: Option<&[Event]>,
    ) -> Result<Option<Node<'a, F, A>>, TensorError> {
        self.meter.advance(0)?;
        let mut node = Node {
            slices: parent.slices.clone(),
            colouring: parent.colouring.clone(),
            trace: Vec::new(),
            rigid: None,
        };
        node.colouring.choose(self.views.vectors, &[member]);
        self.follow(node, bound)
    }

    /// Goes on without branching for as long as that is possible.
    fn follow(
        &'a self,
        mut node: Node<'a, F, A>,
        mut bound: Option<&[Event]>,
    ) -> Result<Option<Node<'a, F, A>>, TensorError> {
        // The tools that have been used since the last vector was chosen.
        let mut used = Vec::new();
        loop {
            if node.rigid.is_none() && node.colouring.choose_singles(self.views.vectors) {
                used.clear();
            }
            let (problem, colouring) = (self.problem, &mut node.colouring);
            let ends_here =
                problem.two_leg_action().is_some() || colouring.space == problem.tied_space();
            let event = if node.rigid.is_some() || colouring.is_complete() && ends_here {
                Event::Leaf
            } else if let Some(tool) = self.next_tool(colouring, &used) {
                used.push(tool);
                self.apply(tool, &mut node)?
            } else if colouring.is_complete() {
                node.slices = std::mem::take(&mut colouring.chosen);
                node.colouring = self.colouring(problem.tied_space())?;
                used.clear();
                continue;
            } else {
                Event::Branched {
                    cell: colouring.smallest_cell().len(),
                    chosen: colouring.chosen.len(),
                }
            };
            match bound.map(|bound| event.cmp(&bound[node.trace.len()])) {
                Some(Ordering::Greater) => return Ok(None),
                Some(Ordering::Less) => bound = None,
                _ => {}
            }
            node.trace.push(event);
            if matches!(event, Event::Leaf | Event::Branched { .. }) {
                return Ok(Some(node));
            }
        }
    }

    /// The cheapest tool that is worth its cost here, and has not been used.
    fn next_tool(&self, colouring: &Colouring<A>, used: &[Tool]) -> Option<Tool> {
        let (chosen, is_binary) = (colouring.chosen.len(), self.views.vectors.order() == 2);
        let is_tied = self.problem.symmetry.legs_of(colouring.space).count() > 1;
        let order = match !is_binary && !is_tied && colouring.live_count() > FEW_LIVE {
            true => [Tool::Form, Tool::Sums, Tool::Kernels],
            false => [Tool::Sums, Tool::Kernels, Tool::Form],
        };
        let is_worthwhile = |tool: &Tool| match tool {
            Tool::Sums => !colouring.is_complete(),
            Tool::Kernels => !colouring.is_complete() && is_binary && chosen > 0,
            // The left-right form of one slice is its rank.
            Tool::Form if self.problem.symmetry == Symmetry::Free => chosen > 1,
            Tool::Form => chosen > 0 && !(is_tied && colouring.smallest_cell().len() <= SMALL_CELL),
        };
        order
            .into_iter()
            .filter(|tool| !used.contains(tool))
            .find(is_worthwhile)
    }

    fn apply(&self, tool: Tool, node: &mut Node<F, A>) -> Result<Event, TensorError> {
        let hash = match tool {
            Tool::Sums => node
                .colouring
                .refine(&self.views, &node.slices, self.meter)?,
            Tool::Kernels => {
                node.colouring
                    .refine_by_kernels(&self.views, &self.pairs, self.meter)?
            }
            Tool::Form => {
                let form = self.slice_form(node);
                let (hash, _) = form
                    .digest
                    .as_bytes()
                    .split_first_chunk()
                    .expect("a digest has 32 bytes");
                node.rigid = form.rigid;
                return Ok(Event::Formed {
                    rarity: if node.rigid.is_some() {
                        0
                    } else {
                        u64::MAX - form.automorphisms.bits()
                    },
                    hash: u64::from_le_bytes(*hash),
                });
            }
        };
        let smallest_cell = node.colouring.smallest_cell().len();
        Ok(Event::Refined {
            smallest_cell,
            hash,
        })
    }

    fn matrix(&self, rows: &[A::Vector], cols: usize) -> Matrix<F> {
        (self.views.vectors).export(self.problem.tensor.field(), rows, cols)
    }

    fn chosen_matrix(&self, Colouring { chosen, space, .. }: &Colouring<A>) -> Matrix<F> {
        self.matrix(chosen, self.problem.tensor.dims()[*space])
    }

    fn slice_form(&self, node: &Node<F, A>) -> SliceForm<F> {
        let (problem, views) = (self.problem, &self.views);
        let (chosen, tied) = (self.chosen_matrix(&node.colouring), problem.tied_space());
        if let Some(action) = problem.two_leg_action() {
            return problem.two_leg_form(&problem.slices_at(&chosen), action);
        } else if node.colouring.space != tied {
            return problem.doubled_form(&problem.slices_at(&chosen));
        }
        let mut maps = Vec::new();
        for (space, x) in node.chosen() {
            for view in views.of_space(space) {
                // The maps that start at the tied space, or end there if its dual is a leg.
                let [_, b, c] = view.legs;
                let is_wanted = match problem.symmetry.has_dual(tied) {
                    true => c == 2,
                    false => views.lies_in(b, tied),
                };
                if is_wanted {
                    let slice = view.slice(views.vectors, x);
                    maps.push((view.legs, self.matrix(&slice, view.dims[2])));
                }
            }
        }
        problem.marked_form(&chosen, maps)
    }

    pub fn leaf(&self, node: &mut Node<F, A>) -> Leaf<F> {
        match (node.rigid.take(), self.problem.two_leg_action()) {
            (Some(bases), _) => self.problem.leaf_with(bases),
            (None, None) => self
                .problem
                .leaf_with(vec![self.chosen_matrix(&node.colouring)]),
            (None, Some(action)) => {
                (self.problem).two_leg_leaf(self.chosen_matrix(&node.colouring), action)
            }
        }
    }
}

impl<F: FiniteField, A: Vectors> Node<'_, F, A> {
    pub fn is_leaf(&self) -> bool {
        self.trace.last() == Some(&Event::Leaf)
    }

    /// All chosen vectors in their order, each with its space.
    pub fn chosen(&self) -> impl Iterator<Item = (usize, &A::Vector)> {
        let own = self
            .colouring
            .chosen
            .iter()
            .map(|x| (self.colouring.space, x));
        self.slices.iter().map(|x| (0, x)).chain(own)
    }
}
