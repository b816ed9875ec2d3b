// Turns the manual's text and a query into the same terms.
import { stemmer } from 'stemmer';

/** What a question has besides its subject. */
const STOP_WORDS = new Set(
  `a am an and are as at be by can could do does for from get has have how i if in into is it its me
  my need not of on or should so than that the there this to use want was way what when where which
  why will with would you your`.split(/\s+/),
);

export const isStopWord = (word) => STOP_WORDS.has(word.toLowerCase());

/** A name such as `sortedBy` counts both whole and as its words. */
export const wordsOf = (text) =>
  (text.match(/[\p{L}\p{N}]+/gu) ?? []).flatMap((word) => {
    const parts = word.split(/(?<=[a-z])(?=[A-Z])/);
    return parts.length > 1 ? [word, ...parts] : [word];
  });

export const termOf = (word) => (isStopWord(word) ? null : stemmer(word));
