import assert from "node:assert/strict";
import { browserTest, reads } from "./support/playground.js";

const SYMBOLS = "→⁺⁻⁰ᵀαβ₀₁₂₃₄₅₆₇₈₉⊇≐⋢⋣↦ΦΓ⊑⊔⊓⊤⊥⊢⊕⊖⊗λ−↑▶✓✗⋯∞∇Δγ∘∅∪∩⊏⊒≤≥≠ₙᵢ⇤⇥↓▾";

browserTest("the page's own fonts have every symbol, in code and in prose", async ({ context, visit }) => {
  const tab = await visit();
  await reads(tab.reason, /./);
  await tab.page.evaluate(async (symbols) => {
    for (const tag of ["code", "p", "b"]) {
      document.body.append(Object.assign(document.createElement(tag), { className: "probe", textContent: symbols }));
    }
    await new Promise(requestAnimationFrame);
    await document.fonts.ready;
  }, SYMBOLS);
  const devtools = await context.newCDPSession(tab.page);
  await devtools.send("DOM.enable");
  await devtools.send("CSS.enable");
  const { root } = await devtools.send("DOM.getDocument");
  const { nodeIds } = await devtools.send("DOM.querySelectorAll", { nodeId: root.nodeId, selector: ".probe" });
  assert.equal(nodeIds.length, 3);
  for (const nodeId of nodeIds) {
    const { fonts } = await devtools.send("CSS.getPlatformFontsForNode", { nodeId });
    assert.deepEqual([...new Set(fonts.map((font) => font.isCustomFont))], [true], JSON.stringify(fonts));
  }
});
