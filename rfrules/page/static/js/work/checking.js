// Asks for the verdict whenever the device changes. An answer counts only if its question is still the latest.

import { catalog } from "../catalog.js";
import { ask, Refusal } from "../server.js";
import { deviceOf } from "./model.js";
import { onWork } from "./store.js";

const PAUSE_MS = 60;

const listeners = [];
let lastAsked = "";
let isWaiting = false;
let timer;

/**
 * `status` is "current", "pending", "refused", "unreachable" or "empty". Unless it is "current", `results` are of
 * older inputs. `places` leads from a transmitter of `question` to its row in the grid.
 */
export let check = { status: "empty", results: [], problems: [] };

export const onCheck = (listener) => listeners.push(listener);

export const isCurrent = (question) => check.status === "current" && check.question === question;

function publish(changes) {
  check = { ...check, ...changes };
  for (const listener of listeners) listener(check);
}

onWork((work) => {
  const { device, places } = deviceOf(work);
  const question = { device, rulebooks: work.rulebooks };
  const asked = JSON.stringify([work.id, question, places]);
  if (asked === lastAsked) return;
  lastAsked = asked;
  const isEmpty = !places.length || !work.rulebooks.length;
  const isFresh = isEmpty || work.id !== check.workId;
  const problems = isFresh || `${places}` !== `${check.places}` ? [] : check.problems;
  publish({
    status: isEmpty ? "empty" : "pending",
    workId: work.id,
    question,
    places,
    problems,
    ...(isFresh && { results: [] }),
  });
  clearTimeout(timer);
  timer = setTimeout(send, PAUSE_MS);
});

export function checkAgain() {
  publish({ status: "pending" });
  send();
}

/** One request at a time, so that fast typing does not pile them up. */
async function send() {
  if (isWaiting || check.status !== "pending") return;
  const { question, places } = check;
  isWaiting = true;
  const answer = await answerTo(question, places);
  isWaiting = false;
  if (question === check.question) publish(answer);
  else send();
}

async function answerTo(question, places) {
  try {
    return { status: "current", problems: [], ...(await ask("check", question)) };
  } catch (error) {
    if (!(error instanceof Refusal)) return { status: "unreachable", problems: [], trouble: error.message };
    return {
      status: "refused",
      problems: error.problems.map((each) => ({
        ...each,
        ...ofUntickedRulebook(each, question),
        row: places[each.row] ?? null,
      })),
    };
  }
}

/** The server calls such a key unknown, as the command line would. */
function ofUntickedRulebook({ key, message }, { rulebooks }) {
  const owner = catalog.rulebooks.find(({ id, inputs }) => key in inputs && !rulebooks.includes(id));
  if (!owner || !message.startsWith("Unknown key")) return {};
  return { message: `Only ${owner.name} has this input`, fix: ["Tick that rulebook, or remove the value"] };
}
