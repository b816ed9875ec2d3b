import { element } from '../client/element.js';
import { codeIn, hashOf } from './address.js';
import { createEditor } from './editor.js';
import FIRST_EXAMPLE from './first-example.txt';
import { run } from './runner.js';
import { drawTimeline } from './timeline.js';

/** Browsers limit how often a page may change its address. */
const SAVE_DELAY_MS = 400;

const [status, output, timeline] = ['#status', '#output', '#timeline'].map((id) =>
  document.querySelector(id),
);
const pane = document.querySelector('#editor');
const editor = createEditor(pane, { onRun: runEdited, onChange: saveSoon });

let stop = () => {};
let lanes = [];
let frame;
let saveTimer;

function redraw() {
  cancelAnimationFrame(frame);
  frame = requestAnimationFrame(() => drawTimeline(timeline, lanes));
}

function addLine({ kind, text, line, claim, holds }) {
  const parts = [element('pre', {}, text)];
  if (line) parts.unshift(element('span', { className: 'place' }, `line ${line}`));
  if (claim)
    parts.push(
      element(
        'span',
        { className: holds ? 'holds' : 'differs' },
        holds ? '✓ as stated' : `the comment says ${claim}`,
      ),
    );
  output.append(element('div', { className: kind }, ...parts));
}

function start() {
  stop();
  lanes = [];
  output.replaceChildren();
  redraw();
  let [isDone, hasFailed] = [false, false];
  const handlers = {
    line: addLine,
    lane: ({ lane, label }) => (lanes[lane] = { label, items: [] }),
    item: (item) => lanes[item.lane].items.push(item),
    overflow: ({ lane }) => (lanes[lane].overflows = true),
    end: (end) => (lanes[end.lane].end ??= end),
    done: () => (isDone = true),
    failure({ text, line }) {
      // A timer can fail again and again.
      if (!hasFailed) addLine({ kind: 'error', text, line });
      hasFailed = true;
    },
    blocked: ({ text }) => addLine({ kind: 'note', text }),
  };
  function statusAfter({ type }) {
    if (type === 'blocked') return 'Stopped';
    if (hasFailed) return 'Failed';
    return isDone && lanes.every(({ end }) => end) ? 'Finished' : 'Running';
  }
  status.textContent = 'Running';
  stop = run(editor.read(), (message) => {
    handlers[message.type](message);
    status.textContent = statusAfter(message);
    if ('lane' in message) redraw();
  });
}

function save() {
  clearTimeout(saveTimer);
  history.replaceState(null, '', hashOf(editor.read()));
}

function saveSoon() {
  clearTimeout(saveTimer);
  saveTimer = setTimeout(save, SAVE_DELAY_MS);
}

function runEdited() {
  save();
  start();
}

function runAddress() {
  clearTimeout(saveTimer);
  editor.load(codeIn(location.hash) ?? FIRST_EXAMPLE);
  start();
}

document.querySelector('#run').addEventListener('click', runEdited);
// Always enabled, since timers may run after the last line.
document.querySelector('#stop').addEventListener('click', () => {
  stop();
  status.textContent = 'Stopped';
});
// Before a link or the search leaves the page.
pane.addEventListener('focusout', save);
addEventListener('hashchange', runAddress);
addEventListener('resize', redraw);
runAddress();
