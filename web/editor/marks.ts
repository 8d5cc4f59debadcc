// The verdicts' signs in the gutter. They move with the text until the next ones come.

import { type EditorState, type Extension, RangeSet, StateEffect, StateField, type Text } from "@codemirror/state";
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

  override eq({ mark }: Sign): boolean {
    return mark.glyph === this.mark.glyph && mark.title === this.mark.title;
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
    return marks ? place(marks, newDoc) : old.map(changes);
  },
});

function place(marks: Mark[], doc: Text): RangeSet<GutterMarker> {
  return RangeSet.of(marks.map((it) => new Sign(it).range(doc.line(it.line).from)));
}

/** Whether the gutter has just these marks already. */
export function hasMarks(state: EditorState, marks: Mark[]): boolean {
  const [shown, wanted] = [state.field(signs).iter(), place(marks, state.doc).iter()];
  while (shown.value && wanted.value && shown.from === wanted.from && shown.value.eq(wanted.value)) {
    shown.next();
    wanted.next();
  }
  return !shown.value && !wanted.value;
}

export const verdictGutter: Extension = [
  signs,
  gutter({ class: "verdict-gutter", markers: (view) => view.state.field(signs) }),
];
