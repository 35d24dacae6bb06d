// The suffix tree below the query, which unfolds an edge at a time.
import {asParameter, ask, textOf} from './api.js';
import {change} from './state.js';
import {byId, counted, element, faint, oneLine, showError} from './view.js';

const panel = byId('tree-panel');
const WIDEST_SHARE = 160;

const spelt = (text) => oneLine(text).replace(/ /g, '␣');
const row = (...children) => element('div', {className: 'node'}, ...children);

function linesButton(edge) {
  const text = edge.count.toLocaleString('en');
  if (edge.q === undefined || /[\r\n]/.test(edge.q)) return faint(text);
  const exactly = {
    q: edge.q,
    tab: '',
    ignore_case: '',
    words: '',
    regex: '',
    edits: '',
    files: '',
    since: '',
    until: '',
    live: '',
  };
  return element(
    'button',
    {className: 'faint', title: 'Show these lines', onclick: () => change(exactly)},
    text,
  );
}

function edgeItem(edge, total, signal) {
  const label = element(
    edge.goes_on ? 'button' : 'span',
    {className: 'label'},
    spelt(textOf(edge, 'label')),
  );
  const share = element('span', {className: 'share'});
  share.style.width = `${Math.max(2, (WIDEST_SHARE * edge.count) / total)}px`;
  const item = element(
    'li',
    {},
    row(label, edge.goes_on ? '' : faint('$'), linesButton(edge), share),
  );
  if (!edge.goes_on) return item;
  label.ariaExpanded = 'false';
  label.onclick = () => {
    const opens = label.ariaExpanded === 'false';
    label.ariaExpanded = String(opens);
    if (!opens) return item.lastChild.remove();
    const below = item.appendChild(element('ul', {}));
    return appendEdges(below, asParameter(edge, 'q'), 0, signal).catch(showError);
  };
  return item;
}

async function appendEdges(list, pattern, skip, signal) {
  const answer = await ask('tree', {...pattern, skip}, signal);
  list.append(...answer.edges.map((edge) => edgeItem(edge, answer.count, signal)));
  if (answer.more_edges > 0) {
    const item = list.appendChild(element('li', {}));
    const onclick = () => {
      item.remove();
      appendEdges(list, pattern, skip + answer.edges.length, signal).catch(showError);
    };
    item.append(
      row(
        element('button', {className: 'faint', onclick}, counted(answer.more_edges, 'more edge')),
      ),
    );
  } else if (answer.ends > 0) {
    list.append(element('li', {}, row(faint(`$  ${counted(answer.ends, 'document end')}`))));
  }
  return answer;
}

export function clearTree() {
  panel.replaceChildren();
  panel.classList.remove('stale');
}

/** Returns the server's answer for the top. */
export async function showTree(q, signal) {
  panel.classList.add('stale');
  const list = element('ul', {});
  const answer = await appendEdges(list, {q}, 0, signal);
  clearTree();
  panel.append(
    row(element('mark', {}, spelt(q)), faint('exactly, in all documents, goes on with')),
    list,
  );
  if (answer.count === 0) {
    panel.replaceChildren(row(element('mark', {}, spelt(q)), faint('does not occur')));
  }
  return answer;
}
