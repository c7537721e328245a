export * from '../language/simulator/index.js';
