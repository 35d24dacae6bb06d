// Lines over time. A drag across the bars, or a press on one, narrows the search to those times.
import {change} from './state.js';
import {byId, counted, element, moveFocus} from './view.js';

const HINT = 'Drag across the bars to choose a time';
const bars = byId('bars');
let bins = [];
let dragStart = null;

/** The server's times have its own zone, as the lines mostly do. */
const shown = (time) => time.replace('T', ' ').replace(/(Z|[+-]\d\d:\d\d)$/, '');

const describe = (bin) =>
  `${counted(bin.lines, 'line')} from ${shown(bin.start)} to ${shown(bin.end)}`;

function binAt(event) {
  const {left, width} = bars.getBoundingClientRect();
  return Math.max(
    0,
    Math.min(bins.length - 1, Math.floor(((event.clientX - left) / width) * bins.length)),
  );
}

function markChosen(first, last) {
  Array.from(bars.children).forEach((bar, at) =>
    bar.classList.toggle('chosen', at >= first && at <= last),
  );
}

const dragged = (event) => [dragStart, binAt(event)].sort((one, other) => one - other);

bars.onpointerdown = (event) => {
  if (event.button !== 0 || bins.length === 0) return;
  dragStart = binAt(event);
  bars.setPointerCapture(event.pointerId);
};
bars.onpointermove = (event) => {
  if (bins.length === 0) return;
  const [first, last] = dragStart === null ? [binAt(event), binAt(event)] : dragged(event);
  if (dragStart !== null) markChosen(first, last);
  const lines = bins.slice(first, last + 1).reduce((sum, bin) => sum + bin.lines, 0);
  byId('bin').textContent = describe({start: bins[first].start, end: bins[last].end, lines});
};
bars.onpointerup = (event) => {
  if (dragStart === null) return;
  const [first, last] = dragged(event);
  change({since: bins[first].start, until: bins[last].end});
};
bars.onlostpointercapture = () => {
  dragStart = null;
  markChosen(0, -1);
};
bars.onpointerleave = () => byId('bin').replaceChildren(HINT);
bars.onkeydown = (event) => {
  const step = {ArrowLeft: -1, ArrowRight: 1}[event.key];
  if (step) moveFocus(bars.children, step);
};
byId('range').onclick = () => change({since: '', until: ''});

/** A chosen range always shows, so that it can be undone. */
export function showHistogram(found, {since, until}) {
  if (dragStart !== null) return;
  bins = found;
  const hadFocus = bars.contains(document.activeElement);
  const most = Math.max(...bins.map((bin) => bin.lines));
  bars.replaceChildren(
    ...bins.map((bin, at) => {
      const fill = element('span', {});
      fill.style.height = bin.lines === 0 ? '0' : `max(2px, ${(100 * bin.lines) / most}%)`;
      return element(
        'button',
        {
          ariaLabel: describe(bin),
          tabIndex: at === 0 ? 0 : -1,
          onfocus: () => byId('bin').replaceChildren(describe(bin)),
          onclick: (event) => event.detail === 0 && change({since: bin.start, until: bin.end}),
        },
        fill,
      );
    }),
  );
  byId('bin').textContent = bins.length ? HINT : '';
  byId('first-time').textContent = bins.length ? shown(bins[0].start) : '';
  byId('last-time').textContent = bins.length ? shown(bins[bins.length - 1].end) : '';
  byId('range').textContent = `${shown(since || '')} – ${shown(until || '')}  ✕`;
  byId('range').hidden = !since && !until;
  bars.hidden = bins.length === 0;
  byId('histogram').hidden = bars.hidden && byId('range').hidden;
  if (hadFocus && bars.firstChild) bars.firstChild.focus();
}
