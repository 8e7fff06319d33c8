// A slider for each cost: grouped, searchable, and with those that the current word pays first.

import { ask, report } from "./api.js";
import { Curve } from "./curves.js";
import { $, bdi, el, fill, number, say } from "./dom.js";
import { change, endStep, on, state } from "./state.js";

const COLOURS = 10;

let sliders = new Map();
let paid = []; // names, in the order of their colours
let first = { word: "", names: [] }; // the costs that head the list

class Slider {
  constructor(cost) {
    const { name, note, group } = cost;
    const { most, untraced } = state.grammar;
    Object.assign(this, cost, { isUntraced: untraced.includes(name), top: 0 });
    this.range = el("input", { id: `slider-${name}`, type: "range", min: 0, step: 0.1 });
    this.field = el("input", {
      id: `value-${name}`,
      type: "number",
      min: 0,
      max: most,
      step: "any",
      required: true,
    });
    this.field.ariaLabel = `Value of ${name}`;
    this.curve = new Curve(this);
    this.label = el("label.swatch", { htmlFor: this.range.id }, el("code", {}, name));
    const quoted = note.split("`").map((text, at) => (at % 2 ? el("i", {}, text) : text));
    const hint = group && !note.endsWith(".") && el("span.group", {}, group); // a bare example needs its heading
    this.element = el(
      "div.cost",
      {},
      el("div.about", {}, this.label, el("small", { id: `note-${name}` }, bdi(quoted), hint)),
      el("div.track", {}, this.curve.plot, this.range, this.curve.caption),
      this.field,
    );
    this.range.setAttribute("aria-describedby", `note-${name}`);
    this.range[this.isUntraced ? "onchange" : "oninput"] = () => this.move(this.range);
    this.field.onchange = () => (this.field.reportValidity() ? this.move(this.field) : this.show(true));
    this.range.onpointerdown = this.range.onblur = this.field.onblur = endStep;
  }

  async move(control) {
    const changes = { [this.name]: control.valueAsNumber };
    try {
      if (this.isUntraced) {
        say("Compiling…"); // as any request with the new value does, or else says why it cannot
        await ask("explain", { costs: { ...state.costs, ...changes } });
        say();
      }
      change(changes, control);
    } catch (error) {
      report(error);
      this.show(true);
    }
  }

  show(isForced = false) {
    const value = state.costs[this.name];
    this.element.classList.toggle("unsaved", value !== state.saved[this.name]);
    if (value === this.value && !isForced) return;
    const room = Math.max(this.top, value, 2 * state.opened[this.name], 10);
    this.range.max = this.top = Math.min(state.grammar.most, 10 * Math.ceil(room / 10));
    this.range.value = this.field.value = this.value = value;
    this.range.ariaValueText = number(value);
  }
}

/** Gives the element the colour that this cost has in the bars. */
export function coloured(name, element) {
  const at = paid.indexOf(name);
  element.style.setProperty("--colour", at < 0 ? "var(--line)" : `var(--colour-${at % COLOURS})`);
  return element;
}

export function showCost(name) {
  $("search").value = "";
  arrange();
  sliders.get(name)?.range.focus();
}

function arrange() {
  const terms = $("search").value.toLowerCase().split(/\s+/);
  const matches = ({ name, note, group }) =>
    terms.every((term) => `${name} ${note} ${group}`.toLowerCase().includes(term));
  const leading = first.names.map((name) => sliders.get(name)).filter((each) => each && matches(each));
  const others = [...sliders.values()].filter((each) => matches(each) && !leading.includes(each));
  const focused = document.activeElement; // moving a slider's element takes the focus from it
  const sections = leading.length ? [el("div.paid", {}, el("h3", {}, "Paid by ", bdi(first.word)))] : [];
  for (const { element } of leading) sections[0].append(element);
  others.forEach(({ group, group_note: note, element }, at) => {
    if (group !== others[at - 1]?.group || note !== others[at - 1].group_note) {
      sections.push(el("div", {}, el("h3", {}, group || "Other costs"), note && el("p.hint", {}, note)));
    }
    sections.at(-1).append(element);
  });
  fill($("sliders"), sections);
  focused.focus({ preventScroll: true });
  $("no-cost").hidden = sections.length > 0;
}

$("search").oninput = arrange;

on("grammar", () => {
  for (const slider of sliders.values()) slider.curve.remove();
  sliders = new Map(state.grammar.costs.map((cost) => [cost.name, new Slider(cost)]));
  arrange();
});
on("costs", () => sliders.forEach((slider) => slider.show()));
on("explained", ({ found, isNew }) => {
  const names = (found?.readings ?? []).flatMap(({ payments }) => payments.map(({ name }) => name));
  paid = [...new Set([...(isNew ? [] : paid), ...names])];
  sliders.forEach(({ name, label }) => coloured(name, label));
  // The order changes only with the question, so that no slider moves from under the pointer.
  if (!isNew) return;
  const hasNewWord = found?.word !== first.word;
  first = { word: found?.word, names: paid };
  arrange();
  if (hasNewWord) $("costs").scrollTop = 0;
});
