// The lit stretches of the source: the terms of the step being shown.

import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";

const mark = Decoration.mark({ class: "lit-source" });

export interface Stretch {
  from: number;
  to: number;
}

export const setLit = StateEffect.define<Stretch[]>();

export const litText = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(lit, transaction) {
    const next = transaction.effects.find((effect) => effect.is(setLit))?.value;
    if (next) return Decoration.set(next.filter((it) => it.from < it.to).map((it) => mark.range(it.from, it.to)));
    return transaction.docChanged ? Decoration.none : lit;
  },
  provide: (field) => EditorView.decorations.from(field),
});
