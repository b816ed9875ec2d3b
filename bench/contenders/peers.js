export * as es from 'es-toolkit';
export { pMapIterable } from 'p-map';
export * as remeda from 'remeda';
export * as rx from 'rxjs';
