import { runService } from '#hosting';
import { policy } from './service.ts';

await runService(policy);
