// @ts-check
// Keeps drafts and zone files in the browser, so that they outlast a reload. None of it leaves the computer.

const KEPT_MILLISECONDS = 14 * 24 * 3600 * 1000;

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
const answerTo = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

async function open() {
  const opening = indexedDB.open('furrow');
  opening.onupgradeneeded = () => opening.result.createObjectStore('kept').createIndex('age', 'savedAt');
  const database = await answerTo(opening);
  const store = database.transaction('kept', 'readwrite').objectStore('kept');
  const old = await answerTo(store.index('age').getAllKeys(IDBKeyRange.upperBound(Date.now() - KEPT_MILLISECONDS)));
  for (const key of old) store.delete(key);
  return database;
}

/** Null where the browser gives a page no storage. */
const database = open().catch(() => null);

export const newKey = () => crypto.getRandomValues(new Uint32Array(3)).join('-');

/**
 * Resolves to whether it was stored.
 * @param {string} key
 * @param {unknown} value
 */
export async function keep(key, value) {
  const transaction = (await database)?.transaction('kept', 'readwrite');
  if (!transaction) return false;
  transaction.objectStore('kept').put({ value, savedAt: Date.now() }, key);
  // Or a reload right after a change would roll it back.
  transaction.commit();
  return new Promise((resolve) => {
    transaction.oncomplete = () => resolve(true);
    transaction.onabort = () => resolve(false);
  });
}

/** @param {string} key */
export async function kept(key) {
  const store = (await database)?.transaction('kept').objectStore('kept');
  return store && (await answerTo(store.get(key)).catch(() => undefined))?.value;
}
