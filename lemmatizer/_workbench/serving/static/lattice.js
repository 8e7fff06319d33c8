// The drawing of the current word's paths, which Graphviz lays out on the server.

import { ask, whenIdle } from "./api.js";
import { $, el, fill } from "./dom.js";
import { on, state } from "./state.js";

let query = null;

const draw = whenIdle(async () => {
  if (!query) return;
  try {
    const { svg } = await ask("draw", { ...query, costs: state.costs });
    const picture = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
    for (const tooltip of picture.querySelectorAll("title")) tooltip.remove();
    fill($("lattice"), picture);
  } catch (error) {
    fill($("lattice"), el("p.hint", {}, `No drawing: ${error.message}`));
  }
});

on("explained", ({ found, pos }) => {
  if (found?.word !== query?.word) fill($("lattice"));
  query = found?.readings.length ? { word: found.word, pos } : null;
  $("drawing").hidden = !query;
  draw();
});
