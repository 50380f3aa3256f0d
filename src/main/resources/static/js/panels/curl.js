// The request as a command to paste into a shell.

import { apiKey, jobsUrl } from '../api.js';
import { byId, save } from '../dom.js';
import { on, sent } from '../store.js';

/** Longer bodies go into a file: terminals and shells limit a command's length. */
const LONGEST_INLINE_BODY = 4000;

const body = () => JSON.stringify(sent());
const quoted = (text) => `'${text.replaceAll("'", "'\\''")}'`;

function command() {
  const json = body();
  return [
    `curl ${quoted(jobsUrl)}`,
    apiKey() && '-H "X-API-Key: $FURROW_API_KEY"',
    "-H 'Content-Type: application/json' -H 'Prefer: wait=60'",
    `--data-binary ${json.length > LONGEST_INLINE_BODY ? '@request.json' : quoted(json)}`,
  ]
    .filter(Boolean)
    .join(' \\\n  ');
}

function show() {
  if (byId('curl').open) byId('curl-command').textContent = command();
}

byId('curl').ontoggle = show;
byId('save-request').onclick = () => save(new Blob([body()], { type: 'application/json' }), 'request.json');
byId('copy-curl').onclick = () => {
  // The clipboard is closed to pages on plain HTTP; there the selection can be copied by hand.
  getSelection().selectAllChildren(byId('curl-command'));
  navigator.clipboard?.writeText(command());
};

on('request', show);
