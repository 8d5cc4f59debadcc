mod broken_orders;
mod build;
mod invariants;
mod lattices;
mod witnesses;
