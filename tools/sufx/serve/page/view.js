// What the parts of the page share. Indexed text only ever becomes text nodes.
import {textOf} from './api.js';

export const byId = (id) => document.getElementById(id);

export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export const faint = (text) => element('span', {className: 'faint'}, text);

export const counted = (number, noun) =>
  `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;

/** Spells out control characters, and those that would reorder the text around them. */
export function visible(text) {
  return text.replace(/[^\t\n -~\xa0-\u2029\u202f-\u2065\u206a-\uffff]/g, (character) => {
    const code = character.charCodeAt(0);
    return code < 0x20 ? String.fromCharCode(0x2400 + code) : `\\u{${code.toString(16)}}`;
  });
}

/** Does the same for a name or a label, in which newlines and tabs must show too. */
export const oneLine = (text) => visible(text).replace(/\n/g, '↵').replace(/\t/g, '⇥');

export function lineElement(tag, number, ...children) {
  return element(
    tag,
    {className: 'line'},
    element('span', {className: 'number'}, number),
    element('code', {}, ...children),
  );
}

export const marked = (text, isHit) => (isHit ? element('mark', {}, visible(text)) : visible(text));

function say(text, className) {
  const messages = byId('messages');
  if (!Array.from(messages.children).some((each) => each.textContent === text)) {
    messages.append(element('p', {className}, text));
  }
}

export function showWarnings(answer) {
  for (const warning of answer.warnings) say(textOf(warning, 'text'), 'warning');
}

/** A request that a later one has replaced is no error. */
export function showError(error) {
  if (error.name !== 'AbortError') say(error.message, 'error');
}

/** Moves the focus to the next or the previous of `items`, and returns whether there was one. */
export function moveFocus(items, step) {
  const all = Array.from(items);
  const next = all[all.indexOf(document.activeElement) + step];
  if (next) next.focus();
  return Boolean(next);
}
