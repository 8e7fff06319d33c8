// The word or sentence that is being explained: what is asked of the server, and when.

import { ask, Offline, oneAtATime } from "./api.js";
import { $, el, fill } from "./dom.js";
import { explanation } from "./readings.js";
import { emit, on, state } from "./state.js";

const READINGS = 4;

let picked = { word: "", nth: 0, n: READINGS }; // the token of a sentence, and how many readings to show
let isNewQuestion = false;

const update = oneAtATime(async () => {
  const query = { text: $("text").value, pos: $("pos").value, want: $("want").value, ...picked };
  const isNew = isNewQuestion;
  isNewQuestion = false;
  let found = null;
  let hint =
    "A word has many readings, and the cheapest wins. Type one, or pick a mistake, to see what each pays.";
  try {
    if (query.text.trim()) found = await ask("explain", { ...query, costs: state.costs });
  } catch (error) {
    if (error instanceof Offline) return;
    hint = error.message;
  }
  if (found && !isNewQuestion) picked.word = found.word; // it must not change as a slider moves
  emit("explained", { found, pos: query.pos, isNew });
  fill($("explanation"), found ? explanation(found, query, explain) : el("p.hint", {}, hint));
});

/** Asks again, with some parts of the question changed. */
function explain({ text, pos, want, ...rest } = {}) {
  for (const [id, value] of Object.entries({ text, pos, want }))
    if (value !== undefined) $(id).value = value ?? "";
  picked = { ...picked, ...rest };
  isNewQuestion = true;
  return update();
}

$("text").oninput = () => explain({ want: "", word: "", nth: 0, n: READINGS });
$("pos").onchange = $("want").oninput = () => explain();

on("explain", async ({ text, word, nth, pos, lemma }) => {
  await explain({ text, word, nth, pos, want: lemma, n: READINGS });
  $("text").scrollIntoView({ block: "nearest" });
});
on("grammar", () => {
  fill(
    $("tags"),
    state.grammar.tags.map((value) => el("option", { value })),
  );
  isNewQuestion = true;
});
on("costs", update);
