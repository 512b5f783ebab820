// What a bundler for browsers gets in place of index.ts, whose types it has.
import { refuseInBrowser } from './support/needs-node.js';

export { defineConfig } from './config/config.js';
export { verify } from './library/verify.js';
export { fresh, invalid } from './model/markers.js';
export { defineModel } from './model/model.js';
export { boundaries, range } from './model/ranges.js';
export { CoverminError } from './support/covermin-error.js';

export const cases = (): never => refuseInBrowser('cases');
export const generate = async (): Promise<never> => refuseInBrowser('generate');
export const generateSync = (): never => refuseInBrowser('generateSync');
export const loadModel = async (): Promise<never> => refuseInBrowser('loadModel');
export const optimize = async (): Promise<never> => refuseInBrowser('optimize');
