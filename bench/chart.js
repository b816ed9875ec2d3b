// No background, and only colours of middle lightness, so that it reads on light and dark pages.
const TEXT = '#7a828c';
const OURS = '#2f81f7';
const OTHERS = '#9aa2ab';

const LABELS_WIDTH = 130;
const PANEL_WIDTH = 165;
const LONGEST_BAR = 120;
const TOP = 58;
const ROW_HEIGHT = 26;

const text = (x, y, content, more = '') => `<text x="${x}" y="${y}"${more}>${content}</text>`;

/**
 * An SVG with one panel of bars for each column, all on one scale.
 * @param rows Each is `[label, ...values]`. The first is ours.
 */
export function barChart(title, columns, rows) {
  const scale = LONGEST_BAR / Math.max(...rows.flatMap(([, ...values]) => values));
  const leftOf = (column) => LABELS_WIDTH + column * PANEL_WIDTH;
  const marks = rows.flatMap(([label, ...values], row) => {
    const top = TOP + row * ROW_HEIGHT;
    const style = row === 0 ? ` fill="${OURS}" font-weight="bold"` : '';
    const bars = values.flatMap((value, column) => {
      const width = Math.round(value * scale);
      return [
        `<rect x="${leftOf(column)}" y="${top}" width="${width}" height="18" fill="${row === 0 ? OURS : OTHERS}"/>`,
        text(leftOf(column) + width + 6, top + 14, Math.round(value), style),
      ];
    });
    return [text(0, top + 14, label, style), ...bars];
  });
  const [width, height] = [leftOf(columns.length), TOP + rows.length * ROW_HEIGHT];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="14" fill="${TEXT}" role="img">`,
    `<title>${title}</title>`,
    text(0, 16, title, ' font-weight="bold"'),
    ...columns.map((name, column) => text(leftOf(column), TOP - 10, name)),
    ...marks,
    '</svg>\n',
  ].join('\n');
}
