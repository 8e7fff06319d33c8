// The costs and their history, and the events by which the panels hear of each other.

export const state = {
  grammar: null, // as the server describes it
  costs: {},
  before: {}, // the costs before the last step
  saved: {}, // those of the cost file
  opened: {}, // those that the page was opened with
  past: [],
  future: [],
  usePos: true,
  score: null,
};

const events = new EventTarget();
export const on = (name, listener) => events.addEventListener(name, (event) => listener(event.detail));
export const emit = (name, detail) => events.dispatchEvent(new CustomEvent(name, { detail }));

/** The costs of `now` that differ in `then`. */
export const differences = (now, then) =>
  Object.fromEntries(Object.entries(now).filter(([name, value]) => value !== then[name]));
export const differ = (now, then) => Object.keys(differences(now, then)).length > 0;
export const unsaved = () => differences(state.costs, state.saved);
export const hasGold = () => state.grammar.gold.length > 0;

/** `base`, with the values that `costs` has for its names. */
const over = (base, costs) =>
  Object.fromEntries(
    Object.keys(base).map((name) => [name, Object.hasOwn(costs, name) ? costs[name] : base[name]]),
  );

let gesture = null;

/** Changes that come from one `control` make one step, until `endStep`. */
export function change(changes, control = null) {
  const costs = over(state.costs, changes);
  if (!differ(costs, state.costs)) return;
  if (!control || control !== gesture) {
    state.past.push(state.costs);
    state.before = state.costs;
  }
  gesture = control;
  Object.assign(state, { costs, future: [] });
  emit("change");
  emit("costs");
}

export function endStep() {
  gesture = null;
}

function travel(from, to) {
  if (!from.length) return;
  endStep();
  to.push(state.costs);
  Object.assign(state, { before: state.costs, costs: over(state.saved, from.pop()) });
  emit("change");
  emit("costs");
}

export const undo = () => travel(state.past, state.future);
export const redo = () => travel(state.future, state.past);

/** Takes the grammar and the cost file as they now are, and keeps the unsaved changes on top of them. */
export function adopt(grammar, savedCosts) {
  const isNew = grammar !== state.grammar;
  const saved = over(grammar.compiled, savedCosts);
  if (!isNew && !differ(saved, state.saved)) return;
  if (!state.grammar) state.usePos = grammar.use_pos;
  const costs = over(saved, state.grammar ? unsaved() : grammar.settings);
  if (isNew || differ(costs, state.costs)) state.before = over(saved, state.costs);
  Object.assign(state, { grammar, saved, costs, opened: over(saved, state.opened) });
  if (isNew) emit("grammar");
  emit("costs");
}
