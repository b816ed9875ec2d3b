import { expect } from 'chai';
import { HAsyncIterator, HIterator } from 'hiterator';
import * as fn from 'hiterator/fn';
import asyncJobs from '../bench/workloads/jobs/async.js';
import syncJobs from '../bench/workloads/jobs/sync.js';
import { ALIASES } from './laws/table.js';

const jobs = Object.entries({ ...syncJobs({}), ...asyncJobs({}) });
const subjectOf = (jobName) => jobName.split(',')[0].replace(/^aiter\./, 'iter.');
const subjects = jobs.map(([name]) => subjectOf(name));

const IGNORED = ['constructor', 'length', 'name', 'prototype', 'single', ...Object.keys(ALIASES)];
const namesOf = (object) =>
  Object.getOwnPropertyNames(object).filter((name) => !IGNORED.includes(name));

const classes = [HIterator, HAsyncIterator];
const statics = classes.flatMap(namesOf);
const publicNames = new Set([
  ...classes.flatMap(({ prototype }) => namesOf(prototype)),
  ...statics.map((name) => `iter.${name}`),
  ...Object.keys(fn).filter((name) => !statics.includes(name)),
]);

describe('The benchmark', () => {
  it('has a job for every public name, and for no other', () => {
    expect([...new Set(subjects)]).to.have.members([...publicNames]);
  });

  it('calls that name in each job, beside a peer', () => {
    for (const [name, job] of jobs.filter(([, { untimed }]) => !untimed)) {
      const called = subjectOf(name).split('.').at(-1);
      expect(String(job.ours), name).to.include(called === 'from' ? 'iter(' : `${called}(`);
      expect(job.array ?? job.loop, name).to.be.a('function');
    }
  });
});
