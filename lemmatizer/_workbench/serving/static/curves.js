// The curve over each slider: accuracy against that cost, with the others as they are.
// Only those in view are worked out, one at a time, and the one with the focus first.

import { ask, whenIdle } from "./api.js";
import { count, el, number, percent } from "./dom.js";
import { differences, hasGold, on, state } from "./state.js";

const STEPS = 20;

const curves = new Map(); // by their plots

export class Curve {
  constructor(slider) {
    this.slider = slider;
    this.plot = el("div.plot", { hidden: !hasGold() || slider.isUntraced });
    this.caption = el(
      "small",
      {},
      slider.isUntraced && "Built in as a weight: each new value takes a compile.",
    );
    if (this.plot.hidden) return;
    this.caption.textContent = "…";
    curves.set(this.plot, this);
    observer.observe(this.plot);
  }

  remove() {
    curves.delete(this.plot);
    observer.unobserve(this.plot);
  }

  /** Its own cost has no bearing on it. */
  get isStale() {
    const { name, top } = this.slider;
    if (this.asked?.top !== top || this.asked.use_pos !== state.usePos) return true;
    return Object.keys(differences(state.costs, this.asked.costs)).some((other) => other !== name);
  }

  /** A point at a time, so that it can give way as soon as a slider moves. */
  async fetch() {
    const { name, top } = this.slider;
    const { costs, usePos: use_pos } = state;
    const points = [];
    for (let step = 0; step <= STEPS; step++) {
      if (state.costs !== costs) return;
      const value = (top * step) / STEPS;
      points.push([value, (await ask("score", { costs: { ...costs, [name]: value }, use_pos })).correct]);
    }
    Object.assign(this, { points, asked: { top, costs, use_pos } });
    this.draw();
  }

  draw() {
    if (!this.points || !state.score) return;
    const { isStale } = this;
    this.plot.parentElement.classList.toggle("stale", isStale);
    if (isStale) return;
    const { correct, total } = state.score;
    const value = state.costs[this.slider.name];
    const isScored = state.score.costs === state.costs;
    const points = [...this.points, ...(isScored ? [[value, correct]] : [])].sort(([a], [b]) => a - b);
    const heights = points.map(([, right]) => right);
    const [least, most] = [Math.min(...heights), Math.max(...heights)];
    const place = ([at, right]) =>
      `${(100 * at) / this.asked.top},${most === least ? 85 : 85 - (75 * (right - least)) / (most - least)}`;
    const line = points.map(place).join(" ");
    const picture = svg("svg", { viewBox: "0 0 100 100", preserveAspectRatio: "none", "aria-hidden": true });
    picture.append(svg("polygon", { points: `0,100 ${line} 100,100` }), svg("polyline", { points: line }));
    if (isScored) picture.append(svg("path", { d: `M${place([value, correct])}h0` }));
    this.plot.replaceChildren(picture);
    this.plot.classList.toggle("flat", most === least);
    if (!isScored) return;
    const [nearest] = points
      .filter(([, right]) => right === most)
      .sort(([a], [b]) => Math.abs(a - value) - Math.abs(b - value))[0];
    const span =
      most === least ? "no effect on accuracy" : `${percent(least, total)} to ${percent(most, total)}`;
    const better = el("b.good", {}, `+${count(most - correct, "row")} at ${number(nearest)}`);
    this.caption.replaceChildren(most > correct ? better : span);
    this.plot.title = span;
  }
}

function svg(tag, attributes) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const name in attributes) element.setAttribute(name, attributes[name]);
  return element;
}

const fetchStale = whenIdle(async () => {
  const costs = state.costs;
  while (state.score && state.costs === costs) {
    const stale = [...document.querySelectorAll(".plot")]
      .map((plot) => curves.get(plot))
      .filter((each) => each?.isInView && each.isStale);
    if (!stale.length) return;
    await (stale.find(({ slider }) => slider.element.contains(document.activeElement)) ?? stale[0]).fetch();
  }
});

const observer = new IntersectionObserver((entries) => {
  for (const { target, isIntersecting } of entries)
    if (curves.has(target)) curves.get(target).isInView = isIntersecting;
  fetchStale();
});

on("score", () => {
  curves.forEach((curve) => curve.draw());
  fetchStale();
});
