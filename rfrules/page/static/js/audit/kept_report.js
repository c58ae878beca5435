// The report under audit, kept in the browser so that a reload comes back to it. It is too large for localStorage.

const KEY = "rfrules-1:report";

const done = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

/** Without storage, all that is lost is the reload: the report itself is still the user's file. */
async function inStore(action) {
  try {
    const opening = indexedDB.open(KEY);
    opening.onupgradeneeded = () => opening.result.createObjectStore(KEY);
    return await done(action((await done(opening)).transaction(KEY, "readwrite").objectStore(KEY)));
  } catch {
    return null;
  }
}

export const keepReport = (file, options) => inStore((store) => store.put({ file, options }, KEY));
export const keptReport = () => inStore((store) => store.get(KEY));
export const forgetReport = () => inStore((store) => store.clear());
