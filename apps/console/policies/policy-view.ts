import type { Answer } from '../api/client.ts';

export type PolicyView = Answer<'/v1/policies/{policyNumber}'>;
