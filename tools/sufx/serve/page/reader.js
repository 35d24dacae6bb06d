// A document, opened at a hit, which grows in both directions as one scrolls.
import {asParameter, ask, textOf} from './api.js';
import {NO_DOCUMENT, change} from './state.js';
import {byId, element, lineElement, marked, oneLine} from './view.js';

const STEP = 16384;
const NEAR = 600;
const dialog = byId('reader');
const pane = byId('reader-text');

byId('close').onclick = () => change(NO_DOCUMENT);
dialog.onclick = (event) => event.target === dialog && change(NO_DOCUMENT);
dialog.oncancel = (event) => {
  event.preventDefault();
  change(NO_DOCUMENT);
};

/** A line that is longer than an excerpt goes on in the next, under the same number. */
function rowsOf(excerpt, chosen) {
  const lines = [[]];
  let chosenLine = -1;
  for (const part of excerpt.parts) {
    if (part.start === chosen) chosenLine = lines.length - 1;
    textOf(part, 'text')
      .split(/\r?\n/)
      .forEach((text, at) => {
        if (at > 0) lines.push([]);
        if (text) lines[lines.length - 1].push(marked(text, part.hit));
      });
  }
  if (lines[lines.length - 1].length === 0) lines.pop();
  return lines.map((pieces, at) => {
    const row = lineElement('div', excerpt.line + at, ...pieces);
    row.classList.toggle('chosen', at === chosenLine);
    return row;
  });
}

function showFailure(error) {
  if (error.name !== 'AbortError') pane.append(element('p', {role: 'alert'}, error.message));
}

async function read(place, signal) {
  const path = {...asParameter(place, 'path'), version: place.version};
  const {excerpt} = await ask('text', {...path, start: place.start, end: place.end}, signal);
  byId('reader-path').textContent = oneLine(textOf(excerpt, 'path'));
  pane.replaceChildren(...rowsOf(excerpt, Number(place.start)));
  const target = pane.querySelector('mark') || pane.querySelector('.chosen');
  if (target) target.scrollIntoView({block: 'center'});
  let {start, end} = excerpt;
  for (;;) {
    if (start > excerpt.dropped && pane.scrollTop < NEAR) {
      const earlier = (await ask('text', {...path, start, before: STEP, after: 0}, signal)).excerpt;
      const below = pane.scrollHeight - pane.scrollTop;
      pane.prepend(...rowsOf(earlier));
      pane.scrollTop = pane.scrollHeight - below;
      start = earlier.start;
    } else if (
      end < excerpt.bytes &&
      pane.scrollHeight - pane.scrollTop - pane.clientHeight < NEAR
    ) {
      const later = (await ask('text', {...path, start: end, before: 0, after: STEP}, signal))
        .excerpt;
      pane.append(...rowsOf(later));
      end = later.end;
    } else {
      await new Promise((resolve) =>
        pane.addEventListener('scroll', resolve, {once: true, signal}),
      );
    }
  }
}

/** Opens the document that `place` names, or closes the reader if it names none. */
export function showDocument(place, signal) {
  if (place.path === undefined && place.path_base64 === undefined) return dialog.close();
  byId('reader-path').textContent = '';
  pane.replaceChildren();
  if (!dialog.open) dialog.showModal();
  return read(place, signal).catch(showFailure);
}
