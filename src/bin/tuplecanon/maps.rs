//! Writes maps between tuples or representations.

use serde::Serialize;
use tuplecanon::io::{Format, Output, Rows};
use tuplecanon::structure::Morphism;
use tuplecanon::{Action, FiniteField, Matrix};

use crate::context::Context;
use crate::failure::Result;

/// A map between tuples or representations, in JSON.
#[derive(Serialize)]
#[serde(untagged, bound = "")]
pub enum Map<'a, F: FiniteField> {
    One(Rows<'a, F>),
    Pair {
        left: Rows<'a, F>,
        right: Rows<'a, F>,
    },
    AtVertices(Vec<Rows<'a, F>>),
}

impl<'a, F: FiniteField> Map<'a, F> {
    pub fn pair((left, right): (&'a Matrix<F>, &'a Matrix<F>)) -> Self {
        Self::Pair {
            left: Rows(left),
            right: Rows(right),
        }
    }

    pub fn at_vertices(maps: &'a [Matrix<F>]) -> Self {
        Self::AtVertices(maps.iter().map(Rows).collect())
    }
}

/// A list of maps, with the number that is reported beside it.
pub struct MapList<'a> {
    /// The members of the JSON object that come before the list.
    pub json: String,
    /// The same in words.
    pub text: String,
    /// The key of the list, and its variable in a script.
    pub name: &'a str,
    /// `None` for representations of a quiver.
    pub action: Option<Action>,
}

impl MapList<'_> {
    /// The list can be far larger than the input, so it is written map by map.
    pub fn write<F: FiniteField>(
        &self,
        context: &Context,
        field: &F,
        maps: &mut dyn Iterator<Item = Morphism<F>>,
    ) -> Result<()> {
        if context.wants_json() {
            return self.write_json(context, maps);
        }
        context.write(&context.prose(&self.text))?;
        let mut variables = Vec::new();
        for (k, morphism) in (1..).zip(maps) {
            let name = |vertex: usize| match self.action {
                Some(Action::Conjugation | Action::Congruence) => format!("map{k}"),
                Some(_) => format!("{}{k}", ["left", "right"][vertex]),
                None => format!("map{k}_at{vertex}"),
            };
            // An isometry is known by its left matrix.
            let count = if self.action == Some(Action::Congruence) {
                1
            } else {
                morphism.maps().len()
            };
            let names: Vec<String> = (0..count).map(name).collect();
            let output = Output::matrices(field, names.iter().cloned().zip(morphism.maps()));
            context.write(if k > 1 { b"\n" } else { b"" })?;
            context.write(&context.render(&output)?)?;
            variables.push(names.join(", "));
        }
        context.write(
            self.assignment(context.options.format, &variables)
                .as_bytes(),
        )
    }

    fn write_json<F: FiniteField>(
        &self,
        context: &Context,
        maps: &mut dyn Iterator<Item = Morphism<F>>,
    ) -> Result<()> {
        context.write(format!("{{{},\"{}\":[", self.json, self.name).as_bytes())?;
        for (k, morphism) in maps.enumerate() {
            let map = match self.action {
                Some(Action::Conjugation | Action::Congruence) => Map::One(Rows(morphism.left())),
                Some(_) => Map::pair((morphism.left(), morphism.right())),
                None => Map::at_vertices(morphism.maps()),
            };
            context.write(if k > 0 { b"," } else { b"" })?;
            context.write(&serde_json::to_vec(&map)?)?;
        }
        context.write(b"]}\n")
    }

    /// The statement that gathers the maps in a list, in the formats that have variables.
    fn assignment(&self, format: Format, variables: &[String]) -> String {
        let (assign, end) = match format {
            Format::Gap => (":=", ";;"),
            Format::Magma => (":=", ";"),
            Format::Sage => ("=", ""),
            _ => return String::new(),
        };
        let item = |names: &String| match (self.action, format) {
            (Some(Action::Conjugation | Action::Congruence), _) => format!("\n  {names}"),
            // The members of a Magma sequence must have one shape.
            (_, Format::Magma) => format!("\n  <{names}>"),
            _ => format!("\n  [{names}]"),
        };
        let items: Vec<String> = variables.iter().map(item).collect();
        format!("\n{} {assign} [{}\n]{end}\n", self.name, items.join(","))
    }
}
