import { CodedError, type Message, SetupError } from '#errors';
import { isOutage } from '#platform';

type SystemError = NodeJS.ErrnoException & { address?: string; port?: number };

function listeningFault({
  code: systemCode = '',
  syscall,
  address = '',
  port = 0,
}: SystemError): Message | undefined {
  if (systemCode === 'EADDRINUSE') return { code: 'port-taken', port };
  return syscall === 'listen' ? { code: 'cannot-listen', address, port, systemCode } : undefined;
}

function databaseFault(error: SystemError): Message | undefined {
  const { code: systemCode = '', message } = error;
  if (/CERT|UNABLE_TO_VERIFY/.test(systemCode)) return { code: 'database-unusable.certificate', systemCode };
  // A missing password has no code, only a message that begins with SASL.
  if (/^(SASL|28)/.test(systemCode || message))
    return { code: 'database-unusable.credentials', systemCode: systemCode || 'SASL' };
  if (systemCode.startsWith('3D')) return { code: 'database-unusable.missing' };
  if (systemCode === '42501') return { code: 'database-unusable.privilege' };
  if (/\bSSL\b/.test(message)) return { code: 'database-unusable.tls' };
  if (!isOutage(error)) return undefined;
  return systemCode
    ? { code: 'database-unusable.unreachable', systemCode }
    : { code: 'database-unusable.silent' };
}

/** Turns a failure to start into a `SetupError`, if it is the operator's to mend. */
export function explainFailure(error: unknown): unknown {
  if (error instanceof CodedError) return error;
  const fault = listeningFault(error as SystemError) ?? databaseFault(error as SystemError);
  return fault ? new SetupError(fault) : error;
}
