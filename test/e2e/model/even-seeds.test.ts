import { testSeeds } from './seeds.ts';

testSeeds((seed) => seed % 2 === 0);
