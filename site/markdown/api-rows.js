// The tables of docs/api.md name every source and method, and group them.
import { findEntry } from '../reference/api.js';
import { codeSpans, tableRows } from './tables.js';

export const API_FILE = 'docs/api.md';

/** Each code span in a table that names a page of the reference. */
export function apiNames(tokens) {
  return tableRows(tokens).flatMap(({ cells, header, headings }) => {
    const kind = header[0] === 'Source' ? 'source' : 'method';
    const isListing = cells[0].children[0]?.type === 'code_inline';
    // Elsewhere in a listing, a word such as `step` or `count` is an argument.
    const naming = isListing && header[0] !== 'Alias' ? [cells[0]] : cells;
    return naming.flatMap((cell) =>
      codeSpans(cell)
        .map((span) => ({
          cell,
          span,
          entry: findEntry(
            span.content.match(/^(\w+)(\(|$)/)?.[1],
            isListing || header[0] !== 'Import' ? kind : 'function',
          ),
          headings: isListing && cell === cells[0] ? headings : undefined,
        }))
        .filter(({ entry }) => entry),
    );
  });
}
