// Accuracy on the gold rows, the words that the last step fixed and broke, and the mistakes.

import { ask, oneAtATime } from "./api.js";
import { $, bdi, count, el, fill, number, percent, signed } from "./dom.js";
import { differences, emit, hasGold, on, state } from "./state.js";

let isFirst = true;

const update = oneAtATime(async () => {
  if (!hasGold()) return;
  const { costs, before } = state;
  const score = await ask("compare", { costs, before, use_pos: state.usePos });
  const { correct, total, fixed, broken, wrong } = score;
  const gain = fixed.rows - broken.rows;
  $("accuracy").textContent = percent(correct, total);
  $("correct").textContent = `${correct.toLocaleString("en")} of ${total.toLocaleString("en")}`;
  Object.assign($("gain"), { textContent: gain ? signed(gain) : "", className: gain > 0 ? "good" : "bad" });
  $("in-context").hidden = !score.in_context;

  const step = Object.entries(differences(costs, before));
  fill(
    $("moved"),
    step.length > 0 && [
      el(
        "h3",
        {},
        "Last step: ",
        step.length > 1 ? count(step.length, "cost") : movement(step[0][0], before, costs),
      ),
      el("div.pair", {}, list("fixed", "good", fixed, moved), list("broken", "bad", broken, moved)),
    ],
  );
  fill(
    $("mistakes"),
    list("wrong", "", wrong, ({ answer, lemma }) => [bdi(answer), el("small", {}, ", not "), bdi(lemma)]),
  );
  state.score = { ...score, costs };
  emit("score");
  if (isFirst && wrong.rows && !$("text").value && document.activeElement !== $("text"))
    emit("explain", wrong.words[0]);
  isFirst = false;
});

export const moved = ({ before, answer }) => [el("s", {}, bdi(before)), " ", bdi(answer)];
export const movement = (name, from, to) => [
  el("code", {}, name),
  ` ${number(from[name])} → ${number(to[name])}`,
];

/** A button that explains a gold row. */
export const rowButton = (id, row, ...children) =>
  el(
    "button.link",
    { id, title: "Explain", onclick: () => emit("explain", row) },
    bdi(row.word),
    " → ",
    children,
  );

function list(name, mood, { rows, words }, describe) {
  const item = (row) => {
    const id = `${name}-${row.word}-${row.lemma}-${row.answer}`;
    return el("li", {}, rowButton(id, row, describe(row), row.rows > 1 && el("small", {}, ` ×${row.rows}`)));
  };
  const others = rows - words.reduce((sum, row) => sum + row.rows, 0);
  const items = el(
    "ul.words",
    { onkeydown: moveFocus },
    words.map(item),
    others > 0 && el("li.hint", {}, `and ${count(others, "more row")}`),
  );
  // The list is one stop for Tab.
  items.querySelectorAll("button").forEach((button, at) => (button.tabIndex = at ? -1 : 0));
  return el(
    "div",
    { id: name },
    el("h3", { className: rows ? mood : "" }, `${rows.toLocaleString("en")} ${name}`),
    items,
  );
}

function moveFocus(event) {
  const side = { ArrowDown: "nextElementSibling", ArrowUp: "previousElementSibling" }[event.key];
  if (!side) return;
  event.preventDefault();
  event.target.parentElement[side]?.querySelector("button")?.focus();
}

$("use-pos").onchange = () => {
  state.usePos = $("use-pos").checked;
  update();
};

on("grammar", () => {
  $("gold-names").textContent = state.grammar.gold.map((path) => path.split(/[\\/]/).at(-1)).join(", ");
  $("no-gold").hidden = hasGold();
  $("tagged").hidden = !state.grammar.gold_has_tags;
  $("use-pos").checked = state.usePos;
});
on("costs", update);
