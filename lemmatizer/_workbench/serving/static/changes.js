// Each cost that has changed since the page was opened, with its reason: the rows that depend on it.

import { ask, whenIdle } from "./api.js";
import { $, count, el, fill } from "./dom.js";
import { moved, movement, rowButton } from "./scores.js";
import { showCost } from "./sliders.js";
import { differences, hasGold, on, state } from "./state.js";

const EXAMPLES = 2;

const reasons = new Map(); // by the cost's name

function show() {
  const names = Object.keys(differences(state.costs, state.opened));
  const item = (name) => {
    const button = el(
      "button.link",
      { id: `change-${name}`, onclick: () => showCost(name) },
      movement(name, state.opened, state.costs),
    );
    const reason = reasons.get(name);
    return el(
      "li",
      {},
      button,
      hasGold() && el(reason?.costs === state.costs ? "div" : "div.stale", {}, reason?.lines ?? "…"),
    );
  };
  fill(
    $("changes"),
    names.length > 0 && [el("h3", {}, "Changes so far, and what each does"), el("ul", {}, names.map(item))],
  );
}

/** What the change does beside all the others; if that is nothing, what it would do alone. */
async function reason(name) {
  const { costs, opened, usePos } = state;
  const compare = (others) =>
    ask("compare", {
      before: { ...others, [name]: opened[name] },
      costs: { ...others, [name]: costs[name] },
      use_pos: usePos,
    });
  const beside = effects(name, await compare(costs));
  if (beside.length) return beside;
  const alone = effects(name, await compare(opened));
  if (alone.length) return [el("small", {}, "No effect beside the other changes. Alone, it"), alone];
  return el("small", {}, "No row is fixed or broken: it moves only the margins between readings.");
}

function effects(name, { fixed, broken }) {
  const line = (verb, mood, { rows, words }) => {
    const example = (row) => rowButton(`${verb}-${name}-${row.word}`, row, moved(row));
    return (
      rows > 0 &&
      el(
        "div.effect",
        {},
        el(`span.${mood}`, {}, `${verb} ${count(rows, "row")}`),
        words.slice(0, EXAMPLES).map(example),
      )
    );
  };
  return [line("fixes", "good", fixed), line("breaks", "bad", broken)].filter(Boolean);
}

const findReasons = whenIdle(async () => {
  const costs = state.costs;
  for (const name in differences(costs, state.opened)) {
    const lines = await reason(name);
    if (state.costs !== costs) return;
    reasons.set(name, { costs, lines });
    show();
  }
});

on("costs", show);
on("score", findReasons);
