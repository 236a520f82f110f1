import { execFile } from 'node:child_process';

/** Runs a program to its end, and gives what it printed. A failure says why. */
export function runProgram(program, args, options = {}) {
  return new Promise((resolve, reject) => {
    execFile(program, args, { maxBuffer: 2 ** 26, ...options }, (error, stdout, stderr) => {
      if (!error) return resolve(stdout);
      reject(
        new Error(
          error.code === 'ENOENT'
            ? `These tests need ${program}. See docs/contributing.md.`
            : `${program} ${args.join(' ')} failed:\n${stdout}${stderr}`,
        ),
      );
    });
  });
}

/** The developer's environment for npm, without what an enclosing `npm run` says about this project. */
export const npmEnvironment = () => ({
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(package|lifecycle|config_(local_prefix|loglevel))|NODE_ENV)/.test(name),
    ),
  ),
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
});
