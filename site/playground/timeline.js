// Draws a lane for each async chain, with a mark at the time that each item came out.
import { element } from '../client/element.js';

const SHORTEST_MS = 50;
const MOST_ROWS = 5;
const MOST_CHARACTERS = 12;
const CHARACTER_PX = 7.5;

/** A round step that cuts `span` into five parts at most. */
function tickFor(span) {
  const power = 10 ** Math.floor(Math.log10(span / 5));
  return [1, 2, 5, 10].map((factor) => factor * power).find((step) => span / step <= 5);
}

const short = (text) => {
  const line = text.replace(/\s+/g, ' ');
  return line.length > MOST_CHARACTERS ? `${line.slice(0, MOST_CHARACTERS - 1)}…` : line;
};

function placed(className, share, title, ...children) {
  const node = element('span', { className, title }, ...children);
  node.style.left = `${share * 100}%`;
  return node;
}

/** Each label takes the lowest row that has room. With none, it is only the title of its mark. */
function labelsFor(items, span, width) {
  const rowEnds = [];
  const labels = items.flatMap(({ time, text }) => {
    const [middle, half] = [(time / span) * width, (short(text).length * CHARACTER_PX + 16) / 2];
    const free = rowEnds.findIndex((end) => end <= middle - half);
    const row = free === -1 ? rowEnds.length : free;
    if (row === MOST_ROWS) return [];
    rowEnds[row] = middle + half;
    const label = placed('label', time / span, text, short(text));
    label.style.setProperty('--row', row);
    return [label];
  });
  return { labels, rows: rowEnds.length };
}

function summaryOf({ items, end, overflows }) {
  const total = end?.items ?? items.length;
  const count = `${overflows && !end ? 'over ' : ''}${total} ${total === 1 ? 'item' : 'items'}`;
  const drawn = overflows ? `, the first ${items.length} drawn` : '';
  const ending = end ? `, ${end.failed ? 'failed' : 'ended'} at ${Math.round(end.time)} ms` : '';
  return count + drawn + ending;
}

function laneFor(lane, span, width) {
  const { label, items, end } = lane;
  const { labels, rows } = labelsFor(items, span, width);
  const marks = items.map(({ time, text }) =>
    placed('mark', time / span, `${text} at ${Math.round(time)} ms`),
  );
  const ending = end ? [placed(end.failed ? 'end failed' : 'end', end.time / span, '')] : [];
  const track = element('div', { className: 'track' }, ...labels, ...ending, ...marks);
  track.style.setProperty('--rows', rows);
  return element(
    'div',
    { className: 'lane' },
    element('p', {}, element('code', {}, label), ` ${summaryOf(lane)}`),
    track,
  );
}

export function drawTimeline(container, lanes) {
  if (lanes.length === 0) return container.replaceChildren();
  const latest = Math.max(
    SHORTEST_MS,
    ...lanes.map(({ items, end }) => (end ?? items.at(-1))?.time ?? 0),
  );
  const step = tickFor(latest);
  const steps = Math.ceil(latest / step);
  const ticks = Array.from({ length: steps + 1 }, (_, at) =>
    placed('tick', at / steps, '', `${at * step} ms`),
  );
  const axis = element('div', { className: 'axis' }, ...ticks);
  container.replaceChildren(axis);
  const width = axis.clientWidth;
  axis.before(...lanes.map((lane) => laneFor(lane, steps * step, width)));
}
