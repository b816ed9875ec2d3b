// A ```timeline block as a table, so that each row's name stays in view on a narrow screen.
import MarkdownIt from 'markdown-it';

const { escapeHtml } = new MarkdownIt().utils;

/** The characters that one tick takes in the block. */
const CELL_WIDTH = 5;

export function timelines(block) {
  const rows = block
    .split('\n')
    .filter((line) => line.includes(' // '))
    .map((line) => line.split(' // '));
  const ticks = rows[0][0].trim().split(/ +/).length;
  const [axis, ...rest] = rows.map(([marks, name], at) => {
    const cells = Array.from({ length: ticks }, (_, tick) =>
      escapeHtml(marks.slice(tick * CELL_WIDTH, (tick + 1) * CELL_WIDTH).trim()),
    ).map((mark) => (at === 0 ? `<th scope="col">${mark}</th>` : `<td>${mark}</td>`));
    return `<tr><th scope="${at === 0 ? 'col' : 'row'}">${escapeHtml(name)}</th>${cells.join('')}</tr>`;
  });
  return `<table class="timelines" style="--ticks: ${ticks}"><thead>${axis}</thead><tbody>${rest.join('')}</tbody></table>`;
}
