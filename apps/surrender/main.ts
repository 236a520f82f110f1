import { runService } from '#hosting';
import { surrender } from './service.ts';

await runService(surrender);
