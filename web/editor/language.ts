// Colouring, completion and hover. The page supplies the answers; this only asks and draws.

import { autocompletion, type CompletionContext, type CompletionResult } from "@codemirror/autocomplete";
import { type Extension, RangeSetBuilder, type Text } from "@codemirror/state";
import {
  activateHover,
  Decoration,
  type DecorationSet,
  type EditorView,
  hoverTooltip,
  keymap,
  type Tooltip,
  ViewPlugin,
  type ViewUpdate,
} from "@codemirror/view";
import type { Stretch } from "./lit";
import { paragraph, type Piece } from "./problems";

interface Hover extends Stretch {
  title: string;
  lines: Piece[][];
}

export interface Language {
  /** What the editor is called. */
  name: string;
  placeholder: string;
  colours(text: string): (Stretch & { class: string })[];
  complete?(text: string, offset: number, asked: boolean): { typed: number; options: { label: string; detail: string }[] };
  hover?(offset: number, answer: (hover: Hover | undefined) => void): void;
}

/** How much is read around a place, and at the top, where lattices are declared. It bounds the work for a keystroke. */
const REACH = 8000;

export function languageHelp(language: Language): Extension {
  const ask = (offset: number, side: number): Promise<Tooltip | null> => tooltip(language, side < 0 ? offset - 1 : offset);
  let answered: Tooltip | undefined;
  const hover = hoverTooltip((_view, offset, side) => answered ?? ask(offset, side), { hideOnChange: true });
  const hoverAtCursor = (view: EditorView): boolean => {
    const { doc, selection } = view.state;
    const { head } = selection.main;
    const side = /\S/.test(doc.sliceString(head, head + 1)) ? 1 : -1;
    // The answer is awaited here, since CodeMirror drops a pending hover at any update, such as a light on the source.
    void ask(head, side).then((found) => {
      if (!found || view.state.doc !== doc || !view.state.selection.eq(selection)) return;
      answered = found;
      activateHover(view, head, side, {
        tooltip: hover,
        until: (transaction) => transaction.docChanged || transaction.selection !== undefined,
      });
      answered = undefined;
    });
    return true;
  };
  return [
    ViewPlugin.define(
      (view) => ({
        marks: colour(language, view),
        update(update: ViewUpdate): void {
          if (update.docChanged || update.viewportChanged) this.marks = colour(language, update.view);
        },
      }),
      { decorations: (plugin) => plugin.marks },
    ),
    autocompletion({ icons: false, override: [(context) => complete(language, context)] }),
    language.hover ? [hover, keymap.of([{ key: "Mod-i", run: hoverAtCursor }])] : [],
  ];
}

/** The top of the text and the lines around a stretch. Adding `shift` to an offset in those gives the editor's. */
function excerpt(doc: Text, { from, to }: Stretch): { text: string; shift: number } {
  const end = Math.min(to + REACH, doc.length);
  if (from <= 3 * REACH) return { text: doc.sliceString(0, end), shift: 0 };
  const start = Math.max(doc.lineAt(from - REACH).from, from - 2 * REACH);
  const top = `${doc.sliceString(0, REACH)}\n`;
  return { text: top + doc.sliceString(start, end), shift: start - top.length };
}

function colour(language: Language, view: EditorView): DecorationSet {
  const marks = new RangeSetBuilder<Decoration>();
  for (const visible of view.visibleRanges) {
    const { text, shift } = excerpt(view.state.doc, visible);
    for (const piece of language.colours(text)) {
      const [from, to] = [Math.max(piece.from + shift, visible.from), Math.min(piece.to + shift, visible.to)];
      if (from < to) marks.add(from, to, Decoration.mark({ class: `syntax-${piece.class}` }));
    }
  }
  return marks.finish();
}

function complete(language: Language, { state, pos, explicit }: CompletionContext): CompletionResult | null {
  if (!language.complete) return null;
  const { text, shift } = excerpt(state.doc, explicit ? { from: 0, to: state.doc.length } : { from: pos, to: pos });
  const { typed, options } = language.complete(text, pos - shift, explicit);
  return { from: pos - typed, options, filter: false };
}

async function tooltip(language: Language, offset: number): Promise<Tooltip | null> {
  const hover = await new Promise<Hover | undefined>((resolve) => language.hover?.(Math.max(offset, 0), resolve));
  if (!hover) return null;
  const dom = Object.assign(document.createElement("div"), { className: "hover", role: "status" });
  dom.append(paragraph([{ text: hover.title, code: true }], "title"), ...hover.lines.map((it) => paragraph(it, "")));
  return { pos: hover.from, end: hover.to, above: true, create: () => ({ dom }) };
}
