//! The orbits of the known automorphisms on a cell, as a union-find structure.

/// A partition of the places of a cell. Each part is named by its least place.
pub struct Orbits {
    parents: Vec<usize>,
    /// For the names of parts: whether some member has been dealt with, and with it all.
    closed: Vec<bool>,
}

impl Orbits {
    pub fn new(places: usize) -> Self {
        Self {
            parents: (0..places).collect(),
            closed: vec![false; places],
        }
    }

    fn name(&mut self, mut place: usize) -> usize {
        while self.parents[place] != place {
            self.parents[place] = self.parents[self.parents[place]];
            place = self.parents[place];
        }
        place
    }

    pub fn join(&mut self, a: usize, b: usize) {
        let (a, b) = (self.name(a), self.name(b));
        self.parents[a.max(b)] = a.min(b);
        self.closed[a.min(b)] |= self.closed[a.max(b)];
    }

    pub fn close(&mut self, place: usize) {
        let name = self.name(place);
        self.closed[name] = true;
    }

    pub fn is_closed(&mut self, place: usize) -> bool {
        let name = self.name(place);
        self.closed[name]
    }

    /// Whether the place is the least of an orbit that is still to be dealt with.
    pub fn is_open_name(&self, place: usize) -> bool {
        self.parents[place] == place && !self.closed[place]
    }

    pub fn open_count(&self) -> usize {
        (0..self.parents.len())
            .filter(|&place| self.is_open_name(place))
            .count()
    }

    pub fn size(&mut self, place: usize) -> usize {
        let name = self.name(place);
        (0..self.parents.len())
            .filter(|&other| self.name(other) == name)
            .count()
    }
}
