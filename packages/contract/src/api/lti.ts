import { defineEndpoints } from './endpoint.ts';

export const ltiEndpoints = defineEndpoints({});
