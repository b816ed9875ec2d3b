import { bundledLanguages, createHighlighter } from 'shiki';

const THEMES = { light: 'github-light', dark: 'github-dark' };
const LANGUAGES = ['ts', 'js', 'sh', 'json', 'html', 'diff'];

const highlighter = await createHighlighter({
  themes: Object.values(THEMES),
  langs: LANGUAGES.map((name) => bundledLanguages[name]),
});

/** `linkOf` may give a URL for a capitalised word. */
export function highlight(code, language, linkOf = () => undefined) {
  const decorations = [...code.matchAll(/\b[A-Z]\w+/g)]
    .filter(([word]) => linkOf(word))
    .map(({ 0: word, index }) => ({
      start: index,
      end: index + word.length,
      tagName: 'a',
      alwaysWrap: true,
      properties: { href: linkOf(word) },
    }));
  return highlighter.codeToHtml(code, {
    lang: highlighter.getLoadedLanguages().includes(language) ? language : 'text',
    themes: THEMES,
    defaultColor: 'light-dark()',
    // The results are in the comments, which the themes make too faint.
    colorReplacements: {
      'github-light': { '#6a737d': '#5b6675' },
      'github-dark': { '#6a737d': '#98a3b3' },
    },
    decorations,
  });
}
