import type { Variables } from './secrets.ts';
import type { Settings } from './settings.ts';

// What makes settings unusable together, or unsafe in production. Each check gives its sentence, or nothing.
type Finding = string | false | undefined;

const LOOPBACK = ['localhost', '127.0.0.1', '[::1]'];

const isPostgresUrl = (url: string): boolean => /^postgres(ql)?:\/\//.test(url) && URL.canParse(url);

function together(settings: Settings, ...names: (keyof Settings)[]): Finding {
  const missing = names.filter((name) => settings[name] === undefined);
  return (
    missing.length > 0 &&
    missing.length < names.length &&
    `Set all of ${names.join(', ')}, or none. Missing: ${missing.join(', ')}.`
  );
}

/** Whether traffic to `host` stays on this machine, or the operator has vouched for its network. */
function mayBePlain({ HOKEN_PLAINTEXT_HOSTS: vouched }: Settings, host: string): boolean {
  return host.startsWith('/') || [...LOOPBACK, ...vouched].includes(host);
}

function exposedBroker(settings: Settings): string | undefined {
  const hosts = settings.KAFKA_BROKERS?.map((broker) => broker.replace(/:\d+$/, ''));
  return settings.KAFKA_TLS ? undefined : hosts?.find((host) => !mayBePlain(settings, host));
}

function inconsistencies(settings: Settings): Finding[] {
  return [
    ...(['DATABASE_URL', 'EVENTS_DATABASE_URL'] as const).map(
      (name) =>
        settings[name] &&
        !isPostgresUrl(settings[name]) &&
        `${name} must look like postgres://user@host:5432/database.`,
    ),
    together(settings, 'OIDC_ISSUER', 'OIDC_AUDIENCE', 'OIDC_JWKS_URL'),
    together(settings, 'KAFKA_SASL_MECHANISM', 'KAFKA_USERNAME', 'KAFKA_PASSWORD'),
    together(settings, 'KAFKA_CERT_FILE', 'KAFKA_KEY_FILE'),
    !settings.KAFKA_TLS &&
      (settings.KAFKA_CA_FILE ?? settings.KAFKA_CERT_FILE) &&
      'Kafka has certificates, but KAFKA_TLS is not true.',
    settings.KAFKA_SASL_MECHANISM === 'plain' &&
      exposedBroker(settings) &&
      'SASL plain would show the password on the network. Set KAFKA_TLS=true.',
  ];
}

function databaseDangers(settings: Settings, given: Variables): Finding[] {
  const unverified = (name: 'DATABASE_URL' | 'EVENTS_DATABASE_URL'): Finding => {
    const text = settings[name];
    if (text === undefined || !isPostgresUrl(text)) return undefined;
    const { hostname, searchParams } = new URL(text);
    const last = (parameter: string): string | undefined => searchParams.getAll(parameter).at(-1);
    const host = [last('host'), hostname.replace(/^%2f/i, '/'), given.PGHOST].find(Boolean) ?? 'localhost';
    return (
      last('sslmode') !== 'verify-full' && !mayBePlain(settings, host) && `${name} needs sslmode=verify-full.`
    );
  };
  return [unverified('DATABASE_URL'), unverified('EVENTS_DATABASE_URL')];
}

function servingDangers(settings: Settings, given: Variables): Finding[] {
  const unencrypted = (name: 'OIDC_ISSUER' | 'OIDC_JWKS_URL'): Finding =>
    settings[name]?.startsWith('https:') === false &&
    !mayBePlain(settings, new URL(settings[name]).hostname) &&
    `${name} must be https.`;

  return [
    !settings.DATABASE_URL && 'DATABASE_URL must be set. Embedded mode signs its own tokens.',
    !settings.OIDC_ISSUER &&
      'tokens must come from an identity provider. Set OIDC_ISSUER, OIDC_AUDIENCE and OIDC_JWKS_URL.',
    settings.HOKEN_SIGNING_KEY_FILE &&
      'HOKEN_SIGNING_KEY_FILE may not be set. Whoever reads that key can be anyone.',
    settings.HOKEN_TODAY_FILE && 'HOKEN_TODAY_FILE may not be set. It is for rehearsals.',
    !given.HOKEN_TIME_ZONE && "HOKEN_TIME_ZONE must be set. A server's own zone is seldom the insurer's.",
    given.NODE_TLS_REJECT_UNAUTHORIZED === '0' && 'NODE_TLS_REJECT_UNAUTHORIZED may not be 0.',
    !settings.KAFKA_BROKERS &&
      !settings.EVENTS_DATABASE_URL &&
      'KAFKA_BROKERS or EVENTS_DATABASE_URL must be set, so that the services share a log.',
    unencrypted('OIDC_ISSUER'),
    unencrypted('OIDC_JWKS_URL'),
    exposedBroker(settings) && 'KAFKA_TLS must be true.',
  ];
}

export function settingFaults(settings: Settings, given: Variables, use: 'serving' | 'database'): string[] {
  const dangers = [
    ...(use === 'serving' ? servingDangers(settings, given) : []),
    ...databaseDangers(settings, given),
  ];
  const inProduction =
    settings.NODE_ENV === 'production' ? dangers.map((danger) => danger && `In production, ${danger}`) : [];
  return [...inconsistencies(settings), ...inProduction].flatMap((finding) => (finding ? [finding] : []));
}
