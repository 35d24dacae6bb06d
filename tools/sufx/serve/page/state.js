// The page's whole state is in its URL.
import {encode} from './api.js';

const QUERY = ['q', 'ignore_case', 'words', 'regex', 'edits', 'files', 'since', 'until'];
export const NO_DOCUMENT = {path: '', path_base64: '', version: '', start: '', end: ''};

export const state = () => Object.fromEntries(new URLSearchParams(location.search));

/** Returns the part of the state that says what is searched for. */
export function query() {
  const now = state();
  return Object.fromEntries(QUERY.map((key) => [key, now[key]]));
}

export const urlWith = (changes) => `?${encode({...state(), ...changes})}`;

/** Only a step gets an entry in the history. Typing is none. */
export function change(changes, isStep = true) {
  history[isStep ? 'pushState' : 'replaceState'](null, '', urlWith(changes));
  dispatchEvent(new Event('popstate'));
}
