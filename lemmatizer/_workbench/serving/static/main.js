// Starts the panels, and keeps asking the server whether a file has changed.

import { ask, Offline, oneAtATime } from "./api.js";
import { $, count, el, fill } from "./dom.js";
import { adopt, emit, hasGold, on, state, unsaved } from "./state.js";
import "./changes.js";
import "./lattice.js";
import "./scores.js";
import "./sliders.js";
import "./toolbar.js";
import "./word.js";

const POLL_MS = 400;

const poll = oneAtATime(async () => {
  try {
    const status = await ask("status");
    const grammar = status.version === state.grammar?.version ? state.grammar : await ask("grammar");
    adopt(grammar, status.saved ?? state.saved);
    $("loading").hidden = !status.loading;
    showFault(
      status.error && !status.loading ? `${status.error}\nThe last good version is still in use.` : "",
    );
    emit("progress", status.tuning);
  } catch (error) {
    if (!(error instanceof Offline)) throw error;
    const changes = Object.keys(unsaved()).length;
    const loss = ` It has not saved your changes to ${count(changes, "cost")}: start it again and save, or download them.`;
    showFault(`The server has stopped.${changes ? loss : " No change was left unsaved."}`);
  }
});

function showFault(text) {
  if ($("fault").textContent !== text) $("fault").textContent = text; // or a screen reader would repeat it
  $("fault").hidden = !text;
}

on("saved", poll);
on("grammar", () => {
  const { name, notes } = state.grammar;
  $("name").textContent = name;
  fill(
    $("notes"),
    notes.map((note) => el("li", {}, note)),
  );
  $("notes").hidden = !notes.length;
  for (const element of document.querySelectorAll("[data-needs-gold]")) element.hidden = !hasGold();
});

// On a narrow screen the header stays in view, and must not cover what has the focus.
const header = document.querySelector("header");
new ResizeObserver(() => {
  document.documentElement.style.scrollPaddingTop = `${header.offsetHeight + 8}px`;
}).observe(header);

poll();
setInterval(poll, POLL_MS);
