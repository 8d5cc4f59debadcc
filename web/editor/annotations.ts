// A short text beside each of some lines. An edit takes them down, since they may be false of the new text.

import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";

export interface Annotation {
  line: number;
  text: string;
  /** Whether the current step changed it. */
  isNew: boolean;
}

export const setAnnotations = StateEffect.define<Annotation[]>();

// The style sheet draws the attribute, so that it cannot be selected or copied with the program.
function decoration({ text, isNew }: Annotation): Decoration {
  return Decoration.line({ class: isNew ? "annotated changed" : "annotated", attributes: { "data-state": text } });
}

export const annotations = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(old, { effects, docChanged, newDoc }) {
    const next = effects.find((effect) => effect.is(setAnnotations))?.value;
    if (next) return Decoration.set(next.map((it) => decoration(it).range(newDoc.line(it.line).from)));
    return docChanged ? Decoration.none : old;
  },
  provide: (field) => EditorView.decorations.from(field),
});
