// The page's whole state is in its URL.
import {encode} from './api.js';

const QUERY = ['q', 'ignore_case', 'words', 'regex', 'edits', 'files', 'since', 'until'];
/** Typing has paused after this many milliseconds. */
export const PAUSE = 250;
export const NO_DOCUMENT = {path: '', path_base64: '', version: '', start: '', end: ''};

const parse = (search) => Object.fromEntries(new URLSearchParams(search));
let now = parse(location.search);
let writing = setTimeout(writeUrl);

export const state = () => now;

/** Returns the part of the state that says what is searched for. */
export function query() {
  return Object.fromEntries(QUERY.map((key) => [key, now[key]]));
}

export const urlWith = (changes) => `?${encode({...now, ...changes})}`;

function writeUrl() {
  history.replaceState(null, '', urlWith({}));
  document.title = now.q ? `${now.q} – sufx` : 'sufx';
}

function take(search) {
  clearTimeout(writing);
  now = parse(search);
  writing = setTimeout(writeUrl, PAUSE);
  dispatchEvent(new Event('statechange'));
}

/**
 * Only a step gets an entry in the history. Typing is none, and reaches the URL at its next pause,
 * because a browser does much work for each change of the URL.
 */
export function change(changes, isStep = true) {
  if (isStep) {
    writeUrl();
    history.pushState(null, '', urlWith(changes));
  }
  take(urlWith(changes));
}

addEventListener('popstate', () => take(location.search));
