// Describes what a program has thrown, in the terms of its source.
import { textOf } from './report.js';

/** What a stack trace calls the program. */
export const PROGRAM_URL = 'playground-program.js';
const MOST_CAUSES = 5;

// A frame of the program may be far below the library's.
Error.stackTraceLimit = 100;

const summaryOf = (error) =>
  error instanceof Error ? `${error.name}: ${error.message}` : textOf(error);

function lineOf(error) {
  if (!(error instanceof Error)) return undefined;
  return error.programLine ?? String(error.stack).match(`${PROGRAM_URL}:(\\d+)`)?.[1];
}

export function describeError(error) {
  const lines = [error instanceof Error ? summaryOf(error) : `Thrown: ${textOf(error)}`];
  for (let at = error; at instanceof Error && 'cause' in at; at = at.cause) {
    if (lines.length > MOST_CAUSES) break;
    lines.push(`Caused by ${summaryOf(at.cause)}`);
  }
  return { text: lines.join('\n'), line: lineOf(error) };
}
