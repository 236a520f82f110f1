import { runService } from '#hosting';
import { reserving } from './service.ts';

await runService(reserving);
