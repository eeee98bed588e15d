//! Affine maps on the codes of vectors, by table look-ups.
//!
//! The digits of a code in base p are coordinates over the prime field, so a map is affine in them.
//! The image of a code is the sum of the images of its pieces, and each piece has a table.

use crate::Matrix;
use crate::field::FiniteField;
use crate::tensor::points::Vectors;

/// The most digits of a code in an odd base: 3²¹ > 2³³.
const DIGITS: usize = 21;

/// The most entries of a table.
const PIECE: u64 = 256;

pub enum Map<A: Vectors> {
    /// For p = 2, codes add by exclusive or, and the pieces are bytes.
    Binary { tables: Vec<[u64; 256]>, shift: u64 },
    /// For small odd p, the digits of the images are added, and then reduced by a table.
    Odd {
        p: u64,
        tables: Vec<Vec<[u16; DIGITS]>>,
        shift: [u16; DIGITS],
        digits: usize,
        residues: Vec<u8>,
    },
    /// The rows of the linear part, and then the shift.
    Rows(Vec<A::Vector>),
}

impl<A: Vectors> Map<A> {
    /// The map that takes x to (x, 1) times the matrix.
    pub fn new<F: FiniteField>(vectors: &A, matrix: &Matrix<F>) -> Self {
        let rows = Self::Rows(vectors.import(matrix).into_vec());
        let (digits, origin) = (
            matrix.cols() * matrix.field().degree(),
            rows.image(vectors, 0),
        );
        match u64::try_from(matrix.field().characteristic()) {
            Ok(2) => {
                let table = |start: usize| {
                    let mut table = [0; 256];
                    for bit in 0..8.min(digits - start) {
                        let image = rows.image(vectors, 1 << (start + bit)) ^ origin;
                        (0..1 << bit).for_each(|byte| table[byte | 1 << bit] = table[byte] ^ image);
                    }
                    table
                };
                Self::Binary {
                    tables: (0..digits).step_by(8).map(table).collect(),
                    shift: origin,
                }
            }
            Ok(p @ ..PIECE) => {
                let spread = |mut code: u64| -> [u16; DIGITS] {
                    std::array::from_fn(|_| {
                        let digit = code % p;
                        code /= p;
                        digit as u16
                    })
                };
                let (shift, width, modulus) = (spread(origin), PIECE.ilog(p) as usize, p as u16);
                let table = |start: usize| {
                    let mut table = vec![[0; DIGITS]];
                    for digit in start..digits.min(start + width) {
                        let (image, below) = (
                            spread(rows.image(vectors, p.pow(digit as u32))),
                            table.len(),
                        );
                        for place in 0..below * (p as usize - 1) {
                            let last: [u16; DIGITS] = table[place];
                            table.push(std::array::from_fn(|i| {
                                (last[i] + image[i] + modulus - shift[i]) % modulus
                            }));
                        }
                    }
                    table
                };
                Self::Odd {
                    p,
                    tables: (0..digits).step_by(width).map(table).collect(),
                    shift,
                    digits,
                    residues: (0..p * (DIGITS as u64 + 1))
                        .map(|sum| (sum % p) as u8)
                        .collect(),
                }
            }
            _ => rows,
        }
    }

    #[inline]
    pub fn image(&self, vectors: &A, mut code: u64) -> u64 {
        match self {
            Self::Binary { tables, shift } => (tables.iter().zip(code.to_le_bytes()))
                .fold(*shift, |image, (table, byte)| {
                    image ^ table[usize::from(byte)]
                }),
            Self::Odd {
                p,
                tables,
                shift,
                digits,
                residues,
            } => {
                let mut sums = *shift;
                for table in tables {
                    let (size, sums) = (table.len() as u64, sums.iter_mut());
                    sums.zip(&table[(code % size) as usize])
                        .for_each(|(sum, digit)| *sum += digit);
                    code /= size;
                }
                (sums[..*digits].iter().rev()).fold(0, |image, &sum| {
                    image * p + u64::from(residues[usize::from(sum)])
                })
            }
            Self::Rows(rows) => {
                let (shift, linear) = rows.split_last().expect("an affine map has a shift");
                let image =
                    vectors.times(&vectors.decode(linear.len(), code), linear, linear.len());
                vectors.code(&vectors.sum(&image, shift))
            }
        }
    }
}
