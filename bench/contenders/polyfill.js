import 'hiterator/polyfill';
