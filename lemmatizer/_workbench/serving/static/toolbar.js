// Undo, reset, tuning, saving and downloading; their keys; and the warning of unsaved changes.

import { ask, Offline, report } from "./api.js";
import { $, count, el, percent, say } from "./dom.js";
import { change, differ, differences, emit, on, redo, state, undo, unsaved } from "./state.js";

const JUMPS = { w: "#text", "/": "#search", m: "#wrong button" };

let downloaded = {};
let isTuning = false;

const isAtRisk = () => differ(state.costs, state.saved) && differ(state.costs, downloaded);

function show() {
  const changes = Object.keys(unsaved()).length;
  const { name, costs_file: file } = state.grammar;
  $("unsaved").textContent = !changes ? "" : isAtRisk() ? `${changes} unsaved` : "downloaded";
  document.title = `${isAtRisk() ? "• " : ""}${name} – lemmatizer`;
  // Unlike `disabled`, this lets a button keep the focus.
  const idle = { undo: !state.past.length, redo: !state.future.length, reset: !changes, tune: isTuning };
  for (const id in idle) $(id).ariaDisabled = idle[id];
  $("save").hidden = !file;
  $("save").title = `Write ${file} (Ctrl+S)`;
  $("download").classList.toggle("primary", !file);
}

async function save() {
  await ask("save", { changes: unsaved() });
  say(`Saved ${state.grammar.costs_file}.`);
  emit("saved");
}

async function download() {
  const costs = state.costs;
  const { text } = await ask("download", { changes: unsaved() }).catch((error) => {
    // The values matter more than the comments.
    if (!(error instanceof Offline)) say(`${error.message}. So the download has no comments.`, true);
    return {
      text: Object.entries(costs)
        .map(([name, value]) => `"${name}" = ${value}\n`)
        .join(""),
    };
  });
  const href = URL.createObjectURL(new Blob([text], { type: "application/toml" }));
  el("a", { href, download: "costs.toml" }).click();
  downloaded = costs;
  show();
}

async function tune() {
  if (isTuning) return;
  isTuning = true;
  say();
  show();
  showProgress();
  try {
    const start = state.costs;
    const { costs, trials } = await ask("tune", { costs: start, use_pos: state.usePos });
    const changes = differences(costs, start);
    change(changes);
    say(`Tuning changed ${count(Object.keys(changes).length, "cost")}. ${trials.map(trial).join(" ")}`);
  } finally {
    isTuning = false;
    show();
    showProgress();
  }
}

function trial({ gold, with_pos, held_out, before, after }) {
  const rows = `${count(before[1], "row")} of ${gold} that it ${held_out ? "held out" : "trained on"}`;
  return `On ${rows}, ${with_pos ? "with" : "without"} tags: ${percent(...before)} → ${percent(...after)}.`;
}

function showProgress(progress) {
  const [stage, share] = progress ?? ["Starting", 0];
  $("tuning").hidden = !progress && !isTuning;
  $("stage").textContent = `${stage}…`;
  $("progress").value = share;
}

const actions = {
  undo,
  redo,
  save,
  download,
  tune,
  reset: () => change(state.saved),
  stop: () => ask("stop", {}),
  dismiss: () => say(),
};
for (const id in actions) $(id).onclick = () => actions[id]()?.catch(report);

addEventListener("keydown", (event) => {
  const isTyping = event.target.matches("#text, #pos, #want, #search");
  const key = (event.ctrlKey || event.metaKey ? "Ctrl+" : "") + event.key.toLowerCase();
  if (key === "Ctrl+s") {
    event.target.dispatchEvent(new Event("change")); // a number that is still being typed
    $(state.grammar.costs_file ? "save" : "download").click();
  } else if (key === "Ctrl+z" && !isTyping) (event.shiftKey ? redo : undo)();
  else if (key in JUMPS && !isTyping && !event.altKey) document.querySelector(JUMPS[key])?.focus();
  else return;
  event.preventDefault();
});

addEventListener("beforeunload", (event) => {
  if (isAtRisk()) event.preventDefault();
});

on("costs", show);
on("change", () => say());
on("progress", showProgress);
