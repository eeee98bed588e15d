//! The invariants of `docs/engine.md`, checked after every step of a run, and its example.

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

use super::frame::Frame;
use super::run::Step;
use super::staircase::{product, with_width};
use super::{CANDIDATES, Engine};
use crate::field::{FiniteField, Prime};
use crate::linalg::Matrix;
use crate::poly::Polynomial;

/// A map between representations: a matrix for each vertex.
type Map = Vec<Matrix<Prime>>;

struct Input {
    field: Prime,
    dims: Vec<usize>,
    arrows: Vec<(usize, usize, Matrix<Prime>)>,
}

impl Input {
    fn engine(&self) -> Engine<'_, Prime> {
        let arrows = self.arrows.iter().map(|(u, v, matrix)| (*u, *v, matrix));
        Engine::new(&self.field, &self.dims, arrows, CANDIDATES)
    }

    /// A basis of Hom(self, target), from one linear system in all its entries.
    fn hom(&self, target: &Self) -> Vec<Map> {
        let shapes: Vec<_> = self.dims.iter().zip(&target.dims).collect();
        let unknowns = shapes.iter().map(|&(rows, cols)| rows * cols).sum();
        let as_map = |row: Matrix<Prime>| -> Map {
            let mut entries = row.entries();
            let mut next = |_, _| entries.next().unwrap();
            let part = |&(&rows, &cols)| Matrix::from_fn(self.field, rows, cols, &mut next);
            shapes.iter().map(part).collect()
        };
        let units = Matrix::identity(self.field, unknowns);
        let errors = (0..unknowns).map(|i| {
            let map = as_map(units.row(i));
            let arrows = self.arrows.iter().zip(&target.arrows);
            let error = |((u, v, a), (_, _, b)): (&(usize, usize, _), &(_, _, _))| {
                &(a * &map[*v]) - &(&map[*u] * b)
            };
            arrows.map(error).collect()
        });
        let solutions = self.flattened(errors).kernel_basis();
        (0..solutions.rows())
            .map(|i| as_map(solutions.row(i)))
            .collect()
    }

    /// One row for each list of matrices.
    fn flattened(&self, maps: impl IntoIterator<Item = Map>) -> Matrix<Prime> {
        let row = |map: Map| map.iter().flat_map(Matrix::entries).collect::<Vec<_>>();
        let rows: Vec<_> = maps.into_iter().map(row).collect();
        Matrix::from_rows(self.field, &rows).unwrap()
    }

    /// Bands of 1 to 3 equal or unrelated pieces, over F or a larger field, that are sparsely
    /// glued and then scrambled.
    fn random(rng: &mut StdRng) -> Self {
        let field = Prime::new([2, 2, 3, 5][rng.random_range(0..4)]).unwrap();
        let vertices = rng.random_range(1..=3);
        let (bands, degree) = (rng.random_range(1..=3), rng.random_range(1..=2));
        let largest = 1 + usize::from(bands * degree * vertices <= 6);
        let piece: Vec<usize> = (0..vertices)
            .map(|_| rng.random_range(1..=largest))
            .collect();
        let dims: Vec<_> = piece.iter().map(|dim| dim * bands * degree).collect();
        let bases: Vec<_> = (dims.iter())
            .map(|&dim| Matrix::random_invertible(field, dim, rng))
            .collect();
        let (root, repeats) = (Matrix::random(field, degree, degree, rng), rng.random());
        let sparsity = rng.random_range(1..5);
        let arrow = |_| {
            let [u, v] = [(); 2].map(|()| rng.random_range(0..vertices));
            let mut block = || {
                let mut block = Matrix::zeros(field, piece[u] * degree, piece[v] * degree);
                for k in 0..piece[u] * piece[v] {
                    if rng.random_ratio(1, sparsity) {
                        let mut entry = root.scaled(&field.random(rng));
                        entry.add_scalar(&field.random(rng));
                        block.set_block(k / piece[v] * degree, k % piece[v] * degree, &entry);
                    }
                }
                block
            };
            let (mut matrix, first) = (Matrix::zeros(field, dims[u], dims[v]), block());
            for (i, j) in (0..bands).flat_map(|i| (i..bands).map(move |j| (i, j))) {
                let part = if i == j && repeats {
                    first.clone()
                } else {
                    block()
                };
                matrix.set_block(i * first.rows(), j * first.cols(), &part);
            }
            (u, v, &(&bases[u] * &matrix) * &bases[v].inverse().unwrap())
        };
        let arrows = (0..vertices + 1).map(arrow).collect();
        Self {
            field,
            dims,
            arrows,
        }
    }
}

fn then(f: &Map, g: &Map) -> Map {
    f.iter().zip(g).map(|(f, g)| f * g).collect()
}

/// Invariant 1: every endomorphism keeps every subspace of the flags.
fn check_flags(engine: &Engine<Prime>, endomorphisms: &[Map]) {
    for (vertex, (flag, frame)) in engine.flags.iter().zip(&engine.frames).enumerate() {
        for (_, layer) in flag.layers() {
            let subspace = frame.basis().row_range(0..layer.end).row_space();
            assert_eq!(subspace.dim(), layer.end);
            let keeps = |g: &Map| subspace.contains(&(subspace.basis() * &g[vertex]));
            assert!(endomorphisms.iter().all(keeps));
        }
    }
}

/// Invariant 2: E and N are modules over the endomorphisms, which act K-linearly on X.
fn check_candidates(input: &Input, engine: &Engine<Prime>, endomorphisms: &[Map]) {
    for (component, basis) in engine
        .components
        .iter()
        .flatten()
        .zip(engine.homomorphisms())
    {
        let (top, all) = (component.top_dim, component.top_dim + component.kernel_dim);
        let rows = input.flattened(basis.clone());
        assert_eq!((rows.rows(), rows.rank()), (all, all));
        for g in endomorphisms {
            let images = input.flattened(basis.iter().map(|e| then(e, g)));
            let action = rows.solve(&images).expect("E is invariant");
            assert!(action.block(top..all, 0..top).is_zero());
            if let Some(gamma) = component.scalars.generator() {
                let on_top = action.block(0..top, 0..top);
                assert_eq!(gamma * &on_top, &on_top * gamma);
            }
        }
    }
}

/// Invariant 3: K is a field, each slot fits its layer, and the tops of a layer are independent
/// members of K·lead.
fn check_slots(input: &Input, engine: &Engine<Prime>) {
    for (name, component) in engine.components.iter().enumerate() {
        let Some(component) = component else { continue };
        let (top, degree) = (component.top_dim, component.scalars.degree());
        let one = Matrix::identity(input.field, top);
        let gamma = component.scalars.generator().unwrap_or(&one);
        let prime = Polynomial::characteristic(gamma).least_factor().unwrap();
        assert!(prime.degree() == degree && prime.evaluate_matrix(gamma).is_zero());
        for place in &component.places {
            let (start, layer) = (place.start, engine.flags[place.vertex].layer(place.start));
            assert_eq!((layer.owner, layer.end - start), (Some(name), top));
            let images = &engine.slot(*place).images;
            assert_eq!(
                images.trailing_column(0..top, layer.end..images.cols()),
                None
            );
            assert_eq!(
                images.trailing_column(top..images.rows(), start..images.cols()),
                None
            );
            let lead = layer.lead(start);
            assert_eq!(lead.rank(), top);
            let multiples = std::iter::successors(Some(lead), |top| Some(gamma * top));
            let multiples = input.flattened(multiples.take(degree).map(|top| vec![top]));
            let tops = layer
                .slots
                .iter()
                .map(|slot| vec![slot.images.block(0..top, start..layer.end)]);
            let tops = input.flattened(tops);
            assert!(tops.rank() == layer.slots.len() && multiples.row_space().contains(&tops));
        }
    }
}

/// Invariant 4: a slot that has been through an arrow goes to one combination of slots, for all e.
fn check_relations(input: &Input, engine: &Engine<Prime>) {
    for (component, basis) in engine
        .components
        .iter()
        .flatten()
        .zip(engine.homomorphisms())
    {
        // Row i holds the values of the i-th slot at the vertex on all of E.
        let values = |part: &dyn Fn(&Map) -> Matrix<Prime>| {
            let parts: Vec<_> = basis.iter().map(part).collect();
            Matrix::hstack(input.field, parts[0].rows(), &parts)
        };
        for (u, v, matrix) in &input.arrows {
            let (images, span) = (
                values(&|e| &e[*u] * matrix),
                values(&|e| e[*v].clone()).row_space(),
            );
            let at_source = component.places.iter().filter(|place| place.vertex == *u);
            for (i, _) in at_source.enumerate().filter(|(_, place)| place.spun) {
                assert!(span.contains(&images.row(i)));
            }
        }
    }
}

#[test]
fn the_invariants_hold_after_every_step() {
    let rng = &mut StdRng::seed_from_u64(0);
    let (mut larger_fields, mut radicals, mut repeated) = (0, 0, 0);
    for _ in 0..400 {
        let input = Input::random(rng);
        let (endomorphisms, mut engine) = (input.hom(&input), input.engine());
        let mut check = |engine: &mut Engine<Prime>, _, _| {
            engine.frames.iter_mut().for_each(Frame::update_basis);
            check_flags(engine, &endomorphisms);
            check_candidates(&input, engine, &endomorphisms);
            check_slots(&input, engine);
            check_relations(&input, engine);
            Ok(())
        };
        engine.run_observed(None, &mut check).unwrap();
        check_relations(&input, &engine);

        let mut end_dim = 0;
        for block in engine.blocks() {
            let arrows = input.arrows.iter().zip(block.matrices);
            let alone = Input {
                field: input.field,
                dims: block.dims,
                arrows: arrows.map(|(&(u, v, _), matrix)| (u, v, matrix)).collect(),
            };
            assert_eq!(alone.hom(&input).len(), block.hom_dim);
            end_dim += block.multiplicity * block.hom_dim;
            larger_fields += usize::from(block.degree > 1);
            radicals += usize::from(alone.hom(&alone).len() > block.degree);
            repeated += usize::from(block.multiplicity > 1);
        }
        assert_eq!(end_dim, endomorphisms.len());
    }
    assert!(
        larger_fields.min(radicals).min(repeated) > 20,
        "{larger_fields} {radicals} {repeated}"
    );
}

#[test]
fn skipping_what_the_sieve_finds_changes_no_block() {
    let rng = &mut StdRng::seed_from_u64(1);
    let mut skipped = 0;
    for _ in 0..400 {
        let input = Input::random(rng);
        let [plain, sifted] = [false, true].map(|sifts| {
            let (mut engine, mut steps) = (input.engine(), 0);
            let mut sift = |engine: &mut Engine<Prime>, active: usize, step| {
                steps += 1;
                if let (Step::Related { slot, .. }, Some(_)) = (step, &engine.components[active])
                    && sifts
                {
                    engine.sift(active, slot + 1);
                }
                Ok(())
            };
            engine.run_observed(None, &mut sift).unwrap();
            check_relations(&input, &engine);
            let blocks = engine.blocks().map(|block| (block.matrices, block.hom_dim));
            (blocks.collect::<Vec<_>>(), steps)
        });
        assert_eq!(plain.0, sifted.0);
        skipped += plain.1 - sifted.1;
    }
    assert!(skipped > 200, "{skipped}");
}

#[test]
fn the_example_runs_as_its_page_says() {
    let field = Prime::new(2).unwrap();
    let to_last = |row| Matrix::from_fn(field, 3, 3, |i, j| u64::from((i, j) == (row, 2)));
    let input = Input {
        field,
        dims: vec![3],
        arrows: vec![(0, 0, to_last(0)), (0, 0, to_last(1))],
    };
    let (mut engine, mut trace) = (input.engine(), Vec::new());
    let mut note = |engine: &mut Engine<Prime>, active: usize, step| {
        let step = match step {
            Step::Opened => "start".into(),
            Step::Related { slot, arrow } => {
                format!("s{}·{}", ['₁', '₂', '₃'][slot], ['A', 'B'][arrow])
            }
        };
        let layers = engine.flags[0]
            .layers()
            .map(|(start, layer)| (layer.end - start).to_string());
        let state =
            engine.components[active]
                .as_ref()
                .map_or("– | – | –".into(), |component| {
                    format!(
                        "{} | {} | {}",
                        component.top_dim,
                        component.kernel_dim,
                        component.places.len()
                    )
                });
        trace.push(format!(
            "| {} | {step} | {} | {state} |",
            trace.len() + 1,
            Vec::from_iter(layers).join(", ")
        ));
        Ok(())
    };
    engine.run_observed(None, &mut note).unwrap();

    let page = include_str!("../../docs/engine.md").lines();
    let table = page.skip_while(|line| !line.starts_with("| 1 | start |"));
    let table: Vec<_> = table.take_while(|line| line.starts_with('|')).collect();
    assert_eq!(table.len(), trace.len(), "{trace:#?}");
    for (line, step) in table.iter().zip(&trace) {
        assert!(line.starts_with(step), "{step}");
    }
    let block = engine.blocks().next().unwrap();
    assert_eq!(
        (block.matrices, block.hom_dim),
        (vec![to_last(0), to_last(1)], 3)
    );
}

#[test]
fn late_changes_of_coordinates_agree_with_prompt_ones() {
    let rng = &mut StdRng::seed_from_u64(0);
    for (p, dim) in [(2, 600), (3, 300), (4093, 150), (2, 50)] {
        let field = Prime::new(p).unwrap();
        let (mut flag, mut frame) = (super::flag::Flag::new(&field, dim), Frame::new(&field, dim));
        let mut prompt = Matrix::identity(field, dim);
        while flag.layers().count() < dim * 3 / 4 {
            let layer = flag.range_of(rng.random_range(0..dim));
            let rows = [1, 1, 2, 40][rng.random_range(0..4)];
            let entry = |_, _| if rng.random() { field.random(rng) } else { 0 };
            let subspace = Matrix::from_fn(field, rows, layer.len(), entry).row_space();
            if (1..layer.len()).contains(&subspace.dim()) {
                let cut = flag.cut(layer.start, &subspace);
                let mut vectors = prompt.zeros_like(subspace.dim(), dim);
                vectors.set_block(0, layer.start, subspace.basis());
                cut.apply(&mut vectors);
                assert_eq!(
                    vectors.trailing_column(0..vectors.rows(), 0..dim),
                    Some(layer.start + subspace.dim() - 1)
                );
                cut.apply(&mut prompt);
                frame.record(cut);
            }
            if rng.random_ratio(1, 30) {
                frame.settle();
            }
        }
        assert_eq!(*frame.inverse(), prompt);
        let mut late = Matrix::identity(field, dim);
        frame
            .batches_since(0)
            .for_each(|change| change.apply(&mut late));
        assert_eq!(late, prompt);
        frame
            .since(0)
            .iter()
            .rev()
            .for_each(|change| change.undo(&mut late));
        assert_eq!(late, Matrix::identity(field, dim));
    }
}

#[test]
fn products_by_steps_agree_with_plain_ones() {
    let rng = &mut StdRng::seed_from_u64(0);
    for (p, n) in [(2, 900), (3, 400), (4093, 200)] {
        let field = Prime::new(p).unwrap();
        let mut stairs = |rows, cols| {
            let mut matrix = Matrix::zeros(field, rows, cols);
            for i in 0..rows {
                let length = rng.random_range(0..=(i + 9).min(cols));
                let first = if i % 5 == 0 {
                    length.saturating_sub(1)
                } else {
                    0
                };
                matrix.set_block(i, first, &Matrix::random(field, 1, length - first, rng));
            }
            matrix
        };
        let right = stairs(n, n + 3);
        for (rows, cols) in [(0, n), (3, n / 3), (3, n - 1), (40, n / 2), (n, n)] {
            let left = stairs(rows, cols);
            assert_eq!(product(&left, &right), &*with_width(&left, n) * &right);
        }
    }
}
