import { describeCases } from '../../support/cases.js';

describeCases('The insert family', {
  endless: [[(it) => it.intersperse('-'), [0], 1]],
});
