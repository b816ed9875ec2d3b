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
    // For a contrast of at least 4.5 on our background.
    colorReplacements: {
      'github-light': {
        '#6a737d': '#5b6675',
        '#d73a49': '#c22536',
        '#e36209': '#a84400',
        '#22863a': '#176f2c',
      },
      'github-dark': { '#6a737d': '#98a3b3' },
    },
    decorations,
  });
}
