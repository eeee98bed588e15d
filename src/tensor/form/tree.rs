//! The walk through the tree, which finds the least leaf and the automorphism group.
//!
//! Leaves are ordered by the traces of the nodes on their way, and then by their tensors. Nothing
//! here changes which leaf is the least: it only spares the visits to others.

use std::collections::VecDeque;
use std::time::Instant;

use num_bigint::BigUint;

use super::node::{Event, Node, Setting};
use super::orbits::Orbits;
use super::problem::{Leaf, Problem, Solution};
use crate::field::{FiniteField, primitive_element};
use crate::tensor::effort::Meter;
use crate::tensor::points::{Rows, Vectors, Views};
use crate::tensor::{Equivalence, TensorError};

/// If so many children in a row have the same trace, the cell is taken for one orbit.
const PROBES: usize = 3;

/// A survey keeps so many of its best nodes. The others are made again when their turn comes.
const KEPT_NODES: usize = 4;

pub fn search<F: FiniteField, A: Vectors>(
    vectors: &A,
    problem: &Problem<F>,
    meter: &Meter,
) -> Result<Solution<F>, TensorError> {
    let setting = Setting {
        problem,
        views: Views::new(vectors, problem.tensor, problem.symmetry),
        pairs: Default::default(),
        meter,
        pools: Default::default(),
    };
    let root = setting.root()?;
    let mut walk = Walk {
        setting: &setting,
        path: Vec::new(),
        traces: Vec::new(),
        least: None,
        automorphisms: Vec::new(),
    };
    let primitive = (vectors.order() > 2).then(|| primitive_element(problem.tensor.field()));
    if let Some(scalars) = primitive
        .flatten()
        .and_then(|primitive| problem.scalar_automorphism(&primitive))
    {
        walk.learn(scalars);
    }
    walk.visit(root)?;
    let least = walk.least.expect("every tree has a leaf");
    Ok(Solution {
        order: least.index * &least.leaf.stabiliser,
        least: least.leaf,
        automorphisms: walk.automorphisms.into_iter().map(|map| map.legs).collect(),
    })
}

struct Walk<'a, F: FiniteField, A: Vectors> {
    setting: &'a Setting<'a, F, A>,
    /// The places, in their cells, of the choices that lead to the current node.
    path: Vec<usize>,
    /// The least trace so far at each depth below the root. The current node's way has these.
    traces: Vec<Vec<Event>>,
    /// The least leaf so far, if it has those traces.
    least: Option<Least<F, A>>,
    automorphisms: Vec<Automorphism<F, A>>,
}

struct Least<F: FiniteField, A: Vectors> {
    leaf: Leaf<F>,
    path: Vec<usize>,
    chosen: Vec<A::Vector>,
    /// The product of the orbit lengths of its choices, at the nodes that are finished.
    index: BigUint,
}

struct Automorphism<F: FiniteField, A: Vectors> {
    legs: Equivalence<F>,
    /// Its matrices on the first two legs.
    rows: [Rows<A>; 2],
}

impl<F: FiniteField, A: Vectors> Automorphism<F, A> {
    fn image(&self, vectors: &A, space: usize, x: &A::Vector) -> A::Vector {
        vectors.times(x, &self.rows[space], self.rows[space].len())
    }
}

/// The children of one node, while they are dealt with.
struct Children<'n, 'a, F: FiniteField, A: Vectors> {
    parent: &'n Node<'a, F, A>,
    cell: &'n [usize],
    orbits: Orbits,
    /// How many of the automorphisms the orbits know of.
    absorbed: usize,
    /// Nodes with the least trace so far, by their places in the cell.
    ready: VecDeque<(usize, Node<'a, F, A>)>,
}

impl<'a, F: FiniteField, A: Vectors> Walk<'a, F, A> {
    /// Deals with the subtree of a node. If an automorphism shows that the subtree of an ancestor's
    /// child is one that was visited already, the result is the depth of that ancestor.
    fn visit(&mut self, node: Node<'a, F, A>) -> Result<Option<usize>, TensorError> {
        if node.is_leaf() {
            return Ok(self.visit_leaf(node));
        }
        let (depth, meter) = (self.path.len(), self.setting.meter);
        let cell = node.colouring.smallest_cell();
        let mut children = Children {
            parent: &node,
            cell,
            orbits: Orbits::new(cell.len()),
            absorbed: 0,
            ready: VecDeque::new(),
        };
        if depth == 0 {
            meter.expect(cell.len() as u64);
        }
        let (mut since, mut done) = (Instant::now(), 0);
        for place in 0..cell.len() {
            self.absorb(&mut children);
            if !children.orbits.is_closed(place) {
                if usize::is_power_of_two(done) {
                    meter.keep_pace(since, done, children.orbits.open_count())?;
                }
                self.look_at(&mut children, place)?;
                done += 1;
            }
            while let Some((place, child)) = children.ready.pop_front() {
                if children.orbits.is_closed(place) {
                    continue;
                }
                self.path.push(place);
                let jump = self.visit(child)?;
                self.path.pop();
                if jump.is_some_and(|ancestor| ancestor < depth) {
                    return Ok(jump);
                }
                children.orbits.close(place);
                // An automorphism may close most of what is left, so the pace so far means little.
                if self.absorb(&mut children) {
                    (since, done) = (Instant::now(), 0);
                }
            }
            if depth == 0 {
                meter.advance(1)?;
            }
        }
        if let Some(least) = self
            .least
            .as_mut()
            .filter(|least| least.path.starts_with(&self.path))
        {
            least.index *= children.orbits.size(least.path[depth]);
        }
        Ok(None)
    }

    /// Makes the child at this place. It is closed if its trace is not the least, and else ready.
    ///
    /// A new least trace starts a *survey* of the later children, for descending at every new
    /// record would multiply the work at each depth.
    fn look_at(
        &mut self,
        children: &mut Children<'_, 'a, F, A>,
        first: usize,
    ) -> Result<(), TensorError> {
        let depth = self.path.len();
        let (mut cell_is_mixed, mut ties) = (depth < self.traces.len(), Vec::new());
        let (since, mut done) = (Instant::now(), 0);
        let mut is_survey = false;
        for place in first..children.cell.len() {
            if place > first && !children.orbits.is_open_name(place) {
                continue;
            }
            let bound = self.traces.get(depth).map(Vec::as_slice);
            match self
                .setting
                .child(children.parent, children.cell[place], bound)?
            {
                None => {
                    cell_is_mixed = true;
                    children.orbits.close(place);
                }
                Some(child) => {
                    if bound != Some(&child.trace) {
                        cell_is_mixed |= bound.is_some();
                        is_survey = true;
                        ties.drain(..)
                            .for_each(|beaten| children.orbits.close(beaten));
                        children.ready.clear();
                        self.traces.truncate(depth);
                        self.traces.push(child.trace.clone());
                        self.least = None;
                    }
                    ties.push(place);
                    if children.ready.len() < KEPT_NODES {
                        children.ready.push_back((place, child));
                    }
                }
            }
            if !is_survey || !cell_is_mixed && ties.len() >= PROBES {
                break;
            }
            done += 1;
            if usize::is_power_of_two(done) {
                (self.setting.meter).keep_pace(
                    since,
                    done,
                    children.orbits.open_count().saturating_sub(ties.len()),
                )?;
            }
        }
        Ok(())
    }

    /// Joins the orbits by the new automorphisms that fix the node, and tells whether there were any.
    fn absorb(&self, children: &mut Children<'_, 'a, F, A>) -> bool {
        let (vectors, node) = (self.setting.views.vectors, children.parent);
        let (pool, space) = (node.colouring.pool, node.colouring.space);
        let new = &self.automorphisms[children.absorbed..];
        children.absorbed = self.automorphisms.len();
        let mut any = false;
        for map in new {
            if node
                .chosen()
                .all(|(space, x)| map.image(vectors, space, x) == *x)
            {
                any = true;
                for (place, &member) in children.cell.iter().enumerate() {
                    let image =
                        pool.find(vectors, &map.image(vectors, space, &pool.members[member]));
                    let image = image.and_then(|image| children.cell.binary_search(&image).ok());
                    (children.orbits).join(place, image.expect("an automorphism keeps colours"));
                }
            }
        }
        any
    }

    fn visit_leaf(&mut self, mut node: Node<'a, F, A>) -> Option<usize> {
        let leaf = self.setting.leaf(&mut node);
        match &self.least {
            Some(least) if least.leaf.tensor.slices < leaf.tensor.slices => None,
            Some(least) if least.leaf.tensor == leaf.tensor => {
                let map = leaf.bases.through(&least.leaf.bases);
                let shared = (self.path.iter().zip(&least.path))
                    .take_while(|(a, b)| a == b)
                    .count();
                let sources = least.chosen.clone();
                let vectors = self.setting.views.vectors;
                let map = self.learn(map);
                // Equal traces make this all but certain, but they are hashes.
                let mut pairs = sources.iter().zip(node.chosen());
                (pairs.all(|(x, (space, y))| map.image(vectors, space, x) == *y)).then_some(shared)
            }
            _ => {
                self.least = Some(Least {
                    leaf,
                    path: self.path.clone(),
                    chosen: node.chosen().map(|(_, x)| x.clone()).collect(),
                    index: 1u8.into(),
                });
                None
            }
        }
    }

    fn learn(&mut self, legs: Equivalence<F>) -> &Automorphism<F, A> {
        let rows = [0, 1].map(|leg| self.setting.views.vectors.import(&legs.legs[leg]));
        self.automorphisms.push(Automorphism { legs, rows });
        &self.automorphisms[self.automorphisms.len() - 1]
    }
}
