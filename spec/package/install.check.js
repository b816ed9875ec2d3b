import { cpSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { manualFiles } from '../../build/manual.js';
import { inNewProcess, ROOT, run, scratchFolder } from '../support/process.js';
import { compileWith, installInto, packedProject, TYPESCRIPT_VERSIONS } from './installed.js';
import { isDead, linksIn } from './markdown-links.js';

/** Uses every entry, loaded by `import` or by `require`. */
async function useEveryEntry(how) {
  const require = (await import('node:module')).createRequire(`${process.cwd()}/`);
  const load = (entry) =>
    how === 'import' ? import(`hiterator${entry}`) : require(`hiterator${entry}`);
  for (const entry of ['/polyfill', '/polyfill/async', '/polyfill/range', '/compile'])
    await load(entry);
  const [{ HIterator }, fn, { toExtra }] = [
    await load(''),
    await load('/fn'),
    await load('/to-extra'),
  ];
  class Ones extends HIterator {
    next() {
      return { done: false, value: 1 };
    }
  }
  return [
    await Iterator.range(0, 3).chunks(2).toAsync().toArray(),
    new Ones().take(1000).sum(),
    [1, 2, 3][toExtra]().partition((n) => n % 2),
    [][toExtra]() instanceof HIterator,
    fn.pipe(new Ones(), fn.take(2), fn.toArray()),
  ];
}
const RESULTS = [[[0, 1], [2]], 1000, [[1, 3], [2]], true, [1, 1]];

describe('The packed package', () => {
  const project = packedProject();
  const { path } = project;
  const tool = (name, ...args) => run(join(ROOT, 'node_modules/.bin', name), args);

  for (const [how, ...flags] of [
    ['import'],
    ['require'],
    ['require', '--no-experimental-require-module'],
  ]) {
    it(`gives every entry to ${how} ${flags}`, () => {
      expect(inNewProcess(useEveryEntry, { args: [how], flags, cwd: path() })).to.deep.equal(
        RESULTS,
      );
    });
  }

  it('exports nothing from a polyfill entry, or from hiterator/compile', () => {
    const program = async () => {
      const require = (await import('node:module')).createRequire(`${process.cwd()}/`);
      const names = [];
      for (const entry of ['polyfill', 'polyfill/async', 'polyfill/range', 'compile'])
        names.push(
          ...[await import(`hiterator/${entry}`), require(`hiterator/${entry}`)].flatMap(
            Object.keys,
          ),
        );
      return names;
    };
    expect(inNewProcess(program, { cwd: path() })).to.deep.equal([]);
  });

  it('is one copy for import and require, and hiterator/fn alone runs the fused loop', () => {
    const program = async () => {
      const require = (await import('node:module')).createRequire(`${process.cwd()}/`);
      const { last, map, pipe } = await import('hiterator/fn');
      const stack = pipe(
        [1],
        map(() => new Error().stack),
        last(),
      );
      return [require('hiterator/fn').map === map, stack.includes('fusedLoop')];
    };
    expect(inNewProcess(program, { cwd: path() })).to.deep.equal([true, true]);
  });

  it('pages an API, gunzips a file and follows events with the main entry alone', () => {
    const program = async () => {
      const { aiter } = await import('hiterator');
      const [fs, http, zlib] = await Promise.all(
        ['fs', 'http', 'zlib'].map((name) => import(`node:${name}`)),
      );
      const seen = new Set();
      const server = http.createServer(({ url }, response) => {
        const id = Number(url.split('/')[2]);
        response.statusCode = seen.has(url) ? 200 : 503;
        seen.add(url);
        response.end(JSON.stringify({ id, items: [id * 2, id * 2 + 1], next: id < 1 ? 1 : null }));
      });
      const requests = aiter.fromEvent(server, 'request', { end: 'close' }).count();
      await aiter.fromEvent(server.listen(0, '127.0.0.1'), 'listening').first();
      const get = async (url, signal) => {
        const response = await fetch(`http://127.0.0.1:${server.address().port}${url}`, { signal });
        const body = await response.json();
        return response.ok ? body : Promise.reject(response.status);
      };
      const retry = { times: 1, delay: 1 };
      const ids = await aiter
        .paginate((page, { signal }) => get(`/page/${page}`, signal), { start: 0, retry })
        .mapConcurrent((id, _index, { signal }) => get(`/user/${id}`, signal), {
          concurrency: 2,
          rate: { count: 2, ms: 10 },
          retry,
        })
        .map(({ id }) => id)
        .join('\n');
      server.close().closeAllConnections();
      fs.writeFileSync('ids.gz', zlib.gzipSync(ids));
      return [
        await aiter(fs.createReadStream('ids.gz')).through(zlib.createGunzip()).lines().toArray(),
        await requests,
      ];
    };
    expect(inNewProcess(program, { cwd: path() })).to.deep.equal([['0', '1', '2', '3'], 12]);
  });

  it('is under 2 MB', () => {
    const folder = path('node_modules/hiterator');
    const sizes = readdirSync(folder, { recursive: true }).map(
      (file) => statSync(join(folder, file)).size,
    );
    expect(sizes.reduce((total, size) => total + size)).to.be.below(2_000_000);
  });

  it('carries the manual, in which each link and anchor resolves, and llms.txt lists each page', () => {
    const installed = (file) => pathToFileURL(path('node_modules/hiterator', file));
    const pages = manualFiles();
    const links = [...pages, 'llms.txt'].flatMap((file) => linksIn(installed(file)));
    expect(links.filter(isDead).map(String)).to.deep.equal([]);
    const listed = linksIn(installed('llms.txt')).map(String);
    expect(listed).to.deep.equal(pages.map(installed).map(String));
  });

  it('runs the example program that it carries', () => {
    const program = 'node_modules/hiterator/docs/examples/word-report.js';
    expect(run(process.execPath, [program], { cwd: path() })).to.match(/^\d+ lines/);
  });

  it('has no dependency, and no file of the tests', () => {
    expect(readdirSync(path('node_modules')).filter((name) => !name.startsWith('.'))).to.deep.equal(
      ['hiterator'],
    );
    expect(
      readdirSync(path('node_modules/hiterator'), { recursive: true }).filter((file) =>
        file.includes('spec'),
      ),
    ).to.deep.equal([]);
  });

  it('names the functions of its source in a stack trace', () => {
    writeFileSync(
      path('trace.cjs'),
      `try { require('hiterator').iter([]).map(1); } catch ({ stack }) { console.log(stack); }`,
    );
    for (const flags of [[], ['--no-experimental-require-module']]) {
      expect(run(process.execPath, [...flags, 'trace.cjs'], { cwd: path() })).to.match(
        /checkFunction .*\n.*mapStage [^]*\.map \(/,
      );
    }
  });

  it('satisfies publint', () =>
    expect(tool('publint', '--strict', project.tarball)).to.include('All good'));

  it('satisfies arethetypeswrong', () =>
    expect(tool('attw', project.tarball)).to.include('No problems found'));

  describe('compiles in a consumer project', () => {
    const compile = (version, files, options) => {
      const compilerOptions = {
        strict: true,
        noImplicitOverride: true,
        declaration: true,
        noEmit: true,
        skipLibCheck: false,
        target: 'es2022',
        ...options,
      };
      compileWith(version, path(), { compilerOptions, include: files });
    };

    before(() => {
      cpSync(join(ROOT, 'spec/types'), path('src'), {
        recursive: true,
        filter: (file) => !file.endsWith('.json'),
      });
      for (const name of ['@types', 'glob'])
        symlinkSync(join(ROOT, 'node_modules', name), path('node_modules', name), 'junction');
      const both = `import 'hiterator/polyfill'; import { iter } from 'hiterator'; import { toExtra } from 'hiterator/to-extra';
        export const chunks: IteratorObject<number[]> = iter([1].values().chunks(2)).concat([[1]][toExtra]());`;
      for (const file of ['src/required.cts', 'src/imported.mts', 'alone.ts'])
        writeFileSync(path(file), both);
    });

    it('on TypeScript 7, whose own types for the standard are those of the polyfill', () =>
      compile(7, ['src/standard.ts'], { module: 'nodenext', lib: ['esnext'], types: [] }));

    for (const version of TYPESCRIPT_VERSIONS) {
      for (const [module, moduleResolution] of [
        ['nodenext', 'nodenext'],
        ['preserve', 'bundler'],
      ]) {
        for (const lib of ['es2022', 'esnext']) {
          it(`on TypeScript ${version}, ${moduleResolution}, ${lib}`, () =>
            compile(version, ['src'], { module, moduleResolution, lib: [lib], types: ['node'] }));
        }
      }
      it(`on TypeScript ${version}, with the DOM's types too, and with neither those nor Node's`, () => {
        compile(version, ['src'], { module: 'nodenext', lib: ['esnext', 'dom'], types: ['node'] });
        compile(version, ['alone.ts'], { module: 'nodenext', lib: ['es2022'], types: [] });
      });
    }
  });
});

describe('The package from a git URL', () => {
  const path = scratchFolder();

  it('builds itself and runs', () => {
    // A repository of the files as they are now, committed or not.
    const files = run('git', ['ls-files', '--cached', '--others', '--exclude-standard']).split(
      '\n',
    );
    for (const file of files) cpSync(join(ROOT, file), path('origin', file));
    const git = (...args) =>
      run('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', ...args], {
        cwd: path('origin'),
      });
    [['init'], ['add', '.'], ['commit', '-m', 'Snapshot']].forEach((args) => git(...args));
    installInto(path('project'), `git+${pathToFileURL(path('origin'))}`);
    expect(inNewProcess(useEveryEntry, { args: ['import'], cwd: path('project') })).to.deep.equal(
      RESULTS,
    );
    expect(
      readFileSync(path('project/node_modules/hiterator/dist/polyfill.min.js'), 'utf8'),
    ).to.include('Iterator Helper');
  });
});
