import { once } from 'node:events';
import http from 'node:http';
import { SignJWT, exportJWK, generateKeyPair } from 'jose';
import Provider from 'oidc-provider';

const AUDIENCE = 'urn:hoken:api';

/** A real OpenID provider on loopback. Whoever comes to it is signed in as `user`, with `roles`. */
export async function startIdentityProvider({
  user = 'someone',
  roles = [],
  consoleUrl = 'http://127.0.0.1/console',
} = {}) {
  const server = http.createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const issuer = `http://127.0.0.1:${server.address().port}`;
  const { privateKey } = await generateKeyPair('RS256', { extractable: true });
  const hour = 3600;

  const provider = new Provider(issuer, {
    jwks: { keys: [{ ...(await exportJWK(privateKey)), kid: 'key' }] },
    cookies: { keys: ['cookie key'] },
    clients: [
      {
        client_id: 'console',
        token_endpoint_auth_method: 'none',
        redirect_uris: [`${consoleUrl}/signed-in`],
      },
    ],
    clientBasedCORS: () => true,
    findAccount: (_context, accountId) => ({ accountId, claims: () => ({ sub: accountId }) }),
    extraTokenClaims: () => ({ realm_access: { roles } }),
    ttl: { AccessToken: hour, Grant: hour, IdToken: hour, Interaction: hour, Session: hour },
    features: {
      devInteractions: { enabled: false },
      rpInitiatedLogout: { enabled: false },
      resourceIndicators: {
        defaultResource: () => AUDIENCE,
        useGrantedResource: () => true,
        getResourceServerInfo: () => ({ scope: 'hoken', accessTokenFormat: 'jwt' }),
      },
    },
  });
  const answer = provider.callback();
  server.on('request', async (request, response) => {
    if (!request.url.startsWith('/interaction/')) return answer(request, response);
    const grant = new provider.Grant({ accountId: user, clientId: 'console' });
    grant.addOIDCScope('openid');
    grant.addResourceScope(AUDIENCE, 'hoken');
    await provider.interactionFinished(request, response, {
      login: { accountId: user },
      consent: { grantId: await grant.save() },
    });
  });

  return {
    issuer,
    env: {
      OIDC_ISSUER: issuer,
      OIDC_AUDIENCE: AUDIENCE,
      OIDC_JWKS_URL: `${issuer}/jwks`,
      OIDC_CLIENT_ID: 'console',
      OIDC_SCOPE: 'openid hoken',
      OIDC_ROLES_CLAIM: 'realm_access.roles',
    },
    /** A token as it would issue one, but for what `claims` and `key` change. */
    token: (granted, claims = {}, key = privateKey) =>
      new SignJWT({
        iss: issuer,
        aud: AUDIENCE,
        sub: user,
        exp: Date.now() / 1000 + hour,
        realm_access: { roles: granted },
        ...claims,
      })
        .setProtectedHeader({ alg: 'RS256', kid: 'key' })
        .sign(key),
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
}
