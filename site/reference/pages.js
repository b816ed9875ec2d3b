// The pages of the reference, as Markdown that goes the same way as the guides.
import { format } from 'prettier';
import { relativeUrl } from '../urls.js';
import { entries, types } from './api.js';

const WIDTH = 88;
const CURRIED_NOTE =
  'Shown for a sync source. On an async one, an iterable is async and any other result is a promise.';

const fence = (info, code) => `\`\`\`${info}\n${code.trim()}\n\`\`\``;
const cell = (text) => text.replaceAll('|', '\\|').replaceAll('\n', ' ');
const table = (header, rows) =>
  [header, header.map(() => '---'), ...rows]
    .map((row) => `| ${row.map(cell).join(' | ')} |`)
    .join('\n');
const formatted = (code) =>
  format(code, { parser: 'typescript', singleQuote: true, printWidth: WIDTH });

/** Prettier needs a declaration, so a name of the same length stands in for the callee. */
async function signatureBlock(signatures) {
  const lines = await Promise.all(
    signatures.map(async ({ callee, line }) => {
      const standIn = 'f'.repeat(callee.length);
      const code = await formatted(`interface I { ${standIn}${line} }`);
      return code
        .split('\n')
        .slice(1, -2)
        .join('\n')
        .replace(/^ {2}/gm, '')
        .replace(standIn, callee)
        .replace(/;$/, '')
        .replace(/\(\n *(source: .*),\n *\) =>/, '($1) =>');
    }),
  );
  return lines.length > 0 ? fence('signature', lines.join('\n')) : '';
}

const examplesOf = ({ examples }) => examples.map((code) => fence('example', code));

async function typeSection(type, level) {
  const { name, text, members, declaration } = type;
  const body = members?.some((member) => member.text)
    ? table(
        ['Member', 'Does'],
        members.map((member) => [`\`${member.declaration}\``, member.text]),
      )
    : fence(
        'signature',
        await formatted(
          declaration ??
            `interface ${name} {${members.map((member) => member.declaration).join(';\n')}}`,
        ),
      );
  return [`<h${level} id="${name}">${name}</h${level}>`, text, body, ...examplesOf(type)];
}

/** The records that `text` names, and those that their members name. */
function recordsIn(text, found = new Set()) {
  for (const type of types) {
    if (!type.members || found.has(type) || !new RegExp(`\\b${type.name}\\b`).test(text)) continue;
    found.add(type);
    recordsIn(type.members.map(({ declaration }) => declaration).join(), found);
  }
  return [...found];
}

const recordsOf = ({ faces }) =>
  recordsIn(faces.flatMap((face) => face.signatures.map(({ line }) => line)).join());

function otherNamesSection(entry, rows) {
  const own = rows.flatMap((row) =>
    row.names
      .filter((each) => each.entry === entry && each.name !== entry.name)
      .map(({ name }) => ({ name, row })),
  );
  const libraries = [...new Set(own.map(({ row }) => row.library))];
  const linksIn = (library) =>
    own
      .filter(({ row }) => row.library === library)
      .filter(({ name }, at, all) => all.findIndex((each) => each.name === name) === at)
      .map(({ name, row }) => `[\`${name}\`](${relativeUrl(entry.url, row.url)})`);
  if (own.length === 0) return [];
  return [
    '## In other libraries',
    table(
      ['Library', 'See the rows for'],
      libraries.map((library) => [library, linksIn(library).join(', ')]),
    ),
  ];
}

async function entryPage(entry, rows) {
  const { name, kind, url, faces } = entry;
  const [first] = faces;
  const blocks = [`# ${name}`, first.text];
  blocks.push(...first.throws.map((text) => `**Throws** ${text}`));
  const said = new Set([first.text, ...first.throws]);
  const isNew = (text) => !said.has(text) && said.add(text);
  for (const face of faces) {
    // A curried function's comment is a short form of the method's.
    const isCurried = kind === 'method' && face.where === 'hiterator/fn';
    const isShortForm = face.where === 'hiterator/fn' && face.text.length < first.text.length;
    const code = face.signatures.map(({ line }) => line).join();
    blocks.push(
      `## ${face.where.startsWith('hiterator') ? 'In' : 'On'} ${face.where}`,
      !isShortForm && isNew(face.text) ? face.text : '',
      ...face.throws.filter(isNew).map((text) => `**Throws** ${text}`),
      await signatureBlock(face.signatures),
      isCurried && /: AnySource<.*\) => (?!AsyncIterable)/.test(code)
        ? `<p class="note">${CURRIED_NOTE}</p>`
        : '',
      ...examplesOf({ examples: face.examples.filter(isNew) }),
    );
  }
  const records = recordsOf(entry);
  if (records.length > 0) blocks.push('## Types');
  for (const type of records) blocks.push(...(await typeSection(type, 3)));
  blocks.push(...otherNamesSection(entry, rows));
  return { url, title: name, kind, markdown: blocks.join('\n\n') };
}

async function typesPage() {
  const url = 'reference/types.html';
  const records = new Map(entries.map((entry) => [entry, recordsOf(entry)]));
  function usersOf(type) {
    const links = entries
      .filter((entry) => records.get(entry).includes(type))
      .map((entry) => `[\`${entry.name}\`](${relativeUrl(url, entry.url)})`);
    return links.length > 0 ? `Used by ${links.join(', ')}.` : '';
  }
  const sections = await Promise.all(
    types.map(async (type) => [...(await typeSection(type, 2)), usersOf(type)]),
  );
  const introduction =
    'The types that you may write yourself. The others that the package exports, such as `ItemOf`, only name what TypeScript infers.';
  return {
    url,
    title: 'Exported types',
    markdown: ['# Exported types', introduction, ...sections.flat()].join('\n\n'),
  };
}

export const referencePages = (rows) =>
  Promise.all([...entries.map((entry) => entryPage(entry, rows)), typesPage()]);
