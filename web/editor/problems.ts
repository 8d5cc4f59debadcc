// Errors and warnings, as CodeMirror shows them in place.

import type { Diagnostic } from "@codemirror/lint";

export interface Piece {
  text: string;
  code: boolean;
}

export interface Problem {
  from: number;
  to: number;
  severity: "error" | "warning";
  message: Piece[];
  hint: Piece[];
}

export function toDiagnostic({ from, to, severity, message, hint }: Problem): Diagnostic {
  return {
    from,
    to,
    severity,
    message: message.map((piece) => piece.text).join(""),
    renderMessage(): Node {
      const both = document.createElement("div");
      both.append(paragraph(message, "message"), paragraph(hint, "hint"));
      return both;
    },
  };
}

export function paragraph(pieces: Piece[], className: string): HTMLElement {
  const line = Object.assign(document.createElement("p"), { className });
  for (const { text, code } of pieces) {
    line.append(code ? Object.assign(document.createElement("code"), { textContent: text }) : text);
  }
  return line;
}
