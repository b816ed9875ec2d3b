import type { Cursor } from '../../protocol/cursor.js';
import { refuseUnequalLengths, type ZipPlan } from '../../protocol/zip-arguments.js';
import { SKIP } from '../../engine/constants.js';
import { isInputEnd, multiplex, together } from '../../engine/inputs.js';
import type { Step } from '../../engine/stages.js';
import type { Mode } from '../../types.js';

/**
 * The rounds of the standard's `zip`, over guarded inputs. Only the caller can name the type of a round.
 * @param onChecking Told when the rest of a strict round only checks that the inputs have ended.
 */
export function zipInputs<Row>(
  mode: Mode,
  { inputs, mode: zipMode, padding, shape }: ZipPlan<Cursor>,
  onChecking?: () => void,
): Cursor<Row> {
  const width = inputs.length;
  let round = new Array<unknown>(width);
  let position = 0;
  let endedCount = 0;
  const step: Step<unknown, unknown, Row> = (item, _result, stage) => {
    const hasEnded = isInputEnd(item);
    if (hasEnded) {
      endedCount++;
      if (zipMode === 'shortest' || endedCount === width) return stage.stop();
      onChecking?.();
    }
    if (zipMode === 'strict' && endedCount > 0 && endedCount <= position) refuseUnequalLengths();
    round[position] = hasEnded ? padding[position] : item;
    position++;
    if (position < width) return SKIP;
    const full = round;
    round = new Array<unknown>(width);
    position = 0;
    endedCount = 0;
    return (shape ? shape(full) : full) as Row;
  };
  return multiplex(mode, together(inputs), () => inputs[position], step);
}
