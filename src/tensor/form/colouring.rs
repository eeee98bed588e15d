//! The colours of a pool's vectors, relative to the vectors chosen so far.

use crate::field::FiniteField;
use crate::tensor::TensorError;
use crate::tensor::effort::Meter;
use crate::tensor::points::{Echelon, Pairs, Pool, Rows, Vectors, View, Views, mix};

/// The state of the search in one space.
pub struct Colouring<'a, A: Vectors> {
    pub space: usize,
    pub pool: &'a Pool<A>,
    pub chosen: Vec<A::Vector>,
    span: Echelon<A>,
    /// The colour of each member of the pool.
    colours: Vec<u64>,
    /// The *live* members, which lie outside the span of the chosen ones, in the order of their
    /// colours. Those of one colour make a *cell*.
    live: Vec<usize>,
    /// How many of the chosen vectors the colours know of.
    refined_by: usize,
}

impl<A: Vectors> Clone for Colouring<'_, A> {
    fn clone(&self) -> Self {
        Self {
            chosen: self.chosen.clone(),
            span: self.span.clone(),
            colours: self.colours.clone(),
            live: self.live.clone(),
            ..*self
        }
    }
}

impl<'a, A: Vectors> Colouring<'a, A> {
    pub fn new(space: usize, dim: usize, pool: &'a Pool<A>) -> Self {
        let mut colouring = Self {
            space,
            pool,
            chosen: Vec::with_capacity(dim),
            span: Echelon::new(dim),
            colours: pool.colours.clone(),
            live: (0..pool.members.len()).collect(),
            refined_by: 0,
        };
        colouring.sort();
        colouring
    }

    /// Gathers the cells, and returns the sum of the live colours.
    fn sort(&mut self) -> u64 {
        (self.live).sort_unstable_by_key(|&member| (self.colours[member], member));
        (self.live.iter()).fold(0, |hash, &member| hash.wrapping_add(self.colours[member]))
    }

    /// Whether the chosen vectors are a basis.
    pub fn is_complete(&self) -> bool {
        self.span.is_full()
    }

    pub fn live_count(&self) -> usize {
        self.live.len()
    }

    fn cells(&self) -> impl Iterator<Item = &[usize]> {
        (self.live).chunk_by(|&a, &b| self.colours[a] == self.colours[b])
    }

    /// The smallest cell, and among those the one with the least colour. Its members ascend.
    pub fn smallest_cell(&self) -> &[usize] {
        self.cells().min_by_key(|cell| cell.len()).unwrap_or(&[])
    }

    /// Chooses these members in turn, but none that lies in the span of those chosen before.
    pub fn choose(&mut self, vectors: &A, members: &[usize]) {
        for vector in members.iter().map(|&member| &self.pool.members[member]) {
            if !self.is_complete() && self.span.insert(vectors, vector) {
                self.chosen.push(vector.clone());
            }
        }
        match self.is_complete() {
            true => self.live.clear(),
            false => {
                (self.live).retain(|&live| !self.span.contains(vectors, &self.pool.members[live]))
            }
        }
    }

    /// Chooses the vectors that are alone in their cells, for as long as there are any. They need
    /// no branching. Tells whether there were some.
    pub fn choose_singles(&mut self, vectors: &A) -> bool {
        let before = self.chosen.len();
        loop {
            let singles: Vec<_> = self
                .cells()
                .filter(|cell| cell.len() == 1)
                .map(|cell| cell[0])
                .collect();
            if singles.is_empty() {
                return self.chosen.len() > before;
            }
            self.choose(vectors, &singles);
        }
    }

    /// Mixes into each live colour how its vector lies to the chosen ones, and returns a hash of
    /// all the new colours. `slices` is the basis of the slice space, once that is settled.
    pub fn refine(
        &mut self,
        views: &Views<A>,
        slices: &[A::Vector],
        meter: &Meter,
    ) -> Result<u64, TensorError> {
        for place in self.refined_by..self.chosen.len() {
            self.refine_by_sums(views, place, meter)?;
        }
        self.refined_by = self.chosen.len();
        if views.symmetry.has_dual(self.space) {
            self.refine_by_image(views, meter)?;
        }
        if views.symmetry.legs_of(self.space).count() > 1 {
            for view in views.of_space(self.space) {
                self.refine_by_products(views, view, slices, meter)?;
            }
        }
        Ok(self.sort())
    }

    /// The same with a costlier invariant, of the pair with the vector that was chosen last.
    pub fn refine_by_kernels(
        &mut self,
        views: &Views<A>,
        pairs: &Pairs<A>,
        meter: &Meter,
    ) -> Result<u64, TensorError> {
        let x = self.chosen.last().expect("a vector has been chosen");
        let colours = self.recoloured(meter, |colour, v| {
            mix(colour, pairs.colour(views, self.space, [x, v]))
        })?;
        self.colours = colours;
        Ok(self.sort())
    }

    /// The colours in which each live one is replaced by a function of it and its vector.
    fn recoloured(
        &self,
        meter: &Meter,
        mut new: impl FnMut(u64, &A::Vector) -> u64,
    ) -> Result<Vec<u64>, TensorError> {
        let mut colours = self.colours.clone();
        for batch in self.live.chunks(1024) {
            meter.advance(0)?;
            for &member in batch {
                colours[member] = new(colours[member], &self.pool.members[member]);
            }
        }
        Ok(colours)
    }

    /// For the chosen x: the colour of v + x, or its rank if it is not in the pool. If x is the
    /// first choice and its slice X is invertible, also the characteristic polynomial of A·X⁻¹,
    /// where A is the slice of v. Only that tells the elements of a semifield apart.
    fn refine_by_sums(
        &mut self,
        views: &Views<A>,
        place: usize,
        meter: &Meter,
    ) -> Result<(), TensorError> {
        let (vectors, view, x) = (views.vectors, views.main(self.space), &self.chosen[place]);
        let inverse = (place == 0).then(|| inverse(vectors, view, x)).flatten();
        self.colours = self.recoloured(meter, |colour, v| {
            let sum = vectors.sum(v, x);
            let seen = match self.pool.find(vectors, &sum) {
                Some(other) => self.colours[other],
                None => view.rank(vectors, &sum) as u64,
            };
            let colour = mix(colour, seen);
            inverse.as_ref().map_or(colour, |inverse| {
                let mut quotient = view.slice(vectors, v);
                for row in &mut quotient {
                    *row = vectors.times(row, inverse, view.dims[1]);
                }
                mix(colour, vectors.characteristic_colour(&quotient))
            })
        })?;
        Ok(())
    }

    /// If the third leg lies in the dual, the T(x, y, ·) are vectors of the space. They span its
    /// *image*, which is A² in an algebra A. This takes v in the chosen vectors, modulo the image.
    fn refine_by_image(&mut self, views: &Views<A>, meter: &Meter) -> Result<(), TensorError> {
        let (vectors, view) = (views.vectors, views.main(0));
        let mut known = Echelon::new(view.dims[2]);
        for row in (0..view.dims[0]).flat_map(|i| view.basic_slice(i)) {
            known.insert(vectors, row);
        }
        let image = known.dim();
        for x in &self.chosen {
            known.insert(vectors, x);
        }
        let shared = known.dim();
        self.colours = self.recoloured(meter, |colour, v| {
            known.truncate(shared);
            let beyond_image = |all| {
                vectors.code(&vectors.vector(shared - image, |i| vectors.entry(&all, image + i)))
            };
            mix(
                colour,
                known
                    .express_or_insert(vectors, v.clone())
                    .map_or(u64::MAX, beyond_image),
            )
        })?;
        Ok(())
    }

    /// The *products* T(v, y, ·) with the chosen y: their values at the chosen z, and the linear
    /// relations among them and the products of chosen vectors. Here v counts as chosen too.
    fn refine_by_products(
        &mut self,
        views: &Views<A>,
        view: &View<A>,
        slices: &[A::Vector],
        meter: &Meter,
    ) -> Result<(), TensorError> {
        let (vectors, [_, b, c], width) = (views.vectors, view.legs, view.dims[2]);
        let own = |leg| views.lies_in(leg, self.space);
        let chosen = |leg| match leg {
            _ if own(leg) => &self.chosen[..],
            0 => slices,
            _ => &[],
        };
        // A linear form on the dual of the space is a vector of the space.
        let products_are_vectors = views.symmetry.ties()[c].dual;
        let mut known = Echelon::new(width);
        for x in &self.chosen {
            if products_are_vectors {
                known.insert(vectors, x);
            }
            let slice = view.slice(vectors, x);
            for y in chosen(b) {
                known.insert(vectors, &vectors.times(y, &slice, width));
            }
        }
        let shared = known.dim();
        let relation = |known: &mut Echelon<A>, product| {
            let coefficients = known.express_or_insert(vectors, product);
            coefficients.map_or(u64::MAX, |coefficients| vectors.code(&coefficients))
        };
        self.colours = self.recoloured(meter, |mut colour, v| {
            let slice = view.slice(vectors, v);
            known.truncate(shared);
            if products_are_vectors {
                colour = mix(colour, relation(&mut known, v.clone()));
            }
            for y in chosen(b).iter().chain(own(b).then_some(v)) {
                let product = vectors.times(y, &slice, width);
                let values = chosen(c)
                    .iter()
                    .chain(own(c).then_some(v))
                    .fold(0u64, |code, z| {
                        let value = vectors.field().small_index(&vectors.dot(&product, z));
                        code.wrapping_mul(vectors.order()).wrapping_add(value)
                    });
                colour = mix(mix(colour, values), relation(&mut known, product));
            }
            colour
        })?;
        Ok(())
    }
}

/// The inverse of the slice at x, if it has one.
fn inverse<A: Vectors>(vectors: &A, view: &View<A>, x: &A::Vector) -> Option<Rows<A>> {
    let [_, m, n] = view.dims;
    let mut rows = Echelon::new(n);
    let is_basis = m == n
        && view
            .slice(vectors, x)
            .iter()
            .all(|row| rows.insert(vectors, row));
    let express = |i| rows.express_or_insert(vectors, vectors.unit(n, i));
    is_basis.then(|| (0..n).filter_map(express).collect())
}
