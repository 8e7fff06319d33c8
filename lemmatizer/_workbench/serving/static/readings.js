// Lays out an explanation: the sentence, the readings with their costs, and what would make another win.

import { bdi, el, number, signed } from "./dom.js";
import { coloured, showCost } from "./sliders.js";
import { change } from "./state.js";

const REMEDIES = 6;

/** `askAgain` takes the parts of the question that are to change. */
export function explanation(found, query, askAgain) {
  const { word, lemma, readings, sentence } = found;
  const widest = Math.max(...readings.map((reading) => reading.cost)) || 1;
  const more = { id: "more", onclick: () => askAgain({ n: 2 * query.n }) };
  return [
    sentence && inSentence(sentence, query.text, askAgain),
    el(
      "p.answer",
      {},
      sentence?.in_context.length > 0 && el("small", {}, "Alone, "),
      bdi(word),
      " → ",
      bdi(lemma),
    ),
    !readings.length && el("p.hint", {}, "It has no reading, so it is its own lemma."),
    found.verdict.length > 0 && verdict(found),
    el(
      "ol.readings",
      {},
      readings.map((each) => reading(each, widest, askAgain)),
    ),
    found.has_more && el("button.link", more, "more readings"),
  ];
}

function inSentence({ tokens, at, in_context: readings }, text, askAgain) {
  const buttons = tokens.map(([word, lemma], place) => {
    const nth = tokens.slice(0, place).filter(([other]) => other.toLowerCase() === word.toLowerCase()).length;
    const onclick = () => askAgain({ word, nth, want: "" });
    return el(
      "button",
      { id: `token-${place}`, ariaPressed: place === at, onclick },
      word,
      el("small", {}, lemma),
    );
  });
  const whole = { id: "whole", onclick: () => askAgain({ word: text, nth: 0, want: "" }) };
  const row = (tag, cells) =>
    el(
      "tr",
      {},
      cells.map((cell) => el(tag, {}, cell)),
    );
  const rows = readings.map(({ lemma, tags, is_borrowed, own, traits, neighbours, cost }) => [
    [bdi(lemma), tags, is_borrowed && " (as a name)"],
    ...[own, traits, neighbours, cost].map((each) => each.toFixed(2)),
  ]);
  return [
    el("div.tokens", { dir: "auto" }, buttons, el("button.link", whole, "as one word")),
    rows.length > 0 &&
      el(
        "table",
        {},
        row("th", ["in this sentence", "own costs", "traits", "neighbours", "total"]),
        rows.map((cells) => row("td", cells)),
      ),
  ];
}

function verdict({ verdict: lines, remedies }) {
  const remedy = ({ name, current, value }) => {
    const onclick = () => {
      change({ [name]: value });
      showCost(name);
    };
    const amounts = ` ${number(current)} → ${number(value)} `;
    return el(
      "button",
      { onclick },
      coloured(name, el("code.swatch", {}, name)),
      amounts,
      el("small", {}, signed(value - current)),
    );
  };
  return el(
    "div.verdict",
    {},
    lines.map((line) => el("p", {}, line)),
    el("div.remedies", {}, remedies.slice(0, REMEDIES).map(remedy)),
  );
}

function reading(
  { rank, wanted, lemma, lexical, morphemic, surface, known, rules, payments, cost },
  widest,
  askAgain,
) {
  const pick = {
    id: `reading-${lexical}`,
    title: "What would make this reading win?",
    ariaPressed: wanted,
    onclick: () => askAgain({ want: wanted ? "" : lexical }),
  };
  const level = (name, ...text) => el("span.level", {}, el("small", {}, name), el("span", {}, text));
  const segment = ({ name, cost }) => {
    const element = coloured(name, el("span", { title: `${name} ${cost.toFixed(2)}` }));
    element.style.width = `${(100 * cost) / widest}%`;
    return element;
  };
  const payment = ({ name, times, cost }) => {
    const control = {
      id: `pays-${lexical}-${name}`,
      title: "Go to its slider",
      onclick: () => showCost(name),
    };
    const repeats = times !== 1 && name !== "(unnamed)" && ` (×${number(times)})`;
    return coloured(
      name,
      el("button.link.swatch", control, el("code", {}, name), ` ${cost.toFixed(2)}`, repeats),
    );
  };
  return el(
    `li${rank === 1 ? ".best" : ""}${wanted ? ".wanted" : ""}`,
    {},
    el(
      "button.levels",
      pick,
      el("span.rank", {}, String(rank ?? "…")),
      el(
        "span.forms",
        {},
        level("lexical", el("b", {}, bdi(lemma)), lexical.slice(lemma.length)),
        level("morphemic", bdi(morphemic)),
        level("surface", bdi(surface)),
      ),
      el("b.total", {}, cost.toFixed(2)),
    ),
    el("div.bar", { ariaHidden: true }, payments.filter(({ cost }) => cost > 0).map(segment)),
    el("div.payments", {}, payments.map(payment)),
    el(
      "small",
      {},
      [wanted && "Wanted", known ? "Known stem" : "Guessed stem", ...rules].filter(Boolean).join(" · "),
    ),
  );
}
