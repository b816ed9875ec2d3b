import {
  describe,
  itemAt,
  messageAbout,
  optionalObject,
  refuse,
} from '../../../protocol/checks.js';
import { type AsyncCursor, type Cursor, Failure, isEnd } from '../../../protocol/cursor.js';
import { Timer } from '../../../platform/timer.js';
import { OutputQueue, readAhead, type Sink } from '../../../engine/async/output-queue.js';

const CHUNK_LENGTH = 64_000;

export function unlinesStage(input: AsyncCursor, options?: { separator?: string }): Cursor<string> {
  const { separator = '\n' } = optionalObject('unlines: options', options);
  if (typeof separator !== 'string') refuse('unlines: separator', 'a string', separator);
  const output = new OutputQueue<string>();
  let chunk = '';
  let index = 0;
  let isOver = false;

  const emit = (): void => {
    timer.stop();
    if (chunk !== '') output.push(chunk);
    chunk = '';
  };
  const timer = new Timer(emit);
  const take: Sink<unknown> = (line) => {
    if (typeof line === 'string') {
      if (chunk === '') timer.start(0);
      index++;
      chunk += line + separator;
      if (chunk.length >= CHUNK_LENGTH) emit();
      return;
    }
    isOver = true;
    emit();
    if (isEnd(line)) return output.push(line);
    const message = messageAbout(
      itemAt('unlines: each item', index),
      `must be a string, got ${describe(line)}`,
    );
    output.push(new Failure(new TypeError(message)));
  };
  const source = readAhead(input, () => output.isAwaited && !isOver, take);
  return output.open(source.fill, source, () => timer.stop());
}
