// The lit stretch of the source: the term of the step being shown.

import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";

const mark = Decoration.mark({ class: "lit-source" });

export const setLit = StateEffect.define<{ from: number; to: number }>();

export const litText = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(lit, transaction) {
    const next = transaction.effects.find((effect) => effect.is(setLit))?.value;
    if (next) return next.from < next.to ? Decoration.set(mark.range(next.from, next.to)) : Decoration.none;
    return transaction.docChanged ? Decoration.none : lit;
  },
  provide: (field) => EditorView.decorations.from(field),
});
