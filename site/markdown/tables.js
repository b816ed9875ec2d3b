/** The body rows of the tables among markdown-it's `tokens`. `cells` are inline tokens. */
export function tableRows(tokens) {
  const rows = [];
  const headings = [];
  let table;
  let header;
  for (const [at, token] of tokens.entries()) {
    if (token.type === 'heading_open')
      headings.splice(Number(token.tag[1]) - 1, Infinity, tokens[at + 1].content);
    if (token.type === 'table_open') table = token;
    if (token.type !== 'tr_open') continue;
    const end = tokens.findIndex(({ type }, index) => index > at && type === 'tr_close');
    const cells = tokens.slice(at, end).filter(({ type }) => type === 'inline');
    if (tokens[at - 1].type === 'thead_open') header = cells.map(({ content }) => content);
    else rows.push({ table, token, cells, header, headings: [...headings] });
  }
  return rows;
}

export const codeSpans = (cell) => cell.children.filter(({ type }) => type === 'code_inline');
