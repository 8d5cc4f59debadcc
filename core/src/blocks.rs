//! The `system`, `analysis` and `galois` items of a spec, resolved. A broken one is left out.

use rustc_hash::{FxHashMap, FxHashSet};
use warren_dataflow::Analysis;
use warren_fixpoint::system::System;
use warren_galois::Connection;
use warren_lattice::LatticeId;
use warren_spec::declarations::Declarations;
use warren_spec::program::{DefId, Program};
use warren_spec::reader::Reader;
use warren_spec::syntax::ast::{Ast, BlockDecl, BlockKind, TypeKind};
use warren_text::Diagnostic;
use warren_text::ordered::OrderedSet;

use crate::spec::Analysed;

#[derive(Default)]
pub(crate) struct Blocks {
    pub systems: Vec<System>,
    pub analyses: Vec<Analysis>,
    pub connections: Vec<Connection>,
    /// The definitions that the analyses apply to blocks.
    pub transfers: OrderedSet<DefId>,
}

/// The lattices in each block's heading, unless it is broken. They are built before the definitions are typed.
pub(crate) fn headings(
    ast: &Ast<'_>,
    declarations: &mut Declarations,
    problems: &mut Vec<Diagnostic>,
) -> Vec<Option<Vec<LatticeId>>> {
    let mut names = FxHashSet::default();
    let heading = |decl: &BlockDecl<'_>| {
        if !names.insert(decl.name.text.to_owned()) {
            problems.push(Diagnostic::duplicate(decl.name.span, "a system, analysis or connection", decl.name.text));
            return None;
        }
        let annotation = decl.annotation.as_ref()?;
        let sides =
            if let TypeKind::Arrows(sides) = &annotation.kind { sides } else { std::slice::from_ref(annotation) };
        let built: Result<_, _> = sides.iter().map(|side| declarations.build(side, None)).collect();
        built.map_err(|failure| problems.push(failure.diagnostic(decl.name))).ok()
    };
    ast.blocks.iter().map(heading).collect()
}

impl Blocks {
    pub fn new(
        ast: &Ast<'_>,
        headings: &[Option<Vec<LatticeId>>],
        program: &Program,
        drawn_from: &Analysed,
        problems: &mut Vec<Diagnostic>,
    ) -> Blocks {
        let mut this = Blocks::default();
        if ast.blocks.is_empty() {
            return this;
        }
        let mut defs: FxHashMap<String, Option<DefId>> = ast.defs.iter().map(|it| (it.full_name(), None)).collect();
        defs.extend(program.named_defs().map(|def| (program.def(def).name.clone(), Some(def))));
        for (decl, lattices) in ast.blocks.iter().zip(headings) {
            let Some(lattices) = lattices else { continue };
            let reader = Reader { program, decl, lattices, defs: &defs };
            problems.extend(this.read(&reader, drawn_from).err());
        }
        this.transfers = this.analyses.iter().flat_map(Analysis::block_functions).collect();
        this
    }

    #[inline(never)] // An entry in web/split/parts.js.
    fn read(&mut self, reader: &Reader<'_, '_>, drawn_from: &Analysed) -> Result<(), Diagnostic> {
        match reader.decl.kind {
            BlockKind::System => System::read(reader).map(|it| self.systems.push(it)),
            BlockKind::Analysis => Analysis::read(reader, drawn_from).map(|it| self.analyses.push(it)),
            BlockKind::Galois => Connection::read(reader).map(|it| self.connections.push(it)),
        }
    }
}
