// The form, the keys, and the order in which a search asks for its parts.
import {ask, textOf} from './api.js';
import {showHistogram} from './histogram.js';
import {clearLines, followLines, showLines} from './lines.js';
import {showDocument} from './reader.js';
import {PAUSE, change, query, state} from './state.js';
import {clearTree, showTree} from './tree.js';
import {byId, counted, element, moveFocus, oneLine, showError, showWarnings} from './view.js';

const form = byId('search');
const box = form.elements.q;
const controls = Array.from(form.querySelectorAll('[name]'));
const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

function size(bytes) {
  const power = Math.min(4, Math.floor(Math.log2(Math.max(bytes, 1)) / 10));
  const unit = ['B', 'KiB', 'MiB', 'GiB', 'TiB'][power];
  return `${(bytes / 1024 ** power).toFixed(power > 0 ? 1 : 0)} ${unit}`;
}

function showTime(seconds) {
  byId('time').textContent =
    seconds < 1 ? `${(1000 * seconds).toFixed(1)} ms` : `${seconds.toFixed(1)} s`;
}

async function showIndex(signal) {
  const index = await ask('index', {}, signal);
  const name = oneLine(textOf(index, 'path').split('/').pop());
  byId('about').textContent =
    `${name} · ${counted(index.documents, 'document')} · ${size(index.text_bytes)}`;
}

async function suggest({q, regex}, signal) {
  if (!q || regex) return;
  const {next} = await ask('next', {q}, signal);
  const typed = Array.from(q).slice(-16).join('');
  byId('suggestions').replaceChildren(
    ...next
      .filter((each) => each.text)
      .map(({text, count}) => {
        const onclick = () => {
          change({q: q + text});
          box.focus();
        };
        return element(
          'button',
          {type: 'button', tabIndex: -1, onclick},
          oneLine(typed),
          element('b', {}, oneLine(text)),
          element('small', {}, count.toLocaleString('en')),
        );
      }),
  );
}

async function showCount(wanted, signal) {
  const answer = await ask('count', wanted, signal);
  byId('count').textContent = counted(answer.hits, wanted.q ? 'hit' : 'line');
  showWarnings(answer);
  return answer;
}

/** A text counts as a log if a quarter of the hits have times. */
async function plot(wanted, hits, signal) {
  const {bins} = await ask('histogram', {...wanted, bins: innerWidth < 600 ? 50 : 120}, signal);
  let timed = bins.reduce((sum, bin) => sum + bin.lines, 0);
  if (timed > 0 && 4 * timed < hits) {
    timed = (await ask('count', {...wanted, since: wanted.since || bins[0].start}, signal)).hits;
  }
  showHistogram(4 * timed >= hits ? bins : [], wanted);
}

// The lines come first. The rest waits for a pause in the typing, so that it slows no keystroke.
async function search(wanted, signal) {
  const seconds = await showLines(wanted, signal);
  showTime(seconds);
  const counts = await showCount(wanted, signal);
  showTime(seconds + counts.seconds);
  await pause(PAUSE);
  await Promise.all([
    suggest(wanted, signal),
    plot(wanted, counts.hits, signal),
    showIndex(signal),
  ]);
}

// Text may also go, by removal or retention, so the count is renewed even if no line comes.
async function follow(wanted, signal) {
  let due = 0;
  let isOn = true;
  const keepCounting = async () => {
    for (; isOn; await pause(50)) {
      if (performance.now() < due) continue;
      due = performance.now() + 5000;
      await showIndex(signal);
      await plot(wanted, (await showCount(wanted, signal)).hits, signal);
      await pause(500);
    }
  };
  const onLines = () => {
    byId('time').textContent = 'live';
    due = 0;
  };
  try {
    await Promise.all([
      followLines(wanted, signal, onLines),
      keepCounting(),
      suggest(wanted, signal),
    ]);
  } finally {
    isOn = false;
    if (!signal.aborted) byId('time').textContent = '';
  }
}

async function drawTree({q}, signal) {
  const answer = await showTree(q, signal);
  byId('count').textContent = counted(answer.count, 'hit');
  showTime(answer.seconds);
  await suggest({q}, signal);
}

function showSearch({tab, live}, signal) {
  const wanted = query();
  const isTree = tab === 'tree';
  const hasQuery = Boolean(wanted.q || (!isTree && (live || wanted.since || wanted.until)));
  for (const [name, isShown] of [
    ['lines', !isTree],
    ['tree', isTree],
  ]) {
    byId(`${name}-tab`).ariaSelected = String(isShown);
    byId(`${name}-panel`).hidden = !isShown || !hasQuery;
  }
  byId('welcome').hidden = hasQuery;
  for (const id of ['messages', 'suggestions', 'count', 'time']) byId(id).replaceChildren();
  const clear = () => {
    clearLines();
    clearTree();
    byId('count').textContent = '';
    showHistogram([], wanted);
  };
  if (!hasQuery) return clear();
  return (isTree ? drawTree : live ? follow : search)(wanted, signal).catch((error) => {
    if (signal.aborted) return;
    // Lines that have come with their time still hold if the count or the histogram fails.
    if (!byId('time').textContent) clear();
    showError(error);
  });
}

/** Returns a function that calls `show` when its argument differs, and aborts the last call. */
function whenChanged(show) {
  let last = null;
  let work = new AbortController();
  return (part, isForced) => {
    if (JSON.stringify(part) === last && !isForced) return;
    last = JSON.stringify(part);
    work.abort();
    work = new AbortController();
    show(part, work.signal);
  };
}

const updateSearch = whenChanged(showSearch);
const updateDocument = whenChanged(showDocument);

function update(isForced) {
  const {path, path_base64: encoded, version, start, end, ...rest} = state();
  for (const control of controls) {
    const value = rest[control.name] || '';
    if (control.type === 'checkbox') control.checked = value === '1';
    else if (control.value !== value) control.value = value;
  }
  updateSearch({...query(), tab: rest.tab, live: rest.live}, isForced);
  updateDocument({path, path_base64: encoded, version, start, end});
}

form.oninput = ({target}) => {
  const value = target.type === 'checkbox' ? (target.checked ? '1' : '') : target.value;
  change({[target.name]: value}, target.type === 'checkbox');
};
byId('lines-tab').onclick = () => change({tab: ''});
byId('tree-tab').onclick = () => change({tab: 'tree'});
addEventListener('statechange', () => update(false));

const rows = () =>
  document.querySelectorAll('[role=tabpanel]:not([hidden]) :is(a.line, .node button:first-child)');

/** Returns whether the key has done something. */
function press(key, target) {
  const isInText = target.matches('input[type=search], input[type=text]');
  if (key === '/' && !isInText) {
    box.select();
    box.focus();
  } else if (key === 'Enter' && isInText) {
    update(true);
  } else if (key === 'ArrowRight' && target === box && box.selectionStart === box.value.length) {
    if (byId('suggestions').firstChild) byId('suggestions').firstChild.click();
  } else if (key === 'ArrowDown' && (target === box || target.closest('main'))) {
    moveFocus(rows(), 1);
  } else if (key === 'ArrowUp' && target.closest('main')) {
    if (!moveFocus(rows(), -1)) box.focus();
  } else {
    return false;
  }
  return true;
}

addEventListener('keydown', (event) => {
  const isPlain = !(event.ctrlKey || event.metaKey || event.altKey || event.isComposing);
  if (isPlain && !byId('reader').open && press(event.key, event.target)) event.preventDefault();
});

update(false);
showIndex(new AbortController().signal).catch(showError);
