//! Matrices against schoolbook arithmetic on their elements, on every instruction set.

mod elimination;
mod instructions;
mod interface;
mod modules;
mod naive;
mod products;
mod wide;
