// CodeMirror behind the few calls that the page makes. Every offset is in UTF-16 units.

import { defaultKeymap, history, historyKeymap, isolateHistory, undo } from "@codemirror/commands";
import { diagnosticCount, lintGutter, setDiagnostics } from "@codemirror/lint";
import { Compartment, EditorState } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, placeholder, type ViewUpdate } from "@codemirror/view";
import { type Annotation, annotations, setAnnotations } from "./annotations";
import { type Language, languageHelp } from "./language";
import { litText, setLit, type Stretch } from "./lit";
import { hasMarks, type Mark, setMarks, verdictGutter } from "./marks";
import { PlainArea } from "./plain";
import { type Problem, toDiagnostic } from "./problems";

export class Editor {
  private readonly view: EditorView;
  private readonly history = new Compartment();
  private plain: PlainArea | undefined;
  private opening = false;

  /**
   * @param onEdit hears of each change by the user, and whether it replaced all of the text.
   * @param onPoint hears of the letter under the mouse.
   */
  constructor(
    private readonly parent: HTMLElement,
    text: string,
    onEdit: (text: string, replacedAll: boolean) => void,
    onPoint: (offset: number | undefined) => void,
    private readonly language: Language,
  ) {
    this.view = new EditorView({
      parent,
      doc: text,
      extensions: [
        lineNumbers(),
        lintGutter(),
        verdictGutter,
        this.history.of(history()),
        litText,
        annotations,
        languageHelp(language),
        keymap.of([...defaultKeymap, ...historyKeymap]),
        placeholder(language.placeholder),
        EditorState.languageData.of(() => [{ commentTokens: { line: "--" } }]),
        EditorView.lineWrapping,
        // Accessibility checkers do not count `contenteditable` alone as reachable by keyboard.
        EditorView.contentAttributes.of({ "aria-label": language.name, tabindex: "0" }),
        EditorView.updateListener.of((update) => {
          if (update.docChanged) this.plain?.pull();
          if (update.docChanged && !this.opening) onEdit(this.text(), replacesAll(update));
        }),
        EditorView.domEventObservers({
          mousemove: (event, view) => onPoint(letterAt(view, event)),
          mouseleave: () => onPoint(undefined),
        }),
      ],
    });
  }

  destroy(): void {
    this.view.destroy();
  }

  text(): string {
    return this.view.state.doc.toString();
  }

  /** Replaces all of the text, as one step that can be undone. */
  open(text: string): void {
    // First, since problems that vanish with their text would leave their marks in the gutter.
    this.showProblems([]);
    this.opening = true;
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert: text },
      selection: { anchor: 0 },
      annotations: isolateHistory.of("full"),
    });
    this.opening = false;
    this.showMarks([]);
    (this.plain?.dom ?? this.view.scrollDOM).scrollTop = 0;
  }

  forgetHistory(): void {
    this.view.dispatch({ effects: this.history.reconfigure([]) });
    this.view.dispatch({ effects: this.history.reconfigure(history()) });
  }

  /** Shows a plain text area in place of CodeMirror, or CodeMirror again. */
  setPlain(plain: boolean): void {
    if (plain === (this.plain !== undefined)) return;
    this.plain = plain ? new PlainArea(this.view, this.language.name) : undefined;
    this.parent.replaceChildren(this.plain?.dom ?? this.view.dom);
    this.view.requestMeasure();
  }

  /** Types over the selection. */
  insert(text: string): void {
    const area = this.plain?.dom;
    if (area) this.view.dispatch({ selection: { anchor: area.selectionStart, head: area.selectionEnd } });
    this.view.dispatch(this.view.state.replaceSelection(text), { scrollIntoView: true, userEvent: "input.type" });
    (area ?? this.view).focus();
  }

  showMarks(marks: Mark[]): void {
    if (!hasMarks(this.view.state, marks)) this.view.dispatch({ effects: setMarks.of(marks) });
  }

  showAnnotations(all: Annotation[]): void {
    if (all.length === 0 && this.view.state.field(annotations).size === 0) return;
    this.view.dispatch({ effects: setAnnotations.of(all) });
  }

  showProblems(problems: Problem[]): void {
    if (problems.length === 0 && diagnosticCount(this.view.state) === 0) return;
    this.view.dispatch(setDiagnostics(this.view.state, problems.map(toDiagnostic)));
  }

  /** Makes changes as if the user had, in one step that can be undone. */
  change(changes: (Stretch & { insert: string })[]): void {
    this.view.dispatch({ changes, annotations: isolateHistory.of("full") });
  }

  undo(): void {
    undo(this.view);
  }

  /** Lights these stretches of the text, and no others. */
  light(stretches: Stretch[]): void {
    if (stretches.length === 0 && this.view.state.field(litText).size === 0) return;
    this.view.dispatch({ effects: setLit.of(stretches) });
  }

  /** Scrolls the editor, and never the page, until an offset shows. It holds still for someone who is typing. */
  reveal(offset: number): void {
    if (this.plain || this.view.hasFocus) return;
    // Text that is far out of view is not drawn, and only its line's place is known.
    const drawn = this.view.coordsAtPos(offset);
    const top = drawn ? drawn.top - this.view.documentTop : this.view.lineBlockAt(offset).top;
    const bottom = top + 2 * this.view.defaultLineHeight;
    const scroller = this.view.scrollDOM;
    if (top < scroller.scrollTop || bottom > scroller.scrollTop + scroller.clientHeight) {
      scroller.scrollTop = top - scroller.clientHeight / 3;
    }
  }

  select(from: number, to: number): void {
    this.view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    this.plain?.dom.setSelectionRange(from, to);
    (this.plain?.dom ?? this.view).focus();
  }
}

function replacesAll(update: ViewUpdate): boolean {
  let removed = 0;
  update.changes.iterChangedRanges((from, to) => (removed += to - from));
  return removed === update.startState.doc.length;
}

function letterAt(view: EditorView, mouse: MouseEvent): number | undefined {
  const nearest = view.posAtCoords(mouse, false);
  return [nearest - 1, nearest].find((offset) => {
    const box = offset >= 0 ? view.coordsForChar(offset) : null;
    return box && box.left <= mouse.x && mouse.x <= box.right && box.top <= mouse.y && mouse.y <= box.bottom;
  });
}
