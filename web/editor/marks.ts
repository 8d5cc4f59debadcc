// The verdicts' signs in the gutter. They move with the text until the next ones come.

import { type Extension, RangeSet, StateEffect, StateField } from "@codemirror/state";
import { gutter, GutterMarker } from "@codemirror/view";

export interface Mark {
  line: number;
  class: string;
  glyph: string;
  title: string;
}

class Sign extends GutterMarker {
  constructor(private readonly mark: Mark) {
    super();
  }

  override toDOM(): Node {
    const { glyph, title } = this.mark;
    return Object.assign(document.createElement("span"), { className: this.mark.class, textContent: glyph, title });
  }
}

export const setMarks = StateEffect.define<Mark[]>();

const signs = StateField.define<RangeSet<GutterMarker>>({
  create: () => RangeSet.empty,
  update(old, { effects, changes, newDoc }) {
    const marks = effects.find((effect) => effect.is(setMarks))?.value;
    return marks ? RangeSet.of(marks.map((it) => new Sign(it).range(newDoc.line(it.line).from))) : old.map(changes);
  },
});

export const verdictGutter: Extension = [
  signs,
  gutter({ class: "verdict-gutter", markers: (view) => view.state.field(signs) }),
];
