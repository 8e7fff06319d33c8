// Requests to the server, and their pacing.

import { say } from "./dom.js";

const IDLE_MS = 200;

export class Offline extends Error {}

/** A GET, or with a body a POST. It throws the server's message, or `Offline`. */
export async function ask(route, body) {
  const post = {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(body),
  };
  const response = await fetch(`api/${route}`, body && post).catch(() => {
    throw new Offline("The server does not answer.");
  });
  if (response.ok) return response.json();
  const { error } = await response.json().catch(() => ({ error: response.statusText }));
  throw new Error(error);
}

/** Shows why a task failed. That the server has gone, `main.js` shows. */
export function report(error) {
  if (!(error instanceof Offline)) say(error.message, true);
}

/** The task, one run at a time. However many calls come during a run, they make one more. */
export function oneAtATime(task) {
  let last = Promise.resolve();
  let isWaiting = false;
  return () => {
    if (!isWaiting) {
      isWaiting = true;
      last = last.then(() => {
        isWaiting = false;
        return task().catch(report);
      });
    }
    return last;
  };
}

/** The same, once the calls have paused, so that it does not slow a moving slider. */
export function whenIdle(task) {
  const run = oneAtATime(task);
  let timer;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(run, IDLE_MS);
  };
}
