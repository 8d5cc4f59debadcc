// A text area that stands in for CodeMirror. CodeMirror still keeps the text and its history, unseen.

import { redo, undo } from "@codemirror/commands";
import type { EditorView } from "@codemirror/view";

export class PlainArea {
  readonly dom = Object.assign(document.createElement("textarea"), { spellcheck: false, autocapitalize: "off" });

  constructor(
    private readonly view: EditorView,
    name: string,
  ) {
    const area = this.dom;
    area.setAttribute("aria-label", name);
    let allSelected = false;
    area.addEventListener("beforeinput", () => {
      allSelected = area.selectionEnd - area.selectionStart === area.value.length;
    });
    area.addEventListener("input", () => this.push(allSelected));
    // The area's own history would know nothing of fixes and examples.
    area.addEventListener("keydown", (event) => {
      const key = event.key.toLowerCase();
      if (!(event.ctrlKey || event.metaKey) || event.altKey || !["z", "y"].includes(key)) return;
      event.preventDefault();
      (key === "y" || event.shiftKey ? redo : undo)(view);
    });
    this.pull();
  }

  /** Shows CodeMirror's text, if that has changed by other means than typing here. */
  pull(): void {
    const { doc, selection } = this.view.state;
    const text = doc.toString();
    if (this.dom.value === text) return;
    this.dom.value = text;
    this.dom.setSelectionRange(selection.main.from, selection.main.to);
  }

  private push(replacedAll: boolean): void {
    const [old, now] = [this.view.state.doc.toString(), this.dom.value];
    const common = replacedAll ? 0 : Math.min(old.length, now.length);
    let [head, tail] = [0, 0];
    while (head < common && old[head] === now[head]) head++;
    while (head + tail < common && old.at(-1 - tail) === now.at(-1 - tail)) tail++;
    this.view.dispatch({
      changes: { from: head, to: old.length - tail, insert: now.slice(head, now.length - tail) },
      selection: { anchor: this.dom.selectionStart, head: this.dom.selectionEnd },
      userEvent: "input.type",
    });
  }
}
