import fc from 'fast-check';

// Thousands of mutants cannot each have the full runs, nor wait out a hang.
fc.configureGlobal({ ...fc.readConfigureGlobal(), interruptAfterTimeLimit: 250 });

beforeEach(function () {
  this.currentTest.timeout(1500);
});
