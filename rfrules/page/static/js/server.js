// Every request goes through here. Addresses are relative, so each carries the token of the page's own.

/** The server read the request, and found something wrong with what the user gave. */
export class Refusal extends Error {
  constructor(problems) {
    super(problems[0].message);
    this.problems = problems;
  }
}

export class Unreachable extends Error {}

async function send(path, options) {
  const response = await fetch(path, options).catch(() => null);
  if (!response) throw new Unreachable("rfrules has stopped. Start it again, and use the page that it opens.");
  if (response.status === 403) throw new Unreachable("rfrules was started again. Use the page that it opened.");
  if (response.ok) return response;
  const answer = await response.json().catch(() => null);
  throw new Refusal(answer?.problems ?? [{ message: `rfrules could not answer (${response.status}).`, fix: [] }]);
}

const post = (route, question) =>
  send(`api/${route}`, {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(question),
  });

export const get = (path) => send(path);
export const ask = async (route, question) => (await post(route, question)).json();

export async function askForFile(route, question) {
  const response = await post(route, question);
  return { blob: await response.blob(), warnings: JSON.parse(response.headers.get("X-Warnings") ?? "[]") };
}

/** Sends a file's bytes. Its name and how to read it go in the address. */
export const upload = (route, file, options) =>
  send(`api/${route}?${new URLSearchParams({ options: JSON.stringify({ ...options, name: file.name }) })}`, {
    method: "POST",
    headers: { "Content-Type": "application/octet-stream" },
    body: file,
  });
