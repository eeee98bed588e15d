//! Products of long polynomials by the transforms of ark-poly.

use ark_ff::{AdditiveGroup, Field, PrimeField};
use ark_poly::{EvaluationDomain, Radix2EvaluationDomain};

/// The coefficients of a·b, if both are long and the prime field has enough roots of unity.
///
/// A transform is linear over the prime field, so an extension takes one for each coordinate.
pub(super) fn product<F: Field>(a: &[F], b: &[F]) -> Option<Vec<F>> {
    // From this length on the transforms beat the kernel.
    let least = if F::BasePrimeField::MODULUS_BIT_SIZE <= 64 {
        512
    } else {
        1024
    };
    if a.len().min(b.len()) < least {
        return None;
    }
    let length = a.len() + b.len() - 1;
    let domain = Radix2EvaluationDomain::<F::BasePrimeField>::new(length)?;
    let transform = |list: &[F], forwards: bool| -> Vec<F> {
        let mut planes =
            vec![vec![F::BasePrimeField::ZERO; domain.size()]; F::extension_degree() as usize];
        for (i, element) in list.iter().enumerate() {
            for (plane, coordinate) in planes
                .iter_mut()
                .zip(element.to_base_prime_field_elements())
            {
                plane[i] = coordinate;
            }
        }
        for plane in &mut planes {
            if forwards {
                domain.fft_in_place(plane)
            } else {
                domain.ifft_in_place(plane)
            }
        }
        let element =
            |i: usize| F::from_base_prime_field_elems(planes.iter().map(|plane| plane[i]));
        (0..domain.size()).filter_map(element).collect()
    };
    let mut values = transform(a, true);
    values
        .iter_mut()
        .zip(transform(b, true))
        .for_each(|(a, b)| *a *= b);
    let mut product = transform(&values, false);
    product.truncate(length);
    Some(product)
}
