// The lines with hits: page by page as one scrolls, or live with the newest on top.
import {asParameter, ask, listen, textOf} from './api.js';
import {PAUSE, change, urlWith} from './state.js';
import {byId, counted, element, faint, lineElement, marked, oneLine, showWarnings} from './view.js';

const MOST_LIVE_LINES = 500;
const list = byId('lines');
const more = byId('more');
let fading = null;

function rowOf(line) {
  const pieces = [];
  let done = line.start;
  for (const part of line.parts) {
    const text = textOf(part, 'text');
    if (part.start > done) pieces.push(faint(' … '));
    pieces.push(marked(part.end === line.end ? text.replace(/\r$/, '') : text, part.hit));
    done = part.end;
  }
  if (done < line.end) {
    pieces.push(faint(line.more_hits ? ` … ${counted(line.more_hits, 'more hit')}` : ' …'));
  }
  const hit = line.parts.find((part) => part.hit) || {start: line.start, end: line.start};
  const place = {
    ...asParameter(line, 'path'),
    version: line.version,
    start: hit.start,
    end: hit.end,
  };
  return Object.assign(lineElement('a', line.line, ...pieces), {
    href: urlWith(place),
    tabIndex: -1,
    lineStart: line.start,
    onclick(event) {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      if (getSelection().isCollapsed || event.detail === 0) change(place);
    },
  });
}

/** Returns `section` if it is that of the line's document, and otherwise a new one. */
function sectionFor(line, section) {
  const path = JSON.stringify(asParameter(line, 'path'));
  const version = String(line.version);
  const isSameName = section && section.dataset.path === path;
  if (isSameName && section.dataset.version === version) return section;
  const heading = element('h2', {}, oneLine(textOf(line, 'path')));
  if (isSameName) heading.append(faint(' has changed during this search, and is now'));
  const made = element('section', {className: 'document'}, heading);
  Object.assign(made.dataset, {path, version});
  return made;
}

/** Fades the old lines if the new ones are slow. Fading at once would repaint them at each key. */
function fadeSoon() {
  fading = fading || setTimeout(() => list.classList.add('stale'), PAUSE);
}

export function clearLines() {
  clearTimeout(fading);
  fading = null;
  list.replaceChildren();
  list.classList.remove('stale');
  more.textContent = '';
}

function whenNearTheEnd(signal) {
  return new Promise((resolve) => {
    const observer = new IntersectionObserver(
      (entries) => {
        if (!entries.some((entry) => entry.isIntersecting)) return;
        observer.disconnect();
        resolve();
      },
      {rootMargin: '400px'},
    );
    observer.observe(more);
    signal.addEventListener('abort', () => observer.disconnect());
  });
}

function appendPage(answer) {
  for (const line of answer.lines) {
    const section = sectionFor(line, list.lastChild);
    if (section !== list.lastChild) list.append(section);
    // An unfinished line that has grown since the last page comes again.
    if (section.lastChild.lineStart === line.start) section.lastChild.remove();
    section.append(rowOf(line));
  }
  if (list.firstChild) list.querySelector('a').tabIndex = 0;
  more.textContent = answer.has_more
    ? 'Searching on…'
    : list.firstChild
      ? ''
      : 'Nothing was found.';
  showWarnings(answer);
}

async function appendLaterPages(query, first, signal) {
  for (let answer = first; answer.has_more;) {
    await whenNearTheEnd(signal);
    answer = await ask('lines', {...query, bookmark: answer.bookmark, limit: 100}, signal);
    appendPage(answer);
  }
}

/** Returns the seconds that the server took for the first page. */
export async function showLines(query, signal) {
  fadeSoon();
  const first = await ask('lines', {...query, limit: 25}, signal);
  clearLines();
  scrollTo(0, 0);
  appendPage(first);
  appendLaterPages(query, first, signal).catch((error) => {
    if (!signal.aborted) more.textContent = `The list ends early: ${error.message}. Search again.`;
  });
  return first.seconds;
}

function prependLine(line, isFresh) {
  const section = sectionFor(line, list.firstChild);
  if (section !== list.firstChild) list.prepend(section);
  const row = rowOf(line);
  row.classList.toggle('fresh', isFresh);
  section.firstChild.after(row);
}

/** Calls `onLines` whenever some have come. */
export async function followLines(query, signal, onLines) {
  fadeSoon();
  let isFirst = true;
  for await (const answer of listen('follow', query, signal)) {
    if (isFirst) clearLines();
    for (const line of answer.lines) prependLine(line, !isFirst);
    for (const row of Array.from(list.querySelectorAll('a')).slice(MOST_LIVE_LINES)) {
      (row.parentNode.children.length > 2 ? row : row.parentNode).remove();
    }
    more.textContent = list.firstChild
      ? 'Live mode shows only the newest lines.'
      : 'Waiting for a hit…';
    isFirst = false;
    showWarnings(answer);
    onLines();
  }
}
