// An index of the manual in the format of llmstxt.org, for a coding assistant that finds the package installed.
import { readFileSync } from 'node:fs';
import { manualFiles } from './manual.js';

function lineFor(file) {
  const prose = readFileSync(file, 'utf8').replace(/^```[^]*?^```/gm, '');
  const [title, ...sections] = [...prose.matchAll(/^##? (.*)/gm)].map(([, heading]) => heading);
  return `- [${title}](${file})${sections.length > 0 ? `: ${sections.join('; ')}` : ''}`;
}

export function llmsText() {
  const { name, description } = JSON.parse(readFileSync('package.json', 'utf8'));
  return `# ${name}

> ${description}

Paths are relative to this file. In an example, \`// => value\` is a result that the tests check.
Each method's doc comment, with its errors and an example, is in \`dist/cjs/lib/**/*.d.ts\`.

## Docs

${manualFiles().map(lineFor).join('\n')}
`;
}
