//! Writes GAP, Magma and Sage.

use std::io::{self, Write};

use num_bigint::BigUint;
use num_integer::Integer;

use super::{Output, joined, push_index};
use crate::field::FiniteField;
use crate::io::field::polynomial;
use crate::io::raw::Shape;
use crate::io::{FieldSpec, Format};
use crate::linalg::Matrix;

/// How one system spells the elements of one field.
struct Dialect<'a> {
    format: Format,
    spec: &'a FieldSpec,
    generator: String,
}

impl<F: FiniteField> Output<'_, F> {
    pub(super) fn write_script(
        &self,
        format: Format,
        spec: &FieldSpec,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let dialect = Dialect::new(format, spec);
        let (mark, assign, end) = match format {
            Format::Gap => ("#", ":=", ";;"),
            Format::Magma => ("//", ":=", ";"),
            _ => ("#", "=", ""),
        };
        write!(out, "{}{}", self.preamble(mark, spec), dialect.prelude())?;
        let suffix = &self.suffix;
        if let Some(shape) = &self.shape {
            // The members of a Magma sequence must have one shape.
            let mixed = format == Format::Magma && matches!(shape, Shape::Quiver { .. });
            let star = if mixed { "*" } else { "" };
            write!(out, "matrices{suffix} {assign} [{star}")?;
            for (k, matrix) in self.members.iter().enumerate() {
                write!(out, "{}\n  ", if k > 0 { "," } else { "" })?;
                dialect.write_matrix(matrix, out)?;
            }
            writeln!(out, "\n{star}]{end}")?;
        }
        for (name, matrix) in &self.others {
            write!(out, "{name}{suffix} {assign} ")?;
            dialect.write_matrix(matrix, out)?;
            writeln!(out, "{end}")?;
        }
        Ok(())
    }
}

impl<'a> Dialect<'a> {
    fn new(format: Format, spec: &'a FieldSpec) -> Self {
        let (p, degree) = (spec.characteristic(), spec.degree());
        let generator = match format {
            Format::Gap if spec.small_order().is_some_and(|q| q <= 1 << 16) => {
                format!("Z({p}^{degree})")
            }
            Format::Gap => format!("Z({p},{degree})"),
            Format::Magma => "w".to_owned(),
            _ => "a".to_owned(),
        };
        Self {
            format,
            spec,
            generator,
        }
    }

    /// The statement that defines the field.
    fn prelude(&self) -> String {
        let (p, degree, order) = (
            self.spec.characteristic(),
            self.spec.degree(),
            self.spec.order(),
        );
        let is_conway = self
            .spec
            .built()
            .is_ok_and(|built| built.is_conway == Some(true));
        let is_small = self.spec.small_order().is_some_and(|q| q <= 1 << 20);
        match (self.format, self.spec.modulus()) {
            // GAP must not take the entries for those of another field.
            (Format::Gap, Some(modulus)) if !is_conway => {
                format!(
                    "Assert(0, IsZero({}));\n",
                    polynomial(modulus, &self.generator, "^")
                )
            }
            (Format::Gap, _) => String::new(),
            (Format::Magma, None) => format!("F := GF({p});\n"),
            (Format::Magma, Some(_)) if is_conway && is_small => {
                format!("F<w> := GF({p}, {degree});\n")
            }
            (Format::Magma, Some(modulus)) => {
                format!(
                    "F<w> := ext<GF({p}) | Polynomial(GF({p}), [{}])>;\n",
                    joined(modulus)
                )
            }
            (_, None) => format!("F = GF({p})\n"),
            (_, Some(modulus)) => format!(
                "F = GF({order}, 'a', modulus=[{}]); a = F.gen()\n",
                joined(modulus)
            ),
        }
    }

    fn write_matrix<F: FiniteField>(
        &self,
        matrix: &Matrix<F>,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let (rows, cols) = matrix.shape();
        let p = self.spec.characteristic();
        let (open, close) = match self.format {
            Format::Gap if self.spec.degree() > 1 || rows.min(cols) == 0 => {
                ("[".to_owned(), "]".to_owned())
            }
            // GAP would factor p − 1 to find Z(p).
            Format::Gap if p.bits() > 16 => ("[".to_owned(), format!("] * ZmodnZObj(1, {p})")),
            Format::Gap => ("[".to_owned(), format!("] * Z({p})^0")),
            Format::Magma => (format!("Matrix(F, {rows}, {cols}, ["), "])".to_owned()),
            _ => (format!("matrix(F, {rows}, {cols}, ["), "])".to_owned()),
        };
        out.write_all(open.as_bytes())?;
        let nested = self.format == Format::Gap || self.format == Format::Sage && cols > 0;
        let small = self.spec.small_order().is_some();
        for i in 0..if nested || cols > 0 { rows } else { 0 } {
            let mut line = String::from(if i > 0 { ",\n    " } else { "\n    " });
            line.extend(nested.then_some('['));
            for j in 0..cols {
                line.push_str(if j > 0 { ", " } else { "" });
                match self.spec.degree() {
                    1 => push_index(&mut line, matrix, (i, j), 0, small),
                    _ => line += &self.element(matrix.field().index(&matrix.at(i, j))),
                }
            }
            line.extend(nested.then_some(']'));
            out.write_all(line.as_bytes())?;
        }
        out.write_all(close.as_bytes())
    }

    /// The element of an extension field that has this index.
    fn element(&self, mut index: BigUint) -> String {
        let (p, generator) = (self.spec.characteristic(), &self.generator);
        // This is a power in Sage and in plain Python alike.
        let power = if self.format == Format::Sage {
            "**"
        } else {
            "^"
        };
        let logarithm = || {
            self.spec
                .built()
                .ok()?
                .logarithm(u64::try_from(&index).ok()?)
        };
        match (index < p, logarithm()) {
            (true, _) if self.format != Format::Gap => index.to_string(),
            (_, Some(1)) => generator.clone(),
            (_, Some(exponent)) => format!("{generator}{power}{exponent}"),
            (true, None) if index == BigUint::ZERO => format!("0*{generator}"),
            (true, None) => format!("{index}*{generator}^0"),
            (false, None) => {
                let digit = |_| {
                    let (quotient, digit) = index.div_rem(&p);
                    index = quotient;
                    digit
                };
                let digits: Vec<BigUint> = (0..self.spec.degree()).map(digit).collect();
                polynomial(&digits, generator, power)
            }
        }
    }
}
