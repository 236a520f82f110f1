import { runService } from '#hosting';
import { pricing } from './service.ts';

await runService(pricing);
