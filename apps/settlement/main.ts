import { runService } from '#hosting';
import { settlement } from './service.ts';

await runService(settlement);
